"""Users' text stays text in every table, HTML display and LaTeX output."""

import html.parser
import re
from types import SimpleNamespace

import pytest
from helpers import ROOT
from sage.misc.latex import LatexExpr, latex
from sage.misc.persist import load
from sage.rings.integer import Integer
from sage.rings.number_field.number_field import QuadraticField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_bicrystal import (
    LeviDatum,
    MatrixIdeal,
    QuiverSpace,
    SkewMatrixIdeal,
    SymmetricMatrixIdeal,
    matrix_ideals,
    survey,
)
from sage_bicrystal.support.display import TextTable, Typeset, words_latex

TEXTS = [
    *("<b>x</b>", "$5 or 50%", "$a$ and $$b$$", r"\(x\) \begin{y} \\", "a_1^2 & #3 ~ {|}", "}{"),
    *("&lt;", "[1, 2]", "*", "a--b ``c'' !`", "<lambda>", "é", "ends in \\"),
]
ZERO = matrix_ideals.zero(1, 1)

MATH = {r"\backslash ": "\\", r"\hat{\ }": "^", r"\sim ": "~", r"\vert ": "|", "< ": "<", "> ": ">"}
MATH.update({"\\" + c: c for c in "#$%&_{}"})
WORDS = {"backslash": "\\", "asciicircum": "^", "asciitilde": "~", "less": "<", "greater": ">"}
WORDS["bar"] = "|"
PLAIN = r"[^\\^~<>|#$%&_{}]"


def read_math(source):
    """The text that LaTeX shows for a formula. Anything but text and single symbols fails."""
    token = "|".join([rf"\\text{{({PLAIN}*)}}", *map(re.escape, MATH)])
    assert re.fullmatch(f"(?:{token})*", source), source
    return re.sub(token, lambda found: MATH.get(found[0], found[1]), source)


def read_cell(source):
    """The same for a cell of a ``tabular``."""
    token = rf"\\text({'|'.join(WORDS)}){{}}|\\([#$%&_{{}}])|{{}}"
    assert re.fullmatch(f"(?:{token}|{PLAIN})*", source), source
    assert not re.search(r"^[\[*]|--|''|[`!?]`", source)
    return re.sub(token, lambda found: WORDS.get(found[1]) or found[2] or "", source)


def latex_cells(table):
    rows = str(latex(table)).splitlines()[1:-1]
    return [cell for row in rows for cell in re.sub(r" \\\\( \\hline)?$", "", row).split(" & ")]


class Page(html.parser.HTMLParser):
    """The tags of some HTML, its pieces of text, and the text of each cell."""

    def __init__(self, source):
        super().__init__()
        self.tags, self.pieces, self.cells = set(), [], []
        self.feed(str(source))

    def handle_starttag(self, tag, _):
        self.tags.add(tag)
        if tag in ("td", "th"):
            self.cells.append("")

    def handle_data(self, data):
        self.pieces.append(data)
        if self.cells:
            self.cells[-1] += data.strip("\n")


def raising(text):
    def question(_):
        raise ValueError(text)

    question.__name__ = text
    return question


def rich_html(value):
    """What Sage's own kernel gets after ``%display latex``."""
    manager = SimpleNamespace(
        preferences=SimpleNamespace(text="latex"),
        types=SimpleNamespace(OutputHtml=str),
        supported_output=lambda: [str],
    )
    return value._rich_repr_(manager)


def test_random_text_reads_back(rng):
    for _ in range(300):
        text = " ".join("".join(rng.choices("ab \\^~<>|#$%&_{}-'`![*;(", k=12)).split())
        assert read_math(words_latex(text)) == text
        table = TextTable([[text, text]])
        assert list(map(read_cell, latex_cells(table))) == Page(table._html_()).cells == [text] * 2


def test_unprintable_characters_are_spelt_out():
    assert read_math(words_latex("a\0b\x1b\n\nc")) == r"a\x00b\x1b c"


@pytest.mark.parametrize("text", TEXTS)
def test_labels_answers_errors_and_questions(text):
    answered = survey({text: ZERO, (text, 1): ZERO}, lambda _: [{1: text}], workers=1)
    failed = survey({text: ZERO}, raising(text), workers=1)
    answer, reason = str([{1: text}]), f"FAILED (error: ValueError: {text})"
    for result, cells in [
        (answered, ["label", "<lambda>", text, answer, str((text, 1)), answer]),
        (failed, ["label", text, text, reason]),
    ]:
        table = result.table()
        for shown, expected in (table, cells), (table.transpose(), cells[::2] + cells[1::2]):
            page = Page(shown._html_())
            assert page.cells == list(map(read_cell, latex_cells(shown))) == expected
            assert page.tags <= {"div", "table", "tbody", "tr", "th", "td", "span"}
            assert all(len(piece) == 1 for piece in page.pieces if "$" in piece or "\\" in piece)
        assert all(cell in str(table) for cell in cells)

        body = re.fullmatch(r"\\begin{array}{l\|l}(.*)\\end{array}", latex(result))[1]
        assert list(map(read_math, re.split(r" & | \\\\ (?:\\hline )?", body))) == cells
        page = Page(rich_html(result))
        assert page.tags == {"html"} and result._repr_latex_()[1:-1] in "".join(page.pieces)


