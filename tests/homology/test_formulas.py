"""The formulas for minors and Pfaffians, against resolutions, initial ideals and each other."""

from itertools import product
from math import comb

import pytest
from sage.rings.integer_ring import ZZ

from sage_bicrystal import (
    MatrixIdeal,
    SkewMatrixIdeal,
    SymmetricMatrixIdeal,
    generic_matrix,
    generic_skew_matrix,
    generic_symmetric_matrix,
    matrix_ideals,
)
from sage_bicrystal.groups.weyl import in_schur_basis
from sage_bicrystal.homology import lascoux
from sage_bicrystal.homology.series import numerator

F = matrix_ideals
SMALL = [("symmetric_determinantal", n, k) for n in range(1, 5) for k in range(1, n + 1)]
SMALL += [("pfaffian", n, k) for n in range(2, 7) for k in range(2, n + 1, 2)]
LARGER = [("symmetric_determinantal", 5, k) for k in (2, 3, 4)] + [("pfaffian", 7, 4)]


def literal(I):
    """The same ideal, held to its Gröbner basis."""
    return type(I)(I.presentation.fresh())


def repasted(I, rng):
    """The ideal of other generators: some sums of the given ones, and a multiple."""
    gens = I.gens()
    mixed = [f + rng.randint(1, 3) * g for f, g in zip(gens, gens[1:])] + gens[-1:]
    return type(I)([*mixed, gens[0] * gens[0].parent().gen(0)], I.shape()[0])


@pytest.mark.parametrize("family, n, k", SMALL)
def test_tables_are_those_of_a_resolution(family, n, k, rng):
    I = getattr(F, family)(n, k)
    B = literal(I).betti_table(algorithm="schreyer")
    assert I.betti_table(algorithm="lascoux") == B
    assert repasted(I, rng).betti_table(algorithm="lascoux") == B
    assert (I.projective_dimension(), I.regularity()) == (len(B) - 1, B.regularity())
    assert I.is_gorenstein() == (B[len(B) - 1].dimension() == 1)
    cuts = sorted({0, n, *rng.sample(range(n), min(n, 2))})
    assert I.betti_table(cuts, "lascoux") == literal(I).betti_table(cuts, "schreyer")


@pytest.mark.parametrize("family, n, k", LARGER)
def test_tables_are_those_of_the_koszul_complex(family, n, k):
    I = getattr(F, family)(n, k)
    assert I.betti_table(algorithm="lascoux") == I.betti_table(algorithm="koszul")


@pytest.mark.parametrize("family, n, k", [*SMALL[3:], LARGER[1]])
def test_k_polynomials_are_those_of_the_initial_ideal(family, n, k):
    I = getattr(F, family)(n, k)
    ideal = I.presentation.fresh()
    weights = numerator(ideal.leading_monomials("degrevlex"), ideal.space)
    for cuts in [0, n], [0, 1, n]:
        found = I.k_polynomial(cuts)
        ring = found.parent()
        assert found == ring.from_counts(in_schur_basis(weights, ring.levi_datum().intervals))


@pytest.mark.parametrize("family, step", [("symmetric_determinantal", 1), ("pfaffian", 2)])
def test_the_hilbert_series_is_the_alternating_sum(family, step):
    """The two formulas share nothing: one comes from Bott's theorem, and the other from invariant theory."""
    t = ZZ["t"].gen()
    for n in range(2, 10):
        for k in range(step, n + 1, step):
            I = getattr(F, family)(n, k)
            B, variables = I.betti_table(), comb(n + 2 - step, 2)
            K = sum((-1) ** i * rank * t**j for (i, j), rank in B.ranks().items())
            assert I.hilbert_series() == K / (1 - t) ** variables
            assert I.is_gorenstein() == (B[len(B) - 1].dimension() == 1)


def test_large_ideals_need_no_generators():
    I, J = F.symmetric_determinantal(20, 5), F.pfaffian(30, 6)
    assert (I.projective_dimension(), I.regularity(), I.depth()) == (136, 32, 74)
    assert (J.projective_dimension(), J.regularity(), J.dimension()) == (325, 50, 110)
    # The degrees are those of Harris and Tu.
    assert I.degree() == ZZ.prod(comb(20 + a, 16 - a) for a in range(16)) / ZZ.prod(
        comb(2 * a + 1, a) for a in range(16)
    )
    assert 2**25 * J.degree() == ZZ.prod(comb(30 + a, 25 - a) for a in range(25)) / ZZ.prod(
        comb(2 * a + 1, a) for a in range(25)
    )
    assert J.betti_table(max_index=2).ranks() == {
        (0, 0): 1,
        (1, 3): comb(30, 6),
        (2, 4): 30 * comb(30, 7) - comb(30, 8),
    }
    assert (I.is_gorenstein(), J.is_gorenstein(), I.is_prime()) == (False, True, True)
    assert (I**2).radical() == I and (J**3).minimal_primes() == [J]
    assert all("generators" not in vars(K.presentation) for K in (I, J))


def test_minors_and_pfaffians_of_a_principal_submatrix():
    Z, A = generic_symmetric_matrix(5), generic_skew_matrix(7)
    pfaffians = [
        A[rows, rows].pfaffian() for rows in ([*{*range(1, 6)} - {j}] for j in range(1, 6))
    ]
    for I in SymmetricMatrixIdeal(Z[1:4, 1:4].minors(2), 5), SkewMatrixIdeal(pfaffians, 7):
        assert I.betti_table(algorithm="lascoux") == I.betti_table(algorithm="schreyer")


def test_other_ideals_are_not_taken_for_minors():
    Z = generic_symmetric_matrix(4)
    for generators in (
        Z[:2].minors(2),
        Z[[0, 1, 3], [0, 1, 3]].minors(2),
        Z.minors(2)[1:],
        [*Z.minors(3), Z[0, 0] ** 4],
        (F.symmetric_determinantal(4, 1) ** 2).gens(),
        [],
    ):
        with pytest.raises(ValueError, match="algorithm=None"):
            SymmetricMatrixIdeal(generators, 4).betti_table(algorithm="lascoux")


@pytest.mark.parametrize(
    "I", [F.determinantal(3, 5, 2), F.symmetric_determinantal(6, 3), F.pfaffian(8, 4)], ids=type
)
def test_a_part_is_cut_from_the_whole(I):
    whole, degree_of = I.betti_table().multiplicities(), I.levi_datum().degree_of
    for index, degree in product([0, 1, 4, 9, 99], [0, 3, 7, 99]):
        part = I.betti_table(algorithm="lascoux", max_index=index, max_degree=degree)
        assert part.multiplicities() == {
            (i, w): c for (i, w), c in whole.items() if i <= index and degree_of(w) <= degree
        }


def test_a_part_for_pasted_minors_needs_no_basis(largest_basis):
    I = MatrixIdeal(generic_matrix(8, 8)[1:7, 1:7].minors(3), (8, 8))
    assert I.betti_table(algorithm="lascoux", max_index=1).ranks() == {(0, 0): 1, (1, 3): 400}
    assert largest_basis == [0]


def test_terms_are_counted_before_they_are_listed():
    strands = lascoux.of_generic_minors(4, 6, 2) + lascoux.of_symmetric_minors(7, 1)
    for strand, most in product(strands, [0, 1, 3, 6, 50]):
        assert strand.number_of_terms(most) == len(list(strand.terms(most)))
    with pytest.raises(ValueError, match="134,217,728.*max_index"):
        F.pfaffian(30, 4).betti_table()
