"""The paper's definitions, to the letter. Certificates are verified with these, so nothing here uses the kernel."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations_with_replacement
from operator import le

from ..combinatorics.operators import Triple
from ..support.arguments import Shape
from ..support.arrays import Flat


def divides(first: Sequence[int], second: Sequence[int]) -> bool:
    """Return whether one monomial divides another."""
    return all(map(le, first, second))


def is_multiple(entries: Sequence[int], generators: Iterable[Sequence[int]]) -> bool:
    """Return whether a monomial lies in the ideal of some others."""
    return any(divides(generator, entries) for generator in generators)


def cells_of(op: Triple, shape: Shape) -> list[int]:
    """Return the cells of the operator's two lines, in the order in which the word reads them."""
    m, n = shape
    _, side, index = op
    if side == "row":
        return [i * n + j for j in range(n) for i in (index - 1, index)]
    return [i * n + j for i in range(m) for j in (index - 1, index)]


def _move(kind: str, lines: Sequence[int]) -> list[int] | None:
    """Act on two interleaved lines. Even places hold closing brackets, and odd places opening ones."""
    left = list(lines)
    waiting: list[int] = []
    for place in range(len(left)):
        if place % 2:
            waiting.append(place)
        while place % 2 == 0 and waiting and left[place]:
            paired = min(left[place], left[waiting[-1]])
            left[place] -= paired
            left[waiting[-1]] -= paired
            if not left[waiting[-1]]:
                waiting.pop()
    unpaired = [place for place, count in enumerate(left) if count and place % 2 == (kind == "e")]
    if not unpaired:
        return None
    source = unpaired[0] if kind == "e" else unpaired[-1]
    moved = list(lines)
    moved[source] -= 1
    moved[source ^ 1] += 1
    return moved


def _replaced(entries: Flat, cells: Sequence[int], values: Sequence[int]) -> Flat:
    changed = list(entries)
    for cell, value in zip(cells, values):
        changed[cell] = value
    return tuple(changed)


def image(op: Triple, entries: Flat, shape: Shape) -> Flat | None:
    """Apply an operator by pairing brackets (Section 2.2)."""
    cells = cells_of(op, shape)
    moved = _move(op[0], [entries[cell] for cell in cells])
    return None if moved is None else _replaced(entries, cells, moved)


def _enlargements(lines: Sequence[int]) -> Iterator[list[int]]:
    for degree in range(sum(lines) + 2):
        for places in combinations_with_replacement(range(len(lines)), degree):
            larger = list(lines)
            for place in places:
                larger[place] += 1
            yield larger


def literal_test_set(op: Triple, generators: Iterable[Flat], shape: Shape) -> Iterator[Flat]:
    """Yield the matrices of Algorithm 3.5, some more than once."""
    cells = cells_of(op, shape)
    for generator in generators:
        for larger in _enlargements([generator[cell] for cell in cells]):
            yield _replaced(generator, cells, larger)


def is_closed(operators: Iterable[Triple], generators: Sequence[Flat], shape: Shape) -> bool:
    """
    Return whether each operator keeps the test set of Algorithm 3.5 in the ideal (Theorem 2.15).

    A test matrix agrees with its generator outside two lines. So only the generators that divide it there matter, and
    generators that look alike in this respect are tested once.
    """
    for op in operators:
        cells = cells_of(op, shape)
        grouped: dict[Flat, set[Flat]] = {}
        for generator in generators:
            outside = _replaced(generator, cells, [0] * len(cells))
            grouped.setdefault(outside, set()).add(tuple(generator[cell] for cell in cells))
        cases: set[tuple[Flat, frozenset[Flat]]] = set()
        for outside, insides in grouped.items():
            divisors = frozenset(
                lines
                for other, held in grouped.items()
                if divides(other, outside)
                for lines in held
            )
            cases.update((lines, divisors) for lines in insides)
        for lines, divisors in cases:
            for larger in _enlargements(lines):
                moved = _move(op[0], larger)
                if (
                    moved is not None
                    and not divides(lines, moved)
                    and not is_multiple(moved, divisors)
                ):
                    return False
    return True
