from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Any

from .echelon import Budget

class Generators:
    def __init__(self, polynomials: Iterable[tuple[list[tuple[int, ...]], list[Any]]]) -> None: ...
    def degrees(self) -> list[int]: ...

class Weights:
    def __init__(
        self,
        grading: Sequence[Sequence[tuple[int, int]]],
        blocks: Sequence[tuple[int, int]],
        targets: Collection[tuple[int, ...]] = ...,
    ) -> None: ...

class PartialBasis:
    highest_degree: int
    reductions: int
    def __init__(
        self,
        generators: Generators,
        size: int,
        rows: Iterable[Iterable[tuple[int, int]]],
        divided: Callable[[Any, Any], Any],
        room: float,
    ) -> None: ...
    def __len__(self) -> int: ...
    def add_generators(self, degree: int, budget: Budget) -> None: ...
    def reduce_pairs(
        self, degree: int, wanted: Weights, budget: Budget
    ) -> set[tuple[int, ...]]: ...
    def is_preserved(
        self, triples: Iterable[tuple[int, int, int]], degree: int, budget: Budget
    ) -> bool: ...
    def is_leading(self, exponents: tuple[int, ...]) -> bool: ...
    def leading_exponents(self) -> list[tuple[int, ...]]: ...
    def normal_form(
        self, monomials: list[tuple[int, ...]], coefficients: list[Any], budget: Budget
    ) -> dict[tuple[int, ...], Any]: ...
    def reduced_element(self, element: int, budget: Budget) -> dict[tuple[int, ...], Any]: ...
