"""Words of matrices and tableaux, the ballot condition (Section 4) and widths (Section 6.2)."""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

from sage.rings.integer import Integer

from ..reading.matrices import read_matrix
from ..support import limits
from ..support.arguments import (
    IntervalLike,
    MatrixLike,
    TableauLike,
    WordLike,
    as_choice,
    as_integer,
    as_list,
    brief,
)
from ..support.arrays import Flat, transposed

Rows = tuple[Flat, ...]  # a tableau


def read_word(value: WordLike) -> list[int]:
    """Convert a list of positive integers, a Sage word, or a string of digits."""
    if isinstance(value, str) and (value.isascii() and value.isdigit() or not value):
        value = [int(digit) for digit in value]
    return [
        as_integer(letter, "a letter", 1)
        for letter in as_list(value, "a word", "a list of positive integers")
    ]


def read_filling(value: TableauLike, name: str, skew: bool = False) -> tuple[tuple[Any, ...], ...]:
    """Convert the rows of a filling with strictly increasing columns. In a skew one, ``None`` marks the inner cells."""
    form = "a tableau: a list of rows"
    rows = [
        tuple(
            None if skew and entry is None else as_integer(entry, f"an entry of {name}", 1)
            for entry in row
        )
        for row in (as_list(row, name, form) for row in as_list(value, name, form))
    ]
    while rows and not rows[-1]:
        rows.pop()
    for upper, lower in zip(rows, rows[1:]):
        if len(upper) < len(lower):
            raise ValueError(f"{name} is not a tableau, as its rows get longer: {brief(value)}")
        if any(a is not None and a >= (b or 0) for a, b in zip(upper, lower)):
            raise ValueError(
                f"{name} is not semistandard, as its columns do not increase strictly: {brief(value)}"
            )
    return tuple(rows)


def read_tableau(value: TableauLike, name: str, skew: bool = False) -> Rows:
    """Convert a semistandard tableau."""
    rows = read_filling(value, name, skew)
    if any((a or 0) > (b or 0) for row in rows for a, b in zip(row, row[1:])):
        raise ValueError(f"{name} is not semistandard, as a row decreases: {brief(value)}")
    return rows


def word_of_matrix(entries: Flat, ncols: int) -> list[int]:
    """Return the row word of a matrix, given its entries row after row."""
    limits.check(sum(entries), limits.ITEMS, "the length of the matrix's word")
    return [
        i
        for j in range(ncols)
        for i, count in enumerate(entries[j::ncols], 1)
        for _ in range(count)
    ]


def cells_in_reading_order(rows: Rows) -> list[tuple[int, int]]:
    """Return the cells column after column, each from the bottom."""
    cells = [
        (i, j) for i, row in enumerate(rows) for j, entry in enumerate(row) if entry is not None
    ]
    return sorted(cells, key=lambda cell: (cell[1], -cell[0]))


def word_of_tableau(rows: Rows) -> list[int]:
    """Return the column reading word."""
    return [rows[i][j] for i, j in cells_in_reading_order(rows)]


def unmatched(word: Sequence[int], i: int) -> tuple[list[int], list[int]]:
    """
    Return the positions of the unmatched letters ``i`` and of the unmatched letters ``i + 1`` in a word. Each ``i + 1``
    is an opening bracket, and each ``i`` a closing one.
    """
    closing: list[int] = []
    opening: list[int] = []
    for place, letter in enumerate(word):
        if letter == i + 1:
            opening.append(place)
        elif letter == i:
            if opening:
                opening.pop()
            else:
                closing.append(place)
    return closing, opening


def longest_decrease(word: Iterable[int], first: int, last: int) -> int:
    """Return the length of a longest strictly decreasing subsequence of the letters from ``first`` to ``last``."""
    ends: list[int] = []
    for letter in word:
        if first <= letter <= last:
            place = bisect_left(ends, -letter)
            ends[place : place + 1] = [-letter]
    return len(ends)


def _interval(value: IntervalLike, word: Sequence[int]) -> tuple[int, int]:
    """Convert the argument ``interval``, which defaults to all the word's letters."""
    if value is None:
        return 1, max(word, default=1)
    ends = [
        as_integer(end, "an end of the interval", 1)
        for end in as_list(value, "interval", "a pair (a, b)")
    ]
    if len(ends) != 2 or ends[0] > ends[1]:
        raise ValueError(f"interval must be a pair (a, b) with a <= b, got {brief(value)}")
    return ends[0], ends[1]


