"""
The ideals that are stable under the whole group, as sets of partitions (Section 8).

By Cauchy's identity the coordinate ring has one irreducible representation for each partition with at most min(m, n)
parts. A stable ideal is the sum of some of these, and its set of partitions is closed upwards under inclusion. The
same holds for symmetric and skew-symmetric matrices, as :mod:`.kinds` explains.

A *shape* is a partition, padded with zeros to a fixed length. Its *tails* are the sums ``sum(shape[k:])``. A *bound* is
a vector of lower bounds on the tails, and a shape *reaches* the bound if it meets them all.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import accumulate, chain, combinations, islice, product
from operator import add, ge, sub

from ..support import limits
from ..support.arrays import Flat, in_listing_order


def tails(shape: Flat) -> Flat:
    """Return, for each row of a shape, the number of boxes in that row and the rows below it."""
    return tuple(accumulate(reversed(shape)))[::-1]


def shape_with(bound: Flat) -> Flat | None:
    """Return the partition whose :func:`tails` equal ``bound``, or ``None`` if there is no such partition."""
    shape = tuple(map(sub, bound, (*bound[1:], 0)))
    return shape if all(map(ge, shape, shape[1:])) else None


def trimmed(shape: Flat) -> Flat:
    """Return a partition without its zeros."""
    return tuple(part for part in shape if part)


def _covers(large: Flat, small: Flat) -> bool:
    """Return whether ``large`` is at least ``small`` in every entry."""
    return all(map(ge, large, small))


def _minimal(vectors: Iterable[Flat]) -> tuple[Flat, ...]:
    """Return the vectors that are minimal under entrywise comparison, in the order given and without repeats."""
    distinct = list(dict.fromkeys(vectors))
    kept: list[Flat] = []
    lower: list[Flat] = []  # the kept vectors of smaller sum; no other can lie below this one
    for vector in sorted(distinct, key=sum):
        if kept and sum(kept[-1]) < sum(vector):
            lower = kept[:]
        if not any(_covers(vector, other) for other in lower):
            kept.append(vector)
    return tuple(filter(set(kept).__contains__, distinct))


def _of_exact_size(bound: Flat) -> Iterator[Flat]:
    """Yield the shapes that reach a bound and have exactly ``bound[0]`` boxes."""
    stack: list[tuple[Flat, int]] = [((), bound[0])]
    while stack:
        shape, left = stack.pop()
        rows_left = len(bound) - len(shape)
        if not rows_left:
            yield shape
            continue
        most = min((left - max(bound[len(shape) + 1 :], default=0), *shape[-1:]))
        stack += [((*shape, part), left - part) for part in range(-(-left // rows_left), most + 1)]


def least_above(bound: Flat) -> Iterator[Flat]:
    """
    Yield the shapes that reach a bound, and are minimal under inclusion among these.

    A shape is minimal exactly when, for some k, its rows 0 to k have equal lengths and ``sum(shape[k:]) == bound[k]``.
    """
    for k in range(len(bound)):
        if k and not bound[k]:
            continue
        for lower in _of_exact_size(bound[k:]):
            shape = lower[:1] * k + lower
            # Skip duplicates: if sum(shape[j:]) == bound[j] for some j < k, step j has yielded this shape.
            if all(own > least for own, least in zip(tails(shape), bound[:k])):
                yield shape


def _common_part(bound: Flat) -> Flat:
    """Return the largest partition that is contained in every shape that reaches a bound."""
    # If the rows from k on hold b boxes, then row k and each row above it hold at least b / (length - k).
    averages = (-(-b // rows) for rows, b in enumerate(reversed(bound), 1))
    return tuple(accumulate(averages, max))[::-1]


def _raised(shape: Flat) -> Iterator[Flat]:
    """Yield the partitions that result from moving one box of a shape to a higher row."""
    for i, j in combinations(range(len(trimmed(shape))), 2):
        moved = list(shape)
        moved[i], moved[j] = shape[i] + 1, shape[j] - 1
        if all(map(ge, moved, moved[1:])):
            yield tuple(moved)


def _listed(shapes: Iterable[Flat]) -> list[Flat]:
    """Return the shapes as a list. Raise an error as soon as their number passes the limit."""
    found = list(islice(shapes, limits.LEAST_SHAPES + 1))
    if len(found) > limits.LEAST_SHAPES:
        raise limits.refusal("the number of least shapes", limits.LEAST_SHAPES)
    return found


def _pairs(first: Sequence[Flat], second: Sequence[Flat]) -> Iterator[tuple[Flat, Flat]]:
    """Iterate over the Cartesian product, after checking its size against the limit."""
    limits.check(len(first) * len(second), limits.SHAPE_PAIRS, "the number of pairs of shapes")
    return product(first, second)


class ShapeSet:
    """
    The partitions with at most ``length`` parts that contain one of the ``seeds``, or reach one of the ``bounds``.

    The seed lam gives the ideal I_lam. The bound ``tails(lam)`` gives the shape ideal of lam (Definition 8.8). The
    bound whose only non-zero entry is r, in row k, gives the r-th symbolic power of the k-minors. The operators ``|``,
    ``&``, ``*`` and ``<=`` are the sum, intersection, product and containment of the ideals.
    """

    def __init__(
        self, length: int, bounds: Iterable[Flat] = (), seeds: Iterable[Flat] = ()
    ) -> None:
        self.length = length
        self.bounds = _minimal(self._fitting(bounds))
        self.seeds = _minimal(self._fitting(seeds))

    def _fitting(self, vectors: Iterable[Flat]) -> Iterator[Flat]:
        """Give each vector ``length`` entries. Drop any vector that requires boxes below row ``length``."""
        padding = (0,) * self.length
        return ((*v, *padding)[: self.length] for v in vectors if not any(v[self.length :]))

    def __bool__(self) -> bool:
        return bool(self.bounds or self.seeds)

    def __contains__(self, shape: Flat) -> bool:
        if any(_covers(shape, seed) for seed in self.seeds):
            return True
        own = tails(shape)
        return any(_covers(own, bound) for bound in self.bounds)

    def cut_to(self, length: int) -> ShapeSet:
        """Return the shapes with at most ``length`` parts. They describe the ideal's restriction to a submatrix."""
        return ShapeSet(length, self.bounds, self.seeds)

    def through(self, degree: int) -> ShapeSet:
        """Return the set without the seeds and bounds that no shape of at most ``degree`` boxes reaches."""
        # If the rows from k on hold b boxes, each of the k earlier rows holds at least b / (length - k).
        bounds = [
            bound
            for bound in self.bounds
            if all(b + k * -(-b // (self.length - k)) <= degree for k, b in enumerate(bound))
        ]
        return ShapeSet(self.length, bounds, [seed for seed in self.seeds if sum(seed) <= degree])

    @cached_property
    def least(self) -> list[Flat]:
        """The minimal shapes under inclusion, sorted by size and then in decreasing lexicographic order."""
        found = _listed(shape for bound in self.bounds for shape in least_above(bound))
        if self.seeds or len(self.bounds) > 1:
            found = [shape for shape in {*found, *self.seeds} if self._is_least(shape)]
        return in_listing_order(found)

    def _is_least(self, shape: Flat) -> bool:
        """Return whether a shape of the set is minimal: removing any corner box gives a shape outside the set."""
        corners = (k for k, (a, b) in enumerate(zip(shape, (*shape[1:], 0))) if a > b)
        return not any((*shape[:k], shape[k] - 1, *shape[k + 1 :]) in self for k in corners)

    def radical(self) -> ShapeSet:
        """
        Return the shapes of the radical, which is an ideal of minors or zero.

        If the shortest shape in the set has k parts, the set holds a rectangle with k rows. So it holds a power of a
        k-minor, and it lies in the prime ideal of the k-minors.
        """
        vectors = self.bounds + self.seeds
        sizes = [max((k for k, boxes in enumerate(v, 1) if boxes), default=0) for v in vectors]
        return ShapeSet(self.length, [tails((1,) * k) for k in sizes])

    @cached_property
    def column(self) -> int | None:
        """The number k if the set is that of the k-minors, and otherwise ``None``. The unit ideal has k = 0."""
        for bound in self.radical().bounds:
            k = bound[0]
            if (1,) * k + (0,) * (self.length - k) in self:
                return k
        return None

    def outside(self, max_degree: int) -> Iterator[Flat]:
        """Yield the shapes of at most ``max_degree`` boxes that are not in the set."""
        zeros = (0,) * self.length
        stack: list[Flat] = [] if zeros in self else [()]
        while stack:
            rows = stack.pop()
            yield (*rows, *zeros[len(rows) :])
            if len(rows) < self.length:
                for part in range(1, min((max_degree - sum(rows), *rows[-1:])) + 1):
                    if (*rows, part, *zeros[len(rows) + 1 :]) in self:
                        break  # every shape that contains this one is in the set too
                    stack.append((*rows, part))

    @cached_property
    def is_sum_of_shape_ideals(self) -> bool:
        """
        Whether the set is closed upwards in the order of Definition 8.6.

        That holds exactly when moving one box of a seed to a lower row always gives a shape of the set.
        """
        for seed, (i, j) in product(self.seeds, combinations(range(self.length), 2)):
            if seed[i] - seed[j] >= 2:
                moved = list(seed)
                moved[i], moved[j] = seed[i] - 1, seed[j] + 1
                if tuple(sorted(moved, reverse=True)) not in self:
                    return False
        return True

    @cached_property
    def is_closed_under_dominance(self) -> bool:
        """
        Whether the set is known to hold every shape that dominates one of its shapes of the same size.

        It is enough to raise one box of each minimal shape. A set with too many of these is not known to be closed.
        """
        # A bound on the size alone gives a set that is closed by itself.
        reaching = (least_above(bound) for bound in self.bounds if any(bound[1:]))
        for count, shape in enumerate(chain(self.seeds, *reaching)):
            if count > limits.LEAST_SHAPES or not all(map(self.__contains__, _raised(shape))):
                return False
        return True

    @cached_property
    def only_seed(self) -> Flat | None:
        """The partition lam if it is the one seed and the set is that of I_lam, and otherwise ``None``."""
        if len(self.seeds) != 1:
            return None
        (seed,) = self.seeds
        return seed if all(_covers(_common_part(bound), seed) for bound in self.bounds) else None

    def __le__(self, other: ShapeSet) -> bool:
        for bound in self.bounds:
            if any(_covers(bound, own) for own in other.bounds):
                continue
            if not all(shape in other for shape in least_above(bound)):
                return False
        return all(seed in other for seed in self.seeds)

    def __or__(self, other: ShapeSet) -> ShapeSet:
        return ShapeSet(self.length, self.bounds + other.bounds, self.seeds + other.seeds)

    def __and__(self, other: ShapeSet) -> ShapeSet:
        bounds = [tuple(map(max, *pair)) for pair in _pairs(self.bounds, other.bounds)]
        seeds: list[Flat] = []
        for first, second in ((self, other), (other, self)):
            if first.seeds:
                seeds += [tuple(map(max, *pair)) for pair in _pairs(first.seeds, second.least)]
        return ShapeSet(self.length, bounds, seeds)

    def summands(self) -> Sequence[Flat]:
        """For a sum of shape ideals, return the tails of the partitions whose shape ideals are its summands."""
        if not self.seeds and all(shape_with(bound) is not None for bound in self.bounds):
            return self.bounds
        return _minimal(map(tails, self.least))

    def __mul__(self, other: ShapeSet) -> ShapeSet:
        """Multiply two sums of shape ideals. The shape of a product of bitableaux is the sum of their shapes."""
        pairs = _pairs(self.summands(), other.summands())
        return ShapeSet(self.length, [tuple(map(add, *pair)) for pair in pairs])

    def __pow__(self, r: int) -> ShapeSet:
        """Return a power of a sum of shape ideals, by repeated squaring."""
        if r == 0:
            return ShapeSet(self.length, [()])
        half = self ** (r // 2)
        return half * half * self if r % 2 else half * half
