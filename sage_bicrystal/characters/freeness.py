"""Multiplicity-freeness in all degrees, as one question in linear integer arithmetic."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing
from typing import Any

from ..algebra import orders
from ..algebra.orders import Order
from ..algebra.presentation import Presentation
from ..algebra.spaces import Space
from ..crystals import definitions
from ..crystals.models import Model, model_of
from ..decision.certificates import Bicrystalline
from ..decision.solver import Solver, any_of, linear
from ..groups.group import Group, Key
from ..groups.levi import SavedGroup, restored_group
from ..support.answers import Certificate
from ..support.arrays import Flat
from ..support.display import grid_text, matrix_latex
from ..support.storage import stored


def _highest_and_standard(
    model: Model, levi: Group, generators: list[Flat], offset: int
) -> Iterator[str]:
    """Yield the conditions on the unknowns from ``offset`` on, which are the exponents of one monomial."""
    for cell in range(model.space.size):
        yield f"(>= v{offset + cell} 0)"
    for inequality in model.highest_weight_inequalities(levi):
        yield f"(>= {linear((offset + cell, c) for cell, c in inequality)} 0)"
    for generator in generators:
        yield any_of(f"(< v{offset + cell} {e})" for cell, e in enumerate(generator) if e)


def _of_one_weight(space: Space) -> Iterator[str]:
    """Yield the conditions that the two monomials have the same weight."""
    for entries in zip(*space.weights):
        first, second = (linear(enumerate(entries, offset)) for offset in (0, space.size))
        yield f"(= {first} {second})"


def repeated_weight(
    ideal: Presentation, levi: Group, order: Order, least: bool
) -> NotMultiplicityFree | None:
    """Find two highest-weight standard matrices of one weight, and with ``least``, of the least degree."""
    model, size = model_of(ideal.space), ideal.space.size
    generators = ideal.leading_monomials(order).generators()
    found = None
    with closing(Solver(2 * size, "Int")) as solver:
        both = (_highest_and_standard(model, levi, generators, offset) for offset in (0, size))
        solver.add([condition for conditions in both for condition in conditions])
        solver.add(list(_of_one_weight(ideal.space)))
        solver.add([any_of(f"(< v{k} v{size + k})" for k in range(size))])
        while (values := solver.solution()) is not None:
            found = tuple(map(int, values[:size])), tuple(map(int, values[size:]))
            if not least:
                break
            solver.add([f"(< {linear((k, 1) for k in range(size))} {sum(found[0])})"])
    if found is None:
        return None
    return NotMultiplicityFree(ideal, levi, order, tuple(generators), (max(found), min(found)))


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
        levi: SavedGroup,
        order: Order,
        generators: tuple[Flat, ...],
        pair: tuple[Flat, Flat],
    ) -> None:
        self._ideal, self._levi, self._order = ideal, restored_group(levi), order
        self._generators, self._pair = generators, pair

    def _state(self) -> tuple[Any, ...]:
        return self._ideal, self._levi.saved, self._order, self._generators, self._pair

    def _grids(self) -> list[Any]:
        return list(map(self._ideal.space.exponent_rows, self._pair))

    def _repr_(self) -> str:
        first, second = map(grid_text, self._grids())
        return (
            f"Not multiplicity-free for {self._levi}: {first} and {second} are standard under "
            f"{orders.describe(self._order, self._ideal.space)}, with the highest weight {self.weight()}"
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
        return tuple(map(self._ideal.space.exponent_matrix, self._pair))

    def weight(self) -> Key:
        r"""
        Return their weight as a pair ``(lam, mu)``, or as ``lam`` for a group with one side.

        EXAMPLES::

            sage: _, proof = matrix_ideals.zero(2, 2).is_multiplicity_free(LeviDatum.torus(2, 2), certificate=True)
            sage: proof.weight()
            (([1], [1]), ([1], [1]))
        """
        return self._levi.key_of(self._ideal.space.weight_of(self._pair[0]))

    def verify(self) -> bool:
        r"""
        Check that the order is bicrystalline, and that the matrices are distinct, standard and of one highest weight.

        EXAMPLES::

            sage: _, proof = matrix_ideals.zero(2, 2).is_multiplicity_free(LeviDatum.torus(2, 2), certificate=True)
            sage: proof.verify()
            True
        """
        space, (first, second) = self._ideal.space, self._pair
        if not Bicrystalline(self._ideal, self._levi, self._order, self._generators).verify():
            return False
        words = list(map(model_of(space).word, self._levi.nodes))
        for M in self._pair:
            if len(M) != space.size or min(M) < 0 or definitions.is_multiple(M, self._generators):
                return False
            if any(definitions.image("e", word, M) for word in words):
                return False
        return first != second and space.weight_of(first) == space.weight_of(second)
