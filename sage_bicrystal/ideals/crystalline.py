"""The methods of ideals that need a crystal on the monomials: the decision, and what follows from a closed order."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ..characters.cross_check import CrossCheck, cross_check
from ..characters.freeness import decide_freeness
from ..combinatorics.operators import OperatorLike
from ..crystals.models import model_of
from ..crystals.parents import crystal_part
from ..decision import classification, stability
from ..decision.certificates import NotForThisOrder, certificate_for, instability
from ..decision.fan import decide_by_walk
from ..decision.hypotheses import acting_levi, closed_order, levi_for, warn_if_no_torus
from ..decision.lifted import NotForThisOrderInWindow
from ..decision.search import failure, search
from ..decision.violations import NotForAnyOrder
from ..groups.group import LeviLike
from ..groups.weights import WeightLike
from ..reading.notices import tell
from ..reading.orders import read_order
from ..spaces import orders
from ..spaces.orders import OrderLike
from ..support import limits
from ..support.arguments import as_choice, as_integer, as_part
from ..support.arrays import Flat
from ..support.report import note, reported
from .representations import Representations

_WITHOUT_AN_ORDER = "use character() and multiplicity(), which need no such order"


class Crystalline(Representations):
    """
    The methods that need a crystal on the monomials.

    Each subclass calls the private methods under its own public names, such as ``is_bicrystalline`` and
    ``is_crystalline``.
    """

    def _decide(
        self, levi: LeviLike, order: OrderLike, certificate: bool, algorithm: str | None
    ) -> Any:
        """
        Return whether the ideal is crystalline under ``order``, or under some order if ``order`` is ``None``.

        With ``certificate``, return a pair of the answer and its proof.
        """
        ideal = self.presentation
        algorithm = as_choice(algorithm, "algorithm", (None, "windows", "search", "gfan"))
        given = None if order is None else read_order(order, ideal)
        if given is not None and algorithm in ("search", "gfan"):
            tell(
                f"algorithm={algorithm!r} looks for an order, so it has no effect when order is given; "
                "only the given order was tested. Leave out one of the two arguments"
            )
        levi = levi_for(ideal, levi)
        if not stability.is_stable(ideal, levi):
            note("the group does not act")
            if certificate:
                return False, instability(ideal, levi)
            warn_if_no_torus(ideal)
            return False
        smallest = algorithm == "windows"
        if given is None:
            if algorithm is None:
                found = classification.decide(ideal, levi)
            elif algorithm == "gfan":
                found = decide_by_walk(ideal, levi)
            else:
                found = search(ideal, levi, smallest)
            if isinstance(found, NotForAnyOrder):
                return (False, found) if certificate else False
            return (True, certificate_for(ideal, levi, found)) if certificate else True
        if algorithm is None and (
            proof := classification.refutation_of_order(ideal, levi, given, certificate)
        ):
            return (False, proof) if certificate else False
        moves, window = failure(ideal, levi, given, smallest)
        if not certificate:
            return not moves
        if not moves:
            return True, certificate_for(ideal, levi, given)
        if window is None:
            return False, NotForThisOrder(ideal, levi, given, moves[0])
        return False, NotForThisOrderInWindow(ideal, levi, given, moves[0], window.lines)

    def _closed_term_order(self, levi: LeviLike) -> Any:
        """Return a Sage term order under which the ideal is crystalline, or ``None``."""
        ideal = self.presentation
        levi = levi_for(ideal, levi)
        if not stability.is_stable(ideal, levi):
            warn_if_no_torus(ideal)
            return None
        found = classification.decide(ideal, levi)
        if isinstance(found, NotForAnyOrder):
            return None
        return orders.term_order(found, ideal.space.size)

    def _highest(
        self, key: WeightLike, levi: LeviLike, part: str, order: OrderLike
    ) -> Iterator[Flat]:
        """Iterate over the exponent vectors of the highest-weight monomials of weight ``key``."""
        ideal = self.presentation
        levi, part = acting_levi(ideal, levi), as_part(part)
        weight = levi.flat_weight(key)
        order = closed_order(ideal, levi, order, "Theorem 5.4", _WITHOUT_AN_ORDER)
        monomials = ideal.leading_monomials(order)
        return model_of(ideal.space).highest_weight_monomials(monomials, levi, part, weight=weight)

    @reported
    def test_set(
        self, op: OperatorLike, order: OrderLike = "antidiagonal", minimal: bool = True
    ) -> list[Any]:
        r"""
        Return a test set of an initial ideal: finitely many matrices on which closure under an operator can be checked.

        INPUT:

        - ``op`` -- a :class:`BicrystalOperator`, or a triple such as ``('f', 'row', 1)``
        - ``order`` -- (default: ``'antidiagonal'``) a term order, as for :meth:`groebner_basis`
        - ``minimal`` -- (default: ``True``) whether to return the least test set, or else that of Algorithm 3.5

        OUTPUT: a list of exponent matrices

        EXAMPLES:

        Example 2.14::

            sage: matrix_ideals.determinantal(2, 2, 2).test_set(('f', 'row', 1))
            [
            [1 1]  [0 2]
            [1 0], [1 0]
            ]
        """
        return self.initial_ideal(order).test_set(op, minimal)

    @reported
    def crystal(
        self, degree: int, levi: LeviLike = None, order: OrderLike = None, part: str = "quotient"
    ) -> Any:
        r"""
        Return the crystal of the standard monomials of one degree, each given by its exponent matrix.

        INPUT:

        - ``degree`` -- a non-negative integer
        - ``levi`` -- (default: the largest that acts) a Levi group that acts
        - ``order`` -- (default: :meth:`bicrystalline_order`) a term order under which the ideal is bicrystalline
        - ``part`` -- ``'quotient'`` (the default), or ``'ideal'`` for the monomials of the initial ideal

        OUTPUT: a Sage classical crystal, with the methods of :class:`MatrixBicrystal`

        EXAMPLES::

            sage: B = matrix_ideals.determinantal(2, 2, 2).crystal(2); B
            Bicrystal of standard matrices of degree 2 for GL2 x GL2
            sage: B.cardinality(), B.highest_weight_vectors()
            (9, ([[2, 0], [0, 0]],))
        """
        degree, part = as_integer(degree, "degree", 0, limits.CHARACTER_DEGREE), as_part(part)
        levi = acting_levi(self.presentation, levi)
        order = closed_order(self.presentation, levi, order, "a crystal", _WITHOUT_AN_ORDER)
        return crystal_part(
            self.presentation.space, levi, self.presentation.leading_monomials(order), degree, part
        )

    @reported
    def cross_check(
        self, max_degree: int, levi: LeviLike = None, order: OrderLike = None
    ) -> CrossCheck:
        r"""
        Compare the ballot rule with Sage's crystal tools and with the Weyl rule, on the quotient.

        INPUT:

        - ``max_degree`` -- the last degree to compare; every standard monomial through this degree is listed
        - ``levi`` -- (default: the largest that acts) a Levi group that acts
        - ``order`` -- (default: :meth:`bicrystalline_order`, or the antidiagonal order if there is none) a term order.
          If the ideal is not bicrystalline under this order, the report shows where the ballot count is wrong.

        OUTPUT: a report with a row for each degree

        EXAMPLES::

            sage: matrix_ideals.schubert([2, 1, 4, 3]).cross_check(2)
            Cross-check for (GL1 x GL2 x GL1) x (GL1 x GL2 x GL1) under degrevlex: all methods agree
            degree  ballot rule  Sage's highest weights  Sage's character  Weyl rule  agree
                 0            1                       1                 1          1    yes
                 1            8                       8                 8          8    yes
                 2           43                      43                43         43    yes
        """
        max_degree = as_integer(max_degree, "max_degree", 0, limits.CHARACTER_DEGREE)
        levi = acting_levi(self.presentation, levi)
        found = (
            classification.decide(self.presentation, levi)
            if order is None
            else read_order(order, self.presentation)
        )
        chosen = (
            orders.antidiagonal(self.presentation.space)
            if isinstance(found, NotForAnyOrder)
            else found
        )
        return cross_check(self.presentation, levi, chosen, max_degree)

    @reported
    def is_multiplicity_free(self, levi: LeviLike = None, certificate: bool = False) -> Any:
        r"""
        Return whether no irreducible occurs twice in the quotient, in any degree.

        INPUT:

        - ``levi`` -- (default: the largest that acts) a Levi group that acts
        - ``certificate`` -- (default: ``False``) whether to return a pair of the answer and its proof

        OUTPUT: a boolean, or that pair. The proof of a "yes" is ``None``. The proof of a "no" has a ``weight()``: a
        highest weight of least degree that occurs twice. For a bicrystalline ideal, ``matrices()`` gives two
        highest-weight monomials of that weight.

        ALGORITHM:

        Low degrees are searched for a repeated weight. Under a bicrystalline order, the solver z3 then decides whether
        two highest-weight monomials of any degree share a weight. If no order is bicrystalline and no repeated weight
        is found, the method raises an error, and does not guess.

        EXAMPLES:

        Examples 7.18 and 8.15::

            sage: J = matrix_ideals.schubert([2, 1, 4, 3], shape=(3, 3))
            sage: J.is_multiplicity_free(), (J^2).is_multiplicity_free()
            (True, False)

        Neither of these ideals has a bicrystalline order::

            sage: matrix_ideals.isotypic(3, 3, [2, 1]).is_multiplicity_free()
            True
            sage: matrix_ideals.richardson('2143', '3412').is_multiplicity_free()
            False
        """
        levi = acting_levi(self.presentation, levi)
        answer, repeat = decide_freeness(self.presentation, levi, bool(certificate))
        return (answer, repeat) if certificate else answer
