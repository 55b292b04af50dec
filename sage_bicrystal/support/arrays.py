"""Exponent matrices and weights as flat tuples of integers, and dictionaries of multiplicities indexed by them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any

from sage.matrix.matrix_space import MatrixSpace
from sage.rings.integer_ring import ZZ

from .arguments import Shape

Flat = tuple[int, ...]  # a matrix of exponents, row after row
SageMatrix = Any
Counts = dict[Flat, int]  # from flat weights to non-zero integers


def in_listing_order(vectors: Iterable[Flat]) -> list[Flat]:
    """Sort exponents or weights as results are listed: by degree, and then in decreasing lexicographic order."""
    return sorted(sorted(vectors, reverse=True), key=sum)


def split_rows(entries: Sequence[Any], ncols: int) -> list[Any]:
    """Split a flat list of a matrix's entries, given row after row, into the rows."""
    return [entries[start : start + ncols] for start in range(0, len(entries), ncols)]


@lru_cache(maxsize=256)
def _integer_matrices(shape: Shape) -> Any:
    """Return the space of integer matrices of a shape, which Sage is slow to look up."""
    return MatrixSpace(ZZ, *shape)


def to_matrix(entries: Sequence[int], shape: Shape) -> Any:
    """Return an immutable Sage matrix over ``ZZ``."""
    space = _integer_matrices(shape)
    matrix = space.element_class(space, list(entries), False, True)
    matrix.set_immutable()
    return matrix


def transposed(entries: Sequence[Any], ncols: int) -> tuple[Any, ...]:
    """Return the flat entries of the transpose, given the flat entries of a matrix with ``ncols`` columns."""
    return tuple(entry for column in range(ncols) for entry in entries[column::ncols])


def line_sums(entries: Flat, ncols: int) -> Flat:
    """Return the row sums followed by the column sums."""
    return (
        *map(sum, split_rows(entries, ncols)),
        *(sum(entries[column::ncols]) for column in range(ncols)),
    )


def difference(whole: Counts, removed: Counts) -> Counts:
    """
    Return ``whole`` minus ``removed``, weight by weight, without zeros. The ring minus the quotient gives the ideal.
    """
    return {
        weight: rest for weight, count in whole.items() if (rest := count - removed.get(weight, 0))
    }
