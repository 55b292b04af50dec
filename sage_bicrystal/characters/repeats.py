"""A weight that occurs twice in the quotient, found by the Weyl rule, which needs no crystalline order."""

from __future__ import annotations

from collections.abc import Iterable
from copy import deepcopy
from itertools import islice
from typing import Any

from sage.rings.integer import Integer

from ..crystals.models import model_of
from ..decision.certificates import is_stable_by_definition
from ..decision.effort import has_windows, tries_windows_first
from ..decision.hypotheses import closed_order
from ..decision.literal import monomials_of, relations
from ..decision.stability import is_stable
from ..decision.windows import Lines, Window, checkable
from ..groups.group import Group, Key
from ..groups.levi import SavedGroup, restored_group
from ..kernel.monomials import MonomialSet
from ..presentations.presentation import Presentation
from ..spaces.enumeration import Wanted
from ..spaces.spaces import Space
from ..support.answers import Certificate
from ..support.arrays import Flat
from ..support.caching import cached_per_ideal
from ..support.report import muted, note
from ..support.storage import stored
from . import rules
from .weyl import multiplicity_from


def repeats_in_the_ring(space: Space, levi: Group, degree: int) -> list[Flat]:
    """Return the highest weights of one degree that repeat in the whole ring. No others can repeat in a quotient."""
    counts = model_of(space).ballot_counts(MonomialSet(space.size), levi, Wanted(degree))
    repeated = (w for w, count in counts.items() if count > 1 and levi.degree_of(w) == degree)
    return sorted(repeated, reverse=True)


@cached_per_ideal
def _part_in(ideal: Presentation, lines: Lines) -> Presentation:
    """Return the restriction of an ideal to a window. It is cached, since many weights share a window."""
    return Window(ideal.space, lines).part_of(ideal)


def _multiplicity(ideal: Presentation, levi: Group, weight: Flat) -> int:
    """
    Return one multiplicity in the quotient.

    If the Gröbner basis is costly, the ideal is first restricted to the rows and columns where the weight is not 0.
    """
    ideal = ideal.recognised()
    if tries_windows_first(ideal):
        window = Window.of_weight(ideal.space, weight)
        ideal = _part_in(ideal, window.lines)
        levi = ideal.space.group.with_nodes(window.nodes(levi))
        weight = tuple(weight[place] for place in window.places)
    # For an ideal with partitions the default rule is Cauchy's. For others the Weyl rule is asked
    # for by name, since the default would first test an initial ideal for closure.
    algorithm = "weyl" if ideal.shapes is None else None
    rule = rules.rule_for(ideal, levi, None, algorithm, levi.degree_of(weight))
    return rules.multiplicity(rule, weight, "quotient")


def first_repeat(
    ideal: Presentation, levi: Group, weights: Iterable[Flat]
) -> RepeatedWeight | None:
    """Return a certificate for the first of ``weights`` that repeats in the quotient by a stable ideal, or ``None``."""
    for weight in weights:
        with muted():  # each weight chooses its own rule
            count = _multiplicity(ideal, levi, weight)
        if count > 1:
            note(f"a weight repeats in degree {levi.degree_of(weight)}")
            return RepeatedWeight(ideal, levi, weight, int(count))
    return None


@stored("repeated weight", 2)
class RepeatedWeight(Certificate):
    r"""
    A highest weight that occurs more than once in the quotient, by the Weyl rule.

    EXAMPLES::

        sage: I = MatrixIdeal('z11*z23 - z13*z21', (2, 4))
        sage: I.is_multiplicity_free(certificate=True)[1]
        Not multiplicity-free for GL2 x (GL1 x GL1 x GL1 x GL1):
        the highest weight (([2, 1],), ([1], [1], [], [1])) has multiplicity 2
    """

    def __init__(self, ideal: Presentation, levi: SavedGroup, weight: Flat, count: int) -> None:
        self._ideal, self._levi = ideal, restored_group(levi)
        self._weight, self._count = weight, count

    def _state(self) -> tuple[Any, ...]:
        return self._ideal, self._levi.saved, self._weight, self._count

    def _claim(self) -> str:
        """Say how often the weight occurs."""
        return f"the highest weight {self.weight()} has multiplicity {self._count}"

    def _repr_(self) -> str:
        return f"Not multiplicity-free for {self._levi}: {self._claim()}"

    def _latex_(self) -> str:
        return rf"\text{{{self._claim()} for }} {self._levi._latex_()}"

    def weight(self) -> Key:
        r"""
        Return the weight as a pair ``(lam, mu)``, or as ``lam`` for a group with one side.

        EXAMPLES::

            sage: I = MatrixIdeal('z11*z23 - z13*z21', (2, 4))
            sage: I.multiplicity(*I.is_multiplicity_free(certificate=True)[1].weight())
            2
        """
        return self._levi.key_of(self._weight)

    def multiplicity(self) -> Integer:
        r"""
        Return how often the weight occurs.

        EXAMPLES::

            sage: I = MatrixIdeal('z11*z23 - z13*z21', (2, 4))
            sage: I.is_multiplicity_free(certificate=True)[1].multiplicity()
            2
        """
        return Integer(self._count)

    def matrices(self) -> tuple[Any, ...]:
        r"""
        Search for a bicrystalline order, and return two standard matrices of this highest weight.

        EXAMPLES::

            sage: I = MatrixIdeal('z11*z23 - z13*z21', (2, 4))
            sage: I.is_multiplicity_free(certificate=True)[1].matrices()
            Traceback (most recent call last):
            ...
            ValueError: showing the repeat by matrices needs a bicrystalline order, ...
        """
        ideal, levi = self._ideal, self._levi
        what, fix = "showing the repeat by matrices", "weight() and multiplicity() need none"
        monomials = ideal.leading_monomials(closed_order(ideal, levi, None, what, fix))
        found = model_of(ideal.space).highest_weight_monomials(monomials, levi, weight=self._weight)
        return tuple(map(ideal.space.exponent_matrix, sorted(islice(found, 2), reverse=True)))

    def _is_stable(self) -> bool:
        """
        Check that the group acts, with no cached result: by Algorithm 3.2, or in weight spaces if a basis is costly.
        """
        ideal, levi = self._ideal, self._levi
        if not tries_windows_first(ideal):
            return is_stable_by_definition(ideal.fresh(), levi, "degrevlex")
        return is_stable(deepcopy(ideal), levi)  # a copy has no cached results

    def verify(self) -> bool:
        r"""
        Check that the group acts, list the monomials of each weight in Weyl's formula, and count the standard ones.

        EXAMPLES::

            sage: I = MatrixIdeal('z11*z23 - z13*z21', (2, 4))
            sage: I.is_multiplicity_free(certificate=True)[1].verify()
            True
        """
        space, levi, weight = self._ideal.space, self._levi, self._weight
        if not levi <= space.group or len(weight) != levi.rank or levi.degree_of(weight) <= 0:
            return False
        if min(weight) < 0 and not levi.lists_degree:
            return False
        if any(list(weight[a:b]) != sorted(weight[a:b], reverse=True) for a, b in levi.intervals):
            return False
        # The other weights in Weyl's formula have no more parts in any block, so the window holds them too.
        window = Window.of_weight(space, weight) if has_windows(space) else None
        ideal = checkable(self._ideal, window)
        if ideal is None or not self._is_stable():
            return False

        def dimension(shifted: Flat) -> int:
            monomials = list(monomials_of(space, shifted))
            return len(monomials) - len(relations(ideal, monomials))

        return multiplicity_from(dimension, levi, weight) == self._count > 1
