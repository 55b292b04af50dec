"""Multiplicity-freeness in all degrees, as one question in linear integer arithmetic."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing
from typing import Any

from ..algebra import orders
from ..algebra.orders import Order
from ..algebra.presentation import Presentation
from ..crystals import definitions
from ..decision.certificates import Bicrystalline
from ..decision.solver import Solver, any_of, linear
from ..groups.levi import LeviDatum
from ..groups.weights import lam_and_mu
from ..support.answers import Certificate
from ..support.arrays import Flat, split_rows, to_matrix, weight_of
from ..support.display import grid_text, matrix_latex
from ..support.storage import stored


def _highest_and_standard(generators: list[Flat], levi: LeviDatum, offset: int) -> Iterator[str]:
    m, n = levi._shape
    yield from (f"(>= v{offset + cell} 0)" for cell in range(m * n))
    for side, i in levi._nodes:
        cells = [offset + cell for cell in definitions.cells_of(("e", side, i), levi._shape)]
        for start in range(
            1, len(cells), 2
        ):  # each tail of the word has no more opening brackets than closing ones
            yield f"(>= {linear((cell, 1 if k % 2 else -1) for k, cell in enumerate(cells[start:]))} 0)"
    for generator in generators:
        yield any_of(
            f"(< v{offset + cell} {exponent})"
            for cell, exponent in enumerate(generator)
            if exponent
        )


def repeated_weight(
    ideal: Presentation, levi: LeviDatum, order: Order, least: bool
) -> NotMultiplicityFree | None:
    """Find two highest-weight standard matrices of one weight, and with ``least``, of the least degree."""
    (m, n), size = ideal.shape, ideal.space.size
    generators = ideal.leading_monomials(order).generators()
    with closing(Solver(2 * size, "Int")) as solver:
        solver.add(
            [
                *_highest_and_standard(generators, levi, 0),
                *_highest_and_standard(generators, levi, size),
            ]
        )
        lines = [range(i * n, i * n + n) for i in range(m)] + [range(j, size, n) for j in range(n)]
        solver.add(
            [
                f"(= {linear((k, 1) for k in line)} {linear((size + k, 1) for k in line)})"
                for line in lines
            ]
        )
        solver.add([any_of(f"(< v{k} v{size + k})" for k in range(size))])
        found = None
        while (found is None or least) and (values := solver.solution()) is not None:
            found = tuple(map(int, values[:size])), tuple(map(int, values[size:]))
            solver.add([f"(< {linear((k, 1) for k in range(size))} {sum(found[0])})"])
    if found is None:
        return None
    return NotMultiplicityFree(
        ideal, levi._cuts, order, tuple(generators), (max(found), min(found))
    )


@stored("not multiplicity-free")
class NotMultiplicityFree(Certificate):
    r"""
    Two highest-weight standard matrices of one weight, under a bicrystalline order.

    EXAMPLES::

        sage: (matrix_ideals.schubert([2, 1, 4, 3], (3, 3))^2).is_multiplicity_free(certificate=True)[1]
        Not multiplicity-free for (GL1 x GL2) x (GL1 x GL2): [[1, 0, 0], [0, 1, 0], [0, 0, 0]] and
        [[0, 1, 0], [1, 0, 0], [0, 0, 0]] are standard under degrevlex, with the highest weight (([1], [1]), ([1], [1]))
    """

    def __init__(
        self,
        ideal: Presentation,
        cuts: Any,
        order: Order,
        generators: tuple[Flat, ...],
        pair: tuple[Flat, Flat],
    ) -> None:
        self._closure, self._levi, self._pair = (
            Bicrystalline(ideal, cuts, order, generators),
            LeviDatum(*cuts),
            pair,
        )

    def _state(self) -> tuple[Any, ...]:
        return (*self._closure._state(), self._pair)

    def _grids(self) -> list[Any]:
        return [split_rows(entries, self._levi._shape[1]) for entries in self._pair]

    def _repr_(self) -> str:
        first, second = map(grid_text, self._grids())
        return (
            f"Not multiplicity-free for {self._levi}: {first} and {second} are standard under "
            f"{orders.describe(self._closure._order, self._levi._shape)}, with the highest weight {self.weight()}"
        )

    def _latex_(self) -> str:
        first, second = map(matrix_latex, self._grids())
        return rf"{first} \text{{ and }} {second} \text{{ are standard, with one highest weight}}"

    def matrices(self) -> tuple[Any, ...]:
        r"""
        Return the two matrices.

        EXAMPLES::

            sage: _, proof = matrix_ideals.zero(2, 2).is_multiplicity_free(LeviDatum.torus(2, 2), certificate=True)
            sage: proof.matrices()
            (
            [1 0]  [0 1]
            [0 1], [1 0]
            )
        """
        return tuple(to_matrix(entries, self._levi._shape) for entries in self._pair)

    def weight(self) -> tuple[Any, Any]:
        r"""
        Return their weight as a pair ``(lam, mu)``.

        EXAMPLES::

            sage: _, proof = matrix_ideals.zero(2, 2).is_multiplicity_free(LeviDatum.torus(2, 2), certificate=True)
            sage: proof.weight()
            (([1], [1]), ([1], [1]))
        """
        return lam_and_mu(weight_of(self._pair[0], self._levi._shape[1]), self._levi)

    def verify(self) -> bool:
        r"""
        Check that the order is bicrystalline, and that the matrices are distinct, standard and of one highest weight.

        EXAMPLES::

            sage: _, proof = matrix_ideals.zero(2, 2).is_multiplicity_free(LeviDatum.torus(2, 2), certificate=True)
            sage: proof.verify()
            True
        """
        shape, (first, second) = self._levi._shape, self._pair
        if any(len(entries) != shape[0] * shape[1] or min(entries) < 0 for entries in self._pair):
            return False
        return (
            first != second
            and weight_of(first, shape[1]) == weight_of(second, shape[1])
            and not any(
                definitions.image(("e", *node), M, shape)
                for node in self._levi._nodes
                for M in self._pair
            )
            and not any(definitions.is_multiple(M, self._closure._generators) for M in self._pair)
            and self._closure.verify()
        )
