"""
The format of saved objects.

Every object is pickled as one call ``restore(tag, version, state)``. The state holds no cached result and names no
class or attribute of this package, so code can move without breaking users' files. This module and :func:`restore`
must keep their names for good.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar

FORMAT = 1

_Class = TypeVar("_Class", bound=type)
_READERS: dict[str, Callable[..., Any]] = {}


def stored(tag: str) -> Callable[[_Class], _Class]:
    """Save a class under ``tag``. Its ``_state()`` gives the arguments of its ``_restore``, or else of the class."""

    def reduce(self: Any) -> tuple[Any, ...]:
        return restore, (tag, FORMAT, self._state())

    def register(cls: Any) -> Any:
        _READERS[tag] = getattr(cls, "_restore", cls)
        cls.__reduce__, cls._stored_as = reduce, tag
        return cls

    return register


def is_stored(value: object) -> bool:
    """Return whether ``value`` is saved in this format."""
    return hasattr(type(value), "_stored_as")


def restore(tag: str, version: int, state: tuple[Any, ...]) -> Any:
    """Rebuild a saved object."""
    if version > FORMAT or tag not in _READERS:
        raise ValueError(
            f"this {tag} was saved in format {version} by a later sage_bicrystal; "
            f"this one reads format {FORMAT}, so upgrade it"
        )
    return _READERS[tag](*state)


class ComparedByState:
    """Equality and hashing for stored values, such as certificates, that are nothing but their state."""

    def _state(self) -> tuple[Any, ...]:
        raise NotImplementedError

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, ComparedByState)
            and type(self) is type(other)
            and self._state() == other._state()
        )

    def __hash__(self) -> int:
        return hash(type(self))
