"""Text and LaTeX for results. The LaTeX needs only ``amsmath`` and ``amssymb``, so MathJax can typeset it too."""

from __future__ import annotations

import sys
from collections.abc import Callable, Sequence
from typing import Any

SHOWN_ITEMS = 12  # about two lines of generators
_LARGEST_DIAGRAM = 12  # boxes; a larger subscript is harder to read than its parts

# Expanding generators with more terms takes over a second, which is too long to wait for a repr.
MOST_PRINTED_TERMS = 10**6

# So many characters of LaTeX for monomials fill a line of a worksheet, which not every browser breaks by itself.
LINE_OF_MONOMIALS = 170


class Typeset:
    """An object that typesets in a worksheet. ``latex()`` gives all of it, and the screen may get less."""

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
            return manager.types.OutputHtml(
                rf"<html>\(\displaystyle {self._screen_latex()}\)</html>"
            )
        return None


def screen_latex(value: Typeset) -> str:
    """Return the LaTeX that a worksheet shows of an object, for use inside another's."""
    return value._screen_latex()


def shortened(
    items: Sequence[Any], show: Callable[[Any], str], most: int | None, tex: bool = False
) -> list[str]:
    """Show the first ``most`` items, and count the rest."""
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
    """Join what :func:`shortened` gives with commas."""
    return (r",\ " if tex else ", ").join(shortened(items, show, most, tex))


def broken_listing(start: str, listed: str) -> str:
    """Return LaTeX with ``start`` on the left, and beside it a :func:`listing` of monomials, broken into lines."""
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
    """Return a Young diagram to use as a subscript, or its parts if it is too large to take in."""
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
    """Return users' text as LaTeX that shows it, and can do nothing else."""
    special = {
        "\\": r"\backslash ",
        "^": r"\hat{\ }",
        "~": r"\sim ",
        "<": "< ",
        ">": "> ",
        "|": r"\vert ",
    }
    special.update({c: "\\" + c for c in "#$%&_{}"})
    return (
        r"\text{"
        + "".join(f"}}{special[c]}\\text{{" if c in special else c for c in " ".join(text.split()))
        + "}"
    )


def ipython_shell() -> Any:
    """Return the running IPython shell, or ``None``, without importing IPython."""
    ipython = sys.modules.get("IPython")
    return ipython.get_ipython() if ipython else None


def in_worksheet() -> bool:
    """Return whether this is a Jupyter kernel."""
    return hasattr(ipython_shell(), "kernel")
