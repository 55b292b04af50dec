"""
The crystal models of symmetric and skew-symmetric matrices.

A monomial is a symmetric matrix, and an operator is a row operator followed by the matching column operator. The second
step mirrors the first, so the pair trades one variable for another, as the row operator's word alone decides.
"""

from __future__ import annotations

from sage.rings.integer import Integer

from ..algebra.symmetric import CongruenceSpace
from ..combinatorics.operators import BracketWord, OperatorLike, Place, Triple
from ..combinatorics.words import word_of_matrix
from ..groups.congruence import SIDE
from ..groups.group import Node
from ..support.arguments import as_choice, as_integer, as_list, brief
from ..support.arrays import Flat
from .models import Model


class CongruenceModel(Model):
    """What the two models share. Users name an operator by a pair such as ``('f', 1)``."""

    space: CongruenceSpace

    def _place(self, node: Node, column: int) -> Place:
        """Return the brackets of one column of the two rows. A variable on the diagonal counts twice."""
        upper, lower = node[1] - 1, node[1]
        closing, opening = self.space.cell_at(upper, column), self.space.cell_at(lower, column)
        return Place(closing, 1 + (column == upper), opening, 1 + (column == lower))

    def operator(self, op: Triple) -> tuple[str, Integer]:
        """Return an operator as users see it, with no side."""
        return op[0], Integer(op[2])

    def read_operator(self, op: OperatorLike) -> Triple:
        """Convert the argument ``op``."""
        form = "a pair such as ('f', 1), since an operator moves rows and columns at once"
        pair = as_list(op, "op", form)
        if len(pair) != 2:
            raise ValueError(f"op must be {form}; got {brief(op)}")
        kind = as_choice(pair[0], "an operator's kind", ("e", "f"))
        index = as_integer(pair[1], "an operator's index, which counts from 1,", 1)
        if index >= self.space.shape[0]:
            raise ValueError(f"{kind}_{index} needs more rows than {self.space.noun} have")
        return kind, SIDE, index

    def operator_name(self, op: Triple, tex: bool = False) -> str:
        """Return a name such as f_1."""
        kind, _, index = op
        return f"{kind}_{{{index}}}" if tex else f"{kind}_{index}"

    def letters(self, exponents: Flat) -> list[int]:
        """Return the word of row indices that the row operators read."""
        raise NotImplementedError


class SymmetricModel(CongruenceModel):
    """The columns are read from the last to the first, as in Burge's correspondence."""

    kind = "symmetric"

    def word(self, node: Node) -> BracketWord:
        """Return the two rows of a node, with the columns in reverse."""
        return tuple(self._place(node, column) for column in reversed(range(self.space.shape[0])))

    def letters(self, exponents: Flat) -> list[int]:
        """Return the word whose insertion gives the tableau of the Burge correspondence."""
        mirrored = [entry for row in self.space.exponent_rows(exponents) for entry in reversed(row)]
        return word_of_matrix(tuple(mirrored), self.space.shape[0])


class SkewModel(CongruenceModel):
    """The paper's operators, on symmetric matrices with zeros on the diagonal."""

    kind = "skew"

    def word(self, node: Node) -> BracketWord:
        """Return the two rows of a node, without the columns that cross them on the diagonal."""
        # The variable that joins the two rows opens brackets in one column and closes them all in the next.
        columns = (j for j in range(self.space.shape[0]) if j not in (node[1] - 1, node[1]))
        return tuple(self._place(node, column) for column in columns)

    def letters(self, exponents: Flat) -> list[int]:
        """Return the word whose insertion gives the tableau of RSK."""
        entries = [entry for row in self.space.exponent_rows(exponents) for entry in row]
        return word_of_matrix(tuple(entries), self.space.shape[0])
