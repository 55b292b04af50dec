"""The ballot rule against Sage's crystal tools and against the Weyl rule, degree by degree."""

from __future__ import annotations

from collections import Counter
from typing import Any

from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject

from ..algebra import orders
from ..algebra.enumeration import tally
from ..algebra.orders import Order
from ..algebra.presentation import Presentation
from ..crystals.matrix_crystal import IdealCrystal
from ..groups.characters import Character, CharacterModule
from ..groups.levi import LeviDatum
from ..kernel.ballot import HighestWeights
from ..support import limits
from ..support.arguments import as_choice
from ..support.arrays import Counts, Flat
from ..support.display import SHOWN_ITEMS, Typeset
from ..support.progress import Progress
from ..support.storage import ComparedByState, stored
from .weyl import weyl_counts

METHODS = ("ballot", "highest_weight_vectors", "character", "weyl")


def crystal_of(
    ideal: Presentation, levi: LeviDatum, order: Order, degree: int, part: str
) -> IdealCrystal:
    """Return the standard or non-standard matrices of one degree, which are a crystal if the order is closed."""
    generators = tuple(g for g in ideal.leading_monomials(order).generators() if sum(g) <= degree)
    return IdealCrystal(levi._cuts, degree, generators, part, ideal.space.names, ideal.space.field)


def _by_sage(crystal: IdealCrystal) -> tuple[Counts, Counts] | None:
    """
    Have Sage's generic code find the highest weights among all the elements, or return ``None`` for no crystal.

    The crystal's own ``highest_weight_vectors`` comes from the ballot rule's enumeration, so it would check nothing.
    """
    from sage.categories.classical_crystals import ClassicalCrystals
    from sage.combinat.crystals.subcrystal import Subcrystal
    from sage.combinat.root_system.weyl_characters import WeylCharacterRing

    elements, indices = crystal._listed(highest=False), tuple(crystal.index_set())
    members = {None, *elements}
    if any(x.e(i) not in members or x.f(i) not in members for x in elements for i in indices):
        return None
    generic = Subcrystal(
        crystal, generators=elements, index_set=indices, category=ClassicalCrystals()
    )
    character = generic.character(WeylCharacterRing(crystal.cartan_type()))

    def flat(weight: Any) -> Flat:
        return tuple(int(weight[k]) for k in range(sum(crystal._shape)))

    return (
        Counter(flat(x.weight()) for x in generic.highest_weight_vectors()),
        {flat(weight): int(c) for weight, c in character.monomial_coefficients().items()},
    )


def cross_check(ideal: Presentation, levi: LeviDatum, order: Order, max_degree: int) -> CrossCheck:
    """Run every method on a stable ideal."""
    monomials = ideal.leading_monomials(order)
    ballot = tally(HighestWeights, monomials, levi, max_degree)
    visits = CharacterModule(levi._cuts).from_counts(ballot).dimension()
    limits.check(
        visits,
        limits.most_matrices(monomials.size),
        "the number of matrices to visit",
        "lower max_degree",
    )
    weyl = weyl_counts(monomials, levi, max_degree)
    results = []
    with Progress("Cross-checking", "degrees", max_degree + 1) as progress:
        for degree in range(max_degree + 1):
            first, last = (
                {w: c for w, c in counts.items() if sum(w) == 2 * degree}
                for counts in (ballot, weyl)
            )
            found = (
                first,
                *(_by_sage(crystal_of(ideal, levi, order, degree, "quotient")) or (None, None)),
                last,
            )
            results.append(
                tuple(None if counts is None else tuple(sorted(counts.items())) for counts in found)
            )
            progress.update()
    return CrossCheck(levi._cuts, order, tuple(results))


