"""Straightening row by row, against elimination in the whole weight space."""

import pytest
from sage.misc.verbose import set_verbose

from sage_bicrystal import generic_matrix
from sage_bicrystal.combinatorics import bitableau, rsk_operator_matrix, straighten
from sage_bicrystal.combinatorics.bitableaux import expander
from sage_bicrystal.combinatorics.straightening import Straightener
from sage_bicrystal.kernel.monomials import MonomialSet
from sage_bicrystal.spaces.generic import default_space
from sage_bicrystal.support.thresholds import THRESHOLDS


def test_rows_against_elimination(rng):
    for _ in range(60):
        space = default_space((rng.randint(1, 4), rng.randint(1, 4)))
        cells = rng.choices(range(space.size), k=rng.randint(0, 6))
        weight = space.weight_of(tuple(map(cells.count, range(space.size))))
        basis = list(space.monomials(MonomialSet(space.size), weight=weight))
        f = {entries: space.field(rng.choice((-2, -1, 1))) for entries in rng.choices(basis, k=4)}
        straightener = Straightener(space, expander(space))
        assert straightener.by_rows(f) == straightener.by_elimination(f, basis)


def test_a_few_bitableaux_in_a_large_weight_space():
    def expansion(f):
        return {(str(P), str(Q)): c for (P, Q), c in straighten(f).items()}

    column = [[i] for i in range(1, 8)]
    assert expansion(generic_matrix(7, 7).det()) == {(str(column), str(column)): 1}
    P, Q = [[1, 2, 5], [3, 6], [4, 8], [7]], [[1, 4, 6], [2, 5], [3, 7], [8]]
    row = [list(range(1, 9))]
    assert expansion(3 * bitableau(P, Q) - bitableau(row, row)) == {
        (str(P), str(Q)): 3,
        (str(row), str(row)): -1,
    }


def test_the_method_is_reported(monkeypatch, capsys):
    set_verbose(1)
    try:
        eliminated = straighten("z12*z21")
        assert "straighten: Gaussian elimination" in capsys.readouterr().out
        monkeypatch.setattr(THRESHOLDS, "straightening_elimination", 0)
        assert straighten("z12*z21") == eliminated
        assert "straighten: one row of the tableaux" in capsys.readouterr().out
    finally:
        set_verbose(0)


def test_a_large_weight_space_is_refused_before_it_is_listed():
    # Listing these 12! monomials would run into the limit on the length of a list instead.
    with pytest.raises(ValueError, match="entries in the matrix of a weight space"):
        rsk_operator_matrix([1] * 12, [1] * 12)
