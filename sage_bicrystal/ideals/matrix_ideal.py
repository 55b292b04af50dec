"""The class of ideals in the coordinate ring of generic matrices."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage.rings.integer import Integer

from ..characters import rules
from ..combinatorics.rsk import pair_of, to_tableau
from ..decision import determinantal
from ..decision.hypotheses import acting_levi
from ..decision.krs import krs_failure
from ..groups.group import LeviLike
from ..groups.weights import WeightLike, partition_of
from ..presentations.recognition import partitions_of
from ..presentations.submatrices import read_lines
from ..spaces.orders import OrderLike
from ..support import limits
from ..support.answers import TrueThroughDegree
from ..support.arguments import GeneratorsLike, IndicesLike, as_integer
from ..support.arrays import to_matrix
from ..support.report import reported
from ..support.storage import stored
from .base import MatrixIdealBase
from .closed_forms import TwoSidedClosedForms
from .crystalline import Crystalline
from .invariants import MatrixInvariants


@stored("ideal")
class MatrixIdeal(MatrixIdealBase, Crystalline, MatrixInvariants, TwoSidedClosedForms):
    r"""
    An ideal in the coordinate ring of `m` by `n` matrices.

    INPUT:

    - ``generators`` -- polynomials, text, a Sage ideal, or the ``pathlib.Path`` of a text file, over ``QQ``, ``ZZ``
      or a number field
    - ``shape`` -- (default: read from the variables) the pair `(m, n)`
    - ``layout``, ``origin`` -- (optional, by keyword) how the variables fill the matrix, and whether indices start at 0

    Positions are read from names with two indices, such as ``z12`` or ``x_1_2``, which count from 0 if any index is 0.
    Other names need ``shape``, and fill the matrix row after row. Ideals support ``in``, ``+``, ``*``, ``^``, ``&``
    (intersection), ``<=`` and ``==``. In every method, ``levi=None`` means the largest Levi group that acts.

    EXAMPLES:

    Example 1.5::

        sage: Z = generic_matrix(4, 4)
        sage: I = MatrixIdeal([Z[0, 0], Z[:3, :3].det(), Z[1:, 1:].det(), Z[3, 3]])
        sage: I.levi_datum()
        (GL1 x GL2 x GL1) x (GL1 x GL2 x GL1)
        sage: I.is_bicrystalline()
        True

    Text from Macaulay2, Singular or a paper is parsed, never evaluated::

        sage: MatrixIdeal('ideal(z_(1,1)*z_(2,2) - z_(1,2)*z_(2,1))') == MatrixIdeal('z_{11}z_{22} - z_{12}z_{21}')
        True
    """

    @reported
    def is_bicrystalline(
        self,
        levi: LeviLike = None,
        order: OrderLike = None,
        certificate: bool = False,
        algorithm: str | None = None,
    ) -> Any:
        r"""
        Return whether the ideal is stable and has an initial ideal that the admissible operators preserve.

        INPUT:

        - ``levi`` -- (default: the largest that acts) a :class:`LeviDatum` or a pair of cuts
        - ``order`` -- (default: any order) a term order, as for :meth:`groebner_basis`
        - ``certificate`` -- (default: ``False``) whether to return a pair of the answer and its proof
        - ``algorithm`` -- (default: the classification of isotypic ideals if it applies, else ``'search'``) one of

          - ``'search'``: each order that fails excludes a cone of orders, and a solver proposes the next order
          - ``'windows'``: first test the ideal's restriction to every submatrix, so that the proof of a "no" lies in
            a smallest submatrix
          - ``'gfan'``: test every initial ideal in the Gröbner fan, as in Theorem 3.1

          When ``order`` is given there is no order to look for, so ``'search'`` and ``'gfan'`` cause a warning.

        OUTPUT: a boolean, or a pair of a boolean and a certificate, which has a method ``verify()``

        EXAMPLES:

        Example 2.10::

            sage: I = matrix_ideals.isotypic(2, 2, [2])
            sage: I.is_bicrystalline(order='antidiagonal'), I.is_bicrystalline()
            (False, True)

        Example 2.9::

            sage: answer, proof = matrix_ideals.richardson('2143', '3412').is_bicrystalline(certificate=True)
            sage: answer, proof.verify()
            (False, True)
        """
        return self._decide(levi, order, certificate, algorithm)

    @reported
    def bicrystalline_order(self, levi: LeviLike = None) -> Any:
        r"""
        Return a Sage term order under which the ideal is bicrystalline, or ``None``.

        Degrevlex, the antidiagonal order and the diagonal order are tried first, in this sequence.

        EXAMPLES::

            sage: matrix_ideals.isotypic(2, 2, [2]).bicrystalline_order()
            Lexicographic term order
            sage: MatrixIdeal('z11*z23 - z13*z21').bicrystalline_order() is None
            True
        """
        return self._closed_term_order(levi)

    @reported
    def multiplicity(
        self,
        lam: WeightLike,
        mu: WeightLike,
        levi: LeviLike = None,
        part: str = "quotient",
        order: OrderLike = None,
        algorithm: str | None = None,
    ) -> Integer:
        r"""
        Return how often an irreducible representation occurs in the quotient, or in the ideal.

        INPUT:

        - ``lam`` -- the highest weight on the rows: a list with a partition for each block of rows, in which an
          integer stands for a partition with one part. One partition is enough if there is one block. A flat weight,
          which lists an integer for each row, is also accepted.
        - ``mu`` -- the highest weight on the columns, in the same forms
        - ``levi``, ``part``, ``order``, ``algorithm`` -- as for :meth:`character`

        EXAMPLES:

        Example 5.13, with the determinant::

            sage: Z = generic_matrix(4, 4)
            sage: MatrixIdeal([Z[0, 0], Z.det()]).multiplicity([1, [2, 1]], [1, [2, 1]])
            2

        A Littlewood-Richardson coefficient (Example 4.20)::

            sage: matrix_ideals.zero(4, 3).multiplicity([[2, 1], [2, 1]], [3, 2, 1], ([0, 2, 4], [0, 3]))
            2
        """
        return self._multiplicity((lam, mu), levi, part, order, algorithm)

    @reported
    def highest_weight_matrices(
        self,
        lam: WeightLike,
        mu: WeightLike,
        levi: LeviLike = None,
        part: str = "quotient",
        order: OrderLike = None,
    ) -> Iterator[Any]:
        r"""
        Iterate lazily over the highest-weight monomials of one weight, which Theorem 5.4 counts.

        INPUT:

        - ``lam``, ``mu``, ``levi``, ``part`` -- as for :meth:`multiplicity`
        - ``order`` -- (default: :meth:`bicrystalline_order`) a term order under which the ideal is bicrystalline

        OUTPUT: exponent matrices, sorted lexicographically by their entries from the last to the first

        EXAMPLES::

            sage: I = matrix_ideals.determinantal(2, 2, 2)
            sage: list(I.highest_weight_matrices([2, 1], [2, 1], part='ideal'))
            [
            [1 1]
            [1 0]
            ]
        """
        found = self._highest((lam, mu), levi, part, order)
        return map(self.presentation.space.exponent_matrix, found)

    @reported
    def lr_tableau_pairs(
        self,
        lam: WeightLike,
        mu: WeightLike,
        levi: LeviLike = None,
        part: str = "quotient",
        order: OrderLike = None,
    ) -> Iterator[tuple[Any, Any]]:
        r"""
        Iterate over the images of :meth:`highest_weight_matrices` under RSK.

        EXAMPLES::

            sage: Z = generic_matrix(4, 4)
            sage: list(MatrixIdeal([Z[0, 0], Z.det()]).lr_tableau_pairs([1, [2, 1]], [1, [2, 1]]))
            [([[1, 2], [2], [3]], [[1, 2], [2], [3]]), ([[1, 2], [2, 3]], [[1, 2], [2, 3]])]
        """
        shape = self.presentation.space.shape
        pairs = (pair_of(M, shape) for M in self._highest((lam, mu), levi, part, order))
        return ((to_tableau(P), to_tableau(Q)) for P, Q in pairs)

    @reported
    def restriction(self, rows: IndicesLike, cols: IndicesLike) -> MatrixIdeal:
        r"""
        Return the intersection of the ideal with the ring of a submatrix, as an ideal of matrices of that shape.

        INPUT:

        - ``rows``, ``cols`` -- increasing lists of indices, counted from 1

        Variables with indices are renumbered to fit the submatrix. Where the torus acts, this needs no elimination.

        EXAMPLES::

            sage: MatrixIdeal('z11, z22*z34 - z24*z32').restriction([2, 3], [2, 4])
            Ideal (-z12*z21 + z11*z22) of 2 by 2 matrices
            sage: matrix_ideals.determinantal_power(20, 20, 2, 3).restriction([1, 20], [5, 6]).gens()
            [-z12^3*z21^3 + 3*z11*z12^2*z21^2*z22 - 3*z11^2*z12*z21*z22^2 + z11^3*z22^3]
        """
        m, n = self.presentation.space.shape
        lines = read_lines(rows, "rows", m), read_lines(cols, "cols", n)
        return MatrixIdeal(self.presentation.restriction(*lines))

    @reported
    def partitions(self) -> list[Any]:
        r"""
        Return the least shapes, under inclusion, in an ideal on which all of `GL_m \times GL_n` acts.

        The ideal is the sum of `I_\lambda` over these, which are listed by size and then in decreasing order.

        EXAMPLES:

        Example 1.7::

            sage: matrix_ideals.determinantal_power(3, 3, 2, 2).partitions()
            [[2, 2], [2, 1, 1]]
            sage: matrix_ideals.determinantal_symbolic_power(3, 3, 2, 2).partitions()
            [[1, 1, 1], [2, 2]]
            sage: MatrixIdeal('z11^2, z11*z12, z12^2').partitions()
            [[2]]
        """
        ideal = self.presentation
        acting_levi(ideal, ideal.space.group)
        return list(map(partition_of, partitions_of(ideal).least))

    @reported
    def is_groebner_determinantal(self) -> bool:
        r"""
        Return whether minors of contiguous submatrices are an antidiagonal Gröbner basis of the ideal (Definition 6.1).

        EXAMPLES::

            sage: matrix_ideals.contiguous(6, 6, [((3, 4), (3, 4), 2), ((2, 5), (2, 5), 4)]).is_groebner_determinantal()
            False
        """
        return determinantal.conditions(self.presentation, determinantal.any_box) is not None

    @reported
    def is_knutson_determinantal(self) -> bool:
        r"""
        Return whether minors of the four types of submatrices in Definition 7.1 generate the ideal.

        EXAMPLES::

            sage: [MatrixIdeal(text, (3, 3)).is_knutson_determinantal() for text in ('z11, z33', 'z22')]
            [True, False]
        """
        return determinantal.conditions(self.presentation, determinantal.knutson_boxes) is not None

    @reported
    def rank_conditions(self) -> list[Any]:
        r"""
        Return rank conditions on contiguous submatrices, whose minors are a Gröbner basis of the ideal.

        OUTPUT: a list of triples ``((a, a2), (b, b2), d)``, as ``matrix_ideals.contiguous`` takes them

        EXAMPLES::

            sage: matrix_ideals.schubert([2, 1, 4, 3]).rank_conditions()
            [((1, 1), (1, 1), 1), ((1, 3), (1, 3), 3)]
        """
        for kind in (determinantal.knutson_boxes, determinantal.any_box):
            if (boxes := determinantal.conditions(self.presentation, kind)) is not None:
                return sorted(box.as_written() for box in boxes)
        raise ValueError(
            "the ideal is not Gröbner-determinantal, so no rank conditions give its Gröbner basis"
        )

    @reported
    def is_in_krs(self, max_degree: int, certificate: bool = False) -> Any:
        r"""
        Test whether the ideal is in-KRS in the degrees up to ``max_degree``.

        An ideal is in-KRS if it has a basis of standard bitableaux, and RSK takes this basis to the monomials of the
        antidiagonal initial ideal.

        OUTPUT: ``False``, or a true value that prints the degree. With ``certificate=True``, the output is a pair. The
        certificate of a "no" is an exponent matrix in the initial ideal whose bitableau is not in the ideal.

        EXAMPLES::

            sage: matrix_ideals.shape_ideal(3, 3, [2, 1]).is_in_krs(4)
            True through degree 4
            sage: matrix_ideals.isotypic(2, 2, [2]).is_in_krs(4, certificate=True)
            (
                   [0 1]
            False, [1 0]
            )
        """
        max_degree = as_integer(max_degree, "max_degree", 0, limits.CHARACTER_DEGREE)
        acting_levi(self.presentation, self.presentation.space.torus)
        failure = krs_failure(self.presentation, max_degree)
        answer = TrueThroughDegree(max_degree) if failure is None else False
        if not certificate:
            return answer
        if failure is None:
            return answer, None
        return answer, to_matrix(failure, self.presentation.space.shape)

    @reported
    def fake_multiplicity(
        self,
        elements: GeneratorsLike,
        lam: WeightLike,
        mu: WeightLike,
        levi: LeviLike = None,
        order: OrderLike = "antidiagonal",
    ) -> tuple[Integer, Integer]:
        r"""
        Return the count that a closed :meth:`fake_initial_ideal` gives, and the true multiplicity in the ideal.

        The count is the number of highest-weight monomials of weight ``lam``, ``mu`` in the fake initial ideal.
        Problem 5.11 asks whether the count can exceed the multiplicity.

        EXAMPLES::

            sage: I = matrix_ideals.determinantal(2, 3, 2)
            sage: I.fake_multiplicity(I.gens()[:1], [2, 1], [1, 1, 1], levi=([0, 2], [0, 1, 2, 3]))
            (1, 2)
        """
        levi, fake = acting_levi(self.presentation, levi), self.fake_initial_ideal(elements, order)
        if not fake.is_closed(levi):
            witness = fake.is_closed(levi, certificate=True)[1]
            raise ValueError(
                f"Problem 5.11 needs a closed fake initial ideal ({witness!r}); add more elements"
            )
        count = rules.multiplicity(
            rules.BallotRule(fake.space, fake.monomials, levi), levi.flat_weight((lam, mu)), "ideal"
        )
        return Integer(count), self.multiplicity(lam, mu, levi, "ideal")
