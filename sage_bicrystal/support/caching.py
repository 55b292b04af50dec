"""Results that are computed once for each ideal, and kept for as long as the ideal lives."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from functools import wraps
from typing import Any, TypeVar, cast

_Function = TypeVar("_Function", bound=Callable[..., Any])


def cached_per_ideal(function: _Function) -> _Function:
    """
    Cache a function or method whose first argument is a presentation. Pass its other arguments by position.

    The results are stored on the presentation. ``functools.cache`` would keep every ideal alive, and would compare
    ideals by their generators. A call that is interrupted stores nothing.
    """

    @wraps(function)
    def cached(ideal: Any, *arguments: Hashable) -> Any:
        key = cached, arguments
        if key not in ideal.cache:
            ideal.cache[key] = function(ideal, *arguments)
        return ideal.cache[key]

    return cast(_Function, cached)
