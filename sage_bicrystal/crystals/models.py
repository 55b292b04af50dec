"""The crystal model of each kind of space, and the paper's own model for generic matrices."""

from __future__ import annotations

from functools import lru_cache

from ..combinatorics.operators import (
    BicrystalOperator,
    BracketWord,
    OperatorLike,
    Triple,
    as_operator,
    matrix_word,
)
from ..groups.group import Group, Node
from ..kernel.ballot import HighestWeights
from ..kernel.monomials import MonomialSet
from ..spaces.enumeration import Counting, Wanted
from ..spaces.generic import count_rectangles, rectangles
from ..spaces.spaces import Space
from ..support.arrays import Counts
from .bracket_model import Model, Move
from .quiver_model import QuiverModel
from .symmetric_models import SkewModel, SymmetricModel

__all__ = ["Model", "Move", "has_model", "model_of"]


class GenericModel(Model):
    """The paper's bicrystal (Section 2.2)."""

    adjective = "bicrystalline"

    def word(self, node: Node) -> BracketWord:
        """Return the bracket word along the two rows, or the two columns, of a node."""
        return matrix_word(self.space.shape, node)

    def operator(self, op: Triple) -> BicrystalOperator:
        """Return an operator as users see it."""
        return BicrystalOperator(*op)

    def read_operator(self, op: OperatorLike) -> Triple:
        """Convert the argument ``op``."""
        return as_operator(op).triple

    def operator_name(self, op: Triple, tex: bool = False) -> str:
        """Return the paper's name for an operator."""
        return self.operator(op)._latex_() if tex else repr(self.operator(op))

    # For one generic matrix, filling it row by row is faster than solving general inequalities.

    def highest_weights(self, ideal: MonomialSet, group: Group, wanted: Wanted) -> Counting:
        """Return the kernel's row-by-row enumeration of the standard highest-weight matrices."""
        return rectangles(HighestWeights, ideal, group, wanted)

    def ballot_counts(self, ideal: MonomialSet, group: Group, wanted: Wanted) -> Counts:
        """Count the standard highest-weight matrices of each weight."""
        return count_rectangles(HighestWeights, ideal, group, wanted)


MODELS: dict[str, type[Model]] = {
    "generic": GenericModel,
    "symmetric": SymmetricModel,
    "skew": SkewModel,
    "quiver": QuiverModel,
}


def has_model(space: Space) -> bool:
    """Return whether a crystal is known on a space's monomials."""
    return space.kind in MODELS


@lru_cache(maxsize=256)
def model_of(space: Space) -> Model:
    """Return the crystal on a space's monomials."""
    if not has_model(space):
        raise ValueError(f"no crystal is known on the monomials of {space.noun}")
    return MODELS[space.kind](space)
