"""The methods of ideals that give their numerical invariants, Betti tables and components."""

from __future__ import annotations

from functools import reduce
from operator import and_
from typing import TypeVar

from sage.combinat.permutation import Permutation
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer

from ..decision.hypotheses import acting_levi
from ..groups.characters import Character, CharacterRing
from ..groups.group import LeviLike
from ..homology import betti, components, gorenstein, hilbert
from ..homology.betti_table import BettiTable, ExtendedInteger
from ..homology.bounds import read_bounds
from ..homology.k_polynomial import k_polynomial
from ..homology.rank_conditions import is_unit, northwest_corner
from ..presentations.presentation import Presentation
from ..rings.polynomials import Polynomial, RationalFunction
from ..support.arguments import as_choice
from ..support.report import reported
from .base import IdealBase

_Self = TypeVar("_Self", bound="Invariants")


class Invariants(IdealBase):
    """The invariants of the quotient by any ideal. None of them needs a bicrystalline order."""

    def _homogeneous(self, what: str) -> Presentation:
        """
        Return the presentation if the ideal is homogeneous. Otherwise raise an error that names ``what`` was asked for.
        """
        if not self.presentation.is_homogeneous():
            raise ValueError(
                f"the ideal is not homogeneous, so its quotient has no {what}; homogenise it, "
                "or ask for dimension() or minimal_primes(), which need no grading"
            )
        return self.presentation

    @reported
    def intersection(self: _Self, J: _Self, *others: _Self) -> _Self:
        r"""
        Return the intersection with one or more ideals of the same space of matrices, as ``I & J`` does.

        EXAMPLES::

            sage: MatrixIdeal('z11', (2, 2)).intersection(MatrixIdeal('z12, z21', (2, 2))).groebner_basis()
            [z11*z12, z11*z21]
        """
        return reduce(and_, (J, *others), self)

    @reported
    def dimension(self) -> Integer:
        r"""
        Return the Krull dimension of the quotient. As in Sage, it is -1 for the unit ideal.

        EXAMPLES::

            sage: matrix_ideals.determinantal(3, 3, 2).dimension()
            5
            sage: MatrixIdeal('z11*z22 - 1').dimension()
            3

        An ideal that is given by partitions needs no generators for this::

            sage: matrix_ideals.isotypic(9, 9, [4, 2, 1]).dimension()
            32
        """
        if is_unit(self.presentation):
            return Integer(-1)
        return self.presentation.space.size - self.codimension()

    @reported
    def codimension(self) -> ExtendedInteger:
        r"""
        Return the number of variables minus the :meth:`dimension`, or ``+Infinity`` for the unit ideal.

        EXAMPLES::

            sage: matrix_ideals.schubert('2143').codimension()
            2
        """
        ideal = self.presentation
        return Infinity if is_unit(ideal) else Integer(hilbert.codimension(ideal))

    @reported
    def degree(self) -> Integer:
        r"""
        Return the degree of the quotient by a homogeneous ideal. That of the unit ideal is 0.

        EXAMPLES::

            sage: matrix_ideals.determinantal(3, 3, 2).degree()
            6
        """
        ideal = self._homogeneous("degree")
        return Integer(0 if is_unit(ideal) else hilbert.h_polynomial(ideal)(1))

    @reported
    def hilbert_series(self) -> RationalFunction:
        r"""
        Return the Hilbert series of the quotient by a homogeneous ideal, as a rational function of `t`.

        EXAMPLES::

            sage: H = matrix_ideals.determinantal(3, 3, 2).hilbert_series(); H.factor()
            (-1) * (t - 1)^-5 * (t^2 + 4*t + 1)
            sage: PowerSeriesRing(ZZ, 't', default_prec=4)(H)
            1 + 9*t + 36*t^2 + 100*t^3 + O(t^4)
        """
        return hilbert.hilbert_series(self._homogeneous("Hilbert series"))

    @reported
    def hilbert_polynomial(self) -> Polynomial:
        r"""
        Return the polynomial in `t` over ``QQ`` that gives the dimension of the quotient in each large degree `t`.

        The ideal must be homogeneous.

        EXAMPLES::

            sage: matrix_ideals.symmetric_determinantal(3, 2).hilbert_polynomial()
            2*t^2 + 3*t + 1
        """
        return hilbert.hilbert_polynomial(self._homogeneous("Hilbert polynomial"))

    @reported
    def multidegree(self) -> Polynomial:
        r"""
        Return the multidegree of the quotient, a polynomial over ``QQ`` in the variables of its characters.

        The torus must act. Each variable counts as its weight, so that `z_{ij}` of a generic matrix has the multidegree
        `x_i + y_j`. A Schubert ideal then has the double Schubert polynomial `\mathfrak{S}_w(x; -y)`.

        EXAMPLES::

            sage: matrix_ideals.schubert('132').multidegree()
            x1 + x2 + y1 + y2
            sage: MatrixIdeal('z11^3, z12').multidegree()
            3*x1^2 + 3*x1*y1 + 3*x1*y2 + 3*y1*y2
        """
        ideal = self._homogeneous("multidegree")
        acting_levi(ideal, ideal.space.torus)
        return hilbert.multidegree(ideal)

    @reported
    def k_polynomial(self, levi: LeviLike = None) -> Character:
        r"""
        Return the quotient's character times `\prod_{i,j} (1 - x_i y_j)`, a polynomial, in the Schur basis.

        In other spaces the product has one factor `1 - x^w` for each variable, where `w` is the variable's weight.

        EXAMPLES::

            sage: matrix_ideals.determinantal(2, 3, 2).k_polynomial()
            1 - s[1,1](x1,x2)*s[1,1](y1,y2,y3) + s[2,1](x1,x2)*s[1,1,1](y1,y2,y3)
        """
        levi = acting_levi(self.presentation, levi)
        return CharacterRing(levi).from_counts(k_polynomial(self.presentation, levi))

    @reported
    def betti_table(
        self,
        levi: LeviLike = None,
        algorithm: str | None = None,
        max_index: int | None = None,
        max_degree: int | None = None,
    ) -> BettiTable:
        r"""
        Return the equivariant Betti table of the quotient by a stable ideal.

        INPUT:

        - ``levi`` -- (default: the largest that acts) a Levi group that acts
        - ``algorithm`` -- one of

          - ``'lascoux'``: a formula, for all minors of one size in a submatrix of a generic matrix, for the minors of a
            symmetric matrix, and for Pfaffians
          - ``'koszul'``: the homology of the Koszul complex, in the few weights that determine the representations
          - ``'schreyer'``: the constant entries of Singular's Schreyer resolution
          - ``None`` (the default): a formula where one applies, and else a choice between the other two from counts

        - ``max_index`` -- (default: no bound) compute `\operatorname{Tor}_i` only for `i` up to this integer
        - ``max_degree`` -- (default: no bound) compute ``B[i, j]`` only for degrees `j` up to this integer

        OUTPUT: a :class:`~sage_bicrystal.homology.betti_table.BettiTable`. With a bound it is a part of the table.

        ALGORITHM: see :doc:`/koszul`. Every method is exact, and all give the same table.

        EXAMPLES::

            sage: B = matrix_ideals.schubert('1432').betti_table(); B
                   0 1 2 3
            total: 1 5 5 1
                0: 1 . . .
                1: . 5 5 .
                2: . . . 1
            sage: B[3]
            s[2,2](x1,x2)*x3*s[2,2](y1,y2)*y3

        The alternating sum is the K-polynomial::

            sage: sum((-1)^i * chi for i, chi in enumerate(B)) == matrix_ideals.schubert('1432').k_polynomial()
            True

        The first columns need only a corner of the matrix::

            sage: matrix_ideals.isotypic(10, 10, [2]).betti_table(max_index=2)
            Part of a Betti table, for index i <= 2
                   0    1      2
            total: 1 3025 145200
                0: 1    .      .
                1: . 3025 145200
        """
        algorithm = as_choice(algorithm, "algorithm", (None, "koszul", "lascoux", "schreyer"))
        bounds = read_bounds(max_index, max_degree)
        ideal = self._homogeneous("Betti table")
        group = acting_levi(ideal, levi)
        return BettiTable(group, betti.betti_counts(ideal, group, algorithm, bounds), bounds)

    @reported
    def regularity(self) -> ExtendedInteger:
        r"""
        Return the Castelnuovo-Mumford regularity of the quotient by a homogeneous ideal.

        This is the last row of the Betti table, and one less than the regularity of a non-zero ideal itself. It is
        ``-Infinity`` for the unit ideal.

        EXAMPLES::

            sage: matrix_ideals.schubert('147258369').regularity()
            9
            sage: matrix_ideals.asm([[0, 0, 0, 1], [0, 1, 0, 0], [1, -1, 1, 0], [0, 1, 0, 0]]).regularity()
            1
        """
        ideal = self._homogeneous("regularity")
        return -Infinity if is_unit(ideal) else Integer(betti.extent(ideal).regularity)

    @reported
    def projective_dimension(self) -> ExtendedInteger:
        r"""
        Return the length of the minimal free resolution of the quotient by a homogeneous ideal.

        It is ``-Infinity`` for the unit ideal.

        EXAMPLES::

            sage: I = matrix_ideals.determinantal(3, 3, 2)
            sage: I.projective_dimension(), (I^2).projective_dimension()
            (4, 9)
        """
        ideal = self._homogeneous("minimal free resolution")
        return -Infinity if is_unit(ideal) else Integer(betti.extent(ideal).projective_dimension)

    @reported
    def depth(self) -> ExtendedInteger:
        r"""
        Return the depth of the quotient by a homogeneous ideal, at the ideal of all variables.

        By the Auslander-Buchsbaum formula, this is the number of variables minus the :meth:`projective_dimension`. It
        is ``+Infinity`` for the unit ideal.

        EXAMPLES::

            sage: I = matrix_ideals.determinantal(3, 3, 2)
            sage: I.depth(), (I^2).depth()
            (5, 0)
        """
        size = Integer(self._homogeneous("depth").space.size)
        return size - self.projective_dimension()

    @reported
    def is_cohen_macaulay(self) -> bool:
        r"""
        Return whether the quotient by a homogeneous ideal is Cohen-Macaulay. By convention the zero ring is.

        EXAMPLES::

            sage: I = matrix_ideals.determinantal(3, 3, 2)
            sage: I.is_cohen_macaulay(), (I^2).is_cohen_macaulay()
            (True, False)
        """
        ideal = self._homogeneous("minimal free resolution to test")
        return is_unit(ideal) or betti.is_cohen_macaulay(ideal)

    @reported
    def is_gorenstein(self) -> bool:
        r"""
        Return whether the quotient by a homogeneous ideal is Gorenstein. By convention the zero ring is.

        ALGORITHM: Minors and Pfaffians have a criterion in their sizes. A Gorenstein ring has a symmetric
        `h`-polynomial, and for a Cohen-Macaulay domain the converse holds (Stanley). A complete intersection is
        Gorenstein. In the remaining cases, the last module of the minimal free resolution must have rank one.

        EXAMPLES::

            sage: [matrix_ideals.symmetric_determinantal(n, 3).is_gorenstein() for n in (3, 4, 5, 6)]
            [True, False, True, False]
            sage: matrix_ideals.schubert('1432').is_gorenstein()
            True
        """
        ideal = self._homogeneous("minimal free resolution to test")
        return is_unit(ideal) or gorenstein.is_gorenstein(ideal)

    @reported
    def minimal_primes(self: _Self) -> list[_Self]:
        r"""
        Return the minimal primes over the ideal's own field, as ideals of the same class.

        EXAMPLES::

            sage: MatrixIdeal('z11*z12^2, z11*z21').minimal_primes()
            [Ideal (z11) of 2 by 2 matrices, Ideal (z12, z21) of 2 by 2 matrices]

        The minimal primes of the ideal of an alternating sign matrix (ASM) are Schubert ideals::

            sage: matrix_ideals.asm([[0, 1, 0], [1, -1, 1], [0, 1, 0]]).minimal_primes()
            [Ideal (1-minors of [1,2]x[1,1]) of 3 by 3 matrices,
             Ideal (1-minors of [1,1]x[1,2]) of 3 by 3 matrices]
        """
        return [type(self)(prime) for prime in components.minimal_primes(self.presentation)]

    @reported
    def radical(self: _Self) -> _Self:
        r"""
        Return the radical, as an ideal of the same class.

        ALGORITHM: Rank conditions in corners, minors and Pfaffians are radical. The radical of any other ideal that is
        known by its partitions is one of minors or Pfaffians. Monomial and principal ideals are treated directly, and
        an ideal with a squarefree initial ideal is radical. All others go to Singular's ``radical``.

        EXAMPLES::

            sage: MatrixIdeal('z11^2, z12*z21^3').radical()
            Ideal (z11, z12*z21) of 2 by 2 matrices
            sage: matrix_ideals.isotypic(9, 9, [4, 2, 1]).radical()
            Ideal (3-minors of [1,9]x[1,9]) of 9 by 9 matrices
        """
        found = components.radical(self.presentation)
        return self if found is self.presentation else self._derived(found)

    @reported
    def is_radical(self) -> bool:
        r"""
        Return whether the ideal equals its :meth:`radical`. The unit ideal does.

        EXAMPLES::

            sage: I = matrix_ideals.determinantal(3, 3, 2)
            sage: I.is_radical(), (I^2).is_radical()
            (True, False)
        """
        return components.is_radical(self.presentation)

    @reported
    def is_prime(self) -> bool:
        r"""
        Return whether the ideal is prime over its own field. The unit ideal is not.

        ALGORITHM: Theorems decide rank conditions in corners, ideals that are known by their partitions, and the
        orbit closures of the catalog. Any other ideal is compared with its :meth:`minimal_primes`.

        EXAMPLES::

            sage: matrix_ideals.schubert('147258369').is_prime(), matrix_ideals.complexes([2, 2, 2]).is_prime()
            (True, False)

        A prime ideal can split over a larger field::

            sage: MatrixIdeal('z11^2 - 2*z12^2').is_prime()
            True
            sage: z11, z12 = generic_matrix(1, 2, base_ring=QuadraticField(2)).list()
            sage: MatrixIdeal([z11^2 - 2*z12^2]).is_prime()
            False
        """
        return components.is_prime(self.presentation)


class MatrixInvariants(Invariants):
    """The invariants that only ideals of generic matrices have."""

    @reported
    def schubert_components(self) -> list[Permutation]:
        r"""
        Return the permutations whose Schubert ideals are the minimal primes of an ASM ideal, in lexicographic order.

        The ideal may be given in any way, but minors in northwest submatrices must generate it. All the permutations
        have the same size. A partial permutation is completed, so this size can exceed the size of the matrix.

        EXAMPLES::

            sage: matrix_ideals.asm([[0, 1, 0], [1, -1, 1], [0, 1, 0]]).schubert_components()
            [[2, 3, 1], [3, 1, 2]]
            sage: MatrixIdeal('z11*z22 - z12*z21').schubert_components()
            [[1, 3, 2]]
        """
        if is_unit(self.presentation):
            return []
        corner = northwest_corner(self.presentation)
        if corner is None:
            raise ValueError(
                "this is no ASM ideal, since minors in northwest submatrices do not generate it; "
                "minimal_primes() gives the components of any ideal"
            )
        return [Permutation([value + 1 for value in w]) for w in corner.components()]
