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
TEXT_LENGTH = 5 * 10**7
NUMBER_DIGITS = 4000
NESTING = 100
DRAWN_VERTICES = 400
EXPANDED_DIMENSION = 10**8
FACETS = 10**4
PERIOD = 10**4
SHAPE_PAIRS = 10**5
LEAST_SHAPES = 10**5
NORMALIZ_BYTES = 2 * 10**9
SCHREYER_RANK = 10**6
KOSZUL_CELLS = 4 * 10**8
KOSZUL_MATRIX = 2 * 10**8
KOSZUL_BYTES = 16 * 10**8


def refusal(what: str, limit: int, fix: str = "") -> ValueError:
    """Return the ``ValueError`` which says that the quantity ``what`` has passed its limit, and offers the ``fix``."""
    return ValueError(f"{what} is past the limit of {limit:,}" + (f"; {fix}" if fix else ""))


def check(value: int, limit: int, what: str, fix: str = "") -> None:
    """
    Raise a ``ValueError`` if ``value`` is above ``limit``. The message names ``what`` was counted, and the ``fix``.
    """
    if value > limit:
        shown = f"{int(value):,}" if value < 10**30 else "over 10^30"
        raise refusal(f"{what}, {shown},", limit, fix)


def most_terms(variables: int) -> int:
    """Return how many terms of polynomials may be held. Each stores an exponent for every variable."""
    return EXPONENT_SLOTS // (variables + 16)


def check_terms(terms: int, variables: int, what: str) -> None:
    """Raise a ``ValueError`` if this many terms in this many variables would take too much memory."""
    check(terms, most_terms(variables), f"the number of {what}")


def most_matrices(length: int) -> int:
    """Return how many exponent tuples of this length may be held. A tuple takes four times the memory of a term."""
    return min(ITEMS, EXPONENT_SLOTS // (4 * max(length, 1)))
