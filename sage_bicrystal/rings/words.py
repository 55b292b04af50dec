"""
Monomials in a sparse form, for the checks that must do without the kernel.

The *word* of a monomial is the tuple of its variables in increasing order, each as often as its exponent.
"""

from __future__ import annotations

from collections.abc import Iterable

from ..support.arrays import Flat

Word = tuple[int, ...]


def word_of(exponents: Flat) -> Word:
    """Return the word of a monomial."""
    return tuple(
        cell for cell, exponent in enumerate(exponents) if exponent for _ in range(exponent)
    )


def times(first: Iterable[int], second: Iterable[int]) -> Word:
    """Return the product of two words."""
    return tuple(sorted((*first, *second)))


def without(word: Word, other: Iterable[int]) -> list[int]:
    """Return the quotient of a word by its greatest common divisor with another."""
    rest = list(word)
    for cell in other:
        if cell in rest:
            rest.remove(cell)
    return rest


class Divisors:
    """A set of words that can be searched for a divisor."""

    def __init__(self, words: Iterable[Word] = ()) -> None:
        self._is_whole: dict[Word, bool] = {}  # for each prefix of a word, whether it is a word
        for word in words:
            self.add(word)

    def add(self, word: Word) -> None:
        """Add a word to the set, and record its prefixes for :meth:`find`."""
        for length in range(len(word)):
            self._is_whole.setdefault(word[:length], False)
        self._is_whole[word] = True

    def find(self, word: Word, prefix: Word = ()) -> Word | None:
        """Return a member that is ``prefix`` followed by a divisor of ``word``, or ``None``."""
        if self._is_whole.get(prefix):
            return prefix
        for k, cell in enumerate(word):
            longer = (*prefix, cell)
            is_new = not k or word[k - 1] != cell
            if is_new and longer in self._is_whole and (found := self.find(word[k + 1 :], longer)):
                return found
        return None
