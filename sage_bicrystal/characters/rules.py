"""Choosing a valid rule for the multiplicities of a stable ideal, and running it."""

from __future__ import annotations

from functools import partial
from typing import Protocol

from ..crystals.models import Move, has_model, model_of
from ..decision.hypotheses import closed_order
from ..decision.search import failures
from ..decision.stability import largest_levi, symmetry_for
from ..decision.theorems import has_long_initial_ideal
from ..groups.group import Group
from ..groups.schur import restriction_of
from ..kernel.echelon import Budget
from ..kernel.monomials import MonomialSet
from ..presentations.presentation import Presentation
from ..presentations.weight_spaces import quotient_dimension, quotient_dimensions
from ..reading.notices import tell
from ..reading.orders import read_order
from ..spaces.enumeration import Wanted
from ..spaces.graded import GradedIdeal
from ..spaces.orders import Order, OrderLike
from ..spaces.quiver import QuiverRepresentations
from ..spaces.spaces import Space
from ..support.arguments import as_choice
from ..support.arrays import Counts, Flat, difference
from ..support.caching import cached_per_ideal
from ..support.report import note
from ..support.thresholds import THRESHOLDS
from .cauchy import CauchyRule
from .weyl import multiplicities_from, multiplicity_from, weyl_count, weyl_counts
from .width import WidthRule

_IN_WEIGHT_SPACES = "the Weyl rule on weight spaces, since a Gröbner basis is costly"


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
        """Return the initial ideal, or with ``whole_ring`` the zero ideal."""
        return MonomialSet(self._space.size) if whole_ring else self._monomials

    def count(self, weight: Flat, whole_ring: bool) -> int:
        """Return one multiplicity."""
        return weyl_count(self._space, self._ideal(whole_ring), self._levi, weight)

    def counts(self, max_degree: int, whole_ring: bool) -> Counts:
        """Return all multiplicities through a degree."""
        return weyl_counts(self._space, self._ideal(whole_ring), self._levi, max_degree)


class BallotRule(WeylRule):
    """
    The ballot rule (Theorem 5.4), which counts highest-weight standard monomials. The initial ideal must be closed.
    """

    def _ballots(self, whole_ring: bool, wanted: Wanted) -> Counts:
        """Count the highest-weight monomials."""
        return model_of(self._space).ballot_counts(self._ideal(whole_ring), self._levi, wanted)

    def count(self, weight: Flat, whole_ring: bool) -> int:
        """Count the highest-weight monomials of one weight."""
        return sum(self._ballots(whole_ring, Wanted(weight=weight)).values())

    def counts(self, max_degree: int, whole_ring: bool) -> Counts:
        """Count the highest-weight monomials of each weight through a degree."""
        return self._ballots(whole_ring, Wanted(max_degree))


@cached_per_ideal
def _least_escapes(ideal: Presentation, levi: Group, monomials: MonomialSet) -> list[Move]:
    """Return a violation of the least degree for a truncated initial ideal, or none if that ideal is closed."""
    return model_of(ideal.space).escapes(monomials, levi)


class WithoutWholeBasis:
    """
    Multiplicities for a stable ideal, from its weight spaces or from a Gröbner basis truncated at the degree asked for.

    With ``may_ballot``, the ballot rule is used if the truncated initial ideal is closed through that degree.
    """

    def __init__(self, ideal: Presentation, levi: Group, may_ballot: bool) -> None:
        self._ideal, self._levi, self._may_ballot = ideal, levi, may_ballot

    def _on_monomials(self, degree: int, whole_ring: bool) -> Rule:
        """Return the ballot rule or the Weyl rule, on the degrevlex initial ideal truncated at ``degree``."""
        ideal, levi, space = self._ideal, self._levi, self._ideal.space
        monomials = (
            MonomialSet(space.size) if whole_ring else ideal.leading_monomials_through(degree)
        )
        if not self._may_ballot:
            note("the Weyl rule, on the degrevlex initial ideal")
            return WeylRule(space, monomials, levi)
        if not (whole_ring or ideal.is_closed_by_theorem("degrevlex")):
            # Operators preserve degree, and these are the lowest violations. If they lie above
            # ``degree``, the ballot rule still holds.
            moves = _least_escapes(ideal, levi, monomials)
            if moves and sum(moves[0][1]) <= degree:
                note("the Weyl rule, since the degrevlex initial ideal is not closed")
                return WeylRule(space, monomials, levi)
        if not whole_ring:
            note(f"the ballot rule, since degrevlex is closed through degree {degree}")
        return BallotRule(space, monomials, levi)

    def _tries_weight_spaces(self, degree: int, whole_ring: bool) -> bool:
        """Return whether to try linear algebra in weight spaces, because a Gröbner basis is costly and not cached."""
        ideal = self._ideal
        return not (
            whole_ring or ideal.knows_leading_monomials_through(degree) or ideal.has_cheap_basis
        )

    def _count_in(self, graded: GradedIdeal, budget: Budget, weight: Flat) -> int:
        """Return one multiplicity from weight spaces."""
        return multiplicity_from(partial(quotient_dimension, graded, budget), self._levi, weight)

    def _counts_in(self, graded: GradedIdeal, budget: Budget, max_degree: int) -> Counts:
        """
        Return all multiplicities from the dimensions of weight spaces.

        They are computed for the largest group that acts, which has the fewest dominant weights, and then restricted.
        """
        largest = largest_levi(self._ideal)
        dimensions = quotient_dimensions(graded, budget, largest, max_degree)
        return restriction_of(multiplicities_from(dimensions, largest), largest, self._levi)

    def count(self, weight: Flat, whole_ring: bool) -> int:
        """Return one multiplicity."""
        if self._tries_weight_spaces(self._levi.degree_of(weight), whole_ring):
            found = self._ideal.without_basis(partial(self._count_in, weight=weight))
            if found is not None:
                note(_IN_WEIGHT_SPACES)
                return found
        rule = self._on_monomials(self._levi.degree_of(weight), whole_ring)
        return rule.count(weight, whole_ring)

    def counts(self, max_degree: int, whole_ring: bool) -> Counts:
        """Return all multiplicities through a degree."""
        if self._tries_weight_spaces(max_degree, whole_ring):
            found = self._ideal.without_basis(partial(self._counts_in, max_degree=max_degree))
            if found is not None:
                note(_IN_WEIGHT_SPACES)
                return found
        return self._on_monomials(max_degree, whole_ring).counts(max_degree, whole_ring)


