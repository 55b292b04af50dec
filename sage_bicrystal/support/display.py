"""
Text, LaTeX and HTML for results. The LaTeX needs only ``amsmath`` and ``amssymb``, so MathJax can typeset it too.

Text that comes from the user, such as a label, an error message or a repr with names of variables, must pass through
:func:`words_latex` or :class:`TextTable`. It is then displayed as it is, and never read as markup.
"""

from __future__ import annotations

import html
import re
import sys
from collections.abc import Callable, Sequence
from numbers import Number
from typing import Any

from sage.misc.latex import latex, latex_variable_name
from sage.misc.table import table

SHOWN_ITEMS = 12  # a repr lists this many items, which is about two lines of generators
_LARGEST_DIAGRAM = 12  # boxes; as a subscript, a larger diagram is harder to read than its parts

# The number of characters of LaTeX for monomials that fill a worksheet's line. Not every browser breaks formulas.
LINE_OF_MONOMIALS = 170

# How to write each special character of LaTeX, in math mode and in text mode.
_LATEX = {
    "\\": (r"\backslash ", r"\textbackslash{}"),
    "^": (r"\hat{\ }", r"\textasciicircum{}"),
    "~": (r"\sim ", r"\textasciitilde{}"),
    "<": ("< ", r"\textless{}"),
    ">": ("> ", r"\textgreater{}"),
    "|": (r"\vert ", r"\textbar{}"),
    **{c: ("\\" + c, "\\" + c) for c in "#$%&_{}"},
    "": ("", "{}"),  # between two characters that would form a ligature, such as a dash
}
_SPECIAL = re.compile(r"[\\^~<>|#$%&_{}]|(?<=-)(?=-)|(?<=')(?=')|(?<=[`!?])(?=`)")


class Typeset:
    """
    A mixin for objects that a worksheet typesets.

    ``_latex_`` gives the whole object, for Sage's ``latex()``. A worksheet shows ``_screen_latex``, which may be
    shorter.
    """

    def _latex_(self) -> str:
        raise NotImplementedError

    def _screen_latex(self) -> str:
        return self._latex_()

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self._screen_latex()}$"

    def _rich_repr_(self, manager: Any, **_: Any) -> Any:
        if (
            manager.preferences.text == "latex"
            and manager.types.OutputHtml in manager.supported_output()
        ):
            # Sage recovers the LaTeX from this HTML, and undoes only this one escape.
            formula = self._screen_latex().replace("<", "&lt;")
            return manager.types.OutputHtml(rf"<html>\(\displaystyle {formula}\)</html>")
        return None


def screen_latex(value: Typeset) -> str:
    """Return the possibly shortened LaTeX that a worksheet shows for an object, to embed in another object's LaTeX."""
    return value._screen_latex()


def shortened(
    items: Sequence[Any], show: Callable[[Any], str], most: int | None, tex: bool = False
) -> list[str]:
    """
    Apply ``show`` to the first ``most`` items, or to all. If items are left, add an entry that gives their number.
    """
    shown = [show(item) for item in items[:most]]
    rest = len(items) - len(shown)
    if rest:
        shown.append(rf"\ldots \text{{ ({rest} more)}}" if tex else f"... ({rest} more)")
    return shown


def listing(
    items: Sequence[Any],
    show: Callable[[Any], str],
    most: int | None = SHOWN_ITEMS,
    tex: bool = False,
) -> str:
    """Return the entries from :func:`shortened`, joined by commas, as text or with ``tex`` as LaTeX."""
    return (r",\ " if tex else ", ").join(shortened(items, show, most, tex))


def broken_listing(start: str, listed: str) -> str:
    """Return a LaTeX array with ``start`` on the left, and on the right a :func:`listing` that is broken into lines."""
    first, *rest = listed.split(r",\ ")
    lines = [first]
    for item in rest:
        if len(lines[-1]) + len(item) > LINE_OF_MONOMIALS:
            lines.append(item)
        else:
            lines[-1] += rf",\ {item}"
    return rf"\begin{{array}}{{ll}} {start} & " + r",\\ & ".join(lines) + r"\end{array}"


def grid_text(rows: Sequence[Sequence[int]]) -> str:
    """Return a matrix or a tableau on one line."""
    return str([list(row) for row in rows])


def matrix_latex(rows: Sequence[Sequence[int]]) -> str:
    """Return a small matrix in square brackets."""
    body = r" \\ ".join(" & ".join(map(str, row)) for row in rows)
    return rf"\left[\begin{{smallmatrix}} {body} \end{{smallmatrix}}\right]"


