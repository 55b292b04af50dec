"""Conversion of users' term orders, in every accepted form."""

from __future__ import annotations

from collections.abc import Sequence
from math import lcm
from typing import Any

from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.term_order import TermOrder, inv_singular_name_mapping
from sage.structure.parent import Parent

from ..presentations.presentation import Presentation
from ..rings.polynomials import Ring
from ..spaces.orders import (
    NAMED,
    Order,
    Row,
    antidiagonal,
    local_order_error,
    order_of_rows,
    require_global,
    sparse_row,
    unit_rows,
    weight_order,
)
from ..spaces.spaces import Space
from ..support.arguments import brief
from .matrices import read_rows
from .names import cells_of
from .notices import tell
from .polynomials import as_rational

_FORMS = "'antidiagonal', 'diagonal', a Sage TermOrder or its name, a polynomial ring, or a matrix of weights"


def _rows_of(order: Any, start: int, size: int) -> list[Row]:
    """Return the rows of a weight matrix for a Sage term order on the ``size`` variables from index ``start`` on."""
    name = inv_singular_name_mapping.get(order.name(), order.name())
    cells = range(start, start + size)
    if name == "block":
        rows = []
        for block in order.blocks():
            rows += _rows_of(block, start, len(block))
            start += len(block)
        return rows
    if name == "matrix":
        return [sparse_row(row, start) for row in order.matrix().rows()]
    if name.startswith("neg"):
        raise local_order_error(order)
    if name in ("lex", "invlex"):
        return unit_rows(cells if name == "lex" else reversed(cells), 1)
    if name not in ("deglex", "degrevlex", "degneglex", "wdeglex", "wdegrevlex"):
        raise ValueError(f"the term order {name!r} is not supported; give it as a matrix TermOrder")
    if name.startswith("w") and order.weights() is None:
        raise ValueError(
            f"the order {name!r} needs weights; pass TermOrder({name!r}, weights), or a matrix of weights"
        )
    grading = sparse_row(order.weights() if name.startswith("w") else [1] * size, start)
    if name.endswith("revlex"):
        return [grading, *unit_rows(reversed(cells), -1)]
    return [grading, *unit_rows(cells, -1 if name == "degneglex" else 1)]


def clear_denominators(weights: Sequence[Any]) -> list[int]:
    """Return the least positive multiple of some Sage rationals that is integral."""
    scale = lcm(*(int(weight.denominator()) for weight in weights))
    return [int(weight * scale) for weight in weights]


def read_weights(value: Any, space: Space) -> list[int]:
    """Return a matrix of rational weights as integers, row after row."""
    rows, shape = read_rows(value, "the matrix of weights"), space.shape
    if (len(rows), len(rows[0])) != shape:
        raise ValueError(
            f"the matrix of weights must be {shape[0]} by {shape[1]}, got {len(rows)} by {len(rows[0])}; "
            "for a matrix that defines a whole order, use TermOrder(matrix)"
        )
    return clear_denominators(
        space.values_in(
            [[as_rational(entry, "a weight") for entry in row] for row in rows],
            "the matrix of weights",
        )
    )


def _warn_if_order_is_misleading(order: Any, ideal: Presentation) -> None:
    """
    Warn if ``order`` is the term order of the user's ring, but that ring does not list its variables row after row. The
    order is applied row after row, so it then differs from the ring's.
    """
    ring = ideal.given_ring
    if not isinstance(ring, MPolynomialRing_base) or ring.variable_names() == ideal.space.names:
        return
    if order == (ring.term_order().name() if isinstance(order, str) else ring.term_order()):
        tell(
            f"the term order is applied to the variables row after row, {brief(ideal.space.names)}, and not as "
            f"your ring lists them, {brief(ring.variable_names())}; to use the ring's order, pass the ring as order"
        )


def _order_of_ring(ring: Ring, ideal: Presentation) -> Order:
    """Return the order of a polynomial ring, with each of its variables at its own position."""
    size = ideal.space.size
    if ring.ngens() != size:
        raise ValueError(
            f"the ring given as order has {ring.ngens()} variables, but the matrix has {size}"
        )
    cells = cells_of(ring.variable_names(), ideal.space)
    order = ring.term_order()
    if cells == list(range(size)) and order.name() in NAMED:
        return order.name()
    rows = [
        tuple(sorted((cells[k], weight) for k, weight in row)) for row in _rows_of(order, 0, size)
    ]
    require_global(rows, order)
    return order_of_rows(rows, size, ideal.is_homogeneous())


def read_order(value: Any, ideal: Presentation) -> Order:
    """Convert any form of the argument ``order``."""
    space, size = ideal.space, ideal.space.size
    if isinstance(value, MPolynomialRing_base):
        return _order_of_ring(value, ideal)
    if isinstance(value, (str, TermOrder)):
        _warn_if_order_is_misleading(value, ideal)
    if isinstance(value, str):
        if value == "antidiagonal":
            return antidiagonal(space, ideal.is_homogeneous())
        if value == "diagonal" or value in NAMED:
            return "lex" if value == "diagonal" else value
        try:
            value = TermOrder(value, size)
        except (ValueError, TypeError, SyntaxError):
            raise ValueError(f"order must be {_FORMS}, got {brief(value)}") from None
    if isinstance(value, TermOrder):
        if len(value) not in (0, size):
            raise ValueError(
                f"the term order is on {len(value)} variables, but the matrix has {size}"
            )
        if value.name() in NAMED:
            return value.name()
        rows = _rows_of(value, 0, size)
        require_global(rows, value)
        return order_of_rows(rows, size, ideal.is_homogeneous())
    if isinstance(value, Parent) or not hasattr(value, "__iter__"):
        raise TypeError(f"order must be {_FORMS}, got {brief(value)}")
    return weight_order(read_weights(value, space), ideal.is_homogeneous())
