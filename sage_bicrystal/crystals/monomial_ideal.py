"""Monomial ideals in the coordinate ring of matrices: the kernel's face in Sage."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from math import comb
from typing import Any

from sage.rings.ideal import Ideal_generic
from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject

from ..algebra import orders
from ..algebra.enumeration import all_matrices, highest_weight_matrices, listed
from ..algebra.polynomials import terms_of
from ..algebra.spaces import Space, space_of
from ..algebra.typesetting import monomial_text, polynomial_latex
from ..combinatorics.operators import as_operator
from ..groups.levi import as_levi
from ..groups.weights import read_weight
from ..kernel.brackets import completions
from ..kernel.monomials import MonomialSet
from ..reading.matrices import read_matrix
from ..reading.polynomials import is_polynomial, read_generators, read_polynomial
from ..support import limits
from ..support.arguments import as_integer, as_list, as_part, as_shape
from ..support.arrays import Flat, in_listing_order, to_matrix
from ..support.display import SHOWN_ITEMS, Typeset, listing
from ..support.storage import stored
from . import definitions
from .closure import Closed, NotClosed, escapes


@stored("monomial ideal")
class MatrixMonomialIdeal(Typeset, SageObject):
    r"""
    A monomial ideal, seen as a set of exponent matrices.

    INPUT:

    - ``matrices`` -- a list of generators, as matrices or monomials; or a Sage ideal given by monomials
    - ``shape`` -- (default: read from the generators) the pair `(m, n)`

    Lists of matrices that its methods return go by degree, and then in decreasing lexicographic order.

    EXAMPLES::

        sage: J = MatrixMonomialIdeal([[[0, 1], [1, 0]], [[0, 2], [1, 0]]]); J
        Monomial ideal (z12*z21) of 2 by 2 matrices
        sage: [[5, 1], [2, 0]] in J, 'z11*z22' in J
        (True, False)
    """

    def __init__(self, matrices: Any, shape: Any = None) -> None:
        shape = None if shape is None else as_shape(shape)
        if isinstance(matrices, MatrixMonomialIdeal):
            matrices, shape = matrices.exponent_matrices(), shape or matrices._space.shape
        if isinstance(matrices, Ideal_generic) or is_polynomial(matrices):
            space, monomials = read_generators(matrices, shape)
        else:
            items = as_list(matrices, "matrices", "a list of matrices or monomials", sets=True)
            arrays = [item for item in items if not is_polynomial(item)]
            shape = shape or (read_matrix(arrays[0])[0] if arrays else None)
            space, monomials = read_generators(
                [item for item in items if is_polynomial(item)], shape
            )
            monomials += arrays
        entries = [
            read_matrix(item, space.shape, space)[1]
            for item in monomials
            if not is_polynomial(item) or item
        ]
        self._space = space
        self._monomials = MonomialSet(space.size, entries)
        self._order: Any = None

    @classmethod
    def _of(
        cls,
        space: Space,
        monomials: MonomialSet,
        order: orders.Order | Callable[[], orders.Order] | None = None,
    ) -> MatrixMonomialIdeal:
        """Wrap checked data. ``order`` gives rise to this ideal, or is a function that finds one that does."""
        ideal = cls([], space.shape)
        ideal._space, ideal._monomials, ideal._order = space, monomials, order
        return ideal

    def _known_order(self) -> orders.Order | None:
        if callable(self._order):
            self._order = self._order()
        return self._order

    def _state(self) -> tuple[Any, ...]:
        space = self._space
        return (
            space.shape,
            space.names,
            space.field,
            tuple(self._monomials.generators()),
            self._known_order(),
        )

    @staticmethod
    def _restore(
        shape: Any, names: Any, field: Any, generators: Any, order: Any
    ) -> MatrixMonomialIdeal:
        return MatrixMonomialIdeal._of(
            space_of(shape, names, field), MonomialSet(len(names), generators), order
        )

    def _key(self) -> tuple[Any, ...]:
        return self._space.shape, tuple(self._monomials.generators())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, MatrixMonomialIdeal) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __contains__(self, matrix: Any) -> bool:
        if is_polynomial(matrix):
            return all(
                entries in self._monomials
                for entries, _ in terms_of(read_polynomial(matrix, self._space)[1])
            )
        return read_matrix(matrix, self._space.shape)[1] in self._monomials

    def _text(self, most: int | None) -> str:
        m, n = self._space.shape
        shown = listing(
            self._monomials.generators(), lambda entries: monomial_text(entries, self._space), most
        )
        return f"Monomial ideal ({shown or 0}) of {m} by {n} matrices"

    def _repr_(self) -> str:
        return self._text(SHOWN_ITEMS)

    def __str__(self) -> str:
        return self._text(None)

    def _latex_(self, most: int | None = None) -> str:
        shown = listing(
            self._monomials.generators(),
            lambda g: polynomial_latex([(g, 1)], self._space),
            most,
            True,
        )
        return rf"\langle {shown or 0} \rangle"

    def _screen_latex(self) -> str:
        return self._latex_(SHOWN_ITEMS)

    def _matrices(self, found: Any) -> list[Any]:
        return [to_matrix(entries, self._space.shape) for entries in in_listing_order(found)]

    def shape(self) -> tuple[Integer, ...]:
        r"""
        Return the shape of the matrices.

        EXAMPLES::

            sage: MatrixMonomialIdeal(['z13*z21']).shape()
            (2, 3)
        """
        return tuple(map(Integer, self._space.shape))

    def exponent_matrices(self) -> list[Any]:
        r"""
        Return the minimal generators, as matrices.

        EXAMPLES::

            sage: MatrixMonomialIdeal(['z12^2', 'z11', 'z11*z12']).exponent_matrices()
            [[1 0], [0 2]]
        """
        return self._matrices(self._monomials.generators())

    def gens(self) -> list[Any]:
        r"""
        Return the minimal generators, as monomials.

        EXAMPLES::

            sage: MatrixMonomialIdeal([[[0, 2]], [[1, 0]]]).gens()
            [z11, z12^2]
        """
        return list(map(self._space.monomial, self._monomials.generators()))

    def ideal(self) -> Any:
        r"""
        Return the Sage ideal.

        EXAMPLES::

            sage: MatrixMonomialIdeal([[[0, 2]]]).ideal()
            Ideal (z12^2) of Multivariate Polynomial Ring in z11, z12 over Rational Field
        """
        return self._space.ring.ideal(self.gens() or [0])

    def term_order(self) -> Any:
        r"""
        Return a term order under which this is the initial ideal of the ideal that it came from.

        EXAMPLES::

            sage: I = matrix_ideals.determinantal(2, 3, 2)
            sage: all(I.initial_ideal(J.term_order()) == J for J in I.initial_ideals())
            True
        """
        order = self._known_order()
        if order is None:
            raise ValueError("this ideal was not made as an initial ideal, so it has no term order")
        return orders.term_order(order, self._space.size)

    def standard_matrices(self, degree: int) -> list[Any]:
        r"""
        Return the matrices of one degree that lie outside the ideal.

        EXAMPLES::

            sage: MatrixMonomialIdeal(['z11*z12']).standard_matrices(2)
            [[2 0], [0 2]]
        """
        degree = as_integer(degree, "degree", 0, limits.CHARACTER_DEGREE)
        matrices = all_matrices(self._monomials, self._space.shape, degree=degree)
        return self._matrices(listed(matrices, self._space.size, "standard matrices"))

    def is_closed(self, levi: Any, certificate: bool = False) -> Any:
        r"""
        Return whether every admissible operator keeps the ideal's matrices in it, in all degrees.

        With ``certificate=True``, return the answer and a certificate. A violation has the least degree possible.

        EXAMPLES::

            sage: MatrixMonomialIdeal(['z12*z21']).is_closed(LeviDatum.full(2, 2))
            True
            sage: MatrixMonomialIdeal(['z11*z22']).is_closed(LeviDatum.full(2, 2), certificate=True)
            (False,
             Not closed for GL2 x GL2: f_1^row takes [[1, 0], [0, 1]], in the ideal, to [[0, 0], [1, 1]], outside it)
        """
        levi = as_levi(levi, self._space.shape)
        moves = escapes(self._monomials, levi)
        if not certificate:
            return not moves
        generators = tuple(self._monomials.generators())
        return not moves, NotClosed(generators, levi._cuts, moves[0]) if moves else Closed(
            generators, levi._cuts
        )

    def closure(self, levi: Any) -> MatrixMonomialIdeal:
        r"""
        Return the least closed monomial ideal that contains this one.

        EXAMPLES::

            sage: MatrixMonomialIdeal(['z13*z21']).closure(([0, 2], [0, 1, 2, 3]))
            Monomial ideal (z13*z21, z11*z13*z22, z12*z21*z23) of 2 by 3 matrices
        """
        levi, monomials, size = as_levi(levi, self._space.shape), self._monomials, self._space.size
        while moves := escapes(monomials, levi, limits.most_matrices(size)):
            limits.check(
                len(monomials) + len(moves), limits.most_matrices(size), "the number of generators"
            )
            monomials = MonomialSet(size, monomials.generators() + [image for _, _, image in moves])
        return self._of(self._space, monomials)

    def test_set(self, op: Any, minimal: bool = True) -> list[Any]:
        r"""
        Return a test set (Definition 2.12) for an operator.

        INPUT:

        - ``op`` -- a :class:`BicrystalOperator` or a triple such as ``('f', 'row', 1)``
        - ``minimal`` -- (default: ``True``) the least test set, of Theorem 2.16; if false, that of Algorithm 3.5

        EXAMPLES:

        Example 3.8::

            sage: J = MatrixMonomialIdeal(['z13^2', 'z13*z23', 'z23^2'])
            sage: len(J.test_set(('e', 'row', 1))), len(J.test_set(('e', 'row', 1), minimal=False))
            (11, 196)
        """
        op, shape, size = as_operator(op), self._space.shape, self._space.size
        lines, most = op._lines(shape), limits.most_matrices(size)
        if not minimal:
            cells, generators = (
                definitions.cells_of(op._triple, shape),
                self._monomials.generators(),
            )
            total = sum(
                comb(sum(g[cell] for cell in cells) + 1 + len(cells), len(cells))
                for g in generators
            )
            limits.check(total, most, "the number of matrices that Algorithm 3.5 builds")
            return self._matrices(set(definitions.literal_test_set(op._triple, generators, shape)))
        found = completions(self._monomials, lines, most)
        if found is None:
            raise limits.refusal("the number of candidates for the test set", most)
        # One matrix makes another needless when it divides it, and its image divides the other's image.
        pairs = MonomialSet(
            2 * size, (entries + (lines.apply(entries) or ()) for entries in set(found))
        )
        return self._matrices(pair[:size] for pair in pairs.generators())

    def _highest(self, lam: Any, mu: Any, levi: Any, part: str) -> Iterator[Flat]:
        levi = as_levi(levi, self._space.shape)
        return highest_weight_matrices(
            self._monomials, levi, as_part(part), weight=read_weight(lam, mu, levi)
        )

    def highest_weight_matrices(
        self, lam: Any, mu: Any, levi: Any, part: str = "quotient"
    ) -> Iterator[Any]:
        r"""
        Iterate over the highest-weight matrices of one weight outside the ideal, or for ``part='ideal'`` inside it.

        No closure is assumed, so their number need not be a multiplicity. They come in increasing order of their
        entries read backwards.

        EXAMPLES::

            sage: J = MatrixMonomialIdeal(['z12*z21'])
            sage: list(J.highest_weight_matrices([2, 1], [2, 1], LeviDatum.full(2, 2), part='ideal'))
            [
            [1 1]
            [1 0]
            ]
        """
        return (
            to_matrix(entries, self._space.shape) for entries in self._highest(lam, mu, levi, part)
        )
