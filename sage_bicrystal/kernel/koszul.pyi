from collections.abc import Callable, Sequence
from typing import Any

_Flat = tuple[int, ...]
_Tails = Sequence[Sequence[tuple[_Flat, Any]]]

PRIME_BOUND: int

class Koszul:
    tick: Callable[[int], None]
    modular_weights: int
    exact_weights: int
    def __init__(
        self,
        leading: Sequence[_Flat],
        weights: Sequence[_Flat],
        blocks: Sequence[tuple[int, int]],
        max_index: int,
        max_degree: int,
        most_bytes: int,
        tick: Callable[[int], None],
    ) -> None: ...
    def measure(self, most: float) -> int: ...
    def plan(self, most_terms: int) -> tuple[int, int, int]: ...
    def solve(
        self,
        tails: _Tails,
        residues: _Tails,
        prime: int,
        rank_of: Callable[[list[dict[int, Any]]], int],
    ) -> dict[_Flat, int]: ...
