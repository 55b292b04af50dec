"""Levi subgroups of a product with one general linear group for each vertex of a quiver."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import combinations_with_replacement, product

from sage.rings.integer import Integer

from ..support import limits
from ..support.arguments import as_integer, as_list, brief, is_number
from ..support.arrays import Flat
from ..support.storage import stored
from .group import Group, Key, LeviLike, read_cuts
from .weights import WeightLike

DEGREE = "degree"  # the side of a weight's last entry, on which only the scalars act
_LETTERS = "xyzuvw"


@stored("quiver levi")
class QuiverLevi(Group):
    r"""
    A Levi group of block diagonal matrices at each vertex of a quiver. Iterating over it gives each vertex's cuts.

    Weights can be negative, and do not determine the degree. So a flat weight lists the entries for each vertex in
    turn, and then the degree.

    EXAMPLES::

        sage: levi = QuiverSpace([2, 3], [(1, 2)]).ideal('a11, a21').levi_datum(); levi
        GL2 x (GL1 x GL2)
        sage: list(levi)
        [(0, 2), (0, 1, 3)]
    """

    letters = _LETTERS
    lists_degree = True

    def __init__(self, *cuts: Iterable[int]) -> None:
        hint = "for blocks of sizes 1 and 2, write [0, 1, 3]"
        checked = [read_cuts(own, f"cuts of vertex {v}", hint) for v, own in enumerate(cuts, 1)]
        limits.check(sum(own[-1] for own in checked), limits.VARIABLES, "the sum of the dimensions")
        super().__init__([f"vertex {v + 1}" for v in range(len(cuts))], checked)

    @property
    def variables(self) -> list[tuple[str, int]]:
        """The variables of a character. Each of up to six vertices has its own letter, and more vertices share x."""
        if len(self.sides) <= len(_LETTERS):
            return super().variables
        return [("x", k + 1) for k in range(sum(self.sizes))]

    def __iter__(self) -> Iterator[tuple[Integer, ...]]:
        return (tuple(map(Integer, own)) for own in self.cuts)

    def read(self, levi: LeviLike) -> QuiverLevi:
        r"""
        Convert the argument ``levi`` to a group for the same dimensions.

        EXAMPLES::

            sage: QuiverSpace([3], [(1, 1)]).ideal([]).levi_datum().read([[0, 1, 3]])
            GL1 x GL2
        """
        items = as_list(levi, "levi", "a list of cuts for each vertex")
        if len(self.sides) == 1 and all(map(is_number, items)):
            items = [items]
        if len(items) != len(self.sides):
            raise ValueError(
                f"levi must have a list of cuts for each of the {len(self.sides)} vertices, "
                f"got {brief(levi)}"
            )
        group = QuiverLevi(*items)
        for side, own, size in zip(self.sides, group.cuts, self.sizes):
            if own[-1] != size:
                raise ValueError(f"the cuts of {side} must end at {size}, got {list(own)}")
        return group

    def degree_of(self, weight: Flat) -> int:
        r"""
        Return the degree of a flat weight, which is its last entry.

        EXAMPLES::

            sage: QuiverSpace([2], [(1, 1)]).ideal([]).levi_datum().degree_of((1, -1, 3))
            3
        """
        return weight[-1]

    def flat_weight(self, key: WeightLike) -> Flat:
        r"""
        Check a dominant weight, and return it as one tuple. The entries of a vertex or a block may be given as a list.

        EXAMPLES::

            sage: QuiverSpace([2], [(1, 1)]).ideal([]).levi_datum().flat_weight([[1, -1], 3])
            (1, -1, 3)
        """
        form = f"a list of {self.rank} integers: those of each vertex in turn, and then the degree"
        entries = []
        for item in as_list(key, "the weight", form):
            entries += [item] if is_number(item) else as_list(item, "the weight", form)
        if len(entries) != self.rank:
            raise ValueError(f"the weight must be {form}; got {brief(key)}")
        weight = tuple(as_integer(entry, "an entry of the weight", None) for entry in entries)
        as_integer(weight[-1], "the degree, which is the weight's last entry,")
        limits.check(max(map(abs, weight)), limits.WEIGHT_DEGREE, "an entry of the weight")
        if any(weight[k] < weight[k + 1] for a, b in self.intervals for k in range(a, b - 1)):
            raise ValueError(f"the weight must decrease within each block of {self}, got {weight}")
        return weight

    def key_of(self, weight: Flat) -> Key:
        r"""
        Return a flat weight with Sage's integers.

        EXAMPLES::

            sage: QuiverSpace([2], [(1, 1)]).ideal([]).levi_datum().key_of((1, -1, 3))
            (1, -1, 3)
        """
        return tuple(map(Integer, weight))

    def dominant_weights(self, degree: int) -> Iterator[Flat]:
        r"""
        Iterate over the dominant weights that are sums of ``degree`` differences of unit vectors.

        EXAMPLES::

            sage: list(QuiverSpace([2], [(1, 1)]).ideal([]).levi_datum().dominant_weights(1))
            [(1, -1, 1), (0, 0, 1)]
        """
        values = range(degree, -degree - 1, -1)
        blocks = [combinations_with_replacement(values, size) for size in self.block_sizes]
        for parts in product(*blocks):
            weight = sum(parts, ())
            if sum(weight) == 0 and sum(map(abs, weight)) <= 2 * degree:
                yield (*weight, degree)

    def line_name(self, side: str, index: int) -> str:
        r"""
        Return the name of a basis vector at a vertex, as a certificate prints it.

        EXAMPLES::

            sage: QuiverSpace([2], [(1, 1)]).ideal([]).levi_datum().line_name('vertex 1', 2)
            'line 2 of vertex 1'
        """
        return "every entry" if side == DEGREE else f"line {index} of {side}"
