"""Ideals of generic, symmetric or skew-symmetric matrices that are given by sets of partitions."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import Any

from ..determinantal import invariant
from ..determinantal.initial import Theorem, closing_theorem
from ..determinantal.kinds import MatrixKind, kind_of
from ..determinantal.shapes import ShapeSet, shape_with, trimmed
from ..engines.transport import Polynomials
from ..groups.group import Node
from ..kernel.monomials import MonomialSet
from ..rings.polynomials import Field, Polynomial
from ..spaces.generic import GenericSpace
from ..spaces.graded import Weighted, components
from ..spaces.orders import Order
from ..spaces.spaces import Form, Space, space_of
from ..support.arrays import Flat
from ..support.caching import cached_per_ideal
from ..support.display import listing
from ..support.report import note
from ..support.storage import reads, restore
from .box_presentation import BoxPresentation
from .presentation import Presentation
from .submatrices import Lines, cells_of, moved_into, subspace

Listing = Callable[[], Iterable[Polynomial]]


def _bound_name(kind: MatrixKind, bound: Flat) -> str:
    """Describe in words the ideal of the shapes that reach a bound."""
    shape, asked = shape_with(bound), trimmed(bound)
    is_generic = isinstance(kind.space, GenericSpace)
    products = "bitableaux" if is_generic else f"products of {kind.plural}"
    if shape is not None and shape[0] == 1 and not is_generic:
        return kind.name(len(asked))
    if shape is not None and len(set(trimmed(shape))) == 1:
        return f"power {shape[0]} of the {kind.name(len(asked))}"
    if shape is not None:
        return f"{products} of shape {list(trimmed(shape))}"
    if len(asked) == 1:
        return f"symbolic power {asked[0]} of the {kind.name(bound.index(asked[0]) + 1)}"
    last = max(k for k, least in enumerate(bound) if least)
    return f"{products} with at least {list(bound[: last + 1])} boxes from each row down"


class ShapePresentation(Presentation):
    """
    The ideal of a set of ``shapes``, on which the whole group acts. Its generators are built only on demand.

    The *usual generators* are those of :func:`.invariant.generators_of`, and all computations use them. A sum, product
    or intersection of small ideals prints and saves other generators, which the function ``listed`` builds from those
    of the operands. That may take long, since an intersection calls Singular. An ideal with a ``name`` prints as that.
    """

    is_lazy = True
    stability_source = "the partitions"
    shapes: ShapeSet

    def __init__(
        self, space: Space, shapes: ShapeSet, listed: Listing | None = None, name: str | None = None
    ) -> None:
        super().__init__(space)
        self.shapes, self.kind = shapes, kind_of(space)
        self._listed, self._name = listed, name

    def __reduce__(self) -> Any:
        # A small ideal is saved by its generators, so that it equals the same ideal in a file of format 1.
        if not self.is_too_long_to_list:
            return Presentation(self.space, self.generators).__reduce__()
        space, shapes = self.space, self.shapes
        state = space.form, space.names, space.field, shapes.bounds, shapes.seeds
        return restore, ("shapes", 2 if isinstance(space, GenericSpace) else 3, state)

    @cached_property
    def usual_size(self) -> tuple[int, int]:
        """The number of usual generators and a bound on their terms. Past the size for listing, these are too low."""
        return invariant.size_of_generators(self.kind, self.shapes)

    @cached_property
    def is_too_long_to_list(self) -> bool:
        """Whether the generators would take long to build."""
        return self.kind.is_too_long(*self.usual_size)

    def nonmonomial_terms(self) -> int:
        """Return a bound on the terms of the usual generators, without building them."""
        return self.usual_size[1]

    @cached_property
    def generators(self) -> tuple[Polynomial, ...]:
        """The generators that users see: those of ``listed`` if it was given and they are few, or the usual ones."""
        if self._listed is None or self.is_too_long_to_list:
            return tuple(invariant.generators_of(self.kind, self.shapes))
        return tuple(f for f in self._listed() if f)

    @cached_property
    def with_usual_generators(self) -> Presentation:
        """The same ideal without ``listed``, whose generators may be slow to build."""
        return self if self._listed is None else ShapePresentation(self.space, self.shapes)

    @cached_property
    def _sent(self) -> Polynomials:
        """The usual generators, from which Singular computes every Gröbner basis."""
        return super()._sent if self._listed is None else self.with_usual_generators._sent

    def _counted_generators(self) -> str:
        """Return the number of usual generators in words, for a report."""
        if self._listed is None:
            return super()._counted_generators()
        return self.with_usual_generators._counted_generators()

    def graded_generators(self) -> list[Weighted] | None:
        """Return the usual generators with their weights."""
        if self._listed is None:
            return super().graded_generators()
        return self.with_usual_generators.graded_generators()

    def described(self, most: int | None, tex: bool) -> str:
        """Return the generators, or for a large ideal its shapes in words."""
        if self._name is not None:
            return rf"\text{{{self._name}}}" if tex else self._name
        if self.is_too_long_to_list:
            return self.in_words(most, tex)
        return super().described(most, tex)

    def in_words(self, most: int | None, tex: bool) -> str:
        """Return the shapes in words, cut short after ``most`` items."""
        names = [_bound_name(self.kind, bound) for bound in self.shapes.bounds]
        names += [f"the irreducible of shape {list(trimmed(seed))}" for seed in self.shapes.seeds]
        return listing(names, r"\text{{{}}}".format if tex else str, most, tex)

    def moved_to(self, space: Any) -> Presentation:
        """Return the ideal of the same shapes in a space with other variable names or a larger field."""
        if space is self.space:
            return self
        return ShapePresentation(space, self.shapes, lambda: map(space.adopt, self.generators))

    def restriction(self, rows: Lines, columns: Lines) -> Presentation:
        """Return the ideal of the shapes that fit in a submatrix."""
        space = subspace(self.space, rows, columns)
        shapes = self.shapes.cut_to(kind_of(space).length)
        if not shapes and isinstance(space, GenericSpace):
            return BoxPresentation(space, ())
        return ShapePresentation(space, shapes)

    def principal_part(self, lines: Lines) -> Presentation:
        """Return the restriction to a principal submatrix. It lists the generators of this ideal that lie there."""
        part = self.restriction(lines, lines)
        if self._listed is None or self.is_too_long_to_list or part.shapes is None:
            return part

        def listed() -> Iterable[Polynomial]:
            return Presentation(self.space, self.generators).restriction(lines, lines).generators

        return ShapePresentation(part.space, part.shapes, listed)

    def closing_theorem(self, order: Order) -> Theorem | None:
        """Return a theorem by which the initial ideal under this order is closed, or ``None``."""
        return closing_theorem(self.kind, self.shapes, order)

    def is_closed_by_theorem(self, order: Order) -> bool:
        """Return whether a theorem on partitions applies under this order."""
        return self.closing_theorem(order) is not None

    def stable_at(self, node: Node) -> bool:
        """Return ``True``, as the whole group acts."""
        return True

    def leading_monomials(self, order: Order) -> MonomialSet:
        """Return the initial ideal, from the partitions where a theorem applies."""
        theorem = self.closing_theorem(order)
        if theorem is None:
            return super().leading_monomials(order)
        note(f"the initial ideal from the partitions, by {theorem.name}")
        return self._initial_ideal_by(theorem)

    @cached_per_ideal
    def _initial_ideal_by(self, theorem: Theorem) -> MonomialSet:
        """Return the monomials whose shape is in the set, listed by the method of a theorem that applies."""
        return theorem.initial_ideal(self.kind, self.shapes)

    @cached_per_ideal
    def _expanded(self, kind: MatrixKind, degree: int) -> Presentation:
        """Return the usual generators in a submatrix, through a degree. Later membership tests reuse them."""
        shapes = self.shapes.cut_to(kind.length).through(degree)
        return Presentation(kind.space, invariant.generators_of(kind, shapes))

    def _holds(self, weight: Flat, f: Polynomial) -> bool:
        """Return whether a weight vector lies in the ideal. Only its own rows, columns and degree are examined."""
        if not any(weight):
            return self.shapes.column == 0
        group = self.space.group
        sides = [tuple(k - a for k in range(a, b) if weight[k]) for a, b in group.intervals]
        rows, columns = sides[0], sides[-1]
        space = subspace(self.space, rows, columns)
        part = self._expanded(kind_of(space).for_weight(trimmed(weight)), group.degree_of(weight))
        moved = moved_into(f, cells_of(self.space, rows, columns), space)
        return part.first_outside([moved]) is None

    def first_outside(self, polynomials: Sequence[Polynomial]) -> int | None:
        """Return the index of the first polynomial outside the ideal, or ``None``. Few generators are built."""
        if self.has_cheap_basis:
            return super().first_outside(polynomials)
        note("membership from the partitions that fit in each polynomial's rows and columns")
        for k, f in enumerate(polynomials):
            if not all(self._holds(*part) for part in components(self.space, f)):
                return k
        return None


@reads("shapes")
def _restore(form: Form, names: Any, field: Field, bounds: Any, seeds: Any) -> ShapePresentation:
    """Rebuild an ideal from its partitions."""
    space = space_of(form, names, field)
    return ShapePresentation(space, ShapeSet(kind_of(space).length, bounds, seeds))
