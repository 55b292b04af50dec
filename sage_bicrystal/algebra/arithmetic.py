"""Sums, products, intersections and powers of ideals. Two ideals meet position by position, whatever their names."""

from __future__ import annotations

from collections.abc import Iterable

from ..support import limits
from ..support.arrays import transposed
from . import orders, singular
from .box_presentation import BoxPresentation
from .generic import generic
from .polynomials import Polynomial, degree_of
from .presentation import Presentation
from .products import products_of
from .shape_presentation import Listing, ShapePresentation
from .shapes import ShapeSet


def aligned(first: Presentation, second: Presentation) -> tuple[Presentation, Presentation]:
    """Return two ideals in one space, with the names of the first."""
    if first.space.form != second.space.form:
        raise ValueError(
            f"the ideals belong to matrices of different shapes or kinds, {first.space.noun} and "
            f"{second.space.noun}; give both the same shape"
        )
    space = first.space.over(second.space.field)
    return first.moved_to(space), second.moved_to(space)


def _both_shapes(first: Presentation, second: Presentation) -> tuple[ShapeSet, ShapeSet] | None:
    """Return the partitions of two ideals that are given by them. Beside a large one, generators are looked at too."""
    if first.is_large or second.is_large:
        first, second = first.recognised(insist=True), second.recognised(insist=True)
    if first.shapes is None or second.shapes is None:
        return None
    return first.shapes, second.shapes


def _of_shapes(shapes: ShapeSet, listed: Listing, *operands: Presentation) -> Presentation:
    """Return the ideal of some shapes. If all is small, ``listed`` makes its generators from the operands'."""
    is_small = not any(operand.is_large for operand in operands)
    return ShapePresentation(generic(operands[0].space), shapes, listed if is_small else None)


def contains(large: Presentation, small: Presentation) -> bool:
    """Return whether one ideal contains another."""
    large, small = aligned(large, small)
    outer, inner = large.recognised(), small.recognised()
    if (shapes := _both_shapes(outer, inner)) is not None:
        return shapes[1] <= shapes[0]
    if inner.boxes is not None and all(
        any(box.implies(other) for box in outer.boxes or ()) for other in inner.boxes
    ):
        return True
    if outer.is_knutson and inner.is_knutson:
        # Their sum is Knutson too, and it equals the larger ideal exactly when their initial ideals are equal.
        monomials = outer.leading_monomials("degrevlex")
        return all(M in monomials for M in inner.leading_monomials("degrevlex").generators())
    return large.first_outside(small.generators) is None


def sum_of(first: Presentation, second: Presentation) -> Presentation:
    """Return the sum, which keeps its boxes or its partitions if both have them."""
    first, second = aligned(first, second)
    if first.boxes is not None and second.boxes is not None:
        return BoxPresentation(generic(first.space), first.boxes + second.boxes)

    def listed() -> Iterable[Polynomial]:
        return dict.fromkeys(first.generators + second.generators)

    if (shapes := _both_shapes(first, second)) is not None:
        return _of_shapes(shapes[0] | shapes[1], listed, first, second)
    return Presentation(first.space, listed())


def product_of(first: Presentation, second: Presentation) -> Presentation:
    """Return the product. That of two sums of shape ideals is another."""
    first, second = aligned(first, second)

    def listed() -> Iterable[Polynomial]:
        return products_of([(first.generators, 1), (second.generators, 1)], first.space.ring)

    shapes = _both_shapes(first, second)
    if shapes is not None and all(factor.is_sum_of_shape_ideals for factor in shapes):
        return _of_shapes(shapes[0] * shapes[1], listed, first, second)
    return Presentation(first.space, listed())


def power_of(ideal: Presentation, r: int) -> Presentation:
    """Return a power."""
    if r == 1:
        return ideal

    def listed() -> Iterable[Polynomial]:
        return products_of([(ideal.generators, r)], ideal.space.ring)

    if ideal.shapes is not None and ideal.shapes.is_sum_of_shape_ideals:
        return _of_shapes(ideal.shapes**r, listed, ideal)
    return Presentation(ideal.space, listed())


def intersection_of(first: Presentation, second: Presentation) -> Presentation:
    """Return the intersection."""
    first, second = aligned(first, second)

    def listed() -> Iterable[Polynomial]:
        return singular.intersection(first.generators, second.generators, first.space.ring)

    if (shapes := _both_shapes(first, second)) is not None:
        return _of_shapes(shapes[0] & shapes[1], listed, first, second)
    return Presentation(first.space, listed())


def transpose_of(ideal: Presentation) -> Presentation:
    """Return the image under transposition."""
    m, n = ideal.space.shape
    space = generic(ideal.space).transpose()
    if ideal.boxes is not None:
        return BoxPresentation(space, [box.transpose() for box in ideal.boxes])

    def listed() -> Iterable[Polynomial]:
        cells = transposed(range(m * n), m)
        return [space.adopt(f, cells) for f in ideal.generators]

    if ideal.shapes is not None:
        return ShapePresentation(space, ideal.shapes, listed)
    return Presentation(space, listed())


def is_radical(ideal: Presentation) -> bool:
    """Return whether the ideal is radical. A squarefree initial ideal spares the computation of the radical."""
    if ideal.is_knutson:  # whose initial ideal is squarefree
        return True
    if ideal.shapes is not None:  # the only stable varieties are those of the matrices of low rank
        return all(shape[0] <= 1 for shape in ideal.shapes.least)
    for order in ("degrevlex", orders.antidiagonal(ideal.space, ideal.is_homogeneous())):
        if all(max(entries) <= 1 for entries in ideal.leading_monomials(order).generators()):
            return True
    return ideal.first_outside(singular.radical(ideal.generators, ideal.space.ring)) is None


def symbolic_power_of(ideal: Presentation, r: int) -> Presentation:
    """Return the polynomials that vanish to order ``r`` on a reduced variety (Zariski and Nagata)."""
    if not ideal.remember("radical", lambda: is_radical(ideal)):
        raise ValueError(
            "symbolic_power needs a prime or radical ideal, and this one is not radical"
        )
    if r > 1 and ideal.is_large and ideal.shapes is not None and (k := sum(ideal.shapes.least[0])):
        shapes = ShapeSet(ideal.shapes.length, [(0,) * (k - 1) + (r,)])
        return ShapePresentation(generic(ideal.space), shapes)
    if r <= 1 or not ideal.generators:
        return power_of(ideal, r)
    limits.check(
        r * max(1, *map(degree_of, ideal.generators)),
        limits.POLYNOMIAL_DEGREE,
        "the degree of the power",
    )
    return Presentation(
        ideal.space, singular.differential_power(ideal.generators, r, ideal.space.ring)
    )
