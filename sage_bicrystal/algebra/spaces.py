"""The coordinate ring of m by n matrices, and how names of variables map to its positions."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache
from typing import Any

from sage.matrix.matrix_space import MatrixSpace
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.polynomial.multi_polynomial_libsingular import MPolynomial_libsingular
from sage.rings.polynomial.polynomial_element import Polynomial as UnivariatePolynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from ..support import limits
from ..support.arguments import Shape, as_shape, brief

Flat = tuple[int, ...]  # a matrix of exponents, row after row
Polynomial = Any
Position = tuple[str, int, int]  # the letter and two indices of a variable, as written

_SEPARATED = re.compile(r"([^\W\d_]+)_?([0-9]{1,9})_([0-9]{1,9})")
_JOINED = re.compile(r"([^\W\d_]+)_?([0-9]{2,})")


def as_field(ring: Any) -> Any:
    """Return the field in which to compute for coefficients in ``ring``."""
    if ring is QQ or ring is ZZ:
        return QQ
    if isinstance(ring, NumberField):
        if ring.is_absolute():
            return ring
        raise ValueError(f"Singular cannot compute over the relative {ring}; use its absolute_field()")
    if not hasattr(ring, "characteristic"):
        raise TypeError(f"base_ring must be QQ, ZZ or a number field, got {brief(ring)}")
    if ring.characteristic() != 0:
        cause = "has positive characteristic, where these representations need not decompose"
    elif not ring.is_exact():
        cause = "is inexact, so Gröbner bases over it cannot be trusted"
    else:
        cause = "is not supported"
    raise ValueError(f"the coefficient ring {ring} {cause}; use QQ, ZZ or a number field")


def common_field(first: Any, second: Any) -> Any:
    """Return whichever of two fields contains the other."""
    for large, small in ((first, second), (second, first)):
        if large is small or large.has_coerce_map_from(small):
            return large
    raise ValueError(f"neither of {first} and {second} contains the other; move all coefficients to one field")


def position_of(name: str) -> Position | None:
    """Return the letter and indices of a name such as ``z12`` or ``x_1_10``, or ``None`` for other names."""
    match = _SEPARATED.fullmatch(name)
    if match:
        return match[1], int(match[2]), int(match[3])
    match = _JOINED.fullmatch(name)
    if match and len(match[2]) == 2:
        return match[1], int(match[2][0]), int(match[2][1])
    return None


def ambiguous_name(name: str) -> ValueError:
    """Return the error for a name whose digits can be split in several ways."""
    return ValueError(f"the indices of {brief(name)} are ambiguous; separate the row from the column, as in z1_10")


def default_name(position: Position, largest: int) -> str:
    """Return ``z12`` while no index passes 9, and ``z1_2`` beyond."""
    letter, i, j = position
    return f"{letter}{i}{j}" if largest <= 9 else f"{letter}{i}_{j}"


class Space:
    """A shape, a field and a name for each position. ``ring`` has the variables row after row, under degrevlex."""

    def __init__(self, shape: Shape, names: tuple[str, ...], field: Any) -> None:
        self.shape, self.names, self.field = shape, names, field
        self.size = len(names)
        self.cells = {name: cell for cell, name in enumerate(names)}

    @cached_property
    def ring(self) -> Any:
        return self.ordered_ring("degrevlex")

    def ordered_ring(self, order: Any) -> Any:
        """Return the ring of this space under a Sage term order."""
        return PolynomialRing(self.field, self.size, self.names, order=order)

    def rows(self) -> list[tuple[Polynomial, ...]]:
        """Return the rows of the generic matrix."""
        return split_rows(self.ring.gens(), self.shape[1])

    def matrix(self) -> Any:
        """Return the generic matrix."""
        generic = MatrixSpace(self.ring, *self.shape)(list(self.ring.gens()))
        generic.set_immutable()
        return generic

    def over(self, field: Any) -> Space:
        """Return this space with a field that also contains ``field``."""
        common = common_field(self.field, field)
        return self if common is self.field else space_of(self.shape, self.names, common)

    def transpose(self) -> Space:
        """Return the space of transposed matrices. Names with indices are swapped to fit, and others move along."""
        m, n = self.shape
        names = [self.names[i * n + j] for j in range(n) for i in range(m)]
        if len({(position_of(name) or ("",))[0] for name in names}) == 1 and position_of(names[0]):
            swap = re.compile(r"([0-9]+)(_)([0-9]+)$|([0-9])()([0-9])$")
            names = [swap.sub(lambda found: "".join(filter(None, found.groups()[::-1])), name) for name in names]
        return space_of((n, m), tuple(names), self.field)

    def monomial(self, entries: Flat) -> Polynomial:
        """Return the monomial with these exponents."""
        limits.check(sum(entries), limits.POLYNOMIAL_DEGREE, "the degree of a monomial")
        return self.ring({entries: 1})

    def adopt(self, polynomial: Polynomial, cells: Sequence[int] | None = None) -> Polynomial:
        """Bring a polynomial into :attr:`ring`, sending its k-th variable to ``cells[k]``, or else to cell k."""
        source = polynomial.parent()
        if cells is None or list(cells) == list(range(self.size)):
            if source is self.ring:
                return polynomial
            if source.variable_names() == self.names and self.size > 1:
                return self.ring(polynomial)
            cells = range(self.size)
        moved = {}
        for exponents, coefficient in terms_of(polynomial):
            entries = [0] * self.size
            for cell, exponent in zip(cells, exponents):
                entries[cell] = exponent
            moved[tuple(entries)] = self.field(coefficient)
        return self.ring(moved)


space_of = lru_cache(maxsize=256)(Space)


@lru_cache(maxsize=256)
def default_space(shape: Shape, letter: str = "z", field: Any = QQ, origin: int = 1) -> Space:
    """Return the space whose variables are named as :func:`generic_matrix` names them."""
    m, n = shape
    largest = max(shape) - 1 + origin
    names = tuple(default_name((letter, i + origin, j + origin), largest) for i in range(m) for j in range(n))
    return space_of(shape, names, field)


def space_for_positions(positions: Iterable[Position], shape: Shape | None, field: Any) -> Space:
    """Return the space for variables with two indices, which count from 0 if any of them is 0."""
    positions = sorted(set(positions))
    letters = sorted({letter for letter, _, _ in positions})
    if len(letters) > 1:
        raise ValueError(f"the variables use the letters {', '.join(letters)}, but the entries of one matrix share one")
    if not positions:
        if shape is None:
            raise ValueError("the shape cannot be read from generators with no variables; pass shape=(m, n)")
        return default_space(shape, field=field)
    origin = min(1, *(min(i, j) for _, i, j in positions))
    m, n = max(i for _, i, _ in positions) + 1 - origin, max(j for _, _, j in positions) + 1 - origin
    if shape is not None and (m > shape[0] or n > shape[1]):
        raise ValueError(
            f"the variables need at least {m} rows and {n} columns, counting from {origin}, "
            f"which do not fit in shape {shape}"
        )
    return default_space(shape or as_shape((m, n)), letters[0], field, origin)


@lru_cache(maxsize=256)
def space_for_names(names: tuple[str, ...], shape: Shape | None, field: Any) -> Space:
    """Return the space for the variables of a user's ring, keeping their names."""
    positions = [position for position in map(position_of, names) if position]
    if len(positions) < len(names) or len({letter for letter, _, _ in positions}) > 1:
        return _row_major_space(names, shape, field)
    space = space_for_positions(positions, shape, field)
    if (min(i for _, i, _ in positions) == 0) != (min(j for _, _, j in positions) == 0):
        raise ValueError(f"the variables {brief(names)} count rows and columns from different origins; rename them")
    named = dict(zip(positions, names))
    if len(named) < len(names):
        twice = next(name for position, name in zip(positions, names) if named[position] != name)
        raise ValueError(f"two variables, one of them {twice}, name the same position; rename them")
    if shape is None and len(names) < space.size:
        raise ValueError(
            f"the ring has only {len(names)} of the entries of a {space.shape[0]} by {space.shape[1]} matrix; "
            f"pass shape={space.shape} to extend the ideal to all of them"
        )
    return space_of(space.shape, tuple(named.get(position_of(name) or ("", 0, 0), name) for name in space.names), field)


