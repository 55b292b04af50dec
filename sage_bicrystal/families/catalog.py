"""The catalog of the paper's ideals."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from sage.structure.sage_object import SageObject

from ..determinantal.boxes import Box, read_box
from ..determinantal.shapes import ShapeSet, tails
from ..groups.weights import WeightLike, read_partition
from ..ideals.matrix_ideal import MatrixIdeal
from ..presentations.box_presentation import BoxPresentation
from ..presentations.shape_presentation import ShapePresentation
from ..reading.one_line import Grid, permutation_grid
from ..reading.permutations import read_asm, read_permutation
from ..spaces.generic import default_space
from ..support import limits
from ..support.arguments import (
    IndicesLike,
    IntegerLike,
    MatrixLike,
    PermutationLike,
    Shape,
    ShapeLike,
    as_integer,
    as_list,
    as_shape,
)
from ..support.arrays import Flat
from ..support.storage import ComparedByState, stored
from . import orbits
from .other_spaces import OtherFamilies
from .ranks import corner_boxes


def _of_boxes(shape: Shape, boxes: Iterable[Box]) -> MatrixIdeal:
    """Return the ideal of the minors in some boxes."""
    return MatrixIdeal(BoxPresentation(default_space(shape), boxes))


def _of_shapes(
    shape: Shape, bounds: Sequence[Flat] = (), seeds: Sequence[Flat] = ()
) -> MatrixIdeal:
    """Return the GL x GL-stable ideal of the :class:`ShapeSet` with these ``bounds`` and ``seeds``."""
    shapes = ShapeSet(min(shape), bounds, seeds)
    degree = max([*map(max, shapes.bounds), *map(sum, shapes.seeds)], default=0)
    limits.check(degree, limits.POLYNOMIAL_DEGREE, "the degree of the generators")
    return MatrixIdeal(ShapePresentation(default_space(shape), shapes))


def _minor_size(k: IntegerLike, shape: Shape) -> int:
    """Check the size ``k`` of minors. A size that does not fit in the matrix is lowered to the least such size."""
    return min(as_integer(k, "the size k of the minors"), min(shape) + 1)


def _northwest(rows: Grid, shape: ShapeLike) -> MatrixIdeal:
    """Return the ideal that bounds the rank of each northwest submatrix by the sum of ``rows`` over that submatrix."""
    boxes = corner_boxes(rows)
    m, n = as_shape((len(rows), len(rows[0])) if shape is None else shape)
    for box in boxes:
        if box.bottom >= m or box.right >= n:
            raise ValueError(
                f"the rank condition {box.as_written()} lies outside a {m} by {n} matrix; enlarge shape"
            )
    return _of_boxes((m, n), boxes)


def _two_corners(u: PermutationLike, v: PermutationLike, east: bool) -> MatrixIdeal:
    """
    Return the ideal that bounds northwest ranks by those of ``u``, and southern ranks by those of ``v``.

    The southern corner is the southeast one if ``east`` is true, and else the southwest one.
    """
    first, second = read_permutation(u, "u"), read_permutation(v, "v")
    if len(first) != len(second):
        raise ValueError(
            f"u and v must be permutations of one size, got sizes {len(first)} and {len(second)}"
        )
    boxes = corner_boxes(permutation_grid(first)) + corner_boxes(
        permutation_grid(second), south=True, east=east
    )
    return _of_boxes((len(first), len(first)), boxes)


def _power(r: IntegerLike, name: str = "the power r") -> int:
    """Check the exponent of a power, and return it as an ``int``."""
    return as_integer(r, name, 0, limits.POLYNOMIAL_DEGREE)


@stored("catalog")
class MatrixIdeals(OtherFamilies, ComparedByState, SageObject):
    r"""
    The families of ideals in the paper. Type ``matrix_ideals.`` and press Tab to list them.

    A permutation is a Sage ``Permutation``, an element of a ``SymmetricGroup``, or its one-line notation as a list,
    tuple or string of digits. Its matrix has a 1 in row `i` and column `w(i)`. An ideal builds its generators only
    when they are needed, and an ideal with very many generators prints as a description.

    EXAMPLES::

        sage: matrix_ideals.schubert('2143')
        Ideal (1-minors of [1,1]x[1,1], 3-minors of [1,3]x[1,3]) of 4 by 4 matrices
        sage: matrix_ideals.determinantal_power(8, 8, 3, 3)
        Ideal (power 3 of the 3-minors) of 8 by 8 matrices
    """

    def _state(self) -> tuple[Any, ...]:
        return ()

    def _repr_(self) -> str:
        return "Catalog of matrix ideals"

    @staticmethod
    def zero(m: int, n: int) -> MatrixIdeal:
        r"""
        Return the zero ideal.

        EXAMPLES::

            sage: matrix_ideals.zero(2, 3)
            Ideal (0) of 2 by 3 matrices
        """
        return _of_boxes(as_shape((m, n)), ())

    @staticmethod
    def irrelevant_power(m: int, n: int, d: int) -> MatrixIdeal:
        r"""
        Return the ideal of all monomials of degree ``d`` (Example 2.13).

        EXAMPLES::

            sage: matrix_ideals.irrelevant_power(1, 2, 2)
            Ideal (z11^2, z11*z12, z12^2) of 1 by 2 matrices
        """
        return MatrixIdeals.determinantal_power(m, n, 1, _power(d, "the degree d"))

    @staticmethod
    def determinantal(m: int, n: int, k: int) -> MatrixIdeal:
        r"""
        Return the ideal of the ``k`` by ``k`` minors.

        EXAMPLES::

            sage: matrix_ideals.determinantal(2, 2, 2).gens()
            [-z12*z21 + z11*z22]
        """
        m, n = as_shape((m, n))
        return _of_boxes(
            (m, n), [Box(0, m - 1, 0, n - 1, as_integer(k, "the size k of the minors"))]
        )

    @staticmethod
    def contiguous(m: int, n: int, boxes: Any) -> MatrixIdeal:
        r"""
        Return a contiguous determinantal ideal (Section 6.1).

        Each box ``((a, a2), (b, b2), d)`` gives the ``d`` by ``d`` minors in the rows ``a`` to ``a2`` and the columns
        ``b`` to ``b2``. Indices count from 1, and both ends are included.

        EXAMPLES::

            sage: matrix_ideals.contiguous(3, 3, [((2, 3), (1, 2), 2), ((1, 1), (3, 3), 1)]).gens()
            [-z22*z31 + z21*z32, z13]
        """
        shape = as_shape((m, n))
        return _of_boxes(
            shape, [read_box(box, shape) for box in as_list(boxes, "boxes", "a list of boxes")]
        )

    @staticmethod
    def schubert(w: PermutationLike, shape: ShapeLike = None) -> MatrixIdeal:
        r"""
        Return the Schubert determinantal ideal of ``w`` (Example 7.7), in the full square or in ``shape``.

        EXAMPLES::

            sage: matrix_ideals.schubert(Permutation([2, 3, 1])).gens()
            [z11, z21]
        """
        return _northwest(permutation_grid(read_permutation(w, "w")), shape)

    @staticmethod
    def asm(A: MatrixLike, shape: ShapeLike = None) -> MatrixIdeal:
        r"""
        Return the ideal of a full or partial alternating sign matrix (ASM) ``A``.

        The rank of each northwest submatrix is bounded by the sum of the entries of ``A`` in that submatrix.

        Sage's ``w.to_alternating_sign_matrix()`` is a transposed permutation matrix, so it gives the inverse of `w`.

        EXAMPLES:

        Example 5.10::

            sage: matrix_ideals.asm([[0, 1, 0], [1, -1, 1], [0, 1, 0]]).gens()
            [z11, -z12*z21 + z11*z22]
        """
        return _northwest(read_asm(A), shape)

    @staticmethod
    def double_bruhat(u: PermutationLike, v: PermutationLike) -> MatrixIdeal:
        r"""
        Return the ideal that bounds the northwest ranks by those of ``u``, and the southeast ranks by those of ``v``.

        EXAMPLES:

        Example 1.5::

            sage: matrix_ideals.double_bruhat('2143', '2143').rank_conditions()
            [((1, 1), (1, 1), 1), ((1, 3), (1, 3), 3), ((2, 4), (2, 4), 3), ((4, 4), (4, 4), 1)]
        """
        return _two_corners(u, v, east=True)

    @staticmethod
    def richardson(u: PermutationLike, v: PermutationLike) -> MatrixIdeal:
        r"""
        Return the ideal that bounds the northwest ranks by those of ``u``, and the southwest ranks by those of ``v``.

        EXAMPLES:

        Example 2.9::

            sage: matrix_ideals.richardson('2143', '3412').is_bicrystalline()
            False
        """
        return _two_corners(u, v, east=False)

    @staticmethod
    def matroid(C: Any) -> MatrixIdeal:
        r"""
        Return the ideal of the closure of the orbit of ``C`` under row operations and scaling of columns.

        INPUT:

        - ``C`` -- a matrix, or a Sage matroid that is represented in characteristic 0. A matroid gives a column for
          each element, in sorted order.

        EXAMPLES:

        Example 1.4::

            sage: matrix_ideals.matroid([[0, 0, 0, 1, 1, 0], [1, 1, 1, 1, 1, 0]]).rank_conditions()
            [((1, 2), (1, 3), 2), ((1, 2), (4, 5), 2), ((1, 2), (6, 6), 1)]
        """
        return MatrixIdeal(orbits.orbit_closure(C))

    @staticmethod
    def graphic_matroid(G: Any) -> MatrixIdeal:
        r"""
        Return the :meth:`matroid` ideal with a row for each vertex and a column for each edge.

        A Sage graph's edges are sorted. The ideal depends on their order, so pass a list of edges to choose it.

        EXAMPLES:

        Example 5.6::

            sage: matrix_ideals.graphic_matroid([(1, 3), (1, 2), (2, 3), (3, 4), (2, 4)]).levi_datum()
            GL4 x (GL2 x GL1 x GL2)
        """
        return MatrixIdeal(orbits.orbit_closure(orbits.incidence_rows(G)))

    @staticmethod
    def hessenberg(X: MatrixLike, h: IndicesLike, shape: ShapeLike = None) -> MatrixIdeal:
        r"""
        Return the ideal of the minors of size `h(i) + 1` in the first `i` columns of `XZ` and the first `h(i)` of `Z`.

        INPUT:

        - ``X`` -- an `n` by `n` matrix over the rationals or a number field
        - ``h`` -- a Hessenberg function, as the weakly increasing list of its values, with `i \le h(i) \le n`
        - ``shape`` -- (default: `(n, n)`) the shape of `Z`, which may leave out columns that no condition involves

        EXAMPLES:

        Example 5.9::

            sage: matrix_ideals.hessenberg(matrix(4, {(3, 0): 1}), [2, 4, 4, 4], shape=(4, 2)).initial_ideal()
            Monomial ideal (z11*z12*z21, z11*z12*z31, z11*z22*z31) of 4 by 2 matrices
        """
        return MatrixIdeal(orbits.hessenberg_ideal(X, h, shape))

    @staticmethod
    def determinantal_power(m: int, n: int, k: int, r: int) -> MatrixIdeal:
        r"""
        Return the ``r``-th power of the ideal of the ``k`` by ``k`` minors.

        EXAMPLES::

            sage: len(matrix_ideals.determinantal_power(2, 3, 2, 2).gens())
            6
        """
        shape = as_shape((m, n))
        k = _minor_size(k, shape)
        return _of_shapes(shape, [tails((_power(r),) * k)])

    @staticmethod
    def determinantal_symbolic_power(m: int, n: int, k: int, r: int) -> MatrixIdeal:
        r"""
        Return the ``r``-th symbolic power of the ideal of the ``k`` by ``k`` minors (Example 8.14).

        EXAMPLES:

        Example 1.7::

            sage: symbolic = matrix_ideals.determinantal_symbolic_power(3, 3, 2, 2)
            sage: matrix_ideals.determinantal_power(3, 3, 2, 2).character(5) - symbolic.character(5)
            s[1,1,1](x1,x2,x3)*s[1,1,1](y1,y2,y3)
        """
        shape = as_shape((m, n))
        k, r = _minor_size(k, shape), _power(r)
        # A minor of size t vanishes to order t - k + 1. That is the number of boxes of its shape in rows k and below.
        return _of_shapes(shape, [(0,) * (k - 1) + (r,) if k else ()])

    @staticmethod
    def shape_ideal(m: int, n: int, lam: WeightLike) -> MatrixIdeal:
        r"""
        Return `I^{(\lambda)}` of Definition 8.8, which all bitableaux of shape ``lam`` generate.

        EXAMPLES::

            sage: matrix_ideals.shape_ideal(3, 3, [1, 1]) == matrix_ideals.determinantal(3, 3, 2)
            True
        """
        return _of_shapes(as_shape((m, n)), [tails(read_partition(lam, "lam"))])

    @staticmethod
    def isotypic(m: int, n: int, lam: WeightLike) -> MatrixIdeal:
        r"""
        Return `I_\lambda` of Definition 8.16, which the irreducible representation of shape ``lam`` generates.

        EXAMPLES::

            sage: matrix_ideals.isotypic(2, 2, [2]).character(10)
            1 + s[1](x1,x2)*s[1](y1,y2) + s[1,1](x1,x2)*s[1,1](y1,y2)
        """
        return _of_shapes(as_shape((m, n)), seeds=[read_partition(lam, "lam")])


matrix_ideals = MatrixIdeals()