def test_mathematics_is_still_typeset():
    cells = [LatexExpr("a<b"), (1, Integer(2) / 3), True, LeviDatum.full(1, 2)]
    table = TextTable([cells])
    assert latex_cells(table) == [f"${latex(cell)}$" for cell in cells]
    assert Page(table._html_()).cells == [rf"\({latex(cell)}\)" for cell in cells]


def faults(source):
    """What LaTeX would refuse or misprint in a formula."""
    texts = re.findall(r"\\text{((?:[^{}]|{[^{}]*})*)}", source)
    found = [text for text in texts if not re.fullmatch(f"{PLAIN}*", text)]
    bare = re.sub(r"\\[\\#$%&_{}]", "", source)
    found += re.findall(r"[#$%]|[_^]\s*(?:[_^}]|$)|_{[^{}]*}_|\^{[^{}]*}\^", bare)
    return found + ["braces"] * (bare.count("{") != bare.count("}"))


@pytest.mark.parametrize("source", [r"\text{a_1}", r"\text{1 -> 2}", "x_{1}_{2}", "x_", "5%", "{"])
def test_a_fault_is_seen(source):
    assert faults(source)


def assert_displays(value):
    assert faults(str(latex(value))) == [], value
    if isinstance(value, Typeset):
        assert faults(value._repr_latex_()[1:-1]) == [], value
        assert Page(rich_html(value)).tags == {"html"}


def test_every_saved_object():
    files = sorted((ROOT / "tests" / "fixtures").glob("format*/*.sobj"))
    values = [value for value in map(load, map(str, files)) if isinstance(value, Typeset)]
    assert len(values) > 40
    for value in values:
        assert_displays(value)


def results_of(I):
    """The objects that show the names of an ideal's variables or of its root."""
    yield I
    yield I.initial_ideal()
    decide = I.is_bicrystalline if isinstance(I, MatrixIdeal) else I.is_crystalline
    yield decide(certificate=True)[1]
    yield I.cross_check(2)


@pytest.mark.parametrize(
    "names, root",
    [
        ("x_1_1 x_1_2 x_2_1 x_2_2", "r_1_x"),
        ("top_left top_right low_left low_right", None),
        ("a_b_c a_1_2_3 b1c lambda_", "the_root"),
        ("x x_ x__ x__1", None),
        ("alpha beta1 frac end", "phi"),
    ],
)
def test_names_of_variables_and_roots(names, root):
    field = QuadraticField(2, root, latex_name=None) if root else QQ
    a, b, c, d = PolynomialRing(field, names.split()).gens()
    square = MatrixIdeal([a**2, a * b, b**2, a * d - b * c], (2, 2))
    unstable = MatrixIdeal([a * d + (field.gen() + 1) * b * c], (2, 2))
    certificate = unstable.is_stable(LeviDatum.full(2, 2), certificate=True)[1]
    for value in *results_of(square), unstable, certificate:
        assert_displays(value)
    assert len({str(latex(MatrixIdeal([x], (2, 2)))) for x in (a, b, c, d)}) == 4


def test_indices_past_nine_stay_apart():
    R = PolynomialRing(QQ, "x_1_11, x_1_12, x_2_11, x_2_12")
    assert "x_{1,11}" in latex(MatrixIdeal([R.gen()], (2, 2), layout="rows"))


def test_the_latex_of_a_root_makes_no_tag():
    root = QuadraticField(2, "r", latex_name="r_{<b>}").gen()
    I = matrix_ideals.zero(1, 2)
    x, y = I.generic_matrix().change_ring(I.ideal().ring().change_ring(root.parent())).list()
    assert_displays(MatrixIdeal([x + root * y], (1, 2)))


def test_letters_in_other_spaces():
    for I in SymmetricMatrixIdeal("ab_1_1^2", 2), SkewMatrixIdeal("ab_1_2^2", 3):
        for value in I, I.initial_ideal():
            assert_displays(value)
    for value in results_of(SymmetricMatrixIdeal("ab_1_1*ab_2_2 - ab_1_2^2", 2)):
        assert_displays(value)
    assert_displays(QuiverSpace([2], [(1, 1)]).ideal("a11^2"))


def test_the_table_of_a_character():
    cells = latex_cells(matrix_ideals.zero(1, 1).character(1).table())
    assert read_cell(cells[-3]) == "(1 | 1)"
