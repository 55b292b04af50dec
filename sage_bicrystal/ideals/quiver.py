"""Spaces of a quiver's representations, and their ideals: the fronts that users call."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from sage.rings.integer import Integer
from sage.rings.rational_field import QQ
from sage.structure.element import Matrix
from sage.structure.sage_object import SageObject

from ..algebra.fields import as_field
from ..algebra.orders import OrderLike
from ..algebra.polynomials import Field
from ..algebra.presentation import Presentation
from ..algebra.quiver import Ends, quiver_space
from ..groups.group import LeviLike
from ..groups.weights import WeightLike
from ..reading.polynomials import read_list
from ..support import limits
from ..support.arguments import GeneratorsLike, as_integer, as_list, brief
from ..support.arrays import SageMatrix
from ..support.display import Typeset
from ..support.storage import ComparedByState, stored
from .invariants import Invariants
from .representations import Representations


def _read_arrow(value: Any, vertices: int) -> Ends:
    """Convert a pair of vertices, counted from 1."""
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
    """Convert the argument ``dimensions``."""
    items = as_list(value, "dimensions", "a list with a dimension for each vertex")
    return [as_integer(d, "the dimension at a vertex", 1, limits.VARIABLES) for d in items]


@stored("quiver space")
class QuiverSpace(ComparedByState, Typeset, SageObject):
    r"""
    The representations of a quiver with given dimensions: a matrix of variables for each arrow.

    INPUT:

    - ``dimensions`` -- a positive integer `d_v` for each vertex
    - ``arrows`` -- pairs `(s, t)` of vertices, counted from 1; loops and parallel arrows are allowed
    - ``base_ring`` -- (default: ``QQ``) the rationals or a number field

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
        self, dimensions: Iterable[int], arrows: Iterable[Ends], base_ring: Field = QQ
    ) -> None:
        sizes = read_dimensions(dimensions)
        listed_arrows = as_list(arrows, "arrows", "a list of pairs (s, t)")
        ends = [_read_arrow(arrow, len(sizes)) for arrow in listed_arrows]
        if not ends:
            raise ValueError("arrows must list at least one arrow, or the space has no variable")
        self._space = quiver_space(sizes, ends, as_field(base_ring))

    def _state(self) -> tuple[Any, ...]:
        return self._space.dimensions, self._space.ends, self._space.field

    def _repr_(self) -> str:
        return f"Space of {self._space.noun}"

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

    def ideal(self, generators: GeneratorsLike) -> QuiverIdeal:
        r"""
        Return the ideal of some polynomials, of their text, or of the entries of matrices.

        EXAMPLES::

            sage: QuiverSpace([2], [(1, 1)]).ideal('a11 + a22')
            Ideal (a11 + a22) of representations of dimension [2] of the quiver 1 -> 1
        """
        if isinstance(generators, (list, tuple)):
            groups = (x.list() if isinstance(x, Matrix) else [x] for x in generators)
            generators = [item for group in groups for item in group]
        return QuiverIdeal(Presentation(*read_list(generators, self._space)))


@stored("quiver ideal")
class QuiverIdeal(Representations, Invariants):
    r"""
    An ideal in the coordinate ring of a :class:`QuiverSpace`. It has the methods that need no crystal.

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

    def space(self) -> QuiverSpace:
        r"""
        Return the space of representations.

        EXAMPLES::

            sage: matrix_ideals.nilpotent_orbit([2]).space()
            Space of representations of dimension [2] of the quiver 1 -> 1
        """
        _, dimensions, ends = self.presentation.space.form
        return QuiverSpace(dimensions, ends, self.presentation.space.field)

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

        ``weight`` is a flat highest weight, which ends in the degree. The rest is as for :meth:`character`.

        EXAMPLES::

            sage: [matrix_ideals.nilpotent_orbit([3]).multiplicity([1, 0, -1, d]) for d in range(4)]
            [0, 1, 1, 0]
        """
        return self._multiplicity(weight, levi, part, order, algorithm)
