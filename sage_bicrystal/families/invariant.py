"""Generators of the ideals of Section 8, on which all of GL_m x GL_n acts."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable

from ..algebra.boxes import Box, minors_of
from ..algebra.generic import GenericSpace
from ..algebra.polynomials import Polynomial, terms_of
from ..algebra.products import products_of
from ..algebra.spans import Span
from ..combinatorics.bitableaux import expander
from ..groups.weights import dimension_of
from ..support import limits
from ..support.arrays import Flat


def products_of_minors(space: GenericSpace, sizes: Counter[int]) -> list[Polynomial]:
    """Return all products that have ``sizes[d]`` minors of each size ``d``."""
    m, n = space.shape
    if any(d > min(m, n) for d in +sizes):
        return []
    return products_of(
        [(minors_of([Box(0, m - 1, 0, n - 1, d)], space), r) for d, r in (+sizes).items()],
        space.ring,
    )


def column_lengths(parts: Flat) -> Counter[int]:
    """Return how many columns of each length a partition has."""
    return Counter({d: a - b for d, (a, b) in enumerate(zip(parts, (*parts[1:], 0)), 1)})


def _ways(total: int, largest: int) -> Iterable[Flat]:
    """Yield how many parts of each size, from 1 to ``largest``, the partitions of ``total`` have."""
    if largest == 1:
        yield (total,)
        return
    for count in range(total // largest + 1):
        yield from ((*smaller, count) for smaller in _ways(total - count * largest, largest - 1))


def symbolic_generators(space: GenericSpace, k: int, r: int) -> Iterable[Polynomial]:
    """Yield the products of minors that vanish to order exactly ``r``, where one of size t has order t - k + 1."""
    if k == 0 or r == 0:
        yield space.ring.one()
    elif k <= min(space.shape):
        limits.check(k * r, limits.POLYNOMIAL_DEGREE, "the degree of the power")
        held = 0
        for counts in _ways(r, 1 if k == 1 else min(space.shape) - k + 1):
            products = products_of_minors(space, Counter(dict(enumerate(counts, k))))
            held += sum(f.number_of_terms() for f in products)
            limits.check_terms(held, space.size, "terms in the generators")
            yield from products


def isotypic_basis(space: GenericSpace, parts: Flat) -> list[Polynomial]:
    """Return a basis of the irreducible representation of this shape, by lowering its highest-weight bitableau."""
    if len(parts) > min(space.shape):
        return []
    limits.check(sum(parts), limits.POLYNOMIAL_DEGREE, "the size of lam")
    rows, columns = (dimension_of(parts + (0,) * (size - len(parts))) for size in space.shape)
    limits.check(rows * columns, limits.most_matrices(space.size), "the number of generators")
    highest = tuple((i,) * length for i, length in enumerate(parts, 1))
    basis = [expander(space)((highest, highest))]
    span, held = Span(), 0
    for side, size in zip(("row", "col"), space.shape):
        for f in basis:  # the list grows as it is read
            for i in range(1, size):
                lowered = space.derive(f, side, i, i + 1)
                if span.add(dict(terms_of(lowered))):
                    basis.append(lowered * ~lowered.lc())
                    held += lowered.number_of_terms()
                    limits.check_terms(
                        5 * held, space.size, "terms held while finding the generators"
                    )
    return basis
