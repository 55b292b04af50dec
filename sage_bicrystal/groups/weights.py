"""
Reading and listing dominant weights.

Inside the package, a weight is a *flat weight*: one tuple with an entry for each row, and then for each column.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import prod
from typing import Any

from sage.combinat.partition import _Partitions
from sage.rings.integer import Integer

from ..support import limits
from ..support.arguments import as_integer, as_list, brief, is_number
from ..support.arrays import Flat
from .group import Cuts, intervals

WeightLike = Any  # a partition for each block, a flat weight, or a bare partition for one block


def read_partition(value: WeightLike, name: str) -> Flat:
    """Return a partition's non-zero parts. An integer stands for one row."""
    listed = [value] if is_number(value) else as_list(value, name, "a partition")
    parts = [as_integer(part, f"each part of {name}") for part in listed]
    if any(a < b for a, b in zip(parts, parts[1:])):
        raise ValueError(
            f"{name} must be a partition, with its parts in decreasing order, got {brief(parts)}"
        )
    return tuple(part for part in parts if part)


def read_side(value: WeightLike, cuts: Sequence[int], name: str) -> Flat:
    """Check the argument ``lam`` or ``mu``, and return it as a tuple with an entry for each row or column."""
    blocks = intervals(cuts)
    items = (
        [value]
        if is_number(value)
        else as_list(value, name, "a list with one partition for each block")
    )
    if all(map(is_number, items)):
        if len(blocks) == 1:
            items = [items]
        elif len(items) == cuts[-1]:
            items = [items[start:stop] for start, stop in blocks]
    if len(items) != len(blocks):
        raise ValueError(
            f"{name} must have one partition for each of the {len(blocks)} blocks, of sizes "
            f"{[stop - start for start, stop in blocks]}, or be a flat weight of length {cuts[-1]}, got {brief(value)}"
        )
    weight: list[int] = []
    for item, (start, stop) in zip(items, blocks):
        parts = read_partition(item, name if len(blocks) == 1 else f"each block of {name}")
        if len(parts) > stop - start:
            raise ValueError(
                f"the partition {list(parts)} in {name} has more parts than its block GL{stop - start} allows; "
                "check the Levi datum and the order of the partitions"
            )
        weight += [*parts, *[0] * (stop - start - len(parts))]
    limits.check(sum(weight), limits.WEIGHT_DEGREE, f"the size of {name}")
    return tuple(weight)


@lru_cache(maxsize=1 << 14)
def partition_of(parts: Flat) -> Any:
    """Return a Sage partition, without the zeros."""
    return _Partitions.element_class(_Partitions, [Integer(part) for part in parts if part])


@lru_cache(maxsize=1 << 14)
def partitions_of(weight: Flat, cuts: Cuts) -> tuple[Any, ...]:
    """Return one side of a dominant weight as a partition for each block."""
    return tuple(partition_of(weight[start:stop]) for start, stop in intervals(cuts))


def dominant_weights(cuts: Sequence[int], degree: int) -> Iterator[Flat]:
    """Yield the weights of one side and one degree that decrease within each block, in decreasing order."""
    stack: list[tuple[Flat, int]] = [((), degree)]
    while stack:
        weight, left = stack.pop()
        if not left:
            yield weight + (0,) * (cuts[-1] - len(weight))
        elif len(weight) < cuts[-1]:
            most = left if len(weight) in cuts else min(left, weight[-1])
            least = -(-left // (cuts[-1] - len(weight))) if len(weight) >= cuts[-2] else 0
            stack += [((*weight, part), left - part) for part in range(least, most + 1)]


def dimension_of(parts: Sequence[int]) -> int:
    """Return the dimension of an irreducible representation of GL_k, whose weight has k entries."""
    pairs = [(i, j) for j in range(len(parts)) for i in range(j) if parts[i] != parts[j]]
    return prod(parts[i] - parts[j] + j - i for i, j in pairs) // prod(j - i for i, j in pairs)
