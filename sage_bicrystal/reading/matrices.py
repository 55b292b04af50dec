"""Conversion of users' matrices, in every accepted form."""

from __future__ import annotations

from typing import Any

from sage.structure.element import Matrix
from sage.structure.element_wrapper import ElementWrapper

from ..rings.polynomials import terms_of
from ..spaces.spaces import Space
from ..support import limits
from ..support.arguments import MatrixLike, Shape, as_integer, as_list, as_shape, brief
from ..support.arrays import Flat, split_rows
from .one_line import is_permutation, one_line, permutation_grid
from .polynomials import is_polynomial, read_alone, read_polynomial


def read_rows(value: MatrixLike, name: str) -> list[list[Any]]:
    """Return the rows of a Sage matrix, a NumPy array, a permutation or nested lists, which must be equally long."""
    while isinstance(value, ElementWrapper):  # as Sage's subcrystals wrap their elements
        value = value.value
    if is_permutation(value):
        value = permutation_grid(one_line(value, name))
    elif hasattr(value, "to_matrix") and not isinstance(value, Matrix):
        value = value.to_matrix()
    if isinstance(value, Matrix):
        rows = split_rows(value.list(), value.ncols() or 1)
    else:
        listed = value.tolist() if hasattr(value, "tolist") else value
        rows = as_list(listed, name, "a matrix: a Sage matrix, a list of rows or a NumPy array")
        rows = [
            as_list(row, f"each row of {name}", "a list, as in [[1, 0], [0, 2]]") for row in rows
        ]
    if len({len(row) for row in rows}) > 1:
        raise ValueError(
            f"{name} is ragged, with rows of lengths {brief([len(r) for r in rows])}; pad them with zeros"
        )
    if not rows or not rows[0]:
        raise ValueError(f"{name} must have at least one row and one column")
    return rows


def read_matrix(
    value: MatrixLike, shape: Shape | None = None, space: Space | None = None
) -> tuple[Shape, Flat]:
    """
    Return the shape and the entries of a matrix of non-negative integers. A monomial stands for its matrix of
    exponents, and its variables are looked up in ``space`` if that is given.
    """
    if is_polynomial(value):
        return _read_monomial(value, shape, space)
    rows = read_rows(value, "the matrix")
    found = as_shape((len(rows), len(rows[0])))
    if shape is not None and found != shape:
        raise ValueError(
            f"expected a {shape[0]} by {shape[1]} matrix, got a {found[0]} by {found[1]} one"
        )
    return found, tuple(
        as_integer(entry, "a matrix entry", 0, limits.ENTRY) for row in rows for entry in row
    )


def _read_monomial(value: Any, shape: Shape | None, space: Space | None) -> tuple[Shape, Flat]:
    """Return the shape and the exponents of a monomial, whose coefficient is ignored."""
    if isinstance(value, str) and len(value) > 1 and "123456789".startswith("".join(sorted(value))):
        raise ValueError(
            f"{value!r} is ambiguous, as it may be a constant or a permutation; pass 1, or a Permutation"
        )
    space, f = read_alone(value, shape) if space is None else read_polynomial(value, space)
    terms = terms_of(f)
    if len(terms) != 1:
        raise ValueError(
            f"{brief(value)} is not a monomial, so it has no exponent matrix; take its lm()"
        )
    return space.shape, terms[0][0]


def read_exponents(value: Any, space: Space) -> Flat:
    """Return the exponents of a monomial of ``space``, which may be given as its matrix."""
    entries = read_matrix(value, space.shape, space)[1]
    return entries if is_polynomial(value) else space.exponents_in(entries)
