"""Depth, the Gorenstein property, Hilbert polynomials, radicals and primality, against Singular."""

from itertools import permutations

import pytest
from helpers import random_boxes, random_stable_ideal
from sage.combinat.alternating_sign_matrix import AlternatingSignMatrices
from sage.rings.infinity import Infinity
from sage.rings.number_field.number_field import QuadraticField
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.rational_field import QQ

from sage_bicrystal import (
    MatrixIdeal,
    QuiverSpace,
    SkewMatrixIdeal,
    SymmetricMatrixIdeal,
    generic_matrix,
    matrix_ideals,
)
from sage_bicrystal.engines import singular

F = matrix_ideals


def catalog():
    yield from (F.determinantal(m, n, k) for m, n, k in [(2, 2, 2), (2, 3, 2), (2, 3, 1)])
    yield from (F.symmetric_determinantal(n, 2) for n in (3, 4))
    yield from (F.pfaffian(5, 4), F.pfaffian(4, 4) ** 2, F.symmetric_determinantal(3, 2) ** 2)
    yield from (F.isotypic(2, 2, shape) for shape in ([2], [2, 1], [2, 2]))
    yield from (F.nilpotent_orbit(shape) for shape in ([2], [2, 1], [3]))
    yield from (F.skew_schubert(w) for w in ("4321", "351624", "216543", "465132"))
    yield from (F.complexes([2, 2, 2]), F.complexes([1, 2, 1]), F.symmetric_schubert("1432"))
    path = QuiverSpace([1, 2, 2], [(1, 2), (3, 2)])
    yield from map(path.orbit_closure, list(path.orbits())[::3])
    yield F.matroid([[1, 0, 1, 1], [0, 1, 1, 2]])


def random_forms(rng):
    """A few short forms, on which the torus need not act."""
    z = generic_matrix(2, 2).list()

    def form():
        a, b, c, d = (rng.choice(z) for _ in range(4))
        return rng.choice([a * b, a * b - c * d, a * (b + c), (a - b) ** 2 * c, a + 2 * b])

    return MatrixIdeal([form() for _ in range(rng.randint(1, 4))], (2, 2))


def homogeneous_ideals(rng):
    yield from catalog()
    yield from (F.schubert(w) for w in rng.sample(list(permutations(range(1, 6))), 8))
    yield from (F.asm(A.to_matrix()) for A in rng.sample(list(AlternatingSignMatrices(4)), 8))
    yield from (random_boxes(rng, (3, 3), knutson=False) for _ in range(8))
    yield from (random_stable_ideal(rng) for _ in range(4))
    yield from (random_forms(rng) for _ in range(25))


def total_betti_numbers(I):
    ideal = I.ideal()
    table = singular.call("betti", singular.call("mres", ideal, 0), ring=ideal.ring())
    return [total for total in map(sum, table.columns()) if total]


def test_depth_and_the_gorenstein_property(rng):
    seen = set()
    for I in homogeneous_ideals(rng):
        totals, variables = total_betti_numbers(I), I.ideal().ring().ngens()
        depth = variables - len(totals) + 1
        expected = depth == I.ideal().dimension() and totals[-1] == 1
        assert (I.depth(), I.is_gorenstein()) == (depth, expected), I
        seen.add(expected)
    assert seen == {True, False}


def test_a_symmetric_h_polynomial_is_not_enough():
    """Both quotients have the Hilbert series 1 + 2t + t^2, but the first has a socle of dimension 2."""
    assert not MatrixIdeal("z11^2, z11*z12, z12^3").is_gorenstein()
    assert MatrixIdeal("z11^2, z12^2, z11^2 + z12^2").is_gorenstein()


def test_hilbert_polynomials_give_the_late_coefficients(rng):
    for I in homogeneous_ideals(rng):
        P, series = I.hilbert_polynomial(), PowerSeriesRing(QQ, "t", 40)(I.ideal().hilbert_series())
        assert P.parent() is QQ["t"] and P.degree() == I.dimension() - 1, I
        assert [P(d) for d in range(12, 40)] == [series[d] for d in range(12, 40)], I


