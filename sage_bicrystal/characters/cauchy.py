"""The multiplicities in the quotient by an ideal of partitions, from the identities of Cauchy and Littlewood."""

from __future__ import annotations

from itertools import islice
from math import prod

from ..determinantal.kinds import kind_of
from ..determinantal.shapes import ShapeSet, trimmed
from ..groups.group import Group, Interval
from ..groups.schur import restriction_of, tensor_product
from ..spaces.spaces import Space
from ..support import limits
from ..support.arrays import Counts, Flat


class CauchyRule:
    """
    The quotient has one irreducible representation for each shape that is not in the ideal's set.

    That gives the character of the whole group of the ``space``. For a smaller group ``levi`` it is restricted.
    """

    def __init__(self, shapes: ShapeSet, space: Space, levi: Group) -> None:
        self._shapes, self._kind = shapes, kind_of(space)
        self._whole, self._levi = space.group, levi

    def _set(self, whole_ring: bool) -> ShapeSet:
        """Return the ideal's shapes, or with ``whole_ring`` the empty set."""
        return ShapeSet(self._shapes.length) if whole_ring else self._shapes

    def _restricting_to(self, weight: Flat, side: Interval) -> Counts:
        """
        For the rows or the columns, return the multiplicity of a weight in the restriction of each irreducible.

        By Frobenius reciprocity, these are the coefficients in the product of the blocks' Schur polynomials.
        """
        start, stop = side
        zeros = (0,) * self._whole.rank
        longest = self._kind.highest_weight((1,) * self._shapes.length)
        unused = slice(
            start + len(trimmed(longest[start:stop])), stop
        )  # zero in every highest weight
        product = {zeros: 1}
        for a, b in self._levi.intervals:
            if start <= a < stop:
                factor = (*zeros[:start], *weight[a:b], *zeros[start + b - a :])
                product = tensor_product(product, {factor: 1}, self._whole)
                product = {w: c for w, c in product.items() if not any(w[unused])}
        return {w[start:stop]: c for w, c in product.items()}

    def count(self, weight: Flat, whole_ring: bool) -> int:
        """Return one multiplicity in the quotient, or in the whole ring."""
        sides = {side: self._restricting_to(weight, side) for side in self._whole.intervals}
        candidates = set(map(self._kind.candidate, sides[self._whole.intervals[0]]))
        left_out = self._set(whole_ring)
        tops = (self._kind.highest_weight(shape) for shape in candidates if shape not in left_out)
        return sum(prod(found.get(top[a:b], 0) for (a, b), found in sides.items()) for top in tops)

    def counts(self, max_degree: int, whole_ring: bool) -> Counts:
        """Return all multiplicities through a degree."""
        most = limits.most_matrices(self._whole.rank)
        shapes = list(islice(self._set(whole_ring).outside(max_degree), most + 1))
        if len(shapes) > most:
            what = f"the number of weights through degree {max_degree}"
            raise limits.refusal(what, most, "lower the degree")
        counts = dict.fromkeys(map(self._kind.highest_weight, shapes), 1)
        return restriction_of(counts, self._whole, self._levi)
