"""
Recognising, from its generators, an ideal that is given by Knutson boxes or by partitions.

Any generating set of weight vectors includes every weight of a minimal generating set. So the generators' weights
suggest the candidate boxes and partitions, and linear algebra in weight spaces tests each candidate. A description is
returned only once its ideal is proved equal to the given one.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import cache
from itertools import combinations, product
from math import factorial

from ..determinantal.boxes import Box
from ..determinantal.invariant import highest_weight_vector
from ..determinantal.kinds import has_partitions, kind_of
from ..determinantal.shapes import ShapeSet
from ..engines.singular import leading_exponents
from ..kernel.echelon import Budget, TooMuchWork
from ..rings.polynomials import Polynomial
from ..rings.products import Minors
from ..spaces.generic import GenericSpace, generic
from ..spaces.graded import GradedIdeal
from ..support.arrays import Flat
from ..support.caching import cached_per_ideal
from ..support.report import note
from ..support.thresholds import THRESHOLDS
from ..support.waiting import waiting
from .box_presentation import BoxPresentation
from .presentation import Presentation
from .shape_presentation import ShapePresentation
from .submatrices import Lines

Place = tuple[Lines, Lines]  # the rows and the columns of a minor


def _place_of(weight: Flat, m: int) -> Place | None:
    """Return the rows and columns of the minor of this weight, in a matrix with ``m`` rows, or ``None``."""
    if max(weight) > 1 or not any(weight):
        return None
    rows = tuple(i for i, entry in enumerate(weight[:m]) if entry)
    return rows, tuple(j for j, entry in enumerate(weight[m:]) if entry)


def _hull(place: Place) -> Box:
    """Return the smallest box that contains the minor on these rows and columns."""
    rows, columns = place
    return Box(rows[0], rows[-1], columns[0], columns[-1], len(rows))


class _BoxFinder:
    """The search for Knutson boxes that generate one ideal."""

    def __init__(self, graded: GradedIdeal, budget: Budget) -> None:
        self._graded, self._budget = graded, budget
        self._space = generic(graded.space)
        self._minors = Minors(self._space.rows(), self._space.ring)
        self._holds_minor = cache(self._test_minor)
        self._given: set[Place] = set()  # the minors that are generators, up to a scalar
        self._others: list[Polynomial] = []
        self._places: list[Place] = []  # the minors that have the weight of a generator

    def _sort_generators(self) -> None:
        """Separate the generators that are scalar multiples of minors from the other generators."""
        for weight, generators in self._graded.generators.items():
            place = _place_of(weight, self._space.shape[0])
            if place is not None:
                self._places.append(place)
            for f in generators:
                if place is not None and self._is_minor(f, place):
                    self._given.add(place)
                else:
                    self._others.append(f)

    def _is_minor(self, f: Polynomial, place: Place) -> bool:
        """Return whether ``f`` is a scalar multiple of the minor at ``place``."""
        if f.number_of_terms() != factorial(len(place[0])):
            return False
        minor = self._minors(*place)
        return bool(f == minor or f * minor.lc() == minor * f.lc())

    def _test_minor(self, place: Place) -> bool:
        """Return whether a minor lies in the ideal."""
        if place in self._given:
            return True
        if len(place[0]) > THRESHOLDS.largest_tested_minor:
            raise TooMuchWork
        self._budget.spend(factorial(len(place[0])))
        return self._graded.contains(self._minors(*place), self._budget)

    def _holds_box(self, box: Box, found: list[Box]) -> bool:
        """Return whether all minors of a box lie in the ideal. The boxes in ``found`` are known to lie in it."""
        for place in product(*(combinations(lines, box.size) for lines in (box.rows, box.columns))):
            self._budget.spend(1)
            if place in self._given or any(other.holds_minor(*place) for other in found):
                continue
            if not self._holds_minor(place):
                return False
        return True

    def _boxes_inside(self) -> list[Box]:
        """Return Knutson boxes whose minors lie in the ideal. If any Knutson boxes generate the ideal, these do."""
        found: list[Box] = []
        hulls = set(map(_hull, self._places))
        # Try large boxes first, since the boxes inside one that passes need no test.
        for hull in sorted(hulls, key=lambda box: (box.size, -box.area, box)):
            if any(box.implies(hull) for box in found):
                continue
            candidates = hull.knutson_hulls(self._space.shape)
            if box := next((box for box in candidates if self._holds_box(box, found)), None):
                found.append(box)
        return found

    def find(self) -> BoxPresentation | None:
        """Return the ideal as given by Knutson boxes, or ``None`` if no such boxes generate it."""
        self._sort_generators()
        boxes = self._boxes_inside()
        if not boxes:
            return None
        ideal = BoxPresentation(self._space, boxes)
        untested = self._others + [
            self._minors(*place)
            for place in self._given
            if not any(box.holds_minor(*place) for box in ideal.boxes)
        ]
        if not untested:
            return ideal
        # Most generators outside the ideal of the boxes are detected by their leading terms alone.
        antidiagonals = ideal.leading_monomials("degrevlex")
        if not all(leading_exponents(f) in antidiagonals for f in untested):
            return None
        return ideal if ideal.first_outside(untested) is None else None


def _shapes_of(graded: GradedIdeal, contains: Callable[[Polynomial], bool]) -> ShapeSet:
    """
    Return the partitions of an ideal on which the whole group acts, given a test of membership.

    The highest weight of a minimal shape is the weight of a generator, so only those weights are tried.
    """
    kind, seeds = kind_of(graded.space), []
    shapes = ShapeSet(kind.length)
    for weights in graded.weights.values():
        for shape in map(kind.shape_of, weights):
            if shape is None or shape in shapes:
                continue
            if contains(highest_weight_vector(kind, shape)):
                seeds.append(shape)
        shapes = ShapeSet(kind.length, seeds=seeds)
    return shapes


def partitions_of(ideal: Presentation) -> ShapeSet:
    """Return the partitions of an ideal on which the whole group is known to act. This may need a Gröbner basis."""
    shapes = ideal.recognised().shapes
    if shapes is not None:
        note("the ideal is known by its partitions")
        return shapes
    note("the partitions by testing highest-weight vectors for membership")
    graded = GradedIdeal(ideal.space, ideal.graded_generators() or ())
    return _shapes_of(graded, lambda f: ideal.first_outside([f]) is None)


def _by_shapes(graded: GradedIdeal, budget: Budget) -> Presentation | None:
    """Return the ideal as given by partitions, or ``None`` if it is not stable under the whole group."""
    space = graded.space
    if not all(graded.is_stable_at(node, budget) for node in space.group.nodes):
        return None
    return ShapePresentation(space, _shapes_of(graded, lambda f: graded.contains(f, budget)))


def _by_boxes(graded: GradedIdeal, budget: Budget) -> Presentation | None:
    """Return the ideal as given by Knutson boxes, or ``None`` if no such boxes generate it."""
    return _BoxFinder(graded, budget).find() if isinstance(graded.space, GenericSpace) else None


@cached_per_ideal
def recognise(ideal: Presentation) -> Presentation | None:
    """Return the same ideal as given by boxes or partitions, or ``None`` if neither is found within the budget."""
    if not has_partitions(ideal.space):
        return None
    if not all(f.is_homogeneous() for f in ideal.generators):
        return None  # even finding generators that are weight vectors would need a Gröbner basis
    graded = ideal.by_weight()
    if graded is None:
        return None
    for attempt in (_by_boxes, _by_shapes):
        with suppress(TooMuchWork), waiting("Looking for rank conditions or partitions"):
            if (found := attempt(graded, ideal.budget())) is not None:
                note("the generators are recognised as rank conditions or partitions")
                return found
    return None
