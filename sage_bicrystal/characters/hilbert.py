"""
The Hilbert series of a quotient, and what its leading term holds: codimension, degree and multidegree.

All four are those of the initial ideal. Its automaton splits the standard monomials into paths, each of which allows
every variable a run of exponents. The K-polynomial is a sum over the paths. In it, a bounded run for a variable of
weight w gives the factor x^(start w) - x^(stop w), and an endless run gives x^(start w).
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, Optional

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..algebra.polynomials import Polynomial
from ..algebra.presentation import Presentation
from ..kernel.monomials import MonomialSet
from ..support import limits
from ..support.arrays import Flat
from ..support.progress import Progress
from . import lascoux, schubert
from .rank_conditions import given_corners, is_unit

State = Flat
Run = tuple[int, Optional[int], State]  # its start, its stop if it has one, and where it leads
Layer = dict[State, list[Run]]  # the runs that one variable may take from each state


def _layers(monomials: MonomialSet) -> list[Layer]:
    """Return the automaton of a proper monomial ideal, which reads the variables from the last to the first."""
    layers, states, total = [], {monomials.first_state()}, 0
    with Progress("Reading the initial ideal", "variables", monomials.size) as progress:
        for cell in reversed(range(monomials.size)):
            total += len(states)
            limits.check(
                total, limits.ITEMS, "the number of states in the initial ideal's automaton"
            )
            layers.append({state: monomials.branches(state, cell) for state in states})
            states = {run[2] for runs in layers[-1].values() for run in runs}
            progress.update()
    return layers


def _shortest_paths(monomials: MonomialSet) -> tuple[int, list[Layer]]:
    """Return the least number of bounded runs on a path, and the runs that can lie on a path with so few."""
    least: dict[State, int] = {(): 0}
    kept = []
    for layer in reversed(_layers(monomials)):
        earlier, shortest = {}, {}
        for state, runs in layer.items():
            costs = [(stop is not None) + least[successor] for _, stop, successor in runs]
            earlier[state] = min(costs)
            shortest[state] = [run for run, cost in zip(runs, costs) if cost == earlier[state]]
        least = earlier
        kept.append(shortest)
    return least[monomials.first_state()], kept[::-1]


def _sum_over_paths(
    layers: Sequence[Layer], times: Callable[[Any, int, Run], Any], one: Any
) -> Any:
    """Return the sum over the paths of a product over their runs. ``times(value, cell, run)`` takes one step."""
    values = dict.fromkeys(layers[0], one) if layers else {(): one}
    with Progress("Summing the series", "variables", len(layers)) as progress:
        for cell, layer in zip(reversed(range(len(layers))), layers):
            following: dict[State, Any] = {}
            for state, value in values.items():
                for run in layer[state]:
                    term, successor = times(value, cell, run), run[2]
                    following[successor] = (
                        following[successor] + term if successor in following else term
                    )
            values = following
            progress.update()
    return values[()]


def _paths_of(ideal: Presentation) -> tuple[int, list[Layer]]:
    """Return :func:`_shortest_paths` for the initial ideal."""
    return _shortest_paths(ideal.leading_monomials("degrevlex"))


def codimension(ideal: Presentation) -> int:
    """Return the codimension of a proper ideal. Each bounded run gives a factor that vanishes once at x = 1."""

    def find() -> int:
        corners = given_corners(ideal)
        if corners is None:
            return _paths_of(ideal)[0]
        return sum(min(map(schubert.length, corner.components())) for corner in corners)

    return ideal.remember("codimension", find)


def h_polynomial(ideal: Presentation) -> Polynomial:
    """Return the numerator, in lowest terms, of the Hilbert series of a proper homogeneous ideal's quotient."""
    ring = ZZ["t"]

    def times(value: Polynomial, cell: int, run: Run) -> Polynomial:
        start, stop, _ = run
        return value.shift(start) if stop is None else value.shift(start) - value.shift(stop)

    def find() -> Polynomial:
        corners = given_corners(ideal)
        if corners is not None and all(len(corner.boxes) == 1 for corner in corners):
            boxes = (corner.boxes[0] for corner in corners)
            return ring.prod(
                lascoux.h_polynomial(len(b.rows), len(b.columns), b.size) for b in boxes
            )
        numerator = _sum_over_paths(
            _layers(ideal.leading_monomials("degrevlex")), times, ring.one()
        )
        return numerator // (1 - ring.gen()) ** codimension(ideal)

    return ideal.remember("h-polynomial", find)


def hilbert_series(ideal: Presentation) -> Any:
    """Return the Hilbert series of a homogeneous ideal's quotient."""
    t = ZZ["t"].gen()
    if is_unit(ideal):
        return t.parent().fraction_field().zero()
    return h_polynomial(ideal) / (1 - t) ** (ideal.space.size - codimension(ideal))


def multidegree(ideal: Presentation) -> Polynomial:
    """
    Return the multidegree of a torus-stable ideal: the lowest part of the K-polynomial, once 1 - x is put for each x.

    A bounded run then starts with its length times the variable's weight, as a linear form, and an endless run with 1.
    """
    group = ideal.space.group
    names = [f"{letter}{k}" for letter, k in group.variables] + ["t"] * group.lists_degree
    ring = PolynomialRing(ZZ, len(names), names)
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

    return _sum_over_paths(_paths_of(ideal)[1], times, ring.one())
