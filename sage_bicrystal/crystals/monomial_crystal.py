"""The Sage Parent for the monomials of any crystal model, and for those inside or outside a closed monomial ideal."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import Any

from ..combinatorics.words import Rows
from ..groups.group import Group
from ..groups.levi import SavedGroup, restored_group
from ..kernel.brackets import Lines
from ..kernel.monomials import MonomialSet
from ..reading.matrices import read_exponents
from ..rings.polynomials import Field
from ..spaces.enumeration import number_of_monomials
from ..spaces.spaces import Space, space_of
from ..support import limits
from ..support.arguments import as_integer, brief
from ..support.arrays import Flat
from .graded import GradedCrystal, Vertex
from .models import model_of


class ModelElement(Vertex):
    """A crystal element that stands for a monomial. It may print as a matrix or as a pair of tableaux."""

    @property
    def exponents(self) -> Flat:
        """The exponents of the monomial."""
        raise NotImplementedError

    @property
    def total_degree(self) -> int:
        return self.parent().levi.degree_of(self.flat_weight)

    def to_matrix(self) -> Any:
        r"""
        Return the matrix, as an immutable Sage matrix.

        EXAMPLES::

            sage: TableauPairBicrystal(LeviDatum.full(2, 2))(([[1], [2]], [[1], [2]])).to_matrix()
            [0 1]
            [1 0]
        """
        return self.parent().space.exponent_matrix(self.exponents)

    def to_monomial(self) -> Any:
        r"""
        Return the monomial that has the matrix as its exponents.

        EXAMPLES::

            sage: MatrixBicrystal(LeviDatum.full(2, 2))([[0, 2], [1, 0]]).to_monomial()
            z12^2*z21
        """
        return self.parent().space.monomial(self.exponents)


class MonomialElement(ModelElement):
    """An element whose value is its exponent vector, and which prints as its exponent matrix."""

    boxed = False

    @property
    def exponents(self) -> Flat:
        return self.value

    @property
    def flat_weight(self) -> Flat:
        return self.parent().space.weight_of(self.value)

    @property
    def grids(self) -> Sequence[Rows]:
        return self.parent().model.grids(self.value)

    def _lines(self, raising: bool, node: int) -> Lines:
        """Return the kernel's operator for a 0-based node."""
        crystal = self.parent()
        return crystal.model.lines(("e" if raising else "f", *crystal.levi.nodes[node]))

    def _moved(self, raising: bool, node: int) -> Flat | None:
        """Return the exponents after an operator, or ``None``."""
        return self._lines(raising, node).apply(self.value)

    def _string_length(self, raising: bool, node: int) -> int:
        """Return how often an operator can be applied."""
        return self._lines(raising, node).string_length(self.value)

    def _repr_(self) -> str:
        return self.parent().model.monomial_text(self.value)

    def _latex_(self) -> str:
        return self.parent().model.monomial_text(self.value, tex=True)

    def _ascii_art_(self) -> Any:
        """Draw the matrix."""
        return self.to_matrix()._ascii_art_()


def as_crystal_degree(degree: int | None) -> int | None:
    """Check the argument ``degree`` of a crystal."""
    return None if degree is None else as_integer(degree, "degree", 0, limits.WEIGHT_DEGREE)


