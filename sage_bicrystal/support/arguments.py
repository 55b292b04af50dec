"""Checks and conversions of the arguments that many functions share: integers, lists, choices and shapes."""

from __future__ import annotations

import numbers
import reprlib
from collections.abc import Iterable, Mapping, Sequence
from itertools import islice
from typing import Any

from sage.rings.integer import Integer
from sage.structure.element import Vector

from . import limits

Shape = tuple[int, int]

# The kinds of value that users may pass. Sage has no type stubs, so these aliases only document a signature.
IntegerLike = Any  # a whole number from Python, Sage or NumPy
IndicesLike = Any  # a list of such numbers
ShapeLike = Any  # a pair (m, n), or None where it can be read from other arguments
IntervalLike = Any  # a pair of a first and a last index
MatrixLike = Any  # a Sage or NumPy matrix, or a list of rows
PermutationLike = Any  # a Permutation, a group element, or one-line notation as a list or as text
WordLike = Any  # a list of letters, or text of digits
TableauLike = Any  # a Sage tableau, or a list of rows
PolynomialLike = Any  # a polynomial of any ring or system, or text
GeneratorsLike = Any  # a list of polynomials, or an ideal, a matrix, text or a path
LayoutLike = Any  # 'rows', 'columns', a matrix of variables or of their names, or None

_BRIEF = reprlib.Repr()
_BRIEF.maxstring = _BRIEF.maxother = 80
_BRIEF.maxlist = _BRIEF.maxtuple = _BRIEF.maxset = 12


def brief(value: object) -> str:
    """Return ``repr(value)``, cut to fit in an error message."""
    return _BRIEF.repr(value)


def as_integer(
    value: IntegerLike, name: str, least: int | None = 0, limit: int | None = None
) -> int:
    """
    Convert a whole number from Python, Sage or NumPy to an ``int``.

    Raise an error, which calls the argument ``name``, if the number is below ``least`` or above ``limit``.
    """
    if type(value) is Integer:
        value = int(value)
    elif type(value) is not int:
        if isinstance(value, bool) or not isinstance(value, numbers.Real):
            raise TypeError(
                f"{name} must be an integer, got {brief(value)} of type {type(value).__name__}"
            )
        real: Any = value
        if not (isinstance(value, numbers.Rational) or abs(real) < 2**53) or real != int(real):
            raise ValueError(f"{name} must be an integer, got {brief(value)}")
        value = int(real)
    if least is not None and value < least:
        bound = "non-negative" if least == 0 else f"at least {least}"
        raise ValueError(f"{name} must be {bound}, got {value}")
    if limit is not None and value > limit:
        limits.check(value, limit, name)
    return value


def is_number(value: object) -> bool:
    """Return whether ``value`` is a single number, as opposed to a list of them."""
    return isinstance(value, (numbers.Number, Integer))


def as_list(value: Any, name: str, expected: str, sets: bool = False) -> list[Any]:
    """
    Return the items of an iterable as a list. Text and mappings are refused, and so are sets unless ``sets`` is true.

    An error says that the argument ``name`` must be ``expected``, which is a phrase such as "a list of integers".
    """
    if type(value) in (list, tuple) or (type(value) is range and not value[limits.ITEMS :]):
        return list(value)
    refused = (str, bytes, Mapping) if sets else (str, bytes, Mapping, set, frozenset)
    if isinstance(value, refused) or is_number(value) or not isinstance(value, (Iterable, Vector)):
        raise TypeError(f"{name} must be {expected}, got {brief(value)}")
    items = list(islice(iter(value), limits.ITEMS + 1))
    if len(items) > limits.ITEMS:
        raise limits.refusal(f"the length of {name}", limits.ITEMS)
    return items


def as_choice(value: Any, name: str, options: Sequence[Any]) -> Any:
    """Return ``value`` if it is one of ``options``, which are strings or ``None``."""
    if (value is None or isinstance(value, str)) and value in options:
        return value
    *others, last = map(repr, options)
    raise ValueError(f"{name} must be {', '.join(others)} or {last}, got {brief(value)}")


def as_shape(value: ShapeLike) -> Shape:
    """Return a pair ``(m, n)`` of positive integers, within the limit on variables."""
    pair = as_list(value, "shape", "a pair (m, n)")
    if len(pair) != 2:
        raise ValueError(f"shape must be a pair (m, n), got {brief(value)}")
    m, n = (
        as_integer(pair[0], "the number of rows", 1),
        as_integer(pair[1], "the number of columns", 1),
    )
    limits.check(m * n, limits.VARIABLES, f"the number of entries in a {m} by {n} matrix")
    return m, n


def as_part(value: Any) -> str:
    """Check the argument ``part``, which chooses between the quotient ring and the ideal."""
    return as_choice(value, "part", ("quotient", "ideal"))
