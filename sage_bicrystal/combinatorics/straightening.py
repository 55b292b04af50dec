r"""
Straightening, one row of the tableaux at a time.

Substitute `Z + u v^T` for `Z`, where `u` and `v` are columns of new variables. A minor then has degree 1 in `u`. Its
leading term in `u` and `v`, in lexicographic order, is `u_i v_j` times the minor without its first row `i` and first
column `j`. Now take a bitableau whose tableaux have the first rows `p` and `q`. Among its terms of greatest degree in
`u`, the leading one is `u^p v^q` times the bitableau without those rows.

Standard bitableaux are linearly independent, so these leading terms cannot cancel in a linear combination. The leading
coefficient of a polynomial thus collects exactly its standard bitableaux with the first rows `p` and `q`. We straighten
that coefficient recursively, subtract the bitableaux found, and repeat. The part of one degree in `u` is a *layer*.

The work depends on the number of terms in the answer, and not on the dimension of the weight space. It also grows with
the number of divisors of a monomial, so a small weight space of high degree is handled by Gaussian elimination.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import islice
from math import comb

from ..kernel.monomials import MonomialSet
from ..rings.polynomials import Polynomial, terms_of
from ..rings.spans import Span, Vector, add_multiple
from ..spaces.generic import GenericSpace
from ..support import limits
from ..support.arrays import Flat, in_listing_order
from ..support.report import note
from ..support.thresholds import THRESHOLDS
from ..support.waiting import waiting
from .rsk import Pair, pair_of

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
        with waiting("straightening"):
            for weight, component in components.items():
                found.update(self._by_cheaper_method(component, weight))
        return found

    def _by_cheaper_method(self, f: Vector, weight: Flat) -> Vector:
        """Straighten ``f``, whose terms all have this weight, by elimination if the weight space is small."""
        divisors = 2 ** sum(next(iter(f)))
        most = min(
            THRESHOLDS.straightening_monomials_per_divisor * divisors,
            THRESHOLDS.straightening_elimination,
        )
        monomials = self._space.monomials(MonomialSet(self._space.size), weight=weight)
        basis = list(islice(monomials, most + 1))
        if len(basis) <= most:
            note("Gaussian elimination, where the weight space is small")
            return self.by_elimination(f, basis)
        note("one row of the tableaux at a time, where the weight space is large")
        return self.by_rows(f)

    def by_elimination(self, f: Vector, basis: list[Flat]) -> Vector:
        """
        Straighten ``f``, whose terms have one weight, by elimination. ``basis`` lists all monomials of that weight.
        """
        span = Span()
        for entries in in_listing_order(basis):
            pair = pair_of(entries, self._space.shape)
            span.add(dict(terms_of(self._expand(pair))), pair)
        return span.express(f)[1]

    def by_rows(self, f: Vector) -> Vector:
        """Straighten ``f``, whose terms have one weight, one row of the tableaux at a time."""
        return self._straightened({_sparse(exponents): c for exponents, c in f.items()})

    def _straightened(self, f: Vector) -> Vector:
        """
        Return the coefficient of each standard bitableau in a non-zero ``f`` of one weight, with sparse monomials.
        """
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
        """
        Return the greatest degree in ``u`` that occurs, which is at most ``longest``, and the layer of that degree.
        Layers of very low or very high degree are the cheapest, so the search works inwards from both ends.
        """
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
        """Add to ``layer`` the terms of ``f(Z + u v^T)`` that have this degree in ``u``, and return it."""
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
