"""The worksheets run, through a real Jupyter kernel, and show what they store."""

import copy
import os
import re
import runpy
from unittest import mock

import nbformat
import pytest
from cysignals.signals import init_cysignals
from helpers import ROOT, python_command

TOOL = runpy.run_path(str(ROOT / "tools" / "worksheets.py"))
NAMES = sorted(path.stem for path in (ROOT / "doc").glob("*.ipynb"))


def run(worksheet):
    """Run a worksheet on the package under test."""
    try:
        with mock.patch.dict(os.environ, python_command("")["env"]):
            TOOL["run"](worksheet)
    finally:
        init_cysignals()  # the client resets this process's handler of interrupts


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
