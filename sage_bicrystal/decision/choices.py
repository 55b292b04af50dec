"""
The choice of components: all the ways in which the leading monomials of a few weights can be whole components.

Each way holds on one cone of orders, and a closed initial ideal must come from one of those cones. Nothing here uses
the kernel, so a certificate is verified by listing the ways again.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import combinations, islice
from math import comb
from operator import mul, sub
from typing import Any, NamedTuple

from sage.matrix.constructor import matrix

from ..algebra.polynomials import Field
from ..algebra.presentation import Presentation
from ..algebra.spaces import Space
from ..algebra.spans import Vector
from ..crystals import definitions
from ..crystals.models import Move, model_of
from ..groups.group import Group
from ..groups.levi import SavedGroup, restored_group
from ..reading.orders import read_weights
from ..support.answers import Certificate
from ..support.arguments import MatrixLike
from ..support.arrays import Flat, SageMatrix, to_matrix
from ..support.storage import FORMAT, stored
from .literal import monomials_of, relations
from .windows import Lines, UsersLines, Window, checkable

Cone = tuple[Flat, ...]  # the vectors D, sorted, of the weights w with each w . D > 0

# Each choice costs an echelon form in each weight. At these sizes a clause takes some tenths of a second.
_MOST_MONOMIALS = 1500
_MOST_CHOICES = 200


class TooManyChoices(Exception):
    """Listing the choices would cost more than the clause is likely to save."""


class Alternatives(NamedTuple):
    """Some ``weights`` of monomials, and the ``cones`` on which their leading monomials are whole components."""

    weights: tuple[Flat, ...]
    cones: tuple[Cone, ...]

    def lifted(self, window: Window) -> Alternatives:
        """Return those of a window as those of the whole space."""
        cones = tuple(tuple(map(window.lift, cone)) for cone in self.cones)
        return Alternatives(tuple(map(window.lift_weight, self.weights)), cones)


class _Components:
    """The components of the crystal of monomials, each named by its highest-weight monomial."""

    def __init__(self, space: Space, levi: Group) -> None:
        self._space = space
        self._words = list(map(model_of(space).word, levi.nodes))
        self._tops: dict[Flat, Flat] = {}

    def _images(self, kind: str, M: Flat) -> Iterable[Flat]:
        """Iterate over what the raising or the lowering operators make of a monomial."""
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
            if len(found) > _MOST_MONOMIALS:
                raise TooManyChoices
        return set(map(self._space.weight_of, found))

    def monomials(self, weights: Iterable[Flat]) -> dict[Flat, list[Flat]]:
        """Return the monomials of these weights, and of the highest weight of each component that meets them."""
        found: dict[Flat, list[Flat]] = {}
        room, waiting = _MOST_MONOMIALS, set(weights)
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
            if len(choices) * comb(len(new), missing) > _MOST_CHOICES:
                raise TooManyChoices
            for added in combinations(new, missing):
                larger = chosen.union(added)
                cone = part.cone(tuple(k for k, top in enumerate(tops) if top in larger))
                if cone is not None:
                    extended.append((larger, inequalities | cone))
        choices = extended
    return tuple(sorted(tuple(sorted(inequalities)) for _, inequalities in choices))


class Chooser:
    """Lists the choices around each move that leaves an initial ideal, once for each set of weights."""

    def __init__(self, ideal: Presentation, levi: Group) -> None:
        self._ideal, self._levi = ideal, levi
        self._components = _Components(ideal.space, levi)
        self._tried: set[frozenset[Flat]] = set()
        self._covered: list[frozenset[Flat]] = []

    def around(self, move: Move) -> Alternatives | None:
        """Return the choices in the weights of the move's whole component, or failing that, of its two ends."""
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


@stored("choices", FORMAT)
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
        Return the rows and the columns, counted from 1, in which the monomials lie.

        EXAMPLES::

            sage: I = matrix_ideals.matroid([[1, 0, 0, 1, 1], [0, 1, 0, 1, 2], [0, 0, 1, 1, 3]])
            sage: I.is_bicrystalline(certificate=True)[1].choices()[0].window()
            ([1, 2, 3], [1, 2, 3, 4, 5])
        """
        return (self._window or Window.whole(self._ideal.space)).counted_from_one()

    def multidegrees(self) -> list[Flat]:
        r"""
        Return the flat weights of the monomials.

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
        Return whether this rules out a matrix of rational weights, as it lies outside the closure of every cone.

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
        Run :meth:`verify` for a given ideal and group, as a certificate with many parts does.

        EXAMPLES::

            sage: I = matrix_ideals.matroid([[1, 0, 0, 1, 1], [0, 1, 0, 1, 2], [0, 0, 1, 1, 3]])
            sage: choices = I.is_bicrystalline(certificate=True)[1].choices()[0]
            sage: choices.holds_in(I.presentation, LeviDatum.torus(3, 5))
            False
        """
        own, window = self._levi, self._window or Window.whole(ideal.space)
        if not own <= levi <= ideal.space.group or window.subgroup(own) != own:
            return False
        for weight in self._weights:
            if len(weight) != own.rank or min(weight) < 0:
                return False
            if sum(weight[place] for place in window.places) != sum(weight):
                return False
        try:
            cones = cones_of(ideal, own, self._weights) if ideal.has_torus_action() else None
        except TooManyChoices:
            return False
        return cones == self.alternatives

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
    """Return the inequalities of a cone as matrices, placed as the weights of an order are."""
    return [to_matrix(sum(space.placed(D), []), space.shape) for D in cone]
