"""The fields of coefficients: the rationals and absolute number fields."""

from __future__ import annotations

from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.rational_field import QQ

from ..support.arguments import brief
from .polynomials import Field, Polynomial


def as_field(ring: Any) -> Field:
    """Return the field in which to compute for coefficients in ``ring``."""
    if ring is QQ or ring is ZZ:
        return QQ
    if isinstance(ring, NumberField):
        if ring.is_absolute():
            return ring
        raise ValueError(
            f"Singular cannot compute over the relative {ring}; use its absolute_field()"
        )
    if not hasattr(ring, "characteristic"):
        raise TypeError(f"base_ring must be QQ, ZZ or a number field, got {brief(ring)}")
    if ring.characteristic() != 0:
        cause = "has positive characteristic, where these representations need not decompose"
    elif not ring.is_exact():
        cause = "is inexact, so Gröbner bases over it cannot be trusted"
    else:
        cause = "is not supported"
    raise ValueError(f"the coefficient ring {ring} {cause}; use QQ, ZZ or a number field")


def are_twins(first: Field, second: Field) -> bool:
    """
    Return whether two distinct number fields have the same polynomial, the same name for its root, and no embedding.

    Such *twins* arise when a field that was saved by another version of Sage is loaded. Sage has no map between them.
    """
    if first is second or QQ in (first, second):
        return False
    return (
        first.gen_embedding() is None
        and second.gen_embedding() is None
        and first.variable_name() == second.variable_name()
        and first.defining_polynomial().list() == second.defining_polynomial().list()
    )


def over_twin(polynomial: Polynomial, field: Field) -> Polynomial:
    """
    Convert a polynomial to ``field`` if its own field is a twin (see :func:`are_twins`). Otherwise return it unchanged.
    """
    if not are_twins(as_field(polynomial.base_ring()), field):
        return polynomial
    ring = polynomial.parent().change_ring(field)
    return ring({exponents: field(c.list()) for exponents, c in polynomial.dict().items()})


def common_field(first: Field, second: Field) -> Field:
    """
    Return whichever of two fields contains the other. If they are twins (see :func:`are_twins`), return the first.
    """
    for large, small in ((first, second), (second, first)):
        if large is small or large.has_coerce_map_from(small):
            return large
    if are_twins(first, second):
        return first
    raise ValueError(
        f"neither of {first} and {second} contains the other; move all coefficients to one field"
    )
