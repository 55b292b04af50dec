"""Cutting users' text into tokens. It may come from a computer algebra system or from a paper."""

from __future__ import annotations

import re
from collections.abc import Collection
from typing import Any, NamedTuple

from ..rings.positions import Position
from ..support import limits
from ..support.limits import NUMBER_DIGITS, TEXT_LENGTH
from .lines import plain_text
from .wrappers import BLANK, LABEL, Label, unwrap

CLOSING = {"(": ")", "{": "}", "[": "]", "<": ">", "matrix": "end of matrix"}
SEPARATORS = (",", ";", "&", "\\\\")
STARTS_FACTOR = ("name", "(", "{", "frac", "det", "|")
ENDS_FACTOR = ("name", "number", "|", *CLOSING.values())
_OPERATORS = ("+", "-", "*", "/", "^", "=")

_SYMBOL = re.compile(
    r"\[[0-9]+\]:|\*\*|==?|//|\\\\(?:\[[0-9.]+[a-z]{2}\])?|\\[{}]|[-+*/^(){}\[\]<>,;&|•]"
    r"|\\(?:cdot(?!s)|times|[lr]angle|[dt]?frac)(?![A-Za-z]{2})|\\(?:det|[lr]?vert|item)(?![A-Za-z])"
    r"|\\(?:operatorname|mathrm)\{det\}|(?:\\text\{\s*and\s*\}|(?<=\s)and(?=\s))"
)
_MEANINGS = {
    **dict.fromkeys((r"\cdot", r"\times"), "*"),
    **dict.fromkeys((r"\frac", r"\dfrac", r"\tfrac"), "frac"),
    **dict.fromkeys((r"\det", r"\operatorname{det}", r"\mathrm{det}"), "det"),
    **dict.fromkeys((r"\vert", r"\lvert", r"\rvert"), "|"),
    **{r"\langle": "<", r"\rangle": ">", r"\{": "{", r"\}": "}", "**": "^", "//": "/"},
    "==": "=",
}
_ENVIRONMENT = re.compile(
    r"\\(?P<edge>begin|end)\{(?P<name>[pbv]?(?:small)?matrix|array)\}"
    r"(?:(?<=begin\{array\})\{(?P<columns>\*\{[0-9]+\}\{[lcr]\}|[lcr]+)\})?"
)
_BLANKS = re.compile(f"(?:{BLANK})+")
_BREAK = re.compile(r'[\n$"`]|quad|\\[\[\]()]')
_SPACE = re.compile(r"[\s~]|\\[;:]")
_LABEL = re.compile(rf"(?P<declared>poly\s+)?{LABEL}")
_SINGULARS_LABEL = re.compile(r"\w+\[[0-9]+\]")

_RING_DECLARATION = re.compile(r"ring \w+ ?=|\.\.(?!\.)")  # in Singular, and in Macaulay2

_NUMBER = re.compile(r"[0-9]+")
_GROUPED = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}(?![0-9])")
_SHORT_FRACTION = re.compile(r"\s*([0-9])\s*([0-9])")  # as in \frac12

_WORD = re.compile(r"[A-Za-z][A-Za-z0-9_]{0,200}")
_LETTERS = re.compile(r"([A-Za-z]+)(?:\^(?:([0-9]{1,9})|\{\s*([0-9]{1,9})\s*\})(?=_))?")
_I = r"\s*([0-9]{1,9})\s*"
_INDICES = re.compile(
    rf"_?\({_I},{_I}\)|_\{{{_I},{_I}\}}|_\{{\({_I},{_I}\)\}}|_?\[{_I},{_I}\]|\[\[{_I},{_I}\]\]"
    rf"|\({_I}\)\({_I}\)|\[{_I}\]\[{_I}\]"
    r"|_\{\s*([0-9]{1,9})(?:\s|\\,)+([0-9]{1,9})\s*\}|_?([0-9]{1,9})_([0-9]{1,9})(?![0-9_])"
    rf"|_?\({_I}\)|\[{_I}\]|_\{{{_I}\}}|_?([0-9]{{1,9}})(?![0-9_])"
)
_SUBSCRIPT = re.compile(rf"Subscript\[\s*([A-Za-z]+)\s*,{_I}(?:,{_I})?\]")


class Name(NamedTuple):
    """A variable as it was written: some letters, and the digits of no more than two indices."""

    written: str
    letters: str
    indices: tuple[str, ...] = ()

    @property
    def is_joined(self) -> bool:
        """
        Whether the name has one run of digits that may be a row and a column, as ``z12`` has and ``z(12)`` has not.
        """
        is_bracketed = self.written[-1] in ")]" and not self.written.startswith("Subscript[")
        return len(self.indices) == 1 and len(self.indices[0]) > 1 and not is_bracketed

    @property
    def position(self) -> Position | None:
        """The letters, row and column of the name, or ``None`` if it does not have two indices."""
        indices = tuple(self.indices[0]) if self.is_joined else self.indices
        return (self.letters, int(indices[0]), int(indices[1])) if len(indices) == 2 else None

    @property
    def number(self) -> tuple[str, int] | None:
        """The letters and the index of the name, read as having one index, or ``None``."""
        return (self.letters, int(self.indices[0])) if len(self.indices) == 1 else None


