"""Sums, products, intersections and powers of ideals. Variables are matched by position in the matrix, not by name."""

from __future__ import annotations

from collections.abc import Iterable

from ..determinantal.shapes import ShapeSet
from ..engines import singular
from ..rings.polynomials import Polynomial, degree_of
from ..rings.products import products_of
from ..spaces.generic import generic
from ..support import limits
from ..support.arrays import transposed
from .box_presentation import BoxPresentation
from .generators import GeneratorPresentation
from .presentation import Presentation
from .radicals import radical_from_generators
from .shape_presentation import Listing, ShapePresentation


def aligned(first: Presentation, second: Presentation) -> tuple[Presentation, Presentation]:
    """Return both ideals in one space, which has the variable names of the first and the larger of the two fields."""
    if first.space.form != second.space.form:
        raise ValueError(
            f"the ideals belong to matrices of different shapes or kinds, {first.space.noun} and "
            f"{second.space.noun}; give both the same shape"
        )
    space = first.space.over(second.space.field)
    return first.moved_to(space), second.moved_to(space)


def _both_shapes(first: Presentation, second: Presentation) -> tuple[ShapeSet, ShapeSet] | None:
    """
    Return the partitions of both ideals, or ``None`` unless both are known by partitions.

    If either ideal is too long to list, the partitions of the other are also sought from its generators.
    """
    if first.is_too_long_to_list or second.is_too_long_to_list:
        first, second = first.recognised(insist=True), second.recognised(insist=True)
    if first.shapes is None or second.shapes is None:
        return None
    return first.shapes, second.shapes


def _for_lazy_result(ideal: Presentation) -> Presentation:
    """Return pasted generators by their partitions if these are found, so that an operation can spare Singular."""
    # For generic matrices a result by partitions would have another fingerprint in released checkpoints.
    return ideal if ideal.space.kind == "generic" else ideal.recognised()


def _of_shapes(shapes: ShapeSet, listed: Listing, *operands: Presentation) -> Presentation:
    """Return the ideal with these partitions. If the operands are short, its generators will come from ``listed()``."""
    is_small = not any(operand.is_too_long_to_list for operand in operands)
    return ShapePresentation(operands[0].space, shapes, listed if is_small else None)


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
    if isinstance(small, ShapePresentation):
        small = small.with_usual_generators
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
    return GeneratorPresentation(first.space, listed())


def product_of(first: Presentation, second: Presentation) -> Presentation:
    """Return the product. If both factors are sums of shape ideals, so is the product, and it keeps its partitions."""
    first, second = aligned(first, second)

    def listed() -> Iterable[Polynomial]:
        return products_of([(first.generators, 1), (second.generators, 1)], first.space.ring)

    shapes = _both_shapes(first, second)
    if shapes is not None and all(factor.is_sum_of_shape_ideals for factor in shapes):
        return _of_shapes(shapes[0] * shapes[1], listed, first, second)
    return GeneratorPresentation(first.space, listed())


def power_of(ideal: Presentation, r: int) -> Presentation:
    """Return a power."""
    if r == 1:
        return ideal

    def listed() -> Iterable[Polynomial]:
        return products_of([(ideal.generators, r)], ideal.space.ring)

    if ideal.shapes is not None and ideal.shapes.is_sum_of_shape_ideals:
        return _of_shapes(ideal.shapes**r, listed, ideal)
    return GeneratorPresentation(ideal.space, listed())


def intersection_of(first: Presentation, second: Presentation) -> Presentation:
    """Return the intersection."""
    first, second = aligned(first, second)

    def listed() -> Iterable[Polynomial]:
        return singular.intersection(first.generators, second.generators, first.space.ring)

    if (shapes := _both_shapes(_for_lazy_result(first), _for_lazy_result(second))) is not None:
        return _of_shapes(shapes[0] & shapes[1], listed, first, second)
    return GeneratorPresentation(first.space, listed())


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
    return GeneratorPresentation(space, listed())


def is_radical(ideal: Presentation) -> bool:
    """Return whether the ideal is radical. Knutson boxes and partitions answer without generators."""
    if ideal.is_knutson:  # whose initial ideal is squarefree
        return True
    shapes = ideal.recognised().shapes
    if shapes is not None:  # the only stable varieties are those of the matrices of low rank
        return shapes.radical() <= shapes
    return radical_from_generators(ideal) is ideal


def symbolic_power_of(ideal: Presentation, r: int) -> Presentation:
    """Return the polynomials that vanish to order ``r`` on a reduced variety (Zariski and Nagata)."""
    if not is_radical(ideal):
        raise ValueError(
            "symbolic_power needs a prime or radical ideal, and this one is not radical"
        )
    if r <= 1:
        return power_of(ideal, r)

    def listed() -> Iterable[Polynomial]:
        degree = r * max(1, *map(degree_of, ideal.generators))
        limits.check(degree, limits.POLYNOMIAL_DEGREE, "the degree of the power")
        return singular.differential_power(ideal.generators, r, ideal.space.ring)

    known = _for_lazy_result(ideal)
    if known.shapes is not None and (k := known.shapes.column):
        # A t-minor vanishes to order t - k + 1, which is the number of its shape's boxes in the rows k and below.
        shapes = ShapeSet(known.shapes.length, [(0,) * (k - 1) + (r,)])
        if ideal.is_too_long_to_list or ideal.space.kind != "generic":
            return _of_shapes(shapes, listed, ideal)
    return GeneratorPresentation(ideal.space, listed()) if ideal.generators else power_of(ideal, r)
