"""Violations that persist on whole cones of term orders, and the certificate that no order is bicrystalline."""

from __future__ import annotations

from collections.abc import Sequence
from operator import add, mul, sub
from typing import Any, NamedTuple

from ..crystals import definitions
from ..crystals.closure import is_a_move
from ..crystals.models import Move, model_of
from ..groups.group import Group
from ..groups.levi import SavedGroup, restored_group
from ..kernel.monomials import MonomialSet
from ..presentations.presentation import Presentation
from ..reading.orders import read_weights
from ..rings.polynomials import terms_of
from ..spaces import orders
from ..spaces.enumeration import listed
from ..spaces.orders import Order
from ..support.answers import Certificate
from ..support.arguments import MatrixLike
from ..support.arrays import Flat, SageMatrix
from ..support.display import SHOWN_ITEMS, screen_latex, shortened
from ..support.report import note, reported
from ..support.storage import stored
from .choices import Alternatives, Choices, Cone, cone_matrices
from .lifted import WindowWitness
from .weights import weights_outside
from .windows import Lines, UsersLines, Window, checkable

Terms = tuple[tuple[Flat, Any], ...]


class Escape(NamedTuple):
    """
    A ``move`` from a monomial M of the initial ideal under ``order`` to a standard monomial N, with two proofs.

    M is congruent to ``normal_form``, which shows that M is a leading monomial. The linear form with value 1 on N and
    the other values in ``functional`` vanishes on the ideal, which shows that N is standard.
    """

    order: Order
    move: Move
    normal_form: Terms
    functional: Terms

    def cone(self) -> Cone:
        """Return the cone of weight vectors on which both proofs remain valid."""
        _, M, N = self.move
        pairs = [(M, A) for A, _ in self.normal_form] + [(B, N) for B, _ in self.functional]
        return tuple(sorted({tuple(map(sub, heavier, lighter)) for heavier, lighter in pairs}))

    def lifted(self, window: Window, levi: Group) -> Escape:
        """Rewrite a violation of a window in the variables of the whole space. Its order stays the window's."""
        normal_form = tuple((window.lift(A), c) for A, c in self.normal_form)
        functional = tuple((window.lift(B), c) for B, c in self.functional)
        return Escape(self.order, window.lift_move(self.move, levi), normal_form, functional)


class Refutation(NamedTuple):
    """The violations and the choices of components that together exclude every term order."""

    escapes: list[Escape]
    alternatives: list[Alternatives]

    def certificate(
        self, ideal: Presentation, levi: Group, window: Window | None = None
    ) -> NotForAnyOrder:
        """Return the certificate for ``ideal``. Pass the ``window`` if this refutes only the ideal's part there."""
        escapes, alternatives = self
        acting, lines = levi, None
        if window is not None:
            escapes = [escape.lifted(window, levi) for escape in escapes]
            alternatives = [listed.lifted(window) for listed in alternatives]
            acting, lines = window.subgroup(levi), window.lines
        violations = [Violation(ideal, levi, *escape, lines) for escape in escapes]
        choices = [Choices(ideal, acting, *listed, lines) for listed in alternatives]
        return NotForAnyOrder(ideal, levi, violations, choices, lines)


def generalise(ideal: Presentation, order: Order, moves: Sequence[Move]) -> list[Escape]:
    """Return an :class:`Escape` for each violation of an initial ideal, by computing normal forms."""
    space, monomials = ideal.space, ideal.leading_monomials(order)
    ring = orders.ordered_ring(space, order)
    nonstandard = {}  # the non-standard monomials of each image's weight
    for weight in {space.weight_of(after) for _, _, after in moves}:
        found = space.monomials(monomials, "ideal", weight=weight)
        nonstandard[weight] = listed(found, space.size, "monomials of a weight")
    wanted = list({before for _, before, _ in moves}.union(*nonstandard.values()))
    forms = dict(zip(wanted, ideal.normal_forms([ring({M: 1}) for M in wanted], order)))
    generalised = []
    for move in moves:
        _, before, after = move
        target = ring({after: 1})
        values = (
            (B, forms[B].monomial_coefficient(target)) for B in nonstandard[space.weight_of(after)]
        )
        functional = tuple((B, value) for B, value in values if value)
        normal_form = tuple(terms_of(forms[before]))
        generalised.append(Escape(order, move, normal_form, functional))
    return generalised


