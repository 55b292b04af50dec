"""Multiplicities in all degrees at once, for ideals with a crystalline order."""

from __future__ import annotations

from sage.rings.integer import Integer
from sage.rings.rational_field import QQ

from ..algebra import normaliz
from ..algebra.orders import Order
from ..algebra.presentation import Presentation
from ..characters import cones
from ..characters.cones import HighestWeightCone
from ..characters.generating_function import GeneratingFunction
from ..characters.pieces import standard_pieces
from ..characters.polyhedra import WeightPolyhedron, weight_polyhedron
from ..characters.quasi_polynomial import QuasiPolynomial
from ..characters.rank_conditions import same_variety
from ..characters.stretching import stretched
from ..crystals.models import model_of
from ..decision.hypotheses import acting_levi, closed_order
from ..groups.group import Group, LeviLike
from ..groups.weights import WeightLike
from ..support.arrays import Flat
from .base import IdealBase

_WITHOUT_AN_ORDER = "use character() and multiplicity(), which need no such order"


def _closed_order(ideal: Presentation, group: Group, what: str) -> Order:
    """Return a crystalline order for a group that acts, or say what is missing."""
    normaliz.require()  # before the search for an order, which can be long
    return closed_order(ideal, group, None, what, _WITHOUT_AN_ORDER)


def _cone(
    ideal: Presentation, group: Group, what: str, target: Flat | None = None
) -> HighestWeightCone:
    """Return the highest-weight cone of a group that acts, with an initial ideal that is closed."""
    order = _closed_order(ideal, group, what)
    return HighestWeightCone(
        model_of(ideal.space).highest_weight_inequalities(group),
        ideal.leading_monomials(order).generators(),
        ideal.space.weights,
        target,
    )


class ClosedForms(IdealBase):
    """The methods that take no weight."""

    def _cone_of_variety(self, group: Group, what: str) -> HighestWeightCone:
        """Return the cone for a question about the variety, for which a known radical can stand in."""
        ideal = self.presentation
        _closed_order(ideal, group, what)
        return _cone(same_variety(ideal), group, what)

    def _stretched(self, key: WeightLike, levi: LeviLike) -> QuasiPolynomial:
        """Serve ``stretched_multiplicity``, whose first arguments depend on the group's sides."""
        group, what = acting_levi(self.presentation, levi), "a stretched multiplicity"
        weight = group.flat_weight(key)
        cone = _cone(self.presentation, group, what, weight)
        return normaliz.run(stretched, cone, weight, what=what)

    def generating_function(self, levi: LeviLike = None) -> GeneratingFunction:
        r"""
        Return all the quotient's multiplicities as a rational function, with a term `x^\lambda y^\mu` for each summand.

        Like the other closed forms, it needs a crystalline order and PyNormaliz.

        EXAMPLES:

        Matrices of rank at most 1 have one summand in each degree::

            sage: matrix_ideals.determinantal(3, 3, 2).generating_function()
            1/(1 - x1*y1)

        Example 1.5::

            sage: Z = generic_matrix(4, 4)
            sage: F = MatrixIdeal([Z[0, 0], Z[:3, :3].det(), Z[1:, 1:].det(), Z[3, 3]]).generating_function()
            sage: F.numerator().number_of_terms(), len(F.denominator_weights())
            (138, 16)
        """
        group, what = acting_levi(self.presentation, levi), "a generating function"
        pieces = normaliz.run(standard_pieces, _cone(self.presentation, group, what), what=what)
        return GeneratingFunction(group, pieces)

    def weight_cone(self, levi: LeviLike = None) -> WeightPolyhedron:
        r"""
        Return the convex hull of the flat highest weights of which infinitely many multiples occur in the quotient.

        It is a Sage polyhedron, and depends only on the variety. For a reducible variety it is the hull of the
        components' cones. For the unit ideal it is empty.

        EXAMPLES:

        Pieri's rule::

            sage: matrix_ideals.zero(3, 2).weight_cone(([0, 2, 3], [0, 2]))
            A 4-dimensional cone of weights with 4 rays, defined by
              lam1 + lam2 + lam3 == mu1 + mu2
              0 <= lam2
              lam1 <= mu1
              mu2 <= lam1
              lam2 <= mu2
        """
        group, what = acting_levi(self.presentation, levi), "a weight cone"
        cone = self._cone_of_variety(group, what)
        apex = [] if cone.is_empty() else [(0,) * group.rank]
        rays = normaliz.run(cones.weight_rays, cone, what=what)
        return weight_polyhedron(group.sizes, apex, rays)

    def moment_polytope(self, levi: LeviLike = None) -> WeightPolyhedron:
        r"""
        Return the slice of :meth:`weight_cone` in degree 1, as a Sage polyhedron.

        EXAMPLES::

            sage: sorted(matrix_ideals.zero(2, 2).moment_polytope().vertices_list())
            [[1/2, 1/2, 1/2, 1/2], [1, 0, 1, 0]]
        """
        group, what = acting_levi(self.presentation, levi), "a moment polytope"
        rays = normaliz.run(cones.weight_rays, self._cone_of_variety(group, what), what=what)
        vertices = [[QQ(part) / group.degree_of(ray) for part in ray] for ray in rays]
        return weight_polyhedron(group.sizes, vertices, [])

    def complexity(self, levi: LeviLike = None) -> Integer:
        r"""
        Return the least `c \geq 0` such that every stretched multiplicity of the quotient is `O(t^c)`.

        For a prime ideal, this is the codimension in its variety of a generic orbit of a Borel subgroup of ``levi``.

        EXAMPLES:

        Example 7.18 is spherical, but not in 4 by 4 matrices::

            sage: [matrix_ideals.schubert([2, 1, 4, 3], (n, n)).complexity() for n in (3, 4)]
            [0, 5]
        """
        group, what = acting_levi(self.presentation, levi), "the complexity"
        cone = self._cone_of_variety(group, what)
        return Integer(normaliz.run(cones.complexity, cone, what=what))


