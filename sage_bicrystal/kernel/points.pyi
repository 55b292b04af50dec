from collections.abc import Callable, Iterator, Sequence

from .monomials import MonomialSet

class LatticePoints:
    def __init__(
        self,
        ideal: MonomialSet,
        weights: Sequence[Sequence[int]],
        rank: int,
        inequalities: Sequence[tuple[int, Sequence[tuple[int, int]]]],
        blocks: Sequence[tuple[int, int]],
        degree: int,
        exact: bool,
        most_terms: int = ...,
        tick: Callable[[int], object] | None = ...,
    ) -> None: ...
    def counts(self) -> dict[tuple[int, ...], int]: ...
    def matrices(self) -> Iterator[tuple[int, ...]]: ...
