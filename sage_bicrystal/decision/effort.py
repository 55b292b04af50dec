"""
Estimates of cost, by which the search divides its work between an ideal and its windows.

No answer depends on an estimate. Work is counted, not timed, so that a certificate does not depend on the machine. The
unit is one operation on a term, about half a microsecond.
"""

from __future__ import annotations

from math import inf

from ..presentations.presentation import Presentation
from ..spaces.spaces import Space
from ..spaces.symmetric import CongruenceSpace
from ..support.thresholds import THRESHOLDS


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
    """Return whether the space has submatrices to which an ideal can be restricted. A quiver's space has none."""
    return space.kind == "generic" or isinstance(space, CongruenceSpace)


def is_zero(ideal: Presentation) -> bool:
    """Return whether an ideal is known to be zero. Generators that would be slow to build are not examined."""
    if ideal.boxes is not None:
        return not ideal.boxes
    return ideal.has_cheap_basis and not ideal.generators


def tries_windows_first(ideal: Presentation) -> bool:
    """Return whether an ideal's Gröbner basis costs so much that its windows should be examined before it."""
    if ideal.space.size <= THRESHOLDS.variables_before_windows or not has_windows(ideal.space):
        return False
    return not ideal.has_cheap_basis


def work_of_order(ideal: Presentation, failed: int = 0) -> float:
    """Estimate the cost of trying one more term order, after ``failed`` orders have failed."""
    solver = THRESHOLDS.solver_cost_per_failure * failed
    return THRESHOLDS.singular_call_cost + ideal.basis_cost + solver


def work_before_pairs(ideal: Presentation) -> float:
    """Estimate the cost of building the generators, which S-pairs need and windows do not."""
    if not ideal.is_structured:
        return 0
    if ideal.boxes is None and ideal.shapes is None:
        return inf  # an orbit's generators take an elimination
    return THRESHOLDS.expansion_cost_per_term * min(ideal.nonmonomial_terms(), 10**100)
