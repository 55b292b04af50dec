"""The crystal of monomials on a quiver's representations, and its parts inside and outside a closed monomial ideal."""

from __future__ import annotations

from typing import Any

from sage.rings.integer import Integer
from sage.structure.element import Matrix

from ..groups.group import Group
from ..reading.matrices import read_matrix
from ..spaces.quiver import QuiverRepresentations
from ..spaces.spaces import Space
from ..support.arrays import SageMatrix, to_matrix
from ..support.storage import stored
from .graded import node_index
from .monomial_crystal import ModelCrystal, MonomialElement, PartOfIdeal


class QuiverElement(MonomialElement):
    r"""
    A monomial on a quiver's representations. It prints as a matrix of exponents for each arrow.

    ``to_matrix()`` puts these matrices down the diagonal of one matrix. ``weight()`` lists the vertices in turn.

    EXAMPLES::

        sage: x = QuiverSpace([1, 2, 1], [(1, 2), (2, 3)]).crystal()('a12*b11'); x
        ([[0, 1]], [[1], [0]])
        sage: x.weight(), x.f(1).to_monomial()
        ((1, 1, -1, -1), a11*b11)
    """

    def to_matrices(self) -> list[SageMatrix]:
        r"""
        Return the matrix of exponents of each arrow.

        EXAMPLES::

            sage: QuiverSpace([1, 2], [(1, 2), (1, 2)]).crystal()('a11*b12^2').to_matrices()
            [[1 0], [0 2]]
        """
        return [to_matrix(sum(grid, ()), (len(grid), len(grid[0]))) for grid in self.grids]


def _is_list_of_matrices(x: Any) -> bool:
    """Return whether ``x`` lists matrices, and not the rows of one matrix."""
    if not isinstance(x, (list, tuple)) or not x:
        return False
    first = x[0]
    if isinstance(first, (list, tuple)):
        return any(isinstance(row, (list, tuple)) for row in first)
    return isinstance(first, Matrix) or getattr(first, "ndim", None) == 2


@stored("quiver crystal", 3)
class QuiverCrystal(ModelCrystal):
    r"""
    The crystal of all monomials on a quiver's representations, which :meth:`QuiverSpace.crystal` returns.

    Sage's indices count the admissible operators from 1, vertex after vertex. The crystal has the methods of
    :class:`MatrixBicrystal`, apart from those for tableaux.

    EXAMPLES::

        sage: B = QuiverSpace([2], [(1, 1)]).crystal(degree=1); B
        Crystal of monomials of degree 1 for GL2 on the quiver 1 -> 1
        sage: B.highest_weight_vectors()
        ([[1, 0], [0, 0]], [[0, 1], [0, 0]])

    A monomial converts, and so does a matrix of exponents for each arrow::

        sage: B = QuiverSpace([1, 2], [(1, 2), (1, 2)]).crystal(degree=2)
        sage: B('a11*b12') == B([[[1, 0]], [[0, 1]]])
        True

    TESTS::

        sage: TestSuite(B).run()
    """

    noun = "monomials"
    space: QuiverRepresentations
    Element = QuiverElement

    def __init__(self, levi: Group, degree: int | None, space: QuiverRepresentations) -> None:
        ModelCrystal.__init__(self, space, levi, degree)

    @staticmethod
    def _space_arguments(space: Space) -> tuple[Any, ...]:
        """Return the space itself, since the group does not give the arrows."""
        return (space,)

    def _repr_(self) -> str:
        return f"{super()._repr_()} on {self.space.quiver}"

    def _entries(self) -> int:
        return self.space.size

    def _element_constructor_(self, x: Any) -> Any:
        """Convert a monomial, a matrix for each arrow, or one matrix that has those down its diagonal."""
        if not _is_list_of_matrices(x):
            return super()._element_constructor_(x)
        shapes = [(len(arrow.entries), len(arrow.entries[0])) for arrow in self.space.arrows]
        if len(x) != len(shapes):
            raise ValueError(f"expected {len(shapes)} matrices, one for each arrow, got {len(x)}")
        entries = (read_matrix(matrix, shape)[1] for matrix, shape in zip(x, shapes))
        return self._from_exponents(sum(entries, ()))

    def operator(self, i: int) -> tuple[str, Integer, Integer]:
        r"""
        Return Sage's `f_i` as a triple of its kind, its vertex, and the first of the two lines that it changes there.

        EXAMPLES::

            sage: B = QuiverSpace([2, 3], [(1, 2)]).crystal()
            sage: [B.operator(i) for i in B.index_set()]
            [('f', 1, 1), ('f', 2, 1), ('f', 2, 2)]
        """
        return self.model.operator(("f", *self.levi.nodes[node_index(self, i)]))


@stored("quiver ideal crystal", 3)
class QuiverIdealCrystal(PartOfIdeal, QuiverCrystal):
    """The standard or non-standard monomials of one degree, on a quiver's representations."""
