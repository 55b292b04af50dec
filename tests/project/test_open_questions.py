"""The stored answers of the long surveys are those that the package gives, on a sample."""

import csv
import runpy
from itertools import combinations

import nbformat
import pytest
from helpers import ROOT

from sage_bicrystal.environment import Partitions

TOOL = runpy.run_path(str(ROOT / "tools" / "open_questions.py"))
SAMPLE = 4  # of each verdict


def stored(name):
    with open(ROOT / "doc" / "data" / f"{name}.csv") as file:
        heading, *rows = csv.reader(file)
    assert heading == ["label", *TOOL["SURVEYS"][name][0]]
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


def test_the_theorem_answers_where_the_search_did_not():
    answers = stored("isotypic")

    def search(family, _):
        return {k: ("timeout",) if "theorem" in answers[k][0] else answers[k] for k in family}

    assert TOOL["survey_isotypic"](search) == answers


def test_antichains():
    shapes = [shape for boxes in range(1, 5) for shape in TOOL["shapes_of"](boxes, 3)]
    subsets = (subset for size in range(len(shapes) + 1) for subset in combinations(shapes, size))
    expected = {S for S in subsets if not any(b.contains(a) for a, b in combinations(S, 2))}
    found = list(TOOL["antichains"](shapes))
    assert set(found) == expected and len(found) == len(expected)


@pytest.mark.parametrize("rows", [2, 3, 4])
def test_closure_in_dominance_by_its_definition(rows, rng):
    shapes = [shape for boxes in range(1, 6) for shape in TOOL["shapes_of"](boxes, 4)]
    seen = set()
    for least in rng.sample(list(TOOL["antichains"](shapes))[1:], 25):
        degrees = []
        for boxes in range(1, 9):
            level = TOOL["shapes_of"](boxes, rows)
            inside = [shape for shape in level if any(map(shape.contains, least))]
            pairs = [(a, b) for a in inside for b in level if b not in inside]
            is_upwards = not any(b.dominates(a) for a, b in pairs)
            degrees.append(is_upwards or not any(a.dominates(b) for a, b in pairs))
        assert TOOL["is_closed_in_dominance"](least, rows) == all(degrees)
        known = TOOL["ideal_of_shapes"](rows, least).presentation.shapes
        assert all(degrees) == (known.is_closed_under_dominance or known.is_sum_of_shape_ideals)
        seen.add(all(degrees))
    assert seen == {True, False}


@pytest.mark.parametrize(
    "name, family, question, is_quick",
    [
        ("dominance", "dominance_ideals", "verdict", lambda k: "2x2" in k and "9" not in k),
        ("type_a", "path_spaces", "count_closed_orbits", lambda k: sum(map(int, k[::2])) < 8),
        ("nilpotent", "nilpotent_ideals", "under_degrevlex", lambda k: sum(map(int, k)) < 6),
    ],
)
def test_a_sample_of_the_small_cases(name, family, question, is_quick, rng):
    answers, family = stored(name), TOOL[family]()
    assert list(answers) == list(family)
    labels = rng.sample(list(filter(is_quick, family)), SAMPLE)
    found = TOOL["answers_of"]({k: family[k] for k in labels}, TOOL[question])
    assert found == {label: answers[label] for label in labels}


def test_the_summary_on_quivers_has_the_stored_counts():
    summary = nbformat.read(ROOT / "doc" / "quiver_crystals.ipynb", 4).cells[0].source
    paths, nilpotent = stored("type_a").values(), stored("nilpotent")
    assert all(orbits == closed for orbits, closed in paths)
    assert f"All {sum(int(orbits) for orbits, _ in paths):,} orbit closures" in summary
    assert f"in {len(paths):,} spaces" in summary
    assert set(nilpotent.values()) == {("yes",)}
    assert f"All {len(nilpotent)} orbit closures" in summary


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
        f"other {count(last, 'no order')} fail",
        f"all but {count(last, 'no order by theorem')} of these",
        f"{count(stored('dominance').values(), 'no order')} ideals",
    ]
    assert [phrase for phrase in expected if phrase not in summary] == []
