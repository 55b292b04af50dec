"""
Guesses at the cost of Gröbner bases, by which the search shares its work between an ideal and its windows.

No answer depends on a guess. Work is counted, not timed, so that a certificate does not depend on the machine. The unit
is about half a microsecond.
"""

from __future__ import annotations

from itertools import product
from math import comb, factorial, inf

from ..algebra.orbit_presentation import OrbitPresentation
from ..algebra.presentation import Presentation
from ..algebra.spaces import Space
from ..algebra.symmetric import CongruenceSpace

# In this many variables a Gröbner basis costs about as much as the windows that could spare it.
_FEW_VARIABLES = 12

# The load at which a basis starts to take over ten milliseconds. The 3-minors in 5 by 5 have 4,600.
_HEAVY_LOAD = 2000

# Short generators are slow only in numbers. With this weight on each pair, some 120 binomials are heavy.
_PAIR = 1 / 10

# With this many terms in its equations, an orbit's elimination takes some hundredths of a second.
_QUICK_ELIMINATION = 18

VISIT = 200  # restricting an ideal to a window
_CALL = 8000  # a call to Singular
_LESSON = 10_000  # what each order that has failed adds to the solver's work on the next one


class Effort:
    """The work that is ``allowed``, and how much of it is ``spent``."""

    def __init__(self, allowed: float) -> None:
        self.allowed = allowed
        self.spent = 0.0

    @property
    def left(self) -> float:
        """The work that may still be done."""
        return self.allowed - self.spent


def has_windows(space: Space) -> bool:
    """Return whether a space's ideals can be restricted."""
    return space.kind == "generic" or isinstance(space, CongruenceSpace)


def _is_unexpanded(ideal: Presentation) -> bool:
    """Return whether finding the generators may itself be slow."""
    if isinstance(ideal, OrbitPresentation):
        return ideal.equation_terms() > _QUICK_ELIMINATION
    return ideal.is_lazy


def is_zero(ideal: Presentation) -> bool:
    """Return whether an ideal is seen at once to be zero."""
    if ideal.boxes is not None:
        return not ideal.boxes
    return not _is_unexpanded(ideal) and not ideal.generators


def _load(ideal: Presentation) -> float:
    """Return the sum of the squares of the generators' lengths, and a little for each pair of generators."""
    if _is_unexpanded(ideal):
        return inf
    if ideal.boxes is None:
        lengths = [(f.number_of_terms(), 1) for f in ideal.generators]
    else:
        lengths = [
            (factorial(box.size), comb(len(box.rows), box.size) * comb(len(box.columns), box.size))
            for box in ideal.boxes
        ]
    # Monomials cost next to nothing.
    lengths = [(length, count) for length, count in lengths if length > 1]
    squares = sum(count * length**2 for length, count in lengths)
    if squares > _HEAVY_LOAD:
        return inf  # the exact number may be too large for a float
    return squares + _PAIR * sum(count for _, count in lengths) ** 2


def is_heavy(ideal: Presentation) -> bool:
    """Guess whether a Gröbner basis costs so much that windows should come first."""
    if ideal.space.size <= _FEW_VARIABLES or not has_windows(ideal.space):
        return False
    return ideal.remember("load", lambda: _load(ideal)) > _HEAVY_LOAD


def _busy_variables(ideal: Presentation) -> int:
    """Count the variables of the generators that are no monomials."""
    if _is_unexpanded(ideal):
        return ideal.space.size
    if ideal.boxes is not None:
        boxes = (box for box in ideal.boxes if box.size > 1)
        return len({cell for box in boxes for cell in product(box.rows, box.columns)})
    return len({z for f in ideal.generators if f.number_of_terms() > 1 for z in f.variables()})


def work_of_order(ideal: Presentation, failed: int = 0) -> float:
    """Guess what it costs to try an order, when some others have ``failed``."""
    variables = ideal.remember("busy variables", lambda: _busy_variables(ideal))
    # The fourth power is a rough fit for minors from 3 by 3 to 7 by 7.
    return _CALL + variables**4 + _LESSON * failed
