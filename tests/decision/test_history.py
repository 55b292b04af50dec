"""What a call prints does not depend on earlier questions, and its report names the methods that ran."""

import re
from collections import Counter

import pytest
from helpers import minors_with_a_gap, pasted, random_congruence_ideal, random_generic_ideal
from sage.misc.verbose import set_verbose

from sage_bicrystal import MatrixIdeal, generic_matrix, matrix_ideals
from sage_bicrystal.kernel.echelon import Budget
from sage_bicrystal.presentations.presentation import Presentation
from sage_bicrystal.support.report import reported
from sage_bicrystal.support.thresholds import THRESHOLDS


def decide(I, **options):
    method = getattr(I, "is_bicrystalline", None) or I.is_crystalline
    return method(certificate=True, **options)[1]


QUESTIONS = [
    decide,
    lambda I: decide(I, algorithm="windows"),
    lambda I: decide(I, order="degrevlex"),
    lambda I: decide(I, order="diagonal"),
    lambda I: decide(I, levi=I.presentation.space.group),
    lambda I: decide(I, levi=I.levi_datum().with_nodes(I.levi_datum().nodes[::2])),
    lambda I: I.levi_datum(),
    lambda I: I.character(3),
    lambda I: I.groebner_basis("lex"),
    lambda I: I.initial_ideal("degrevlex"),
    lambda I: I.gens()[0] * I.gens()[-1] in I,
    lambda I: I,
]


@pytest.mark.parametrize("large", [False, True])
def test_answers_do_not_depend_on_earlier_questions(rng, large, monkeypatch):
    if large:
        for name in ("cheap_basis", "variables_before_windows", "variables_without_windows"):
            monkeypatch.setattr(THRESHOLDS, name, -1)
        for name in ("listed_minors", "listed_generators", "listed_pasted_generators"):
            monkeypatch.setattr(THRESHOLDS, name, 0)
    kinds = Counter()
    for _ in range(14):
        I = rng.choice([random_generic_ideal] * 3 + [random_congruence_ideal])(rng)
        size = I.shape() if isinstance(I, MatrixIdeal) else I.shape()[0]
        for question in rng.sample(QUESTIONS, len(QUESTIONS)):
            late, first = question(I), question(type(I)(I.gens(), size))
            assert (repr(late), str(late)) == (repr(first), str(first))
            kinds[type(late).__name__] += 1
    assert min(kinds[kind] for kind in ("NotStable", "NotForAnyOrder", "Bicrystalline")) >= 3


def test_cached_weight_spaces_do_not_stretch_the_budget_of_recognition(all_is_large, monkeypatch):
    permanents, outcomes = matrix_ideals.isotypic(2, 3, [2]), set()
    for budget in range(0, 300, 10):
        new, asked = pasted(permanents), pasted(permanents)
        assert all(f in asked for f in permanents.gens())
        with monkeypatch.context() as patch:
            patch.setattr(Presentation, "budget", lambda _, budget=budget: Budget(budget))
            kinds = {type(I.presentation.recognised()) for I in (new, asked)}
        assert len(kinds) == 1
        outcomes |= kinds
    assert len(outcomes) == 2


def central_minor(size):
    return MatrixIdeal(generic_matrix(size + 2, size + 2)[1:-1, 1:-1].det(), (size + 2, size + 2))


@pytest.mark.parametrize(
    "build, options, expected",
    [
        (lambda: matrix_ideals.determinantal(3, 3, 2), {}, "rank conditions.*closure by a theorem"),
        (lambda: matrix_ideals.determinantal_power(5, 5, 2, 2), {}, "from the partitions"),
        (lambda: pasted(matrix_ideals.determinantal(5, 5, 3)), {}, "recognised as those of rank"),
        (lambda: minors_with_a_gap(6, 3), {}, r"in the kernel; .*every order fails in the window"),
        (lambda: minors_with_a_gap(6, 3), {"order": "lex"}, "an order fails in a window"),
        (lambda: MatrixIdeal("z11*z23 - z13*z21"), {}, "z3 proposes.*in which 3 failed"),
        (lambda: MatrixIdeal("z11*z23 - z13*z21"), {"algorithm": "gfan"}, "Gfan's walk"),
        (lambda: central_minor(5), {}, "a degrevlex basis of 1 element, from 0 dominant S-pairs"),
        (lambda: central_minor(2), {"algorithm": "windows", "order": "lex"}, "in a window"),
        (lambda: MatrixIdeal("z11 + z12^2, z12"), {}, "Singular's degrevlex basis of 2 generators"),
    ],
)
def test_the_report_names_the_method(build, options, expected, capsys):
    I = build()
    set_verbose(1)
    try:
        reported(decide)(I, **options)
    finally:
        set_verbose(0)
    (line,) = capsys.readouterr().out.splitlines()
    assert re.search(expected, line)
