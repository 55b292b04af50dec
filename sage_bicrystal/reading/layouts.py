"""The arguments ``shape``, ``layout`` and ``origin``, which say where the variables stand in the matrix."""

from __future__ import annotations

from ..support.arguments import (
    IntegerLike,
    LayoutLike,
    ShapeLike,
    as_choice,
    as_integer,
    as_shape,
    brief,
)
from .matrices import read_rows
from .names import Placement
from .tokens import declared_names


def read_placement(shape: ShapeLike, layout: LayoutLike, origin: IntegerLike) -> Placement:
    """Convert the arguments ``shape``, ``layout`` and ``origin``."""
    shape = None if shape is None else as_shape(shape)
    origin = None if origin is None else as_integer(origin, "origin", None)
    if origin not in (None, 0, 1):
        raise ValueError(
            f"origin must be 0 or 1, the index of the first row and column, got {origin}"
        )
    if layout is None or isinstance(layout, str):
        return Placement(shape, as_choice(layout, "layout", (None, "rows", "columns")), origin)
    rows = read_rows(layout, "layout")
    found = as_shape((len(rows), len(rows[0])))
    if shape not in (None, found):
        raise ValueError(f"layout is a {found[0]} by {found[1]} matrix, but shape is {shape}")
    names = declared_names(", ".join(str(entry) for row in rows for entry in row))
    if len(names) != found[0] * found[1] or len(set(names)) < len(names):
        raise ValueError(
            f"layout must have a different variable in each position, got {brief(rows)}; "
            "for a symmetric matrix, use SymmetricMatrixIdeal"
        )
    return Placement(found, names, origin)
