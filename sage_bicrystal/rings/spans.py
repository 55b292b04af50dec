"""Incremental Gaussian elimination on sparse vectors. Sage's matrices would start again for each new vector."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Any

from sage.rings.rational_field import QQ

Vector = dict[Any, Any]  # from comparable keys to non-zero coefficients


def add_multiple(total: Vector, factor: Any, terms: Iterable[tuple[Any, Any]]) -> None:
    """Add ``factor`` times some terms to ``total``, in place."""
    for key, coefficient in terms:
        value = total.get(key, 0) + factor * coefficient
        if value:
            total[key] = value
        else:
            total.pop(key, None)


class Span:
    """
    A subspace in echelon form. Each row is also recorded as a combination of the vectors that were added with a label.
    """

    def __init__(self) -> None:
        self._rows: dict[Any, tuple[Vector, Vector]] = {}

    def express(self, vector: Vector) -> tuple[Vector, Vector]:
        """
        Reduce ``vector``, and return ``(rest, combination)``. The remainder ``rest`` is empty if the vector is in the
        span.

        ``combination`` gives, by label, the coefficients of the added vectors whose sum is ``vector - rest``.
        """
        rest = dict(vector)
        combination: Vector = {}
        while rest and (pivot := min(rest)) in self._rows:
            row, origin = self._rows[pivot]
            factor = rest[pivot] * QQ.one() / row[pivot]
            add_multiple(rest, -factor, row.items())
            add_multiple(combination, factor, origin.items())
        return rest, combination

    def add(self, vector: Vector, label: Hashable = None) -> bool:
        """Add a vector, and return whether the span grew."""
        rest, combination = self.express(vector)
        if rest:
            origin = {} if label is None else {label: 1}
            add_multiple(origin, -1, combination.items())
            self._rows[min(rest)] = rest, origin
        return bool(rest)
