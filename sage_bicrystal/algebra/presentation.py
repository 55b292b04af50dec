"""What is known of an ideal: its generators in a space, and the Gröbner bases found so far."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import cached_property, partial
from typing import Any, TypeVar

from ..groups.group import Node
from ..kernel.monomials import MonomialSet
from ..support.arrays import Flat
from ..support.display import listing
from ..support.storage import stored
from . import orders, singular
from .boxes import Box
from .generic import generic
from .orders import Order
from .polynomials import Polynomial, packed, terms_of
from .spaces import Space
from .submatrices import Lines, cells_of, eliminated, moved_into, subspace
from .transport import Polynomials
from .typesetting import abridged

_Value = TypeVar("_Value")


def unpacked(terms: Sequence[Any], space: Space) -> Polynomial:
    """Undo :func:`packed`."""
    found = {}
    for powers, coefficient in terms:
        exponents = [0] * space.size
        for cell, exponent in powers:
            exponents[cell] = exponent
        found[tuple(exponents)] = coefficient
    return space.ring(found)


@stored("presentation")
class Presentation:
    """
    An ideal as the algorithms see it. This kind knows only its generators.

    A subclass knows more, such as boxes of minors. It answers what it can from that, and expands on demand.
    """

    boxes: tuple[Box, ...] | None = None  # the rank conditions, where the ideal is given by them
    is_knutson = False  # whether it is given by boxes to which Theorem 7.3 applies
    is_lazy = False  # whether the generators are built only when they are asked for

    def __init__(self, space: Space, generators: Iterable[Polynomial] = ()) -> None:
        self.space = space
        self._given = tuple(f for f in generators if f)
        self._memory: dict[Hashable, Any] = {}
        self._bases: dict[Order, singular.Basis] = {}

    def _state(self) -> tuple[Any, ...]:
        space = self.space
        return space.form, space.names, space.field, tuple(map(packed, self._given)), None

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Presentation) and self.__reduce__() == other.__reduce__()

    def __hash__(self) -> int:
        return hash(self.space.form)

    def remember(self, key: Hashable, compute: Callable[[], _Value]) -> _Value:
        """Return ``compute()``, once. Nothing is kept from a call that is interrupted."""
        if key not in self._memory:
            self._memory[key] = compute()
        return self._memory[key]

    @cached_property
    def generators(self) -> tuple[Polynomial, ...]:
        """The non-zero generators, in the space's ring."""
        return self._given

    def described(self, most: int | None, tex: bool) -> str:
        """Return what stands between the ideal's brackets, cut short after ``most`` items."""
        show = partial(abridged, space=self.space, whole=most is None, tex=tex)
        return listing(self.generators, show, most, tex) or "0"

    def fresh(self) -> Presentation:
        """Return a copy that knows only the generators, and leans on no theorem, earlier result or kernel."""
        copy = Presentation(self.space, self.generators)
        copy.multidegrees = []
        for f in self.generators:
            weights = {self.space.weight_of(exponents) for exponents, _ in terms_of(f)}
            copy.multidegrees.append(weights.pop() if len(weights) == 1 else None)
        return copy

    def moved_to(self, space: Space) -> Presentation:
        """Return the ideal in a space of the same form with other names or a larger field."""
        if space is self.space:
            return self
        return Presentation(space, map(space.adopt, self.generators))

    def has_antidiagonal_basis(self, order: Order) -> bool:
        """Return whether a theorem makes the generators a Gröbner basis of minors, led by their antidiagonals."""
        return False

    def is_closed_by_theorem(self, order: Order) -> bool:
        """Return whether a theorem makes this initial ideal closed for every Levi group that acts."""
        return self.has_antidiagonal_basis(order)  # Theorem 7.3

    def stable_at(self, node: Node) -> bool | None:
        """Return whether the group of a node acts, or ``None`` if only the generators can tell."""
        return None

    def restriction(self, rows: Lines, columns: Lines) -> Presentation:
        """Return the part of an ideal of generic matrices in the variables of a submatrix."""
        target = subspace(generic(self.space), rows, columns)
        cells = cells_of(self.space, rows, columns)
        graded = self.graded_generators()
        if graded is None:
            return Presentation(target, eliminated(self.generators, self.space, cells, target))
        # A generator whose weight lies on these lines has no other variables, and no other has a multiple there.
        m, n = self.space.shape
        lines = {*rows, *(m + j for j in columns)}
        outside = [place for place in range(m + n) if place not in lines]
        inside = (f for weight, f in graded if not any(map(weight.__getitem__, outside)))
        return Presentation(target, [moved_into(f, cells, target) for f in inside])

    def is_homogeneous(self) -> bool:
        """Return whether the ideal is homogeneous for the total degree."""

        def decide() -> bool:
            if all(f.is_homogeneous() for f in self.generators):
                return True
            return all(f.is_homogeneous() for f in self.basis("degrevlex"))

        return self.remember("homogeneous", decide)

    @cached_property
    def multidegrees(self) -> list[Flat | None]:
        """The weight of each generator, or ``None`` where its terms disagree."""
        return list(map(self.space.multidegree, self.generators))

    def graded_generators(self) -> list[tuple[Flat, Polynomial]] | None:
        """Return generators with their weights, or ``None`` if the torus does not act."""
        pairs: Any = list(zip(self.multidegrees, self.generators))
        if None in self.multidegrees:
            basis = self.basis("degrevlex")
            weights = self.remember("weights", lambda: list(map(self.space.multidegree, basis)))
            pairs = list(zip(weights, basis))
        return None if any(weight is None for weight, _ in pairs) else pairs

    def has_torus_action(self) -> bool:
        """Return whether the ideal is homogeneous for the weights."""
        return self.graded_generators() is not None

    @cached_property
    def _sent(self) -> Polynomials:
        """The generators, which travel to the worker once for all orders."""
        return Polynomials(self.generators, self.space.ring)

    def kept_basis(self, order: Order) -> singular.Basis:
        """Return the reduced Gröbner basis as the worker keeps it."""
        if order not in self._bases:
            self._bases[order] = singular.Basis(self._sent, orders.ordered_ring(self.space, order))
        return self._bases[order]

    def basis(self, order: Order) -> list[Polynomial]:
        """Return the reduced Gröbner basis, in the ring that has this order."""
        return self.kept_basis(order).polynomials()

    def forget(self, order: Order) -> None:
        """Free the memory of a basis that will not be needed again."""
        self._bases.pop(order, None)

    def leading_monomials(self, order: Order) -> MonomialSet:
        """Return the initial ideal."""

        def find() -> MonomialSet:
            return MonomialSet(self.space.size, self.kept_basis(order).leading_exponents)

        return self.remember(("leading", order), find)

    def _order_at_hand(self) -> Order:
        """Return an order under which reduction cannot raise a degree, and if possible one whose basis is known."""
        for order in list(self._bases):
            if orders.is_graded(order) or self.is_homogeneous():
                return order
        return "degrevlex"

    def normal_forms(
        self, polynomials: Sequence[Polynomial], order: Order | None = None
    ) -> list[Polynomial]:
        """Return the remainders under ``order``, or else under any order whose basis is at hand."""
        if not polynomials:
            return []
        if order is None:
            order = self._order_at_hand()
        return self.kept_basis(order).normal_forms(polynomials)

    def first_outside(self, polynomials: Sequence[Polynomial]) -> int | None:
        """Return the index of the first polynomial that is not in the ideal."""
        return next((k for k, form in enumerate(self.normal_forms(polynomials)) if form), None)
