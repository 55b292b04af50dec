"""
Windows: submatrices, and the part of a torus-stable ideal that lies in a submatrix's variables.

A *line* is a row or a column. In a weight that vanishes outside the window, the part and the ideal have the same weight
space. An operator on two neighbouring lines of the window acts there as it does in the whole matrix. So a violation in
a window is a violation for the whole ideal.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import product
from typing import NamedTuple

from sage.rings.integer import Integer

from ..crystals.models import Move
from ..groups.group import Cuts, Group, Node, intervals
from ..presentations.presentation import Presentation
from ..rings.polynomials import packed
from ..spaces import orders
from ..spaces.orders import Order
from ..spaces.spaces import Space
from ..support.arrays import Flat
from ..support.caching import cached_per_ideal
from ..support.thresholds import THRESHOLDS
from .effort import Effort, has_windows, is_zero

Lines = tuple[tuple[int, ...], ...]  # for each side of the group, increasing lines counted from 0
UsersLines = tuple[list[Integer], list[Integer]]  # rows and columns, counted from 1


class Window:
    """A submatrix, given by its ``lines``. In a symmetric or skew matrix, one list gives the rows and the columns."""

    def __init__(self, space: Space, lines: Lines) -> None:
        self.space = space
        self.lines = lines
        self.rows, self.columns = lines[0], lines[-1]

    @classmethod
    def whole(cls, space: Space) -> Window:
        """Return the window of all lines."""
        return cls(space, tuple(tuple(range(size)) for size in space.group.sizes))

    @classmethod
    def of_weight(cls, space: Space, weight: Flat) -> Window:
        """Return the least window that holds the monomials of a weight."""
        sides = zip(space.group.starts.values(), space.group.sizes)
        lines = (tuple(k for k in range(size) if weight[start + k]) for start, size in sides)
        return cls(space, tuple(lines))

    def is_valid(self) -> bool:
        """Return whether the lines exist and increase. Those of a damaged certificate may not."""
        sizes = self.space.group.sizes
        return len(self.lines) == len(sizes) and all(
            own and list(own) == sorted(set(own) & set(range(size)))
            for own, size in zip(self.lines, sizes)
        )

    @cached_property
    def cells(self) -> list[int]:
        """The indices of the window's variables, in the order that they have in the submatrix."""
        rows, columns = set(self.rows), set(self.columns)
        return [k for k, (i, j) in enumerate(self.space.positions) if i in rows and j in columns]

    @cached_property
    def places(self) -> list[int]:
        """The entries of a flat weight that belong to the window."""
        starts = self.space.group.starts.values()
        return [start + line for start, own in zip(starts, self.lines) for line in own]

    def part_of(self, ideal: Presentation) -> Presentation:
        """Return the part of a torus-stable ideal in the window, as an ideal of smaller matrices."""
        return ideal.restriction(self.rows, self.columns)

    def nodes(self, levi: Group) -> dict[Node, Node]:
        """Return a dictionary from the window's nodes to the group's nodes whose two lines both lie in the window."""
        return {
            (side, k): (side, line)
            for side, own in zip(levi.sides, self.lines)
            for k, line in enumerate(own)
            if k and own[k - 1] == line - 1 and (side, line) in levi.nodes
        }

    def subgroup(self, levi: Group) -> Group:
        """Return the largest Levi subgroup whose operators move only lines of the window."""
        return levi.with_nodes(list(self.nodes(levi).values()))

    def restricted_order(self, order: Order) -> Order:
        """Return the order that compares the window's monomials of one degree as ``order`` does."""
        if isinstance(order, str):
            return order
        number = {cell: k for k, cell in enumerate(self.cells)}
        rows = [tuple((number[cell], w) for cell, w in row if cell in number) for row in order]
        return orders.order_of_rows(rows, len(number), homogeneous=True)

    def lift(self, exponents: Flat) -> Flat:
        """Return a monomial of the window as one of the whole space."""
        return _spread(exponents, self.cells, self.space.size)

    def lift_weight(self, weight: Flat) -> Flat:
        """Return a weight of the window as one of the whole space."""
        return _spread(weight, self.places, self.space.group.rank)

    def lift_move(self, move: Move, levi: Group) -> Move:
        """Return a move in the window as one of the whole space."""
        (kind, side, index), before, after = move
        return (kind, *self.nodes(levi)[side, index]), self.lift(before), self.lift(after)

    def holds(self, monomials: Iterable[Flat]) -> bool:
        """Return whether some monomials of the whole space lie in the window."""
        outside = set(range(self.space.size)).difference(self.cells)
        return not any(exponents[cell] for exponents in monomials for cell in outside)

    def cropped(self, exponents: Flat) -> list[list[int]]:
        """Return the window's submatrix of a monomial's exponent matrix."""
        rows = self.space.exponent_rows(exponents)
        return [[rows[i][j] for j in self.columns] for i in self.rows]

    def counted_from_one(self) -> UsersLines:
        """Return the rows and the columns as users count them."""
        # The one window of a quiver is the matrix that has all its arrows down the diagonal.
        is_quiver = self.space.kind == "quiver"
        rows, columns = map(range, self.space.shape) if is_quiver else (self.rows, self.columns)
        return [Integer(i + 1) for i in rows], [Integer(j + 1) for j in columns]

    def name(self) -> str:
        """Return a phrase that names the lines."""
        rows, columns = self.counted_from_one()
        if len(self.lines) == 1:
            return f"rows and columns {rows}"
        return f"rows {rows} and columns {columns}"


