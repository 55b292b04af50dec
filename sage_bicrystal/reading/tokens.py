"""Cutting users' text into tokens. It may come from Sage, Macaulay2, Singular or LaTeX."""

from __future__ import annotations

import re
from collections.abc import Collection
from typing import Any, NamedTuple

from .names import ambiguous_name

_PLAIN = {
    **dict.fromkeys(map(ord, "\u2212\u2010\u2011\u2012\u2013"), "-"),
    **dict.fromkeys(map(ord, "\u00b7\u22c5\u00d7\u2217"), "*"),
    **dict.fromkeys(map(ord, "\u27e8\u3008\u2329"), "<"),
    **dict.fromkeys(map(ord, "\u27e9\u3009\u232a"), ">"),
    **dict.fromkeys(map(ord, "\ufeff\u200b"), " "),
    **dict.fromkeys(map(ord, "\r\v\f\x85\u2028\u2029"), "\n"),
}
_RAISED, _LOWERED = "⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉"
_DIGITS = str.maketrans(_RAISED + _LOWERED, "0123456789" * 2)
_COMMANDS = {
    r"\cdot": "*",
    r"\times": "*",
    r"\langle": "<",
    r"\rangle": ">",
    r"\{": "{",
    r"\}": "}",
    "**": "^",
}

_INDEX = r"\s*([0-9]{1,9})\s*"
_TWO_INDICES = re.compile(
    rf"([A-Za-z]+)(?:_?\({_INDEX},{_INDEX}\)|_\{{{_INDEX},{_INDEX}\}}|_?\[{_INDEX},{_INDEX}\]|\({_INDEX}\)\({_INDEX}\)"
    r"|_\{\s*([0-9]{1,9})(?:\s|\\,)+([0-9]{1,9})\s*\}|_?([0-9]{1,9})_([0-9]{1,9})(?![0-9_]))"
)
_JOINED_INDICES = re.compile(r"([A-Za-z]+)(?:_\{\s*([0-9]{2,})\s*\}|_?([0-9]{2,})(?![0-9_]))")
_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]*")
_NUMBER = re.compile(r"[0-9]+")
_GROUPED = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}(?![0-9])")
_BLANK = re.compile(r"(?:[\s$]|\\(?:left|right|[bB]ig[lr]?|q?quad)(?![A-Za-z])|\\[,;! ])+")
_BREAK = re.compile(r"\n|\$|quad")
_SYMBOL = re.compile(
    r"\*\*|\\(?:cdot|times|[lr]angle|[dt]?frac)(?![A-Za-z]{2})|\\[{}]|[-+*/^(){}\[\]<>,;]"
)
# "ideal I =" and "I =" at the start, and the labels "I[2]=" that Singular prints before each generator.
_HEADING = re.compile(r"[\s$]*(?:(?:ideal|poly)\s+)?(?:[A-Za-z]+|o[0-9]+|[A-Z][0-9])\s*=|")
_LABEL = re.compile(r"[A-Za-z_]\w*\[([0-9]+)\]\s*=")
_LONGEST_NUMBER = 4000


class Token(NamedTuple):
    """``kind`` is ``'number'``, ``'position'``, ``'name'``, ``'end'`` or the symbol itself."""

    kind: str
    value: Any
    start: int
    after_break: bool


class Text:
    """The tokens of ``text``. A word in ``names`` is a variable, whatever it looks like."""

    def __init__(self, text: str, names: Collection[str]) -> None:
        text = re.sub(
            f"[{_RAISED}]+", lambda run: f"^{{{run[0].translate(_DIGITS)}}}", text.translate(_PLAIN)
        )
        self.text = re.sub(
            f"[{_LOWERED}]+(?:,[{_LOWERED}]+)?",
            lambda run: f"_{{{run[0].translate(_DIGITS)}}}",
            text,
        ).rstrip()
        self.names = names
        self.tokens: list[Token] = []
        heading = _HEADING.match(self.text)
        self.heading = heading[0] if heading else ""
        at = len(self.heading)
        while at < len(self.text):
            blank = _BLANK.match(self.text, at)
            start = blank.end() if blank else at
            if start == len(self.text):
                break
            kind, value, end = self._read(start)
            after_break = bool(_BREAK.search(self.text, at, start))
            if kind != "label" or self.tokens:
                self.tokens.append(
                    Token("," if kind == "label" else kind, value, start, after_break)
                )
            at = end
        self.tokens.append(Token("end", None, len(self.text), False))

    def error(self, start: int, cause: str) -> ValueError:
        """Return an error that quotes the text at ``start``."""
        place = f"at {self.text[start : start + 24]!r}" if start < len(self.text) else "at the end"
        line = self.text.count("\n", 0, start) + 1
        return ValueError(f"cannot read the text {place} (line {line}): {cause}")

    def _read(self, at: int) -> tuple[str, Any, int]:
        text = self.text
        if match := _SYMBOL.match(text, at):
            return (
                "frac" if match[0].endswith("frac") else _COMMANDS.get(match[0], match[0]),
                None,
                match.end(),
            )
        if match := _NUMBER.match(text, at):
            if text[match.end() : match.end() + 1] == ".":
                raise self.error(at, "decimals are inexact; write a fraction such as 1/2")
            if _GROUPED.match(text, at) and not text[:at].rstrip().endswith(
                ("^", "*", "+", "-", "/")
            ):
                raise self.error(at, "this comma is ambiguous; write a number without separators")
            if len(match[0]) > _LONGEST_NUMBER:
                raise self.error(
                    at, f"a number's length is past the limit of {_LONGEST_NUMBER:,} digits"
                )
            return "number", int(match[0]), match.end()
        if match := _LABEL.match(text, at):
            return "label", None, match.end()
        word = _NAME.match(text, at)
        if word and (word[0] in self.names or word[0] == "ideal"):
            return "name", word[0], word.end()
        if match := _TWO_INDICES.match(text, at):
            letter, i, j = (group for group in match.groups() if group)
            return "position", (letter, int(i), int(j)), match.end()
        if match := _JOINED_INDICES.match(text, at):
            digits = match[2] or match[3]
            if len(digits) > 2:
                raise ambiguous_name(match[0])
            return "position", (match[1], int(digits[0]), int(digits[1])), match.end()
        if word:
            raise self.error(
                at,
                "a variable needs two indices, as in z12, z_(1,2), z(1)(2) or z_{12}; "
                "for other names, pass polynomials of your own ring and a shape",
            )
        raise self.error(at, f"the character {text[at]!r} has no meaning in a polynomial")