def row_word(M: MatrixLike) -> list[Integer]:
    r"""
    Return the row word of a matrix of non-negative integers.

    The columns are read from left to right, each from the top. An entry `k` in row `i` contributes `k` letters `i`.

    EXAMPLES::

        sage: from sage_bicrystal.combinatorics import row_word
        sage: row_word([[1, 1, 2], [2, 3, 1]])
        [1, 2, 2, 1, 2, 2, 2, 1, 1, 2]
    """
    shape, entries = read_matrix(M)
    return list(map(Integer, word_of_matrix(entries, shape[1])))


def column_word(M: MatrixLike) -> list[Integer]:
    r"""
    Return the row word of the transpose.

    EXAMPLES::

        sage: from sage_bicrystal.combinatorics import column_word
        sage: column_word([[0, 1, 2], [1, 0, 0]])
        [2, 3, 3, 1]
    """
    shape, entries = read_matrix(M)
    return list(map(Integer, word_of_matrix(transposed(entries, shape[1]), shape[0])))


def reading_word(T: TableauLike) -> list[Integer]:
    r"""
    Return the word of a straight or skew tableau, read up each column from the left.

    EXAMPLES::

        sage: from sage_bicrystal.combinatorics import reading_word
        sage: reading_word([[1, 2, 4], [2, 3]])
        [2, 1, 3, 2, 4]
    """
    return list(map(Integer, word_of_tableau(read_tableau(T, "T", skew=True))))


def is_ballot(word: WordLike, interval: IntervalLike = None) -> bool:
    r"""
    Return whether no initial segment has more letters `i + 1` than `i`, for `i` and `i + 1` in ``interval``.

    INPUT:

    - ``word`` -- a list of positive integers
    - ``interval`` -- (default: all letters) a pair `(a, b)`, both included; other letters are ignored

    EXAMPLES::

        sage: from sage_bicrystal.combinatorics import is_ballot
        sage: is_ballot([2, 1, 3]), is_ballot([2, 1, 3], (2, 3))
        (False, True)
    """
    letters = read_word(word)
    first, last = _interval(interval, letters)
    seen: Counter[int] = Counter()
    for letter in letters:
        seen[letter] += 1
        if first < letter <= last and seen[letter] > seen[letter - 1]:
            return False
    return True


def word_width(word: WordLike, interval: IntervalLike = None) -> Integer:
    r"""
    Return the length of a longest strictly decreasing subsequence of the letters in ``interval``.

    EXAMPLES::

        sage: from sage_bicrystal.combinatorics import word_width
        sage: word_width([1, 3, 2, 3, 1, 2, 3], (2, 3))
        2
    """
    letters = read_word(word)
    return Integer(longest_decrease(letters, *_interval(interval, letters)))


def matrix_width(M: MatrixLike, interval: IntervalLike = None, side: str = "row") -> Integer:
    r"""
    Return the length of a longest antidiagonal of non-zero entries in an interval of rows, or of columns.

    EXAMPLES::

        sage: from sage_bicrystal.combinatorics import matrix_width
        sage: M = [[1, 0, 1], [0, 1, 1], [1, 1, 1]]
        sage: matrix_width(M), matrix_width(M, (2, 3)), matrix_width(M, (1, 1), side='col')
        (3, 2, 1)
    """
    (m, n), entries = read_matrix(M)
    support = tuple(min(entry, 1) for entry in entries)
    if as_choice(side, "side", ("row", "col")) == "col":
        support, n = transposed(support, n), m
    return word_width(word_of_matrix(support, n), interval)


def tableau_width(T: TableauLike, interval: IntervalLike = None) -> Integer:
    r"""
    Return the length of a longest antidiagonal of a tableau whose entries lie in ``interval``.

    EXAMPLES::

        sage: from sage_bicrystal.combinatorics import tableau_width
        sage: tableau_width([[1, 2, 2, 3, 5, 5, 5], [2, 4], [4]], (3, 4))
        2
    """
    return word_width(reading_word(T), interval)
