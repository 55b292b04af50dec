"""The one door for users' polynomials and matrices."""

from __future__ import annotations

import numbers
from functools import lru_cache, reduce
from typing import Any

from sage.rings.ideal import Ideal_generic
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial as UnivariatePolynomial
from sage.rings.rational_field import QQ
from sage.structure.element import Element, Matrix, parent

from ..algebra.fields import as_field, common_field
from ..algebra.polynomials import Polynomial, degree_of
from ..algebra.positions import position_of
from ..algebra.spaces import Space
from ..support import limits
from ..support.arguments import Shape, as_integer, as_list, brief
from .names import space_for_names, space_for_positions
from .parser import parse
from .tokens import Text

POLYNOMIALS = (MPolynomial, UnivariatePolynomial)


def _is_text(value: Any) -> bool:
    return isinstance(value, str) or type(value).__module__ == "sage.symbolic.expression"


def is_polynomial(value: Any) -> bool:
    """Return whether ``value`` is a polynomial, its text or a constant, and so is not an array."""
    return _is_text(value) or isinstance(value, (*POLYNOMIALS, numbers.Number))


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


def _field_of(item: Any) -> Any:
    if isinstance(item, POLYNOMIALS):
        return as_field(item.base_ring())
    if _is_text(item) or isinstance(item, numbers.Rational):
        return QQ
    if isinstance(item, numbers.Number):
        raise ValueError(f"the number {item} is inexact; use an integer or a fraction")
    if isinstance(item, Element) and hasattr(item, "minpoly") and not isinstance(item, Matrix):
        return as_field(item.parent())
    raise TypeError(
        f"expected a polynomial or its text, got {brief(item)}, which belongs to {brief(parent(item))}"
    )


def read_generators(generators: Any, shape: Shape | None) -> tuple[Space, list[Polynomial]]:
    """Return the space that some generators live in, and the generators as polynomials of its ring."""
    if isinstance(generators, Ideal_generic):
        items = list(generators.gens())
    elif is_polynomial(generators):
        items = [generators]
    else:
        items = as_list(
            generators, "generators", "a list of polynomials or strings, or a Sage ideal", sets=True
        )
        if isinstance(generators, (set, frozenset)):
            items.sort(key=str)
    field = reduce(common_field, {_field_of(item) for item in items}, QQ)
    rings = list(dict.fromkeys(item.parent() for item in items if isinstance(item, POLYNOMIALS)))
    if rings:
        space = space_for_names(
            max((ring.variable_names() for ring in rings), key=len), shape, field
        )
    else:
        texts = [Text(str(item), ()) for item in items if _is_text(item)]
        positions = [
            token.value for text in texts for token in text.tokens if token.kind == "position"
        ]
        space = space_for_positions(positions, shape, field)
    return space, [f for item in items for f in _read(item, space)]


def read_polynomial(value: Any, space: Space) -> tuple[Space, Polynomial]:
    """Return ``space``, with a larger field if need be, and one polynomial in it."""
    space = space.over(_field_of(value))
    found = _read(value, space)
    if len(found) != 1:
        raise ValueError(f"expected one polynomial, got {len(found)} in {brief(value)}")
    return space, found[0]


def _read(item: Any, space: Space) -> list[Polynomial]:
    if isinstance(item, POLYNOMIALS):
        limits.check(degree_of(item), limits.POLYNOMIAL_DEGREE, "the degree of a polynomial")
        ring = item.parent()
        return [
            item if ring is space.ring else space.adopt(item, _cells(ring.variable_names(), space))
        ]
    if _is_text(item):
        constants = () if space.field is QQ else space.field.variable_names()
        return parse(Text(str(item), {*space.names, *constants}), space)
    return [
        space.ring(as_rational(item, "a constant") if isinstance(item, numbers.Rational) else item)
    ]


def _counts_from_zero(names: tuple[str, ...]) -> bool:
    positions = list(map(position_of, names))
    return all(positions) and any(0 in position[1:] for position in positions if position)


@lru_cache(maxsize=256)
def _cells(names: tuple[str, ...], space: Space) -> list[int]:
    """Return the cell of ``space`` for each variable of another ring. A shared name keeps its meaning."""
    is_part = all(name in space.cells for name in names)
    if is_part and _counts_from_zero(names) == _counts_from_zero(space.names):
        return [space.cells[name] for name in names]
    if all(map(position_of, names)) and not is_part:
        other = space_for_names(names, space.shape, QQ)
        if all(space.cells.get(name, cell) == cell for name, cell in other.cells.items()):
            return [other.cells[name] for name in names]
    raise ValueError(
        f"it is ambiguous how the variables {brief(names)} match {brief(space.names)}; use polynomials of one ring"
    )
