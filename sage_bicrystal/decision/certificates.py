"""Certificates about one ideal: it is not stable, it is bicrystalline, or it is not so for a given order."""

from __future__ import annotations

from typing import Any

from ..algebra import orders
from ..algebra.orders import Order
from ..algebra.polynomials import Polynomial, packed, terms_of
from ..algebra.presentation import Presentation, unpacked
from ..algebra.products import derive
from ..algebra.singular import leading_exponents
from ..algebra.spaces import Space
from ..algebra.typesetting import polynomial_latex
from ..crystals import definitions
from ..crystals.closure import Move, Witness
from ..crystals.monomial_ideal import MatrixMonomialIdeal
from ..groups.levi import LeviDatum, intervals
from ..kernel.monomials import MonomialSet
from ..support.answers import Certificate
from ..support.arguments import brief
from ..support.arrays import Flat
from ..support.storage import stored
from .stability import has_torus_action, line_of, unstable_nodes

Operation = tuple[
    str, int, int
]  # on this side, the first line gains the second; if they are the same, it doubles


def operate(operation: Operation, polynomial: Polynomial, space: Space) -> Polynomial:
    """Apply an elementary row or column operation to the variables."""
    side, changed, added = operation
    moves = dict(zip(line_of(space, side, changed), line_of(space, side, added)))
    return space.ring(polynomial(*(z + moves.get(z, 0) for z in space.ring.gens())))


def instability(ideal: Presentation, levi: LeviDatum) -> NotStable:
    """Return the certificate for an ideal on which the group does not act."""
    space = ideal.space
    if has_torus_action(ideal):
        side, i = unstable_nodes(ideal, levi._nodes)[0]
        generators = [f for _, f in ideal.graded_generators() or ()]
        operations = [(side, i, i + 1), (side, i + 1, i)]
    else:  # the powers of 2 are dense in the torus
        generators = list(ideal.generators)
        operations = [
            (side, i, i)
            for side, size in zip(("row", "col"), ideal.shape)
            for i in range(1, size + 1)
        ]
    for side, a, b in operations:
        if a == b:
            images = [operate((side, a, b), f, space) for f in generators]
        else:
            images = [
                derive(f, line_of(space, side, a), line_of(space, side, b)) for f in generators
            ]
        k = ideal.first_outside(images)
        if k is not None:
            return NotStable(ideal, levi._cuts, (side, a, b), packed(generators[k]))
    raise RuntimeError(
        "the ideal was found unstable, but no operation moves a generator out; please report this"
    )


def _leading(ideal: Presentation, order: Order) -> list[Flat]:
    return [leading_exponents(f) for f in ideal.basis(order)]


@stored("not stable")
class NotStable(Certificate):
    r"""
    An element of the Levi group that takes a generator out of the ideal.

    EXAMPLES::

        sage: MatrixIdeal('z11', (2, 2)).is_bicrystalline(LeviDatum.full(2, 2), certificate=True)
        (False, Not stable under GL2 x GL2: adding row 2 to row 1 takes z11 out of the ideal)
    """

    def __init__(
        self, ideal: Presentation, cuts: Any, operation: Operation, generator: Any
    ) -> None:
        self._ideal, self._levi, self._operation, self._generator = (
            ideal,
            LeviDatum(*cuts),
            operation,
            generator,
        )

    def _state(self) -> tuple[Any, ...]:
        return self._ideal, self._levi._cuts, self._operation, self._generator

    def _action(self) -> str:
        side, changed, added = self._operation
        line = "row" if side == "row" else "column"
        if changed == added:
            return f"doubling {line} {changed}, in the torus,"
        return f"adding {line} {added} to {line} {changed}"

    def _repr_(self) -> str:
        return f"Not stable under {self._levi}: {self._action()} takes {brief(self.generator())} out of the ideal"

    def _latex_(self) -> str:
        generator = polynomial_latex(terms_of(self.generator()), self._ideal.space)
        return rf"\text{{{self._action()} takes }} {generator} \text{{ out of }} I"

    def generator(self) -> Polynomial:
        r"""
        Return the generator.

        EXAMPLES::

            sage: MatrixIdeal('z11 + z12').is_bicrystalline(certificate=True)[1].generator()
            z11 + z12
        """
        return unpacked(self._generator, self._ideal.space)

    def operation(self) -> Operation:
        r"""
        Return ``(side, i, j)``, for adding line `j` to line `i`. If `i = j`, this doubles a line, and is in the torus.

        EXAMPLES::

            sage: MatrixIdeal('z11 + z12').is_bicrystalline(certificate=True)[1].operation()
            ('col', 1, 1)
        """
        return self._operation

    def image(self) -> Polynomial:
        r"""
        Return what the operation makes of the generator.

        EXAMPLES::

            sage: MatrixIdeal('z11 + z12').is_bicrystalline(certificate=True)[1].image()
            2*z11 + z12
        """
        return operate(self._operation, self.generator(), self._ideal.space)

    def verify(self) -> bool:
        r"""
        Check that the operation lies in the group, that the generator lies in the ideal, and that its image does not.

        EXAMPLES::

            sage: MatrixIdeal('z11 + z12').is_bicrystalline(certificate=True)[1].verify()
            True
        """
        side, changed, added = self._operation
        cuts = self._levi._cuts[side == "col"]
        in_group = any(
            start < min(changed, added) and max(changed, added) <= stop
            for start, stop in intervals(cuts)
        )
        return in_group and self._ideal.fresh().first_outside([self.generator(), self.image()]) == 1


