"""
The serialisation of rings and polynomials between the calling process and the worker.

Messages are pickles. Sage's own pickle of a polynomial is slow, and rebuilds its ring in each message. Here a
polynomial is sent as plain integers. A ring or a :class:`Polynomials` is sent once, and later messages refer to it by a
key.

Under one key, the caller holds the user's ring and the worker holds its copy from :mod:`.renaming`. So no job ever sees
a name that the user chose, and results arrive in the user's ring.
"""

from __future__ import annotations

import io
import math
import os
import pickle
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import Any

from sage.rings.number_field.number_field_base import NumberField
from sage.rings.polynomial.multi_polynomial_libsingular import (
    MPolynomial_libsingular,
    MPolynomialRing_libsingular,
)
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.element import Element

from ..rings.polynomials import Polynomial
from ..rings.products import sum_of
from ..support.thresholds import THRESHOLDS
from . import renaming

Ring = Any
Packed = list[bytes]  # the pieces of one polynomial, each a pickle of exponents and coefficients
Key = tuple[int, int]  # the process that first sent an object, and the object's id there


def _as_integers(rationals: Iterable[Any]) -> list[int | tuple[int, int]]:
    """Return rationals as integers, or as pairs of a numerator and a denominator."""
    return [int(c) if c.is_integer() else (int(c.numer()), int(c.denom())) for c in rationals]


