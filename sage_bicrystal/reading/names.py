"""Which position of the matrix each of a user's variables stands for."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from sage.rings.rational_field import QQ

from ..rings.polynomials import Field
from ..rings.positions import Position, position_of
from ..spaces.generic import default_space
from ..spaces.spaces import Space, space_of
from ..support.arguments import LayoutLike, Shape, as_shape, brief
from .notices import tell

_JOINED = re.compile(r"([^\W\d_]+)_?([0-9]{2,})")
_STEM = re.compile(r"[^\W\d_]*_?")


class Placement(NamedTuple):
    """
    The arguments ``shape``, ``layout`` and ``origin`` after conversion, with ``None`` for those left out. ``layout`` is
    ``'rows'``, ``'columns'``, or the names of the variables, row after row.
    """

    shape: Shape | None = None
    layout: str | tuple[str, ...] | None = None
    origin: int | None = None


def ambiguous_name(name: str) -> ValueError:
    """Return the error for a name whose digits can be split in several ways."""
    return ValueError(
        f"the indices of {brief(name)} are ambiguous; separate the row from the column, as in z1_10, "
        "or pass shape=(m, n) and layout='rows' or 'columns' if they only number the variables"
    )


def box_of(positions: Sequence[Position], origin: int | None) -> tuple[Shape, int]:
    """
    Return the least shape that contains ``positions``, and the index of its first row and column. By default that index
    is 0 if some position has the index 0, and otherwise 1.
    """
    least = min(min(i, j) for _, i, j in positions)
    if origin is None:
        origin = min(1, least)
    if least < origin:
        raise ValueError("origin is 1, but a variable has the index 0; pass origin=0")
    m = max(i for _, i, _ in positions) + 1 - origin
    n = max(j for _, _, j in positions) + 1 - origin
    return (m, n), origin


def space_for_positions(positions: Iterable[Position], stated: Placement, field: Field) -> Space:
    """Return the space in which the indices of each variable are its row and column."""
    positions, shape = sorted(set(positions)), stated.shape
    letters = sorted({letter for letter, _, _ in positions})
    if len(letters) > 1:
        raise ValueError(
            f"the variables use the letters {', '.join(letters)}, but the entries of one matrix share one; "
            "rename them, or pass the matrix of their names as layout"
        )
    if not positions:
        if shape is None:
            raise ValueError(
                "the generators are empty or have no variables, so they give no shape; pass shape=(m, n)"
            )
        return default_space(shape, "z", field, 1 if stated.origin is None else stated.origin)
    (m, n), origin = box_of(positions, stated.origin)
    if shape is not None and (m > shape[0] or n > shape[1]):
        raise ValueError(
            f"the variables need at least {m} rows and {n} columns, counting from {origin}, "
            f"which do not fit in shape {shape}; if their indices only number them, pass layout='rows' or 'columns'"
        )
    return default_space(shape or as_shape((m, n)), letters[0], field, origin)


def filled_space(names: Sequence[str], shape: Shape, layout: LayoutLike, field: Field) -> Space:
    """Return the space whose entries are ``names``, row after row, or column after column if ``layout`` says so."""
    m, n = shape
    if len(names) != m * n:
        raise ValueError(f"shape {shape} needs {m * n} variables, but the ring has {len(names)}")
    if layout == "columns":
        names = [names[j * m + i] for i in range(m) for j in range(n)]
    return space_of(shape, tuple(names), field)


@lru_cache(maxsize=256)
def positions_of(names: tuple[str, ...]) -> tuple[Position, ...] | None:
    """Return the letter, row and column of each name, or ``None`` unless all are one letter with two indices."""
    positions = [position for position in map(position_of, names) if position]
    if len(positions) == len(names):
        return tuple(positions) if len({letter for letter, _, _ in positions}) == 1 else None
    if not all(map(_JOINED.fullmatch, names)):
        return None
    # Sage's var_array writes z110 for (1, 10). Such names can be split when they are those of a whole matrix.
    stem, size = _STEM.match(names[0])[0], len(names)  # type: ignore[index]
    readings = []
    for m, origin in product((m for m in range(1, size + 1) if size % m == 0), (0, 1)):
        cells = product(range(origin, m + origin), range(origin, size // m + origin))
        named = {f"{stem}{i}{j}": (stem.rstrip("_"), i, j) for i, j in cells}
        if named.keys() == set(names):
            readings.append(tuple(named[name] for name in names))
    return readings[0] if len(readings) == 1 else None


@lru_cache(maxsize=256)
def space_for_names(names: tuple[str, ...], stated: Placement, field: Field) -> Space:
    """Return the space for the variables of a user's ring, keeping their names."""
    positions, shape = positions_of(names), stated.shape
    if positions and stated.layout is None:
        return _indexed_space(names, positions, stated, field)
    if positions and shape is None:
        shape = box_of(positions, stated.origin)[0]
    unread = [name for name in names if not position_of(name)]
    if unread and not stated.layout and all(_JOINED.fullmatch(name) for name in unread):
        raise ambiguous_name(unread[0])
    if shape is None:
        raise ValueError(
            f"positions cannot be read from the variables {brief(names)}, which are not one letter with two indices; "
            "pass shape=(m, n) to take them row after row"
        )
    return filled_space(names, shape, stated.layout, field)


