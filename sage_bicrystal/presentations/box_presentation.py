"""Ideals of generic matrices that are given by rank conditions."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

from ..determinantal.boxes import Box, antidiagonals_of, irredundant, minors_of, number_of_minors
from ..determinantal.shapes import ShapeSet, tails
from ..engines import singular
from ..kernel.monomials import MonomialSet
from ..rings.polynomials import Polynomial, degree_of
from ..rings.products import terms_of_minors
from ..spaces import orders
from ..spaces.generic import GenericSpace
from ..spaces.orders import Order
from ..support.caching import cached_per_ideal
from ..support.display import listing
from ..support.report import note
from ..support.thresholds import THRESHOLDS
from .presentation import Presentation
from .submatrices import Lines, cells_of, least_lines, moved_into, subspace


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
        """The ideal's set of partitions if every box is the whole matrix, and otherwise ``None``."""
        m, n = self.space.shape
        if any(box.size and box[:4] != (0, m - 1, 0, n - 1) for box in self.boxes):
            return None
        return ShapeSet(min(m, n), [tails((1,) * box.size) for box in self.boxes])

    @cached_property
    def is_too_long_to_list(self) -> bool:
        """Whether there are too many minors to list in a result."""
        return number_of_minors(self.boxes) > THRESHOLDS.listed_minors

    def nonmonomial_terms(self) -> int:
        """Count the terms of the minors of two or more rows, without expanding them."""
        boxes = (box for box in self.boxes if box.size > 1)
        return sum(terms_of_minors(len(box.rows), len(box.columns), box.size) for box in boxes)

    def described(self, most: int | None, tex: bool) -> str:
        """Return the rank conditions in words."""

        def minors(box: Box) -> str:
            (a, a2), (b, b2), d = box.as_written()
            if tex:
                return rf"{d}\text{{-minors of }} Z_{{[{a},{a2}] \times [{b},{b2}]}}"
            return f"{d}-minors of [{a},{a2}]x[{b},{b2}]"

        return listing(self.boxes, minors, most, tex) or "0"

    def moved_to(self, space: Any) -> Presentation:
        """Return the ideal of the same boxes in a space with other variable names or a larger field."""
        return self if space is self.space else BoxPresentation(space, self.boxes)

    def restriction(self, rows: Lines, columns: Lines) -> Presentation:
        """Return the restriction to a submatrix, which is given by the part of each box in that submatrix."""
        boxes = (box.within(rows, columns) for box in self.boxes)
        return BoxPresentation(subspace(self.space, rows, columns), boxes)

    def has_antidiagonal_basis(self, order: Order) -> bool:
        """Return whether Theorem 7.3 applies under this order."""
        # Theorem 7.3 names one order. Degrevlex gives the minors the same leading terms, and all initial ideals have
        # the same Hilbert function, so the minors are a basis under degrevlex too.
        return self.is_knutson and orders.is_known_antidiagonal(order, self.space)

    def leading_monomials(self, order: Order) -> MonomialSet:
        """Return the initial ideal, from the antidiagonals where Theorem 7.3 applies."""
        if not self.has_antidiagonal_basis(order):
            return super().leading_monomials(order)
        note("the initial ideal from the antidiagonals of the minors, by Theorem 7.3")
        return self._antidiagonals

    @cached_property
    def _antidiagonals(self) -> MonomialSet:
        """The ideal of the antidiagonal terms of the minors."""
        return antidiagonals_of(self.boxes, self.space.shape)

    @cached_per_ideal
    def _of_boxes(self, boxes: tuple[Box, ...]) -> BoxPresentation:
        """Return the ideal of some of the boxes. It is cached, so that its Gröbner bases are computed once."""
        return BoxPresentation(self.space, boxes)

    def leading_monomials_through(self, degree: int) -> MonomialSet:
        """Return the initial ideal through a degree. Boxes whose minors have a higher degree are left out."""
        boxes = tuple(box for box in self.boxes if box.size <= degree)
        if boxes == self.boxes or self.has_cheap_basis:
            return super().leading_monomials_through(degree)
        return self._of_boxes(boxes).leading_monomials_through(degree)

    def first_outside(self, polynomials: Sequence[Polynomial]) -> int | None:
        """
        Return the index of the first polynomial outside the ideal, or ``None``.

        Only the minors of low enough degree, in the rows and columns that the polynomials use, are expanded.
        """
        if self.has_cheap_basis or not polynomials:
            return super().first_outside(polynomials)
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
        note("membership by division by the minors, which are a Gröbner basis by Theorem 7.3")
        forms = singular.normal_forms(moved, part.generators, part.space.ring)
        return next((k for k, form in enumerate(forms) if form), None)
