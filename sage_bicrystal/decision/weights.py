"""Weight vectors of term orders that lie outside some cones and inside others, found by z3."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import closing
from itertools import chain
from operator import mul

from ..support.arrays import Flat
from .solver import Solver, any_of, linear


def all_of(conditions: Iterable[str]) -> str:
    """Write a conjunction, which may be empty."""
    return f"(and true true {' '.join(conditions)})"


class WeightSearch:
    """Finds integer weights outside given open cones. A cone is a list of vectors ``D``, meaning ``w . D > 0``."""

    def __init__(self, size: int) -> None:
        self._solver = Solver(size, "Real")
        self._cones: list[Sequence[Flat]] = []
        self._unions: list[Sequence[Sequence[Flat]]] = []

    def close(self) -> None:
        """Free the solver."""
        self._solver.close()

    def avoid(self, cones: Sequence[Sequence[Flat]]) -> None:
        """Require that one inequality of each cone be strictly reversed."""
        self._cones += cones
        self._solver.add(
            [any_of(f"(<= {linear(enumerate(D))} (- 1))" for D in cone) for cone in cones]
        )

    def enter(self, cones: Sequence[Sequence[Flat]]) -> None:
        """Require that the weights lie in at least one of some cones."""
        self._unions.append(cones)
        inside = (all_of(f"(>= {linear(enumerate(D))} 1)" for D in cone) for cone in cones)
        self._solver.add([any_of(inside)])

    def _suits(self, weights: Sequence[int]) -> bool:
        """Return whether integer weights meet every requirement."""

        def value(D: Flat) -> int:
            return sum(map(mul, weights, D))

        if not all(any(value(D) < 0 for D in cone) for cone in self._cones):
            return False
        return all(any(all(value(D) > 0 for D in cone) for cone in own) for own in self._unions)

    def weights(self) -> list[int] | None:
        """Return small weights that meet every requirement, or ``None`` if it is proved that there are none."""
        exact = self._solver.solution()
        if exact is None:
            return None
        # The solution meets each inequality with a margin of 1, and rounding changes w . D by at most half the 1-norm
        # of D. So scaling by a power of 2 past that norm always works, and smaller powers are tried first.
        cones = chain(self._cones, *self._unions)
        largest = max((sum(map(abs, D)) for cone in cones for D in cone), default=1)
        for power in range(largest.bit_length() + 1):
            rounded = [round(value * 2**power) for value in exact]
            if self._suits(rounded):
                return rounded
        raise RuntimeError("z3 returned weights that do not meet its constraints")


def weights_outside(
    cones: Sequence[Sequence[Flat]], size: int, unions: Iterable[Sequence[Sequence[Flat]]] = ()
) -> list[int] | None:
    """Ask a :class:`WeightSearch` for weights outside all the ``cones``, and inside each of the ``unions``."""
    with closing(WeightSearch(size)) as search:
        for union in unions:
            search.enter(union)
        search.avoid(cones)
        return search.weights()
