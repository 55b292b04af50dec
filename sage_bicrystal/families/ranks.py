"""Permutations and alternating sign matrices, and the rank conditions that they give."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate
from typing import Any

from sage.structure.element import Matrix

from ..algebra.boxes import Box, irredundant
from ..algebra.conversion import read_rows
from ..algebra.spaces import Flat
from ..support.arguments import as_integer, as_list, as_shape, brief

Grid = Sequence[Sequence[int]]


def read_permutation(value: Any, name: str) -> Flat:
    """Return the one-line notation of a permutation, a group element, a list or tuple, or a string of digits."""
    if isinstance(value, Matrix):
        raise TypeError(f"{name} must be a permutation, not a matrix, for which conventions differ; see asm()")
    if isinstance(value, str) and value.isascii() and value.isdigit():
        value = [int(digit) for digit in value]
    elif hasattr(value, "cycle_string") and hasattr(value, "tuple"):
        value = list(map(value, sorted(value.parent().domain())))
    listed = as_list(value, name, "a permutation in one-line notation, such as [2, 3, 1] or '231'")
    line = tuple(as_integer(entry, f"each entry of the permutation {name}", None) for entry in listed)
    missing = sorted(set(range(1, len(line) + 1)) - set(line))
    if missing:
        raise ValueError(f"{name} is not a permutation of 1 to {len(line)}: {brief(list(line))} lacks {missing[0]}")
    as_shape((len(line), len(line)))
    return line


def permutation_grid(line: Flat) -> Grid:
    """Return the matrix with a 1 in row i and column w(i). Sage's ``to_matrix`` is its transpose."""
    return [[int(j == image) for j in range(1, len(line) + 1)] for image in line]


def read_asm(value: Any) -> Grid:
    """Return the rows of an alternating sign matrix, which may be partial or rectangular."""
    if hasattr(value, "cycle_string"):
        return permutation_grid(read_permutation(value, "A"))
    rows = [[as_integer(entry, "an entry of A", None) for entry in row] for row in read_rows(value, "A")]
    as_shape((len(rows), len(rows[0])))
    for noun, lines in (("row", rows), ("column", list(zip(*rows)))):
        for index, line in enumerate(lines, 1):
            if not set(accumulate(line)) <= {0, 1}:
                raise ValueError(
                    f"A is not an alternating sign matrix (ASM): the non-zero entries of {noun} {index}, "
                    f"{brief(list(line))}, must alternate between 1 and -1, starting with 1"
                )
    return rows


def corner_sums(rows: Grid) -> list[list[int]]:
    """Return the sums of the northwest corners, with a row and a column of zeros in front."""
    sums = [[0] * (len(rows[0]) + 1)]
    for row in rows:
        sums.append([above + left for above, left in zip(sums[-1], accumulate(row, initial=0))])
    return sums


def corner_boxes(rows: Grid, south: bool = False, east: bool = False) -> tuple[Box, ...]:
    """Return the essential conditions that no submatrix in one corner has a larger rank than this matrix's sum."""
    m, n = len(rows), len(rows[0])
    r = corner_sums([row[:: -1 if east else 1] for row in rows[:: -1 if south else 1]])
    return irredundant(
        Box(*((m - i, m - 1) if south else (0, i - 1)), *((n - j, n - 1) if east else (0, j - 1)), r[i][j] + 1)
        for i in range(1, m + 1)
        for j in range(1, n + 1)
        if r[i][j] == r[i - 1][j] == r[i][j - 1]
    )
