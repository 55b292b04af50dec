from collections.abc import Iterator

from .transfer import Filling

class HighestWeights(Filling):
    def counts(self) -> dict[tuple[int, ...], int]: ...
    def matrices(self) -> Iterator[tuple[int, ...]]: ...
