"""The one door for users' polynomials."""

from __future__ import annotations

import numbers
import os
from collections.abc import Collection, Sequence
from functools import reduce
from typing import Any

from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.rational_field import QQ
from sage.structure.element import Element, Matrix, parent

from ..algebra.fields import are_twins, as_field, common_field, over_twin
from ..algebra.polynomials import Field, Polynomial, degree_of
from ..algebra.spaces import Space, space_of
from ..support import limits
from ..support.arguments import GeneratorsLike, PolynomialLike, Shape, as_integer, as_shape, brief
from .files import read_file
from .lists import parse
from .names import Placement, cells_of, space_for_names
from .objects import POLYNOMIALS, is_polynomial, items_of, plain
from .placing import space_for_texts
from .tokens import Text
from .variables import words_of

__all__ = ["POLYNOMIALS", "as_rational", "is_polynomial", "read_generators", "read_polynomial"]

# The names that Sage, Magma, Macaulay2 and Singular print for the rationals and the integers.
_RATIONALS = ("Rational Field", "Integer Ring", "QQ", "ZZ", "0")


def as_rational(value: Any, name: str) -> Any:
    """Return a rational from Python, Sage or NumPy. A float must be whole."""
    if isinstance(value, Element) and isinstance(value, numbers.Rational):
        return QQ(value)
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        return QQ((int(value.numerator), int(value.denominator)))
    try:
        return QQ(as_integer(value, name, None))
    except (TypeError, ValueError) as error:
        raise type(error)(
            f"{name} must be an exact rational number such as 1/2, got {brief(value)}"
        ) from None


def read_generators(
    generators: GeneratorsLike, shape: Shape | None
) -> tuple[Space, list[Polynomial]]:
    """Return the space that some generators live in, and the generators as polynomials of its ring."""
    return read_placed(generators, Placement(shape))[:2]


def read_placed(
    generators: GeneratorsLike, stated: Placement
) -> tuple[Space, list[Polynomial], Any]:
    """Return what :func:`read_generators` does, and the ring that the generators came from, if any."""
    if not isinstance(generators, os.PathLike):
        items = items_of(generators)
        return _read_items(items, stated, "item" if len(items) > 1 else "list")
    try:
        return _read_items([generators], stated, "list")
    except ValueError as error:
        raise ValueError(f"in {os.fspath(generators)}: {error}") from None


def read_alone(value: PolynomialLike, shape: Shape | None) -> tuple[Space, Polynomial]:
    """Return the space that one polynomial lives in, and the polynomial."""
    space, found, _ = _read_items([value], Placement(shape), "one")
    return space, _only(found, value)


def read_polynomial(value: PolynomialLike, space: Space) -> tuple[Space, Polynomial]:
    """Return ``space``, with a larger field if need be, and one polynomial in it."""
    items = _opened([value])
    space = reduce(Space.over, map(_field_of, items), space)
    found = [f for item in _tokenised(items, words_of(space)) for f in _read(item, space, "one")]
    return space, _only(found, value)


def read_list(generators: GeneratorsLike, space: Space) -> tuple[Space, list[Polynomial]]:
    """Return ``space``, with a larger field if need be, and some generators in it."""
    items = _opened(items_of(generators))
    space = reduce(Space.over, set(map(_field_of, items)), space)
    expected = "item" if len(items) > 1 else "list"
    tokenised = _tokenised(items, words_of(space))
    return space, [f for item in tokenised for f in _read(item, space, expected, by_name=True)]


def _only(found: Sequence[Polynomial], value: Any) -> Polynomial:
    """Return the polynomial of ``value``, which must hold just one."""
    if len(found) != 1:
        raise ValueError(f"expected one polynomial, got {len(found)} in {brief(value)}")
    return found[0]


def _read_items(
    items: list[Any], stated: Placement, expected: str
) -> tuple[Space, list[Polynomial], Any]:
    """Find the space from the layout, or else from the rings, or else from the texts, and read the items in it."""
    if ready := _as_they_are(items, stated):
        return ready, items, ready.ring
    items = _opened(items)
    rings = _rings_of(items)
    fields = {as_field(ring.base_ring()) for ring in rings}
    others = [item for item in items if not isinstance(item, POLYNOMIALS)]
    field = reduce(common_field, fields.union(map(_field_of, others)), QQ)
    space = _known_space(rings, stated, field)
    if others:
        items = _tokenised(items, words_of(space) if space else ())
        rings = _rings_of(items)  # a printed ideal brings its ring
        space = space or _known_space(rings, stated, field)
    if space is None:
        texts = [item for item in items if isinstance(item, Text)]
        space = space_for_texts(texts, _with_printed_shape(stated, texts), field)
    by_name = stated.layout is not None or stated.origin is not None
    found = [f for item in items for f in _read(item, space, expected, by_name)]
    return space, found, next((ring for ring in rings if ring.ngens() == space.size), None)


