"""One weight space of an ideal on which the torus acts, found with no Gröbner basis."""

from __future__ import annotations

from operator import add, sub
from typing import NamedTuple

from sage.matrix.constructor import matrix

from ..kernel.monomials import MonomialSet
from ..support.arrays import Flat, SageMatrix
from .enumeration import listed
from .polynomials import terms_of
from .presentation import Presentation


class WeightSpace(NamedTuple):
    """The ``monomials`` of one weight, and the ideal's part as the rows of ``basis``, in reduced echelon form."""

    monomials: list[Flat]
    basis: SageMatrix


def weight_space(ideal: Presentation, weight: Flat) -> WeightSpace:
    """Return one weight space of a torus-stable ideal. The matrix has a column for each monomial."""
    space, nothing = ideal.space, MonomialSet(ideal.space.size)
    monomials = listed(
        space.monomials(nothing, weight=weight), space.size, "monomials of one weight"
    )
    column = {entries: k for k, entries in enumerate(monomials)}
    rows = []
    for own, f in ideal.graded_generators() or ():
        rest = tuple(map(sub, weight, own))
        if space.group.degree_of(rest) >= 0 and (space.group.lists_degree or min(rest) >= 0):
            for factor in space.monomials(nothing, weight=rest):
                rows.append([0] * len(monomials))
                for entries, c in terms_of(f):
                    rows[-1][column[tuple(map(add, entries, factor))]] = c
    echelon = matrix(space.field, len(rows), len(monomials), rows).echelon_form()
    return WeightSpace(monomials, echelon[: echelon.rank()])
