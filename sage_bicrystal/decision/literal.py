"""Weight spaces computed from their definition, so that certificates can be verified without the compiled kernel."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from operator import sub

from ..presentations.presentation import Presentation
from ..rings.polynomials import terms_of
from ..rings.spans import Vector, add_multiple
from ..spaces.spaces import Space
from ..support.arrays import Flat


def _quiver_monomials_of(space: Space, weight: Flat) -> Iterator[Flat]:
    """Yield the monomials of a quiver's weight, whose entries can be negative and whose last entry is the degree."""
    # For each entry of the weight and each sign, the last variable that changes the entry in that direction.
    last = {(k, c > 0): cell for cell, own in enumerate(space.sparse_weights) for k, c in own}
    waiting = [(0, (0,) * space.size, weight)]
    while waiting:
        start, exponents, left = waiting.pop()
        if not any(left):
            yield exponents
        elif sum(map(abs, left[:-1])) <= 2 * left[-1]:  # a variable changes two entries by 1
            # Variables are chosen in increasing order, so none may pass the last that an entry needs.
            stop = min(last.get((k, c > 0), -1) for k, c in enumerate(left) if c)
            for cell in range(start, stop + 1):
                larger = (*exponents[:cell], exponents[cell] + 1, *exponents[cell + 1 :])
                waiting.append((cell, larger, tuple(map(sub, left, space.weights[cell]))))


def monomials_of(space: Space, weight: Flat) -> Iterator[Flat]:
    """Yield the monomials of a weight."""
    if space.group.lists_degree:
        yield from _quiver_monomials_of(space, weight)
        return
    fitting = [
        (cell, own)
        for cell, own in enumerate(space.sparse_weights)
        if all(entry <= weight[place] for place, entry in own)
    ]
    # Fill the entries of the weight from the first. Each is raised by the variables whose weight starts at that entry.
    fitting.sort(key=lambda pair: min(pair[1]))
    waiting = [(0, (0,) * space.size, weight)]
    while waiting:
        start, exponents, left = waiting.pop()
        if not any(left):
            yield exponents
            continue
        line = next(place for place, entry in enumerate(left) if entry)
        for k, (cell, own) in enumerate(fitting[start:], start):
            if min(own)[0] == line and all(entry <= left[place] for place, entry in own):
                rest = list(left)
                for place, entry in own:
                    rest[place] -= entry
                larger = (*exponents[:cell], exponents[cell] + 1, *exponents[cell + 1 :])
                waiting.append((k, larger, tuple(rest)))


def relations(ideal: Presentation, monomials: Sequence[Flat]) -> dict[Flat, Vector]:
    """
    Return a dictionary from each non-standard monomial M among the ``monomials`` to M minus its normal form.

    If the ``monomials`` are all those of some weights, the values are a basis of the ideal in those weights.
    """
    ring, found = ideal.space.ring, {}
    for M, form in zip(monomials, ideal.normal_forms([ring({M: 1}) for M in monomials])):
        relation = {M: 1}
        add_multiple(relation, -1, terms_of(form))
        if relation:
            found[M] = relation
    return found
