"""Labels and answers as JSON. A value of a type that JSON lacks is written as ``{name of the type: content}``."""

from __future__ import annotations

import base64
import functools
import hashlib
import importlib
import io
import json
import numbers
import operator
import pickle
import re
from collections.abc import Callable, Iterable
from typing import Any

from sage.combinat.partition import Partition
from sage.combinat.permutation import Permutation
from sage.misc.lazy_import import LazyImport
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.term_order import TermOrder
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ
from sage.structure.element import Matrix

from ..combinatorics.rsk import to_tableau
from ..support import storage
from ..support.arguments import brief
from ..support.arrays import to_matrix
from .contents import global_generators

Json = Any
Record = dict[str, Json]  # a line of a checkpoint, or a part of one
Saved = tuple[str, int, tuple[Any, ...]]

_LARGEST_PLAIN_INTEGER = 10**1000  # Python refuses to read very long decimal numbers
ADDRESS = re.compile(r" at 0x[0-9a-fA-F]+")


@functools.cache
def _pickler() -> Any:
    """
    Return the pickler class. It is defined on first use, so that importing the package does not import ``cloudpickle``.
    """
    import cloudpickle

    class Pickler(cloudpickle.CloudPickler):
        """A pickler that knows Sage's lazy imports and classes."""

        def reducer_override(self, item: Any) -> Any:
            """Return how to rebuild ``item``, or ``NotImplemented`` for the usual way."""
            if type(item) is LazyImport:
                return operator.getitem, ((item._get_object(),), 0)
            # After ``from random import randint``, a copy of the generator would miss the job's seed.
            for module, generator in global_generators().items():
                if item is generator:
                    return _global_generator, (module,)
            # Sage makes classes at run time and registers how to pickle them, which cloudpickle would ignore.
            if isinstance(item, type) and type(item).__module__ == "sage.structure.dynamic_class":
                return NotImplemented
            return super().reducer_override(item)

    return Pickler


def _global_generator(module: str) -> Any:
    """Return this process's global random generator of ``module``, which is ``random`` or ``numpy.random``."""
    importlib.import_module(module)
    return global_generators()[module]


def pickled(value: Any) -> bytes:
    """Pickle a value that may hold lambdas, or functions from the prompt."""
    buffer = io.BytesIO()
    _pickler()(buffer, protocol=4).dump(value)
    return buffer.getvalue()


def _as_pickle(value: Any) -> Json:
    """Encode a value as a pickle in base 64. This is the fallback for types that the format does not list."""
    return {"pickle": base64.b64encode(pickled(value)).decode()}


def saved_form(value: Any) -> Saved:
    """Return the tag, the version and the state under which one of this package's objects is saved."""
    return value.__reduce__()[1]


def encode(
    value: Any,
    otherwise: Callable[[Any], Json] = _as_pickle,
    saved: Callable[[Any], Saved] = saved_form,
) -> Json:
    """
    Return a value as data that ``json`` can write.

    ``otherwise`` encodes a value of a type that the format does not list. ``saved`` returns the tag, the version and
    the state of one of this package's objects.
    """

    def each(items: Iterable[Any]) -> list[Json]:
        """Encode several values."""
        return [encode(item, otherwise, saved) for item in items]

    kind = type(value)
    if value is None or kind in (bool, str):
        return value
    if kind in (Integer, int) and abs(value) < _LARGEST_PLAIN_INTEGER:
        return value if kind is int else {"integer": int(value)}
    if kind in (float, Rational):
        return {"float" if kind is float else "rational": str(value)}
    if kind is list:
        return each(value)
    if kind is tuple:
        return {"tuple": each(value)}
    if kind in (set, frozenset):
        return {kind.__name__: sorted(each(value), key=repr)}
    if kind is dict:
        return {"dict": each(map(list, value.items()))}
    if value is QQ:
        return {"field": "QQ"}
    if isinstance(value, Partition):
        return {"partition": list(map(int, value))}
    if isinstance(value, Permutation):
        return {"permutation": list(map(int, value))}
    if kind is type(to_tableau(())):
        return {"tableau": [list(map(int, row)) for row in value]}
    if isinstance(value, Matrix) and value.base_ring() is ZZ and value.nrows() and value.ncols():
        return {"matrix": [list(map(int, row)) for row in value]}
    if isinstance(value, TermOrder) and value.name() in ("matrix", "lex", "deglex", "degrevlex"):
        arguments = [value.matrix()] if value.name() == "matrix" else [value.name(), len(value)]
        return {"order": each(arguments)}
    if storage.is_stored(value):
        tag, version, state = saved(value)
        return {"object": [tag, version, each(state)]}
    return otherwise(value)


def _integers(items: Iterable[Json]) -> list[Integer]:
    """Decode integers. Sage alone would read ``null`` as 0."""
    return [Integer(operator.index(item)) for item in items]


_DECODERS: dict[str, Callable[[Any], Any]] = {
    "integer": lambda number: Integer(operator.index(number)),
    "float": float,
    "rational": lambda text: Rational(str(text)),
    "tuple": lambda items: tuple(decode(items)),
    "set": lambda items: set(decode(items)),
    "frozenset": lambda items: frozenset(decode(items)),
    "dict": lambda items: dict(decode(items)),
    "field": {"QQ": QQ}.__getitem__,
    "partition": lambda parts: Partition(_integers(parts)),
    "permutation": lambda line: Permutation(_integers(line)),
    "tableau": to_tableau,
    "matrix": lambda rows: to_matrix(
        [operator.index(entry) for row in rows for entry in row], (len(rows), len(rows[0]))
    ),
    "order": lambda arguments: TermOrder(*decode(arguments)),
    "object": lambda saved: storage.restore(saved[0], saved[1], tuple(decode(saved[2]))),
    "text": lambda named: named[1],
    "pickle": lambda text: pickle.loads(base64.b64decode(text)),
}


def decode(data: Json) -> Any:
    """Return the value that :func:`encode` turned into ``data``."""
    if isinstance(data, list):
        return [decode(item) for item in data]
    if not isinstance(data, dict):
        return data
    ((kind, content),) = data.items()
    return _DECODERS[kind](content)


def is_readable(data: Json) -> bool:
    """Return whether some data can be decoded."""
    try:
        decode(data)
    except Exception:
        return False
    return True


def _with_python_integers(value: Any) -> Any:
    """Convert the integers in a label, also inside tuples and frozen sets, to Python's ``int``."""
    if isinstance(value, numbers.Integral) and not isinstance(value, bool):
        return int(value)
    return (
        type(value)(map(_with_python_integers, value))
        if type(value) in (tuple, frozenset)
        else value
    )


def _as_text(value: Any) -> Json:
    """Encode a part of a label by its class name and its repr. This is used for types that the format does not list."""
    text = repr(value)
    if ADDRESS.search(text):
        raise ValueError(
            f"the label {brief(value)} prints differently in each run; use strings, numbers or tuples"
        )
    return {"text": [type(value).__name__.split("_with_category")[0], text]}


def encode_label(label: Any, saved: Callable[[Any], Saved] = saved_form) -> Json:
    """Encode a label so that it is the same in every run, whether its integers are Python's or Sage's."""
    return encode(_with_python_integers(label), _as_text, saved)


def key_of(encoded_label: Json) -> str:
    """Return an encoded label as JSON text, which is the key of its record."""
    return json.dumps(encoded_label)


def digest(data: Json) -> str:
    """Return a 96-bit hash of some JSON data. With so many bits, an accidental collision is negligible."""
    return hashlib.sha256(json.dumps(data).encode()).hexdigest()[:24]
