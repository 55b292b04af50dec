"""How the equivariant Betti table of a Schubert ideal changes as fixed points are put in front of its permutation."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject

from ..groups.levi import LeviDatum
from ..homology.betti_table import BettiTable
from ..reading.permutations import read_permutation
from ..support import limits
from ..support.arguments import PermutationLike, as_integer
from ..support.arrays import Flat
from ..support.display import Typeset
from ..support.progress import Progress
from ..support.report import reported
from ..support.storage import ComparedByState, stored
from . import matrix_ideals

# An irreducible representation: the partitions of the first block of the rows and of the columns, without zeros, and
# the weight of all other blocks.
Irreducible = tuple[Flat, Flat, Flat]
Column = dict[Irreducible, int]  # the multiplicities in one Tor_i
Test = Callable[[Column, Column], bool]


def _cuts_at_descents(line: Sequence[int]) -> list[int]:
    """Return 0 and the descents of a permutation. The identity has none, and gets one block of size 1."""
    return [0, *([i for i in range(1, len(line)) if line[i - 1] > line[i]] or [1])]


def _shifted_with_cuts(line: Flat, k: int) -> tuple[Flat, list[list[int]]]:
    """Return the permutation 1^k x ``line``, and the cuts at its descents and at those of its inverse."""
    shifted = (*range(1, k + 1), *(value + k for value in line))
    inverse = sorted(range(len(shifted)), key=shifted.__getitem__)
    return shifted, [_cuts_at_descents(shifted), _cuts_at_descents(inverse)]


def _table(line: Flat, k: int) -> BettiTable:
    """Return the Betti table of 1^k x ``line``. The last descents bound its Rothe diagram."""
    shifted, (rows, columns) = _shifted_with_cuts(line, k)
    ideal = matrix_ideals.schubert(shifted, (rows[-1], columns[-1]))
    return ideal.betti_table(LeviDatum(rows, columns))


def _columns(table: BettiTable) -> list[Column]:
    """Return the multiplicities in each Tor_i."""
    rows, columns = table.levi_datum().cuts
    m, a, b = rows[-1], rows[1], columns[1]
    found: list[Column] = [{} for _ in range(len(table))]
    for (i, weight), multiplicity in table.multiplicities().items():
        lam, mu = (tuple(filter(None, parts)) for parts in (weight[:a], weight[m : m + b]))
        found[i][lam, mu, weight[a:m] + weight[m + b :]] = int(multiplicity)
    return found


def _passes_weakly(earlier: Column, later: Column) -> bool:
    """Return whether two columns hold the same number of irreducibles, counted with multiplicity."""
    return sum(earlier.values()) == sum(later.values())


def _grown(parts: Flat) -> Flat | None:
    """Return a partition with one more part, the side of its Durfee square. ``None``, for no parts, matches any."""
    side = sum(part >= row for row, part in enumerate(parts, 1))
    return (*parts[:side], side, *parts[side:]) if parts else None


def _passes_strongly(earlier: Column, later: Column) -> bool:
    """
    Return whether the irreducibles of two columns pair off, as :func:`betti_stabilization` describes.

    A pair has the same multiplicity and later blocks, and these determine |lam| - |mu|. So among irreducibles that
    compete for partners, those with an empty partition have disjoint sets of candidates, and the others have one
    candidate each. Serving the others first therefore finds a pairing if there is one.
    """
    free = {(*irreducible, multiplicity) for irreducible, multiplicity in later.items()}
    wanted = [(_grown(lam), _grown(mu), rest, c) for (lam, mu, rest), c in earlier.items()]
    fixed = {pattern for pattern in wanted if None not in pattern}
    if len(earlier) != len(later) or not fixed <= free:
        return False
    available = {
        pattern
        for lam, mu, rest, c in free - fixed
        for pattern in ((None, mu, rest, c), (lam, None, rest, c), (None, None, rest, c))
    }
    return all(pattern in available for pattern in wanted if None in pattern)


@stored("betti stabilization", 3)
class BettiStabilization(ComparedByState, Typeset, SageObject):
    r"""
    The Betti tables of `1^k \times w` for several `k`, and the steps at which their columns stabilise.

    :func:`betti_stabilization` returns this, and defines the thresholds. It prints the number of irreducibles in each
    `\operatorname{Tor}_i`, and below them the thresholds of each column. A dash means that no step passed.

    EXAMPLES::

        sage: S = betti_stabilization('321', steps=1); S
        Irreducibles in the Betti tables of 1^k x [3, 2, 1]
                0 1 2 3
         k = 0: 1 3 3 1
         k = 1: 1 3 3 1
          weak: 0 0 0 0
        strong: 0 0 0 -
        sage: loads(dumps(S)) == S
        True
    """

    def __init__(self, line: Flat, tables: Iterable[BettiTable]) -> None:
        self._line, self._tables = line, tuple(tables)
        self._columns = list(map(_columns, self._tables))

    def _state(self) -> tuple[Any, ...]:
        return self._line, self._tables

    def _threshold(self, passes: Test, i: int | None) -> Integer | None:
        """Return the least k whose step passes in column ``i``, or in all columns."""
        # All the tables have the same columns, since the rings are Cohen-Macaulay of the same codimension.
        indices: Sequence[int] = range(len(self._tables[0]))
        if i is not None:
            indices = [as_integer(i, "the column i", 0, indices[-1])]
        for k, (earlier, later) in enumerate(zip(self._columns, self._columns[1:])):
            if all(passes(earlier[index], later[index]) for index in indices):
                return Integer(k)
        return None

    def _grid(self, label: Callable[[str], str]) -> list[list[str]]:
        """Return the cells of the printed table. ``label`` formats the words at the start of a row."""
        indices = range(len(self._tables[0]))
        grid = [["", *map(str, indices)]]
        for k, columns in enumerate(self._columns):
            grid.append([f"k = {k}:", *(str(sum(column.values())) for column in columns)])
        for name, passes in ("weak:", _passes_weakly), ("strong:", _passes_strongly):
            thresholds = (self._threshold(passes, i) for i in indices)
            grid.append([label(name), *("-" if k is None else str(k) for k in thresholds)])
        return grid

    def _repr_(self) -> str:
        grid = self._grid(str)
        widths = [max(map(len, column)) for column in zip(*grid)]
        lines = (" ".join(map(str.rjust, row, widths)) for row in grid)
        return "\n".join([f"Irreducibles in the Betti tables of 1^k x {list(self._line)}", *lines])

    def _latex_(self) -> str:
        grid = self._grid(r"\text{{{}}}".format)
        grid[0][0] = rf"1^k \times {list(self._line)}"
        parts = (r" \\ ".join(map(" & ".join, rows)) for rows in (grid[:1], grid[1:-2], grid[-2:]))
        body = r" \\ \hline ".join(parts)
        return rf"\begin{{array}}{{r|{'r' * len(self._tables[0])}}} {body} \end{{array}}"

    def tables(self) -> list[BettiTable]:
        r"""
        Return the Betti tables of `1^k \times w`, for `k` from 0 to ``steps``.

        EXAMPLES::

            sage: for B in betti_stabilization('21').tables():
            ....:     print(B[1])
            x1*y1
            s[1,1](x1,x2)*s[1,1](y1,y2)
            s[1,1,1](x1,x2,x3)*s[1,1,1](y1,y2,y3)
        """
        return list(self._tables)

    def weak_threshold(self, i: int | None = None) -> Integer | None:
        r"""
        Return the least `k` for which tables `k` and `k + 1` have the same number of irreducibles in column ``i``.

        By default, all columns must pass at the same `k`. The answer is ``None`` if no step that was computed passes.

        EXAMPLES::

            sage: S = betti_stabilization('4231')
            sage: [S.weak_threshold(i) for i in range(6)], S.weak_threshold()
            ([0, 1, 1, 1, 1, 0], 1)
        """
        return self._threshold(_passes_weakly, i)

    def strong_threshold(self, i: int | None = None) -> Integer | None:
        r"""
        Return the least `k` for which the irreducibles in column ``i`` of tables `k` and `k + 1` pair off.

        :func:`betti_stabilization` gives the rule for a pair. By default, all columns must pass at the same `k`. The
        answer is ``None`` if no step that was computed passes.

        EXAMPLES::

            sage: S = betti_stabilization('4231')
            sage: [S.strong_threshold(i) for i in range(6)]
            [0, 1, 1, None, None, 1]
            sage: betti_stabilization('4231', steps=3).strong_threshold()
            2
        """
        return self._threshold(_passes_strongly, i)


@reported
def betti_stabilization(w: PermutationLike, steps: int = 2) -> BettiStabilization:
    r"""
    Return the equivariant Betti tables of the Schubert ideals of `1^k \times w`, for `k` from 0 to ``steps``.

    The permutation `1^k \times w` fixes `1, \dots, k`, and then permutes as `w` does. Its ideal is taken in the least
    northwest rectangle that holds its Rothe diagram. The Levi group is cut at the descents of the permutation for the
    rows, and at those of its inverse for the columns. So only the first block on each side grows with `k`.

    Step `k` compares a column of tables `k` and `k + 1`, and ignores degrees.

    - It passes *weakly* if the two hold the same number of irreducibles, counted with multiplicity.
    - It passes *strongly* if their distinct irreducibles pair off with equal multiplicities. In a pair, all blocks but
      the first agree. On each side, the partition of the first block gains one part, equal to the side of its Durfee
      square. An empty partition in table `k` matches any partition.

    A *threshold* is the least `k` that passes. That a step passes proves nothing about later steps.

    INPUT:

    - ``w`` -- a permutation
    - ``steps`` -- (default: 2) the number of steps, at least 1

    OUTPUT: a :class:`~sage_bicrystal.families.stabilization.BettiStabilization`

    EXAMPLES::

        sage: S = betti_stabilization('321')
        sage: S.weak_threshold(), S.strong_threshold()
        (0, 1)
        sage: S.tables()[1]
               0 1 2 3
        total: 1 5 5 1
            0: 1 . . .
            1: . 5 5 .
            2: . . . 1
    """
    line = read_permutation(w, "w")
    steps = as_integer(steps, "steps", 1, limits.VARIABLES)
    rows, columns = _shifted_with_cuts(line, steps)[1]
    what = "the number of variables in the last table"
    limits.check(rows[-1] * columns[-1], limits.VARIABLES, what, "lower steps")
    tables = []
    with Progress("Betti tables", "tables", steps + 1) as progress:
        # The largest table comes first, so that a refusal does not wait for the others.
        for k in reversed(range(steps + 1)):
            tables.append(_table(line, k))
            progress.update()
    return BettiStabilization(line, tables[::-1])
