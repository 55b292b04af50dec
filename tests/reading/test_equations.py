"""Equations are read as generators, and no variable of a text is dropped without a message."""

import io
import warnings
from contextlib import contextmanager

import pytest
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import QuadraticField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from sage_bicrystal import (
    MatrixIdeal,
    MatrixMonomialIdeal,
    QuiverSpace,
    SkewMatrixIdeal,
    SymmetricMatrixIdeal,
    generic_matrix,
    matrix_ideals,
)

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

a, b, c, d = generic_matrix(2, 2).list()


def read(text):
    """Return the generators in a 2 by 2 matrix, with each variable renamed after its position."""
    return [f(a, b, c, d) for f in MatrixIdeal(text, (2, 2)).gens()]


@pytest.mark.parametrize(
    "text, expected",
    [
        (["z_{11} = 0", "z_{12}*z_{21}"], [a, b * c]),
        ("x[1,1] = 0", [a]),
        ("x11 = (0)", [a]),
        ("x[1,1]=0", [a]),
        ("z(1)(1)=0", [a]),
        ("z11^2 = 0", [a**2]),
        ("z^2_{11} = 0", [a**2]),
        ("z_{11} = z_{12} = 0", [a, b]),
        ("0 = z11 = z12", [a, b]),
        ("z11 = z12 = z21", [a - c, b - c]),
        ("z12 = z21", [b - c]),
        ("z11z22 = z12z21", [a * d - b * c]),
        ("z11*z22 == z12*z21 + 1", [a * d - b * c - 1]),
        ("z11 z22 = z12 z21", [a * d - b * c]),
        ("z_{11} z_{22} = z_{12} z_{21} = 0", [a * d, b * c]),
        ("z11(z12 + z21) = z22", [a * (b + c) - d]),
        (r"\frac{z11}{2} = z12", [a / 2 - b]),
        ("z11 = {z12}", [a - b]),
        ("z11 +\nz12 = 0", [a + b]),
        ("z11 = 0\nz12 = 1\nz21*z22 = 0\n-z22 = 0", [a, b - 1, c * d, -d]),
        ("ideal(z11 = 0, z12 = 0)", [a, b]),
        ("{z11 == 0, z12 == z21}", [a, b - c]),
        ("z11 == 0 && z12 == 0", [a, b]),
        ("$z_{11} = 0$ and $z_{12} = 0$.", [a, b]),
        (r"\begin{align} z_{11} &= 0 \\ z_{12} &= z_{21} \end{align}", [a, b - c]),
        (r"\begin{cases} z_{11} = 0 \\ z_{12} = 0 \end{cases}", [a, b]),
        (r"\begin{itemize}\item a = 0 \item b = c\end{itemize}", [a, b - c]),
        (r"\begin{vmatrix} z11 & z12 \\ z21 & z22 \end{vmatrix} = 1", [a * d - b * c - 1]),
        ("p = z11*z22 - z12*z21 = 0", [a * d - b * c]),
        ("p = z11 = 0", [a]),
        ("a = 0", [a]),
        ("a = b = c = 0", [a, b, c]),
        ("a = b*c", [a - b * c]),
        ("ad = bc", [a * d - b * c]),
        ("a^2 = 1", [a**2 - 1]),
        ("p = q*r + s", [a - b * c - d]),
        ("x1 = 0, x4 = 0", [a, d]),
        ("x[1] = x[4]", [a - d]),
        # These are certainly labels.
        ("I = 0", []),
        ("I = (1)", [1]),
        ("P = (0)", []),
        ("_[1]=0", []),
        ("o12 = 0", []),
        ("p1 = z11, p2 = 0, p10 = z12", [a, b]),
        ("m[1,1]=0\nm[1,2]=z11", [a]),
        ("a[1]=ad-bc", [a * d - b * c]),
        ("I_2(Z) = (z11*z22 - z12*z21)", [a * d - b * c]),
        (r"\mathfrak{a} = (ad - bc)", [a * d - b * c]),
        (r"\Delta_{12} = z11*z22 - z12*z21", [a * d - b * c]),
        ("z11, --the first entry\n-- z21,\nz12 -- another one", [a, b]),
        ("poly f = a;\npoly d = b;", [a, b]),
    ],
    ids=lambda value: ascii(value)[:24],
)
def test_equations_and_labels(text, expected):
    assert read(text) == expected


