"""The basis of a Schur module, as letters with a crystal structure and an action of gl_n."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import Any

from sage.rings.rational_field import QQ
from sage.structure.element import parent

from ..combinatorics.bitableaux import expander
from ..combinatorics.words import Rows, unmatched, word_of_tableau
from ..crystals.tableau_crystal import content_of, moved_tableau
from ..rings.polynomials import terms_of
from ..rings.spans import Span, Vector, add_multiple
from ..spaces.generic import default_space
from ..support.arguments import brief
from ..support.arrays import Flat

Word = tuple[int, ...]  # letters count from 0


class Alphabet:
    """Semistandard tableaux of one shape with entries up to ``n``, from the smallest letter to the largest."""

    def __init__(self, tableaux: tuple[Rows, ...], n: int) -> None:
        self.tableaux, self.n = tableaux, n
        self.letters = {rows: k for k, rows in enumerate(tableaux)}
        self._weights = [content_of(rows, n) for rows in tableaux]
        # A letter stands for phi closing and then epsilon opening brackets, and a word is read from its last letter.
        self._brackets = [
            [
                [i] * len(closing) + [i + 1] * len(opening)
                for closing, opening in (unmatched(w, i) for w in words)
            ]
            for words in [list(map(word_of_tableau, tableaux))]
            for i in range(1, n)
        ]

    @cached_property
    def free_algebra(self) -> Any:
        """Sage's free algebra on the letters, in which users write elements."""
        from sage.algebras.free_algebra import FreeAlgebra

        size = len(self.tableaux)
        return FreeAlgebra(QQ, size, [f"v{k + 1}" for k in range(size)])

    def element_of(self, terms: Vector) -> Any:
        """Convert a dictionary from words to coefficients into an element of the free algebra."""
        monoid = self.free_algebra.monoid()
        pairs = ((monoid.prod(map(monoid.gen, word)), QQ(c)) for word, c in terms.items())
        return self.free_algebra.sum_of_terms(pairs, distinct=True)

    def terms_in(self, element: Any) -> Vector:
        """Convert an element of the free algebra into a dictionary from words to coefficients."""
        if not self.free_algebra.has_coerce_map_from(parent(element)):
            raise TypeError(
                f"expected a rational combination of products of gens(), got {brief(element)}"
            )
        terms = self.free_algebra(element).monomial_coefficients().items()
        return {tuple(map(int, word.to_list(indices=True))): c for word, c in terms}

    def weight(self, word: Word) -> Flat:
        """Return the sum of the letters' weights."""
        return tuple(map(sum, zip((0,) * self.n, *(self._weights[letter] for letter in word))))

    def unmatched_places(self, word: Word, raising: bool, i: int) -> list[int]:
        """
        Return, for each unmatched bracket that `e_i` (if ``raising``) or `f_i` can change, the index of its letter.
        """
        owned = [
            (k, bracket)
            for k in reversed(range(len(word)))
            for bracket in self._brackets[i - 1][word[k]]
        ]
        return [
            owned[place][0] for place in unmatched([bracket for _, bracket in owned], i)[raising]
        ]

    def moved(self, word: Word, raising: bool, i: int) -> Word | None:
        """Apply `e_i` or `f_i`, by Kashiwara's rule for tensor products."""
        places = self.unmatched_places(word, raising, i)
        if not places:
            return None
        k = places[0] if raising else places[-1]
        return (
            *word[:k],
            self.letters[moved_tableau(self.tableaux[word[k]], raising, i) or ()],
            *word[k + 1 :],
        )

    @cached_property
    def _root_vectors(self) -> list[list[Vector]]:
        """
        The action of each simple root vector of gl_n, and of its opposite, as the image of every letter. The basis
        vector of a letter is a product of minors (Section 4.2), on which root vectors act as derivations.
        """
        shape = list(map(len, self.tableaux[0]))
        space, span = default_space((self.n, max(1, len(shape)))), Span()
        expand, columns = expander(space), tuple((i,) * length for i, length in enumerate(shape, 1))
        basis = [expand((rows, columns)) for rows in self.tableaux]
        for letter, f in enumerate(basis):
            span.add(dict(terms_of(f)), letter)
        lines = range(1, self.n + 1)
        pairs = [*zip(lines, lines[1:]), *zip(lines[1:], lines)]
        return [
            [span.express(dict(terms_of(space.derive(f, "row", *pair))))[1] for f in basis]
            for pair in pairs
        ]

    def derivatives(self, element: Vector) -> Sequence[Vector]:
        """Return the images of an element of the tensor algebra under the root vectors that generate sl_n."""
        images = []
        for action in self._root_vectors:
            image: Vector = {}
            for word, c in element.items():
                for k, letter in enumerate(word):
                    add_multiple(
                        image,
                        c,
                        (
                            ((*word[:k], new, *word[k + 1 :]), a)
                            for new, a in action[letter].items()
                        ),
                    )
            images.append(image)
        return images


alphabet_of = lru_cache(maxsize=64)(Alphabet)
