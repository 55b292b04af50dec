"""Hilbert series, dimension, degree, multidegree and components, against Singular and the definitions."""

from functools import reduce
from itertools import combinations, permutations, product
from operator import and_

import pytest
from helpers import plain, random_boxes, random_stable_ideal
from sage.combinat.alternating_sign_matrix import AlternatingSignMatrices
from sage.combinat.permutation import Permutation
from sage.combinat.schubert_polynomial import SchubertPolynomialRing
from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import QuadraticField

from sage_bicrystal import MatrixIdeal, generic_matrix, matrix_ideals
from sage_bicrystal.engines import singular
from sage_bicrystal.homology import hilbert
from sage_bicrystal.homology.rank_conditions import is_unit
from sage_bicrystal.support.thresholds import THRESHOLDS

F = matrix_ideals


def random_ideal(rng):
    if rng.random() < 0.5:
        return random_stable_ideal(rng)
    return random_boxes(rng, rng.choice([(3, 3), (3, 4), (4, 4)]), knutson=rng.random() < 0.5)


def random_corner(rng, shape):
    """Rank conditions that share one corner of a submatrix."""
    m, n = shape
    a, b = rng.choice([1, 2, m]), rng.choice([1, 2, n])
    boxes = []
    for _ in range(rng.randint(2, 3)):
        i, j = rng.randint(1 if a == m else a, m), rng.randint(1 if b == n else b, n)
        size = rng.randint(1, min(abs(i - a), abs(j - b)) + 1)
        boxes.append((sorted((a, i)), sorted((b, j)), size))
    return F.contiguous(m, n, boxes)


def test_series_dimension_and_degree_are_sages(rng):
    for _ in range(40):
        I = random_ideal(rng)
        H = I.ideal().hilbert_series()
        for J in (I, plain(I)):
            assert J.hilbert_series() == H and J.hilbert_series().parent() is H.parent(), I
            assert J.dimension() == I.ideal().dimension() == H.denominator().degree(), I
            assert J.dimension() + J.codimension() == I.ideal().ring().ngens()
            assert J.degree() == abs(H.numerator()(1)), I


def test_the_series_of_minors_by_formula_is_that_of_their_initial_ideal():
    for m, n in product(range(1, 6), repeat=2):
        for k in range(1, min(m, n) + 1):
            I = F.determinantal(m, n, k)
            assert I.hilbert_series() == MatrixIdeal(I.presentation.fresh()).hilbert_series()


def test_pivots_agree_with_the_automaton(rng, monkeypatch):
    ideals = [random_ideal(rng) for _ in range(25)] + [MatrixIdeal("z11^700")]
    expected = [(plain(I).hilbert_series(), plain(I).dimension()) for I in ideals]
    monkeypatch.setattr(THRESHOLDS, "automaton_states", 0)
    monkeypatch.delattr(hilbert, "_sum_over_paths")
    for I, answers in zip(ideals, expected):
        J = MatrixIdeal(I.presentation.fresh())
        if any(J.gens()):
            assert (J.hilbert_series(), J.dimension()) == answers, I


