"""Violations that hold on whole cones of weights, and the certificate that no order is bicrystalline."""

from __future__ import annotations

from collections.abc import Sequence
from operator import add, mul, sub
from typing import Any

from ..algebra import orders
from ..algebra.enumeration import listed
from ..algebra.orders import Order
from ..algebra.polynomials import terms_of
from ..algebra.presentation import Presentation
from ..crystals import definitions
from ..crystals.closure import Witness, is_a_move
from ..crystals.models import Move, model_of
from ..groups.group import Group
from ..groups.levi import SavedGroup, restored_group
from ..kernel.monomials import MonomialSet
from ..reading.orders import read_weights
from ..support.answers import Certificate
from ..support.arrays import Flat, to_matrix
from ..support.display import SHOWN_ITEMS, shortened
from ..support.storage import stored
from .solver import weights_outside

Terms = tuple[tuple[Flat, Any], ...]


def generalise(
    ideal: Presentation, levi: Group, order: Order, moves: Sequence[Move]
) -> list[Violation]:
    """Return each move out of an initial ideal as a violation that holds on a cone."""
    space, monomials = ideal.space, ideal.leading_monomials(order)
    ring = orders.ordered_ring(space, order)
    rivals = {}  # the non-standard monomials of each image's weight
    for weight in {space.weight_of(after) for _, _, after in moves}:
        found = space.monomials(monomials, "ideal", weight=weight)
        rivals[weight] = listed(found, space.size, "monomials of a weight")
    wanted = list({before for _, before, _ in moves}.union(*rivals.values()))
    forms = dict(zip(wanted, ideal.normal_forms([ring({M: 1}) for M in wanted], order)))
    generalised = []
    for move in moves:
        _, before, after = move
        target = ring({after: 1})
        values = (
            (B, forms[B].monomial_coefficient(target)) for B in rivals[space.weight_of(after)]
        )
        functional = tuple((B, value) for B, value in values if value)
        normal_form = tuple(terms_of(forms[before]))
        generalised.append(Violation(ideal, levi, order, move, normal_form, functional))
    return generalised


def vanishes_on(functional: dict[Flat, Any], ideal: Presentation) -> bool:
    """Return whether a linear form, given by its non-zero values on monomials, kills an ideal."""
    # The ideal is spanned by the generators times monomials, and few of those meet the form's support.
    for terms in map(terms_of, ideal.generators):
        dividing = ((A, B) for A, _ in terms for B in functional if definitions.divides(A, B))
        for factor in {tuple(map(sub, B, A)) for A, B in dividing}:
            if sum(c * functional.get(tuple(map(add, A, factor)), 0) for A, c in terms):
                return False
    return True


@stored("violation")
class Violation(Witness):
    r"""
    An operator that takes `M` to `N`, with a cone of weights on which `M` is a leading term and `N` is standard.

    EXAMPLES::

        sage: _, proof = MatrixIdeal('z11*z23 - z13*z21').is_bicrystalline(certificate=True)
        sage: proof.violations()[0]
        f_1^row takes [[0, 1, 1], [1, 0, 0]], in the initial ideal, to [[0, 1, 0], [1, 0, 1]], outside it,
        on a cone with 1 inequality
    """

    def __init__(
        self,
        ideal: Presentation,
        levi: SavedGroup,
        order: Order,
        move: Move,
        normal_form: Terms,
        functional: Terms,
    ) -> None:
        # M is congruent to normal_form. The linear form that is 1 on N and as listed elsewhere vanishes on the ideal.
        super().__init__(ideal.space, levi, move)
        self._ideal, self._order, self._normal_form, self._functional = (
            ideal,
            order,
            normal_form,
            functional,
        )

    def _state(self) -> tuple[Any, ...]:
        return (
            self._ideal,
            self._levi.saved,
            self._order,
            self.move,
            self._normal_form,
            self._functional,
        )

    def _monomials(self) -> MonomialSet:
        return self._ideal.leading_monomials(self._order)

    @property
    def inequalities(self) -> list[Flat]:
        """The vectors D such that the violation holds for all weights w with each w . D > 0."""
        _, M, N = self.move
        pairs = [(M, A) for A, _ in self._normal_form] + [(B, N) for B, _ in self._functional]
        return sorted({tuple(map(sub, heavier, lighter)) for heavier, lighter in pairs})

    def _extent(self) -> str:
        count = len(self.inequalities)
        return (
            f"on a cone with {count} inequalit{'y' if count == 1 else 'ies'}"
            if count
            else "for all weights"
        )

    def _repr_(self) -> str:
        return f"{self._sentence('the initial ideal')}, {self._extent()}"

    def _latex_(self) -> str:
        return self._equation(r"\operatorname{init} I") + rf"\text{{ {self._extent()}}}"

    def holds_in(self, ideal: Presentation, levi: Group) -> bool:
        r"""
        Run :meth:`verify` for a given ideal and group, as a certificate with many violations does.

        EXAMPLES::

            sage: I = MatrixIdeal('z11*z23 - z13*z21')
            sage: violation = I.is_bicrystalline(certificate=True)[1].violations()[0]
            sage: violation.holds_in(I.presentation, LeviDatum.torus(2, 3))
            False
        """
        _, M, N = self.move
        relation = {**{A: -c for A, c in self._normal_form}, M: 1}
        functional = {**dict(self._functional), N: 1}
        if len(relation) <= len(self._normal_form) or len(functional) <= len(self._functional):
            return False
        if not is_a_move(ideal.space, levi, self.move):
            return False
        if any(len(A) != len(M) or min(A) < 0 for A in (*relation, *functional)):
            return False
        if ideal.first_outside([ideal.space.ring(relation)]) is not None:
            return False
        return vanishes_on(functional, ideal)

    def cone(self) -> list[Any]:
        r"""
        Return matrices `D` such that the violation holds for all weights `w` with each `\sum w_{ij} D_{ij} > 0`.

        EXAMPLES::

            sage: _, proof = MatrixIdeal('z11*z23 - z13*z21').is_bicrystalline(certificate=True)
            sage: proof.violations()[0].cone()
            [
            [-1  0  1]
            [ 1  0 -1]
            ]
        """
        return [
            to_matrix(sum(self._space.placed(D), []), self._space.shape) for D in self.inequalities
        ]

    def holds_for(self, weights: Any) -> bool:
        r"""
        Return whether a matrix of rational weights lies in the cone.

        EXAMPLES::

            sage: _, proof = MatrixIdeal('z11*z23 - z13*z21').is_bicrystalline(certificate=True)
            sage: proof.violations()[0].holds_for([[0, 0, 1], [0, 0, 0]])
            True
        """
        flat = read_weights(weights, self._space)
        return all(sum(map(mul, flat, D)) > 0 for D in self.inequalities)

    def verify(self) -> bool:
        r"""
        Check the move, the element of the ideal that `M` leads, and the linear form that keeps `N` standard.

        EXAMPLES::

            sage: _, proof = MatrixIdeal('z11*z23 - z13*z21').is_bicrystalline(certificate=True)
            sage: proof.violations()[0].verify()
            True
        """
        return self.holds_in(self._ideal.fresh(), self._levi)


