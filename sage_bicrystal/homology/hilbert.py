"""
The Hilbert series of a quotient, and its codimension, degree and multidegree.

All four are those of the initial ideal. They are computed with an automaton that reads a monomial's exponents one
variable at a time, and accepts the standard monomials. Each transition allows a *run* of exponents, start <= e < stop,
where stop may be infinite. So the paths of the automaton partition the standard monomials, and the K-polynomial is a
sum over the paths. For a variable of weight w, a finite run gives the factor x^(start w) - x^(stop w), and an infinite
run gives x^(start w). If the automaton is large, Sage's pivot algorithm is used instead.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import factorial
from typing import Optional

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.hilbert import first_hilbert_series
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from ..engines import singular, worker
from ..kernel.monomials import MonomialSet
from ..presentations.presentation import Presentation
from ..rings.polynomials import Polynomial, RationalFunction
from ..support import limits
from ..support.arrays import Flat
from ..support.caching import cached_per_ideal
from ..support.progress import Progress
from ..support.report import note
from ..support.thresholds import THRESHOLDS
from . import h_polynomials, schubert
from .formulas import Determinantal, determinantal
from .rank_conditions import given_corners, is_unit, same_variety

State = Flat
Run = tuple[int, Optional[int], State]  # its start, its stop if it has one, and where it leads
Layer = dict[State, list[Run]]  # the runs that one variable may take from each state

_POLYNOMIALS = ZZ["t"]


def _layers(monomials: MonomialSet, most: int) -> list[Layer] | None:
    """
    Return the automaton of a proper monomial ideal, last variable first, or ``None`` if it has over ``most`` states.
    """
    layers, states, total = [], {monomials.first_state()}, 0
    with Progress("Reading the initial ideal", "variables", monomials.size) as progress:
        for cell in reversed(range(monomials.size)):
            total += len(states)
            if total > most:
                return None
            layers.append({state: monomials.branches(state, cell) for state in states})
            states = {run[2] for runs in layers[-1].values() for run in runs}
            progress.update()
    return layers


def _shortest_paths(monomials: MonomialSet) -> list[Layer]:
    """
    Return the automaton with only the paths that have the fewest finite runs. These give the top-dimensional
    components.
    """
    layers = _layers(monomials, limits.ITEMS)
    if layers is None:
        raise limits.refusal("the number of states in the initial ideal's automaton", limits.ITEMS)
    least: dict[State, int] = {(): 0}
    kept = []
    for layer in reversed(layers):
        earlier, shortest = {}, {}
        for state, runs in layer.items():
            costs = [(stop is not None) + least[successor] for _, stop, successor in runs]
            earlier[state] = min(costs)
            shortest[state] = [run for run, cost in zip(runs, costs) if cost == earlier[state]]
        least = earlier
        kept.append(shortest)
    return kept[::-1]


def _sum_over_paths(
    layers: Sequence[Layer], times: Callable[[Polynomial, int, Run], Polynomial], one: Polynomial
) -> Polynomial:
    """
    Return the sum, over all paths, of the product of a factor for each run.

    ``times(value, cell, run)`` must return ``value`` times the factor of that run for the variable ``cell``.
    """
    values = dict.fromkeys(layers[0], one)
    with Progress("Summing the series", "variables", len(layers)) as progress:
        for cell, layer in zip(reversed(range(len(layers))), layers):
            following: dict[State, Polynomial] = {}
            for state, value in values.items():
                for run in layer[state]:
                    term, successor = times(value, cell, run), run[2]
                    if successor in following:
                        term += following[successor]
                    following[successor] = term
            values = following
            progress.update()
    return values[()]


def _pivot_job(generators: Sequence[Flat]) -> list[Integer]:
    """Return the coefficients of the numerator of a monomial ideal's Hilbert series, by Sage's pivot algorithm."""
    ring = PolynomialRing(QQ, len(generators[0]), "v")
    monomials = [ring({entries: 1}) for entries in generators]
    return first_hilbert_series(singular.ideal_of(monomials, ring)).list()


def _numerator(monomials: MonomialSet) -> Polynomial:
    """Return the Hilbert series of the quotient by a proper monomial ideal in n variables, times (1 - t)^n."""

    def times(value: Polynomial, cell: int, run: Run) -> Polynomial:
        start, stop, _ = run
        return value.shift(start) if stop is None else value.shift(start) - value.shift(stop)

    layers = _layers(monomials, THRESHOLDS.automaton_states)
    if layers is not None:
        note("the Hilbert series of the initial ideal, by a sum over its automaton")
        return _sum_over_paths(layers, times, _POLYNOMIALS.one())
    what = (
        f"the Hilbert series of {singular.counted(monomials, 'monomial')} by Sage's pivot algorithm"
    )
    return _POLYNOMIALS(worker.run(_pivot_job, monomials.generators(), what=what))


@cached_per_ideal
def _initial_series(ideal: Presentation) -> tuple[Polynomial, int]:
    """Return the h-polynomial and the codimension of a proper ideal's initial ideal."""
    numerator = _numerator(ideal.any_initial_ideal())
    factor = 1 - _POLYNOMIALS.gen()
    order = int(numerator.valuation(factor))
    return numerator // factor**order, order


