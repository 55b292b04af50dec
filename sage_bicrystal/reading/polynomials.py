"""Conversion of users' polynomials and lists of generators, in every accepted form."""

from __future__ import annotations

import numbers
import os
from collections.abc import Collection, Sequence
from functools import reduce
from typing import Any

from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.rational_field import QQ
from sage.structure.element import Element, Matrix, parent

from ..rings.fields import are_twins, as_field, common_field, over_twin
from ..rings.polynomials import Field, Polynomial, degree_of
from ..spaces.spaces import Space, space_of
from ..support import limits
from ..support.arguments import GeneratorsLike, PolynomialLike, Shape, as_integer, as_shape, brief
from ..support.waiting import waiting
from .files import read_file
from .labels import settle_labels
from .lists import parse
from .names import Placement, cells_of, space_for_names, warn_if_origin_is_unused
from .objects import POLYNOMIALS, is_polynomial, items_of, plain
from .placing import space_for_texts
from .tokens import Text
from .variables import warn_if_root_is_a_variable, words_of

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
    """Return the space of the generators, the generators in its ring, and the user's own ring or ``None``."""
    items = items_of(generators)
    try:
        with waiting("reading the generators"):
            space, found, ring = _read_items(items, stated, "item" if len(items) > 1 else "list")
    except ValueError as error:
        if not isinstance(generators, os.PathLike):
            raise
        raise ValueError(f"in {os.fspath(generators)}: {error}") from None
    warn_if_origin_is_unused(space, stated.origin)
    warn_if_root_is_a_variable(space)
    return space, found, ring


def read_alone(value: PolynomialLike, shape: Shape | None) -> tuple[Space, Polynomial]:
    """Convert one polynomial when no space is given. Return the space of its variables, and the polynomial."""
    space, found, _ = _read_items([value], Placement(shape), "one")
    return space, _only(found, value)


def read_polynomial(value: PolynomialLike, space: Space) -> tuple[Space, Polynomial]:
    """Convert one polynomial of ``space``. Return the space, over a larger field if needed, and the polynomial."""
    items = _converted([value])
    space = reduce(Space.over, map(_field_of, items), space)
    found = [f for item in _tokenised(items, words_of(space)) for f in _read(item, space, "one")]
    return space, _only(found, value)


def read_list(generators: GeneratorsLike, space: Space) -> tuple[Space, list[Polynomial]]:
    """Return ``space``, with a larger field if the coefficients need one, and the generators of a new ideal in it."""
    with waiting("reading the generators"):
        space, found = read_in_space(items_of(generators), space)
    warn_if_root_is_a_variable(space)
    return space, found


def read_in_space(items: Sequence[Any], space: Space) -> tuple[Space, list[Polynomial]]:
    """Return ``space``, with a larger field if the coefficients need one, and the polynomials of ``items`` in it."""
    items = _converted(items)
    space = reduce(Space.over, set(map(_field_of, items)), space)
    expected = "item" if len(items) > 1 else "list"
    tokenised = _tokenised(items, words_of(space))
    return space, [f for item in tokenised for f in _read(item, space, expected, by_name=True)]


def _only(found: Sequence[Polynomial], value: Any) -> Polynomial:
    """Return the one polynomial in ``found``, or raise an error that quotes ``value``."""
    if len(found) != 1:
        raise ValueError(f"expected one polynomial, got {len(found)} in {brief(value)}")
    return found[0]


def _read_items(
    items: list[Any], stated: Placement, expected: str
) -> tuple[Space, list[Polynomial], Any]:
    """Find the space from the layout, or else from the rings, or else from the texts, and read the items in it."""
    if ready := _space_if_ready(items, stated):
        return ready, items, ready.ring
    items = _converted(items)
    rings = _rings_of(items)
    fields = {as_field(ring.base_ring()) for ring in rings}
    others = [item for item in items if not isinstance(item, POLYNOMIALS)]
    field = reduce(common_field, fields.union(map(_field_of, others)), QQ)
    space = _space_from_layout_or_rings(rings, stated, field)
    if others:
        size = stated.shape[0] * stated.shape[1] if stated.shape else 0
        items = _tokenised(items, words_of(space) if space else (), size)
        rings = _rings_of(items)  # a printed ideal brings its ring
        space = space or _space_from_layout_or_rings(rings, stated, field)
    if space is None:
        texts = [item for item in items if isinstance(item, Text)]
        space = space_for_texts(texts, _with_printed_shape(stated, texts), field)
    by_name = stated.layout is not None or stated.origin is not None
    found = [f for item in items for f in _read(item, space, expected, by_name)]
    return space, found, next((ring for ring in rings if ring.ngens() == space.size), None)


def _space_if_ready(items: Sequence[Any], stated: Placement) -> Space | None:
    """Return the space if all items are already polynomials of its ring over QQ, and otherwise ``None``."""
    ring = parent(items[0]) if items else None
    if not isinstance(ring, MPolynomialRing_base) or ring.base_ring() is not QQ:
        return None
    space = (
        _space_from_layout_or_rings([ring], stated, QQ)
        if all(parent(f) is ring for f in items)
        else None
    )
    if space is None or space.ring is not ring:
        return None
    limits.check(
        max(f.degree() for f in items), limits.POLYNOMIAL_DEGREE, "the degree of a polynomial"
    )
    return space


def _converted(items: Sequence[Any]) -> list[Any]:
    """Convert the objects of other libraries, so that each item is a polynomial, a string, a path or a number."""
    return [
        item if isinstance(item, POLYNOMIALS) and item.base_ring() is QQ else plain(item)
        for item in items
    ]


def _rings_of(items: Sequence[Any]) -> list[Any]:
    """Return the distinct rings of the polynomials among some items."""
    parents = (item.parent() for item in items if isinstance(item, POLYNOMIALS))
    return list({id(ring): ring for ring in parents}.values())


def _space_from_layout_or_rings(
    rings: Sequence[Any], stated: Placement, field: Field
) -> Space | None:
    """Return the space given by a matrix of names in ``layout``, or else by the largest ring, or else ``None``."""
    if isinstance(stated.layout, tuple) and stated.shape:
        return space_of(stated.shape, stated.layout, field)
    if not rings:
        return None
    return space_for_names(max((ring.variable_names() for ring in rings), key=len), stated, field)


def _with_printed_shape(stated: Placement, texts: Sequence[Text]) -> Placement:
    """Take the shape from an ideal that this package printed, unless one was stated."""
    printed = [(int(text.facts["m"]), int(text.facts["n"])) for text in texts if "m" in text.facts]
    return stated._replace(shape=as_shape(printed[0])) if printed and not stated.shape else stated


def _tokenised(items: Sequence[Any], words: Collection[str], size: int = 0) -> list[Any]:
    """
    Replace each string and file by a :class:`Text`, and leave out the blank ones. A text that names its ring is
    replaced by its polynomials. ``words`` and ``size`` are as for :func:`settle_labels`.
    """
    items = [_as_text(item, words) for item in items]
    settle_labels([item for item in items if isinstance(item, Text)], words, size)
    found = []
    for item in items:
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


def _as_text(item: Any, words: Collection[str]) -> Any:
    """Return a string or a file as a :class:`Text`, and any other item unchanged."""
    if isinstance(item, os.PathLike):
        return Text(read_file(item), words, is_file=True)
    return Text(item, words) if isinstance(item, str) else item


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
    """
    Return the polynomials of an item in ``space``. With ``by_name``, a variable of another ring becomes the variable of
    the same name, even if the two rings count their indices from different origins.
    """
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
