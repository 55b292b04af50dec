"""The space of representations of a quiver, and the class of ideals in its coordinate ring."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, cast

from sage.rings.integer import Integer
from sage.rings.rational_field import QQ
from sage.structure.element import Matrix
from sage.structure.sage_object import SageObject

from ..closed_forms.quasi_polynomial import QuasiPolynomial
from ..crystals.models import model_of
from ..crystals.monomial_crystal import as_crystal_degree
from ..crystals.quiver_crystal import QuiverCrystal
from ..decision.factors import arrangement_counts, crystalline_factors
from ..decision.hypotheses import levi_for, warn_if_no_torus
from ..decision.stability import is_stable
from ..determinantal.type_a import PathQuiver
from ..groups.group import LeviLike
from ..groups.weights import WeightLike
from ..presentations.generators import GeneratorPresentation
from ..presentations.path_presentation import PathOrbitPresentation
from ..presentations.presentation import Presentation
from ..reading.notices import tell
from ..reading.polynomials import read_list
from ..reading.quivers import FactorsLike, read_factors
from ..rings.fields import as_field
from ..rings.polynomials import Field
from ..spaces.orders import OrderLike
from ..spaces.quiver import Ends, Factors, QuiverRepresentations, quiver_space, ring_form
from ..spaces.spaces import space_of
from ..support import limits
from ..support.arguments import GeneratorsLike, as_integer, as_list, brief, is_number
from ..support.arrays import SageMatrix
from ..support.display import Typeset
from ..support.report import note, reported
from ..support.storage import ComparedByState, stored
from .base import IdealBase
from .closed_forms import ClosedForms
from .crystalline import Crystalline
from .invariants import Invariants


def _read_arrow(value: Any, vertices: int) -> Ends:
    """Check one arrow, and return its source and target, counted from 1."""
    pair = as_list(value, "an arrow", "a pair (s, t) of vertices")
    if len(pair) != 2:
        raise ValueError(f"an arrow must be a pair (s, t) of vertices, got {brief(value)}")
    s, t = (as_integer(end, "a vertex of an arrow", None) for end in pair)
    for vertex in (s, t):
        if not 1 <= vertex <= vertices:
            raise ValueError(
                f"the arrow {(s, t)} meets the missing vertex {vertex}; "
                f"dimensions gives the vertices 1 to {vertices}"
            )
    return s, t


def read_dimensions(value: Iterable[int]) -> list[int]:
    """Check the argument ``dimensions``, and return it as a list of positive integers."""
    items = as_list(value, "dimensions", "a list with a dimension for each vertex")
    return [as_integer(d, "the dimension at a vertex", 1, limits.VARIABLES) for d in items]


def _listed(factors: Factors) -> list[list[tuple[Integer, str]]]:
    """Return factors in the form that users see."""
    return [[(Integer(arrow), end) for arrow, end in own] for own in factors]


@stored("quiver space", lambda space: 3 if space._chosen_factors() else 1)
class QuiverSpace(ComparedByState, Typeset, SageObject):
    r"""
    The representations of a quiver with given dimensions: a matrix of variables for each arrow.

    INPUT:

    - ``dimensions`` -- a positive integer `d_v` for each vertex
    - ``arrows`` -- pairs `(s, t)` of vertices, counted from 1; loops and parallel arrows are allowed
    - ``base_ring`` -- (default: ``QQ``) the rationals or a number field
    - ``factors`` -- (optional) for each vertex, the order of the tensor factors of its crystal: a list with a pair
      ``(arrow, 'in')`` for each arrow that arrives there and ``(arrow, 'out')`` for each that leaves, where arrows
      count from 1. By default the last arrow comes first, and a loop's ``'in'`` before its ``'out'``. The factors
      choose the crystal, and nothing else. They may also be passed as the third argument.

    An arrow is a matrix of `d_s` rows and `d_t` columns, on which `g` acts by `g_s Z g_t^{-1}`. Its entry `(i, j)` has
    the weight `e_{s,i} - e_{t,j}`. The entries of the first arrow are ``a11``, ``a12``, ..., and of the second ``b11``.

    EXAMPLES:

    Example 1.6::

        sage: V = QuiverSpace([2, 2, 2], [(1, 2), (2, 3)]); V
        Space of representations of dimension [2, 2, 2] of the quiver 1 -> 2, 2 -> 3
        sage: A, B = V.matrices()
        sage: V.ideal(A*B).character(1)
        1 + t*s[1](x1,x2)*s[0,-1](y1,y2) + t*s[1](y1,y2)*s[0,-1](z1,z2)
    """

    def __init__(
        self,
        dimensions: Iterable[int],
        arrows: Iterable[Ends],
        base_ring: Field = QQ,
        factors: FactorsLike = None,
    ) -> None:
        if factors is None and (base_ring is None or isinstance(base_ring, (list, tuple))):
            base_ring, factors = QQ, base_ring
        sizes = read_dimensions(dimensions)
        listed_arrows = as_list(arrows, "arrows", "a list of pairs (s, t)")
        ends = [_read_arrow(arrow, len(sizes)) for arrow in listed_arrows]
        if not ends:
            raise ValueError("arrows must list at least one arrow, or the space has no variable")
        self._space = quiver_space(sizes, ends, as_field(base_ring))
        if factors is not None:
            self._space = self._space.with_factors(read_factors(factors, self._space))

    def _chosen_factors(self) -> tuple[Factors, ...]:
        """Return a tuple that holds the factors, or is empty if they are the default."""
        return self._space.form[3:]

    def _state(self) -> tuple[Any, ...]:
        space = self._space
        return space.dimensions, space.ends, space.field, *self._chosen_factors()

    def _repr_(self) -> str:
        factors = f", with the factors {self.factors()}" if self._chosen_factors() else ""
        return f"Space of {self._space.noun}{factors}"

    def _latex_(self) -> str:
        return self._space.latex

    def dimensions(self) -> tuple[Integer, ...]:
        r"""
        Return the dimension at each vertex.

        EXAMPLES::

            sage: QuiverSpace([2, 3], [(1, 2)]).dimensions()
            (2, 3)
        """
        return tuple(map(Integer, self._space.dimensions))

    def arrows(self) -> list[tuple[Integer, Integer]]:
        r"""
        Return the arrows, in the order of :meth:`matrices`.

        EXAMPLES::

            sage: QuiverSpace([2, 3], [(1, 2), (2, 2)]).arrows()
            [(1, 2), (2, 2)]
        """
        return [(Integer(s), Integer(t)) for s, t in self._space.ends]

    def matrices(self) -> list[SageMatrix]:
        r"""
        Return the matrix of variables of each arrow.

        EXAMPLES::

            sage: QuiverSpace([1, 2], [(1, 2), (1, 2)]).matrices()
            [[a11 a12], [b11 b12]]
        """
        return self._space.matrices()

    def factors(self) -> list[list[tuple[Integer, str]]]:
        r"""
        Return the order of the crystal's tensor factors at each vertex.

        EXAMPLES::

            sage: QuiverSpace([2, 3], [(1, 2), (2, 2)]).factors()
            [[(1, 'out')], [(2, 'in'), (2, 'out'), (1, 'in')]]
        """
        return _listed(self._space.factors)

    def crystal(self, levi: LeviLike = None, degree: int | None = None) -> QuiverCrystal:
        r"""
        Return the Sage crystal of all monomials.

        INPUT:

        - ``levi`` -- (default: the whole group) a list of cuts for each vertex
        - ``degree`` -- (default: all degrees) the degree of the monomials

        OUTPUT: a classical crystal, or with no ``degree`` an infinite regular crystal

        EXAMPLES:

        The linear forms on 3 by 3 matrices, under conjugation::

            sage: V = QuiverSpace([3], [(1, 1)])
            sage: [(x.to_monomial(), x.weight()) for x in V.crystal(degree=1).highest_weight_vectors()]
            [(a11, (0, 0, 0)), (a13, (1, 0, -1))]
            sage: len(V.crystal([[0, 1, 3]], 1).connected_components())
            5
        """
        if is_number(levi):
            raise TypeError(
                f"levi must be a list of cuts, got {levi}; for a degree use degree={levi}"
            )
        group = self._space.group if levi is None else self._space.group.read(levi)
        return QuiverCrystal(group, as_crystal_degree(degree), self._space)

    def ideal(self, generators: GeneratorsLike) -> QuiverIdeal:
        r"""
        Return the ideal of some polynomials, of their text, or of the entries of matrices.

        An ideal of a space that differs only in its ``factors`` is accepted too.

        EXAMPLES::

            sage: QuiverSpace([2], [(1, 1)]).ideal('a11 + a22')
            Ideal (a11 + a22) of representations of dimension [2] of the quiver 1 -> 1
        """
        if isinstance(generators, QuiverIdeal):
            source = generators.presentation
            if ring_form(source.space) != ring_form(self._space):
                raise ValueError(
                    f"the ideal is one of {source.space.noun}, and not of {self._space.noun}; "
                    "pass its gens() to match variables by name"
                )
            generators = generators.gens()
        if isinstance(generators, (list, tuple)):
            groups = (x.list() if isinstance(x, Matrix) else [x] for x in generators)
            generators = [item for group in groups for item in group]
        return QuiverIdeal(GeneratorPresentation(*read_list(generators, self._space)))

    @reported
    def orbit_closure(self, intervals: Iterable[Ends]) -> QuiverIdeal:
        r"""
        Return the prime ideal of an orbit's closure, for a quiver that is a path in any orientation.

        INPUT:

        - ``intervals`` -- a list of pairs `(i, j)` of vertices, with repeats. A pair stands for the indecomposable
          representation on the vertices from `i` to `j` along the path, and the orbit is that of the direct sum. Each
          vertex must lie in as many intervals as its dimension.

        ALGORITHM: each interval of the path has a block matrix of products of arrows, and the orbit bounds its rank.
        The generators are the minors that must vanish, without the rank conditions that follow from others.

        EXAMPLES::

            sage: V = QuiverSpace([1, 2, 1], [(1, 2), (2, 3)])
            sage: V.orbit_closure([(1, 2), (2, 3)]).gens()
            [a11*b11 + a12*b21]
            sage: W = QuiverSpace([1, 2, 1], [(1, 2), (3, 2)])
            sage: W.orbit_closure([(1, 3), (2, 2)]).gens()
            [-a12*b11 + a11*b12]
        """
        path = PathQuiver(self._space)
        return QuiverIdeal(PathOrbitPresentation(path, path.read_orbit(intervals)))

    def orbits(self) -> Iterator[list[tuple[Integer, Integer]]]:
        r"""
        Iterate over the orbits of a quiver that is a path, each as a list of intervals for :meth:`orbit_closure`.

        EXAMPLES::

            sage: V = QuiverSpace([1, 2], [(1, 2)])
            sage: list(V.orbits())
            [[(1, 1), (2, 2), (2, 2)], [(1, 2), (2, 2)]]
            sage: [V.orbit_closure(intervals).dimension() for intervals in V.orbits()]
            [0, 2]
        """
        path = PathQuiver(self._space)
        found = map(path.intervals_of, path.orbits())
        return ([(Integer(i), Integer(j)) for i, j in intervals] for intervals in found)


@stored("quiver ideal")
class QuiverIdeal(Crystalline, Invariants, ClosedForms):
    r"""
    An ideal in the coordinate ring of a :class:`QuiverSpace`.

    ``levi`` is a list of cuts for each vertex. A flat weight lists the vertices in turn and then the degree, which
    ``t`` marks in a character.

    EXAMPLES:

    The nilpotent 2 by 2 matrices::

        sage: I = matrix_ideals.nilpotent_orbit([2])
        sage: I.levi_datum(), I.character(2)
        (GL2, 1 + t*s[1,-1](x1,x2) + t^2*s[2,-2](x1,x2))
        sage: I.k_polynomial()
        1 - t - t^2 + t^3
    """

    @property
    def _space(self) -> QuiverRepresentations:
        """The internal form of the space."""
        return cast(QuiverRepresentations, self.presentation.space)

    def _aligned(self, other: IdealBase) -> Presentation:
        """Also give ``other`` this ideal's factors, which matter to the crystal alone."""
        theirs = super()._aligned(other)
        space = theirs.space
        if ring_form(space) != ring_form(self._space) or space.form == self._space.form:
            return theirs
        return theirs.moved_to(space_of(self._space.form, space.names, space.field))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, QuiverIdeal) or ring_form(self._space) != ring_form(other._space):
            return False
        return self <= other <= self

    def __hash__(self) -> int:
        return hash(ring_form(self._space))

    def space(self) -> QuiverSpace:
        r"""
        Return the space of representations.

        EXAMPLES::

            sage: matrix_ideals.nilpotent_orbit([2]).space()
            Space of representations of dimension [2] of the quiver 1 -> 1
        """
        space = self._space
        return QuiverSpace(space.dimensions, space.ends, space.field, space.factors)

    def matrices(self) -> list[SageMatrix]:
        r"""
        Return the matrix of variables of each arrow.

        EXAMPLES::

            sage: matrix_ideals.complexes([1, 2, 1]).matrices()
            [
                       [b11]
            [a11 a12], [b21]
            ]
        """
        return self.presentation.space.matrices()

    @reported
    def multiplicity(
        self,
        weight: WeightLike,
        levi: LeviLike = None,
        part: str = "quotient",
        order: OrderLike = None,
        algorithm: str | None = None,
    ) -> Integer:
        r"""
        Return how often an irreducible representation occurs in one degree of the quotient, or of the ideal.

        INPUT:

        - ``weight`` -- one list of integers: the highest weight at each vertex in turn, and then the degree
        - ``levi``, ``part``, ``order``, ``algorithm`` -- as for :meth:`character`

        EXAMPLES::

            sage: [matrix_ideals.nilpotent_orbit([3]).multiplicity([1, 0, -1, d]) for d in range(4)]
            [0, 1, 1, 0]
        """
        return self._multiplicity(weight, levi, part, order, algorithm)

    @reported
    def is_crystalline(
        self,
        levi: LeviLike = None,
        order: OrderLike = None,
        certificate: bool = False,
        algorithm: str | None = None,
    ) -> Any:
        r"""
        Return whether the ideal is stable, and has an initial ideal that the crystal of its space preserves.

        The answer holds in all degrees. A "no" for a stable ideal holds for the ``factors`` of :meth:`space`, and
        :meth:`crystalline_factors` searches the others. The certificate says so. If neither an order nor a certificate
        is asked for and other factors exist, a warning does.

        INPUT:

        - ``levi`` -- (default: the largest that acts) a list of cuts for each vertex
        - ``order`` -- (default: search all term orders) ``'degrevlex'``, ``'antidiagonal'``, or any other order that
          :meth:`groebner_basis` takes. A matrix of weights has a block for each arrow down its diagonal.
        - ``certificate``, ``algorithm`` -- as for :meth:`MatrixIdeal.is_bicrystalline`

        EXAMPLES::

            sage: matrix_ideals.nilpotent_orbit([2, 1]).is_crystalline()
            True
            sage: I = matrix_ideals.complexes([1, 2, 1])
            sage: I.is_crystalline(order='antidiagonal'), I.is_crystalline(order='degrevlex')
            (True, False)
        """
        answer = self._decide(levi, order, certificate, algorithm)
        if answer is False and order is None:
            self._warn_of_other_factors(levi)
        return answer

    def _warn_of_other_factors(self, levi: LeviLike) -> None:
        """After a "no" with no certificate, warn if other factors could give a "yes"."""
        group = levi_for(self.presentation, levi)
        if is_stable(self.presentation, group) and max(arrangement_counts(self._space, group)) > 1:
            tell(model_of(self._space).caveat("no term order is crystalline; {}"))

    @reported
    def crystalline_order(self, levi: LeviLike = None) -> Any:
        r"""
        Return a Sage term order under which the ideal is crystalline for its space's ``factors``, or ``None``.

        EXAMPLES::

            sage: matrix_ideals.nilpotent_orbit([3]).crystalline_order()
            Degree reverse lexicographic term order
        """
        order = self._closed_term_order(levi)
        if order is None:
            self._warn_of_other_factors(levi)
        return order

    @reported
    def crystalline_factors(self, levi: LeviLike = None) -> list[list[tuple[Integer, str]]] | None:
        r"""
        Return a value of :class:`QuiverSpace`'s argument ``factors`` for which the ideal is crystalline, or ``None``.

        The factors of :meth:`space` are returned if they will do. ``None`` means that the group does not act, or that
        no order of the factors and no term order give a closed initial ideal.

        ALGORITHM:

        The initial ideals of the usual term orders are tested vertex by vertex. If that fails, the search over all
        term orders runs for each choice of factors that no single vertex rules out.

        EXAMPLES:

        The first jets of the 2 by 2 determinant need the two arrows in opposite orders at the two vertices::

            sage: V = QuiverSpace([2, 2], [(1, 2), (1, 2)])
            sage: A, B = V.matrices()
            sage: I = V.ideal([A.det(), (A + B).det() - A.det() - B.det()])
            sage: I.is_crystalline(certificate=True)[0]
            False
            sage: factors = I.crystalline_factors(); factors
            [[(1, 'out'), (2, 'out')], [(2, 'in'), (1, 'in')]]
            sage: QuiverSpace([2, 2], [(1, 2), (1, 2)], factors=factors).ideal(I).is_crystalline()
            True
        """
        ideal = self.presentation
        group = levi_for(ideal, levi)
        if not is_stable(ideal, group):
            note("the group does not act")
            warn_if_no_torus(ideal)
            return None
        found = crystalline_factors(ideal, self._space, group)
        return None if found is None else _listed(found)

    @reported
    def highest_weight_matrices(
        self,
        weight: WeightLike,
        levi: LeviLike = None,
        part: str = "quotient",
        order: OrderLike = None,
    ) -> Iterator[SageMatrix]:
        r"""
        Iterate lazily over the monomials that the ballot rule counts for one weight.

        INPUT:

        - ``weight``, ``levi``, ``part`` -- as for :meth:`multiplicity`
        - ``order`` -- (default: :meth:`crystalline_order`) a term order under which the ideal is crystalline

        OUTPUT: matrices of exponents, each with a block for each arrow down its diagonal

        EXAMPLES::

            sage: I = matrix_ideals.nilpotent_orbit([3])
            sage: list(I.highest_weight_matrices([1, 0, -1, 2]))
            [
            [0 0 1]
            [0 1 0]
            [0 0 0]
            ]
        """
        return map(self._space.exponent_matrix, self._highest(weight, levi, part, order))

    @reported
    def stretched_multiplicity(self, weight: WeightLike, levi: LeviLike = None) -> QuasiPolynomial:
        r"""
        Return the multiplicity of `t` times a weight in the quotient as a function of `t`, proved for every `t`.

        ``weight`` is as for :meth:`multiplicity`. Its last entry, the degree, is stretched too.

        EXAMPLES::

            sage: matrix_ideals.nilpotent_orbit([3]).stretched_multiplicity([1, 0, -1, 2])
            1 for t >= 0
        """
        return self._stretched(weight, levi)
