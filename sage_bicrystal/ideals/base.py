"""The commutative algebra of every ideal: its generators, arithmetic and Gröbner bases."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, TypeVar

from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject

from ..algebra import arithmetic, orders, singular
from ..algebra.orders import OrderLike
from ..algebra.polynomials import Polynomial, terms_of
from ..algebra.presentation import Presentation
from ..crystals.monomial_ideal import MatrixMonomialIdeal, monomial_ideal
from ..decision.fan import walk
from ..kernel.monomials import MonomialSet
from ..reading.orders import read_order
from ..reading.polynomials import read_generators, read_polynomial
from ..support import limits
from ..support.arguments import as_integer, as_list, as_shape, brief, is_number
from ..support.arrays import in_listing_order
from ..support.display import SHOWN_ITEMS, Typeset

_Self = TypeVar("_Self", bound="IdealBase")


class IdealBase(Typeset, SageObject):
    """The methods that need no group. All the work is done on ``presentation``, which is not public."""

    def _state(self) -> tuple[Any, ...]:
        return (self.presentation,)

    def __init__(self, presentation: Presentation) -> None:
        self.presentation = presentation

    def _repr_(self, most: int | None = SHOWN_ITEMS) -> str:
        return (
            f"Ideal ({self.presentation.described(most, False)}) of {self.presentation.space.noun}"
        )

    def __str__(self) -> str:
        return self._repr_(None)

    def _latex_(self, most: int | None = None) -> str:
        described, space = self.presentation.described(most, True), self.presentation.space
        return rf"\langle {described} \rangle \subseteq \mathbb{{C}}[{space.latex}]"

    def _screen_latex(self) -> str:
        return self._latex_(SHOWN_ITEMS)

    def __contains__(self, f: Any) -> bool:
        space, polynomial = read_polynomial(f, self.presentation.space)
        return self.presentation.moved_to(space).first_outside([polynomial]) is None

    def __le__(self, other: Any) -> bool:
        return (
            arithmetic.contains(other.presentation, self.presentation)
            if isinstance(other, IdealBase)
            else NotImplemented
        )

    def __lt__(self, other: Any) -> bool:
        return self <= other and not other <= self

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, IdealBase):
            return False
        same_space = self.presentation.space.form == other.presentation.space.form
        return same_space and self <= other and other <= self

    def __hash__(self) -> int:
        return hash(self.presentation.space.form)

    def _combined(self: _Self, other: Any, operation: Any) -> _Self:
        if not isinstance(other, IdealBase):
            name = type(self).__name__
            raise TypeError(
                f"expected another {name}, got {brief(other)}; convert it with {name}(...)"
            )
        return type(self)(operation(self.presentation, other.presentation))

    def __add__(self: _Self, other: Any) -> _Self:
        return self._combined(other, arithmetic.sum_of)

    def __radd__(self: _Self, other: Any) -> _Self:
        return self if is_number(other) and other == 0 else self + other  # so that sum() works

    def __mul__(self: _Self, other: Any) -> _Self:
        return self._combined(other, arithmetic.product_of)

    def __and__(self: _Self, other: Any) -> _Self:
        return self._combined(other, arithmetic.intersection_of)

    def __pow__(self: _Self, r: Any) -> _Self:
        return type(self)(
            arithmetic.power_of(
                self.presentation, as_integer(r, "the power", 0, limits.POLYNOMIAL_DEGREE)
            )
        )

    def gens(self) -> list[Polynomial]:
        r"""
        Return the non-zero generators, in the ring of :meth:`generic_matrix`.

        EXAMPLES::

            sage: matrix_ideals.schubert([2, 3, 1]).gens()
            [z11, z21]
        """
        return list(self.presentation.generators)

    def ideal(self) -> Any:
        r"""
        Return the Sage ideal.

        EXAMPLES::

            sage: MatrixIdeal('z11*z12').ideal()
            Ideal (z11*z12) of Multivariate Polynomial Ring in z11, z12 over Rational Field
        """
        return self.presentation.space.ring.ideal(self.gens() or [0])

    def symbolic_power(self: _Self, r: int) -> _Self:
        r"""
        Return the polynomials that vanish to order ``r`` on the variety. The ideal must be prime or radical.

        EXAMPLES:

        Example 1.7::

            sage: I = matrix_ideals.determinantal(3, 3, 2)
            sage: det = I.generic_matrix().det()
            sage: det in I.symbolic_power(2), det in I^2
            (True, False)
        """
        r = as_integer(r, "the power", 0, limits.POLYNOMIAL_DEGREE)
        return type(self)(arithmetic.symbolic_power_of(self.presentation, r))

    def groebner_basis(self, order: OrderLike = "antidiagonal") -> list[Polynomial]:
        r"""
        Return the reduced Gröbner basis.

        INPUT:

        - ``order`` -- ``'antidiagonal'`` (the default), ``'diagonal'``, a Sage ``TermOrder`` or its name, or a matrix
          of rational weights whose ties are broken by degrevlex

        OUTPUT: monic polynomials in a ring that has this order, sorted as the initial ideal's generators are

        EXAMPLES::

            sage: I = matrix_ideals.determinantal(2, 2, 2)
            sage: I.groebner_basis(), I.groebner_basis([[1/2, 0], [0, 0]])
            ([z12*z21 - z11*z22], [z11*z22 - z12*z21])
        """
        basis = {
            singular.leading_exponents(f): f
            for f in self.presentation.basis(read_order(order, self.presentation))
        }
        return [basis[entries] for entries in in_listing_order(basis)]

    def initial_ideal(self, order: OrderLike = "antidiagonal") -> MatrixMonomialIdeal:
        r"""
        Return the initial ideal, under an ``order`` as for :meth:`groebner_basis`.

        EXAMPLES::

            sage: matrix_ideals.determinantal(2, 3, 2).initial_ideal('diagonal')
            Monomial ideal (z11*z22, z11*z23, z12*z23) of 2 by 3 matrices
        """
        order = read_order(order, self.presentation)
        return monomial_ideal(
            self.presentation.space, self.presentation.leading_monomials(order), order
        )

    def initial_ideals(self) -> Iterator[MatrixMonomialIdeal]:
        r"""
        Iterate lazily over all initial ideals, each with its ``term_order()``.

        Their order depends on the version of Gfan, which stops when the iterator is closed or dropped.

        EXAMPLES::

            sage: len(list(matrix_ideals.determinantal(2, 3, 2).initial_ideals()))
            6
        """
        return walk(self.presentation)

    def fake_initial_ideal(
        self, elements: Any, order: OrderLike = "antidiagonal"
    ) -> MatrixMonomialIdeal:
        r"""
        Return the ideal of the leading terms of some ``elements`` of this ideal, as in Problem 5.11.

        EXAMPLES::

            sage: I = matrix_ideals.determinantal(2, 3, 2)
            sage: I.fake_initial_ideal(I.gens()[:1])
            Monomial ideal (z12*z21) of 2 by 3 matrices
        """
        order, leading = read_order(order, self.presentation), []
        for element in as_list(elements, "elements", "a list of polynomials", sets=True):
            if element not in self:
                raise ValueError(
                    f"the elements must lie in the ideal, but {brief(element)} does not"
                )
            exponents = [
                entries
                for entries, _ in terms_of(read_polynomial(element, self.presentation.space)[1])
            ]
            leading += sorted(exponents, key=lambda entries: orders.sort_key(order, entries))[-1:]
        return monomial_ideal(
            self.presentation.space, MonomialSet(self.presentation.space.size, leading)
        )


class MatrixIdealBase(IdealBase):
    """What only ideals of generic matrices have, among the methods that need no group."""

    def __init__(self, generators: Any, shape: Any = None) -> None:
        shape = None if shape is None else as_shape(shape)
        if isinstance(generators, MatrixIdealBase) and shape in (
            None,
            generators.presentation.space.shape,
        ):
            generators = generators.presentation
        elif isinstance(generators, (MatrixIdealBase, MatrixMonomialIdeal)):
            generators, shape = generators.ideal(), shape or as_shape(generators.shape())
        if not isinstance(generators, Presentation):
            generators = Presentation(*read_generators(generators, shape))
        super().__init__(generators)

    def shape(self) -> tuple[Integer, ...]:
        r"""
        Return the shape `(m, n)` of the matrices.

        EXAMPLES::

            sage: MatrixIdeal('z13*z21').shape()
            (2, 3)
        """
        return tuple(map(Integer, self.presentation.space.shape))

    def generic_matrix(self) -> Any:
        r"""
        Return the matrix of variables, which shows where each name was placed.

        EXAMPLES::

            sage: R.<a, b, c, d> = QQ[]
            sage: MatrixIdeal([a*d - b*c], shape=(2, 2)).generic_matrix()
            [a b]
            [c d]
        """
        return self.presentation.space.matrices()[0]

    def transpose(self: _Self) -> _Self:
        r"""
        Return the ideal of the transposed matrices.

        EXAMPLES::

            sage: MatrixIdeal('z13*z21').transpose()
            Ideal (z12*z31) of 3 by 2 matrices
        """
        return type(self)(arithmetic.transpose_of(self.presentation))
