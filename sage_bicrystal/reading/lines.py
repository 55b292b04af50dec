"""Undoing what editors and terminals do to text: special characters, comments, wrapped lines and bullets."""

from __future__ import annotations

import re
from collections.abc import Sequence

from .notices import tell

_PLAIN = {
    **dict.fromkeys(map(ord, "\u2212\u2010\u2011\u2012\u2013"), "-"),
    **dict.fromkeys(map(ord, "\u00b7\u22c5\u00d7\u2217"), "*"),
    **dict.fromkeys(map(ord, "\u27e8\u3008\u2329"), "<"),
    **dict.fromkeys(map(ord, "\u27e9\u3009\u232a"), ">"),
    **dict.fromkeys(map(ord, "\u25e6\u2023\u25aa\u25cf"), "•"),
    **dict.fromkeys(map(ord, "\u201c\u201d"), '"'),
    **dict.fromkeys(map(ord, "\ufeff\u200b"), " "),
    **dict.fromkeys(map(ord, "\r\v\f\x85\u2028\u2029"), "\n"),
}
_RAISED, _LOWERED = "⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉"
_DIGITS = str.maketrans(_RAISED + _LOWERED, "0123456789" * 2)
_SCRIPT = re.compile(f"([{_RAISED}]+)|[{_LOWERED}]+(?:,[{_LOWERED}]+)?")

# The marks --, // and % could be operators. They start a comment where no operator can stand, or before a word.
_COMMENT = re.compile(
    r"""  \#.*
        | (?: ^ | (?<=[,;]) ) [ \t]* (?: -- | // | % ) .*
        | (?P<infix> -- | (?<![0-9])// | % ) (?= .{0,80}? (?<![\w\\]) [A-Za-z]{3,} (?![\w(\[{*^]) ) .*
        | % $
        | /\* (?s:.*?) (?: \*/ | (?P<open>\Z) )
        | \(\* (?s:.*?) (?: \*\) | (?P<opened>\Z) )
    """,
    re.VERBOSE | re.MULTILINE,
)
# Comments that may be part of a polynomial: a double minus sign that touches anything but prose,
# or a mark that stands between a term and a variable with indices or a divisor.
_DOUBLE_MINUS = re.compile(r"\s*--(?!--|\s|$|[A-Za-z]{3,} \w)")
_OPERAND = re.compile(r"(?:--|//|%)[\s(]*(?:[0-9/]+[ *]?)?[A-Za-z]{1,2}[_({\[]*[0-9]|// ?[0-9]")

_OUTPUT = re.compile(r"^ *o[0-9]+ = ", re.MULTILINE)
# Macaulay2 prints the input before an output and its type after it, with a matrix's exponents on a line above.
_PROMPT = re.compile(r"^(?:[ 0-9]*\n(?= *o[0-9]+ : Matrix))? *[io][0-9]+ :.*", re.MULTILINE)
_PRINTED = re.compile(r"\$|\\texttt|(?:ideal|monomialIdeal|matrix|map)\b|\{")
_RULE = re.compile(r" +(?:-{20,}|\+-+\+) *")
_ROW = re.compile(r" \| *$")
_SCRIPTS = re.compile(r" +[0-9][0-9, ]*")
# A line of this length with no space was probably cut by a terminal, since terminals are at least this wide.
_FULL_LINE = 50

_BULLETS = (r"\*", r"[0-9]{1,4}[.)]", r"\([0-9]{1,4}\)")
_SIGN = re.compile(r"\s*[-+]\s")


def plain_text(text: str) -> str:
    """Return ``text`` in plain characters, without comments, and with the lines that a terminal cut joined again."""
    text = text.replace("\r\n", "\n").translate(_PLAIN)
    text = _SCRIPT.sub(lambda run: f"{'^' if run[1] else '_'}{{{run[0].translate(_DIGITS)}}}", text)
    if "\n" not in text:
        return _COMMENT.sub(_comment_removed, text)
    if _OUTPUT.search(text):
        text = _PROMPT.sub(_comment_removed, text)
    _refuse_two_dimensions(text.split("\n"))
    lines = _rejoined(_COMMENT.sub(_comment_removed, text).split("\n"))
    return "\n".join(_with_plain_bullets(lines, separate=False))


def _comment_removed(comment: re.Match[str]) -> str:
    """
    Return the line ends of a comment, which replace it so that errors still give the right line number. Warn if the
    comment could be part of a polynomial.
    """
    if comment.lastgroup in ("open", "opened"):
        raise ValueError(f"the comment that starts with {comment[0][:24]!r} is never closed")
    if _DOUBLE_MINUS.match(comment[0]) or (comment.lastgroup and _OPERAND.match(comment[0])):
        tell(
            f"{comment[0].strip()[:24]!r} is read as a comment and left out, but it may be part of a polynomial; "
            "start a comment with #, and write + for two minus signs"
        )
    return "\n" * comment[0].count("\n")


