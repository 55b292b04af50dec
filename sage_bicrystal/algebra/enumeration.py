"""Matrices inside or outside a monomial ideal, listed and counted by the kernel."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from math import comb
from typing import Any

from ..groups.levi import LeviDatum
from ..kernel.ballot import HighestWeights
from ..kernel.monomials import MonomialSet
from ..kernel.transfer import TooManyTerms
from ..support import limits
from ..support.arguments import Shape
from ..support.arrays import Counts, Flat
from ..support.progress import Progress

_torus = lru_cache(maxsize=64)(LeviDatum.torus)


def highest_weight_matrices(
    ideal: MonomialSet,
    levi: LeviDatum,
    part: str = "quotient",
    degree: int = 0,
    weight: Flat | None = None,
) -> Iterator[Flat]:
    """Iterate over those of one weight or degree, in increasing order of their entries read backwards."""
    if part == "quotient":
        return HighestWeights(ideal, *levi._blocks, degree=degree, weight=weight).matrices()
    if not len(ideal):
        return iter(())
    everything = highest_weight_matrices(MonomialSet(ideal.size), levi, "quotient", degree, weight)
    return (entries for entries in everything if entries in ideal)


def all_matrices(
    ideal: MonomialSet,
    shape: Shape,
    part: str = "quotient",
    degree: int = 0,
    weight: Flat | None = None,
) -> Iterator[Flat]:
    """Iterate likewise over all matrices, each of which is highest weight for the torus."""
    return highest_weight_matrices(ideal, _torus(*shape), part, degree, weight)


def number_of_matrices(size: int, degree: int) -> int:
    """Return how many matrices with ``size`` entries have this degree."""
    return comb(size + degree - 1, size - 1)


def listed(matrices: Iterator[Flat], size: int, what: str) -> list[Flat]:
    """Return a list of the matrices, unless there are too many to hold."""
    most = limits.most_matrices(size)
    found = [entries for entries, _ in zip(matrices, range(most + 1))]
    if len(found) > most:
        raise limits.refusal(f"the number of {what}", most)
    return found


def tally(
    rule: Any, ideal: MonomialSet, levi: LeviDatum, degree: int = 0, weight: Flat | None = None
) -> Counts:
    """Run one of the kernel's counts, on one weight or through a degree."""
    most = limits.most_matrices(sum(levi._shape))
    with Progress("Counting", "fillings") as progress:
        try:
            found = rule(ideal, *levi._blocks, degree, weight, most, tick=progress.update).counts()
        except TooManyTerms:
            raise limits.refusal(
                f"the number of weights through degree {degree}", most, "lower the degree"
            ) from None
    return {rows + columns: count for (rows, columns), count in found.items()}
