"""Input as users bring it gives the clean result, or an error that names the cause."""

from fractions import Fraction

import numpy
import pytest
from sage.combinat.partition import Partition
from sage.combinat.permutation import Permutation, Permutations
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import CyclotomicField, QuadraticField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.polynomial.term_order import TermOrder
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RR

from sage_bicrystal import (
    BicrystalOperator,
    LeviDatum,
    MatrixBicrystal,
    MatrixIdeal,
    MatrixMonomialIdeal,
    generic_matrix,
    matrix_ideals,
    rsk,
)

REFERENCE = MatrixIdeal("z11*z23 - 2*z13*z21, z12^2", (2, 3))


@pytest.mark.filterwarnings("ignore:the two ideals count their indices")
@pytest.mark.parametrize("base", [ZZ, QQ, QuadraticField(2, "r")], ids=["ZZ", "QQ", "number field"])
@pytest.mark.parametrize(
    "pattern, origin", [("z{}{}", 1), ("x_{}_{}", 1), ("y{}_{}", 0), ("z{}{}", 0), ("a_{}{}", 1)]
)
def test_rings_in_any_order(rng, base, pattern, origin):
    for order in ("lex", "degrevlex", "neglex"):
        names = [pattern.format(i + origin, j + origin) for i in range(2) for j in range(3)]
        R = PolynomialRing(base, rng.sample(names, 6), order=order)
        z = [R(name) for name in names]
        I = MatrixIdeal(R.ideal(z[0] * z[5] - 2 * z[2] * z[3], z[1] ** 2))
        assert I == REFERENCE and list(map(str, I.generic_matrix().list())) == names
        assert I.initial_ideal() == REFERENCE.initial_ideal() and I.character(
            2
        ) == REFERENCE.character(2)
        assert z[1] ** 2 * z[0] in I and z[0] ** 2 not in I and f"{names[1]}^3" in I
        assert (
            z[2] * z[3] in I.initial_ideal()
            and I.crystal(1, LeviDatum.torus(2, 3))(z[1]).to_matrix()[0, 1] == 1
        )
        assert (
            I.transpose() == REFERENCE.transpose() and I.transpose().transpose().gens() == I.gens()
        )


def test_irrational_coefficients():
    K = QuadraticField(2, "r")
    I = matrix_ideals.matroid([[1, 0, 1, 1], [0, 1, 1, K.gen()]])
    rational = matrix_ideals.matroid([[1, 0, 1, 1], [0, 1, 1, 2]])
    assert rational != I and I.character(4) == rational.character(4)
    answer, certificate = I.is_bicrystalline(certificate=True)
    assert answer == rational.is_bicrystalline() and certificate.verify()
    with pytest.raises(ValueError, match="rational coefficients"):
        next(I.initial_ideals())
    Z = generic_matrix(1, 2, base_ring=K)
    assert MatrixIdeal([Z[0, 0] - K.gen() * Z[0, 1], "z11 + r*z12"]) == MatrixIdeal("z11, z12")
    assert K.gen() * Z[0, 0] in MatrixIdeal("z11", (1, 2))


def test_long_indices_and_other_names():
    R = PolynomialRing(QQ, sorted(f"z{i}_{j}" for i in (1, 2) for j in range(1, 11)))
    assert MatrixIdeal(R.ideal("z1_10")).initial_ideal().exponent_matrices() == [
        matrix(2, 10, {(0, 9): 1})
    ]
    x = PolynomialRing(QQ, 12, "x").gens()
    assert MatrixIdeal([x[10]], (3, 4)) == MatrixIdeal("z33", (3, 4))
    assert MatrixIdeal([x[1]], (3, 4)).transpose() == MatrixIdeal("z21", (4, 3))
    t = PolynomialRing(QQ, "t").gen()
    assert (
        MatrixIdeal([t**2], (1, 1))
        == MatrixIdeal(PolynomialRing(ZZ, "z11").gen() ** 2)
        == MatrixIdeal("z11^2")
    )
    assert MatrixIdeal([generic_matrix(2, 2).det()], (3, 3)) == matrix_ideals.schubert("132")
    assert MatrixIdeal([generic_matrix(2, 2).det(), generic_matrix(3, 3)[0, 0]]).shape() == (3, 3)


@pytest.mark.skipif(
    not hasattr(Permutation, "schubert_determinant_ideal"), reason="not in this Sage"
)
@pytest.mark.filterwarnings("error::UserWarning")
def test_sages_schubert_ideals():
    for w in Permutations(4):
        assert MatrixIdeal(w.schubert_determinant_ideal()) == matrix_ideals.schubert(w)


