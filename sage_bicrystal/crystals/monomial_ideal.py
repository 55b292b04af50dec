"""Monomial ideals in the coordinate ring of matrices: the Sage interface to the kernel's ``MonomialSet``."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from math import comb
from typing import Any

from sage.rings.ideal import Ideal_generic
from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject

from ..combinatorics.operators import BracketWord, OperatorLike
from ..groups.group import LeviLike
from ..groups.weights import WeightLike
from ..kernel.brackets import completions
from ..kernel.monomials import MonomialSet
from ..presentations.generators import GeneratorPresentation
from ..presentations.macaulay2 import macaulay2_code
from ..reading.matrices import read_exponents, read_matrix
from ..reading.polynomials import is_polynomial, read_generators, read_polynomial
from ..rings.polynomials import Field, terms_of
from ..spaces import orders
from ..spaces.enumeration import listed
from ..spaces.generic import generic
from ..spaces.orders import Order
from ..spaces.quiver import ring_form
from ..spaces.spaces import Form, Space, space_of
from ..spaces.typesetting import monomial_text, polynomial_latex
from ..support import limits
from ..support.arguments import ShapeLike, as_integer, as_list, as_part, as_shape
from ..support.arrays import Flat, in_listing_order
from ..support.display import SHOWN_ITEMS, Typeset, listing
from ..support.report import note, reported
from ..support.storage import stored
from . import definitions
from .closure import Closed, NotClosed
from .models import model_of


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

    def __init__(self, matrices: Any, shape: ShapeLike = None) -> None:
        shape = None if shape is None else as_shape(shape)
        if isinstance(matrices, MatrixMonomialIdeal):
            generic(matrices.space)
            matrices, shape = matrices.exponent_matrices(), shape or matrices.space.shape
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
        self.space: Space = space
        self.monomials = MonomialSet(space.size, entries)
        # For an initial ideal, its term order or a function that computes one.
        self.order: Order | Callable[[], Order] | None = None

    @property
    def known_order(self) -> Order | None:
        """The order under which this arose as an initial ideal."""
        if callable(self.order):
            self.order = self.order()
        return self.order

    def _state(self) -> tuple[Any, ...]:
        space, generators = self.space, tuple(self.monomials.generators())
        return space.form, space.names, space.field, generators, self.known_order

    @staticmethod
    def _restore(
        form: Form, names: Any, field: Field, generators: Any, order: Order | None
    ) -> MatrixMonomialIdeal:
        """Rebuild a saved ideal."""
        return monomial_ideal(
            space_of(form, names, field), MonomialSet(len(names), generators), order
        )

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, MatrixMonomialIdeal) or ring_form(self.space) != ring_form(
            other.space
        ):
            return False
        return self.monomials.generators() == other.monomials.generators()

    def __hash__(self) -> int:
        return hash((ring_form(self.space), tuple(self.monomials.generators())))

    def __contains__(self, matrix: Any) -> bool:
        if is_polynomial(matrix):
            return all(
                entries in self.monomials
                for entries, _ in terms_of(read_polynomial(matrix, self.space)[1])
            )
        return read_exponents(matrix, self.space) in self.monomials

    def _text(self, most: int | None) -> str:
        """Return the printed form, which lists at most ``most`` generators."""
        shown = listing(self.monomials.generators(), partial(monomial_text, space=self.space), most)
        return f"Monomial ideal ({shown or 0}) of {self.space.noun}"

    def _repr_(self) -> str:
        return self._text(SHOWN_ITEMS)

    def __str__(self) -> str:
        return self._text(None)

    def _latex_(self, most: int | None = None) -> str:
        shown = listing(
            self.monomials.generators(),
            lambda g: polynomial_latex([(g, 1)], self.space),
            most,
            True,
        )
        return rf"\langle {shown or 0} \rangle"

    def _screen_latex(self) -> str:
        return self._latex_(SHOWN_ITEMS)

    def _singular_(self, singular: Any = None) -> Any:
        r"""
        Return the ideal in Sage's interface to Singular.

        EXAMPLES::

            sage: singular(matrix_ideals.determinantal(2, 2, 2).initial_ideal())
            z12*z21
        """
        return self.ideal()._singular_() if singular is None else singular(self.ideal())

    def _macaulay2_init_(self, macaulay2: Any = None) -> str:
        r"""
        Return the code that builds the ideal in Macaulay2.

        EXAMPLES::

            sage: MatrixMonomialIdeal([[[0, 2]]])._macaulay2_init_()
            '(R -> ideal matrix(R, {{(1)*R_1^2}}))(QQ[getSymbol "z11", getSymbol "z12"])'
        """
        return macaulay2_code(GeneratorPresentation(self.space, self.gens()))

    def _matrices(self, found: Any) -> list[Any]:
        """Return exponent vectors as Sage matrices, sorted by degree and then in decreasing lexicographic order."""
        return list(map(self.space.exponent_matrix, in_listing_order(found)))

    def shape(self) -> tuple[Integer, ...]:
        r"""
        Return the shape of the matrices.

        EXAMPLES::

            sage: MatrixMonomialIdeal(['z13*z21']).shape()
            (2, 3)
        """
        return tuple(map(Integer, self.space.shape))

    def exponent_matrices(self) -> list[Any]:
        r"""
        Return the minimal generators, as matrices.

        EXAMPLES::

            sage: MatrixMonomialIdeal(['z12^2', 'z11', 'z11*z12']).exponent_matrices()
            [[1 0], [0 2]]
        """
        return self._matrices(self.monomials.generators())

    def gens(self) -> list[Any]:
        r"""
        Return the minimal generators, as monomials.

        EXAMPLES::

            sage: MatrixMonomialIdeal([[[0, 2]], [[1, 0]]]).gens()
            [z11, z12^2]
        """
        return list(map(self.space.monomial, self.monomials.generators()))

    def ideal(self) -> Any:
        r"""
        Return the Sage ideal.

        EXAMPLES::

            sage: MatrixMonomialIdeal([[[0, 2]]]).ideal()
            Ideal (z12^2) of Multivariate Polynomial Ring in z11, z12 over Rational Field
        """
        return self.space.ring.ideal(self.gens() or [0])

    def term_order(self) -> Any:
        r"""
        Return a term order under which this is the initial ideal of the ideal that it came from.

        EXAMPLES::

            sage: I = matrix_ideals.determinantal(2, 3, 2)
            sage: all(I.initial_ideal(J.term_order()) == J for J in I.initial_ideals())
            True
        """
        order = self.known_order
        if order is None:
            raise ValueError("this ideal was not made as an initial ideal, so it has no term order")
        return orders.term_order(order, self.space.size)

    @reported
    def standard_matrices(self, degree: int) -> list[Any]:
        r"""
        Return the matrices of one degree that lie outside the ideal.

        EXAMPLES::

            sage: MatrixMonomialIdeal(['z11*z12']).standard_matrices(2)
            [[2 0], [0 2]]
        """
        degree = as_integer(degree, "degree", 0, limits.CHARACTER_DEGREE)
        matrices = self.space.monomials(self.monomials, degree=degree)
        return self._matrices(listed(matrices, self.space.size, "standard matrices"))

    @reported
    def is_closed(self, levi: LeviLike, certificate: bool = False) -> Any:
        r"""
        Return whether every admissible operator keeps the ideal's matrices in it, in all degrees.

        INPUT:

        - ``levi`` -- a Levi group, or its cuts
        - ``certificate`` -- (default: ``False``) whether to return a certificate too

        OUTPUT: a boolean, or with ``certificate=True`` a pair of that and a certificate. The certificate of a "no"
        shows a violation of the least possible degree.

        EXAMPLES::

            sage: MatrixMonomialIdeal(['z12*z21']).is_closed(LeviDatum.full(2, 2))
            True
            sage: MatrixMonomialIdeal(['z11*z22']).is_closed(LeviDatum.full(2, 2), certificate=True)
            (False,
             Not closed for GL2 x GL2: f_1^row takes [[1, 0], [0, 1]], in the ideal, to [[0, 0], [1, 1]], outside it)
        """
        levi = self.space.group.read(levi)
        note("the least multiples of each generator on which an operator acts, with no test set")
        moves = model_of(self.space).escapes(self.monomials, levi)
        if not certificate:
            return not moves
        generators = tuple(self.monomials.generators())
        if moves:
            return False, NotClosed(generators, levi, moves[0], self.space)
        return True, Closed(generators, levi, self.space)

    @reported
    def closure(self, levi: LeviLike) -> MatrixMonomialIdeal:
        r"""
        Return the least closed monomial ideal that contains this one.

        EXAMPLES::

            sage: MatrixMonomialIdeal(['z13*z21']).closure(([0, 2], [0, 1, 2, 3]))
            Monomial ideal (z13*z21, z11*z13*z22, z12*z21*z23) of 2 by 3 matrices
        """
        levi, model = self.space.group.read(levi), model_of(self.space)
        monomials, most = self.monomials, limits.most_matrices(self.space.size)
        note("adding the images of the least violations until none is left")
        while moves := model.escapes(monomials, levi, most):
            limits.check(len(monomials) + len(moves), most, "the number of generators")
            images = [image for _, _, image in moves]
            monomials = MonomialSet(self.space.size, monomials.generators() + images)
        return monomial_ideal(self.space, monomials)

    @reported
    def test_set(self, op: OperatorLike, minimal: bool = True) -> list[Any]:
        r"""
        Return a test set (Definition 2.12) for an operator.

        INPUT:

        - ``op`` -- a :class:`BicrystalOperator` or a triple such as ``('f', 'row', 1)``; for a quiver, a triple of
          the kind, the vertex and the index
        - ``minimal`` -- (default: ``True``) the least test set, of Theorem 2.16; if false, that of Algorithm 3.5

        EXAMPLES:

        Example 3.8::

            sage: J = MatrixMonomialIdeal(['z13^2', 'z13*z23', 'z23^2'])
            sage: len(J.test_set(('e', 'row', 1))), len(J.test_set(('e', 'row', 1), minimal=False))
            (11, 196)
        """
        model, size = model_of(self.space), self.space.size
        op = model.read_operator(op)
        if not minimal:
            return self._matrices(self._literal_test_set(model.word(op[1:])))
        note("the least multiples of each generator on which the operator acts, pruned")
        lines, most = model.lines(op), limits.most_matrices(size)
        found = completions(self.monomials, lines, most)
        if found is None:
            raise limits.refusal("the number of candidates for the test set", most)
        # Remark 3.9: drop M if another matrix N divides M, and the image of N divides that of M.
        pairs = (entries + (lines.apply(entries) or ()) for entries in set(found))
        return self._matrices(pair[:size] for pair in MonomialSet(2 * size, pairs).generators())

    def _literal_test_set(self, word: BracketWord) -> set[Flat]:
        """Return the test set of Algorithm 3.5. Its size is checked against the limit first."""
        if definitions.has_loop(word):
            raise ValueError(
                "Algorithm 3.5 does not apply at a vertex with a loop, where a variable stands "
                "twice in the bracket word; use minimal=True"
            )
        cells, generators = len(definitions.cells_of(word)), self.monomials.generators()
        added = (definitions.bracket_count(word, g) + 1 for g in generators)
        total = sum(comb(units + cells, cells) for units in added)
        most = limits.most_matrices(self.space.size)
        limits.check(total, most, "the number of matrices that Algorithm 3.5 builds")
        note("Algorithm 3.5, as minimal=False asks")
        return set(definitions.literal_test_set(word, generators))

    def highest_weight_matrices(
        self, lam: WeightLike, mu: WeightLike, levi: LeviLike, part: str = "quotient"
    ) -> Iterator[Any]:
        r"""
        Iterate over the highest-weight matrices of one weight outside the ideal, or for ``part='ideal'`` inside it.

        INPUT:

        - ``lam``, ``mu`` -- the weights of the rows and of the columns, each as a partition for each block
        - ``levi`` -- a :class:`LeviDatum` or a pair of cuts
        - ``part`` -- ``'quotient'`` (the default) or ``'ideal'``

        The ideal need not be closed, so the number of matrices need not be a multiplicity. They come in increasing
        lexicographic order of their entries, read from the last to the first.

        EXAMPLES::

            sage: J = MatrixMonomialIdeal(['z12*z21'])
            sage: list(J.highest_weight_matrices([2, 1], [2, 1], LeviDatum.full(2, 2), part='ideal'))
            [
            [1 1]
            [1 0]
            ]
        """
        levi = generic(self.space).group.read(levi)
        weight, model = levi.flat_weight((lam, mu)), model_of(self.space)
        found = model.highest_weight_monomials(self.monomials, levi, as_part(part), weight=weight)
        return map(self.space.exponent_matrix, found)


def monomial_ideal(
    space: Space, monomials: MonomialSet, order: Order | Callable[[], Order] | None = None
) -> MatrixMonomialIdeal:
    """
    Return a :class:`MatrixMonomialIdeal` in any space, with no conversion or check.

    For an initial ideal, ``order`` is its term order, or a function that computes that order when it is asked for.
    """
    ideal = MatrixMonomialIdeal([], (1, 1))
    ideal.space, ideal.monomials, ideal.order = space, monomials, order
    return ideal