class ModelCrystal(GradedCrystal):
    """The crystal of the monomials of a space, under the operators of a Levi group."""

    title = "Crystal"
    noun = ""

    def __init__(self, space: Space, levi: Group, degree: int | None) -> None:
        self.space, self.levi, self.model = space, levi, model_of(space)
        self._ideal, self._part = MonomialSet(space.size), "quotient"
        GradedCrystal.__init__(self, levi.block_sizes, levi.cartan_type(), degree)

    @staticmethod
    def _space_arguments(space: Space) -> tuple[Any, ...]:
        """Return the constructor's last arguments, which give the space. There are none if the group gives it."""
        return ()

    def _state(self) -> tuple[Any, ...]:
        return self.levi.saved, self._degree, *self._space_arguments(self.space)

    def _repr_(self) -> str:
        degree = "" if self._degree is None else f" of degree {self._degree}"
        return f"{self.title} of {self.noun}{degree} for {self.levi}"

    def _value_of(self, exponents: Flat) -> Any:
        """Return the ``value`` of the element that stands for a monomial."""
        return exponents

    def _values(self, degree: int, highest: bool) -> Iterator[Any]:
        """Iterate over the monomials of one degree, or over those of highest weight."""
        if highest:
            found = self.model.highest_weight_monomials(self._ideal, self.levi, self._part, degree)
        else:
            found = self.space.monomials(self._ideal, self._part, degree)
        return map(self._value_of, found)

    def _count(self, degree: int) -> int:
        """Return the number of monomials of one degree."""
        return number_of_monomials(self.space.size, degree)

    def _from_exponents(self, exponents: Flat) -> Any:
        """Return the element of a monomial, which must lie in this crystal."""
        if self._degree not in (None, sum(exponents)):
            raise ValueError(
                f"this crystal has degree {self._degree}, "
                f"but the element has degree {sum(exponents)}"
            )
        if (exponents in self._ideal) != (self._part == "ideal"):
            raise ValueError(f"{brief(exponents)} is not one of this crystal's {self.noun}")
        return self.wrap(self._value_of(exponents))

    def _element_constructor_(self, x: Any) -> Any:
        """Convert a matrix, a monomial, or an element of another crystal on the same space."""
        if isinstance(x, ModelElement) and x.parent().space.form == self.space.form:
            return self._from_exponents(x.exponents)
        return self._from_exponents(read_exponents(x, self.space))

    @cached_property
    def edge_labels(self) -> dict[int, str]:
        names = (self.model.operator_name(("f", *node), tex=True) for node in self.levi.nodes)
        return dict(enumerate(names, 1))

    def marker(self, ideal: Any) -> Callable[[Any], bool] | None:
        if ideal is None:
            return None
        monomials = ideal.initial_ideal() if hasattr(ideal, "initial_ideal") else ideal
        if not hasattr(monomials, "exponent_matrices"):
            raise TypeError(
                f"ideal must be a MatrixMonomialIdeal or a MatrixIdeal, got {brief(ideal)}"
            )
        return monomials.__contains__

    def levi_datum(self) -> Group:
        r"""
        Return the Levi datum.

        EXAMPLES::

            sage: MatrixBicrystal(([0, 1, 3], [0, 2])).levi_datum()
            (GL1 x GL2) x GL2
        """
        return self.levi


class PartOfIdeal(ModelCrystal):
    """
    The crystal of the monomials of one degree outside a monomial ideal, or for ``part='ideal'`` inside it.

    The caller must have checked that the ideal is closed.
    """

    def __init__(
        self,
        levi: SavedGroup,
        degree: int,
        generators: tuple[Flat, ...],
        part: str,
        names: tuple[str, ...],
        field: Field,
        *space_arguments: Any,
    ) -> None:
        arguments: tuple[Any, ...] = restored_group(levi), degree, *space_arguments
        super().__init__(*arguments)
        self.space = space_of(self.space.form, names, field)
        self._ideal, self._part = MonomialSet(len(names), generators), part
        self.noun = f"{'standard' if part == 'quotient' else 'non-standard'} {self.noun}"

    def _state(self) -> tuple[Any, ...]:
        generators, space = tuple(self._ideal.generators()), self.space
        part = generators, self._part, space.names, space.field
        return self.levi.saved, self._degree, *part, *self._space_arguments(space)

    def _count(self, degree: int) -> int:
        """Count the elements of one degree, by visiting them."""
        return sum(1 for _ in self._values(degree, False))

    def marker(self, ideal: Any) -> Callable[[Any], bool] | None:
        return super().marker(ideal) or (lambda _: self._part == "ideal")
