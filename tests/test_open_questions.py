"""The stored answers of the long surveys are those that the package gives, on a sample."""

import csv
import runpy

import nbformat
import pytest
from helpers import ROOT

from sage_bicrystal.environment import Partitions

TOOL = runpy.run_path(str(ROOT / "tools" / "open_questions.py"))
SAMPLE = 4  # of each verdict


def stored(name):
    with open(ROOT / "doc" / "data" / f"{name}.csv") as file:
        heading, *rows = csv.reader(file)
    assert heading == TOOL["COLUMNS"]
    return {label: tuple(answer) for label, *answer in rows}


def sample(answers, rng):
    """Some labels of each verdict."""
    by_verdict = {}
    for label, (verdict, *_) in answers.items():
        by_verdict.setdefault(verdict, []).append(label)
    return [label for labels in by_verdict.values() for label in rng.sample(labels, SAMPLE)]


@pytest.mark.parametrize("name", ["richardson", "graphic"])
def test_a_sample_of_a_whole_family(name, rng):
    answers, family = stored(name), TOOL[f"{name}_ideals"]()
    assert list(answers) == list(family)
    labels = sample(answers, rng)
    found = TOOL["answers_of"]({k: family[k] for k in labels}, TOOL["with_smallest_window"])
    assert found == {label: answers[label] for label in labels}


def test_the_shapes_are_complete_and_the_small_ones_right():
    answers = stored("isotypic")
    replayed = TOOL["survey_isotypic"](lambda family, _: {k: answers[k] for k in family})
    assert list(replayed) == list(answers)
    shapes = [shape for boxes in range(1, 5) for shape in Partitions(boxes, max_length=2)]
    family = {k: v for shape in shapes for k, v in TOOL["isotypic_ideals"](shape) if k in answers}
    assert TOOL["answers_of"](family, TOOL["verdict"]) == {k: answers[k] for k in family}
    assert len(family) > 20


def test_the_summary_has_the_stored_counts():
    summary = nbformat.read(ROOT / "doc" / "open_questions.ipynb", 4).cells[0].source
    graphic, richardson = stored("graphic").values(), stored("richardson").values()
    last = {label.split()[0]: answer for label, answer in stored("isotypic").items()}.values()

    def count(answers, *verdicts):
        return sum(verdict.startswith(verdicts) for verdict, _, _ in answers)

    expected = [
        f"{len(graphic):,} graphs",
        f"{len(graphic) - count(graphic, 'no order')} are bicrystalline.",
        f"{len(richardson):,} for $S_5$, {count(richardson, 'no order')} are",
        f"{sum(len(rows) == len(columns) == 3 for _, rows, columns in richardson)} of these",
        f"Another {count(richardson, 'another order')} need",
        f"{len(last)} shapes",
        f"{count(last, 'antidiagonal', 'diagonal')} single rows and columns",
        f"{count(last, 'no order')} fail",
        f"{count(last, 'timeout', 'error', 'crash')} got no answer",
    ]
    assert [phrase for phrase in expected if phrase not in summary] == []
