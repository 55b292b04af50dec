"""Sage's polynomials as lists of terms."""

from __future__ import annotations

from typing import Any

from sage.rings.polynomial.multi_polynomial_libsingular import MPolynomial_libsingular
from sage.rings.polynomial.polynomial_element import Polynomial as UnivariatePolynomial

from ..support.arrays import Flat

# Sage has no type stubs, so these names only tell the reader what is meant.
Polynomial = Any
RationalFunction = Any
Scalar = Any
Ring = Any
Field = Any


def terms_of(polynomial: Polynomial) -> list[tuple[Flat, Any]]:
    """Return the pairs of exponents and coefficient. In several variables, the leading term comes first."""
    if isinstance(polynomial, UnivariatePolynomial):
        return [
            ((int(exponent),), coefficient) for exponent, coefficient in polynomial.dict().items()
        ]
    if not polynomial:
        return []
    return list(zip(polynomial.exponents(as_ETuples=False), polynomial.coefficients()))


def degree_of(polynomial: Polynomial) -> int:
    """Return the total degree. Sage's ``degree()`` is weighted under some term orders."""
    if isinstance(polynomial, MPolynomial_libsingular):
        return int(polynomial.total_degree(True))
    return max((sum(exponents) for exponents, _ in terms_of(polynomial)), default=-1)


def packed(polynomial: Polynomial) -> tuple[Any, ...]:
    """
    Return a polynomial as plain data for saving: for each term, its pairs (variable, exponent) and its coefficient.
    """
    return tuple(
        (tuple((k, e) for k, e in enumerate(entries) if e), c)
        for entries, c in terms_of(polynomial)
    )
