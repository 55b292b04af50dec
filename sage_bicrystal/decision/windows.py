"""
Windows: some lines of a matrix, and the part of a torus-stable ideal in their variables.

A weight that vanishes off the window has the same weight space in the part as in the ideal, and an operator on two
neighbouring lines of the window acts there as in the whole matrix. So what fails in a window fails in the ideal.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import product
from typing import NamedTuple

from sage.rings.integer import Integer

from ..algebra import orders
from ..algebra.orders import Order
from ..algebra.polynomials import packed
from ..algebra.presentation import Presentation
from ..algebra.spaces import Space
from ..algebra.symmetric import CongruenceSpace, principal_part
from ..crystals.models import Move
from ..groups.group import Cuts, Group, Node, intervals
from ..support.arrays import Flat
from .effort import VISIT, Effort, has_windows, is_zero

Lines = tuple[tuple[int, ...], ...]  # for each side of the group, increasing lines counted from 0
UsersLines = tuple[list[Integer], list[Integer]]  # rows and columns, counted from 1

# No one shape takes more than this share of the work, since a shape may have very many windows and all may pass.
_SHARE = 1 / 2


class Window:
    """Some ``lines`` of a space of matrices. With one side, they are both the rows and the columns."""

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
        """Return whether the lines exist and increase, which those of a loaded certificate need not."""
        sizes = self.space.group.sizes
        return len(self.lines) == len(sizes) and all(
            own and list(own) == sorted(set(own) & set(range(size)))
            for own, size in zip(self.lines, sizes)
        )

    @cached_property
    def cells(self) -> list[int]:
        """The variables in the window, in the order that they have in its own space."""
        rows, columns = set(self.rows), set(self.columns)
        return [k for k, (i, j) in enumerate(self.space.positions) if i in rows and j in columns]

    @cached_property
    def places(self) -> list[int]:
        """The entries of a flat weight that belong to the window."""
        starts = self.space.group.starts.values()
        return [start + line for start, own in zip(starts, self.lines) for line in own]

    def part_of(self, ideal: Presentation) -> Presentation:
        """Return the part of a torus-stable ideal in the window, as an ideal of smaller matrices."""
        if isinstance(self.space, CongruenceSpace):
            return principal_part(ideal, self.rows)
        return ideal.restriction(self.rows, self.columns)

    def nodes(self, levi: Group) -> dict[Node, Node]:
        """Return the group's nodes whose two lines are in the window, by their names there."""
        return {
            (side, k): (side, line)
            for side, own in zip(levi.sides, self.lines)
            for k, line in enumerate(own)
            if k and own[k - 1] == line - 1 and (side, line) in levi.nodes
        }

    def subgroup(self, levi: Group) -> Group:
        """Return the largest subgroup whose operators keep to the window."""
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
        """Return what the window shows of a monomial's matrix."""
        rows = self.space.exponent_rows(exponents)
        return [[rows[i][j] for j in self.columns] for i in self.rows]

    def counted_from_one(self) -> UsersLines:
        """Return the rows and the columns as users count them."""
        return [Integer(i + 1) for i in self.rows], [Integer(j + 1) for j in self.columns]

    def name(self) -> str:
        """Return a phrase that names the lines."""
        rows, columns = self.counted_from_one()
        if len(self.lines) == 1:
            return f"rows and columns {rows}"
        return f"rows {rows} and columns {columns}"


def _spread(values: Flat, places: Sequence[int], length: int) -> Flat:
    """Return a tuple with some values at some places, and zeros elsewhere."""
    spread = [0] * length
    for place, value in zip(places, values):
        spread[place] = value
    return tuple(spread)


def _picks(cuts: Cuts, count: int) -> Iterator[tuple[int, ...]]:
    """
    Yield the ways to take the first few lines of each block, ``count`` in all.

    The group permutes the lines of a block, so other lines give the same part, with no more operators.
    """
    if not count:
        yield ()
    elif count <= cuts[-1] - cuts[0]:
        start, stop = intervals(cuts)[0]
        for taken in range(min(count, stop - start), -1, -1):
            for rest in _picks(cuts[1:], count - taken):
                yield (*range(start, start + taken), *rest)


def _lines_of_shape(cuts: Sequence[Cuts], counts: Sequence[int]) -> Iterator[Lines]:
    """Yield :func:`_picks` for all sides at once. Unlike ``product``, this lists none of them in advance."""
    if not cuts:
        yield ()
        return
    for first in _picks(cuts[0], counts[0]):
        for rest in _lines_of_shape(cuts[1:], counts[1:]):
            yield (first, *rest)


def _shapes(levi: Group) -> list[tuple[int, ...]]:
    """Return the shapes of proper windows: those of few lines first, and among them the squarest."""
    # In one line each weight has one monomial, so a stable ideal is monomial and closed.
    shapes = product(*(range(2, size + 1) for size in levi.sizes))
    proper = (shape for shape in shapes if shape != levi.sizes)
    return sorted(proper, key=lambda shape: (sum(shape), max(shape)))


def _kind(part: Presentation) -> Hashable:
    """Return what two parts share when they differ only in the names of their variables."""
    if part.boxes is not None:
        return part.space.form, frozenset(part.boxes)
    if part.is_lazy:
        return part
    return part.space.form, frozenset(map(packed, part.generators))


class View(NamedTuple):
    """A window, with the ideal's part in it and the group that acts on that part by the window's operators."""

    window: Window
    ideal: Presentation
    levi: Group


def views(ideal: Presentation, levi: Group, effort: Effort) -> Iterator[View]:
    """
    Yield one proper window of each kind for a stable ideal, small ones first, and only those that could fail.

    It stops when the ``effort`` is spent. The caller adds to that the work that it does in each window.
    """
    if not has_windows(ideal.space):
        return
    parts: dict[Hashable, Presentation] = ideal.remember("parts", dict)
    seen = set()
    for shape in _shapes(levi):
        allowed = effort.spent + _SHARE * effort.left
        for lines in _lines_of_shape(levi.cuts, shape):
            if effort.spent >= allowed:
                break
            effort.spent += VISIT
            window = Window(ideal.space, lines)
            if not (nodes := window.nodes(levi)):
                continue
            part = window.part_of(ideal)
            kind = _kind(part)
            if (kind, *nodes) in seen:
                continue
            seen.add((kind, *nodes))
            # An equal part may have its generators and some bases already.
            part = parts.setdefault(kind, part)
            if not is_zero(part):
                yield View(window, part, part.space.group.with_nodes(nodes))


def checkable(ideal: Presentation, window: Window | None) -> Presentation | None:
    """
    Return the ideal against which a certificate is verified, or ``None`` if it cannot have this window.

    It knows only its generators. They are those of the part in the window, as polynomials of the whole space.
    """
    if window is None:
        return ideal.fresh()
    source = ideal if ideal.is_structured else ideal.fresh()
    if not window.is_valid() or not has_windows(ideal.space) or not source.has_torus_action():
        return None
    space = ideal.space
    generators = [space.adopt(f, window.cells) for f in window.part_of(source).generators]
    return Presentation(space, generators).fresh()
