"""Certificates for violations that were found in a window, and that are verified in that window alone."""

from __future__ import annotations

from math import prod
from typing import Any

from ..crystals.closure import NotClosed, Witness
from ..crystals.models import Move
from ..groups.levi import SavedGroup
from ..presentations.presentation import Presentation
from ..spaces.orders import Order
from ..support.display import grid_text, matrix_latex
from ..support.report import reported
from ..support.storage import stored
from .certificates import NotForThisOrder
from .windows import Lines, UsersLines, Window, checkable

# Up to 8 by 8 the whole matrices are printed, as users' doctests expect. Larger matrices would be unreadable.
_MOST_ENTRIES_SHOWN = 64


class WindowWitness(Witness):
    """A violation in the whole space. If it was found in a window of a large matrix, only the window is printed."""

    _ideal: Presentation
    _window: Window | None

    def _window_order(self) -> Order:
        """Return the order, on the window's own variables, whose initial ideal the move leaves."""
        raise NotImplementedError

    def _shown_window(self) -> Window | None:
        """Return the window to which printed matrices are cropped, or ``None`` if they are printed whole."""
        return self._window if prod(self._space.shape) > _MOST_ENTRIES_SHOWN else None

    def _sentence(self, ideal: str) -> str:
        """Return the move in words, with ``ideal`` as the name of the monomial ideal."""
        if (window := self._shown_window()) is None:
            return super()._sentence(ideal)
        op, *ends = self.move
        before, after = (grid_text(window.cropped(end)) for end in ends)
        return (
            f"in {window.name()}, {self._model.operator_name(op)} takes {before}, "
            f"in {ideal}, to {after}, outside it"
        )

    def _equation(self, ideal: str) -> str:
        """Typeset the move."""
        if (window := self._shown_window()) is None:
            return super()._equation(ideal)
        op, *ends = self.move
        before, after = (matrix_latex(window.cropped(end)) for end in ends)
        arrow = rf"\xrightarrow{{{self._model.operator_name(op, tex=True)}}}"
        where = rf"\text{{in {window.name()}, }}"
        return rf"{where} {ideal} \ni {before} {arrow} {after} \notin {ideal}"

    def window(self) -> UsersLines:
        r"""
        Return the rows and the columns, counted from 1, in which the move was found.

        EXAMPLES::

            sage: I = matrix_ideals.richardson('214365', '563412')
            sage: I.is_bicrystalline(order='degrevlex', certificate=True)[1].window()
            ([4, 5, 6], [1, 2, 3])
        """
        return (self._window or Window.whole(self._space)).counted_from_one()

    def plot(self, **options: Any) -> Any:
        r"""
        Draw the component of the crystal in which the violation lies, under the operators of its window.

        EXAMPLES::

            sage: I = MatrixIdeal('z11*z23 - z13*z21')
            sage: I.is_bicrystalline(certificate=True)[1].violations()[0].plot()
            Graphics object consisting of 22 graphics primitives
        """
        window = self._window
        if window is None:
            return super().plot(**options)
        monomials = window.part_of(self._ideal).leading_monomials(self._window_order())
        generators = tuple(map(window.lift, monomials.generators()))
        witness = NotClosed(generators, window.subgroup(self._levi), self.move, self._space)
        return witness.plot(**options)


@stored("not for this order in a window", 2)
class NotForThisOrderInWindow(WindowWitness, NotForThisOrder):
    r"""
    An operator that takes a matrix out of one initial ideal, found without the whole Gröbner basis.

    EXAMPLES::

        sage: matrix_ideals.determinantal(20, 20, 2).is_bicrystalline(order='diagonal', certificate=True)[1]
        Not bicrystalline for GL20 x GL20 under the diagonal order: in rows [1, 2] and columns [1, 2], ...
    """

    _window: Window

    def __init__(
        self, ideal: Presentation, levi: SavedGroup, order: Order, move: Move, lines: Lines
    ) -> None:
        NotForThisOrder.__init__(self, ideal, levi, order, move)
        self._window = Window(ideal.space, lines)

    def _state(self) -> tuple[Any, ...]:
        return *super()._state(), self._window.lines

    def _window_order(self) -> Order:
        return self._window.restricted_order(self._order)

    @reported
    def verify(self) -> bool:
        r"""
        Compute the Gröbner basis of the window anew, and check the move by pairing brackets.

        EXAMPLES::

            sage: I = matrix_ideals.richardson('214365', '563412')
            sage: I.is_bicrystalline(order='degrevlex', certificate=True)[1].verify()
            True
        """
        ideal = checkable(self._ideal, self._window)
        if ideal is None or not self._leaves(ideal.kept_basis(self._order).leading_exponents):
            return False
        return self._window.holds(self.move[1:])
