"""The crystal of tableau pairs. Its operators act on reading words, and do not go through RSK."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import Any

from ..combinatorics.rsk import Pair, matrix_of, pair_of
from ..combinatorics.words import Rows, cells_in_reading_order, unmatched, word_of_tableau
from ..groups.group import LeviLike
from ..groups.levi import as_levi
from ..support.arrays import Flat
from ..support.display import grid_text, tableau_latex
from ..support.storage import stored
from .bicrystal import Bicrystal, BicrystalElement
from .matrix_crystal import MatrixBicrystal
from .monomial_crystal import as_crystal_degree


def moved_tableau(rows: Rows, raising: bool, i: int) -> Rows | None:
    """Apply `e_i` or `f_i` to a tableau."""
    places = unmatched(word_of_tableau(rows), i)[raising]
    if not places:
        return None
    r, c = cells_in_reading_order(rows)[places[0] if raising else places[-1]]
    return (*rows[:r], (*rows[r][:c], i if raising else i + 1, *rows[r][c + 1 :]), *rows[r + 1 :])


def content_of(rows: Rows, letters: int) -> Flat:
    """Return how often each letter occurs."""
    counts = Counter(entry for row in rows for entry in row)
    return tuple(counts[letter] for letter in range(1, letters + 1))


class TableauPairElement(BicrystalElement):
    """A pair of tableaux in a crystal. It unpacks as ``P, Q``."""

    def _pair(self) -> Pair:
        """Return the two tableaux."""
        return self.value

    @property
    def exponents(self) -> Flat:
        return matrix_of(self.value, self.parent().space.shape)

    def __iter__(self) -> Any:
        return iter(self.to_tableau_pair())

    def _moved(self, raising: bool, node: int) -> Pair | None:
        """Return the image under an operator, or ``None``. Row operators act on P, and column operators on Q."""
        side, i = self.parent().levi.nodes[node]
        P, Q = self.value
        moved = moved_tableau(P if side == "row" else Q, raising, i)
        return None if moved is None else (moved, Q) if side == "row" else (P, moved)

    def _string_length(self, raising: bool, node: int) -> int:
        """Return how often an operator can be applied."""
        side, i = self.parent().levi.nodes[node]
        return len(unmatched(word_of_tableau(self.value[side == "col"]), i)[raising])

    @property
    def flat_weight(self) -> Flat:
        rows, columns = map(content_of, self.value, self.parent().space.shape)
        return rows + columns

    @property
    def grids(self) -> Sequence[Rows]:
        return self.value

    def _repr_(self) -> str:
        return "({}, {})".format(*map(grid_text, self.value))

    def _latex_(self) -> str:
        return r"\left({},\ {}\right)".format(*map(tableau_latex, self.value))


@stored("tableau pair bicrystal")
class TableauPairBicrystal(Bicrystal):
    r"""
    The crystal of pairs `(P, Q)` of semistandard tableaux of one shape. Row operators act on `P`, column ones on `Q`.

    INPUT:

    - ``levi`` -- a :class:`LeviDatum` or a pair of cuts
    - ``degree`` -- (default: all degrees) the number of boxes in each tableau

    Elements come in the order of their matrices in :class:`MatrixBicrystal`.

    EXAMPLES::

        sage: T = TableauPairBicrystal(LeviDatum.full(3, 2), 3); T
        Bicrystal of tableau pairs of degree 3 for GL3 x GL2
        sage: x = T(([[1, 2], [2]], [[1, 1], [2]]))
        sage: x.f_row(2)
        ([[1, 3], [2]], [[1, 1], [2]])

    A matrix converts through RSK::

        sage: T(x.to_matrix()) == x
        True

    TESTS::

        sage: TestSuite(T).run()
    """

    noun = "tableau pairs"
    Element = TableauPairElement

    @staticmethod
    def __classcall_private__(cls: Any, levi: LeviLike, degree: int | None = None) -> Any:
        return Bicrystal.__classcall__(cls, as_levi(levi), as_crystal_degree(degree))

    def _value_of(self, entries: Flat) -> Pair:
        """Return the pair of a flat matrix under RSK."""
        return pair_of(entries, self.space.shape)


MatrixBicrystal.partner = TableauPairBicrystal
TableauPairBicrystal.partner = MatrixBicrystal
