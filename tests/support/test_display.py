"""Typesetting, pictures and progress bars."""

import re
import sys
from collections import Counter

import pytest
import saved_objects
from helpers import case
from sage.misc.latex import latex

from sage_bicrystal import LeviDatum, MatrixBicrystal, TableauPairBicrystal, matrix_ideals, survey
from sage_bicrystal.crystals import pictures
from sage_bicrystal.noncommutative import SchurTensorAlgebra
from sage_bicrystal.support import progress
from sage_bicrystal.support.display import Typeset
from sage_bicrystal.support.thresholds import THRESHOLDS


def test_latex_is_balanced():
    typeset = [value for value in saved_objects.examples().values() if isinstance(value, Typeset)]
    assert len(typeset) > 20
    for value in typeset:
        for text in (str(latex(value)), value._repr_latex_()):
            plain = re.sub(r"\\[\\{}]", "", text)
            assert plain.count("{") == plain.count("}")
            assert len(re.findall(r"\\left\b", text)) == len(re.findall(r"\\right\b", text))
            assert Counter(re.findall(r"\\begin{(\w+)}", text)) == Counter(
                re.findall(r"\\end{(\w+)}", text)
            )


def test_characters_have_young_diagrams():
    chi = matrix_ideals.determinantal(2, 2, 2).character(3, part="ideal").homogeneous_component(3)
    diagram = r"s_{\begin{subarray}{l}\square\mkern-2mu\square\\\square\end{subarray}}"
    assert latex(chi) == f"{diagram}(x_{{1}},x_{{2}}) {diagram}(y_{{1}},y_{{2}})"
    assert "-z_{12} z_{21} + z_{11} z_{22}" in latex(matrix_ideals.determinantal_power(2, 2, 2, 1))


def test_only_the_screen_is_shortened():
    chi, I = (
        case("Example 1.5").character(4),
        matrix_ideals.determinantal_power(4, 4, 4, 1) + case("Example 1.5") ** 3,
    )
    assert f"({len(chi) - 60} more terms)" in repr(chi) and "more terms" in chi._repr_latex_()
    assert str(chi).count(" + ") == str(latex(chi)).count(" + ") == len(chi) - 1
    assert "more" in repr(I) and "..." not in str(I) and "dots" not in latex(I)


def colours(picture):
    return Counter(primitive.options().get("rgbcolor") for primitive in picture)


def test_a_violation_can_be_seen():
    I = case("Example 2.10")
    B = MatrixBicrystal(I.levi_datum(), 2)
    broken, closed = (
        colours(B.plot(I.initial_ideal())),
        colours(B.plot(I.initial_ideal("diagonal"))),
    )
    assert broken[pictures._VIOLATION] == 4 + 1 and closed[pictures._VIOLATION] == 0
    assert (closed[pictures._STANDARD], closed[pictures._NON_STANDARD]) == (1 + 1, 9 + 1)
    labels = {getattr(primitive, "string", None) for primitive in B.plot()}
    assert {r"$f_{1}^{\mathsf{row}}$", r"$f_{1}^{\mathsf{col}}$"} <= labels


def test_vertices_do_not_overlap():
    layout = pictures.Layout(list(TableauPairBicrystal(LeviDatum([0, 3], [0, 1, 3]), 3)))
    boxes = [(*layout.places[x], *layout.sizes[x]) for x in layout.places]
    assert len(boxes) == 165
    for k, (a, b, width, height) in enumerate(boxes):
        assert all(
            2 * abs(a - c) > width + w or 2 * abs(b - d) > height + h for c, d, w, h in boxes[:k]
        )


@pytest.mark.parametrize(
    "crystal",
    [
        lambda: matrix_ideals.determinantal(3, 3, 2).crystal(2),
        lambda: MatrixBicrystal(LeviDatum.full(4, 4), 2),
        lambda: SchurTensorAlgebra([1], 5).crystal(3),
    ],
)
def test_edge_labels_meet_nothing(crystal):
    elements = list(crystal())
    layout, picture = pictures.Layout(elements), pictures.draw(elements, None)
    labels = [(p.x, p.y) for p in picture if getattr(p, "string", "").startswith("$")]
    assert len(labels) == len(layout.edges) > 50
    boxes = [(*layout.places[x], *layout.sizes[x]) for x in elements]
    width, height = pictures.LABEL_SIZE
    for a, b in labels:
        assert all(
            2 * abs(a - c) >= width + w or 2 * abs(b - d) >= height + h for c, d, w, h in boxes
        )
        boxes.append((a, b, width, height))


def test_a_crystal_takes_sages_latex_options():
    B = MatrixBicrystal(LeviDatum.full(2, 2), 1)
    red, blue = "red,255;green,0;blue,0", "red,0;green,0;blue,255"
    coloured = B.latex(color_by_label={0: "black", 1: "red", 2: "blue"})
    assert [red in line for line in coloured.splitlines() if "row" in line] == [True, True]
    assert [blue in line for line in coloured.splitlines() if "{col}" in line] == [True, True]
    assert B.latex(color_by_label=lambda i: "red" if i == 1 else (0, 0, 1)) == coloured
    assert B.latex(color_by_label={2: "blue"}).count("color=") == 2
    assert B.latex(color_by_label=True).count("color=") == 4
    assert "color=" not in B.latex() and B.latex() == latex(B)
    assert "row" not in B.latex(edge_labels=False)
    assert r"\Vertex" in B.latex(format="tkz_graph", color_by_label={1: "red"})
    with pytest.raises(ValueError, match="colour_by_label"):
        B.latex(colour_by_label=True)
    with pytest.raises(TypeError, match="color_by_label must be"):
        B.latex(color_by_label="red")


@pytest.mark.parametrize(
    "draw",
    [
        lambda: TableauPairBicrystal(LeviDatum.full(2, 2), 2).plot(case("Example 2.10")),
        lambda: TableauPairBicrystal(LeviDatum.torus(1, 1), 0).plot(),
        lambda: case("Example 2.10").crystal(3).plot(),
        lambda: (
            case("Example 2.8")
            .is_bicrystalline(certificate=True)[1]
            .violations()[0]
            .plot(figsize=3)
        ),
        lambda: case("Example 7.18").crystal(1).connected_components()[0].plot(),
        lambda: (
            SchurTensorAlgebra([1], 3).crystal(2).plot(SchurTensorAlgebra([1], 3).exterior_ideal())
        ),
    ],
)
def test_pictures_render_without_latex(draw, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", "")
    draw().save(str(tmp_path / "picture.png"))
    assert (tmp_path / "picture.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("interactive", [False, True])
def test_progress_shows_only_when_interactive(interactive, capfd, monkeypatch):
    monkeypatch.setattr(THRESHOLDS, "progress_delay_seconds", 0)
    if interactive:
        monkeypatch.setattr(progress, "is_interactive", lambda: True)
    I = case("Example 2.8")
    I.is_bicrystalline(algorithm="gfan"), I.character(2), survey({1: I}, "shape")
    out, err = capfd.readouterr()
    assert out == "" and bool(err) == interactive
    assert all(
        (label in err) == interactive
        for label in ("Walking the fan", "Searching", "Counting", "Survey")
    )


def test_freeing_a_bar_runs_no_python_code_in_which_an_interrupt_would_be_lost():
    with progress.Progress("Counting", "steps", show=True) as line:
        line.update()
    called = []
    sys.setprofile(lambda frame, event, _: event == "call" and called.append(frame.f_code.co_name))
    try:
        del line
    finally:
        sys.setprofile(None)
    assert called == []
