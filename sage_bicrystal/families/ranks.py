"""Permutations and alternating sign matrices, and the rank conditions that they give."""

from __future__ import annotations

from itertools import accumulate, product

from ..algebra.boxes import Box, irredundant
from ..reading.permutations import Grid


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
    boxes = []
    for i, j in product(range(1, m + 1), range(1, n + 1)):
        rank = r[i][j]
        if not rank == r[i - 1][j] == r[i][j - 1]:
            continue
        # The same bound on a corner with one more line implies this one.
        if (i < m and r[i + 1][j] == rank) or (j < n and r[i][j + 1] == rank):
            continue
        top, bottom = (m - i, m - 1) if south else (0, i - 1)
        left, right = (n - j, n - 1) if east else (0, j - 1)
        boxes.append(Box(top, bottom, left, right, rank + 1))
    return irredundant(boxes)
