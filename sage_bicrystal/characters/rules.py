"""Choosing a valid rule for the multiplicities of a stable ideal, and running it."""

from __future__ import annotations

from typing import Protocol

from ..algebra.enumeration import Wanted
from ..algebra.orders import OrderLike
from ..algebra.presentation import Presentation
from ..algebra.spaces import Space
from ..crystals.models import has_model, model_of
from ..decision.hypotheses import closed_order
from ..decision.search import failures
from ..groups.group import Group
from ..kernel.monomials import MonomialSet
from ..reading.orders import read_order
from ..support.arguments import as_choice
from ..support.arrays import Counts, Flat, difference
from .weyl import weyl_count, weyl_counts
from .width import WidthRule


class Rule(Protocol):
    """A way to find the multiplicities in the quotient by an ideal or, with ``whole_ring``, in the ring."""

    def count(self, weight: Flat, whole_ring: bool) -> int:
        """Return one multiplicity."""

    def counts(self, max_degree: int, whole_ring: bool) -> Counts:
        """Return all multiplicities through a degree."""


class WeylRule:
    """Weyl's formula, on any initial ideal of a stable ideal."""

    def __init__(self, space: Space, monomials: MonomialSet, levi: Group) -> None:
        self._space, self._monomials, self._levi = space, monomials, levi

    def _ideal(self, whole_ring: bool) -> MonomialSet:
        return MonomialSet(self._space.size) if whole_ring else self._monomials

    def count(self, weight: Flat, whole_ring: bool) -> int:
        return weyl_count(self._space, self._ideal(whole_ring), self._levi, weight)

    def counts(self, max_degree: int, whole_ring: bool) -> Counts:
        return weyl_counts(self._space, self._ideal(whole_ring), self._levi, max_degree)


class BallotRule(WeylRule):
    """Theorem 5.4, on an initial ideal that is also closed."""

    def _ballots(self, whole_ring: bool, wanted: Wanted) -> Counts:
        return model_of(self._space).ballot_counts(self._ideal(whole_ring), self._levi, wanted)

    def count(self, weight: Flat, whole_ring: bool) -> int:
        return sum(self._ballots(whole_ring, Wanted(weight=weight)).values())

    def counts(self, max_degree: int, whole_ring: bool) -> Counts:
        return self._ballots(whole_ring, Wanted(max_degree))


def _algorithms(space: Space) -> list[str | None]:
    """Return the values of the argument ``algorithm`` that apply to a space."""
    ballot = ["ballot"] if has_model(space) else []
    width = ["width"] if space.kind == "generic" else []
    return [None, *ballot, "weyl", *width]


def rule_for(ideal: Presentation, levi: Group, order: OrderLike, algorithm: str | None) -> Rule:
    """Return the rule that the arguments ask for. The default looks at one initial ideal, and never searches."""
    space = ideal.space
    algorithm = as_choice(algorithm, "algorithm", _algorithms(space))
    if algorithm == "ballot":
        fix = "use algorithm='weyl', which needs no such order"
        chosen = closed_order(ideal, levi, order, "the ballot rule", fix)
        return BallotRule(space, ideal.leading_monomials(chosen), levi)
    chosen = "degrevlex" if order is None else read_order(order, ideal)
    if algorithm == "width":
        return WidthRule(ideal, levi)
    if algorithm is None and has_model(space) and not failures(ideal, levi, chosen):
        return BallotRule(space, ideal.leading_monomials(chosen), levi)
    return WeylRule(space, ideal.leading_monomials(chosen), levi)


def multiplicity(rule: Rule, weight: Flat, part: str) -> int:
    """Return one multiplicity in the quotient or in the ideal."""
    quotient = rule.count(weight, False)
    return quotient if part == "quotient" else rule.count(weight, True) - quotient


def multiplicities(rule: Rule, max_degree: int, part: str) -> Counts:
    """Return the multiplicities through a degree in the quotient or in the ideal."""
    quotient = rule.counts(max_degree, False)
    return quotient if part == "quotient" else difference(rule.counts(max_degree, True), quotient)
