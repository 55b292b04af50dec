"""The multiplicities in the quotient by an ideal of partitions, from Cauchy's identity."""

from __future__ import annotations

from itertools import islice

from ..algebra.shapes import ShapeSet
from ..groups.group import Group
from ..groups.schur import restriction_of, tensor_product
from ..support import limits
from ..support.arrays import Counts, Flat


class CauchyRule:
    """The quotient has s_nu(x) s_nu(y) once for each shape nu outside the set. A smaller group gets its restriction."""

    def __init__(self, shapes: ShapeSet, whole: Group, levi: Group) -> None:
        self._shapes, self._whole, self._levi = shapes, whole, levi

    def _set(self, whole_ring: bool) -> ShapeSet:
        """Return the shapes to leave out."""
        return ShapeSet(self._shapes.length) if whole_ring else self._shapes

    def _shapes_above(self, weight: Flat, side: int) -> Counts:
        """
        Return how often one side of a weight occurs in the restriction of each shape.

        By Frobenius reciprocity, these are the coefficients in the product of the blocks' Schur polynomials.
        """
        start, stop = self._whole.intervals[side]
        zeros, length = (0,) * self._whole.rank, self._shapes.length
        product = {zeros: 1}
        for a, b in self._levi.intervals:
            if start <= a < stop:
                factor = (*zeros[:start], *weight[a:b], *zeros[start + b - a :])
                product = tensor_product(product, {factor: 1}, self._whole)
                product = {w: c for w, c in product.items() if not any(w[start + length : stop])}
        return {w[start : start + length]: c for w, c in product.items()}

    def count(self, weight: Flat, whole_ring: bool) -> int:
        """Return one multiplicity in the quotient, or in the whole ring."""
        rows, columns = self._shapes_above(weight, 0), self._shapes_above(weight, 1)
        left_out = self._set(whole_ring)
        return sum(c * columns.get(shape, 0) for shape, c in rows.items() if shape not in left_out)

    def counts(self, max_degree: int, whole_ring: bool) -> Counts:
        """Return all multiplicities through a degree."""
        most = limits.most_matrices(self._whole.rank)
        shapes = list(islice(self._set(whole_ring).outside(max_degree), most + 1))
        if len(shapes) > most:
            what = f"the number of weights through degree {max_degree}"
            raise limits.refusal(what, most, "lower the degree")
        below, beyond = ((0,) * (size - self._shapes.length) for size in self._whole.sizes)
        counts = {(*shape, *below, *shape, *beyond): 1 for shape in shapes}
        return restriction_of(counts, self._whole, self._levi)
