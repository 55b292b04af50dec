"""The ideal of a configuration's orbit under row operations and scaling of columns."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from sage.matrix.constructor import matrix

from ..engines import singular
from ..groups.group import Node
from ..rings.polynomials import Field, Polynomial
from ..rings.spans import Span, Vector
from ..spaces.generic import GenericSpace, default_space
from ..support.arguments import Shape
from ..support.arrays import SageMatrix
from ..support.display import grid_text, matrix_latex
from ..support.report import note
from ..support.storage import stored
from ..support.thresholds import THRESHOLDS
from .presentation import Presentation
from .submatrices import Lines

Rows = tuple[tuple[Any, ...], ...]  # the non-zero rows of a reduced echelon form


def echelon_rows(C: SageMatrix) -> Rows:
    """Return the non-zero rows of the reduced echelon form."""
    return tuple(tuple(row) for row in C.echelon_form().rows() if row)


def _pivots(rows: Rows) -> list[int]:
    """Return the column of the first non-zero entry of each row."""
    return [next(j for j, entry in enumerate(row) if entry) for row in rows]


def _rescaled(rows: Rows) -> Rows:
    """
    Return a normal form under scaling of rows and columns, which does not change the orbit.

    The non-zero entries are the edges of a bipartite graph on the rows and columns. A spanning forest is scaled to 1.
    """
    of_row: dict[int, Any] = {}
    of_column: dict[int, Any] = {}
    for root in range(len(rows)):
        waiting = [] if root in of_row else [root]
        of_row.setdefault(root, 1)
        for i in waiting:  # the list grows as it is read
            for j, entry in enumerate(rows[i]):
                if not entry or j in of_column:
                    continue
                of_column[j] = ~(of_row[i] * entry)
                for k, row in enumerate(rows):
                    if row[j] and k not in of_row:
                        of_row[k] = ~(of_column[j] * row[j])
                        waiting.append(k)
    return tuple(
        tuple(entry and of_row[i] * entry * of_column[j] for j, entry in enumerate(row))
        for i, row in enumerate(rows)
    )


@stored("orbit", 2)
class OrbitPresentation(Presentation):
    """
    The prime ideal of the matrices A E T, for the echelon form E with these ``rows``, any A, and any diagonal T.

    The generators come from an elimination, which runs only on demand. The ``shape`` may have fewer rows than E.
    """

    space: GenericSpace
    is_lazy = True
    is_prime = True
    stability_source = "the orbit's tangent space"

    def __init__(self, shape: Shape, field: Field, rows: Rows) -> None:
        super().__init__(default_space(shape, "z", field))
        self._rows = rows

    def _state(self) -> tuple[Any, ...]:
        return self.space.shape, self.space.field, self._rows

    def __hash__(self) -> int:
        return hash((self.space.form, tuple(tuple(map(bool, row)) for row in self._rows)))

    @cached_property
    def generators(self) -> tuple[Polynomial, ...]:
        """The equations of the orbit closure, found by eliminating the scalars from its parametrisation."""
        note("the orbit's equations by elimination")
        (m, n), pivots = self.space.shape, _pivots(self._rows)
        ring = singular.auxiliary_ring(n, self.space.ring)
        t, z = ring.gens()[:n], ring.gens()[n:]
        # The pivot columns are free, and each other column is a multiple of a combination of them.
        equations = [
            z[i * n + j]
            - t[j] * sum(row[j] * t[b] * z[i * n + b] for row, b in zip(self._rows, pivots))
            for j in range(n)
            if j not in pivots
            for i in range(m)
        ]
        return tuple(f for f in singular.elimination(equations, n, self.space.ring) if f)

    def equation_terms(self) -> int:
        """Return the number of terms with unknown scalars in the elimination's equations. This measures its cost."""
        entries = sum(bool(entry) for row in self._rows for entry in row)
        return self.space.shape[0] * (entries - len(self._rows))

    @cached_property
    def basis_cost(self) -> float:
        """The cost of a basis, from the generators if they are quick to find, or else from the matrix size."""
        if self.equation_terms() <= THRESHOLDS.quick_elimination_terms:
            return super().basis_cost
        # The fourth power is a rough fit for minors from 3 by 3 to 7 by 7.
        return THRESHOLDS.cheap_basis + self.space.size**4

    def described(self, most: int | None, tex: bool) -> str:
        """Return the generators, or the echelon form if the elimination would be slow."""
        if self.equation_terms() <= THRESHOLDS.listed_orbit_terms:
            return super().described(most, tex)
        if tex:
            return rf"\text{{equations of the orbit of }} {matrix_latex(self._rows)}"
        return f"equations of the orbit of {grid_text(self._rows)}"

    def restriction(self, rows: Lines, columns: Lines) -> Presentation:
        """Return the ideal of the orbit's projection to a submatrix, which omits rows of A and columns of E T."""
        kept = [row[j] for row in self._rows for j in columns]
        smaller = echelon_rows(matrix(self.space.field, len(self._rows), len(columns), kept))
        return OrbitPresentation((len(rows), len(columns)), self.space.field, _rescaled(smaller))

    def _tensor(self, a: int, b: int) -> Vector:
        """
        Return the tangent vector at E that adds column ``a`` to column ``b``, modulo row operations.

        It is column ``a`` of E, tensored with the coefficients of column ``b`` in a basis of the linear relations among
        the columns of E.
        """
        pivots = _pivots(self._rows)
        if b in pivots:
            row = self._rows[pivots.index(b)]
            relations = {j: -entry for j, entry in enumerate(row) if entry and j != b}
        else:
            relations = {b: 1}
        return {
            (i, j): row[a] * entry
            for i, row in enumerate(self._rows)
            if row[a]
            for j, entry in relations.items()
        }

    @cached_property
    def _scalings(self) -> Span:
        """The tangent space of the orbit at E, modulo row operations."""
        span = Span()
        for j in range(self.space.shape[1]):
            span.add(self._tensor(j, j))
        return span

    def stable_at(self, node: Node) -> bool | None:
        """
        Decide whether adding each of two neighbouring columns to the other is tangent to the orbit.

        Row operations and scalings take each such vector field to a multiple of itself. So it is tangent to the dense
        orbit everywhere if it is tangent at E, and then it preserves the prime ideal. Modulo row operations, a tangent
        vector is determined by its values on the linear relations among the columns of E.
        """
        side, j = node
        if side == "row":
            return True
        moves = self._tensor(j - 1, j), self._tensor(j, j - 1)
        if not any(self._scalings.express(move)[0] for move in moves):
            return True
        # With fewer rows than E, the variety is only a projection of the orbit, and may have more symmetry.
        return False if self.space.shape[0] >= len(self._rows) else None
