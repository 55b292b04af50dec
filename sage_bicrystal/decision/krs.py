"""
The in-KRS property (Definition 8.4) through a degree.

It holds exactly when RSK takes each monomial of the antidiagonal initial ideal into the ideal: those bitableaux are
independent, and as many as the ideal's dimension in each multidegree.
"""

from __future__ import annotations

from itertools import islice

from ..algebra import orders
from ..algebra.generic import generic
from ..algebra.presentation import Presentation
from ..combinatorics.bitableaux import expander
from ..combinatorics.rsk import pair_of
from ..support.arrays import Flat
from ..support.progress import Progress

_BATCH = 200  # bitableaux for one call to Singular: enough to pay for the call, and few enough to stop early


def krs_failure(ideal: Presentation, max_degree: int) -> Flat | None:
    """Return a least monomial of a torus-stable ideal's initial ideal whose bitableau is not in the ideal."""
    shapes = ideal.shapes
    if ideal.is_large and shapes is not None and shapes.is_sum_of_shape_ideals:  # Theorem 8.11
        return None
    monomials = ideal.leading_monomials(orders.antidiagonal(ideal.space))
    expand = expander(generic(ideal.space))
    with Progress("Testing in-KRS", "bitableaux") as progress:
        for degree in range(max_degree + 1):
            matrices = ideal.space.monomials(monomials, "ideal", degree)
            while batch := list(islice(matrices, _BATCH)):
                k = ideal.first_outside(
                    [expand(pair_of(entries, ideal.space.shape)) for entries in batch]
                )
                if k is not None:
                    return batch[k]
                progress.update(len(batch))
    return None
