"""The catalog's families of symmetric, skew-symmetric and quiver ideals."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import accumulate, chain, combinations, product, starmap
from math import comb

from ..determinantal.boxes import Box
from ..determinantal.kinds import (
    MatrixKind,
    Subset,
    kind_of,
    matchings,
    pfaffians,
    symmetric_minors,
)
from ..determinantal.shapes import ShapeSet, tails
from ..groups.weights import WeightLike, read_partition
from ..ideals.quiver import QuiverIdeal, read_dimensions
from ..ideals.symmetric import SkewMatrixIdeal, SymmetricMatrixIdeal
from ..presentations.deferred import DeferredPresentation, InvariantPresentation
from ..presentations.shape_presentation import ShapePresentation
from ..reading.one_line import permutation_grid
from ..reading.permutations import read_permutation
from ..rings.polynomials import Polynomial
from ..rings.products import Minors, check_generic_minors, terms_of_minors
from ..spaces.quiver import quiver_space
from ..spaces.spaces import Space
from ..spaces.symmetric import CongruenceSpace, SkewSpace, SymmetricSpace
from ..support import limits
from ..support.arguments import PermutationLike, as_integer, as_list
from ..support.arrays import Flat
from ..support.thresholds import THRESHOLDS
from .ranks import corner_boxes


def _read_involution(value: PermutationLike) -> Flat:
    """Check that the argument ``w`` is an involution, and return its one-line notation."""
    line = read_permutation(value, "w")
    for i, image in enumerate(line, 1):
        if line[image - 1] != i:
            raise ValueError(
                f"w must be an involution, but {list(line)} takes {i} to {image} "
                f"and {image} to {line[image - 1]}"
            )
    return line


def _symmetric_minors(space: CongruenceSpace, boxes: Sequence[Box]) -> list[Polynomial]:
    """Return the minors in some boxes of a symmetric matrix. A minor equals its transpose, and is listed once."""
    check_generic_minors(((len(b.rows), len(b.columns), b.size) for b in boxes), space.size)
    places = (
        product(combinations(box.rows, box.size), combinations(box.columns, box.size))
        for box in boxes
    )
    return symmetric_minors(space, chain.from_iterable(places))


def _ideal_of_minors(n: int, boxes: Sequence[Box], name: str) -> SymmetricMatrixIdeal:
    """Return the ideal of the minors in some boxes of a symmetric matrix."""
    space = SymmetricSpace.default(n)
    lengths = (terms_of_minors(len(box.rows), len(box.columns), box.size) for box in boxes)
    build = partial(_symmetric_minors, space, boxes)
    return SymmetricMatrixIdeal(DeferredPresentation(space, build, name, lengths))


def _of_one_size(kind: MatrixKind, d: int, terms: int) -> ShapePresentation:
    """Return the ideal of all d-minors, or Pfaffians of 2d rows. It prints in words if they have many ``terms``."""
    shapes = ShapeSet(kind.length, [tails((1,) * min(d, kind.length + 1))])
    name = kind.name(d) if terms > THRESHOLDS.listed_terms else None
    return ShapePresentation(kind.space, shapes, name=name)


def _vanishing_pfaffians(line: Flat) -> Iterator[Subset]:
    """
    Yield the sets of rows whose Pfaffians generate a skew Schubert ideal (Marberg and Pawlowski, Adv. Math. 405).

    Each rank condition bounds the rank of the northwest i by j submatrix, with j <= i. Its sets have even size, lie in
    the first i rows, and contain more of the first j rows than that bound. A set with more than half of its rows past
    row j is left out, since its Pfaffian expands into the Pfaffians of the other sets.
    """
    seen = set()
    for box in corner_boxes(permutation_grid(line)):
        j, i = sorted((len(box.rows), len(box.columns)))
        for inside in range(box.size, j + 1):
            for outside in range(inside % 2, min(inside, i - j) + 1, 2):
                for head in combinations(range(j), inside):
                    for tail in combinations(range(j, i), outside):
                        if head + tail not in seen:
                            seen.add(head + tail)
                            yield head + tail


def _weyman_equations(minors: Minors, n: int, free: int, degree: int) -> Iterator[Polynomial]:
    """
    Yield Weyman's equations with ``free`` fixed rows and columns, in one degree.

    For sets P and Q of that size, the equation is the sum over J of the minors with rows P + J and columns Q + J.
    """
    limits.check(comb(n, free) ** 2 * comb(n, degree - free), limits.ITEMS, "the number of minors")
    for rows, columns in product(combinations(range(n), free), repeat=2):
        others = [k for k in range(n) if k not in rows and k not in columns]
        shared = combinations(others, degree - free)
        yield sum(minors(rows + lines, columns + lines) for lines in shared)


def _nilpotent_equations(
    space: Space, n: int, wanted: Sequence[tuple[int, int]]
) -> Iterable[Polynomial]:
    """Return :func:`_weyman_equations` for each pair ``(free, degree)`` in ``wanted``, without repeats."""
    check_generic_minors([(n, n, degree) for _, degree in wanted], space.size)
    minors = Minors(space.matrices()[0].rows(), space.ring)
    return dict.fromkeys(f for sizes in wanted for f in _weyman_equations(minors, n, *sizes))


def _complex_equations(space: Space, sizes: Sequence[tuple[int, int, int]]) -> Iterator[Polynomial]:
    """Yield the entries of the products of neighbouring maps, and the minors of ``sizes`` (rows, columns, size)."""
    maps = space.matrices()
    check_generic_minors(sizes, space.size)
    for A, B in zip(maps, maps[1:]):
        yield from (A * B).list()
    for A, (m, n, size) in zip(maps, sizes):
        yield from Minors(A.rows(), space.ring).of_size(size, range(m), range(n))


class OtherFamilies:
    """The part of the catalog that lies outside generic matrices."""

    @staticmethod
    def symmetric_determinantal(n: int, k: int) -> SymmetricMatrixIdeal:
        r"""
        Return the ideal of the ``k`` by ``k`` minors of a symmetric matrix.

        EXAMPLES::

            sage: matrix_ideals.symmetric_determinantal(2, 2)
            Ideal (-z12^2 + z11*z22) of symmetric 2 by 2 matrices

        The ideal is known by its partitions, so most questions need no generators::

            sage: I = matrix_ideals.symmetric_determinantal(20, 5); I
            Ideal (5-minors) of symmetric 20 by 20 matrices
            sage: I.is_crystalline(), I.multiplicity([4, 2, 2, 2, 2])
            (True, 0)
        """
        n, k = SymmetricSpace.read_size(n), as_integer(k, "the size k of the minors")
        kind = kind_of(SymmetricSpace.default(n))
        return SymmetricMatrixIdeal(_of_one_size(kind, k, terms_of_minors(n, n, min(k, n + 1))))

    @staticmethod
    def pfaffian(n: int, k: int) -> SkewMatrixIdeal:
        r"""
        Return the ideal of the Pfaffians of ``k`` rows in a skew-symmetric matrix, where ``k`` is even.

        EXAMPLES::

            sage: matrix_ideals.pfaffian(4, 4)
            Ideal (z14*z23 - z13*z24 + z12*z34) of skew-symmetric 4 by 4 matrices
            sage: matrix_ideals.pfaffian(20, 10)
            Ideal (Pfaffians of 10 rows) of skew-symmetric 20 by 20 matrices
        """
        n, k = SkewSpace.read_size(n), as_integer(k, "the number k of rows")
        if k % 2:
            raise ValueError(f"a Pfaffian needs an even number of rows, but k = {k} is odd")
        terms = comb(n, k) * matchings(k) if k <= n else 0
        return SkewMatrixIdeal(_of_one_size(kind_of(SkewSpace.default(n)), k // 2, terms))

    @staticmethod
    def symmetric_schubert(w: PermutationLike) -> SymmetricMatrixIdeal:
        r"""
        Return the ideal of the minors that bound a symmetric matrix's northwest ranks by those of an involution.

        EXAMPLES::

            sage: matrix_ideals.symmetric_schubert('2143').levi_datum()
            GL1 x GL2 x GL1
        """
        line = _read_involution(w)
        boxes = corner_boxes(permutation_grid(line))
        return _ideal_of_minors(len(line), boxes, f"northwest ranks of {list(line)}")

    @staticmethod
    def skew_schubert(w: PermutationLike) -> SkewMatrixIdeal:
        r"""
        Return the prime ideal of the skew-symmetric matrices whose northwest ranks are at most those of ``w``.

        ``w`` is an involution with no fixed point. Pfaffians generate the ideal, since the minors are not radical.

        EXAMPLES::

            sage: matrix_ideals.skew_schubert('2143').gens(), matrix_ideals.skew_schubert('4321').gens()
            ([], [z12, z13])
        """
        line = _read_involution(w)
        if fixed := [i for i, image in enumerate(line, 1) if i == image]:
            raise ValueError(
                f"w must be an involution with no fixed point, as a skew-symmetric matrix has "
                f"zeros on its diagonal, but {list(line)} fixes {fixed[0]}"
            )
        space, name = SkewSpace.default(len(line)), f"northwest ranks of {list(line)}"
        lengths = (matchings(len(rows)) for rows in _vanishing_pfaffians(line))
        ideal = DeferredPresentation(
            space, lambda: pfaffians(space, _vanishing_pfaffians(line)), name, lengths
        )
        ideal.cohen_macaulay_domain_by = "Marberg and Pawlowski"
        return SkewMatrixIdeal(ideal)

    @staticmethod
    def complexes(dimensions: Iterable[int], ranks: Iterable[int] | None = None) -> QuiverIdeal:
        r"""
        Return the ideal of the sequences of matrices in which each product of two neighbours is zero.

        INPUT:

        - ``dimensions`` -- the dimension at each vertex of the quiver `1 \to 2 \to \cdots`
        - ``ranks`` -- (optional) a bound on the rank of each matrix; the largest possible ones give the components

        EXAMPLES:

        Example 1.6, and its three components::

            sage: I = matrix_ideals.complexes([2, 2, 2])
            sage: A, B, C = (matrix_ideals.complexes([2, 2, 2], r) for r in ([2, 0], [1, 1], [0, 2]))
            sage: I == A & B & C
            True
        """
        sizes = read_dimensions(dimensions)
        if len(sizes) < 2:
            raise ValueError(f"a complex needs at least two dimensions, got {sizes}")
        space = quiver_space(sizes, [(v, v + 1) for v in range(1, len(sizes))])
        shapes, bounds = list(zip(sizes, sizes[1:])), []
        if ranks is not None:
            bounds = [as_integer(r, "a rank") for r in as_list(ranks, "ranks", "a list")]
            if len(bounds) != len(shapes):
                raise ValueError(
                    f"ranks must have one entry for each of the {len(shapes)} matrices, got {bounds}"
                )
        minors = [(m, n, min(rank, m, n) + 1) for (m, n), rank in zip(shapes, bounds)]
        name, lengths = f"complexes of ranks at most {bounds}", starmap(terms_of_minors, minors)
        build = partial(_complex_equations, space, minors)
        return QuiverIdeal(InvariantPresentation(space, build, name, lengths))

    @staticmethod
    def nilpotent_orbit(lam: WeightLike) -> QuiverIdeal:
        r"""
        Return the prime ideal of the closure of the nilpotent matrices with Jordan blocks of the sizes ``lam``.

        The generators are Weyman's (Invent. Math. 98): the coefficients of the characteristic polynomial, and for each
        `i`, sums of minors of size `\lambda_1 + \dots + \lambda_i - i + 1` with `i` given rows and columns.

        EXAMPLES::

            sage: matrix_ideals.nilpotent_orbit([2, 1]).character(2)
            1 + t*s[1,0,-1](x1,x2,x3) + t^2*s[2,0,-2](x1,x2,x3)
        """
        parts = read_partition(lam, "lam")
        if not parts:
            raise ValueError("lam must list at least one Jordan block")
        n = sum(parts)
        space = quiver_space([n], [(1, 1)])
        wanted = [(0, degree) for degree in range(1, n + 1)]
        for i, total in enumerate(accumulate(parts), 1):
            if i <= total - i + 1:
                wanted.append((i, total - i + 1))
        lengths = (terms_of_minors(n, n, degree) for _, degree in wanted)
        build = partial(_nilpotent_equations, space, n, wanted)
        name = f"equations of the nilpotent orbit of {list(parts)}"
        ideal = InvariantPresentation(space, build, name, lengths)
        ideal.cohen_macaulay_domain_by = "Kraft and Procesi, with Weyman's generators"
        return QuiverIdeal(ideal)
