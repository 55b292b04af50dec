"""Closed formulas for the ideal of the k by k minors of an m by n matrix, where 1 <= k <= min(m, n)."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations_with_replacement
from math import comb

from sage.matrix.constructor import matrix
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ..algebra.polynomials import Polynomial
from ..support import limits
from ..support.arrays import Flat


def _in_rectangle(height: int, width: int) -> Iterator[tuple[Flat, Flat]]:
    """Yield each partition in a rectangle, with ``height`` entries, and its conjugate, with ``width`` entries."""
    for parts in combinations_with_replacement(range(width, -1, -1), height):
        yield parts, tuple(sum(part > column for part in parts) for column in range(width))


def lascoux_terms(m: int, n: int, k: int) -> Iterator[tuple[int, Flat, Flat]]:
    """
    Yield ``(i, lam, mu)`` for each irreducible representation of GL_m x GL_n in Tor_i of the quotient.

    With r = k - 1, there is one for each s and each pair of partitions alpha and beta with at most s parts. Both lam
    and mu start from a rectangle of s + r rows and s columns. Then lam has alpha to its right and the conjugate of
    beta below it, and mu has them the other way round. The term lies in i = s^2 + |alpha| + |beta|.
    """
    r = k - 1
    limits.check(
        comb(m + n - 2 * r, m - r),
        limits.most_matrices(m + n),
        "the number of terms in Lascoux's formula",
    )
    for s in range(min(m, n) - r + 1):
        alphas = _sides(s, r, n)
        for beta_size, mu_head, lam_tail in _sides(s, r, m):
            for alpha_size, lam_head, mu_tail in alphas:
                yield s * s + alpha_size + beta_size, lam_head + lam_tail, mu_head + mu_tail


def _sides(s: int, r: int, room: int) -> list[tuple[int, Flat, Flat]]:
    """
    Return the choices of one of alpha and beta, whose conjugate must fit in a weight with ``room`` entries.

    Each is its size, the first s + r entries of the weight that it widens, and the last entries of the other.
    """
    return [
        (sum(parts), (*(s + part for part in parts), *(s,) * r), conjugate)
        for parts, conjugate in _in_rectangle(s, room - r - s)
    ]


def h_polynomial(m: int, n: int, k: int) -> Polynomial:
    """
    Return the numerator of the Hilbert series in lowest terms, by Conca and Herzog's determinant.

    Determinants of integers are far faster than those of polynomials. The coefficients are not negative, so each is at
    most the value at 1, and they are the digits of the value at any larger integer.
    """

    def paths(a: int, b: int, t: int) -> int:
        """Count the lattice paths across an a by b rectangle, with a factor t for each turn to the right."""
        return sum(comb(a, turns) * comb(b, turns) * t**turns for turns in range(min(a, b) + 1))

    def value(t: int) -> Integer:
        """Return the numerator's value at a positive integer."""
        entries = [paths(m - i, n - j, t) for i in range(1, k) for j in range(1, k)]
        return matrix(ZZ, k - 1, k - 1, entries).determinant() // t ** comb(k - 1, 2)

    base = value(1) + 1
    return ZZ["t"](value(base).digits(base))
