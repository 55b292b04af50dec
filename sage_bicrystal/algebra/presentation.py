"""An ideal as the algorithms see it: generators in a known space, and the Gröbner bases found so far."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import cached_property
from typing import Any, TypeVar

from ..kernel.monomials import MonomialSet, common_weight
from ..support.arguments import Shape
from ..support.arrays import Flat, weight_of
from ..support.storage import stored
from . import orders, singular
from .boxes import Box, antidiagonals_of, irredundant, minors_of
from .orders import Order
from .polynomials import Polynomial, packed, terms_of
from .spaces import Space, space_of

_Value = TypeVar("_Value")


def multidegree(polynomial: Polynomial, space: Space) -> Flat | None:
    """Return the row and column degrees, or ``None`` if the terms disagree on them."""
    return common_weight(polynomial.exponents(as_ETuples=False), *space.shape)


def unpacked(terms: Sequence[Any], space: Space) -> Polynomial:
    """Undo :func:`packed`."""
    powers = ((dict(cells), coefficient) for cells, coefficient in terms)
    return space.ring({tuple(cells.get(k, 0) for k in range(space.size)): c for cells, c in powers})


@stored("presentation")
class Presentation:
    """The ideal of some ``generators``, or of the minors of some ``boxes``, which are expanded only on demand."""

    def __init__(
        self,
        space: Space,
        generators: Iterable[Polynomial] = (),
        boxes: Iterable[Box] | None = None,
    ) -> None:
        self.space, self.shape = space, space.shape
        self.boxes = None if boxes is None else irredundant(boxes)
        self._given = tuple(f for f in generators if f)
        self._memory: dict[Hashable, Any] = {}
        self._bases: dict[Order, list[Polynomial]] = {}

    def _state(self) -> tuple[Any, ...]:
        boxes = None if self.boxes is None else tuple(map(tuple, self.boxes))
        return (
            self.shape,
            self.space.names,
            self.space.field,
            tuple(map(packed, self._given)),
            boxes,
        )

    @staticmethod
    def _restore(shape: Any, names: Any, field: Any, generators: Any, boxes: Any) -> Presentation:
        space = space_of(shape, names, field)
        rebuilt = None if boxes is None else [Box(*box) for box in boxes]
        return Presentation(space, [unpacked(f, space) for f in generators], rebuilt)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Presentation) and self._state() == other._state()

    def __hash__(self) -> int:
        return hash(self.shape)

    def remember(self, key: Hashable, compute: Callable[[], _Value]) -> _Value:
        """Return ``compute()``, once. Nothing is kept from a call that is interrupted."""
        if key not in self._memory:
            self._memory[key] = compute()
        return self._memory[key]

    @cached_property
    def generators(self) -> tuple[Polynomial, ...]:
        return self._given if self.boxes is None else tuple(minors_of(self.boxes, self.space))

    def fresh(self) -> Presentation:
        """Return a copy that knows only the generators, and leans on no theorem, earlier result or kernel."""
        copy = Presentation(self.space, self.generators)
        weights = (
            {weight_of(entries, self.shape[1]) for entries, _ in terms_of(f)}
            for f in self.generators
        )
        copy._multidegrees = [found.pop() if len(found) == 1 else None for found in weights]
        return copy

    def moved_to(self, space: Space) -> Presentation:
        """Return the ideal in a space of the same shape with other names or a larger field."""
        return (
            self
            if space is self.space
            else Presentation(space, map(space.adopt, self._given), self.boxes)
        )

    @cached_property
    def is_knutson(self) -> bool:
        """Whether the ideal is given by boxes to which Theorem 7.3 applies."""
        return self.boxes is not None and all(box.is_knutson(self.shape) for box in self.boxes)

    def has_antidiagonal_basis(self, order: Order) -> bool:
        """
        Return whether Theorem 7.3 makes the minors a Gröbner basis, led by their antidiagonals.

        The theorem names one order. Degrevlex picks the same terms, and initial ideals share a Hilbert function.
        """
        return self.is_knutson and (
            order == "degrevlex" or order == orders.antidiagonal(self.shape)
        )

    def is_homogeneous(self) -> bool:
        """Return whether the ideal is homogeneous for the total degree."""

        def decide() -> bool:
            if self.boxes is not None or all(f.is_homogeneous() for f in self.generators):
                return True
            return all(f.is_homogeneous() for f in self.basis("degrevlex"))

        return self.remember("homogeneous", decide)

    @cached_property
    def _multidegrees(self) -> list[Flat | None]:
        return [multidegree(f, self.space) for f in self.generators]

    @cached_property
    def _graded_shape(self) -> Shape | None:
        return self.shape if self.boxes is not None or None not in self._multidegrees else None

    def basis(self, order: Order) -> list[Polynomial]:
        """Return the reduced Gröbner basis, in the ring that has this order."""
        if order not in self._bases:
            ring = orders.ordered_ring(self.space, order)
            self._bases[order] = singular.groebner_basis(self.generators, ring, self._graded_shape)
        return self._bases[order]

    def forget(self, order: Order) -> None:
        """Free the memory of a basis that will not be needed again."""
        self._bases.pop(order, None)

    def leading_monomials(self, order: Order) -> MonomialSet:
        """Return the initial ideal."""
        if self.has_antidiagonal_basis(order):
            return self.remember(
                "antidiagonals", lambda: antidiagonals_of(self.boxes or (), self.shape)
            )
        return self.remember(
            ("leading", order),
            lambda: MonomialSet(
                self.space.size, map(singular.leading_exponents, self.basis(order))
            ),
        )

    def normal_forms(
        self, polynomials: Sequence[Polynomial], order: Order | None = None
    ) -> list[Polynomial]:
        """Return the remainders under ``order``, or else under any order whose basis is at hand."""
        if not polynomials:
            return []
        if order is None:
            safe = (
                known
                for known in list(self._bases)
                if orders.is_graded(known) or self.is_homogeneous()
            )
            order = next(safe, "degrevlex")  # under these, reduction cannot raise a degree
        ring = orders.ordered_ring(self.space, order)
        return singular.normal_forms(polynomials, self.basis(order), ring, self._graded_shape)

    def first_outside(self, polynomials: Sequence[Polynomial]) -> int | None:
        """Return the index of the first polynomial that is not in the ideal."""
        return next((k for k, form in enumerate(self.normal_forms(polynomials)) if form), None)

    def graded_generators(self) -> list[tuple[Flat, Polynomial]] | None:
        """Return generators with their multidegrees, or ``None`` if the torus does not act."""
        pairs: Any = list(zip(self._multidegrees, self.generators))
        if None in self._multidegrees:
            basis = self.basis("degrevlex")
            pairs = self.remember(
                "graded basis", lambda: [(multidegree(f, self.space), f) for f in basis]
            )
        return None if any(degree is None for degree, _ in pairs) else pairs
