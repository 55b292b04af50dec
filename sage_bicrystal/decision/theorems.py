"""The hypotheses of Theorem 7.3 and Proposition 8.12, as plain data that can be checked against an ideal."""

from __future__ import annotations

from typing import Any

from ..algebra import arithmetic
from ..algebra.box_presentation import BoxPresentation
from ..algebra.boxes import Box
from ..algebra.generic import GenericSpace
from ..algebra.orders import Order
from ..algebra.presentation import Presentation
from ..algebra.shape_presentation import ShapePresentation
from ..algebra.shapes import ShapeSet
from ..algebra.spaces import Space
from ..groups.group import Group
from .stability import is_stable

Description = tuple[Any, ...]  # ("boxes", boxes) or ("shapes", bounds, seeds)


def description_of(ideal: Presentation) -> Description | None:
    """Return the boxes or the partitions by which an ideal is known."""
    known = ideal.recognised()
    if known.boxes is not None:
        return "boxes", tuple(map(tuple, known.boxes))
    if known.shapes is not None:
        return "shapes", known.shapes.bounds, known.shapes.seeds
    return None


def described(space: Space, description: Description | None) -> Presentation | None:
    """Undo :func:`description_of`, or return ``None`` for data that describe no ideal of this space."""
    if not isinstance(space, GenericSpace) or not description:
        return None
    (m, n), (kind, *data) = space.shape, description
    if kind == "boxes":
        boxes = [Box(*box) for box in data[0]]
        fits = all(min(box) >= 0 and box.bottom < m and box.right < n for box in boxes)
        return BoxPresentation(space, boxes) if fits else None
    bounds, seeds = data
    if any(min(vector, default=0) < 0 for vector in (*bounds, *seeds)):
        return None
    if any(list(seed) != sorted(seed, reverse=True) for seed in seeds):
        return None
    return ShapePresentation(space, ShapeSet(min(m, n), bounds, seeds))


def _known_anew(ideal: Presentation) -> Presentation | None:
    """Return an ideal by boxes or partitions, using nothing that was computed of it before."""
    if ideal.boxes is None and ideal.shapes is None:
        ideal = Presentation(ideal.space, ideal.generators).recognised(insist=True)
    return described(ideal.space, description_of(ideal))


def proven_closed(
    ideal: Presentation, levi: Group, order: Order, description: Description | None
) -> Presentation | None:
    """Return the described ideal if it is this one, the group acts, and a theorem closes its initial ideal."""
    claimed = described(ideal.space, description)
    if claimed is None or not levi <= ideal.space.group:
        return None
    if levi.nodes and not claimed.is_closed_by_theorem(order):
        return None
    known = _known_anew(ideal)
    if known is None or not (
        arithmetic.contains(known, claimed) and arithmetic.contains(claimed, known)
    ):
        return None
    return claimed if is_stable(claimed, levi) else None