def _pack(polynomial: Polynomial) -> Packed:
    """Return a polynomial over the rationals or a number field as bytes."""
    if not polynomial:
        return []
    exponents = polynomial.exponents(as_ETuples=False)
    coefficients: list[Any]
    if polynomial.base_ring() is QQ:
        coefficients = _as_integers(polynomial.coefficients())
    else:
        coefficients = [_as_integers(c.list()) for c in polynomial.coefficients()]
    whole = pickle.dumps((exponents, coefficients))
    if len(whole) <= THRESHOLDS.piece_bytes:
        return [whole]
    # Terms are dealt out in turn, since long coefficients tend to stand together.
    count = min(len(exponents), len(whole) // THRESHOLDS.piece_bytes + 1)
    return [pickle.dumps((exponents[k::count], coefficients[k::count])) for k in range(count)]


def _algebraic_number(coordinates: Iterable[Any], field: Any) -> Any:
    """Return the element of a number field that has these coordinates in the powers of the root."""
    return field([QQ(part) for part in coordinates])


def _unpack(pieces: Packed, ring: Ring) -> Polynomial:
    """Undo :func:`_pack`."""
    field = ring.base_ring()
    summands = []
    for piece in pieces:
        exponents, coefficients = pickle.loads(piece)
        if field is QQ:
            coefficients = [c if type(c) is int else QQ(c) for c in coefficients]
        else:
            coefficients = [_algebraic_number(c, field) for c in coefficients]
        summands.append(ring(dict(zip(exponents, coefficients))))
    return sum_of(summands) if summands else ring.zero()


def _ring(field: Any, names: Sequence[str], order: Any) -> Ring:
    """Return the polynomial ring that a message describes."""
    return PolynomialRing(field, len(names), names, order=order)


def _is_number_field(item: Any) -> bool:
    """Return whether ``item`` is a number field other than the rationals."""
    return isinstance(item, NumberField) and item is not QQ


def _is_singular_ring(item: Any) -> bool:
    """Return whether ``item`` is one of Singular's rings, over the rationals or a number field."""
    return type(item) is MPolynomialRing_libsingular and isinstance(item.base_ring(), NumberField)


class Polynomials:
    """
    A fixed list of polynomials in one ring, which is sent to the worker only once.

    If the same object is passed to many jobs, the worker reuses its copy. If a job returns one, the worker keeps it,
    and the caller holds only its serialised form until :meth:`list` is called. That form can also be sent to a later
    worker.
    """

    def __init__(self, polynomials: Iterable[Polynomial], ring: Ring) -> None:
        self.ring = ring
        self._built: list[Polynomial] | None = [
            f if f.parent() is ring else ring(f) for f in polynomials
        ]
        self._packed: list[Packed] | None = None
        self.terms = sum(f.number_of_terms() for f in self._built)

    def __getstate__(self) -> tuple[Any, ...]:
        return self._packed or [_pack(f) for f in self.list()], self.ring, self.terms

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self._packed, self.ring, self.terms = state
        self._built = None

    def is_built(self) -> bool:
        """Return whether this process holds the polynomials themselves, and not only their bytes."""
        return self._built is not None

    def list(self) -> list[Polynomial]:
        """Return the polynomials, in a list that must not be changed."""
        if self._built is None:
            self._built = [_unpack(pieces, self.ring) for pieces in self._packed or ()]
        return self._built


def _polynomials(state: tuple[Any, ...]) -> Polynomials:
    """Rebuild a :class:`Polynomials` from its serialised state, without building its polynomials."""
    polynomials = Polynomials.__new__(Polynomials)
    polynomials.__setstate__(state)
    return polynomials


class NeedsNewFork(Exception):
    """
    A message is too long to send, or holds a new number field. A new worker should inherit its objects by forking.
    """


class Shared:
    """
    The objects that the caller and the worker both hold, by key.

    Each process has its own copy of this table, and reading a message makes the same changes as writing it did. If
    either is interrupted, the copies disagree and the worker must be discarded.
    """

    def __init__(self) -> None:
        self._objects: dict[Key, Any] = {}  # the one that was used last comes last
        self._keys: dict[int, Key] = {}
        self._recent: set[Key] = set()
        self.renames = (
            False  # whether this is the worker's table, which holds copies with safe names
        )

    def start_renaming(self) -> None:
        """In a new worker, replace each inherited object by its copy with safe names. Later rings are read likewise."""
        self.renames = True
        inherited, self._objects, self._keys = self._objects, {}, {}
        safe_ring = cache(renaming.safe_ring)
        for key, item in inherited.items():
            self.add(key, _renamed(item, safe_ring))

    def key_of(self, item: Any) -> Key | None:
        """Return the key of an object that both sides hold."""
        return self._keys.get(id(item))

    def add(self, key: Key, item: Any) -> Any:
        """Hold ``item`` under ``key``, and return it."""
        self._objects[key] = item
        self._keys[id(item)] = key
        self._recent.add(key)
        return item

    def get(self, key: Key) -> Any:
        """Return the object that has this key."""
        return self.add(key, self._objects.pop(key))

    def forget(self, keys: Iterable[Key]) -> None:
        """Remove the objects with these keys."""
        for key in keys:
            self._keys.pop(id(self._objects.pop(key)), None)

    def trim(self) -> list[Key]:
        """
        Remove the least recently used objects, and return their keys, which the worker must also remove.

        Objects that were used since the last call are kept.
        """
        idle = [key for key in reversed(self._objects) if key not in self._recent]
        stale, terms = [], 0
        for count, key in enumerate(idle):
            terms += _terms_in(self._objects[key])
            if count >= THRESHOLDS.kept_objects or terms > THRESHOLDS.kept_terms:
                stale.append(key)
        # Number fields stay, since a result can name its field only by a key.
        stale = [key for key in stale if not _is_number_field(self._objects[key])]
        self.forget(stale)
        self._recent.clear()
        return stale

    def terms_left_packed(self) -> int:
        """Return how many terms only the worker has built. A new worker would have to build them again."""
        lists = (item for item in self._objects.values() if isinstance(item, Polynomials))
        return sum(item.terms for item in lists if not item.is_built())

    def write(self, message: Any, most_terms: float | None = None) -> bytes:
        """
        Return a message as bytes.

        If ``most_terms`` is given, raise :class:`NeedsNewFork` for a message with more terms or a new number field.
        """
        return _Writer(self, most_terms).written(message)

    def write_for_fork(self, message: Any) -> bytes:
        """Return a message for a worker that is about to be forked. Its rings and polynomials are put in this table."""
        return _ForkWriter(self, None).written(message)

    def read(self, data: bytes) -> Any:
        """Return the message that the other process wrote."""
        return _Reader(self, data).load()


def _renamed(item: Any, safe_ring: Callable[[Ring], Ring]) -> Any:
    """Return the copy with safe names of a number field, a ring, a polynomial or a :class:`Polynomials`."""
    if _is_number_field(item):
        return renaming.safe_field(item)
    if isinstance(item, MPolynomial_libsingular):
        return renaming.copied_to(item, safe_ring(item.parent()))
    if not isinstance(item, Polynomials):
        return safe_ring(item)
    ring = safe_ring(item.ring)
    if ring is item.ring:
        return item
    if not item.is_built():
        return _polynomials((item.__getstate__()[0], ring, item.terms))
    return Polynomials([renaming.copied_to(f, ring) for f in item.list()], ring)


def _terms_in(item: Any) -> int:
    """Return how many terms of polynomials a shared object holds."""
    if isinstance(item, Polynomials):
        return item.terms
    return item.number_of_terms() if isinstance(item, MPolynomial_libsingular) else 0


def _known(key: Key) -> Any:
    """A placeholder in pickles, which :class:`_Reader` replaces by :meth:`Shared.get`."""
    raise pickle.UnpicklingError(f"the object {key} is known only to its table")


def _new(key: Key, build: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
    """A placeholder in pickles, which :class:`_Reader` replaces by a function that builds an object and shares it."""
    raise pickle.UnpicklingError(f"the object {key} can be read only into a table")


class _Writer(pickle.Pickler):
    """A pickler for one message, which writes a shared object as its key."""

    def __init__(self, shared: Shared, most_terms: float | None) -> None:
        self._file = io.BytesIO()
        super().__init__(self._file, pickle.HIGHEST_PROTOCOL)
        self._shared = shared
        self._may_refuse = most_terms is not None
        self._room = math.inf if most_terms is None else most_terms

    def written(self, message: Any) -> bytes:
        """Return the pickle of ``message``."""
        self.dump(message)
        return self._file.getvalue()

    def reducer_override(self, item: Any) -> Any:
        """Return how to rebuild ``item``, or ``NotImplemented`` to leave that to its class."""
        key = self._shared.key_of(item)
        if key is not None:
            self._shared.get(key)
            return _known, (key,)
        if isinstance(item, MPolynomial_libsingular) and _is_singular_ring(item.parent()):
            return self._polynomial(item)
        if isinstance(item, Polynomials) or _is_singular_ring(item) or _is_number_field(item):
            return self._first_mention(item)
        if isinstance(item, Element) and _is_number_field(item.parent()):
            return _algebraic_number, (_as_integers(item.list()), item.parent())
        return NotImplemented

    def _share(self, item: Any) -> Key:
        """Put ``item`` in the table, and return its key."""
        key = os.getpid(), id(item)
        self._shared.add(key, item)
        return key

    def _spend(self, terms: int) -> None:
        """Count terms that are about to be serialised, and give up if the message has too many."""
        self._room -= terms
        if self._room < 0:
            raise NeedsNewFork

    def _polynomial(self, polynomial: Polynomial) -> Any:
        """Return how to rebuild a polynomial."""
        self._spend(polynomial.number_of_terms())
        return _unpack, (_pack(polynomial), polynomial.parent())

    def _first_mention(self, item: Any) -> Any:
        """Return how to build and share a ring, a field or a :class:`Polynomials` that is not yet in the table."""
        if _is_number_field(item):
            # Unpickling a field needs PARI, which in some versions of Sage crashes outside the main thread.
            if self._may_refuse:
                raise NeedsNewFork
            return NotImplemented
        if isinstance(item, Polynomials):
            self._spend(item.terms if item.is_built() else 0)
            recipe: Any = _polynomials, (item.__getstate__(),)
        else:
            recipe = _ring, (item.base_ring(), item.variable_names(), item.term_order())
        return _new, (self._share(item), *recipe)


class _ForkWriter(_Writer):
    """A pickler that serialises no ring or polynomial, since the new worker will inherit the table."""

    def _first_mention(self, item: Any) -> Any:
        # The ring and field of an object are shared too, so that results in their renamed copies can be sent back.
        if isinstance(item, Polynomials):
            self.reducer_override(item.ring)
        elif isinstance(item, MPolynomial_libsingular):
            self.reducer_override(item.parent())
        elif _is_singular_ring(item):
            self.reducer_override(item.base_ring())
        return _known, (self._share(item),)

    def _polynomial(self, polynomial: Polynomial) -> Any:
        return self._first_mention(polynomial)


class _Reader(pickle.Unpickler):
    """An unpickler for one message, which looks up the objects that are shared."""

    def __init__(self, shared: Shared, data: bytes) -> None:
        super().__init__(io.BytesIO(data))
        self._shared = shared

    def find_class(self, module: str, name: str) -> Any:
        """
        Return the function that a pickle names. The placeholders are bound to the table, and the worker renames rings.
        """
        found, shared = super().find_class(module, name), self._shared
        if found is _new:
            return lambda key, build, arguments: shared.add(key, build(*arguments))
        if found is _ring and shared.renames:
            return renaming.ring_with_safe_names
        return shared.get if found is _known else found
