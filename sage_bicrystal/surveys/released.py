"""
The hashes that the first release wrote into checkpoints. Their values must never change.

The hashes of ideals are still written. The hashes of functions are only compared with old files, since they miss some
changes: they represent many objects by their repr, and a builder's code by the set of its names and constants.
"""

from __future__ import annotations

import dis
import functools
import types
from typing import Any

from sage.misc.cachefunc import CachedFunction
from sage.misc.lazy_import import LazyImport
from sage.structure.element import Matrix

from ..families.catalog import MatrixIdeals
from ..groups.levi import LeviDatum
from ..ideals.matrix_ideal import MatrixIdeal
from ..presentations.presentation import Presentation
from ..rings.polynomials import packed
from ..spaces.generic import GenericSpace
from .contents import OWN_FOLDERS, closure_of, global_generators, globals_of, is_library, summary_of
from .encoding import ADDRESS, Json, Saved, digest, encode, saved_form
from .fingerprints import Fingerprint, unhashed_module

# For each class whose saved state has grown since format 1, the number of items that it had then.
_STATE_LENGTHS = {"character": 2}

# A method was named after the class that defined it. MatrixIdeal inherited these methods from IdealBase.
_INHERITED = {
    *("fake_initial_ideal", "generic_matrix", "gens", "groebner_basis", "ideal", "initial_ideal"),
    *("initial_ideals", "shape", "symbolic_power", "test_set", "transpose"),
}


def boxes_digest(ideal: Presentation) -> str:
    """Return the digest of an ideal of generic matrices that is given by boxes."""
    return digest([ideal.space.shape, sorted(map(tuple, ideal.boxes or ()))])


def generators_digest(ideal: Presentation) -> str:
    """Return the digest of the generators of an ideal of generic matrices. This computes all the generators."""
    field = ideal.space.field
    terms = sorted(sorted((cells, str(c)) for cells, c in packed(f)) for f in ideal.generators)
    modulus = list(map(str, field.polynomial())) if field.degree() > 1 else None
    return digest([ideal.space.shape, terms, modulus])


def released_form(value: Any) -> Saved:
    """Return the tag, the version and the state that one of this package's objects had in format 1."""
    if isinstance(value, Presentation) and isinstance(value.space, GenericSpace):
        space = value.space
        boxes = None if value.boxes is None else tuple(map(tuple, value.boxes))
        generators = tuple(map(packed, value.generators)) if boxes is None else ()
        return "presentation", 1, (space.shape, space.names, space.field, generators, boxes)
    tag, _, state = saved_form(value)
    return tag, 1, state[: _STATE_LENGTHS.get(tag)]


def _is_library(module: object) -> bool:
    """Return whether the first release treated a module as a library, and so hashed its functions by their names."""
    return is_library(module, OWN_FOLDERS)


def _released_name(value: Any) -> str | None:
    """Return the qualified name that a class or a function had in the first release, or ``None`` for another value."""
    if isinstance(value, types.FunctionType):
        name = value.__name__
        for owner in (MatrixIdeal, MatrixIdeals, LeviDatum):
            if getattr(owner, name, None) is value:
                is_inherited = owner is MatrixIdeal and name in _INHERITED
                return f"{'IdealBase' if is_inherited else owner.__name__}.{name}"
    return getattr(value, "__qualname__", None)


def _parts(value: Any) -> list[Any] | None:
    """Return the parts by which the first release hashed an object, or ``None`` if it used the code, name or repr."""
    if isinstance(value, functools.partial):
        return [value.func, value.args, sorted(value.keywords.items())]
    if isinstance(value, types.MethodType):
        return [value.__func__, value.__self__]
    if isinstance(value, CachedFunction):
        return [value.f]
    if isinstance(value, (staticmethod, classmethod)):
        return [value.__func__]
    if isinstance(value, type):
        if _is_library(value.__module__):
            return None
        return [(k, v) for k, v in vars(value).items() if k[:2] != "__" or callable(v)]
    if isinstance(value, Matrix):
        return [str(value.parent()), list(map(str, value.list()))]
    if hasattr(type(value), "edge_iterator"):
        return [sorted(map(str, value)), sorted(map(str, value.edge_iterator()))]
    if hasattr(type(value), "tolist"):
        return [value.tolist()]
    if isinstance(value, types.FunctionType):
        return None
    if hasattr(value, "__wrapped__"):
        return [value.__wrapped__]
    is_users = isinstance(value, types.SimpleNamespace) or not _is_library(type(value).__module__)
    return [type(value), vars(value)] if is_users and hasattr(value, "__dict__") else None


class _Description:
    """Describes one function as the first release did, and collects in ``doubts`` what the description misses."""

    def __init__(self, bytecode: bool) -> None:
        self._bytecode = bytecode
        self._seen: dict[int, Any] = {}
        self.doubts: set[str] = set()

    def of(self, value: Any) -> Json:
        """Describe any value."""
        return encode(value, self._other, released_form)

    def _other(self, value: Any) -> Json:
        """Describe a value of a type that :func:`encode` does not list."""
        if id(value) in self._seen:
            return "again"
        self._seen[id(value)] = value
        if type(value) is LazyImport:
            return self.of(value._get_object())
        if isinstance(value, types.ModuleType):
            if not _is_library(value.__name__):
                self.doubts.add(unhashed_module(value.__name__))
            return value.__name__
        parts = _parts(value)
        if parts is not None:
            return self.of(parts)
        if isinstance(value, types.FunctionType) and not _is_library(value.__module__):
            return self._function(value)
        name = _released_name(value)
        # A compiled bound method was hashed by its name alone, which omits the object that it is bound to.
        subject = getattr(value, "__self__", None) if name else value
        is_named = subject is None or isinstance(subject, (types.ModuleType, type))
        if not (is_named or any(subject is item for item in global_generators().values())):
            kind = type(subject).__name__
            self.doubts.add(f"an object of type {kind} was recorded only by its repr or its name")
        return name or ADDRESS.sub("", repr(value))

    def _function(self, function: types.FunctionType) -> Json:
        """Describe a function that the user wrote, by its code and the values that it reads."""
        summary = summary_of(function.__code__)
        description: list[Any] = [
            summary.outline,
            [function.__defaults__, function.__kwdefaults__, globals_of(function)],
            closure_of(function),
        ]
        if not self._bytecode:
            self.doubts.add("only the names and constants in the code can be compared")
            return self.of(description)
        steps = [
            (step.opname, None if isinstance(step.argval, types.CodeType) else step.argval)
            for code in summary.codes
            for step in dis.get_instructions(code)
        ]
        tuples = [[c for c in code.co_consts[1:] if type(c) is tuple] for code in summary.codes]
        values = self.of(description)
        doubts = set(self.doubts)
        code = self.of([steps, tuples])
        self.doubts = doubts  # a repr does determine a constant in bytecode, such as ``...``
        return values + code


def released_fingerprint(value: Any, bytecode: bool) -> Fingerprint:
    """Return the first release's fingerprint of a question or a builder."""
    description = _Description(bytecode)
    data = description.of(value)
    return Fingerprint(digest(data), frozenset(description.doubts))
