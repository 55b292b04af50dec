"""The kernel's fast paths against the literal definitions."""

from collections import Counter

import literal
import pytest
from helpers import generators_of
from literal import rows_of
from sage.combinat.partition import Partitions
from sage.libs.lrcalc.lrcalc import lrcoef

from sage_bicrystal import BicrystalOperator, LeviDatum, MatrixMonomialIdeal, matrix_ideals
from sage_bicrystal.combinatorics.operators import matrix_word
from sage_bicrystal.crystals import definitions
from sage_bicrystal.kernel.ballot import HighestWeights
from sage_bicrystal.kernel.hilbert import HilbertFunction
from sage_bicrystal.kernel.monomials import MonomialSet


def flat(M):
    return M and sum(M, ())


def test_operators(rng):
    for _ in range(400):
        shape = rng.randint(1, 5), rng.randint(1, 5)
        M = literal.random_matrix(rng, shape, rng.randint(0, 14))
        for op in literal.operators(([0, shape[0]], [0, shape[1]])):
            assert rows_of(BicrystalOperator(*op)(M)) == literal.apply(op, M)
            assert definitions.image(op[0], matrix_word(shape, op[1:]), flat(M)) == flat(
                literal.apply(op, M)
            )


def test_huge_entries_and_many_variables():
    big = 10**15
    assert rows_of(BicrystalOperator("f", "row", 1)([[0, big], [big - 1, 0]])) == (
        (0, big - 1),
        (big - 1, 1),
    )
    assert BicrystalOperator("f", "row", 1)([[0, big], [big, 0]]) is None
    J = MatrixMonomialIdeal(["z19_20*z20_19"], (20, 20))
    assert J.is_closed(([*range(19), 20], [*range(19), 20]))
    assert not J.is_closed(LeviDatum.full(20, 20))


def test_membership_and_minimal_generators(rng):
    for _ in range(200):
        shape, generators = literal.random_monomials(rng, 4)
        J = MatrixMonomialIdeal(generators, shape)
        minimal = {g for g in generators if not literal.member(g, set(generators) - {g})}
        assert sorted(generators_of(J)) == sorted(minimal)
        for M in (literal.random_matrix(rng, shape, rng.randint(0, 6)) for _ in range(10)):
            assert (M in J) == literal.member(M, generators)


def test_closure(rng):
    outcomes = Counter()
    for _ in range(300):
        shape, generators = literal.random_monomials(rng)
        cuts, J = literal.random_cuts(rng, shape), MatrixMonomialIdeal(generators, shape)
        if rng.random() < 0.3:
            J = J.closure(cuts)
            assert all(g in J for g in generators)
            if len(J.gens()) > 12 or any(g.degree() > 4 for g in J.gens()):
                continue
        expected = literal.violations(generators_of(J), cuts)
        closed, certificate = J.is_closed(cuts, certificate=True)
        assert closed == (not expected)
        words = [matrix_word(shape, node) for node in LeviDatum(*cuts).nodes]
        assert closed == definitions.is_closed(words, list(map(flat, generators_of(J))))
        assert certificate.verify()
        assert closed or sum(certificate.matrix().list()) == min(sum(flat(M)) for M in expected)
        outcomes[closed] += 1
    assert min(outcomes[True], outcomes[False]) > 50


def test_test_sets(rng):
    for _ in range(80):
        shape, generators = literal.random_monomials(rng)
        J = MatrixMonomialIdeal(generators, shape)
        for op in literal.operators(([0, shape[0]], [0, shape[1]]))[rng.randrange(3) :: 3]:
            expected = literal.algorithm_3_5(op, generators_of(J), shape)
            assert sorted(map(rows_of, J.test_set(op, minimal=False))) == sorted(expected)
            assert sorted(map(rows_of, J.test_set(op))) == sorted(literal.pruned(op, expected))


@pytest.mark.parametrize("budget", [56 << 20, 200], ids=["merging", "starved of memory"])
def test_enumeration_and_counts(rng, budget):
    for _ in range(120):
        shape, generators = literal.random_monomials(rng, 4 if rng.random() < 0.2 else 3)
        cuts, J = literal.random_cuts(rng, shape), MatrixMonomialIdeal(generators, shape)
        levi, degree = LeviDatum(*cuts), rng.randint(0, 4)
        everything = [M for d in range(degree + 1) for M in literal.matrices(shape, d)]
        standard = [M for M in everything if not literal.member(M, generators)]
        highest = [M for M in everything if literal.is_highest(M, cuts)]
        steps = [(side == "col", i) for _, side, i in literal.operators(cuts)]
        dominant = {
            w
            for w in map(literal.weight, everything)
            if all(w[k][i - 1] >= w[k][i] for k, i in steps)
        }
        arguments = (
            MonomialSet(shape[0] * shape[1], map(flat, generators)),
            levi.row_blocks(),
            levi.column_blocks(),
        )
        ballot = Counter(
            flat(literal.weight(M)) for M in highest if not literal.member(M, generators)
        )
        hilbert = Counter(flat(w) for w in map(literal.weight, standard) if w in dominant)
        assert HighestWeights(*arguments, degree, None, 10**6, budget).counts() == ballot
        assert HilbertFunction(*arguments, degree, None, 10**6, budget).counts() == hilbert
        assert set(map(rows_of, J.standard_matrices(degree))) == {
            M for M in standard if sum(flat(M)) == degree
        }
        for w in rng.sample(sorted(dominant), min(4, len(dominant))):
            assert (
                sum(HighestWeights(*arguments, 0, w[0] + w[1], 1, budget).counts().values())
                == ballot[flat(w)]
            )
            assert (
                sum(HilbertFunction(*arguments, 0, w[0] + w[1], 1, budget).counts().values())
                == hilbert[flat(w)]
            )
            for part in ("quotient", "ideal"):
                expected = [
                    M for M in highest if literal.weight(M) == w and (M in J) == (part == "ideal")
                ]
                found = list(map(rows_of, J.highest_weight_matrices(*w, cuts, part)))
                assert found == sorted(expected, key=lambda M: flat(M)[::-1])


def test_zero_ideal_gives_littlewood_richardson_coefficients(rng):
    """Example 4.20."""
    I, values = matrix_ideals.zero(7, 5), set()
    for _ in range(150):
        a, b = rng.randint(0, 9), rng.randint(0, 9)
        lam, mu, nu = (
            rng.choice([*iter(Partitions(size, max_length=k))])
            for size, k in ((a, 3), (b, 4), (a + b, 5))
        )
        expected = lrcoef(nu, lam, mu)
        assert I.multiplicity([lam, mu], nu, ([0, 3, 7], [0, 5])) == expected
        assert I.transpose().multiplicity(nu, [lam, mu], ([0, 5], [0, 3, 7])) == expected
        assert len(list(I.highest_weight_matrices([lam, mu], nu, ([0, 3, 7], [0, 5])))) == expected
        values.add(expected)
    assert {0, 1, 2} <= values


def test_a_large_coefficient():
    lam, nu = [20, 16, 12, 8, 4], [32, 28, 20, 16, 12, 8, 4]
    assert matrix_ideals.zero(10, 7).multiplicity([lam, lam], nu, ([0, 5, 10], [0, 7])) == 3473010


def test_counts_past_a_machine_word():
    from math import comb

    count = matrix_ideals.zero(100, 2).multiplicity([1] * 100, [50, 50], LeviDatum.torus(100, 2))
    assert count == comb(100, 50) > 2**64
    assert count == matrix_ideals.zero(2, 100).multiplicity(
        [50, 50], [1] * 100, LeviDatum.torus(2, 100)
    )