def test_the_series_of_a_schubert_ideal_with_a_large_automaton():
    """The degree counts fans of two Dyck paths, as for any permutation 12 x w0."""
    I = F.schubert("129876543")
    assert (
        hilbert._layers(I.presentation.leading_monomials("degrevlex"), THRESHOLDS.automaton_states)
        is None
    )
    catalan = {k: ZZ(2 * k).binomial(k) // (k + 1) for k in (7, 8, 9)}
    assert I.degree() == catalan[7] * catalan[9] - catalan[8] ** 2
    assert I.hilbert_series().numerator().degree() == I.regularity()


def test_partitions_give_the_dimension_and_the_prime(rng):
    for _ in range(20):
        m, n = rng.choice([(1, 3), (2, 2), (2, 3), (3, 2)])
        shapes = [rng.choice([[], [2], [1, 1], [2, 1], [2, 2], [1, 1, 1]]) for _ in range(2)]
        k, r = rng.randint(1, min(m, n)), rng.randint(1, 2)
        I = F.isotypic(m, n, shapes[0]) + F.shape_ideal(m, n, shapes[1])
        I &= F.determinantal_symbolic_power(m, n, k, r)
        literal = MatrixIdeal(I.presentation.fresh())
        assert (I.dimension(), I.minimal_primes()) == (
            literal.dimension(),
            literal.minimal_primes(),
        )


def test_lazy_ideals_build_no_generators_for_their_primes():
    cube, orbit = F.determinantal_power(8, 8, 4, 3), F.graphic_matroid(combinations(range(5), 2))
    assert (cube.dimension(), cube.minimal_primes()) == (39, [F.determinantal(8, 8, 4)])
    assert [P.presentation for P in orbit.minimal_primes()] == [orbit.presentation]
    assert all("generators" not in vars(I.presentation) for I in (cube, orbit))


def test_the_degree_of_many_minors_is_giambellis():
    m, n, r = 20, 24, 9
    factorial = lambda k: ZZ(k).factorial()  # noqa: E731
    factors = (
        factorial(n + i) * factorial(i) / (factorial(r + i) * factorial(n - r + i))
        for i in range(m - r)
    )
    I = F.determinantal(m, n, r + 1)
    assert (I.degree(), I.dimension()) == (reduce(lambda a, b: a * b, factors), r * (m + n - r))


def test_an_inhomogeneous_ideal_has_a_dimension_and_no_series(rng):
    variables = generic_matrix(2, 2).list()
    for _ in range(20):
        generators = [
            rng.choice(variables) * rng.choice(variables) - rng.choice([1, *variables])
            for _ in range(3)
        ]
        I = MatrixIdeal(generators, (2, 2))
        assert I.dimension() == I.ideal().dimension()
    I = MatrixIdeal("z11*z22 - 1")
    for method in (I.hilbert_series, I.degree, I.multidegree):
        with pytest.raises(ValueError, match="not homogeneous"):
            method()
    with pytest.warns(UserWarning, match="placed"), pytest.raises(ValueError, match="not stable"):
        MatrixIdeal("z11 - z22").multidegree()


def test_multidegrees_give_schubert_polynomials():
    X = SchubertPolynomialRing(ZZ)
    for w in permutations(range(1, 6)):
        terms = F.schubert(w).multidegree().dict().items()
        found = {tuple(e)[:5]: c for e, c in terms if not any(tuple(e)[5:])}
        expected = X(list(w)).expand().dict().items()
        assert found == {(*e, 0, 0, 0, 0)[:5]: c for e, c in expected}, w


def test_the_multidegree_is_the_lowest_part_of_the_k_polynomial(rng):
    for I in [F.isotypic(2, 2, [3]), *(random_stable_ideal(rng) for _ in range(12))]:
        K = I.k_polynomial().expand()
        shifted = K(*(1 - x for x in K.parent().gens()))
        lowest = min(sum(e) for e in shifted.exponents())
        assert lowest == I.codimension()
        assert I.multidegree().dict() == {
            e: c for e, c in shifted.dict().items() if sum(e) == lowest
        }


def test_invariants_in_other_spaces():
    for I in (F.symmetric_schubert("1432"), F.pfaffian(5, 4), F.nilpotent_orbit([2, 1])):
        assert I.hilbert_series() == I.ideal().hilbert_series()
        assert I.dimension() == I.ideal().dimension()
        assert I.minimal_primes() == [I] and type(I.minimal_primes()[0]) is type(I)
    x1, x2, x3 = F.symmetric_determinantal(3, 2).multidegree().parent().gens()
    assert F.symmetric_determinantal(3, 2).multidegree() == 4 * (x1 + x2) * (x1 + x3) * (x2 + x3)
    assert F.pfaffian(3, 2).multidegree() == (x1 + x2) * (x1 + x3) * (x2 + x3)
    assert str(F.nilpotent_orbit([3]).multidegree()) == "6*t^3"
    origin = F.nilpotent_orbit([1, 1]).multidegree()
    a, b, t = origin.parent().gens()
    assert origin == t**2 * (t + a - b) * (t + b - a)


def test_the_components_of_a_variety_of_complexes():
    I = F.complexes([2, 2, 2])
    primes = I.minimal_primes()
    assert len(primes) == 3 and all(F.complexes([2, 2, 2], [r, 2 - r]) in primes for r in range(3))
    assert primes[0].intersection(*primes[1:]) == I


def test_the_zero_and_unit_ideals():
    for I in (F.zero(2, 3), plain(F.zero(2, 3))):
        t = I.hilbert_series().parent().gen()
        assert (I.dimension(), I.codimension(), I.degree(), I.multidegree()) == (6, 0, 1, 1)
        assert I.hilbert_series() == 1 / (1 - t) ** 6
        assert I.minimal_primes() == [I] and I.schubert_components() == [Permutation([1, 2, 3])]
    for I in (F.determinantal(2, 3, 0), MatrixIdeal("z11, z11 - 1", (2, 3))):
        assert (I.dimension(), I.codimension(), I.degree(), I.multidegree()) == (-1, Infinity, 0, 0)
        assert I.hilbert_series() == 0
        assert I.minimal_primes() == I.schubert_components() == []


def test_homogeneous_generators_need_no_basis_to_tell_the_unit_ideal(largest_basis):
    assert not is_unit(F.pfaffian(8, 4).presentation)
    assert is_unit(MatrixIdeal("z11*z12, 3", (2, 2)).presentation)
    assert largest_basis == [0]


def test_intersection():
    I, J, K = (MatrixIdeal(name, (2, 2)) for name in ("z11", "z12", "z21"))
    assert I.intersection(J) == MatrixIdeal("z11*z12", (2, 2))
    assert I.intersection(J, K) == MatrixIdeal("z11*z12*z21")
    with pytest.raises(TypeError, match="expected another"):
        I.intersection("z12")


def singular_primes(I):
    found = singular.call("minAssChar", I.ideal(), library="primdec.lib")
    return [MatrixIdeal(list(prime), I.shape()) for prime in found]


def test_minimal_primes_are_those_of_another_algorithm(rng):
    for k in range(45):
        I = random_stable_ideal(rng) if k % 3 == 0 else random_corner(rng, (4, 4))
        primes, expected = I.minimal_primes(), singular_primes(I)
        assert len(primes) == len(expected) and all(P in primes for P in expected), I
        assert all(type(P) is MatrixIdeal for P in primes)
        assert I.codimension() == min(plain(P).codimension() for P in primes)


def test_minimal_primes_of_conditions_in_disjoint_variables():
    boxes = [((1, 1), (1, 1), 1), ((1, 2), (1, 2), 2), ((4, 4), (4, 4), 1), ((3, 4), (3, 4), 2)]
    I = F.contiguous(4, 4, boxes)
    assert len(I.minimal_primes()) == 4 and reduce(and_, I.minimal_primes()) == I


def test_minimal_primes_depend_on_the_field():
    assert len(MatrixIdeal("z11^2 - 2*z12^2").minimal_primes()) == 1
    K = QuadraticField(2)
    z11, z12 = generic_matrix(1, 2, base_ring=K).list()
    primes = MatrixIdeal([z11**2 - 2 * z12**2]).minimal_primes()
    assert len(primes) == 2 and MatrixIdeal([z11 - K.gen() * z12]) in primes


def test_schubert_components_are_the_least_permutations_above_an_asm():
    n = 5

    def ranks(rows):
        return [sum(sum(row[:j]) for row in rows[:i]) for i, j in product(range(1, n), repeat=2)]

    tables = {
        w: ranks([[int(j + 1 == value) for j in range(n)] for value in w])
        for w in permutations(range(1, n + 1))
    }
    below = {
        (u, v) for u, v in product(tables, repeat=2) if all(map(int.__le__, tables[v], tables[u]))
    }
    for A in AlternatingSignMatrices(n):
        rows = [list(map(int, row)) for row in A.to_matrix()]
        bounds = ranks(rows)
        above = [w for w in tables if all(map(int.__le__, tables[w], bounds))]
        least = [w for w in above if not any((u, w) in below for u in above if u != w)]
        assert list(map(tuple, F.asm(rows).schubert_components())) == least, rows


def test_every_small_asm_ideal_is_the_intersection_of_its_components():
    for A in AlternatingSignMatrices(4):
        I = F.asm(A.to_matrix())
        components = I.schubert_components()
        assert plain(I).schubert_components() == components
        assert reduce(and_, map(F.schubert, components)) == I
        assert I.minimal_primes() == list(map(F.schubert, components))
        B = I.betti_table()
        assert (I.regularity(), I.projective_dimension()) == (B.regularity(), len(B) - 1)
        assert I.is_cohen_macaulay() == (I.codimension() == len(B) - 1)


def test_partial_permutations_are_completed():
    assert F.schubert("2143", shape=(3, 3)).schubert_components() == [Permutation([2, 1, 4, 3])]
    for m, n in combinations(range(1, 5), 2):
        for I in (F.determinantal(m, n, m), F.determinantal(n, m, 1)):
            (w,) = I.schubert_components()
            assert F.schubert(w, I.shape()) == I


@pytest.mark.parametrize("text", ["z22", "z11^2", "z11 - z12", "z11*z12", "z11 - 1"])
def test_other_ideals_have_no_schubert_components(text):
    with pytest.raises(ValueError, match="no ASM ideal"):
        MatrixIdeal(text, (2, 2)).schubert_components()
