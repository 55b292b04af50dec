"""Looking up the names in a text among the variables of a known space."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Any

from ..algebra.polynomials import Polynomial
from ..algebra.spaces import Space
from .notices import tell
from .tokens import CLOSING, Name, Text

_NUMBERED = re.compile(r"([A-Za-z]+)_?([0-9]{1,9})")
_USUAL_NAME = re.compile(r"[fgh]_?\{?[0-9]+\}?")


@lru_cache(maxsize=64)
def _table(space: Space) -> dict[Any, Polynomial]:
    """Return the polynomial for each name, for each letter with two indices, and for each letter with one."""
    table: dict[Any, Polynomial] = dict(space.symbols)
    for name in space.names:
        if match := _NUMBERED.fullmatch(name):
            table.setdefault((match[1], int(match[2])), table[name])
    if space.field.degree() > 1:
        table.setdefault(space.field.variable_name(), space.ring(space.field.gen()))
    return table


def words_of(space: Space) -> set[str]:
    """Return the words that stand for something in a space, whatever they look like."""
    return {key for key in _table(space) if isinstance(key, str)}


def is_short(text: Text) -> bool:
    """Return whether digits after letters can be exponents, as in Singular's ``a2b``, which has no ``*`` or ``^``."""
    return not text.kinds & {"*", "^"} and all(
        name.written.isalnum() and int(name.indices[0]) > 1 for name in text.names if name.indices
    )


def meanings(text: Text, space: Space) -> dict[Name, list[tuple[Polynomial, int]]]:
    """Return, for each name in a text, the variables that it multiplies together and their exponents."""
    table, short = _table(space), is_short(text)
    found = {}
    for name, start in sorted(text.names.items(), key=lambda item: item[1]):
        key = next(
            (key for key in (name.written, name.position, name.number) if key in table), None
        )
        if key is not None:
            found[name] = [(table[key], 1)]
        elif all(letter in table for letter in name.letters) and (short or not name.indices):
            *first, last = name.letters
            exponent = int(name.indices[0]) if name.indices else 1
            found[name] = [*((table[letter], 1) for letter in first), (table[last], exponent)]
        else:
            raise text.error(start, space.why_unknown(name.written, name.position))
    for label, place in text.labels:
        _doubt_label(text, label, place, table)
    return found


def _doubt_label(text: Text, label: str, place: int, table: dict[Any, Polynomial]) -> None:
    """Tell the user if what stands before an equals sign could be the left side of an equation."""
    letters = re.match("[A-Za-z]*", label)[0]  # type: ignore[index]
    if not letters or "ideal" in text.holds or text.tokens[place].kind in CLOSING.keys() - {"("}:
        return
    if label.endswith("]") and not any(name.written.endswith("]") for name in text.names):
        return  # Singular numbers the generators in this way
    is_indexed = label != letters and any(
        name.letters == letters for name in text.names if name.indices
    )
    is_product = all(letter in table for letter in letters) and not _USUAL_NAME.fullmatch(label)
    if not (is_indexed or is_product or label in table):
        return
    cause = (
        f"'{label} =' is ambiguous, as it may name a generator or start an equation, which has no meaning here; "
        "delete the name, or write an equation f = g as f - (g)"
    )
    if len(label) > 1:
        raise text.error(text.tokens[place].start, cause)
    tell(f"{cause}. It is read as a name.")  # f and g are too common as names to be refused
