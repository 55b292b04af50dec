"""Kazhdan-Lusztig ideals and their combinatorics (Section 7)."""

from __future__ import annotations

from typing import Any

from sage.combinat.permutation import Permutation
from sage.matrix.constructor import matrix
from sage.rings.integer import Integer
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.sage_object import SageObject

from ..decision.determinantal import conditions, knutson_boxes
from ..ideals.matrix_ideal import MatrixIdeal
from ..reading.permutations import permutation_grid, read_permutation
from ..rings.polynomials import Polynomial
from ..rings.positions import default_name
from ..rings.products import Minors
from ..support.arguments import IntegerLike, PermutationLike, as_integer, brief
from ..support.arrays import to_matrix
from ..support.display import Typeset
from ..support.report import reported
from ..support.storage import ComparedByState, stored
from .ranks import corner_boxes, corner_sums


def rank_function(w: PermutationLike) -> Any:
    r"""
    Return the matrix that counts the points `(k, w(k))` weakly northwest of each position.

    EXAMPLES::

        sage: from sage_bicrystal.families import rank_function
        sage: rank_function([2, 3, 1])
        [0 1 1]
        [0 1 2]
        [1 2 3]
    """
    sums = corner_sums(permutation_grid(read_permutation(w, "w")))[1:]
    return to_matrix([entry for row in sums for entry in row[1:]], (len(sums), len(sums)))


@stored("kazhdan-lusztig chart")
class KazhdanLusztigChart(ComparedByState, Typeset, SageObject):
    r"""
    The matrices `Z_v` of Definition 7.4, whose coordinate ring holds the Kazhdan-Lusztig ideals `I_{v,w}`.

    EXAMPLES:

    Example 7.9::

        sage: from sage_bicrystal.families import KazhdanLusztigChart
        sage: KazhdanLusztigChart('31542')
        Kazhdan-Lusztig chart at [3, 1, 5, 4, 2]
    """

    def __init__(self, v: PermutationLike) -> None:
        self._line = line = read_permutation(v, "v")
        self._size = n = len(line)
        self._ranks = corner_sums(permutation_grid(line))
        # The free positions, 1-based, with the largest variable first.
        self._cells = [
            (i, j)
            for i in range(1, n + 1)
            for j in range(line[i - 1] - 1, 0, -1)
            if j not in line[:i]
        ]
        names = [default_name(("z", i, j), n) for i, j in self._cells]
        self._ring = PolynomialRing(QQ, len(names), names, order="lex")
        free = dict(zip(self._cells, self._ring.gens()))
        self._rows = [
            [free.get((i, j), self._ring(int(j == image))) for j in range(1, n + 1)]
            for i, image in enumerate(line, 1)
        ]

    def _state(self) -> tuple[Any, ...]:
        return (self._line,)

    def _repr_(self) -> str:
        return f"Kazhdan-Lusztig chart at {list(self._line)}"

    def _latex_(self) -> str:
        return self.matrix()._latex_()

    def _drift(self, i: int, j: int) -> int:
        """Return the antidiagonal drift of the position ``(i, j)``, whose indices count from 1."""
        return i + j - self._ranks[i][j] - 1

    def _index(self, k: IntegerLike) -> int:
        """Return ``k`` as an ``int``, after checking that it lies between 1 and the size of the permutation."""
        k = as_integer(k, "k", 1)
        if k > self._size:
            raise ValueError(
                f"k must be at most {self._size}, the size of the permutation, got {k}"
            )
        return k

    def ring(self) -> Any:
        r"""
        Return the ring of the free entries, under the lexicographic order of Section 7.

        EXAMPLES::

            sage: from sage_bicrystal.families import KazhdanLusztigChart
            sage: KazhdanLusztigChart('31542').ring()
            Multivariate Polynomial Ring in z12, z11, z34, z32, z42 over Rational Field
        """
        return self._ring

    def matrix(self) -> Any:
        r"""
        Return `Z_v`.

        EXAMPLES::

            sage: from sage_bicrystal.families import KazhdanLusztigChart
            sage: KazhdanLusztigChart('31542').matrix()
            [z11 z12   1   0   0]
            [  1   0   0   0   0]
            [  0 z32   0 z34   1]
            [  0 z42   0   1   0]
            [  0   1   0   0   0]
        """
        specialised = matrix(self._ring, self._rows)
        specialised.set_immutable()
        return specialised

    def drift(self) -> Any:
        r"""
        Return the matrix of the antidiagonal drifts `i + j - r_v(i, j) - 1`.

        EXAMPLES::

            sage: from sage_bicrystal.families import KazhdanLusztigChart
            sage: KazhdanLusztigChart('31542').drift()[2]
            (2, 3, 3, 4, 4)
        """
        indices = range(1, self._size + 1)
        return to_matrix(
            [self._drift(i, j) for i in indices for j in indices], (self._size, self._size)
        )

    def drifted_antidiagonal(self, k: int) -> list[tuple[Integer, Integer]]:
        r"""
        Return the free positions of drift ``k``, from the top.

        EXAMPLES::

            sage: from sage_bicrystal.families import KazhdanLusztigChart
            sage: KazhdanLusztigChart('31542').drifted_antidiagonal(4)
            [(3, 4), (4, 2)]
        """
        k = self._index(k)
        return [(Integer(i), Integer(j)) for i, j in self._cells if self._drift(i, j) == k]

    def basic_minor(self, k: int) -> Polynomial:
        r"""
        Return the northwest ``k`` by ``k`` minor of `Z_v`.

        EXAMPLES::

            sage: from sage_bicrystal.families import KazhdanLusztigChart
            sage: KazhdanLusztigChart('31542').basic_minor(4).lm()
            z34*z42
        """
        indices = tuple(range(self._index(k)))
        return Minors(self._rows, self._ring)(indices, indices)

    def rothe_word(self) -> list[Integer]:
        r"""
        Return the drifts of the variables, from the largest variable down. It is a reduced word for `v`.

        EXAMPLES::

            sage: from sage_bicrystal.families import KazhdanLusztigChart
            sage: KazhdanLusztigChart('31542').rothe_word()
            [2, 1, 4, 3, 4]
        """
        return [Integer(self._drift(i, j)) for i, j in self._cells]

    @reported
    def ideal(self, *permutations: Any) -> Any:
        r"""
        Return the Sage ideal `I_{v,w}`, or the sum of these for several `w`.

        Its generators are the minors of size `r_w(i, j) + 1` of the northwest `i` by `j` corner of `Z_v`, for the
        essential positions of each `w`. By Theorem 7.11 they are a Gröbner basis.

        EXAMPLES::

            sage: from sage_bicrystal.families import KazhdanLusztigChart
            sage: list(KazhdanLusztigChart('3412').ideal('1324', '2134').gens())
            [-z12*z21 + z11*z22, z11]
        """
        minors, generators = Minors(self._rows, self._ring), []
        for w in permutations:
            line = read_permutation(w, "w")
            if len(line) != self._size:
                raise ValueError(
                    f"w must be a permutation of 1 to {self._size}, as v is, got {list(line)}"
                )
            for box in corner_boxes(permutation_grid(line)):
                generators += minors.of_size(box.size, box.rows, box.columns)
        return self._ring.ideal(list(dict.fromkeys(generators)) or [0])


