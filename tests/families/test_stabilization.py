"""Stabilisation of Betti tables, against known thresholds and a search through all pairings."""

import pickle
from itertools import permutations

import pytest
from sage.combinat.partition import Partition
from sage.combinat.permutation import Permutation

from sage_bicrystal import betti_stabilization, matrix_ideals
from sage_bicrystal.families import stabilization


@pytest.mark.parametrize(
    "w, weak, strong",
    [("321", [0, 0, 0, 0], [0, 0, 0, 1]), ("4231", [0, 1, 1, 1, 1, 0], [0, 1, 1, 2, 2, 1])],
)
def test_known_thresholds(w, weak, strong):
    S = betti_stabilization(w, steps=3)
    assert [S.weak_threshold(i) for i in range(len(weak))] == weak
    assert [S.strong_threshold(i) for i in range(len(weak))] == strong
    assert (S.weak_threshold(), S.strong_threshold()) == (max(weak), max(strong))
    assert betti_stabilization(w, steps=max(strong)).strong_threshold() is None


def test_tables_are_those_of_the_whole_square():
    for w in permutations(range(1, 5)):
        for k, B in enumerate(betti_stabilization(w, 1).tables()):
            shifted = Permutation([*range(1, k + 1), *(value + k for value in w)])
            assert B.ranks() == matrix_ideals.schubert(shifted).betti_table().ranks()
            cuts = [[0, *(v.descents() or [1])] for v in (shifted, shifted.inverse())]
            assert list(map(list, B.levi_datum())) == cuts


def is_pair(first, second):
    def grows(old, new):
        side = Partition(old).frobenius_rank()
        return not old or sorted([*old, side], reverse=True) == list(new)

    (lam, mu, rest), c = first
    (new_lam, new_mu, new_rest), new_c = second
    return (rest, c) == (new_rest, new_c) and grows(lam, new_lam) and grows(mu, new_mu)


def pair_off(earlier, later):
    """Try every partner for the first irreducible."""
    if not earlier:
        return not later
    partners = (k for k, other in enumerate(later) if is_pair(earlier[0], other))
    return any(pair_off(earlier[1:], later[:k] + later[k + 1 :]) for k in partners)


def test_the_strong_test_finds_a_pairing_if_there_is_one():
    seen = set()
    for w in permutations(range(1, 5)):
        columns = list(map(stabilization._columns, betti_stabilization(w).tables()))
        for before, after in zip(columns, columns[1:]):
            for earlier, later in zip(before, after):
                expected = pair_off(list(earlier.items()), list(later.items()))
                assert stabilization._passes_strongly(earlier, later) == expected, w
                seen.add((expected, len(earlier) == len(later)))
    assert seen == {(True, True), (False, True), (False, False)}


def test_an_empty_partition_does_not_take_a_partner_that_is_needed():
    earlier = {((), (), (1, 1)): 1, ((1,), (1,), (1, 1)): 1}
    needed, spare = ((1, 1), (1, 1), (1, 1)), ((2,), (2,), (1, 1))
    assert stabilization._passes_strongly(earlier, {needed: 1, spare: 1})
    assert not stabilization._passes_strongly(earlier, {needed: 1, spare: 2})
    assert not stabilization._passes_strongly(earlier, {needed: 1, ((2,), (2,), (0, 0)): 1})


def test_the_identity_is_stable():
    S = betti_stabilization([1, 2])
    assert (S.weak_threshold(), S.strong_threshold(0), len(S.tables())) == (0, 0, 3)


def test_it_is_saved_whole():
    S = betti_stabilization("2143", 1)
    loaded = pickle.loads(pickle.dumps(S))
    assert loaded == S != betti_stabilization("2143") and repr(loaded) == repr(S)


@pytest.mark.parametrize(
    "call, words",
    [
        (lambda: betti_stabilization("322"), "w"),
        (lambda: betti_stabilization([]), "the permutation w is empty"),
        (lambda: betti_stabilization("321", 0), "steps"),
        (lambda: betti_stabilization("321", 40), "variables in the last table.*lower steps"),
        (lambda: betti_stabilization("21").weak_threshold(2), "column i"),
        (lambda: betti_stabilization("21").strong_threshold(-1), "column i"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(ValueError, match=words):
        call()
