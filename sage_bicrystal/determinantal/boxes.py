"""Rank conditions on contiguous submatrices (Section 6.1)."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from math import comb
from typing import Any, NamedTuple

from ..kernel.monomials import MonomialSet
from ..rings.polynomials import Polynomial
from ..rings.products import Minors, check_generic_minors
from ..spaces.generic import GenericSpace
from ..support import limits
from ..support.arguments import Shape, as_integer, as_list, brief


class Box(NamedTuple):
    """
    A rank condition: all ``size`` by ``size`` minors of a contiguous submatrix vanish.

    The first and last rows and columns count from 0, and belong to the submatrix. Size 0 gives the unit ideal.
    """

    top: int
    bottom: int
    left: int
    right: int
    size: int

    @property
    def rows(self) -> range:
        """The rows of the submatrix."""
        return range(self.top, self.bottom + 1)

    @property
    def columns(self) -> range:
        """The columns of the submatrix."""
        return range(self.left, self.right + 1)

    @property
    def area(self) -> int:
        """The number of entries of the submatrix."""
        return len(self.rows) * len(self.columns)

    def transpose(self) -> Box:
        """Return the condition on the transposed matrix."""
        return Box(self.left, self.right, self.top, self.bottom, self.size)

    def within(self, rows: Sequence[int], columns: Sequence[int]) -> Box:
        """
        Return the part of this box in the given rows and columns, which are renumbered from 0.

        The resulting box may be too small to have any minor of its size.
        """
        if self.size == 0:
            return Box(0, 0, 0, 0, 0)
        top, bottom = bisect_left(rows, self.top), bisect_right(rows, self.bottom) - 1
        left, right = bisect_left(columns, self.left), bisect_right(columns, self.right) - 1
        return Box(top, bottom, left, right, self.size)

    def is_knutson(self, shape: Shape) -> bool:
        """Return whether the box is of one of the four types in Definition 7.1."""
        north, south, west, east = (
            self.top == 0,
            self.bottom == shape[0] - 1,
            self.left == 0,
            self.right == shape[1] - 1,
        )
        return self.size == 0 or ((north or east) and (south or west))

    def knutson_hulls(self, shape: Shape) -> list[Box]:
        """Return the least box of each type in Definition 7.1 that contains this one, with the smallest first."""
        bottom, right = shape[0] - 1, shape[1] - 1
        hulls = [
            self._replace(top=0, left=0),
            self._replace(bottom=bottom, right=right),
            self._replace(top=0, bottom=bottom),
            self._replace(left=0, right=right),
        ]
        return sorted(hulls, key=lambda box: box.area)

    def holds_minor(self, rows: Sequence[int], columns: Sequence[int]) -> bool:
        """Return whether Laplace expansion shows that the minor on these rows and columns is in this box's ideal."""
        inside = sum(i in self.rows for i in rows) + sum(j in self.columns for j in columns)
        return self.size <= max(inside - len(rows), 0)

    def implies(self, other: Box) -> bool:
        """Return whether Laplace expansion shows that every minor of the box ``other`` is in this box's ideal."""
        shared_rows = max(min(self.bottom, other.bottom) - max(self.top, other.top) + 1, 0)
        shared_columns = max(min(self.right, other.right) - max(self.left, other.left) + 1, 0)
        outside = len(other.rows) - shared_rows + len(other.columns) - shared_columns
        return self.size <= max(other.size - outside, 0)

    def as_written(self) -> tuple[tuple[int, int], tuple[int, int], int]:
        """Return the box as :func:`read_box` takes it, with indices that count from 1."""
        return (self.top + 1, self.bottom + 1), (self.left + 1, self.right + 1), self.size


def read_box(value: Any, shape: Shape) -> Box:
    """Convert a user's ``((a, a2), (b, b2), d)``: the d-minors in the rows a to a2 and the columns b to b2."""
    form = "((first row, last row), (first column, last column), size of the minors)"
    parts = as_list(value, "a box", form)
    ends = [as_list(part, "a box", form) for part in parts[:2]]
    if len(parts) != 3 or any(len(pair) != 2 for pair in ends):
        raise ValueError(f"a box must be {form}, got {brief(value)}")
    a, a2, b, b2 = (as_integer(end, "an end of a box", None) for pair in ends for end in pair)
    if a > a2 or b > b2:
        raise ValueError(
            f"the box {brief(value)} is empty: each interval must run from its first index to its last"
        )
    if min(a, b) < 1 or a2 > shape[0] or b2 > shape[1]:
        raise ValueError(
            f"the box {brief(value)} lies outside the {shape[0]} by {shape[1]} matrix, whose indices start at 1"
        )
    return Box(a - 1, a2 - 1, b - 1, b2 - 1, as_integer(parts[2], "the size of the minors"))


def irredundant(boxes: Iterable[Box]) -> tuple[Box, ...]:
    """Drop each box that is too small to have minors, or whose minors lie in the ideal of a single other box."""
    kept: list[Box] = []
    for box in boxes:
        if box.size <= min(len(box.rows), len(box.columns)) and not any(
            other.implies(box) for other in kept
        ):
            kept = [other for other in kept if not box.implies(other)] + [box]
    return tuple(kept)


def minors_of(boxes: Sequence[Box], space: GenericSpace) -> list[Polynomial]:
    """Return the minors of the boxes as polynomials, box after box and without repeats."""
    check_generic_minors(((len(box.rows), len(box.columns), box.size) for box in boxes), space.size)
    minors = Minors(space.rows(), space.ring)
    # Remove repeats by identity, as hashing polynomials is slow. Minors returns the same object for the same minor.
    return list(
        {
            id(f): f for box in boxes for f in minors.of_size(box.size, box.rows, box.columns)
        }.values()
    )


def number_of_minors(boxes: Iterable[Box]) -> int:
    """Count the minors of the boxes. A minor that lies in several boxes is counted once for each box."""
    return sum(comb(len(box.rows), box.size) * comb(len(box.columns), box.size) for box in boxes)


def antidiagonals_of(boxes: Sequence[Box], shape: Shape) -> MonomialSet:
    """Return the monomial ideal that the antidiagonal terms of the boxes' minors generate."""
    limits.check(number_of_minors(boxes), limits.ITEMS, "the number of minors")
    return MonomialSet(shape[0] * shape[1], (), boxes, shape[1])
