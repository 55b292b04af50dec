"""The numerator of a character, in the Schur basis."""

from __future__ import annotations

from contextlib import suppress
from functools import lru_cache

from ..algebra.enumeration import Wanted
from ..algebra.presentation import Presentation
from ..crystals.models import model_of
from ..decision.search import failures
from ..groups.group import Group
from ..groups.weyl import in_schur_basis
from ..kernel.transfer import TooManyTerms
from ..support import limits
from ..support.arrays import Counts, Flat
from .series import numerator

_FEW_GENERATORS = 30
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


def times_denominator(counts: Counts, levi: Group, bound: Flat) -> Counts:
    """
    Multiply a character by the product of all 1 - x_i y_j, where the result has no exponents above ``bound``.

    A row's factors are an alternating sum of elementary symmetric polynomials in the y's, for Pieri's rule. The x's are
    left as a monomial to be symmetrised, and the rows that are finished can be symmetrised at once.
    """
    blocks, max_degree = len(levi.blocks[0]), sum(bound) // 2
    for start, stop in levi.intervals[:blocks]:
        for i in reversed(range(start, stop)):
            for a, b in levi.intervals[blocks:]:
                product: Counts = {}
                for weight, c in counts.items():
                    room = min(max_degree - sum(weight) // 2, bound[start] + i - start - weight[i])
                    for parts, k in _vertical_strips(weight[a:b]):
                        if (
                            k <= room and parts[0] <= bound[a]
                        ):  # first rows only grow, and cannot end past the bound
                            key = (
                                *weight[:i],
                                weight[i] + k,
                                *weight[i + 1 : a],
                                *parts,
                                *weight[b:],
                            )
                            product[key] = product.get(key, 0) + (-c if k % 2 else c)
                    limits.check(
                        len(product), 2 * limits.most_matrices(len(weight)), "the number of terms"
                    )
                counts = {weight: c for weight, c in product.items() if c}
            counts = in_schur_basis(counts, [(i, stop)])
    return counts


def k_polynomial(ideal: Presentation, levi: Group) -> Counts:
    """Return the K-polynomial of a stable ideal: from its character if that is short, or else monomial by monomial."""
    space, monomials = ideal.space, ideal.leading_monomials("degrevlex")
    is_large = space.kind == "generic" and len(monomials) > _FEW_GENERATORS
    if is_large and not failures(ideal, levi, "degrevlex"):
        # Every term divides the least common multiple of the generators.
        bound = space.weight_of(tuple(map(max, zip(*monomials.generators()))))
        wanted = Wanted(levi.degree_of(bound), most=_SHORT_CHARACTER)
        with suppress(TooManyTerms):
            counts = model_of(space).highest_weights(monomials, levi, wanted).counts()
            return times_denominator(counts, levi, bound)
    return in_schur_basis(numerator(monomials, space), levi.intervals)
