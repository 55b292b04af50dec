"""Multiplicities in all degrees at once, for ideals with a crystalline order."""

from __future__ import annotations

from sage.rings.integer import Integer
from sage.rings.rational_field import QQ

from ..closed_forms import cones
from ..closed_forms.cones import HighestWeightCone
from ..closed_forms.generating_function import GeneratingFunction
from ..closed_forms.pieces import standard_pieces
from ..closed_forms.polyhedra import WeightPolyhedron, weight_polyhedron
from ..closed_forms.quasi_polynomial import QuasiPolynomial
from ..closed_forms.stretching import stretched
from ..crystals.models import model_of
from ..decision.hypotheses import acting_levi, closed_order
from ..engines import normaliz
from ..groups.group import Group, LeviLike
from ..groups.weights import WeightLike
from ..homology.rank_conditions import same_variety
from ..presentations.presentation import Presentation
from ..spaces.orders import Order
from ..support.arrays import Flat
from ..support.report import reported
from .base import IdealBase

_WITHOUT_AN_ORDER = "use character() and multiplicity(), which need no such order"


def _closed_order(ideal: Presentation, group: Group, what: str) -> Order:
    """Return a crystalline order for a group that acts. If there is none, the error says that ``what`` needs one."""
    normaliz.require()  # before the search for an order, which can be long
    return closed_order(ideal, group, None, what, _WITHOUT_AN_ORDER)


def _cone(
    ideal: Presentation, group: Group, what: str, target: Flat | None = None
) -> HighestWeightCone:
    """Return the cone of highest-weight monomials, together with a closed initial ideal that is left out of it."""
    order = _closed_order(ideal, group, what)
    return HighestWeightCone(
        model_of(ideal.space).highest_weight_inequalities(group),
        ideal.leading_monomials(order).generators(),
        ideal.space.weights,
        target,
    )


class ClosedForms(IdealBase):
    """The closed forms that are the same methods in every space with a crystal."""

    def _cone_of_variety(self, group: Group, what: str) -> HighestWeightCone:
        """
        Return the highest-weight cone for a question that depends only on the variety.

        If the radical is known, its initial ideal is used, since it is simpler.
        """
        ideal = self.presentation
        _closed_order(ideal, group, what)
        return _cone(same_variety(ideal), group, what)

    def _stretched(self, key: WeightLike, levi: LeviLike) -> QuasiPolynomial:
        """
        Return the stretched multiplicity of the highest weight ``key``, which is ``(lam, mu)`` for generic matrices.
        """
        group, what = acting_levi(self.presentation, levi), "a stretched multiplicity"
        weight = group.flat_weight(key)
        cone = _cone(self.presentation, group, what, weight)
        return normaliz.run(stretched, cone, weight, what=what)

    @reported
    def generating_function(self, levi: LeviLike = None) -> GeneratingFunction:
        r"""
        Return all the quotient's multiplicities as a rational function, with a term `x^\lambda y^\mu` for each summand.

        Like the other closed forms, it needs a crystalline order and PyNormaliz.

        ALGORITHM:

        The highest-weight monomials are the lattice points of a cone. Normaliz sums over those outside the initial
        ideal.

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

    @reported
    def weight_cone(self, levi: LeviLike = None) -> WeightPolyhedron:
        r"""
        Return the convex hull of the highest weights of which infinitely many multiples occur in the quotient.

        A weight has one coordinate for each row and each column. For a quiver it has the entries of each vertex, and
        then the degree.

        OUTPUT: a Sage polyhedron, which depends only on the variety. For a reducible variety it is the convex hull of
        the components' cones. For the unit ideal it is empty.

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
        return weight_polyhedron(group.sizes, apex, rays, group.lists_degree)

    @reported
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
        return weight_polyhedron(group.sizes, vertices, [], group.lists_degree)

    @reported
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
    """The closed forms for generic matrices, where a highest weight is a pair ``lam``, ``mu``."""

    @reported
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
    """The closed forms for spaces where a highest weight is one argument ``lam``."""

    @reported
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
