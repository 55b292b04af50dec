"""
The base class of Levi groups: products of general linear groups, embedded as block diagonal matrices.

A *side* is a vector space on which the group acts: the rows, the columns, or a vertex of a quiver. A *line* is one
basis vector of a side, that is, a row or a column. The *cuts* of a side are 0 and the last line of each block. A *node*
is a pair of adjacent lines in one block, and corresponds to a simple root.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import accumulate
from typing import Any, TypeVar

from sage.structure.sage_object import SageObject

from ..support.arguments import as_integer, as_list, brief
from ..support.arrays import Flat
from ..support.display import Typeset
from .cartan import cartan_type_of

Cuts = tuple[int, ...]
Node = tuple[str, int]  # a side and an index i, for the lines i and i + 1, counted from 1
Interval = tuple[int, int]  # a start and a stop, counted from 0
LeviLike = Any  # a group, its cuts in any form that users give, or None for the largest that acts
Key = tuple[Any, ...]  # a dominant weight as users see it, such as (lam, mu)

_Self = TypeVar("_Self", bound="Group")


def read_cuts(
    value: Iterable[int], name: str, hint: str = "for block sizes use LeviDatum.from_blocks"
) -> Cuts:
    """Check a list, range or set of cuts, and return the cuts as an increasing tuple."""
    items = as_list(value, name, "a list or set", sets=True)
    cuts = [as_integer(cut, f"each of the {name}") for cut in items]
    if not isinstance(value, (list, tuple)):
        cuts.sort()
    if len(cuts) < 2 or cuts[0] != 0 or any(a >= b for a, b in intervals(cuts)):
        raise ValueError(
            f"{name} must start at 0 and increase strictly to the matrix's size, "
            f"got {brief(cuts)}; {hint}"
        )
    return tuple(cuts)


def cuts_of_blocks(sizes: Iterable[int], name: str) -> Cuts:
    """Check a list of block sizes, and return the cuts of these blocks."""
    items = as_list(sizes, name, "a list of block sizes")
    if not items:
        raise ValueError(f"{name} must list at least one block size")
    return (0, *accumulate(as_integer(size, "a block size", 1) for size in items))


def intervals(cuts: Sequence[int]) -> list[Interval]:
    """Return each block's 0-based start and stop."""
    return list(zip(cuts, cuts[1:]))


class Group(Typeset, SageObject):
    """
    A group of block diagonal matrices on each side. A subclass says how weights are graded, read and named.

    A *flat weight* is one tuple with an entry for each line of each side in turn. The attribute ``intervals`` gives the
    slice of that tuple for each block. The index k of a Sage crystal stands for the node ``nodes[k - 1]``.
    """

    letters = "xy"  # of the variables in which a character is written, one for each side
    lists_degree = False  # whether a flat weight ends in the degree

    def __init__(self, sides: Sequence[str], cuts: Sequence[Cuts]) -> None:
        self.sides = tuple(sides)
        self.cuts = tuple(cuts)
        self.sizes = tuple(side[-1] for side in cuts)
        self.blocks = tuple(tuple(b - a for a, b in intervals(side)) for side in cuts)
        self.block_sizes = tuple(size for side in self.blocks for size in side)
        self.intervals = intervals([0, *accumulate(self.block_sizes)])
        self.starts = dict(zip(sides, accumulate(self.sizes, initial=0)))
        self.rank = sum(self.sizes) + self.lists_degree
        self.nodes: list[Node] = [
            (side, i) for side, own in zip(sides, cuts) for i in range(own[-1]) if i not in own
        ]

    @property
    def saved(self) -> Any:
        """The value that represents this group inside another object's saved state."""
        return self

    @property
    def variables(self) -> list[tuple[str, int]]:
        """For each line, the letter and the index of its variable in a character, such as ``('x', 1)``."""
        return [(x, k + 1) for x, size in zip(self.letters, self.sizes) for k in range(size)]

    def _state(self) -> tuple[Any, ...]:
        return self.cuts

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Group) and type(self) is type(other) and self.cuts == other.cuts

    def __hash__(self) -> int:
        return hash(self.cuts)

    def __le__(self, other: object) -> bool:
        if not isinstance(other, Group):
            return NotImplemented
        alike = type(self) is type(other) and self.sizes == other.sizes
        return alike and set(self.nodes) <= set(other.nodes)

    def __lt__(self, other: Group) -> bool:
        return self <= other and self != other

    def _written(self, factor: str, times: str) -> str:
        """Return the product of the blocks, with parentheses around a side that has several."""
        sides = [times.join(factor % size for size in blocks) for blocks in self.blocks]
        if len(sides) == 1:
            return sides[0]
        return times.join(f"({side})" if times in side else side for side in sides)

    def _repr_(self) -> str:
        return self._written("GL%d", " x ")

    def _latex_(self) -> str:
        return self._written("GL_{%d}", r" \times ")

    def cartan_type(self) -> Any:
        r"""
        Return the Cartan type, with one factor for each block. The blocks of rows come before those of columns.

        EXAMPLES::

            sage: LeviDatum([0, 1, 3], [0, 3]).cartan_type()
            A0xA1xA2
        """
        return cartan_type_of(self.block_sizes)

    def with_nodes(self: _Self, nodes: Collection[Node]) -> _Self:
        r"""
        Return the Levi group with these simple roots, for matrices of the same size.

        INPUT:

        - ``nodes`` -- pairs ``(side, i)``, each of which puts the lines `i` and `i + 1` of that side in one block

        EXAMPLES::

            sage: LeviDatum.full(2, 3).with_nodes([('col', 2)])
            (GL1 x GL1) x (GL1 x GL2)
        """
        sides = zip(self.sides, self.sizes)
        cuts = [[i for i in range(size + 1) if (side, i) not in nodes] for side, size in sides]
        return type(self)(*cuts)  # type: ignore[arg-type]

    def read(self, levi: LeviLike) -> Group:
        """Convert the argument ``levi`` to a Levi group for matrices of the same size."""
        raise NotImplementedError

    def degree_of(self, weight: Flat) -> int:
        """Return the degree of the monomials that have this weight."""
        raise NotImplementedError

    def flat_weight(self, key: Any) -> Flat:
        """Check a dominant weight in any form that users may give, and return it as a flat weight."""
        raise NotImplementedError

    def key_of(self, weight: Flat) -> Key:
        """Return a flat weight in the form that users see, such as a pair ``(lam, mu)``."""
        raise NotImplementedError

    def dominant_weights(self, degree: int) -> Iterator[Flat]:
        """Yield, in decreasing order, the dominant weights that can occur in a degree."""
        raise NotImplementedError

    def line_name(self, side: str, index: int) -> str:
        """Return the name of a line for use in a message, such as ``'row 2'``."""
        raise NotImplementedError
