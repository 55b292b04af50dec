"""Ideals of generic matrices that are given by rank conditions."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

from ..kernel.monomials import MonomialSet
from ..support.display import listing
from ..support.storage import read_with
from . import orders, singular
from .boxes import Box, antidiagonals_of, irredundant, minors_of, number_of_minors
from .generic import GenericSpace
from .orders import Order
from .polynomials import Field, Polynomial, degree_of
from .presentation import Presentation, unpacked
from .shapes import ShapeSet, tails
from .spaces import Form, space_of
from .submatrices import Lines, cells_of, least_lines, moved_into, subspace

# Listing so many antidiagonals takes about ten milliseconds, which is more than any answer from the boxes does.
_FEW_MINORS = 2000


class BoxPresentation(Presentation):
    """The ideal of the minors of some ``boxes``, which are expanded only on demand."""

    space: GenericSpace
    boxes: tuple[Box, ...]

    def __init__(self, space: GenericSpace, boxes: Iterable[Box]) -> None:
        super().__init__(space)
        self.boxes = irredundant(boxes)
        self.is_knutson = all(box.is_knutson(space.shape) for box in self.boxes)

    def _state(self) -> tuple[Any, ...]:
        return (*super()._state()[:-1], tuple(map(tuple, self.boxes)))

    @cached_property
    def generators(self) -> tuple[Polynomial, ...]:
        """The minors, box after box."""
        return tuple(minors_of(self.boxes, self.space))

    @cached_property
    def shapes(self) -> ShapeSet | None:  # type: ignore[override]
        """The partitions, if each box is the whole matrix."""
        m, n = self.space.shape
        if any(box.size and box[:4] != (0, m - 1, 0, n - 1) for box in self.boxes):
            return None
        return ShapeSet(min(m, n), [tails((1,) * box.size) for box in self.boxes])

    @cached_property
    def is_large(self) -> bool:
        """Whether there are too many minors to list in a result."""
        return number_of_minors(self.boxes) > _FEW_MINORS

    def described(self, most: int | None, tex: bool) -> str:
        """Return the rank conditions in words."""

        def minors(box: Box) -> str:
            (a, a2), (b, b2), d = box.as_written()
            if tex:
                return rf"{d}\text{{-minors of }} Z_{{[{a},{a2}] \times [{b},{b2}]}}"
            return f"{d}-minors of [{a},{a2}]x[{b},{b2}]"

        return listing(self.boxes, minors, most, tex) or "0"

    def moved_to(self, space: Any) -> Presentation:
        """Return the same boxes in another space."""
        return self if space is self.space else BoxPresentation(space, self.boxes)

    def restriction(self, rows: Lines, columns: Lines) -> Presentation:
        """Return the part of each box in a submatrix."""
        boxes = (box.within(rows, columns) for box in self.boxes)
        return BoxPresentation(subspace(self.space, rows, columns), boxes)

    def has_antidiagonal_basis(self, order: Order) -> bool:
        """Return whether Theorem 7.3 applies under this order."""
        # Theorem 7.3 names one order. Degrevlex picks the same terms, and initial ideals share a Hilbert function.
        return self.is_knutson and orders.is_known_antidiagonal(order, self.space)

    def leading_monomials(self, order: Order) -> MonomialSet:
        """Return the initial ideal, from the antidiagonals where Theorem 7.3 applies."""
        if not self.has_antidiagonal_basis(order):
            return super().leading_monomials(order)
        return self.remember(
            "antidiagonals", lambda: antidiagonals_of(self.boxes, self.space.shape)
        )

    def leading_monomials_through(self, degree: int) -> MonomialSet:
        """Return the initial ideal through a degree, leaving out the boxes of larger minors."""
        boxes = tuple(box for box in self.boxes if box.size <= degree)
        if boxes == self.boxes or not self.is_large:
            return super().leading_monomials_through(degree)
        lower = self.remember(("boxes", boxes), lambda: BoxPresentation(self.space, boxes))
        return lower.leading_monomials_through(degree)

    def first_outside(self, polynomials: Sequence[Polynomial]) -> int | None:
        """Return the index of the first polynomial outside the ideal, expanding few minors."""
        if not self.is_large or not polynomials:
            return super().first_outside(polynomials)
        # Only the minors of a low enough degree, in the lines that the polynomials meet, can matter.
        lines = least_lines(self.space, polynomials)
        degree = max(map(degree_of, polynomials))
        boxes = [box.within(*lines) for box in self.boxes if box.size <= degree]
        part = BoxPresentation(subspace(self.space, *lines), boxes)
        if part.space is self.space and part.boxes == self.boxes:
            if not self.is_knutson:
                return super().first_outside(polynomials)
            part = self
        cells = cells_of(self.space, *lines)
        moved = [moved_into(f, cells, part.space) for f in polynomials]
        if not part.is_knutson:
            return part.first_outside(moved)
        forms = singular.normal_forms(moved, part.generators, part.space.ring)  # Theorem 7.3
        return next((k for k, form in enumerate(forms) if form), None)


def _restore(form: Form, names: Any, field: Field, generators: Any, boxes: Any) -> Presentation:
    """Rebuild a presentation by generators or by boxes, which share a tag."""
    space = space_of(form, names, field)
    if boxes is None:
        return Presentation(space, [unpacked(f, space) for f in generators])
    return BoxPresentation(space, [Box(*box) for box in boxes])


read_with("presentation", _restore)
