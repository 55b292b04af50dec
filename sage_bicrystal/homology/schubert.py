"""
Rank conditions at one corner, and the matrix Schubert varieties that they cut out.

A table of ranks has a row and a column of zeros in front, so that ``ranks[i][j]`` bounds the rank of the i by j
submatrix at the corner. Permutations are in one-line notation, counted from 0.
"""

from __future__ import annotations

import heapq
from collections.abc import Iterable, Sequence
from itertools import combinations
from operator import le
from typing import NamedTuple

from ..determinantal.boxes import Box, irredundant
from ..support import limits
from ..support.arrays import Flat
from ..support.progress import Progress

Ranks = tuple[Flat, ...]


class Corner(NamedTuple):
    """
    Rank conditions (``boxes``) on submatrices that share a corner.

    ``rows`` and ``columns`` are those of a submatrix that contains them all, listed outwards from that corner.
    """

    rows: range
    columns: range
    boxes: tuple[Box, ...]

    def ranks(self) -> Ranks:
        """Return the table of the largest ranks that the conditions allow."""
        ranks = tuple(
            tuple(min(i, j) for j in range(len(self.columns) + 1))
            for i in range(len(self.rows) + 1)
        )
        for box in self.boxes:
            ranks = _bounded(ranks, len(box.rows), len(box.columns), box.size - 1)
        return ranks

    def permutation(self) -> Flat | None:
        """Return the permutation whose Schubert ideal the boxes generate, if there is one."""
        ranks = self.ranks()
        return None if _negative_entry(ranks) else _permutation_of(ranks)

    def components(self) -> list[Flat]:
        """Return the permutations of the irreducible components, all of one size, in lexicographic order."""
        found = [_permutation_of(ranks) for ranks in _largest_permutations(self.ranks())]
        size = max(map(len, found))
        return sorted((*w, *range(len(w), size)) for w in found)

    def boxes_of(self, w: Flat) -> tuple[Box, ...]:
        """Return the rank conditions of the Schubert ideal of ``w``, from its Rothe diagram, placed at this corner."""
        boxes = []
        for i, j in combinations(range(len(w)), 2):
            if w[i] > w[j]:
                rank = sum(value < w[j] for value in w[:i])
                top, bottom = sorted((self.rows[0], self.rows[i]))
                left, right = sorted((self.columns[0], self.columns[w[j]]))
                boxes.append(Box(top, bottom, left, right, rank + 1))
        return irredundant(sorted(boxes))


def _bounded(ranks: Ranks, height: int, width: int, rank: int) -> Ranks:
    """
    Return the table with one more condition: the ``height`` by ``width`` submatrix has at most this ``rank``.

    Other entries drop too, since each further row or column adds at most 1 to a rank.
    """
    return tuple(
        tuple(
            min(entry, rank + max(i - height, 0) + max(j - width, 0)) for j, entry in enumerate(row)
        )
        for i, row in enumerate(ranks)
    )


def _entry(ranks: Ranks, i: int, j: int) -> int:
    """Return an entry, counted from 1, of the alternating sign matrix with these corner sums."""
    return ranks[i][j] - ranks[i - 1][j] - ranks[i][j - 1] + ranks[i - 1][j - 1]


def _negative_entry(ranks: Ranks) -> tuple[int, int] | None:
    """Return the place of a -1 in the alternating sign matrix, if it has one."""
    cells = ((i, j) for i in range(1, len(ranks)) for j in range(1, len(ranks[0])))
    return next((cell for cell in cells if _entry(ranks, *cell) < 0), None)


def _permutation_of(ranks: Ranks) -> Flat:
    """Complete a partial permutation matrix to the shortest permutation, which has the same rank conditions."""
    m, n = len(ranks) - 1, len(ranks[0]) - 1
    size = m + n - ranks[m][n]
    new_columns = iter(range(n, size))
    w = []
    for i in range(1, m + 1):
        ones = [j - 1 for j in range(1, n + 1) if _entry(ranks, i, j)]
        w.append(ones[0] if ones else next(new_columns))
    return (*w, *sorted(set(range(size)) - set(w)))


def _largest_permutations(ranks: Ranks) -> list[Ranks]:
    """
    Return the maximal rank tables of partial permutations that are entrywise at most ``ranks``.

    The matrix of a partial permutation has no entry -1. So wherever the alternating sign matrix of ``ranks`` has a -1,
    each answer has a smaller rank just above it or just to its left, and the search tries both. Larger tables are
    visited first, so a table that lies below an answer already found can be dropped.
    """
    found: dict[Flat, Ranks] = {}
    waiting, seen = [(0, ranks)], {ranks}
    most = limits.most_matrices(len(ranks) * len(ranks[0]))
    with Progress("Finding the components", "tables of ranks") as progress:
        while waiting:
            _, table = heapq.heappop(waiting)
            progress.update()
            flat = sum(table, ())
            if any(all(map(le, flat, other)) for other in found):
                continue
            cell = _negative_entry(table)
            if cell is None:
                found[flat] = table
                continue
            i, j = cell
            for height, width in ((i - 1, j), (i, j - 1)):
                smaller = _bounded(table, height, width, table[i][j] - 1)
                if smaller not in seen:
                    seen.add(smaller)
                    heapq.heappush(waiting, (-sum(map(sum, smaller)), smaller))
            limits.check(len(seen), most, "the number of tables of ranks")
    return list(found.values())


def _from_shared_end(intervals: Sequence[range]) -> range | None:
    """Return the union of some intervals, listed from an end that they share, if they share one."""
    longest = max(intervals, key=len)
    if all(interval[0] == longest[0] for interval in intervals):
        return longest
    if all(interval[-1] == longest[-1] for interval in intervals):
        return longest[::-1]
    return None


def _overlap(first: Box, second: Box) -> bool:
    """Return whether two boxes share a cell."""
    rows_meet = first.top <= second.bottom and second.top <= first.bottom
    return rows_meet and first.left <= second.right and second.left <= first.right


def corners_of(boxes: Iterable[Box]) -> list[Corner] | None:
    """
    Group the boxes of a proper ideal into corners that share no variable, or return ``None`` if that is impossible.
    """
    clusters: list[list[Box]] = []
    for box in boxes:
        met = [cluster for cluster in clusters if any(_overlap(box, other) for other in cluster)]
        clusters = [cluster for cluster in clusters if cluster not in met]
        clusters.append(sum(met, [box]))
    corners = []
    for cluster in clusters:
        rows = _from_shared_end([box.rows for box in cluster])
        columns = _from_shared_end([box.columns for box in cluster])
        if rows is None or columns is None:
            return None
        corners.append(Corner(rows, columns, tuple(cluster)))
    return corners


def length(w: Flat) -> int:
    """Return the number of inversions, which is the codimension of the matrix Schubert variety."""
    return sum(a > b for a, b in combinations(w, 2))


def regularity(w: Flat) -> int:
    """
    Return the regularity of a matrix Schubert variety: the Rajchgot index of ``w`` minus its length.

    The index is a sum over the positions of ``w``. Each counts the later entries that are left out by a longest
    increasing subsequence that starts at that position.
    """
    longest = [0] * len(w)
    for i in reversed(range(len(w))):
        following = (longest[j] for j in range(i + 1, len(w)) if w[j] > w[i])
        longest[i] = 1 + max(following, default=0)
    index = sum(len(w) - i - kept for i, kept in enumerate(longest))
    return index - length(w)
