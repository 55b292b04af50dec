r"""
The "no" of the classification of the ideals I_lambda (Problem 8.17), with its certificates.

For m by n matrices with m <= n, I_lambda is bicrystalline for the whole group exactly when lambda is a row, is a
column, or has m parts that differ by at most 1. The manual's page on isotypic ideals has the proof. The result is
applied to windows, so it also serves smaller Levi groups, and other ideals that restrict to some I_lambda.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ..determinantal.initial import leads_with_diagonals
from ..determinantal.shapes import ShapeSet, trimmed
from ..groups.group import Group, intervals
from ..groups.levi import SavedGroup, restored_group
from ..presentations.presentation import Presentation
from ..presentations.submatrices import subspace
from ..spaces import orders
from ..spaces.generic import GenericSpace
from ..spaces.orders import Order
from ..support.answers import Certificate
from ..support.arrays import Flat
from ..support.report import note, reported
from ..support.storage import stored
from .choices import Choices
from .search import search
from .theorems import known_anew
from .violations import NotForAnyOrder, Violation
from .windows import Lines, UsersLines, Window


def _fails_under_every_order(shape: Flat) -> bool:
    """Return whether no order closes I_shape. The shape is padded to the shorter side of the matrix."""
    is_row_or_column = len(trimmed(shape)) <= 1 or shape[0] == 1
    return not is_row_or_column and not (shape[-1] > 0 and shape[0] - shape[-1] <= 1)


def _fails(shape: Flat, window: Window, order: Order | None) -> bool:
    """Return whether the classification shows that I_shape in a window fails under ``order``, or under every order."""
    if _fails_under_every_order(shape):
        return True
    if order is None or sum(shape) <= 1:
        return False
    # A row needs every 2-minor to lead with its diagonal. A shape of l > 1 parts needs antidiagonals in the l-minors.
    space = subspace(window.space, window.rows, window.columns)
    is_row = len(trimmed(shape)) == 1
    return leads_with_diagonals(window.restricted_order(order), space) != is_row


def _shape_in(shapes: ShapeSet, window: Window) -> Flat | None:
    """Return lam if an ideal of partitions restricts to I_lam in a window."""
    return shapes.cut_to(min(map(len, window.lines))).only_seed


def _windows(space: GenericSpace, levi: Group) -> Iterator[Window]:
    """Yield the northwest squares of the group's largest block of rows and of columns, and then that whole block."""
    blocks = [max((range(a, b) for a, b in intervals(cuts)), key=len) for cuts in levi.cuts]
    for size in range(2, min(map(len, blocks)) + 1):
        yield Window(space, tuple(tuple(block[:size]) for block in blocks))
    yield Window(space, tuple(map(tuple, blocks)))


def _failing_window(
    ideal: Presentation, levi: Group, order: Order | None
) -> tuple[Flat, Window] | None:
    """Return lam and a smallest square window, or else a block, in which the ideal is I_lam and fails."""
    space = ideal.space
    if not isinstance(space, GenericSpace):
        return None
    shapes = ideal.recognised().shapes
    if shapes is None or not shapes.seeds:
        return None
    for window in _windows(space, levi):
        shape = _shape_in(shapes, window)
        if shape is not None and _fails(shape, window, order):
            note(f"the classification of the ideals I_lambda, for lambda = {list(trimmed(shape))}")
            return shape, window
    return None


class _ByClassification(Certificate):
    """The base of the two certificates: in the window with these ``lines``, the ideal is I_shape, which fails."""

    _order: Order | None = None

    def __init__(self, ideal: Presentation, levi: SavedGroup, shape: Flat, lines: Lines) -> None:
        self._ideal, self._levi = ideal, restored_group(levi)
        self._shape, self._place = shape, Window(ideal.space, lines)

    def _state(self) -> tuple[Any, ...]:
        return self._ideal, self._levi.saved, self._shape, self._place.lines

    def _cause(self) -> str:
        """Return the clause that says which condition of the classification the shape fails."""
        if _fails_under_every_order(self._shape):
            return (
                "which is not a row or a column, and does not have "
                f"{len(self._shape)} parts that differ by at most 1"
            )
        if (parts := len(trimmed(self._shape))) == 1:
            return "which needs every 2-minor to lead with its diagonal"
        return f"which needs every {parts}-minor to lead with its antidiagonal"

    def reason(self, tex: bool = False) -> str:
        r"""
        Return the theorem and its hypotheses in words, as text or as LaTeX.

        EXAMPLES::

            sage: matrix_ideals.isotypic(2, 2, [3, 1]).is_bicrystalline(certificate=True)[1].reason()
            'by the classification of isotypic ideals, in rows [1, 2] and columns [1, 2] it has the shape [3, 1],
             which is not a row or a column, and does not have 2 parts that differ by at most 1'
        """
        words = (
            f"by the classification of isotypic ideals, in {self._place.name()} "
            f"it has the shape {list(trimmed(self._shape))}, {self._cause()}"
        )
        return rf"\text{{{words}}}" if tex else words

    def _claim(self) -> str:
        """Return the words for the orders that fail."""
        if self._order is None:
            return "under any order"
        return f"under {orders.describe(self._order, self._ideal.space)}"

    def _repr_(self) -> str:
        return f"Not bicrystalline for {self._levi} {self._claim()}: {self.reason()}"

    def __str__(self) -> str:
        return self._repr_()

    def _latex_(self, most: int | None = None) -> str:
        claim = (
            rf"\text{{Not bicrystalline for }} {self._levi._latex_()} \text{{ {self._claim()}:}}"
        )
        reason = self.reason(tex=True).replace(", which", r",} \\ \text{which")
        return rf"\begin{{array}}{{l}} {claim} \\[4pt] {reason} \end{{array}}"

    def window(self) -> UsersLines:
        r"""
        Return the rows and the columns, counted from 1, of a submatrix in which the ideal already fails.

        EXAMPLES::

            sage: matrix_ideals.isotypic(9, 9, [2, 2, 1]).is_bicrystalline(certificate=True)[1].window()
            ([1, 2, 3, 4], [1, 2, 3, 4])
        """
        return self._place.counted_from_one()

    @reported
    def verify(self) -> bool:
        r"""
        Check the hypotheses of the theorem.

        The group must contain the whole group of the window, the ideal must be `I_\lambda` there, and `\lambda` must
        fail the theorem's condition. Pasted generators are recognised anew, by linear algebra in their weight spaces.

        EXAMPLES::

            sage: matrix_ideals.isotypic(9, 9, [2, 2, 1]).is_bicrystalline(certificate=True)[1].verify()
            True
        """
        note("the hypotheses of the classification")
        space, window = self._ideal.space, self._place
        if not isinstance(space, GenericSpace) or not self._levi <= space.group:
            return False
        if not window.is_valid():
            return False
        if len(window.nodes(self._levi)) < sum(len(own) - 1 for own in window.lines):
            return False
        known = known_anew(self._ideal)
        if known is None or known.shapes is None or _shape_in(known.shapes, window) != self._shape:
            return False
        return _fails(self._shape, window, self._order)


