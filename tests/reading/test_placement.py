"""Where variables stand: layouts, origins, the orders of users' rings, and what is said when no torus acts."""

import shutil
import warnings

import pytest
from helpers import ROOT
from sage.matrix.constructor import matrix
from sage.misc.persist import load
from sage.rings.number_field.number_field import NumberField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.polynomial.term_order import TermOrder
from sage.rings.rational_field import QQ

from sage_bicrystal import MatrixIdeal, generic_matrix, matrix_ideals

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

MINORS = matrix_ideals.determinantal(2, 3, 2)


@pytest.mark.parametrize(
    "names",
    [
        "a b c d e f",
        "x0 x1 x2 x3 x4 x5",
        "x_1 x_2 x_3 x_4 x_5 x_6",
        "x11 x12 x13 x21 x22 x23",
        "x00 x01 x10 x11 x20 x21",
    ],
)
def test_a_matrix_that_was_filled_column_after_column(names):
    R = PolynomialRing(QQ, names.split())
    X = matrix(3, 2, R.gens()).T
    for generators in (X.minors(2), str(X.minors(2)), str(R.ideal(X.minors(2)))):
        for layout in ("columns", X, [list(map(str, row)) for row in X]):
            I = MatrixIdeal(generators, (2, 3), layout=layout)
            assert list(map(str, I.generic_matrix().list())) == list(map(str, X.list()))
            assert I.gens() and all(f in I for f in X.minors(2)) and R.gen(1) not in I
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # the names may be placed as in no other ideal
                assert I == MINORS and I.initial_ideal() == MINORS.initial_ideal()
            assert MatrixIdeal(I.initial_ideal()).generic_matrix() == I.generic_matrix()


def test_origins():
    assert MatrixIdeal("z11", (2, 2), origin=0).initial_ideal().exponent_matrices() == [
        matrix([[0, 0], [0, 1]])
    ]
    assert MatrixIdeal([generic_matrix(1, 1)[0, 0]], (2, 2), origin=0) == MatrixIdeal(
        "z11", origin=0
    )
    assert MatrixIdeal("x1*x2", (2, 2), origin=0) == MatrixIdeal("z12*z21")
    assert MatrixIdeal("x1*x2", (2, 2), origin=1) == MatrixIdeal("z11*z12", (2, 2))
    numbered = MatrixIdeal("y_10*y_15 - y_11*y_14", (4, 4), layout="rows", origin=0)
    assert numbered == MatrixIdeal("z33*z44 - z34*z43")


@pytest.mark.parametrize(
    "arguments, message",
    [
        ({"origin": 2}, "origin must be 0 or 1"),
        ({"generators": "z01", "origin": 1}, "pass origin=0"),
        ({"layout": "column"}, "'rows' or 'columns'"),
        ({"layout": [["z11", "z11"]]}, "different variable in each position"),
        ({"layout": [["z11", "1"]]}, "not the name of a variable"),
        ({"layout": [["z11", "z12"]], "shape": (2, 1)}, "1 by 2 matrix, but shape"),
        ({"layout": [["x", "y"]]}, "not one of the variables"),
        ({"layout": "rows", "shape": (4, 4)}, "one index or two"),
        ({"generators": "y_10*y_15", "shape": (4, 4)}, "only number them, pass layout"),
        (
            {"generators": MatrixIdeal("z12", (2, 2), layout="columns"), "shape": (3, 3)},
            "do not stand where their indices say",
        ),
    ],
)
def test_placements_that_are_refused(arguments, message):
    with pytest.raises(ValueError, match=message):
        MatrixIdeal(**{"generators": "z11", **arguments})


@pytest.mark.parametrize("operation", ["add", "mul", "and", "eq", "le", "lt"])
def test_ideals_that_name_their_positions_differently(operation):
    method = getattr(MatrixIdeal, f"__{operation}__")
    from_one = MatrixIdeal("z11", (2, 2))
    for other, cause in (
        (MatrixIdeal("z00", (2, 2)), "different origins"),
        (MatrixIdeal(PolynomialRing(QQ, "z_0_0").gen(), (2, 2)), "different origins"),
        (MatrixIdeal("z11", (2, 2), layout="columns"), "place the variable z21 differently"),
    ):
        with pytest.warns(UserWarning, match=cause) as caught:
            method(other, from_one)
        assert [warning.filename for warning in caught] == [__file__]
    # Other letters are plainly other names, and draw no warning.
    assert method(MatrixIdeal("x00", (2, 2)), from_one) == method(from_one, from_one)


@pytest.mark.parametrize(
    "text, shape, cause",
    [
        (
            "a*d - b*c, a*f - b*e",
            (2, 3),
            r"\[\[a, b, c\], \[d, e, f\]\].*b\*c and a\*d.*layout='columns'",
        ),
        ("x11*x21 - x12*x13, x11*x23 - x12*x22", None, "genericMatrix.*layout='columns'"),
        ("a*g - c*e, b*l - d*j", (2, 6), r"shape=\(3, 4\) and layout='rows'"),
        ("y_10*y_15 - y_11*y_14", None, "digits of 'y11' were read as a row and a column.*origin"),
        ("x11*x22 - x12^2", None, "symmetric; if so, use SymmetricMatrixIdeal"),
        ("x12*x34 - x13*x24 + x14*x23", None, "SkewMatrixIdeal"),
        ("x11 + x22", None, "conjugation"),
        ("x11*x22 - x12", None, "different degrees"),
        ("x11 + x12 + x22", None, "pass it as layout"),
    ],
)
def test_no_torus_comes_with_its_likely_cause(text, shape, cause):
    with pytest.warns(UserWarning, match=cause):
        assert MatrixIdeal(text, shape).is_bicrystalline() is False


