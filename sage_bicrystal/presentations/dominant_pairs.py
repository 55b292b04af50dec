"""
Gröbner bases that are completed one degree at a time, from the S-pairs of dominant weight.

Let a Levi group act on the ideal, and let a basis be complete below some degree. If its leading monomials are closed
under the crystal operators in that degree, their number in each weight is symmetric under the Weyl group, as the
ideal's dimension is. So if the S-pairs of dominant weight reduce to zero, all others do. The manual has the proof.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Sequence
from math import inf
from typing import Any, NamedTuple

from sage.rings.rational_field import QQ

from ..groups.group import Group, Node
from ..kernel.echelon import Budget, TooMuchWork
from ..kernel.monomials import MonomialSet
from ..kernel.pairs import Generators, PartialBasis, Weights
from ..rings.polynomials import Polynomial
from ..spaces import orders
from ..spaces.orders import Order, Row
from ..spaces.spaces import Space
from ..support.arrays import Flat
from ..support.thresholds import THRESHOLDS

Move = tuple[tuple[str, str, int], Flat, Flat]  # an operator, a monomial in an ideal, and its image


class Symmetry(NamedTuple):
    """A ``group`` that acts on an ideal, and the method ``escapes`` of the crystal model, from a higher layer."""

    group: Group
    escapes: Callable[[MonomialSet, Group, int], list[Move]]


def _kernel_terms(f: Polynomial) -> tuple[list[Flat], list[Any]]:
    """Return the exponents and the coefficients of a polynomial, the latter as Python's integers if they all are."""
    coefficients = f.coefficients()
    if f.base_ring() is QQ and (whole := list(map(int, coefficients))) == coefficients:
        coefficients = whole
    return f.exponents(as_ETuples=False), coefficients


def kernel_generators(generators: Iterable[Polynomial]) -> Generators:
    """Return polynomials that have weights in the kernel's form."""
    return Generators(map(_kernel_terms, generators))


def _divided(a: Any, b: Any) -> Any:
    """Divide two coefficients, keeping a whole quotient as one of Python's integers. Give up on long fractions."""
    quotient = QQ((a, b)) if isinstance(a, int) and isinstance(b, int) else a / b
    if quotient.denominator().nbits() > THRESHOLDS.pairs_denominator_bits:
        raise TooMuchWork
    return int(quotient) if quotient.parent() is QQ and quotient.is_integer() else quotient


def _rows_of(order: Order, size: int) -> Sequence[Row]:
    """Return rows of weights that compare the monomials of one degree as a term order does."""
    if order == "degrevlex":
        return orders.unit_rows(range(size - 1, -1, -1), -1)
    return orders.unit_rows(range(size), 1) if isinstance(order, str) else order


