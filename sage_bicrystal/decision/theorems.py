"""The hypotheses of the theorems that prove a "yes", as plain data that can be checked against an ideal."""

from __future__ import annotations

from typing import Any

from ..determinantal.boxes import Box
from ..determinantal.initial import DOMINANCE
from ..determinantal.kinds import has_partitions, kind_of
from ..determinantal.shapes import ShapeSet
from ..groups.group import Group
from ..presentations import arithmetic
from ..presentations.box_presentation import BoxPresentation
from ..presentations.generators import GeneratorPresentation
from ..presentations.presentation import Presentation
from ..presentations.shape_presentation import ShapePresentation
from ..spaces.generic import GenericSpace
from ..spaces.orders import Order
from ..spaces.spaces import Space
from ..support.thresholds import THRESHOLDS
from .stability import is_stable

Description = tuple[Any, ...]  # ("boxes", boxes) or ("shapes", bounds, seeds)


def description_of(ideal: Presentation) -> Description | None:
    """Return the ideal's boxes or partitions as plain data, or ``None`` if it is not known to have either."""
    known = ideal.recognised()
    if known.boxes is not None:
        return "boxes", tuple(map(tuple, known.boxes))
    if known.shapes is not None:
        return "shapes", known.shapes.bounds, known.shapes.seeds
    return None


def described(space: Space, description: Description | None) -> Presentation | None:
    """Return the ideal that a result of :func:`description_of` describes, or ``None`` if it does not fit the space."""
    if not has_partitions(space) or not description:
        return None
    (m, n), (kind, *data) = space.shape, description
    if kind == "boxes":
        if not isinstance(space, GenericSpace):
            return None
        boxes = [Box(*box) for box in data[0]]
        fits = all(min(box) >= 0 and box.bottom < m and box.right < n for box in boxes)
        return BoxPresentation(space, boxes) if fits else None
    bounds, seeds = data
    if any(min(vector, default=0) < 0 for vector in (*bounds, *seeds)):
        return None
    if any(list(seed) != sorted(seed, reverse=True) for seed in seeds):
        return None
    return ShapePresentation(space, ShapeSet(kind_of(space).length, bounds, seeds))


def has_long_initial_ideal(known: Presentation) -> bool:
    """Return whether an ideal of boxes or partitions is so large that its initial ideal is slow to list."""
    if isinstance(known, ShapePresentation) and not isinstance(known.space, GenericSpace):
        return known.usual_size[0] > THRESHOLDS.listed_minors or known.is_too_long_to_list
    return known.is_too_long_to_list


def _is_classified(known: Presentation, order: Order) -> bool:
    """Return whether an ideal that a theorem closes is some I_lambda, or is closed by the dominance theorem."""
    if not isinstance(known, ShapePresentation) or not isinstance(known.space, GenericSpace):
        return False
    return known.shapes.only_seed is not None or known.closing_theorem(order) is DOMINANCE


def cited_description(ideal: Presentation, levi: Group, order: Order) -> Description | None:
    """Return the description by which the certificate of a "yes" cites a theorem, or ``None`` if it lists monomials."""
    is_pasted_at_length = (
        not ideal.is_structured and len(ideal.generators) > THRESHOLDS.listed_pasted_generators
    )
    known = ideal.recognised(insist=is_pasted_at_length)
    if levi.nodes and not known.is_closed_by_theorem(order):
        return None
    if levi.nodes and _is_classified(known, order) and not ideal.has_cheap_basis:
        return description_of(known)
    is_long = has_long_initial_ideal(known) and (known is ideal or is_pasted_at_length)
    return description_of(known) if is_long else None


def citation(claimed: Presentation, order: Order, most: int | None, tex: bool) -> str:
    """Return the theorem that closes an ideal of boxes or partitions, with at most ``most`` of those."""
    words = "by Theorem 7.3, as a Knutson determinantal ideal "
    listed = claimed.described
    if isinstance(claimed, ShapePresentation):
        theorem = claimed.closing_theorem(order)
        words = (
            f"by {theorem.name}, as {theorem.hypothesis} " if theorem else "by no known theorem "
        )
        listed = claimed.in_words
    return (rf"\text{{{words}}} " if tex else words) + f"({listed(most, tex)})"


def known_anew(ideal: Presentation) -> Presentation | None:
    """Return the ideal by its boxes or partitions, recognised again from the generators with no cached result."""
    if ideal.boxes is None and ideal.shapes is None:
        ideal = GeneratorPresentation(ideal.space, ideal.generators).recognised(insist=True)
    return described(ideal.space, description_of(ideal))


def proven_closed(
    ideal: Presentation, levi: Group, order: Order, description: Description | None
) -> Presentation | None:
    """
    Return the described ideal if a theorem proves the claim of a certificate, and otherwise ``None``.

    The described ideal must equal ``ideal``, the group must act on it, and the theorem must apply under ``order``.
    """
    claimed = described(ideal.space, description)
    if claimed is None or not levi <= ideal.space.group:
        return None
    if levi.nodes and not claimed.is_closed_by_theorem(order):
        return None
    known = known_anew(ideal)
    if known is None or not (
        arithmetic.contains(known, claimed) and arithmetic.contains(claimed, known)
    ):
        return None
    return claimed if is_stable(claimed, levi) else None
