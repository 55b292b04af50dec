"""The ballot rule against Sage's crystal tools and against the Weyl rule, degree by degree."""

from __future__ import annotations

from collections import Counter
from typing import Any

from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject

from ..crystals.closure import restored_space, saved_space
from ..crystals.models import model_of
from ..crystals.monomial_crystal import PartOfIdeal
from ..crystals.parents import crystal_part
from ..groups.characters import Character, CharacterRing
from ..groups.group import Group, Key
from ..groups.levi import SavedGroup, restored_group
from ..groups.schur import dimension_in
from ..groups.terms import in_printing_order, term_of
from ..presentations.presentation import Presentation
from ..spaces import orders
from ..spaces.enumeration import Wanted
from ..spaces.orders import Order
from ..spaces.spaces import Space
from ..support import limits
from ..support.arguments import as_choice
from ..support.arrays import Counts, Flat
from ..support.display import SHOWN_ITEMS, Typeset, shortened
from ..support.progress import Progress
from ..support.report import note
from ..support.storage import ComparedByState, stored
from .weyl import weyl_counts

METHODS = ("ballot", "highest_weight_vectors", "character", "weyl")


def _by_sage(crystal: PartOfIdeal) -> tuple[Counts, Counts] | None:
    """
    Return the highest weights and the character that Sage's generic crystal code finds among all the elements.

    Return ``None`` if an operator leaves the set of elements. The crystal's own ``highest_weight_vectors`` is not used,
    since it runs the ballot rule, which is the method under test.
    """
    from sage.categories.classical_crystals import ClassicalCrystals
    from sage.combinat.crystals.subcrystal import Subcrystal
    from sage.combinat.root_system.weyl_characters import WeylCharacterRing

    elements, indices = tuple(crystal.list()), tuple(crystal.index_set())
    members = {None, *elements}
    if any(x.e(i) not in members or x.f(i) not in members for x in elements for i in indices):
        return None
    generic = Subcrystal(
        crystal, generators=elements, index_set=indices, category=ClassicalCrystals()
    )
    character = generic.character(WeylCharacterRing(crystal.cartan_type()))

    def flat(weight: Any) -> Flat:
        lines = tuple(int(weight[k]) for k in range(sum(crystal.levi.sizes)))
        return (*lines, int(crystal.degree() or 0)) if crystal.levi.lists_degree else lines

    return (
        Counter(flat(x.weight()) for x in generic.highest_weight_vectors()),
        {flat(weight): int(c) for weight, c in character.monomial_coefficients().items()},
    )


def cross_check(ideal: Presentation, levi: Group, order: Order, max_degree: int) -> CrossCheck:
    """Compute the multiplicities in the quotient by a stable ideal with each of :data:`METHODS`."""
    space, monomials = ideal.space, ideal.leading_monomials(order)
    ballot = model_of(space).ballot_counts(monomials, levi, Wanted(max_degree))
    visits = sum(c * dimension_in(weight, levi) for weight, c in ballot.items())
    most = limits.most_matrices(space.size)
    limits.check(visits, most, "the number of matrices to visit", "lower max_degree")
    note("the ballot rule, the Weyl rule, and Sage's crystal code on every standard monomial")
    weyl = weyl_counts(space, monomials, levi, max_degree)

    def in_degree(counts: Counts | None, degree: int) -> tuple[tuple[Flat, int], ...] | None:
        if counts is None:
            return None
        return tuple(sorted((w, c) for w, c in counts.items() if levi.degree_of(w) == degree))

    results = []
    with Progress("Cross-checking", "degrees", max_degree + 1) as progress:
        for degree in range(max_degree + 1):
            by_sage = _by_sage(crystal_part(space, levi, monomials, degree)) or (None, None)
            results.append(tuple(in_degree(counts, degree) for counts in (ballot, *by_sage, weyl)))
            progress.update()
    return CrossCheck(levi, order, tuple(results), space)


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

    def __init__(
        self, levi: SavedGroup, order: Order, results: tuple[Any, ...], space: Space | None = None
    ) -> None:
        self._space = restored_space(levi, space)
        self._levi, self._order, self._results = restored_group(levi), order, results

    def _state(self) -> tuple[Any, ...]:
        return self._levi.saved, self._order, self._results, *saved_space(self._space)

    def __bool__(self) -> bool:
        return all(len(set(row)) == 1 for row in self._results)

    def _verdict(self) -> str:
        """Return the part of the heading that names the order and says whether the methods agree."""
        order = orders.describe(self._order, self._space)
        return f"under {order}: " + ("all methods agree" if self else "the methods disagree")

    def _table(self) -> list[list[str]]:
        """Return the cells of the report, with their headings first."""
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
        """Return a line for each of the first discrepancies."""

        def line(discrepancy: tuple[Key, Integer, Integer]) -> str:
            key, ballot, true = discrepancy
            term = term_of(self._levi.flat_weight(key), self._levi, tex)
            counts = f": ballot count {ballot}, true multiplicity {true}"
            return rf"{term} \text{{{counts}}}" if tex else term + counts

        return shortened(self.discrepancies(), line, most, tex)

    def _text(self, most: int | None) -> str:
        """Return the report, with at most ``most`` discrepancies."""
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
        keys = map(self._levi.key_of, in_printing_order((ballot - weyl).counts, self._levi))
        return [(key, ballot[key], weyl[key]) for key in keys]

    def character(self, method: str = "weyl") -> Character:
        r"""
        Return the character that one method found.

        INPUT:

        - ``method`` -- ``'weyl'`` (the default), ``'ballot'``, or Sage's ``'highest_weight_vectors'`` or
          ``'character'``

        EXAMPLES::

            sage: MatrixIdeal('z11*z22 - z12*z21').cross_check(1).character('highest_weight_vectors')
            1 + s[1](x1,x2)*s[1](y1,y2)
        """
        index = METHODS.index(as_choice(method, "method", METHODS))
        column = [row[index] for row in self._results]
        if None in column:
            raise ValueError(
                f"the standard matrices of degree {column.index(None)} are no crystal under this order"
            )
        counts = dict(term for terms in column for term in terms)
        return CharacterRing(self._levi).from_counts(counts, precision=len(column) - 1)
