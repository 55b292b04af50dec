"""
The ideals on which all of GL_m x GL_n acts, as sets of partitions (Section 8).

By Cauchy's identity the coordinate ring has one irreducible representation for each partition with at most min(m, n)
parts. A stable ideal is the sum of some of them, and its set of partitions is closed upwards under inclusion.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import accumulate, combinations, islice, product
from operator import add, ge, sub

from ..support import limits
from ..support.arrays import Flat, in_listing_order

_MOST_PAIRS = 10**5  # of shapes to combine; the results are then compared with each other
_MOST_SHAPES = 10**5  # Sage takes a few seconds to make so many partitions


def tails(shape: Flat) -> Flat:
    """Return how many boxes a shape has from each row down."""
    return tuple(accumulate(reversed(shape)))[::-1]


def shape_with(bound: Flat) -> Flat | None:
    """Undo :func:`tails`, or return ``None`` if no partition has these."""
    shape = tuple(map(sub, bound, (*bound[1:], 0)))
    return shape if all(map(ge, shape, shape[1:])) else None


def trimmed(shape: Flat) -> Flat:
    """Return a partition without its zeros."""
    return tuple(part for part in shape if part)


def _covers(large: Flat, small: Flat) -> bool:
    """Return whether no entry of ``large`` is below that of ``small``."""
    return all(map(ge, large, small))


def _minimal(vectors: Iterable[Flat]) -> tuple[Flat, ...]:
    """Return the vectors that cover no other, in the order given."""
    distinct = list(dict.fromkeys(vectors))
    kept: list[Flat] = []
    lower: list[Flat] = []  # those kept whose sum is smaller, since only they can be covered
    for vector in sorted(distinct, key=sum):
        if kept and sum(kept[-1]) < sum(vector):
            lower = kept[:]
        if not any(_covers(vector, other) for other in lower):
            kept.append(vector)
    return tuple(filter(set(kept).__contains__, distinct))


def _tight(bound: Flat) -> Iterator[Flat]:
    """Yield the partitions of ``bound[0]`` whose other tails reach the rest of the bound."""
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
    Yield the least shapes, under inclusion, whose tails reach a bound.

    No box can be removed exactly when a row that is as long as the first has a tail that equals its bound.
    """
    for k in range(len(bound)):
        if k and not bound[k]:
            continue
        for lower in _tight(bound[k:]):
            shape = lower[:1] * k + lower
            # A shape whose tail is tight in an earlier row has been met there.
            if all(own > least for own, least in zip(tails(shape), bound[:k])):
                yield shape


def _listed(shapes: Iterable[Flat]) -> list[Flat]:
    """Return a list of shapes, unless there are too many."""
    found = list(islice(shapes, _MOST_SHAPES + 1))
    if len(found) > _MOST_SHAPES:
        raise limits.refusal("the number of least shapes", _MOST_SHAPES)
    return found


def _pairs(first: Sequence[Flat], second: Sequence[Flat]) -> Iterator[tuple[Flat, Flat]]:
    """Iterate over all pairs, unless there are too many."""
    limits.check(len(first) * len(second), _MOST_PAIRS, "the number of pairs of shapes")
    return product(first, second)


class ShapeSet:
    """
    The partitions of ``length`` parts that contain one of some ``seeds``, or whose tails reach one of some ``bounds``.

    A seed lam stands for I_lam. The tails of lam, as a bound, stand for the shape ideal of lam, and the bound r in row
    k alone for the r-th symbolic power of the k-minors. Partitions and bounds are padded with zeros.
    """

    def __init__(
        self, length: int, bounds: Iterable[Flat] = (), seeds: Iterable[Flat] = ()
    ) -> None:
        self.length = length
        self.bounds = _minimal(self._fitting(bounds))
        self.seeds = _minimal(self._fitting(seeds))

    def _fitting(self, vectors: Iterable[Flat]) -> Iterator[Flat]:
        """Pad or cut some vectors to the length, and drop those that ask for boxes in further rows."""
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
        """Return the shapes with no more than so many parts, which are those of a submatrix."""
        return ShapeSet(length, self.bounds, self.seeds)

    def through(self, degree: int) -> ShapeSet:
        """Return the set without the seeds and bounds that no shape of at most ``degree`` boxes reaches."""
        # The k rows above a tail of b boxes hold at least the average of its rows.
        bounds = [
            bound
            for bound in self.bounds
            if all(b + k * -(-b // (self.length - k)) <= degree for k, b in enumerate(bound))
        ]
        return ShapeSet(self.length, bounds, [seed for seed in self.seeds if sum(seed) <= degree])

    @cached_property
    def least(self) -> list[Flat]:
        """The least shapes under inclusion, by size and then in decreasing lexicographic order."""
        found = _listed(shape for bound in self.bounds for shape in least_above(bound))
        if self.seeds or len(self.bounds) > 1:
            found = [shape for shape in {*found, *self.seeds} if self._is_least(shape)]
        return in_listing_order(found)

    def _is_least(self, shape: Flat) -> bool:
        """Return whether a shape leaves the set whichever corner it loses."""
        corners = (k for k, (a, b) in enumerate(zip(shape, (*shape[1:], 0))) if a > b)
        return not any((*shape[:k], shape[k] - 1, *shape[k + 1 :]) in self for k in corners)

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
                        break  # and so is every shape that contains this one
                    stack.append((*rows, part))

    @cached_property
    def is_sum_of_shape_ideals(self) -> bool:
        """Whether the set is closed upwards in the order of Definition 8.6: whether a seed can lower any one box."""
        for seed, (i, j) in product(self.seeds, combinations(range(self.length), 2)):
            if seed[i] - seed[j] >= 2:
                moved = list(seed)
                moved[i], moved[j] = seed[i] - 1, seed[j] + 1
                if tuple(sorted(moved, reverse=True)) not in self:
                    return False
        return True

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
        """Return the tails of shapes whose shape ideals add up to this sum of shape ideals."""
        if not self.seeds and all(shape_with(bound) is not None for bound in self.bounds):
            return self.bounds
        return _minimal(map(tails, self.least))

    def __mul__(self, other: ShapeSet) -> ShapeSet:
        """Multiply two sums of shape ideals. A product of bitableaux has the columns of both."""
        pairs = _pairs(self.summands(), other.summands())
        return ShapeSet(self.length, [tuple(map(add, *pair)) for pair in pairs])

    def __pow__(self, r: int) -> ShapeSet:
        """Return a power of a sum of shape ideals, by repeated squaring."""
        if r == 0:
            return ShapeSet(self.length, [()])
        half = self ** (r // 2)
        return half * half * self if r % 2 else half * half
