"""Levi subgroups of one general linear group, which acts on a square matrix by `g Z g^T`."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from sage.rings.integer import Integer

from ..support.arguments import as_list, as_shape, brief, is_number
from ..support.arrays import Flat
from ..support.storage import stored
from .group import Group, Key, LeviLike, read_cuts
from .weights import WeightLike, dominant_weights, partitions_of, read_side

SIDE = "both"  # the group acts on the rows and the columns at once


@stored("congruence levi")
class CongruenceLevi(Group):
    r"""
    A Levi group of block diagonal matrices that acts on symmetric or skew-symmetric matrices.

    Iterating over the group gives its cuts: 0, and the last row of each block.

    EXAMPLES::

        sage: levi = SymmetricMatrixIdeal('z11', 3).levi_datum(); levi
        GL1 x GL2
        sage: list(levi)
        [0, 1, 3]
    """

    letters = "x"

    def __init__(self, cuts: Iterable[int]) -> None:
        checked = read_cuts(cuts, "the cuts", "for blocks of sizes 1 and 2, write [0, 1, 3]")
        as_shape((checked[-1], checked[-1]))
        super().__init__([SIDE], [checked])

    def __iter__(self) -> Iterator[Integer]:
        return map(Integer, self.cuts[0])

    def read(self, levi: LeviLike) -> CongruenceLevi:
        r"""
        Convert the argument ``levi`` to a group for matrices of the same size.

        EXAMPLES::

            sage: SymmetricMatrixIdeal([], 3).levi_datum().read([0, 2, 3])
            GL2 x GL1
        """
        group = as_congruence_levi(levi)
        if group.sizes != self.sizes:
            raise ValueError(
                f"the cuts must start at 0 and end at {self.sizes[0]}, got {list(group)}"
            )
        return group

    def degree_of(self, weight: Flat) -> int:
        r"""
        Return the degree of the monomials of a flat weight. This is half the sum of the weight's entries.

        EXAMPLES::

            sage: SymmetricMatrixIdeal([], 3).levi_datum().degree_of((4, 2, 0))
            3
        """
        return sum(weight) // 2

    def flat_weight(self, key: WeightLike) -> Flat:
        r"""
        Return a highest weight ``lam`` as a flat weight: a tuple with an entry for each row.

        EXAMPLES::

            sage: SymmetricMatrixIdeal('z11', 3).levi_datum().flat_weight([1, [3]])
            (1, 3, 0)
        """
        return read_side(key, self.cuts[0], "lam")

    def key_of(self, weight: Flat) -> Key:
        r"""
        Return a flat weight as a partition for each block.

        EXAMPLES::

            sage: SymmetricMatrixIdeal('z11', 3).levi_datum().key_of((1, 3, 0))
            ([1], [3])
        """
        return partitions_of(weight, self.cuts[0])

    def dominant_weights(self, degree: int) -> Iterator[Flat]:
        r"""
        Iterate over the flat weights of one degree that decrease in each block.

        EXAMPLES::

            sage: list(SymmetricMatrixIdeal([], 2).levi_datum().dominant_weights(1))
            [(2, 0), (1, 1)]
        """
        return dominant_weights(self.cuts[0], 2 * degree)

    def line_name(self, side: str, index: int) -> str:
        r"""
        Return the name of the row and column with this index, as a certificate prints it.

        EXAMPLES::

            sage: SymmetricMatrixIdeal([], 2).levi_datum().line_name('both', 2)
            'row and column 2'
        """
        return f"row and column {index}"


def as_congruence_levi(value: LeviLike) -> CongruenceLevi:
    """Convert the argument ``levi`` for symmetric or skew-symmetric matrices."""
    if isinstance(value, CongruenceLevi):
        return value
    form = "one list of cuts, such as [0, 1, 3], since the group acts on rows and columns at once"
    items = as_list(value, "levi", form, sets=True)
    if not all(map(is_number, items)):
        raise ValueError(f"levi must be {form}; got {brief(value)}")
    return CongruenceLevi(items if isinstance(value, (list, tuple)) else sorted(items))
