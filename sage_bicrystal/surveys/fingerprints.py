"""What a checkpoint records of its question and its ideals, so that it can refuse others."""

from __future__ import annotations

import dis
import functools
import hashlib
import json
import sys
import sysconfig
import types
from collections.abc import Iterator
from typing import Any

from sage.misc.cachefunc import CachedFunction
from sage.misc.lazy_import import LazyImport
from sage.structure.element import Matrix

from ..ideals.matrix_ideal import MatrixIdeal
from .encoding import ADDRESS, encode

_INSTALLED = tuple(sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib"))


def _is_from_library(definition: Any) -> bool:
    name = str(definition.__module__)
    if name == "__main__" or name not in sys.modules:
        return False
    file = getattr(sys.modules[name], "__file__", None)
    return (
        name.split(".")[0] in ("sage", "sage_bicrystal")
        or file is None
        or file.startswith(_INSTALLED)
    )


def _parts(value: Any) -> Any:
    """Return what an object is made of, where its name or its repr would hide that."""
    if isinstance(value, functools.partial):
        return [value.func, value.args, sorted(value.keywords.items())]
    if isinstance(value, types.MethodType):
        return [value.__func__, value.__self__]
    if isinstance(value, (CachedFunction, staticmethod, classmethod)):
        return [value.f if isinstance(value, CachedFunction) else value.__func__]
    if isinstance(value, type):
        members = vars(value).items()
        return (
            None
            if _is_from_library(value)
            else [(k, v) for k, v in members if k[:2] != "__" or callable(v)]
        )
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
    is_users = isinstance(value, types.SimpleNamespace) or not _is_from_library(type(value))
    return [type(value), vars(value)] if is_users and hasattr(value, "__dict__") else None


def _digest(data: Any) -> str:
    return hashlib.sha256(json.dumps(data).encode()).hexdigest()[:24]


def _codes(code: types.CodeType) -> Iterator[types.CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from _codes(constant)


class _Description:
    """Describes a function by its code and the values that it reads. Library functions go by name alone."""

    def __init__(self, bytecode: bool) -> None:
        self._bytecode = bytecode
        self._seen: list[Any] = []

    def of(self, value: Any) -> Any:
        return encode(value, self._other)

    def _other(self, value: Any) -> Any:
        if any(value is seen for seen in self._seen):
            return "again"
        self._seen.append(value)
        if type(value) is LazyImport:
            return self.of(value._get_object())
        if isinstance(value, types.ModuleType):
            return value.__name__
        parts = _parts(value)
        if parts is not None:
            return self.of(parts)
        if isinstance(value, types.FunctionType) and not _is_from_library(value):
            return self._function(value)
        return getattr(value, "__qualname__", None) or ADDRESS.sub("", repr(value))

    def _function(self, function: Any) -> Any:
        steps = [step for code in _codes(function.__code__) for step in dis.get_instructions(code)]
        read = sorted(
            {step.argval for step in steps if step.opname == "LOAD_GLOBAL"}
            & set(function.__globals__)
        )
        constants = [
            step.argval
            for step in steps
            if "CONST" in step.opname or step.opname == "LOAD_SMALL_INT"
        ]
        plain = {
            repr(c) for c in constants if isinstance(c, (int, float, str)) and "<" not in repr(c)
        }
        description = [
            sorted({name for code in _codes(function.__code__) for name in code.co_names} | plain),
            [
                function.__defaults__,
                function.__kwdefaults__,
                [function.__globals__[name] for name in read],
            ],
            [
                cell.cell_contents
                for cell in function.__closure__ or ()
                if "empty" not in repr(cell)[-8:]
            ],
        ]
        if self._bytecode:
            description.append(
                [
                    (s.opname, None if isinstance(s.argval, types.CodeType) else s.argval)
                    for s in steps
                ]
            )
            description.append(
                [
                    [c for c in code.co_consts[1:] if type(c) is tuple]
                    for code in _codes(function.__code__)
                ]
            )
        return self.of(description)


def describe_question(question: Any) -> dict[str, str]:
    """Return the header's record of a method's name or a function."""
    if isinstance(question, str):
        return {"method": question}
    return {
        "function": getattr(question, "__name__", type(question).__name__),
        "outline": _digest(_Description(bytecode=False).of(question)),
        "python": "{}.{}".format(*sys.version_info),
        "code": _digest(_Description(bytecode=True).of(question)),
    }


def is_same_question(first: dict[str, str], second: dict[str, str]) -> bool:
    """Compare two records. Bytecode differs between versions of Python, so across them only the outline counts."""
    keys = (
        ("method", "outline", "code")
        if first.get("python") == second.get("python")
        else ("method", "outline")
    )
    return all(first.get(key) == second.get(key) for key in keys)


def describe_ideal(source: Any) -> dict[str, str]:
    """Return a digest of an ideal's boxes or generators, or of the function that builds it."""
    if not isinstance(source, MatrixIdeal):
        return {"builder": _digest(_Description(bytecode=False).of(source))}
    shape, _, field, generators, boxes = source._ideal._state()
    if boxes is not None:
        return {"boxes": _digest([shape, sorted(boxes)])}
    terms = sorted(sorted((cells, str(c)) for cells, c in f) for f in generators)
    return {
        "generators": _digest(
            [shape, terms, list(map(str, field.polynomial())) if field.degree() > 1 else None]
        )
    }
