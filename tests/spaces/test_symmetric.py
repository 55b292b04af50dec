"""Symmetric and skew-symmetric matrices, against row and column operators applied to the letter."""

from collections import Counter
from itertools import combinations, combinations_with_replacement, permutations

import literal
import pytest
from sage.combinat.partition import Partitions
from sage.matrix.constructor import matrix
from sage.misc.sage_unittest import TestSuite as SageTestSuite
from sage.rings.number_field.number_field import QuadraticField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_bicrystal import (
    MatrixIdeal,
    SkewMatrixCrystal,
    SkewMatrixIdeal,
    SymmetricMatrixCrystal,
    SymmetricMatrixIdeal,
    generic_matrix,
    generic_skew_matrix,
    generic_symmetric_matrix,
    matrix_ideals,
    survey,
)

KINDS = {
    "symmetric": (generic_symmetric_matrix, SymmetricMatrixIdeal, SymmetricMatrixCrystal),
    "skew": (generic_skew_matrix, SkewMatrixIdeal, SkewMatrixCrystal),
}
both = pytest.mark.parametrize("kind", KINDS)


def pairs(kind, n):
    return list((combinations if kind == "skew" else combinations_with_replacement)(range(n), 2))


def grid(n, chosen):
    counts = Counter([*chosen, *((j, i) for i, j in chosen)])
    return tuple(tuple(counts[i, j] for j in range(n)) for i in range(n))


def grids(kind, n, degree):
    return [grid(n, chosen) for chosen in combinations_with_replacement(pairs(kind, n), degree)]


def apply(kind, direction, i, M):
    """The row operator and then the column operator. For symmetric matrices, each reads the other side in reverse."""
    for _ in ("rows", "columns"):
        step = -1 if kind == "symmetric" else 1
        M = literal.apply((direction, "row", i), tuple(row[::step] for row in M))
        if M is None:
            return None
        M = tuple(zip(*(row[::step] for row in M)))
    return M


def random_cuts(rng, n):
    return [0, *(i for i in range(1, n) if rng.random() < 0.3), n]


def nodes(cuts):
    return [i for i in range(cuts[-1]) if i not in cuts]


def monomial_ideal(kind, n, generators):
    crystal = KINDS[kind][2]([0, n])
    return KINDS[kind][1]([crystal(M).to_monomial() for M in generators], n).initial_ideal()


def random_ideal(rng, kind):
    """Minors or Pfaffians on lines that need not be adjacent."""
    n = rng.choice([3, 4] if kind == "symmetric" else [5, 5, 6])
    Z, generators = KINDS[kind][0](n), []
    for _ in range(rng.randint(1, 2)):
        if kind == "skew" and rng.random() < 0.7:
            lines = sorted(rng.sample(range(n), rng.randint(4, 5)))
            for a, b, c, d in combinations(lines, 4):
                generators.append(Z[a, b] * Z[c, d] - Z[a, c] * Z[b, d] + Z[a, d] * Z[b, c])
        else:
            size = 1 if kind == "skew" else rng.choice([1, 2, 2, 2])
            rows, columns = (sorted(rng.sample(range(n), rng.randint(size, 3))) for _ in "rc")
            generators += Z.matrix_from_rows_and_columns(rows, columns).minors(size)
    return KINDS[kind][1](generators, n)


def involutions(n, fixed_points):
    found = (
        w for w in permutations(range(1, n + 1)) if all(w[w[i] - 1] == i + 1 for i in range(n))
    )
    return [w for w in found if fixed_points or all(w[i] != i + 1 for i in range(n))]


@both
def test_operators(kind, rng):
    for _ in range(300):
        n = rng.randint(2, 6)
        M = grid(n, rng.choices(pairs(kind, n), k=rng.randint(0, 9)))
        x = KINDS[kind][2]([0, n])(M)
        for direction in "ef":
            for i in range(1, n):
                image = getattr(x, direction)(i)
                assert (image and literal.rows_of(image.to_matrix())) == apply(
                    kind, direction, i, M
                )