def _symmetric_or_skew(ideal: Presentation) -> Determinantal | None:
    """Recognise the symmetric minors or the Pfaffians of one size, unless a Gröbner basis would be quicker."""
    if ideal.space.kind == "generic" or (not ideal.is_lazy and ideal.has_cheap_basis):
        return None
    return determinantal(ideal, False)


@cached_per_ideal
def codimension(ideal: Presentation) -> int:
    """Return the codimension of a proper ideal."""
    reduced = same_variety(ideal)
    if (found := _symmetric_or_skew(reduced)) is not None:
        note("the codimension of the matrices of bounded rank")
        return found.extent()[0]
    corners = given_corners(reduced)
    if corners is None:
        return _initial_series(ideal)[1]
    note("the codimension from the permutations of the rank conditions")
    return sum(min(map(schubert.length, corner.components())) for corner in corners)


@cached_per_ideal
def h_polynomial(ideal: Presentation) -> Polynomial:
    """Return the numerator, in lowest terms, of the Hilbert series of a proper homogeneous ideal's quotient."""
    if (found := _symmetric_or_skew(ideal)) is not None:
        note("the Hilbert series as a determinant, by the formulas of Molien and Weyl")
        return found.h_polynomial()
    corners = given_corners(ideal)
    if corners is None or any(len(corner.boxes) > 1 for corner in corners):
        return _initial_series(ideal)[0]
    note("Conca and Herzog's formula for the Hilbert series of minors")
    boxes = (corner.boxes[0] for corner in corners)
    factors = (
        h_polynomials.of_generic_minors(len(box.rows), len(box.columns), box.size) for box in boxes
    )
    return _POLYNOMIALS.prod(factors)


def hilbert_series(ideal: Presentation) -> RationalFunction:
    """Return the Hilbert series of a homogeneous ideal's quotient."""
    if is_unit(ideal):
        return _POLYNOMIALS.fraction_field().zero()
    dimension = ideal.space.size - codimension(ideal)
    return h_polynomial(ideal) / (1 - _POLYNOMIALS.gen()) ** dimension


def hilbert_polynomial(ideal: Presentation) -> Polynomial:
    """Return the Hilbert polynomial of a homogeneous ideal's quotient."""
    dimension = 0 if is_unit(ideal) else ideal.space.size - codimension(ideal)
    if dimension == 0:
        return QQ["t"].zero()
    # The term t^i of the h-polynomial gives binomial(t - i + dimension - 1, dimension - 1).
    t, total = _POLYNOMIALS.gen(), _POLYNOMIALS.zero()
    numerator = _POLYNOMIALS.prod([t + j for j in range(1, dimension)])
    for i, coefficient in enumerate(h_polynomial(ideal).list()):
        total += coefficient * numerator
        numerator = numerator * (t - i) // (t - i + dimension - 1)
    return QQ["t"](total) / factorial(dimension - 1)


def multidegree(ideal: Presentation) -> Polynomial:
    """
    Return the multidegree of a torus-stable ideal: the terms of lowest degree in K(1 - x), for its K-polynomial K.

    In those terms, a finite run contributes its length times the variable's weight, as a linear form. An infinite run
    contributes 1.
    """
    group = ideal.space.group
    names = [f"{letter}{k}" for letter, k in group.variables] + ["t"] * group.lists_degree
    # The coefficients are integers, but Singular is over twice as fast with rationals, and needs less memory.
    ring = PolynomialRing(QQ, len(names), names)
    if is_unit(ideal):
        return ring.zero()
    forms = [
        sum(entry * ring.gen(place) for place, entry in weight)
        for weight in ideal.space.sparse_weights
    ]
    held = [0] * len(forms)  # for each variable, how many terms its step has put in memory

    def times(value: Polynomial, cell: int, run: Run) -> Polynomial:
        start, stop, _ = run
        if stop is None:
            return value
        product = value * ((stop - start) * forms[cell])
        held[cell] += product.number_of_terms()
        limits.check_terms(held[cell], len(names), "terms in the multidegree")
        return product

    note("the multidegree of the initial ideal, by a sum over its automaton")
    paths = _shortest_paths(ideal.any_initial_ideal())
    return _sum_over_paths(paths, times, ring.one())