def vanishes_on(functional: dict[Flat, Any], ideal: Presentation) -> bool:
    """Return whether a linear form, given by its non-zero values on monomials, vanishes on an ideal."""
    # The products of a generator and a monomial span the ideal. Only those with a term in the form's support matter.
    for terms in map(terms_of, ideal.generators):
        dividing = ((A, B) for A, _ in terms for B in functional if definitions.divides(A, B))
        for factor in {tuple(map(sub, B, A)) for A, B in dividing}:
            if sum(c * functional.get(tuple(map(add, A, factor)), 0) for A, c in terms):
                return False
    return True


@stored("violation", 2)
class Violation(WindowWitness):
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
        lines: Lines | None = None,
    ) -> None:
        super().__init__(ideal.space, levi, move)
        self._ideal = ideal
        self._escape = Escape(order, move, normal_form, functional)
        self._window = None if lines is None else Window(ideal.space, lines)

    def _state(self) -> tuple[Any, ...]:
        lines = () if self._window is None else (self._window.lines,)
        return self._ideal, self._levi.saved, *self._escape, *lines

    def _window_order(self) -> Order:
        return self._escape.order

    def _monomials(self) -> MonomialSet:
        return self._ideal.leading_monomials(self._escape.order)

    @property
    def inequalities(self) -> list[Flat]:
        """The vectors D such that the violation holds for all weights w with each w . D > 0."""
        return list(self._escape.cone())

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
        Return whether the violation is valid for an ideal and a group.

        This is :meth:`verify`, for a certificate whose many violations share one Gröbner basis.

        INPUT:

        - ``ideal`` -- the ``presentation`` of an ideal
        - ``levi`` -- a Levi group that must have the violation's operator

        EXAMPLES::

            sage: I = MatrixIdeal('z11*z23 - z13*z21')
            sage: violation = I.is_bicrystalline(certificate=True)[1].violations()[0]
            sage: violation.holds_in(I.presentation, LeviDatum.torus(2, 3))
            False
        """
        _, (_, M, N), normal_form, values = self._escape
        relation = {**{A: -c for A, c in normal_form}, M: 1}
        functional = {**dict(values), N: 1}
        if len(relation) <= len(normal_form) or len(functional) <= len(values):
            return False
        if not is_a_move(ideal.space, levi, self.move):
            return False
        if any(len(A) != len(M) or min(A) < 0 for A in (*relation, *functional)):
            return False
        # The ideal may be a window's part, which says nothing of the monomials outside the window.
        if self._window is not None and not self._window.holds(functional):
            return False
        if ideal.first_outside([ideal.space.ring(relation)]) is not None:
            return False
        return vanishes_on(functional, ideal)

    def cone(self) -> list[SageMatrix]:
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
        return cone_matrices(self._space, self.inequalities)

    def holds_for(self, weights: MatrixLike) -> bool:
        r"""
        Return whether the violation holds for the term orders that refine some weights.

        INPUT:

        - ``weights`` -- a matrix with a rational weight for each variable

        EXAMPLES::

            sage: _, proof = MatrixIdeal('z11*z23 - z13*z21').is_bicrystalline(certificate=True)
            sage: proof.violations()[0].holds_for([[0, 0, 1], [0, 0, 0]])
            True
        """
        flat = read_weights(weights, self._space)
        return all(sum(map(mul, flat, D)) > 0 for D in self.inequalities)

    @reported
    def verify(self) -> bool:
        r"""
        Check the move, the element of the ideal that `M` leads, and the linear form that keeps `N` standard.

        EXAMPLES::

            sage: _, proof = MatrixIdeal('z11*z23 - z13*z21').is_bicrystalline(certificate=True)
            sage: proof.violations()[0].verify()
            True
        """
        ideal = checkable(self._ideal, self._window)
        return ideal is not None and self.holds_in(ideal, self._levi)


@stored("not for any order", 2)
class NotForAnyOrder(Certificate):
    r"""
    A proof that no term order is bicrystalline: violations whose cones cover all orders.

    If the proof has :meth:`choices`, the violations cover the orders that those leave. For a large ideal all violations
    may lie in one :meth:`window`, and they then print only the entries of that window.

    EXAMPLES::

        sage: MatrixIdeal('z11*z23 - z13*z21').is_bicrystalline(certificate=True)[1]
        Not bicrystalline for GL2 x (GL1 x GL1 x GL1) under any order, as the cones of these violations cover them all:
          f_1^row takes [[0, 1, 1], [1, 0, 0]], ... on a cone with 1 inequality
          ...
    """

    def __init__(
        self,
        ideal: Presentation,
        levi: SavedGroup,
        violations: Sequence[Violation],
        choices: Sequence[Choices] = (),
        lines: Lines | None = None,
    ) -> None:
        self._ideal, self._levi = ideal, restored_group(levi)
        self._violations, self._choices = tuple(violations), tuple(choices)
        self._lines = lines
        self._window = None if lines is None else Window(ideal.space, lines)
        self._adjective = model_of(ideal.space).adjective

    def _state(self) -> tuple[Any, ...]:
        more = (self._choices, self._lines) if self._choices or self._lines is not None else ()
        return self._ideal, self._levi.saved, self._violations, *more

    def _reasons(self) -> list[Choices | Violation]:
        """Return the choices of components, and then the violations."""
        return [*self._choices, *self._violations]

    def _text(self, most: int | None) -> str:
        """Return the heading, and a line for each of the first ``most`` reasons."""
        because = "the cones of these violations cover them all"
        if self._choices:
            because = "these choices of components and violations rule them all out"
        heading = f"Not {self._adjective} for {self._levi} under any order, as {because}:"
        lines = [heading, *shortened(self._reasons(), repr, most)]
        return "\n  ".join(lines) + model_of(self._ideal.space).caveat("\nNote: {}")

    def _repr_(self) -> str:
        return self._text(SHOWN_ITEMS // 2)

    def __str__(self) -> str:
        return self._text(None)

    def _latex_(self, most: int | None = None) -> str:
        lines = shortened(self._reasons(), screen_latex, most, tex=True)
        because = "these rule all out" if self._choices else "these cones cover all"
        heading = (
            rf"\text{{No order is {self._adjective} for }} {self._levi._latex_()} "
            rf"\text{{, as {because}:}}"
        )
        lines[-1] += model_of(self._ideal.space).caveat(r"\\[4pt] {}", tex=True)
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

    def choices(self) -> list[Choices]:
        r"""
        Return the choices of components that the proof needs beside its violations. A short search needs none.

        EXAMPLES::

            sage: MatrixIdeal('z11*z23 - z13*z21').is_bicrystalline(certificate=True)[1].choices()
            []
        """
        return list(self._choices)

    def window(self) -> UsersLines:
        r"""
        Return the rows and the columns, counted from 1, of a submatrix in which the ideal already fails.

        With ``algorithm='windows'``, no submatrix with fewer rows and columns in all fails.

        EXAMPLES::

            sage: I = matrix_ideals.isotypic(4, 4, [2, 1])
            sage: I.is_bicrystalline(certificate=True, algorithm='windows')[1].window()
            ([1, 2, 3], [1, 2, 3])
        """
        return (self._window or Window.whole(self._ideal.space)).counted_from_one()

    @reported
    def verify(self) -> bool:
        r"""
        Check each violation and each list of choices, and have z3 prove again that they exclude every term order.

        EXAMPLES::

            sage: MatrixIdeal('z11*z23 - z13*z21').is_bicrystalline(certificate=True)[1].verify()
            True
        """
        ideal = checkable(self._ideal, self._window)
        if ideal is None:
            return False
        for reason in self._reasons():
            if reason.window() != self.window() or not reason.holds_in(ideal, self._levi):
                return False
        note("z3, to show that the cones cover all orders")
        cones = [violation.inequalities for violation in self._violations]
        unions = [choices.alternatives for choices in self._choices]
        return weights_outside(cones, ideal.space.size, unions) is None
