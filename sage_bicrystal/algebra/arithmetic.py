"""Sums, products, intersections and powers of ideals. Two ideals meet position by position, whatever their names."""

from __future__ import annotations

from ..support import limits
from ..support.arrays import transposed
from . import orders, singular
from .box_presentation import BoxPresentation
from .generic import generic
from .polynomials import degree_of
from .presentation import Presentation
from .products import products_of


def aligned(first: Presentation, second: Presentation) -> tuple[Presentation, Presentation]:
    """Return two ideals in one space, with the names of the first."""
    if first.space.form != second.space.form:
        raise ValueError(
            f"the ideals belong to matrices of different shapes or kinds, {first.space.noun} and "
            f"{second.space.noun}; give both the same shape"
        )
    space = first.space.over(second.space.field)
    return first.moved_to(space), second.moved_to(space)


def contains(large: Presentation, small: Presentation) -> bool:
    """Return whether one ideal contains another."""
    large, small = aligned(large, small)
    if small.boxes is not None and all(
        any(box.implies(other) for box in large.boxes or ()) for other in small.boxes
    ):
        return True
    if large.is_knutson and small.is_knutson:
        # Their sum is Knutson too, and it equals the larger ideal exactly when their initial ideals are equal.
        monomials = large.leading_monomials("degrevlex")
        return all(
            entries in monomials for entries in small.leading_monomials("degrevlex").generators()
        )
    return large.first_outside(small.generators) is None


def sum_of(first: Presentation, second: Presentation) -> Presentation:
    """Return the sum, which keeps its boxes if both have them."""
    first, second = aligned(first, second)
    if first.boxes is not None and second.boxes is not None:
        return BoxPresentation(generic(first.space), first.boxes + second.boxes)
    return Presentation(first.space, dict.fromkeys(first.generators + second.generators))


def product_of(first: Presentation, second: Presentation) -> Presentation:
    """Return the product."""
    first, second = aligned(first, second)
    return Presentation(
        first.space, products_of([(first.generators, 1), (second.generators, 1)], first.space.ring)
    )


def power_of(ideal: Presentation, r: int) -> Presentation:
    """Return a power."""
    return (
        ideal
        if r == 1
        else Presentation(ideal.space, products_of([(ideal.generators, r)], ideal.space.ring))
    )


def intersection_of(first: Presentation, second: Presentation) -> Presentation:
    """Return the intersection."""
    first, second = aligned(first, second)
    return Presentation(
        first.space, singular.intersection(first.generators, second.generators, first.space.ring)
    )


def transpose_of(ideal: Presentation) -> Presentation:
    """Return the image under transposition."""
    m, n = ideal.space.shape
    space = generic(ideal.space).transpose()
    if ideal.boxes is not None:
        return BoxPresentation(space, [box.transpose() for box in ideal.boxes])
    cells = transposed(range(m * n), m)
    return Presentation(space, [space.adopt(f, cells) for f in ideal.generators])


def is_radical(ideal: Presentation) -> bool:
    """Return whether the ideal is radical. A squarefree initial ideal spares the computation of the radical."""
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
