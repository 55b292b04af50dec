"""Generators and initial ideals of the ideals of Section 8, from their sets of partitions."""

from __future__ import annotations

from collections.abc import Iterator
from functools import reduce
from itertools import chain
from math import comb, factorial, prod
from struct import Struct

from ..groups.weights import dimension_of
from ..kernel.brackets import Lines, violations
from ..kernel.monomials import MonomialSet
from ..support import limits
from ..support.arguments import Shape
from ..support.arrays import Flat
from ..support.display import MOST_PRINTED_TERMS
from .boxes import Box, antidiagonals_of, minors_of
from .generic import GenericSpace
from .polynomials import Polynomial, terms_of
from .products import Minors, check_generic_minors, product, products_of
from .shapes import ShapeSet, least_above, shape_with, trimmed
from .spans import Span

# Building more generators takes over a second, which is too long to wait for a repr.
_FEW_GENERATORS = 10**4


def _column_counts(shape: Flat) -> list[int]:
    """Return how many columns a partition has of each length, from 1 up."""
    return [a - b for a, b in zip(shape, (*shape[1:], 0))]


def _columns(shape: Flat) -> list[tuple[int, int]]:
    """Return the lengths of a partition's columns in increasing order, each with how many there are."""
    return [(d, count) for d, count in enumerate(_column_counts(shape), 1) if count]


def _generating_shapes(bound: Flat) -> Iterator[Flat]:
    """Iterate over shapes whose bitableaux generate the ideal of a bound."""
    shape = shape_with(bound)
    return least_above(bound) if shape is None else iter([shape])


def _count_products(sides: Shape, shape: Flat) -> tuple[int, int]:
    """Return how many products of minors have a shape, and a bound on their terms in all."""
    count = terms = 1
    for d, r in _columns(shape):
        minors = comb(sides[0], d) * comb(sides[1], d)
        count *= comb(minors + r - 1, r)
        terms *= comb(minors * factorial(d) + r - 1, r)
    return count, terms


def _count_irreducible(sides: Shape, shape: Flat) -> tuple[int, int]:
    """Return the dimension of an irreducible representation, and a bound on the terms of a basis."""
    count = prod(dimension_of(shape + (0,) * (side - len(shape))) for side in sides)
    # A matrix with given line sums is fixed by the entries off its last row and column.
    degree, free = sum(shape), (sides[0] - 1) * (sides[1] - 1)
    return count, count * min(factorial(degree), comb(degree + free, free))


def has_few_generators(sides: Shape, shapes: ShapeSet) -> bool:
    """Return whether :func:`generators_of` is quick, without running it."""
    generating = chain.from_iterable(map(_generating_shapes, shapes.bounds))
    parts = chain(
        ((shape, _count_products) for shape in generating),
        ((seed, _count_irreducible) for seed in shapes.seeds),
    )
    generators = terms = 0
    for shape, count in parts:
        if sum(shape) > limits.POLYNOMIAL_DEGREE:
            return False
        more_generators, more_terms = count(sides, shape)
        generators += more_generators
        terms += more_terms
        if generators > _FEW_GENERATORS or terms > MOST_PRINTED_TERMS:
            return False
    return True


def highest_bitableau(space: GenericSpace, shape: Flat) -> Polynomial:
    """Return the highest-weight vector of a shape: a northwest minor for each column."""
    check_generic_minors([(len(trimmed(shape)),) * 3], space.size)
    minors = Minors(space.rows(), space.ring)
    corners = (tuple(range(d)) for d, count in reversed(_columns(shape)) for _ in range(count))
    return reduce(product, (minors(corner, corner) for corner in corners), space.ring.one())


