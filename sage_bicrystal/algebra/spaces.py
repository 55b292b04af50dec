"""The coordinate ring of m by n matrices, and how names of variables map to its positions."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import Any

from sage.matrix.matrix_space import MatrixSpace
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from ..support import limits
from ..support.arguments import Shape, as_shape, brief
from ..support.arrays import Flat, split_rows
from .fields import as_field, common_field
from .polynomials import Polynomial, terms_of
from .positions import default_name, position_of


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
            names = [
                swap.sub(lambda found: "".join(filter(None, found.groups()[::-1])), name)
                for name in names
            ]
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
    names = tuple(
        default_name((letter, i + origin, j + origin), largest) for i in range(m) for j in range(n)
    )
    return space_of(shape, names, field)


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
        raise ValueError(
            f"name must be made of letters, so that the indices after it can be read, got {brief(name)}"
        )
    return default_space(as_shape((m, n)), name, as_field(base_ring)).matrix()
