"""The classes of ideals of symmetric and of skew-symmetric matrices."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, ClassVar, TypeVar

from sage.rings.integer import Integer

from ..decision.hypotheses import acting_levi
from ..determinantal.kinds import kind_of
from ..groups.group import LeviLike
from ..groups.weights import WeightLike, partition_of
from ..presentations.generators import GeneratorPresentation
from ..presentations.presentation import Presentation
from ..presentations.recognition import partitions_of
from ..presentations.shape_presentation import ShapePresentation
from ..reading.triangles import read_in_triangle, read_triangle
from ..spaces.orders import OrderLike
from ..spaces.symmetric import CongruenceSpace, SkewSpace, SymmetricSpace
from ..support.arguments import GeneratorsLike, PolynomialLike, as_integer, as_list, brief
from ..support.arrays import SageMatrix
from ..support.report import reported
from ..support.storage import stored
from .base import IdealBase, OneMatrixIdeal
from .closed_forms import OneSidedClosedForms
from .crystalline import Crystalline
from .invariants import Invariants

_Self = TypeVar("_Self", bound="CongruenceIdeal")


class CongruenceIdeal(OneMatrixIdeal, Crystalline, Invariants, OneSidedClosedForms):
    """The methods that :class:`SymmetricMatrixIdeal` and :class:`SkewMatrixIdeal` share."""

    space_class: ClassVar[type[CongruenceSpace]]

    def __init__(self, generators: GeneratorsLike, n: int | None = None) -> None:
        n = None if n is None else self.space_class.read_size(n)
        if isinstance(generators, type(self)) and n in (None, generators.shape()[0]):
            generators = generators.presentation
        elif isinstance(generators, IdealBase):
            generators = generators.ideal()
        if not isinstance(generators, Presentation):
            generators = GeneratorPresentation(*read_triangle(generators, n, self.space_class))
        super().__init__(generators)

    @reported
    def __contains__(self, f: PolynomialLike) -> bool:
        space: Any = self.presentation.space
        return super().__contains__(read_in_triangle(f, space)[1])

    @reported
    def is_crystalline(
        self,
        levi: LeviLike = None,
        order: OrderLike = None,
        certificate: bool = False,
        algorithm: str | None = None,
    ) -> Any:
        r"""
        Return whether the ideal is stable and has an initial ideal that the admissible operators preserve.

        The answer holds in all degrees. The arguments are those of :meth:`MatrixIdeal.is_bicrystalline`, with one list
        of cuts for ``levi``, and a symmetric or upper triangular matrix for the weights of an order.

        EXAMPLES::

            sage: I = matrix_ideals.symmetric_determinantal(3, 2)
            sage: I.is_crystalline(order='diagonal'), I.is_crystalline(order='antidiagonal')
            (True, False)
            sage: matrix_ideals.pfaffian(4, 4).is_crystalline(certificate=True)
            (True, Crystalline for GL4 under degrevlex:
             Monomial ideal (z14*z23) of skew-symmetric 4 by 4 matrices is closed)
        """
        return self._decide(levi, order, certificate, algorithm)

    @reported
    def crystalline_order(self, levi: LeviLike = None) -> Any:
        r"""
        Return a Sage term order under which the ideal is crystalline, or ``None``.

        EXAMPLES::

            sage: matrix_ideals.symmetric_determinantal(3, 2).crystalline_order()
            Lexicographic term order
        """
        return self._closed_term_order(levi)

    @reported
    def multiplicity(
        self,
        lam: WeightLike,
        levi: LeviLike = None,
        part: str = "quotient",
        order: OrderLike = None,
        algorithm: str | None = None,
    ) -> Integer:
        r"""
        Return how often an irreducible representation occurs in the quotient, or in the ideal.

        INPUT:

        - ``lam`` -- the highest weight: a list with a partition for each block, or with an integer for each row
        - ``levi``, ``part``, ``order``, ``algorithm`` -- as for :meth:`character`

        EXAMPLES::

            sage: I = matrix_ideals.symmetric_determinantal(3, 2)
            sage: I.multiplicity([4]), I.multiplicity([2, 2]), I.multiplicity([2, 2], part='ideal')
            (1, 0, 1)
        """
        return self._multiplicity(lam, levi, part, order, algorithm)

    @reported
    def highest_weight_matrices(
        self,
        lam: WeightLike,
        levi: LeviLike = None,
        part: str = "quotient",
        order: OrderLike = None,
    ) -> Iterator[SageMatrix]:
        r"""
        Iterate lazily over the exponent matrices of the highest-weight monomials of weight ``lam``.

        INPUT:

        - ``lam``, ``levi``, ``part`` -- as for :meth:`multiplicity`
        - ``order`` -- (default: :meth:`crystalline_order`) a term order under which the ideal is crystalline

        EXAMPLES::

            sage: I = matrix_ideals.symmetric_determinantal(2, 2)
            sage: list(I.highest_weight_matrices([4, 2], part='ideal'))
            [
            [4 0]
            [0 2]
            ]
        """
        return map(self.presentation.space.exponent_matrix, self._highest(lam, levi, part, order))

    @reported
    def restriction(self: _Self, rows: Iterable[int], cols: Iterable[int] | None = None) -> _Self:
        r"""
        Return the intersection of the ideal with the ring of a principal submatrix. The torus must act.

        INPUT:

        - ``rows`` -- distinct indices, counted from 1
        - ``cols`` -- (optional) the same indices, so that a call for generic matrices also works here

        EXAMPLES::

            sage: matrix_ideals.symmetric_determinantal(4, 2).restriction([2, 4])
            Ideal (-z12^2 + z11*z22) of symmetric 2 by 2 matrices
        """
        ideal = self.presentation
        lines = self._read_lines(rows)
        if cols is not None and self._read_lines(cols) != lines:
            raise ValueError(
                "the submatrix must be principal, so cols must equal rows or be left out"
            )
        acting_levi(ideal, ideal.space.torus)
        if isinstance(ideal, ShapePresentation):
            return type(self)(ideal.principal_part(lines))
        return type(self)(ideal.restriction(lines, lines))

    def _read_lines(self, value: Iterable[int]) -> tuple[int, ...]:
        """Check a set of rows counted from 1, and return the rows in increasing order, counted from 0."""
        n = self.presentation.space.shape[0]
        lines = [as_integer(i, "a row", 1) for i in as_list(value, "rows", "a list", sets=True)]
        if len(set(lines)) < len(lines) or max(lines, default=0) > n:
            raise ValueError(f"rows must be distinct numbers from 1 to {n}, got {brief(lines)}")
        self.space_class.read_size(len(lines))
        return tuple(sorted(i - 1 for i in lines))

    @reported
    def partitions(self, doubled: bool = True) -> list[Any]:
        r"""
        Return the minimal partitions, under inclusion, of an ideal on which all of `GL_n` acts.

        The ring has one irreducible representation for each partition `\lambda`. Its highest weight is `\lambda` with
        each row doubled for symmetric matrices, and with each column doubled for skew-symmetric ones.

        INPUT:

        - ``doubled`` -- (default: ``True``) whether to return these highest weights, or the partitions `\lambda`. The
          `k`-minors and the Pfaffians of `2k` rows both have `\lambda = (1^k)`.

        OUTPUT: a list of partitions, sorted by size and then in decreasing order

        EXAMPLES::

            sage: I = matrix_ideals.pfaffian(6, 4)^2
            sage: I.partitions()
            [[2, 2, 2, 2], [2, 2, 1, 1, 1, 1]]
            sage: I.partitions(doubled=False)
            [[2, 2], [2, 1, 1]]
            sage: SymmetricMatrixIdeal(generic_symmetric_matrix(4).minors(3)).partitions(doubled=False)
            [[1, 1, 1]]
        """
        ideal = self.presentation
        acting_levi(ideal, ideal.space.group)
        shapes = partitions_of(ideal).least
        if doubled:
            shapes = list(map(kind_of(ideal.space).highest_weight, shapes))
        return list(map(partition_of, shapes))


@stored("symmetric ideal")
class SymmetricMatrixIdeal(CongruenceIdeal):
    r"""
    An ideal in the coordinate ring of symmetric `n` by `n` matrices, on which `g` acts by `g Z g^T`.

    INPUT:

    - ``generators`` -- as for :class:`MatrixIdeal`; ``z21`` is the same as ``z12``
    - ``n`` -- (default: read from the variables) the size; variables without indices fill the upper triangle by rows

    The variable `z_{ij}` has the weight `e_i + e_j`. In every method, ``levi`` is one list of cuts.

    EXAMPLES:

    The Veronese surface of Example 1.3::

        sage: I = SymmetricMatrixIdeal(generic_symmetric_matrix(3).minors(2))
        sage: I.levi_datum(), I.is_crystalline()
        (GL3, True)
        sage: I.character(3)
        1 + s[2](x1,x2,x3) + s[4](x1,x2,x3) + s[6](x1,x2,x3)
    """

    space_class = SymmetricSpace


@stored("skew ideal")
class SkewMatrixIdeal(CongruenceIdeal):
    r"""
    An ideal in the coordinate ring of skew-symmetric `n` by `n` matrices, on which `g` acts by `g Z g^T`.

    The arguments are those of :class:`SymmetricMatrixIdeal`, but ``z21`` is ``-z12``, and there is no ``z11``.

    EXAMPLES:

    The Grassmannian of planes in four dimensions::

        sage: I = SkewMatrixIdeal('z12*z34 + z13*z42 + z14*z23')
        sage: I.levi_datum(), I.is_crystalline()
        (GL4, True)
        sage: I.character(2)
        1 + s[1,1](x1,..,x4) + s[2,2](x1,..,x4)
    """

    space_class = SkewSpace
