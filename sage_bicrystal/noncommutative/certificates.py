"""The witness that an ideal of a tensor algebra is not crystalline under its order."""

from __future__ import annotations

from typing import Any, NamedTuple

from sage.rings.integer import Integer

from ..support.answers import Certificate
from ..support.storage import stored
from .alphabet import Word


class Move(NamedTuple):
    """A crystal operator, `e_i` if ``raising`` and otherwise `f_i` with `i` = ``node``, and a word with its image."""

    raising: bool
    node: int
    word: Word
    image: Word


@stored("not crystalline")
class NotCrystalline(Certificate):
    r"""
    A crystal operator that takes a non-standard word to a standard one, under the order of :meth:`letters`.

    EXAMPLES::

        sage: from sage_bicrystal.noncommutative import SchurTensorAlgebra
        sage: SchurTensorAlgebra([3], 2).exterior_ideal().is_crystalline(2, certificate=True)[1]
        Not crystalline: e_1 takes the non-standard word [[1, 1, 2]] # [[1, 1, 2]]
        to the standard word [[1, 1, 1]] # [[1, 1, 2]]
    """

    def __init__(self, ideal: Any, raising: bool, index: int, word: Word, image: Word) -> None:
        self._ideal, self._raising, self._index = ideal, raising, index
        self._word, self._image = word, image

    def _state(self) -> tuple[Any, ...]:
        return self._ideal, self._raising, self._index, self._word, self._image

    def _repr_(self) -> str:
        kind, i = self.operator()
        return (
            f"Not crystalline: {kind}_{i} takes the non-standard word {self.word()} "
            f"to the standard word {self.image()}"
        )

    def _latex_(self) -> str:
        kind, i = self.operator()
        arrow = rf"{self.word()._latex_()} \xrightarrow{{{kind}_{{{i}}}}} {self.image()._latex_()}"
        return rf"\operatorname{{init}} I \ni {arrow} \notin \operatorname{{init}} I"

    def letters(self) -> list[Any]:
        r"""
        Return the order under which the ideal is not crystalline, as the letters from the smallest to the largest.

        EXAMPLES::

            sage: from sage_bicrystal.noncommutative import SchurTensorAlgebra
            sage: SchurTensorAlgebra([3], 2).exterior_ideal().is_crystalline(2, certificate=True)[1].letters()
            [[[1, 1, 1]], [[1, 1, 2]], [[1, 2, 2]], [[2, 2, 2]]]
        """
        return self._ideal.algebra().letters()

    def operator(self) -> tuple[str, Integer]:
        r"""
        Return the operator's kind and index.

        EXAMPLES::

            sage: from sage_bicrystal.noncommutative import SchurTensorAlgebra
            sage: SchurTensorAlgebra([3], 2).exterior_ideal().is_crystalline(2, certificate=True)[1].operator()
            ('e', 1)
        """
        return "e" if self._raising else "f", Integer(self._index)

    def word(self) -> Any:
        r"""
        Return the non-standard word.

        EXAMPLES::

            sage: from sage_bicrystal.noncommutative import SchurTensorAlgebra
            sage: SchurTensorAlgebra([3], 2).exterior_ideal().is_crystalline(2, certificate=True)[1].word()
            [[1, 1, 2]] # [[1, 1, 2]]
        """
        return self._ideal.algebra().crystal(len(self._word)).wrap(self._word)

    def image(self) -> Any:
        r"""
        Return the standard word.

        EXAMPLES::

            sage: from sage_bicrystal.noncommutative import SchurTensorAlgebra
            sage: SchurTensorAlgebra([3], 2).exterior_ideal().is_crystalline(2, certificate=True)[1].image()
            [[1, 1, 1]] # [[1, 1, 2]]
        """
        return self._ideal.algebra().crystal(len(self._image)).wrap(self._image)

    def verify(self) -> bool:
        r"""
        Recompute the Gröbner-Shirshov basis, and check that the operator takes the word to its image, that the word is
        non-standard, and that the image is standard.

        EXAMPLES::

            sage: from sage_bicrystal.noncommutative import SchurTensorAlgebra
            sage: SchurTensorAlgebra([3], 2).exterior_ideal().is_crystalline(2, certificate=True)[1].verify()
            True
        """
        ideal = self._ideal.with_letters(self.letters())  # a copy with no cached basis
        kind, i = self.operator()
        moves = getattr(self.word(), kind)(i) == self.image()
        return moves and not ideal.is_standard(self.word()) and ideal.is_standard(self.image())
