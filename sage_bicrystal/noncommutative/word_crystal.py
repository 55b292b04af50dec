"""The crystal of words in the basis of a Schur module."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import product
from typing import Any

from ..combinatorics.rsk import to_tableau
from ..combinatorics.words import Rows, read_tableau
from ..crystals.graded import GradedCrystal, Vertex
from ..groups.cartan import cartan_type_of
from ..support.arguments import as_integer, as_list, brief, is_number
from ..support.arrays import Flat
from ..support.display import grid_text, tableau_latex
from ..support.storage import stored
from .alphabet import Alphabet, Word, alphabet_of


def read_letters(value: Any, alphabet: Alphabet) -> Word:
    """Convert a list whose items are tableaux, or the numbers of letters from 1."""
    if isinstance(value, WordElement):
        value = value.to_tableaux()
    word = []
    for item in as_list(value, "a word", "a list of tableaux, or of numbers of letters"):
        if is_number(item):
            letter = as_integer(item, "the number of a letter", 1) - 1
        else:
            letter = alphabet.letters.get(read_tableau(item, "a letter"), len(alphabet.letters))
        if letter >= len(alphabet.letters):
            raise ValueError(
                f"{brief(item)} is not one of the {len(alphabet.letters)} letters; see letters()"
            )
        word.append(letter)
    return tuple(word)


class WordElement(Vertex):
    r"""
    A tensor product of tableaux, in Kashiwara's convention. It prints with ``#`` for the tensor sign.

    EXAMPLES::

        sage: from sage_bicrystal.noncommutative import SchurTensorAlgebra
        sage: SchurTensorAlgebra([1], 3).crystal(2)([1, 1]).f(1)
        [[2]] # [[1]]
    """

    def _moved(self, raising: bool, node: int) -> Word | None:
        """Return the word after an operator, or ``None``."""
        return self.parent().alphabet.moved(self.value, raising, node + 1)

    def _string_length(self, raising: bool, node: int) -> int:
        """Return how often an operator can be applied."""
        return len(self.parent().alphabet.unmatched_places(self.value, raising, node + 1))

    @property
    def flat_weight(self) -> Flat:
        return self.parent().alphabet.weight(self.value)

    @property
    def total_degree(self) -> int:
        return len(self.value)

    @property
    def grids(self) -> Sequence[Rows]:
        return [self.parent().alphabet.tableaux[letter] for letter in self.value] or [()]

    def _repr_(self) -> str:
        return " # ".join(map(grid_text, self.grids))

    def _latex_(self) -> str:
        return r" \otimes ".join(map(tableau_latex, self.grids))

    def to_tableaux(self) -> list[Any]:
        r"""
        Return the factors as Sage tableaux.

        EXAMPLES::

            sage: from sage_bicrystal.noncommutative import SchurTensorAlgebra
            sage: SchurTensorAlgebra([2], 2).crystal(2)([3, 1]).to_tableaux()
            [[[2, 2]], [[1, 1]]]
        """
        return [to_tableau(self.parent().alphabet.tableaux[letter]) for letter in self.value]


@stored("word crystal")
class WordCrystal(GradedCrystal):
    """The words of one length, or of all lengths, in lexicographic order."""

    Element = WordElement

    def __init__(self, tableaux: tuple[Rows, ...], n: int, degree: int | None) -> None:
        self.alphabet = alphabet_of(tableaux, n)
        GradedCrystal.__init__(self, [n], cartan_type_of([n]), degree)

    def _state(self) -> tuple[Any, ...]:
        return self.alphabet.tableaux, self.alphabet.n, self._degree

    def _repr_(self) -> str:
        length = "" if self._degree is None else f" of length {self._degree}"
        shape = list(map(len, self.alphabet.tableaux[0]))
        return f"Crystal of words{length} in the tableaux of shape {shape} for GL{self.alphabet.n}"

    def _values(self, degree: int, highest: bool) -> Iterator[Word]:
        """Iterate over the words of one length, or over those of highest weight."""
        words = product(range(len(self.alphabet.tableaux)), repeat=degree)
        indices = self.index_set() if highest else ()
        return (
            word
            for word in words
            if not any(self.alphabet.unmatched_places(word, True, i) for i in indices)
        )

    def _count(self, degree: int) -> int:
        """Return the number of words of one length."""
        return len(self.alphabet.tableaux) ** degree

    def _element_constructor_(self, x: Any) -> Any:
        """Convert a list of letters."""
        word = read_letters(x, self.alphabet)
        if self._degree not in (None, len(word)):
            raise ValueError(
                f"this crystal has words of length {self._degree}, got one of length {len(word)}"
            )
        return self.wrap(word)

    @property
    def edge_labels(self) -> dict[int, str]:
        return {i: f"f_{{{i}}}" for i in self.index_set()}

    def marker(self, ideal: Any) -> Callable[[Any], bool] | None:
        if ideal is not None and not hasattr(ideal, "is_standard"):
            raise TypeError(f"ideal must be an ideal of a SchurTensorAlgebra, got {brief(ideal)}")
        return None if ideal is None else lambda x: not ideal.is_standard(x)
