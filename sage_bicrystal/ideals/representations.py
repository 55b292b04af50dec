"""The methods of ideals that involve the group: stability and characters."""

from __future__ import annotations

from typing import Any

from sage.rings.integer import Integer

from ..characters import rules
from ..decision import stability
from ..decision.certificates import instability
from ..decision.hypotheses import acting_levi, levi_for
from ..groups.characters import Character, CharacterRing
from ..groups.group import Group, LeviLike
from ..groups.weights import WeightLike
from ..spaces.orders import OrderLike
from ..support import limits
from ..support.arguments import as_integer, as_part
from ..support.report import reported
from .base import IdealBase


class Representations(IdealBase):
    """The methods that need a group, and no crystal."""

    @reported
    def is_stable(self, levi: LeviLike, certificate: bool = False) -> Any:
        r"""
        Return whether a Levi group preserves the ideal.

        INPUT:

        - ``levi`` -- a :class:`LeviDatum` or its cuts
        - ``certificate`` -- (default: ``False``) whether to return a pair of the answer and its proof. The proof of a
          "no" is a generator that the group moves out of the ideal, and the proof of a "yes" is ``None``.

        EXAMPLES::

            sage: I = MatrixIdeal('z11, z12', (2, 2))
            sage: I.is_stable(([0, 1, 2], [0, 2]))
            True
            sage: I.is_stable(LeviDatum.full(2, 2), certificate=True)
            (False, Not stable under GL2 x GL2: adding row 2 to row 1 takes z11 out of the ideal)
        """
        levi = levi_for(self.presentation, levi)
        stable = stability.is_stable(self.presentation, levi)
        if certificate:
            return stable, None if stable else instability(self.presentation, levi)
        return stable

    @reported
    def levi_datum(self) -> Group:
        r"""
        Return the largest Levi group that preserves the ideal. Raise an error if the torus does not preserve it.

        EXAMPLES::

            sage: matrix_ideals.schubert([1, 3, 2]).levi_datum()
            (GL2 x GL1) x (GL2 x GL1)
        """
        return acting_levi(self.presentation, None)

    @reported
    def character(
        self,
        max_degree: int,
        levi: LeviLike = None,
        part: str = "quotient",
        order: OrderLike = None,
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
          - ``None`` (the default): chosen as follows

        ALGORITHM:

        Cauchy's identity is used for an ideal that is known by its partitions. Otherwise the ballot rule is used if
        the ideal is bicrystalline under ``order``, under degrevlex, or under an order whose Gröbner basis is cached.
        Weyl's formula is used in all other cases, and on a quiver with parallel arrows, where it is the faster. Unless
        ``order`` is given, ``None`` and ``'weyl'`` need only weight spaces of the ideal, or a Gröbner basis
        truncated at ``max_degree``.

        EXAMPLES::

            sage: I = matrix_ideals.determinantal(2, 3, 2)
            sage: I.character(2)
            1 + s[1](x1,x2)*s[1](y1,y2,y3) + s[2](x1,x2)*s[2](y1,y2,y3)
            sage: I.character(3, part='ideal')
            s[1,1](x1,x2)*s[1,1](y1,y2,y3) + s[2,1](x1,x2)*s[2,1](y1,y2,y3)
        """
        max_degree = as_integer(max_degree, "max_degree", 0, limits.CHARACTER_DEGREE)
        part = as_part(part)
        levi = acting_levi(self.presentation, levi)
        rule = rules.rule_for(self.presentation, levi, order, algorithm, max_degree)
        counts = rules.multiplicities(rule, max_degree, part)
        return CharacterRing(levi).from_counts(counts, precision=max_degree)

    def _multiplicity(
        self, key: WeightLike, levi: LeviLike, part: str, order: OrderLike, algorithm: str | None
    ) -> Integer:
        """Return the multiplicity of the highest weight ``key``, which is ``(lam, mu)`` for generic matrices."""
        levi, part = acting_levi(self.presentation, levi), as_part(part)
        weight = levi.flat_weight(key)
        rule = rules.rule_for(self.presentation, levi, order, algorithm, levi.degree_of(weight))
        return Integer(rules.multiplicity(rule, weight, part))
