"""
Term orders, reduced to a form that Singular handles safely.

Singular crashes on large weights in the first row of an order. For a homogeneous ideal, comparing degrees first
changes no leading term. So for such an ideal every matrix order is given the first row (1, ..., 1).
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from math import gcd
from typing import Any, Union

from sage.rings.polynomial.term_order import TermOrder

from ..rings.spans import Span
from ..support import limits
from ..support.arguments import brief
from ..support.arrays import Flat
from .spaces import Space

Row = tuple[tuple[int, int], ...]  # pairs of a cell and its non-zero weight
Order = Union[str, tuple[Row, ...]]  # a name in NAMED, or rows of weights that are compared in turn
OrderLike = Any  # an order in any form that users give

NAMED = ("degrevlex", "deglex", "lex")


def sparse_row(weights: Iterable[int], start: int = 0) -> Row:
    """Return a row of weights in sparse form. The first weight belongs to the variable number ``start``."""
    return tuple((start + k, int(weight)) for k, weight in enumerate(weights) if weight)


def unit_rows(cells: Iterable[int], sign: int) -> list[Row]:
    """Return the rows of a matrix order that compare the exponents of ``cells`` one by one, times ``sign``."""
    return [((cell, sign),) for cell in cells]


def order_of_rows(rows: Sequence[Row], size: int, homogeneous: bool) -> Order:
    """
    Return the matrix order with these rows, leaving out each row that depends linearly on earlier ones.

    For a ``homogeneous`` ideal the order compares degrees first.
    """
    ones = sparse_row([1] * size)
    span = Span()
    kept = tuple(row for row in ([ones, *rows] if homogeneous else rows) if span.add(dict(row)))
    if len(kept) < size:
        raise ValueError(
            "the matrix of the term order is singular, so it does not order all monomials"
        )
    largest = [max(abs(weight) for _, weight in row) for row in kept]
    limits.check(
        max(largest),
        limits.ORDER_WEIGHT,
        "the largest weight of the order, with denominators cleared",
    )
    limits.check(
        largest[0],
        limits.LEADING_ORDER_WEIGHT,
        "the largest weight of an order for an inhomogeneous ideal",
    )
    return "degrevlex" if kept == (ones, *unit_rows(range(size - 1, 0, -1), -1)) else kept


def require_global(rows: Iterable[Row], order: Any) -> None:
    """Raise an error if the matrix order with these rows puts a variable below 1."""
    first: dict[int, int] = {}
    for row in rows:
        first = {**dict(row), **first}
    if any(weight < 0 for weight in first.values()):
        raise local_order_error(order)


def local_order_error(order: Any) -> ValueError:
    """Return the error for an order that is not global."""
    return ValueError(
        f"the order {brief(order)} is local: it puts a variable below 1, so standard monomials are no basis of the "
        "quotient; use a global order such as 'degrevlex'"
    )


@lru_cache(maxsize=64)
def antidiagonal(space: Space, homogeneous: bool = True) -> Order:
    """Return the lexicographic order of Section 7, which reads each row from the right."""
    places = [(i, -j) for i, j in space.positions]
    cells = sorted(range(space.size), key=places.__getitem__)
    return order_of_rows(unit_rows(cells, 1), space.size, homogeneous) if cells else "degrevlex"


def usual(space: Space) -> Iterator[Order]:
    """Yield the three orders that the paper uses, with the cheapest first."""
    yield "degrevlex"
    yield antidiagonal(space)
    yield "lex"


def is_known_antidiagonal(order: Order, space: Space) -> bool:
    """Return whether an order is degrevlex or the order of Section 7. Under both, a minor's antidiagonal leads."""
    return order == "degrevlex" or order == antidiagonal(space)


def weight_order(weights: Sequence[int], homogeneous: bool = True) -> Order:
    """Return the order by integer weights, with ties broken by degrevlex."""
    size = len(weights)
    shift = min(weights) if homogeneous else 0
    divisor = gcd(*(weight - shift for weight in weights)) or 1
    first = sparse_row((weight - shift) // divisor for weight in weights)
    require_global([first], list(weights))
    return order_of_rows(
        [first, sparse_row([1] * size), *unit_rows(range(size - 1, -1, -1), -1)], size, homogeneous
    )


def is_graded(order: Order) -> bool:
    """Return whether the order compares total degrees first."""
    return order != "lex" if isinstance(order, str) else order[0] == sparse_row([1] * len(order))


@lru_cache(maxsize=64)
def term_order(order: Order, size: int) -> Any:
    """Return the Sage term order."""
    if isinstance(order, str):
        return TermOrder(order, size)
    entries = [0] * size**2
    for k, row in enumerate(order):
        for cell, weight in row:
            entries[k * size + cell] = weight
    # Python's integers, since Sage 9.5 can take minutes to free its own from the frames of an interrupted call.
    return TermOrder(tuple(entries))


@lru_cache(maxsize=64)
def ordered_ring(space: Space, order: Order) -> Any:
    """Return the ring of ``space`` under ``order``."""
    return space.ring if order == "degrevlex" else space.ordered_ring(term_order(order, space.size))


def sort_key(order: Order, entries: Flat) -> Flat:
    """Return a key under which monomials compare as ``order`` compares them, in exact integers."""
    if isinstance(order, str):
        if order == "lex":
            return entries
        ties = (-entry for entry in reversed(entries)) if order == "degrevlex" else entries
        return (sum(entries), *ties)
    return tuple(sum(weight * entries[cell] for cell, weight in row) for row in order)


def describe(order: Order, space: Space) -> str:
    """Return a phrase that names the order."""
    if isinstance(order, str):
        return "the diagonal order" if order == "lex" else order
    if order in (antidiagonal(space, True), antidiagonal(space, False)):
        return "the antidiagonal order"
    for row in order[:2]:
        weights = [dict(row).get(cell, 0) for cell in range(len(order))]
        if min(weights) >= 0 and order == weight_order(weights, is_graded(order)):
            return f"the weights {space.placed(weights)}"
    return "a matrix term order"
