"""The four bicrystal operators (Section 2.2)."""

from __future__ import annotations

from typing import Any, NamedTuple

from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject

from ..groups.group import Node
from ..groups.levi import LeviDatum
from ..kernel.brackets import Lines
from ..reading.matrices import read_matrix
from ..support.arguments import MatrixLike, Shape, as_choice, as_integer, as_list, brief
from ..support.arrays import to_matrix
from ..support.display import Typeset
from ..support.storage import stored

Triple = tuple[str, str, int]  # 'e' or 'f', and a node
OperatorLike = Any  # an operator in any form that users give


class Place(NamedTuple):
    """
    One step in building the bracket word of a monomial. Each factor of the variable with index ``closing`` writes
    ``closings`` closing brackets. Then each factor of the variable ``opening`` writes ``openings`` opening brackets.
    """

    closing: int
    closings: int
    opening: int
    openings: int


BracketWord = tuple[Place, ...]


def matrix_word(shape: Shape, node: Node) -> BracketWord:
    """Return the steps of the bracket word of two adjacent rows, or two adjacent columns, as in Section 2.2."""
    (m, n), (side, index) = shape, node
    if index >= (m if side == "row" else n):
        lines = "rows" if side == "row" else "columns"
        raise ValueError(
            f"an operator of index {index} needs at least {index + 1} {lines}, "
            f"but the matrix is {m} by {n}"
        )
    if side == "row":
        return tuple(Place(cell - n, 1, cell, 1) for cell in range(index * n, index * n + n))
    return tuple(Place(cell - 1, 1, cell, 1) for cell in range(index, m * n, n))


@stored("operator")
class BicrystalOperator(Typeset, SageObject):
    r"""
    A raising or lowering operator on matrices of non-negative integers.

    INPUT:

    - ``kind`` -- ``'f'`` to lower or ``'e'`` to raise
    - ``side`` -- ``'row'`` or ``'col'``
    - ``index`` -- the operator moves 1 between the rows (or columns) ``index`` and ``index + 1``, counted from 1

    EXAMPLES:

    Example 2.1::

        sage: f = BicrystalOperator('f', 'row', 1); f
        f_1^row
        sage: f([[1, 1, 2], [2, 3, 1]])
        [0 1 2]
        [3 3 1]

    Where the operator is undefined, the paper writes the empty symbol, and the result is ``None``::

        sage: f([[0, 1], [1, 0]]) is None
        True
    """

    def __init__(self, kind: str, side: str, index: int) -> None:
        self.triple: Triple = (
            as_choice(kind, "an operator's kind", ("e", "f")),
            as_choice(side, "an operator's side", ("row", "col")),
            as_integer(index, "an operator's index, which counts from 1,", 1),
        )

    def _state(self) -> Triple:
        return self.triple

    def __iter__(self) -> Any:
        return iter(self.triple)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, BicrystalOperator) and self.triple == other.triple

    def __hash__(self) -> int:
        return hash(self.triple)

    def _repr_(self) -> str:
        return "{0}_{2}^{1}".format(*self.triple)

    def _latex_(self) -> str:
        return r"{0}_{{{2}}}^{{\mathsf{{{1}}}}}".format(*self.triple)

    def __call__(self, matrix: MatrixLike) -> Any:
        shape, entries = read_matrix(matrix)
        kind, side, index = self.triple
        image = Lines(matrix_word(shape, (side, index)), kind == "e").apply(entries)
        return None if image is None else to_matrix(image, shape)

    def kind(self) -> str:
        r"""
        Return ``'e'`` or ``'f'``.

        EXAMPLES::

            sage: BicrystalOperator('e', 'col', 2).kind()
            'e'
        """
        return self.triple[0]

    def side(self) -> str:
        r"""
        Return ``'row'`` or ``'col'``.

        EXAMPLES::

            sage: BicrystalOperator('e', 'col', 2).side()
            'col'
        """
        return self.triple[1]

    def index(self) -> Integer:
        r"""
        Return `i` for an operator that changes the rows, or the columns, `i` and `i + 1`.

        EXAMPLES::

            sage: BicrystalOperator('e', 'col', 2).index()
            2
        """
        return Integer(self.triple[2])

    def inverse(self) -> BicrystalOperator:
        r"""
        Return the operator that undoes this one.

        EXAMPLES::

            sage: BicrystalOperator('e', 'col', 2).inverse()
            f_2^col
        """
        kind, side, index = self.triple
        return BicrystalOperator("e" if kind == "f" else "f", side, index)


LeviDatum.Operator = BicrystalOperator


def as_operator(value: OperatorLike) -> BicrystalOperator:
    """Convert the argument ``op``."""
    if isinstance(value, BicrystalOperator):
        return value
    form = "a BicrystalOperator or a triple such as ('f', 'row', 1)"
    triple = as_list(value, "op", form)
    if len(triple) != 3:
        raise ValueError(f"op must be {form}, got {brief(value)}")
    return BicrystalOperator(*triple)
