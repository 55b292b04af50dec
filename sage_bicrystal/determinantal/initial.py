"""
The theorems that give a closed initial ideal from a set of partitions, and those initial ideals.

In each case the initial ideal consists of the monomials whose shape, under the insertion of their crystal, is in the
set. The manual's pages on large ideals, on isotypic ideals and on symmetric matrices have the proofs.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import lru_cache
from itertools import chain, product
from struct import Struct
from typing import Any, NamedTuple

from ..kernel.brackets import Lines, violations
from ..kernel.monomials import MonomialSet
from ..spaces import orders
from ..spaces.orders import Order
from ..spaces.spaces import Space
from ..support import limits
from ..support.arrays import Flat
from ..support.progress import Progress
from .boxes import antidiagonals_of
from .invariant import columns_of, count_products, irreducible_dimension
from .kinds import CongruenceKind, GenericKind, MatrixKind, SymmetricKind
from .shapes import ShapeSet


def _exponents(space: Space, entries: Iterable[tuple[int, int]]) -> Flat:
    """Return the exponents of the product of the variables at some positions, counted from 0."""
    exponents, matrix = [0] * space.size, space.arrows[0].entries
    for i, j in entries:
        exponents[matrix[i][j][0]] += 1
    return tuple(exponents)


@lru_cache(maxsize=64)
def leads_with_diagonals(order: Order, space: Space) -> bool:
    """
    Return whether an order leads every 2-minor of a generic or symmetric matrix with its diagonal.

    The ratio of the two terms of a 2-minor is a product of such ratios for contiguous minors, so only those are tested.
    """
    m, n = space.shape
    for i, j in product(range(m - 1), range(n - 1)):
        diagonal = _exponents(space, [(i, j), (i + 1, j + 1)])
        antidiagonal = _exponents(space, [(i, j + 1), (i + 1, j)])
        if orders.sort_key(order, diagonal) < orders.sort_key(order, antidiagonal):
            return False
    return True


def _lowering_operators(space: Space, side: str) -> list[Lines]:
    """Return the crystal operators f_i on the rows, or on the columns, of generic matrices."""
    derivations = (space.derivation(side, i, i + 1) for own, i in space.group.nodes if own == side)
    words = ([(above, 1, below, 1) for above, below, _ in terms] for terms in derivations)
    return [Lines(word, raising=False) for word in words]


def _closed_under_lowering(space: Space, generators: list[Flat]) -> MonomialSet:
    """Return the smallest monomial ideal that contains the generators and is closed under all the operators f_i."""
    operators = _lowering_operators(space, "row") + _lowering_operators(space, "col")
    monomials, most = MonomialSet(space.size, generators), limits.most_matrices(space.size)
    with Progress("Closing the initial ideal under the operators", "rounds") as progress:
        while escapes := violations(monomials, operators, limits.ITEMS):
            images = (operators[k].apply(M) or () for k, M in escapes)
            monomials = MonomialSet(space.size, chain(monomials.generators(), images))
            limits.check(len(monomials), most, "the number of monomials")
            progress.update()
    return monomials


def _check_degrees(shapes: list[Flat]) -> None:
    """Refuse shapes whose monomials would pass the limit on degrees."""
    degree = max(map(sum, shapes), default=0)
    limits.check(degree, limits.POLYNOMIAL_DEGREE, "the degree of a shape")


def _from_antidiagonals(kind: GenericKind, shapes: ShapeSet) -> MonomialSet:
    """
    Return the antidiagonal initial ideal of a sum of shape ideals.

    The products of antidiagonals of the minimal shapes lie in the initial ideal, and each of its highest-weight
    matrices is a multiple of such a product. The operators preserve shapes. So closing the ideal of these products
    under the lowering operators gives exactly the initial ideal.
    """
    space = kind.space
    _check_degrees(shapes.least)
    count = sum(count_products(kind, shape)[0] for shape in shapes.least)
    limits.check(count, limits.most_matrices(space.size), "the number of products of minors")
    # Pack each monomial into one integer, with two bytes for each exponent. Multiplying monomials is then adding.
    layout = Struct(f"<{space.size}H")
    found: set[int] = set()
    for shape in shapes.least:
        products = {0}
        for d, r in columns_of(shape):
            antidiagonals = antidiagonals_of([kind.whole_box(d)], space.shape).generators()
            factors = [int.from_bytes(layout.pack(*M), "little") for M in antidiagonals]
            for _ in range(r):
                products = {known + factor for known in products for factor in factors}
        found |= products
    generators = [layout.unpack(number.to_bytes(layout.size, "little")) for number in found]
    return _closed_under_lowering(space, generators)


def _matrices_of_shape(space: Space, shape: Flat, progress: Progress) -> list[Flat]:
    """Return all matrices that have a shape under RSK, by lowering the highest-weight one."""
    entries = ((i, d - 1 - i) for d, r in columns_of(shape) for _ in range(r) for i in range(d))
    found = [_exponents(space, entries)]
    seen = set(found)
    for side in space.group.sides:
        operators = _lowering_operators(space, side)
        # The list grows while the generator expression reads it.
        for image in (operator.apply(M) for M in found for operator in operators):
            if image is not None and image not in seen:
                seen.add(image)
                found.append(image)
                progress.update()
    return found


def _from_components(kind: GenericKind, shapes: ShapeSet) -> MonomialSet:
    """
    Return the diagonal initial ideal of a set that is closed upwards in dominance.

    Let mu strictly contain a shape lam of the set. The highest-weight matrix of mu has mu_i units in row i. Keeping
    lam_i of them gives a divisor whose shape dominates lam, and so is in the set. By induction on the degree, the
    matrices of the minimal shapes give the whole initial ideal when their ideal is closed under the lowering operators.
    """
    space = kind.space
    _check_degrees(shapes.least)
    count = sum(irreducible_dimension(kind, shape) for shape in shapes.least)
    limits.check(count, limits.most_matrices(space.size), "the number of monomials")
    with Progress("Listing the initial ideal", "matrices", count) as progress:
        found = [M for shape in shapes.least for M in _matrices_of_shape(space, shape, progress)]
    return _closed_under_lowering(space, found)


def _from_leading_terms(kind: CongruenceKind, shapes: ShapeSet) -> MonomialSet:
    """Return the ideal of the leading terms of the symmetric minors or the Pfaffians of one size."""
    space, d = kind.space, shapes.column
    if d is None:
        return MonomialSet(space.size)
    limits.check(kind.count(d), limits.ITEMS, f"the number of {kind.plural}")
    return MonomialSet(space.size, (_exponents(space, own) for own in kind.leading_entries(d)))


class Theorem(NamedTuple):
    """A theorem's ``name``, its ``hypothesis`` on the ideal in words, and the function that lists the initial ideal."""

    name: str
    hypothesis: str
    initial_ideal: Callable[[Any, ShapeSet], MonomialSet]


