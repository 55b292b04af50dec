"""The search through the orders of an alphabet, which skips every order that repeats a known failure."""

from __future__ import annotations

from collections.abc import Callable
from itertools import product

from sage.rings.rational_field import QQ

from .alphabet import Alphabet, Word
from .certificates import Move
from .rewriting import Rewriting

Comparison = tuple[int, int]  # a smaller letter and a larger one
Reason = list[Comparison]  # every order that makes all these comparisons fails
_PartialOrder = tuple[frozenset[int], ...]  # for each letter, all those below it


def reason_for(move: Move, rewriting: Rewriting, alphabet: Alphabet) -> Reason:
    """
    Return comparisons of letters that keep the move's word non-standard and its image standard.

    The word leads an element of the ideal while it exceeds the words of its normal form. The coefficient of the image
    in normal forms is a linear function that vanishes on the ideal, so the image leads no element while it is the
    least word on which that function is non-zero. As the ideal is stable, those words all have one weight.
    """
    pairs = [(word, move.word) for word in rewriting.normal_form({move.word: QQ.one()})]
    weight = alphabet.weight(move.image)
    for word in product(range(len(alphabet.tableaux)), repeat=len(move.image)):
        is_rival = word > move.image and alphabet.weight(word) == weight
        if is_rival and move.image in rewriting.normal_form({word: QQ.one()}):
            pairs.append((move.image, word))
    # Two words of one length compare as their first different letters do.
    return sorted({next((a, b) for a, b in zip(*pair) if a != b) for pair in pairs})


def find_order(size: int, failure: Callable[[Word], Reason | None]) -> Word | None:
    """Return the letters from the smallest, in an order that has no ``failure``, if there is one."""
    known: list[Reason] = []

    def why_not(order: Word) -> Reason | None:
        rank = {letter: k for k, letter in enumerate(order)}
        for reason in known:
            if all(rank[a] < rank[b] for a, b in reason):
                return reason
        found = failure(order)
        known.extend([] if found is None else [found])
        return found

    for order in (tuple(range(size)), tuple(reversed(range(size)))):
        if why_not(order) is None:
            return order
    stack: list[_PartialOrder] = [(frozenset(),) * size]
    while stack:
        below = stack.pop()
        order = tuple(letter for _, letter in sorted(zip(map(len, below), range(size))))
        reason = why_not(order)
        if reason is None:
            return order
        # Any good order reverses one of the comparisons. Branch on the first that it reverses.
        for a, b in reason:
            if a not in below[b]:
                stack.append(_with(below, b, a))
                below = _with(below, a, b)
    return None


def _with(below: _PartialOrder, small: int, large: int) -> _PartialOrder:
    """Return a partial order with one more comparison, and all that follow from it."""
    gained = below[small] | {small}
    return tuple(
        letters | gained if letter == large or large in letters else letters
        for letter, letters in enumerate(below)
    )
