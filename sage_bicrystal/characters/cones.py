"""
The cone of highest-weight matrices, and its standard faces.

Under a crystalline order, a multiplicity counts the lattice points of this cone that have the given weight and are
standard, that is, outside the initial ideal. A face is *standard* when all its points are, which is when its support
holds the support of no generator. Nothing here knows the shape of a matrix: a point has one entry for each *cell*.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from math import gcd
from operator import or_

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ

from ..algebra import normaliz
from ..support import limits
from ..support.arrays import Flat

# Pairs of a cell and its coefficient, whose sum is at least 0.
Inequality = Sequence[tuple[int, int]]

# Sage finds the facets again in the user's own process, with no cap on memory. Two thousand take it two seconds.
FACETS = 10**4


def support(entries: Sequence[int]) -> int:
    """Return the cells that have a non-zero entry, as the bits of an integer."""
    return sum(1 << cell for cell, entry in enumerate(entries) if entry)


def union(supports: Iterable[int]) -> int:
    """Return the union of some sets of cells."""
    return reduce(or_, supports, 0)


def cells_in(cells: int) -> Iterator[int]:
    """Yield the members of a set of cells."""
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
    """Return some cells, with others that are plainly 0 in every highest-weight matrix in which those are."""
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
    The highest-weight matrices of a group, with a monomial ideal that its operators preserve.

    The arguments are the cone's inequalities (no entry is negative in any case), the exponents of the ideal's
    generators, and each cell's weight, which is non-zero and has no negative entry. With a ``target``, only multiples
    of that weight matter. Cells that must vanish are left out, so the attributes count the other cells only.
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
            zeros = [k for k, part in enumerate(target) if not part]
            unused += [cell for k in zeros for cell, weight in enumerate(weights) if weight[k]]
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
        """Return whether not even the zero matrix is standard, as for the unit ideal."""
        return not all(map(any, self.generators))

    def weight_of(self, entries: Flat) -> Flat:
        """Return the weight of a matrix."""
        total = [0] * self.rank
        for entry, weight in zip(entries, self.weights):
            if entry:
                total = [part + entry * step for part, step in zip(total, weight)]
        return tuple(total)

    def rays_avoiding(self, generators: Iterable[Flat]) -> list[Flat]:
        """Return the extreme rays that hold no multiple of any of ``generators``."""
        rays = normaliz.extreme_rays(self.inequalities) if self.size else []
        forbidden = set(map(support, generators))
        return [
            ray
            for ray, cells in zip(rays, map(support, rays))
            if all(generator & ~cells for generator in forbidden)
        ]


def weight_rays(cone: HighestWeightCone) -> list[Flat]:
    """Return, for each extreme ray of the cone that the standard faces' weights span, a matrix's weight on it."""
    weights = sorted(set(map(cone.weight_of, cone.rays_avoiding(cone.generators))))
    rays, facets = normaliz.hull(weights)
    limits.check(
        facets, FACETS, "the number of facets of the weight cone", "use a larger Levi group"
    )
    # Normaliz's rays are primitive, and half of a weight may have no whole degree.
    whole = {primitive(weight): weight for weight in weights}
    return [whole[ray] for ray in rays]


def complexity(cone: HighestWeightCone) -> int:
    """Return the largest *excess* of a standard face: its dimension, less that of the cone of its weights."""
    rays = cone.rays_avoiding(cone.generators)
    if not rays:
        return 0
    supports = list(map(support, rays))
    points, weights = matrix(ZZ, rays), matrix(ZZ, [cone.weight_of(ray) for ray in rays])

    def excess(face: list[int]) -> int:
        dimension = points.matrix_from_rows(face).rank(algorithm="flint")
        return int(dimension - weights.matrix_from_rows(face).rank(algorithm="flint"))

    best = 0
    # A task is a set of rays, the cells that the face to be found among them must use, and the generators' supports.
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
        # A standard face misses a cell of each generator. Branch on the first that it misses, where there are fewest.
        choices = min((generator & ~used for generator in forbidden), key=_count)
        for cell in cells_in(choices):
            tasks.append(([k for k in face if not supports[k] >> cell & 1], used, forbidden))
            used |= 1 << cell
    return best


def _count(cells: int) -> int:
    """Return the size of a set of cells."""
    return bin(cells).count("1")
