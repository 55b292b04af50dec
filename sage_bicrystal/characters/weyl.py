"""The Weyl rule: multiplicities from the dimensions of weight spaces. It uses no crystal."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from itertools import product
from math import prod

from ..algebra.spaces import Flat
from ..combinatorics.enumeration import Counts, tally
from ..combinatorics.levi import LeviDatum
from ..kernel.hilbert import HilbertFunction
from ..kernel.monomials import MonomialSet
from ..support import limits
from ..support.progress import Progress


@lru_cache(maxsize=1 << 14)
def alternating_sum(parts: Flat) -> tuple[tuple[Flat, int], ...]:
    """
    Return the weights ``parts + rho - w(rho)`` with the signs of ``w``, sorted to be dominant and merged.

    This is the Jacobi-Trudi determinant. It is expanded from its last row, merging the partial terms that have used
    the same columns, and the rows of the zero parts are left out, as they contribute the identity.
    """
    length = sum(map(bool, parts))
    partial: dict[tuple[int, Flat], int] = {(0, ()): 1}
    for i in reversed(range(length)):
        grown: dict[tuple[int, Flat], int] = {}
        for (used, entries), c in partial.items():
            for j in range(max(0, i - parts[i]), length):
                if not used >> j & 1:
                    key = used | 1 << j, tuple(sorted((*entries, parts[i] - i + j), reverse=True))
                    grown[key] = grown.get(key, 0) + c * (-1) ** bin(used & (1 << j) - 1).count("1")
        partial = {key: c for key, c in grown.items() if c}
        limits.check(len(partial), limits.ITEMS, "the number of terms in the sum over the Weyl group")
    return tuple((entries + (0,) * (len(parts) - length), c) for (_, entries), c in partial.items())


def weyl_counts(monomials: MonomialSet, levi: LeviDatum, max_degree: int) -> Counts:
    """Return the multiplicities in the quotient by a stable ideal with this initial ideal."""
    counts = tally(HilbertFunction, monomials, levi, max_degree)
    blocks = [(start, stop) for start, stop in levi._intervals if stop - start > 1]
    with Progress("Summing over the Weyl group", "blocks", len(blocks)) as progress:
        for a, b in blocks:  # after each block these are multiplicities for a larger group, so no new weight appears
            sums = (
                (weight, sum(c * counts.get(weight[:a] + v + weight[b:], 0) for v, c in alternating_sum(weight[a:b])))
                for weight in counts
            )
            counts = {weight: total for weight, total in sums if total}
            progress.update()
    return counts


def weyl_count(monomials: MonomialSet, levi: LeviDatum, weight: Flat) -> int:
    """Return one such multiplicity."""
    total = 0
    for terms in product(*(alternating_sum(weight[a:b]) for a, b in levi._intervals)):
        shifted = sum((entries for entries, _ in terms), ())
        total += prod(c for _, c in terms) * sum(tally(HilbertFunction, monomials, levi, weight=shifted).values())
    return total


@lru_cache(maxsize=1 << 16)
def _straightened(exponents: Flat) -> tuple[Flat, int]:
    shifted = [entry - k for k, entry in enumerate(exponents)]
    if len(set(shifted)) < len(shifted):
        return exponents, 0
    inversions = sum(a < b for k, a in enumerate(shifted) for b in shifted[k + 1 :])
    return tuple(entry + k for k, entry in enumerate(sorted(shifted, reverse=True))), (-1) ** inversions


def in_schur_basis(polynomial: Counts, blocks: Sequence[tuple[int, int]]) -> Counts:
    """
    Expand a Laurent polynomial that is symmetric in each block.

    Weyl's symmetriser fixes it, and takes each monomial to a Schur polynomial with a sign, or to zero.
    """
    for a, b in blocks:
        if b - a > 1:
            merged: Counts = {}
            for weight, c in polynomial.items():
                dominant, sign = _straightened(weight[a:b])
                if sign:
                    key = weight[:a] + dominant + weight[b:]
                    merged[key] = merged.get(key, 0) + sign * c
            polynomial = {weight: c for weight, c in merged.items() if c}
    return polynomial
