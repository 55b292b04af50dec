"""What a real Jupyter kernel sends to the browser for each public object."""

import re

import nbformat
import pytest
import saved_objects
from helpers import ROOT
from notebooks import run

from sage_bicrystal.support import storage
from sage_bicrystal.support.display import Typeset

EXAMPLES = saved_objects.all_examples()

START = f"""
from sage_bicrystal.environment import *
%load_ext sage.repl.ipython_extension
import sys, time, warnings
sys.path.append({str(ROOT / "tests" / "common")!r})
import saved_objects
with warnings.catch_warnings():
    warnings.simplefilter("ignore")  # one example is a survey with a bad ideal
    examples = saved_objects.all_examples()
I, J = matrix_ideals.determinantal(2, 2, 2), MatrixIdeal("z11*z23 - z13*z21")
"""

# Calls whose results belong to Python or to Sage, with a part of what must be typeset.
TYPESET = {
    "I.is_bicrystalline(certificate=True)": r"\text{True},\quad \operatorname{init}",
    "matrix_ideals.determinantal(4, 4, 3).is_bicrystalline(certificate=True)": r",\\ & z_{",
    "J.is_bicrystalline(certificate=True)": r"\text{False},\\",
    "J.is_stable(LeviDatum.full(2, 3), certificate=True)": r"\text{adding column",
    "I.is_in_krs(2, certificate=True)": r"\text{True through degree 2},\quad \text{None}",
    "I.minimal_primes()": r"\bigl[ \langle",
    "I.crystal(1).character()": r"\square\end{subarray}} \otimes s_",
    "matrix_ideals.complexes([2, 2, 2]).character(1).to_weyl_character()": "s_{(0,-1)}",
}
# These stay text, as Sage's LaTeX for them is not for a browser, or they are none of our business.
PLAIN = [
    "I.crystal(1)",
    "I.crystal(1).tensor(I.crystal(1))",
    "rsk([[1, 2], [0, 1]])[0]",
    "I.partitions()[0]",
    "(1, 'one', I)",
    "[True, 2]",
    "WeylCharacterRing('A1xB2').one()",
]
SLOW = "_ = survey({k: I for k in range(2)}, lambda I: time.sleep(1), workers=1)"
FORCED = "for _ in range(3): survey({1: I}, 'shape', progress=True)"
NESTED = """
from sage_bicrystal.support.progress import Progress
with Progress("Outer", "steps", show=True), Progress("Inner", "steps", show=True):
    pass
"""
PICTURE = "I.crystal(1).plot()"

# Each of these was seen to typeset in Jupyter and in the manual. Look at a new one there before you add it.
ENVIRONMENTS = {"array", "cases", "smallmatrix", "subarray"}
COMMANDS = r"""
    begin end left right bigl bigr displaystyle scriptstyle text mathbb mathsf operatorname frac boxed phantom hline
    quad mkern langle rangle ldots cdots vdots colon square varnothing times otimes subseteq ni notin leq geq equiv
    pmod xrightarrow lambda mu
"""


@pytest.fixture(scope="module")
def shown():
    """The outputs of each cell, by its source."""
    cells = [START, *(f"examples[{name!r}]" for name in EXAMPLES)]
    cells += [*TYPESET, *PLAIN, SLOW, FORCED, NESTED, PICTURE]
    worksheet = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
    run(worksheet)
    return {cell.source: cell.outputs for cell in worksheet.cells}


def formats(outputs):
    """The formats of a cell's one result. A busy machine may leave an erased progress bar before it."""
    (result,) = (output for output in outputs if output.get("data") != {"text/plain": ""})
    assert result.output_type == "execute_result"
    return result.data


def assert_typesets(text):
    assert set(re.findall(r"\\begin{(\w+)}", text)) <= ENVIRONMENTS
    assert set(re.findall(r"\\([A-Za-z]+)", text.replace(r"\\", " "))) <= set(COMMANDS.split())
    assert text.count("$") == 2


def test_the_examples_cover_the_saved_classes():
    typeset = {cls for cls in storage.CLASSES.values() if issubclass(cls, Typeset)}
    values = [*EXAMPLES.values(), *EXAMPLES["not_for_any_order"].violations()]
    values += [value.levi_datum() for value in values if hasattr(value, "betti_table")]
    assert [cls for cls in typeset if not any(isinstance(value, cls) for value in values)] == []


@pytest.mark.parametrize("name", EXAMPLES)
def test_each_object_displays(name, shown):
    data = formats(shown[f"examples[{name!r}]"])
    assert data["text/plain"].split() == repr(EXAMPLES[name]).split()
    assert ("text/latex" in data) == isinstance(EXAMPLES[name], Typeset)
    assert_typesets(data.get("text/latex", "$$"))


@pytest.mark.parametrize("cell", TYPESET)
def test_pairs_lists_and_weyl_characters_typeset(cell, shown):
    text = formats(shown[cell])["text/latex"]
    assert TYPESET[cell] in text
    assert_typesets(text)


@pytest.mark.parametrize("cell", PLAIN)
def test_what_cannot_be_typeset_is_text(cell, shown):
    assert "text/latex" not in formats(shown[cell])


def test_a_picture_shows(shown):
    assert "image/png" in formats(shown[PICTURE])


@pytest.mark.parametrize("cell, lines", [(SLOW, 1), (FORCED, 1), (NESTED, 2)])
def test_a_finished_bar_leaves_no_error_strip(cell, lines, shown):
    left = [(output.output_type, output.get("data")) for output in shown[cell]]
    assert left == [("display_data", {"text/plain": ""})] * lines


def test_a_long_failure_is_wrapped(shown):
    text = formats(shown["examples['survey']"])["text/latex"]
    assert "FAILED" in text and max(map(len, re.findall(r"\\text{([^{}]*)}", text))) <= 70
