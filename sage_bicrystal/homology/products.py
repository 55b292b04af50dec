"""
The tensor product of the factors of Tor, in irreducible representations.

Here a key is a weight followed by the index i of Tor_i, so that multiplying two terms adds their keys.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from math import prod
from operator import add, mul
from random import Random
from typing import Optional

from ..groups.group import Interval
from ..groups.schur import schur_monomials
from ..groups.weyl import in_schur_basis
from ..support import limits
from ..support.arrays import Counts, Flat
from ..support.progress import Progress
from .tor import Factors

Wanted = Optional[Callable[[Flat], bool]]  # which keys to keep, or None for all

# Random coefficients this long seldom make two of a million values equal, and their sums fit in a machine word.
_SCALE_BITS = 48


class _Asymmetry:
    """A growing multiset of weights, which tracks the simple reflections that preserve it."""

    def __init__(self, intervals: Sequence[Interval]) -> None:
        self._intervals = intervals
        # For each reflection, a weight's multiplicity minus that of its image, where these differ.
        self._excess: dict[int, Counter[Flat]] = {
            k: Counter() for start, stop in intervals for k in range(start, stop - 1)
        }

    def add(self, weight: Flat) -> None:
        """Add a weight to the multiset."""
        for k, excess in self._excess.items():
            a, b = weight[k : k + 2]
            if a != b:
                key = (*weight[:k], max(a, b), min(a, b), *weight[k + 2 :])
                excess[key] += 1 if a > b else -1
                if not excess[key]:
                    del excess[key]

    def symmetric_runs(self) -> Iterator[Interval]:
        """Yield the longest intervals, within the blocks, in which the multiset is symmetric."""
        for start, stop in self._intervals:
            ends = [k + 1 for k in range(start, stop - 1) if self._excess[k]]
            yield from zip([start, *ends], [*ends, stop])


def _check_terms(terms: int, most: int) -> None:
    """Refuse a table that is too large to list."""
    if terms > most:
        fix = "max_index or max_degree gives a part of it, and regularity() lists no terms"
        raise limits.refusal("the number of terms in the Betti table", most, fix)


def _weights_of(part: Counts, intervals: Sequence[Interval]) -> Counts:
    """Return the dimensions of the weight spaces of a sum of irreducibles."""
    for a, b in intervals:
        if b - a > 1:
            expanded: Counter[Flat] = Counter()
            for key, c in part.items():
                for entries, k in schur_monomials(key[a:b]):
                    expanded[key[:a] + entries + key[b:]] += c * k
                _check_terms(len(expanded), limits.most_matrices(len(key)))
            part = expanded
    return part


def _times(counts: Counts, factor: Counts, most: int, is_wanted: Wanted) -> Counts:
    """Multiply by a polynomial whose constant term is 1, and keep the wanted terms."""
    total = dict(counts)
    for step, k in factor.items():
        if any(step):
            for key, c in counts.items():
                moved = tuple(map(add, key, step))
                if is_wanted is None or is_wanted(moved):
                    total[moved] = total.get(moved, 0) + k * c
            _check_terms(len(total), most)
    return total


def _product(
    factors: Factors, intervals: Sequence[Interval], length: int, is_wanted: Wanted
) -> Counts:
    """
    Multiply the factors, and return the multiplicity of each irreducible representation.

    Weyl's symmetriser commutes with multiplying by a symmetric polynomial. So at each step the product so far may be
    symmetrised wherever the factors still to come are symmetric, and only highest weights are ever held. Each part is
    symmetric, and so is the Koszul complex as a whole.
    """
    counts, *parts = sorted(factors.parts, key=len, reverse=True) or [{(0,) * (length + 1): 1}]
    most = limits.most_matrices(length)
    _check_terms(len(counts), most)
    asymmetry = _Asymmetry(intervals)
    steps = len(parts) + len(factors.regular)
    with Progress("Multiplying the Betti tables", "factors", steps) as progress:
        for part in parts:
            factor = _weights_of(part, intervals)
            counts = in_schur_basis(_times(counts, factor, most, is_wanted), intervals)
            progress.update()
        for key in sorted(factors.regular):
            asymmetry.add(key)
            touched = [(a, b) for a, b in asymmetry.symmetric_runs() if any(key[a:b])]
            counts = in_schur_basis(_times(counts, {key: 1}, most, is_wanted), touched)
            progress.update()
    return counts


def _representations(factors: Factors, intervals: Sequence[Interval]) -> list[Factors]:
    """Split a product into factors that the Weyl group preserves. Regular elements are grouped by their block sums."""
    alike: dict[Flat, list[Flat]] = {}
    for key in factors.regular:
        alike.setdefault(tuple(sum(key[a:b]) for a, b in intervals), []).append(key)
    koszul = [Factors(keys, []) for keys in alike.values()]
    return koszul + [Factors([], [part]) for part in factors.parts]


def _check_sums(tables: Iterable[Counts], length: int) -> None:
    """
    Refuse a product by a lower bound on its number of terms, which is much faster to find than the product.

    A sum of highest weights, one from each factor, is a highest weight of the product. So there are at least as many
    terms as a linear function takes values on those sums, and the values are single integers.
    """
    scales = [Random(place).getrandbits(_SCALE_BITS) for place in range(length + 1)]
    values = {0}
    for table in tables:
        earlier = list(values)
        for step in {sum(map(mul, scales, key)) for key in table} - {0}:
            values.update(map(step.__add__, earlier))
            _check_terms(len(values), limits.most_matrices(length))


def multiplied(
    factors: Factors, intervals: Sequence[Interval], length: int, is_wanted: Wanted = None
) -> Counts:
    """Return the multiplicities in the product, for a group with these blocks and weights of this ``length``."""
    pieces = _representations(factors, intervals)
    may_be_large = prod(map(len, factors.each())) > limits.most_matrices(length)
    if is_wanted is None and len(pieces) > 1 and may_be_large:
        _check_sums((_product(piece, intervals, length, None) for piece in pieces), length)
    return _product(factors, intervals, length, is_wanted)
