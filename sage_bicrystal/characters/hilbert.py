"""
The Hilbert series of a quotient, and what its leading term holds: codimension, degree and multidegree.

All four are those of the initial ideal. Its automaton splits the standard monomials into paths, each of which allows
every variable a run of exponents. The K-polynomial is a sum over the paths. In it, a bounded run for a variable of
weight w gives the factor x^(start w) - x^(stop w), and an endless run gives x^(start w). Where the automaton is large,
the series comes from Sage's pivot algorithm instead.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Optional

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.hilbert import first_hilbert_series
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from ..algebra import singular, worker
from ..algebra.polynomials import Polynomial, RationalFunction
from ..algebra.presentation import Presentation
from ..kernel.monomials import MonomialSet
from ..support import limits
from ..support.arrays import Flat
from ..support.progress import Progress
from ..support.waiting import waiting
from . import lascoux, schubert
from .rank_conditions import given_corners, is_unit, same_variety

State = Flat
Run = tuple[int, Optional[int], State]  # its start, its stop if it has one, and where it leads
Layer = dict[State, list[Run]]  # the runs that one variable may take from each state

_POLYNOMIALS = ZZ["t"]

# So many states take about a tenth of a second. The automaton of a long, thin ideal stays below this, where pivots
# would branch at every step. That of many overlapping minors does not, and there pivots are up to 50 times faster.
_FEW_STATES = 10**4


def _layers(monomials: MonomialSet, most: int) -> list[Layer] | None:
    """Return a proper monomial ideal's automaton, from the last variable on, unless it has over ``most`` states."""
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
    """Return the runs that can lie on a path with the least number of bounded runs."""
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
    """Return the sum over the paths of a product over their runs. ``times(value, cell, run)`` takes one step."""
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
    """Return the coefficients of a monomial ideal's Hilbert numerator, by Sage's pivots."""
    ring = PolynomialRing(QQ, len(generators[0]), "v")
    monomials = [ring({entries: 1}) for entries in generators]
    return first_hilbert_series(singular.ideal_of(monomials, ring)).list()


def _numerator(monomials: MonomialSet) -> Polynomial:
    """Return the Hilbert series of the quotient by a proper monomial ideal, times 1 - t for each variable."""

    def times(value: Polynomial, cell: int, run: Run) -> Polynomial:
        start, stop, _ = run
        return value.shift(start) if stop is None else value.shift(start) - value.shift(stop)

    layers = _layers(monomials, _FEW_STATES)
    if layers is not None:
        return _sum_over_paths(layers, times, _POLYNOMIALS.one())
    with waiting(f"Pivoting on {len(monomials)} monomials"):
        found = worker.run(_pivot_job, monomials.generators(), what="the Hilbert series")
    return _POLYNOMIALS(found)


def _initial_series(ideal: Presentation) -> tuple[Polynomial, int]:
    """Return the h-polynomial and the codimension of a proper ideal's initial ideal."""

    def find() -> tuple[Polynomial, int]:
        numerator = _numerator(ideal.leading_monomials("degrevlex"))
        factor = 1 - _POLYNOMIALS.gen()
        order = int(numerator.valuation(factor))
        return numerator // factor**order, order

    return ideal.remember("initial series", find)


def codimension(ideal: Presentation) -> int:
    """Return the codimension of a proper ideal."""

    def find() -> int:
        corners = given_corners(same_variety(ideal))
        if corners is None:
            return _initial_series(ideal)[1]
        return sum(min(map(schubert.length, corner.components())) for corner in corners)

    return ideal.remember("codimension", find)


def h_polynomial(ideal: Presentation) -> Polynomial:
    """Return the numerator, in lowest terms, of the Hilbert series of a proper homogeneous ideal's quotient."""
    corners = given_corners(ideal)
    if corners is None or any(len(corner.boxes) > 1 for corner in corners):
        return _initial_series(ideal)[0]
    boxes = (corner.boxes[0] for corner in corners)
    factors = (lascoux.h_polynomial(len(box.rows), len(box.columns), box.size) for box in boxes)
    return _POLYNOMIALS.prod(factors)


def hilbert_series(ideal: Presentation) -> RationalFunction:
    """Return the Hilbert series of a homogeneous ideal's quotient."""
    if is_unit(ideal):
        return _POLYNOMIALS.fraction_field().zero()
    dimension = ideal.space.size - codimension(ideal)
    return h_polynomial(ideal) / (1 - _POLYNOMIALS.gen()) ** dimension


def multidegree(ideal: Presentation) -> Polynomial:
    """
    Return the multidegree of a torus-stable ideal: the lowest part of the K-polynomial, once 1 - x is put for each x.

    A bounded run then starts with its length times the variable's weight, as a linear form, and an endless run with 1.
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
    held = [0] * len(forms)  # the terms made for each variable, which stay until the next is done

    def times(value: Polynomial, cell: int, run: Run) -> Polynomial:
        start, stop, _ = run
        if stop is None:
            return value
        product = value * ((stop - start) * forms[cell])
        held[cell] += product.number_of_terms()
        limits.check_terms(held[cell], len(names), "terms in the multidegree")
        return product

    paths = _shortest_paths(ideal.leading_monomials("degrevlex"))
    return _sum_over_paths(paths, times, ring.one())
