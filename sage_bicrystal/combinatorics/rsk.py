"""The RSK correspondence in the paper's convention, which is Sage's on the transposed matrix."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from typing import Any

from sage.combinat.tableau import SemistandardTableaux
from sage.rings.integer import Integer

from ..groups.group import LeviLike, intervals
from ..groups.levi import as_levi
from ..reading.matrices import read_matrix
from ..reading.one_line import is_permutation
from ..support.arguments import MatrixLike, Shape, ShapeLike, TableauLike, WordLike, as_shape
from ..support.arrays import Flat, to_matrix, transposed
from .words import Rows, read_tableau, read_word, word_of_matrix

Pair = tuple[Rows, Rows]


def insert(word: Iterable[int]) -> Rows:
    """Return the insertion tableau of a word, by Schensted's row insertion."""
    rows: list[list[int]] = []
    for letter in word:
        for row in rows:
            place = bisect_right(row, letter)
            if place == len(row):
                row.append(letter)
                break
            row[place], letter = letter, row[place]
        else:
            rows.append([letter])
    return tuple(map(tuple, rows))


def _words(entries: Flat, shape: Shape) -> tuple[list[int], list[int]]:
    """Return the row word and the column word of a matrix."""
    return word_of_matrix(entries, shape[1]), word_of_matrix(
        transposed(entries, shape[1]), shape[0]
    )


def pair_of(entries: Flat, shape: Shape) -> Pair:
    """Return the pair (P, Q) that RSK assigns to a matrix."""
    rows, columns = _words(entries, shape)
    return insert(rows), insert(columns)


def matrix_of(pair: Pair, shape: Shape) -> Flat:
    """
    Return the matrix that RSK sends to a pair (P, Q), by reverse bumping. Q records the column of each letter of P.
    """
    rows = [list(row) for row in pair[0]]
    entries = [0] * (shape[0] * shape[1])
    for column, _, i in sorted(
        ((q, j, i) for i, row in enumerate(pair[1]) for j, q in enumerate(row)), reverse=True
    ):
        letter = rows[i].pop()
        for row in reversed(rows[:i]):
            place = bisect_left(row, letter) - 1
            row[place], letter = letter, row[place]
        entries[(letter - 1) * shape[1] + column - 1] += 1
    return tuple(entries)


def to_tableau(rows: Rows) -> Any:
    """Return a Sage semistandard tableau."""
    tableaux = SemistandardTableaux()
    return tableaux.element_class(tableaux, [tuple(map(Integer, row)) for row in rows])


def fit_pair(pair: Pair, shape: ShapeLike) -> Shape:
    """
    Check that two fillings have the same shape, and that their entries are row and column indices of a matrix of size
    ``shape``. Return that size, which defaults to the least possible.
    """
    lengths = [[len(row) for row in rows] for rows in pair]
    if lengths[0] != lengths[1]:
        raise ValueError(f"P and Q must have the same shape, got {lengths[0]} and {lengths[1]}")
    needed = [max((max(row) for row in rows), default=1) for rows in pair]
    m, n = as_shape(needed if shape is None else shape)
    if needed[0] > m or needed[1] > n:
        raise ValueError(
            f"the entries of P and Q reach {needed[0]} and {needed[1]}, too large for a {m} by {n} matrix"
        )
    return m, n


def insertion_tableau(word: WordLike) -> Any:
    r"""
    Return the insertion tableau of a word of positive integers, by Schensted's row insertion.

    EXAMPLES::

        sage: from sage_bicrystal.combinatorics import insertion_tableau
        sage: insertion_tableau([2, 3, 1, 2, 4])
        [[1, 2, 4], [2, 3]]
    """
    return to_tableau(insert(read_word(word)))


def rsk(M: MatrixLike) -> tuple[Any, Any]:
    r"""
    Return the insertion tableaux `(P, Q)` of the row word and the column word of a matrix.

    So `P` holds row indices and `Q` column indices. Sage's ``RSK`` gives them in the other order.

    A permutation or a group element `w` is inserted as Sage's ``RSK(w)`` inserts it, so that `P` holds its values.
    That swaps the tableaux of its matrix, which everywhere else has a 1 at `(i, w(i))`.

    EXAMPLES::

        sage: M = matrix([[0, 0, 1], [1, 1, 0], [1, 0, 0]])
        sage: rsk(M)
        ([[1, 2], [2], [3]], [[1, 1], [2], [3]])
        sage: list(rsk(M)) == RSK(M.T)
        True
        sage: w = Permutation([2, 3, 1])
        sage: list(rsk(w)) == RSK(w)
        True
    """
    shape, entries = read_matrix(M)
    P, Q = pair_of(entries, shape)
    if is_permutation(M):
        P, Q = Q, P
    return to_tableau(P), to_tableau(Q)


def rsk_inverse(P: TableauLike, Q: TableauLike, shape: ShapeLike = None) -> Any:
    r"""
    Return the matrix that :func:`rsk` sends to `(P, Q)`.

    INPUT:

    - ``P``, ``Q`` -- semistandard tableaux of one shape
    - ``shape`` -- (default: the largest entries of ``P`` and ``Q``) the size `(m, n)` of the matrix

    EXAMPLES::

        sage: rsk_inverse([[1, 1], [2]], [[1, 2], [3]], shape=(3, 3))
        [1 0 1]
        [0 1 0]
        [0 0 0]
    """
    pair = read_tableau(P, "P"), read_tableau(Q, "Q")
    fitted = fit_pair(pair, shape)
    return to_matrix(matrix_of(pair, fitted), fitted)


def filtered_rsk(M: MatrixLike, levi: LeviLike) -> tuple[tuple[Any, ...], ...]:
    r"""
    Return the insertion tableaux of the row word and of the column word, restricted to each block in turn.

    A permutation stands for its matrix, with a 1 at `(i, w(i))`. Only :func:`rsk` follows Sage instead.

    OUTPUT: a tuple with a tableau for each block of rows, and such a tuple for the columns

    EXAMPLES:

    Example 5.13::

        sage: M = [[0, 0, 1, 0], [0, 2, 0, 0], [1, 0, 0, 0], [0, 0, 0, 0]]
        sage: filtered_rsk(M, ([0, 1, 4], [0, 1, 4]))
        (([[1]], [[2, 2], [3]]), ([[1]], [[2, 2], [3]]))
    """
    levi = as_levi(levi)
    shape, entries = read_matrix(M, levi.sizes)
    return tuple(
        tuple(
            to_tableau(insert(a for a in word if start < a <= stop))
            for start, stop in intervals(cuts)
        )
        for word, cuts in zip(_words(entries, shape), levi.cuts)
    )
