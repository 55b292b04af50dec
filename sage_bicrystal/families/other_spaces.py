"""The catalog's families of symmetric, skew-symmetric and quiver ideals."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, partial
from itertools import accumulate, combinations, product, starmap
from math import comb, prod

from ..algebra.boxes import Box, irredundant
from ..algebra.deferred import DeferredPresentation
from ..algebra.polynomials import Polynomial
from ..algebra.products import Minors, check_generic_minors, terms_of_minors
from ..algebra.quiver import quiver_space
from ..algebra.spaces import Space
from ..algebra.symmetric import CongruenceSpace, SkewSpace, SymmetricSpace
from ..groups.weights import WeightLike, read_partition
from ..ideals.quiver import QuiverIdeal, read_dimensions
from ..ideals.symmetric import SkewMatrixIdeal, SymmetricMatrixIdeal
from ..reading.one_line import permutation_grid
from ..reading.permutations import read_permutation
from ..support import limits
from ..support.arguments import PermutationLike, as_integer, as_list
from ..support.arrays import Flat
from .ranks import corner_boxes

Subset = tuple[int, ...]


def _read_involution(value: PermutationLike) -> Flat:
    """Return the one-line notation of a permutation that is its own inverse."""
    line = read_permutation(value, "w")
    for i, image in enumerate(line, 1):
        if line[image - 1] != i:
            raise ValueError(
                f"w must be an involution, but {list(line)} takes {i} to {image} "
                f"and {image} to {line[image - 1]}"
            )
    return line


def _symmetric_minors(space: CongruenceSpace, boxes: Sequence[Box]) -> list[Polynomial]:
    """Return the minors in some boxes. Of a minor and its transpose, one is enough."""
    check_generic_minors(((len(b.rows), len(b.columns), b.size) for b in boxes), space.size)
    chosen = {
        (min(rows, columns), max(rows, columns)): None
        for box in boxes
        for rows in combinations(box.rows, box.size)
        for columns in combinations(box.columns, box.size)
    }
    minors = Minors(space.rows(), space.ring)
    return [minors(*indices) for indices in chosen]


def _ideal_of_minors(n: int, boxes: Sequence[Box], name: str) -> SymmetricMatrixIdeal:
    """Return the ideal of the minors in some boxes of a symmetric matrix."""
    space = SymmetricSpace.default(n)
    lengths = (terms_of_minors(len(box.rows), len(box.columns), box.size) for box in boxes)
    build = partial(_symmetric_minors, space, boxes)
    return SymmetricMatrixIdeal(DeferredPresentation(space, build, name, lengths))


def _pfaffian_length(rows: Subset) -> int:
    """Return how many terms a Pfaffian has: one for each perfect matching."""
    return prod(range(len(rows) - 1, 0, -2))


def _pfaffians(space: CongruenceSpace, subsets: Iterable[Subset]) -> list[Polynomial]:
    """Return the Pfaffians of some principal submatrices, each expanded along its first row."""
    entries, terms = space.rows(), 0
    chosen: list[Subset] = []
    for rows in subsets:
        terms += _pfaffian_length(rows)
        limits.check_terms(terms, space.size, "terms in the Pfaffians")
        limits.check(len(chosen) + 1, limits.ITEMS, "the number of Pfaffians")
        chosen.append(rows)

    @cache
    def pfaffian(rows: Subset) -> Polynomial:
        total = space.ring(int(not rows))
        for k in range(1, len(rows)):
            term = entries[rows[0]][rows[k]] * pfaffian(rows[1:k] + rows[k + 1 :])
            total += term if k % 2 else -term
        return total

    return list(map(pfaffian, chosen))


def _ideal_of_pfaffians(
    n: int, subsets: Callable[[], Iterable[Subset]], name: str
) -> SkewMatrixIdeal:
    """Return the ideal of the Pfaffians on the sets of rows that ``subsets`` yields."""
    space, lengths = SkewSpace.default(n), map(_pfaffian_length, subsets())
    ideal = DeferredPresentation(space, lambda: _pfaffians(space, subsets()), name, lengths)
    return SkewMatrixIdeal(ideal)


def _vanishing_pfaffians(line: Flat) -> Iterator[Subset]:
    """
    Yield the sets of rows whose Pfaffians generate a skew Schubert ideal (Marberg and Pawlowski, Adv. Math. 405).

    They have even size, lie in the first i rows, and hold more of the first j <= i than the rank there allows.
    A set with most of its rows past j expands into Pfaffians of the others, and is left out.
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
    """Yield the sums of the minors of one degree that have ``free`` given rows and columns, and share the others."""
    limits.check(comb(n, free) ** 2 * comb(n, degree - free), limits.ITEMS, "the number of minors")
    for rows, columns in product(combinations(range(n), free), repeat=2):
        others = [k for k in range(n) if k not in rows and k not in columns]
        shared = combinations(others, degree - free)
        yield sum(minors(rows + lines, columns + lines) for lines in shared)


def _nilpotent_equations(
    space: Space, n: int, wanted: Sequence[tuple[int, int]]
) -> Iterable[Polynomial]:
    """Return :func:`_weyman_equations` for each pair of sizes, without repeats."""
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
        """
        n, k = SymmetricSpace.read_size(n), as_integer(k, "the size k of the minors")
        boxes = irredundant([Box(0, n - 1, 0, n - 1, k)])
        return _ideal_of_minors(n, boxes, f"{k}-minors")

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
        subsets = partial(combinations, range(n), min(k, n + 1))
        return _ideal_of_pfaffians(n, subsets, f"Pfaffians of {k} rows")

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
        subsets = partial(_vanishing_pfaffians, line)
        return _ideal_of_pfaffians(len(line), subsets, f"northwest ranks of {list(line)}")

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
        return QuiverIdeal(DeferredPresentation(space, build, name, lengths))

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
        return QuiverIdeal(DeferredPresentation(space, build, name, lengths))
