"""Weyl's character formula, for a product of general linear groups."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from ..support import limits
from ..support.arrays import Counts, Flat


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
        limits.check(
            len(partial), limits.ITEMS, "the number of terms in the sum over the Weyl group"
        )
    return tuple((entries + (0,) * (len(parts) - length), c) for (_, entries), c in partial.items())


def signed_weights(parts: Flat, lowest: int) -> Sequence[tuple[Flat, int]]:
    """Return :func:`alternating_sum` for a representation whose weights have no entry below ``lowest``."""
    if not lowest:
        return alternating_sum(parts)
    terms = alternating_sum(tuple(part - lowest for part in parts))
    return [(tuple(entry + lowest for entry in entries), c) for entries, c in terms]


@lru_cache(maxsize=1 << 16)
def _straightened(exponents: Flat) -> tuple[Flat, int]:
    """Return the dominant weight and the sign, or 0, to which Weyl's symmetriser takes a monomial."""
    shifted = [entry - k for k, entry in enumerate(exponents)]
    if len(set(shifted)) < len(shifted):
        return exponents, 0
    inversions = sum(a < b for k, a in enumerate(shifted) for b in shifted[k + 1 :])
    return tuple(entry + k for k, entry in enumerate(sorted(shifted, reverse=True))), (
        -1
    ) ** inversions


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
