"""Ideals in the coordinate ring of matrices: the front that users call."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage.rings.integer import Integer

from ..algebra import orders
from ..algebra.enumeration import highest_weight_matrices
from ..characters import rules
from ..characters.cross_check import CrossCheck, cross_check, crystal_of
from ..characters.freeness import repeated_weight
from ..characters.k_polynomial import k_polynomial
from ..combinatorics.rsk import pair_of, to_tableau
from ..decision import determinantal, stability
from ..decision.certificates import Bicrystalline, NotForThisOrder, instability
from ..decision.fan import decide_by_walk
from ..decision.hypotheses import acting_levi, closed_order, levi_for
from ..decision.krs import krs_failure
from ..decision.search import failures, search
from ..decision.violations import NotForAnyOrder
from ..groups.characters import Character, CharacterModule
from ..groups.levi import LeviDatum
from ..groups.weights import read_weight
from ..reading.orders import read_order
from ..support import limits
from ..support.answers import TrueThroughDegree
from ..support.arguments import as_choice, as_integer, as_part
from ..support.arrays import Flat, to_matrix
from ..support.storage import stored
from .base import IdealBase

_WITHOUT_AN_ORDER = "use character() and multiplicity(), which need no such order"


@stored("ideal")
class MatrixIdeal(IdealBase):
    r"""
    An ideal in the coordinate ring of `m` by `n` matrices.

    INPUT:

    - ``generators`` -- polynomials, strings, or a Sage ideal, over ``QQ``, ``ZZ`` or a number field
    - ``shape`` -- (default: read from the variables) the pair `(m, n)`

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

    def is_stable(self, levi: Any, certificate: bool = False) -> Any:
        r"""
        Return whether a Levi group preserves the ideal. A certificate, if asked for, is ``None`` when it does.

        EXAMPLES::

            sage: I = MatrixIdeal('z11, z12', (2, 2))
            sage: I.is_stable(([0, 1, 2], [0, 2]))
            True
            sage: I.is_stable(LeviDatum.full(2, 2), certificate=True)
            (False, Not stable under GL2 x GL2: adding row 2 to row 1 takes z11 out of the ideal)
        """
        levi = levi_for(self._ideal, levi)
        stable = stability.is_stable(self._ideal, levi)
        return (
            (stable, None if stable else instability(self._ideal, levi)) if certificate else stable
        )

    def levi_datum(self) -> LeviDatum:
        r"""
        Return the largest Levi group that acts. It is an error if not even the torus does.

        EXAMPLES::

            sage: matrix_ideals.schubert([1, 3, 2]).levi_datum()
            (GL2 x GL1) x (GL2 x GL1)
        """
        return acting_levi(self._ideal, None)

    def is_bicrystalline(
        self,
        levi: Any = None,
        order: Any = None,
        certificate: bool = False,
        algorithm: str | None = None,
    ) -> Any:
        r"""
        Return whether the ideal is stable and has an initial ideal that the admissible operators preserve.

        INPUT:

        - ``levi`` -- (default: the largest that acts) a :class:`LeviDatum` or a pair of cuts
        - ``order`` -- (default: any order) a term order, as for :meth:`groebner_basis`
        - ``certificate`` -- (default: ``False``) whether to return a pair of the answer and its proof
        - ``algorithm`` -- how to look for an order: ``'search'`` (the default) learns from each failure, and ``'gfan'``
          walks the Gröbner fan, as in Theorem 3.1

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
        ideal = self._ideal
        decide = (
            decide_by_walk
            if as_choice(algorithm, "algorithm", (None, "search", "gfan")) == "gfan"
            else search
        )
        given = None if order is None else read_order(order, ideal)
        if given is not None and not ideal.is_knutson and ideal.is_homogeneous():
            ideal.basis(given)  # the test of stability can use it, and so needs no second basis
        levi = levi_for(ideal, levi)
        if not stability.is_stable(ideal, levi):
            return (False, instability(ideal, levi)) if certificate else False
        found = decide(ideal, levi) if given is None else given
        if isinstance(found, NotForAnyOrder):
            return (False, found) if certificate else False
        moves = failures(ideal, levi, found)
        if not certificate:
            return not moves
        if moves:
            return False, NotForThisOrder(ideal, levi._cuts, found, moves[0])
        return True, Bicrystalline(
            ideal, levi._cuts, found, tuple(ideal.leading_monomials(found).generators())
        )

    def bicrystalline_order(self, levi: Any = None) -> Any:
        r"""
        Return a Sage term order under which the ideal is bicrystalline, or ``None``.

        It is the first that works of degrevlex, the antidiagonal order and the diagonal order, if one does.

        EXAMPLES::

            sage: matrix_ideals.isotypic(2, 2, [2]).bicrystalline_order()
            Lexicographic term order
            sage: MatrixIdeal('z11*z23 - z13*z21').bicrystalline_order() is None
            True
        """
        levi = levi_for(self._ideal, levi)
        if not stability.is_stable(self._ideal, levi) or isinstance(
            found := search(self._ideal, levi), NotForAnyOrder
        ):
            return None
        return orders.term_order(found, self._ideal.space.size)

    def crystal(
        self, degree: int, levi: Any = None, order: Any = None, part: str = "quotient"
    ) -> Any:
        r"""
        Return the classical crystal of the standard matrices of one degree, or for ``part='ideal'`` of the others.

        The order must be bicrystalline, and defaults to :meth:`bicrystalline_order`. The crystal has the methods of
        :class:`MatrixBicrystal`.

        EXAMPLES::

            sage: B = matrix_ideals.determinantal(2, 2, 2).crystal(2); B
            Bicrystal of standard matrices of degree 2 for GL2 x GL2
            sage: B.cardinality(), B.highest_weight_vectors()
            (9, ([[2, 0], [0, 0]],))
        """
        degree, part = as_integer(degree, "degree", 0, limits.CHARACTER_DEGREE), as_part(part)
        levi = acting_levi(self._ideal, levi)
        order = closed_order(self._ideal, levi, order, "a crystal", _WITHOUT_AN_ORDER)
        return crystal_of(self._ideal, levi, order, degree, part)

    def multiplicity(
        self,
        lam: Any,
        mu: Any,
        levi: Any = None,
        part: str = "quotient",
        order: Any = None,
        algorithm: str | None = None,
    ) -> Integer:
        r"""
        Return how often an irreducible representation occurs in the quotient, or in the ideal.

        INPUT:

        - ``lam``, ``mu`` -- a partition for each block of rows, and of columns, with an integer for a one-row
          partition; or a flat weight; or a bare partition where there is one block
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
        levi, part = acting_levi(self._ideal, levi), as_part(part)
        weight = read_weight(lam, mu, levi)
        return Integer(
            rules.multiplicity(rules.rule_for(self._ideal, levi, order, algorithm), weight, part)
        )

    def _highest(self, lam: Any, mu: Any, levi: Any, part: str, order: Any) -> Iterator[Flat]:
        levi, part = acting_levi(self._ideal, levi), as_part(part)
        weight = read_weight(lam, mu, levi)
        order = closed_order(self._ideal, levi, order, "Theorem 5.4", _WITHOUT_AN_ORDER)
        return highest_weight_matrices(
            self._ideal.leading_monomials(order), levi, part, weight=weight
        )

    def highest_weight_matrices(
        self, lam: Any, mu: Any, levi: Any = None, part: str = "quotient", order: Any = None
    ) -> Iterator[Any]:
        r"""
        Iterate lazily over the matrices that Theorem 5.4 counts, in increasing order of their entries read backwards.

        The order must be bicrystalline, and defaults to :meth:`bicrystalline_order`.

        EXAMPLES::

            sage: I = matrix_ideals.determinantal(2, 2, 2)
            sage: list(I.highest_weight_matrices([2, 1], [2, 1], part='ideal'))
            [
            [1 1]
            [1 0]
            ]
        """
        return (
            to_matrix(entries, self._ideal.shape)
            for entries in self._highest(lam, mu, levi, part, order)
        )

    def lr_tableau_pairs(
        self, lam: Any, mu: Any, levi: Any = None, part: str = "quotient", order: Any = None
    ) -> Iterator[tuple[Any, Any]]:
        r"""
        Iterate over the images of :meth:`highest_weight_matrices` under RSK.

        EXAMPLES::

            sage: Z = generic_matrix(4, 4)
            sage: list(MatrixIdeal([Z[0, 0], Z.det()]).lr_tableau_pairs([1, [2, 1]], [1, [2, 1]]))
            [([[1, 2], [2], [3]], [[1, 2], [2], [3]]), ([[1, 2], [2, 3]], [[1, 2], [2, 3]])]
        """
        pairs = (
            pair_of(entries, self._ideal.shape)
            for entries in self._highest(lam, mu, levi, part, order)
        )
        return ((to_tableau(P), to_tableau(Q)) for P, Q in pairs)

    def character(
        self,
        max_degree: int,
        levi: Any = None,
        part: str = "quotient",
        order: Any = None,
        algorithm: str | None = None,
    ) -> Character:
        r"""
        Return the character in the degrees from 0 to ``max_degree``, as a sum of products of Schur polynomials.

        INPUT:

        - ``max_degree`` -- a non-negative integer
        - ``levi`` -- (default: the largest that acts) a Levi group that acts
        - ``part`` -- ``'quotient'`` (the default) for `R/I`, or ``'ideal'`` for `I`
        - ``order`` -- (optional) the term order to work with; the answer does not depend on it
        - ``algorithm`` -- one of

          - ``'ballot'``: Theorem 5.4, which refuses an order that is not bicrystalline
          - ``'weyl'``: Weyl's formula on the Hilbert function, for any stable ideal
          - ``'width'``: Theorem 6.16, for minors of consecutive rows or of consecutive columns
          - ``None`` (the default): the ballot rule if ``order``, or degrevlex, is bicrystalline, and else Weyl's

        EXAMPLES::

            sage: I = matrix_ideals.determinantal(2, 3, 2)
            sage: I.character(2)
            1 + s[1](x1,x2)*s[1](y1,y2,y3) + s[2](x1,x2)*s[2](y1,y2,y3)
            sage: I.character(3, part='ideal')
            s[1,1](x1,x2)*s[1,1](y1,y2,y3) + s[2,1](x1,x2)*s[2,1](y1,y2,y3)
        """
        max_degree, part = (
            as_integer(max_degree, "max_degree", 0, limits.CHARACTER_DEGREE),
            as_part(part),
        )
        levi = acting_levi(self._ideal, levi)
        counts = rules.multiplicities(
            rules.rule_for(self._ideal, levi, order, algorithm), max_degree, part
        )
        return CharacterModule(levi._cuts).from_counts(counts)

    def cross_check(self, max_degree: int, levi: Any = None, order: Any = None) -> CrossCheck:
        r"""
        Compare the ballot rule with Sage's crystal tools and with the Weyl rule, on the quotient.

        The order defaults to :meth:`bicrystalline_order`, or to the antidiagonal order if there is none. It need not be
        bicrystalline: the report then shows where the ballot count goes wrong. Every standard matrix is visited.

        EXAMPLES::

            sage: matrix_ideals.schubert([2, 1, 4, 3]).cross_check(2)
            Cross-check for (GL1 x GL2 x GL1) x (GL1 x GL2 x GL1) under degrevlex: all methods agree
            degree  ballot rule  Sage's highest weights  Sage's character  Weyl rule  agree
                 0            1                       1                 1          1    yes
                 1            8                       8                 8          8    yes
                 2           43                      43                43         43    yes
        """
        max_degree = as_integer(max_degree, "max_degree", 0, limits.CHARACTER_DEGREE)
        levi = acting_levi(self._ideal, levi)
        found = search(self._ideal, levi) if order is None else read_order(order, self._ideal)
        chosen = (
            orders.antidiagonal(self._ideal.shape) if isinstance(found, NotForAnyOrder) else found
        )
        return cross_check(self._ideal, levi, chosen, max_degree)

    def k_polynomial(self, levi: Any = None) -> Character:
        r"""
        Return the quotient's character times `\prod_{i,j} (1 - x_i y_j)`, a polynomial, in the Schur basis.

        EXAMPLES::

            sage: matrix_ideals.determinantal(2, 3, 2).k_polynomial()
            1 - s[1,1](x1,x2)*s[1,1](y1,y2,y3) + s[2,1](x1,x2)*s[1,1,1](y1,y2,y3)
        """
        levi = acting_levi(self._ideal, levi)
        return CharacterModule(levi._cuts).from_counts(k_polynomial(self._ideal, levi))

    def is_multiplicity_free(self, levi: Any = None, certificate: bool = False) -> Any:
        r"""
        Return whether no irreducible occurs twice in the quotient, in any degree.

        The certificate of a "no" holds two matrices of the least degree, and that of a "yes" is ``None``. The method
        needs a bicrystalline order; without one it raises an error, and does not guess.

        EXAMPLES:

        Examples 7.18 and 8.15::

            sage: J = matrix_ideals.schubert([2, 1, 4, 3], shape=(3, 3))
            sage: J.is_multiplicity_free(), (J^2).is_multiplicity_free()
            (True, False)
        """
        levi = acting_levi(self._ideal, levi)
        fix = "so it cannot be decided in all degrees; character() shows the multiplicities through a degree"
        order = closed_order(self._ideal, levi, None, "deciding multiplicity-freeness", fix)
        witness = repeated_weight(self._ideal, levi, order, least=bool(certificate))
        return (witness is None, witness) if certificate else witness is None

    def is_groebner_determinantal(self) -> bool:
        r"""
        Return whether minors of contiguous submatrices are an antidiagonal Gröbner basis of the ideal (Definition 6.1).

        EXAMPLES::

            sage: matrix_ideals.contiguous(6, 6, [((3, 4), (3, 4), 2), ((2, 5), (2, 5), 4)]).is_groebner_determinantal()
            False
        """
        return determinantal.conditions(self._ideal, determinantal.any_box) is not None

    def is_knutson_determinantal(self) -> bool:
        r"""
        Return whether minors of the four types of submatrices in Definition 7.1 generate the ideal.

        EXAMPLES::

            sage: [MatrixIdeal(text, (3, 3)).is_knutson_determinantal() for text in ('z11, z33', 'z22')]
            [True, False]
        """
        return determinantal.conditions(self._ideal, determinantal.knutson_boxes) is not None

    def rank_conditions(self) -> list[Any]:
        r"""
        Return boxes, as ``matrix_ideals.contiguous`` takes them, whose minors are a Gröbner basis of the ideal.

        EXAMPLES::

            sage: matrix_ideals.schubert([2, 1, 4, 3]).rank_conditions()
            [((1, 1), (1, 1), 1), ((1, 3), (1, 3), 3)]
        """
        for kind in (determinantal.knutson_boxes, determinantal.any_box):
            if (boxes := determinantal.conditions(self._ideal, kind)) is not None:
                return sorted(box.as_written() for box in boxes)
        raise ValueError(
            "the ideal is not Gröbner-determinantal, so no rank conditions give its Gröbner basis"
        )

    def is_in_krs(self, max_degree: int, certificate: bool = False) -> Any:
        r"""
        Test through a degree that the ideal has a basis of standard bitableaux, from which RSK gives its initial ideal.

        OUTPUT: ``False``, or an answer that is true and names the degree. The certificate of a "no" is a matrix of the
        antidiagonal initial ideal whose bitableau is not in the ideal.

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
        acting_levi(self._ideal, LeviDatum.torus(*self._ideal.shape))
        failure = krs_failure(self._ideal, max_degree)
        answer = TrueThroughDegree(max_degree) if failure is None else False
        return (
            (answer, failure and to_matrix(failure, self._ideal.shape)) if certificate else answer
        )

    def fake_multiplicity(
        self, elements: Any, lam: Any, mu: Any, levi: Any = None, order: Any = "antidiagonal"
    ) -> tuple[Integer, Integer]:
        r"""
        Return the count that a closed :meth:`fake_initial_ideal` gives, and the true multiplicity in the ideal.

        Problem 5.11 asks whether the first can ever be the larger.

        EXAMPLES::

            sage: I = matrix_ideals.determinantal(2, 3, 2)
            sage: I.fake_multiplicity(I.gens()[:1], [2, 1], [1, 1, 1], levi=([0, 2], [0, 1, 2, 3]))
            (1, 2)
        """
        levi, fake = acting_levi(self._ideal, levi), self.fake_initial_ideal(elements, order)
        if not fake.is_closed(levi):
            witness = fake.is_closed(levi, certificate=True)[1]
            raise ValueError(
                f"Problem 5.11 needs a closed fake initial ideal ({witness!r}); add more elements"
            )
        count = rules.multiplicity(
            rules.MonomialRule(fake._monomials, levi, True), read_weight(lam, mu, levi), "ideal"
        )
        return Integer(count), self.multiplicity(lam, mu, levi, "ideal")
