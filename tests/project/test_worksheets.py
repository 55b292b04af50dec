"""The worksheets run, through a real Jupyter kernel, and show what they store."""

import copy
import re

import nbformat
import pytest
from helpers import ROOT
from notebooks import TOOL, run

NAMES = sorted(path.stem for path in (ROOT / "doc").glob("*.ipynb"))

FIRST_LINE = "%load_ext sage_bicrystal"


def words(text):
    """Text without the spacing and the rules of tables, which vary with the version of Sage."""
    return re.sub(r"^[-+─├┼┤]+$", "", text, flags=re.MULTILINE).split()


def differences(stored, fresh):
    """The cells whose text is not as stored. Sage's own objects are typeset only by newer versions."""

    def parts(cell, kind):
        texts = [output.get("data", {"text/plain": output.get("text")}) for output in cell.outputs]
        return [words(data[kind]) for data in texts if kind in data]

    def agree(old, new):
        if parts(old, "text/plain") != parts(new, "text/plain"):
            return False
        if len(parts(old, "image/png")) != len(parts(new, "image/png")):
            return False
        typeset = parts(old, "text/latex"), parts(new, "text/latex")
        return typeset[0] == typeset[1] or not all(typeset)

    pairs = zip(stored.cells, fresh.cells)
    return [old.source for old, new in pairs if old.cell_type == "code" and not agree(old, new)]


@pytest.mark.parametrize("name", NAMES)
def test_stored_outputs_are_fresh(name):
    stored = nbformat.read(ROOT / "doc" / f"{name}.ipynb", 4)
    fresh = copy.deepcopy(stored)
    run(fresh)
    TOOL["tidy"](fresh)
    assert differences(stored, fresh) == [], "look at the new outputs, after `make worksheets`"
    outputs = [output for cell in fresh.cells for output in cell.get("outputs", ())]
    assert [output for output in outputs if output.get("name") == "stderr"] == []
    shown = [output.get("data", {}) for output in outputs]
    assert any("text/latex" in data for data in shown)
    if name in ("tour", "paper"):
        assert any(r"\square" in data.get("text/latex", "") for data in shown)
        assert any("image/png" in data for data in shown)


def test_all_worksheets_are_found():
    assert {"tour", "paper", "open_questions", "closed_forms"} <= set(NAMES)


@pytest.mark.parametrize("kind", ["text/plain", "text/latex", "image/png"])
def test_a_stale_output_is_seen(kind):
    stored = nbformat.read(ROOT / "doc" / "tour.ipynb", 4)
    fresh = copy.deepcopy(stored)
    assert differences(stored, fresh) == []
    cell, data = next(
        (cell, output.data)
        for cell in stored.cells
        for output in cell.get("outputs", ())
        if kind in output.get("data", ())
    )
    if kind == "image/png":
        del data[kind]
    else:
        data[kind] += "1"
    assert differences(stored, fresh) == [cell.source]


@pytest.mark.parametrize("name", NAMES)
def test_each_worksheet_has_the_one_first_line(name):
    cells = nbformat.read(ROOT / "doc" / f"{name}.ipynb", 4).cells
    first, *rest = (line for c in cells if c.cell_type == "code" for line in c.source.splitlines())
    assert first == FIRST_LINE
    assert [line for line in rest if "load_ext" in line or ".environment" in line] == []


def printed(*cells):
    """What each of these cells prints, warnings included, on a new plain kernel."""
    worksheet = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
    run(worksheet)
    return ["".join(output.get("text", "") for output in cell.outputs) for cell in worksheet.cells]


def test_the_first_line_loses_nothing_if_it_comes_late():
    mine = "I, x, gamma, matrix, survey"
    *_, loading, kept, _, still_kept, syntax = printed(
        f"from sage_bicrystal import MatrixIdeal\n{mine} = MatrixIdeal('z11'), 0.5, None, [1], len",
        f"before = [{mine}]",
        FIRST_LINE,
        f"print(all(old is new for old, new in zip(before, [{mine}])))",
        "%load_ext sage.repl.ipython_extension",
        f"print(all(old is new for old, new in zip(before, [{mine}])))",
        "print(2^3/6, Partitions(4).cardinality(), matrix_ideals.zero(2, 3).levi_datum())",
    )
    assert (loading, kept, still_kept) == ("", "True\n", "True\n")
    assert syntax == "4/3 5 GL2 x GL3\n"


def test_the_first_line_warns_of_python_syntax_in_its_own_cell():
    (output,) = printed(f"{FIRST_LINE}\nprint(2^3)")
    assert "Sage's syntax starts with the next cell" in output


def test_the_first_line_adds_no_second_preparser():
    """Sage's own kernel turns its syntax on in this way, without loading its extension."""
    *_, output = printed(
        "import sage_bicrystal, sage.repl.ipython_extension as e; _ = e.SageCustomizations(get_ipython())",
        FIRST_LINE,
        "print(2 ^^ 3, matrix_ideals.zero(2, 3).levi_datum())",
    )
    assert output == "1 GL2 x GL3\n"
