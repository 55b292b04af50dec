"""Generators of an ideal that is stable under the whole group, from its set of partitions."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import reduce
from itertools import chain
from math import comb

from ..groups.schur import dimension_in
from ..rings.polynomials import Polynomial, terms_of
from ..rings.products import product, products_of
from ..rings.spans import Span
from ..support import limits
from ..support.arrays import Flat
from ..support.progress import Progress
from .kinds import MatrixKind
from .shapes import ShapeSet, least_above, shape_with, trimmed


def _column_counts(shape: Flat) -> list[int]:
    """Return the numbers of columns of length 1, 2, ... in a partition."""
    return [a - b for a, b in zip(shape, (*shape[1:], 0))]


def columns_of(shape: Flat) -> list[tuple[int, int]]:
    """Return the pairs (d, r) such that a partition has r > 0 columns of length d, by increasing d."""
    return [(d, count) for d, count in enumerate(_column_counts(shape), 1) if count]


def _generating_shapes(bound: Flat) -> Iterator[Flat]:
    """Iterate over shapes whose products of minors generate the ideal of the shapes that reach a bound."""
    shape = shape_with(bound)
    return least_above(bound) if shape is None else iter([shape])


def count_products(kind: MatrixKind, shape: Flat) -> tuple[int, int]:
    """Return the number of products of minors of a given shape, and a bound on their total number of terms."""
    count = terms = 1
    for d, r in columns_of(shape):
        count *= comb(kind.count(d) + r - 1, r)
        terms *= comb(kind.count(d) * kind.terms(d) + r - 1, r)
    return count, terms


def irreducible_dimension(kind: MatrixKind, shape: Flat) -> int:
    """Return the dimension of the irreducible representation of a shape."""
    return dimension_in(kind.highest_weight(shape), kind.space.group)


def _count_irreducible(kind: MatrixKind, shape: Flat) -> tuple[int, int]:
    """Return the dimension of the irreducible of a shape, and a bound on the total number of terms in a basis."""
    count = irreducible_dimension(kind, shape)
    return count, count * kind.terms_in_a_weight(sum(shape))


def _generator_counts(kind: MatrixKind, shapes: ShapeSet) -> Iterator[tuple[int, int]]:
    """Yield the number of generators, and a bound on their terms, for each shape that :func:`generators_of` expands."""
    generating = chain.from_iterable(map(_generating_shapes, shapes.bounds))
    parts = chain(
        ((shape, count_products) for shape in generating),
        ((seed, _count_irreducible) for seed in shapes.seeds),
    )
    for shape, count in parts:
        # Generators past the limit on degrees cannot be built at all, so they count as too many.
        is_past = sum(shape) > limits.POLYNOMIAL_DEGREE
        yield (limits.EXPONENT_SLOTS,) * 2 if is_past else count(kind, shape)


def size_of_generators(kind: MatrixKind, shapes: ShapeSet) -> tuple[int, int]:
    """
    Return the number of polynomials in :func:`generators_of` and a bound on their terms, without building them.

    The count stops once the generators are too long to list.
    """
    generators = terms = 0
    for more_generators, more_terms in _generator_counts(kind, shapes):
        generators += more_generators
        terms += more_terms
        if kind.is_too_long(generators, terms):
            break
    return generators, terms


def highest_weight_vector(kind: MatrixKind, shape: Flat) -> Polynomial:
    """Return the highest-weight vector of a shape: the product of a northwest d-minor for each column of length d."""
    factors = (f for d, r in reversed(columns_of(shape)) for f in [kind.corner_minor(d)] * r)
    return reduce(product, factors, kind.space.ring.one())


def _irreducible_basis(kind: MatrixKind, shape: Flat) -> list[Polynomial]:
    """Return a basis of the irreducible representation of a shape, by lowering its highest-weight vector."""
    space, basis = kind.space, [highest_weight_vector(kind, shape)]
    span, held = Span(), 0
    dimension = irreducible_dimension(kind, shape)
    with Progress(f"Spanning the irreducible {list(trimmed(shape))}", "vectors", dimension) as bar:
        for side, size in zip(space.group.sides, space.group.sizes):
            # The list grows while the generator expression reads it.
            for lowered in (space.derive(f, side, i, i + 1) for f in basis for i in range(1, size)):
                if span.add(dict(terms_of(lowered))):
                    basis.append(lowered * ~lowered.lc())
                    # The span keeps a copy in Python, which takes four times as much memory.
                    held += 5 * lowered.number_of_terms()
                    limits.check_terms(held, space.size, "terms held while finding the generators")
                    bar.update()
    return basis


def _checked(kind: MatrixKind, shapes: Iterable[Flat]) -> list[Flat]:
    """Return the shapes as a list. Raise an error if their products of minors would pass a limit."""
    found, held = [], 0
    for shape in shapes:
        limits.check(sum(shape), limits.POLYNOMIAL_DEGREE, "the degree of a product")
        held += count_products(kind, shape)[1]
        limits.check_terms(held, kind.space.size, f"terms in the products of {kind.plural}")
        found.append(shape)
    return found


def _products_of_minors(kind: MatrixKind, shape: Flat) -> list[Polynomial]:
    """Return all products that have a d-minor for each column of length d in a shape."""
    factors = [(kind.minors(d), r) for d, r in columns_of(shape)]
    if shape[0] == 1:
        return factors[0][0]  # with one factor, there are no products to compare
    return products_of(factors, kind.space.ring)


def generators_of(kind: MatrixKind, shapes: ShapeSet) -> list[Polynomial]:
    """Return products of minors for each bound, and a basis of an irreducible representation for each seed."""
    checked = [_checked(kind, _generating_shapes(bound)) for bound in shapes.bounds]
    most = limits.most_matrices(kind.space.size)
    for seed in shapes.seeds:
        limits.check(sum(seed), limits.POLYNOMIAL_DEGREE, "the size of lam")
        limits.check(irreducible_dimension(kind, seed), most, "the number of generators")
    found: list[Polynomial] = []
    for generating in checked:
        for shape in sorted(generating, key=lambda shape: _column_counts(shape)[::-1]):
            found += _products_of_minors(kind, shape)
    for seed in shapes.seeds:
        found += _irreducible_basis(kind, seed)
    return found