@stored("cross-check")
class CrossCheck(ComparedByState, Typeset, SageObject):
    r"""
    A report of how many irreducibles each method finds in each degree. It is true when they agree weight by weight.

    EXAMPLES:

    Under the diagonal order, Example 5.9 is not bicrystalline, and the ballot count goes wrong::

        sage: I = MatrixIdeal('z11*(z11*z22 - z12*z21), z11*(z11*z32 - z12*z31), z11*(z21*z32 - z22*z31)', (4, 2))
        sage: report = I.cross_check(3, order='diagonal'); report
        Cross-check for (GL1 x GL2 x GL1) x (GL1 x GL1) under the diagonal order: the methods disagree
        ...
        sage: bool(report)
        False
    """

    def __init__(self, cuts: Any, order: Order, results: tuple[Any, ...]) -> None:
        self._levi, self._order, self._results = LeviDatum(*cuts), order, results

    def _state(self) -> tuple[Any, ...]:
        return self._levi._cuts, self._order, self._results

    def __bool__(self) -> bool:
        return all(len(set(row)) == 1 for row in self._results)

    def _verdict(self) -> str:
        order = orders.describe(self._order, self._levi._shape)
        return f"under {order}: " + ("all methods agree" if self else "the methods disagree")

    def _table(self) -> list[list[str]]:
        rows = [
            [
                "degree",
                "ballot rule",
                "Sage's highest weights",
                "Sage's character",
                "Weyl rule",
                "agree",
            ]
        ]
        for degree, row in enumerate(self._results):
            totals = [
                "no crystal" if counts is None else str(sum(c for _, c in counts)) for counts in row
            ]
            rows.append([str(degree), *totals, "yes" if len(set(row)) == 1 else "NO"])
        return rows

    def _notes(self, most: int | None, tex: bool) -> list[str]:
        module, wrong = CharacterModule(self._levi._cuts), self.discrepancies()
        form = (
            r"{} \text{{: ballot count {}, true multiplicity {}}}"
            if tex
            else "{}: ballot count {}, true multiplicity {}"
        )
        notes = [form.format(module._term(key, tex), *counts) for key, *counts in wrong[:most]]
        rest = f"... ({len(wrong) - len(notes)} more)"
        return notes + [rf"\text{{{rest}}}" if tex else rest] * (len(notes) < len(wrong))

    def _text(self, most: int | None) -> str:
        table = self._table()
        widths = [max(map(len, column)) for column in zip(*table)]
        lines = ["  ".join(cell.rjust(width) for cell, width in zip(row, widths)) for row in table]
        return "\n".join(
            [f"Cross-check for {self._levi} {self._verdict()}", *lines, *self._notes(most, False)]
        )

    def _repr_(self) -> str:
        return self._text(SHOWN_ITEMS)

    def __str__(self) -> str:
        return self._text(None)

    def _latex_(self, most: int | None = None) -> str:
        heading, *rows = (" & ".join(rf"\text{{{cell}}}" for cell in row) for row in self._table())
        table = (
            rf"\begin{{array}}{{rrrrrr}} {heading} \\ \hline " + r" \\ ".join(rows) + r"\end{array}"
        )
        lines = [
            rf"{self._levi._latex_()} \text{{ {self._verdict()}}}",
            table,
            *self._notes(most, True),
        ]
        return r"\begin{array}{l}" + r"\\[4pt] ".join(lines) + r"\end{array}"

    def _screen_latex(self) -> str:
        return self._latex_(SHOWN_ITEMS)

    def discrepancies(self) -> list[tuple[Any, Integer, Integer]]:
        r"""
        Return ``((lam, mu), ballot count, true multiplicity)`` for each weight at which the two differ.

        EXAMPLES::

            sage: MatrixIdeal('z11*z22 - z12*z21').cross_check(2, order='diagonal').discrepancies()
            [((([1, 1],), ([1, 1],)), 1, 0)]
        """
        ballot, weyl = self.character("ballot"), self.character("weyl")
        keys = sorted((ballot - weyl).support(), key=ballot.parent()._sort_key)
        return [(key, ballot[key], weyl[key]) for key in keys]

    def character(self, method: str = "weyl") -> Character:
        r"""
        Return what one of ``'ballot'``, ``'highest_weight_vectors'``, ``'character'`` and ``'weyl'`` found.

        EXAMPLES::

            sage: MatrixIdeal('z11*z22 - z12*z21').cross_check(1).character('highest_weight_vectors')
            1 + s[1](x1,x2)*s[1](y1,y2)
        """
        column = [row[METHODS.index(as_choice(method, "method", METHODS))] for row in self._results]
        if None in column:
            raise ValueError(
                f"the standard matrices of degree {column.index(None)} are no crystal under this order"
            )
        return CharacterModule(self._levi._cuts).from_counts(
            dict(term for counts in column for term in counts)
        )
