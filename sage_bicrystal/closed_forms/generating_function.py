"""All the multiplicities of a quotient, as one rational function."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from itertools import groupby
from typing import Any

from sage.rings.integer import Integer
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.factorization import Factorization
from sage.structure.sage_object import SageObject

from ..groups.characters import Character, CharacterRing, torus_ring
from ..groups.group import Group
from ..groups.terms import SHOWN_TERMS, more_terms, written_power
from ..rings.polynomials import Polynomial, RationalFunction
from ..support import limits
from ..support.arguments import as_integer
from ..support.arrays import Counts, Flat, in_listing_order, split_rows
from ..support.display import Typeset
from ..support.report import note, reported
from ..support.storage import stored
from ..support.thresholds import THRESHOLDS
from ..support.waiting import waiting
from . import fraction_sums
from .fraction_sums import TooManyTerms
from .pieces import Pieces

# The weights of a denominator's factors, and the terms of its numerator.
_SavedFraction = tuple[tuple[Flat, ...], Iterable[tuple[Flat, int]]]

# MathJax breaks no lines by itself.
_TERMS_PER_LINE = 4


@stored("generating function")
class GeneratingFunction(Typeset, SageObject):
    r"""
    The sum of `c_{\lambda, \mu} x^\lambda y^\mu` over the irreducibles of a quotient, with their multiplicities `c`.

    The function is stored as a sum of simple fractions, which are added only when the numerator or the denominator is
    needed. The screen shows the first 60 terms of the numerator, or a summary if there are many fractions. ``print``
    and ``latex`` give the whole function.

    EXAMPLES::

        sage: F = matrix_ideals.zero(2, 2).generating_function(); F
        1/((1 - x1*y1)*(1 - x1*x2*y1*y2))
        sage: latex(F)
        \frac{1}{(1 - x_{1} y_{1}) (1 - x_{1} x_{2} y_{1} y_{2})}
        sage: loads(dumps(F)) == F
        True
    """

    def __init__(self, group: Group, pieces: Pieces) -> None:
        """Store the group, and a Stanley decomposition of the standard highest-weight monomials."""
        self._group, self._pieces = group, pieces
        self._sum: tuple[Counts, list[Flat]] | None = None

    def _state(self) -> tuple[Any, ...]:
        """Return the group, and each denominator with the terms of its numerator."""
        fractions = ((rays, tuple(sorted(bases.items()))) for rays, bases in self._pieces.items())
        return self._group, tuple(sorted(fractions))

    @staticmethod
    def _restore(group: Group, fractions: Iterable[_SavedFraction]) -> GeneratingFunction:
        """Rebuild a saved function from the output of :meth:`_state`."""
        return GeneratingFunction(group, {rays: dict(bases) for rays, bases in fractions})

    def __eq__(self, other: object) -> bool:
        """Return whether the groups and all the multiplicities are equal."""
        if not isinstance(other, GeneratingFunction) or self._group != other._group:
            return False
        if self._pieces == other._pieces:
            return True
        # Lowest terms need not be unique, so the functions are subtracted. Most unequal ones differ by degree 2.
        if self.character(2) != other.character(2):
            return False
        difference = fraction_sums.difference(self._pieces, other._pieces)
        return not self._added(difference)[0]

    def __hash__(self) -> int:
        return hash(self._group)

    def _added(self, pieces: Pieces) -> tuple[Counts, list[Flat]]:
        """Return the sum of some fractions in lowest terms. Raise an error if a numerator passes the limit on terms."""
        most = limits.most_matrices(self._group.rank)
        note(f"adding {len(pieces):,} fractions, and cancelling common factors")
        try:
            with waiting("Adding fractions"):
                return fraction_sums.lowest_terms(pieces, self._group.rank, most)
        except TooManyTerms:
            raise limits.refusal(
                "the number of terms in a numerator",
                most,
                "character() and by_degree() do without it",
            ) from None

    def _lowest_terms(self) -> tuple[Counts, list[Flat]]:
        """Return the numerator, and the weights of the denominator."""
        if self._sum is None:
            self._sum = self._added(self._pieces)
        return self._sum

    def _is_small(self) -> bool:
        """Return whether the fractions can be added quickly enough for display. If so, cache their sum."""
        if len(self._pieces) > THRESHOLDS.displayed_fractions:
            return False
        try:
            self._sum = fraction_sums.lowest_terms(
                self._pieces, self._group.rank, THRESHOLDS.displayed_numerator_terms
            )
        except TooManyTerms:
            return False
        return True

    def _names(self, tex: bool = False) -> list[str]:
        """Return the variables: ``x`` for the first side, ``y`` for the second, and for a quiver's degree ``t``."""
        names = [f"{x}_{{{k}}}" if tex else f"{x}{k}" for x, k in self._group.variables]
        return [*names, "t"] if self._group.lists_degree else names

    def _term(self, c: int, weight: Flat, tex: bool) -> str:
        """Return the text or LaTeX of a monomial with the positive coefficient ``c``."""
        factors = [
            written_power(name, exponent, tex)
            for name, exponent in zip(self._names(tex), weight)
            if exponent
        ]
        if c > 1 or not factors:
            factors.insert(0, str(c))
        return (" " if tex else "*").join(factors)

    def _written(self, most: int | None, tex: bool) -> tuple[list[str], list[str]]:
        """Return the numerator's terms with their signs, and the denominator's factors."""
        numerator, weights = self._lowest_terms()
        terms = []
        for weight in in_listing_order(numerator)[:most]:
            c = numerator[weight]
            terms.append(("- " if c < 0 else "+ ") + self._term(abs(c), weight, tex))
        if rest := len(numerator) - len(terms):
            terms.append(more_terms(rest, tex))
        # Unless the function is 0, its first term is 1.
        terms[:1] = ["1" if terms else "0"]
        factors = [
            written_power(f"(1 - {self._term(1, weight, tex)})", len(list(copies)), tex)
            for weight, copies in groupby(in_listing_order(weights))
        ]
        return terms, factors

    def _text(self, most: int | None) -> str:
        """Return the fraction on one line."""
        terms, factors = self._written(most, tex=False)
        top, bottom = " ".join(terms), "*".join(factors)
        if not factors:
            return top
        return (f"({top})" if terms[1:] else top) + "/" + (f"({bottom})" if factors[1:] else bottom)

    def _repr_(self) -> str:
        """Return the fraction, cut to fit the screen."""
        if self._is_small():
            return self._text(SHOWN_TERMS)
        return f"Generating function for {self._group}, a sum of {len(self._pieces)} fractions"

    def __str__(self) -> str:
        return self._text(None)

    def _latex_(self) -> str:
        """Return the whole fraction."""
        top, bottom = map(" ".join, self._written(None, tex=True))
        return rf"\frac{{{top}}}{{{bottom}}}" if bottom else top

    def _screen_latex(self) -> str:
        """Return the fraction, cut and broken into lines to fit the screen."""
        if not self._is_small():
            return rf"\text{{{self._repr_()}}}"

        def lines(items: list[str]) -> str:
            rows = map(" ".join, split_rows(items, _TERMS_PER_LINE))
            return r"\begin{array}{c}" + r"\\ {}".join(rows) + r"\end{array}"

        terms, factors = self._written(SHOWN_TERMS, tex=True)
        return rf"\frac{{{lines(terms)}}}{{{lines(factors)}}}" if factors else lines(terms)

    def _polynomial(self, terms: Counts) -> Polynomial:
        """Return a Sage polynomial in the variables, which for a quiver is a Laurent polynomial."""
        exponent = max((max(map(abs, weight)) for weight in terms), default=0)
        limits.check(exponent, limits.POLYNOMIAL_DEGREE, "an exponent of the polynomial")
        return torus_ring(self._group)(terms)

    @reported
    def numerator(self) -> Polynomial:
        r"""
        Return the numerator, a polynomial over ``ZZ``. No factor `1 - x^w` of the denominator divides it.

        For a quiver it is a Laurent polynomial, in which ``t`` marks the degree.

        EXAMPLES:

        Example 7.18::

            sage: matrix_ideals.schubert([2, 1, 4, 3], (3, 3)).generating_function().numerator()
            -x1*x2^2*x3*y1*y2^2*y3 + 1
        """
        return self._polynomial(self._lowest_terms()[0])

    @reported
    def denominator_weights(self) -> list[tuple[Integer, ...]]:
        r"""
        Return the flat weight `w` of each factor `1 - x^w` of the denominator, by degree and with repeats.

        EXAMPLES::

            sage: matrix_ideals.zero(2, 2).generating_function().denominator_weights()
            [(1, 0, 1, 0), (1, 1, 1, 1)]
        """
        return [tuple(map(Integer, weight)) for weight in in_listing_order(self._lowest_terms()[1])]

    @reported
    def denominator(self) -> Factorization:
        r"""
        Return the denominator, as a Sage ``Factorization`` into the `1 - x^w`. Its ``value()`` multiplies them out.

        EXAMPLES::

            sage: matrix_ideals.zero(2, 2).generating_function().denominator()
            (-x1*y1 + 1) * (-x1*x2*y1*y2 + 1)
        """
        powers = Counter(in_listing_order(self._lowest_terms()[1]))
        factors = [(1 - self._polynomial({weight: 1}), power) for weight, power in powers.items()]
        one = self._polynomial({(0,) * self._group.rank: 1})
        return Factorization(factors, unit=one, sort=False, simplify=False)

    @reported
    def character(self, max_degree: int) -> Character:
        r"""
        Return the quotient's character through a degree, by expanding the function.

        EXAMPLES::

            sage: I = matrix_ideals.schubert([2, 1, 4, 3])
            sage: I.generating_function().character(4) == I.character(4)
            True
        """
        max_degree = as_integer(max_degree, "max_degree", 0, limits.CHARACTER_DEGREE)
        note(f"expanding {len(self._pieces):,} fractions as power series")
        with waiting("Expanding fractions"):
            counts = fraction_sums.expansion(
                self._pieces, self._group.rank, self._group.degree_of, max_degree
            )
        return CharacterRing(self._group).from_counts(counts, max_degree)

    @reported
    def by_degree(self) -> RationalFunction:
        r"""
        Return the rational function of `t` whose coefficient of `t^d` counts the irreducible summands in degree `d`.

        EXAMPLES::

            sage: f = matrix_ideals.zero(2, 2).generating_function().by_degree(); f
            1/(t^3 - t^2 - t + 1)
            sage: PowerSeriesRing(QQ, 't', 6)(f)
            1 + t + 2*t^2 + 2*t^3 + 3*t^4 + 3*t^5 + O(t^6)
        """
        ring, degree_of = PolynomialRing(QQ, "t"), self._group.degree_of
        numerators: dict[Flat, Counter[int]] = {}
        for rays, bases in self._pieces.items():
            terms = numerators.setdefault(tuple(sorted(map(degree_of, rays))), Counter())
            for base, c in bases.items():
                terms[degree_of(base)] += c
        total = ring.fraction_field().zero()
        for degrees, terms in numerators.items():
            total += ring(dict(terms)) / ring.prod(1 - ring.gen() ** degree for degree in degrees)
        return total
