"""Violations that hold on whole cones of weights, and the certificate that no order is bicrystalline."""

from __future__ import annotations

from collections.abc import Sequence
from operator import add, mul, sub
from typing import Any

from ..algebra import orders
from ..algebra.enumeration import all_matrices, listed
from ..algebra.orders import Order
from ..algebra.polynomials import terms_of
from ..algebra.presentation import Presentation
from ..crystals import definitions
from ..crystals.closure import Move, Witness
from ..groups.levi import LeviDatum
from ..kernel.monomials import MonomialSet
from ..reading.orders import read_weights
from ..support.answers import Certificate
from ..support.arrays import Flat, to_matrix, weight_of
from ..support.display import SHOWN_ITEMS, shortened
from ..support.storage import stored
from .solver import weights_outside

Terms = tuple[tuple[Flat, Any], ...]


def generalise(
    ideal: Presentation, levi: LeviDatum, order: Order, moves: Sequence[Move]
) -> list[Violation]:
    """Return each move out of an initial ideal as a violation that holds on a cone."""
    ring, monomials, shape = (
        orders.ordered_ring(ideal.space, order),
        ideal.leading_monomials(order),
        ideal.shape,
    )
    sources = {before for _, before, _ in moves}
    rivals = {
        weight: listed(
            all_matrices(monomials, shape, "ideal", weight=weight),
            monomials.size,
            "monomials of a weight",
        )
        for weight in {weight_of(after, shape[1]) for _, _, after in moves}
    }
    wanted = list(sources.union(*rivals.values()))
    forms = dict(zip(wanted, ideal.normal_forms([ring({entries: 1}) for entries in wanted], order)))
    found = []
    for move in moves:
        _, before, after = move
        target = ring({after: 1})
        values = (
            (B, forms[B].monomial_coefficient(target)) for B in rivals[weight_of(after, shape[1])]
        )
        functional = tuple((B, value) for B, value in values if value)
        found.append(
            Violation(ideal, levi._cuts, order, move, tuple(terms_of(forms[before])), functional)
        )
    return found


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
        cuts: Any,
        order: Order,
        move: Move,
        normal_form: Terms,
        functional: Terms,
    ) -> None:
        # M is congruent to normal_form. The linear form that is 1 on N and as listed elsewhere vanishes on the ideal.
        super().__init__(cuts, move)
        self._ideal, self._order, self._normal_form, self._functional = (
            ideal,
            order,
            normal_form,
            functional,
        )

    def _state(self) -> tuple[Any, ...]:
        return (
            self._ideal,
            self._levi._cuts,
            self._order,
            self._move,
            self._normal_form,
            self._functional,
        )

    def _monomials(self) -> MonomialSet:
        return self._ideal.leading_monomials(self._order)

    def _inequalities(self) -> list[Flat]:
        _, M, N = self._move
        pairs = [(M, A) for A, _ in self._normal_form] + [(B, N) for B, _ in self._functional]
        return sorted({tuple(map(sub, heavier, lighter)) for heavier, lighter in pairs})

    def _extent(self) -> str:
        count = len(self._inequalities())
        return (
            f"on a cone with {count} inequalit{'y' if count == 1 else 'ies'}"
            if count
            else "for all weights"
        )

    def _repr_(self) -> str:
        return f"{self._sentence('the initial ideal')}, {self._extent()}"

    def _latex_(self) -> str:
        return self._equation(r"\operatorname{init} I") + rf"\text{{ {self._extent()}}}"

    def _holds(self, ideal: Presentation) -> bool:
        _, M, N = self._move
        relation, functional = (
            {**{A: -c for A, c in self._normal_form}, M: 1},
            {**dict(self._functional), N: 1},
        )
        if len(relation) <= len(self._normal_form) or len(functional) <= len(self._functional):
            return False
        if not self._is_a_move() or any(
            len(A) != len(M) or min(A) < 0 for A in (*relation, *functional)
        ):
            return False
        if ideal.first_outside([ideal.space.ring(relation)]) is not None:
            return False
        # The ideal is spanned by the generators times monomials, and few of those meet the functional's support.
        for terms in map(terms_of, ideal.generators):
            factors = {
                tuple(map(sub, B, A))
                for A, _ in terms
                for B in functional
                if definitions.divides(A, B)
            }
            if any(
                sum(c * functional.get(tuple(map(add, A, factor)), 0) for A, c in terms)
                for factor in factors
            ):
                return False
        return True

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
        return [to_matrix(D, self._ideal.shape) for D in self._inequalities()]

    def holds_for(self, weights: Any) -> bool:
        r"""
        Return whether a matrix of rational weights lies in the cone.

        EXAMPLES::

            sage: _, proof = MatrixIdeal('z11*z23 - z13*z21').is_bicrystalline(certificate=True)
            sage: proof.violations()[0].holds_for([[0, 0, 1], [0, 0, 0]])
            True
        """
        flat = read_weights(weights, self._ideal.shape)
        return all(sum(map(mul, flat, D)) > 0 for D in self._inequalities())

    def verify(self) -> bool:
        r"""
        Check the move, the element of the ideal that `M` leads, and the linear form that keeps `N` standard.

        EXAMPLES::

            sage: _, proof = MatrixIdeal('z11*z23 - z13*z21').is_bicrystalline(certificate=True)
            sage: proof.violations()[0].verify()
            True
        """
        return self._holds(self._ideal.fresh())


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

    def __init__(self, ideal: Presentation, cuts: Any, violations: Sequence[Violation]) -> None:
        self._ideal, self._levi, self._violations = ideal, LeviDatum(*cuts), tuple(violations)

    def _state(self) -> tuple[Any, ...]:
        return self._ideal, self._levi._cuts, self._violations

    def _text(self, most: int | None) -> str:
        lines = shortened(self._violations, repr, most)
        heading = (
            f"Not bicrystalline for {self._levi} under any order, as the cones of "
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
            rf"\text{{No order is bicrystalline for }} {self._levi._latex_()} "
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
        if not all(
            violation._levi == self._levi and violation._holds(ideal)
            for violation in self._violations
        ):
            return False
        return (
            weights_outside(
                [violation._inequalities() for violation in self._violations], ideal.space.size
            )
            is None
        )
