"""
The crystal models of symmetric and skew-symmetric matrices.

A monomial is a symmetric matrix, and an operator is a row operator followed by the matching column operator. The second
step mirrors the first. So the pair replaces one variable by another, and the row operator's word determines both.
"""

from __future__ import annotations

from sage.rings.integer import Integer

from ..combinatorics.operators import BracketWord, OperatorLike, Place, Triple
from ..combinatorics.words import word_of_matrix
from ..groups.congruence import SIDE
from ..groups.group import Node
from ..spaces.symmetric import CongruenceSpace
from ..support.arguments import as_choice, as_integer, as_list, brief
from ..support.arrays import Flat
from .bracket_model import Model


class CongruenceModel(Model):
    """The base of the symmetric and skew models. Users name an operator by a pair such as ``('f', 1)``."""

    space: CongruenceSpace

    def _place(self, node: Node, column: int) -> Place:
        """Return the brackets that one column gives in the two rows of a node. A diagonal variable gives two."""
        upper, lower = node[1] - 1, node[1]
        closing, opening = self.space.cell_at(upper, column), self.space.cell_at(lower, column)
        return Place(closing, 1 + (column == upper), opening, 1 + (column == lower))

    def operator(self, op: Triple) -> tuple[str, Integer]:
        """Return an operator as the pair that users see."""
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
    """The model of symmetric matrices. Columns are read from the last to the first, as in Burge's correspondence."""

    def word(self, node: Node) -> BracketWord:
        """Return the bracket word of the two rows of a node, read from the last column to the first."""
        return tuple(self._place(node, column) for column in reversed(range(self.space.shape[0])))

    def letters(self, exponents: Flat) -> list[int]:
        """Return the word whose insertion gives the tableau of the Burge correspondence."""
        mirrored = [entry for row in self.space.exponent_rows(exponents) for entry in reversed(row)]
        return word_of_matrix(tuple(mirrored), self.space.shape[0])


class SkewModel(CongruenceModel):
    """The model of skew-symmetric matrices: the paper's operators, on exponent matrices with zero diagonal."""

    def word(self, node: Node) -> BracketWord:
        """Return the bracket word of the rows i and i + 1 of a node, without the columns i and i + 1."""
        # The variable z_(i, i+1) opens brackets in column i and closes them all in column i + 1.
        columns = (j for j in range(self.space.shape[0]) if j not in (node[1] - 1, node[1]))
        return tuple(self._place(node, column) for column in columns)

    def letters(self, exponents: Flat) -> list[int]:
        """Return the word whose insertion gives the tableau of RSK."""
        entries = [entry for row in self.space.exponent_rows(exponents) for entry in row]
        return word_of_matrix(tuple(entries), self.space.shape[0])
