"""
The base class of crystal models, which say how the crystal operators act on the monomials of a space.

A model gives a *bracket word* for each node of the Dynkin diagram: a sequence of places, at each of which one variable
stands for closing brackets and another for opening ones. The closure test, the search for an order, the ballot rule and
the Sage crystals use nothing else, so they are written once for all spaces.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from functools import partial

from ..combinatorics.operators import BracketWord, OperatorLike, Triple
from ..combinatorics.words import Rows
from ..groups.group import Group, Node
from ..kernel.brackets import Lines, violations
from ..kernel.monomials import MonomialSet
from ..spaces.enumeration import Counting, Inequality, Wanted, in_part, tally
from ..spaces.spaces import Space
from ..support.arrays import Counts, Flat
from ..support.display import grid_text, matrix_latex

Move = tuple[Triple, Flat, Flat]  # an operator, a monomial in an ideal, and its image outside


class Model:
    """The crystal on the monomials of a space. A subclass gives :meth:`word`, and is listed in ``models.MODELS``."""

    adjective = "crystalline"  # what a stable ideal with a closed initial ideal is called

    def __init__(self, space: Space) -> None:
        self.space = space
        self._lines: dict[Triple, Lines] = {}

    def word(self, node: Node) -> BracketWord:
        """Return the bracket word of the operators e and f at a node."""
        raise NotImplementedError

    def operator(self, op: Triple) -> OperatorLike:
        """Return an operator in the form that users see."""
        raise NotImplementedError

    def read_operator(self, op: OperatorLike) -> Triple:
        """Convert the argument ``op``, in any form that users give, to a kind and a node."""
        raise NotImplementedError

    def operator_name(self, op: Triple, tex: bool = False) -> str:
        """Return an operator as text or as LaTeX."""
        raise NotImplementedError

    def caveat(self, pattern: str, tex: bool = False) -> str:
        """Return what a "no" must add if the space has other crystals too, put in the braces of ``pattern``."""
        return ""

    def grids(self, exponents: Flat) -> list[Rows]:
        """Return the matrices of exponents that show a monomial."""
        return [tuple(map(tuple, self.space.exponent_rows(exponents)))]

    def monomial_text(self, exponents: Flat, tex: bool = False) -> str:
        """Return a monomial's matrix as text or as LaTeX. Several matrices are written as a tuple."""
        shown = [matrix_latex(grid) if tex else grid_text(grid) for grid in self.grids(exponents)]
        if len(shown) == 1:
            return shown[0]
        return r"\left(" + r",\ ".join(shown) + r"\right)" if tex else f"({', '.join(shown)})"

    def lines(self, op: Triple) -> Lines:
        """Return the compiled form of an operator, which applies it to exponent vectors."""
        if op not in self._lines:
            self._lines[op] = Lines(self.word(op[1:]), raising=op[0] == "e")
        return self._lines[op]

    def highest_weight_inequalities(self, group: Group) -> list[Inequality]:
        """Return the linear inequalities that a non-negative exponent vector meets exactly if it has highest weight."""
        inequalities = []
        for word in map(self.word, group.nodes):
            # All opening brackets are matched if no suffix has more opening than closing brackets.
            for start, first in enumerate(word):
                terms = Counter({first.opening: -first.openings})
                for place in word[start + 1 :]:
                    terms[place.closing] += place.closings
                    terms[place.opening] -= place.openings
                inequalities.append(tuple((cell, c) for cell, c in terms.items() if c))
        return inequalities

    def highest_weights(self, ideal: MonomialSet, group: Group, wanted: Wanted) -> Counting:
        """Return the kernel's enumeration of the highest-weight monomials outside a monomial ideal."""
        return self.space.points(ideal, group, self.highest_weight_inequalities(group), wanted)

    def ballot_counts(self, ideal: MonomialSet, group: Group, wanted: Wanted) -> Counts:
        """
        Count the highest-weight monomials outside a monomial ideal, by weight.

        For a closed initial ideal, these are the multiplicities in the quotient (Theorem 5.4).
        """
        return tally(partial(self.highest_weights, ideal, group), group, wanted)

    def highest_weight_monomials(
        self,
        ideal: MonomialSet,
        group: Group,
        part: str = "quotient",
        degree: int = 0,
        weight: Flat | None = None,
    ) -> Iterator[Flat]:
        """
        Iterate over the highest-weight monomials of one weight or degree, outside or inside a monomial ideal.

        They come in increasing lexicographic order of their reversed exponent vectors.
        """
        wanted = Wanted(degree, weight, exact=True)
        return in_part(lambda J: self.highest_weights(J, group, wanted).matrices(), ideal, part)

    def escapes(self, ideal: MonomialSet, group: Group, most: int = 1) -> list[Move]:
        """Return up to ``most`` violations of closure, all of the least possible degree, or none for a closed ideal."""
        operators = [(kind, *node) for kind in "fe" for node in group.nodes]
        lines = list(map(self.lines, operators))
        return [
            (operators[k], M, lines[k].apply(M) or ()) for k, M in violations(ideal, lines, most)
        ]
