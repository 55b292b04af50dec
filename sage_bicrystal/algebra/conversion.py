"""The one door for users' polynomials and matrices."""

from __future__ import annotations

import numbers
from collections.abc import Sequence
from functools import lru_cache, reduce
from typing import Any

from sage.matrix.matrix_space import MatrixSpace
from sage.rings.ideal import Ideal_generic
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial as UnivariatePolynomial
from sage.rings.rational_field import QQ
from sage.structure.element import Element, Matrix, parent
from sage.structure.element_wrapper import ElementWrapper

from ..support import limits
from ..support.arguments import Shape, as_integer, as_list, as_shape, brief
from .parser import parse
from .spaces import (
    Flat,
    Polynomial,
    Space,
    as_field,
    common_field,
    degree_of,
    position_of,
    space_for_names,
    space_for_positions,
    split_rows,
    terms_of,
)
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
        raise type(error)(f"{name} must be an exact rational number such as 1/2, got {brief(value)}") from None


def _field_of(item: Any) -> Any:
    if isinstance(item, POLYNOMIALS):
        return as_field(item.base_ring())
    if _is_text(item) or isinstance(item, numbers.Rational):
        return QQ
    if isinstance(item, numbers.Number):
        raise ValueError(f"the number {item} is inexact; use an integer or a fraction")
    if isinstance(item, Element) and hasattr(item, "minpoly") and not isinstance(item, Matrix):
        return as_field(item.parent())
    raise TypeError(f"expected a polynomial or its text, got {brief(item)}, which belongs to {brief(parent(item))}")


def read_generators(generators: Any, shape: Shape | None) -> tuple[Space, list[Polynomial]]:
    """Return the space that some generators live in, and the generators as polynomials of its ring."""
    if isinstance(generators, Ideal_generic):
        items = list(generators.gens())
    elif is_polynomial(generators):
        items = [generators]
    else:
        items = as_list(generators, "generators", "a list of polynomials or strings, or a Sage ideal", sets=True)
        if isinstance(generators, (set, frozenset)):
            items.sort(key=str)
    field = reduce(common_field, {_field_of(item) for item in items}, QQ)
    rings = list(dict.fromkeys(item.parent() for item in items if isinstance(item, POLYNOMIALS)))
    if rings:
        space = space_for_names(max((ring.variable_names() for ring in rings), key=len), shape, field)
    else:
        texts = [Text(str(item), ()) for item in items if _is_text(item)]
        positions = [token.value for text in texts for token in text.tokens if token.kind == "position"]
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
        return [item if ring is space.ring else space.adopt(item, _cells(ring.variable_names(), space))]
    if _is_text(item):
        constants = () if space.field is QQ else space.field.variable_names()
        return parse(Text(str(item), {*space.names, *constants}), space)
    return [space.ring(as_rational(item, "a constant") if isinstance(item, numbers.Rational) else item)]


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


def read_rows(value: Any, name: str) -> list[list[Any]]:
    """Return the rows of a Sage matrix, a NumPy array or nested lists, which must be equally long."""
    while isinstance(value, ElementWrapper):  # as Sage's subcrystals wrap their elements
        value = value.value
    if hasattr(value, "to_matrix") and not isinstance(value, Matrix):
        value = value.to_matrix()
    if isinstance(value, Matrix):
        rows = split_rows(value.list(), value.ncols() or 1)
    else:
        listed = value.tolist() if hasattr(value, "tolist") else value
        rows = as_list(listed, name, "a matrix: a Sage matrix, a list of rows or a NumPy array")
        rows = [as_list(row, f"each row of {name}", "a list, as in [[1, 0], [0, 2]]") for row in rows]
    if len({len(row) for row in rows}) > 1:
        raise ValueError(f"{name} is ragged, with rows of lengths {brief([len(r) for r in rows])}; pad them with zeros")
    if not rows or not rows[0]:
        raise ValueError(f"{name} must have at least one row and one column")
    return rows


def read_matrix(value: Any, shape: Shape | None = None, space: Space | None = None) -> tuple[Shape, Flat]:
    """Return the shape and entries of a matrix in any accepted form. ``space`` says what a monomial's names mean."""
    if is_polynomial(value):
        return _read_monomial(value, shape, space)
    rows = read_rows(value, "the matrix")
    found = as_shape((len(rows), len(rows[0])))
    if shape is not None and found != shape:
        raise ValueError(f"expected a {shape[0]} by {shape[1]} matrix, got a {found[0]} by {found[1]} one")
    return found, tuple(as_integer(entry, "a matrix entry", 0, limits.ENTRY) for row in rows for entry in row)


def _read_monomial(value: Any, shape: Shape | None, space: Space | None) -> tuple[Shape, Flat]:
    if space is None:
        space, found = read_generators([value], shape)
    else:
        found = [read_polynomial(value, space)[1]]
    terms = [term for f in found for term in terms_of(f)]
    if len(terms) != 1:
        raise ValueError(f"{brief(value)} is not a monomial, so it has no exponent matrix; take its lm()")
    return space.shape, terms[0][0]


@lru_cache(maxsize=256)
def _integer_matrices(shape: Shape) -> Any:
    return MatrixSpace(ZZ, *shape)


def to_matrix(entries: Sequence[int], shape: Shape) -> Any:
    """Return an immutable Sage matrix over ``ZZ``."""
    space = _integer_matrices(shape)
    matrix = space.element_class(space, list(entries), False, True)
    matrix.set_immutable()
    return matrix


def monomial_text(entries: Flat, space: Space) -> str:
    """Return a monomial as text, with no bound on its exponents."""
    return "*".join(name if e == 1 else f"{name}^{e}" for name, e in zip(space.names, entries) if e) or "1"


def polynomial_latex(terms: Sequence[tuple[Flat, Any]], space: Space) -> str:
    """Typeset a polynomial, given by its terms, with the paper's subscripts."""
    from sage.misc.latex import latex
    from sage.misc.repr import repr_lincomb

    def variable(cell: int, exponent: int) -> str:
        position = position_of(space.names[cell])
        if position is None:
            name = space.ring.latex_variable_names()[cell]
        else:
            letter, i, j = position
            name = f"{letter}_{{{i}{',' if max(space.shape) > 9 else ''}{j}}}"
        return name if exponent == 1 else f"{name}^{{{exponent}}}"

    def monomial(entries: Flat) -> str:
        return " ".join(variable(cell, exponent) for cell, exponent in enumerate(entries) if exponent) or "1"

    if len(terms) == 1 and not any(terms[0][0]):
        return str(latex(terms[0][1]))
    return repr_lincomb(terms, is_latex=True, repr_monomial=monomial, strip_one=True)


def transposed(entries: Sequence[Any], ncols: int) -> tuple[Any, ...]:
    """Return the entries of the transpose."""
    return tuple(entry for column in range(ncols) for entry in entries[column::ncols])


def weight_of(entries: Flat, ncols: int) -> Flat:
    """Return the row sums followed by the column sums."""
    return (*map(sum, split_rows(entries, ncols)), *(sum(entries[column::ncols]) for column in range(ncols)))