def _indexed_space(
    names: tuple[str, ...], positions: Sequence[Position], stated: Placement, field: Field
) -> Space:
    """Return the space in which each name stands at its indices. Other entries get default names."""
    space = space_for_positions(positions, stated, field)
    if space.names == names:  # the default names pass every check below
        return space
    has_zero = [any(position[k] == 0 for position in positions) for k in (1, 2)]
    if stated.origin is None and has_zero[0] != has_zero[1]:
        raise ValueError(
            f"the variables {brief(names)} count rows and columns from different origins; rename them, "
            "or pass shape=(m, n) and layout='rows' or 'columns' to place them in turn"
        )
    named = dict(zip(positions, names))
    if len(named) < len(names):
        twice = next(name for position, name in zip(positions, names) if named[position] != name)
        raise ValueError(f"two variables, one of them {twice}, name the same position; rename them")
    if stated.shape is None and len(names) < space.size:
        raise ValueError(
            f"the ring has only {len(names)} of the entries of a {space.shape[0]} by {space.shape[1]} matrix; "
            f"pass shape={space.shape} to extend the ideal to all of them"
        )
    kept = (named.get(position_of(name) or ("", 0, 0), name) for name in space.names)
    return space_of(space.shape, tuple(kept), field)


def warn_if_origin_is_unused(space: Space, origin: int | None) -> None:
    """Warn if the user gave an ``origin``, but the indices of the variables do not start at it."""
    if origin is None:
        return
    positions = positions_of(space.names) or ()
    indices = [index for _, *pair in positions for index in pair]
    indices += [int(match[0]) for name in space.names if (match := re.search("[0-9]+$", name))]
    if origin not in indices:
        tell(
            f"origin={origin} has no effect, as the variables {brief(space.names)} are placed by their order "
            "and not by indices; leave it out"
        )


def counts_from_zero(names: tuple[str, ...]) -> bool:
    """Return whether the names have two indices, and some index is 0."""
    return any(0 in position[1:] for position in positions_of(names) or ())


def is_placed_by_indices(space: Space) -> bool:
    """Return whether each variable stands in the row and the column that its name gives."""
    positions = positions_of(space.names)
    if not positions or list(positions) != sorted(positions):
        return False
    return box_of(positions, None)[0] == space.shape


@lru_cache(maxsize=256)
def cells_of(names: tuple[str, ...], space: Space) -> list[int]:
    """
    Return the index among the variables of ``space`` of each variable of another ring. A name that occurs in both rings
    must mean the same entry.
    """
    is_part = all(name in space.cells for name in names)
    if is_part and counts_from_zero(names) == counts_from_zero(space.names):
        return [space.cells[name] for name in names]
    if positions_of(names) and not is_part and space.kind == "generic":
        other = space_for_names(names, Placement(space.shape), QQ)
        if _first_conflict(other, space) is None:
            return [other.cells[name] for name in names]
    raise ValueError(
        f"it is ambiguous how the variables {brief(names)} match {brief(space.names)}; use polynomials of one ring"
    )


def _first_conflict(first: Space, second: Space) -> str | None:
    """Return a name that stands for different cells in two spaces."""
    return next((z for z, cell in first.cells.items() if second.cells.get(z, cell) != cell), None)


@lru_cache(maxsize=256)
def _disagreement(first: Space, second: Space) -> str | None:
    """Return a phrase that says how two spaces of one shape place their names differently, or ``None``."""
    ours, theirs = positions_of(first.names), positions_of(second.names)
    same_letter = ours and theirs and ours[0][0] == theirs[0][0]
    if same_letter and counts_from_zero(first.names) != counts_from_zero(second.names):
        return "count their indices from different origins, 0 and 1"
    name = _first_conflict(first, second)
    return name and f"place the variable {name} differently"


def doubt_alignment(first: Space, second: Space) -> None:
    """Warn if two ideals that are about to be compared or combined have the same variable at different positions."""
    if first.names == second.names or first.form != second.form:
        return
    if cause := _disagreement(first, second):
        tell(
            f"the two ideals {cause}, and are matched position by position, {first.names[0]} with "
            f"{second.names[0]}; to match them by name, build both with the same origin and layout"
        )
