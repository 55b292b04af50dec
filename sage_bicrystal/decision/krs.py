"""
The in-KRS property (Definition 8.4) through a degree.

It holds exactly when RSK takes each monomial of the antidiagonal initial ideal into the ideal: those bitableaux are
independent, and as many as the ideal's dimension in each multidegree.
"""

from __future__ import annotations

from itertools import islice

from ..algebra import orders
from ..algebra.enumeration import all_matrices
from ..algebra.presentation import Presentation
from ..combinatorics.bitableaux import expander
from ..combinatorics.rsk import pair_of
from ..support.arrays import Flat
from ..support.progress import Progress

_BATCH = 200


def krs_failure(ideal: Presentation, max_degree: int) -> Flat | None:
    """Return a least monomial of a torus-stable ideal's initial ideal whose bitableau is not in the ideal."""
    monomials, expand = (
        ideal.leading_monomials(orders.antidiagonal(ideal.shape)),
        expander(ideal.space),
    )
    with Progress("Testing in-KRS", "bitableaux") as progress:
        for degree in range(max_degree + 1):
            matrices = all_matrices(monomials, ideal.shape, "ideal", degree)
            while batch := list(islice(matrices, _BATCH)):
                k = ideal.first_outside(
                    [expand(pair_of(entries, ideal.shape)) for entries in batch]
                )
                if k is not None:
                    return batch[k]
                progress.update(len(batch))
    return None