@pytest.mark.parametrize(
    "text, message",
    [
        *(
            (text, "functions of the matrix are not read")
            for text in (
                *("det(Z) = 0", "rank(Z) = 1", r"\det Z = 0", "tr = 0", "Z = 0", "Z^2 = 0"),
                *("z11, f(Z) = 0", r"\operatorname{rank}(Z) = 1", "det(Z) = tr(Z) = 0"),
                *(r"\Delta_{12} = 0", "det(Z) = 0\nz11", "t = 1, z11", "ideal(z11) = 0"),
            )
        ),
        ("z11 = 0 z12 = 0", "gap is ambiguous"),
        ("z11 = 1 z12 = 2", "gap is ambiguous"),
        ("z11 = 0 z12", "gap is ambiguous"),
        ("z11 = z12 z21 = z22", "gap is ambiguous"),
        ("z11 = z12\n- z21 = z22", "gap is ambiguous"),
        ("z11 = z12\n-z21 = z22", "ambiguous whether this sign"),
        ("z11 != 0", "inequality"),
        ("z11 <= 0", "expected an operator"),
        ("z11*z12 =", "at the end"),
        ("z11 := z12", "no meaning"),
        ("z11' = z12", "no meaning"),
        ("z33 = z11", "do not fit"),
        (["z11", "x12 = 0"], "letters x, z"),
        ("z11\0", "NUL"),
    ],
    ids=lambda value: ascii(value)[:24],
)
def test_refusals(text, message):
    with pytest.raises(ValueError, match=message):
        read(text)


@pytest.mark.parametrize(
    "text, expected",
    [
        ("det(Z) = z11*z22 - z12*z21", [a * d - b * c]),
        (r"\overline{z_{11}} = z_{12}", [b]),
        ("y11 = z11*z22", [a * d]),
        ("f = z11, g = 0", [a]),
        ("z11 = [z12, z21]", [b, c]),
        ("ideal(Z11, [Z12, Z21])", [b, c]),
        ("a = ideal(b, c)", [b, c]),
        ("z11, --z12", [a]),
        ("z11*z22--z12*z21 # the permanent", [a * d]),
        ("z11 -- z12 and z21", [a]),
        ("(z11 + z12)//2 and z21", [a + b]),
    ],
)
def test_what_may_be_part_of_a_polynomial_is_dropped_with_a_warning(text, expected):
    with pytest.warns(UserWarning, match="left out") as caught:
        assert read(text) == expected
    assert [warning.filename for warning in caught] == [__file__]


def test_equations_in_every_class():
    assert MatrixMonomialIdeal("z11 = z12*z21 = 0") == MatrixMonomialIdeal("z11, z12*z21")
    assert SymmetricMatrixIdeal("z11 = z21 = 0", 2) == SymmetricMatrixIdeal("z11, z12", 2)
    assert SymmetricMatrixIdeal("a = c", 2) == SymmetricMatrixIdeal("a - c", 2)
    assert SkewMatrixIdeal("z12 = z21", 3) == SkewMatrixIdeal("z12", 3)
    Q = QuiverSpace([2, 2, 2], [(1, 2), (2, 3)])
    assert Q.ideal("a11 = b11, b12 = 0") == Q.ideal("a11 - b11, b12")


def test_membership_of_an_equation():
    for I in (
        matrix_ideals.zero(2, 2),
        SymmetricMatrixIdeal([], 2),
        SkewMatrixIdeal([], 2),
        MatrixMonomialIdeal([], (2, 2)),
    ):
        assert "z_{12} = 0" not in I and "z12 = z12" in I
        for text in ("det(Z) = 0", "z33 = 0", "x12 = 0", "z12 = z21 = 0"):
            with pytest.raises(ValueError):
                text in I  # noqa: B015
    assert "a12 = 0" not in QuiverSpace([2], [(1, 1)]).ideal([])
    assert "z11*z22 = z12*z21" in matrix_ideals.determinantal(2, 2, 2)


def test_a_file_of_equations_and_polynomials(tmp_path):
    path = tmp_path / "ideal.txt"
    path.write_text("z11 = z12 = 0\nz21^2\nz21*z22\nz22^2 =\n  z21\n")
    assert read(path) == [a, b, c**2, c * d, d**2 - c]


@pytest.mark.parametrize("kind", [SymmetricMatrixIdeal, SkewMatrixIdeal])
def test_an_iterator_of_texts_is_not_used_up(kind):
    for generators in (iter(["z12", "z13"]), io.StringIO("z12\nz13")):
        assert kind(generators, 3).gens() == kind("z12, z13", 3).gens() != []


def test_a_root_that_is_named_like_a_variable():
    K = QuadraticField(-1, "a")
    for make in (
        lambda: MatrixIdeal([PolynomialRing(K, "a, b, c, d").gen(1)], (2, 2)),
        lambda: SymmetricMatrixIdeal([PolynomialRing(K, "a, b, c").gen(1)], 2),
        lambda: QuiverSpace([2], [(1, 1)], base_ring=QuadraticField(2, "a11")).ideal("a12"),
    ):
        with pytest.warns(UserWarning, match="both a variable and the generator of the number"):
            I = make()
        assert I.gens()[0] in I  # with no second warning
    assert MatrixIdeal([PolynomialRing(K, "p, q").gen()], (1, 2)).shape() == (1, 2)


