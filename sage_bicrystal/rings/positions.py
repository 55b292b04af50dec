"""Names of variables that contain a row index and a column index, such as ``z12``."""

from __future__ import annotations

import re

from ..support.arguments import brief

Position = tuple[str, int, int]  # the letter and two indices of a variable, as written
_SEPARATED = re.compile(r"([^\W\d_]+)_?([0-9]{1,9})_([0-9]{1,9})")
_JOINED = re.compile(r"([^\W\d_]+)_?([0-9]{2,})")


def position_of(name: str) -> Position | None:
    """Return the letter and indices of a name such as ``z12`` or ``x_1_10``, or ``None`` for other names."""
    match = _SEPARATED.fullmatch(name)
    if match:
        return match[1], int(match[2]), int(match[3])
    match = _JOINED.fullmatch(name)
    if match and len(match[2]) == 2:
        return match[1], int(match[2][0]), int(match[2][1])
    return None


def default_name(position: Position, largest: int) -> str:
    """Return the name ``z12`` if the ``largest`` index in the matrix is at most 9, and otherwise ``z1_2``."""
    letter, i, j = position
    return f"{letter}{i}{j}" if largest <= 9 else f"{letter}{i}_{j}"


def as_letters(name: object) -> str:
    """Check the argument ``name``, which starts the name of each variable."""
    if not (isinstance(name, str) and name.isascii() and name.isalpha()):
        raise ValueError(
            "name must be made of letters, so that the indices after it can be read, "
            f"got {brief(name)}"
        )
    return name
