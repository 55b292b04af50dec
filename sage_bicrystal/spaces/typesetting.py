"""Monomials and polynomials as text and as LaTeX."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..rings.polynomials import Polynomial, terms_of
from ..rings.positions import position_of
from ..support.arrays import Flat
from ..support.display import variable_latex
from .spaces import Space

_SHOWN_TERMS = 8  # enough for a whole 3 by 3 determinant


def monomial_text(entries: Flat, space: Space) -> str:
    """Return a monomial as text. No polynomial is built, so the exponents may be too large for Singular."""
    return (
        "*".join(name if e == 1 else f"{name}^{e}" for name, e in zip(space.names, entries) if e)
        or "1"
    )


def polynomial_latex(terms: Sequence[tuple[Flat, Any]], space: Space) -> str:
    """Typeset a polynomial, given by its terms, with the paper's subscripts."""
    from sage.misc.latex import latex
    from sage.misc.repr import repr_lincomb

    def variable(cell: int, exponent: int) -> str:
        position = position_of(space.names[cell])
        if position is None:
            name = variable_latex(space.names[cell])
        else:
            letter, i, j = position
            name = f"{letter}_{{{i}{',' if max(i, j, *space.shape) > 9 else ''}{j}}}"
        return name if exponent == 1 else f"{name}^{{{exponent}}}"

    def monomial(entries: Flat) -> str:
        return (
            " ".join(variable(cell, exponent) for cell, exponent in enumerate(entries) if exponent)
            or "1"
        )

    if len(terms) == 1 and not any(terms[0][0]):
        return str(latex(terms[0][1]))
    return repr_lincomb(terms, is_latex=True, repr_monomial=monomial, strip_one=True)


def abridged(polynomial: Polynomial, space: Space, whole: bool, tex: bool) -> str:
    """Return a polynomial as text or LaTeX. Unless ``whole`` is true, a long one is cut after its first terms."""
    terms = terms_of(polynomial)
    shown = terms if whole else terms[:_SHOWN_TERMS]
    text = polynomial_latex(shown, space) if tex else str(space.ring(dict(shown)))
    if len(shown) < len(terms):
        text += r" + \cdots" if tex else " + ..."
    return text
