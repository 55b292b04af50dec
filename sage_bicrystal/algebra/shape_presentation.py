"""Ideals of generic matrices that are given by sets of partitions."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import Any

from ..groups.group import Node
from ..kernel.monomials import MonomialSet
from ..support.arrays import Flat
from ..support.display import listing
from ..support.storage import FORMAT, read_with, restore
from . import invariant, orders
from .box_presentation import BoxPresentation
from .generic import GenericSpace
from .graded import components
from .orders import Order
from .polynomials import Field, Polynomial, degree_of
from .presentation import Presentation
from .shapes import ShapeSet, shape_with, trimmed
from .spaces import Form, space_of
from .submatrices import Lines, cells_of, least_lines, moved_into, subspace

Listing = Callable[[], Iterable[Polynomial]]


def _bound_name(bound: Flat) -> str:
    """Return a phrase for the ideal of a bound."""
    shape, asked = shape_with(bound), trimmed(bound)
    if shape is not None and len(set(trimmed(shape))) == 1:
        return f"power {shape[0]} of the {len(asked)}-minors"
    if shape is not None:
        return f"bitableaux of shape {list(trimmed(shape))}"
    if len(asked) == 1:
        return f"symbolic power {asked[0]} of the {bound.index(asked[0]) + 1}-minors"
    last = max(k for k, least in enumerate(bound) if least)
    return f"bitableaux with at least {list(bound[: last + 1])} boxes from each row down"


class ShapePresentation(Presentation):
    """
    The ideal of a set of ``shapes``, on which all of GL_m x GL_n acts. Its generators are built only on demand.

    They are the usual ones for the shapes, unless they are few and ``listed`` gives others.
    """

    is_lazy = True
    space: GenericSpace
    shapes: ShapeSet

    def __init__(
        self, space: GenericSpace, shapes: ShapeSet, listed: Listing | None = None
    ) -> None:
        super().__init__(space)
        self.shapes = shapes
        self._listed = listed

    def __reduce__(self) -> Any:
        # With few generators it is saved as those, so that it equals what the first release saved.
        if not self.is_large:
            return Presentation(self.space, self.generators).__reduce__()
        space, shapes = self.space, self.shapes
        state = space.form, space.names, space.field, shapes.bounds, shapes.seeds
        return restore, ("shapes", FORMAT, state)

    @cached_property
    def is_large(self) -> bool:
        """Whether the generators would take long to build."""
        return not invariant.has_few_generators(self.space.shape, self.shapes)

    @cached_property
    def generators(self) -> tuple[Polynomial, ...]:
        """Products of minors and bases of irreducible representations, or those that were listed."""
        if self._listed is None or self.is_large:
            return tuple(invariant.generators_of(self.space, self.shapes))
        return tuple(f for f in self._listed() if f)

    def described(self, most: int | None, tex: bool) -> str:
        """Return the generators, or for a large ideal its shapes in words."""
        if not self.is_large:
            return super().described(most, tex)
        names = list(map(_bound_name, self.shapes.bounds))
        names += [f"the irreducible of shape {list(trimmed(seed))}" for seed in self.shapes.seeds]
        return listing(names, r"\text{{{}}}".format if tex else str, most, tex)

    def moved_to(self, space: Any) -> Presentation:
        """Return the same shapes in another space."""
        if space is self.space:
            return self
        return ShapePresentation(space, self.shapes, lambda: map(space.adopt, self.generators))

    def restriction(self, rows: Lines, columns: Lines) -> Presentation:
        """Return the ideal of the shapes that fit in a submatrix."""
        space = subspace(self.space, rows, columns)
        shapes = self.shapes.cut_to(min(space.shape))
        return ShapePresentation(space, shapes) if shapes else BoxPresentation(space, ())

    def is_closed_by_theorem(self, order: Order) -> bool:
        """Return whether this is a sum of shape ideals, and the order picks antidiagonals."""
        # Proposition 8.12. The manual shows that all orders which pick antidiagonals give one initial ideal.
        is_antidiagonal = orders.is_known_antidiagonal(order, self.space)
        return is_antidiagonal and self.shapes.is_sum_of_shape_ideals

    def stable_at(self, node: Node) -> bool:
        """Return ``True``, as the whole group acts."""
        return True

    def leading_monomials(self, order: Order) -> MonomialSet:
        """Return the initial ideal, from the shapes under RSK where the theorem applies."""
        if not self.is_closed_by_theorem(order):
            return super().leading_monomials(order)
        return self.remember("by RSK", lambda: invariant.initial_ideal_of(self.space, self.shapes))

    def _holds(self, f: Polynomial) -> bool:
        """Return whether a polynomial of one weight lies in the ideal, from the generators that could matter."""
        rows, columns = least_lines(self.space, [f])
        shapes = self.shapes.cut_to(min(len(rows), len(columns))).through(degree_of(f))
        space = subspace(self.space, rows, columns)
        key = "part", space.form, shapes.bounds, shapes.seeds
        part = self.remember(
            key, lambda: Presentation(space, invariant.generators_of(space, shapes))
        )
        return (
            part.first_outside([moved_into(f, cells_of(self.space, rows, columns), space)]) is None
        )

    def first_outside(self, polynomials: Sequence[Polynomial]) -> int | None:
        """Return the index of the first polynomial outside the ideal, building few generators."""
        if not self.is_large:
            return super().first_outside(polynomials)
        for k, f in enumerate(polynomials):
            if not all(self._holds(part) for _, part in components(self.space, f)):
                return k
        return None


def _restore(form: Form, names: Any, field: Field, bounds: Any, seeds: Any) -> ShapePresentation:
    """Rebuild an ideal from its partitions."""
    return ShapePresentation(space_of(form, names, field), ShapeSet(min(form), bounds, seeds))


read_with("shapes", _restore)
