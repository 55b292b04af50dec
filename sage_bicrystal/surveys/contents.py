"""
Taking Python values apart: the values that a function reads, and the values that an object is made of.

Fingerprints hash these parts, and ``seeds`` searches them for random generators that several jobs share.
"""

from __future__ import annotations

import contextlib
import copyreg
import dis
import functools
import random
import sys
import sysconfig
import types
from collections.abc import Iterator
from typing import Any, NamedTuple

from sage.misc.cachefunc import CachedFunction, CachedMethodCaller, CachedMethodCallerNoArgs
from sage.misc.lazy_import import LazyImport
from sage.rings.integer import Integer
from sage.rings.rational import Rational
from sage.structure.element import Matrix

from ..support import report

PACKAGE = __name__.partition(".")[0]
ATOMS = frozenset({type(None), bool, int, float, complex, str, bytes, Integer, Rational})

OWN_FOLDERS = tuple(sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib"))

# A virtual environment may also use the system's packages.
_SITES = [path for path in sys.path if str(path).endswith(("site-packages", "dist-packages"))]
_INSTALLED = (*OWN_FOLDERS, *map(str, _SITES))
_CACHED_METHODS = (CachedMethodCaller, CachedMethodCallerNoArgs)


def is_library(module: object, folders: tuple[str, ...] = _INSTALLED) -> bool:
    """Return whether the named module is an installed library, as opposed to code that the user may edit."""
    name = str(module)
    if name == "__main__" or name not in sys.modules:
        return False
    if name.partition(".")[0] in ("sage", PACKAGE):
        return True
    file = getattr(sys.modules[name], "__file__", None)
    return file is None or file.startswith(folders)


def is_ours(definition: object) -> bool:
    """Return whether this package defines a function or a class."""
    return str(getattr(definition, "__module__", "")).partition(".")[0] == PACKAGE


def is_users(function: types.FunctionType) -> bool:
    """
    Return whether the user wrote a function. This looks at its globals, since a decorator may fake ``__module__``.
    """
    return not is_library(function.__globals__.get("__name__"))


def is_iterator(value: Any) -> bool:
    """Return whether a value is an iterator. In Sage 9 a permutation has a ``__next__`` too, and is no iterator."""
    return issubclass(type(value), Iterator) and iter(value) is value


def global_generators() -> dict[str, Any]:
    """Return the global random generators of ``random`` and, if it is imported, ``numpy.random``, by module name."""
    modules: dict[str, Any] = {"random": random, "numpy.random": sys.modules.get("numpy.random")}
    return {name: module.shuffle.__self__ for name, module in modules.items() if module}


class CodeSummary(NamedTuple):
    """The names and constants in a code object, including those of its inner functions and comprehensions."""

    codes: list[types.CodeType]
    variables: list[str]  # the global variables that are read
    imports: list[str]
    names: list[str]  # of global variables, attributes and modules
    outline: list[str]  # names and constants; unlike bytecode, the same on every Python


def _codes(code: types.CodeType) -> Iterator[types.CodeType]:
    """Yield a code object, and the code objects of all the functions and comprehensions nested in it."""
    yield code
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from _codes(constant)


@functools.lru_cache  # the builders of a family usually share their code
def summary_of(code: types.CodeType) -> CodeSummary:
    """Return the names and the constants that a code object mentions."""
    codes = list(_codes(code))
    steps = [step for inner in codes for step in dis.get_instructions(inner)]
    names = {name for inner in codes for name in inner.co_names}
    loaded = (s.argval for s in steps if "CONST" in s.opname or s.opname == "LOAD_SMALL_INT")
    constants = {repr(value) for value in loaded if isinstance(value, (int, float, str))}
    return CodeSummary(
        codes,
        variables=sorted({step.argval for step in steps if step.opname == "LOAD_GLOBAL"}),
        imports=sorted({step.argval for step in steps if step.opname == "IMPORT_NAME"}),
        names=sorted(names),
        # Before Python 3.11 the name of an inner function, such as f.<locals>.g, is a constant.
        outline=sorted(names | {text for text in constants if "<" not in text}),
    )


def closure_of(function: types.FunctionType) -> list[Any]:
    """Return the values that a function takes from the functions around it."""
    values = []
    for cell in function.__closure__ or ():
        with contextlib.suppress(ValueError):  # the variable has no value yet
            values.append(cell.cell_contents)
    return values


def globals_of(function: types.FunctionType) -> list[Any]:
    """Return the values of the global variables that a function reads."""
    known = function.__globals__
    return [known[name] for name in summary_of(function.__code__).variables if name in known]


def _module_attributes(value: Any, names: list[str], inside: tuple[Any, ...] = ()) -> Any:
    """
    If ``value`` is one of the user's modules, return its attributes that ``names`` lists. Otherwise return ``value``.

    Submodules are treated in the same way. ``inside`` lists the enclosing modules, to stop at circular imports.
    """
    if type(value) is not types.ModuleType or is_library(value.__name__) or value in inside:
        return value
    known = vars(value)
    return {
        name: _module_attributes(known[name], names, (*inside, value))
        for name in names
        if name in known
    }


def _unreported(function: types.FunctionType) -> Any:
    """Return a function without the decorator ``reported``, which must not change the fingerprints in checkpoints."""
    is_wrapper = function.__globals__ is vars(report) and "__wrapped__" in vars(function)
    return vars(function)["__wrapped__"] if is_wrapper else function


def _function_parts(function: types.FunctionType) -> list[Any]:
    """Return the values that a function reads. For a library's function, these are only the values in its closure."""
    if not is_users(function):
        return closure_of(_unreported(function))
    read = [*globals_of(function), *closure_of(function)]
    names = summary_of(function.__code__).names
    opened = [_module_attributes(value, names) for value in read]
    return [function.__defaults__, function.__kwdefaults__, vars(function) or None, *opened]


def _class_parts(cls: type) -> list[Any]:
    """Return the bases and the members of a class that the user wrote, and nothing for a library's class."""
    if is_library(cls.__module__):
        return []
    members = {
        name: member
        for name, member in vars(cls).items()
        if callable(member) or not name.startswith(("__", "_abc_"))
    }
    return [cls.__bases__, members]


def _without_caches(part: Any) -> Any:
    """Remove Sage's cached methods and cached hashes from a pickled state, since merely using an object adds them."""
    if type(part) is tuple:
        return tuple(map(_without_caches, part))
    if type(part) is not dict:
        return part
    kept = {key: item for key, item in part.items() if not isinstance(item, _CACHED_METHODS)}
    kept.pop("_hash", None)
    return kept


def _pickled_parts(value: Any) -> list[Any]:
    """Return the values that ``pickle`` would save for an object. Raise an error if the object cannot be pickled."""
    reduce = copyreg.dispatch_table.get(type(value))
    saved = reduce(value) if reduce else value.__reduce_ex__(4)
    if isinstance(saved, str):
        return [getattr(value, "__module__", None), saved]
    # The fourth and fifth parts, if any, iterate over the items of a list and of a dictionary.
    items = [list(iterator or ()) for iterator in saved[3:5]]
    own_class = None if is_library(type(value).__module__) else type(value)
    return [own_class, *_without_caches(saved[:3]), *items]


def parts_of(value: Any) -> list[Any]:
    """Return the values that ``value`` is directly made of. Raise an error if they cannot be found."""
    kind = type(value)
    if kind in (list, tuple, set, frozenset):
        return list(value)
    if kind is dict:
        return [part for item in value.items() for part in item]
    if kind is LazyImport:
        return [value._get_object()]
    if kind is types.FunctionType:
        return _function_parts(value)
    if kind is functools.partial:
        return [value.func, *value.args, value.keywords or None]
    if kind is types.MethodType:
        return [value.__func__, value.__self__]
    if kind in (staticmethod, classmethod):
        return [value.__func__]
    if kind is property:
        return [value.fget]
    if isinstance(value, type):
        return _class_parts(value)
    if isinstance(value, _CACHED_METHODS):
        return list(value.__reduce__()[1][:2])  # the object and the method's name, but no cache
    if isinstance(value, CachedFunction):
        return [value.f]
    if isinstance(value, Matrix):  # a matrix's pickle would include its cache
        return [value.base_ring(), value.dimensions(), value.list()]
    if "__wrapped__" in getattr(value, "__dict__", ()):
        return [value.__wrapped__]
    return _pickled_parts(value)