@stored("not for any order by the classification", 3)
class NotForAnyOrderByTheorem(_ByClassification, NotForAnyOrder):
    r"""
    A window in which the ideal is an `I_\lambda` that is bicrystalline under no order, by the classification.

    EXAMPLES::

        sage: matrix_ideals.isotypic(8, 8, [2, 1]).is_bicrystalline(certificate=True)[1]
        Not bicrystalline for GL8 x GL8 under any order: by the classification of isotypic ideals,
        in rows [1, 2, 3] and columns [1, 2, 3] it has the shape [2, 1], which is not a row or a column,
        and does not have 3 parts that differ by at most 1
    """

    def _by_search(self) -> NotForAnyOrder:
        """Return the search's own proof."""
        found = search(self._ideal, self._levi, smallest=True)
        if not isinstance(found, NotForAnyOrder):
            raise ValueError(
                "the search finds a bicrystalline order, so this certificate is damaged"
            )
        return found

    def violations(self) -> list[Violation]:
        r"""
        Run the search for an order, which the theorem did not need, and return the violations that it finds.

        The search needs Gröbner bases in the :meth:`window`, so it is slow for a shape with many rows.

        EXAMPLES::

            sage: proof = matrix_ideals.isotypic(2, 2, [3, 1]).is_bicrystalline(certificate=True)[1]
            sage: [violation.verify() for violation in proof.violations()]
            [True, True]
        """
        return self._by_search().violations()

    def choices(self) -> list[Choices]:
        r"""
        Run the search for an order, and return the choices of components that it needs beside its :meth:`violations`.

        EXAMPLES::

            sage: matrix_ideals.isotypic(2, 2, [3, 1]).is_bicrystalline(certificate=True)[1].choices()
            []
        """
        return self._by_search().choices()


@stored("not for this order by the classification", 3)
class NotForThisOrderByTheorem(_ByClassification):
    r"""
    A window in which the ideal is an `I_\lambda` that is not bicrystalline under one order, by the classification.

    This certificate is given where that `I_\lambda` has too many generators for an explicit violation to be found.

    EXAMPLES::

        sage: matrix_ideals.isotypic(12, 12, [1] * 11).is_bicrystalline(order='diagonal', certificate=True)[1]
        Not bicrystalline for GL12 x GL12 under the diagonal order: by the classification of isotypic ideals, ...
        which needs every 11-minor to lead with its antidiagonal
    """

    _order: Order

    def __init__(
        self, ideal: Presentation, levi: SavedGroup, shape: Flat, lines: Lines, order: Order
    ) -> None:
        super().__init__(ideal, levi, shape, lines)
        self._order = order

    def _state(self) -> tuple[Any, ...]:
        return *super()._state(), self._order

    def term_order(self) -> Any:
        r"""
        Return the term order.

        EXAMPLES::

            sage: I = matrix_ideals.isotypic(12, 12, [1] * 11)
            sage: I.is_bicrystalline(order='diagonal', certificate=True)[1].term_order()
            Lexicographic term order
        """
        return orders.term_order(self._order, self._ideal.space.size)


def decide(ideal: Presentation, levi: Group) -> Order | NotForAnyOrder:
    """Return a crystalline order for a stable ideal, or a proof that there is none. Theorems come before the search."""
    if (found := _failing_window(ideal, levi, None)) is None:
        return search(ideal, levi)
    shape, window = found
    return NotForAnyOrderByTheorem(ideal, levi, shape, window.lines)


def refutation_of_order(
    ideal: Presentation, levi: Group, order: Order, prefer_violation: bool
) -> NotForThisOrderByTheorem | None:
    """
    Return the proof from the classification that a stable ideal fails under one order, or ``None``.

    With ``prefer_violation``, the answer is also ``None`` if the window is small enough for a Gröbner basis.
    """
    if (found := _failing_window(ideal, levi, order)) is None:
        return None
    shape, window = found
    if prefer_violation and not window.part_of(ideal.recognised()).is_too_long_to_list:
        return None
    return NotForThisOrderByTheorem(ideal, levi, shape, window.lines, order)
