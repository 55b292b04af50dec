"""
The minimal free resolutions of the ideals of minors and of Pfaffians, in characteristic zero.

Lascoux found the first for generic matrices, and Józefiak, Pragacz and Weyman those for symmetric and skew-symmetric
ones. All three have one form. The resolution is a sum of linear strands. In a strand, each highest weight is a fixed
rectangle with a partition attached on its right, and the conjugate of a partition attached below it. Each box of those
partitions raises both the index of Tor and the degree by one.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import comb, prod
from typing import NamedTuple

from sage.rings.integer_ring import ZZ

from ..support import limits
from ..support.arrays import Flat


class Attachment(NamedTuple):
    """
    The partitions that a strand attaches: those with at most ``height`` parts, each at most ``width``.

    One highest weight starts with ``start`` plus the partition, and one ends with the conjugate of the partition.
    """

    start: Flat
    height: int
    width: int

    def choices(self, most: int) -> list[tuple[int, Flat, Flat]]:
        """List the size, the start of a weight and the end of a weight, for each partition of size at most ``most``."""
        shapes: list[tuple[Flat, int]] = [((), 0)]
        for _ in range(self.height):
            shapes = [
                ((*parts, part), size + part)
                for parts, size in shapes
                for part in range(min(parts[-1] if parts else self.width, most - size) + 1)
            ]
        return [(size, self._head(parts), self._conjugate(parts)) for parts, size in shapes]

    def _head(self, parts: Flat) -> Flat:
        """Return ``start`` with a partition added to its first entries."""
        return (*(a + b for a, b in zip(self.start, parts)), *self.start[self.height :])

    def _conjugate(self, parts: Flat) -> Flat:
        """Return the conjugate of a partition, with ``width`` entries."""
        found: Flat = ()
        for length in range(self.height, 0, -1):
            found += (length,) * (parts[length - 1] - len(found))
        return found + (0,) * (self.width - len(found))


class Strand(NamedTuple):
    """
    A linear strand, whose first term lies in Tor of ``first_index``, in ``first_degree``.

    It has one attachment for a symmetric or skew-symmetric matrix. For a generic matrix it has two: the weight of the
    rows takes its start from the first and its end from the second, and the weight of the columns does the reverse.
    """

    first_index: int
    first_degree: int
    attachments: tuple[Attachment, ...]

    @property
    def length(self) -> int:
        """The difference between the last index of the strand and its first."""
        return sum(own.height * own.width for own in self.attachments)

    def room(self, max_index: int | None, max_degree: int | None) -> int:
        """Return how many boxes the partitions may have in all. It is negative if the strand is outside the bounds."""
        bounds = (max_index, self.first_index), (max_degree, self.first_degree)
        return min([self.length, *(bound - first for bound, first in bounds if bound is not None)])

    def number_of_terms(self, most: int) -> int:
        """Return the number of terms whose partitions have at most ``most`` boxes in all."""
        if most >= self.length:
            return prod(comb(own.height + own.width, own.height) for own in self.attachments)
        # The partitions in a rectangle are counted by a Gaussian binomial coefficient.
        q = ZZ["q"].gen()
        sizes = q**0
        for own in self.attachments:
            for j in range(1, own.height + 1):
                sizes = sizes * (1 - q ** (own.width + j)) // (1 - q**j)
        return int(sum(sizes.list()[: most + 1]))

    def terms(self, most: int) -> Iterator[tuple[int, list[Flat]]]:
        """Yield the index and the highest weights of each term whose partitions have at most ``most`` boxes in all."""
        first, *others = (own.choices(most) for own in self.attachments)
        if not others:
            yield from ((self.first_index + size, [head + tail]) for size, head, tail in first)
            return
        second = sorted(others[0])
        for size, row_head, column_tail in first:
            for other_size, column_head, row_tail in second:
                if size + other_size > most:
                    break
                weights = [row_head + row_tail, column_head + column_tail]
                yield self.first_index + size + other_size, weights


def _attachment(entry: int, height: int, rows: int, lines: int) -> Attachment:
    """Return the attachment to ``rows`` equal entries, whose conjugates complete a weight of length ``lines``."""
    return Attachment((entry,) * rows, height, lines - rows)


def of_generic_minors(m: int, n: int, k: int) -> list[Strand]:
    """Return the strands for the k-minors of an m by n matrix, where 1 <= k <= min(m, n)."""
    r = k - 1
    return [
        Strand(s * s, s * (s + r), (_attachment(s, s, s + r, n), _attachment(s, s, s + r, m)))
        for s in range(min(m, n) - r + 1)
    ]


def of_symmetric_minors(n: int, k: int) -> list[Strand]:
    """Return the strands for the k-minors of a symmetric n by n matrix, where 1 <= k <= n."""
    r = k - 1
    if r == 0:  # the Koszul complex of all the variables
        return [
            Strand(comb(s + 1, 2), comb(s + 1, 2), (_attachment(s + 1, s, s, n),))
            for s in range(n + 1)
        ]
    return [
        Strand(comb(s, 2), s * (s + r - 1) // 2, (_attachment(s, s, s + r - 1, n),))
        for s in range(0, n - r + 2, 2)
    ]


def of_pfaffians(n: int, k: int) -> list[Strand]:
    """Return the strands for the Pfaffians of 2k rows in a skew-symmetric n by n matrix, where 2 <= 2k <= n."""
    r = k - 1
    return [
        Strand(comb(s + 1, 2), comb(s + 1, 2) + r * s, (_attachment(s, s, s + 2 * r + 1, n),))
        for s in range(n - 2 * r)
    ]


def terms_within(
    strands: Sequence[Strand], max_index: int | None, max_degree: int | None, length: int
) -> Iterator[tuple[int, list[Flat]]]:
    """
    Yield ``(i, highest weights)`` for each irreducible in Tor_i, within the bounds. Each occurs once.

    The terms are counted first, and refused if so many weights of this ``length`` would not fit in memory.
    """
    rooms = [(strand, strand.room(max_index, max_degree)) for strand in strands]
    rooms = [(strand, room) for strand, room in rooms if room >= 0]
    limits.check(
        sum(strand.number_of_terms(room) for strand, room in rooms),
        limits.most_matrices(length),
        "the number of terms in Lascoux's formula",
        "betti_table(max_index=...) gives the first columns, and regularity() and hilbert_series() list no terms",
    )
    for strand, room in rooms:
        yield from strand.terms(room)
