"""
Choices of components: a stronger constraint on term orders than a single violation gives.

A closed initial ideal is a union of crystal components, and has the ideal's dimension in each weight. For a few
weights, this module lists every such union. Each union consists of the leading monomials exactly on one cone of orders,
so a crystalline order lies in one of these cones. Nothing here uses the kernel, so a certificate is verified by listing
the unions again.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import combinations, islice
from math import comb
from operator import mul, sub
from typing import Any, NamedTuple

from sage.matrix.constructor import matrix

from ..crystals import definitions
from ..crystals.models import Move, model_of
from ..groups.group import Group
from ..groups.levi import SavedGroup, restored_group
from ..presentations.presentation import Presentation
from ..reading.orders import read_weights
from ..rings.polynomials import Field
from ..rings.spans import Vector
from ..spaces.spaces import Space
from ..support.answers import Certificate
from ..support.arguments import MatrixLike
from ..support.arrays import Flat, SageMatrix, to_matrix
from ..support.report import reported
from ..support.storage import stored
from ..support.thresholds import THRESHOLDS
from .literal import monomials_of, relations
from .windows import Lines, UsersLines, Window, checkable

Cone = tuple[Flat, ...]  # the vectors D, sorted, of the weights w with each w . D > 0


class TooManyChoices(Exception):
    """Listing the choices would cost more than the clause is likely to save."""


class Alternatives(NamedTuple):
    """Some ``weights`` of monomials, and the ``cones`` on which their leading monomials are whole components."""

    weights: tuple[Flat, ...]
    cones: tuple[Cone, ...]

    def lifted(self, window: Window) -> Alternatives:
        """Rewrite the weights and cones of a window in the coordinates of the whole space."""
        cones = tuple(tuple(map(window.lift, cone)) for cone in self.cones)
        return Alternatives(tuple(map(window.lift_weight, self.weights)), cones)


class _Components:
    """The components of the crystal of monomials, each named by its highest-weight monomial."""

    def __init__(self, space: Space, levi: Group) -> None:
        self._space = space
        self._words = list(map(model_of(space).word, levi.nodes))
        self._tops: dict[Flat, Flat] = {}

    def _images(self, kind: str, M: Flat) -> Iterable[Flat]:
        """Iterate over a monomial's images under the raising (``'e'``) or the lowering (``'f'``) operators."""
        return filter(None, (definitions.image(kind, word, M) for word in self._words))

    def top(self, M: Flat) -> Flat:
        """Return the highest-weight monomial of a monomial's component."""
        path = []
        while M not in self._tops:
            path.append(M)
            higher = next(iter(self._images("e", M)), None)
            if higher is None:
                self._tops[M] = M
            else:
                M = higher
        self._tops.update(dict.fromkeys(path, self._tops[M]))
        return self._tops[M]

    def weights_around(self, M: Flat) -> set[Flat]:
        """Return the weights of a monomial's component."""
        found = [self.top(M)]
        seen = set(found)
        for N in found:  # the list grows as it is read
            lower = set(self._images("f", N)) - seen
            seen |= lower
            found += lower
            if len(found) > THRESHOLDS.monomials_in_choices:
                raise TooManyChoices
        return set(map(self._space.weight_of, found))

    def monomials(self, weights: Iterable[Flat]) -> dict[Flat, list[Flat]]:
        """Return the monomials of these weights, and of the highest weight of each component that meets them."""
        found: dict[Flat, list[Flat]] = {}
        room, waiting = THRESHOLDS.monomials_in_choices, set(weights)
        while waiting:
            weight = waiting.pop()
            found[weight] = list(islice(monomials_of(self._space, weight), room + 1))
            room -= len(found[weight])
            if room < 0:
                raise TooManyChoices
            tops = set(map(self.top, found[weight]))
            waiting |= set(map(self._space.weight_of, tops)).difference(found)
        return found


class _WeightSpace:
    """The part of an ideal in one weight, as a matrix with a column for each monomial."""

    def __init__(self, monomials: list[Flat], basis: list[Vector], field: Field) -> None:
        self._monomials = monomials
        self.dimension = len(basis)
        entries = [row.get(M, 0) for row in basis for M in monomials]
        self._matrix = matrix(field, len(basis), len(monomials), entries)
        self._cones: dict[tuple[int, ...], frozenset[Flat] | None] = {}

    def cone(self, columns: tuple[int, ...]) -> frozenset[Flat] | None:
        """Return the cone on which these are the leading monomials, or ``None`` if their columns are dependent."""
        if columns not in self._cones:
            self._cones[columns] = self._find_cone(columns)
        return self._cones[columns]

    def _find_cone(self, columns: tuple[int, ...]) -> frozenset[Flat] | None:
        """Read the cone from the reduced echelon form whose pivots are these columns."""
        if self.dimension in (0, len(self._monomials)):
            return frozenset()
        square = self._matrix.matrix_from_columns(columns)
        if square.is_singular():
            return None
        reduced = square.inverse() * self._matrix
        return frozenset(
            tuple(map(sub, self._monomials[columns[row]], self._monomials[column]))
            for row, column in reduced.nonzero_positions()
            if column != columns[row]
        )


