"""The equivariant Betti table, as users see it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any

from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject

from ..groups.characters import Character, CharacterRing
from ..groups.group import Group
from ..groups.levi import SavedGroup, restored_group
from ..groups.schur import dimension_in
from ..groups.terms import in_printing_order, screen_lines
from ..support.arguments import as_integer, brief
from ..support.arrays import Counts, Flat
from ..support.display import Typeset
from ..support.storage import ComparedByState, stored

ExtendedInteger = Any  # a Sage integer, or an infinity for the unit ideal

_SHOWN_TERMS = 12  # of each Tor_i in a worksheet, so that ten of them fit on two screens
_LONGEST_GAP = 20  # more empty rows than this would push the table off the screen


@stored("betti table")
class BettiTable(ComparedByState, Typeset, SageObject):
    r"""
    The representations `\operatorname{Tor}_i(R/I, \mathbb{C})` in the minimal free resolution of a quotient.

    It prints their dimensions as Macaulay2 does, with the part of `\operatorname{Tor}_i` in degree `j` standing in
    column `i` and row `j - i`. In a worksheet and under ``latex``, the Schur terms follow. ``B[i]`` is the character of
    `\operatorname{Tor}_i`, and ``B[i, j]`` is its part in degree `j`.

    EXAMPLES::

        sage: B = matrix_ideals.determinantal(3, 3, 2).betti_table(); B
               0 1  2 3 4
        total: 1 9 16 9 1
            0: 1 .  . . .
            1: . 9 16 9 .
            2: . .  . . 1
        sage: B[2]
        s[2,1](x1,x2,x3)*s[1,1,1](y1,y2,y3) + s[1,1,1](x1,x2,x3)*s[2,1](y1,y2,y3)
        sage: B[4, 6], B[4, 5]
        (s[2,2,2](x1,x2,x3)*s[2,2,2](y1,y2,y3), 0)
        sage: [chi.dimension() for chi in B]
        [1, 9, 16, 9, 1]
    """

    def __init__(self, group: Group, counts: Counts) -> None:
        """Hold some multiplicities, whose keys are a highest weight followed by the index of Tor."""
        self._group = group
        length = max((key[-1] + 1 for key in counts), default=0)
        self._modules: list[Counts] = [{} for _ in range(length)]
        for key, c in counts.items():
            self._modules[key[-1]][key[:-1]] = c

    def _state(self) -> tuple[Any, ...]:
        """Return the group, and the terms of each Tor_i."""
        return self._group.saved, tuple(tuple(sorted(own.items())) for own in self._modules)

    @staticmethod
    def _restore(group: SavedGroup, modules: Iterable[Iterable[tuple[Flat, int]]]) -> BettiTable:
        """Undo :meth:`_state`."""
        counts = {(*weight, i): c for i, own in enumerate(modules) for weight, c in own}
        return BettiTable(restored_group(group), counts)

    def __len__(self) -> int:
        return len(self._modules)

    def __iter__(self) -> Iterator[Character]:
        return (self[i] for i in range(len(self)))

    def __getitem__(self, index: int | tuple[int, int]) -> Character:
        """Return the character of Tor_i, or of its part in one degree."""
        i, *degrees = index if isinstance(index, tuple) and index else (index,)
        if len(degrees) > 1:
            raise TypeError(f"a Betti table takes B[i] or B[i, j], got the index {brief(index)}")
        i = as_integer(i, "the index i of Tor_i")
        counts = self._modules[i] if i < len(self) else {}
        if degrees:
            j = as_integer(degrees[0], "the degree j")
            counts = {w: c for w, c in counts.items() if self._group.degree_of(w) == j}
        return CharacterRing(self._group).from_counts(counts)

    @cached_property
    def _ranks(self) -> dict[tuple[int, int], int]:
        """The graded Betti numbers, by index and then by degree."""
        ranks: Counter[tuple[int, int]] = Counter()
        for i, counts in enumerate(self._modules):
            for weight, c in counts.items():
                ranks[i, self._group.degree_of(weight)] += c * dimension_in(weight, self._group)
        return dict(sorted(ranks.items()))

    def _grid(self, gap: str) -> list[list[str]]:
        """Return the cells of Macaulay2's layout, with ``gap`` in place of a long run of empty rows."""
        columns = range(len(self))
        totals = [sum(rank for (k, _), rank in self._ranks.items() if k == i) for i in columns]
        grid = [["", *map(str, columns)], ["total:", *map(str, totals)]]
        previous = -1
        for filled in sorted({j - i for i, j in self._ranks}):
            rows = range(previous + 1, filled + 1)
            if len(rows) - 1 > _LONGEST_GAP:
                grid.append([gap, *[""] * len(columns)])
                rows = rows[-1:]
            for row in rows:
                grid.append(
                    [f"{row}:", *(str(self._ranks.get((i, i + row), ".")) for i in columns)]
                )
            previous = filled
        return grid

    def _repr_(self) -> str:
        """Return the ranks in Macaulay2's layout."""
        grid = self._grid("...")
        widths = [max(map(len, column)) for column in zip(*grid)]
        lines = (" ".join(map(str.rjust, row, widths)).rstrip() for row in grid)
        return "\n".join(filter(None, lines))

    def _latex_(self, most: int | None = None) -> str:
        if not self._modules:
            return "0"
        indices, totals, *rows = self._grid(r"\vdots")
        totals[0] = r"\text{total:}"
        body = r" \\ ".join(map(" & ".join, rows))
        head = r" \\ ".join(map(" & ".join, (indices, totals)))
        ranks = rf"\begin{{array}}{{r|{'r' * len(self)}}} {head} \\ \hline {body} \end{{array}}"
        modules = (
            rf"\operatorname{{Tor}}_{{{i}}} \; {screen_lines(counts, self._group, most or len(counts))}"
            for i, counts in enumerate(self._modules)
        )
        return r"\begin{array}{l}" + r"\\[12pt] ".join([ranks, *modules]) + r"\end{array}"

    def _screen_latex(self) -> str:
        return self._latex_(_SHOWN_TERMS)

    def levi_datum(self) -> Group:
        r"""
        Return the group whose representations the table lists.

        EXAMPLES::

            sage: matrix_ideals.schubert('132').betti_table().levi_datum()
            (GL2 x GL1) x (GL2 x GL1)
        """
        return self._group

    def multiplicities(self) -> dict[tuple[Integer, Flat], Integer]:
        r"""
        Return a dictionary from ``(i, flat highest weight)`` to its non-zero multiplicity in `\operatorname{Tor}_i`.

        EXAMPLES::

            sage: matrix_ideals.determinantal(2, 3, 2).betti_table().multiplicities()
            {(0, (0, 0, 0, 0, 0)): 1, (1, (1, 1, 1, 1, 0)): 1, (2, (2, 1, 1, 1, 1)): 1}
        """
        return {
            (Integer(i), tuple(map(Integer, weight))): Integer(counts[weight])
            for i, counts in enumerate(self._modules)
            for weight in in_printing_order(counts, self._group)
        }

    def ranks(self) -> dict[tuple[Integer, Integer], Integer]:
        r"""
        Return a dictionary from ``(i, j)`` to the non-zero dimension of `\operatorname{Tor}_i` in degree `j`.

        EXAMPLES::

            sage: matrix_ideals.determinantal(2, 3, 2).betti_table().ranks()
            {(0, 0): 1, (1, 2): 3, (2, 3): 2}
        """
        return {(Integer(i), Integer(j)): Integer(rank) for (i, j), rank in self._ranks.items()}

    def projective_dimension(self) -> ExtendedInteger:
        r"""
        Return the index of the last column, or ``-Infinity`` for the empty table of the unit ideal.

        EXAMPLES::

            sage: matrix_ideals.determinantal(3, 3, 2).betti_table().projective_dimension()
            4
        """
        return Integer(len(self) - 1) if self._modules else -Infinity

    def regularity(self) -> ExtendedInteger:
        r"""
        Return the index of the last row, or ``-Infinity`` for the empty table of the unit ideal.

        EXAMPLES::

            sage: matrix_ideals.determinantal(3, 3, 2).betti_table().regularity()
            2
        """
        return max((Integer(j - i) for i, j in self._ranks), default=-Infinity)
