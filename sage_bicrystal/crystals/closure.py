"""Certificates that a monomial ideal is closed under the admissible operators, or is not."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..combinatorics.operators import OperatorLike
from ..groups.group import Group
from ..groups.levi import SavedGroup, restored_group
from ..kernel.monomials import MonomialSet
from ..spaces.generic import default_space
from ..spaces.spaces import Space
from ..support.answers import Certificate
from ..support.arrays import Flat
from ..support.storage import stored
from ..support.thresholds import THRESHOLDS
from . import definitions, pictures
from .completions import is_closed_by_completions
from .models import Model, Move, model_of
from .parents import whole_crystal


def move_sentence(model: Model, move: Move, ideal: str) -> str:
    """Return the sentence that an operator takes a monomial out of an ideal. ``ideal`` is the ideal's name."""
    op, *ends = move
    before, after = map(model.monomial_text, ends)
    return f"{model.operator_name(op)} takes {before}, in {ideal}, to {after}, outside it"


def is_a_move(space: Space, levi: Group, move: Move) -> bool:
    """Check by pairing brackets that the operator of ``move`` is admissible, and maps one monomial to the other."""
    (kind, *node), before, after = move
    if not levi <= space.group or tuple(node) not in levi.nodes:
        return False
    if len(before) != space.size or min(before) < 0:
        return False
    return definitions.image(kind, model_of(space).word(move[0][1:]), before) == after


def is_closed_by_definition(space: Space, levi: Group, generators: Sequence[Flat]) -> bool:
    """Check that the monomial ideal of ``generators`` is closed, without the kernel."""
    if not levi <= space.group or any(len(g) != space.size for g in generators):
        return False
    words = map(model_of(space).word, levi.nodes)
    # Algorithm 3.5 does not cover loops, and would list far too much for long words or many generators.
    if space.kind == "quiver" or len(generators) > THRESHOLDS.monomials_verified_literally:
        return is_closed_by_completions(words, generators)
    return definitions.is_closed(words, generators)


def restored_space(levi: SavedGroup, space: Space | None) -> Space:
    """
    Return the space of a saved object.

    A space of generic matrices is not saved, so ``space`` is then ``None``, and the Levi datum gives the shape.
    """
    if space is not None:
        return space
    m, n = restored_group(levi).sizes
    return default_space((m, n))


def saved_space(space: Space) -> tuple[Space, ...]:
    """Return the trailing items that record the space in a saved state. :func:`restored_space` reads them."""
    return () if space.kind == "generic" else (space,)