class GrowingBasis:
    """
    A Gröbner basis that is complete through its ``degree``.

    Each method that takes a budget may raise ``TooMuchWork``. After any exception the object must not be used.
    """

    def __init__(self, space: Space, generators: Generators, order: Order) -> None:
        self._space, self._order = space, order
        rows = _rows_of(order, space.size)
        self._basis = PartialBasis(generators, space.size, rows, _divided, THRESHOLDS.pairs_bytes)
        self._generator_degrees = generators.degrees()
        self.degree = -1
        self._begun = -1  # the last degree whose generators have been added
        self._monomials: MonomialSet | None = None
        self._moves: dict[Group, list[Move]] = {}  # the least violations of `_monomials`
        self.has_skipped_pairs = False

    @property
    def is_whole(self) -> bool:
        """Whether no generator is left, and no S-pair of leading monomials that share a variable."""
        return self.degree >= max([2 * self._basis.highest_degree - 1, *self._generator_degrees])

    def summary(self) -> str:
        """Return the method and the amount of work in words, for a report."""
        pairs = "dominant S-pairs" if self.has_skipped_pairs else "S-pairs"
        name = self._order if isinstance(self._order, str) else "matrix-order"
        extent = "" if self.is_whole else f" through degree {self.degree}"
        size = len(self._basis)
        return (
            f"a {name} basis{extent} of {size:,} element{'s' * (size != 1)}, "
            f"from {self._basis.reductions:,} {pairs} in the kernel"
        )

    def leading_monomials(self) -> MonomialSet:
        """Return the ideal of the leading monomials so far. It is the initial ideal through ``degree``."""
        # The elements' leading monomials are minimal generators, so their number tells whether one is new.
        if self._monomials is None or len(self._monomials) != len(self._basis):
            self._monomials = MonomialSet(self._space.size, self._basis.leading_exponents())
            self._moves = {}
        return self._monomials

    def _violations(self, symmetry: Symmetry, most: int) -> list[Move]:
        """Return up to ``most`` violations of the least degree, for the leading monomials so far."""
        monomials, group = self.leading_monomials(), symmetry.group
        if group not in self._moves:
            self._moves[group] = symmetry.escapes(monomials, group, most)
        return self._moves[group]

    def _reduce(self, group: Group, targets: Collection[Flat], budget: Budget) -> set[Flat]:
        """
        Reduce the next degree's S-pairs in the Weyl group's orbits of the ``targets``, or if none, in dominant weights.

        Return the weights that have gained elements.
        """
        blocks = group.intervals + [(group.rank - 1, group.rank)] * group.lists_degree
        wanted = Weights(self._space.sparse_weights, blocks, targets)
        return self._basis.reduce_pairs(self.degree + 1, wanted, budget)

    def _failing_node(self, symmetry: Symmetry, budget: Budget) -> Node | None:
        """Complete the next degree and return ``None``, or return a node at which the initial ideal is not closed."""
        space, most = self._space, THRESHOLDS.violations_per_round
        are_dominant_reduced = False
        while True:
            moves = self._violations(symmetry, most)
            if moves and sum(moves[0][1]) <= self.degree + 1:
                # Either the image is a leading monomial that is still missing, or the initial ideal is not closed.
                weights = {space.weight_of(after) for _, _, after in moves}
                grown = self._reduce(space.torus, weights, budget)
                for (_, side, index), _, after in moves:
                    if not self._basis.is_leading(after):
                        return side, index
                most *= 2
            elif not are_dominant_reduced:
                grown = self._reduce(symmetry.group, (), budget)
                are_dominant_reduced = True
            else:
                self.has_skipped_pairs = True
                return None
            # The ideal has one dimension in a whole orbit, so the other weights there are likely to fall short too.
            if grown:
                self._reduce(symmetry.group, grown, budget)

    def _advance(self, symmetry: Symmetry | None, budget: Budget) -> Node | None:
        """Complete one more degree and return ``None``, or stop at a node where the initial ideal is not closed."""
        if self._begun == self.degree:
            self._begun += 1
            self._basis.add_generators(self._begun, budget)
        if len(self._basis):
            if symmetry is None or not symmetry.group.nodes:
                # Every weight is dominant for the torus.
                self._reduce(self._space.torus, (), budget)
            elif (node := self._failing_node(symmetry, budget)) is not None:
                return node
        self.degree += 1
        return None

    def complete(self, symmetry: Symmetry | None, budget: Budget, last: float = inf) -> None:
        """Complete the basis through the degree ``last``. Where closure fails at a node, go on with a smaller group."""
        while self.degree < last and not self.is_whole:
            node = self._advance(symmetry, budget)
            if symmetry is not None and node is not None:
                others = [other for other in symmetry.group.nodes if other != node]
                symmetry = symmetry._replace(group=symmetry.group.with_nodes(others))

    def is_closed(self, symmetry: Symmetry, budget: Budget) -> bool:
        """Return whether the initial ideal is closed. The work ends in the degree of the first violation."""
        while not self.is_whole:
            if self._advance(symmetry, budget) is not None:
                return False
        return not self._violations(symmetry, 1)

    def stable_nodes(self, nodes: Sequence[Node], budget: Budget) -> list[Node]:
        """Return those of the ``nodes`` whose two derivations preserve the ideal."""
        derivation = self._space.derivation
        roots = {
            (side, i): (derivation(side, i, i + 1), derivation(side, i + 1, i)) for side, i in nodes
        }
        for degree in self._generator_degrees:
            if not roots:
                break
            self.complete(None, budget, degree)
            roots = {
                node: both
                for node, both in roots.items()
                if all(self._basis.is_preserved(root, degree, budget) for root in both)
            }
        return list(roots)

    def normal_forms(self, polynomials: Sequence[Polynomial], budget: Budget) -> list[Polynomial]:
        """Return the remainders modulo a whole basis, in the ring that has its order."""
        ring = orders.ordered_ring(self._space, self._order)
        return [ring(self._basis.normal_form(*_kernel_terms(f), budget)) for f in polynomials]

    def polynomials(self, budget: Budget) -> list[Polynomial]:
        """Return the reduced Gröbner basis, in the ring that has its order. The basis must be whole."""
        ring = orders.ordered_ring(self._space, self._order)
        return [ring(self._basis.reduced_element(k, budget)) for k in range(len(self._basis))]