@both
def test_closure(kind, rng):
    outcomes = Counter()
    for _ in range(70):
        n = rng.choice([2, 3, 3, 4] if kind == "symmetric" else [4, 4, 5])
        chosen = [
            rng.choices(pairs(kind, n), k=rng.randint(1, 3)) for _ in range(rng.randint(1, 4))
        ]
        cuts, J = random_cuts(rng, n), monomial_ideal(kind, n, [grid(n, c) for c in chosen])
        if rng.random() < 0.6:
            J = J.closure(cuts)
            if rng.random() < 0.5 and len(J.gens()) > 1:  # nearly closed
                J = monomial_ideal(kind, n, J.exponent_matrices()[:-1])
        generators = list(map(literal.rows_of, J.exponent_matrices()))
        reach = 4 if len(pairs(kind, n)) > 6 else 6
        leaving = (
            degree
            for degree in range(reach + 1)
            for M in grids(kind, n, degree)
            if literal.member(M, generators)
            for direction in "ef"
            for i in nodes(cuts)
            if (N := apply(kind, direction, i, M)) and not literal.member(N, generators)
        )
        least = next(leaving, None)
        closed, certificate = J.is_closed(cuts, certificate=True)
        found = None if closed else sum(certificate.matrix().list()) // 2
        assert found == least or (least is None and found > reach)
        if not closed or max(g.degree() for g in J.gens()) <= 3:
            assert certificate.verify()
        outcomes[closed] += 1
    assert min(outcomes[True], outcomes[False]) > 12


@both
def test_test_sets(kind, rng):
    for _ in range(25):
        n = 3 if kind == "symmetric" else 4
        generators = [grid(n, rng.choices(pairs(kind, n), k=2)) for _ in range(2)]
        J, op = monomial_ideal(kind, n, generators), (rng.choice("ef"), rng.randint(1, n - 1))
        tests = [(M, apply(kind, *op, M)) for M in map(literal.rows_of, J.test_set(op))]
        assert {M for M, _ in tests} <= set(map(literal.rows_of, J.test_set(op, minimal=False)))
        for M in (M for degree in range(5) for M in grids(kind, n, degree)):
            if literal.member(M, generators) and (N := apply(kind, *op, M)):
                assert any(literal.member(M, [A]) and literal.member(N, [B]) for A, B in tests)


@both
def test_crystals(kind):
    crystal = KINDS[kind][2]
    for B in (crystal([0, 4], 2), crystal([0, 1, 4], 2), crystal([0, 1, 2, 3], 1), crystal([0, 3])):
        SageTestSuite(B).run(catch=False, raise_on_failure=True)
        assert B.degree() is None or B.rsk_isomorphism().is_isomorphism()
    B = crystal([0, 4], 3)
    psi = B.rsk_isomorphism()
    assert psi.is_isomorphism() and len(B.list()) == B.cardinality() == len(grids(kind, 4, 3))
    assert B.digraph().is_isomorphic(psi.codomain().digraph(), edge_labels=True)
    assert len(crystal([0, 3], 1).plot()) > 20


@both
def test_the_zero_ideal(kind):
    shapes = [p for d in range(6) for p in Partitions(2 * d, max_length=5)]
    even = [p for p in shapes if all(k % 2 == 0 for k in (p.conjugate() if kind == "skew" else p))]
    for algorithm in ("ballot", "weyl"):
        found = KINDS[kind][1]([], 5).character(5, algorithm=algorithm).multiplicities()
        assert found == {(*p, *[0] * (5 - len(p))): 1 for p in even}


