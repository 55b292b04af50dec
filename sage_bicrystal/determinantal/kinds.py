"""
What distinguishes generic, symmetric and skew-symmetric matrices, for ideals that are stable under the whole group.

Each coordinate ring has one irreducible representation for each partition that is short enough. Its highest-weight
vector is a product with one *d-minor* for each column of length d. For a skew-symmetric matrix, "d-minor" stands for a
Pfaffian of 2d rows throughout this folder. So a partition of k boxes has degree k in all three kinds of matrix.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from itertools import combinations
from math import comb, factorial, prod
from operator import le

from ..rings.polynomials import Polynomial
from ..rings.products import Minors, check_generic_minors
from ..spaces.generic import GenericSpace
from ..spaces.spaces import Space
from ..spaces.symmetric import CongruenceSpace, SkewSpace, SymmetricSpace
from ..support import limits
from ..support.arrays import Flat
from ..support.thresholds import THRESHOLDS
from .boxes import Box, minors_of

Subset = tuple[int, ...]  # some rows or columns, counted from 0 and increasing


def matchings(rows: int) -> int:
    """Return the number of perfect matchings of an even number of rows, which is the length of their Pfaffian."""
    return prod(range(rows - 1, 0, -2))


def symmetric_minors(
    space: CongruenceSpace, places: Iterable[tuple[Subset, Subset]]
) -> list[Polynomial]:
    """Return the minors on the given rows and columns of a symmetric matrix. A minor equals its transpose."""
    chosen = dict.fromkeys((min(place), max(place)) for place in places)
    minors = Minors(space.rows(), space.ring)
    return [minors(*place) for place in chosen]


def pfaffians(space: CongruenceSpace, subsets: Iterable[Subset]) -> list[Polynomial]:
    """Return the Pfaffians of some principal submatrices, each expanded along its first row."""
    entries, terms = space.rows(), 0
    chosen: list[Subset] = []
    for rows in subsets:
        terms += matchings(len(rows))
        limits.check_terms(terms, space.size, "terms in the Pfaffians")
        limits.check(len(chosen) + 1, limits.ITEMS, "the number of Pfaffians")
        chosen.append(rows)

    @cache
    def pfaffian(rows: Subset) -> Polynomial:
        total = space.ring(int(not rows))
        for k in range(1, len(rows)):
            term = entries[rows[0]][rows[k]] * pfaffian(rows[1:k] + rows[k + 1 :])
            total += term if k % 2 else -term
        return total

    return list(map(pfaffian, chosen))


class MatrixKind:
    """The irreducible representations and the minors of one ``space``. Shapes have ``length`` parts."""

    space: Space
    length: int
    plural = "minors"

    def highest_weight(self, shape: Flat) -> Flat:
        """Return the flat highest weight of the irreducible representation of a shape."""
        raise NotImplementedError

    def candidate(self, weight: Flat) -> Flat:
        """Return the only vector whose :meth:`highest_weight` could begin with these entries."""
        raise NotImplementedError

    def shape_of(self, weight: Flat) -> Flat | None:
        """Return the shape that has this highest weight, or ``None`` if there is none."""
        shape = self.candidate(weight)
        is_partition = list(shape) == sorted(shape, reverse=True)
        return shape if is_partition and self.highest_weight(shape) == weight else None

    def name(self, d: int) -> str:
        """Return the words for the d-minors."""
        return f"{d}-minors"

    def count(self, d: int) -> int:
        """Return the number of polynomials in :meth:`minors`."""
        raise NotImplementedError

    def terms(self, d: int) -> int:
        """Return a bound on the number of terms of one d-minor."""
        return factorial(d)

    def terms_in_a_weight(self, degree: int) -> int:
        """Return a bound on the number of monomials of one weight and this degree."""
        raise NotImplementedError

    def minors(self, d: int) -> list[Polynomial]:
        """Return all d-minors, or for a skew-symmetric matrix all Pfaffians of 2d rows."""
        raise NotImplementedError

    def corner_minor(self, d: int) -> Polynomial:
        """Return the d-minor in the northwest corner, or for a skew-symmetric matrix the Pfaffian of 2d rows there."""
        raise NotImplementedError

    def for_weight(self, weight: Flat) -> MatrixKind:
        """Return this kind, perhaps without some minors that have no multiple of the given weight."""
        return self

    def is_too_long(self, generators: int, terms: int) -> bool:
        """Return whether an ideal with this many generators and terms is printed and saved by its partitions."""
        raise NotImplementedError


class GenericKind(MatrixKind):
    """Generic m by n matrices. By Cauchy's identity, the shape lam has the highest weight (lam, lam)."""

    space: GenericSpace

    def __init__(self, space: GenericSpace) -> None:
        self.space, self.length = space, min(space.shape)

    def highest_weight(self, shape: Flat) -> Flat:
        below, beyond = ((0,) * (size - self.length) for size in self.space.shape)
        return (*shape, *below, *shape, *beyond)

    def candidate(self, weight: Flat) -> Flat:
        return weight[: self.length]

    def count(self, d: int) -> int:
        return prod(comb(size, d) for size in self.space.shape)

    def terms_in_a_weight(self, degree: int) -> int:
        # A matrix with given row and column sums is determined by its entries outside the last row and column.
        free = prod(size - 1 for size in self.space.shape)
        return min(factorial(degree), comb(degree + free, free))

    def whole_box(self, d: int) -> Box:
        """Return the box of all d-minors."""
        m, n = self.space.shape
        return Box(0, m - 1, 0, n - 1, d)

    def minors(self, d: int) -> list[Polynomial]:
        return minors_of([self.whole_box(d)], self.space)

    def corner_minor(self, d: int) -> Polynomial:
        return minors_of([Box(0, d - 1, 0, d - 1, d)], self.space)[0]

    def is_too_long(self, generators: int, terms: int) -> bool:
        return generators > THRESHOLDS.listed_generators or terms > THRESHOLDS.listed_terms


