"""
The grammar of one polynomial, read by recursive descent. Nothing is evaluated as code. ::

    sum    = term, {("+" | "-"), term}
    term   = signed, {("*" | "/"), signed | factor}
    signed = ["+" | "-"], factor
    factor = atom, ["^", number]
    atom   = number | name | "(", sum, ")" | "{", sum, "}" | fraction | determinant
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from itertools import combinations

from ..rings.polynomials import Polynomial
from ..rings.products import check_generic_minors, power, product, sum_of
from ..spaces.spaces import Space
from ..support import limits
from .tokens import CLOSING, STARTS_FACTOR, Text, Token
from .variables import meanings

AMBIGUOUS_GAP = "this gap is ambiguous; put a comma between generators, or * between factors"


class Parser:
    """Parses ranges of the tokens of a text as polynomials in the ring of ``space``."""

    def __init__(self, text: Text, space: Space) -> None:
        self._text, self._space = text, space
        self._meanings = meanings(text, space)
        self._at = self._stop = self._depth = 0

    def polynomial(self, start: int, stop: int, depth: int) -> Polynomial:
        """Return the polynomial of the tokens from ``start`` to ``stop``, which lie within ``depth`` brackets."""
        self._at, self._stop, self._depth = start, stop, depth
        value = self._sum()
        if self._at < stop:
            raise self._error("expected an operator or a comma")
        return value

    @property
    def _token(self) -> Token:
        """The next token."""
        token = self._text.tokens[self._at]
        return token if self._at < self._stop else token._replace(kind="end")

    def _take(self, *kinds: str) -> str | None:
        """Consume the next token and return its kind, if that is one of ``kinds``. Otherwise return ``None``."""
        kind = self._token.kind
        if kind not in kinds:
            return None
        self._at += 1
        return kind

    def _error(self, cause: str) -> ValueError:
        """Return an error at the next token."""
        return self._text.error(self._token.start, cause)

    def _expect(self, kind: str) -> None:
        """Consume the next token, which must be of this kind."""
        if not self._take(kind):
            raise self._error(f"expected {kind!r}")

    def _open(self, opening: str) -> None:
        """Consume an opening bracket."""
        self._expect(opening)
        self._depth += 1
        limits.check(self._depth, limits.NESTING, "the depth of parentheses")

    def _close(self, opening: str) -> None:
        """Consume the bracket that closes ``opening``."""
        self._expect(CLOSING[opening])
        self._depth -= 1

    def _sum(self) -> Polynomial:
        """Read a sum. The sign before each term is read as part of that term."""
        summands = [self._term()]
        held = summands[0].number_of_terms()
        while self._token.kind in ("+", "-"):
            summands.append(self._term())
            held += summands[-1].number_of_terms()
            limits.check_terms(held, self._space.size, "terms in a sum")
        return sum_of(summands)

    def _term(self) -> Polynomial:
        """Read a product, in which the sign of multiplication may be left out."""
        value = self._signed()
        while True:
            token = self._token
            if self._take("*"):
                value = product(value, self._signed())
            elif self._take("/"):
                value = self._divide(value, self._signed())
            elif token.gap in ("\n", "\t") and token.kind in (*STARTS_FACTOR, "number"):
                raise self._error(AMBIGUOUS_GAP)
            elif token.kind in STARTS_FACTOR:
                value = product(value, self._factor())
            else:
                return value

    def _divide(self, numerator: Polynomial, denominator: Polynomial) -> Polynomial:
        """Divide by a constant."""
        if not denominator or not denominator.is_constant():
            raise self._error("a polynomial can be divided only by a number other than zero")
        return numerator * ~denominator.constant_coefficient()

    def _signed(self) -> Polynomial:
        """Read a factor after no more than two signs."""
        negative = self._take("+", "-") == "-"
        if not negative:
            negative = self._take("+", "-") == "-"
        elif self._token.kind == "-" and self._token.gap:
            # This is "a - -b". Two minus signs that touch start a comment in Macaulay2.
            self._at += 1
            negative = False
        value = self._factor()
        return -value if negative else value

    def _factor(self) -> Polynomial:
        """Read a power. In a run of letters such as ``ab^2``, the exponent belongs to the last."""
        token = self._token
        if self._take("name"):
            *others, base = (z if k == 1 else power(z, k) for z, k in self._meanings[token.value])
            if len(others) > 1 and self._token.kind == "(":  # three letters or more, as in det(
                raise self._text.error(
                    token.start,
                    "it is ambiguous whether this is a function or a product of letters; "
                    "functions are not read, so put * before the parenthesis",
                )
        else:
            others, base = [], self._atom()
        if self._take("^"):
            base = power(base, self._exponent())
        return reduce(product, others, base)

    def _exponent(self) -> int:
        """Read a whole number, which may stand in brackets."""
        opening = self._take("{", "(")
        exponent = self._token.value
        if not self._take("number"):
            raise self._error("an exponent must be a non-negative integer")
        if opening:
            self._expect(CLOSING[opening])
        if self._token.kind == "^":
            raise self._error("a tower a^b^c is ambiguous; write (a^b)^c, or work out b^c")
        return exponent

    def _atom(self) -> Polynomial:
        """Read a number, a fraction, a sum in brackets or a determinant."""
        token = self._token
        if self._take("number"):
            return self._space.ring(token.value)
        if self._take("frac"):
            return self._divide(self._group("{"), self._group("{"))
        if token.kind in ("(", "{"):
            return self._group(token.kind)
        if self._take("det", "|"):
            closing = "|" if token.kind == "|" else CLOSING.get(self._take("(", "[") or "")
            value = self._determinant(self._rows())
            if closing:
                self._expect(closing)
            return value
        raise self._error("expected a number, a variable or a parenthesis")

    def _group(self, opening: str) -> Polynomial:
        """Read a sum in brackets."""
        self._open(opening)
        value = self._sum()
        self._close(opening)
        return value

    def _rows(self) -> list[list[Polynomial]]:
        """Read a square matrix in TeX."""
        start = self._token.start
        if self._token.kind != "matrix":
            raise self._error(
                r"expected a matrix environment, since a bar or \det starts a determinant"
            )
        self._open("matrix")
        rows = [[self._sum()]]
        while separator := self._take("&", "\\\\"):
            if separator != "&":
                rows.append([])
            rows[-1].append(self._sum())
        self._close("matrix")
        if any(len(row) != len(rows) for row in rows):
            raise self._text.error(
                start, "a determinant needs as many entries in each row as it has rows"
            )
        return rows

    def _determinant(self, rows: Sequence[Sequence[Polynomial]]) -> Polynomial:
        """Return the determinant by Laplace expansion, checking the limit on terms after each product."""
        size = self._space.size
        check_generic_minors([(len(rows),) * 3], size)
        minors: dict[tuple[int, ...], Polynomial] = {(): self._space.ring.one()}
        held = 0
        for i, row in enumerate(rows):
            for columns in combinations(range(len(rows)), i + 1):
                terms = []
                for k, j in enumerate(columns):
                    term = product(row[j], minors[columns[:k] + columns[k + 1 :]])
                    terms.append(-term if (i + k) % 2 else term)
                    held += term.number_of_terms()
                    limits.check_terms(held, size, "terms in a determinant")
                minors[columns] = sum_of(terms)
        return minors[tuple(range(len(rows)))]
