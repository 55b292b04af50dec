"""
The format of saved objects.

Every object is pickled as one call ``restore(tag, version, state)``. The state holds no cached result and names no
class or attribute of this package, so code can move without breaking users' files. This module and :func:`restore`
must keep their names for good.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar

FORMAT = 3  # the newest version that any kind of object is saved in

_Class = TypeVar("_Class", bound=type)
_Reader = TypeVar("_Reader", bound=Callable[..., Any])
READERS: dict[str, Callable[..., Any]] = {}
CLASSES: dict[str, type] = {}


def stored(tag: str, version: int | Callable[[Any], int] = 1) -> Callable[[_Class], _Class]:
    """
    Save a class under ``tag``. Its ``_state()`` gives the arguments of its ``_restore``, or else of the class.

    A state may grow by trailing items, with defaults for older files. Its ``version`` then becomes the number of
    the new format. If only some objects have the longer state, ``version`` is a function of the object.
    """

    def reduce(self: Any) -> tuple[Any, ...]:
        return restore, (tag, version(self) if callable(version) else version, self._state())

    def register(cls: Any) -> Any:
        CLASSES[tag] = cls
        READERS[tag] = getattr(cls, "_restore", cls)
        cls.__reduce__, cls._stored_as = reduce, tag
        return cls

    return register


def reads(tag: str) -> Callable[[_Reader], _Reader]:
    """Mark the function that rebuilds the objects saved under ``tag``. The function chooses their class."""

    def register(reader: _Reader) -> _Reader:
        READERS[tag] = reader
        return reader

    return register


def is_stored(value: object) -> bool:
    """Return whether ``value`` is saved in this format."""
    return hasattr(type(value), "_stored_as")


def restore(tag: str, version: int, state: tuple[Any, ...]) -> Any:
    """Rebuild a saved object."""
    if version > FORMAT or tag not in READERS:
        raise ValueError(
            f"this {tag} was saved in format {version} by a later sage_bicrystal; "
            f"this one reads format {FORMAT}, so upgrade it"
        )
    return READERS[tag](*state)


class ComparedByState:
    """A base class for saved values, such as certificates, that are equal exactly when their saved states are equal."""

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
