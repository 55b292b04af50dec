"""Polynomials from tokens, by recursive descent. Nothing is evaluated as code."""

from __future__ import annotations

from typing import Any

from ..algebra.polynomials import Polynomial
from ..algebra.positions import position_of
from ..algebra.products import power, product, sum_of
from ..algebra.spaces import Space
from ..support import limits
from .tokens import Text, Token

_CLOSING = {"(": ")", "{": "}", "[": "]", "<": ">"}
_STARTS_FACTOR = ("position", "name", "(", "{", "frac")


def parse(text: Text, space: Space) -> list[Polynomial]:
    """Return the polynomials of ``text``: one, or a list with commas, which may be wrapped as an ideal."""
    return _Parser(text, space).generators()


class _Parser:
    def __init__(self, text: Text, space: Space) -> None:
        self.text, self.space = text, space
        self.tokens = list(text.tokens)
        self.at = self.depth = 0
        self.variables: dict[Any, Polynomial] = dict(zip(space.names, space.ring.gens()))
        self.variables.update({position_of(name): z for name, z in self.variables.items()})
        if space.field.degree() > 1:
            self.variables.setdefault(space.field.variable_name(), space.ring(space.field.gen()))
        self.delimited = any(token.kind in (",", ";") for token in self.tokens)

    @property
    def token(self) -> Token:
        return self.tokens[self.at]

    def take(self, *kinds: str) -> str | None:
        kind = self.token.kind
        if kind not in kinds:
            return None
        self.at += 1
        return kind

    def fail(self, cause: str) -> ValueError:
        return self.text.error(self.token.start, cause)

    def expect(self, kind: str) -> None:
        if not self.take(kind):
            raise self.fail(
                "expected an operator or a comma" if kind == "end" else f"expected {kind!r}"
            )

    def closing_of_first(self) -> int:
        """Return the place of the bracket that closes the one with which the tokens start, or 0."""
        depth = 0
        for place, token in enumerate(self.tokens):
            depth += (token.kind in _CLOSING) - (token.kind in _CLOSING.values())
            if depth <= 0:
                return place if _CLOSING.get(self.tokens[0].kind) == token.kind else 0
        return 0

    def unwrap(self) -> None:
        """Drop a final semicolon, the word ``ideal``, and up to two pairs of brackets around the whole text."""
        tokens, heading = self.tokens, self.text.heading
        if len(tokens) > 1 and tokens[-2].kind == ";":
            del tokens[-2]
        is_ideal = tokens[0].value == "ideal"
        if is_ideal:
            del tokens[0]
        end = self.closing_of_first()
        is_sum = [token.kind for token in tokens[end + 1 : end + 3]] == ["+", "("]
        is_named = heading and "ideal" not in heading and "poly" not in heading
        if 0 < end < len(tokens) - 2 and (is_ideal or (is_named and is_sum)):
            self.at = end
            raise self.fail(
                "it is ambiguous whether this ends an ideal; give one list of generators"
            )
        for _ in range(2):
            if len(tokens) < 3 or self.closing_of_first() != len(tokens) - 2:
                return
            if tokens[0].kind == "[" and not self.delimited and len(tokens) > 3:
                # This may be a row of a matrix, in which spaces separate the entries.
                tokens[:] = [
                    token._replace(after_break=self.text.text[token.start - 1].isspace())
                    for token in tokens
                ]
            else:
                self.delimited = True
            del tokens[-2], tokens[0]

    def generators(self) -> list[Polynomial]:
        self.unwrap()
        if self.token.kind == "end" and self.delimited:
            return []
        found = [self.sum()]
        while self.take(","):
            found.append(self.sum())
        self.expect("end")
        return found

    def sum(self) -> Polynomial:
        summands = [self.term()]
        held = len(summands[0].coefficients())
        while self.token.kind in ("+", "-"):
            sign, following = self.token, self.tokens[self.at + 1]
            glued = sign.kind == "-" and following.start == sign.start + 1
            if sign.after_break and glued and not (self.delimited or self.depth):
                raise self.fail(
                    "it is ambiguous whether this sign starts a new generator; "
                    "separate generators with commas, or put a space after the minus sign to continue"
                )
            summands.append(self.term())
            held += summands[-1].number_of_terms()
            limits.check_terms(held, self.space.size, "terms in a sum")
        return sum_of(summands)

    def term(self) -> Polynomial:
        value = self.signed()
        while True:
            if self.take("*"):
                value = product(value, self.signed())
            elif self.take("/"):
                value = self.divide(value, self.signed())
            elif self.token.after_break and self.token.kind in (*_STARTS_FACTOR, "number"):
                raise self.fail(
                    "this gap is ambiguous; put a comma between generators, or * between factors"
                )
            elif self.token.kind in _STARTS_FACTOR:
                value = product(value, self.factor())
            else:
                return value

    def divide(self, numerator: Polynomial, denominator: Polynomial) -> Polynomial:
        if not denominator or not denominator.is_constant():
            raise self.fail("a polynomial can be divided only by a number other than zero")
        return numerator * ~denominator.constant_coefficient()

    def signed(self) -> Polynomial:
        negative = self.take("+", "-") == "-"
        if self.token.kind in ("+", "-") and not negative:
            negative = self.take("+", "-") == "-"
        elif self.token.kind == "-" and self.token.start > self.tokens[self.at - 1].start + 1:
            self.at, negative = (
                self.at + 1,
                False,
            )  # "a - -b"; two signs that touch start a comment in Macaulay2
        value = self.factor()
        return -value if negative else value

    def factor(self) -> Polynomial:
        base = self.atom()
        if not self.take("^"):
            return base
        opening = self.take("{", "(")
        exponent = self.token.value
        if not self.take("number"):
            raise self.fail("an exponent must be a non-negative integer")
        if opening:
            self.expect(_CLOSING[opening])
        if self.token.kind == "^":
            raise self.fail("a tower of exponents is ambiguous; use parentheses")
        return power(base, exponent)

    def atom(self) -> Polynomial:
        token = self.token
        if self.take("number"):
            return self.space.ring(token.value)
        if token.kind in ("name", "position"):
            if token.value not in self.variables:
                raise self.fail(
                    f"this is not one of the variables {self.space.names[0]}, ..., {self.space.names[-1]}"
                )
            self.at += 1
            return self.variables[token.value]
        if self.take("frac"):
            return self.divide(self.group("{"), self.group("{"))
        if token.kind in ("(", "{"):
            return self.group(token.kind)
        raise self.fail("expected a number, a variable or a parenthesis")

    def group(self, opening: str) -> Polynomial:
        self.expect(opening)
        self.depth += 1
        limits.check(self.depth, limits.NESTING, "the depth of parentheses")
        value = self.sum()
        self.depth -= 1
        self.expect(_CLOSING[opening])
        return value
