"""Conversion of polynomials in a symmetric or skew-symmetric matrix, where z21 stands for z12 or for -z12."""

from __future__ import annotations

import os
from collections.abc import Sequence
from functools import reduce
from math import prod
from string import ascii_lowercase
from typing import Any

from ..rings.fields import as_field, common_field
from ..rings.polynomials import Field, Polynomial, degree_of, terms_of
from ..rings.positions import position_of
from ..rings.products import sum_of
from ..spaces.spaces import Space, space_of
from ..spaces.symmetric import CongruenceSpace
from ..support import limits
from ..support.arguments import GeneratorsLike, PolynomialLike, brief
from .objects import POLYNOMIALS, items_of
from .polynomials import read_generators, read_in_space
from .variables import warn_if_root_is_a_variable


def read_triangle(
    generators: GeneratorsLike, n: int | None, kind: type[CongruenceSpace]
) -> tuple[CongruenceSpace, list[Polynomial]]:
    """Return the space that some generators live in, and the generators as polynomials of its ring."""
    items = items_of(generators)
    polynomials = [item for item in items if isinstance(item, POLYNOMIALS)]
    rings = list(dict.fromkeys(f.parent() for f in polynomials))
    if rings:
        names = tuple(dict.fromkeys(name for ring in rings for name in ring.variable_names()))
        field = reduce(common_field, (as_field(ring.base_ring()) for ring in rings))
        space, found = _read_all(items, _space_for(names, n, kind, field))
        warn_if_root_is_a_variable(space)
        return space, found
    if not items and n is None:
        raise ValueError("the size cannot be read from no generators; pass n")
    # Text may name every entry of a square matrix, so it is read as for a generic one, and then folded.
    # An iterator or an open file is used up by now, so only a path, which errors quote, is passed again.
    source = generators if isinstance(generators, os.PathLike) else items
    square, found = read_generators(source, None if n is None else (n, n))
    if n is not None and not all(map(position_of, square.names)):
        letters = tuple(ascii_lowercase[: len(kind.triangle(n))])
        return _read_all(items, _space_for(letters, n, kind, square.field))
    space = _space_for(square.names, n, kind, square.field)
    return space, [_folded(f, space) for f in found]


def read_in_triangle(
    value: PolynomialLike, space: CongruenceSpace
) -> tuple[CongruenceSpace, Polynomial]:
    """Return ``space``, with a larger field if need be, and one polynomial in it."""
    larger, found = _read_all([value], space)
    if len(found) != 1:
        raise ValueError(f"expected one polynomial, got {len(found)} in {brief(value)}")
    return larger, found[0]


def _read_all(items: Sequence[Any], space: Any) -> tuple[CongruenceSpace, list[Polynomial]]:
    """Read polynomials of any ring, text and numbers in a known space."""
    polynomials = (item for item in items if isinstance(item, POLYNOMIALS))
    space = reduce(Space.over, {as_field(f.base_ring()) for f in polynomials}, space)
    folded = [_folded(item, space) if isinstance(item, POLYNOMIALS) else item for item in items]
    return read_in_space(folded, space)  # type: ignore[return-value]


def _space_for(
    names: tuple[str, ...], n: int | None, kind: type[CongruenceSpace], field: Field
) -> CongruenceSpace:
    """Return the space for some variables. It keeps the names of those above the diagonal."""
    positions = [position for position in map(position_of, names) if position]
    letters = {letter for letter, _, _ in positions}
    if len(positions) < len(names) or len(letters) != 1:
        if n is None or len(names) != len(kind.triangle(n)):
            raise ValueError(
                f"positions cannot be read from the {len(names)} variables {brief(names)}, which are not one letter "
                "with two indices; pass the size n whose upper triangle they fill, row after row"
            )
        return space_of((kind.kind, n), names, field)
    indices = [index for _, *pair in positions for index in pair]
    origin = min(1, *indices)
    needed = max(indices) + 1 - origin
    if n is not None and n < needed:
        raise ValueError(f"the variables need {needed} rows, counting from {origin}, but n is {n}")
    space = kind.default(
        n or kind.read_size(max(needed, kind.least_size)), letters.pop(), field, origin
    )
    named = dict(zip(positions, names))
    kept = tuple(named.get(position_of(name), name) for name in space.names)  # type: ignore[arg-type]
    return space_of(space.form, kept, field)


def _entry_for(name: str, space: CongruenceSpace) -> Polynomial:
    """Return the variable, or its negative, that a user's variable stands for."""
    position = position_of(name)
    for key in (name, position):
        if key in space.symbols:
            return space.symbols[key]
    raise ValueError(f"cannot read {name}: {space.why_unknown(name, position)}")


def _folded(polynomial: Polynomial, space: CongruenceSpace) -> Polynomial:
    """Replace each variable below the diagonal by the one above it, with its sign."""
    if polynomial.parent() is space.ring:
        return polynomial
    names = polynomial.parent().variable_names()
    limits.check(degree_of(polynomial), limits.POLYNOMIAL_DEGREE, "the degree of a polynomial")
    terms = [space.ring.zero()]
    for exponents, coefficient in terms_of(polynomial):
        powers = (_entry_for(name, space) ** e for name, e in zip(names, exponents) if e)
        terms.append(prod(powers, start=space.ring(coefficient)))
    return sum_of(terms)
