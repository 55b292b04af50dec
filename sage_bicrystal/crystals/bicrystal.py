"""The base classes of the crystal of matrices and the crystal of tableau pairs, and RSK between the two."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, ClassVar

from sage.categories.crystals import CrystalMorphism, Crystals
from sage.categories.homset import Hom

from ..combinatorics.operators import BicrystalOperator
from ..combinatorics.rsk import Pair, fit_pair, matrix_of, pair_of, to_tableau
from ..combinatorics.words import read_tableau
from ..groups.levi import LeviDatum
from ..spaces.generic import default_space
from ..support.arguments import as_list, brief, is_number
from ..support.storage import stored
from .graded import node_index
from .monomial_crystal import ModelCrystal, ModelElement


class BicrystalElement(ModelElement):
    r"""
    A matrix or a tableau pair in a crystal. These methods take the paper's indices.

    EXAMPLES::

        sage: B = MatrixBicrystal(([0, 1, 3], [0, 2]))
        sage: x = B([[0, 0], [1, 0], [0, 0]])
        sage: x.f_row(2) == x.f(1)
        True
    """

    def _pair(self) -> Pair:
        """Return the pair of tableaux under RSK, each as a tuple of rows."""
        return pair_of(self.exponents, self.parent().space.shape)

    def _apply_operator(self, kind: str, side: str, index: Any) -> Any:
        """Apply the operator with the paper's kind, side and index, or raise an error if it is not admissible."""
        op, levi = BicrystalOperator(kind, side, index), self.parent().levi
        if op.triple[1:] not in levi.nodes:
            raise ValueError(
                f"{op} is not admissible for {levi}, whose operators are {levi.operators()}"
            )
        return self._act(kind == "e", levi.nodes.index(op.triple[1:]) + 1)

    def e_row(self, i: int) -> Any:
        r"""
        Move a unit from row `i + 1` to row `i`, or return ``None``.

        EXAMPLES::

            sage: MatrixBicrystal(LeviDatum.full(2, 2))([[0, 0], [1, 1]]).e_row(1)
            [[1, 0], [0, 1]]
        """
        return self._apply_operator("e", "row", i)

    def f_row(self, i: int) -> Any:
        r"""
        Move a unit from row `i` to row `i + 1`, or return ``None``.

        EXAMPLES::

            sage: MatrixBicrystal(LeviDatum.full(2, 2))([[1, 1], [0, 0]]).f_row(1)
            [[1, 0], [0, 1]]
        """
        return self._apply_operator("f", "row", i)

    def e_col(self, j: int) -> Any:
        r"""
        Move a unit from column `j + 1` to column `j`, or return ``None``.

        EXAMPLES::

            sage: MatrixBicrystal(LeviDatum.full(2, 2))([[0, 1], [0, 1]]).e_col(1)
            [[1, 0], [0, 1]]
        """
        return self._apply_operator("e", "col", j)

    def f_col(self, j: int) -> Any:
        r"""
        Move a unit from column `j` to column `j + 1`, or return ``None``.

        EXAMPLES::

            sage: MatrixBicrystal(LeviDatum.full(2, 2))([[1, 0], [1, 0]]).f_col(1)
            [[1, 0], [0, 1]]
        """
        return self._apply_operator("f", "col", j)

    def to_tableau_pair(self) -> tuple[Any, Any]:
        r"""
        Return the pair of Sage tableaux.

        EXAMPLES::

            sage: MatrixBicrystal(LeviDatum.full(2, 2))([[0, 2], [1, 0]]).to_tableau_pair()
            ([[1, 1], [2]], [[1, 2], [2]])
        """
        P, Q = self._pair()
        return to_tableau(P), to_tableau(Q)