def diagram_latex(partition: Sequence[int]) -> str:
    """Return a Young diagram to use as a subscript. A large partition is written as its parts instead."""
    if sum(partition) > _LARGEST_DIAGRAM:
        return f"({','.join(map(str, partition))})"
    body = r"\\".join(r"\mkern-2mu".join([r"\square"] * part) for part in partition)
    return rf"\begin{{subarray}}{{l}}{body}\end{{subarray}}"


def tableau_latex(rows: Sequence[Sequence[int]]) -> str:
    """Return a tableau in English notation."""
    if not rows:
        return r"\varnothing"
    widest = max(max(row) for row in rows)
    cells = (
        [r"\phantom{0}" * (len(str(widest)) - len(str(entry))) + str(entry) for entry in row]
        for row in rows
    )
    body = r"\\[-2pt]".join(
        r"\mkern-0.7mu".join(rf"\boxed{{{cell}}}" for cell in row) for row in cells
    )
    return rf"\begin{{array}}{{l}}{body}\end{{array}}"


def words_latex(text: str) -> str:
    r"""
    Return LaTeX for math mode that displays any text literally. Each run of white space becomes one space.

    MathJax may not expand commands inside ``\text``, so special characters are written between the ``\text`` groups.
    """
    inside = _SPECIAL.sub(lambda found: rf"}}{_LATEX[found[0]][0]}\text{{", _one_line(text))
    return rf"\text{{{inside}}}"


def variable_latex(name: str) -> str:
    """Return a variable's name as Sage typesets it. A name such as ``x_``, which Sage would garble, is kept as text."""
    return latex_variable_name(name) if all(name.split("_")) else f"{{{words_latex(name)}}}"


def _one_line(text: str) -> str:
    """Return text with single spaces for white space, and with Python's escapes for other unprintable characters."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in " ".join(text.split()))


def _holds_text(value: Any) -> bool:
    """Return whether a value is or contains a string, or another object that has no LaTeX of its own."""
    if hasattr(value, "_latex_") or value is None or isinstance(value, Number):
        return isinstance(value, type)
    if isinstance(value, (list, tuple, dict)):
        return any(map(_holds_text, value.items() if isinstance(value, dict) else value))
    return True


def _cell_latex(value: Any) -> str:
    """Return a cell of a ``tabular``, which is in text mode."""
    if not _holds_text(value):
        return f"${latex(value).strip()}$"
    text = _SPECIAL.sub(lambda found: _LATEX[found[0]][1], _one_line(str(value)))
    # At the start of a row, LaTeX would read these two as arguments of the line break before it.
    return "{}" + text if text.startswith(("[", "*")) else text


def _cell_html(value: Any) -> str:
    """Return a cell of an HTML table. It has no dollar sign, which Sage would take for the start of a formula."""
    if not _holds_text(value):
        return rf"\({html.escape(latex(value), quote=False)}\)".replace("$", "&#36;")
    text = html.escape(_one_line(str(value)), quote=False)
    # MathJax finds no formula whose delimiters stand in different elements.
    return re.sub(r"[$\\]", lambda found: f"<span>&#{ord(found[0])};</span>", text)


class TextTable(table):
    """A Sage table whose strings stay text in HTML and LaTeX. Sage's own class copies them into the markup."""

    def __init__(self, rows: Sequence[Sequence[Any]], **options: Any) -> None:
        super().__init__(rows, **options)
        self._cells = rows

    def _escaped(self, cell: Callable[[Any], str]) -> Any:
        """Return a plain Sage table with the same options, and with ``cell`` applied to each entry."""
        return table([list(map(cell, row)) for row in self._cells], **self.options())

    def _latex_(self) -> str:
        return self._escaped(_cell_latex)._latex_()

    def _html_(self) -> str:
        return self._escaped(_cell_html)._html_()

    def transpose(self) -> TextTable:
        """Return the table with its rows and columns exchanged."""
        return TextTable(list(zip(*self._cells)), **super().transpose().options())


def ipython_shell() -> Any:
    """Return the running IPython shell, or ``None``, without importing IPython."""
    ipython = sys.modules.get("IPython")
    return ipython.get_ipython() if ipython else None


def in_worksheet() -> bool:
    """Return whether this is a Jupyter kernel."""
    return hasattr(ipython_shell(), "kernel")
