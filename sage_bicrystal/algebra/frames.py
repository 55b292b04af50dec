"""
The size of a Schreyer resolution, found before any of it is computed.

A monomial is held as a bit mask, in which each variable has a field of bits and an exponent e sets the lowest e of
them. Then ``a & ~b`` is a divided by its greatest common divisor with b, and the number of bits is the degree.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..support.arrays import Flat

Masks = tuple[int, ...]


def _minimal(masks: Iterable[int]) -> tuple[int, Masks]:
    """Return how many minimal generators are variables, and the others in the order that Singular gives them."""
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


def frame_size(leading: Sequence[Flat], most: int) -> int:
    """
    Return the total rank of the Schreyer resolution for these leading monomials, or a lower bound past ``most``.

    The syzygies that are led by one generator correspond to the minimal generators of the quotient of the earlier
    generators by it, and so on at every step. A generator that is a variable doubles the size.
    """
    width = max(map(max, leading), default=0)
    sizes: dict[Masks, int] = {(): 1}

    def size(masks: Iterable[int]) -> int:
        variables, others = _minimal(masks)
        if others not in sizes:
            total = 1
            for k, mask in enumerate(others):
                total += size([earlier & ~mask for earlier in others[:k]])
                if total > most:
                    break
            sizes[others] = total
        return sizes[others] << variables

    return size(
        sum(((1 << e) - 1) << (cell * width) for cell, e in enumerate(entries) if e)
        for entries in leading
    )