def test_an_origin_that_cannot_apply_is_reported():
    for generators, options in (
        ("a*d", {"shape": (2, 2)}),
        ("x", {"layout": [["x", "y"]]}),
        (PolynomialRing(ZZ, "x1, x2").gens(), {"shape": (1, 2)}),
    ):
        with pytest.warns(UserWarning, match="origin=0 has no effect"):
            assert MatrixIdeal(generators, origin=0, **options) == MatrixIdeal(
                generators, **options
            )


@contextmanager
def counted(outcomes):
    """Record whether a block ends silently, or is stopped by an error or a warning."""
    with warnings.catch_warnings():
        warnings.simplefilter("error", UserWarning)
        try:
            yield
        except (ValueError, UserWarning):
            outcomes.append("told")
        else:
            outcomes.append("read")


SPELLINGS = ["z%d%d", "z_{%d%d}", "z_{%d,%d}", "z_(%d,%d)", "z(%d)(%d)", "z[%d,%d]", "z_%d_%d"]
JOINTS = [
    *(" = ", "=", " == ", " &= ", " =\n", "\n= ", " := ", " = 0, ", " = 0\n", "=0 ", " = 1; "),
    *(", ", ",\n", "; ", "\n", "\t", " ", " and ", r" \\ ", " & ", "$ $", "\n* ", r"\item "),
    *(" + ", " - ", "-", "*", "", "--", ",--", "\n--", ", f = ", "\nI[2]=", "\no3 = ", " = g = "),
]
FACTORS = ["%s"] * 12 + [
    *("%s^2", "2%s", "(%s)", "{%s}", "[%s]", "<%s>", "%s'", "f(%s)", "det(%s)", "ideal(%s)"),
    *(r"\frac{%s}{2}", r"\sqrt{%s}", "-%s"),
]
FRAMES = ["%s"] * 6 + [
    *("%s = 0", "I = %s", "ideal(%s)", "ideal I = %s;", "{%s}", "| %s |", "o1 = %s", "$%s$."),
    *("ideal<R | %s>", "%s # some words", r"\begin{align}%s\end{align}", "Ideal generated by\n%s"),
]


def random_text(rng, variables):
    """Return a text, which need not make sense, in which each of some variables stands once."""
    text = rng.choice(FACTORS) % variables[0]
    for variable in variables[1:]:
        # Two names without indices would run together into a third, so they need a joint.
        joint = rng.choice(JOINTS) or "*" * text[-1].isalpha()
        text += joint + rng.choice(FACTORS) % variable
    return rng.choice(FRAMES) % text


@pytest.mark.parametrize("kind", ["generic", "symmetric", "skew", "quiver", "numbered", "ring"])
def test_no_variable_vanishes_without_a_message(rng, kind, tmp_path):
    cells = [(1, 2), (1, 3), (1, 4), (2, 3), (2, 4), (3, 4)]
    quiver, path = QuiverSpace([4], [(1, 1)]), tmp_path / "ideal.txt"
    make = {
        "generic": lambda value: MatrixIdeal(value, (4, 4)),
        "symmetric": lambda value: SymmetricMatrixIdeal(value, 4),
        "skew": lambda value: SkewMatrixIdeal(value, 4),
        "quiver": quiver.ideal,
        "numbered": lambda value: MatrixIdeal(value, (2, 3), origin=1),
        "ring": lambda value: MatrixIdeal(value, layout=[["u", "v", "w"], ["xi", "y_a", "t1"]]),
    }[kind]
    outcomes = []
    for _ in range(500):
        spelling = rng.choice(SPELLINGS).replace("z", "a" if kind == "quiver" else "z")
        names = [spelling % cell for cell in cells]
        if kind == "numbered":
            spelling = rng.choice(["x%d", "x_%d", "x_{%d}", "x(%d)", "x[%d]"])
            names = [spelling % k for k in range(1, 7)]
        elif kind == "ring":
            names = ["u", "v", "w", "xi", "y_a", "t1"]
        variables = rng.sample(names, rng.randint(1, 4))
        text = random_text(rng, variables)
        path.write_text(text)
        with counted(outcomes):
            found = make(rng.choice([text, text.split("\n"), path])).gens()
            # Each variable stands once, so none can cancel.
            assert len({z for f in found for z in f.variables()}) == len(variables), text
    assert min(outcomes.count("read"), outcomes.count("told")) > 60


def test_random_equations_give_the_differences_of_their_sides(rng):
    terms = [a, b, c * d, 2 * a**2, a * d - b * c, c + 1, -d, 0 * a, 0 * a + 1]
    for _ in range(300):
        chains = [rng.sample(terms, rng.randint(2, 3)) for _ in range(rng.randint(1, 3))]
        lines = [rng.choice([" = ", "=", " == "]).join(map(str, chain)) for chain in chains]
        expected = [f - g for chain in chains for f, g in zip(chain, chain[1:])]
        text = rng.choice([lines, ", ".join(lines), ";\n".join(lines)])
        assert a.parent().ideal(read(text)) == a.parent().ideal(expected), text