def test_the_order_of_a_users_ring():
    R = PolynomialRing(QQ, [f"z{i}{j}" for i in (1, 2, 3) for j in (3, 2, 1)], order="lex")
    I = MatrixIdeal([R(f) for f in matrix_ideals.schubert("2143", (3, 3)).gens()])
    assert I.is_bicrystalline(order=R) is True and I.initial_ideal(R) == I.initial_ideal()
    for ideal in (I, I + I, I**1):
        for order in (R.term_order(), TermOrder("lex", 9), "lex"):
            with pytest.warns(UserWarning, match="row after row.*pass the ring as order"):
                assert ideal.is_bicrystalline(order=order) is False
    assert I.is_bicrystalline(order="diagonal") is False
    for names, message in (("z11, z12", "2 variables"), ("a,b,c,d,e,f,g,h,i", "ambiguous")):
        with pytest.raises(ValueError, match=message):
            I.initial_ideal(PolynomialRing(QQ, names))


def test_rings_as_orders_against_sage(rng):
    names = list(map(str, generic_matrix(2, 3).list()))
    weighted, blocks = (
        TermOrder("wdegrevlex", (1, 2, 3, 1, 5, 2)),
        TermOrder("lex", 2) + TermOrder("degrevlex", 4),
    )
    for order in ["lex", "deglex", "degrevlex", "invlex", weighted, blocks] * 2:
        R = PolynomialRing(QQ, rng.sample(names, 6), order=order)
        generators = [
            sum(rng.choice(R.gens()) * rng.choice((1, *R.gens())) for _ in range(3))
            for _ in range(2)
        ]
        expected = {f.lm() for f in R.ideal(generators).groebner_basis()}
        assert set(map(R, MatrixIdeal(generators).initial_ideal(R).gens())) == expected


@pytest.mark.parametrize("version", ["9.5", "10.8"])
def test_a_number_field_that_another_sage_saved(version):
    # Each file holds the ideal (z11 - a*z12) over this field, as that version of Sage saved it.
    K = NumberField(PolynomialRing(QQ, "x")([-2, 0, 0, 1]), "a")
    z11, z12 = generic_matrix(1, 2, base_ring=K).list()
    I = MatrixIdeal([z11 - K.gen() * z12])
    loaded = load(str(ROOT / "tests" / "fixtures" / "number_fields" / f"cube_root_{version}.sobj"))
    assert loaded == I and loaded == I and loaded != MatrixIdeal([z11 - K.gen() ** 2 * z12])
    assert loaded + I == I & loaded == MatrixIdeal(loaded.gens() + I.gens())
    assert I.gens()[0] in loaded and loaded.gens()[0] in I and K.gen() not in loaded


def test_other_fields_are_not_taken_for_the_same():
    x = PolynomialRing(QQ, "x").gen()
    fields = NumberField(x**3 - 2, "a"), NumberField(x**3 - 3, "a"), NumberField(x**3 - 2, "b")
    first, *others = (
        MatrixIdeal(generic_matrix(1, 1, base_ring=K)[0, 0] - K.gen()) for K in fields
    )
    for other in others:
        with pytest.raises(ValueError, match="neither of"):
            first + other


def sent_ideals():
    """Return ideals with each kind of name and of coefficient."""
    K = NumberField(PolynomialRing(QQ, "x")([-2, 0, 0, 1]), "a")
    x, y = generic_matrix(1, 2, base_ring=K).list()
    return [
        MINORS,
        MatrixIdeal("z1_10*z2_1/2 - z1_1*z2_10"),
        MatrixIdeal("x_0*x_3 - x_1*x_2", (2, 2)),
        MatrixIdeal("a*d - b*c, a^2", (2, 2)),
        matrix_ideals.zero(1, 2),
        MatrixIdeal([x - K.gen() * y, x**3 - 2 * y**3]),
    ]


def test_singular_is_sent_the_ideal():
    from sage.interfaces.singular import singular

    for I in sent_ideals():
        sent = singular(I)
        assert sent.type() == "ideal" and int(sent.std().dim()) == I.ideal().dimension()
        assert I.ideal().base_ring() is not QQ or MatrixIdeal(sent, I.shape()) == I


@pytest.mark.skipif(not shutil.which("M2"), reason="Macaulay2 is optional")
def test_macaulay2_is_sent_the_ideal():
    macaulay2 = pytest.importorskip("sage.interfaces.macaulay2").Macaulay2()
    try:
        for I in sent_ideals():
            sent = macaulay2(I)
            assert str(sent.cls()) == "Ideal" and int(sent.dim()) == I.ideal().dimension()
            assert I.ideal().base_ring() is not QQ or MatrixIdeal(sent, I.shape()) == I
    finally:
        macaulay2.quit()
