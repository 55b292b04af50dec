"""
Tor of a quotient, as a tensor product over the parts of a Gröbner basis that share no variable.

Here a key is a weight followed by the index i of Tor_i, so that multiplying two terms adds their keys.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from math import prod
from operator import add, mul
from random import Random
from typing import NamedTuple

from ..algebra.frames import frame_size
from ..algebra.polynomials import Field
from ..algebra.resolutions import Terms, tor_weights
from ..groups.group import Interval
from ..groups.weyl import in_schur_basis
from ..support import limits
from ..support.arrays import Counts, Flat
from ..support.progress import Progress

# The total rank of one Schreyer resolution. Singular takes about 5 kB for each basis element.
RESOLUTION_RANK = 10**6

# Random coefficients this long seldom make two of a million values equal, and their sums fit in a machine word.
_SCALE_BITS = 48


class Factors(NamedTuple):
    """Tor as a product: the Koszul complex of some ``regular`` elements, given by keys, and some other ``parts``."""

    regular: list[Flat]
    parts: list[Counts]

    def each(self) -> Iterator[Counts]:
        """Yield the dimensions of the weight spaces in every factor, with a factor for each regular element."""
        yield from ({(0,) * len(key): 1, key: 1} for key in self.regular)
        yield from self.parts


def _support(monomials: Iterable[Flat]) -> set[int]:
    """Return the variables that occur in some monomials."""
    return {cell for cell, exponents in enumerate(zip(*monomials)) if any(exponents)}


def _linked(supports: Sequence[set[int]]) -> list[list[int]]:
    """Return the indices of some sets of variables, in groups that overlaps connect."""
    components: list[tuple[set[int], list[int]]] = []
    for k, support in enumerate(supports):
        cells, members, apart = set(support), [k], []
        for other in components:
            if other[0].isdisjoint(support):
                apart.append(other)
            else:
                cells |= other[0]
                members += other[1]
        components = [*apart, (cells, members)]
    return [members for _, members in components]


def _check_frame(leading: Sequence[Flat]) -> None:
    """Refuse a Schreyer resolution that would not fit in memory."""
    # Taylor's resolution, with an element for each subset of the generators, is no smaller.
    if (
        2 ** len(leading) > RESOLUTION_RANK
        and frame_size(leading, RESOLUTION_RANK) > RESOLUTION_RANK
    ):
        raise limits.refusal(
            "the total rank of the Schreyer resolution",
            RESOLUTION_RANK,
            "hilbert_series() and k_polynomial() need no resolution",
        )


def check_size(leading: Sequence[Flat]) -> None:
    """Refuse an ideal whose initial ideal already shows that :func:`factors_of` would."""
    for members in _linked([_support([entries]) for entries in leading]):
        _check_frame([leading[k] for k in members])


def _tor_of_part(basis: Sequence[Terms], weights: Sequence[Flat], field: Field) -> Counts:
    """
    Resolve a part of a basis, in the variables of its leading monomials alone.

    The other variables are a regular sequence on the quotient by the initial ideal, and so on that by the ideal.
    Setting them to zero changes neither Tor nor the leading monomials, and leaves Singular far fewer terms.
    """
    used = sorted(_support(terms[0][0] for terms in basis))
    reduced = []
    for terms in basis:
        degree = sum(terms[0][0])
        shortened = ((tuple(exponents[cell] for cell in used), c) for exponents, c in terms)
        reduced.append([(exponents, c) for exponents, c in shortened if sum(exponents) == degree])
    return tor_weights(reduced, [weights[cell] for cell in used], field)


def factors_of(basis: Sequence[Terms], weights: Sequence[Flat], field: Field) -> Factors:
    """Return Tor for the reduced degrevlex basis of a proper ideal that is homogeneous, and so for ``weights`` too."""
    # A linear form can replace its leading variable, which occurs nowhere else in a reduced basis.
    regular = [(*_weight_of(f[0][0], weights), 1) for f in basis if sum(f[0][0]) == 1]
    basis = [f for f in basis if sum(f[0][0]) > 1]
    parts = []
    for members in _linked([_support(e for e, _ in terms) for terms in basis]):
        leading = [basis[k][0][0] for k in members]
        if sum(len(_support([entries])) for entries in leading) == len(_support(leading)):
            # Leading monomials with no common factors are a regular sequence, and then so are their polynomials.
            regular += [(*_weight_of(entries, weights), 1) for entries in leading]
        else:
            _check_frame(leading)
            parts.append([basis[k] for k in members])
    return Factors(regular, [_tor_of_part(part, weights, field) for part in parts])


def _weight_of(entries: Flat, weights: Sequence[Flat]) -> Flat:
    """Return the weight of a monomial other than 1."""
    scaled = ([e * entry for entry in weight] for e, weight in zip(entries, weights) if e)
    return tuple(map(sum, zip(*scaled)))


class _Asymmetry:
    """Which swaps of neighbouring entries preserve a growing multiset of weights."""

    def __init__(self, intervals: Sequence[Interval]) -> None:
        self._intervals = intervals
        # For each swap, by how many a weight outnumbers its image.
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
        fix = "regularity(), projective_dimension() and hilbert_series() do not list them"
        raise limits.refusal("the number of terms in the Betti table", most, fix)


def _times(counts: Counts, factor: Counts, most: int) -> Counts:
    """Multiply by a polynomial whose constant term is 1."""
    product = dict(counts)
    for step, k in factor.items():
        if any(step):
            for key, c in counts.items():
                moved = tuple(map(add, key, step))
                product[moved] = product.get(moved, 0) + k * c
            _check_terms(len(product), most)
    return product


def _product(factors: Factors, intervals: Sequence[Interval], length: int) -> Counts:
    """
    Do the work of :func:`multiplied`.

    Weyl's symmetriser commutes with multiplying by a symmetric polynomial. So at each step the product so far may be
    symmetrised wherever the factors still to come are symmetric, and only highest weights are ever held. Each part is
    symmetric, and so is the Koszul complex as a whole.
    """
    counts: Counts = {(0,) * (length + 1): 1}
    most = limits.most_matrices(length)
    asymmetry = _Asymmetry(intervals)
    steps = len(factors.parts) + len(factors.regular)
    with Progress("Multiplying the Betti tables", "factors", steps) as progress:
        for part in sorted(factors.parts, key=len, reverse=True):
            counts = in_schur_basis(_times(counts, part, most), intervals)
            progress.update()
        for key in sorted(factors.regular):
            asymmetry.add(key)
            touched = [(a, b) for a, b in asymmetry.symmetric_runs() if any(key[a:b])]
            counts = in_schur_basis(_times(counts, {key: 1}, most), touched)
            progress.update()
    return counts


def _representations(factors: Factors, intervals: Sequence[Interval]) -> list[Factors]:
    """Split a product into smaller ones that are symmetric. Permuting a block keeps the sum of its entries."""
    alike: dict[Flat, list[Flat]] = {}
    for key in factors.regular:
        alike.setdefault(tuple(sum(key[a:b]) for a, b in intervals), []).append(key)
    koszul = [Factors(keys, []) for keys in alike.values()]
    return koszul + [Factors([], [part]) for part in factors.parts]


def _check_sums(tables: Iterable[Counts], length: int) -> None:
    """
    Refuse a product that is plainly too large, in a small part of the time that multiplying would take.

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


def multiplied(factors: Factors, intervals: Sequence[Interval], length: int) -> Counts:
    """Return the multiplicities in the product, for a group with these blocks and weights of this ``length``."""
    pieces = _representations(factors, intervals)
    if len(pieces) > 1 and prod(map(len, factors.each())) > limits.most_matrices(length):
        _check_sums((_product(piece, intervals, length) for piece in pieces), length)
    return _product(factors, intervals, length)
