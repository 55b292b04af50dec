"""
The h-polynomials of the ideals of minors and of Pfaffians, as determinants.

The h-polynomial is the numerator of the Hilbert series in lowest terms. Determinants of numbers are far faster than
those of polynomials, so each is evaluated at one integer b > h(1). These rings are Cohen-Macaulay, so the coefficients
of h are non-negative, and they are the digits of h(b) in base b.
"""

from __future__ import annotations

from functools import cache
from math import comb, isqrt

from sage.matrix.constructor import matrix
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ..rings.polynomials import Polynomial, Scalar


def of_generic_minors(m: int, n: int, k: int) -> Polynomial:
    """Return the h-polynomial of the k-minors of an m by n matrix, for 1 <= k <= min(m, n) (Conca and Herzog)."""

    def paths(a: int, b: int, t: int) -> int:
        """Count the lattice paths across an a by b rectangle, with a factor t for each turn to the right."""
        return sum(comb(a, turns) * comb(b, turns) * t**turns for turns in range(min(a, b) + 1))

    def value(t: int) -> Integer:
        """Return the numerator's value at a positive integer."""
        entries = [paths(m - i, n - j, t) for i in range(1, k) for j in range(1, k)]
        return matrix(ZZ, k - 1, k - 1, entries).determinant() // t ** comb(k - 1, 2)

    base = value(1) + 1
    return ZZ["t"](value(base).digits(base))


class _MolienIntegral:
    """
    The averages of det(1 - t g)^-n over orthogonal and symplectic groups, at one number t.

    By Molien's formula, such an average is the Hilbert series of the invariants of n vectors. By Weyl's integration
    formula, it is a determinant in the Fourier coefficients of the function ((1 - t z)(1 - t / z))^-n of z.
    """

    def __init__(self, n: int, t: int) -> None:
        self._n, self._t = n, QQ(t)
        self._coefficient = cache(self._fourier_coefficient)

    def _fourier_coefficient(self, k: int) -> Scalar:
        """Return the coefficient of z^k, for 0 <= k < n. Euler's transformation makes its series a finite sum."""
        n, t = self._n, self._t
        terms = (comb(n - 1 - k, j) * comb(n - 1 + k, j + k) * t ** (2 * j) for j in range(n - k))
        return t**k * sum(terms) / (1 - t**2) ** (2 * n - 1)

    def _determinant(self, size: int, sign: int, shift: int) -> Scalar:
        """Return the determinant of the f(i - j) + sign * f(i + j + shift), for the Fourier coefficients f."""
        f, lines = self._coefficient, range(size)
        entries = [f(abs(i - j)) + sign * f(i + j + shift) for i in lines for j in lines]
        return matrix(QQ, size, size, entries).determinant()

    def symplectic(self, rank: int) -> Scalar:
        """Return the average over Sp(rank), for an even rank below n."""
        return self._determinant(rank // 2, -1, 2)

    def orthogonal(self, rank: int) -> Scalar:
        """Return the average over O(rank), for 0 < rank < n. It is the mean of those over the two components."""
        pairs = rank // 2
        # The factors for the eigenvalues 1 and -1, which some components have at every element.
        plus, minus = (1 - self._t) ** -self._n, (1 + self._t) ** -self._n
        if rank % 2:
            rotations = plus * self._determinant(pairs, -1, 1)
            reflections = minus * self._determinant(pairs, 1, 1)
        else:
            rotations = self._determinant(pairs, 1, 0) / 2
            reflections = plus * minus * self._determinant(pairs - 1, -1, 2)
        return (rotations + reflections) / 2


def of_symmetric_minors(n: int, k: int) -> Polynomial:
    """Return the h-polynomial of the k-minors of a symmetric n by n matrix, for 1 <= k <= n."""
    if k == 1:
        return ZZ["t"].one()
    codimension = comb(n - k + 2, 2)
    t = _root_of_base(k, codimension)
    series = _MolienIntegral(n, t).orthogonal(k - 1)
    return _from_series(series, t**2, comb(n + 1, 2) - codimension)


def of_pfaffians(n: int, k: int) -> Polynomial:
    """Return the h-polynomial of the Pfaffians of 2k rows in a skew-symmetric n by n matrix, for 2 <= 2k <= n."""
    codimension = comb(n - 2 * k + 2, 2)
    t = _root_of_base(k, codimension)
    series = _MolienIntegral(n, t).symplectic(2 * k - 2)
    return _from_series(series, t**2, comb(n, 2) - codimension)


def _root_of_base(degree: int, codimension: int) -> int:
    """Return a number whose square exceeds h(1). By Bézout's theorem, h(1) is at most degree ** codimension."""
    return isqrt(degree**codimension) + 1


def _from_series(value: Scalar, base: int, dimension: int) -> Polynomial:
    """Return the h-polynomial from the value of the Hilbert series at ``base``, an integer above h(1)."""
    return ZZ["t"](ZZ(value * (1 - base) ** dimension).digits(base))
