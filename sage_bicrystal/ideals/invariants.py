"""Invariants of the quotient that come from commutative algebra."""

from __future__ import annotations

from ..characters.k_polynomial import k_polynomial
from ..decision.hypotheses import acting_levi
from ..groups.characters import Character, CharacterRing
from ..groups.group import LeviLike
from .base import IdealBase


class Invariants(IdealBase):
    """Those of an ideal in any space."""

    def k_polynomial(self, levi: LeviLike = None) -> Character:
        r"""
        Return the quotient's character times `\prod_{i,j} (1 - x_i y_j)`, a polynomial, in the Schur basis.

        EXAMPLES::

            sage: matrix_ideals.determinantal(2, 3, 2).k_polynomial()
            1 - s[1,1](x1,x2)*s[1,1](y1,y2,y3) + s[2,1](x1,x2)*s[1,1,1](y1,y2,y3)
        """
        levi = acting_levi(self.presentation, levi)
        return CharacterRing(levi).from_counts(k_polynomial(self.presentation, levi))


class MatrixInvariants(Invariants):
    """Those of an ideal of generic matrices."""