def _spread(values: Flat, places: Sequence[int], length: int) -> Flat:
    """Return a tuple of this ``length`` with the ``values`` at the ``places``, and zeros elsewhere."""
    spread = [0] * length
    for place, value in zip(places, values):
        spread[place] = value
    return tuple(spread)


def _picks(cuts: Cuts, count: int) -> Iterator[tuple[int, ...]]:
    """
    Yield the ways to take the first few lines of each block, ``count`` lines in all.

    The group permutes the lines of a block. So any other lines give an isomorphic part, with no more operators.
    """
    if not count:
        yield ()
    elif count <= cuts[-1] - cuts[0]:
        start, stop = intervals(cuts)[0]
        for taken in range(min(count, stop - start), -1, -1):
            for rest in _picks(cuts[1:], count - taken):
                yield (*range(start, start + taken), *rest)


def _lines_of_shape(cuts: Sequence[Cuts], counts: Sequence[int]) -> Iterator[Lines]:
    """Yield the windows with ``counts`` lines on each side, by :func:`_picks`. ``product`` would list them first."""
    if not cuts:
        yield ()
        return
    for first in _picks(cuts[0], counts[0]):
        for rest in _lines_of_shape(cuts[1:], counts[1:]):
            yield (first, *rest)


def _shapes(levi: Group) -> list[tuple[int, ...]]:
    """Return the shapes of proper windows, by increasing number of lines, and then from square to oblong."""
    # In a single row or column each weight has one monomial, so a stable ideal there is monomial and closed.
    shapes = product(*(range(2, size + 1) for size in levi.sizes))
    proper = (shape for shape in shapes if shape != levi.sizes)
    return sorted(proper, key=lambda shape: (sum(shape), max(shape)))


def _kind(part: Presentation) -> Hashable:
    """Return a key that is equal for two parts if they differ only in the names of their variables."""
    if part.boxes is not None:
        return part.space.form, frozenset(part.boxes)
    if part.is_lazy:
        return part
    # Repeated generators count, as they change the estimated cost and so the course of the search.
    return part.space.form, frozenset(Counter(map(packed, part.generators)).items())


class View(NamedTuple):
    """A window, the ideal's part in it, and the Levi group of the submatrix that has the window's operators."""

    window: Window
    ideal: Presentation
    levi: Group


@cached_per_ideal
def _parts_so_far(ideal: Presentation) -> dict[Hashable, Presentation]:
    """Return the table in which :func:`views` keeps one restriction of each kind, with its Gröbner bases."""
    return {}


def views(ideal: Presentation, levi: Group, effort: Effort) -> Iterator[View]:
    """
    Yield the proper windows of a stable ideal, small ones first, until the ``effort`` is spent.

    A window is skipped if it has no operators, if its part is zero, or if an earlier one has the same part and
    operators. The caller adds to ``effort`` the work that it does in each window.
    """
    if not has_windows(ideal.space):
        return
    parts = _parts_so_far(ideal)
    seen = set()
    for shape in _shapes(levi):
        allowed = effort.spent + THRESHOLDS.share_of_one_shape * effort.left
        for lines in _lines_of_shape(levi.cuts, shape):
            if effort.spent >= allowed:
                break
            effort.spent += THRESHOLDS.window_cost
            window = Window(ideal.space, lines)
            if not (nodes := window.nodes(levi)):
                continue
            part = window.part_of(ideal)
            kind = _kind(part)
            if (kind, *nodes) in seen:
                continue
            seen.add((kind, *nodes))
            # Reuse an equal part from an earlier window or question, together with its Gröbner bases.
            part = parts.setdefault(kind, part)
            if not is_zero(part):
                yield View(window, part, part.space.group.with_nodes(nodes))


def checkable(ideal: Presentation, window: Window | None) -> Presentation | None:
    """
    Return the ideal against which a certificate is verified, or ``None`` if the window is not valid for it.

    The result has no cached bases and uses no theorem. It is generated by the part in the window, in the whole ring.
    """
    if window is None:
        return ideal.fresh()
    source = ideal if ideal.is_structured else ideal.fresh()
    if not window.is_valid() or not has_windows(ideal.space) or not source.has_torus_action():
        return None
    space = ideal.space
    generators = [space.adopt(f, window.cells) for f in window.part_of(source).generators]
    return Presentation(space, generators).fresh()
