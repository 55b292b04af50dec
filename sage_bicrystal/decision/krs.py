"""
The in-KRS property (Definition 8.4) through a degree.

The property holds exactly when, for each monomial of the antidiagonal initial ideal, the bitableau that RSK gives it
lies in the ideal. For those bitableaux are linearly independent, and in each multidegree their number is the ideal's
dimension.
"""

from __future__ import annotations

from itertools import islice

from ..combinatorics.bitableaux import expander
from ..combinatorics.rsk import pair_of
from ..presentations.presentation import Presentation
from ..spaces import orders
from ..spaces.generic import generic
from ..support.arrays import Flat
from ..support.progress import Progress
from ..support.report import note
from ..support.thresholds import THRESHOLDS


def krs_failure(ideal: Presentation, max_degree: int) -> Flat | None:
    """Return a monomial of least degree in the initial ideal whose bitableau is outside the ideal, or ``None``."""
    shapes = ideal.shapes
    if shapes is not None and shapes.is_sum_of_shape_ideals and not ideal.has_cheap_basis:
        note("Theorem 8.11, as the ideal is a sum of shape ideals")
        return None
    note("a membership test for the bitableau of each monomial in the initial ideal")
    monomials = ideal.leading_monomials(orders.antidiagonal(ideal.space))
    expand = expander(generic(ideal.space))
    with Progress("Testing in-KRS", "bitableaux") as progress:
        for degree in range(max_degree + 1):
            matrices = ideal.space.monomials(monomials, "ideal", degree)
            while batch := list(islice(matrices, THRESHOLDS.bitableaux_at_once)):
                k = ideal.first_outside(
                    [expand(pair_of(entries, ideal.space.shape)) for entries in batch]
                )
                if k is not None:
                    return batch[k]
                progress.update(len(batch))
    return None
