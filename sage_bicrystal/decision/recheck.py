"""
Verifying a long initial ideal by dominant S-pairs, in plain Python.

This module shares no code with the kernel, whose work it checks. A polynomial is a dictionary from the words of
:mod:`~sage_bicrystal.rings.words` to coefficients.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import cache
from itertools import accumulate, combinations
from operator import le

from ..crystals.completions import is_closed_by_completions
from ..crystals.models import model_of
from ..groups.group import Group
from ..presentations.presentation import Presentation
from ..rings.polynomials import terms_of
from ..rings.spans import Vector, add_multiple
from ..rings.words import Divisors, Word, times, without, word_of
from ..spaces import orders
from ..spaces.orders import Order
from ..spaces.spaces import Space
from ..support.arrays import Flat
from ..support.progress import Progress
from ..support.thresholds import THRESHOLDS
from ..support.waiting import waiting
from .effort import Effort


class TooManyPairs(Exception):
    """The S-pairs would cost more than a new Gröbner basis from Singular."""


class _Basis:
    """Monic polynomials of an ideal, whose leading words do not divide each other."""

    def __init__(self, space: Space, order: Order, effort: Effort) -> None:
        self._space, self._effort = space, effort
        self._key = cache(lambda word: orders.sort_key(order, self._exponents(word)))
        self._divisors = Divisors()
        self.tails: dict[Word, Vector] = {}  # for each leading word, the other terms

    def _exponents(self, word: Word) -> Flat:
        """Return the exponents of a word."""
        exponents = [0] * self._space.size
        for cell in word:
            exponents[cell] += 1
        return tuple(exponents)

    def _spend(self, work: float) -> None:
        """Record some work, in operations on terms."""
        self._effort.spent += work
        if self._effort.left < 0:
            raise TooManyPairs

    def weight(self, word: Word) -> Flat:
        """Return the weight of a word."""
        total = [0] * self._space.group.rank
        for cell in word:
            for place, entry in self._space.sparse_weights[cell]:
                total[place] += entry
        return tuple(total)

    def _tail_at(self, leading: Word, multiple: Word) -> Iterator[tuple[Word, object]]:
        """Iterate over the lower terms of the multiple of an element that leads with ``multiple``."""
        shift = without(multiple, leading)
        self._spend(len(self.tails[leading]) + 1)
        return ((times(word, shift), c) for word, c in self.tails[leading].items())

    def reduce(self, f: Vector) -> Word | None:
        """Reduce a polynomial in place until its leading word is standard. Return that word, or ``None`` for zero."""
        while f:
            top = max(f, key=self._key)
            if (leading := self._divisors.find(top)) is None:
                return top
            add_multiple(f, -f.pop(top), self._tail_at(leading, top))
        return None

    def add(self, f: Vector) -> Word | None:
        """Reduce a polynomial, keep it unless it becomes zero, and return its leading word."""
        if (top := self.reduce(f)) is not None:
            scale = self._space.field.one() / f.pop(top)
            self.tails[top] = {word: scale * c for word, c in f.items()}
            self._divisors.add(top)
        return top

    def reduce_pairs(
        self, degree: int, words: Collection[Word], is_wanted: Callable[[Flat], bool]
    ) -> None:
        """Reduce the S-pairs of some leading ``words`` that have this degree and a wanted weight."""
        users: dict[int, list[Word]] = {}
        for word in words:
            for cell in set(word):
                users.setdefault(cell, []).append(word)
        # Pairs with no common variable always reduce to zero.
        divisors: dict[Word, set[Word]] = {}
        for sharing in users.values():
            self._spend(len(sharing) ** 2 / 8)
            for first, second in combinations(sharing, 2):
                if len(first) + len(rest := without(second, first)) == degree:
                    divisors.setdefault(times(first, rest), set()).update((first, second))
        for multiple, (first, *others) in divisors.items():
            if is_wanted(self.weight(multiple)):
                for other in others:
                    f = dict(self._tail_at(first, multiple))
                    add_multiple(f, -1, self._tail_at(other, multiple))
                    self.add(f)


def _shortfall(levi: Group, weight: Flat) -> int:
    """Return the least sum by which the entries of a weight must rise for it to be dominant."""
    blocks = (weight[start:stop] for start, stop in levi.intervals)
    return sum(sum(accumulate(reversed(block), max)) - sum(block) for block in blocks)


def _complete_degree(
    basis: _Basis, space: Space, levi: Group, degree: int, claimed: Iterable[Word]
) -> None:
    """Reduce a degree's S-pairs in dominant weights, and in the weights of the ``claimed`` words that are missing."""
    weights = {word: basis.weight(word) for word in basis.tails if len(word) < degree}
    is_positive = all(entry > 0 for own in space.sparse_weights for _, entry in own)
    step = max((sum(entry for _, entry in own) for own in space.sparse_weights), default=0)
    # If no variable has a negative weight, most words divide no monomial of a wanted weight.
    near = [
        word
        for word, weight in weights.items()
        if not is_positive or _shortfall(levi, weight) <= step * (degree - len(word))
    ]
    basis.reduce_pairs(degree, near, lambda weight: not _shortfall(levi, weight))
    missing = {basis.weight(word) for word in claimed if word not in basis.tails}
    if missing:
        ceiling = list(map(max, zip(*missing)))
        below = [w for w, own in weights.items() if not is_positive or all(map(le, own, ceiling))]
        basis.reduce_pairs(degree, below, missing.__contains__)


