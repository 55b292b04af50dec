"""
Telling a label, as in ``f_1 = z11*z22``, from the left side of an equation, as in ``z11 = z22``.

The tokenizer first skips everything that has the form of a label. The variables that remain, in all the texts of one
call, then show which of the skipped names are variables too. Those are read again, as left sides. A name is dropped
with no message only if it can be neither a variable nor a function of the matrix.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from string import ascii_lowercase, ascii_uppercase

from .notices import tell
from .tokens import CLOSING, ENDS_FACTOR, SEPARATORS, STARTS_FACTOR, Text, Token, whole_name
from .wrappers import Label

_LEADING_WORD = re.compile(r"(?:\\item )?(?P<word>(?P<letters>[A-Za-z]*)\w*)")
_INDEXED_WORD = re.compile(r"([A-Za-z]+)_?[0-9]")
_HAS_INDEX = re.compile(r"[A-Za-z]+[_({\[\s]*[0-9]|[a-z]\^\W?[0-9]+\W?_")
_STARTS_POLYNOMIAL = re.compile(r"\\(?:[dt]?frac|langle)")
_IDEAL_NAME = re.compile(r"[IJ](?![A-Za-z])|\\math(?:cal|frak|scr)|_|o[0-9]+$")
_POLYNOMIAL_NAME = re.compile(r"[fgh](?:_?\{?[0-9]+\}?|\[[0-9]+\])?|(?![a-hk-z]\[)\w+\[[0-9]+\]")
_SINGULAR_OUTPUT = re.compile(r"\w+\[[0-9,]+\]=\S")
_FUNCTION = re.compile(
    r"[(^]|^\\(?!item)[A-Za-z]+[ {]|^\\?(?i:det|trace|tr|rank|rk|pf|perm?)(?![a-z])"
)

# What to do with a label: read it as a left side, drop it, drop it with a warning, or raise an error.
_SIDE, _DROP, _WARN, _REFUSE = range(4)


def settle_labels(texts: Sequence[Text], words: Collection[str], size: int) -> None:
    """
    Make each text read as equations those of its labels that are variables, and report the doubtful ones.

    ``words`` holds the variables of the ring, if it is known. Otherwise ``size`` is the number of entries of the
    stated shape, or 0.
    """
    if not any(text.labels or text.skipped_names for text in texts):
        return
    while True:  # a new left side adds variables, which can show that other labels are variables
        context = _Context(texts, words, size)
        verdicts = [context.verdicts(text) for text in texts]
        if not any(_SIDE in found.values() for found in verdicts):
            break
        for text, found in zip(texts, verdicts):
            text.read_as_left_sides({label.start for label in found if found[label] == _SIDE})
    doubtful: list[str] = []
    for text, found in zip(texts, verdicts):
        doubtful += filter(context.is_declared_variable, text.skipped_names)
        doubtful += [label.name for label in found if found[label] == _WARN]
        for label in found:
            if found[label] == _REFUSE:
                raise text.error(
                    label.start,
                    f"{label.name} is not a polynomial in the variables, and functions of the matrix are not "
                    "read; write the equation in the entries, as in z11*z22 - z12*z21 = 0",
                )
    if doubtful:
        tell(
            f"'{doubtful[0]}' is read as a name and left out, but it may be a variable or a function of the "
            "matrix; delete the name, or write an equation f = g as f - (g), in the entries of the matrix"
        )


def _right_sides(text: Text) -> Iterator[tuple[Label, list[Token]]]:
    """Iterate over the labels of a text, each with the tokens of the polynomial or the list that follows it."""
    stops = [*(label.place for label in text.labels[1:]), len(text.tokens) - 1]
    for label, stop in zip(text.labels, stops):
        found: list[Token] = []
        depth = 0
        for token in text.tokens[label.place : stop]:
            is_new_line = token.gap in ("\n", "\t") and token.kind in (*STARTS_FACTOR, "-")
            is_after_factor = bool(found) and found[-1].kind in ENDS_FACTOR
            if depth <= 0 and (token.kind in (*SEPARATORS, "=") or is_new_line and is_after_factor):
                break
            depth += (token.kind in CLOSING) - (token.kind in CLOSING.values())
            found.append(token)
        yield label, found


def _letters_of(label: str) -> str:
    """Return the letters with which a label starts."""
    return _LEADING_WORD.match(label)["letters"]  # type: ignore[index]


class _Context:
    """What the ring, the shape and the texts of one call show about the names that can be variables."""

    def __init__(self, texts: Sequence[Text], words: Collection[str], size: int) -> None:
        self.words = {*words, *(word for text in texts for word in text.declared)}
        self.size = size
        names = {name for text in texts for name in text.names}
        self.has_brackets = any(name.written.endswith("]") for name in names)
        self.has_positions = bool(names) and all(name.position for name in names)
        self.used_letters = {letter for name in names for letter in name.letters}
        # The letters that variables have before their indices, such as the z of z12.
        self.stems = {name.letters for name in names if name.indices}
        self.stems.update(match[1] for word in self.words if (match := _INDEXED_WORD.match(word)))
        # The letters of labels that count polynomials from 1, such as the p of "p1 = z11*z22".
        self.counted = {
            _letters_of(label.name)
            for text in texts
            for label, right in _right_sides(text)
            if re.fullmatch(r"[A-Za-z]+[_({\[]*[0-9][)}\]]?|\w+\[[0-9,]+\]", label.name)
            and any(token.kind == "name" for token in right)
        }

    def is_indexed_variable(self, label: str) -> bool:
        """Return whether a label starts like a variable with indices."""
        letters = _letters_of(label)
        return letters in self.stems and not label.endswith(letters)

    def is_declared_variable(self, name: str) -> bool:
        """Return whether the name of a ring or of a declared object is a variable, other than a single letter."""
        return self.is_indexed_variable(name) or (len(name) > 1 and name in self.words)

    def are_variables(self, letters: str) -> bool:
        """Return whether each of some letters can be a variable, as in a matrix with the entries a, b, c, d."""
        if not letters:
            return False
        if self.words:
            return self.words.issuperset(letters)
        used = "".join(sorted(self.used_letters.union(letters)))
        return not self.has_positions and any(
            set(used) <= set(alphabet[: self.size]) or (len(used) == self.size and used in alphabet)
            for alphabet in (ascii_lowercase, ascii_uppercase)
        )

    def verdicts(self, text: Text) -> dict[Label, int]:
        """Return what to do with each label of a text."""
        return {label: self.verdict(text, label, right) for label, right in _right_sides(text)}

    def verdict(self, text: Text, label: Label, right: Sequence[Token]) -> int:
        """Return what to do with a label, given the tokens ``right`` that follow it."""
        written, kinds = label.name, [token.kind for token in right]
        is_list = kinds[:1] in (["<"], ["matrix"]) or "," in kinds or ";" in kinds
        is_trivial = kinds == ["(", "number", ")"] and not _HAS_INDEX.match(
            written
        )  # as in P = (0)
        is_ideal = is_trivial or ("ideal" in text.holds and label.place == 0)
        is_printed = _SINGULAR_OUTPUT.match(text.text, label.start) and not self.has_brackets
        name, letters = whole_name(written), _letters_of(written)
        is_function = _FUNCTION.search(written) and not (name and name.indices)
        if is_printed and "name" in kinds:
            return _WARN if self.is_indexed_variable(written) else _DROP
        if is_list or is_ideal:
            is_doubtful = is_function and not _IDEAL_NAME.match(written)
            return _WARN if is_doubtful or self.starts_with_variable(written) else _DROP
        if self.starts_with_variable(written) or _STARTS_POLYNOMIAL.match(written):
            return _WARN if self.names_a_generator(written, right) else _SIDE
        has_position = bool(name and name.position) and letters not in self.counted
        if _IDEAL_NAME.match(written):
            return _WARN if has_position and letters != "o" and kinds == ["number"] else _DROP
        if "name" in kinds or not kinds:
            return _WARN if is_function or (has_position and letters not in "fgh") else _DROP
        # The right side is a number. That is usual in an equation, and rare in a list of generators.
        if letters in self.counted and name and name.indices:
            return _DROP
        if _POLYNOMIAL_NAME.fullmatch(written) and not has_position:
            return _WARN
        return _SIDE if _HAS_INDEX.match(written) else _REFUSE

    def starts_with_variable(self, label: str) -> bool:
        """Return whether a label starts with a variable, or with a product of variables such as ``ad``."""
        leading = _LEADING_WORD.match(label)
        assert leading
        if leading["word"] in self.words or self.is_indexed_variable(label):
            return True
        is_numbered = len(label) > 1 and _POLYNOMIAL_NAME.fullmatch(label)  # as f1 and f[1] are
        return not is_numbered and self.are_variables(leading["letters"])

    def names_a_generator(self, label: str, right: Sequence[Token]) -> bool:
        """
        Return whether a variable that is one letter is more likely to be a name, as in ``f = a*e - b*d``.

        This is so if the right side has about two factors or more in each term. A right side with only one term must
        also follow ``f``, ``g`` or ``h``. The letters ``I`` and ``J`` are names before a bracket.
        """
        if len(label) > 1 or not right:
            return False
        kinds = [token.kind for token in right]
        terms = 1 + kinds[1:].count("+") + kinds[1:].count("-")
        names = [token.value for token in right if token.kind == "name"]
        factors = kinds.count("^") + sum(
            1 if name.written in self.words else len(name.letters) + len(name.indices)
            for name in names
        )
        is_product = bool(names) and factors >= 2 * terms and (terms > 1 or label in "fgh")
        return is_product or (label in "IJ" and kinds[0] in CLOSING)
