"""
Hashes of functions and of the values that they read. On resuming, these show whether a function has changed.

A function is hashed by its code and by the values that it reads, and a value by what ``pickle`` would save of it. A
repr is never used, since different objects can print alike. Dependencies that cannot be hashed are listed in
``Fingerprint.doubts``, and cause a warning on resuming.
"""

from __future__ import annotations

import types
from typing import Any, NamedTuple

from sage.combinat.partition import Partition
from sage.combinat.permutation import Permutation
from sage.misc.lazy_import import LazyImport

from .contents import ATOMS, global_generators, is_library, is_ours, is_users, parts_of, summary_of
from .encoding import Json, digest, encode

# By calling one of these, a function can read variables that its code does not name.
_EVALUATORS = frozenset({"eval", "exec", "globals", "sage_eval"})


class Fingerprint(NamedTuple):
    """The hash of a value, and a clause for each dependency that the hash does not cover."""

    digest: str
    doubts: frozenset[str] = frozenset()
    has_code: bool = False  # whether the value holds a function that the user wrote


def _atom(value: Any) -> str:
    """Return the type and the exact value of a number, a string or another of the ``ATOMS``, as text."""
    # Python refuses to write very long numbers in decimal.
    return f"{type(value).__name__} {hex(value) if type(value) is int else repr(value)}"


def _constant(value: Any) -> Json:
    """
    Describe a constant of a code object as JSON. A nested code object is described elsewhere, so it is only marked.
    """
    if type(value) is tuple:
        return list(map(_constant, value))
    if type(value) is frozenset:
        return {"set": sorted(map(_constant, value), key=repr)}
    return "code" if isinstance(value, types.CodeType) else _atom(value)


def _bytecode(code: types.CodeType) -> Json:
    """
    Describe a code object as JSON. Its file name and line numbers are left out, so moving a function changes nothing.
    """
    handlers = getattr(code, "co_exceptiontable", b"")  # since Python 3.11
    parameters = code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]
    # A single parameter is passed by position, so its name is ignored: ``lambda I`` and ``lambda J`` hash alike.
    keywords = parameters if len(parameters) > 1 else len(parameters)
    return [code.co_code.hex(), handlers.hex(), keywords, code.co_names, _constant(code.co_consts)]


def _name(definition: Any) -> str:
    """Return the name of a class or a function. The package's own are unqualified, as they may move between modules."""
    if is_ours(definition):
        return definition.__name__
    if is_library(definition.__module__):
        return f"{definition.__module__}.{definition.__qualname__}"
    return definition.__qualname__


def unhashed_module(name: str) -> str:
    """Return the doubt about one of the user's modules whose contents are not hashed."""
    return f"the module {name} may have been edited"


def _hidden_dependencies(function: types.FunctionType) -> set[str]:
    """Return a clause for each way in which a function may read values that :func:`parts_of` cannot find."""
    summary = summary_of(function.__code__)
    evaluators = _EVALUATORS.intersection(summary.variables)
    calls = {f"a call of {name} may read any variable" for name in evaluators}
    return calls | {unhashed_module(name) for name in summary.imports if not is_library(name)}


class Fingerprints:
    """
    Computes fingerprints, and caches them, so that a value that many functions share is hashed once.

    With ``bytecode=False``, a function's code is represented only by its names and constants. That misses some edits,
    but is the same on every version of Python.
    """

    def __init__(self, bytecode: bool = True) -> None:
        self._bytecode = bytecode
        self._generators = {id(item): name for name, item in global_generators().items()}
        # Both tables are keyed by ``id``. They keep each value alive, so that its id is not reused.
        self._known: dict[int, tuple[Any, Fingerprint]] = {}
        self._open: dict[int, tuple[Any, int]] = {}  # values in progress, with their positions
        self._earliest = 0  # the least position in ``_open`` that the current value refers to

    def of(self, value: Any) -> Fingerprint:
        """Return the fingerprint of any value."""
        if type(value) in ATOMS:
            return Fingerprint(_atom(value))
        if id(value) in self._known:
            return self._known[id(value)][1]
        if id(value) in self._open:
            position = self._open[id(value)][1]
            self._earliest = min(self._earliest, position)
            return Fingerprint(f"back {len(self._open) - position}")

        position, outer = len(self._open), self._earliest
        self._open[id(value)] = value, position
        self._earliest = position
        try:
            found = self._read(value)
        except Exception:  # it cannot be pickled, or is nested too deeply
            kind = type(value).__name__
            found = Fingerprint(kind, frozenset({f"an object of type {kind} cannot be pickled"}))
        # As in Tarjan's algorithm, a value on a cycle stays in progress until the cycle's first value is done.
        if self._earliest == position:
            self._known[id(value)] = value, found
            while len(self._open) > position:
                self._open.popitem()
        self._earliest = min(outer, self._earliest)
        return found

    def _read(self, value: Any) -> Fingerprint:
        """Compute the fingerprint of a value that is not in the cache."""
        kind = type(value)
        if kind is LazyImport:  # hash the object that it stands for
            return self.of(parts_of(value)[0])
        if id(value) in self._generators:  # each job reseeds these, so ignore their state
            return Fingerprint(self._generators[id(value)])
        if isinstance(value, (Partition, Permutation)):
            return Fingerprint(str(encode(value)))
        if isinstance(value, types.ModuleType):
            doubts = set() if is_library(value.__name__) else {unhashed_module(value.__name__)}
            return Fingerprint(f"module {value.__name__}", frozenset(doubts))

        heading, doubts = self._heading(value)
        parts = [self.of(part) for part in parts_of(value)]
        digests = [part.digest for part in parts]
        if kind in (set, frozenset):
            digests.sort()
        doubts.update(*(part.doubts for part in parts))
        is_code = kind is types.FunctionType and is_users(value)
        has_code = is_code or any(part.has_code for part in parts)
        return Fingerprint(digest([heading, digests]), frozenset(doubts), has_code)

    def _heading(self, value: Any) -> tuple[Json, set[str]]:
        """
        Return what is hashed beside the parts of a value, namely its type, name or code, and the value's own doubts.
        """
        if isinstance(value, type):
            return _name(value), set()
        if not isinstance(value, types.FunctionType):
            return None if is_ours(type(value)) else type(value).__name__, set()
        if not is_users(value):
            return _name(value), set()
        summary = summary_of(value.__code__)
        code = list(map(_bytecode, summary.codes)) if self._bytecode else summary.outline
        return code, _hidden_dependencies(value)
