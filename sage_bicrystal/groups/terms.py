"""Characters as text and as LaTeX."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import groupby

from ..support.arrays import Counts, Flat
from ..support.display import diagram_latex
from .group import Group

SHOWN_TERMS = 60  # about a screenful

# MathJax breaks no lines by itself. Terms of this many characters of text fill a worksheet's cell when typeset.
_LINE_LENGTH = 84


def written_power(name: str, exponent: int, tex: bool) -> str:
    """Return ``name`` to a power, as text or as LaTeX."""
    if exponent == 1:
        return name
    return f"{name}^{{{exponent}}}" if tex else f"{name}^{exponent}"


def _schur(parts: Flat, names: list[str], tex: bool, diagrams: bool) -> str:
    """Return the text or LaTeX of a Schur polynomial in at least two variables."""
    if len(names) > 3:  # two names and an ellipsis are no shorter than three names
        names = [names[0], r"\ldots" if tex else "..", names[-1]]
    if parts[-1] >= 0:
        parts = tuple(part for part in parts if part)
    listed = ",".join(map(str, parts))
    if not tex:
        index = f"[{listed}]"
    elif diagrams and parts[-1] > 0:
        index = f"_{{{diagram_latex(parts)}}}"
    else:
        index = f"_{{({listed})}}"
    return f"s{index}({','.join(names)})"


def term_of(weight: Flat, group: Group, tex: bool = False, diagrams: bool = True) -> str:
    """Return the text or LaTeX of one irreducible character, which is a product of Schur polynomials."""
    names = [f"{x}_{{{k}}}" if tex else f"{x}{k}" for x, k in group.variables]
    factors = []
    if group.lists_degree and weight[-1]:
        factors.append(written_power("t", weight[-1], tex))
    for start, stop in group.intervals:
        parts = weight[start:stop]
        if not any(parts):
            continue
        if len(parts) == 1:
            factors.append(written_power(names[start], parts[0], tex))
        else:
            factors.append(_schur(parts, names[start:stop], tex, diagrams))
    return (" " if tex else "*").join(factors) or "1"


def in_printing_order(weights: Iterable[Flat], group: Group) -> list[Flat]:
    """Sort weights by degree, and then in decreasing lexicographic order."""
    return sorted(sorted(weights, reverse=True), key=group.degree_of)


def _summand(c: int, term: str, tex: bool, first: bool) -> str:
    """
    Return the text or LaTeX of ``c`` times a term. Unless it is the ``first`` term, a sign and a space precede it.
    """
    if term == "1":
        term = str(abs(c))
    elif abs(c) != 1:
        term = f"{abs(c)}{' ' if tex else '*'}{term}"
    if first:
        return f"-{term}" if c < 0 else term
    return f"{'-' if c < 0 else '+'} {term}"


def written_sum(
    counts: Counts, group: Group, most: int | None = None, tex: bool = False, diagrams: bool = True
) -> str:
    """Return the first ``most`` terms of a character on one line, and count the rest."""
    shown = in_printing_order(counts, group)[:most]
    pieces = [
        _summand(counts[weight], term_of(weight, group, tex, diagrams), tex, k == 0)
        for k, weight in enumerate(shown)
    ]
    if rest := len(counts) - len(shown):
        pieces.append(more_terms(rest, tex))
    return " ".join(pieces) or "0"


def more_terms(rest: int, tex: bool) -> str:
    """Return the text or LaTeX that ends a shortened sum, and says how many terms were left out."""
    return rf"+ \cdots \text{{ ({rest} more terms)}}" if tex else f"+ ... ({rest} more terms)"


def screen_lines(counts: Counts, group: Group, most: int = SHOWN_TERMS) -> str:
    """Return LaTeX for a worksheet, in which each degree starts a line and no line overflows."""
    shown = in_printing_order(counts, group)[:most]
    rows = []
    for degree, weights in groupby(shown, group.degree_of):
        lines, used = [""], 0
        for weight in weights:
            length = len(term_of(weight, group)) + len(" + ")
            if used and used + length > _LINE_LENGTH:
                lines.append("")
                used = 0
            term = term_of(weight, group, tex=True)
            lines[-1] += " " + _summand(counts[weight], term, True, weight == shown[0])
            used += length
        rows.append(rf"\scriptstyle\text{{degree {degree}}} & {{}}" + r"\\[4pt] & {}".join(lines))
    if rest := len(counts) - len(shown):
        rows.append("& {}" + more_terms(rest, tex=True))
    if not rows:
        return "0"
    return r"\begin{array}{rl}" + r"\\[10pt] ".join(rows) + r"\end{array}"