class Token(NamedTuple):
    """
    A number, a name or a symbol, at the offset ``start`` in the text.

    ``kind`` is ``'number'``, ``'name'``, ``'end'`` or the symbol itself. ``gap`` describes the blanks before the token.
    It is empty, one space, two spaces (for two or more), a tab, or a newline (for any line break, TeX's included).
    """

    kind: str
    value: Any
    start: int
    gap: str


class Text:
    """
    A user's text and its tokens, without comments, wrappers and labels. Each word in ``names`` is read as one variable,
    even if it looks like a product or has no indices.
    """

    def __init__(self, text: str, names: Collection[str] = (), is_file: bool = False) -> None:
        limits.check(len(text), TEXT_LENGTH, "the length of the text")
        self.text = plain_text(text).rstrip()
        self.is_file = is_file
        self._known = set(names)
        self._left_sides: set[int] = set()
        self._tokenize()

    def read_as_left_sides(self, starts: set[int]) -> None:
        """Tokenize the text again, reading the labels at the offsets ``starts`` as left sides of equations."""
        if starts:
            self._left_sides |= starts
            self._tokenize()

    def _tokenize(self) -> None:
        """Remove the wrappers, and find the tokens, the labels and the names of the rest."""
        contents = unwrap(self.text, self._left_sides)
        start, self._stop, self.holds, self.facts, self.labels, self.skipped_names = contents
        self.declared = declared_names(self.facts.get("variables", ""))
        self._known.update(self.declared)
        self.tokens: list[Token] = []
        self._gap = ""
        self._in_matrix: list[bool] = []  # for each open environment, whether it has entries
        while start < self._stop:
            start = self._read(start)
        self.tokens.append(Token("end", None, self._stop, ""))
        self.kinds = {token.kind for token in self.tokens}
        self.names = {
            token.value: token.start for token in self.tokens[::-1] if token.kind == "name"
        }

    def is_empty(self) -> bool:
        """Return whether there is nothing but blanks and comments."""
        return len(self.tokens) == 1 and not self.labels and self.holds <= {"", "lines"}

    def place(self, start: int) -> str:
        """Return a phrase that quotes the text at ``start``."""
        quoted = f"at {self.text[start : start + 24]!r}" if start < self._stop else "at the end"
        line = self.text.count("\n", 0, start) + 1
        return f"{quoted} (line {line})"

    def error(self, start: int, cause: str) -> ValueError:
        """Return an error that quotes the text at ``start``."""
        return ValueError(f"cannot read the text {self.place(start)}: {cause}")

    def _add(self, kind: str, start: int, value: Any = None) -> None:
        """Append a token."""
        self.tokens.append(Token(kind, value, start, self._gap))
        self._gap = ""

    def _previous(self) -> str:
        """Return the kind of the last token. The text starts as if after a comma."""
        return self.tokens[-1].kind if self.tokens else ","

    def _separate(self, start: int) -> None:
        """Append a comma, unless the last token is a separator or an opening bracket."""
        if self._previous() not in (*SEPARATORS, *CLOSING):
            self._add(",", start)

    def _read(self, at: int) -> int:
        """Read the token, label or blanks at the offset ``at``, and return the offset after it."""
        text, stop = self.text, self._stop
        if match := _BLANKS.match(text, at, stop):
            self._gap = self._gap if self._gap == "\n" else _gap_of(match[0])
            return match.end()
        if match := _SYMBOL.match(text, at, stop):
            return self._read_symbol(match)
        if match := _NUMBER.match(text, at, stop):
            return self._read_number(match)
        if match := self._label_at(at):
            self._separate(at)
            if match["declared"]:
                self.skipped_names.append(match["label"])
            else:
                self.labels.append(Label(match["label"], at, len(self.tokens)))
            return match.end()
        if _RING_DECLARATION.match(text, at, stop):
            raise self.error(at, "this seems to declare a ring; give the generators alone")
        if match := _WORD.match(text, at, stop):
            return self._read_name(match)
        if match := _ENVIRONMENT.match(text, at, stop):
            return self._read_environment(match)
        raise self.error(at, _why_meaningless(text[at : at + 24]))

    def _label_at(self, at: int) -> re.Match[str] | None:
        """Match a label and its equals sign at the offset ``at``, if a new generator can start there."""
        previous = self._previous()
        if previous in _OPERATORS or at in self._left_sides:
            return None
        if previous in SEPARATORS or self._gap in ("\n", "\t"):
            return _LABEL.match(self.text, at, self._stop)
        match = _LABEL.match(self.text, at, self._stop) if self._gap else None
        return match if match and _SINGULARS_LABEL.fullmatch(match["label"]) else None

    def _read_symbol(self, match: re.Match[str]) -> int:
        """Read an operator, a bracket or a separator."""
        at, symbol = match.start(), match[0]
        kind = "\\\\" if symbol.startswith("\\\\") else _MEANINGS.get(symbol, symbol)
        if kind in ("•", r"\item") or "and" in kind or kind.endswith(":"):
            self._separate(at)
        elif kind in ("&", "\\\\") and (not any(self._in_matrix[-1:]) or self._previous() == ","):
            self._gap = "\n"  # outside a matrix, these only arrange the lines
        elif kind == "frac" and (digits := _SHORT_FRACTION.match(self.text, match.end())):
            self._add(kind, at)
            for digit in digits.groups():
                for part, value in (("{", None), ("number", int(digit)), ("}", None)):
                    self._add(part, at, value)
            return digits.end()
        else:
            self._add(kind, at)
        return match.end()

    def _read_number(self, match: re.Match[str]) -> int:
        """Read a whole number."""
        at = match.start()
        if self.text.startswith(".", match.end(), self._stop):
            raise self.error(at, "decimals are inexact; write a fraction such as 1/2")
        if _GROUPED.match(self.text, at) and self._previous() not in ("^", "*", "+", "-", "/"):
            raise self.error(
                at,
                "this comma is ambiguous, as it may group digits or end a generator; "
                "write the number without it, or put a space after it",
            )
        if len(match[0]) > NUMBER_DIGITS:
            raise self.error(at, f"a number's length is past the limit of {NUMBER_DIGITS:,} digits")
        self._add("number", at, int(match[0]))
        return match.end()

    def _read_name(self, word: re.Match[str]) -> int:
        """Read a variable, and the exponent that TeX allows before its indices."""
        at = word.start()
        if word[0] in self._known:
            self._add("name", at, Name(word[0], word[0]))
            return word.end()
        name, exponent, end = _name_at(self.text, at, self._stop)
        self._add("name", at, name)
        if exponent:
            self._add("^", at)
            self._add("number", at, int(exponent))
        return end

    def _read_environment(self, match: re.Match[str]) -> int:
        """Read the start or the end of a matrix, or of an array that only aligns lines."""
        at = match.start()
        if match["edge"] == "begin":
            columns = set(match["columns"] or "c") & set("lcr")
            only_aligns = "l" in columns and self._previous() not in ("|", "det", "(")
            self._in_matrix.append(not only_aligns)
            if match["name"].startswith("v"):
                self._add("det", at)
            if not only_aligns:
                self._add("matrix", at)
        elif not self._in_matrix:
            raise self.error(at, "this environment was never begun")
        elif self._in_matrix.pop():
            if self._previous() == "\\\\":
                self.tokens.pop()
            self._add("end of matrix", at)
        return match.end()