class CongruenceKind(MatrixKind):
    """The base of the symmetric and skew-symmetric kinds, for matrices with ``n`` rows."""

    space: CongruenceSpace

    def __init__(self, space: CongruenceSpace) -> None:
        self.space, self.n = space, space.shape[0]

    def terms_in_a_weight(self, degree: int) -> int:
        # A monomial pairs off the 2 * degree indices of its weight, and the weight fixes n of its exponents.
        free = max(self.space.size - self.n, 0)
        return min(matchings(2 * degree), comb(degree + free, free))

    def is_too_long(self, generators: int, terms: int) -> bool:
        # Files and checkpoints of format 2 hold these ideals by their generators, whenever those can be built.
        return generators > limits.ITEMS or terms > limits.most_terms(self.space.size)

    def leading_entries(self, d: int) -> Iterator[Iterable[tuple[int, int]]]:
        """Yield the positions of the variables in each generator of the d-minors' closed initial ideal."""
        raise NotImplementedError


class SymmetricKind(CongruenceKind):
    """
    Symmetric matrices. The shape lam has the highest weight 2 lam.

    The minors in which one of the lines ``used_once`` is both a row and a column are left out.
    """

    def __init__(self, space: CongruenceSpace, used_once: frozenset[int] = frozenset()) -> None:
        super().__init__(space)
        self.length, self._used_once = self.n, used_once

    def highest_weight(self, shape: Flat) -> Flat:
        return tuple(2 * part for part in shape)

    def candidate(self, weight: Flat) -> Flat:
        return tuple(entry // 2 for entry in weight)

    def count(self, d: int) -> int:
        # Choose the s lines that are both rows and columns, then the other rows, then the other columns.
        n, shareable = self.n, self.n - len(self._used_once)
        ordered = sum(
            comb(shareable, s) * comb(n - s, d - s) * comb(n - d, d - s) for s in range(d + 1)
        )
        return (ordered + comb(shareable, d)) // 2

    def for_weight(self, weight: Flat) -> MatrixKind:
        return _symmetric_kind(
            self.space, frozenset(i for i, entry in enumerate(weight) if entry == 1)
        )

    def _places(self, d: int) -> Iterator[tuple[Subset, Subset]]:
        """Yield the rows and columns of the d-minors, with one of each minor and its transpose."""
        for rows in combinations(range(self.n), d):
            taken = self._used_once.intersection(rows)
            others = [j for j in range(self.n) if j not in taken]
            yield from ((rows, columns) for columns in combinations(others, d) if rows <= columns)

    def minors(self, d: int) -> list[Polynomial]:
        limits.check(self.count(d), limits.ITEMS, "the number of minors")
        return symmetric_minors(self.space, self._places(d))

    def corner_minor(self, d: int) -> Polynomial:
        check_generic_minors([(d, d, d)], self.space.size)
        return symmetric_minors(self.space, [(tuple(range(d)),) * 2])[0]

    def leading_entries(self, d: int) -> Iterator[Iterable[tuple[int, int]]]:
        """Yield the diagonals of d entries in the upper triangle."""
        return (
            zip(rows, columns) for rows, columns in self._places(d) if all(map(le, rows, columns))
        )


# Equal arguments give the same object, so that a kind can be the key of a cache.
_symmetric_kind = lru_cache(maxsize=256)(SymmetricKind)


class SkewKind(CongruenceKind):
    """Skew-symmetric matrices. The highest weight of the shape lam repeats each part of lam."""

    plural = "Pfaffians"

    def __init__(self, space: CongruenceSpace) -> None:
        super().__init__(space)
        self.length = self.n // 2

    def highest_weight(self, shape: Flat) -> Flat:
        return tuple(part for part in shape for _ in range(2)) + (0,) * (self.n % 2)

    def candidate(self, weight: Flat) -> Flat:
        return weight[1::2]

    def name(self, d: int) -> str:
        return f"Pfaffians of {2 * d} rows"

    def count(self, d: int) -> int:
        return comb(self.n, 2 * d)

    def terms(self, d: int) -> int:
        return matchings(2 * d)

    def minors(self, d: int) -> list[Polynomial]:
        return pfaffians(self.space, combinations(range(self.n), 2 * d))

    def corner_minor(self, d: int) -> Polynomial:
        return pfaffians(self.space, [tuple(range(2 * d))])[0]

    def leading_entries(self, d: int) -> Iterator[Iterable[tuple[int, int]]]:
        """Yield the antidiagonals of d entries in the upper triangle."""
        return (zip(rows[:d], reversed(rows)) for rows in combinations(range(self.n), 2 * d))


def has_partitions(space: Space) -> bool:
    """Return whether the ideals of a space that are stable under the whole group are sets of partitions."""
    return isinstance(space, (GenericSpace, CongruenceSpace))


@lru_cache(maxsize=256)
def kind_of(space: Space) -> MatrixKind:
    """Return the description of minors and partitions for generic, symmetric or skew-symmetric matrices."""
    if isinstance(space, GenericSpace):
        return GenericKind(space)
    if isinstance(space, SymmetricSpace):
        return SymmetricKind(space)
    if isinstance(space, SkewSpace):
        return SkewKind(space)
    raise ValueError(f"the ideals of {space.noun} are not described by partitions")
