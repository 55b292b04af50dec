"""Choosing a valid rule for the multiplicities of a stable ideal, and running it."""

from __future__ import annotations

from functools import partial
from typing import Protocol

from ..algebra.enumeration import Wanted
from ..algebra.graded import GradedIdeal
from ..algebra.orders import Order, OrderLike
from ..algebra.presentation import Presentation
from ..algebra.spaces import Space
from ..algebra.weight_spaces import quotient_dimension, quotient_dimensions
from ..crystals.models import has_model, model_of
from ..decision.hypotheses import closed_order
from ..decision.search import failures
from ..decision.stability import largest_levi
from ..groups.group import Group
from ..groups.schur import restriction_of
from ..kernel.echelon import Budget
from ..kernel.monomials import MonomialSet
from ..reading.orders import read_order
from ..support.arguments import as_choice
from ..support.arrays import Counts, Flat, difference
from .cauchy import CauchyRule
from .weyl import multiplicities_from, multiplicity_from, weyl_count, weyl_counts
from .width import WidthRule

# Past this degree one call to lrcalc, which cannot be interrupted, may take long.
_LARGEST_RESTRICTED = 60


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
        """Return the monomials to leave out."""
        return MonomialSet(self._space.size) if whole_ring else self._monomials

    def count(self, weight: Flat, whole_ring: bool) -> int:
        """Return one multiplicity."""
        return weyl_count(self._space, self._ideal(whole_ring), self._levi, weight)

    def counts(self, max_degree: int, whole_ring: bool) -> Counts:
        """Return all multiplicities through a degree."""
        return weyl_counts(self._space, self._ideal(whole_ring), self._levi, max_degree)


class BallotRule(WeylRule):
    """Theorem 5.4, on an initial ideal that is also closed."""

    def _ballots(self, whole_ring: bool, wanted: Wanted) -> Counts:
        """Count the highest-weight monomials."""
        return model_of(self._space).ballot_counts(self._ideal(whole_ring), self._levi, wanted)

    def count(self, weight: Flat, whole_ring: bool) -> int:
        """Count the highest-weight monomials of one weight."""
        return sum(self._ballots(whole_ring, Wanted(weight=weight)).values())

    def counts(self, max_degree: int, whole_ring: bool) -> Counts:
        """Count those of each weight through a degree."""
        return self._ballots(whole_ring, Wanted(max_degree))


class WithoutWholeBasis:
    """
    Finds no more of a stable ideal than the degree asks for: some weight spaces, or else a basis through that degree.

    With ``may_ballot``, an initial ideal that is closed through that degree goes to the ballot rule.
    """

    def __init__(self, ideal: Presentation, levi: Group, may_ballot: bool) -> None:
        self._ideal, self._levi, self._may_ballot = ideal, levi, may_ballot

    def _on_monomials(self, degree: int, whole_ring: bool) -> Rule:
        """Return a rule that holds through a degree."""
        ideal, levi, space = self._ideal, self._levi, self._ideal.space
        monomials = (
            MonomialSet(space.size) if whole_ring else ideal.leading_monomials_through(degree)
        )
        if not self._may_ballot:
            return WeylRule(space, monomials, levi)
        if not (whole_ring or ideal.is_closed_by_theorem("degrevlex")):
            # The operators keep degrees, and these moves have the least.
            key = "least escapes", levi, monomials
            moves = ideal.remember(key, lambda: model_of(space).escapes(monomials, levi))
            if moves and sum(moves[0][1]) <= degree:
                return WeylRule(space, monomials, levi)
        return BallotRule(space, monomials, levi)

    def _tries_weight_spaces(self, whole_ring: bool) -> bool:
        """Return whether Singular would have much to do."""
        ideal = self._ideal
        return not (
            whole_ring or ideal.knows_leading_monomials("degrevlex") or ideal.has_few_terms()
        )

    def _count_in(self, graded: GradedIdeal, budget: Budget, weight: Flat) -> int:
        """Return one multiplicity from weight spaces."""
        return multiplicity_from(partial(quotient_dimension, graded, budget), self._levi, weight)

    def _counts_in(self, graded: GradedIdeal, budget: Budget, max_degree: int) -> Counts:
        """Return all multiplicities from weight spaces. The largest group has the fewest dominant weights."""
        largest = largest_levi(self._ideal)
        dimensions = quotient_dimensions(graded, budget, largest, max_degree)
        return restriction_of(multiplicities_from(dimensions, largest), largest, self._levi)

    def count(self, weight: Flat, whole_ring: bool) -> int:
        """Return one multiplicity."""
        if self._tries_weight_spaces(whole_ring):
            found = self._ideal.without_basis(partial(self._count_in, weight=weight))
            if found is not None:
                return found
        rule = self._on_monomials(self._levi.degree_of(weight), whole_ring)
        return rule.count(weight, whole_ring)

    def counts(self, max_degree: int, whole_ring: bool) -> Counts:
        """Return all multiplicities through a degree."""
        if self._tries_weight_spaces(whole_ring):
            found = self._ideal.without_basis(partial(self._counts_in, max_degree=max_degree))
            if found is not None:
                return found
        return self._on_monomials(max_degree, whole_ring).counts(max_degree, whole_ring)


