"""Characters as a ring: products, restriction and precision. Characters from bare weights."""

import warnings

import literal
import pytest
from helpers import random_stable_ideal
from sage.misc.persist import dumps, load, loads
from sage.misc.sage_unittest import TestSuite as SageTestSuite
from sage.rings.infinity import Infinity
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from saved_objects import FIXTURES

from sage_bicrystal import LeviDatum, equivariant_character, matrix_ideals
from sage_bicrystal.groups import schur


def test_products_and_restrictions_against_polynomials(rng):
    for _ in range(20):
        I = random_stable_ideal(rng)
        K, chi, largest = I.k_polynomial(), I.character(3), I.levi_datum()
        assert (K * K).expand() == K.expand() ** 2
        assert K * matrix_ideals.zero(*I.shape()).character(3) == chi
        extra = literal.random_cuts(rng, I.shape())
        levi = LeviDatum(*({*own, *more} for own, more in zip(largest, extra)))
        assert chi.restrict(levi) == I.character(3, levi)
        assert chi - I.character(3, levi) == 0 and (chi == I.character(3, levi)) == (
            levi == largest
        )


def test_precision():
    I = matrix_ideals.determinantal(2, 3, 2)
    short, long, K = I.character(2), I.character(4), I.k_polynomial()
    ring = short.parent()
    kept = [
        short + long,
        long - short,
        -short,
        3 * short,
        short * 3,
        short + 1,
        short * K,
        short**2,
    ]
    kept += [sum([long, short]), ring.sum([K, short]), loads(dumps(short))]
    kept += [short.restrict(LeviDatum.torus(2, 3)), I.cross_check(2).character()]
    assert [chi.precision() for chi in kept] == [2] * len(kept)
    assert (K * K - 1).precision() == loads(dumps(K)).precision() == Infinity
    assert short * long == (long * long).truncate(3)
    for read in (lambda: short[[3], [3]], lambda: short.coefficient(([3], [3]))):
        with pytest.warns(UserWarning, match="only through degree 2"):
            assert read() == 0
    with pytest.warns(UserWarning, match="only through degree 2"):
        short.homogeneous_component(3)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert (short[[1, 1], [1, 1]], K[[9], [9]], long[[3], [3]]) == (0, 0, 1)


def test_a_character_of_format_1_is_trusted_through_its_last_term():
    assert load(str(FIXTURES / "format1" / "character.sobj")).precision() == 4


def test_the_ring():
    chi = matrix_ideals.schubert("132").k_polynomial()
    SageTestSuite(chi.parent()).run(catch=False, raise_on_failure=True)
    with pytest.raises(ValueError, match="no subgroup"):
        chi.restrict(LeviDatum.full(3, 3))
    with pytest.raises(TypeError):
        chi * matrix_ideals.schubert("213").k_polynomial()


def test_each_degree_starts_a_line_of_its_own():
    shown = matrix_ideals.zero(3, 3).character(9)._repr_latex_()
    assert all(f"degree {d}" in shown for d in range(10))
    assert max(line.count("s_") for line in shown.split("pt]")) <= 4


def test_bare_weights_are_checked_against_every_action():
    R = PolynomialRing(QQ, "a, b, c")
    a, b, c = R.gens()
    conics = [(2, 0), (1, 1), (0, 2)]
    for discriminant in (b**2 - a * c, b**2 - 4 * a * c):
        assert equivariant_character(R.ideal(discriminant), conics, [2], 2).degree() == 5
    for generators in ([a, c], [a * c], [b**2]):
        with pytest.raises(ValueError, match="not stable; SymmetricMatrixIdeal"):
            equivariant_character(R.ideal(generators), conics, [2], 2)
    S = PolynomialRing(QQ, 6, "x")
    with pytest.raises(ValueError, match="ideal in degree 1.*not stable"):
        equivariant_character(S.ideal(S.gen(0), S.gen(2)), conics * 2, [2], 1)


@pytest.mark.parametrize(
    "cuts", [((0, 1, 2), (0, 1)), ((0, 1), (0, 1, 2, 3, 4)), ((0, 2, 3), (0, 2))]
)
def test_certificates_for_a_group_of_another_shape(cuts):
    minor, unstable = matrix_ideals.determinantal(2, 2, 2), matrix_ideals.schubert("21")
    certificates = [
        minor.is_bicrystalline(certificate=True),
        minor.is_bicrystalline(order="diagonal", certificate=True),
        unstable.is_stable(LeviDatum.full(2, 2), certificate=True),
    ]
    for _, certificate in certificates:
        ideal, _, *rest = certificate._state()
        assert certificate.verify() and not type(certificate)(ideal, cuts, *rest).verify()


def test_a_long_restriction_is_refused_before_it_starts(rng, monkeypatch):
    whole, chi = LeviDatum.full(4, 3), matrix_ideals.zero(4, 3).character(4)
    for _ in range(10):
        levi = LeviDatum(*literal.random_cuts(rng, (4, 3)))
        assert 0 < schur._least_restricted_terms(chi.counts, whole, levi) <= len(chi.restrict(levi))
    chi = matrix_ideals.zero(20, 20).character(6)
    monkeypatch.setattr(schur, "_block_restriction", None)
    with pytest.raises(ValueError, match="a lower bound on the number of terms"):
        chi.restrict(LeviDatum.torus(20, 20))
