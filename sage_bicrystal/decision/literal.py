"""Weight spaces from their definition, for the certificates that must do without the kernel."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..algebra.polynomials import terms_of
from ..algebra.presentation import Presentation
from ..algebra.spaces import Space
from ..algebra.spans import Vector, add_multiple
from ..support.arrays import Flat


def monomials_of(space: Space, weight: Flat) -> Iterator[Flat]:
    """Yield the monomials of a weight, in a space whose variables have no negative weights."""
    fitting = [
        (cell, own)
        for cell, own in enumerate(space.sparse_weights)
        if all(entry <= weight[place] for place, entry in own)
    ]
    # The first line that is still short can only be filled by a variable that starts in it.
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
    Return each non-standard monomial less its normal form, by that monomial.

    For all monomials of some weights, this is a basis of those weight spaces of a torus-stable ideal.
    """
    ring, found = ideal.space.ring, {}
    for M, form in zip(monomials, ideal.normal_forms([ring({M: 1}) for M in monomials])):
        relation = {M: 1}
        add_multiple(relation, -1, terms_of(form))
        if relation:
            found[M] = relation
    return found
