"""The equivariant Betti table, as users see it."""

from __future__ import annotations

from array import array
from base64 import b64decode, b64encode
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain
from math import inf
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
from .bounds import WHOLE, Bounds

ExtendedInteger = Any  # a Sage integer, or an infinity for the unit ideal

_SHOWN_TERMS = 12  # of each Tor_i in a worksheet, so that ten of them fit on two screens
_LISTED_TERMS = (
    50  # a longer Tor_i is saved as text, which a survey moves and holds far more cheaply
)
_LONGEST_GAP = 20  # more empty rows than this would push the table off the screen


def _require_within(value: int, what: str, bound: int | None) -> None:
    """Refuse an index or a degree that a part of a table does not reach."""
    if bound is not None and value > bound:
        raise IndexError(
            f"{what} {value} is past this part of a Betti table, which has max_{what}={bound}; "
            f"pass a larger max_{what}"
        )


class _Module:
    """The terms of one Tor_i. They are packed, in a tenth of a dictionary's memory, as a survey may hold millions."""

    def __init__(self, weights: list[Flat], multiplicities: list[int]) -> None:
        entries = list(chain.from_iterable(weights))
        try:
            self._entries = array("b", entries)
        except OverflowError:
            self._entries = array("q", entries)
        self._length = len(weights[0]) if weights else 0
        self._multiplicities = tuple(multiplicities)

    def terms(self) -> Iterator[tuple[Flat, int]]:
        """Iterate over the pairs of a highest weight and its multiplicity."""
        return zip(zip(*[iter(self._entries)] * self._length), self._multiplicities)

    @property
    def is_saved_as_text(self) -> bool:
        """Whether there are many terms, and each entry of their weights fits in a byte."""
        return len(self._multiplicities) > _LISTED_TERMS and self._entries.typecode == "b"

    def saved(self) -> Any:
        """Return the sorted terms, or one string with their weights in base64 and then their multiplicities."""
        terms = sorted(self.terms())
        if not self.is_saved_as_text:
            return tuple(terms)
        weights, multiplicities = zip(*terms)
        entries = b64encode(array("b", chain.from_iterable(weights)).tobytes()).decode()
        return " ".join([entries, *map(str, multiplicities)])

    @staticmethod
    def restored(saved: Any) -> _Module:
        """Rebuild a module of Tor from the terms or the string that :meth:`saved` returned."""
        if not isinstance(saved, str):
            return _Module([weight for weight, _ in saved], [c for _, c in saved])
        entries, *multiplicities = saved.split()
        module = _Module([], list(map(int, multiplicities)))
        module._entries = array("b", b64decode(entries))
        module._length = len(module._entries) // len(multiplicities)
        return module


def _format_of(table: BettiTable) -> int:
    """Return the oldest format that holds a table's state."""
    is_new = table._bounds != WHOLE or any(own.is_saved_as_text for own in table._modules)
    return 3 if is_new else 1


