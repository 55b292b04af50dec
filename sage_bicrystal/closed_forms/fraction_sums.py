"""
Sums of fractions ``x^b / (1 - x^r_1) ... (1 - x^r_k)``, in lowest terms or as a power series.

Each fraction counts one piece of a Stanley decomposition; see :mod:`.pieces`. A weight is packed into one integer, so
that multiplying monomials is adding integers. The highest bits hold the degree, so packed weights sort by degree. A
polynomial is a dictionary from packed weights to non-zero coefficients.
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

# The bits for each entry of a packed weight. A piece's base is at most a million steps along rays with small entries,
# so no sum of entries comes near 2^39.
_BITS = 40
_HALF = 1 << _BITS - 1


class TooManyTerms(ValueError):
    """Raised when a numerator has more terms than the caller allows."""


class Fraction(NamedTuple):
    """A numerator over a product of factors ``1 - x^w``. ``factors`` gives the multiplicity of each ``w``."""

    numerator: Polynomial
    factors: Counter[int]


def _packed(weight: Flat, degree: int) -> int:
    """Pack a degree and a weight into one integer. Its digits in base 2^_BITS are the entries, and may be negative."""
    key = degree
    for entry in weight:
        key = (key << _BITS) + entry
    return key


@cache
def _offset(rank: int) -> int:
    """Return the number whose addition makes every digit of a packed weight positive."""
    return _packed((_HALF,) * rank, 0)


def _unpacked(key: int, rank: int) -> Flat:
    """Return the weight, of ``rank`` entries, that :func:`_packed` stored in an integer."""
    key += _offset(rank)
    return tuple((key >> (_BITS * k) & 2 * _HALF - 1) - _HALF for k in reversed(range(rank)))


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
        # The division is exact if and only if the coefficients add up to 0 along each line in the direction w.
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
        """
        Cancel the factors ``1 - x^w`` of the denominator that divide the numerator, for each ``w`` in ``candidates``.
        """
        f, factors = fraction.numerator, fraction.factors.copy()
        for w in candidates:
            while factors[w] and (quotient := self._quotient(f, w)) is not None:
                f = quotient
                factors[w] -= 1
        return Fraction(f, +factors)

    def sum(self, first: Fraction, second: Fraction) -> Fraction:
        """
        Add two reduced fractions. Only a factor with the same multiplicity in both denominators is tried for
        cancelling.
        """
        common = first.factors | second.factors
        total = self.times(first.numerator, (common - first.factors).elements())
        _add(total, self.times(second.numerator, (common - second.factors).elements()).items())
        self._check(len(total))
        shared = [w for w in common if first.factors[w] == second.factors[w]]
        return self.cancelled(Fraction(total, common), shared)

    def total(self, fractions: list[Fraction]) -> Fraction:
        """
        Add many fractions. Those with similar denominators are added first, since most cancellation happens there.
        """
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
    """
    Split fractions with distinct denominators into two non-empty lists.

    The first list has those whose denominators are divisible by one power of one factor. That power is the commonest
    among the powers that do not divide all the denominators.
    """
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
    """Return the fractions of some pieces, with packed weights. Pieces with the same denominator give one fraction."""

    @cache
    def packed(weight: Flat) -> int:
        return _packed(weight, degree_of(weight))

    return [
        Fraction({packed(base): c for base, c in bases.items()}, Counter(map(packed, rays)))
        for rays, bases in pieces.items()
    ]


def lowest_terms(pieces: Pieces, rank: int, most: int) -> tuple[Counts, list[Flat]]:
    """
    Add the fractions of some pieces. Return the numerator, and the weight ``w`` of each factor ``1 - x^w`` below it.

    No factor can be cancelled, or replaced by ``1 - x^v`` for a ``v`` of which ``w`` is a proper multiple.
    """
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
    """Expand the sum of the pieces' fractions as a power series, through ``max_degree``."""
    end = _packed(
        (_HALF,) * rank, max_degree
    )  # above each weight of this degree, and below the next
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
