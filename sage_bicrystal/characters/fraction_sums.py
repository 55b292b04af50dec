"""
Sums of the fractions ``x^b / (1 - x^r_1) ... (1 - x^r_k)`` of some pieces: in lowest terms, or as a series.

Here a weight is packed into one integer, so that multiplying monomials is adding integers. The leading field is a
degree, by which packed weights then sort. A polynomial maps them to non-zero coefficients.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable
from functools import cache
from math import gcd
from typing import NamedTuple

from sage.arith.misc import prime_divisors

from ..support import limits
from ..support.arrays import Counts, Flat
from .pieces import Pieces

Polynomial = dict[int, int]

# No sum of entries comes near 2^40: a base is at most a million steps along rays with small entries.
_BITS = 40


class TooManyTerms(ValueError):
    """A polynomial has outgrown the room that it was given."""


class Fraction(NamedTuple):
    """A polynomial over the factors ``1 - x^w``, with the number of times that each ``w`` occurs."""

    numerator: Polynomial
    factors: Counter[int]


def _packed(weight: Flat, degree: int) -> int:
    """Return a weight with no negative entry as one integer."""
    key = degree
    for entry in weight:
        key = key << _BITS | entry
    return key


def _unpacked(key: int, rank: int) -> Flat:
    """Undo :func:`_packed`."""
    return tuple(key >> (_BITS * k) & (1 << _BITS) - 1 for k in reversed(range(rank)))


def _add(total: Polynomial, terms: Iterable[tuple[int, int]]) -> None:
    """Add terms to a polynomial, in place."""
    for key, c in terms:
        if value := total.get(key, 0) + c:
            total[key] = value
        else:
            del total[key]


class _Adder:
    """Arithmetic on fractions in ``rank`` variables, with at most ``most`` terms in any numerator."""

    def __init__(self, rank: int, most: int) -> None:
        self._rank, self._most = rank, most

    def _check(self, terms: int) -> None:
        """Refuse a polynomial with too many terms."""
        if terms > self._most:
            raise TooManyTerms

    def times(self, f: Polynomial, factors: Iterable[int]) -> Polynomial:
        """Return ``f`` times some factors ``1 - x^w``, as a new polynomial."""
        product = dict(f)
        for w in factors:
            _add(product, [(key + w, -c) for key, c in product.items()])
            self._check(len(product))
        return product

    def _quotient(self, f: Polynomial, w: int) -> Polynomial | None:
        """Return ``f / (1 - x^w)``, or ``None`` if that is no polynomial."""
        # It is one when the coefficients add up to 0 along each line in the direction w.
        lines: dict[int, int] = {}
        for key, c in f.items():
            line = key % w
            lines[line] = lines.get(line, 0) + c
        if any(lines.values()):
            return None
        quotient: Polynomial = {}
        latest: dict[int, int] = {}
        for key in sorted(f):
            line = key % w
            if running := lines[line]:
                self._check(len(quotient) + (key - latest[line]) // w)
                quotient.update(dict.fromkeys(range(latest[line], key, w), running))
            lines[line], latest[line] = running + f[key], key
        return quotient

    def cancelled(self, fraction: Fraction, candidates: Iterable[int]) -> Fraction:
        """Cancel those factors, among some of the denominator's, that divide the numerator."""
        f, factors = fraction.numerator, fraction.factors.copy()
        for w in candidates:
            while factors[w] and (quotient := self._quotient(f, w)) is not None:
                f = quotient
                factors[w] -= 1
        return Fraction(f, +factors)

    def sum(self, first: Fraction, second: Fraction) -> Fraction:
        """Add two fractions. A factor that only one of them has cannot cancel as a whole, so it is not tried."""
        common = first.factors | second.factors
        total = self.times(first.numerator, (common - first.factors).elements())
        _add(total, self.times(second.numerator, (common - second.factors).elements()).items())
        self._check(len(total))
        shared = [w for w in common if first.factors[w] == second.factors[w]]
        return self.cancelled(Fraction(total, common), shared)

    def total(self, fractions: list[Fraction]) -> Fraction:
        """Add fractions, starting with those whose denominators are alike, since their factors cancel the most."""
        if len(fractions) == 1:
            return self.cancelled(fractions[0], fractions[0].factors)
        having, lacking = _split(fractions)
        return self.sum(self.total(having), self.total(lacking))

    def lowered(self, fraction: Fraction) -> Fraction:
        """Replace factors ``1 - x^(p w)`` by ``1 - x^w``, for as long as the numerator stays a polynomial."""
        f, factors = fraction.numerator, fraction.factors.copy()
        waiting = sorted(factors.elements())
        while waiting:
            w = waiting.pop()
            for p in map(int, prime_divisors(gcd(*_unpacked(w, self._rank)))):
                quotient = self._quotient(self.times(f, [w // p]), w)
                if quotient is not None:
                    f = quotient
                    factors.update({w: -1, w // p: 1})
                    waiting.append(w // p)
                    break
        return self.cancelled(Fraction(f, +factors), +factors)


def _split(fractions: list[Fraction]) -> tuple[list[Fraction], list[Fraction]]:
    """Split fractions with distinct denominators by the commonest power of a factor that some of them lack."""
    tally = Counter(
        (w, power + 1)
        for f in fractions
        for w, times in f.factors.items()
        for power in range(times)
    )
    _, (w, power) = max((count, key) for key, count in tally.items() if count < len(fractions))
    having = [f for f in fractions if f.factors[w] >= power]
    return having, [f for f in fractions if f.factors[w] < power]


def _fractions(pieces: Pieces, degree_of: Callable[[Flat], int]) -> list[Fraction]:
    """Return a fraction for each denominator."""

    @cache
    def packed(weight: Flat) -> int:
        return _packed(weight, degree_of(weight))

    return [
        Fraction({packed(base): c for base, c in bases.items()}, Counter(map(packed, rays)))
        for rays, bases in pieces.items()
    ]


def lowest_terms(pieces: Pieces, rank: int, most: int) -> tuple[Counts, list[Flat]]:
    """Return the sum's numerator, and the ``w`` of its factors ``1 - x^w``, none of which can be dropped or lowered."""
    if not pieces:
        return {}, []
    adder = _Adder(rank, most)
    f, factors = adder.lowered(adder.total(_fractions(pieces, sum)))
    numerator = {_unpacked(key, rank): c for key, c in f.items()}
    return numerator, [_unpacked(w, rank) for w in factors.elements()]


def difference(first: Pieces, second: Pieces) -> Pieces:
    """Return fractions, some of them negative, that add up to the difference of two sums."""
    total = {rays: Counter(bases) for rays, bases in first.items()}
    for rays, bases in second.items():
        total.setdefault(rays, Counter()).subtract(bases)
    return {rays: {base: c for base, c in bases.items() if c} for rays, bases in total.items()}


def expansion(
    pieces: Pieces, rank: int, degree_of: Callable[[Flat], int], max_degree: int
) -> Counts:
    """Return the terms of the sum's series through a degree."""
    end = (max_degree + 1) << (_BITS * rank)
    most = limits.most_matrices(rank)
    numerators: dict[Flat, Polynomial] = {(): {}}
    for numerator, factors in _fractions(pieces, degree_of):
        if terms := [(key, c) for key, c in numerator.items() if key < end]:
            denominator = tuple(sorted(w for w in factors.elements() if w < end))
            _add(numerators.setdefault(denominator, {}), terms)
    # As in Horner's rule, fractions whose denominators start alike are added before those factors are expanded.
    # On the stack, each denominator extends the one below it.
    stack: list[tuple[Flat, Polynomial]] = [((), numerators.pop(()))]

    def expand_last_factor() -> None:
        factors, f = stack.pop()
        if stack[-1][0] != factors[:-1]:
            stack.append((factors[:-1], {}))
        total = stack[-1][1]
        for start, c in f.items():
            for key in range(start, end, factors[-1]):
                total[key] = total.get(key, 0) + c
            if len(total) > most:
                raise limits.refusal("the number of weights", most, "lower the degree")

    for denominator in sorted(numerators):
        while stack[-1][0] != denominator[: len(stack[-1][0])]:
            expand_last_factor()
        stack.append((denominator, numerators[denominator]))
    while len(stack) > 1:
        expand_last_factor()
    return {_unpacked(key, rank): c for key, c in stack[0][1].items()}
