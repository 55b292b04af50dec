r"""
The line that a call prints after ``set_verbose(1)``: the methods that it chose, their reasons, and its time.

A public method carries the decorator :func:`reported`. The code that chooses a method calls :func:`note`.

EXAMPLES::

    sage: from sage.misc.verbose import set_verbose
    sage: I = matrix_ideals.determinantal(3, 3, 2)
    sage: set_verbose(1)
    sage: I.levi_datum()
    levi_datum: stability from the rank conditions, with no generators (... s)
    GL3 x GL3
    sage: set_verbose(0)
"""

from __future__ import annotations

import contextlib
import time
from collections.abc import Callable, Iterator
from contextvars import ContextVar
from functools import wraps
from typing import Any, TypeVar, cast

from sage.misc import verbose
from sage.misc.sageinspect import sage_getargspec, sage_getsourcelines

_Function = TypeVar("_Function", bound=Callable[..., Any])

# The notes of the outermost running call, or None while nothing is being reported. A process that this call forks
# inherits the notes, and so prints no report of its own.
_notes: ContextVar[list[str] | None] = ContextVar("notes", default=None)

_OPERATORS = {
    "__contains__": "f in I",
    "__le__": "I <= J",
    "__lt__": "I < J",
    "__eq__": "I == J",
    "__add__": "I + J",
    "__mul__": "I * J",
    "__and__": "I & J",
    "__pow__": "I^r",
}

_NO_CHOICE = "direct, from the input or from cached results"


def note(text: str) -> None:
    """Add a clause to the running call's report. It should name a method, and the reason why the method was chosen."""
    notes = _notes.get()
    if notes is not None and text not in notes:
        notes.append(text)


@contextlib.contextmanager
def muted() -> Iterator[None]:
    """Drop the notes of a block. A search that makes many similar choices uses this, and then adds one summary."""
    token = _notes.set(None if _notes.get() is None else [])
    try:
        yield
    finally:
        _notes.reset(token)


def _call_and_report(name: str, call: Callable[[], Any]) -> Any:
    """Return ``call()``, and print its notes. They are also printed if the call fails or is interrupted."""
    notes: list[str] = []
    level, start, ending = verbose.get_verbose(), time.perf_counter(), "stopped after "
    token = _notes.set(notes)
    try:
        # Sage's own linear algebra prints many lines at level 1. Those are left for level 2.
        verbose.set_verbose(level - 1)
        result = call()
        ending = ""
        return result
    finally:
        verbose.set_verbose(level)
        _notes.reset(token)
        seconds = time.perf_counter() - start
        print(f"{name}: {'; '.join(notes) or _NO_CHOICE} ({ending}{seconds:.3f} s)", flush=True)


def reported(function: _Function) -> _Function:
    """Make a public function or method print its report. One that is called by another adds to the other's report."""

    @wraps(function)
    def wrapper(*arguments: Any, **options: Any) -> Any:
        if verbose.get_verbose() < 1 or _notes.get() is not None:
            return function(*arguments, **options)
        name = _OPERATORS.get(function.__name__, function.__name__)
        return _call_and_report(name, lambda: function(*arguments, **options))

    # Sage's ``?`` and ``??`` look for these two attributes, and would otherwise show the wrapper.
    vars(wrapper)["_sage_argspec_"] = lambda: sage_getargspec(function)
    vars(wrapper)["_sage_src_lines_"] = lambda: sage_getsourcelines(function)
    return cast(_Function, wrapper)
