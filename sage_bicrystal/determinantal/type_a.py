r"""
The orbits of a quiver of type A, which is a path in any orientation, and the equations of their closures.

By Gabriel's theorem, a representation is a direct sum of indecomposables, one for each interval of the path. So an
orbit is a multiset of intervals. Each interval with at least one arrow also has a block matrix. Its block rows are the
interval's sources, its block columns are the interval's sinks, and the block of a neighbouring source and sink is the
product of the arrows between them. The ranks of these matrices determine the orbit. The minors that vanish because of
these ranks generate the prime ideal of its closure (Lakshmibai and Magyar; Riedtmann and Zwara; Kinser and Rajchgot).

Here a vertex is given by its position along the path, counted from 0, and not by the user's number.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import reduce
from itertools import accumulate, product
from math import factorial, perm, prod
from operator import mul
from typing import Any

from ..rings.polynomials import Polynomial
from ..rings.products import Minors
from ..spaces.quiver import Ends, QuiverRepresentations
from ..support import limits
from ..support.arguments import as_integer, as_list, brief
from ..support.arrays import SageMatrix
from ..support.progress import Progress

Interval = tuple[int, int]  # the first and the last position
Orbit = Mapping[Interval, int]  # the multiplicity of each indecomposable
Ranks = dict[Interval, int]  # the rank of each interval's block matrix


def _walk(size: int, ends: Sequence[Ends]) -> tuple[list[int], list[int]]:
    """Return the vertices and the indices of the arrows along a path. Raise an error if the quiver is no path."""

    def refusal(cause: str) -> ValueError:
        return ValueError(
            f"orbits are listed by intervals only for a quiver that is a path, but {cause}; "
            "for another quiver, pass the equations to ideal()"
        )

    neighbours: dict[int, dict[int, int]] = {v: {} for v in range(1, size + 1)}
    for k, (s, t) in enumerate(ends):
        if s == t:
            raise refusal(f"this one has a loop at vertex {s}")
        if t in neighbours[s]:
            raise refusal(f"two arrows join the vertices {s} and {t}")
        neighbours[s][t] = neighbours[t][s] = k
    for v, near in neighbours.items():
        if len(near) > 2:
            raise refusal(f"{len(near)} arrows meet at vertex {v}")
    vertices = [v for v, near in neighbours.items() if len(near) < 2][:1]
    if not vertices:
        raise refusal("the arrows form a cycle")
    while onward := neighbours[vertices[-1]].keys() - vertices[-2:]:
        vertices.append(onward.pop())
    if len(vertices) < size:
        missed = min(neighbours.keys() - vertices)
        raise refusal(f"vertex {missed} is not connected to vertex {vertices[0]}")
    return vertices, [neighbours[v][w] for v, w in zip(vertices, vertices[1:])]


class PathQuiver:
    """A space of representations of a path, with its vertices and arrows listed from one end to the other."""

    def __init__(self, space: QuiverRepresentations) -> None:
        self.space = space
        self._vertices, self._arrows = _walk(len(space.dimensions), space.ends)
        self._sizes = [space.dimensions[v - 1] for v in self._vertices]
        # Whether each arrow points to the next position, and the inner positions at which the direction changes.
        self._is_forward = [space.ends[k][0] == v for k, v in zip(self._arrows, self._vertices)]
        pairs = zip(self._is_forward, self._is_forward[1:])
        self._turns = [p for p, (left, right) in enumerate(pairs, 1) if left != right]

    def read_orbit(self, intervals: Any) -> Orbit:
        """Convert a user's list of intervals, each a pair of vertices, and check that their dimensions add up."""
        position = {v: p for p, v in enumerate(self._vertices)}
        orbit: Counter[Interval] = Counter()
        for item in as_list(intervals, "intervals", "a list of pairs (i, j) of vertices"):
            form = "a pair (i, j) of its end vertices, or (i, i) for a single vertex"
            pair = as_list(item, "an interval", form)
            if len(pair) != 2:
                raise ValueError(f"an interval must be {form}, got {brief(item)}")
            i, j = (as_integer(end, "a vertex of an interval", None) for end in pair)
            if i not in position or j not in position:
                raise ValueError(
                    f"the interval {(i, j)} meets a missing vertex; the vertices are 1 to {len(position)}"
                )
            a, b = sorted((position[i], position[j]))
            orbit[a, b] += 1
        for v, size in enumerate(self.space.dimensions, 1):
            covering = sum(count for (a, b), count in orbit.items() if a <= position[v] <= b)
            if covering != size:
                fix = f"list each interval as often as it occurs, including {(v, v)}"
                raise ValueError(
                    f"vertex {v} has dimension {size}, but lies in {covering} of the intervals; "
                    + (fix if covering < size else "remove or shorten some of them")
                )
        return orbit

    def intervals_of(self, orbit: Orbit) -> list[Ends]:
        """Return an orbit as a sorted list of pairs of the user's vertices, with repeats."""
        ends = ((self._vertices[a], self._vertices[b]) for a, b in Counter(orbit).elements())
        return sorted((min(pair), max(pair)) for pair in ends)

    def _extensions(self, orbit: Orbit, p: int) -> Iterator[Orbit]:
        """Given an orbit on the positions before ``p``, yield each way to extend some of its intervals to ``p``."""
        size = self._sizes[p]
        starts = [a for a, b in orbit if b == p - 1]
        for counts in product(*(range(min(orbit[a, p - 1], size) + 1) for a in starts)):
            if sum(counts) <= size:
                longer = Counter(orbit)
                for a, count in zip(starts, counts):
                    longer[a, p - 1] -= count
                    longer[a, p] = count
                longer[p, p] = size - sum(counts)
                yield +longer  # without the multiplicities that are zero

    def orbits(self) -> Iterator[Orbit]:
        """Yield every orbit once, starting with that of the zero representation."""
        stack = [self._extensions({}, 0)]  # a path may be longer than Python's limit on recursion
        while stack:
            orbit = next(stack[-1], None)
            if orbit is None:
                stack.pop()
            elif len(stack) == len(self._sizes):
                yield orbit
            else:
                stack.append(self._extensions(orbit, len(stack)))

    def _corners(self, a: int, b: int) -> list[int]:
        """Return the positions of the sources and sinks of an interval, which alternate."""
        return [a, *self._turns[bisect_right(self._turns, a) : bisect_left(self._turns, b)], b]

    def _is_implied_by_shorter(self, a: int, b: int, ranks: Ranks) -> bool:
        """Return whether the minors of an interval lie in the ideal of the minors of shorter intervals."""
        corners, bounds = self._corners(a, b), []
        # Without an end vertex whose neighbour is no corner, the matrix loses only a factor (Cauchy-Binet).
        if corners[1] > a + 1:
            bounds.append(ranks[a + 1, b])
        if corners[-2] < b - 1:
            bounds.append(ranks[a, b - 1])
        # At an inner corner, the matrix splits into a sum of two (Laplace expansion).
        bounds += [ranks[a, c] + ranks[c, b] for c in corners[1:-1]]
        # Without the rows or the columns of one corner, it is block diagonal (Laplace expansion again).
        for before, c, after in zip([a, *corners], corners, [*corners[1:], b]):
            bounds.append(ranks[a, before] + self._sizes[c] + ranks[after, b])
        return ranks[a, b] in bounds

    def conditions(self, orbit: Orbit) -> Ranks:
        """Return the ranks of some intervals, whose minors are enough to generate the ideal of an orbit's closure."""
        size = len(self._sizes)
        ranks = {(a, a): 0 for a in range(size)}
        needed = []
        with Progress("Comparing rank conditions", "lengths", size - 1) as progress:
            for length in range(1, size):
                for a, b in zip(range(size), range(length, size)):
                    ranks[a, b] = _rank(self._corners(a, b), orbit)
                    if not self._is_implied_by_shorter(a, b, ranks):
                        needed.append((a, b))
                progress.update()

        def is_inside_a_larger(J: Interval) -> bool:
            """Return whether the matrix of ``J`` is a submatrix of another needed one with the same rank."""
            others = (K for K in needed if K != J and ranks[K] == ranks[J])
            return any(set(J).issubset(self._corners(*K)) for K in others)

        return {J: ranks[J] for J in needed if not is_inside_a_larger(J)}

    def number_of_terms(self, interval: Interval, size: int) -> int:
        """
        Return the total number of terms in an interval's minors of a given size, without computing the minors.

        By the Lindström-Gessel-Viennot lemma, a term is a set of ``size`` disjoint paths, each from a basis vector at
        a source to one at a sink. These are counted block by block.
        """
        corners = self._corners(*interval)
        ways = {(0, 0): 1}  # by the number of paths in the last block, and in all blocks so far
        for left, right in zip(corners, corners[1:]):
            following: Counter[tuple[int, int]] = Counter()
            for (last, total), count in ways.items():
                free = [self._sizes[left] - last, *self._sizes[left + 1 : right + 1]]
                for k in range(min(size - total, *free) + 1):
                    choices = prod(perm(d, k) for d in free) // factorial(k)
                    following[k, total + k] += count * choices
            ways = following
        return sum(count for (_, total), count in ways.items() if total == size)

    def _block_matrix(self, interval: Interval, maps: Sequence[SageMatrix]) -> list[list[Any]]:
        """Return the rows of an interval's block matrix. ``maps`` has the matrix of each arrow of the space."""
        corners = self._corners(*interval)
        sources, sinks = corners[::2], corners[1::2]
        if not self._is_forward[corners[0]]:
            sources, sinks = sinks, sources
        starts = list(accumulate((self._sizes[t] for t in sinks), initial=0))
        rows = {s: [[0] * starts[-1] for _ in range(self._sizes[s])] for s in sources}
        for left, right in zip(corners, corners[1:]):
            factors = [maps[k] for k in self._arrows[left:right]]
            s, t, step = (left, right, 1) if self._is_forward[left] else (right, left, -1)
            start = starts[sinks.index(t)]
            for row, entries in zip(rows[s], reduce(mul, factors[::step]).rows()):
                row[start : start + len(entries)] = entries
        return [row for s in sources for row in rows[s]]

    def minors(self, conditions: Ranks) -> list[Polynomial]:
        """Return the non-zero minors that some rank conditions set to zero, by degree and without repeats."""
        # The entries of the block matrices count too, as the minors of size 1.
        terms = (self.number_of_terms(J, k) for J, r in conditions.items() for k in {1, r + 1})
        limits.check_terms(sum(terms), self.space.size, "terms in the minors")
        maps = self.space.matrices()
        found: dict[Polynomial, None] = {}
        for interval, rank in conditions.items():
            rows = self._block_matrix(interval, maps)
            lines = range(len(rows)), range(len(rows[0]))
            for minor in Minors(rows, self.space.ring).of_size(rank + 1, *lines):
                if -minor not in found:
                    found[minor] = None
        return sorted(found, key=lambda minor: minor.degree())


def _rank(corners: Sequence[int], orbit: Orbit) -> int:
    """
    Return the rank, on an orbit, of the block matrix with these sources and sinks.

    An indecomposable that contains k of them contributes a bidiagonal matrix of ones with k lines, of rank ``k // 2``.
    """
    return sum(
        count * ((bisect_right(corners, b) - bisect_left(corners, a)) // 2)
        for (a, b), count in orbit.items()
    )
