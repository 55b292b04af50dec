"""The sizes past which a call is refused. The manual's page on limits gives the reason for each."""

from __future__ import annotations

VARIABLES = 1024
ENTRY = 10**15
POLYNOMIAL_DEGREE = 32767
WEIGHT_DEGREE = 10**9
CHARACTER_DEGREE = 10**4
ORDER_WEIGHT = 10**9
LEADING_ORDER_WEIGHT = 10**4
ITEMS = 10**6
EXPONENT_SLOTS = 25 * 10**7
COEFFICIENT_BITS = 10**6
NESTING = 100
DRAWN_VERTICES = 400


def refusal(what: str, limit: int, fix: str = "") -> ValueError:
    """Return the error for a quantity that has passed its limit."""
    return ValueError(f"{what} is past the limit of {limit:,}" + (f"; {fix}" if fix else ""))


def check(value: int, limit: int, what: str, fix: str = "") -> None:
    """Refuse a ``value`` above ``limit``."""
    if value > limit:
        shown = f"{int(value):,}" if value < 10**30 else "over 10^30"
        raise refusal(f"{what}, {shown},", limit, fix)


def most_terms(variables: int) -> int:
    """Return how many terms of polynomials may be held. Each stores an exponent for every variable."""
    return EXPONENT_SLOTS // (variables + 16)


def check_terms(terms: int, variables: int, what: str) -> None:
    """Refuse to hold too many terms."""
    check(terms, most_terms(variables), f"the number of {what}")


def most_matrices(length: int) -> int:
    """Return how many tuples of this length may be held. They take four times the room of Singular's terms."""
    return min(ITEMS, EXPONENT_SLOTS // (4 * max(length, 1)))
