"""
Rings and polynomials on their way between a process and its fork.

Messages are pickles. Sage's own pickle of a polynomial is slow, and builds its ring again in each message. Here a
polynomial travels as plain integers, while a ring or a :class:`Polynomials` travels once and is then named by a key.
"""

from __future__ import annotations

import io
import math
import os
import pickle
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from sage.rings.number_field.number_field_base import NumberField
from sage.rings.polynomial.multi_polynomial_libsingular import (
    MPolynomial_libsingular,
    MPolynomialRing_libsingular,
)
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from .polynomials import Polynomial
from .products import sum_of

Ring = Any
Packed = list[bytes]  # the pieces of one polynomial, each a pickle of exponents and coefficients
Key = tuple[int, int]  # the process that first sent an object, and the object's id there

# Building a polynomial cannot be interrupted. A piece of this size takes under 0.1 s, whatever its coefficients.
_PIECE_BYTES = 2**18

# What both sides hold beyond the last job's objects: room for the rings and bases of a search, in some tens of MB.
_KEPT_OBJECTS = 64
_KEPT_TERMS = 10**5


def _plain(rationals: Iterable[Any]) -> list[int | tuple[int, int]]:
    """Return rationals as integers, or as pairs of a numerator and a denominator."""
    return [int(c) if c.is_integer() else (int(c.numer()), int(c.denom())) for c in rationals]


