"""
The search for an order of the letters under which an ideal is crystalline. Each failure yields a few comparisons of
letters that cause it, and all orders that share those comparisons are skipped.
"""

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

    The word is a leading word of the ideal in every order in which it exceeds all words of its normal form. For the
    image, consider its coefficient in the normal form of an element. This linear function vanishes on the ideal. So the
    image is standard in every order in which it is the least word where the function is non-zero. The ideal is stable,
    so only words of the image's weight have to be examined.
    """
    pairs = [(word, move.word) for word in rewriting.normal_form({move.word: QQ.one()})]
    weight = alphabet.weight(move.image)
    for word in product(range(len(alphabet.tableaux)), repeat=len(move.image)):
        is_larger_of_same_weight = word > move.image and alphabet.weight(word) == weight
        if is_larger_of_same_weight and move.image in rewriting.normal_form({word: QQ.one()}):
            pairs.append((move.image, word))
    # Two words of one length compare as their first different letters do.
    return sorted({next((a, b) for a, b in zip(*pair) if a != b) for pair in pairs})


def find_order(size: int, failure: Callable[[Word], Reason | None]) -> Word | None:
    """
    Return an order of ``size`` letters, from the smallest, for which ``failure`` returns ``None``. Return ``None`` if
    there is no such order. For an order that fails, ``failure`` returns the comparisons that cause the failure.
    """
    known: list[Reason] = []

    def reason_against(order: Word) -> Reason | None:
        rank = {letter: k for k, letter in enumerate(order)}
        for reason in known:
            if all(rank[a] < rank[b] for a, b in reason):
                return reason
        found = failure(order)
        known.extend([] if found is None else [found])
        return found

    for order in (tuple(range(size)), tuple(reversed(range(size)))):
        if reason_against(order) is None:
            return order
    stack: list[_PartialOrder] = [(frozenset(),) * size]
    while stack:
        below = stack.pop()
        order = tuple(letter for _, letter in sorted(zip(map(len, below), range(size))))
        reason = reason_against(order)
        if reason is None:
            return order
        # Any good order reverses one of the comparisons. Branch on the first that it reverses.
        for a, b in reason:
            if a not in below[b]:
                stack.append(_with_comparison(below, b, a))
                below = _with_comparison(below, a, b)
    return None


def _with_comparison(below: _PartialOrder, small: int, large: int) -> _PartialOrder:
    """Return the transitive closure of a partial order together with ``small < large``."""
    gained = below[small] | {small}
    return tuple(
        letters | gained if letter == large or large in letters else letters
        for letter, letters in enumerate(below)
    )