def _as_they_are(items: Sequence[Any], stated: Placement) -> Space | None:
    """Return the space of some polynomials that already lie in its ring, as most long lists do."""
    ring = parent(items[0]) if items else None
    if not isinstance(ring, MPolynomialRing_base) or ring.base_ring() is not QQ:
        return None
    space = _known_space([ring], stated, QQ) if all(parent(f) is ring for f in items) else None
    if space is None or space.ring is not ring:
        return None
    limits.check(
        max(f.degree() for f in items), limits.POLYNOMIAL_DEGREE, "the degree of a polynomial"
    )
    return space


def _opened(items: Sequence[Any]) -> list[Any]:
    """Return some items as polynomials, strings, paths and numbers."""
    return [
        item if isinstance(item, POLYNOMIALS) and item.base_ring() is QQ else plain(item)
        for item in items
    ]


def _rings_of(items: Sequence[Any]) -> list[Any]:
    """Return the distinct rings of the polynomials among some items."""
    parents = (item.parent() for item in items if isinstance(item, POLYNOMIALS))
    return list({id(ring): ring for ring in parents}.values())


def _known_space(rings: Sequence[Any], stated: Placement, field: Field) -> Space | None:
    """Return the space of a stated matrix of names, or else of the largest ring."""
    if isinstance(stated.layout, tuple) and stated.shape:
        return space_of(stated.shape, stated.layout, field)
    if not rings:
        return None
    return space_for_names(max((ring.variable_names() for ring in rings), key=len), stated, field)


def _with_printed_shape(stated: Placement, texts: Sequence[Text]) -> Placement:
    """Take the shape from an ideal that this package printed, unless one was stated."""
    printed = [(int(text.facts["m"]), int(text.facts["n"])) for text in texts if "m" in text.facts]
    return stated._replace(shape=as_shape(printed[0])) if printed and not stated.shape else stated


def _tokenised(items: Sequence[Any], words: Collection[str]) -> list[Any]:
    """Cut each string and file into tokens. Blank ones are dropped, and those that name their ring are read."""
    found = []
    for item in items:
        if isinstance(item, os.PathLike):
            item = Text(read_file(item), words, is_file=True)
        elif isinstance(item, str):
            item = Text(item, words)
        if not isinstance(item, Text):
            found.append(item)
        elif item.declared:
            found += _in_printed_ring(item)
        elif not item.is_empty():
            found.append(item)
    if items and not found:
        raise ValueError(
            f"the {'file' if item.is_file else 'text'} is empty, apart from any blank lines and comments; "
            "for the zero ideal, give no generators, as [], and pass shape=(m, n)"
        )
    return found


def _in_printed_ring(text: Text) -> list[Polynomial]:
    """Return the polynomials of a text in the ring that it names."""
    field = " ".join(text.facts.get("field", "QQ").split()).strip('."$')
    if field not in _RATIONALS:
        raise ValueError(
            f"the ideal lies over {field}, but only rational coefficients are read from text; "
            "the characteristic must be 0, and for a number field, pass the Sage ideal itself"
        )
    space = space_of((1, len(text.declared)), text.declared, QQ)
    return parse(text, space, "one") or [space.ring.zero()]


def _field_of(item: Any) -> Any:
    """Return the field of an item's coefficients, and refuse an item of any other kind."""
    if isinstance(item, POLYNOMIALS):
        return as_field(item.base_ring())
    if isinstance(item, (str, os.PathLike, numbers.Rational)):
        return QQ
    if isinstance(item, numbers.Number):
        raise ValueError(f"the number {item} is inexact; use an integer or a fraction")
    if isinstance(item, Element) and hasattr(item, "minpoly") and not isinstance(item, Matrix):
        return as_field(item.parent())
    raise TypeError(
        f"expected a polynomial or its text, got {brief(item)}, which belongs to {brief(parent(item))}"
    )


def _constant(number: Any, space: Space) -> Any:
    """Return a number in a form that the ring of a space accepts."""
    if isinstance(number, numbers.Rational):
        return as_rational(number, "a constant")
    return space.field(number.list()) if are_twins(number.parent(), space.field) else number


def _read(item: Any, space: Space, expected: str, by_name: bool = False) -> list[Polynomial]:
    """Return the polynomials of an item in a space. ``by_name`` says that the user has placed every name."""
    if isinstance(item, Text):
        return parse(item, space, expected)
    if not isinstance(item, POLYNOMIALS):
        return [space.ring(_constant(item, space))]
    limits.check(degree_of(item), limits.POLYNOMIAL_DEGREE, "the degree of a polynomial")
    if item.parent() is space.ring:
        return [item]
    item = over_twin(item, space.field)
    names = item.parent().variable_names()
    if by_name and all(name in space.cells for name in names):
        return [space.adopt(item, [space.cells[name] for name in names])]
    return [space.adopt(item, cells_of(names, space))]
