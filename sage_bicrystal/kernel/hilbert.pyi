from .transfer import Filling

class HilbertFunction(Filling):
    def counts(self) -> dict[tuple[int, ...], int]: ...
