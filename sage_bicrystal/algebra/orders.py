"""
Term orders, reduced to a form that Singular handles safely.

Singular crashes on large weights in the first row of an order. On a homogeneous ideal, comparing degrees first changes
no leading term, so there every order but plain lex is given the first row (1, ..., 1).
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from math import gcd, lcm
from typing import Any, Union

from sage.rings.polynomial.term_order import TermOrder, inv_singular_name_mapping

from ..support import limits
from ..support.arguments import Shape, brief
from .conversion import as_rational, read_rows, to_matrix
from .spaces import Flat, Space, split_rows
from .spans import Span

Row = tuple[tuple[int, int], ...]  # pairs of a cell and its non-zero weight
Order = Union[str, tuple[Row, ...]]  # a name in NAMED, or rows of weights that are compared in turn

NAMED = ("degrevlex", "deglex", "lex")
_FORMS = "'antidiagonal', 'diagonal', a Sage TermOrder or its name, or a matrix of weights"


def _dense(weights: Iterable[int], start: int = 0) -> Row:
    return tuple((start + k, int(weight)) for k, weight in enumerate(weights) if weight)


def _units(cells: Iterable[int], sign: int) -> list[Row]:
    return [((cell, sign),) for cell in cells]


def _from_rows(rows: Sequence[Row], size: int, homogeneous: bool) -> Order:
    ones = _dense([1] * size)
    span = Span()
    kept = tuple(row for row in ([ones, *rows] if homogeneous else rows) if span.add(dict(row)))
    if len(kept) < size:
        raise ValueError("the matrix of the term order is singular, so it does not order all monomials")
    largest = [max(abs(weight) for _, weight in row) for row in kept]
    limits.check(max(largest), limits.ORDER_WEIGHT, "the largest weight of the order, with denominators cleared")
    limits.check(largest[0], limits.LEADING_ORDER_WEIGHT, "the largest weight of an order for an inhomogeneous ideal")
    return "degrevlex" if kept == (ones, *_units(range(size - 1, 0, -1), -1)) else kept


def _require_global(rows: Iterable[Row], order: Any) -> None:
    first: dict[int, int] = {}
    for row in rows:
        first = {**dict(row), **first}
    if any(weight < 0 for weight in first.values()):
        raise _local(order)


def _local(order: Any) -> ValueError:
    return ValueError(
        f"the order {brief(order)} is local: it puts a variable below 1, so standard monomials are no basis of the "
        "quotient; use a global order such as 'degrevlex'"
    )


def _rows_of(order: Any, start: int, size: int) -> list[Row]:
    """Return the weight rows of a Sage term order on ``size`` cells from ``start``."""
    name = inv_singular_name_mapping.get(order.name(), order.name())
    cells = range(start, start + size)
    if name == "block":
        rows = []
        for block in order.blocks():
            rows += _rows_of(block, start, len(block))
            start += len(block)
        return rows
    if name == "matrix":
        return [_dense(row, start) for row in order.matrix().rows()]
    if name.startswith("neg"):
        raise _local(order)
    if name in ("lex", "invlex"):
        return _units(cells if name == "lex" else reversed(cells), 1)
    if name not in ("deglex", "degrevlex", "degneglex", "wdeglex", "wdegrevlex"):
        raise ValueError(f"the term order {name!r} is not supported; give it as a matrix TermOrder")
    if name.startswith("w") and order.weights() is None:
        raise ValueError(f"the order {name!r} needs weights; pass TermOrder({name!r}, weights), or a matrix of weights")
    grading = _dense(order.weights() if name.startswith("w") else [1] * size, start)
    if name.endswith("revlex"):
        return [grading, *_units(reversed(cells), -1)]
    return [grading, *_units(cells, -1 if name == "degneglex" else 1)]


@lru_cache(maxsize=64)
def antidiagonal(shape: Shape, homogeneous: bool = True) -> Order:
    """Return the lexicographic order of Section 7, which reads each row from the right."""
    m, n = shape
    return _from_rows(_units((i * n + j for i in range(m) for j in reversed(range(n))), 1), m * n, homogeneous)


def weight_order(weights: Sequence[int], homogeneous: bool = True) -> Order:
    """Return the order by integer weights, with ties broken by degrevlex."""
    size = len(weights)
    shift = min(weights) if homogeneous else 0
    divisor = gcd(*(weight - shift for weight in weights)) or 1
    first = _dense((weight - shift) // divisor for weight in weights)
    _require_global([first], list(weights))
    return _from_rows([first, _dense([1] * size), *_units(range(size - 1, -1, -1), -1)], size, homogeneous)


def clear_denominators(weights: Sequence[Any]) -> list[int]:
    """Return the least positive multiple of some Sage rationals that is integral."""
    scale = lcm(*(int(weight.denominator()) for weight in weights))
    return [int(weight * scale) for weight in weights]


def read_weights(value: Any, shape: Shape) -> list[int]:
    """Return a matrix of rational weights as integers, row after row."""
    rows = read_rows(value, "the matrix of weights")
    if (len(rows), len(rows[0])) != shape:
        raise ValueError(
            f"the matrix of weights must be {shape[0]} by {shape[1]}, got {len(rows)} by {len(rows[0])}; "
            "for a matrix that defines a whole order, use TermOrder(matrix)"
        )
    return clear_denominators([as_rational(entry, "a weight") for row in rows for entry in row])


def read_order(value: Any, shape: Shape, is_homogeneous: Callable[[], bool]) -> Order:
    """Convert any form of the argument ``order``."""
    size = shape[0] * shape[1]
    if isinstance(value, str):
        if value == "antidiagonal":
            return antidiagonal(shape, is_homogeneous())
        if value == "diagonal" or value in NAMED:
            return "lex" if value == "diagonal" else value
        try:
            value = TermOrder(value, size)
        except (ValueError, TypeError, SyntaxError):
            raise ValueError(f"order must be {_FORMS}, got {brief(value)}") from None
    if isinstance(value, TermOrder):
        if len(value) not in (0, size):
            raise ValueError(f"the term order is on {len(value)} variables, but the matrix has {size}")
        if value.name() in NAMED:
            return value.name()
        rows = _rows_of(value, 0, size)
        _require_global(rows, value)
        return _from_rows(rows, size, is_homogeneous())
    if not hasattr(value, "__iter__"):
        raise TypeError(f"order must be {_FORMS}, got {brief(value)}")
    return weight_order(read_weights(value, shape), is_homogeneous())


def is_graded(order: Order) -> bool:
    """Return whether the order compares total degrees first."""
    return order != "lex" if isinstance(order, str) else order[0] == _dense([1] * len(order))


@lru_cache(maxsize=64)
def term_order(order: Order, size: int) -> Any:
    """Return the Sage term order."""
    if isinstance(order, str):
        return TermOrder(order, size)
    entries = [0] * size**2
    for k, row in enumerate(order):
        for cell, weight in row:
            entries[k * size + cell] = weight
    return TermOrder(to_matrix(entries, (size, size)))


@lru_cache(maxsize=64)
def ordered_ring(space: Space, order: Order) -> Any:
    """Return the ring of ``space`` under ``order``."""
    return space.ring if order == "degrevlex" else space.ordered_ring(term_order(order, space.size))


def sort_key(order: Order, entries: Flat) -> Flat:
    """Return a key under which monomials compare as ``order`` compares them, in exact integers."""
    if isinstance(order, str):
        ties = tuple(-entry for entry in reversed(entries)) if order == "degrevlex" else entries
        return ties if order == "lex" else (sum(entries), *ties)
    return tuple(sum(weight * entries[cell] for cell, weight in row) for row in order)


def describe(order: Order, shape: Shape) -> str:
    """Return a phrase that names the order."""
    if isinstance(order, str):
        return "the diagonal order" if order == "lex" else order
    if order in (antidiagonal(shape, True), antidiagonal(shape, False)):
        return "the antidiagonal order"
    for row in order[:2]:
        weights = [dict(row).get(cell, 0) for cell in range(len(order))]
        if min(weights) >= 0 and order == weight_order(weights, is_graded(order)):
            return f"the weights {split_rows(weights, shape[1])}"
    return "a matrix term order"