def _refuse_two_dimensions(lines: Sequence[str]) -> None:
    """Raise an error for Macaulay2's output that has indices and exponents on their own lines, or several rows."""
    for k, line in enumerate(lines):
        neighbours = [*lines[max(k - 1, 0) : k], *lines[k + 1 : k + 2]]
        is_row = k > 0 and _ROW.search(line) and _ROW.search(lines[k - 1])
        if is_row or _RULE.fullmatch(line) or _is_line_of_indices(line, neighbours):
            raise ValueError(
                f"line {k + 1} belongs to two-dimensional output, which cannot be read safely; "
                "in Macaulay2, paste the output of toString"
            )


def _is_line_of_indices(line: str, neighbours: Sequence[str]) -> bool:
    """Return whether a line has only numbers, one of them just above or below the space after a name."""
    return bool(_SCRIPTS.fullmatch(line)) and any(
        re.fullmatch(r"[\w)] ?", other[number.start() - 1 : number.start() + 1])
        for number in re.finditer("[0-9]+", line)
        for other in neighbours
    )


def _rejoined(lines: list[str]) -> list[str]:
    """Join the lines of one output of Macaulay2, which cuts them at any character, even within a name."""
    filled = [line.rstrip() for line in lines if line.strip()]
    if len(filled) < 2:
        return lines
    label = _OUTPUT.match(filled[0])
    pieces = [filled[0][label.end() if label else 0 :].strip(), *map(str.strip, filled[1:])]
    is_printed = label or (_PRINTED.match(pieces[0]) and len(pieces[0]) >= _FULL_LINE)
    # Printed output has spaces only after commas and after its first words, and it has no equals sign.
    # Other text was broken into lines by hand.
    if not is_printed or re.search(r"(?<![,a-z])\s|=", "".join(pieces)):
        return lines
    is_tex = "\\" in pieces[0]
    joined = pieces[:1]
    for before, piece in zip(pieces, pieces[1:]):
        # Only TeX sets two factors side by side, so elsewhere such a break may stand for a missing comma.
        is_gap = not is_tex and before[-1] in "0123456789)]}" and piece[0].isalpha()
        joined.append("\n" * is_gap + piece)
    return [(label[0] if label else "") + "".join(joined)]


def texts_of(lines: Sequence[str]) -> list[str]:
    """
    Return a list of strings with their bullets normalised. If a string leaves a bracket open or starts an output of
    Macaulay2, the strings are the lines of one text, and that one text is returned.
    """
    if any(_OUTPUT.match(line) or _opens_bracket(line) for line in lines):
        return ["\n".join(line.rstrip("\r\n") for line in lines)]
    _refuse_two_dimensions([line.rstrip("\r\n") for line in lines])
    return _with_plain_bullets(lines, separate=True)


def _opens_bracket(line: str) -> bool:
    """Return whether a line leaves a bracket open outside its comment."""
    if sum(map(line.count, "([{<⟨")) == sum(map(line.count, ")]}>⟩")):
        return False
    code = _COMMENT.sub("", line)
    return sum(map(code.count, "([{<⟨")) > sum(map(code.count, ")]}>⟩"))


def _with_plain_bullets(lines: Sequence[str], separate: bool) -> list[str]:
    """Write the bullets of a list as ``•``. ``separate`` says that each line is known to end a generator."""
    filled = [line for line in lines if line.strip()]
    if filled and filled[0].rstrip().endswith(("=", ":")):
        del filled[0]
    if not filled:
        return list(lines)
    if _SIGN.match(filled[0]):
        _check_leading_signs(filled, separate)
    for pattern in _BULLETS:
        bullet = re.compile(rf"\s*{pattern}\s")
        # One line alone that starts with "(2) " has a coefficient there.
        if bullet.match(filled[0]) and sum(bool(bullet.match(line)) for line in filled) > 1:
            return [bullet.sub("• ", line, 1) if bullet.match(line) else line for line in lines]
    return list(lines)


def _check_leading_signs(lines: Sequence[str], separate: bool) -> None:
    """
    Warn, or raise an error, if all lines start with the same sign and a space, since the signs may be bullets. A line
    that is indented further continues the line above, and is not counted.
    """
    sign = lines[0].lstrip()[0]
    marked: list[int] = []  # the indentation of each line with that sign
    others: list[int] = []
    for line in lines:
        is_marked = _SIGN.match(line) and line.lstrip()[0] == sign
        (marked if is_marked else others).append(len(line) - len(line.lstrip()))
    if len(marked) < 2 or any(indent <= marked[-1] for indent in others):
        return
    if not separate and not any(line.rstrip().endswith((",", ";")) for line in lines[:-1]):
        raise ValueError(
            f"it is ambiguous whether the lines that start with '{sign} ' are a list of generators with bullets, or "
            "the terms of one polynomial; replace the bullets by commas, or write the polynomial on one line"
        )
    if sign == "-":
        tell(
            "every generator starts with '- ', which is read as the sign of its first term, and not as a bullet; "
            "delete the bullets, or else the space after each sign"
        )
