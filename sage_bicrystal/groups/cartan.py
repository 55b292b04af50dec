"""The Cartan type and the Weyl characters of a product of general linear groups, as Sage objects."""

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
    Return the Cartan type of the product of general linear groups with these block sizes.

    A block of size 1 gives a factor A0, so that the ambient space has a coordinate for each row and column. Sage's
    character ring of an irreducible type needs GAP, and fails for A0. In those cases a single block is returned as a
    reducible type with one factor.
    """
    from sage.combinat.root_system import type_reducible
    from sage.combinat.root_system.cartan_type import CartanType

    cartan_type = CartanType([["A", size - 1] for size in blocks])
    if len(blocks) > 1 or (blocks[0] > 1 and _has_gap()):
        return cartan_type
    return type_reducible.CartanType([cartan_type])


def ambient_vector(space: Any, weight: Sequence[int]) -> Any:
    """Return a flat weight as a vector of the ambient ``space`` of a root system."""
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
