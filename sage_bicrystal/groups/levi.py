"""Levi subgroups of GL_m x GL_n, given by their cuts."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate
from typing import Any, ClassVar

from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject

from ..support.arguments import Shape, as_integer, as_list, as_shape, brief
from ..support.display import Typeset
from ..support.storage import stored
from .cartan import cartan_type_of

Cuts = tuple[int, ...]

_HINT = "for block sizes use LeviDatum.from_blocks"


def read_cuts(value: Any, name: str) -> Cuts:
    """Convert a list, range or set of cuts."""
    cuts = [
        as_integer(cut, f"each of the {name}")
        for cut in as_list(value, name, "a list or set", sets=True)
    ]
    if not isinstance(value, (list, tuple)):
        cuts.sort()
    if len(cuts) < 2 or cuts[0] != 0 or any(a >= b for a, b in zip(cuts, cuts[1:])):
        raise ValueError(
            f"{name} must start at 0 and increase strictly to the matrix's size, got {brief(cuts)}; {_HINT}"
        )
    return tuple(cuts)


def intervals(cuts: Sequence[int]) -> list[tuple[int, int]]:
    """Return each block's 0-based start and stop."""
    return list(zip(cuts, cuts[1:]))


@stored("levi datum")
class LeviDatum(Typeset, SageObject):
    r"""
    The group of pairs of block diagonal matrices with blocks that end at the given cuts.

    INPUT:

    - ``I`` -- the row cuts `0 = i_0 < \dots < i_r = m`, as a list, tuple, range or set
    - ``J`` -- the column cuts, likewise

    EXAMPLES::

        sage: L = LeviDatum([0, 1, 3, 4], {0, 4}); L
        (GL1 x GL2 x GL1) x GL4

    Data compare as subgroups::

        sage: LeviDatum.torus(4, 4) <= L <= LeviDatum.full(4, 4)
        True

    TESTS::

        sage: LeviDatum([1, 3], [0, 4])
        Traceback (most recent call last):
        ...
        ValueError: row cuts must start at 0 and increase strictly to the matrix's size, got [1, 3];
        for block sizes use LeviDatum.from_blocks
    """

    # Operators are called on users' matrices, so their class is defined after the readers, and names itself here.
    Operator: ClassVar[Any]

    def __init__(self, I: Any, J: Any) -> None:
        rows, columns = read_cuts(I, "row cuts"), read_cuts(J, "column cuts")
        self._cuts = rows, columns
        self._shape = as_shape((rows[-1], columns[-1]))
        self._blocks = (
            tuple(b - a for a, b in intervals(rows)),
            tuple(b - a for a, b in intervals(columns)),
        )
        # The blocks as intervals of a weight, which lists the row sums and then the column sums.
        self._intervals = intervals([*rows, *(rows[-1] + cut for cut in columns[1:])])
        # Sage's index k is the paper's self._nodes[k - 1].
        self._nodes = [
            (side, i)
            for side, cuts in (("row", rows), ("col", columns))
            for i in range(cuts[-1])
            if i not in cuts
        ]

    @classmethod
    def from_blocks(cls, rows: Any, cols: Any) -> LeviDatum:
        r"""
        Return the datum with the given sizes of blocks.

        EXAMPLES::

            sage: LeviDatum.from_blocks([1, 2, 1], [4]).row_cuts()
            (0, 1, 3, 4)
        """

        def cuts(sizes: Any, name: str) -> list[int]:
            listed = as_list(sizes, name, "a list of block sizes")
            if not listed:
                raise ValueError(f"{name} must list at least one block size")
            return [0, *accumulate(as_integer(size, "a block size", 1) for size in listed)]

        return cls(cuts(rows, "rows"), cuts(cols, "cols"))

    @classmethod
    def full(cls, m: int, n: int) -> LeviDatum:
        r"""
        Return the whole group `GL_m \times GL_n`.

        EXAMPLES::

            sage: LeviDatum.full(2, 3)
            GL2 x GL3
        """
        m, n = as_shape((m, n))
        return cls([0, m], [0, n])

    @classmethod
    def torus(cls, m: int, n: int) -> LeviDatum:
        r"""
        Return the maximal torus, which has no operators.

        EXAMPLES::

            sage: LeviDatum.torus(2, 1)
            (GL1 x GL1) x GL1
        """
        m, n = as_shape((m, n))
        return cls(range(m + 1), range(n + 1))

    def _state(self) -> tuple[Cuts, Cuts]:
        return self._cuts

    def __iter__(self) -> Any:
        return iter((self.row_cuts(), self.column_cuts()))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, LeviDatum) and self._cuts == other._cuts

    def __hash__(self) -> int:
        return hash(self._cuts)

    def __le__(self, other: Any) -> bool:
        if not isinstance(other, LeviDatum):
            return NotImplemented
        return self._shape == other._shape and set(self._nodes) <= set(other._nodes)

    def __lt__(self, other: Any) -> bool:
        return self <= other and self != other

    def _written(self, factor: str, times: str) -> str:
        sides = (times.join(factor % size for size in blocks) for blocks in self._blocks)
        return times.join(f"({side})" if times in side else side for side in sides)

    def _repr_(self) -> str:
        return self._written("GL%d", " x ")

    def _latex_(self) -> str:
        return self._written("GL_{%d}", r" \times ")

    def shape(self) -> tuple[Integer, ...]:
        r"""
        Return the shape of the matrices on which the group acts.

        EXAMPLES::

            sage: LeviDatum([0, 1, 3], [0, 2]).shape()
            (3, 2)
        """
        return tuple(map(Integer, self._shape))

    def row_cuts(self) -> tuple[Integer, ...]:
        r"""
        Return the paper's `\mathbf{I}`.

        EXAMPLES::

            sage: LeviDatum({3, 1, 0}, [0, 2]).row_cuts()
            (0, 1, 3)
        """
        return tuple(map(Integer, self._cuts[0]))

    def column_cuts(self) -> tuple[Integer, ...]:
        r"""
        Return the paper's `\mathbf{J}`.

        EXAMPLES::

            sage: LeviDatum([0, 2], range(4)).column_cuts()
            (0, 1, 2, 3)
        """
        return tuple(map(Integer, self._cuts[1]))

    def row_blocks(self) -> tuple[Integer, ...]:
        r"""
        Return the sizes of the blocks of rows.

        EXAMPLES::

            sage: LeviDatum([0, 1, 3], [0, 2]).row_blocks()
            (1, 2)
        """
        return tuple(map(Integer, self._blocks[0]))

    def column_blocks(self) -> tuple[Integer, ...]:
        r"""
        Return the sizes of the blocks of columns.

        EXAMPLES::

            sage: LeviDatum([0, 1, 3], [0, 2]).column_blocks()
            (2,)
        """
        return tuple(map(Integer, self._blocks[1]))

    def transpose(self) -> LeviDatum:
        r"""
        Return the datum with rows and columns exchanged.

        EXAMPLES::

            sage: LeviDatum([0, 1, 3], [0, 2]).transpose()
            GL2 x (GL1 x GL2)
        """
        return LeviDatum(*self._cuts[::-1])

    def operators(self) -> tuple[Any, ...]:
        r"""
        Return the admissible operators (Definition 2.3): rows first, by index, with each `e` before its `f`.

        EXAMPLES::

            sage: LeviDatum([0, 1, 3], [0, 2]).operators()
            (e_2^row, f_2^row, e_1^col, f_1^col)
        """
        return tuple(self.Operator(kind, side, i) for side, i in self._nodes for kind in "ef")

    def cartan_type(self) -> Any:
        r"""
        Return the Cartan type, with one factor for each block. Its nodes go in the order of :meth:`operators`.

        EXAMPLES::

            sage: LeviDatum([0, 1, 3], [0, 3]).cartan_type()
            A0xA1xA2
        """
        return cartan_type_of(self._blocks[0] + self._blocks[1])


def as_levi(value: Any, shape: Shape | None = None) -> LeviDatum:
    """Convert the argument ``levi``, and check that it fits ``shape``."""
    if not isinstance(value, LeviDatum):
        form = "a LeviDatum or a pair (row cuts, column cuts)"
        pair = as_list(value, "levi", form)
        if len(pair) != 2:
            raise ValueError(f"levi must be {form}, got {brief(value)}")
        value = LeviDatum(*pair)
    for side, cuts, size in zip(("row", "column"), value._cuts, shape or ()):
        if cuts[-1] != size:
            raise ValueError(
                f"{side} cuts must start at 0 and end at {size}, got {list(cuts)}; {_HINT}"
            )
    return value
