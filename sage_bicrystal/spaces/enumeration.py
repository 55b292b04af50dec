"""Monomials inside or outside a monomial ideal, listed and counted by the kernel."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from math import comb
from operator import itemgetter
from typing import NamedTuple, Protocol

from ..groups.group import Group
from ..kernel.monomials import MonomialSet
from ..kernel.points import LatticePoints
from ..kernel.transfer import TooManyTerms
from ..support import limits
from ..support.arrays import Counts, Flat
from ..support.progress import Progress

# Pairs (cell, c), for the condition that the sum of c times the exponent of that cell is at least 0.
Inequality = tuple[tuple[int, int], ...]


class Wanted(NamedTuple):
    """
    A request for monomials: those of one ``weight`` if it is given, and otherwise those of degree at most ``degree``.

    With ``exact``, only that degree is wanted. ``tick`` is called with the number of steps done, for a progress line.
    """

    degree: int = 0
    weight: Flat | None = None
    exact: bool = False
    most: int = 1  # how many weights a count may hold
    tick: Callable[[int], object] | None = None


class Counting(Protocol):
    """An enumeration in the kernel. It can count its monomials by weight, or list their exponents."""

    def counts(self) -> Counts: ...

    def matrices(self) -> Iterator[Flat]: ...


def _in_exponents(weights: Sequence[Flat], value: Callable[[Flat], int]) -> Inequality:
    """Express a linear function ``value`` of a monomial's weight as a linear function of its exponents."""
    return tuple((cell, c) for cell, c in enumerate(map(value, weights)) if c)


def lattice_points(
    ideal: MonomialSet,
    weights: Sequence[Flat],
    group: Group,
    inequalities: Sequence[Inequality],
    wanted: Wanted,
) -> Counting:
    """
    Return the enumeration of the standard monomials that satisfy ``inequalities``, for any weights of the variables.
    """
    rows = [(0, terms) for terms in inequalities]
    degree, exact, blocks = wanted.degree, wanted.exact, []
    if wanted.weight is None:
        for side, i in group.nodes:
            k = group.starts[side] + i
            rows.append((0, _in_exponents(weights, lambda w, k=k: w[k - 1] - w[k])))  # type: ignore[misc]
        if all(min(weight) >= 0 for weight in weights):
            blocks = group.intervals
    else:
        degree, exact = group.degree_of(wanted.weight), True
        for k, entry in enumerate(wanted.weight):
            terms = _in_exponents(weights, itemgetter(k))
            rows += [(-entry, terms), (entry, tuple((cell, -c) for cell, c in terms))]
    return LatticePoints(
        ideal, weights, group.rank, rows, blocks, degree, exact, wanted.most, wanted.tick
    )


def tally(search: Callable[[Wanted], Counting], group: Group, wanted: Wanted) -> Counts:
    """
    Return the counts by weight of the enumeration that ``search`` builds. Show progress, and refuse too many weights.
    """
    most = limits.most_matrices(group.rank)
    with Progress("Counting", "fillings") as progress:
        try:
            return search(Wanted(*wanted[:3], most, progress.update)).counts()
        except TooManyTerms:
            what = f"the number of weights through degree {wanted.degree}"
            raise limits.refusal(what, most, "lower the degree") from None


def in_part(
    outside: Callable[[MonomialSet], Iterator[Flat]], ideal: MonomialSet, part: str
) -> Iterator[Flat]:
    """
    Iterate over the monomials outside ``ideal``, or for ``part='ideal'`` inside it.

    ``outside(J)`` must iterate over the wanted monomials that lie outside a monomial ideal ``J``.
    """
    if part == "quotient":
        return outside(ideal)
    if not len(ideal):
        return iter(())
    return (entries for entries in outside(MonomialSet(ideal.size)) if entries in ideal)


def number_of_monomials(size: int, degree: int) -> int:
    """Return how many monomials in ``size`` variables have this degree."""
    return comb(size + degree - 1, degree) if size else int(degree == 0)


def listed(matrices: Iterator[Flat], size: int, what: str) -> list[Flat]:
    """Return a list of the matrices, unless there are too many to hold."""
    most = limits.most_matrices(size)
    found = list(islice(matrices, most + 1))
    if len(found) > most:
        raise limits.refusal(f"the number of {what}", most)
    return found
