"""Theorem 6.16: multiplicities as numbers of tableaux of bounded widths, with no Gröbner basis."""

from __future__ import annotations

from collections import Counter

from ..combinatorics.lr_tableaux import lr_fillings
from ..combinatorics.words import Rows, longest_decrease
from ..decision.determinantal import conditions, whole_columns, whole_rows
from ..determinantal.boxes import Box
from ..groups.group import Group
from ..groups.weights import dominant_weights
from ..presentations.presentation import Presentation
from ..support import limits
from ..support.arrays import Counts, Flat
from ..support.progress import Progress


class WidthRule:
    """
    The width rule. It counts tableaux `P` if the ideal's boxes span whole rows, and `Q` if they span whole columns.
    """

    def __init__(self, ideal: Presentation, levi: Group) -> None:
        """
        Find whether the ideal is given by minors of whole rows or of whole columns, and raise an error if neither.
        """
        kinds = (whole_rows, whole_columns)
        sides = [side for side in (0, 1) if len(levi.blocks[1 - side]) == 1]

        def needs_basis(side: int) -> bool:
            """Return whether the ideal's own boxes do not span this side, so that others must be found from a basis."""
            return any(box not in kinds[side](box, ideal.space.shape) for box in ideal.boxes or ())

        for side in sorted(sides, key=needs_basis):
            boxes = conditions(ideal, kinds[side])
            if boxes is not None:
                break
        else:
            raise ValueError(
                "algorithm='width' (Theorem 6.16) needs minors of consecutive rows, with all of GL_n on the columns, "
                f"or of consecutive columns, with all of GL_m on the rows; this ideal under {levi} is neither, "
                "so use algorithm=None"
            )
        self._side, self._cuts, self._height = side, levi.cuts[side], levi.sizes[1 - side]
        self._m = levi.sizes[0]
        self._bounds = [
            (box.top + 1, box.bottom + 1, box.size)
            for box in (map(Box.transpose, boxes) if side else boxes)
        ]

    def _allowed(self, rows: Rows, letter: int) -> bool:
        """Return whether a tableau with entries up to ``letter`` meets the width bounds of the boxes that end there."""
        word = [entry for row in reversed(rows) for entry in row]
        return all(
            longest_decrease(word, first, last) < d
            for first, last, d in self._bounds
            if last == letter
        )

    def _shapes(self, content: Flat, outer: Flat, whole_ring: bool) -> Counter[Flat]:
        """Count the tableaux of a highest weight inside ``outer``, by their shapes."""
        tableaux = lr_fillings(self._cuts, content, outer, None if whole_ring else self._allowed)
        return Counter(
            tuple(map(len, rows)) + (0,) * (self._height - len(rows)) for rows in tableaux
        )

    def count(self, weight: Flat, whole_ring: bool) -> int:
        """Return one multiplicity in the quotient, or in the whole ring."""
        sides = weight[: self._m], weight[self._m :]
        content, shape = sides[self._side], sides[1 - self._side]
        return self._shapes(content, shape, whole_ring)[shape] if sum(content) == sum(shape) else 0

    def counts(self, max_degree: int, whole_ring: bool) -> Counts:
        """Return all multiplicities through a degree."""
        found: Counts = {}
        most = limits.most_matrices(self._height + self._cuts[-1])
        with Progress("Counting tableaux", "weights") as progress:
            for degree in range(max_degree + 1):
                outer = (degree,) * self._height
                for content in dominant_weights(self._cuts, degree):
                    for shape, c in self._shapes(content, outer, whole_ring).items():
                        found[shape + content if self._side else content + shape] = c
                    limits.check(len(found), most, "the number of weights")
                    progress.update()
        return found
