"""
The crystal model of a quiver's representations.

The coordinate ring is a tensor product over the arrows. So the crystal at a vertex is a tensor product of the row
crystals of the arrows that leave it, and of the duals of the column crystals of those that arrive.
"""

from __future__ import annotations

from collections.abc import Iterator

from sage.rings.integer import Integer

from ..combinatorics.operators import BracketWord, OperatorLike, Place, Triple
from ..combinatorics.words import Rows
from ..groups.group import Node
from ..spaces.quiver import Factor, QuiverRepresentations
from ..support.arguments import as_choice, as_integer, as_list, brief
from ..support.arrays import Flat
from ..support.display import words_latex
from .bracket_model import Model


class QuiverModel(Model):
    """The crystal that a space's ``factors`` choose. Users name an operator by its kind, its vertex and its index."""

    space: QuiverRepresentations

    def _vertex(self, side: str) -> int:
        """Return the number of a vertex, counted from 1."""
        return self.space.group.sides.index(side) + 1

    def _places(self, factor: Factor, k: int) -> Iterator[Place]:
        """Yield the places of one tensor factor, for the lines ``k`` and ``k + 1`` counted from 1."""
        arrow, end = factor
        cells = [[cell for cell, _ in row] for row in self.space.arrows[arrow - 1].entries]
        if end == "out":
            return (Place(upper, 1, lower, 1) for upper, lower in zip(cells[k - 1], cells[k]))
        # The dual of the column crystal reads its word backwards, with the brackets exchanged.
        return (Place(row[k], 1, row[k - 1], 1) for row in reversed(cells))

    def word_of(self, factors: tuple[Factor, ...], k: int) -> BracketWord:
        """Return the bracket word of the lines ``k`` and ``k + 1`` of a vertex, for any order of its factors."""
        return tuple(place for factor in factors for place in self._places(factor, k))

    def word(self, node: Node) -> BracketWord:
        """Return the words of the vertex's tensor factors, one after the other."""
        side, k = node
        return self.word_of(self.space.factors[self._vertex(side) - 1], k)

    def operator(self, op: Triple) -> tuple[str, Integer, Integer]:
        """Return the operator's kind, vertex and index."""
        kind, side, index = op
        return kind, Integer(self._vertex(side)), Integer(index)

    def read_operator(self, op: OperatorLike) -> Triple:
        """Convert the argument ``op``."""
        form = "a triple of a kind, a vertex and an index, such as ('f', 2, 1)"
        triple = as_list(op, "op", form)
        if len(triple) != 3:
            raise ValueError(f"op must be {form}; got {brief(op)}")
        dimensions = self.space.dimensions
        kind = as_choice(triple[0], "an operator's kind", ("e", "f"))
        vertex = as_integer(triple[1], "an operator's vertex", 1)
        index = as_integer(triple[2], "an operator's index, which counts from 1,", 1)
        if vertex > len(dimensions):
            raise ValueError(f"op names vertex {vertex}, but the last vertex is {len(dimensions)}")
        if index >= dimensions[vertex - 1]:
            raise ValueError(
                f"an operator of index {index} needs dimension at least {index + 1}, "
                f"but vertex {vertex} has dimension {dimensions[vertex - 1]}"
            )
        return kind, self.space.group.sides[vertex - 1], index

    def operator_name(self, op: Triple, tex: bool = False) -> str:
        """Return a name such as f_1^(2), for the first two lines of vertex 2."""
        kind, vertex, index = self.operator(op)
        return f"{kind}_{{{index}}}^{{({vertex})}}" if tex else f"{kind}_{index}^({vertex})"

    def caveat(self, pattern: str, tex: bool = False) -> str:
        """Return the clause that limits a "no" to this order of the factors."""
        clause = (
            "this holds for this space's factors, and crystalline_factors() searches the others"
        )
        return pattern.format(words_latex(clause) if tex else clause)

    def grids(self, exponents: Flat) -> list[Rows]:
        """Return the matrix of exponents of each arrow."""
        return [
            tuple(tuple(exponents[cell] for cell, _ in row) for row in arrow.entries)
            for arrow in self.space.arrows
        ]
