"""The crystal of matrices, and its parts inside and outside a closed monomial ideal."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from sage.misc.lazy_attribute import lazy_attribute

from ..algebra.spaces import space_of
from ..combinatorics.words import Rows
from ..groups.levi import LeviDatum
from ..kernel.brackets import Lines
from ..kernel.monomials import MonomialSet
from ..support.arrays import Flat, split_rows, weight_of
from ..support.display import grid_text, matrix_latex
from ..support.storage import stored
from .bicrystal import Bicrystal, BicrystalElement, crystal_arguments


class MatrixElement(BicrystalElement):
    """A matrix in a crystal."""

    _boxed = False

    def _entries(self) -> Flat:
        return self._value

    def _moved(self, raising: bool, node: int) -> Flat | None:
        return self.parent()._lines[node][raising].apply(self._value)

    def _string_length(self, raising: bool, node: int) -> int:
        return self.parent()._lines[node][raising].string_length(self._value)

    def _weight(self) -> Flat:
        return weight_of(self._value, self.parent()._shape[1])

    def _grids(self) -> Sequence[Rows]:
        return [tuple(split_rows(self._value, self.parent()._shape[1]))]

    def _repr_(self) -> str:
        return grid_text(*self._grids())

    def _latex_(self) -> str:
        return matrix_latex(*self._grids())

    def _ascii_art_(self) -> Any:
        return self.to_matrix()._ascii_art_()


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

    _noun = "matrices"
    Element = MatrixElement

    @staticmethod
    def __classcall_private__(cls: Any, levi: Any, degree: Any = None) -> Any:
        return Bicrystal.__classcall__(cls, *crystal_arguments(levi, degree))

    @lazy_attribute
    def _lines(self) -> list[list[Lines]]:
        lowering = map(self.operator, self.index_set())
        return [[op._lines(self._shape), op.inverse()._lines(self._shape)] for op in lowering]

    def _value_of(self, entries: Flat) -> Flat:
        return entries


@stored("ideal crystal")
class IdealCrystal(MatrixBicrystal):
    """The matrices of one degree outside a monomial ideal, or inside it. The caller has checked closure."""

    def __init__(
        self,
        cuts: Any,
        degree: int,
        generators: tuple[Flat, ...],
        part: str,
        names: tuple[str, ...],
        field: Any,
    ) -> None:
        MatrixBicrystal.__init__(self, LeviDatum(*cuts), degree)
        self._space = space_of(self._shape, names, field)
        self._ideal, self._part = MonomialSet(len(names), generators), part
        self._noun = "standard matrices" if part == "quotient" else "non-standard matrices"

    def _state(self) -> tuple[Any, ...]:
        generators = tuple(self._ideal.generators())
        return (
            self._levi._cuts,
            self._degree,
            generators,
            self._part,
            self._space.names,
            self._space.field,
        )

    def _count(self, degree: int) -> int:
        return sum(1 for _ in self._values(degree, False))

    def _marker(self, ideal: Any) -> Callable[[Any], bool] | None:
        return super()._marker(ideal) or (lambda _: self._part == "ideal")