@stored("rsk isomorphism")
class RSKIsomorphism(CrystalMorphism):
    """RSK from the crystal of matrices to the crystal of tableau pairs, or its inverse."""

    @staticmethod
    def between(domain: Bicrystal, codomain: Bicrystal) -> RSKIsomorphism:
        """Return the isomorphism from one of the two crystals to the other."""
        morphisms = Hom(domain, codomain, Crystals())
        return morphisms.__make_element_class__(RSKIsomorphism)(morphisms)

    _restore = between

    def _state(self) -> tuple[Any, ...]:
        return self.domain(), self.codomain()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, RSKIsomorphism) and self._state() == other._state()

    def __hash__(self) -> int:
        return hash(self._state())

    def _repr_type(self) -> str:
        """Name the morphism for Sage's printing."""
        return "RSK Crystal"

    def _call_(self, x: BicrystalElement) -> Any:
        """Apply RSK or its inverse, which the codomain's constructor does."""
        return self.codomain()(x)

    def __invert__(self) -> RSKIsomorphism:
        return self.between(self.codomain(), self.domain())

    inverse = __invert__

    def _is_isomorphism(self) -> bool:
        """
        Return whether the map is a crystal isomorphism.

        A finite crystal is checked element by element. For an infinite crystal the answer is Proposition 4.15.
        """
        domain = self.domain()
        if domain.degree() is None:
            return True
        commutes = all(self(x.f(i)) == self(x).f(i) for x in domain for i in domain.index_set())
        return (
            commutes
            and len({self(x) for x in domain})
            == domain.cardinality()
            == self.codomain().cardinality()
        )

    is_isomorphism = is_embedding = is_injective = is_surjective = is_strict = _is_isomorphism


def _is_matrix(rows: Sequence[Any]) -> bool:
    """Return whether ``rows`` is a matrix, whose rows hold numbers, and not a pair of tableaux."""
    return any(
        is_number(row) or any(map(is_number, as_list(row, "a row", "a list"))) for row in rows
    )


class Bicrystal(ModelCrystal):
    r"""
    The base of :class:`MatrixBicrystal` and :class:`TableauPairBicrystal`.

    Sage's indices count the admissible operators from 1, rows first.

    EXAMPLES::

        sage: B = MatrixBicrystal(([0, 1, 3], [0, 2]), 2)
        sage: [B.operator(i) for i in B.index_set()]
        [f_2^row, f_1^col]
    """

    title = "Bicrystal"
    partner: ClassVar[Any]  # the class on the other side of RSK

    def __init__(self, levi: LeviDatum, degree: int | None = None) -> None:
        m, n = levi.sizes
        ModelCrystal.__init__(self, default_space((m, n)), levi, degree)

    def _element_constructor_(self, x: Any, Q: Any = None) -> Any:
        """Convert a matrix, a monomial or a pair of tableaux."""
        if Q is not None:
            x = x, Q
        if not isinstance(x, (list, tuple)) or _is_matrix(x):
            return super()._element_constructor_(x)
        if len(x) != 2:
            raise ValueError(f"expected a matrix, or a pair (P, Q) of tableaux, got {brief(x)}")
        pair = read_tableau(x[0], "P"), read_tableau(x[1], "Q")
        fit_pair(pair, self.space.shape)
        return self._from_exponents(matrix_of(pair, self.space.shape))

    def operator(self, i: int) -> BicrystalOperator:
        r"""
        Return the paper's operator for Sage's `f_i`.

        EXAMPLES::

            sage: MatrixBicrystal(LeviDatum.full(2, 3)).operator(3)
            f_2^col
        """
        return BicrystalOperator("f", *self.levi.nodes[node_index(self, i)])

    def rsk_isomorphism(self) -> RSKIsomorphism:
        r"""
        Return the crystal isomorphism from matrices to tableau pairs, or from tableau pairs to matrices.

        EXAMPLES::

            sage: B = MatrixBicrystal(LeviDatum.full(2, 2), 2)
            sage: psi = B.rsk_isomorphism()
            sage: psi(B([[0, 1], [1, 0]]))
            ([[1], [2]], [[1], [2]])
            sage: psi.is_isomorphism()
            True
        """

        if len(self._ideal) or self._part == "ideal":
            raise ValueError(
                "RSK is an isomorphism of whole crystals; use MatrixBicrystal, or to_tableau_pair()"
            )
        return RSKIsomorphism.between(self, self.partner(self.levi, self._degree))
