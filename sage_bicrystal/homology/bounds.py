"""The bounds that select a part of a Betti table."""

from __future__ import annotations

from typing import NamedTuple

from ..support.arguments import IntegerLike, as_integer


class Bounds(NamedTuple):
    """The last index i and the last degree j of the wanted part of Tor. ``None`` stands for no bound."""

    max_index: int | None = None
    max_degree: int | None = None

    def admits(self, index: int, degree: int) -> bool:
        """Return whether Tor of this index and degree is wanted."""
        return all(last is None or value <= last for value, last in zip((index, degree), self))

    def described(self) -> str:
        """Return the bounds in words."""
        named = zip(("index i", "degree j"), self)
        return " and ".join(f"{name} <= {last}" for name, last in named if last is not None)


WHOLE = Bounds()


def read_bounds(max_index: IntegerLike, max_degree: IntegerLike) -> Bounds:
    """Convert the two arguments of ``betti_table``."""
    return Bounds(
        None if max_index is None else as_integer(max_index, "max_index"),
        None if max_degree is None else as_integer(max_degree, "max_degree"),
    )
