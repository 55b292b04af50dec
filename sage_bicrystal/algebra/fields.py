"""The fields of coefficients: the rationals and absolute number fields."""

from __future__ import annotations

from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.rational_field import QQ

from ..support.arguments import brief


def as_field(ring: Any) -> Any:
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


def common_field(first: Any, second: Any) -> Any:
    """Return whichever of two fields contains the other."""
    for large, small in ((first, second), (second, first)):
        if large is small or large.has_coerce_map_from(small):
            return large
    raise ValueError(
        f"neither of {first} and {second} contains the other; move all coefficients to one field"
    )
