"""Linear algebra on sparse vectors that arrive one at a time, which Sage's matrices would have to redo each time."""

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
    """A subspace in echelon form. It remembers how each row was made from the vectors that came with a label."""

    def __init__(self) -> None:
        self._rows: dict[Any, tuple[Vector, Vector]] = {}

    def express(self, vector: Vector) -> tuple[Vector, Vector]:
        """Return ``(rest, combination)`` that sum to ``vector``, with ``rest`` empty if it lies in the span."""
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
