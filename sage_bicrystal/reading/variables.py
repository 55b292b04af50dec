"""Looking up the names in a text among the variables of a known space."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Any

from ..rings.polynomials import Polynomial
from ..spaces.spaces import Space
from .notices import tell
from .tokens import Name, Text

_NUMBERED = re.compile(r"([A-Za-z]+)_?([0-9]{1,9})")


@lru_cache(maxsize=64)
def _table(space: Space) -> dict[Any, Polynomial]:
    """Return the polynomial for each key: a name, a triple (letters, row, column), or a pair (letters, index)."""
    table: dict[Any, Polynomial] = dict(space.symbols)
    for name in space.names:
        if match := _NUMBERED.fullmatch(name):
            table.setdefault((match[1], int(match[2])), table[name])
    if space.field.degree() > 1:
        table.setdefault(space.field.variable_name(), space.ring(space.field.gen()))
    return table


def words_of(space: Space) -> set[str]:
    """Return the names of the variables of a space, and of the generator of its number field."""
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
    return found


def warn_if_root_is_a_variable(space: Space) -> None:
    """Warn if the generator of the number field has the name of a variable, so that the two print alike."""
    if space.field.degree() > 1 and (root := space.field.variable_name()) in space.cells:
        tell(
            f"{root} names both a variable and the generator of the number field, so printed polynomials are "
            f"ambiguous, and in text {root} means the variable; give the field's generator another name"
        )
