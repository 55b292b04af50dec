r"""
Straightening, one row of the tableaux at a time.

Put `Z + u v^T` in place of `Z`, for a column `u` and a row `v^T` of new variables. A minor becomes linear in `u`, and
its first term in lexicographic order is `u_i v_j` times the minor without its first row `i` and first column `j`. So
among the terms of greatest degree in `u` that a bitableau gives, the first is `u^p v^q` times the bitableau without
its first rows `p` and `q`. Standard bitableaux are independent, so in a combination of them the first such coefficient
gathers those that start with `p` and `q`, and none cancel. The work thus depends on the terms of the answer, and not
on the dimension of the weight space. It also grows with the number of divisors of a monomial, so in a small weight
space of high degree, plain elimination is used instead.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import islice
from math import comb

from ..algebra.generic import GenericSpace
from ..algebra.polynomials import Polynomial, terms_of
from ..algebra.spans import Span, Vector, add_multiple
from ..kernel.monomials import MonomialSet
from ..support import limits
from ..support.arrays import Flat, in_listing_order
from .rsk import Pair, pair_of

# Elimination holds the square of this many coefficients.
_LARGEST_ELIMINATION = 4000

_Monomial = tuple[tuple[int, int], ...]  # cells and their exponents
_FirstRows = tuple[tuple[int, ...], tuple[int, ...]]
_Layer = dict[_FirstRows, Vector]  # the coefficient of each u^p v^q of one degree


class Straightener:
    """Expands polynomials of a space in standard bitableaux. ``expand`` multiplies one bitableau out."""

    def __init__(self, space: GenericSpace, expand: Callable[[Pair], Polynomial]) -> None:
        self._space, self._expand = space, expand

    def __call__(self, f: Polynomial) -> dict[Pair, Polynomial]:
        """Return the coefficient of each standard bitableau in ``f``."""
        components: dict[Flat, Vector] = {}
        for exponents, c in terms_of(f):
            components.setdefault(self._space.weight_of(exponents), {})[exponents] = c
        found: Vector = {}
        for weight, component in components.items():
            # A monomial of degree d has up to 2^d divisors, and elimination takes a step for each monomial.
            # The two methods were measured to break even at about four monomials for each divisor.
            most = min(4 * 2 ** sum(next(iter(component))), _LARGEST_ELIMINATION)
            monomials = self._space.monomials(MonomialSet(self._space.size), weight=weight)
            basis = list(islice(monomials, most + 1))
            if len(basis) <= most:
                found.update(self.by_elimination(component, basis))
            else:
                found.update(self.by_rows(component))
        return found

    def by_elimination(self, f: Vector, basis: list[Flat]) -> Vector:
        """Return the coefficients in some terms of one weight, given all the monomials of that weight."""
        span = Span()
        for entries in in_listing_order(basis):
            pair = pair_of(entries, self._space.shape)
            span.add(dict(terms_of(self._expand(pair))), pair)
        return span.express(f)[1]

    def by_rows(self, f: Vector) -> Vector:
        """Return the coefficients in some terms of one weight."""
        return self._straightened({_sparse(exponents): c for exponents, c in f.items()})

    def _straightened(self, f: Vector) -> Vector:
        """Return the coefficients in a non-zero polynomial of one weight."""
        if () in f:
            return {((), ()): f[()]}
        rest, found = dict(f), {}
        longest = sum(exponent for _, exponent in next(iter(f)))
        while rest:
            length, layer = self._top_layer(rest, longest)
            while layer:
                p, q = min(layer)
                # Subtract the bitableaux that start with these rows, from the polynomial and from its layer.
                part: Vector = {}
                for (P, Q), c in self._straightened(layer[p, q]).items():
                    pair = (p, *P), (q, *Q)
                    found[pair] = c
                    add_multiple(
                        part, -c, ((_sparse(e), a) for e, a in terms_of(self._expand(pair)))
                    )
                add_multiple(rest, 1, part.items())
                if not rest:
                    return found
                self._add_layer(layer, part, length)
            longest = length - 1
        return found

    def _top_layer(self, f: Vector, longest: int) -> tuple[int, _Layer]:
        """Return the greatest degree in ``u``, at most ``longest``, and its layer. Those near either end are cheap."""
        low = 0
        below: _Layer = {}
        while low < longest:
            if layer := self._add_layer({}, f, longest):
                return longest, layer
            longest -= 1
            if low == longest or not (layer := self._add_layer({}, f, low + 1)):
                break
            low, below = low + 1, layer
        return low, below

    def _add_layer(self, layer: _Layer, f: Vector, degree: int) -> _Layer:
        """Add to ``layer`` the terms of one degree in ``u`` that ``f`` gives."""
        width, held = self._space.shape[1], 0
        most = limits.most_terms(self._space.size)
        for monomial, c in f.items():
            for cells, left, ways in _splittings(monomial, degree):
                p = tuple(cell // width + 1 for cell in cells)
                q = tuple(sorted(cell % width + 1 for cell in cells))
                coefficient = layer.setdefault((p, q), {})
                held -= len(coefficient)
                add_multiple(coefficient, ways, [(left, c)])
                held += len(coefficient)
                if not coefficient:
                    del layer[p, q]
                if held > most:
                    raise limits.refusal("the number of terms held while straightening", most)
        return layer


def _sparse(exponents: Flat) -> _Monomial:
    """Return the cells of a monomial with their exponents."""
    return tuple((cell, exponent) for cell, exponent in enumerate(exponents) if exponent)


def _splittings(
    monomial: _Monomial, degree: int
) -> Iterator[tuple[tuple[int, ...], _Monomial, int]]:
    """Iterate over the divisors of one degree, as lists of cells, with their cofactors and binomial coefficients."""
    stack: list[tuple[int, int, int, tuple[int, ...], _Monomial, int]]
    stack = [(0, degree, sum(exponent for _, exponent in monomial), (), (), 1)]
    while stack:
        place, wanted, available, cells, left, ways = stack.pop()
        if not wanted:
            yield cells, left + monomial[place:], ways
            continue
        cell, exponent = monomial[place]
        available -= exponent
        for k in range(max(0, wanted - available), min(exponent, wanted) + 1):
            kept = (*left, (cell, exponent - k)) if k < exponent else left
            stack.append(
                (
                    place + 1,
                    wanted - k,
                    available,
                    cells + (cell,) * k,
                    kept,
                    ways * comb(exponent, k),
                )
            )
