"""What is known of an ideal: its generators in a space, and the Gröbner bases found so far."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from contextlib import suppress
from functools import cached_property, partial
from itertools import takewhile
from typing import Any, TypeVar

from ..groups.group import Node
from ..kernel.echelon import Budget, TooMuchWork
from ..kernel.monomials import MonomialSet
from ..support.arrays import Flat
from ..support.display import listing
from ..support.storage import stored
from . import orders, singular
from .boxes import Box
from .generic import generic
from .graded import GradedIdeal, Weighted, split_by_weight
from .orders import Order
from .polynomials import Polynomial, degree_of, packed, terms_of
from .shapes import ShapeSet
from .spaces import BareSpace, Space
from .submatrices import Lines, cells_of, eliminated, moved_into, subspace
from .transport import Polynomials
from .truncation import leading_through
from .typesetting import abridged

_Value = TypeVar("_Value")

# Minors with so many terms in all have a Gröbner basis within a few milliseconds, so recognising them gains nothing.
_FEW_TERMS = 256

# Even the shortest Gröbner basis can be slow, so weight spaces may always do this much, in about ten milliseconds.
_LEAST_BUDGET = 10**5

# Past this many times the generators' degree, stopping a basis early saves little, and the whole one is kept for good.
_FAR_PAST = 4

# For a kind of space, a function that finds another presentation of an ideal from its generators.
RECOGNISERS: dict[str, Callable[[Presentation], Presentation | None]] = {}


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
    shapes: ShapeSet | None = None  # the partitions, where the ideal is given by them
    is_prime = False  # whether it is known to be prime
    is_lazy = False  # whether it is given by other data, from which generators come only on demand
    takes_shortcuts = True  # whether anything may stand in for the Gröbner basis

    def __init__(self, space: Space, generators: Iterable[Polynomial] = ()) -> None:
        self.space = space
        self._given = tuple(f for f in generators if f)
        self._memory: dict[Hashable, Any] = {}
        self._bases: dict[Order, singular.Basis] = {}

    def _state(self) -> tuple[Any, ...]:
        space = self.space
        return space.form, space.names, space.field, tuple(map(packed, self._given)), None

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Presentation):
            return False
        return self is other or self.__reduce__() == other.__reduce__()

    def __hash__(self) -> int:
        return hash(self.space.form)

    def remember(self, key: Hashable, compute: Callable[[], _Value]) -> _Value:
        """Return ``compute()``, once. Nothing is kept from a call that is interrupted."""
        if key not in self._memory:
            self._memory[key] = compute()
        return self._memory[key]

    @property
    def is_structured(self) -> bool:
        """Whether the ideal is given by boxes, partitions or an orbit. The torus acts on each of these."""
        return self.is_lazy or self.boxes is not None

    @cached_property
    def generators(self) -> tuple[Polynomial, ...]:
        """The non-zero generators, in the space's ring."""
        return self._given

    @cached_property
    def terms(self) -> int:
        """How many terms the generators have in all."""
        return sum(f.number_of_terms() for f in self.generators)

    @cached_property
    def is_large(self) -> bool:
        """Whether a result should do without a list of the generators or of the initial ideal."""
        return False

    def has_few_terms(self) -> bool:
        """Return whether the generators are so short that Singular is the first thing to try."""
        return self.terms <= _FEW_TERMS

    def budget(self) -> Budget:
        """Return about the work of a Gröbner basis, which for minors grows as the square of their terms."""
        return Budget(_LEAST_BUDGET + self.terms**2 / 4)

    def recognised(self, insist: bool = False) -> Presentation:
        """
        Return the ideal by boxes or by partitions if its generators show it to have them, and otherwise ``self``.

        Short generators are looked at only with ``insist``.
        """
        recognise = RECOGNISERS.get(self.space.kind)
        if recognise is None or self.is_structured or not self.takes_shortcuts:
            return self
        if self.has_few_terms() and not insist:
            return self
        return self.remember("recognised", lambda: recognise(self)) or self

    def described(self, most: int | None, tex: bool) -> str:
        """Return what stands between the ideal's brackets, cut short after ``most`` items."""
        show = partial(abridged, space=self.space, whole=most is None, tex=tex)
        return listing(self.generators, show, most, tex) or "0"

    def fresh(self) -> Presentation:
        """Return a copy that knows only the generators, and leans on no theorem, earlier result or kernel."""
        copy = Presentation(self.space, self.generators)
        copy.takes_shortcuts = False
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
        if (known := self.recognised()) is not self:
            return known.is_closed_by_theorem(order)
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

        return self.is_structured or self.remember("homogeneous", decide)

    @cached_property
    def multidegrees(self) -> list[Flat | None]:
        """The weight of each generator, or ``None`` where its terms disagree."""
        return list(map(self.space.multidegree, self.generators))

    def _weigh(self) -> list[Weighted] | None:
        """Do the work of :meth:`graded_generators`."""
        pairs: Any = list(zip(self.multidegrees, self.generators))
        if None not in self.multidegrees:
            return pairs
        is_worthwhile = self.takes_shortcuts and not self.has_few_terms()
        if is_worthwhile and all(f.is_homogeneous() for f in self.generators):
            with suppress(TooMuchWork):
                return split_by_weight(self.space, self.generators, self.budget())
        basis = self.basis("degrevlex")
        pairs = [(self.space.multidegree(f), f) for f in basis]
        return None if any(weight is None for weight, _ in pairs) else pairs

    def graded_generators(self) -> list[Weighted] | None:
        """Return generators with their weights, or ``None`` if the torus does not act."""
        return self.remember("graded generators", self._weigh)

    def by_weight(self) -> GradedIdeal | None:
        """Return the ideal for linear algebra in its weight spaces, or ``None`` if the torus does not act."""
        pairs = None if isinstance(self.space, BareSpace) else self.graded_generators()
        if pairs is None:
            return None
        return self.remember("by weight", lambda: GradedIdeal(self.space, pairs))

    def without_basis(self, answer: Callable[[GradedIdeal, Budget], _Value]) -> _Value | None:
        """Return an answer from weight spaces, or ``None`` where a Gröbner basis is the better way."""
        if not self.takes_shortcuts or self._bases or (graded := self.by_weight()) is None:
            return None
        try:
            return answer(graded, self.budget())
        except TooMuchWork:
            return None

    def has_torus_action(self) -> bool:
        """Return whether the ideal is homogeneous for the weights."""
        return self.is_structured or self.graded_generators() is not None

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
        known = self.recognised()
        if known is not self and order not in self._bases and known.is_closed_by_theorem(order):
            return known.leading_monomials(order)

        def find() -> MonomialSet:
            return MonomialSet(self.space.size, self.kept_basis(order).leading_exponents)

        return self.remember(("leading", order), find)

    def knows_leading_monomials(self, order: Order) -> bool:
        """Return whether an initial ideal needs no more work by Singular."""
        is_kept = order in self._bases or ("leading", order) in self._memory
        return is_kept or self.is_closed_by_theorem(order)

    def known_orders(self) -> list[Order]:
        """Return the orders whose Gröbner bases are at hand."""
        return list(self._bases)

    def leading_monomials_through(self, degree: int) -> MonomialSet:
        """Return monomials that generate the degrevlex initial ideal of a torus-stable ideal, through a degree."""
        if self.knows_leading_monomials("degrevlex") or not self.takes_shortcuts:
            return self.leading_monomials("degrevlex")
        generators = [f for _, f in self.graded_generators() or ()]
        if degree > _FAR_PAST * max(map(degree_of, generators), default=0):
            return self.leading_monomials("degrevlex")
        reached, monomials = self._memory.get("truncated", (-1, None))
        if reached < degree:
            monomials = leading_through(self.space, generators, degree)
            self._memory["truncated"] = degree, monomials
        return monomials

    def _order_at_hand(self) -> Order:
        """Return an order under which reduction cannot raise a degree, and if possible one whose basis is known."""
        for order in self.known_orders():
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

    def holds_images(self, polynomials: Polynomials, derivations: Sequence[Any]) -> list[bool]:
        """Return whether each derivation sends all the polynomials into the ideal, by a Gröbner basis."""
        return self.kept_basis(self._order_at_hand()).contains_images(polynomials, derivations)

    def first_outside(self, polynomials: Sequence[Polynomial]) -> int | None:
        """Return the index of the first polynomial that is not in the ideal."""

        def count_inside(graded: GradedIdeal, budget: Budget) -> int:
            inside = (graded.contains(self.space.adopt(f), budget) for f in polynomials)
            return sum(takewhile(bool, inside))

        if not polynomials:
            return None
        if (count := self.without_basis(count_inside)) is not None:
            return count if count < len(polynomials) else None
        if not self._bases and (known := self.recognised()).is_knutson and known is not self:
            return known.first_outside(polynomials)
        return next((k for k, form in enumerate(self.normal_forms(polynomials)) if form), None)