class Witness(Certificate):
    r"""
    The base of the certificates that show an operator taking a matrix out of an ideal.

    EXAMPLES::

        sage: J = MatrixMonomialIdeal([[[0, 1]]])
        sage: J.is_closed(LeviDatum.full(1, 2), certificate=True)
        (False, Not closed for GL1 x GL2: e_1^col takes [[0, 1]], in the ideal, to [[1, 0]], outside it)
    """

    def __init__(self, space: Space, levi: SavedGroup, move: Move) -> None:
        self._space, self._levi, self.move = space, restored_group(levi), move
        self._model = model_of(space)

    def _monomials(self) -> MonomialSet:
        """Return the monomial ideal that contains :meth:`matrix` and not :meth:`image`."""
        raise NotImplementedError

    def _sentence(self, ideal: str) -> str:
        """Describe the violation in words. ``ideal`` is the name to use for the ideal."""
        return move_sentence(self._model, self.move, ideal)

    def _equation(self, ideal: str) -> str:
        """Describe the violation in LaTeX. ``ideal`` is the name to use for the ideal."""
        op, *ends = self.move
        before, after = (self._model.monomial_text(end, tex=True) for end in ends)
        arrow = rf"\xrightarrow{{{self._model.operator_name(op, tex=True)}}}"
        return rf"{ideal} \ni {before} {arrow} {after} \notin {ideal}"

    def _leaves(self, generators: list[Flat]) -> bool:
        """Check the operator's action, and that only the first monomial is a multiple of one of ``generators``."""
        _, before, after = self.move
        if not is_a_move(self._space, self._levi, self.move):
            return False
        inside = definitions.is_multiple
        return inside(before, generators) and not inside(after, generators)

    def operator(self) -> OperatorLike:
        r"""
        Return the operator.

        For symmetric and skew-symmetric matrices it is a pair such as ``('f', 1)``. For a quiver it is a triple of the
        kind, the vertex and the index.

        EXAMPLES::

            sage: I = MatrixIdeal('z11*z23 - z13*z21')
            sage: I.is_bicrystalline(order='antidiagonal', certificate=True)[1].operator()
            f_1^row
        """
        return self._model.operator(self.move[0])

    def matrix(self) -> Any:
        r"""
        Return the matrix that lies in the monomial ideal.

        EXAMPLES::

            sage: I = MatrixIdeal('z11*z23 - z13*z21')
            sage: I.is_bicrystalline(order='antidiagonal', certificate=True)[1].matrix()
            [0 1 1]
            [1 0 0]
        """
        return self._space.exponent_matrix(self.move[1])

    def image(self) -> Any:
        r"""
        Return the image of :meth:`matrix`, which lies outside.

        EXAMPLES::

            sage: I = MatrixIdeal('z11*z23 - z13*z21')
            sage: I.is_bicrystalline(order='antidiagonal', certificate=True)[1].image()
            [0 1 0]
            [1 0 1]
        """
        return self._space.exponent_matrix(self.move[2])

    def plot(self, **options: Any) -> Any:
        r"""
        Draw the component of the crystal in which the violation lies.

        EXAMPLES::

            sage: I = MatrixIdeal('z11*z23 - z13*z21')
            sage: I.is_bicrystalline(order='antidiagonal', certificate=True)[1].plot()
            Graphics object consisting of 22 graphics primitives
        """
        monomials = self._monomials()
        start = whole_crystal(self._space, self._levi).wrap(self.move[1])
        component = pictures.few(pictures.component_of(start))
        return pictures.draw(component, lambda x: x.value in monomials, **options)


@stored("not closed")
class NotClosed(Witness):
    r"""
    An operator that takes a matrix out of a monomial ideal.

    EXAMPLES::

        sage: MatrixMonomialIdeal([[[1, 0]]]).is_closed(LeviDatum.full(1, 2), certificate=True)[1].operator()
        f_1^col
    """

    def __init__(
        self, generators: tuple[Flat, ...], levi: SavedGroup, move: Move, space: Space | None = None
    ) -> None:
        super().__init__(restored_space(levi, space), levi, move)
        self._generators = generators

    def _state(self) -> tuple[Any, ...]:
        return self._generators, self._levi.saved, self.move, *saved_space(self._space)

    def _monomials(self) -> MonomialSet:
        """Return the monomial ideal that is not closed."""
        return MonomialSet(len(self.move[1]), self._generators)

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

    def __init__(
        self, generators: tuple[Flat, ...], levi: SavedGroup, space: Space | None = None
    ) -> None:
        self._generators, self._levi = generators, restored_group(levi)
        self._space = restored_space(levi, space)

    def _state(self) -> tuple[Any, ...]:
        return self._generators, self._levi.saved, *saved_space(self._space)

    def _repr_(self) -> str:
        return f"Closed for {self._levi}"

    def _latex_(self) -> str:
        return rf"\text{{closed for }} {self._levi._latex_()}"

    def verify(self) -> bool:
        r"""
        Check closure in plain Python: on the test sets of Algorithm 3.5, or for a quiver on the completions.

        EXAMPLES::

            sage: MatrixMonomialIdeal(['z12*z21']).is_closed(LeviDatum.full(2, 2), certificate=True)[1].verify()
            True
        """
        return is_closed_by_definition(self._space, self._levi, self._generators)
