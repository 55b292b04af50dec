"""
Ideals whose generators have weights, by linear algebra in one weight at a time.

The part of weight w is spanned by the generators of each weight u, times the monomials of weight w - u. Every method
takes a budget, and raises ``TooMuchWork`` when that runs out. The caller then turns to a Gröbner basis.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from math import inf
from operator import add, sub
from typing import Any

from sage.rings.rational_field import QQ

from ..groups.group import Node
from ..kernel.echelon import Budget, Derivation, Echelon, TooMuchWork, times
from ..kernel.monomials import MonomialSet
from ..support import limits
from ..support.arrays import Flat
from .polynomials import Polynomial, degree_of, terms_of
from .spaces import Space

Vector = dict[bytes, Any]  # a polynomial in the kernel's form
Weighted = tuple[Flat, Polynomial]

LARGEST_DEGREE = 255  # the kernel keeps an exponent in one byte

# What Python's own steps cost, in operations on terms: to start a search for monomials, and to handle one vector.
_SEARCH = 400
_VECTOR = 10


def vector_of(f: Polynomial) -> Vector:
    """Return a polynomial in the kernel's form."""
    coefficients = f.coefficients()
    if f.base_ring() is QQ and (whole := list(map(int, coefficients))) == coefficients:
        coefficients = whole
    return dict(zip(map(bytes, f.exponents(as_ETuples=False)), coefficients))


def components(space: Space, f: Polynomial) -> list[Weighted]:
    """Split a polynomial into its parts of each weight."""
    if not f:
        return []
    if (weight := space.multidegree(f)) is not None:
        return [(weight, f)]
    parts: dict[Flat, dict[Flat, Any]] = {}
    for exponents, c in terms_of(f):
        parts.setdefault(space.weight_of(exponents), {})[exponents] = c
    return [(weight, space.ring(terms)) for weight, terms in parts.items()]


def _support(weight: Flat) -> int:
    """Return the places of a weight's non-zero entries, as the bits of a number."""
    return sum(1 << place for place, entry in enumerate(weight) if entry)


@lru_cache(maxsize=1 << 12)
def _root(space: Space, side: str, a: int, b: int) -> tuple[Derivation, Flat]:
    """Return the kernel's form of :meth:`Space.derivation`, and what it adds to a weight."""
    shift, start = [0] * space.group.rank, space.group.starts[side]
    shift[start + a - 1], shift[start + b - 1] = -1, 1
    return Derivation(space.derivation(side, a, b)), tuple(shift)


