"""
The size of a Schreyer resolution, found before any of it is computed.

A monomial is held as a bit mask, in which each variable has a field of bits and an exponent e sets the lowest e of
them. Then ``a & ~b`` is a divided by its greatest common divisor with b, and the number of bits is the degree.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache
from math import comb

from ..support.arrays import Flat

Masks = tuple[int, ...]


def _minimal(masks: Iterable[int]) -> tuple[int, Masks]:
    """Minimalise some monomials. Return the number that are variables, and the others sorted as Singular sorts them."""
    variables, others = 0, []
    for mask in masks:
        if mask & (mask - 1):
            others.append(mask)
        else:
            variables |= mask
    kept: list[int] = []
    for _, mask in sorted({(bin(m).count("1"), m) for m in others if not m & variables}):
        if all(divisor & ~mask for divisor in kept):
            kept.append(mask)
    return bin(variables).count("1"), tuple(kept)


def frame_size(leading: Sequence[Flat], most: int, length: int | None = None) -> int:
    """
    Return the total rank of the Schreyer resolution for these leading monomials, or a lower bound past ``most``.

    The syzygies that are led by one generator correspond to the minimal generators of the quotient of the earlier
    generators by it, and so on at every step. A generator that is a variable doubles the size. If a ``length`` is
    given, only the free modules up to that index are counted.
    """
    width = max(map(max, leading), default=0)

    def size(masks: Iterable[int], steps: int | None) -> int:
        variables, others = _minimal(masks)
        if steps is None:
            return size_of_others(others, None) << variables
        chosen = range(min(variables, steps) + 1)
        return sum(comb(variables, k) * size_of_others(others, steps - k) for k in chosen)

    @cache
    def size_of_others(others: Masks, steps: int | None) -> int:
        if steps is not None and steps <= 1:
            return 1 + steps * len(others)
        total = 1
        for k, mask in enumerate(others):
            total += size([earlier & ~mask for earlier in others[:k]], steps and steps - 1)
            if total > most:
                break
        return total

    masks = (
        sum(((1 << e) - 1) << (cell * width) for cell, e in enumerate(entries) if e)
        for entries in leading
    )
    return size(masks, length)