def _cauchy_rule(ideal: Presentation, levi: Group, degree: int) -> Rule | None:
    """Return Cauchy's rule, if the ideal is known by partitions and the ballot rule would not be the faster."""
    known, whole = ideal.recognised(), ideal.space.group
    if known.shapes is None:
        return None
    if known.boxes is not None and (not known.is_large or levi != whole):
        return None
    if levi != whole and degree > _LARGEST_RESTRICTED:
        return None
    return CauchyRule(known.shapes, whole, levi)


def _closed_order_at_hand(ideal: Presentation, levi: Group) -> Order | None:
    """Return an order whose Gröbner basis an earlier question has found, and whose initial ideal is closed."""
    return next((order for order in ideal.known_orders() if not failures(ideal, levi, order)), None)


def _algorithms(space: Space) -> list[str | None]:
    """Return the values of the argument ``algorithm`` that apply to a space."""
    ballot = ["ballot"] if has_model(space) else []
    width = ["width"] if space.kind == "generic" else []
    return [None, *ballot, "weyl", *width]


def rule_for(
    ideal: Presentation, levi: Group, order: OrderLike, algorithm: str | None, degree: int = 0
) -> Rule:
    """Return the rule that the arguments ask for. The default suits it to a ``degree``, and never searches."""
    space = ideal.space
    algorithm = as_choice(algorithm, "algorithm", _algorithms(space))
    if algorithm == "ballot":
        fix = "use algorithm='weyl', which needs no such order"
        chosen = closed_order(ideal, levi, order, "the ballot rule", fix)
        return BallotRule(space, ideal.leading_monomials(chosen), levi)
    given = None if order is None else read_order(order, ideal)
    if algorithm == "width":
        return WidthRule(ideal, levi)
    may_ballot = algorithm is None and has_model(space)
    if given is None and may_ballot:
        if (cauchy := _cauchy_rule(ideal, levi, degree)) is not None:
            return cauchy
        given = _closed_order_at_hand(ideal, levi)
    if given is None:
        return WithoutWholeBasis(ideal, levi, may_ballot)
    if may_ballot and not failures(ideal, levi, given):
        return BallotRule(space, ideal.leading_monomials(given), levi)
    return WeylRule(space, ideal.leading_monomials(given), levi)


def multiplicity(rule: Rule, weight: Flat, part: str) -> int:
    """Return one multiplicity in the quotient or in the ideal."""
    quotient = rule.count(weight, False)
    return quotient if part == "quotient" else rule.count(weight, True) - quotient


def multiplicities(rule: Rule, max_degree: int, part: str) -> Counts:
    """Return the multiplicities through a degree in the quotient or in the ideal."""
    quotient = rule.counts(max_degree, False)
    return quotient if part == "quotient" else difference(rule.counts(max_degree, True), quotient)
