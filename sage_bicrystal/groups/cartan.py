"""A product of general linear groups in the terms of Sage's root systems."""

from __future__ import annotations

import importlib.util
import os
from collections.abc import Sequence
from typing import Any

from sage.rings.integer import Integer

from ..support.arrays import Counts


def _has_gap() -> bool:
    """Return whether GAP can start. In a virtual environment over Debian's Sage, trying it can crash Python."""
    import sage.env

    library = getattr(sage.env, "GAP_LIB_DIR", None)
    found = importlib.util.find_spec("sage.libs.gap") and importlib.util.find_spec(
        "sage.libs.gap.libgap"
    )
    return bool(found) and (library is None or os.path.isdir(library))


def cartan_type_of(blocks: Sequence[int]) -> Any:
    """
    Return the type of a product of general linear groups. Factors A0 keep the torus in the ambient space.

    Sage's character ring of an irreducible type needs GAP, and fails for A0. Then one factor stays a product.
    """
    from sage.combinat.root_system import type_reducible
    from sage.combinat.root_system.cartan_type import CartanType

    cartan_type = CartanType([["A", size - 1] for size in blocks])
    if len(blocks) > 1 or (blocks[0] > 1 and _has_gap()):
        return cartan_type
    return type_reducible.CartanType([cartan_type])


def ambient_vector(space: Any, weight: Sequence[int]) -> Any:
    """Return a vector of a root system's ambient space."""
    field = space.base_ring()
    return space._from_dict(
        {k: field(entry) for k, entry in enumerate(weight) if entry}, remove_zeros=False
    )


def weyl_character(blocks: Sequence[int], counts: Counts) -> Any:
    """Return an element of Sage's Weyl character ring for a product of general linear groups."""
    from sage.combinat.root_system.weyl_characters import WeylCharacterRing

    ring = WeylCharacterRing(cartan_type_of(blocks))
    return ring._from_dict(
        {ambient_vector(ring.space(), weight): Integer(c) for weight, c in counts.items() if c}
    )