def cones_of(ideal: Presentation, levi: Group, weights: Iterable[Flat]) -> tuple[Cone, ...]:
    """Return a cone for each choice of components that can be the leading monomials in these weights."""
    components = _Components(ideal.space, levi)
    monomials = components.monomials(weights)
    basis = relations(ideal, [M for own in monomials.values() for M in own])
    # A partial choice is a set of components, with the inequalities that it needs in the weights so far.
    choices: list[tuple[frozenset[Flat], frozenset[Flat]]] = [(frozenset(), frozenset())]
    # Lowering makes a weight lexicographically smaller, so each component is first met at its top.
    for weight in sorted(monomials, reverse=True):
        own = monomials[weight]
        part = _WeightSpace(own, [basis[M] for M in own if M in basis], ideal.space.field)
        tops = list(map(components.top, own))
        new = [M for M, top in zip(own, tops) if top == M]
        extended = []
        for chosen, inequalities in choices:
            missing = part.dimension - sum(top in chosen for top in tops)
            if missing < 0:
                continue
            if len(choices) * comb(len(new), missing) > THRESHOLDS.choices_at_once:
                raise TooManyChoices
            for added in combinations(new, missing):
                larger = chosen.union(added)
                cone = part.cone(tuple(k for k, top in enumerate(tops) if top in larger))
                if cone is not None:
                    extended.append((larger, inequalities | cone))
        choices = extended
    return tuple(sorted(tuple(sorted(inequalities)) for _, inequalities in choices))


class Chooser:
    """Lists the choices of components in the weights near a violation. No set of weights is tried twice."""

    def __init__(self, ideal: Presentation, levi: Group) -> None:
        self._ideal, self._levi = ideal, levi
        self._components = _Components(ideal.space, levi)
        self._tried: set[frozenset[Flat]] = set()
        self._covered: list[frozenset[Flat]] = []

    def around(self, move: Move) -> Alternatives | None:
        """
        Return the choices in the weights of the move's component, or ``None`` if they are known or too many.

        If the whole component has too many choices, try the weights of the move's two monomials alone.
        """
        ends = frozenset(map(self._ideal.space.weight_of, move[1:]))
        if ends in self._tried or any(ends <= weights for weights in self._covered):
            return None
        try:
            found = self._listed(frozenset(self._components.weights_around(move[1])))
        except TooManyChoices:
            found = None
        return found or self._listed(ends)

    def _listed(self, weights: frozenset[Flat]) -> Alternatives | None:
        """Return the choices in some weights, unless they are too many."""
        if weights in self._tried:
            return None
        self._tried.add(weights)
        try:
            cones = cones_of(self._ideal, self._levi, weights)
        except TooManyChoices:
            return None
        self._covered.append(weights)
        return Alternatives(tuple(sorted(weights, reverse=True)), cones)