class _OfAnOrder:
    """What the certificates about one initial ideal share."""

    _ideal: Presentation
    _order: Order

    def _monomials(self) -> MonomialSet:
        return self._ideal.leading_monomials(self._order)

    def _order_name(self) -> str:
        return orders.describe(self._order, self._ideal.shape)

    def term_order(self) -> Any:
        r"""
        Return the term order.

        EXAMPLES::

            sage: matrix_ideals.isotypic(2, 2, [2]).is_bicrystalline(certificate=True)[1].term_order()
            Lexicographic term order
        """
        return orders.term_order(self._order, self._ideal.space.size)

    def initial_ideal(self) -> MatrixMonomialIdeal:
        r"""
        Return the initial ideal under that order.

        EXAMPLES::

            sage: matrix_ideals.determinantal(2, 2, 2).is_bicrystalline(certificate=True)[1].initial_ideal()
            Monomial ideal (z12*z21) of 2 by 2 matrices
        """
        return MatrixMonomialIdeal._of(self._ideal.space, self._monomials(), self._order)


@stored("bicrystalline")
class Bicrystalline(_OfAnOrder, Certificate):
    r"""
    A term order under which a stable ideal has a closed initial ideal.

    EXAMPLES::

        sage: matrix_ideals.determinantal(2, 2, 2).is_bicrystalline(certificate=True)
        (True, Bicrystalline for GL2 x GL2 under degrevlex: Monomial ideal (z12*z21) of 2 by 2 matrices is closed)
    """

    def __init__(
        self, ideal: Presentation, cuts: Any, order: Order, generators: tuple[Flat, ...]
    ) -> None:
        self._ideal, self._levi, self._order, self._generators = (
            ideal,
            LeviDatum(*cuts),
            order,
            generators,
        )

    def _state(self) -> tuple[Any, ...]:
        return self._ideal, self._levi._cuts, self._order, self._generators

    def _monomials(self) -> MonomialSet:
        return MonomialSet(self._ideal.space.size, self._generators)

    def _repr_(self) -> str:
        return f"Bicrystalline for {self._levi} under {self._order_name()}: {self.initial_ideal()!r} is closed"

    def _sentence(self, monomials: str) -> str:
        return (
            rf"\operatorname{{init}} I = {monomials} \text{{ under {self._order_name()} is closed for }} "
            + (self._levi._latex_())
        )

    def _latex_(self) -> str:
        return self._sentence(self.initial_ideal()._latex_())

    def _screen_latex(self) -> str:
        return self._sentence(self.initial_ideal()._screen_latex())

    def verify(self) -> bool:
        r"""
        Compute the Gröbner basis anew, check stability by Algorithm 3.2, and check closure by Algorithm 3.5.

        EXAMPLES::

            sage: matrix_ideals.determinantal(3, 3, 2).is_bicrystalline(certificate=True)[1].verify()
            True
        """
        ideal, shape = self._ideal.fresh(), self._ideal.shape
        if None in Presentation(ideal.space, ideal.basis(self._order)).fresh()._multidegrees:
            return False
        operations = [
            (side, *lines) for side, i in self._levi._nodes for lines in ((i, i + 1), (i + 1, i))
        ]
        for operation in operations:
            if (
                ideal.first_outside([operate(operation, f, ideal.space) for f in ideal.generators])
                is not None
            ):
                return False
        if sorted(_leading(ideal, self._order)) != sorted(self._generators):
            return False
        return definitions.is_closed(
            [op._triple for op in self._levi.operators()], self._generators, shape
        )


@stored("not for this order")
class NotForThisOrder(_OfAnOrder, Witness):
    r"""
    An operator that takes a matrix out of one initial ideal.

    EXAMPLES::

        sage: MatrixIdeal('z11*z23 - z13*z21').is_bicrystalline(order='diagonal', certificate=True)[1]
        Not bicrystalline for GL2 x (GL1 x GL1 x GL1) under the diagonal order:
        f_1^row takes [[1, 0, 0], [0, 0, 1]], in the initial ideal, to [[0, 0, 0], [1, 0, 1]], outside it
    """

    def __init__(self, ideal: Presentation, cuts: Any, order: Order, move: Move) -> None:
        Witness.__init__(self, cuts, move)
        self._ideal, self._order = ideal, order

    def _state(self) -> tuple[Any, ...]:
        return self._ideal, self._levi._cuts, self._order, self._move

    def _repr_(self) -> str:
        return f"Not bicrystalline for {self._levi} under {self._order_name()}: {self._sentence('the initial ideal')}"

    def _latex_(self) -> str:
        return self._equation(r"\operatorname{init} I") + rf"\text{{ under {self._order_name()}}}"

    def verify(self) -> bool:
        r"""
        Compute the Gröbner basis anew, and check the move by pairing brackets.

        EXAMPLES::

            sage: MatrixIdeal('z11*z23 - z13*z21').is_bicrystalline(order='diagonal', certificate=True)[1].verify()
            True
        """
        return self._leaves(_leading(self._ideal.fresh(), self._order))