class TwoSidedClosedForms(ClosedForms):
    """The methods that take ``lam`` and ``mu``."""

    def stretched_multiplicity(
        self, lam: WeightLike, mu: WeightLike, levi: LeviLike = None
    ) -> QuasiPolynomial:
        r"""
        Return the multiplicity of `(t \lambda, t \mu)` in the quotient as a function of `t`, proved for every `t`.

        ``lam`` and ``mu`` take any form that :meth:`multiplicity` does.

        EXAMPLES:

        Example 1.5::

            sage: Z = generic_matrix(4, 4)
            sage: I = MatrixIdeal([Z[0, 0], Z[:3, :3].det(), Z[1:, 1:].det(), Z[3, 3]])
            sage: f = I.stretched_multiplicity([2, [3, 1], 2], [2, [3, 1], 2]); f
            14/3*t^3 + 7*t^2 + 13/3*t + 1 for t >= 0
            sage: [f(t) for t in range(6)]
            [1, 17, 75, 203, 429, 781]
        """
        return self._stretched((lam, mu), levi)


class OneSidedClosedForms(ClosedForms):
    """The methods that take ``lam`` alone."""

    def stretched_multiplicity(self, lam: WeightLike, levi: LeviLike = None) -> QuasiPolynomial:
        r"""
        Return the multiplicity of `t \lambda` in the quotient as a function of `t`, proved for every `t`.

        ``lam`` takes any form that :meth:`multiplicity` does.

        EXAMPLES:

        Only partitions with even parts occur in the functions on symmetric matrices::

            sage: SymmetricMatrixIdeal([], 2).stretched_multiplicity([3, 1])
            Quasi-polynomial for t >= 0
              t = 0 mod 2: 1
              t = 1 mod 2: 0
        """
        return self._stretched(lam, levi)
