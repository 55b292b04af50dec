"""The space of a submatrix, and the polynomials that lie in it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeVar, cast

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..engines import singular
from ..rings.polynomials import Polynomial, terms_of
from ..rings.positions import position_of
from ..spaces.generic import default_space
from ..spaces.spaces import Space, space_of
from ..spaces.symmetric import CongruenceSpace
from ..support.arguments import IndicesLike, as_integer, as_list, brief

_Space = TypeVar("_Space", bound=Space)
Lines = tuple[int, ...]  # some rows or some columns, counted from 0 and increasing


def read_lines(value: IndicesLike, name: str, size: int) -> Lines:
    """Convert the indices, counted from 1, of some rows or some columns."""
    items = as_list(value, name, "a list of indices", sets=True)
    lines = [as_integer(item, f"each of {name}", None) for item in items]
    if not isinstance(value, (list, tuple, range)):  # a set has no order of its own
        lines.sort()
    if not lines or not all(1 <= line <= size for line in lines):
        raise ValueError(
            f"{name} must list some indices from 1 to {size}, as they count from 1, got {brief(lines)}"
        )
    if lines != sorted(set(lines)):
        raise ValueError(f"{name} must increase strictly, got {brief(lines)}; sort them")
    return tuple(line - 1 for line in lines)


def cells_of(space: Space, rows: Lines, columns: Lines) -> list[int]:
    """Return the cells of a submatrix, row after row."""
    if isinstance(space, CongruenceSpace):
        return [space.cell_at(rows[i], rows[j]) for i, j in space.triangle(len(rows))]
    return [i * space.shape[1] + j for i in rows for j in columns]


def least_lines(space: Space, polynomials: Sequence[Polynomial]) -> tuple[Lines, Lines]:
    """
    Return the rows and columns of the least submatrix that holds the polynomials' variables, or of the top left entry.
    """
    cells = {space.cells[str(z)] for f in polynomials for z in f.variables()} or {0}
    rows, columns = zip(*(divmod(cell, space.shape[1]) for cell in cells))
    return tuple(sorted(set(rows))), tuple(sorted(set(columns)))


def subspace(space: _Space, rows: Lines, columns: Lines) -> _Space:
    """Return the space of a submatrix. Variables with two indices are renumbered, and others keep their names."""
    if isinstance(space, CongruenceSpace):
        return cast(_Space, space.default(len(rows), field=space.field))
    shape = len(rows), len(columns)
    positions = [position for name in space.names if (position := position_of(name))]
    if len(positions) == space.size and len({letter for letter, _, _ in positions}) == 1:
        letter, origin, _ = positions[0]
        return cast(_Space, default_space(shape, letter, space.field, min(origin, 1)))
    names = tuple(space.names[cell] for cell in cells_of(space, rows, columns))
    return space_of(shape, names, space.field)


def moved_into(f: Polynomial, cells: Sequence[int], target: Space) -> Polynomial:
    """Rewrite a polynomial that uses only the variables ``cells`` in the ring of ``target``, which has just those."""
    return target.ring({tuple(entries[k] for k in cells): c for entries, c in terms_of(f)})


def eliminated(
    generators: Sequence[Polynomial], space: Space, cells: Sequence[int], target: Space
) -> list[Polynomial]:
    """Return generators of an ideal's intersection with the ring of the variables ``cells``, by elimination."""
    others = sorted(set(range(space.size)) - set(cells))
    if not others:
        return [moved_into(f, cells, target) for f in generators]
    ring = PolynomialRing(space.field, space.size, "t")
    reordered = [
        ring({tuple(entries[k] for k in (*others, *cells)): c for entries, c in terms_of(f)})
        for f in generators
    ]
    return singular.elimination(reordered, len(others), target.ring)
