"""
Digests of functions and of the values that they read, by which a checkpoint knows them again.

The rule is that a function is its code and the values that it reads, and that a value is what ``pickle`` would save of
it. Nothing is known by its repr. What the rule cannot see is named in a doubt, so that the user can be told.
"""

from __future__ import annotations

import types
from typing import Any, NamedTuple

from sage.combinat.partition import Partition
from sage.combinat.permutation import Permutation
from sage.misc.lazy_import import LazyImport

from .contents import ATOMS, global_generators, is_library, is_ours, is_users, parts_of, reading_of
from .encoding import Json, digest, encode

# With these, a function can read variables that its code does not name.
_EVALUATORS = frozenset({"eval", "exec", "globals", "sage_eval"})


class Fingerprint(NamedTuple):
    """The digest of a value, and what it depends on that the digest leaves out."""

    digest: str
    doubts: frozenset[str] = frozenset()


def _atom(value: Any) -> str:
    """Return a text that determines a number, a string or the like."""
    # Python refuses to write very long numbers in decimal.
    return f"{type(value).__name__} {hex(value) if type(value) is int else repr(value)}"


def _constant(value: Any) -> Json:
    """Describe a constant in some code, apart from the code inside it."""
    if type(value) is tuple:
        return list(map(_constant, value))
    if type(value) is frozenset:
        return {"set": sorted(map(_constant, value), key=repr)}
    return "code" if isinstance(value, types.CodeType) else _atom(value)


def _bytecode(code: types.CodeType) -> Json:
    """Describe what some code does, leaving out its file and its line numbers."""
    handlers = getattr(code, "co_exceptiontable", b"")  # since Python 3.11
    parameters = code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]
    # A name matters only where a caller can use it, so ``lambda I`` and ``lambda J`` are alike.
    keywords = parameters if len(parameters) > 1 else len(parameters)
    return [code.co_code.hex(), handlers.hex(), keywords, code.co_names, _constant(code.co_consts)]


def _name(definition: Any) -> str:
    """Name a class or a function. This package's may move between modules and classes."""
    if is_ours(definition):
        return definition.__name__
    if is_library(definition.__module__):
        return f"{definition.__module__}.{definition.__qualname__}"
    return definition.__qualname__


def _blind_spots(function: types.FunctionType) -> set[str]:
    """Return the ways in which a function reaches values that are not among its parts."""
    reading = reading_of(function.__code__)
    calls = {f"a call of {name}" for name in _EVALUATORS.intersection(reading.variables)}
    return calls | {f"the module {name}" for name in reading.imports if not is_library(name)}


class Fingerprints:
    """
    Takes fingerprints, and reads only once a value that many functions share.

    Without ``bytecode``, only the names and the constants in a function's code count.
    """

    def __init__(self, bytecode: bool = True) -> None:
        self._bytecode = bytecode
        self._generators = {id(item): name for name, item in global_generators().items()}
        # Both tables go by ``id``, and hold each value so that no other can take its id.
        self._known: dict[int, tuple[Any, Fingerprint]] = {}
        self._open: dict[int, tuple[Any, int]] = {}  # values being read, each with its position
        self._earliest = 0  # the least position that the value being read leads back to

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
            found = Fingerprint(kind, frozenset({f"an object of type {kind}"}))
        # As in Tarjan's algorithm, a value on a cycle stays open until the cycle's first value ends.
        if self._earliest == position:
            self._known[id(value)] = value, found
            while len(self._open) > position:
                self._open.popitem()
        self._earliest = min(outer, self._earliest)
        return found

    def _read(self, value: Any) -> Fingerprint:
        """Return the fingerprint of a value that is met for the first time."""
        kind = type(value)
        if kind is LazyImport:  # which turns into its object when it is first used
            return self.of(parts_of(value)[0])
        if id(value) in self._generators:  # whose state each job replaces
            return Fingerprint(self._generators[id(value)])
        if isinstance(value, (Partition, Permutation)):
            return Fingerprint(str(encode(value)))
        if isinstance(value, types.ModuleType):
            doubts = set() if is_library(value.__name__) else {f"the module {value.__name__}"}
            return Fingerprint(f"module {value.__name__}", frozenset(doubts))

        heading, doubts = self._heading(value)
        parts = [self.of(part) for part in parts_of(value)]
        digests = [part.digest for part in parts]
        if kind in (set, frozenset):
            digests.sort()
        doubts.update(*(part.doubts for part in parts))
        return Fingerprint(digest([heading, digests]), frozenset(doubts))

    def _heading(self, value: Any) -> tuple[Json, set[str]]:
        """Return what tells a value from others with the same parts, and the doubts about it."""
        if isinstance(value, type):
            return _name(value), set()
        if not isinstance(value, types.FunctionType):
            return None if is_ours(type(value)) else type(value).__name__, set()
        if not is_users(value):
            return _name(value), set()
        reading = reading_of(value.__code__)
        code = list(map(_bytecode, reading.codes)) if self._bytecode else reading.outline
        return code, _blind_spots(value)