@both
def test_the_main_job(kind, rng):
    outcomes = Counter()
    # As in Example 2.8, no order suits this minor.
    gapped = [KINDS[kind][1](f"z13*z2{j} - z1{j}*z23") for j in (5, 6)]
    for I in gapped + [random_ideal(rng, kind) for _ in range(9)]:
        Z, n, levi = I.generic_matrix(), I.shape()[0], I.levi_datum()
        ideal, upper = I.ideal(), pairs(kind, n)
        for i in range(1, n):
            moves = (1 + matrix(n, n, {cell: 1}) for cell in ((i - 1, i), (i, i - 1)))
            images = ([(g * Z * g.T)[cell] for cell in upper] for g in moves)
            assert all(f(*W) in ideal for W in images for f in I.gens()) == (i not in list(levi))
        assert I.is_stable([0, n]) or I.is_stable([0, n], certificate=True)[1].verify()
        answer, certificate = I.is_crystalline(certificate=True)
        assert certificate.verify()
        assert len(I.gens()) > 6 or answer == I.is_crystalline(algorithm="gfan")
        weyl = I.character(3, algorithm="weyl")
        torus = Counter(I.character(3, range(n + 1)).multiplicities())
        assert weyl.expand() == weyl.expand().parent()(dict(torus))
        if answer:
            assert I.character(3, algorithm="ballot") == weyl and I.cross_check(2)
            for weight, count in rng.sample(sorted(weyl.multiplicities().items()), 3):
                assert I.multiplicity(weight, algorithm="weyl") == I.multiplicity(weight) == count
                assert len(list(I.highest_weight_matrices(weight))) == count
            free, witness = I.is_multiplicity_free(certificate=True)
            assert max(weyl.coefficients()) == 1 if free else witness.verify()
        assert I.k_polynomial() * type(I)([], n).character(3) == weyl
        outcomes[answer] += 1
    assert min(outcomes[True], outcomes[False]) >= 2


def test_the_usual_orders():
    minors, pfaffians = matrix_ideals.symmetric_determinantal(4, 3), matrix_ideals.pfaffian(6, 4)
    orders = ("diagonal", "antidiagonal")
    assert [minors.is_crystalline(order=order) for order in orders] == [True, False]
    assert [pfaffians.is_crystalline(order=order) for order in orders] == [False, True]
    assert minors.is_crystalline(order="antidiagonal", certificate=True)[1].verify()
    weights = [[-((i - j) ** 2) for j in range(4)] for i in range(4)]
    assert minors.initial_ideal(weights) == minors.initial_ideal("diagonal")
    assert minors.partitions() == [[2, 2, 2]] and pfaffians.partitions() == [[1, 1, 1, 1]]
    assert pfaffians.restriction([1, 2, 4, 5, 6]) == matrix_ideals.pfaffian(5, 4)


def test_symmetric_schubert_ideals():
    family = {w: matrix_ideals.symmetric_schubert(w) for w in involutions(5, fixed_points=True)}
    usual = ("degrevlex", "antidiagonal", "diagonal")
    hard = [I for I in family.values() if not any(I.is_crystalline(order=o) for o in usual)]
    assert (len(family), len(hard)) == (26, 5)
    assert survey(dict(enumerate(hard[:2])), "levi_datum")[1] == hard[1].levi_datum()


def test_skew_schubert_ideals():
    Z = generic_skew_matrix(6)
    for w in involutions(6, fixed_points=False):
        I = matrix_ideals.skew_schubert(w)
        rank = {(i, j): sum(k <= j for k in w[:i]) for i in range(1, 7) for j in range(1, i + 1)}
        minors = [f for (i, j), r in rank.items() for f in Z[:i, :j].minors(r + 1) if f]
        assert all(f in I for f in minors) and I.is_crystalline(order="antidiagonal")
        # The ideal is radical, as its initial ideal is, and its variety is that of the minors.
        assert all(g.degree() == len(g.variables()) for g in I.initial_ideal().gens())
        assert all(f**2 in SkewMatrixIdeal(minors, 6) for f in I.gens())


