from .transfer import Filling

class HilbertFunction(Filling):
    def counts(self) -> dict[tuple[tuple[int, ...], tuple[int, ...]], int]: ...
