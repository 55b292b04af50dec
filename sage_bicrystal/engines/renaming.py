"""
The names under which Singular sees variables and number fields.

Singular's libraries are interpreted, and look names up in the current ring. A variable named ``det`` or a root named
``n`` makes them fail or answer wrongly, as does a root that has the name of a variable. So the worker replaces each
ring and number field that it receives by a copy with safe names. Distinct rings have distinct copies, which lets
:mod:`.transport` send each result back in the caller's ring.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from ..rings.polynomials import Field, Polynomial, Ring, terms_of

# The package's default names are safe. They are kept, so that a new worker can use large inputs without copying them.
_DEFAULT_NAME = re.compile(r"z[0-9]{2}|z[0-9]+_[0-9]+")

# For the id of a number field: the field itself, which keeps the id taken, and its copy.
_fields: dict[int, tuple[Field, Field]] = {}


def safe_field(field: Field) -> Field:
    """Return ``QQ`` unchanged, or a copy of a number field whose root is named ``r_0``, ``r_1`` and so on."""
    if field is QQ:
        return QQ
    if id(field) not in _fields:
        from sage.rings.number_field.number_field import NumberField

        copy = NumberField(field.defining_polynomial(), f"r_{len(_fields)}", check=False)
        _fields[id(field)] = field, copy
    return _fields[id(field)][1]


def ring_with_safe_names(field: Field, names: Sequence[str], order: Any) -> Ring:
    """Return a polynomial ring in which each name but a default one is spelled in hexadecimal: ``a`` as ``v_61``."""
    safe = [name if _DEFAULT_NAME.fullmatch(name) else f"v_{name.encode().hex()}" for name in names]
    return PolynomialRing(field, len(safe), safe, order=order)


def safe_ring(ring: Ring) -> Ring:
    """Return the copy of a ring with safe names for its variables and its field's root."""
    field, names = ring.base_ring(), ring.variable_names()
    if field is QQ and all(map(_DEFAULT_NAME.fullmatch, names)):
        return ring
    return ring_with_safe_names(safe_field(field), names, ring.term_order())


def copied_to(polynomial: Polynomial, ring: Ring) -> Polynomial:
    """Return a polynomial as an element of ``ring``, which must be the :func:`safe_ring` of its parent."""
    if polynomial.parent() is ring:
        return polynomial
    field = ring.base_ring()
    if field is QQ:
        return ring(dict(terms_of(polynomial)))
    return ring({exponents: field(c.list()) for exponents, c in terms_of(polynomial)})
