"""Whether a graded quotient is Gorenstein. A resolution is computed only if no theorem decides."""

from __future__ import annotations

from ..presentations.presentation import Presentation
from ..support.report import note
from . import betti, hilbert
from .components import prime_by_theorem
from .formulas import determinantal


def is_gorenstein(ideal: Presentation) -> bool:
    """Return whether the quotient by a proper homogeneous ideal is Gorenstein."""
    if (found := determinantal(ideal, False)) is not None:
        note("the known criterion for the minors or the Pfaffians of one size")
        return found.is_gorenstein()
    coefficients = hilbert.h_polynomial(ideal).list()
    if coefficients != coefficients[::-1]:
        note("the h-polynomial is not symmetric")
        return False
    if not ideal.is_structured and len(ideal.generators) == hilbert.codimension(ideal):
        note("the ideal is a complete intersection")
        return True
    if not betti.is_cohen_macaulay(ideal):
        return False
    if prime_by_theorem(ideal):
        note("a Cohen-Macaulay domain with a symmetric h-polynomial is Gorenstein (Stanley)")
        return True
    note("the rank of the last module in the resolution")
    return betti.last_betti_number(ideal) == 1
