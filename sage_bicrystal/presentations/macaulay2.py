"""An ideal as code for Macaulay2."""

from __future__ import annotations

from sage.rings.rational_field import QQ

from ..rings.polynomials import Polynomial, Scalar, terms_of
from ..rings.positions import position_of
from .presentation import Presentation


def macaulay2_code(ideal: Presentation) -> str:
    """Return one expression that builds the ring and the ideal. It refers to variables by number, not by name."""
    field, base = ideal.space.field, "QQ"
    if field is not QQ:
        modulus = _in_root(field.defining_polynomial().list(), "S_0")
        base = f"(toField (S -> S/({modulus}))(QQ[{_symbol(field.variable_name())}]))"
    generators = ", ".join(map(_polynomial, ideal.generators)) or "0"
    variables = ", ".join(map(_symbol, ideal.space.names))
    return f"(R -> ideal matrix(R, {{{{{generators}}}}}))({base}[{variables}])"


def _symbol(name: str) -> str:
    """
    Return Macaulay2's code for a variable's name. An underscore is an operator there, so ``x_1_2`` becomes ``x_(1,2)``.
    """
    stem, _, index = name.partition("_")
    position = position_of(name)
    if "_" in name and position:
        return '(getSymbol "{}")_({},{})'.format(*position)
    if index.isdigit():
        return f'(getSymbol "{stem}")_{int(index)}'
    return 'getSymbol "{}"'.format(name.replace("_", "'"))


def _in_root(coefficients: list[Scalar], root: str) -> str:
    """Return the polynomial in ``root`` with these coefficients."""
    return "+".join(f"({c})*{root}^{k}" if k else f"({c})" for k, c in enumerate(coefficients))


def _polynomial(f: Polynomial) -> str:
    """Return Macaulay2's code for a polynomial, in a ring that is called ``R``."""
    terms = []
    for exponents, c in terms_of(f):
        coefficient = str(c) if c in QQ else _in_root(c.list(), "(coefficientRing R)_0")
        powers = (f"*R_{cell}^{k}" for cell, k in enumerate(exponents) if k)
        terms.append(f"({coefficient})" + "".join(powers))
    return "+".join(terms)