def test_symbolic_expressions():
    ring = pytest.importorskip("sage.symbolic.ring", reason="the symbolic ring is optional")
    a, b = ring.SR.var("z11, z12")
    assert MatrixIdeal([a * b / 2 - a**2]) == MatrixIdeal("z11*z12 - 2*z11^2")


def ring_ideal(names, base=QQ):
    R = PolynomialRing(base, names)
    return R.ideal(R.gen())


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: MatrixIdeal(ring_ideal("a,b,c,d")), "pass shape"),
        (lambda: MatrixIdeal(ring_ideal("a,b,c,d"), (2, 3)), "needs 6 variables"),
        (lambda: MatrixIdeal(ring_ideal("z11,z12,z22")), "only 3 of the entries"),
        (lambda: MatrixIdeal(ring_ideal("z11,z110"), (1, 2)), "ambiguous"),
        (lambda: MatrixIdeal(ring_ideal("z01,z02,z11,z12")), "different origins"),
        (lambda: MatrixIdeal(ring_ideal("z11,z1_1")), "same position"),
        (lambda: MatrixIdeal(ring_ideal("z11,z12"), (2, 1)), "do not fit"),
        (lambda: MatrixIdeal(ring_ideal("z11,z12", GF(7))), "positive characteristic.*use QQ"),
        (lambda: MatrixIdeal(ring_ideal("z11,z12", RR)), "inexact.*use QQ"),
        (lambda: MatrixIdeal(ring_ideal("z11,z12", QQ["t"])), "not supported"),
        (lambda: MatrixIdeal([]), "pass shape"),
        (lambda: MatrixIdeal([0.5], (1, 1)), "inexact"),
        (lambda: MatrixIdeal([None], (1, 1)), "expected a polynomial"),
        (lambda: generic_matrix(2, 2, base_ring=GF(2)), "positive characteristic"),
        (lambda: generic_matrix(2, 2, "x1"), "made of letters"),
        (lambda: generic_matrix(0, 2), "at least 1"),
        (lambda: generic_matrix(3, 3)[0, 0] in MatrixIdeal("z00*z11 - z01*z22"), "ambiguous"),
        (lambda: REFERENCE + MatrixIdeal("z11"), "shapes"),
        (lambda: REFERENCE**-1, "non-negative"),
        (lambda: rsk([[1, -1]]), "must be non-negative, got -1"),
        (lambda: rsk([[1, Fraction(1, 2)]]), "must be an integer"),
        (lambda: rsk(matrix(QQ, [[QQ((1, 2))]])), "must be an integer, got 1/2"),
        (lambda: rsk(numpy.array([[1.5]])), "must be an integer"),
        (lambda: rsk([[float("nan")]]), "must be an integer"),
        (lambda: rsk(matrix(GF(3), [[1]])), "must be an integer"),
        (lambda: rsk([[1, 2], [3]]), "ragged.*pad"),
        (lambda: rsk([1, 2]), "each row"),
        (lambda: rsk("z11 + z12"), "not a monomial"),
        (lambda: [[1, 2]] in REFERENCE.initial_ideal(), "expected a 2 by 3"),
        (
            lambda: REFERENCE.is_stable(([0, 2], [0, 2])),
            "column cuts must start at 0 and end at 3.*from_blocks",
        ),
        (lambda: REFERENCE.is_stable(([1, 1], [3])), "from_blocks"),
        (lambda: REFERENCE.is_stable([0, 1, 2]), "pair"),
        (lambda: REFERENCE.multiplicity([1, 1], [1, 1]), "one partition for each of the 3 blocks"),
        (lambda: matrix_ideals.zero(2, 2).multiplicity([1, 1, 1], [3]), "more parts than"),
        (lambda: matrix_ideals.zero(2, 2).multiplicity([1, 2], [3]), "decreasing"),
        (lambda: REFERENCE.character(2, part="both"), "'quotient' or 'ideal'"),
        (lambda: REFERENCE.character(2, algorithm="fast"), "'ballot'"),
        (lambda: REFERENCE.character(-1), "non-negative"),
        (lambda: REFERENCE.is_bicrystalline(algorithm="walk"), "'search' or 'gfan'"),
        (lambda: REFERENCE.initial_ideal("neglex"), "local.*global order"),
        (lambda: REFERENCE.initial_ideal("ds"), "local"),
        (lambda: REFERENCE.initial_ideal(TermOrder("lex", 3) + TermOrder("negdeglex", 3)), "local"),
        (lambda: REFERENCE.initial_ideal(TermOrder(-matrix.identity(6))), "local"),
        (lambda: MatrixIdeal("z11 - z12^2").initial_ideal([[1, -1]]), "local"),
        (lambda: REFERENCE.initial_ideal("wdeglex"), "needs weights"),
        (lambda: REFERENCE.initial_ideal("antidiag"), "'antidiagonal'"),
        (lambda: REFERENCE.initial_ideal(TermOrder("lex", 4)), "on 4 variables"),
        (lambda: REFERENCE.initial_ideal([[1, 2], [3, 4]]), "must be 2 by 3"),
        (lambda: REFERENCE.initial_ideal([[0.1] * 3] * 2), "exact rational"),
        (lambda: REFERENCE.test_set(("f", "row", 2)), "at least 3 rows"),
        (lambda: MatrixMonomialIdeal(["z11"]).term_order(), "no term order"),
    ],
)
def test_errors_name_the_cause(call, message):
    with pytest.raises((ValueError, TypeError), match=message):
        call()


