"""The four bicrystal operators (Section 2.2)."""

from __future__ import annotations

from typing import Any

from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject

from ..groups.levi import LeviDatum
from ..kernel.brackets import Lines
from ..reading.matrices import read_matrix
from ..support.arguments import Shape, as_choice, as_integer, as_list, brief
from ..support.arrays import to_matrix
from ..support.display import Typeset
from ..support.storage import stored

Triple = tuple[str, str, int]


@stored("operator")
class BicrystalOperator(Typeset, SageObject):
    r"""
    A raising or lowering operator on matrices of non-negative integers.

    INPUT:

    - ``kind`` -- ``'f'`` to lower or ``'e'`` to raise
    - ``side`` -- ``'row'`` or ``'col'``
    - ``index`` -- the operator moves a unit between lines ``index`` and ``index + 1``, counted from 1

    EXAMPLES:

    Example 2.1::

        sage: f = BicrystalOperator('f', 'row', 1); f
        f_1^row
        sage: f([[1, 1, 2], [2, 3, 1]])
        [0 1 2]
        [3 3 1]

    The paper's empty symbol is ``None``::

        sage: f([[0, 1], [1, 0]]) is None
        True
    """

    def __init__(self, kind: str, side: str, index: int) -> None:
        self._triple: Triple = (
            as_choice(kind, "an operator's kind", ("e", "f")),
            as_choice(side, "an operator's side", ("row", "col")),
            as_integer(index, "an operator's index, which counts from 1,", 1),
        )

    def _state(self) -> Triple:
        return self._triple

    def __iter__(self) -> Any:
        return iter(self._triple)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, BicrystalOperator) and self._triple == other._triple

    def __hash__(self) -> int:
        return hash(self._triple)

    def _repr_(self) -> str:
        return "{0}_{2}^{1}".format(*self._triple)

    def _latex_(self) -> str:
        return r"{0}_{{{2}}}^{{\mathsf{{{1}}}}}".format(*self._triple)

    def _lines(self, shape: Shape) -> Lines:
        kind, side, index = self._triple
        if index >= shape[side == "col"]:
            lines = "rows" if side == "row" else "columns"
            raise ValueError(
                f"{self} needs at least {index + 1} {lines}, but the matrix is {shape[0]} by {shape[1]}"
            )
        return Lines(*shape, kind == "e", side == "col", index)

    def __call__(self, matrix: Any) -> Any:
        shape, entries = read_matrix(matrix)
        image = self._lines(shape).apply(entries)
        return None if image is None else to_matrix(image, shape)

    def kind(self) -> str:
        r"""
        Return ``'e'`` or ``'f'``.

        EXAMPLES::

            sage: BicrystalOperator('e', 'col', 2).kind()
            'e'
        """
        return self._triple[0]

    def side(self) -> str:
        r"""
        Return ``'row'`` or ``'col'``.

        EXAMPLES::

            sage: BicrystalOperator('e', 'col', 2).side()
            'col'
        """
        return self._triple[1]

    def index(self) -> Integer:
        r"""
        Return the first of the two lines that the operator changes.

        EXAMPLES::

            sage: BicrystalOperator('e', 'col', 2).index()
            2
        """
        return Integer(self._triple[2])

    def inverse(self) -> BicrystalOperator:
        r"""
        Return the operator that undoes this one.

        EXAMPLES::

            sage: BicrystalOperator('e', 'col', 2).inverse()
            f_2^col
        """
        kind, side, index = self._triple
        return BicrystalOperator("e" if kind == "f" else "f", side, index)


LeviDatum.Operator = BicrystalOperator


def as_operator(value: Any) -> BicrystalOperator:
    """Convert the argument ``op``."""
    if isinstance(value, BicrystalOperator):
        return value
    form = "a BicrystalOperator or a triple such as ('f', 'row', 1)"
    triple = as_list(value, "op", form)
    if len(triple) != 3:
        raise ValueError(f"op must be {form}, got {brief(value)}")
    return BicrystalOperator(*triple)