def _name_at(text: str, at: int, stop: int) -> tuple[Name, str | None, int]:
    """Return the name at the offset ``at``, the exponent if it precedes the indices, and the offset after the name."""
    if match := _SUBSCRIPT.match(text, at, stop):
        return Name(match[0], match[1], tuple(filter(None, match.groups()[1:]))), None, match.end()
    letters = _LETTERS.match(text, at, stop)
    assert letters
    indices = _INDICES.match(text, letters.end(), stop)
    end = (indices or letters).end()
    digits = tuple(filter(None, indices.groups())) if indices else ()
    return Name(text[at:end], letters[1], digits), letters[2] or letters[3], end


def whole_name(written: str) -> Name | None:
    """Return ``written`` as the name of one variable, or ``None`` if it is anything else."""
    name = _name_at(written, 0, len(written))[0] if _WORD.match(written) else None
    return name if name and name.written == written else None


def declared_names(listed: str) -> tuple[str, ...]:
    """Return the variables in a list such as ``x(1)(1), x(1)(2)`` under names that Sage accepts."""
    names = []
    # A comma within brackets stands between two indices.
    for written in filter(None, map(str.strip, re.split(r",(?![\s0-9]*[)\]}])", listed))):
        if not written.isidentifier():
            name = whole_name(written)
            if name is None:
                raise ValueError(f"{written[:40]!r} is not the name of a variable")
            is_short = all(len(index) == 1 for index in name.indices)
            written = name.letters + ("" if is_short else "_").join(name.indices)
        names.append(written)
    limits.check(len(names), limits.VARIABLES, "the number of variables")
    return tuple(names)


def _gap_of(blanks: str) -> str:
    """Return the ``gap`` of a token that follows ``blanks``. TeX's thin space joins factors, so it is no gap."""
    if blanks == " ":
        return blanks
    if _BREAK.search(blanks):
        return "\n"
    return "\t" if "\t" in blanks else " " * min(2, len(_SPACE.findall(blanks)))


def _why_meaningless(rest: str) -> str:
    """Return the explanation for text that starts with no valid token."""
    if re.match(r"\.\.\.|…|\\[lc]?dots", rest):
        return "the dots leave something out; write out every generator and every term"
    if re.match(r"\.[a-z][a-z0-9]{1,3}$", rest):
        return "a string is read as generators; to read a file, pass a pathlib.Path"
    if command := re.match(r"\\[A-Za-z]+", rest):
        return f"the command {command[0]} has no meaning in a polynomial"
    if re.match("!=|[≠≤≥]", rest):
        return "an inequality does not define an ideal; give equations or polynomials"
    shown = "NUL" if rest[0] == "\0" else repr(rest[0])
    return f"the character {shown} has no meaning in a polynomial"
