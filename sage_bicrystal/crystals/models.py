"""
Crystal models: how the operators move a space's monomials.

A model is a bracket word for each node, which is plain data. The kernel reads the inequalities of a move from it, and
:meth:`Model.highest_weight_inequalities` those of a highest weight. Closure, the search, the ballot rule and Sage's
crystals are written once, on top of that.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache, partial
from typing import ClassVar

from ..algebra.enumeration import Counting, Inequality, Wanted, in_part, tally
from ..algebra.generic import count_rectangles, rectangles
from ..algebra.spaces import Space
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
from ..kernel.brackets import Lines, violations
from ..kernel.monomials import MonomialSet
from ..support.arrays import Counts, Flat

Move = tuple[Triple, Flat, Flat]  # an operator, a monomial in an ideal, and its image outside

_MODELS: dict[str, type[Model]] = {}


class Model:
    """The crystal on the monomials of a space. A subclass names the space's ``kind``, and gives :meth:`word`."""

    kind: ClassVar[str]
    adjective = "crystalline"  # what a stable ideal with a closed initial ideal is called

    def __init_subclass__(cls) -> None:
        if "kind" in vars(cls):
            _MODELS[cls.kind] = cls

    def __init__(self, space: Space) -> None:
        self.space = space
        self._lines: dict[Triple, Lines] = {}

    def word(self, node: Node) -> BracketWord:
        """Return the brackets that the operators of a node read."""
        raise NotImplementedError

    def operator(self, op: Triple) -> OperatorLike:
        """Return an operator in the form that users see."""
        raise NotImplementedError

    def read_operator(self, op: OperatorLike) -> Triple:
        """Undo :meth:`operator`, for any form that users give."""
        raise NotImplementedError

    def operator_name(self, op: Triple, tex: bool = False) -> str:
        """Return an operator as text or as LaTeX."""
        raise NotImplementedError

    def lines(self, op: Triple) -> Lines:
        """Return the kernel's form of an operator."""
        if op not in self._lines:
            self._lines[op] = Lines(self.word(op[1:]), raising=op[0] == "e")
        return self._lines[op]

    def highest_weight_inequalities(self, group: Group) -> list[Inequality]:
        """Return the inequalities that, with no exponent negative, define the cone of highest-weight monomials."""
        inequalities = []
        for word in map(self.word, group.nodes):
            # Every opening bracket is matched when no tail has more of them than closing ones.
            for start, first in enumerate(word):
                terms = Counter({first.opening: -first.openings})
                for place in word[start + 1 :]:
                    terms[place.closing] += place.closings
                    terms[place.opening] -= place.openings
                inequalities.append(tuple((cell, c) for cell, c in terms.items() if c))
        return inequalities

    def highest_weights(self, ideal: MonomialSet, group: Group, wanted: Wanted) -> Counting:
        """Return the kernel's search for the highest-weight monomials outside an ideal."""
        return self.space.points(ideal, group, self.highest_weight_inequalities(group), wanted)

    def ballot_counts(self, ideal: MonomialSet, group: Group, wanted: Wanted) -> Counts:
        """Count them by weight. For a closed initial ideal, these are the quotient's multiplicities."""
        return tally(partial(self.highest_weights, ideal, group), group, wanted)

    def highest_weight_monomials(
        self,
        ideal: MonomialSet,
        group: Group,
        part: str = "quotient",
        degree: int = 0,
        weight: Flat | None = None,
    ) -> Iterator[Flat]:
        """Iterate over those of one weight or degree, in increasing order of their exponents read backwards."""
        wanted = Wanted(degree, weight, exact=True)
        return in_part(lambda J: self.highest_weights(J, group, wanted).matrices(), ideal, part)

    def escapes(self, ideal: MonomialSet, group: Group, most: int = 1) -> list[Move]:
        """Return up to ``most`` moves out of an ideal, of the least degree; none if it is closed."""
        operators = [(kind, *node) for kind in "fe" for node in group.nodes]
        lines = list(map(self.lines, operators))
        return [
            (operators[k], M, lines[k].apply(M) or ()) for k, M in violations(ideal, lines, most)
        ]


class GenericModel(Model):
    """The paper's bicrystal (Section 2.2)."""

    kind = "generic"
    adjective = "bicrystalline"

    def word(self, node: Node) -> BracketWord:
        """Return the two rows, or the two columns, of a node."""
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

    # The kernel fills rectangles row by row faster than it meets general inequalities.

    def highest_weights(self, ideal: MonomialSet, group: Group, wanted: Wanted) -> Counting:
        """Return the standard highest-weight matrices, from the kernel for rectangles."""
        return rectangles(HighestWeights, ideal, group, wanted)

    def ballot_counts(self, ideal: MonomialSet, group: Group, wanted: Wanted) -> Counts:
        """Count the standard highest-weight matrices of each weight."""
        return count_rectangles(HighestWeights, ideal, group, wanted)


def has_model(space: Space) -> bool:
    """Return whether a crystal is known on a space's monomials."""
    return space.kind in _MODELS


@lru_cache(maxsize=256)
def model_of(space: Space) -> Model:
    """Return the crystal on a space's monomials."""
    if not has_model(space):
        raise ValueError(f"no crystal is known on the monomials of {space.noun}")
    return _MODELS[space.kind](space)
