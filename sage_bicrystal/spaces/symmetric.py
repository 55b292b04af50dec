"""The spaces of symmetric and of skew-symmetric matrices, on which `g` acts by `g Z g^T`."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from operator import add
from typing import Any, ClassVar

from sage.rings.rational_field import QQ

from ..groups.congruence import SIDE, CongruenceLevi
from ..rings.fields import as_field
from ..rings.polynomials import Field, Polynomial
from ..rings.positions import Position, as_letters, default_name, position_of
from ..support.arguments import as_integer, as_shape, brief
from ..support.arrays import Flat, SageMatrix, split_rows
from .spaces import Arrow, Entry, Form, Space, space_of


class CongruenceSpace(Space):
    """The base of the spaces of symmetric and skew-symmetric matrices. The ``form`` is the pair ``(kind, n)``."""

    sign: ClassVar[int]  # the transpose of Z is sign * Z
    least_size: ClassVar[int]  # the least n for which the matrix has a variable
    adjective: ClassVar[str]
    group: CongruenceLevi

    def __init__(self, form: Form, names: tuple[str, ...], field: Field) -> None:
        super().__init__(form, names, field)
        n = form[1]
        self.shape = n, n
        self.group = CongruenceLevi([0, n])
        self.noun = f"{self.adjective} {n} by {n} matrices"
        self.latex = rf"\mathsf{{{'Sym' if self.sign > 0 else 'Skew'}}}_{{{n}}}"

    @classmethod
    def triangle(cls, n: int) -> list[tuple[int, int]]:
        """Return the positions that hold a variable, row after row and counted from 0."""
        return [(i, j) for i in range(n) for j in range(i if cls.sign > 0 else i + 1, n)]

    @classmethod
    def read_size(cls, n: int) -> int:
        """Convert the argument ``n``, the number of rows, and check it against the limits."""
        n = as_integer(n, f"the size n of a {cls.adjective} matrix", cls.least_size)
        return as_shape((n, n))[0]

    @classmethod
    def default(
        cls, n: int, letter: str = "z", field: Field = QQ, origin: int = 1
    ) -> CongruenceSpace:
        """Return the space whose variables are named by a letter and two indices, such as ``z12``."""
        positions = ((letter, i + origin, j + origin) for i, j in cls.triangle(n))
        names = tuple(default_name(position, n - 1 + origin) for position in positions)
        return space_of((cls.kind, n), names, field)

    @cached_property
    def arrows(self) -> list[Arrow]:
        """A list of one matrix of variables. Its entries below the diagonal are those above, times ``sign``."""
        n = self.shape[0]
        entries: list[list[Entry]] = [[(0, 0)] * n for _ in range(n)]
        for cell, (i, j) in enumerate(self.triangle(n)):
            entries[j][i] = cell, self.sign
            entries[i][j] = cell, 1
        return [Arrow(SIDE, SIDE, False, entries)]

    def cell_at(self, i: int, j: int) -> int:
        """Return the number of the variable in row ``i`` and column ``j``, counted from 0. Either may be the larger."""
        return self.arrows[0].entries[i][j][0]

    def rows(self) -> list[list[Polynomial]]:
        """Return the rows of the matrix of variables."""
        return [list(map(self.polynomial_at, row)) for row in self.arrows[0].entries]

    @cached_property
    def symbols(self) -> dict[str | Position, Polynomial]:
        """The polynomial that each name stands for in text. ``z21`` stands for ``sign * z12``."""
        known = dict(Space.symbols.func(self))  # type: ignore[attr-defined]
        for name, z in zip(self.names, self.ring.gens()):
            if position := position_of(name):
                letter, i, j = position
                known.setdefault((letter, j, i), self.sign * z)
        return known

    def values_in(self, rows: Sequence[Sequence[Any]], name: str) -> list[Any]:
        """Return the value for each variable from a matrix that is symmetric or upper triangular."""
        # The lower triangle must equal the upper one or be zero. The diagonal is not read for skew matrices.
        values = [rows[i][j] for i, j in self.positions]
        lower = [(rows[j][i], rows[i][j]) for i, j in self.positions if i != j]
        if any(below for below, _ in lower) and any(below != above for below, above in lower):
            raise ValueError(
                f"{name} must be symmetric or upper triangular, "
                "since the entries (i, j) and (j, i) stand for one variable"
            )
        return values

    def exponent_rows(self, exponents: Flat) -> Sequence[Sequence[int]]:
        """Return a monomial as a symmetric matrix, in which a diagonal variable counts twice."""
        upper = self.placed(exponents)
        return [list(map(add, row, column)) for row, column in zip(upper, zip(*upper))]

    def exponents_in(self, entries: Flat) -> Flat:
        """Return the exponents of the monomial whose symmetric matrix has these ``entries``, listed row after row."""
        rows = [list(row) for row in split_rows(entries, self.shape[0])]
        exponents = tuple(rows[i][j] // (2 if i == j else 1) for i, j in self.positions)
        if self.exponent_rows(exponents) != rows:
            diagonal = "even entries" if self.sign > 0 else "zeros"
            raise ValueError(
                f"the matrix of a monomial must be symmetric with {diagonal} on its diagonal, "
                f"as z_ij adds 1 at (i, j) and 1 at (j, i); got {brief(rows)}"
            )
        return exponents


class SymmetricSpace(CongruenceSpace):
    """Symmetric matrices."""

    kind = adjective = "symmetric"
    sign = 1
    least_size = 1


class SkewSpace(CongruenceSpace):
    """Skew-symmetric matrices."""

    kind = "skew"
    adjective = "skew-symmetric"
    sign = -1
    least_size = 2

    def why_unknown(self, name: str, position: Position | None) -> str:
        """Return the error text for a name that is not a variable. A name on the diagonal gets its own text."""
        if position is None or position[1] != position[2]:
            return super().why_unknown(name, position)
        return (
            f"{name} lies on the diagonal, which is zero in a skew-symmetric matrix; "
            "leave it out, or use SymmetricMatrixIdeal"
        )


def generic_symmetric_matrix(n: int, name: str = "z", base_ring: Field = QQ) -> SageMatrix:
    r"""
    Return the symmetric ``n`` by ``n`` matrix of variables. The arguments are those of :func:`generic_matrix`.

    EXAMPLES::

        sage: generic_symmetric_matrix(3)
        [z11 z12 z13]
        [z12 z22 z23]
        [z13 z23 z33]
    """
    n = SymmetricSpace.read_size(n)
    return SymmetricSpace.default(n, as_letters(name), as_field(base_ring)).matrices()[0]


def generic_skew_matrix(n: int, name: str = "z", base_ring: Field = QQ) -> SageMatrix:
    r"""
    Return the skew-symmetric ``n`` by ``n`` matrix of variables. The arguments are those of :func:`generic_matrix`.

    EXAMPLES::

        sage: generic_skew_matrix(3)
        [   0  z12  z13]
        [-z12    0  z23]
        [-z13 -z23    0]
    """
    n = SkewSpace.read_size(n)
    return SkewSpace.default(n, as_letters(name), as_field(base_ring)).matrices()[0]
