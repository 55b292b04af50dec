"""Conversion of users' permutations and alternating sign matrices."""

from __future__ import annotations

from itertools import accumulate

from sage.structure.element import Matrix

from ..support.arguments import MatrixLike, PermutationLike, as_integer, as_shape, brief
from ..support.arrays import Flat
from .matrices import read_rows
from .one_line import Grid, one_line, permutation_grid

__all__ = ["Grid", "permutation_grid", "read_asm", "read_permutation"]


def read_permutation(value: PermutationLike, name: str) -> Flat:
    """Return the one-line notation of a permutation, a group element, a list or tuple, or their text."""
    if isinstance(value, Matrix):
        raise TypeError(
            f"{name} must be a permutation, not a matrix, for which conventions differ; see asm()"
        )
    return one_line(value, name)


def read_asm(value: MatrixLike) -> Grid:
    """Return the rows of an alternating sign matrix, which may be partial or rectangular."""
    if isinstance(value, str):
        return permutation_grid(read_permutation(value, "A"))
    rows = [
        [as_integer(entry, "an entry of A", None) for entry in row] for row in read_rows(value, "A")
    ]
    as_shape((len(rows), len(rows[0])))
    for noun, lines in (("row", rows), ("column", list(zip(*rows)))):
        for index, line in enumerate(lines, 1):
            if not set(accumulate(line)) <= {0, 1}:
                raise ValueError(
                    f"A is not an alternating sign matrix (ASM): the non-zero entries of {noun} {index}, "
                    f"{brief(list(line))}, must alternate between 1 and -1, starting with 1"
                )
    return rows
