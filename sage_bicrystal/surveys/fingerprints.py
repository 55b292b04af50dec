"""What a checkpoint records of its question and its ideals, so that it can refuse others."""

from __future__ import annotations

import dis
import functools
import hashlib
import json
import sys
import types
from collections.abc import Iterator
from typing import Any

from ..matrix_ideal import MatrixIdeal
from .encoding import ADDRESS, encode

_LIBRARIES = {"sage", "sage_bicrystal", "builtins", "functools", "operator"}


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
        module = str(getattr(value, "__module__", None) or type(value).__module__)
        if isinstance(value, functools.partial):
            return self.of([value.func, value.args, sorted(value.keywords.items())])
        if isinstance(value, types.MethodType):
            return self.of([value.__func__, value.__self__])
        if isinstance(value, types.ModuleType):
            return value.__name__
        if module.split(".")[0] not in _LIBRARIES and not isinstance(value, type):
            if isinstance(value, types.FunctionType):
                return self._function(value)
            if callable(value) and isinstance(type(value).__call__, types.FunctionType):
                return self.of([type(value).__call__, getattr(value, "__dict__", None)])
        return getattr(value, "__qualname__", None) or ADDRESS.sub("", repr(value))

    def _function(self, function: Any) -> Any:
        steps = [step for code in _codes(function.__code__) for step in dis.get_instructions(code)]
        read = sorted({step.argval for step in steps if step.opname == "LOAD_GLOBAL"} & set(function.__globals__))
        constants = [step.argval for step in steps if "CONST" in step.opname or step.opname == "LOAD_SMALL_INT"]
        plain = {repr(c) for c in constants if isinstance(c, (int, float, str)) and "<" not in repr(c)}
        description = [
            sorted({name for code in _codes(function.__code__) for name in code.co_names} | plain),
            [function.__defaults__, function.__kwdefaults__, [function.__globals__[name] for name in read]],
            [cell.cell_contents for cell in function.__closure__ or () if "empty" not in repr(cell)[-8:]],
        ]
        if self._bytecode:
            description.append([(s.opname, None if isinstance(s.argval, types.CodeType) else s.argval) for s in steps])
            description.append(
                [[c for c in code.co_consts[1:] if type(c) is tuple] for code in _codes(function.__code__)]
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
    keys = ("method", "outline", "code") if first.get("python") == second.get("python") else ("method", "outline")
    return all(first.get(key) == second.get(key) for key in keys)


def describe_ideal(source: Any) -> dict[str, str]:
    """Return a digest of an ideal's boxes or generators. A function that builds an ideal has none until it is run."""
    if not isinstance(source, MatrixIdeal):
        return {}
    shape, _, _, generators, boxes = source._ideal._state()
    if boxes is not None:
        return {"boxes": _digest([shape, sorted(boxes)])}
    return {"generators": _digest([shape, sorted(sorted((cells, str(c)) for cells, c in f) for f in generators)])}
