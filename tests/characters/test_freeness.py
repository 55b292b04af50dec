"""Multiplicity-freeness by early repeats and without an order, held to characters and to the solver."""

from collections import Counter
from itertools import combinations, permutations

import pytest
from helpers import (
    case,
    changed,
    minors_with_a_gap,
    plain,
    random_congruence_ideal,
    random_generic_ideal,
)
from sage.misc.latex import latex

from sage_bicrystal import LeviDatum, MatrixIdeal, matrix_ideals
from sage_bicrystal.characters import freeness
from sage_bicrystal.decision import effort
from sage_bicrystal.support.thresholds import THRESHOLDS


def least_repeat(I, degree):
    levi, counts = I.levi_datum(), I.character(degree, algorithm="weyl").multiplicities()
    return min((levi.degree_of(w) for w, count in counts.items() if count > 1), default=None)


def degree_of(I, certificate):
    levi = I.levi_datum()
    return levi.degree_of(levi.flat_weight(certificate.weight()))


def test_early_repeats_agree_with_the_solver(rng, monkeypatch):
    sample = rng.sample(list(permutations(range(1, 6))), 25) + [(1, 2, 3, 5, 4), (1, 2, 3, 4, 5)]
    ideals = [matrix_ideals.schubert(list(w)) for w in sample]
    ideals.append(case("Example 7.18"))
    early = [I.is_multiplicity_free(certificate=True) for I in ideals]
    monkeypatch.setattr(freeness, "_early_pair", lambda *_: None)
    for I, (answer, repeat) in zip(ideals, early):
        expected, solved = I.is_multiplicity_free(certificate=True)
        assert answer == expected == I.is_multiplicity_free()
        assert answer or degree_of(I, repeat) == degree_of(I, solved)
    assert {answer for answer, _ in early} == {True, False}


@pytest.mark.parametrize("heavy", [False, True])
@pytest.mark.parametrize("draw", [random_generic_ideal, random_congruence_ideal])
def test_repeats_against_characters(rng, draw, heavy, monkeypatch):
    if heavy:  # so that each multiplicity comes from a window
        monkeypatch.setattr(THRESHOLDS, "variables_before_windows", 0)
        monkeypatch.setattr(THRESHOLDS, "cheap_basis", -1)
    monkeypatch.setattr(THRESHOLDS, "last_repeat_degree", 5)
    kinds = Counter()
    for _ in range(30 if draw is random_generic_ideal else 10):
        I = draw(rng)
        expected = least_repeat(I, 5)
        try:
            answer, repeat = I.is_multiplicity_free(certificate=True)
        except ValueError as error:
            assert expected is None and "no weight repeats through degree 5" in str(error)
            continue
        assert answer == (expected is None)
        if not answer:
            assert repeat.verify() and degree_of(I, repeat) == expected
            kinds[type(repeat).__name__] += 1
    assert kinds["RepeatedWeight"] >= 3


def test_the_whole_group_needs_no_order():
    for I in (
        matrix_ideals.isotypic(3, 3, [2, 1]),
        plain(matrix_ideals.isotypic(3, 3, [2, 1])),
        matrix_ideals.symmetric_determinantal(3, 2) ** 2,
        matrix_ideals.pfaffian(5, 4),
    ):
        assert I.is_multiplicity_free(certificate=True) == (True, None)
        assert least_repeat(I, 5) is None


def test_other_ways_to_a_yes_without_an_order():
    I, levi = matrix_ideals.isotypic(3, 3, [2, 1]), LeviDatum([0, 3], [0, 1, 3])
    assert not I.is_bicrystalline(levi) and matrix_ideals.zero(3, 3).is_multiplicity_free(levi)
    assert I.is_multiplicity_free(levi)
    minor = case("Example 2.8")
    with pytest.raises(ValueError, match="no weight repeats through degree 12"):
        minor.is_multiplicity_free()
    finite = minor + matrix_ideals.irrelevant_power(2, 3, 5)
    assert not finite.is_bicrystalline() and finite.is_multiplicity_free()


