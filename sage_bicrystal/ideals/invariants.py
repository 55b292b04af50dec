"""The methods of ideals that give their numerical invariants, Betti tables and components."""

from __future__ import annotations

from functools import reduce
from itertools import chain, product
from math import prod
from operator import and_
from typing import TypeVar

from sage.combinat.permutation import Permutation
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer

from ..algebra.box_presentation import BoxPresentation
from ..algebra.generic import generic
from ..algebra.polynomials import Polynomial, RationalFunction
from ..algebra.presentation import Presentation
from ..algebra.primes import minimal_primes
from ..characters import betti, hilbert
from ..characters.betti_table import BettiTable, ExtendedInteger
from ..characters.k_polynomial import k_polynomial
from ..characters.rank_conditions import corners, is_unit, northwest_corner, same_variety
from ..decision.hypotheses import acting_levi
from ..groups.characters import Character, CharacterRing
from ..groups.group import LeviLike
from ..support import limits
from ..support.arguments import as_choice
from .base import IdealBase

_Self = TypeVar("_Self", bound="Invariants")


class Invariants(IdealBase):
    """The invariants of the quotient by any ideal. None of them needs a bicrystalline order."""

    def _homogeneous(self, what: str) -> Presentation:
        """Return the presentation, or refuse an ideal whose quotient has no grading."""
        if not self.presentation.is_homogeneous():
            raise ValueError(
                f"the ideal is not homogeneous, so its quotient has no {what}; homogenise it, "
                "or ask for dimension() or minimal_primes(), which need no grading"
            )
        return self.presentation

    def intersection(self: _Self, J: _Self, *others: _Self) -> _Self:
        r"""
        Return the intersection with one or more ideals of the same matrices. ``I & J`` is the same.

        EXAMPLES::

            sage: MatrixIdeal('z11', (2, 2)).intersection(MatrixIdeal('z12, z21', (2, 2))).groebner_basis()
            [z11*z12, z11*z21]
        """
        return reduce(and_, (J, *others), self)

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

    def codimension(self) -> ExtendedInteger:
        r"""
        Return the number of variables less the :meth:`dimension`, or ``+Infinity`` for the unit ideal.

        EXAMPLES::

            sage: matrix_ideals.schubert('2143').codimension()
            2
        """
        ideal = self.presentation
        return Infinity if is_unit(ideal) else Integer(hilbert.codimension(ideal))

    def degree(self) -> Integer:
        r"""
        Return the degree of the quotient by a homogeneous ideal. That of the unit ideal is 0.

        EXAMPLES::

            sage: matrix_ideals.determinantal(3, 3, 2).degree()
            6
        """
        ideal = self._homogeneous("degree")
        return Integer(0 if is_unit(ideal) else hilbert.h_polynomial(ideal)(1))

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

    def k_polynomial(self, levi: LeviLike = None) -> Character:
        r"""
        Return the quotient's character times `\prod_{i,j} (1 - x_i y_j)`, a polynomial, in the Schur basis.

        In other spaces the product has a factor for the weight of each variable.

        EXAMPLES::

            sage: matrix_ideals.determinantal(2, 3, 2).k_polynomial()
            1 - s[1,1](x1,x2)*s[1,1](y1,y2,y3) + s[2,1](x1,x2)*s[1,1,1](y1,y2,y3)
        """
        levi = acting_levi(self.presentation, levi)
        return CharacterRing(levi).from_counts(k_polynomial(self.presentation, levi))

    def betti_table(self, levi: LeviLike = None, algorithm: str | None = None) -> BettiTable:
        r"""
        Return the equivariant Betti table of the quotient by a stable ideal.

        INPUT:

        - ``levi`` -- (default: the largest that acts) a Levi group that acts
        - ``algorithm`` -- one of

          - ``'lascoux'``: Lascoux's formula, for all minors of one size in a submatrix of a generic matrix
          - ``'schreyer'``: the constant entries of Singular's Schreyer resolution, for any stable ideal
          - ``None`` (the default): the formula where it applies, and else the resolution

        OUTPUT: a :class:`~sage_bicrystal.characters.betti_table.BettiTable`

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
        """
        algorithm = as_choice(algorithm, "algorithm", (None, "lascoux", "schreyer"))
        ideal = self._homogeneous("Betti table")
        group = acting_levi(ideal, levi)
        return BettiTable(group, betti.betti_counts(ideal, group, algorithm))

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

    def minimal_primes(self: _Self) -> list[_Self]:
        r"""
        Return the minimal primes over the ideal's own field, as ideals of the same class.

        EXAMPLES::

            sage: MatrixIdeal('z11*z12^2, z11*z21').minimal_primes()
            [Ideal (z11) of 2 by 2 matrices, Ideal (z12, z21) of 2 by 2 matrices]

        Those of an ASM ideal are Schubert ideals::

            sage: matrix_ideals.asm([[0, 1, 0], [1, -1, 1], [0, 1, 0]]).minimal_primes()
            [Ideal (1-minors of [1,2]x[1,1]) of 3 by 3 matrices,
             Ideal (1-minors of [1,1]x[1,2]) of 3 by 3 matrices]
        """
        return [type(self)(prime) for prime in _minimal_primes(self.presentation)]


def _minimal_primes(ideal: Presentation) -> list[Presentation]:
    """Return the minimal primes, from rank conditions where there are any, and otherwise from Singular."""
    if ideal.is_prime:
        return [ideal]
    if is_unit(ideal):
        return []
    space, found = ideal.space, corners(same_variety(ideal))
    if found is None:
        bases = minimal_primes(ideal.generators, space.ring)
        return [Presentation(space, basis) for basis in bases]
    # A product of matrix Schubert varieties is irreducible, since they stay so over the complex numbers.
    choices = [[corner.boxes_of(w) for w in corner.components()] for corner in found]
    limits.check(prod(map(len, choices)), limits.ITEMS, "the number of minimal primes")
    return [BoxPresentation(generic(space), chain(*boxes)) for boxes in product(*choices)]


class MatrixInvariants(Invariants):
    """The invariants that only ideals of generic matrices have."""

    def schubert_components(self) -> list[Permutation]:
        r"""
        Return the permutations whose Schubert ideals are the minimal primes of an ASM ideal, in lexicographic order.

        The ideal may be given in any way, but minors in northwest submatrices must generate it. The permutations have
        one size, which is larger than the matrix's if they come from partial permutations.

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