def _irreducible_basis(space: GenericSpace, shape: Flat) -> list[Polynomial]:
    """Return a basis of the irreducible representation of a shape, by lowering its highest-weight vector."""
    limits.check(sum(shape), limits.POLYNOMIAL_DEGREE, "the size of lam")
    dimension = _count_irreducible(space.shape, shape)[0]
    limits.check(dimension, limits.most_matrices(space.size), "the number of generators")
    basis = [highest_bitableau(space, shape)]
    span, held = Span(), 0
    for side, size in zip(("row", "col"), space.shape):
        for f in basis:  # the list grows as it is read
            for i in range(1, size):
                lowered = space.derive(f, side, i, i + 1)
                if span.add(dict(terms_of(lowered))):
                    basis.append(lowered * ~lowered.lc())
                    # The span keeps a copy in Python, which takes four times the room.
                    held += 5 * lowered.number_of_terms()
                    limits.check_terms(held, space.size, "terms held while finding the generators")
    return basis


def _checked(space: GenericSpace, shapes: Iterator[Flat]) -> list[Flat]:
    """List some shapes, unless all their products of minors are too many to hold."""
    found, held = [], 0
    for shape in shapes:
        limits.check(sum(shape), limits.POLYNOMIAL_DEGREE, "the degree of a product")
        held += _count_products(space.shape, shape)[1]
        limits.check_terms(held, space.size, "terms in the products of minors")
        found.append(shape)
    return found


def _whole(space: GenericSpace, d: int) -> list[Box]:
    """Return the box of all minors of one size."""
    return [Box(0, space.shape[0] - 1, 0, space.shape[1] - 1, d)]


def generators_of(space: GenericSpace, shapes: ShapeSet) -> list[Polynomial]:
    """Return products of minors for each bound, and a basis of an irreducible representation for each seed."""
    found: list[Polynomial] = []
    for bound in shapes.bounds:
        generating = _checked(space, _generating_shapes(bound))
        for shape in sorted(generating, key=lambda shape: _column_counts(shape)[::-1]):
            factors = [(minors_of(_whole(space, d), space), r) for d, r in _columns(shape)]
            found += products_of(factors, space.ring)
    for seed in shapes.seeds:
        found += _irreducible_basis(space, seed)
    return found


def _antidiagonal_products(space: GenericSpace, shapes: list[Flat]) -> list[Flat]:
    """Return the leading monomials of all products of minors that have one of some shapes."""
    limits.check(
        max(map(sum, shapes), default=0), limits.POLYNOMIAL_DEGREE, "the degree of a shape"
    )
    count = sum(_count_products(space.shape, shape)[0] for shape in shapes)
    limits.check(count, limits.most_matrices(space.size), "the number of products of minors")
    # With two bytes for each exponent a monomial is one number, and multiplying is adding.
    layout = Struct(f"<{space.size}H")
    found: set[int] = set()
    for shape in shapes:
        products = {0}
        for d, r in _columns(shape):
            antidiagonals = antidiagonals_of(_whole(space, d), space.shape).generators()
            factors = [int.from_bytes(layout.pack(*M), "little") for M in antidiagonals]
            for _ in range(r):
                products = {known + factor for known in products for factor in factors}
        found |= products
    return [layout.unpack(number.to_bytes(layout.size, "little")) for number in found]


def initial_ideal_of(space: GenericSpace, shapes: ShapeSet) -> MonomialSet:
    """
    Return the antidiagonal initial ideal of a sum of shape ideals: the matrices whose shape under RSK is in the set.

    The products of antidiagonals lie in it, and their ideal holds each highest-weight matrix of it. The operators keep
    shapes, so adding images until none escapes gives every component whole, and nothing more.
    """
    operators = []
    for side, i in space.group.nodes:
        word = [(above, 1, below, 1) for above, below, _ in space.derivation(side, i, i + 1)]
        operators.append(Lines(word, raising=False))
    monomials = MonomialSet(space.size, _antidiagonal_products(space, shapes.least))
    while escapes := violations(monomials, operators, limits.ITEMS):
        images = (operators[k].apply(M) or () for k, M in escapes)
        monomials = MonomialSet(space.size, chain(monomials.generators(), images))
        limits.check(len(monomials), limits.most_matrices(space.size), "the number of monomials")
    return monomials
