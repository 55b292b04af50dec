"""
Closure of a monomial ideal, in plain Python, for long bracket words and for many generators.

Algorithm 3.5 lists all small multiples of each generator. This search visits only those that could be violations.
Certificates are verified with it, so nothing here uses the kernel.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence

from ..combinatorics.operators import BracketWord, Place
from ..rings.words import Divisors, Word, times, without, word_of
from ..support.arrays import Flat

Condition = tuple[dict[int, int], int]  # a linear form in the exponents, and its least value


def _conditions(brackets: BracketWord, j: int, after: bool) -> list[Condition]:
    """Return the conditions on the places before ``j``, or ``after`` it, for `f` to act at place ``j``."""
    sign, least = (-1, 0) if after else (1, 1)
    form: Counter[int] = Counter()
    conditions = []
    for k in range(j, len(brackets) - 1) if after else reversed(range(j)):
        form[brackets[k + 1].closing] += sign * brackets[k + 1].closings
        form[brackets[k].opening] -= sign * brackets[k].openings
        conditions.append((dict(form), least))
    return conditions


def _deficit(condition: Condition, word: Word) -> int:
    """Return by how much a monomial falls short of a condition."""
    form, least = condition
    return max(0, least - sum(form.get(cell, 0) for cell in word))


def _escapes_at(
    place: Place, sides: Sequence[list[Condition]], generator: Word, ideal: Divisors
) -> bool:
    """
    Return whether `f` acts at a place on some multiple of a generator, and takes it out of the ideal.

    If a monomial breaks a condition, a multiple that meets it has more of a variable with a positive coefficient. The
    manual proves that no exponent need rise by more than the generator's deficits on the two ``sides`` together.
    """
    waiting, seen, bound = [generator], {generator}, None
    while waiting:
        word = waiting.pop()
        if ideal.find(times(without(word, [place.closing]), [place.opening])) is not None:
            continue  # the images of all its multiples lie in the ideal too
        broken = next((c[0] for side in sides for c in side if _deficit(c, word)), None)
        if broken is None:
            return True
        if bound is None:
            bound = sum(max((_deficit(c, generator) for c in side), default=0) for side in sides)
        for cell, coefficient in broken.items():
            may_rise = coefficient > 0 and word.count(cell) < generator.count(cell) + bound
            if may_rise and (multiple := times(word, [cell])) not in seen:
                seen.add(multiple)
                waiting.append(multiple)
    return False


def is_closed_by_completions(words: Iterable[BracketWord], generators: Sequence[Flat]) -> bool:
    """Return whether a monomial ideal is closed under the operators of some bracket words, loops included."""
    monomials = list(map(word_of, generators))
    ideal = Divisors(monomials)
    for lowering in words:
        # The raising operator reads the word backwards, with opening and closing brackets exchanged.
        raising = tuple(Place(b, nb, a, na) for a, na, b, nb in reversed(lowering))
        for brackets in (lowering, raising):
            for j, place in enumerate(brackets):
                sides = [_conditions(brackets, j, after) for after in (False, True)]
                # A generator without the variable that moves divides every image.
                moving = (word for word in monomials if place.closing in word)
                if any(_escapes_at(place, sides, word, ideal) for word in moving):
                    return False
    return True