def check_components(I):
    """Compare with Singular's characteristic sets, an algorithm that the package does not use."""
    ideal = I.ideal()
    ring = ideal.ring()
    primes = [
        ring.ideal(list(P)) for P in singular.call("minAssChar", ideal, library="primdec.lib")
    ]
    radical = primes[0].intersection(*primes[1:]) if len(primes) > 1 else primes[0]
    assert I.radical().ideal() == radical and type(I.radical()) is type(I), I
    assert I.is_radical() == (ideal == radical), I
    assert I.is_prime() == (len(primes) == 1 and ideal == radical != ring.ideal(1)), I
    return I.is_radical(), I.is_prime()


def test_radicals_and_primality(rng):
    seen = set(map(check_components, homogeneous_ideals(rng)))
    assert seen == {(True, True), (True, False), (False, False)}


def test_pasted_ideals_that_are_recognised(all_is_large):
    Z = generic_matrix(3, 3)
    for I in (
        MatrixIdeal(Z[1:, :2].minors(2), (3, 3)),
        MatrixIdeal([Z[0, 0], Z[:2, :2].det()], (3, 3)),
        MatrixIdeal(F.isotypic(2, 2, [2, 1]).gens()),
        SymmetricMatrixIdeal(F.symmetric_determinantal(3, 2).gens()),
        SymmetricMatrixIdeal((F.symmetric_determinantal(2, 1) ** 2).gens(), 3),
        SkewMatrixIdeal((F.pfaffian(4, 4) * F.pfaffian(4, 2)).gens()),
    ):
        check_components(I)


@pytest.mark.parametrize("field", [QQ, QuadraticField(-1, "w")], ids=["QQ", "Gaussian"])
def test_inhomogeneous_ideals(field):
    a, b, c, d = generic_matrix(2, 2, base_ring=field).list()
    f = a * b - 1
    for generators, radical, is_prime in (
        ([a**2 + 1], None, field is QQ),
        ([f**2 * (c - 2), f**2 * (c - 2) * d], [f * (c - 2)], False),
        ([a - 1, b + c], None, True),
        ([a**2 + 1, b**2 + 1], None, False),
        ([a**2 + 1, b**2 - 2], None, field is QQ),
        ([f, (c - a) ** 2], [f, c - a], False),
        ([a**2 - b, a**3 - c], None, True),
    ):
        I = MatrixIdeal(generators, (2, 2))
        assert I.radical() == MatrixIdeal(radical or generators, (2, 2))
        assert (I.is_radical(), I.is_prime()) == (radical is None, is_prime)
    for method in I.depth, I.is_gorenstein, I.hilbert_polynomial:
        with pytest.raises(ValueError, match="not homogeneous"):
            method()


def test_the_zero_and_unit_ideals():
    for I in F.zero(2, 2), MatrixIdeal([], (2, 2)), F.pfaffian(4, 6):
        assert I.is_prime() and I.is_radical() and I.is_gorenstein() and I.radical() == I
        assert I.depth() == I.dimension() and I.hilbert_polynomial()(1) == I.dimension()
    for I in F.determinantal(2, 2, 0), MatrixIdeal("z11, z11 - 1"), F.pfaffian(4, 0):
        assert not I.is_prime() and I.is_radical() and I.is_gorenstein() and I.radical() == I
        assert (I.depth(), I.hilbert_polynomial()) == (Infinity, 0)


def test_theorems_need_no_basis(largest_basis):
    nilpotent, schubert = F.nilpotent_orbit([3, 2, 1]), F.schubert("147258369")
    assert nilpotent.is_prime() and nilpotent.radical() is nilpotent
    assert nilpotent.is_cohen_macaulay() and schubert.is_prime() and schubert.depth() == 72
    assert schubert.is_gorenstein() and not F.schubert("13542").is_gorenstein()
    assert not F.determinantal_power(8, 8, 4, 3).is_radical()
    assert largest_basis == [0]
    assert list(schubert.betti_table())[-1].dimension() == 1
    assert list(F.schubert("13542").betti_table())[-1].dimension() > 1