@stored("choices", 2)
class Choices(Certificate):
    r"""
    The only cones of weights on which the leading monomials of some multidegrees are whole crystal components.

    EXAMPLES::

        sage: I = matrix_ideals.matroid([[1, 0, 0, 1, 1], [0, 1, 0, 1, 2], [0, 0, 1, 1, 3]])
        sage: I.is_bicrystalline(certificate=True)[1].choices()[0]
        the leading monomials in 3 multidegrees of degree 5 are whole components only on 6 cones
    """

    def __init__(
        self,
        ideal: Presentation,
        levi: SavedGroup,
        weights: tuple[Flat, ...],
        cones: tuple[Cone, ...],
        lines: Lines | None = None,
    ) -> None:
        self._ideal, self._levi = ideal, restored_group(levi)
        self._weights = weights
        self.alternatives = cones
        self._lines = lines
        self._window = None if lines is None else Window(ideal.space, lines)

    def _state(self) -> tuple[Any, ...]:
        return self._ideal, self._levi.saved, self._weights, self.alternatives, self._lines

    def _repr_(self) -> str:
        where = "" if self._window is None else f"in {self._window.name()}, "
        count, degree = len(self.alternatives), self._levi.degree_of(self._weights[0])
        extent = f"only on {count} cone{'s' * (count > 1)}" if count else "for no weights"
        return (
            f"{where}the leading monomials in {len(self._weights)} multidegrees of degree {degree} "
            f"are whole components {extent}"
        )

    def _latex_(self) -> str:
        return rf"\text{{{self!r}}}"

    def window(self) -> UsersLines:
        r"""
        Return the rows and the columns, counted from 1, of the submatrix that holds the monomials.

        EXAMPLES::

            sage: I = matrix_ideals.matroid([[1, 0, 0, 1, 1], [0, 1, 0, 1, 2], [0, 0, 1, 1, 3]])
            sage: I.is_bicrystalline(certificate=True)[1].choices()[0].window()
            ([1, 2, 3], [1, 2, 3, 4, 5])
        """
        return (self._window or Window.whole(self._ideal.space)).counted_from_one()

    def multidegrees(self) -> list[Flat]:
        r"""
        Return the multidegrees of the monomials, each as a tuple of the row sums followed by the column sums.

        EXAMPLES::

            sage: I = matrix_ideals.matroid([[1, 0, 0, 1, 1], [0, 1, 0, 1, 2], [0, 0, 1, 1, 3]])
            sage: I.is_bicrystalline(certificate=True)[1].choices()[0].multidegrees()
            [(2, 2, 1, 1, 1, 1, 1, 1), (2, 1, 2, 1, 1, 1, 1, 1), (1, 2, 2, 1, 1, 1, 1, 1)]
        """
        return list(self._weights)

    def cones(self) -> list[list[SageMatrix]]:
        r"""
        Return for each choice the matrices `D` such that it needs `\sum w_{ij} D_{ij} > 0`. A cone may be empty.

        EXAMPLES::

            sage: I = matrix_ideals.matroid([[1, 0, 0, 1, 1], [0, 1, 0, 1, 2], [0, 0, 1, 1, 3]])
            sage: cones = I.is_bicrystalline(certificate=True)[1].choices()[0].cones()
            sage: len(cones), cones[0][0].dimensions()
            (6, (3, 5))
        """
        return [cone_matrices(self._ideal.space, cone) for cone in self.alternatives]

    def holds_for(self, weights: MatrixLike) -> bool:
        r"""
        Return whether some weights lie outside the closure of every cone, so that no order refining them works.

        INPUT:

        - ``weights`` -- a matrix with a rational weight for each variable

        EXAMPLES::

            sage: I = matrix_ideals.matroid([[1, 0, 0, 1, 1], [0, 1, 0, 1, 2], [0, 0, 1, 1, 3]])
            sage: choices = I.is_bicrystalline(certificate=True)[1].choices()[0]
            sage: choices.holds_for(matrix(3, 5, [2^k for k in range(15)]))
            True
        """
        flat = read_weights(weights, self._ideal.space)
        return all(any(sum(map(mul, flat, D)) < 0 for D in cone) for cone in self.alternatives)

    def holds_in(self, ideal: Presentation, levi: Group) -> bool:
        r"""
        Return whether the cones are right for an ideal and a group.

        This is :meth:`verify`, for a certificate whose many parts share one Gröbner basis.

        INPUT:

        - ``ideal`` -- the ``presentation`` of an ideal
        - ``levi`` -- a Levi group that must contain the group of these choices

        EXAMPLES::

            sage: I = matrix_ideals.matroid([[1, 0, 0, 1, 1], [0, 1, 0, 1, 2], [0, 0, 1, 1, 3]])
            sage: choices = I.is_bicrystalline(certificate=True)[1].choices()[0]
            sage: choices.holds_in(I.presentation, LeviDatum.torus(3, 5))
            False
        """
        own, window = self._levi, self._window or Window.whole(ideal.space)
        if not own <= levi <= ideal.space.group or window.subgroup(own) != own:
            return False
        if any(len(weight) != own.rank for weight in self._weights):
            return False
        # A quiver has negative weights, and no window but the whole space.
        for weight in () if own.lists_degree else self._weights:
            if min(weight) < 0 or sum(weight[place] for place in window.places) != sum(weight):
                return False
        try:
            cones = cones_of(ideal, own, self._weights) if ideal.has_torus_action() else None
        except TooManyChoices:
            return False
        return cones == self.alternatives

    @reported
    def verify(self) -> bool:
        r"""
        List the monomials, their components and the choices anew, and compare the cones.

        EXAMPLES::

            sage: I = matrix_ideals.matroid([[1, 0, 0, 1, 1], [0, 1, 0, 1, 2], [0, 0, 1, 1, 3]])
            sage: I.is_bicrystalline(certificate=True)[1].choices()[0].verify()
            True
        """
        ideal = checkable(self._ideal, self._window)
        return ideal is not None and self.holds_in(ideal, self._levi)


def cone_matrices(space: Space, cone: Sequence[Flat]) -> list[SageMatrix]:
    """Return the inequalities of a cone as matrices, with each coefficient at the position of its variable."""
    return [to_matrix(sum(space.placed(D), []), space.shape) for D in cone]
