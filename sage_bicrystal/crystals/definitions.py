"""
The crystal operators and the closure test, in plain Python and exactly as the paper defines them.

Certificates are verified with these functions, so nothing here uses the compiled kernel.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations_with_replacement
from operator import le

from ..combinatorics.operators import BracketWord, Place
from ..support.arrays import Flat


def divides(first: Sequence[int], second: Sequence[int]) -> bool:
    """Return whether one monomial divides another."""
    return all(map(le, first, second))


def is_multiple(entries: Sequence[int], generators: Iterable[Sequence[int]]) -> bool:
    """Return whether one of ``generators`` divides the monomial with the exponents ``entries``."""
    return any(divides(generator, entries) for generator in generators)


def _replaced(entries: Flat, cells: Sequence[int], values: Sequence[int]) -> Flat:
    """Return a copy of the exponent vector ``entries`` that has ``values`` at the indices ``cells``."""
    changed = list(entries)
    for cell, value in zip(cells, values):
        changed[cell] = value
    return tuple(changed)


def cells_of(word: BracketWord) -> list[int]:
    """Return the indices of the variables in a bracket word, in the order of their first occurrence."""
    return list(dict.fromkeys(cell for place in word for cell in (place.closing, place.opening)))


def _renumbered(word: BracketWord) -> BracketWord:
    """Return the bracket word with its variables numbered 0, 1, ... in the order of :func:`cells_of`."""
    number = {cell: k for k, cell in enumerate(cells_of(word))}
    return tuple(
        Place(number[a], closings, number[b], openings) for a, closings, b, openings in word
    )


def image(kind: str, word: BracketWord, entries: Sequence[int]) -> Flat | None:
    """Apply `e` or `f` to a monomial by pairing brackets (Section 2.2). Return ``None`` if the result is zero."""
    unmatched: list[Place] = []  # the places with a closing bracket left over
    waiting: list[
        tuple[Place, int]
    ] = []  # the places with unmatched opening brackets, and their number
    for place in word:
        closing = place.closings * entries[place.closing]
        while closing and waiting:
            earlier, opening = waiting.pop()
            if opening > closing:
                waiting.append((earlier, opening - closing))
            closing = max(0, closing - opening)
        if closing:
            unmatched.append(place)
        if entries[place.opening]:
            waiting.append((place, place.openings * entries[place.opening]))
    if kind == "f" and unmatched:
        source, target = unmatched[-1].closing, unmatched[-1].opening
    elif kind == "e" and waiting:
        source, target = waiting[0][0].opening, waiting[0][0].closing
    else:
        return None
    moved = list(entries)
    moved[source] -= 1
    moved[target] += 1
    return tuple(moved)


def bracket_count(word: BracketWord, entries: Sequence[int]) -> int:
    """Return the number of brackets that a monomial has in a bracket word."""
    return sum(p.closings * entries[p.closing] + p.openings * entries[p.opening] for p in word)


def _enlargements(word: BracketWord, lines: Sequence[int]) -> Iterator[list[int]]:
    """Yield the multiples of a monomial by the monomials of degree at most b + 1, where b is its bracket count."""
    for degree in range(bracket_count(word, lines) + 2):
        for places in combinations_with_replacement(range(len(lines)), degree):
            larger = list(lines)
            for place in places:
                larger[place] += 1
            yield larger


def literal_test_set(word: BracketWord, generators: Iterable[Flat]) -> Iterator[Flat]:
    """Yield the matrices of Algorithm 3.5, some more than once."""
    cells, local = cells_of(word), _renumbered(word)
    for generator in generators:
        for larger in _enlargements(local, [generator[cell] for cell in cells]):
            yield _replaced(generator, cells, larger)


def _cases(cells: Sequence[int], generators: Sequence[Flat]) -> set[tuple[Flat, frozenset[Flat]]]:
    """
    Return the distinct closure tests that the generators need for an operator on the variables ``cells``.

    A test is a pair of restrictions to ``cells``: that of one generator, and those of the generators that divide it in
    all other variables. Algorithm 3.5 multiplies only by variables in ``cells``, so no other generator can divide an
    image.
    """
    grouped: dict[Flat, set[Flat]] = {}
    for generator in generators:
        outside = _replaced(generator, cells, [0] * len(cells))
        grouped.setdefault(outside, set()).add(tuple(generator[cell] for cell in cells))
    cases: set[tuple[Flat, frozenset[Flat]]] = set()
    for outside, insides in grouped.items():
        dividing = (held for other, held in grouped.items() if divides(other, outside))
        divisors: frozenset[Flat] = frozenset().union(*dividing)
        cases.update((lines, divisors) for lines in insides)
    return cases


def has_loop(word: BracketWord) -> bool:
    """Return whether a variable closes brackets at two places, as happens at a vertex with a loop."""
    return len({place.closing for place in word}) < len(word)


def is_closed(words: Iterable[BracketWord], generators: Sequence[Flat]) -> bool:
    """
    Return whether a monomial ideal is closed under the operators of some bracket words.

    By Theorem 2.15 it is enough to apply them to the test set of Algorithm 3.5. That theorem does not cover a word with
    a loop, for which there is :mod:`.completions`.
    """
    for word in words:
        local = _renumbered(word)
        for lines, divisors in _cases(cells_of(word), generators):
            for larger in _enlargements(local, lines):
                for moved in (image("e", local, larger), image("f", local, larger)):
                    if moved is None or divides(lines, moved):
                        continue
                    if not is_multiple(moved, divisors):
                        return False
    return True