@reported
def as_kazhdan_lusztig_sum(I: MatrixIdeal) -> tuple[Any, list[Any]]:
    r"""
    Return `v` and bigrassmannian permutations `w` whose ideals `I_{v,w}` sum to a Knutson determinantal ideal.

    The variables of `Z_v` are those of the ideal's matrix, as in the proof of Theorem 7.3.

    EXAMPLES::

        sage: from sage_bicrystal.families import as_kazhdan_lusztig_sum
        sage: as_kazhdan_lusztig_sum(matrix_ideals.contiguous(3, 4, [((2, 3), (2, 4), 2)]))
        ([5, 6, 7, 1, 2, 3, 4], [[1, 2, 3, 6, 4, 5, 7]])
    """
    if not isinstance(I, MatrixIdeal):
        raise TypeError(f"I must be a MatrixIdeal, got {brief(I)}")
    boxes = conditions(I.presentation, knutson_boxes)
    if boxes is None:
        raise ValueError(
            "the ideal is not Knutson determinantal (Definition 7.1), so it is no such sum"
        )
    m, n = I.presentation.space.shape
    summands = []
    for box in boxes:
        if box.size == 0:
            summands.append(Permutation(list(range(m + n, 0, -1))))
            continue
        # Each row above the box and each column to its left is cancelled by a 1 of Z_v, which raises the rank.
        r, c = (
            (m + box.left if box.left else box.bottom + 1),
            (n + box.top if box.top else box.right + 1),
        )
        k = box.size - 1 + box.top + box.left
        runs = (1, k), (c + 1, c + r - k), (k + 1, c), (c + r - k + 1, m + n)
        summands.append(
            Permutation([entry for first, last in runs for entry in range(first, last + 1)])
        )
    return Permutation([*range(n + 1, m + n + 1), *range(1, n + 1)]), summands