def _pack(polynomial: Polynomial) -> Packed:
    """Return a polynomial over the rationals or a number field as bytes."""
    if not polynomial:
        return []
    exponents = polynomial.exponents(as_ETuples=False)
    coefficients: list[Any]
    if polynomial.base_ring() is QQ:
        coefficients = _plain(polynomial.coefficients())
    else:
        coefficients = [_plain(c.list()) for c in polynomial.coefficients()]
    whole = pickle.dumps((exponents, coefficients))
    if len(whole) <= _PIECE_BYTES:
        return [whole]
    # Terms are dealt out in turn, since long coefficients tend to stand together.
    count = min(len(exponents), len(whole) // _PIECE_BYTES + 1)
    return [pickle.dumps((exponents[k::count], coefficients[k::count])) for k in range(count)]


def _unpack(pieces: Packed, ring: Ring) -> Polynomial:
    """Undo :func:`_pack`."""
    field = ring.base_ring()
    summands = []
    for piece in pieces:
        exponents, coefficients = pickle.loads(piece)
        if field is QQ:
            coefficients = [c if type(c) is int else QQ(c) for c in coefficients]
        else:
            coefficients = [field([QQ(part) for part in c]) for c in coefficients]
        summands.append(ring(dict(zip(exponents, coefficients))))
    return sum_of(summands) if summands else ring.zero()


def _ring(field: Any, names: Sequence[str], order: Any) -> Ring:
    """Return the polynomial ring that the other side has described."""
    return PolynomialRing(field, len(names), names, order=order)


def _is_number_field(item: Any) -> bool:
    """Return whether ``item`` is a number field other than the rationals."""
    return isinstance(item, NumberField) and item is not QQ


def _is_our_ring(item: Any) -> bool:
    """Return whether ``item`` is one of Singular's rings, over the rationals or a number field."""
    return type(item) is MPolynomialRing_libsingular and isinstance(item.base_ring(), NumberField)


class Polynomials:
    """
    A fixed list of polynomials in one ring, which travels only once.

    Pass the same object to many jobs, and the worker reuses its copy. If a job returns one, the worker keeps it, and
    the caller holds bytes until it asks for :meth:`list`. Those bytes also serve any later worker.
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
    """Return the :class:`Polynomials` that the other side has packed."""
    polynomials = Polynomials.__new__(Polynomials)
    polynomials.__setstate__(state)
    return polynomials


class BetterInherited(Exception):
    """A message would reach a new fork sooner, or more safely, than it would travel."""


class Shared:
    """
    The objects that two processes both hold. Each has its own copy of this table, and messages keep the copies equal.

    After a message that was not written or read to its end, the table is of no more use.
    """

    def __init__(self) -> None:
        self._objects: dict[Key, Any] = {}  # the one that was used last comes last
        self._keys: dict[int, Key] = {}
        self._recent: set[Key] = set()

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
        """Let go of some objects."""
        for key in keys:
            self._keys.pop(id(self._objects.pop(key)), None)

    def trim(self) -> list[Key]:
        """Forget the oldest objects, but none that was used since the last call. The other side must do the same."""
        idle = [key for key in reversed(self._objects) if key not in self._recent]
        stale, terms = [], 0
        for count, key in enumerate(idle):
            terms += _terms_in(self._objects[key])
            if count >= _KEPT_OBJECTS or terms > _KEPT_TERMS:
                stale.append(key)
        self.forget(stale)
        self._recent.clear()
        return stale

    def terms_left_packed(self) -> int:
        """Return how many terms only the other side has built. A new fork would have to build them again."""
        lists = (item for item in self._objects.values() if isinstance(item, Polynomials))
        return sum(item.terms for item in lists if not item.is_built())

    def write(self, message: Any, most_terms: float | None = None) -> bytes:
        """
        Return a message as bytes.

        If ``most_terms`` is given, raise :class:`BetterInherited` rather than pack more terms, or a new number field.
        """
        return _Writer(self, most_terms).written(message)

    def bequeath(self, message: Any) -> bytes:
        """Return a message for a fork that is yet to be made. Its rings and polynomials go in this table instead."""
        return _Bequeather(self, None).written(message)

    def read(self, data: bytes) -> Any:
        """Return the message that the other side wrote."""
        return _Reader(self, data).load()


def _terms_in(item: Any) -> int:
    """Return how many terms of polynomials a shared object holds."""
    if isinstance(item, Polynomials):
        return item.terms
    return item.number_of_terms() if isinstance(item, MPolynomial_libsingular) else 0


def _known(key: Key) -> Any:
    """Stand in a pickle for the reader's :meth:`Shared.get`."""
    raise pickle.UnpicklingError(f"the object {key} is known only to its table")


def _new(key: Key, build: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
    """Stand in a pickle for building an object and calling the reader's :meth:`Shared.add`."""
    raise pickle.UnpicklingError(f"the object {key} can be read only into a table")


class _Writer(pickle.Pickler):
    """A pickler for one message, which names the objects that are shared."""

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
        if isinstance(item, MPolynomial_libsingular) and _is_our_ring(item.parent()):
            return self._polynomial(item)
        if isinstance(item, Polynomials) or _is_our_ring(item) or _is_number_field(item):
            return self._newcomer(item)
        return NotImplemented

    def _share(self, item: Any) -> Key:
        """Put ``item`` in the table, and return its key."""
        key = os.getpid(), id(item)
        self._shared.add(key, item)
        return key

    def _spend(self, terms: int) -> None:
        """Count terms that are about to be packed."""
        self._room -= terms
        if self._room < 0:
            raise BetterInherited

    def _polynomial(self, polynomial: Polynomial) -> Any:
        """Return how to rebuild a polynomial."""
        self._spend(polynomial.number_of_terms())
        return _unpack, (_pack(polynomial), polynomial.parent())

    def _newcomer(self, item: Any) -> Any:
        """Return how to build and share a ring, a field or a :class:`Polynomials`."""
        if _is_number_field(item):
            # Building it needs PARI, which in some versions of Sage crashes outside the main thread.
            if self._may_refuse:
                raise BetterInherited
            return NotImplemented
        if isinstance(item, Polynomials):
            self._spend(item.terms if item.is_built() else 0)
            recipe: Any = _polynomials, (item.__getstate__(),)
        else:
            recipe = _ring, (item.base_ring(), item.variable_names(), item.term_order())
        return _new, (self._share(item), *recipe)


class _Bequeather(_Writer):
    """A pickler that packs nothing, since the reader will inherit the table."""

    def _newcomer(self, item: Any) -> Any:
        return _known, (self._share(item),)

    def _polynomial(self, polynomial: Polynomial) -> Any:
        return self._newcomer(polynomial)


class _Reader(pickle.Unpickler):
    """An unpickler for one message, which looks up the objects that are shared."""

    def __init__(self, shared: Shared, data: bytes) -> None:
        super().__init__(io.BytesIO(data))
        self._shared = shared

    def find_class(self, module: str, name: str) -> Any:
        """Return the function that a pickle names, with the two stand-ins bound to the table."""
        found, shared = super().find_class(module, name), self._shared
        if found is _new:
            return lambda key, build, arguments: shared.add(key, build(*arguments))
        return shared.get if found is _known else found
