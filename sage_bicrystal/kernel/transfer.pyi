from collections.abc import Callable, Sequence

from .monomials import MonomialSet

class TooManyTerms(Exception): ...

class Filling:
    def __init__(
        self,
        ideal: MonomialSet,
        row_blocks: Sequence[int],
        column_blocks: Sequence[int],
        degree: int = ...,
        weight: Sequence[int] | None = ...,
        most_terms: int = ...,
        budget: int = ...,
        tick: Callable[[int], object] | None = ...,
    ) -> None: ...
