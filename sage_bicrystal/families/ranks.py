"""Permutations and alternating sign matrices, and the rank conditions that they give."""

from __future__ import annotations

from itertools import accumulate, product

from ..determinantal.boxes import Box, irredundant
from ..reading.permutations import Grid


def corner_sums(rows: Grid) -> list[list[int]]:
    """Return the table whose entry ``[i][j]`` is the sum of the first ``i`` rows and ``j`` columns of a matrix."""
    sums = [[0] * (len(rows[0]) + 1)]
    for row in rows:
        sums.append([above + left for above, left in zip(sums[-1], accumulate(row, initial=0))])
    return sums


def corner_boxes(rows: Grid, south: bool = False, east: bool = False) -> tuple[Box, ...]:
    """
    Return the essential rank conditions of a permutation or alternating sign matrix, as boxes.

    Each condition bounds the rank of a corner submatrix by the sum of ``rows`` over it. The corner is the northwest
    one, unless ``south`` or ``east`` is set.
    """
    m, n = len(rows), len(rows[0])
    r = corner_sums([row[:: -1 if east else 1] for row in rows[:: -1 if south else 1]])
    boxes = []
    for i, j in product(range(1, m + 1), range(1, n + 1)):
        rank = r[i][j]
        if not rank == r[i - 1][j] == r[i][j - 1]:
            continue
        # Skip a condition that follows from the same rank bound on a submatrix with one more row or column.
        if (i < m and r[i + 1][j] == rank) or (j < n and r[i][j + 1] == rank):
            continue
        top, bottom = (m - i, m - 1) if south else (0, i - 1)
        left, right = (n - j, n - 1) if east else (0, j - 1)
        boxes.append(Box(top, bottom, left, right, rank + 1))
    return irredundant(boxes)