def _cauchy_rule(ideal: Presentation, levi: Group, degree: int) -> Rule | None:
    """Return Cauchy's rule if the ideal is known by its partitions, unless the ballot rule would be faster."""
    known, whole = ideal.recognised(), ideal.space.group
    if known.shapes is None:
        return None
    if known.boxes is not None and (known.has_cheap_basis or levi != whole):
        return None
    if levi != whole and known.space.kind != "generic":
        # The highest weights have twice as many boxes, so an initial ideal that is quick to get is the better way.
        is_quick = known.shapes.column is not None and not has_long_initial_ideal(known)
        if is_quick or known.has_cheap_basis:
            return None
        degree *= 2
    if levi != whole and degree > THRESHOLDS.largest_restricted_degree:
        return None
    return CauchyRule(known.shapes, known.space, levi)


def _cached_closed_order(ideal: Presentation, levi: Group) -> Order | None:
    """Return an order whose initial ideal is closed and needs no new Gröbner basis, or ``None``."""
    if ideal.space.kind == "symmetric" and ideal.is_closed_by_theorem("lex"):
        return "lex"
    return next((order for order in ideal.known_orders() if not failures(ideal, levi, order)), None)


def _order_by_pairs(ideal: Presentation, levi: Group, degree: int) -> Order | None:
    """Return an order that dominant S-pairs soon prove closed, if the basis through a degree is otherwise costly."""
    if ideal.is_structured or ideal.has_cheap_basis or not levi.nodes:
        return None
    if ideal.knows_leading_monomials_through(degree):
        return None
    return ideal.order_by_pairs(symmetry_for(ideal, levi))


def _has_parallel_arrows(space: Space) -> bool:
    """Return whether two of a quiver's arrows have the same ends. Weight spaces are then large but few."""
    return isinstance(space, QuiverRepresentations) and len(set(space.ends)) < len(space.ends)


def _algorithms(space: Space) -> list[str | None]:
    """Return the values of the argument ``algorithm`` that apply to a space."""
    ballot = ["ballot"] if has_model(space) else []
    width = ["width"] if space.kind == "generic" else []
    return [None, *ballot, "weyl", *width]


def rule_for(
    ideal: Presentation, levi: Group, order: OrderLike, algorithm: str | None, degree: int = 0
) -> Rule:
    """
    Return the rule for the arguments ``order`` and ``algorithm`` of ``character`` and ``multiplicity``.

    The default rule depends on the ``degree`` that is wanted, and never searches for a crystalline order.
    """
    space = ideal.space
    algorithm = as_choice(algorithm, "algorithm", _algorithms(space))
    if algorithm == "ballot":
        fix = "use algorithm='weyl', which needs no such order"
        chosen = closed_order(ideal, levi, order, "the ballot rule", fix)
        note("the ballot rule, as algorithm asks")
        return BallotRule(space, ideal.leading_monomials(chosen), levi)
    given = None if order is None else read_order(order, ideal)
    if algorithm == "width":
        if given is not None:
            tell(
                "order has no effect with algorithm='width', which uses no term order; leave it out"
            )
        note("the width rule of Theorem 6.16, as algorithm asks")
        return WidthRule(ideal, levi)
    may_ballot = algorithm is None and has_model(space)
    if may_ballot and _has_parallel_arrows(space):
        note("no ballot rule, which is the slower on parallel arrows")
        may_ballot = False
    if given is None and may_ballot:
        if (cauchy := _cauchy_rule(ideal, levi, degree)) is not None:
            note("Cauchy's identity, since the ideal is known by its partitions")
            return cauchy
        given = _cached_closed_order(ideal, levi) or _order_by_pairs(ideal, levi, degree)
    if given is None:
        return WithoutWholeBasis(ideal, levi, may_ballot)
    if may_ballot and not failures(ideal, levi, given):
        source = "a known" if order is None else "the given order's"
        note(f"the ballot rule, since {source} initial ideal is closed")
        return BallotRule(space, ideal.leading_monomials(given), levi)
    reason = "since the given order is not crystalline" if may_ballot else "on the given order"
    note(f"the Weyl rule, {reason}")
    return WeylRule(space, ideal.leading_monomials(given), levi)


def multiplicity(rule: Rule, weight: Flat, part: str) -> int:
    """Return one multiplicity in the quotient or in the ideal."""
    quotient = rule.count(weight, False)
    return quotient if part == "quotient" else rule.count(weight, True) - quotient


def multiplicities(rule: Rule, max_degree: int, part: str) -> Counts:
    """Return the multiplicities through a degree in the quotient or in the ideal."""
    quotient = rule.counts(max_degree, False)
    return quotient if part == "quotient" else difference(rule.counts(max_degree, True), quotient)
