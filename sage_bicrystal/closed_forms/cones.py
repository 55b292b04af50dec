"""
The cone of highest-weight matrices, and its standard faces.

Under a crystalline order, a multiplicity counts the lattice points of this cone that have the given weight and are
standard, that is, outside the initial ideal. A face is *standard* when all its lattice points are standard. This holds
exactly when the support of the face contains the support of no generator.

The shape of the matrix plays no part here. A point has one entry for each variable, whose position is called a *cell*.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from math import gcd
from operator import or_

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ

from ..engines import normaliz
from ..support import limits
from ..support.arrays import Flat

# Pairs (cell, c), which stand for the inequality that the sum of c * entry[cell] is at least 0.
Inequality = Sequence[tuple[int, int]]


def support(entries: Sequence[int]) -> int:
    """Return the support of a point as a bit mask: bit k is set if the entry k is non-zero."""
    return sum(1 << cell for cell, entry in enumerate(entries) if entry)


def union(supports: Iterable[int]) -> int:
    """Return the union of some sets of cells, each given as a bit mask."""
    return reduce(or_, supports, 0)


def cells_in(cells: int) -> Iterator[int]:
    """Yield the cells in a bit mask, in increasing order."""
    while cells:
        lowest = cells & -cells
        yield lowest.bit_length() - 1
        cells ^= lowest


def primitive(vector: Iterable[int]) -> Flat:
    """Return a non-zero vector of integers, divided by their common factor."""
    entries = tuple(map(int, vector))
    divisor = gcd(*entries)
    return tuple(entry // divisor for entry in entries)


def _forced_to_vanish(inequalities: Sequence[Inequality], cells: Iterable[int]) -> set[int]:
    """
    Return ``cells``, and all cells that the inequalities force to be 0 once those are 0.

    Only one inequality is used at a time, so the result may miss some cells that must vanish.
    """
    vanishing = set(cells)
    known = -1
    while known < len(vanishing):
        known = len(vanishing)
        for row in inequalities:
            # A sum with no positive term is at least 0 only if every term is 0.
            if all(c <= 0 or cell in vanishing for cell, c in row):
                vanishing.update(cell for cell, c in row if c < 0)
    return vanishing


class HighestWeightCone:
    """
    The cone of highest-weight exponent matrices, together with a monomial ideal that the crystal operators preserve.

    INPUT:

    - ``inequalities`` -- the inequalities of the cone, other than that all entries are non-negative
    - ``generators`` -- the exponent vectors of the ideal's generators
    - ``weights`` -- the weight of each cell, which has degree 1, and on a quiver may have negative entries
    - ``target`` -- (optional) a weight; only the points whose weights are multiples of it are then needed

    Cells that vanish at all the needed points are left out. The attributes refer to the remaining cells.
    """

    def __init__(
        self,
        inequalities: Sequence[Inequality],
        generators: Sequence[Flat],
        weights: Sequence[Flat],
        target: Flat | None = None,
    ) -> None:
        unused = [generator.index(1) for generator in generators if sum(generator) == 1]
        if target is not None:
            for part, entries in zip(target, zip(*weights)):
                if not part and min(entries) * max(entries) >= 0:  # no two cells can cancel here
                    unused += [cell for cell, entry in enumerate(entries) if entry]
        vanishing = _forced_to_vanish(inequalities, unused)
        cells = [cell for cell in range(len(weights)) if cell not in vanishing]
        self.size = len(cells)
        self.rank = len(weights[0])
        self.weights = [tuple(weights[cell]) for cell in cells]
        self.generators = [
            tuple(generator[cell] for cell in cells)
            for generator in generators
            if not any(generator[cell] for cell in vanishing)
        ]
        rows = {tuple(int(cell == other) for other in cells) for cell in cells}
        for row in inequalities:
            dense = [0] * len(weights)
            for cell, c in row:
                dense[cell] += c
            if any(dense[cell] < 0 for cell in cells):
                rows.add(tuple(dense[cell] for cell in cells))
        self.inequalities = sorted(rows)

    def is_empty(self) -> bool:
        """Return whether no monomial is standard, which happens only for the unit ideal."""
        return not all(map(any, self.generators))

    def weight_of(self, entries: Flat) -> Flat:
        """Return the weight of a matrix."""
        total = [0] * self.rank
        for entry, weight in zip(entries, self.weights):
            if entry:
                total = [part + entry * step for part, step in zip(total, weight)]
        return tuple(total)

    def rays_avoiding(self, generators: Iterable[Flat]) -> list[Flat]:
        """Return the extreme rays of the cone on which no point is divisible by one of ``generators``."""
        rays = normaliz.extreme_rays(self.inequalities) if self.size else []
        forbidden = set(map(support, generators))
        return [
            ray
            for ray, cells in zip(rays, map(support, rays))
            if all(generator & ~cells for generator in forbidden)
        ]


def weight_rays(cone: HighestWeightCone) -> list[Flat]:
    """
    Return the extreme rays of the weight cone, which the weights of the standard faces span.

    Each ray is given by the weight of an actual monomial.
    """
    weights = sorted(set(map(cone.weight_of, cone.rays_avoiding(cone.generators))))
    rays, facets = normaliz.hull(weights)
    limits.check(
        facets, limits.FACETS, "the number of facets of the weight cone", "use a larger Levi group"
    )
    # Normaliz returns primitive vectors. For symmetric matrices, such a vector may have a fractional degree.
    whole = {primitive(weight): weight for weight in weights}
    return [whole[ray] for ray in rays]


def complexity(cone: HighestWeightCone) -> int:
    """
    Return the complexity: the largest *excess* of a standard face.

    The excess of a face is its dimension minus the dimension of the cone of its weights.
    """
    rays = cone.rays_avoiding(cone.generators)
    if not rays:
        return 0
    supports = list(map(support, rays))
    points, weights = matrix(ZZ, rays), matrix(ZZ, [cone.weight_of(ray) for ray in rays])

    def excess(face: list[int]) -> int:
        dimension = points.matrix_from_rows(face).rank(algorithm="flint")
        return int(dimension - weights.matrix_from_rows(face).rank(algorithm="flint"))

    best = 0
    # Branch and bound. A task has the allowed rays, the cells that the face must use, and the generators' supports.
    tasks = [(list(range(len(rays))), 0, sorted(set(map(support, cone.generators))))]
    while tasks:
        face, used, forbidden = tasks.pop()
        cells = union(supports[k] for k in face)
        if used & ~cells:
            continue
        # The excess is the dimension of a kernel, so leaving rays out never raises it.
        bound = excess(face)
        if bound <= best:
            continue
        forbidden = [generator for generator in forbidden if not generator & ~cells]
        if not forbidden:
            best = bound
            continue
        # A standard face misses some cell of each generator. Take the generator with the fewest such cells, and branch
        # on the first cell that the face misses.
        choices = min((generator & ~used for generator in forbidden), key=_count)
        for cell in cells_in(choices):
            tasks.append(([k for k in face if not supports[k] >> cell & 1], used, forbidden))
            used |= 1 << cell
    return best


def _count(cells: int) -> int:
    """Return the size of a set of cells."""
    return bin(cells).count("1")
