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

    This is the expansion of the Jacobi-Trudi determinant, starting from its last row. Partial terms that have used the
    same columns are merged. The rows of the zero parts are left out, since they form a unitriangular block.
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
    """
    Apply Weyl's symmetriser to a monomial. The result is a Schur polynomial times a sign of 1, -1 or 0.

    Return the Schur polynomial's highest weight, and that sign.
    """
    shifted = [entry - k for k, entry in enumerate(exponents)]
    if len(set(shifted)) < len(shifted):
        return exponents, 0
    inversions = sum(a < b for k, a in enumerate(shifted) for b in shifted[k + 1 :])
    return tuple(entry + k for k, entry in enumerate(sorted(shifted, reverse=True))), (
        -1
    ) ** inversions


def in_schur_basis(polynomial: Counts, blocks: Sequence[tuple[int, int]]) -> Counts:
    """
    Return the coefficients in the Schur basis of a Laurent polynomial that is symmetric in each block.

    Weyl's symmetriser fixes the polynomial, and takes each monomial to zero or to a Schur polynomial with a sign.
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
