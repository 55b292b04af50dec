"""Levi subgroups of GL_m x GL_n, given by their cuts."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, ClassVar

from sage.rings.integer import Integer

from ..support.arguments import as_list, as_shape, brief
from ..support.arrays import Flat
from ..support.storage import stored
from .group import Cuts, Group, Key, LeviLike, cuts_of_blocks, read_cuts
from .weights import WeightLike, dominant_weights, partitions_of, read_side


@stored("levi datum")
class LeviDatum(Group):
    r"""
    The group of pairs of block diagonal matrices with blocks that end at the given cuts.

    INPUT:

    - ``I`` -- the row cuts `0 = i_0 < \dots < i_r = m`, as a list, tuple, range or set
    - ``J`` -- the column cuts, likewise

    EXAMPLES::

        sage: L = LeviDatum([0, 1, 3, 4], {0, 4}); L
        (GL1 x GL2 x GL1) x GL4

    Levi data are ordered by inclusion of their groups::

        sage: LeviDatum.torus(4, 4) <= L <= LeviDatum.full(4, 4)
        True

    TESTS::

        sage: LeviDatum([1, 3], [0, 4])
        Traceback (most recent call last):
        ...
        ValueError: row cuts must start at 0 and increase strictly to the matrix's size, got [1, 3];
        for block sizes use LeviDatum.from_blocks
    """

    # The class BicrystalOperator. It reads users' matrices, so it lies in a later folder: combinatorics/operators.py.
    Operator: ClassVar[Any]

    def __init__(self, I: Iterable[int], J: Iterable[int]) -> None:
        rows, columns = read_cuts(I, "row cuts"), read_cuts(J, "column cuts")
        as_shape((rows[-1], columns[-1]))
        super().__init__(("row", "col"), (rows, columns))

    @property
    def saved(self) -> tuple[Cuts, ...]:
        """The cuts, which :func:`restored_group` turns back into the datum."""
        return self.cuts

    @classmethod
    def from_blocks(cls, rows: Iterable[int], cols: Iterable[int]) -> LeviDatum:
        r"""
        Return the datum with the given sizes of blocks.

        EXAMPLES::

            sage: LeviDatum.from_blocks([1, 2, 1], [4]).row_cuts()
            (0, 1, 3, 4)
        """
        return cls(cuts_of_blocks(rows, "rows"), cuts_of_blocks(cols, "cols"))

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

    def __iter__(self) -> Iterator[tuple[Integer, ...]]:
        return iter((self.row_cuts(), self.column_cuts()))

    def shape(self) -> tuple[Integer, ...]:
        r"""
        Return the shape of the matrices on which the group acts.

        EXAMPLES::

            sage: LeviDatum([0, 1, 3], [0, 2]).shape()
            (3, 2)
        """
        return tuple(map(Integer, self.sizes))

    def row_cuts(self) -> tuple[Integer, ...]:
        r"""
        Return the paper's `\mathbf{I}`.

        EXAMPLES::

            sage: LeviDatum({3, 1, 0}, [0, 2]).row_cuts()
            (0, 1, 3)
        """
        return tuple(map(Integer, self.cuts[0]))

    def column_cuts(self) -> tuple[Integer, ...]:
        r"""
        Return the paper's `\mathbf{J}`.

        EXAMPLES::

            sage: LeviDatum([0, 2], range(4)).column_cuts()
            (0, 1, 2, 3)
        """
        return tuple(map(Integer, self.cuts[1]))

    def row_blocks(self) -> tuple[Integer, ...]:
        r"""
        Return the sizes of the blocks of rows.

        EXAMPLES::

            sage: LeviDatum([0, 1, 3], [0, 2]).row_blocks()
            (1, 2)
        """
        return tuple(map(Integer, self.blocks[0]))

    def column_blocks(self) -> tuple[Integer, ...]:
        r"""
        Return the sizes of the blocks of columns.

        EXAMPLES::

            sage: LeviDatum([0, 1, 3], [0, 2]).column_blocks()
            (2,)
        """
        return tuple(map(Integer, self.blocks[1]))

    def transpose(self) -> LeviDatum:
        r"""
        Return the datum with rows and columns exchanged.

        EXAMPLES::

            sage: LeviDatum([0, 1, 3], [0, 2]).transpose()
            GL2 x (GL1 x GL2)
        """
        return LeviDatum(*self.cuts[::-1])

    def operators(self) -> tuple[Any, ...]:
        r"""
        Return the admissible operators (Definition 2.3): rows first, by index, with each `e` before its `f`.

        EXAMPLES::

            sage: LeviDatum([0, 1, 3], [0, 2]).operators()
            (e_2^row, f_2^row, e_1^col, f_1^col)
        """
        return tuple(self.Operator(kind, side, i) for side, i in self.nodes for kind in "ef")

    def read(self, levi: LeviLike) -> LeviDatum:
        r"""
        Convert the argument ``levi`` to a datum for matrices of the same shape.

        EXAMPLES::

            sage: LeviDatum.full(2, 3).read(([0, 2], {0, 1, 3}))
            GL2 x (GL1 x GL2)
        """
        return as_levi(levi, self.sizes)

    def degree_of(self, weight: Flat) -> int:
        r"""
        Return the degree of the monomials of a flat weight, which is the sum of its entries for the rows.

        EXAMPLES::

            sage: LeviDatum.full(2, 3).degree_of((2, 1, 1, 1, 1))
            3
        """
        return sum(weight[: self.sizes[0]])

    def flat_weight(self, key: tuple[WeightLike, WeightLike]) -> Flat:
        r"""
        Return a pair ``(lam, mu)`` as a flat weight: a tuple with an entry for each row, and then for each column.

        EXAMPLES::

            sage: LeviDatum([0, 2], [0, 1, 3]).flat_weight(([2, 1], [1, [2]]))
            (2, 1, 1, 2, 0)
        """
        lam, mu = key
        return read_side(lam, self.cuts[0], "lam") + read_side(mu, self.cuts[1], "mu")

    def key_of(self, weight: Flat) -> Key:
        r"""
        Return a flat weight as a pair ``(lam, mu)``, with a partition for each block.

        EXAMPLES::

            sage: LeviDatum([0, 2], [0, 1, 3]).key_of((2, 1, 1, 2, 0))
            (([2, 1],), ([1], [2]))
        """
        m = self.sizes[0]
        return partitions_of(weight[:m], self.cuts[0]), partitions_of(weight[m:], self.cuts[1])

    def dominant_weights(self, degree: int) -> Iterator[Flat]:
        r"""
        Iterate over the flat weights of one degree that decrease in each block.

        EXAMPLES::

            sage: list(LeviDatum.full(1, 2).dominant_weights(2))
            [(2, 2, 0), (2, 1, 1)]
        """
        for lam in dominant_weights(self.cuts[0], degree):
            for mu in dominant_weights(self.cuts[1], degree):
                yield lam + mu

    def line_name(self, side: str, index: int) -> str:
        r"""
        Return the name of a row or a column, as a certificate prints it.

        EXAMPLES::

            sage: LeviDatum.full(2, 3).line_name('col', 2)
            'column 2'
        """
        return f"{'row' if side == 'row' else 'column'} {index}"


def as_levi(value: LeviLike, shape: Sequence[int] | None = None) -> LeviDatum:
    """Convert the argument ``levi``, and check that it fits ``shape``."""
    if not isinstance(value, LeviDatum):
        form = "a LeviDatum or a pair (row cuts, column cuts)"
        pair = as_list(value, "levi", form)
        if len(pair) != 2:
            raise ValueError(f"levi must be {form}, got {brief(value)}")
        value = LeviDatum(*pair)
    for side, cuts, size in zip(("row", "column"), value.cuts, shape or ()):
        if cuts[-1] != size:
            raise ValueError(
                f"{side} cuts must start at 0 and end at {size}, got {list(cuts)}; "
                "for block sizes use LeviDatum.from_blocks"
            )
    return value


SavedGroup = Any  # a group, or the pair of cuts as which a Levi datum is saved


def restored_group(saved: SavedGroup) -> Group:
    """Return the group that a saved state holds. A Levi datum is saved as its cuts, and any other group as itself."""
    return saved if isinstance(saved, Group) else LeviDatum(*saved)
