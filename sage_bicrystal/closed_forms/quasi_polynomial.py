"""Sequences of integers that are quasi-polynomials from some point on."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.arith.misc import divisors
from sage.misc.latex import latex
from sage.rings.integer import Integer
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.sage_object import SageObject

from ..rings.polynomials import Polynomial
from ..support.arguments import as_integer
from ..support.display import SHOWN_ITEMS, Typeset, listing, shortened
from ..support.storage import ComparedByState, stored

POLYNOMIALS = PolynomialRing(QQ, "t")


@stored("quasi-polynomial")
class QuasiPolynomial(ComparedByState, Typeset, SageObject):
    r"""
    A stretched multiplicity: a function of `t = 0, 1, 2, \dots` that is a quasi-polynomial from :meth:`start` on.

    Call it on `t` for the multiplicity, which is exact before the start too.

    EXAMPLES:

    The variable is nilpotent in this quotient, so only finitely many multiples of its weight occur::

        sage: J = MatrixIdeal('z11^3', (1, 1))
        sage: f = J.stretched_multiplicity([1], [1]); f
        0 for t >= 3, after the values 1, 1, 1
        sage: [f(t) for t in range(5)]
        [1, 1, 1, 0, 0]
    """

    def __init__(self, polynomials: Sequence[Polynomial], values: Sequence[int]) -> None:
        """
        Store a polynomial for each residue of ``t``, and the first values of the sequence.

        The period and the start are lowered as far as possible.
        """
        listed = list(polynomials)
        period = next(p for p in divisors(len(listed)) if listed[p:] == listed[:-p])
        start = len(values)
        while start and listed[(start - 1) % period](start - 1) == values[start - 1]:
            start -= 1
        self._polynomials = listed[:period]
        self._values = tuple(map(int, values[:start]))

    def _state(self) -> tuple[Any, ...]:
        """Return each polynomial as integer coefficients with a denominator, and the values before the start."""
        fractions = tuple(
            (tuple(map(int, f.numerator().list())), int(f.denominator())) for f in self._polynomials
        )
        return fractions, self._values

    @staticmethod
    def _restore(
        fractions: Sequence[tuple[Sequence[int], int]], values: Sequence[int]
    ) -> QuasiPolynomial:
        """Rebuild a saved quasi-polynomial from the output of :meth:`_state`."""
        return QuasiPolynomial(
            [POLYNOMIALS(list(top)) / bottom for top, bottom in fractions], values
        )

    def _repr_(self, most: int | None = SHOWN_ITEMS) -> str:
        """Return the polynomials, and where they hold."""
        holds = f"t >= {self.start()}"
        if self._values:
            plural = "s" if len(self._values) > 1 else ""
            holds += f", after the value{plural} {listing(self._values, str, most)}"
        if self.period() == 1:
            return f"{self._polynomials[0]} for {holds}"
        cases = shortened(
            range(self.period()),
            lambda r: f"t = {r} mod {self.period()}: {self._polynomials[r]}",
            most,
        )
        return "\n  ".join([f"Quasi-polynomial for {holds}", *cases])

    def __str__(self) -> str:
        return self._repr_(None)

    def _latex_(self, most: int | None = None) -> str:
        """Return the function by cases."""
        holds = rf"t \geq {self.start()}"
        if self.period() == 1 and not self._values:
            return rf"{latex(self._polynomials[0])} \quad ({holds})"

        def case(residue: int) -> str:
            congruence = (
                rf",\ t \equiv {residue} \pmod{{{self.period()}}}" if self.period() > 1 else ""
            )
            return f"{latex(self._polynomials[residue])} & {holds}{congruence}"

        cases = shortened(
            range(self.start()), lambda t: f"{self._values[t]} & t = {t}", most, tex=True
        )
        cases += shortened(range(self.period()), case, most, tex=True)
        return r"\begin{cases} " + r" \\ ".join(cases) + r" \end{cases}"

    def _screen_latex(self) -> str:
        """Return the first cases."""
        return self._latex_(SHOWN_ITEMS)

    def __call__(self, t: int) -> Integer:
        """Return the value at a non-negative integer."""
        t = as_integer(t, "t")
        if t < len(self._values):
            return Integer(self._values[t])
        return Integer(self._polynomials[t % len(self._polynomials)](t))

    def polynomials(self) -> list[Polynomial]:
        r"""
        Return the polynomials in `t`. The one at the index `r` holds where `t \equiv r` modulo :meth:`period`.

        EXAMPLES::

            sage: f = matrix_ideals.zero(2, 2).stretched_multiplicity([2, 2], [2, 2], LeviDatum.torus(2, 2))
            sage: f.polynomials()
            [2*t + 1]
        """
        return list(self._polynomials)

    def period(self) -> Integer:
        r"""
        Return the least period, which is 1 for a polynomial.

        EXAMPLES::

            sage: matrix_ideals.zero(2, 2).stretched_multiplicity([2, 1], [2, 1]).period()
            1
        """
        return Integer(len(self._polynomials))

    def start(self) -> Integer:
        r"""
        Return the least `t \geq 0` from which :meth:`polynomials` give every value.

        EXAMPLES:

        A weight that does not occur still has the multiplicity 1 at `t = 0`::

            sage: f = matrix_ideals.determinantal(2, 2, 2).stretched_multiplicity([1, 1], [1, 1])
            sage: f.polynomials(), f.start(), f(0)
            ([0], 1, 1)
        """
        return Integer(len(self._values))

    def degree(self) -> Integer:
        r"""
        Return the largest degree of :meth:`polynomials`, or -1 if they are 0.

        EXAMPLES::

            sage: matrix_ideals.zero(3, 3).stretched_multiplicity([1] * 3, [1] * 3, LeviDatum.torus(3, 3)).degree()
            4
        """
        return Integer(max(f.degree() for f in self._polynomials))
