"""
Seeing from its generators that an ideal is given by Knutson boxes, or by partitions.

Every set of generators with weights has one at each weight of a minimal set. So those weights say where to look, and
weight spaces say what is there. Nothing is returned until each of the two ideals is shown to contain the other.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import cache
from itertools import combinations, product
from math import factorial

from ..kernel.echelon import Budget, TooMuchWork
from ..support.arrays import Flat
from .box_presentation import BoxPresentation
from .boxes import Box
from .generic import GenericSpace, generic
from .graded import GradedIdeal
from .invariant import highest_bitableau
from .polynomials import Polynomial
from .presentation import RECOGNISERS, Presentation
from .products import Minors
from .shape_presentation import ShapePresentation
from .shapes import ShapeSet
from .singular import leading_exponents
from .submatrices import Lines

Place = tuple[Lines, Lines]  # the rows and the columns of a minor

# A minor of 7 rows has 5,040 terms. A larger one is expanded only where a generator is about as long.
_LARGEST_TRIED = 7


def _place_of(weight: Flat, m: int) -> Place | None:
    """Return the minor that has a weight, if one does."""
    if max(weight) > 1 or not any(weight):
        return None
    rows = tuple(i for i, entry in enumerate(weight[:m]) if entry)
    return rows, tuple(j for j, entry in enumerate(weight[m:]) if entry)


def _hull(place: Place) -> Box:
    """Return the least box that has a minor."""
    rows, columns = place
    return Box(rows[0], rows[-1], columns[0], columns[-1], len(rows))


class _BoxFinder:
    """Looks for the Knutson boxes of one ideal."""

    def __init__(self, graded: GradedIdeal, budget: Budget) -> None:
        self._graded, self._budget = graded, budget
        self._space = generic(graded.space)
        self._minors = Minors(self._space.rows(), self._space.ring)
        self._holds_minor = cache(self._test_minor)
        self._given: set[Place] = set()  # the minors that are generators, up to a scalar
        self._others: list[Polynomial] = []
        self._places: list[Place] = []  # the minors that have the weight of a generator

    def _sort_generators(self) -> None:
        """Tell the generators that are minors from the others."""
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
        """Return whether a polynomial is a multiple of a minor by a scalar."""
        if f.number_of_terms() != factorial(len(place[0])):
            return False
        minor = self._minors(*place)
        return bool(f == minor or f * minor.lc() == minor * f.lc())

    def _test_minor(self, place: Place) -> bool:
        """Return whether a minor lies in the ideal."""
        if place in self._given:
            return True
        if len(place[0]) > _LARGEST_TRIED:
            raise TooMuchWork
        self._budget.spend(factorial(len(place[0])))
        return self._graded.contains(self._minors(*place), self._budget)

    def _holds_box(self, box: Box, found: list[Box]) -> bool:
        """Return whether all minors of a box lie in the ideal, as those of the boxes already ``found`` do."""
        for place in product(*(combinations(lines, box.size) for lines in (box.rows, box.columns))):
            self._budget.spend(1)
            if place in self._given or any(other.holds_minor(*place) for other in found):
                continue
            if not self._holds_minor(place):
                return False
        return True

    def _boxes_inside(self) -> list[Box]:
        """Return Knutson boxes whose minors lie in the ideal, and that generate it if any do."""
        found: list[Box] = []
        hulls = set(map(_hull, self._places))
        # A large box spares the tests of the boxes in it.
        for hull in sorted(hulls, key=lambda box: (box.size, -box.area, box)):
            if any(box.implies(hull) for box in found):
                continue
            candidates = hull.knutson_hulls(self._space.shape)
            if box := next((box for box in candidates if self._holds_box(box, found)), None):
                found.append(box)
        return found

    def find(self) -> BoxPresentation | None:
        """Return the ideal by Knutson boxes, if it has some."""
        self._sort_generators()
        boxes = self._boxes_inside()
        if not boxes:
            return None
        ideal = BoxPresentation(self._space, boxes)
        doubtful = self._others + [
            self._minors(*place)
            for place in self._given
            if not any(box.holds_minor(*place) for box in ideal.boxes)
        ]
        if not doubtful:
            return ideal
        # Leading terms refute most ideals at once.
        antidiagonals = ideal.leading_monomials("degrevlex")
        if not all(leading_exponents(f) in antidiagonals for f in doubtful):
            return None
        return ideal if ideal.first_outside(doubtful) is None else None


def _shapes_of(graded: GradedIdeal, contains: Callable[[Polynomial], bool]) -> ShapeSet:
    """
    Return the partitions of an ideal on which all of GL_m x GL_n acts, given a test of membership.

    The highest weight of a least shape is the weight of a generator, so only those weights are tried.
    """
    space: GenericSpace = generic(graded.space)
    (m, n), seeds = space.shape, []
    length = min(m, n)
    shapes = ShapeSet(length)
    for weights in graded.weights.values():
        for weight in weights:
            shape = weight[:length]
            if weight != (*shape, *[0] * (m - length), *shape, *[0] * (n - length)):
                continue
            is_new = list(shape) == sorted(shape, reverse=True) and shape not in shapes
            if is_new and contains(highest_bitableau(space, shape)):
                seeds.append(shape)
        shapes = ShapeSet(length, seeds=seeds)
    return shapes


def partitions_of(ideal: Presentation) -> ShapeSet:
    """Return the partitions of an ideal on which all of GL_m x GL_n is known to act, whatever it takes."""
    shapes = ideal.recognised().shapes
    if shapes is not None:
        return shapes
    graded = GradedIdeal(ideal.space, ideal.graded_generators() or ())
    return _shapes_of(graded, lambda f: ideal.first_outside([f]) is None)


def _by_shapes(graded: GradedIdeal, budget: Budget) -> Presentation | None:
    """Return the ideal by partitions, if all of GL_m x GL_n acts."""
    space = generic(graded.space)
    if not all(graded.is_stable_at(node, budget) for node in space.group.nodes):
        return None
    return ShapePresentation(space, _shapes_of(graded, lambda f: graded.contains(f, budget)))


def _by_boxes(graded: GradedIdeal, budget: Budget) -> Presentation | None:
    """Return the ideal by Knutson boxes, if it has some."""
    return _BoxFinder(graded, budget).find()


def recognise(ideal: Presentation) -> Presentation | None:
    """Return an ideal of generic matrices by boxes or by partitions, or ``None`` if that is not soon seen."""
    if not all(f.is_homogeneous() for f in ideal.generators):
        return None  # even its weights would need a Gröbner basis
    graded = ideal.by_weight()
    if graded is None:
        return None
    for attempt in (_by_boxes, _by_shapes):
        with suppress(TooMuchWork):
            if (found := attempt(graded, ideal.budget())) is not None:
                return found
    return None


RECOGNISERS["generic"] = recognise
