"""The equivariant K-polynomial, which is the numerator of the quotient's character, in the Schur basis."""

from __future__ import annotations

from functools import lru_cache

from ..crystals.models import model_of
from ..decision.search import failures
from ..groups.group import Group, Interval
from ..groups.schur import restriction_of
from ..groups.weyl import in_schur_basis
from ..kernel.transfer import TooManyTerms
from ..presentations.presentation import Presentation
from ..spaces.enumeration import Wanted
from ..support import limits
from ..support.arrays import Counts, Flat
from ..support.report import note
from ..support.thresholds import THRESHOLDS
from .formulas import formula_table
from .series import numerator


@lru_cache(maxsize=1 << 14)
def _vertical_strips(parts: Flat) -> list[tuple[Flat, int]]:
    """Return each weight that comes from ``parts`` by adding a vertical strip (Pieri's rule), with the strip's size."""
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
    """
    Multiply by the factors 1 - x_i y_j for one row i and one block of columns. Drop powers of x_i above ``highest``.
    """
    a, b = columns
    max_degree, most = sum(bound) // 2, 2 * limits.most_matrices(len(bound))
    product: Counts = {}
    for weight, c in counts.items():
        room = min(max_degree - sum(weight) // 2, highest - weight[row])
        for parts, k in _vertical_strips(weight[a:b]):
            # Later factors only lengthen a first row, so drop the terms in which it is already past the bound.
            if k <= room and parts[0] <= bound[a]:
                key = (*weight[:row], weight[row] + k, *weight[row + 1 : a], *parts, *weight[b:])
                product[key] = product.get(key, 0) + (-c if k % 2 else c)
        limits.check(len(product), most, "the number of terms")
    return {weight: c for weight, c in product.items() if c}


def times_denominator(counts: Counts, levi: Group, bound: Flat) -> Counts:
    """
    Multiply a character by the product of all 1 - x_i y_j. The result must have no exponents above ``bound``.

    The factors of one row i expand as an alternating sum of powers of x_i times elementary symmetric polynomials in y,
    and Pieri's rule multiplies by those. The x-part is kept as a monomial. After each row, Weyl's symmetriser is
    applied to the rows that are finished, which keeps the number of terms small.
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


def _from_short_character(ideal: Presentation, levi: Group) -> Counts | None:
    """
    Return the K-polynomial as the ballot rule's character times the denominator.

    Return ``None`` if the ballot rule does not apply, or if the character has too many terms for this to be fast.
    """
    space, monomials = ideal.space, ideal.leading_monomials("degrevlex")
    if space.kind != "generic" or len(monomials) <= THRESHOLDS.generators_for_monomial_sum:
        return None
    if failures(ideal, levi, "degrevlex"):
        return None
    # Every term divides the least common multiple of the generators.
    bound = space.weight_of(tuple(map(max, zip(*monomials.generators()))))
    wanted = Wanted(levi.degree_of(bound), most=THRESHOLDS.character_terms_for_product)
    try:
        counts = model_of(space).highest_weights(monomials, levi, wanted).counts()
    except TooManyTerms:
        return None
    return times_denominator(counts, levi, bound)


def k_polynomial(ideal: Presentation, levi: Group) -> Counts:
    """Return the K-polynomial of a stable ideal: by a formula, from its character, or else from its initial ideal."""
    if (found := formula_table(ideal, levi)) is not None:
        terms, largest = found  # no two of these terms have the same weight
        return restriction_of({key[:-1]: (-1) ** key[-1] for key in terms}, largest, levi)
    if (counts := _from_short_character(ideal, levi)) is not None:
        note("the ballot rule's character, which is short, times the denominator")
        return counts
    monomials = ideal.leading_monomials("degrevlex")
    note("the K-polynomial of the initial ideal, by a sum over its automaton")
    return in_schur_basis(numerator(monomials, ideal.space), levi.intervals)
