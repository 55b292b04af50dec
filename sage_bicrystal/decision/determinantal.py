"""
Deciding whether an ideal belongs to the classes of Sections 6 and 7, however its generators were given.

Minors that are a Gröbner basis under one antidiagonal order are one under every antidiagonal order, since all initial
ideals have the same Hilbert function. So each minimal generator of the degrevlex initial ideal must be the antidiagonal
of a minor. That minor must lie in a box of the allowed kind whose minors of the same size all lie in the ideal. It is
enough to try the least such boxes.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

from ..determinantal.boxes import Box, antidiagonals_of, irredundant, minors_of
from ..presentations.presentation import Presentation
from ..spaces.generic import generic
from ..support.arguments import Shape
from ..support.arrays import Flat
from ..support.caching import cached_per_ideal
from ..support.report import note

Kind = Callable[[Box, Shape], Sequence[Box]]  # the least boxes of a kind that contain a given box


def any_box(box: Box, shape: Shape) -> Sequence[Box]:
    """Return the box itself, for the class in which every contiguous submatrix is allowed."""
    return [box]


def whole_rows(box: Box, shape: Shape) -> Sequence[Box]:
    """Return the box widened to whole rows, for the class in which only those are allowed."""
    return [box._replace(left=0, right=shape[1] - 1)]


def whole_columns(box: Box, shape: Shape) -> Sequence[Box]:
    """Return the box lengthened to whole columns, for the class in which only those are allowed."""
    return [box._replace(top=0, bottom=shape[0] - 1)]


def knutson_boxes(box: Box, shape: Shape) -> Sequence[Box]:
    """Return the least boxes of the four types of Definition 7.1 that contain the box."""
    return box.knutson_hulls(shape)


def _hull(entries: Flat, ncols: int) -> Box | None:
    """Return the least box that has a monomial as an antidiagonal, or ``None`` if it is not one."""
    cells = [divmod(cell, ncols) for cell, exponent in enumerate(entries) if exponent]
    if max(entries) > 1 or any(i >= k or j <= l for (i, j), (k, l) in zip(cells, cells[1:])):
        return None
    if not cells:
        return Box(0, 0, 0, 0, 0)
    (top, right), (bottom, left) = cells[0], cells[-1]
    return Box(top, bottom, left, right, len(cells))


@cached_per_ideal
def conditions(ideal: Presentation, kind: Kind) -> tuple[Box, ...] | None:
    """Return boxes of one kind whose minors are a Gröbner basis of the ideal, or ``None`` if there are none."""
    if ideal.is_knutson and all(box in kind(box, ideal.space.shape) for box in ideal.boxes or ()):
        note("the ideal's own rank conditions, by Theorem 7.3")
        return ideal.boxes
    note("rank conditions from the antidiagonals in the degrevlex initial ideal")
    monomials = ideal.leading_monomials("degrevlex")

    def lies_in_ideal(box: Box) -> bool:
        if any(other.implies(box) for other in ideal.recognised().boxes or ()):
            return True
        antidiagonals = antidiagonals_of([box], ideal.space.shape).generators()
        if not all(entries in monomials for entries in antidiagonals):
            return False
        return ideal.first_outside(minors_of([box], generic(ideal.space))) is None

    hulls = [_hull(entries, ideal.space.shape[1]) for entries in monomials.generators()]
    if None in hulls:
        return None
    found: list[Box] = []
    for hull in sorted(set(filter(None, hulls)), key=lambda box: (box.size, -box.area, box)):
        if not any(box.implies(hull) for box in found):
            box = next(filter(lies_in_ideal, kind(hull, ideal.space.shape)), None)
            if box is None:
                return None
            found.append(box)
    return irredundant(found)