def test_example_1_3():
    R = PolynomialRing(QQ, 6, "w")
    w = R.gens()
    I = SymmetricMatrixIdeal(matrix([w[:3], [w[1], w[3], w[4]], [w[2], w[4], w[5]]]).minors(2), 3)
    assert matrix_ideals.symmetric_determinantal(3, 2) == I and I.is_multiplicity_free()
    assert I.character(9).multiplicities() == {(2 * d, 0, 0): 1 for d in range(10)}


def test_entries_may_be_named_either_way_round():
    Z, minor = generic_matrix(4, 4), matrix_ideals.symmetric_determinantal(2, 2)
    assert SymmetricMatrixIdeal("z11*z22 - z12*z21") == minor and "z11*z22 - z21^2" in minor
    assert (
        SymmetricMatrixIdeal("x_0_0*x_1_1 - x_1_0^2")
        == SymmetricMatrixIdeal("a*c - b^2", 2)
        == minor
    )
    assert SymmetricMatrixIdeal(Z.minors(3)) == matrix_ideals.symmetric_determinantal(4, 3)
    pfaffian = Z[1, 0] * Z[3, 2] + Z[0, 2] * Z[3, 1] + Z[0, 3] * Z[1, 2]
    assert (
        SkewMatrixIdeal([pfaffian])
        == SkewMatrixIdeal(str(pfaffian))
        == matrix_ideals.pfaffian(4, 4)
    )
    assert pfaffian in matrix_ideals.pfaffian(4, 4) and str(pfaffian) in matrix_ideals.pfaffian(
        4, 4
    )
    assert SkewMatrixIdeal("z12 + z21").gens() == [] and SkewMatrixIdeal("z31", 5).shape() == (5, 5)
    K = QuadraticField(2, "r")
    assert SymmetricMatrixIdeal(generic_symmetric_matrix(2, "x", K).det() * K.gen()) == minor
    assert minor != MatrixIdeal("z11*z22 - z12*z21")


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: SkewMatrixIdeal("z11*z23"), "z11 lies on the diagonal"),
        (lambda: SkewMatrixIdeal("z11"), "z11 lies on the diagonal"),
        (lambda: SkewMatrixIdeal([generic_matrix(3, 3).det()]), "lies on the diagonal"),
        (lambda: "z22" in matrix_ideals.pfaffian(4, 4), "z22 lies on the diagonal"),
        (lambda: SkewMatrixCrystal([0, 2])([[2, 0], [0, 0]]), "zeros on its diagonal"),
        (lambda: SymmetricMatrixCrystal([0, 2])([[1, 0], [0, 1]]), "even entries on its diagonal"),
        (lambda: SymmetricMatrixCrystal([0, 2])([[0, 1], [0, 0]]), "must be symmetric"),
        (lambda: matrix_ideals.pfaffian(5, 3), "odd"),
        (lambda: matrix_ideals.symmetric_schubert("231"), "involution"),
        (lambda: matrix_ideals.skew_schubert("2341"), "involution"),
        (lambda: matrix_ideals.skew_schubert("2134"), "fixes 3"),
        (lambda: generic_skew_matrix(1), "at least 2"),
        (lambda: SymmetricMatrixIdeal("z13", 2), "rows"),
        (lambda: SymmetricMatrixIdeal([]), "pass n"),
        (lambda: SymmetricMatrixIdeal(PolynomialRing(QQ, "a,b,c,d").gens(), 2), "upper triangle"),
        (lambda: SymmetricMatrixIdeal("z12").character(1, ([0, 2], [0, 2])), "one list of cuts"),
        (lambda: SymmetricMatrixIdeal("z12").character(1, [0, 3]), "end at 2"),
        (lambda: SymmetricMatrixIdeal("z12").character(1, [0, 2]), "row and column 2"),
        (lambda: SymmetricMatrixIdeal("z12").initial_ideal([[0, 1], [2, 0]]), "upper triangular"),
        (lambda: SymmetricMatrixIdeal("z12") + SkewMatrixIdeal("z12"), "kinds"),
        (lambda: matrix_ideals.pfaffian(30, 20).gens(), "past the limit"),
    ],
)
def test_errors_name_the_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call()
