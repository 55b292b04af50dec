"""
Jupyter worksheets: their first line, and the display of results whose classes belong to Python or to Sage.

Tuples, lists and some of Sage's objects are typeset by formatters registered with IPython. No class is changed.
"""

from __future__ import annotations

import tempfile
import warnings
from collections.abc import Callable, Mapping, Sequence
from itertools import accumulate
from numbers import Integral
from pathlib import Path
from typing import Any

from sage.structure.sage_object import SageObject

from .display import (
    SHOWN_ITEMS,
    Typeset,
    diagram_latex,
    in_worksheet,
    ipython_shell,
    screen_latex,
)

# Sage's LaTeX for tableaux and partitions uses these commands, for which MathJax shows an error.
_BEYOND_MATHJAX = (r"\multicolumn", r"\raisebox")

# A typeset character has this many Schur polynomials on a line. Above this many terms it is shown as plain text.
_FACTORS_PER_LINE, _MOST_TERMS = 15, 60


def _item_latex(item: Any) -> str | None:
    """Return the LaTeX of a result, a truth value or an integer, and ``None`` for anything else."""
    if isinstance(item, Typeset):
        return screen_latex(item)
    if item is None or isinstance(item, (bool, Integral)):
        return rf"\text{{{item}}}"
    return None


def sequence_latex(items: Sequence[Any]) -> str | None:
    """Typeset a short tuple or list that holds one of the package's results, such as an answer and its certificate."""
    if len(items) > SHOWN_ITEMS or not any(isinstance(item, Typeset) for item in items):
        return None
    cells = [cell for cell in map(_item_latex, items) if cell is not None]
    if len(cells) < len(items):
        return None
    opening, closing = "[]" if isinstance(items, list) else "()"
    if any(r"\begin{array}" in cell for cell in cells):  # these are tall, so they are stacked
        body = r"\begin{array}{l}" + r",\\[6pt] {}".join(cells) + r"\end{array}"
        return rf"$\displaystyle \left{opening} {body} \right{closing}$"
    body = r",\quad ".join(cells)  # outside \left and \right, a browser can break the line
    return rf"$\displaystyle \bigl{opening} {body} \bigr{closing}$"


def _schur_latex(parts: Sequence[int]) -> str:
    """Return the LaTeX of a Schur polynomial, indexed by its Young diagram, or by its parts if one is negative."""
    if not any(parts):
        return r"s_{\varnothing}"
    if parts[-1] < 0:
        return f"s_{{({','.join(map(str, parts))})}}"
    return f"s_{{{diagram_latex([int(part) for part in parts if part])}}}"


def weyl_character_latex(character: Any) -> str | None:
    """
    Typeset an element of a ``WeylCharacterRing`` of type A as a sum of tensor products of Schur polynomials.

    Sage's own LaTeX indexes the terms by sums of basis vectors. Return ``None`` for another type, or a long sum.
    """
    cartan_type = character.parent().cartan_type()
    factors = [cartan_type] if cartan_type.is_irreducible() else cartan_type.component_types()
    if any(factor.type() != "A" for factor in factors) or not 0 < len(character) <= _MOST_TERMS:
        return None
    cuts = [0, *accumulate(factor.rank() + 1 for factor in factors)]
    terms: list[str] = []
    for weight, c in sorted(((tuple(w.to_vector()), c) for w, c in character), reverse=True):
        if any(number != int(number) for number in (*weight, c)):
            return None
        product = r" \otimes ".join(_schur_latex(weight[a:b]) for a, b in zip(cuts, cuts[1:]))
        sign = "-" if c < 0 else "+" if terms else ""
        terms.append(f"{sign} {abs(c) if abs(c) != 1 else ''} {product}")
    step = max(1, _FACTORS_PER_LINE // len(factors))
    lines = (" ".join(terms[k : k + step]) for k in range(0, len(terms), step))
    return r"$\displaystyle \begin{array}{l}" + r"\\[4pt] {}".join(lines) + r"\end{array}$"


def _readable_latex(value: Any) -> str | None:
    """Return the LaTeX of a Sage object, or ``None`` if MathJax cannot typeset it, as for the TikZ of a crystal."""
    from sage.categories.crystals import Crystals

    if value in Crystals():
        return None
    text = value._repr_latex_() if hasattr(value, "_repr_latex_") else None
    if isinstance(text, str) and any(command in text for command in _BEYOND_MATHJAX):
        return None
    return text


def _png(picture: Any) -> bytes:
    """Return a Sage ``Graphics`` object as a PNG. Older versions of Sage display one only on the SageMath kernel."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "picture.png")
        picture.save(str(path))
        return path.read_bytes()


def install_formatters() -> None:
    """In a worksheet, register the formatters, but replace none that the user or another library has chosen."""
    if not in_worksheet():
        return
    from sage.combinat.root_system.weyl_characters import WeylCharacterRing
    from sage.plot.graphics import Graphics

    wanted: list[tuple[str, type, Callable[[Any], object]]] = [
        ("text/latex", tuple, sequence_latex),
        ("text/latex", list, sequence_latex),
        ("text/latex", WeylCharacterRing.Element, weyl_character_latex),
        ("text/latex", SageObject, _readable_latex),
    ]
    if not hasattr(Graphics, "_repr_png_"):
        wanted.append(("image/png", Graphics, _png))
    formatters = ipython_shell().display_formatter.formatters
    for kind, cls, function in wanted:
        if cls not in formatters[kind]:
            formatters[kind].for_type(cls, function)


def start_worksheet(shell: Any, package_names: Mapping[str, Any]) -> None:
    """
    Turn on Sage's syntax in an IPython shell, and define Sage's names and ``package_names``, where they are free.

    Sage's own extension overwrites every variable that has one of Sage's names, such as ``I``, so they are put back.
    """
    from sage.repl.interpreter import SagePreparseTransformer

    from . import sage_names

    names = {**vars(sage_names), **package_names}
    missing = {name for name in names if not name.startswith("_")} - set(shell.user_ns)
    shell.push({name: names[name] for name in missing}, interactive=False)
    install_formatters()
    # Sage's kernel and prompt have the preparser already. A second one would turn ``a ^^ b`` into a power.
    if SagePreparseTransformer in shell.input_transformers_post:
        return
    variables = dict(shell.user_ns)
    shell.extension_manager.load_extension("sage.repl.ipython_extension")
    shell.user_ns.update(variables)
    _warn_of_python_syntax(shell.history_manager.input_hist_raw[-1])


def _warn_of_python_syntax(cell: str) -> None:
    """Warn if the running cell has code that Sage would read differently. IPython has already read it as Python."""
    from sage.repl.preparse import preparse

    code = "\n".join(line for line in cell.splitlines() if not line.lstrip().startswith(("%", "!")))
    if preparse(code).split() != code.split():
        warnings.warn(
            "Sage's syntax starts with the next cell. The rest of this cell is plain Python, in which 2^3 is 1 and "
            "1/2 is 0.5. Put %load_ext sage_bicrystal in a cell of its own.",
            stacklevel=2,
        )
