"""Generating functions of standard monomials, summed one variable at a time over the automaton of :mod:`.hilbert`."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from operator import add

from ..kernel.monomials import MonomialSet
from ..spaces.spaces import Space
from ..support import limits
from ..support.arrays import Counts, Flat
from ..support.progress import Progress

# factor(weight, start, stop) lists the terms (exponent, sign) that a run of exponents contributes to a term of that
# weight. The run is infinite if stop is None.
Factor = Callable[[Flat, int, "int | None"], Iterable[tuple[int, int]]]


def _sweep(monomials: MonomialSet, weights: Sequence[Flat], rank: int, factor: Factor) -> Counts:
    """
    Return the sum, over the automaton's paths, of the product of ``factor`` for each run of exponents.

    Each state holds the polynomial for the paths that reach it, as a dictionary on weights of length ``rank``.
    """
    if monomials.is_unit():
        return {}
    most = limits.most_matrices(rank)
    sums: dict[Flat, Counts] = {monomials.first_state(): {(0,) * rank: 1}}
    with Progress("Summing the series", "variables", len(weights)) as progress:
        for cell in reversed(range(len(weights))):
            following: dict[Flat, Counts] = {}
            steps: dict[int, Flat] = {}
            held = 0  # the terms of all the other states
            for state, polynomial in sums.items():
                for start, stop, successor in monomials.branches(state, cell):
                    total = following.setdefault(successor, {})
                    held -= len(total)
                    for weight, c in polynomial.items():
                        for exponent, sign in factor(weight, start, stop):
                            if exponent not in steps:
                                steps[exponent] = tuple(exponent * entry for entry in weights[cell])
                            key = tuple(map(add, weight, steps[exponent])) if exponent else weight
                            if value := total.get(key, 0) + sign * c:
                                total[key] = value
                            else:
                                del total[key]
                        if held + len(total) > 2 * most:
                            raise limits.refusal("the number of terms in the series", 2 * most)
                    held += len(total)
            sums = following
            progress.update()
    return sums.get((), {})


def numerator(monomials: MonomialSet, space: Space) -> Counts:
    """
    Return the K-polynomial in monomials. A run's geometric series, times the variable's 1 - x^w, has at most two terms.
    """

    def factor(_: Flat, start: int, stop: int | None) -> Iterable[tuple[int, int]]:
        return [(start, 1)] if stop is None else [(start, 1), (stop, -1)]

    return _sweep(monomials, space.weights, space.group.rank, factor)


def weight_counts(monomials: MonomialSet, weights: Sequence[Flat], max_degree: int) -> list[Counts]:
    """Return, for each degree, how many standard monomials have each weight."""

    def factor(weight: Flat, start: int, stop: int | None) -> Iterable[tuple[int, int]]:
        end = max_degree - weight[0] + 1
        return ((exponent, 1) for exponent in range(start, end if stop is None else min(stop, end)))

    by_degree: list[Counts] = [{} for _ in range(max_degree + 1)]
    graded = [(1, *weight) for weight in weights]  # the degree goes first, for factor() to read
    for weight, c in _sweep(monomials, graded, len(graded[0]), factor).items():
        by_degree[weight[0]][weight[1:]] = c
    return by_degree
