"""The commutative algebra of every ideal: its generators, arithmetic and Gröbner bases."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, TypeVar

from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject

from ..crystals.monomial_ideal import MatrixMonomialIdeal, monomial_ideal
from ..decision.fan import walk
from ..decision.stability import symmetry_of
from ..engines import singular
from ..kernel.monomials import MonomialSet
from ..presentations import arithmetic
from ..presentations.generators import GeneratorPresentation
from ..presentations.macaulay2 import macaulay2_code
from ..presentations.presentation import Presentation
from ..reading.layouts import read_placement
from ..reading.names import Placement, doubt_alignment, is_placed_by_indices, positions_of
from ..reading.orders import read_order
from ..reading.polynomials import read_placed, read_polynomial
from ..rings.fields import are_twins, over_twin
from ..rings.polynomials import Polynomial, terms_of
from ..spaces import orders
from ..spaces.generic import generic
from ..spaces.orders import OrderLike
from ..spaces.spaces import Space, space_of
from ..support import limits
from ..support.arguments import (
    GeneratorsLike,
    IntegerLike,
    LayoutLike,
    PolynomialLike,
    ShapeLike,
    as_integer,
    as_list,
    brief,
    is_number,
)
from ..support.arrays import in_listing_order
from ..support.display import SHOWN_ITEMS, Typeset
from ..support.report import reported

_Self = TypeVar("_Self", bound="IdealBase")


class IdealBase(Typeset, SageObject):
    """
    The methods of every ideal that involve no group.

    The attribute ``presentation``, which is not public, holds the generators and all cached results.
    """

    def _state(self) -> tuple[Any, ...]:
        return (self.presentation,)

    def __init__(self, presentation: Presentation) -> None:
        self.presentation = presentation
        presentation.find_symmetry = symmetry_of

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

    @reported
    def __contains__(self, f: PolynomialLike) -> bool:
        space, polynomial = read_polynomial(f, self.presentation.space)
        return self.presentation.moved_to(space).first_outside([polynomial]) is None

    def _aligned(self, other: IdealBase) -> Presentation:
        """
        Return the presentation of ``other``, over this ideal's field if the two fields are copies of each other.

        Variables of the two ideals are matched by position. A warning is given if their names suggest another matching.
        """
        ours, theirs = self.presentation.space, other.presentation.space
        # An ideal of boxes, partitions or an orbit was given by positions, so its names cannot mislead.
        if not (self.presentation.is_structured or other.presentation.is_structured):
            doubt_alignment(ours, theirs)
        if not are_twins(ours.field, theirs.field):
            return other.presentation
        space = space_of(theirs.form, theirs.names, ours.field)
        return GeneratorPresentation(
            space, (space.adopt(over_twin(f, ours.field)) for f in other.gens())
        )

    def _derived(self: _Self, presentation: Presentation) -> _Self:
        """
        Wrap the result of an operation in this ideal's class. It keeps the ring in which the user gave this ideal.
        """
        if presentation.given_ring is None:
            presentation.given_ring = self.presentation.given_ring
        return type(self)(presentation)

    def _singular_(self, singular: Any = None) -> Any:
        r"""
        Return the ideal in Sage's interface to Singular.

        EXAMPLES::

            sage: singular(MatrixIdeal('z11*z22 - z12*z21, z11^2'))
            -z12*z21+z11*z22,
            z11^2
        """
        return self.ideal()._singular_() if singular is None else singular(self.ideal())

    def _macaulay2_init_(self, macaulay2: Any = None) -> str:
        r"""
        Return the code that builds the ideal in Macaulay2, which Sage's interface sends.

        EXAMPLES::

            sage: MatrixIdeal('z11*z12 - 1/2')._macaulay2_init_()
            '(R -> ideal matrix(R, {{(1)*R_0^1*R_1^1+(-1/2)}}))(QQ[getSymbol "z11", getSymbol "z12"])'
        """
        return macaulay2_code(self.presentation)

    @reported
    def __le__(self, other: object) -> bool:
        if not isinstance(other, IdealBase):
            return NotImplemented
        return arithmetic.contains(self._aligned(other), self.presentation)

    @reported
    def __lt__(self, other: object) -> bool:
        if not isinstance(other, IdealBase):
            return NotImplemented
        ours, theirs = self.presentation, self._aligned(other)
        return arithmetic.contains(theirs, ours) and not arithmetic.contains(ours, theirs)

    @reported
    def __eq__(self, other: object) -> bool:
        if not isinstance(other, IdealBase):
            return False
        if self.presentation.space.form != other.presentation.space.form:
            return False
        ours, theirs = self.presentation, self._aligned(other)
        return arithmetic.contains(theirs, ours) and arithmetic.contains(ours, theirs)

    def __hash__(self) -> int:
        # Equal ideals can have different generators, so only the space is hashed.
        return hash(self.presentation.space.form)

    def _combined(self: _Self, other: object, operation: Any) -> _Self:
        """Return the ideal that ``operation`` makes from the presentations of this ideal and ``other``."""
        if not isinstance(other, IdealBase):
            name = type(self).__name__
            raise TypeError(
                f"expected another {name}, got {brief(other)}; convert it with {name}(...)"
            )
        return self._derived(operation(self.presentation, self._aligned(other)))

    @reported
    def __add__(self: _Self, other: object) -> _Self:
        return self._combined(other, arithmetic.sum_of)

    def __radd__(self: _Self, other: object) -> _Self:
        return self if is_number(other) and other == 0 else self + other  # so that sum() works

    @reported
    def __mul__(self: _Self, other: object) -> _Self:
        return self._combined(other, arithmetic.product_of)

    @reported
    def __and__(self: _Self, other: object) -> _Self:
        return self._combined(other, arithmetic.intersection_of)

    @reported
    def __pow__(self: _Self, r: IntegerLike) -> _Self:
        r = as_integer(r, "the power", 0, limits.POLYNOMIAL_DEGREE)
        return self._derived(arithmetic.power_of(self.presentation, r))

    @reported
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

    @reported
    def symbolic_power(self: _Self, r: int) -> _Self:
        r"""
        Return the ideal of the polynomials that vanish to order ``r`` on the variety.

        The ideal must be radical.

        EXAMPLES:

        Example 1.7::

            sage: I = matrix_ideals.determinantal(3, 3, 2)
            sage: det = I.generic_matrix().det()
            sage: det in I.symbolic_power(2), det in I^2
            (True, False)
        """
        r = as_integer(r, "the power", 0, limits.POLYNOMIAL_DEGREE)
        return self._derived(arithmetic.symbolic_power_of(self.presentation, r))

    @reported
    def groebner_basis(self, order: OrderLike = "antidiagonal") -> list[Polynomial]:
        r"""
        Return the reduced Gröbner basis.

        INPUT:

        - ``order`` -- ``'antidiagonal'`` (the default), ``'diagonal'``, a Sage ``TermOrder`` or its name, which
          applies to the variables row after row, a polynomial ring in the same variables, or a matrix of rational
          weights whose ties are broken by degrevlex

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

    @reported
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

    @reported
    def initial_ideals(self) -> Iterator[MatrixMonomialIdeal]:
        r"""
        Iterate lazily over all initial ideals, each with its ``term_order()``.

        Gfan lists the ideals, in a sequence that depends on its version. Gfan is stopped when the iterator is closed
        or deleted.

        EXAMPLES::

            sage: len(list(matrix_ideals.determinantal(2, 3, 2).initial_ideals()))
            6
        """
        return walk(self.presentation)

    @reported
    def fake_initial_ideal(
        self, elements: GeneratorsLike, order: OrderLike = "antidiagonal"
    ) -> MatrixMonomialIdeal:
        r"""
        Return the ideal of the leading terms of some elements of this ideal, as in Problem 5.11.

        INPUT:

        - ``elements`` -- a list of polynomials that lie in the ideal
        - ``order`` -- (default: ``'antidiagonal'``) a term order, as for :meth:`groebner_basis`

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


class OneMatrixIdeal(IdealBase):
    """The methods of an ideal whose variables fill one matrix: a generic, symmetric or skew-symmetric one."""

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


def _new_placement(space: Space, stated: Placement) -> Placement:
    """
    Return the placement for an existing ideal that is given a new shape, layout or origin.

    The shape defaults to the old shape.
    """
    if stated.layout is None and positions_of(space.names) and not is_placed_by_indices(space):
        raise ValueError(
            "the variables of this ideal do not stand where their indices say, so a new shape or origin is "
            "ambiguous; pass the new matrix of names as layout"
        )
    return stated._replace(shape=stated.shape or space.shape)


class MatrixIdealBase(OneMatrixIdeal):
    """The constructor and the transpose of an ideal of generic matrices."""

    def __init__(
        self,
        generators: GeneratorsLike,
        shape: ShapeLike = None,
        *,
        layout: LayoutLike = None,
        origin: int | None = None,
    ) -> None:
        r"""
        Read the generators, and place their variables.

        INPUT:

        - ``layout`` -- (optional) ``'rows'`` or ``'columns'``, to fill the matrix with the variables in that direction
          whatever their indices; or the matrix of the variables or of their names. By default, a variable with two
          indices stands at that position, and other variables fill the matrix row after row.
        - ``origin`` -- (default: 0 if some index is 0, and else 1) the index of the first row and column

        EXAMPLES::

            sage: MatrixIdeal('a*d - b*c', (2, 3), layout='columns').generic_matrix()
            [a c e]
            [b d f]
            sage: MatrixIdeal('z11', origin=0).shape()
            (2, 2)
        """
        stated = read_placement(shape, layout, origin)
        if isinstance(generators, MatrixMonomialIdeal):
            generators = GeneratorPresentation(generic(generators.space), generators.gens())
        elif isinstance(generators, MatrixIdealBase):
            generators = generators.presentation
        if isinstance(generators, Presentation):
            if stated in (Placement(), Placement(generators.space.shape)):
                super().__init__(generators)
                return
            stated = _new_placement(generators.space, stated)
            generators = generators.space.ring.ideal(list(generators.generators) or [0])
        space, found, ring = read_placed(generators, stated)
        super().__init__(GeneratorPresentation(space, found))
        self.presentation.given_ring = ring

    @reported
    def transpose(self: _Self) -> _Self:
        r"""
        Return the ideal of the transposed matrices.

        EXAMPLES::

            sage: MatrixIdeal('z13*z21').transpose()
            Ideal (z12*z31) of 3 by 2 matrices
        """
        return type(self)(arithmetic.transpose_of(self.presentation))
