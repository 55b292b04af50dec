"""Which position of the matrix each of a user's variables stands for."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from ..algebra.generic import default_space
from ..algebra.positions import Position, position_of
from ..algebra.spaces import Space, space_of
from ..support.arguments import Shape, as_shape, brief

_JOINED = re.compile(r"([^\W\d_]+)_?([0-9]{2,})")


def ambiguous_name(name: str) -> ValueError:
    """Return the error for a name whose digits can be split in several ways."""
    return ValueError(
        f"the indices of {brief(name)} are ambiguous; separate the row from the column, as in z1_10"
    )


def space_for_positions(positions: Iterable[Position], shape: Shape | None, field: Any) -> Space:
    """Return the space for variables with two indices, which count from 0 if any of them is 0."""
    positions = sorted(set(positions))
    letters = sorted({letter for letter, _, _ in positions})
    if len(letters) > 1:
        raise ValueError(
            f"the variables use the letters {', '.join(letters)}, but the entries of one matrix share one"
        )
    if not positions:
        if shape is None:
            raise ValueError(
                "the shape cannot be read from generators with no variables; pass shape=(m, n)"
            )
        return default_space(shape, field=field)
    origin = min(1, *(min(i, j) for _, i, j in positions))
    m, n = (
        max(i for _, i, _ in positions) + 1 - origin,
        max(j for _, _, j in positions) + 1 - origin,
    )
    if shape is not None and (m > shape[0] or n > shape[1]):
        raise ValueError(
            f"the variables need at least {m} rows and {n} columns, counting from {origin}, "
            f"which do not fit in shape {shape}"
        )
    return default_space(shape or as_shape((m, n)), letters[0], field, origin)


@lru_cache(maxsize=256)
def space_for_names(names: tuple[str, ...], shape: Shape | None, field: Any) -> Space:
    """Return the space for the variables of a user's ring, keeping their names."""
    positions = [position for position in map(position_of, names) if position]
    if len(positions) < len(names) or len({letter for letter, _, _ in positions}) > 1:
        return _row_major_space(names, shape, field)
    space = space_for_positions(positions, shape, field)
    if (min(i for _, i, _ in positions) == 0) != (min(j for _, _, j in positions) == 0):
        raise ValueError(
            f"the variables {brief(names)} count rows and columns from different origins; rename them"
        )
    named = dict(zip(positions, names))
    if len(named) < len(names):
        twice = next(name for position, name in zip(positions, names) if named[position] != name)
        raise ValueError(f"two variables, one of them {twice}, name the same position; rename them")
    if shape is None and len(names) < space.size:
        raise ValueError(
            f"the ring has only {len(names)} of the entries of a {space.shape[0]} by {space.shape[1]} matrix; "
            f"pass shape={space.shape} to extend the ideal to all of them"
        )
    return space_of(
        space.shape,
        tuple(named.get(position_of(name) or ("", 0, 0), name) for name in space.names),
        field,
    )


def _row_major_space(names: tuple[str, ...], shape: Shape | None, field: Any) -> Space:
    unread = [name for name in names if not position_of(name)]
    if unread and all(_JOINED.fullmatch(name) or position_of(name) for name in names):
        raise ambiguous_name(unread[0])
    if shape is None:
        raise ValueError(
            f"positions cannot be read from the variables {brief(names)}, which are not one letter with two indices; "
            "pass shape=(m, n) to take them row after row"
        )
    if len(names) != shape[0] * shape[1]:
        raise ValueError(
            f"shape {shape} needs {shape[0] * shape[1]} variables, but the ring has {len(names)}"
        )
    return space_of(shape, names, field)
