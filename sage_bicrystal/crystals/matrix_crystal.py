"""The crystal of matrices, and its parts inside and outside a closed monomial ideal."""

from __future__ import annotations

from typing import Any

from ..groups.group import LeviLike
from ..groups.levi import as_levi
from ..support.storage import stored
from .bicrystal import Bicrystal, BicrystalElement
from .monomial_crystal import MonomialElement, PartOfIdeal, as_crystal_degree


class MatrixElement(MonomialElement, BicrystalElement):
    """A matrix in a crystal."""


@stored("matrix bicrystal")
class MatrixBicrystal(Bicrystal):
    r"""
    The crystal of matrices of non-negative integers under the admissible operators of a Levi datum.

    INPUT:

    - ``levi`` -- a :class:`LeviDatum` or a pair of cuts
    - ``degree`` -- (default: all degrees) the sum of the entries

    Elements come by degree, and then in increasing order of their entries read backwards.

    EXAMPLES::

        sage: B = MatrixBicrystal(LeviDatum.full(2, 2), 2); B
        Bicrystal of matrices of degree 2 for GL2 x GL2
        sage: x = B([[1, 1], [0, 0]])
        sage: x.f_row(1), x.weight()
        ([[1, 0], [0, 1]], (2, 0, 1, 1))

    Monomials and tableau pairs convert::

        sage: B('z11*z12') == x == B(TableauPairBicrystal(LeviDatum.full(2, 2))(x))
        True

    TESTS::

        sage: TestSuite(B).run()
    """

    noun = "matrices"
    Element = MatrixElement

    @staticmethod
    def __classcall_private__(cls: Any, levi: LeviLike, degree: int | None = None) -> Any:
        return Bicrystal.__classcall__(cls, as_levi(levi), as_crystal_degree(degree))


@stored("ideal crystal")
class IdealCrystal(PartOfIdeal, MatrixBicrystal):
    """The standard or non-standard matrices of one degree."""
