"""The internal form of an ideal: its generators in a space, with the Gröbner bases computed so far."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from contextlib import suppress
from functools import cached_property, partial
from itertools import product, takewhile
from math import factorial, inf
from typing import Any, TypeVar

from ..determinantal.boxes import Box
from ..determinantal.shapes import ShapeSet
from ..engines import singular
from ..engines.transport import Polynomials
from ..engines.truncation import leading_through
from ..groups.group import Node
from ..kernel.echelon import Budget, TooMuchWork
from ..kernel.monomials import MonomialSet
from ..kernel.pairs import Generators
from ..rings.polynomials import Polynomial, Ring, degree_of, packed, terms_of
from ..spaces import orders
from ..spaces.graded import GradedIdeal, Weighted, split_by_weight
from ..spaces.orders import Order
from ..spaces.spaces import BareSpace, Space
from ..spaces.typesetting import abridged
from ..support.arrays import Flat
from ..support.caching import cached_per_ideal
from ..support.display import listing
from ..support.report import note
from ..support.storage import stored
from ..support.thresholds import THRESHOLDS
from ..support.waiting import waiting
from .dominant_pairs import GrowingBasis, Symmetry, kernel_generators
from .submatrices import Lines, cells_of, eliminated, moved_into, subspace

_Value = TypeVar("_Value")


def unpacked(terms: Sequence[Any], space: Space) -> Polynomial:
    """Return the polynomial that :func:`~.polynomials.packed` turned into these ``terms``."""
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
    An ideal that is given by generators, with the methods that all algorithms call.

    A subclass is given by other data, such as rank conditions. It overrides the methods that those data can answer, and
    builds its generators only on demand.
    """

    boxes: tuple[Box, ...] | None = None  # the rank conditions, where the ideal is given by them
    is_knutson = False  # whether it is given by boxes to which Theorem 7.3 applies
    shapes: ShapeSet | None = None  # the partitions, where the ideal is given by them
    is_prime = False  # whether it is known to be prime
    # The authors of a theorem by which the quotient is a Cohen-Macaulay domain, if its family has one.
    cohen_macaulay_domain_by: str | None = None
    stability_source = ""  # the data from which `stable_at` answers, for reports
    was_recognised = False  # whether boxes or partitions have been found from its generators
    is_lazy = False  # whether the generators are built only on demand, from other data
    takes_shortcuts = True  # whether theorems and the kernel may replace a Gröbner basis

    def __init__(self, space: Space, generators: Iterable[Polynomial] = ()) -> None:
        self.space = space
        self._given = tuple(f for f in generators if f)
        self.cache: dict[Hashable, Any] = {}  # only cached_per_ideal reads and writes it
        # The user's own ring, whose variables need not go row after row.
        self.given_ring: Ring | None = None
        self._initial: dict[Order, MonomialSet] = {}
        # A degree, and the generators of the degrevlex initial ideal through that degree.
        self._truncated: tuple[int, MonomialSet] | None = None
        self._bases: dict[Order, singular.Basis] = {}
        self._graded: GradedIdeal | None = None
        self._growing: dict[Order, GrowingBasis] = {}  # the kernel's bases
        self._spent: dict[Order, float] = {}  # the largest budget that ran out for such a basis
        # Crystals belong to a higher layer. So `IdealBase` sets this to `decision.stability.symmetry_of`.
        self.find_symmetry: Callable[[Presentation], Symmetry | None] = lambda _: None

    def _state(self) -> tuple[Any, ...]:
        space = self.space
        return space.form, space.names, space.field, tuple(map(packed, self._given)), None

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Presentation):
            return False
        return self is other or self.__reduce__() == other.__reduce__()

    def __hash__(self) -> int:
        return hash(self.space.form)

    @property
    def is_structured(self) -> bool:
        """Whether the ideal is given by boxes, partitions or an orbit. The torus acts on each of these."""
        return self.is_lazy or self.boxes is not None

    @cached_property
    def generators(self) -> tuple[Polynomial, ...]:
        """The non-zero generators, in the space's ring."""
        return self._given

    def nonmonomial_terms(self) -> int:
        """Count the terms of the generators that are not monomials. A subclass estimates this from its own data."""
        lengths = (f.number_of_terms() for f in self.generators)
        return sum(length for length in lengths if length > 1)

    def _variables_of_long_generators(self) -> int:
        """Count the variables that occur in long generators. Generators that are built on demand are left out."""
        most = THRESHOLDS.long_generator_terms
        if self.boxes is not None:
            boxes = (box for box in self.boxes if factorial(box.size) > most)
            return len({cell for box in boxes for cell in product(box.rows, box.columns)})
        generators = () if self.is_lazy else self.generators
        return len({z for f in generators if f.number_of_terms() > most for z in f.variables()})

    @cached_property
    def basis_cost(self) -> float:
        """
        The estimated cost of a Gröbner basis, in operations on terms. Every choice of a method uses this estimate.

        For minors the cost grows as the square of the number of terms. Monomials cost next to nothing. Long
        generators are costly even if they are few.
        """
        terms = min(self.nonmonomial_terms(), 10**100)  # a larger square would overflow a float
        return terms**2 / 4 + self._variables_of_long_generators() ** 4

    @property
    def has_cheap_basis(self) -> bool:
        """Whether a Gröbner basis costs less than any attempt to avoid it."""
        return self.basis_cost <= THRESHOLDS.cheap_basis

    def budget(self) -> Budget:
        """Return the work that linear algebra in weight spaces may do before a Gröbner basis takes over."""
        return Budget(THRESHOLDS.least_budget + self.basis_cost)

    def short_budget(self) -> Budget:
        """Return the work of a first attempt by S-pairs, which takes a few times as long as reading the generators."""
        work = THRESHOLDS.pairs_work_per_term * min(self.nonmonomial_terms(), 10**100)
        return Budget(THRESHOLDS.least_budget + min(work, self.basis_cost))

    def pairs_budget(self) -> Budget:
        """Return the work allowed for a whole basis in the kernel. It is short once one order has used up a budget."""
        whole = self.budget()
        is_used_up = whole.left <= max(self._spent.values(), default=0)
        return self.short_budget() if is_used_up else whole

    def _truncation_budget(self) -> Budget:
        """Return the work allowed for the low degrees of a basis in the kernel. Short generators are allowed more."""
        if self._variables_of_long_generators():
            return self.pairs_budget()
        return Budget(self.budget().left + THRESHOLDS.pairs_work_for_low_degrees)

    @cached_property
    def is_too_long_to_list(self) -> bool:
        """Whether printed and saved results describe the ideal by its boxes or partitions, and list no generators."""
        return False

    def recognised(self, insist: bool = False) -> Presentation:
        """Return the same ideal with its boxes or partitions, if those can be found. Only a subclass looks for them."""
        return self

    def _with_generators(self, space: Space, generators: Iterable[Polynomial]) -> Presentation:
        """Return the presentation for an ideal that is derived from this one, and is known only by its generators."""
        return Presentation(space, generators)

    def described(self, most: int | None, tex: bool) -> str:
        """Return the generators as text or as LaTeX, for printing the ideal. At most ``most`` of them are shown."""
        show = partial(abridged, space=self.space, whole=most is None, tex=tex)
        return listing(self.generators, show, most, tex) or "0"

    def fresh(self) -> Presentation:
        """Return a copy for verifying certificates. It uses no theorem, no cached result and no compiled kernel."""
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
        return self._with_generators(space, map(space.adopt, self.generators))

    def has_antidiagonal_basis(self, order: Order) -> bool:
        """Return whether a theorem makes the generators a Gröbner basis of minors, led by their antidiagonals."""
        return False

    def is_closed_by_theorem(self, order: Order) -> bool:
        """Return whether a theorem makes this initial ideal closed for every Levi group that acts."""
        if (known := self.recognised()) is not self:
            return known.is_closed_by_theorem(order)
        return self.has_antidiagonal_basis(order)  # Theorem 7.3

    def stable_at(self, node: Node) -> bool | None:
        """Return whether the GL_2 on a node's two lines acts, or ``None`` if that takes a test of the generators."""
        return None

    def restriction(self, rows: Lines, columns: Lines) -> Presentation:
        """
        Return the intersection of the ideal with the ring of a submatrix. For symmetric matrices it must be principal.
        """
        target = subspace(self.space, rows, columns)
        cells = cells_of(self.space, rows, columns)
        graded = self.graded_generators()
        if graded is None:
            note("elimination by Singular, as the torus does not act")
            return self._with_generators(
                target, eliminated(self.generators, self.space, cells, target)
            )
        note("the generators that lie in the submatrix, as the torus acts")
        # A generator whose weight vanishes outside the submatrix has only its variables. No multiple of any other
        # generator has such a weight.
        group = self.space.group
        sides = zip(group.starts.values(), (rows, columns))
        lines = {start + line for start, own in sides for line in own}
        outside = [place for place in range(group.rank) if place not in lines]
        inside = (f for weight, f in graded if not any(map(weight.__getitem__, outside)))
        return self._with_generators(target, [moved_into(f, cells, target) for f in inside])

    @cached_per_ideal
    def is_homogeneous(self) -> bool:
        """Return whether the ideal is homogeneous for the total degree."""
        if self.is_structured or all(f.is_homogeneous() for f in self.generators):
            return True
        return all(f.is_homogeneous() for f in self.kept_basis("degrevlex").polynomials())

    @cached_property
    def multidegrees(self) -> list[Flat | None]:
        """The weight of each generator, or ``None`` for a generator whose terms have different weights."""
        return list(map(self.space.multidegree, self.generators))

    @cached_per_ideal
    def graded_generators(self) -> list[Weighted] | None:
        """Return pairs of a weight and a polynomial of that weight that generate the ideal, or ``None`` if none do."""
        pairs: Any = list(zip(self.multidegrees, self.generators))
        if None not in self.multidegrees:
            return pairs
        is_worthwhile = self.takes_shortcuts and not self.has_cheap_basis
        if is_worthwhile and all(f.is_homogeneous() for f in self.generators):
            with suppress(TooMuchWork):
                return split_by_weight(self.space, self.generators, self.budget())
        basis = self.kept_basis("degrevlex").polynomials()
        pairs = [(self.space.multidegree(f), f) for f in basis]
        return None if any(weight is None for weight, _ in pairs) else pairs

    def by_weight(self) -> GradedIdeal | None:
        """Return the ideal for linear algebra in its weight spaces, or ``None`` if the torus does not act."""
        if self._graded is None and not isinstance(self.space, BareSpace):
            pairs = self.graded_generators()
            self._graded = None if pairs is None else GradedIdeal(self.space, pairs)
        return self._graded

    def without_basis(self, answer: Callable[[GradedIdeal, Budget], _Value]) -> _Value | None:
        """
        Return ``answer(graded, budget)``, which does linear algebra in the ideal's weight spaces.

        Return ``None`` if a Gröbner basis is known already, if the torus does not act, or if the budget runs out.
        """
        if not self.takes_shortcuts or self.known_orders() or (graded := self.by_weight()) is None:
            return None
        try:
            with waiting("Linear algebra in weight spaces"):
                return answer(graded, self.budget())
        except TooMuchWork:
            note("linear algebra in weight spaces was stopped, as a Gröbner basis costs less")
            return None

    def has_torus_action(self) -> bool:
        """Return whether the ideal is homogeneous for the weights."""
        return self.is_structured or self.graded_generators() is not None

    @cached_per_ideal
    def _kernel_generators(self) -> Generators | None:
        """Return generators with weights in the kernel's form, or ``None`` if the kernel cannot serve this ideal."""
        if not self.takes_shortcuts or isinstance(self.space, BareSpace):
            return None
        # Other generators would need one of Singular's bases to be split by weight.
        if None in self.multidegrees and (
            self.has_cheap_basis or not all(f.is_homogeneous() for f in self.generators)
        ):
            return None
        if (graded := self.graded_generators()) is not None:
            with suppress(TooMuchWork):
                return kernel_generators(f for _, f in graded)
        return None

    def by_pairs(
        self, order: Order, answer: Callable[[GrowingBasis, Budget], _Value], budget: Budget
    ) -> _Value | None:
        """
        Return ``answer(basis, budget)`` for the kernel's Gröbner basis, which is kept as far as it has been completed.

        Return ``None`` if the generators have no weights, or if the budget runs out.
        """
        allowed = budget.left
        if (
            allowed <= self._spent.get(order, 0)
            or (generators := self._kernel_generators()) is None
        ):
            return None
        # The basis is put back only after success, since an exception leaves it half changed.
        basis = self._growing.pop(order, None) or GrowingBasis(self.space, generators, order)
        try:
            with waiting("Reducing S-pairs"):
                found = answer(basis, budget)
        except TooMuchWork:
            note("the kernel's S-pairs were stopped, as they passed their budget")
            self._spent[order] = allowed
            return None
        self._growing[order] = basis
        return found

    def is_closed_by_pairs(self, order: Order, symmetry: Symmetry, budget: Budget) -> bool | None:
        """Return whether an initial ideal is closed, by dominant S-pairs, or ``None`` if the budget runs out."""

        def decide(basis: GrowingBasis, budget: Budget) -> bool:
            answer = basis.is_closed(symmetry, budget)
            note(basis.summary() if answer else "dominant S-pairs show that an order fails")
            return answer

        return self.by_pairs(order, decide, budget)

    def order_by_pairs(self, symmetry: Symmetry) -> Order | None:
        """Return the first usual order with a closed initial ideal, if a short attempt by dominant S-pairs finds it."""
        for order in orders.usual(self.space):
            is_closed = self.is_closed_by_pairs(order, symmetry, self.short_budget())
            if is_closed is None:
                break  # a later order must not be returned while this one may work
            if is_closed:
                return order
        return None

    def any_initial_ideal(self) -> MonomialSet:
        """Return an initial ideal with the same Hilbert function. A closed one is preferred if the basis is costly."""
        is_costly = not self.has_cheap_basis and not self.is_closed_by_theorem("degrevlex")
        if is_costly and self._kernel_generators() is not None:
            symmetry = self.find_symmetry(self)
            if symmetry is not None and symmetry.group.nodes:
                return self.leading_monomials(self.order_by_pairs(symmetry) or "degrevlex")
        return self.leading_monomials("degrevlex")

    def _completed(self, order: Order, degree: float = inf) -> GrowingBasis | None:
        """Return the kernel's basis, complete through a degree, or ``None`` if Singular is to compute the basis."""
        basis = self._growing.get(order)
        if basis is not None and (basis.is_whole or basis.degree >= degree):
            return basis
        if order in self._bases or self._kernel_generators() is None:
            return None
        # For a cheap basis, testing stability and closure costs more than the S-pairs that it would spare.
        symmetry = None if self.has_cheap_basis else self.find_symmetry(self)

        def complete(basis: GrowingBasis, budget: Budget) -> GrowingBasis:
            basis.complete(symmetry, budget, degree)
            note(basis.summary())
            return basis

        budget = self.pairs_budget() if degree == inf else self._truncation_budget()
        return self.by_pairs(order, complete, budget)

    @cached_property
    def _sent(self) -> Polynomials:
        """The generators in the form that is sent to the worker process, once for all term orders."""
        return Polynomials(self.generators, self.space.ring)

    def _counted_generators(self) -> str:
        """Return the number of generators in words, for a report."""
        count = len(self.generators)
        return f"{count:,} generator{'s' * (count != 1)}"

    def kept_basis(self, order: Order) -> singular.Basis:
        """Return a handle to the reduced Gröbner basis, which stays in the worker process until it is asked for."""
        if order not in self._bases:
            name = order if isinstance(order, str) else "matrix-order"
            note(f"Singular's {name} basis of {self._counted_generators()}")
            self._bases[order] = singular.Basis(self._sent, orders.ordered_ring(self.space, order))
        return self._bases[order]

    def basis(self, order: Order) -> list[Polynomial]:
        """Return the reduced Gröbner basis, in the ring that has this order."""
        if order not in self._bases and not self.has_cheap_basis and self._completed(order):
            found = self._kernel_polynomials(order)
            if found is not None:
                return found
        return self.kept_basis(order).polynomials()

    @cached_per_ideal
    def _kernel_polynomials(self, order: Order) -> list[Polynomial] | None:
        """Return the reduced form of the kernel's whole basis, unless reducing it passes the budget."""
        return self.by_pairs(order, GrowingBasis.polynomials, self.budget())

    def forget(self, order: Order) -> None:
        """Free the memory of a basis that will not be needed again."""
        self._bases.pop(order, None)
        self._growing.pop(order, None)

    def leading_monomials(self, order: Order) -> MonomialSet:
        """Return the initial ideal."""
        known = self.recognised()
        if known is not self and order not in self._bases and known.is_closed_by_theorem(order):
            return known.leading_monomials(order)

        if order not in self._initial:
            if (basis := self._completed(order)) is not None:
                self._initial[order] = basis.leading_monomials()
            else:
                leading = self.kept_basis(order).leading_exponents
                self._initial[order] = MonomialSet(self.space.size, leading)
        return self._initial[order]

    def knows_leading_monomials(self, order: Order) -> bool:
        """Return whether an initial ideal needs no more work on a Gröbner basis."""
        is_kept = order in self._initial or order in self.known_orders()
        return is_kept or self.is_closed_by_theorem(order)

    def knows_leading_monomials_through(self, degree: int) -> bool:
        """Return whether the degrevlex initial ideal needs no more work through a degree."""
        basis = self._growing.get("degrevlex")
        is_begun = basis is not None and basis.degree >= degree
        return is_begun or self.knows_leading_monomials("degrevlex")

    def known_orders(self) -> list[Order]:
        """Return the orders whose Gröbner bases have been computed."""
        whole = (order for order, basis in self._growing.items() if basis.is_whole)
        return list(dict.fromkeys([*self._bases, *whole]))

    def leading_monomials_through(self, degree: int) -> MonomialSet:
        """Return monomials that generate the degrevlex initial ideal of a torus-stable ideal, through a degree."""
        if self.knows_leading_monomials("degrevlex") or not self.takes_shortcuts:
            return self.leading_monomials("degrevlex")
        if (basis := self._completed("degrevlex", degree)) is not None:
            return basis.leading_monomials()
        generators = [f for _, f in self.graded_generators() or ()]
        if degree > THRESHOLDS.truncation_factor * max(map(degree_of, generators), default=0):
            return self.leading_monomials("degrevlex")
        if self._truncated is None or self._truncated[0] < degree:
            note(
                f"Singular's degrevlex basis of {self._counted_generators()}, through degree {degree}"
            )
            self._truncated = degree, leading_through(self.space, generators, degree)
        return self._truncated[1]

    def _order_at_hand(self) -> Order:
        """
        Return an order for normal forms: one under which reduction raises no degree, with a known basis if possible.
        """
        for order in self.known_orders():
            if orders.is_graded(order) or self.is_homogeneous():
                return order
        return "degrevlex"

    def normal_forms(
        self, polynomials: Sequence[Polynomial], order: Order | None = None
    ) -> list[Polynomial]:
        """Return the normal forms under ``order``. By default, use an order whose basis is known, or else degrevlex."""
        if not polynomials:
            return []
        if order is None:
            order = self._order_at_hand()
        if order in self._growing and self._growing[order].is_whole:
            forms = self.by_pairs(
                order, lambda basis, budget: basis.normal_forms(polynomials, budget), self.budget()
            )
            if forms is not None:
                return forms
        return self.kept_basis(order).normal_forms(polynomials)

    def holds_images(self, polynomials: Polynomials, derivations: Sequence[Any]) -> list[bool]:
        """Return whether each derivation sends all the polynomials into the ideal, by a Gröbner basis."""
        return self.kept_basis(self._order_at_hand()).contains_images(polynomials, derivations)

    def first_outside(self, polynomials: Sequence[Polynomial]) -> int | None:
        """Return the index of the first polynomial that is not in the ideal, or ``None`` if all are in it."""

        def count_inside(graded: GradedIdeal, budget: Budget) -> int:
            inside = (graded.contains(self.space.adopt(f), budget) for f in polynomials)
            return sum(takewhile(bool, inside))

        if not polynomials:
            return None
        if (count := self.without_basis(count_inside)) is not None:
            note("membership by linear algebra in weight spaces")
            return count if count < len(polynomials) else None
        if (
            not self.known_orders()
            and (known := self.recognised()).is_knutson
            and known is not self
        ):
            return known.first_outside(polynomials)
        return next((k for k, form in enumerate(self.normal_forms(polynomials)) if form), None)
