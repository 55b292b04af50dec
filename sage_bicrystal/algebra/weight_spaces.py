"""Weight spaces of an ideal on which the torus acts, found with no Gröbner basis."""

from __future__ import annotations

from math import factorial, inf, prod
from typing import NamedTuple

from sage.matrix.constructor import matrix

from ..groups.group import Group
from ..kernel.echelon import Budget, TooMuchWork
from ..kernel.monomials import MonomialSet
from ..support import limits
from ..support.arrays import Counts, Flat, SageMatrix
from ..support.progress import Progress
from .enumeration import Wanted, listed, number_of_monomials
from .graded import LARGEST_DEGREE, GradedIdeal
from .presentation import Presentation

_WEIGHT = 100  # what it costs to visit one weight, in operations on terms

# Eliminating takes at least so many operations for each term of a multiple of a generator.
_LEAST_COST = 4


class WeightSpace(NamedTuple):
    """The ``monomials`` of one weight, and the ideal's part as the rows of ``basis``, in reduced echelon form."""

    monomials: list[Flat]
    basis: SageMatrix


def weight_space(ideal: Presentation, weight: Flat) -> WeightSpace:
    """Return one weight space of a torus-stable ideal. The matrix has a column for each monomial."""
    space, graded = ideal.space, ideal.by_weight()
    if graded is None:
        raise ValueError("the torus does not act on the ideal, so it has no weight spaces")
    limits.check(graded.degree_of(weight), LARGEST_DEGREE, "the degree of a weight space")
    everything = space.monomials(MonomialSet(space.size), weight=weight)
    monomials = listed(everything, space.size, "monomials of one weight")
    limits.check_terms(len(monomials) ** 2, 0, "entries in the matrix of a weight space")
    column = {bytes(exponents): k for k, exponents in enumerate(monomials)}
    rules = graded.span(weight, Budget(inf), len(monomials)).rules
    basis = matrix(space.field, len(rules), len(monomials))
    for k, (pivot, rule) in enumerate(rules.items()):
        basis[k, column[pivot]] = -1
        for monomial, c in rule.items():
            basis[k, column[monomial]] = c
    return WeightSpace(monomials, basis.echelon_form())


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
    return _LEAST_COST * terms // prod(map(factorial, group.block_sizes))


def quotient_dimensions(
    graded: GradedIdeal, budget: Budget, group: Group, max_degree: int
) -> Counts:
    """Return the dimensions of the quotient's weight spaces, for a group's dominant weights through a degree."""
    if max_degree > LARGEST_DEGREE or _least_work(graded, group, max_degree) > budget.left:
        raise TooMuchWork
    space, found = graded.space, {}
    whole = space.hilbert_function(MonomialSet(space.size), group, Wanted(max_degree))
    lowest = min(graded.weights, default=inf)
    with Progress("Measuring weight spaces", "weights", len(whole)) as progress:
        for weight, dimension in whole.items():
            if graded.degree_of(weight) >= lowest:
                budget.spend(_WEIGHT)
                dimension -= len(graded.span(weight, budget, dimension))
            if dimension:
                found[weight] = dimension
            progress.update()
    return found