@stored("not for any order")
class NotForAnyOrder(Certificate):
    r"""
    Violations whose cones cover every term order.

    EXAMPLES::

        sage: MatrixIdeal('z11*z23 - z13*z21').is_bicrystalline(certificate=True)[1]
        Not bicrystalline for GL2 x (GL1 x GL1 x GL1) under any order, as the cones of these violations cover them all:
          f_1^row takes [[0, 1, 1], [1, 0, 0]], ... on a cone with 1 inequality
          ...
    """

    def __init__(
        self, ideal: Presentation, levi: SavedGroup, violations: Sequence[Violation]
    ) -> None:
        self._ideal, self._levi, self._violations = ideal, restored_group(levi), tuple(violations)
        self._adjective = model_of(ideal.space).adjective

    def _state(self) -> tuple[Any, ...]:
        return self._ideal, self._levi.saved, self._violations

    def _text(self, most: int | None) -> str:
        lines = shortened(self._violations, repr, most)
        heading = (
            f"Not {self._adjective} for {self._levi} under any order, as the cones of "
            f"these violations cover them all:"
        )
        return "\n  ".join([heading, *lines])

    def _repr_(self) -> str:
        return self._text(SHOWN_ITEMS // 2)

    def __str__(self) -> str:
        return self._text(None)

    def _latex_(self, most: int | None = None) -> str:
        lines = shortened(self._violations, Violation._latex_, most, tex=True)
        heading = (
            rf"\text{{No order is {self._adjective} for }} {self._levi._latex_()} "
            rf"\text{{, as these cones cover all:}}"
        )
        return r"\begin{array}{l}" + r"\\[4pt] ".join([heading, *lines]) + r"\end{array}"

    def _screen_latex(self) -> str:
        return self._latex_(SHOWN_ITEMS // 2)

    def violations(self) -> list[Violation]:
        r"""
        Return the violations, in the order in which the search found them.

        EXAMPLES::

            sage: _, proof = MatrixIdeal('z11*z23 - z13*z21').is_bicrystalline(certificate=True)
            sage: [violation.operator() for violation in proof.violations()]
            [f_1^row, f_1^row]
        """
        return list(self._violations)

    def verify(self) -> bool:
        r"""
        Check each violation on its cone, and have the solver prove anew that no weight avoids all the cones.

        EXAMPLES::

            sage: MatrixIdeal('z11*z23 - z13*z21').is_bicrystalline(certificate=True)[1].verify()
            True
        """
        ideal = self._ideal.fresh()
        if not all(violation.holds_in(ideal, self._levi) for violation in self._violations):
            return False
        return (
            weights_outside(
                [violation.inequalities for violation in self._violations], ideal.space.size
            )
            is None
        )
