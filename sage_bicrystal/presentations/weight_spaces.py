"""Weight spaces of an ideal on which the torus acts, found with no Gröbner basis."""

from __future__ import annotations

from math import factorial, inf, prod

from ..groups.group import Group
from ..kernel.echelon import Budget, TooMuchWork
from ..kernel.monomials import MonomialSet
from ..spaces.enumeration import Wanted, number_of_monomials
from ..spaces.graded import LARGEST_DEGREE, GradedIdeal
from ..support.arrays import Counts, Flat
from ..support.progress import Progress
from ..support.thresholds import THRESHOLDS


def quotient_dimension(graded: GradedIdeal, budget: Budget, weight: Flat) -> int:
    """Return the dimension of one weight space of the quotient."""
    space = graded.space
    inside = len(graded.span(weight, budget))
    whole = space.hilbert_function(MonomialSet(space.size), space.torus, Wanted(weight=weight))
    return sum(whole.values()) - inside


def _least_work(graded: GradedIdeal, group: Group, max_degree: int) -> int:
    """Estimate from below the work of :func:`quotient_dimensions`, from the number of multiples of the generators."""
    terms = 0
    for degree, weights in graded.weights.items():
        if degree <= max_degree:
            own = sum(f.number_of_terms() for weight in weights for f in graded.generators[weight])
            terms += own * number_of_monomials(graded.space.size + 1, max_degree - degree)
    # Each orbit of the Weyl group has one dominant weight.
    return THRESHOLDS.elimination_cost_per_term * terms // prod(map(factorial, group.block_sizes))


def quotient_dimensions(
    graded: GradedIdeal, budget: Budget, group: Group, max_degree: int
) -> Counts:
    """Return the dimension of the quotient in each weight through a degree that is dominant for ``group``."""
    if max_degree > LARGEST_DEGREE or _least_work(graded, group, max_degree) > budget.left:
        raise TooMuchWork
    space, found = graded.space, {}
    whole = space.hilbert_function(MonomialSet(space.size), group, Wanted(max_degree))
    lowest = min(graded.weights, default=inf)
    with Progress("Measuring weight spaces", "weights", len(whole)) as progress:
        for weight, dimension in whole.items():
            if graded.degree_of(weight) >= lowest:
                budget.spend(THRESHOLDS.weight_cost)
                dimension -= len(graded.span(weight, budget, dimension))
            if dimension:
                found[weight] = dimension
            progress.update()
    return found