class GradedIdeal:
    """The ideal of some ``generators``, each given with its weight."""

    def __init__(self, space: Space, generators: Iterable[Weighted]) -> None:
        self.space = space
        self.generators: dict[Flat, list[Polynomial]] = {}
        for weight, f in generators:
            self.generators.setdefault(weight, []).append(f)
        self.weights: dict[int, list[Flat]] = {}  # of the generators, by increasing degree
        for degree, weights in groupby(sorted(self.generators, key=self.degree_of), self.degree_of):
            self.weights[degree] = list(weights)
        self._one = space.field.one()
        self._supports: dict[int, list[int]] = {}
        self._own: dict[Flat, tuple[Echelon, list[Vector]]] = {}
        self._spans: dict[Flat, Echelon] = {}
        self._monomials: dict[Flat, list[bytes]] = {}
        self._stable: dict[Node, bool] = {}

    def degree_of(self, weight: Flat) -> int:
        """Return the degree of the monomials of a weight."""
        return self.space.group.degree_of(weight)

    def _require_low(self, weight: Flat) -> None:
        """Give up on a degree that the kernel cannot hold."""
        if self.degree_of(weight) > LARGEST_DEGREE:
            raise TooMuchWork

    def _of_weight(self, weight: Flat, budget: Budget) -> tuple[Echelon, list[Vector]]:
        """Return the span of the generators of exactly this weight, and some of them that are a basis of it."""
        if weight not in self._own:
            self._require_low(weight)
            span = Echelon(self._one)
            vectors = map(vector_of, self.generators.get(weight, ()))
            self._own[weight] = span, [vector for vector in vectors if span.add(vector, budget)]
        return self._own[weight]

    def monomials(self, weight: Flat, budget: Budget) -> list[bytes]:
        """Return all monomials of a weight."""
        if weight not in self._monomials:
            self._require_low(weight)
            budget.spend(_SEARCH)
            found, most = [], limits.most_matrices(self.space.size)
            for exponents in self.space.monomials(MonomialSet(self.space.size), weight=weight):
                budget.spend(_VECTOR)
                found.append(bytes(exponents))
                if len(found) > most:
                    raise TooMuchWork
            self._monomials[weight] = found
        return self._monomials[weight]

    def _below(self, weight: Flat, budget: Budget) -> Iterator[tuple[Flat, Flat]]:
        """Yield the weights of generators of lower degree that may have a multiple in ``weight``, and what is left."""
        # Only a group that lists the degree has variables with negative weights.
        is_positive = not self.space.group.lists_degree
        absent = ~_support(weight) if is_positive else 0
        for degree, weights in self.weights.items():
            if degree >= self.degree_of(weight):
                return
            if degree not in self._supports:
                self._supports[degree] = list(map(_support, weights))
            budget.spend(len(weights) / 2)
            for own in [w for w, bits in zip(weights, self._supports[degree]) if not bits & absent]:
                rest = tuple(map(sub, weight, own))
                if not is_positive or min(rest) >= 0:
                    yield own, rest

    def _spanning(self, weight: Flat, budget: Budget) -> Iterator[Vector]:
        """Yield vectors that span the ideal's part of one weight. Those of low degree are short, and go first."""
        for own, rest in self._below(weight, budget):
            for monomial in self.monomials(rest, budget):
                for vector in self._of_weight(own, budget)[1]:
                    budget.spend(_VECTOR + len(vector))
                    yield times(vector, monomial)
        if weight in self.generators:
            yield from self._of_weight(weight, budget)[1]

    def span(self, weight: Flat, budget: Budget, room: float = inf) -> Echelon:
        """Return the ideal's part of one weight. ``room``, if known, is how many monomials have that weight."""
        self._require_low(weight)
        span, most = Echelon(self._one), limits.most_terms(self.space.size)
        for vector in self._spanning(weight, budget):
            if not span.add(vector, budget):
                continue
            if len(span) == room:
                break
            # Rules can grow long, so now and then see that they still fit in memory.
            if len(span) % 256 == 0 and sum(map(len, span.rules.values())) > most:
                raise TooMuchWork
        return span

    def remainder(self, weight: Flat, vector: Vector, budget: Budget) -> Vector:
        """Return a linear function of the vectors of one weight that vanishes exactly on those in the ideal."""
        if weight not in self._spans:
            self._spans[weight] = self.span(weight, budget)
        return self._spans[weight].remainder(vector, budget)

    def _holds(self, weight: Flat, vector: Vector, budget: Budget) -> bool:
        """Return whether a vector of one weight lies in the ideal. Often the generators of that weight span it."""
        if weight in self.generators:
            vector = self._of_weight(weight, budget)[0].remainder(vector, budget)
        return not vector or not self.remainder(weight, vector, budget)

    def contains(self, f: Polynomial, budget: Budget) -> bool:
        """Return whether a polynomial of the space's ring lies in the ideal."""
        for weight, part in components(self.space, f):
            self._require_low(weight)
            if not self._holds(weight, vector_of(part), budget):
                return False
        return True

    def _is_preserved(self, derivation: Derivation, shift: Flat, budget: Budget) -> bool:
        """Return whether a derivation, which adds ``shift`` to weights, sends each generator into the ideal."""
        source, is_positive = shift.index(-1), not self.space.group.lists_degree
        for weights in self.weights.values():
            for weight in weights:
                if is_positive and not weight[source]:
                    continue
                target = tuple(map(add, weight, shift))
                for vector in self._of_weight(weight, budget)[1]:
                    if not self._holds(target, derivation(vector), budget):
                        return False
        return True

    def is_stable_at(self, node: Node, budget: Budget) -> bool:
        """Return whether the two derivations of a node preserve the ideal."""
        if node not in self._stable:
            side, i = node
            roots = (_root(self.space, side, *lines) for lines in ((i, i + 1), (i + 1, i)))
            self._stable[node] = all(self._is_preserved(*root, budget) for root in roots)
        return self._stable[node]


def split_by_weight(
    space: Space, generators: Sequence[Polynomial], budget: Budget
) -> list[Weighted] | None:
    """
    Return generators with weights for the ideal of some homogeneous ones, or ``None`` if the torus does not act.

    It acts when, in each degree and modulo the lower ones, the generators span as much as their components do.
    """
    found: list[Weighted] = []
    one = space.field.one()
    for degree, same_degree in groupby(sorted(generators, key=degree_of), degree_of):
        if degree > LARGEST_DEGREE:
            raise TooMuchWork
        split = [components(space, f) for f in same_degree]
        found += [parts[0] for parts in split if len(parts) == 1]
        known, whole = GradedIdeal(space, found), Echelon(one)
        apart: dict[Flat, Echelon] = {}
        for parts in (parts for parts in split if len(parts) > 1):
            total: Vector = {}
            for weight, part in parts:
                rest = known.remainder(weight, vector_of(part), budget)
                total.update(rest)
                if apart.setdefault(weight, Echelon(one)).add(rest, budget):
                    found.append((weight, part))
            whole.add(total, budget)
        if len(whole) < sum(map(len, apart.values())):
            return None
    return found
