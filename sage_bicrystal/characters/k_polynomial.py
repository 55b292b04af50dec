"""The numerator of a character, in the Schur basis."""

from __future__ import annotations

from functools import lru_cache

from ..algebra.boxes import Box
from ..algebra.enumeration import Wanted
from ..algebra.presentation import Presentation
from ..crystals.models import model_of
from ..decision.search import failures
from ..groups.group import Group, Interval
from ..groups.schur import restriction_of
from ..groups.weyl import in_schur_basis
from ..kernel.transfer import TooManyTerms
from ..support import limits
from ..support.arrays import Counts, Flat
from .betti import lascoux_table
from .rank_conditions import only_box
from .series import numerator

# With this few generators in the initial ideal, the sum over monomials is quick, and no other way is tried.
_FEW_GENERATORS = 30

# Each term of a character is multiplied by the whole denominator, which pays only for up to about this many.
_SHORT_CHARACTER = 3000


@lru_cache(maxsize=1 << 14)
def _vertical_strips(parts: Flat) -> list[tuple[Flat, int]]:
    """Return the weights that Pieri's rule gives for an elementary symmetric polynomial, with its degree."""
    grown: list[Flat] = [()]
    for part in parts:
        grown = [
            (*head, new)
            for head in grown
            for new in (part, part + 1)
            if not head or new <= head[-1]
        ]
    return [(weight, sum(weight) - sum(parts)) for weight in grown]


def _times_row(counts: Counts, row: int, columns: Interval, highest: int, bound: Flat) -> Counts:
    """Multiply by the 1 - x_i y_j of one row and one block of columns, up to the exponent ``highest`` of x_i."""
    a, b = columns
    max_degree, most = sum(bound) // 2, 2 * limits.most_matrices(len(bound))
    product: Counts = {}
    for weight, c in counts.items():
        room = min(max_degree - sum(weight) // 2, highest - weight[row])
        for parts, k in _vertical_strips(weight[a:b]):
            # First rows only grow, and cannot end past the bound.
            if k <= room and parts[0] <= bound[a]:
                key = (*weight[:row], weight[row] + k, *weight[row + 1 : a], *parts, *weight[b:])
                product[key] = product.get(key, 0) + (-c if k % 2 else c)
        limits.check(len(product), most, "the number of terms")
    return {weight: c for weight, c in product.items() if c}


def times_denominator(counts: Counts, levi: Group, bound: Flat) -> Counts:
    """
    Multiply a character by the product of all 1 - x_i y_j, where the result has no exponents above ``bound``.

    A row's factors are an alternating sum of elementary symmetric polynomials in the y's, for Pieri's rule. The x's are
    left as a monomial to be symmetrised, and the rows that are finished can be symmetrised at once.
    """
    blocks = len(levi.blocks[0])
    for start, stop in levi.intervals[:blocks]:
        for row in reversed(range(start, stop)):
            # Symmetrising lowers an exponent by 1 for each row that it moves up.
            highest = bound[start] + row - start
            for columns in levi.intervals[blocks:]:
                counts = _times_row(counts, row, columns, highest, bound)
            counts = in_schur_basis(counts, [(row, stop)])
    return counts


def _by_lascoux(box: Box, levi: Group) -> Counts:
    """Return the alternating sum of Lascoux's terms, no two of which have the same weight."""
    terms, largest = lascoux_table(box, levi)
    return restriction_of({key[:-1]: (-1) ** key[-1] for key in terms}, largest, levi)


def _from_short_character(ideal: Presentation, levi: Group) -> Counts | None:
    """Return the K-polynomial from the ballot rule, if that applies and gives few terms."""
    space, monomials = ideal.space, ideal.leading_monomials("degrevlex")
    if space.kind != "generic" or len(monomials) <= _FEW_GENERATORS:
        return None
    if failures(ideal, levi, "degrevlex"):
        return None
    # Every term divides the least common multiple of the generators.
    bound = space.weight_of(tuple(map(max, zip(*monomials.generators()))))
    wanted = Wanted(levi.degree_of(bound), most=_SHORT_CHARACTER)
    try:
        counts = model_of(space).highest_weights(monomials, levi, wanted).counts()
    except TooManyTerms:
        return None
    return times_denominator(counts, levi, bound)


def k_polynomial(ideal: Presentation, levi: Group) -> Counts:
    """Return the K-polynomial of a stable ideal: by a formula, from its character, or else monomial by monomial."""
    if (box := only_box(ideal)) is not None:
        return _by_lascoux(box, levi)
    if (counts := _from_short_character(ideal, levi)) is not None:
        return counts
    monomials = ideal.leading_monomials("degrevlex")
    return in_schur_basis(numerator(monomials, ideal.space), levi.intervals)
