"""The one door for users' permutations and alternating sign matrices."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate
from typing import Any

from sage.structure.element import Matrix

from ..support.arguments import as_integer, as_list, as_shape, brief
from ..support.arrays import Flat
from .matrices import read_rows

Grid = Sequence[Sequence[int]]


def read_permutation(value: Any, name: str) -> Flat:
    """Return the one-line notation of a permutation, a group element, a list or tuple, or a string of digits."""
    if isinstance(value, Matrix):
        raise TypeError(
            f"{name} must be a permutation, not a matrix, for which conventions differ; see asm()"
        )
    if isinstance(value, str) and value.isascii() and value.isdigit():
        value = [int(digit) for digit in value]
    elif hasattr(value, "cycle_string") and hasattr(value, "tuple"):
        value = list(map(value, sorted(value.parent().domain())))
    listed = as_list(value, name, "a permutation in one-line notation, such as [2, 3, 1] or '231'")
    line = tuple(
        as_integer(entry, f"each entry of the permutation {name}", None) for entry in listed
    )
    missing = sorted(set(range(1, len(line) + 1)) - set(line))
    if missing:
        raise ValueError(
            f"{name} is not a permutation of 1 to {len(line)}: {brief(list(line))} lacks {missing[0]}"
        )
    as_shape((len(line), len(line)))
    return line


def permutation_grid(line: Flat) -> Grid:
    """Return the matrix with a 1 in row i and column w(i). Sage's ``to_matrix`` is its transpose."""
    return [[int(j == image) for j in range(1, len(line) + 1)] for image in line]


def read_asm(value: Any) -> Grid:
    """Return the rows of an alternating sign matrix, which may be partial or rectangular."""
    if hasattr(value, "cycle_string"):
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
