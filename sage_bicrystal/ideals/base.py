"""The commutative algebra of :class:`MatrixIdeal`: its generators, arithmetic and Gröbner bases."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, TypeVar

from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject

from ..algebra import arithmetic, orders, singular
from ..algebra.polynomials import Polynomial, terms_of
from ..algebra.presentation import Presentation
from ..algebra.typesetting import polynomial_latex
from ..crystals.monomial_ideal import MatrixMonomialIdeal
from ..decision.fan import walk
from ..kernel.monomials import MonomialSet
from ..reading.orders import read_order
from ..reading.polynomials import read_generators, read_polynomial
from ..support import limits
from ..support.arguments import as_integer, as_list, as_shape, brief, is_number
from ..support.arrays import in_listing_order
from ..support.display import SHOWN_ITEMS, Typeset, listing

_Self = TypeVar("_Self", bound="IdealBase")
_SHOWN_TERMS = 8


class IdealBase(Typeset, SageObject):
    """The methods of :class:`MatrixIdeal` that need no group."""

    def __init__(self, generators: Any, shape: Any = None) -> None:
        shape = None if shape is None else as_shape(shape)
        if isinstance(generators, IdealBase) and shape in (None, generators._ideal.shape):
            generators = generators._ideal
        elif isinstance(generators, (IdealBase, MatrixMonomialIdeal)):
            generators, shape = generators.ideal(), shape or as_shape(generators.shape())
        if not isinstance(generators, Presentation):
            generators = Presentation(*read_generators(generators, shape))
        self._ideal: Presentation = generators

    def _state(self) -> tuple[Any, ...]:
        return (self._ideal,)

    def _described(self, most: int | None, tex: bool) -> str:
        boxes, space = self._ideal.boxes, self._ideal.space

        def minors(box: Any) -> str:
            (a, a2), (b, b2), d = box.as_written()
            if tex:
                return rf"{d}\text{{-minors of }} Z_{{[{a},{a2}] \times [{b},{b2}]}}"
            return f"{d}-minors of [{a},{a2}]x[{b},{b2}]"

        def polynomial(f: Polynomial) -> str:
            terms = terms_of(f)
            shown = terms[: most and _SHOWN_TERMS]
            text = polynomial_latex(shown, space) if tex else str(space.ring(dict(shown)))
            return text if len(shown) == len(terms) else text + (r" + \cdots" if tex else " + ...")

        if boxes is not None:
            return listing(boxes, minors, most, tex) or "0"
        return listing(self._ideal.generators, polynomial, most, tex) or "0"

    def _repr_(self, most: int | None = SHOWN_ITEMS) -> str:
        return "Ideal ({}) of {} by {} matrices".format(
            self._described(most, False), *self._ideal.shape
        )

    def __str__(self) -> str:
        return self._repr_(None)

    def _latex_(self, most: int | None = None) -> str:
        m, n = self._ideal.shape
        return rf"\langle {self._described(most, True)} \rangle \subseteq \mathbb{{C}}[\mathsf{{Mat}}_{{{m},{n}}}]"

    def _screen_latex(self) -> str:
        return self._latex_(SHOWN_ITEMS)

    def __contains__(self, f: Any) -> bool:
        space, polynomial = read_polynomial(f, self._ideal.space)
        return self._ideal.moved_to(space).first_outside([polynomial]) is None

    def __le__(self, other: Any) -> bool:
        return (
            arithmetic.contains(other._ideal, self._ideal)
            if isinstance(other, IdealBase)
            else NotImplemented
        )

    def __lt__(self, other: Any) -> bool:
        return self <= other and not other <= self

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, IdealBase)
            and self.shape() == other.shape()
            and self <= other
            and other <= self
        )

    def __hash__(self) -> int:
        return hash(self._ideal.shape)

    def _combined(self: _Self, other: Any, operation: Any) -> _Self:
        if not isinstance(other, IdealBase):
            raise TypeError(
                f"expected another MatrixIdeal, got {brief(other)}; convert it with MatrixIdeal(...)"
            )
        return type(self)(operation(self._ideal, other._ideal))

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
                self._ideal, as_integer(r, "the power", 0, limits.POLYNOMIAL_DEGREE)
            )
        )

    def shape(self) -> tuple[Integer, ...]:
        r"""
        Return the shape `(m, n)` of the matrices.

        EXAMPLES::

            sage: MatrixIdeal('z13*z21').shape()
            (2, 3)
        """
        return tuple(map(Integer, self._ideal.shape))

    def generic_matrix(self) -> Any:
        r"""
        Return the matrix of variables, which shows where each name was placed.

        EXAMPLES::

            sage: R.<a, b, c, d> = QQ[]
            sage: MatrixIdeal([a*d - b*c], shape=(2, 2)).generic_matrix()
            [a b]
            [c d]
        """
        return self._ideal.space.matrix()

    def gens(self) -> list[Polynomial]:
        r"""
        Return the non-zero generators, in the ring of :meth:`generic_matrix`.

        EXAMPLES::

            sage: matrix_ideals.schubert([2, 3, 1]).gens()
            [z11, z21]
        """
        return list(self._ideal.generators)

    def ideal(self) -> Any:
        r"""
        Return the Sage ideal.

        EXAMPLES::

            sage: MatrixIdeal('z11*z12').ideal()
            Ideal (z11*z12) of Multivariate Polynomial Ring in z11, z12 over Rational Field
        """
        return self._ideal.space.ring.ideal(self.gens() or [0])

    def transpose(self: _Self) -> _Self:
        r"""
        Return the ideal of the transposed matrices.

        EXAMPLES::

            sage: MatrixIdeal('z13*z21').transpose()
            Ideal (z12*z31) of 3 by 2 matrices
        """
        return type(self)(arithmetic.transpose_of(self._ideal))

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
        return type(self)(arithmetic.symbolic_power_of(self._ideal, r))

    def groebner_basis(self, order: Any = "antidiagonal") -> list[Polynomial]:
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
            for f in self._ideal.basis(read_order(order, self._ideal))
        }
        return [basis[entries] for entries in in_listing_order(basis)]

    def initial_ideal(self, order: Any = "antidiagonal") -> MatrixMonomialIdeal:
        r"""
        Return the initial ideal, under an ``order`` as for :meth:`groebner_basis`.

        EXAMPLES::

            sage: matrix_ideals.determinantal(2, 3, 2).initial_ideal('diagonal')
            Monomial ideal (z11*z22, z11*z23, z12*z23) of 2 by 3 matrices
        """
        order = read_order(order, self._ideal)
        return MatrixMonomialIdeal._of(
            self._ideal.space, self._ideal.leading_monomials(order), order
        )

    def initial_ideals(self) -> Iterator[MatrixMonomialIdeal]:
        r"""
        Iterate lazily over all initial ideals, each with its ``term_order()``.

        Their order depends on the version of Gfan, which stops when the iterator is closed or dropped.

        EXAMPLES::

            sage: len(list(matrix_ideals.determinantal(2, 3, 2).initial_ideals()))
            6
        """
        return walk(self._ideal)

    def fake_initial_ideal(self, elements: Any, order: Any = "antidiagonal") -> MatrixMonomialIdeal:
        r"""
        Return the ideal of the leading terms of some ``elements`` of this ideal, as in Problem 5.11.

        EXAMPLES::

            sage: I = matrix_ideals.determinantal(2, 3, 2)
            sage: I.fake_initial_ideal(I.gens()[:1])
            Monomial ideal (z12*z21) of 2 by 3 matrices
        """
        order, leading = read_order(order, self._ideal), []
        for element in as_list(elements, "elements", "a list of polynomials", sets=True):
            if element not in self:
                raise ValueError(
                    f"the elements must lie in the ideal, but {brief(element)} does not"
                )
            exponents = [
                entries for entries, _ in terms_of(read_polynomial(element, self._ideal.space)[1])
            ]
            leading += sorted(exponents, key=lambda entries: orders.sort_key(order, entries))[-1:]
        return MatrixMonomialIdeal._of(
            self._ideal.space, MonomialSet(self._ideal.space.size, leading)
        )

    def test_set(self, op: Any, order: Any = "antidiagonal", minimal: bool = True) -> list[Any]:
        r"""
        Return the least test set of an initial ideal for ``op``, or with ``minimal=False`` that of Algorithm 3.5.

        EXAMPLES:

        Example 2.14::

            sage: matrix_ideals.determinantal(2, 2, 2).test_set(('f', 'row', 1))
            [
            [1 1]  [0 2]
            [1 0], [1 0]
            ]
        """
        return self.initial_ideal(order).test_set(op, minimal)
