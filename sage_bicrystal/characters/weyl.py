"""The Weyl rule: multiplicities from the dimensions of weight spaces. It uses no crystal."""

from __future__ import annotations

from itertools import product
from math import prod

from ..algebra.enumeration import tally
from ..groups.levi import LeviDatum
from ..groups.weyl import alternating_sum
from ..kernel.hilbert import HilbertFunction
from ..kernel.monomials import MonomialSet
from ..support.arrays import Counts, Flat
from ..support.progress import Progress


def weyl_counts(monomials: MonomialSet, levi: LeviDatum, max_degree: int) -> Counts:
    """Return the multiplicities in the quotient by a stable ideal with this initial ideal."""
    counts = tally(HilbertFunction, monomials, levi, max_degree)
    blocks = [(start, stop) for start, stop in levi._intervals if stop - start > 1]
    with Progress("Summing over the Weyl group", "blocks", len(blocks)) as progress:
        for (
            a,
            b,
        ) in (
            blocks
        ):  # after each block these are multiplicities for a larger group, so no new weight appears
            sums = (
                (
                    weight,
                    sum(
                        c * counts.get(weight[:a] + v + weight[b:], 0)
                        for v, c in alternating_sum(weight[a:b])
                    ),
                )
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
        total += prod(c for _, c in terms) * sum(
            tally(HilbertFunction, monomials, levi, weight=shifted).values()
        )
    return total