def test_the_rings_that_are_free_by_a_theorem():
    verdicts = Counter()
    for I in (
        matrix_ideals.zero(3, 4),
        matrix_ideals.symmetric_determinantal(3, 2),
        matrix_ideals.pfaffian(4, 4),
    ):
        space = I.presentation.space
        nodes = space.group.nodes
        for count in range(3):
            for kept in combinations(nodes, len(nodes) - count):
                levi = space.group.with_nodes(kept)
                verdict = freeness._is_free_by_theorem(space, levi)
                assert not verdict or freeness._has_free_ring(space, levi)
                verdicts[verdict] += 1
    assert verdicts[True] == 5 + 1 + 1


def test_a_ring_that_only_the_solver_shows_to_be_free():
    I, levi = matrix_ideals.isotypic(2, 4, [3, 1]), LeviDatum([0, 2], [0, 2, 4])
    assert not I.is_bicrystalline(levi) and I.is_multiplicity_free(levi)


@pytest.mark.parametrize(
    "build, levi, variables",
    [
        (lambda: matrix_ideals.richardson("214365", "563412"), None, 9),
        (lambda: matrix_ideals.graphic_matroid(list(combinations(range(5), 2))), None, 9),
        (lambda: minors_with_a_gap(6, 3), None, 9),
        (lambda: matrix_ideals.determinantal(20, 20, 10), ([0, 20], [0, 10, 20]), 0),
        (lambda: matrix_ideals.determinantal_power(8, 8, 3, 3), ([0, 8], [0, 4, 8]), 0),
    ],
)
def test_large_ideals_repeat_without_a_large_basis(build, levi, variables, largest_basis):
    answer, repeat = build().is_multiplicity_free(levi, certificate=True)
    assert not answer and repeat.multiplicity() == 2 and "multiplicity 2" in latex(repeat)
    assert largest_basis[0] <= variables
    # Verification works in the whole ring, but on the generators of a window.
    assert repeat.verify() and not changed(repeat, 3, 3).verify()


def test_a_repeat_spares_a_long_search(monkeypatch):
    monkeypatch.setattr(freeness, "decide", None)
    answer, repeat = matrix_ideals.richardson("132546", "645231").is_multiplicity_free(None, True)
    assert not answer and repeat.verify()


def test_a_repeat_of_a_heavy_ideal_needs_the_group_to_act():
    I = minors_with_a_gap(6, 3)
    repeat = I.is_multiplicity_free(certificate=True)[1]
    # The window of the weight does not see the missing generator.
    fewer = MatrixIdeal(I.gens()[:-1], (6, 6)).presentation
    assert effort.tries_windows_first(fewer) and not changed(repeat, 0, fewer).verify()


def test_a_repeat_by_the_weyl_rule_gives_matrices_if_an_order_exists(monkeypatch):
    monkeypatch.setattr(THRESHOLDS, "cheap_basis", -1)
    I = matrix_ideals.schubert("2143") ** 2
    repeat = I.is_multiplicity_free(certificate=True)[1]
    expected = list(I.highest_weight_matrices(*repeat.weight()))
    assert len(expected) == repeat.multiplicity() == 2 and set(repeat.matrices()) == set(expected)


def test_tampered_repeats():
    I = MatrixIdeal("z11*z23 - z13*z21", (2, 4))
    repeat = I.is_multiplicity_free(certificate=True)[1]
    assert repeat.verify() and repeat._state()[2:] == ((2, 1, 1, 1, 0, 1), 2)
    assert not changed(repeat, 3, 3).verify()
    for weight in ((2, 1, 1, 1, 1, 0), (1, 2, 1, 1, 0, 1), (2, 1, 1, 1, 0), (0,) * 6):
        assert not changed(repeat, 2, weight).verify()
    assert not changed(changed(repeat, 2, (2, 1, 1, 1, 1, 0)), 3, 1).verify()
    assert not changed(repeat, 0, matrix_ideals.determinantal(2, 4, 2).presentation).verify()
    # The counts are the same for this ideal, but the group does not act on it.
    assert not changed(repeat, 0, MatrixIdeal("z11*z23", (2, 4)).presentation).verify()