@stored("betti table", _format_of)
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

    A part of a table says so, and marks the entries that were not computed. Indexing past its bounds is an error. If
    its degrees are bounded, ``B[i]`` is a character that is known through that degree::

        sage: B = matrix_ideals.determinantal(3, 3, 2).betti_table(max_degree=3); B
        Part of a Betti table, for degree j <= 3
               0 1  2
        total: 1 9 16
            0: 1 .  .
            1: . 9 16
        sage: B[2].precision()
        3
        sage: B[3, 4]
        Traceback (most recent call last):
        ...
        IndexError: degree 4 is past this part of a Betti table, which has max_degree=3; pass a larger max_degree
    """

    def __init__(self, group: Group, counts: Counts, bounds: Bounds = WHOLE) -> None:
        """Store the multiplicities ``counts``. Each key is a highest weight followed by the index i of Tor_i."""
        self._group, self._bounds = group, bounds
        length = max((key[-1] + 1 for key in counts), default=0)
        weights: list[list[Flat]] = [[] for _ in range(length)]
        multiplicities: list[list[int]] = [[] for _ in range(length)]
        for key, c in counts.items():
            weights[key[-1]].append(key[:-1])
            multiplicities[key[-1]].append(c)
        self._modules = list(map(_Module, weights, multiplicities))

    def _state(self) -> tuple[Any, ...]:
        """Return the group, the terms of each Tor_i, and for a part of a table its bounds."""
        state = self._group.saved, tuple(own.saved() for own in self._modules)
        return state if self._bounds == WHOLE else (*state, *self._bounds)

    @staticmethod
    def _restore(group: SavedGroup, modules: Iterable[Any], *bounds: int | None) -> BettiTable:
        """Rebuild a table from its saved state."""
        table = BettiTable(restored_group(group), {}, Bounds(*bounds))
        table._modules = list(map(_Module.restored, modules))
        return table

    def _counts(self) -> Iterator[Counts]:
        """Iterate over the multiplicities in each Tor_i."""
        return (dict(module.terms()) for module in self._modules)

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
        max_index, max_degree = self._bounds
        _require_within(i, "index", max_index)
        counts = dict(self._modules[i].terms()) if i < len(self) else {}
        ring = CharacterRing(self._group)
        if not degrees:
            return ring.from_counts(counts, inf if max_degree is None else max_degree)
        j = as_integer(degrees[0], "the degree j")
        _require_within(j, "degree", max_degree)
        return ring.from_counts({w: c for w, c in counts.items() if self._group.degree_of(w) == j})

    def _require_whole(self, what: str) -> None:
        """Refuse to read an invariant of the whole table from a part."""
        if self._bounds != WHOLE:
            raise ValueError(
                f"a part of a Betti table ({self._bounds.described()}) does not show the "
                f"{what.replace('_', ' ')}; call {what}() on the ideal"
            )

    @cached_property
    def _ranks(self) -> dict[tuple[int, int], int]:
        """The graded Betti numbers, by index and then by degree."""
        ranks: Counter[tuple[int, int]] = Counter()
        for i, module in enumerate(self._modules):
            for weight, c in module.terms():
                ranks[i, self._group.degree_of(weight)] += c * dimension_in(weight, self._group)
        return dict(sorted(ranks.items()))

    def _entry(self, i: int, j: int) -> str:
        """Return a graded Betti number as it is printed."""
        return str(self._ranks.get((i, j), ".")) if self._bounds.admits(i, j) else "?"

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
                grid.append([f"{row}:", *(self._entry(i, i + row) for i in columns)])
            previous = filled
        return grid

    def _repr_(self) -> str:
        """Return the ranks in Macaulay2's layout."""
        grid = self._grid("...")
        widths = [max(map(len, column)) for column in zip(*grid)]
        lines = (" ".join(map(str.rjust, row, widths)).rstrip() for row in grid)
        return "\n".join(filter(None, [self._heading(), *lines]))

    def _heading(self) -> str:
        """Return the line that marks a part of a table, or nothing for a whole one."""
        is_whole = self._bounds == WHOLE
        return "" if is_whole else f"Part of a Betti table, for {self._bounds.described()}"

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
            for i, counts in enumerate(self._counts())
        )
        heading = self._heading().replace("<=", r"}\leq\text{")
        lines = [rf"\text{{{heading}}}"] * bool(heading) + [ranks, *modules]
        return r"\begin{array}{l}" + r"\\[12pt] ".join(lines) + r"\end{array}"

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
            for i, counts in enumerate(self._counts())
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
        Return the index of the last column, or ``-Infinity`` for the unit ideal. The table must be whole.

        EXAMPLES::

            sage: matrix_ideals.determinantal(3, 3, 2).betti_table().projective_dimension()
            4
        """
        self._require_whole("projective_dimension")
        return Integer(len(self) - 1) if self._modules else -Infinity

    def regularity(self) -> ExtendedInteger:
        r"""
        Return the index of the last row, or ``-Infinity`` for the unit ideal. The table must be whole.

        EXAMPLES::

            sage: matrix_ideals.determinantal(3, 3, 2).betti_table().regularity()
            2
        """
        self._require_whole("regularity")
        return max((Integer(j - i) for i, j in self._ranks), default=-Infinity)