def test_matrices_in_every_form():
    rows = [[0, 2, 0], [1, 0, 3]]
    f, Z = BicrystalOperator("f", "row", numpy.int8(1)), generic_matrix(2, 3)
    forms = [
        tuple(map(tuple, rows)),
        matrix(rows),
        matrix(QQ, rows, sparse=True),
        numpy.array(rows, dtype=numpy.uint8),
        numpy.array(rows, dtype=float),
        numpy.asfortranarray(rows),
        [[Integer(x) for x in rows[0]], numpy.array(rows[1])],
        Z[0, 1] ** 2 * Z[1, 0] * Z[1, 2] ** 3,
        "z12^2*z21*z23^3",
        MatrixBicrystal(LeviDatum.full(2, 3))(rows),
    ]
    for M in forms:
        assert (
            f(M) == matrix([[0, 1, 0], [1, 1, 3]])
            and f(M).is_immutable()
            and f(M).base_ring() is ZZ
        )
        assert MatrixMonomialIdeal([M]) == MatrixMonomialIdeal([rows])
    assert f(numpy.array([[0], [255]], dtype=numpy.uint8) + numpy.uint8([[1], [0]])) == matrix(
        [[0], [256]]
    )


def test_weights_and_cuts_in_every_form():
    I = matrix_ideals.schubert("21354", (4, 4))
    lams = [
        [1, [2, 1]],
        ([1], Partition([2, 1])),
        [[1, 0], (2, 1, 0, 0)],
        [1, 2, 1, 0],
        numpy.array([1, 2, 1, 0]),
    ]
    levis = [None, ({4, 0, 1}, frozenset({0, 1, 4})), (numpy.array([0, 1, 4]), (0, Integer(1), 4))]
    assert {I.multiplicity(lam, lam, levi) for lam in lams for levi in levis} == {2}
    zero = matrix_ideals.zero(numpy.int64(2), Integer(3))
    assert {
        zero.multiplicity(lam, [2, 0, 0, 0]) for lam in (2, [2], [[2]], [2, 0], Partition([2]))
    } == {1}
    assert LeviDatum(range(3), range(0, 5, 2)) == LeviDatum([0, 1, 2], [0, 2, 4])


def test_results_can_be_changed_without_harm():
    I = MatrixIdeal("z11*z22 - z12*z21")
    for method in (I.gens, I.groebner_basis, I.initial_ideal().exponent_matrices):
        method().clear()
        assert len(method()) == 1


def test_a_smaller_ring_that_counts_from_one_is_not_misread():
    I = MatrixIdeal("z00*z11 - z01*z10", (3, 3))
    with pytest.raises(ValueError, match="ambiguous"):
        generic_matrix(2, 2).det() in I  # noqa: B015
    with pytest.raises(ValueError, match="ambiguous"):
        MatrixIdeal([*I.gens(), generic_matrix(1, 1)[0, 0]])
    assert generic_matrix(2, 2, "x").det() in I


def test_sage_vectors_are_lists():
    Z, I = generic_matrix(2, 2), matrix_ideals.zero(2, 2)
    assert I.multiplicity(vector([1, 1]), vector([1, 1]), (vector([0, 2]), vector([0, 2]))) == 1
    assert (
        MatrixIdeal(Z[0])
        == MatrixIdeal("z11, z12", (2, 2))
        == sum(map(MatrixIdeal, Z[0]), Integer(0))
    )
    assert rsk(matrix([[1, 2]]).rows()) == rsk([[1, 2]])


def test_terms_and_polynomials_in_monomial_ideals():
    J = MatrixMonomialIdeal([generic_matrix(2, 2).det().lt()])
    assert 0 in J and "3*z12*z21 - z12^2*z21" in J and "z12*z21 + z11" not in J and 1 not in J


def test_cyclotomic_matroids():
    K = CyclotomicField(3)
    I = matrix_ideals.matroid(matrix(K, [[1, 0, 1, 1], [0, 1, 1, K.gen()]]))
    assert [f(1, 0, 1, 1, 0, 1, 1, K.gen()) for f in I.gens()] == [0]
