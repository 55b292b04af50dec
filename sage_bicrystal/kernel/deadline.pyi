from collections.abc import Callable
from typing import TypeVar

_Result = TypeVar("_Result")

def within(seconds: float, bound: int, work: Callable[[], _Result]) -> _Result | None: ...
