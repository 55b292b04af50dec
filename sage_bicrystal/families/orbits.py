"""Ideals from linear algebra: closures of orbits of matroids, and matrix Hessenberg varieties."""

from __future__ import annotations

import numbers
from collections.abc import Iterable
from functools import partial, reduce
from math import comb, factorial
from typing import Any

from sage.matrix.constructor import matrix
from sage.rings.rational_field import QQ
from sage.structure.element import Element, Matrix

from ..presentations.deferred import DeferredPresentation
from ..presentations.orbit_presentation import OrbitPresentation, echelon_rows
from ..presentations.presentation import Presentation
from ..reading.matrices import read_rows
from ..reading.polynomials import as_rational
from ..rings.fields import as_field, common_field
from ..rings.polynomials import Polynomial
from ..rings.products import Minors
from ..spaces.generic import GenericSpace, default_space
from ..support.arguments import (
    IndicesLike,
    MatrixLike,
    ShapeLike,
    as_integer,
    as_list,
    as_shape,
    brief,
)
from ..support.arrays import SageMatrix


def _exact_matrix(value: MatrixLike, name: str) -> Any:
    """Convert the argument called ``name`` to a Sage matrix over the rationals or a number field."""
    if isinstance(value, Matrix):
        as_field(value.base_ring())
    rows = [
        [
            x
            if isinstance(x, Element) and not isinstance(x, numbers.Number)
            else as_rational(x, f"an entry of {name}")
            for x in row
        ]
        for row in read_rows(value, name)
    ]
    field = reduce(common_field, {as_field(x.parent()) for row in rows for x in row}, QQ)
    return matrix(field, *as_shape((len(rows), len(rows[0]))), rows)


def incidence_rows(graph: Any) -> list[list[int]]:
    """
    Return the rows of a graph's signed incidence matrix, which has a column e_i - e_j for each edge.

    The vertices are sorted. The edges of a Sage graph are sorted, and a list of edges keeps its order.
    """
    if hasattr(graph, "edge_iterator"):
        vertices, edges = list(graph), [edge[:2] for edge in graph.edge_iterator()]
    else:
        edges = [
            as_list(edge, "an edge", "a pair of vertices")
            for edge in as_list(graph, "G", "a graph or its edges")
        ]
        if any(len(edge) not in (2, 3) for edge in edges):  # Sage adds a label
            raise ValueError(f"each edge must be a pair of vertices, got {brief(graph)}")
        vertices = list({vertex for edge in edges for vertex in edge[:2]})
    pairs = _numbered(vertices, edges)
    return _incidence(len(vertices), sorted(pairs) if hasattr(graph, "edge_iterator") else pairs)


def _in_order(labels: Any, what: str) -> list[Any]:
    """Sort the labels of vertices or of a matroid's elements."""
    try:
        return sorted(labels)
    except TypeError:
        raise ValueError(
            f"the {what} {brief(labels)} cannot be sorted, so their order is ambiguous; relabel them"
        ) from None


def _numbered(vertices: Any, edges: Any) -> list[list[int]]:
    """Number the vertices in sorted order, and return each edge as an increasing pair of these numbers."""
    number = {vertex: k for k, vertex in enumerate(_in_order(vertices, "vertices"))}
    return [sorted(number[end] for end in edge[:2]) for edge in edges]


def _incidence(vertices: int, pairs: list[list[int]]) -> list[list[int]]:
    """Return the rows of the matrix with a column e_i - e_j for each pair."""
    if not pairs:
        raise ValueError("the graph must have at least one edge")
    as_shape((vertices, len(pairs)))
    return [[(k == i) - (k == j) for i, j in pairs] for k in range(vertices)]


def _configuration(value: Any) -> Any:
    """Return the matrix whose columns represent a Sage matroid. Any other value is read as a matrix."""
    if not hasattr(value, "groundset"):
        return _exact_matrix(value, "C")
    elements = _in_order(list(value.groundset()), "elements")
    if hasattr(value, "groundset_to_edges"):
        vertices = list(value.graph())
        edges = [value.groundset_to_edges([element])[0] for element in elements]
        return _exact_matrix(_incidence(len(vertices), _numbered(vertices, edges)), "C")
    if not hasattr(value, "representation"):
        raise ValueError(
            "the ideal depends on the vectors, and this matroid has no representation; pass a matrix"
        )
    vectors, labels = value.representation(labels=True)
    return _exact_matrix(
        vectors.matrix_from_columns([list(labels).index(element) for element in elements]), "C"
    )


def orbit_closure(value: Any) -> Presentation:
    """Return the ideal of the orbit closure of a matrix or matroid, under row operations and scaling of columns."""
    C = _configuration(value)
    return OrbitPresentation(C.dimensions(), C.base_ring(), echelon_rows(C))


def _hessenberg_minors(
    space: GenericSpace, X: SageMatrix, conditions: list[tuple[int, int]]
) -> Iterable[Polynomial]:
    """Return, for each pair (i, h), the minors of size h + 1 in the first i columns of X Z and the first h of Z."""
    (n, columns), Z = space.shape, space.matrix()
    moved = X.change_ring(space.ring) * Z
    minors = Minors([[*left, *right] for left, right in zip(moved.rows(), Z.rows())], space.ring)
    return dict.fromkeys(
        minor
        for i, h in conditions
        for minor in minors.of_size(h + 1, range(n), [*range(i), *range(columns, columns + h)])
    )


def _hessenberg_terms(X: SageMatrix, i: int, h: int) -> int:
    """Return an upper bound on the number of terms in all minors of the condition ``(i, h)``."""
    n, size = X.nrows(), h + 1
    # A column of X Z multiplies the number of terms by at most the number of non-zero entries in a row of X.
    # Also, a term has one variable from each of its columns, so there are at most n^size terms.
    spread = max(1, *(row.hamming_weight() for row in X.rows()))
    longest = min(factorial(size) * spread**i, n**size)
    return comb(n, size) * comb(i + h, size) * longest


def hessenberg_ideal(operator: MatrixLike, function: IndicesLike, shape: ShapeLike) -> Presentation:
    """
    Return the ideal of the matrices Z for which X maps the span of the first i columns into that of the first h(i).
    """
    X = _exact_matrix(operator, "X")
    n = X.nrows()
    if X.ncols() != n:
        raise ValueError(f"X must be square, got {n} by {X.ncols()}")
    h = [
        as_integer(value, "a value of the Hessenberg function", None)
        for value in as_list(function, "h", "a list")
    ]
    if len(h) != n:
        raise ValueError(
            f"the Hessenberg function h must have {n} values, one for each row of X, got {h}"
        )
    for i, value in enumerate(h, 1):
        if not i <= value <= n:
            raise ValueError(f"a Hessenberg function needs i <= h(i) <= {n}, but h({i}) = {value}")
        if i > 1 and value < h[i - 2]:
            raise ValueError(
                f"a Hessenberg function must not decrease, but h({i - 1}) = {h[i - 2]} and h({i}) = {value}"
            )
    m, columns = as_shape((n, n) if shape is None else shape)
    needed = max((value for value in h if value < n), default=1)
    if m != n or columns < needed:
        raise ValueError(
            f"shape must have {n} rows and at least the {needed} columns that h involves, got {(m, columns)}"
        )
    space = default_space((n, columns), "z", X.base_ring())
    conditions = [(i, value) for i, value in enumerate(h, 1) if value < n]
    lengths = (_hessenberg_terms(X, *condition) for condition in conditions)
    build = partial(_hessenberg_minors, space, X, conditions)
    return DeferredPresentation(space, build, f"Hessenberg minors for h = {h}", lengths)