SHAPE_IDEALS = Theorem("Proposition 8.12", "a sum of shape ideals", _from_antidiagonals)
DOMINANCE = Theorem(
    "the dominance theorem",
    "an ideal whose shapes are closed upwards in dominance",
    _from_components,
)
SYMMETRIC_MINORS = Theorem("Conca's theorem", "an ideal of symmetric minors", _from_leading_terms)
PFAFFIANS = Theorem("Herzog and Trung's theorem", "an ideal of Pfaffians", _from_leading_terms)


def closing_theorem(kind: MatrixKind, shapes: ShapeSet, order: Order) -> Theorem | None:
    """Return a theorem by which the initial ideal under ``order`` is closed for the whole group, or ``None``."""
    space = kind.space
    if isinstance(kind, GenericKind):
        if orders.is_known_antidiagonal(order, space) and shapes.is_sum_of_shape_ideals:
            return SHAPE_IDEALS
        is_diagonal = leads_with_diagonals(order, space)
        return DOMINANCE if is_diagonal and shapes.is_closed_under_dominance else None
    if shapes and shapes.column is None:
        return None
    is_monomial = not shapes or shapes.column in (0, 1)  # then all orders agree
    if isinstance(kind, SymmetricKind):
        return SYMMETRIC_MINORS if is_monomial or leads_with_diagonals(order, space) else None
    return PFAFFIANS if is_monomial or orders.is_known_antidiagonal(order, space) else None