def _row_major_space(names: tuple[str, ...], shape: Shape | None, field: Any) -> Space:
    unread = [name for name in names if not position_of(name)]
    if unread and all(_JOINED.fullmatch(name) or position_of(name) for name in names):
        raise ambiguous_name(unread[0])
    if shape is None:
        raise ValueError(
            f"positions cannot be read from the variables {brief(names)}, which are not one letter with two indices; "
            "pass shape=(m, n) to take them row after row"
        )
    if len(names) != shape[0] * shape[1]:
        raise ValueError(f"shape {shape} needs {shape[0] * shape[1]} variables, but the ring has {len(names)}")
    return space_of(shape, names, field)


def terms_of(polynomial: Polynomial) -> list[tuple[Flat, Any]]:
    """Return the pairs of exponents and coefficient. In several variables, the leading term comes first."""
    if isinstance(polynomial, UnivariatePolynomial):
        return [((int(exponent),), coefficient) for exponent, coefficient in polynomial.dict().items()]
    if not polynomial:
        return []
    return list(zip(polynomial.exponents(as_ETuples=False), polynomial.coefficients()))


def degree_of(polynomial: Polynomial) -> int:
    """Return the total degree. Sage's ``degree()`` is weighted under some term orders."""
    if isinstance(polynomial, MPolynomial_libsingular):
        return int(polynomial.total_degree(True))
    return max((sum(exponents) for exponents, _ in terms_of(polynomial)), default=-1)


def in_listing_order(vectors: Iterable[Flat]) -> list[Flat]:
    """Sort exponents or weights as results are listed: by degree, and then in decreasing lexicographic order."""
    return sorted(sorted(vectors, reverse=True), key=sum)


def split_rows(entries: Sequence[Any], ncols: int) -> list[Any]:
    """Cut a flat matrix into its rows."""
    return [entries[start : start + ncols] for start in range(0, len(entries), ncols)]


def generic_matrix(m: int, n: int, name: str = "z", base_ring: Any = QQ) -> Any:
    r"""
    Return the ``m`` by ``n`` matrix of variables.

    INPUT:

    - ``m``, ``n`` -- positive integers
    - ``name`` -- (default: ``'z'``) the letters that start each variable's name
    - ``base_ring`` -- (default: ``QQ``) the rationals or a number field; ``ZZ`` stands for ``QQ``

    OUTPUT: an immutable matrix over a polynomial ring whose variables go row after row, under degrevlex

    EXAMPLES::

        sage: Z = generic_matrix(2, 3); Z
        [z11 z12 z13]
        [z21 z22 z23]
        sage: Z[:, :2].det()
        -z12*z21 + z11*z22

    Past 9 rows or columns, an underscore separates the indices::

        sage: generic_matrix(2, 10, 'x')[1, 9]
        x2_10
    """
    if not (isinstance(name, str) and name.isascii() and name.isalpha()):
        raise ValueError(f"name must be made of letters, so that the indices after it can be read, got {brief(name)}")
    return default_space(as_shape((m, n)), name, as_field(base_ring)).matrix()
