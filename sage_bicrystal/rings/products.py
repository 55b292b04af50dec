"""Products and minors of polynomials. The size of each result is checked against the limits before it is computed."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import combinations
from math import comb, perm
from typing import Any

from ..support import limits
from ..support.thresholds import THRESHOLDS
from .polynomials import Polynomial, Ring, degree_of, terms_of


def _bits(coefficient: Any) -> int:
    """Return the bit length of the largest numerator or denominator in a coefficient."""
    return max(int(part.height().nbits()) for part in coefficient.list())


def _times(first: Polynomial, second: Polynomial) -> Polynomial:
    """
    Return a product. Long factors are multiplied in pieces, since Singular's multiplication cannot be interrupted.
    """
    if first.number_of_terms() * second.number_of_terms() <= THRESHOLDS.terms_multiplied_at_once:
        return first * second
    short, long = sorted((first, second), key=lambda f: f.number_of_terms())
    terms, ring = terms_of(short), short.parent()
    step = max(1, THRESHOLDS.terms_multiplied_at_once // long.number_of_terms())
    return sum_of([ring(dict(terms[k : k + step])) * long for k in range(0, len(terms), step)])


def sum_of(summands: Sequence[Polynomial]) -> Polynomial:
    """
    Return the sum of one or more polynomials. They are added in pairs, since a running total takes quadratic time.
    """
    while len(summands) > 1:
        summands = [sum(summands[k : k + 2]) for k in range(0, len(summands), 2)]
    return summands[0]


def product(first: Polynomial, second: Polynomial) -> Polynomial:
    """Return the product of two polynomials in one ring."""
    limits.check(
        degree_of(first) + degree_of(second), limits.POLYNOMIAL_DEGREE, "the degree of a product"
    )
    terms = first.number_of_terms() * second.number_of_terms()
    limits.check_terms(terms, first.parent().ngens(), "terms in a product")
    return _times(first, second)


def power(base: Polynomial, exponent: int) -> Polynomial:
    """Return a power of a polynomial."""
    limits.check(
        max(degree_of(base), 1) * exponent, limits.POLYNOMIAL_DEGREE, "the degree of a power"
    )
    if not base or not exponent:
        return base.parent()(int(not exponent))
    length = base.number_of_terms()
    bits = exponent * (max(map(_bits, base.coefficients())) + length.bit_length())
    limits.check(bits, limits.COEFFICIENT_BITS, "the number of bits in a coefficient of a power")
    limits.check_terms(
        comb(length + exponent - 1, exponent),
        base.parent().ngens() + bits // 16,
        "terms in a power",
    )
    if length == 1:
        return base**exponent
    result = base
    for _ in range(exponent - 1):  # Singular's own power cannot be interrupted
        result = _times(result, base)
    return result


def products_of(
    factors: Sequence[tuple[Sequence[Polynomial], int]], ring: Ring
) -> list[Polynomial]:
    """
    Return generators for a product of powers of ideals, without repeats.

    Each pair ``(polynomials, r)`` in ``factors`` stands for the ``r``-th power of the ideal of those polynomials.
    """
    if any(r and not polynomials for polynomials, r in factors):
        return []
    factors = [(polynomials, r) for polynomials, r in factors if r]
    degree = sum(r * max(1, *map(degree_of, polynomials)) for polynomials, r in factors)
    limits.check(degree, limits.POLYNOMIAL_DEGREE, "the degree of a product")
    count = terms = 1
    for polynomials, r in factors:
        count *= comb(len(polynomials) + r - 1, r)
        terms *= comb(sum(f.number_of_terms() for f in polynomials) + r - 1, r)
    limits.check(count, limits.ITEMS, "the number of products of generators")
    limits.check_terms(terms, ring.ngens(), "terms in the products of generators")
    found = [ring.one()]
    for polynomials, r in factors:
        partial = [(f, 0) for f in found]
        for _ in range(r):
            partial = [
                (_times(f, polynomials[k]), k)
                for f, first in partial
                for k in range(first, len(polynomials))
            ]
        found = list(dict.fromkeys(f for f, _ in partial))
    return found


class Minors:
    """
    The minors of a matrix over ``ring``, by Laplace expansion with all smaller minors cached.

    Unlike Sage's ``minors``, it reuses them across submatrices and sizes, and raises an error before memory runs out.
    """

    def __init__(self, rows: Sequence[Sequence[Polynomial]], ring: Ring) -> None:
        self._rows, self._ring = rows, ring
        self._known: dict[Any, Polynomial] = {((), ()): ring.one()}
        self._variables, self._held, self._most = ring.ngens(), 0, limits.most_terms(ring.ngens())

    def __call__(self, rows: tuple[int, ...], columns: tuple[int, ...]) -> Polynomial:
        """Return the minor on these 0-based rows and columns."""
        total = self._known.get((rows, columns))
        if total is None:
            total, first, rest = self._ring.zero(), self._rows[rows[0]], rows[1:]
            for k, column in enumerate(columns):
                if first[column]:
                    term = first[column] * self(rest, columns[:k] + columns[k + 1 :])
                    total = total - term if k % 2 else total + term
            self._held += total.number_of_terms() + 1 if self._variables else 1
            if self._held > self._most:
                limits.check_terms(self._held, self._variables, "terms in the minors")
            self._known[rows, columns] = total
        return total

    def of_size(self, size: int, rows: Sequence[int], columns: Sequence[int]) -> list[Polynomial]:
        """Return the non-zero minors of one size within some rows and columns."""
        limits.check(
            comb(len(rows), size) * comb(len(columns), size), limits.ITEMS, "the number of minors"
        )
        minors = (self(r, c) for r in combinations(rows, size) for c in combinations(columns, size))
        return [minor for minor in minors if minor]


def terms_of_minors(nrows: int, ncols: int, size: int) -> int:
    """Return how many terms all minors of one size have in a matrix of variables."""
    return comb(nrows, size) * perm(ncols, size)


def check_generic_minors(blocks: Iterable[tuple[int, int, int]], variables: int) -> None:
    """
    Raise an error if some minors have too many terms. A triple ``(m, n, d)`` stands for all d-minors of an m by n
    matrix.
    """
    terms = sum(terms_of_minors(m, n, d) for m, n, d in blocks if d <= min(m, n))
    limits.check_terms(terms, variables, "terms in the minors")
