"""Choosing a valid rule for the multiplicities of a stable ideal, and running it."""

from __future__ import annotations

from math import factorial, prod
from typing import Any

from ..algebra.enumeration import tally
from ..algebra.presentation import Presentation
from ..decision.hypotheses import closed_order
from ..decision.search import failures
from ..groups.levi import LeviDatum
from ..kernel.ballot import HighestWeights
from ..kernel.monomials import MonomialSet
from ..reading.orders import read_order
from ..support.arguments import as_choice
from ..support.arrays import Counts, Flat, difference, transposed
from .weyl import weyl_count, weyl_counts
from .width import WidthRule


def _is_easier_transposed(levi: LeviDatum, weight: Flat) -> bool:
    """Guess which side to fill by. The kernel's states are partial column sums, so there should be few of those."""
    rows, columns = levi._blocks
    if (
        len(rows) + len(columns) == 3
    ):  # as for Littlewood-Richardson coefficients, where the first block is forced
        return len(rows) == 2
    sizes = [
        max(1, prod(part + 1 for part in weight[a:b]) // factorial(sum(map(bool, weight[a:b]))))
        for a, b in levi._intervals
    ]
    return prod(sizes[len(rows) :]) > 100 * prod(sizes[: len(rows)])


class MonomialRule:
    """The ballot rule (Theorem 5.4) or the Weyl rule, on an initial ideal for which it is valid."""

    def __init__(self, monomials: MonomialSet, levi: LeviDatum, ballot: bool) -> None:
        self._ideals, self._levi, self._ballot = (
            (monomials, MonomialSet(monomials.size)),
            levi,
            ballot,
        )

    def count(self, weight: Flat, whole_ring: bool) -> int:
        """Return one multiplicity in the quotient, or in the whole ring."""
        monomials, levi = self._ideals[whole_ring], self._levi
        if _is_easier_transposed(levi, weight):
            m, n = levi._shape
            monomials = MonomialSet(
                m * n, (transposed(entries, n) for entries in monomials.generators())
            )
            levi, weight = levi.transpose(), weight[m:] + weight[:m]
        if not self._ballot:
            return weyl_count(monomials, levi, weight)
        return sum(tally(HighestWeights, monomials, levi, weight=weight).values())

    def counts(self, max_degree: int, whole_ring: bool) -> Counts:
        """Return all multiplicities through a degree."""
        if self._ballot:
            return tally(HighestWeights, self._ideals[whole_ring], self._levi, max_degree)
        return weyl_counts(self._ideals[whole_ring], self._levi, max_degree)


def rule_for(
    ideal: Presentation, levi: LeviDatum, order: Any, algorithm: Any
) -> MonomialRule | WidthRule:
    """Return the rule that the arguments ask for. The default looks at one initial ideal, and never searches."""
    algorithm = as_choice(algorithm, "algorithm", (None, "ballot", "weyl", "width"))
    if algorithm == "ballot":
        chosen = closed_order(
            ideal, levi, order, "the ballot rule", "use algorithm='weyl', which needs no such order"
        )
        return MonomialRule(ideal.leading_monomials(chosen), levi, ballot=True)
    chosen = "degrevlex" if order is None else read_order(order, ideal)
    if algorithm == "width":
        return WidthRule(ideal, levi)
    return MonomialRule(
        ideal.leading_monomials(chosen),
        levi,
        algorithm is None and not failures(ideal, levi, chosen),
    )


def multiplicity(rule: MonomialRule | WidthRule, weight: Flat, part: str) -> int:
    """Return one multiplicity in the quotient or in the ideal."""
    quotient = rule.count(weight, False)
    return quotient if part == "quotient" else rule.count(weight, True) - quotient


def multiplicities(rule: MonomialRule | WidthRule, max_degree: int, part: str) -> Counts:
    """Return the multiplicities through a degree in the quotient or in the ideal."""
    quotient = rule.counts(max_degree, False)
    return quotient if part == "quotient" else difference(rule.counts(max_degree, True), quotient)