def _is_stable(basis: _Basis, space: Space, levi: Group, leading: Iterable[Word]) -> bool:
    """Return whether the group's derivations of some elements reduce to zero, and so lie in the ideal."""
    elements = [{word: space.field.one(), **basis.tails[word]} for word in leading]
    for side, i in levi.nodes:
        for lines in ((i, i + 1), (i + 1, i)):
            images: dict[int, list[tuple[int, int]]] = {}
            for source, target, factor in space.derivation(side, *lines):
                images.setdefault(source, []).append((target, factor))
            for f in elements:
                image: Vector = {}
                terms = (
                    (times(without(word, [cell]), [target]), factor * c)
                    for word, c in f.items()
                    for cell in word
                    for target, factor in images.get(cell, ())
                )
                add_multiple(image, 1, terms)
                if basis.reduce(image) is not None:
                    return False
    return True


def is_closed_initial_ideal(
    ideal: Presentation, levi: Group, order: Order, generators: Sequence[Flat]
) -> bool:
    """
    Return whether the group acts, and some monomials are the minimal generators of a closed initial ideal.

    The ideal's generators must have weights. Raise :class:`TooManyPairs` if the check costs more than a Gröbner basis
    is expected to.
    """
    space = ideal.space
    if not levi <= space.group or any(len(M) != space.size or min(M) < 0 for M in generators):
        return False
    with waiting("Checking closure"):
        if not is_closed_by_completions(map(model_of(space).word, levi.nodes), generators):
            return False
    claimed = list(map(word_of, generators))
    given = [{word_of(M): c for M, c in terms_of(f)} for f in ideal.generators]
    degrees = [len(next(iter(f))) for f in given]
    last = max([*degrees, *(2 * len(word) for word in claimed)], default=0)
    effort = Effort(THRESHOLDS.least_budget + ideal.basis_cost)
    basis, generating = _Basis(space, order, effort), []
    with Progress("Checking dominant S-pairs", "degrees", last + 1) as progress:
        for degree in range(last + 1):
            generating += [basis.add(f) for f, own in zip(given, degrees) if own == degree]
            expected = sorted(word for word in claimed if len(word) == degree)
            _complete_degree(basis, space, levi, degree, expected)
            if sorted(word for word in basis.tails if len(word) == degree) != expected:
                return False
            progress.update()
        return _is_stable(basis, space, levi, (word for word in generating if word is not None))
