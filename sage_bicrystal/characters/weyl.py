"""The Weyl rule: multiplicities from the dimensions of weight spaces. It uses no crystal."""

from __future__ import annotations

from collections.abc import Callable
from itertools import product
from math import prod

from ..groups.group import Group
from ..groups.weyl import signed_weights
from ..kernel.monomials import MonomialSet
from ..spaces.enumeration import Wanted
from ..spaces.spaces import Space
from ..support.arrays import Counts, Flat
from ..support.progress import Progress


def multiplicities_from(dimensions: Counts, levi: Group) -> Counts:
    """Return the multiplicities in a representation, from the dimensions of its dominant weight spaces."""
    counts = dimensions
    blocks = [(start, stop) for start, stop in levi.intervals if stop - start > 1]
    with Progress("Summing over the Weyl group", "blocks", len(blocks)) as progress:
        # After each block, ``counts`` holds the multiplicities for a larger group. Its highest
        # weights are among those of the smaller group, so no new weight appears.
        for a, b in blocks:
            lowest = min([0, *(weight[b - 1] for weight in counts)])
            summed = {}
            for weight in counts:
                head, tail = weight[:a], weight[b:]
                terms = signed_weights(weight[a:b], lowest)
                if total := sum(c * counts.get(head + parts + tail, 0) for parts, c in terms):
                    summed[weight] = total
            counts = summed
            progress.update()
    return counts


def multiplicity_from(dimension: Callable[[Flat], int], levi: Group, weight: Flat) -> int:
    """Return one multiplicity in an ideal or a quotient. ``dimension`` gives the dimension of each weight space."""
    # Only quivers have negative weights. There each variable lowers an entry of the weight by at most 1.
    lowest = -levi.degree_of(weight) if levi.lists_degree else 0
    if min(weight) < lowest:
        return 0
    tail, total = weight[sum(levi.sizes) :], 0
    for terms in product(*(signed_weights(weight[a:b], lowest) for a, b in levi.intervals)):
        shifted = sum((parts for parts, _ in terms), ()) + tail
        total += prod(c for _, c in terms) * dimension(shifted)
    return total


def weyl_counts(space: Space, monomials: MonomialSet, levi: Group, max_degree: int) -> Counts:
    """Return the multiplicities in the quotient by a stable ideal with this initial ideal."""
    return multiplicities_from(space.hilbert_function(monomials, levi, Wanted(max_degree)), levi)


def weyl_count(space: Space, monomials: MonomialSet, levi: Group, weight: Flat) -> int:
    """Return one multiplicity in the quotient by a stable ideal with this initial ideal."""

    def dimension(shifted: Flat) -> int:
        return sum(space.hilbert_function(monomials, levi, Wanted(weight=shifted)).values())

    return multiplicity_from(dimension, levi, weight)
