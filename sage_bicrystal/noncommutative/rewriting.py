"""Normal forms and standard words for a Gröbner-Shirshov basis under the degree lexicographic order."""

from __future__ import annotations

from collections.abc import Sequence

from sage.rings.rational_field import QQ

from ..engines.letterplace import two_sided_basis
from ..rings.spans import Vector, add_multiple
from ..support import limits
from .alphabet import Word


class Rewriting:
    """The reduced Gröbner-Shirshov basis of a homogeneous ideal through ``degree``, as rules that rewrite words."""

    def __init__(self, generators: Sequence[Vector], letters: int, degree: int) -> None:
        self.degree, self._letters = degree, letters
        # For each leading word, the combination of smaller words that replaces it.
        self.rules: dict[Word, Vector] = {}
        self._lengths: set[int] = set()
        unit = any(() in f for f in generators)
        basis: list[Vector] = (
            [{(): QQ.one()}] if unit else two_sided_basis(generators, letters, degree)
        )
        for f in sorted(basis, key=lambda f: (len(max(f)), max(f))):
            if len(max(f)) <= degree and (rest := self.normal_form(f)):
                leading = max(rest)
                self.rules[leading] = {
                    word: -c / rest[leading] for word, c in rest.items() if word != leading
                }
                self._lengths.add(len(leading))

    def occurrence(self, word: Word) -> tuple[int, int] | None:
        """
        Return the start and stop of a subword that is a leading word of the basis, or ``None`` if ``word`` is standard.
        """
        spans = (
            (start, start + length)
            for length in self._lengths
            for start in range(len(word) - length + 1)
        )
        return next((span for span in spans if word[span[0] : span[1]] in self.rules), None)

    def normal_form(self, element: Vector) -> Vector:
        """Return the combination of standard words that is congruent to ``element`` modulo the ideal."""
        rest, standard = dict(element), {}
        while rest:
            word = max(rest)
            c, found = rest.pop(word), self.occurrence(word)
            if found is None:
                standard[word] = c
            else:
                start, stop = found
                replacement = self.rules[word[start:stop]].items()
                add_multiple(
                    rest, c, ((word[:start] + middle + word[stop:], a) for middle, a in replacement)
                )
        return standard

    def standard_words(self, degree: int) -> list[Word]:
        """Return the words of one length that contain no leading word, in lexicographic order."""
        words: list[Word] = [] if () in self.rules else [()]
        for _ in range(degree):
            limits.check(
                len(words) * self._letters,
                4 * limits.most_matrices(degree),
                "the number of words to try",
            )
            longer = ((*word, letter) for word in words for letter in range(self._letters))
            words = [
                word
                for word in longer
                if not any(word[-length:] in self.rules for length in self._lengths)
            ]
        return words
