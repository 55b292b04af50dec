"""Certificates that a monomial ideal is closed under the admissible operators, or is not."""

from __future__ import annotations

from typing import Any

from ..combinatorics.operators import BicrystalOperator, Triple
from ..groups.levi import LeviDatum
from ..kernel.brackets import violations
from ..kernel.monomials import MonomialSet
from ..support.answers import Certificate
from ..support.arrays import Flat, split_rows, to_matrix
from ..support.display import grid_text, matrix_latex
from ..support.storage import stored
from . import definitions, pictures
from .matrix_crystal import MatrixBicrystal

Move = tuple[Triple, Flat, Flat]  # an operator, a matrix in the ideal, and its image outside


def escapes(ideal: MonomialSet, levi: LeviDatum, most: int = 1) -> list[Move]:
    """Return up to ``most`` moves out of the ideal, of the least degree; none if it is closed."""
    operators = [op for kind in "fe" for op in levi.operators() if op.kind() == kind]
    lines = [op._lines(levi._shape) for op in operators]
    return [
        (operators[k]._triple, M, lines[k].apply(M) or ())
        for k, M in violations(ideal, lines, most)
    ]


class Witness(Certificate):
    r"""
    The base of the certificates that show an operator taking a matrix out of an ideal.

    EXAMPLES::

        sage: J = MatrixMonomialIdeal([[[0, 1]]])
        sage: J.is_closed(LeviDatum.full(1, 2), certificate=True)
        (False, Not closed for GL1 x GL2: e_1^col takes [[0, 1]], in the ideal, to [[1, 0]], outside it)
    """

    def __init__(self, cuts: Any, move: Move) -> None:
        self._levi, self._move = LeviDatum(*cuts), move

    def _monomials(self) -> MonomialSet:
        raise NotImplementedError

    def _grids(self) -> list[Any]:
        return [split_rows(entries, self._levi._shape[1]) for entries in self._move[1:]]

    def _sentence(self, ideal: str) -> str:
        before, after = map(grid_text, self._grids())
        return f"{self.operator()} takes {before}, in {ideal}, to {after}, outside it"

    def _equation(self, ideal: str) -> str:
        before, after = map(matrix_latex, self._grids())
        return rf"{ideal} \ni {before} \xrightarrow{{{self.operator()._latex_()}}} {after} \notin {ideal}"

    def _is_a_move(self) -> bool:
        op, before, after = self._move
        shape = self._levi._shape
        fits = len(before) == shape[0] * shape[1] and min(before) >= 0
        return (
            fits
            and self.operator() in self._levi.operators()
            and definitions.image(op, before, shape) == after
        )

    def _leaves(self, generators: list[Flat]) -> bool:
        _, before, after = self._move
        inside = definitions.is_multiple
        return self._is_a_move() and inside(before, generators) and not inside(after, generators)

    def operator(self) -> BicrystalOperator:
        r"""
        Return the operator.

        EXAMPLES::

            sage: I = MatrixIdeal('z11*z23 - z13*z21')
            sage: I.is_bicrystalline(order='antidiagonal', certificate=True)[1].operator()
            f_1^row
        """
        return BicrystalOperator(*self._move[0])

    def matrix(self) -> Any:
        r"""
        Return the matrix that lies in the monomial ideal.

        EXAMPLES::

            sage: I = MatrixIdeal('z11*z23 - z13*z21')
            sage: I.is_bicrystalline(order='antidiagonal', certificate=True)[1].matrix()
            [0 1 1]
            [1 0 0]
        """
        return to_matrix(self._move[1], self._levi._shape)

    def image(self) -> Any:
        r"""
        Return the image of :meth:`matrix`, which lies outside.

        EXAMPLES::

            sage: I = MatrixIdeal('z11*z23 - z13*z21')
            sage: I.is_bicrystalline(order='antidiagonal', certificate=True)[1].image()
            [0 1 0]
            [1 0 1]
        """
        return to_matrix(self._move[2], self._levi._shape)

    def plot(self, **options: Any) -> Any:
        r"""
        Draw the component of the crystal in which the violation lies.

        EXAMPLES::

            sage: I = MatrixIdeal('z11*z23 - z13*z21')
            sage: I.is_bicrystalline(order='antidiagonal', certificate=True)[1].plot()
            Graphics object consisting of 22 graphics primitives
        """
        monomials = self._monomials()
        component = pictures.few(
            pictures.component_of(MatrixBicrystal(self._levi)._wrap(self._move[1]))
        )
        return pictures.draw(component, lambda x: x._value in monomials, **options)


@stored("not closed")
class NotClosed(Witness):
    r"""
    An operator that takes a matrix out of a monomial ideal.

    EXAMPLES::

        sage: MatrixMonomialIdeal([[[1, 0]]]).is_closed(LeviDatum.full(1, 2), certificate=True)[1].operator()
        f_1^col
    """

    def __init__(self, generators: tuple[Flat, ...], cuts: Any, move: Move) -> None:
        super().__init__(cuts, move)
        self._generators = generators

    def _state(self) -> tuple[Any, ...]:
        return self._generators, self._levi._cuts, self._move

    def _monomials(self) -> MonomialSet:
        return MonomialSet(len(self._move[1]), self._generators)

    def _repr_(self) -> str:
        return f"Not closed for {self._levi}: {self._sentence('the ideal')}"

    def _latex_(self) -> str:
        return self._equation("J")

    def verify(self) -> bool:
        r"""
        Check the move by pairing brackets, and both memberships by division.

        EXAMPLES::

            sage: MatrixMonomialIdeal([[[1, 0]]]).is_closed(LeviDatum.full(1, 2), certificate=True)[1].verify()
            True
        """
        return self._leaves(list(self._generators))


@stored("closed")
class Closed(Certificate):
    r"""
    The claim that a monomial ideal is closed.

    EXAMPLES::

        sage: MatrixMonomialIdeal(['z12*z21']).is_closed(LeviDatum.full(2, 2), certificate=True)
        (True, Closed for GL2 x GL2)
    """

    def __init__(self, generators: tuple[Flat, ...], cuts: Any) -> None:
        self._generators, self._levi = generators, LeviDatum(*cuts)

    def _state(self) -> tuple[Any, ...]:
        return self._generators, self._levi._cuts

    def _repr_(self) -> str:
        return f"Closed for {self._levi}"

    def _latex_(self) -> str:
        return rf"\text{{closed for }} {self._levi._latex_()}"

    def verify(self) -> bool:
        r"""
        Check closure on the test sets of Algorithm 3.5.

        EXAMPLES::

            sage: MatrixMonomialIdeal(['z12*z21']).is_closed(LeviDatum.full(2, 2), certificate=True)[1].verify()
            True
        """
        return definitions.is_closed(
            [op._triple for op in self._levi.operators()], self._generators, self._levi._shape
        )
