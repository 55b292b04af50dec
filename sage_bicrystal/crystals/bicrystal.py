"""What the crystals of matrices and of tableau pairs share."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from sage.categories.crystals import CrystalMorphism, Crystals
from sage.categories.homset import Hom

from ..algebra.enumeration import all_matrices, highest_weight_matrices, number_of_matrices
from ..algebra.spaces import Space, default_space
from ..combinatorics.operators import BicrystalOperator
from ..combinatorics.rsk import Pair, fit_pair, matrix_of, pair_of, to_tableau
from ..combinatorics.words import read_tableau
from ..groups.levi import LeviDatum, as_levi
from ..kernel.monomials import MonomialSet
from ..reading.matrices import read_matrix
from ..support import limits
from ..support.arguments import as_integer, as_list, brief, is_number
from ..support.arrays import Flat, to_matrix
from ..support.storage import stored
from .graded import GradedCrystal, Vertex


class BicrystalElement(Vertex):
    r"""
    A matrix or a tableau pair in a crystal. These methods take the paper's indices.

    EXAMPLES::

        sage: B = MatrixBicrystal(([0, 1, 3], [0, 2]))
        sage: x = B([[0, 0], [1, 0], [0, 0]])
        sage: x.f_row(2) == x.f(1)
        True
    """

    def _entries(self) -> Flat:
        raise NotImplementedError

    def _degree(self) -> int:
        return sum(self._weight()) // 2

    def _pair(self) -> Pair:
        return pair_of(self._entries(), self.parent()._shape)

    def _by_paper(self, kind: str, side: str, index: Any) -> Any:
        op, levi = BicrystalOperator(kind, side, index), self.parent()._levi
        if op._triple[1:] not in levi._nodes:
            raise ValueError(
                f"{op} is not admissible for {levi}, whose operators are {levi.operators()}"
            )
        return self._act(kind == "e", levi._nodes.index(op._triple[1:]) + 1)

    def e_row(self, i: int) -> Any:
        r"""
        Move a unit from row `i + 1` to row `i`, or return ``None``.

        EXAMPLES::

            sage: MatrixBicrystal(LeviDatum.full(2, 2))([[0, 0], [1, 1]]).e_row(1)
            [[1, 0], [0, 1]]
        """
        return self._by_paper("e", "row", i)

    def f_row(self, i: int) -> Any:
        r"""
        Move a unit from row `i` to row `i + 1`, or return ``None``.

        EXAMPLES::

            sage: MatrixBicrystal(LeviDatum.full(2, 2))([[1, 1], [0, 0]]).f_row(1)
            [[1, 0], [0, 1]]
        """
        return self._by_paper("f", "row", i)

    def e_col(self, j: int) -> Any:
        r"""
        Move a unit from column `j + 1` to column `j`, or return ``None``.

        EXAMPLES::

            sage: MatrixBicrystal(LeviDatum.full(2, 2))([[0, 1], [0, 1]]).e_col(1)
            [[1, 0], [0, 1]]
        """
        return self._by_paper("e", "col", j)

    def f_col(self, j: int) -> Any:
        r"""
        Move a unit from column `j` to column `j + 1`, or return ``None``.

        EXAMPLES::

            sage: MatrixBicrystal(LeviDatum.full(2, 2))([[1, 0], [1, 0]]).f_col(1)
            [[1, 0], [0, 1]]
        """
        return self._by_paper("f", "col", j)

    def to_matrix(self) -> Any:
        r"""
        Return the matrix, as an immutable Sage matrix.

        EXAMPLES::

            sage: TableauPairBicrystal(LeviDatum.full(2, 2))(([[1], [2]], [[1], [2]])).to_matrix()
            [0 1]
            [1 0]
        """
        return to_matrix(self._entries(), self.parent()._shape)

    def to_monomial(self) -> Any:
        r"""
        Return the monomial that has the matrix as its exponents.

        EXAMPLES::

            sage: MatrixBicrystal(LeviDatum.full(2, 2))([[0, 2], [1, 0]]).to_monomial()
            z12^2*z21
        """
        return self.parent()._space.monomial(self._entries())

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
    """RSK or its inverse, between the two models of one crystal."""

    @staticmethod
    def _restore(domain: Bicrystal, codomain: Bicrystal) -> RSKIsomorphism:
        morphisms = Hom(domain, codomain, Crystals())
        return morphisms.__make_element_class__(RSKIsomorphism)(morphisms)

    def _state(self) -> tuple[Any, ...]:
        return self.domain(), self.codomain()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, RSKIsomorphism) and self._state() == other._state()

    def __hash__(self) -> int:
        return hash(self._state())

    def _repr_type(self) -> str:
        return "RSK Crystal"

    def _call_(self, x: BicrystalElement) -> Any:
        return self.codomain()._from_entries(x._entries())

    def __invert__(self) -> RSKIsomorphism:
        return self._restore(self.codomain(), self.domain())

    inverse = __invert__

    def _holds(self) -> bool:
        """Try every element of a finite crystal. On an infinite one, rely on Proposition 4.15."""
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

    is_isomorphism = is_embedding = is_injective = is_surjective = is_strict = _holds


def _holds_numbers(rows: Sequence[Any]) -> bool:
    """Tell a list of rows, which is a matrix, from a pair of lists of rows."""
    return any(
        is_number(row) or any(map(is_number, as_list(row, "a row", "a list"))) for row in rows
    )


def crystal_arguments(levi: Any, degree: Any) -> tuple[LeviDatum, int | None]:
    """Normalise the arguments of a crystal."""
    return as_levi(levi), None if degree is None else as_integer(
        degree, "degree", 0, limits.WEIGHT_DEGREE
    )


class Bicrystal(GradedCrystal):
    r"""
    The base of :class:`MatrixBicrystal` and :class:`TableauPairBicrystal`.

    Sage's indices count the admissible operators from 1, rows first.

    EXAMPLES::

        sage: B = MatrixBicrystal(([0, 1, 3], [0, 2]), 2)
        sage: [B.operator(i) for i in B.index_set()]
        [f_2^row, f_1^col]
    """

    _noun = ""

    def __init__(self, levi: LeviDatum, degree: int | None = None) -> None:
        self._levi, self._shape = levi, levi._shape
        self._space: Space = default_space(levi._shape)
        self._ideal, self._part = MonomialSet(self._space.size), "quotient"
        GradedCrystal.__init__(self, levi._blocks[0] + levi._blocks[1], levi.cartan_type(), degree)

    def _state(self) -> tuple[Any, ...]:
        return self._levi._cuts, self._degree

    def _repr_(self) -> str:
        degree = "" if self._degree is None else f" of degree {self._degree}"
        return f"Bicrystal of {self._noun}{degree} for {self._levi}"

    def _value_of(self, entries: Flat) -> Any:
        raise NotImplementedError

    def _values(self, degree: int, highest: bool) -> Iterator[Any]:
        if highest:
            return map(
                self._value_of, highest_weight_matrices(self._ideal, self._levi, self._part, degree)
            )
        return map(self._value_of, all_matrices(self._ideal, self._shape, self._part, degree))

    def _count(self, degree: int) -> int:
        return number_of_matrices(self._space.size, degree)

    def _from_entries(self, entries: Flat) -> Any:
        if self._degree not in (None, sum(entries)):
            raise ValueError(
                f"this crystal has degree {self._degree}, but the element has degree {sum(entries)}"
            )
        if (entries in self._ideal) != (self._part == "ideal"):
            raise ValueError(f"{brief(entries)} is not one of this crystal's {self._noun}")
        return self._wrap(self._value_of(entries))

    def _element_constructor_(self, x: Any, Q: Any = None) -> Any:
        if Q is not None:
            x = x, Q
        if not isinstance(x, (list, tuple)) or _holds_numbers(x):
            return self._from_entries(read_matrix(x, self._shape, self._space)[1])
        if len(x) != 2:
            raise ValueError(f"expected a matrix, or a pair (P, Q) of tableaux, got {brief(x)}")
        pair = read_tableau(x[0], "P"), read_tableau(x[1], "Q")
        fit_pair(pair, self._shape)
        return self._from_entries(matrix_of(pair, self._shape))

    def _lowering_name(self, i: int) -> str:
        return self.operator(i)._latex_()

    def _marker(self, ideal: Any) -> Callable[[Any], bool] | None:
        if ideal is None:
            return None
        monomials = ideal.initial_ideal() if hasattr(ideal, "initial_ideal") else ideal
        if not hasattr(monomials, "exponent_matrices"):
            raise TypeError(
                f"ideal must be a MatrixMonomialIdeal or a MatrixIdeal, got {brief(ideal)}"
            )
        return monomials.__contains__

    def levi_datum(self) -> LeviDatum:
        r"""
        Return the Levi datum.

        EXAMPLES::

            sage: MatrixBicrystal(([0, 1, 3], [0, 2])).levi_datum()
            (GL1 x GL2) x GL2
        """
        return self._levi

    def operator(self, i: int) -> BicrystalOperator:
        r"""
        Return the paper's operator for Sage's `f_i`.

        EXAMPLES::

            sage: MatrixBicrystal(LeviDatum.full(2, 3)).operator(3)
            f_2^col
        """
        return BicrystalOperator("f", *self._levi._nodes[self._node(i)])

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
        from .matrix_crystal import MatrixBicrystal
        from .tableau_crystal import TableauPairBicrystal

        if len(self._ideal) or self._part == "ideal":
            raise ValueError(
                "RSK is an isomorphism of whole crystals; use MatrixBicrystal, or to_tableau_pair()"
            )
        other = TableauPairBicrystal if isinstance(self, MatrixBicrystal) else MatrixBicrystal
        return RSKIsomorphism._restore(self, other(self._levi, self._degree))
