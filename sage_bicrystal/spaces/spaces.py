"""A polynomial ring whose variables are the entries of matrices, with the action of a group."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache, partial
from importlib import import_module
from typing import Any, ClassVar, NamedTuple

from sage.matrix.matrix_space import MatrixSpace
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from ..groups.group import Group
from ..kernel.monomials import Grading, MonomialSet
from ..rings.fields import common_field
from ..rings.polynomials import Field, Polynomial, Ring, terms_of
from ..rings.positions import Position, position_of
from ..support import limits
from ..support.arguments import Shape
from ..support.arrays import Counts, Flat, SageMatrix, split_rows, to_matrix
from ..support.storage import ComparedByState, stored
from .enumeration import Counting, Inequality, Wanted, in_part, lattice_points, tally

# Plain data that determines a space, apart from its names and field: (m, n), or a kind followed by its sizes.
Form = tuple[Any, ...]

# An entry of a matrix: the number of its variable, and a sign. The sign is 0 if the entry is zero.
Entry = tuple[int, int]

# An elementary operation (side, a, b), which adds line b to line a on that side. If a == b, it doubles the line.
Operation = tuple[str, int, int]

# The module in this folder, and the class, for each kind of space. Those modules import this one, so space_of()
# imports them only when it is called.
_CLASSES = {
    "bare": ("spaces", "BareSpace"),
    "generic": ("generic", "GenericSpace"),
    "symmetric": ("symmetric", "SymmetricSpace"),
    "skew": ("symmetric", "SkewSpace"),
    "quiver": ("quiver", "QuiverRepresentations"),
}


class Arrow(NamedTuple):
    """
    A matrix of variables. ``rows`` and ``columns`` name the *sides*, or GL factors, that act on it.

    They act by `g Z h^T`, or if ``dual`` is true by `g Z h^{-1}`.
    """

    rows: str
    columns: str
    dual: bool
    entries: list[list[Entry]]


@stored("space")
class Space(ComparedByState):
    """
    A polynomial ring, with the weight of each variable and the derivations by which the group's Lie algebra acts.

    A subclass defines the whole ``group``, the ``arrows`` (its matrices of variables), and a ``noun`` for messages. The
    number of a variable is called its *cell*. Cells count from 0, through the arrows in turn and row by row, and
    ``ring`` has the variables in that order under degrevlex. A *flat* weight is one tuple for all factors of the group.

    Users see exponents, and the weights of term orders, as one matrix of the given ``shape``. If there are several
    arrows, that matrix is block diagonal with a block for each.
    """

    kind: ClassVar[str]
    group: Group
    shape: Shape
    noun: str  # as in "an ideal of 2 by 3 matrices"
    latex: str

    def __init__(self, form: Form, names: tuple[str, ...], field: Field) -> None:
        self.form, self.names, self.field = form, names, field
        self.size = len(names)
        self.cells = {name: cell for cell, name in enumerate(names)}

    def _state(self) -> tuple[Any, ...]:
        return self.form, self.names, self.field

    def __hash__(self) -> int:
        return hash(self.form)

    @staticmethod
    def _restore(form: Form, names: tuple[str, ...], field: Field) -> Space:
        """Return the cached space that has this saved state."""
        return space_of(form, names, field)

    @cached_property
    def arrows(self) -> list[Arrow]:
        """The matrices of variables."""
        raise NotImplementedError

    @cached_property
    def ring(self) -> Ring:
        """The coordinate ring."""
        return self.ordered_ring("degrevlex")

    def ordered_ring(self, order: Any) -> Ring:
        """Return the ring of this space under a Sage term order."""
        return PolynomialRing(self.field, self.size, self.names, order=order)

    def over(self, field: Field) -> Space:
        """Return this space over the larger of its own field and ``field``."""
        common = common_field(self.field, field)
        return self if common is self.field else space_of(self.form, self.names, common)

    def polynomial_at(self, entry: Entry) -> Polynomial:
        """Return an entry of a matrix as a polynomial: a variable, its negative, or zero."""
        cell, sign = entry
        if not sign:
            return self.ring.zero()
        return self.ring.gen(cell) if sign > 0 else -self.ring.gen(cell)

    def matrices(self) -> list[SageMatrix]:
        """Return the matrices of variables, immutable."""
        found = []
        for arrow in self.arrows:
            entries = [self.polynomial_at(entry) for row in arrow.entries for entry in row]
            found.append(MatrixSpace(self.ring, len(arrow.entries), len(arrow.entries[0]))(entries))
            found[-1].set_immutable()
        return found

    @cached_property
    def symbols(self) -> dict[str | Position, Polynomial]:
        """The variables, by their names and also by triples (letter, row, column), for reading users' text."""
        named = dict(zip(self.names, self.ring.gens()))
        placed = {position: z for name, z in named.items() if (position := position_of(name))}
        return {**named, **placed}  # type: ignore[dict-item]

    def why_unknown(self, name: str, position: Position | None) -> str:
        """Return the explanation, for an error message, of why ``name`` is not a variable of this space."""
        return f"this is not one of the variables {self.names[0]}, ..., {self.names[-1]}"

    @cached_property
    def _first_places(self) -> list[tuple[Arrow, int, int]]:
        """For each variable, the arrow, row and column of its first occurrence."""
        places: dict[int, tuple[Arrow, int, int]] = {}
        for arrow in self.arrows:
            for i, row in enumerate(arrow.entries):
                for j, (cell, sign) in enumerate(row):
                    if sign:
                        places.setdefault(cell, (arrow, i, j))
        return [places[cell] for cell in range(self.size)]

    @cached_property
    def positions(self) -> list[tuple[int, int]]:
        """For each variable, its row and column in the matrix of the given ``shape``."""
        corners, top, left = {}, 0, 0
        for arrow in self.arrows:
            corners[id(arrow)] = top, left
            top, left = top + len(arrow.entries), left + len(arrow.entries[0])
        return [(corners[id(a)][0] + i, corners[id(a)][1] + j) for a, i, j in self._first_places]

    def placed(self, values: Sequence[int]) -> list[list[int]]:
        """Return the rows of a matrix with a value at each variable's position, and zeros elsewhere."""
        rows = [[0] * self.shape[1] for _ in range(self.shape[0])]
        for (i, j), value in zip(self.positions, values):
            rows[i][j] = value
        return rows

    def values_in(self, rows: Sequence[Sequence[Any]], name: str) -> list[Any]:
        """Undo :meth:`placed`, for the rows of a user's matrix of the right shape."""
        values = [rows[i][j] for i, j in self.positions]
        if self.placed(values) != list(map(list, rows)):
            raise ValueError(f"{name} has a non-zero entry where {self.noun} have no variable")
        return values

    def exponent_rows(self, exponents: Flat) -> Sequence[Sequence[int]]:
        """Return the rows of the matrix that stands for a monomial."""
        return self.placed(exponents)

    def exponents_in(self, entries: Flat) -> Flat:
        """Undo :meth:`exponent_rows`, for the entries of a user's matrix of the right shape."""
        return tuple(self.values_in(split_rows(entries, self.shape[1]), "the matrix"))

    def exponent_matrix(self, exponents: Flat) -> SageMatrix:
        """Return :meth:`exponent_rows` as an immutable Sage matrix."""
        return to_matrix(
            [entry for row in self.exponent_rows(exponents) for entry in row], self.shape
        )

    @cached_property
    def sparse_weights(self) -> list[list[tuple[int, int]]]:
        """For each variable, the non-zero entries of its weight, as pairs (index, entry)."""
        starts, found = self.group.starts, []
        for arrow, i, j in self._first_places:
            weight = Counter({starts[arrow.rows] + i: 1})
            weight[starts[arrow.columns] + j] += -1 if arrow.dual else 1
            if self.group.lists_degree:
                weight[self.group.rank - 1] = 1
            found.append([(place, entry) for place, entry in weight.items() if entry])
        return found

    @cached_property
    def weights(self) -> list[Flat]:
        """The flat weight of each variable."""
        places = range(self.group.rank)
        return [tuple(own.get(k, 0) for k in places) for own in map(dict, self.sparse_weights)]

    def weight_of(self, exponents: Flat) -> Flat:
        """Return the flat weight of a monomial."""
        total = [0] * self.group.rank
        for exponent, weight in zip(exponents, self.sparse_weights):
            if exponent:
                for place, entry in weight:
                    total[place] += exponent * entry
        return tuple(total)

    @cached_property
    def _grading(self) -> Grading:
        """The weights of the variables, in the kernel's form."""
        return Grading(self.sparse_weights, self.group.rank)

    def multidegree(self, polynomial: Polynomial) -> Flat | None:
        """Return the weight of a non-zero polynomial, or ``None`` if its terms disagree on it."""
        return self._grading.common_weight(polynomial.exponents(as_ETuples=False))

    def derivation(self, side: str, a: int, b: int) -> list[tuple[int, int, int]]:
        """
        Return the root vector that sends line ``a`` of a side to line ``b``, both counted from 1.

        Each triple ``(source, target, c)`` stands for c z_target d/dz_source. Weights change by e_b - e_a.
        """
        a, b, terms = a - 1, b - 1, []
        for source, (arrow, i, j) in enumerate(self._first_places):
            if arrow.rows == side and i == a:
                terms.append((source, *arrow.entries[b][j]))
            if arrow.columns == side and not arrow.dual and j == a:
                terms.append((source, *arrow.entries[i][b]))
            if arrow.columns == side and arrow.dual and j == b:
                target, sign = arrow.entries[i][a]
                terms.append((source, target, -sign))
        return [term for term in terms if term[2]]

    @cached_property
    def _root_vectors(self) -> dict[Operation, list[tuple[Polynomial, Polynomial]]]:
        """A cache of the derivations that :meth:`derive` has used, as pairs of a variable and a term of its image."""
        return {}

    def derive(self, polynomial: Polynomial, side: str, a: int, b: int) -> Polynomial:
        """Apply :meth:`derivation` to a polynomial of :attr:`ring`."""
        if (side, a, b) not in self._root_vectors:
            self._root_vectors[side, a, b] = [
                (self.ring.gen(source), self.polynomial_at((target, sign)))
                for source, target, sign in self.derivation(side, a, b)
            ]
        total = self.ring.zero()
        for source, target in self._root_vectors[side, a, b]:
            total += target * polynomial._derivative(source)
        return total

    def operate(self, polynomial: Polynomial, operation: Operation) -> Polynomial:
        """Apply an elementary row or column operation to a polynomial, by substituting for the variables."""
        side, a, b = operation
        if a == b:
            place = self.group.starts.get(side, self.group.rank - 1) + a - 1
            images = [
                QQ(2) ** weight[place] * z for z, weight in zip(self.ring.gens(), self.weights)
            ]
        else:  # the exponential of the derivation, whose cube kills every variable
            slopes = [(z, self.derive(z, side, a, b)) for z in self.ring.gens()]
            images = [
                z + slope + self.derive(slope, side, a, b) * QQ((1, 2)) for z, slope in slopes
            ]
        return self.ring(polynomial(*images)) if images else polynomial

    def points(
        self,
        ideal: MonomialSet,
        group: Group,
        inequalities: Sequence[Inequality],
        wanted: Wanted,
    ) -> Counting:
        """
        Return the kernel's enumeration of the standard monomials of dominant weight that satisfy ``inequalities``.
        """
        return lattice_points(ideal, self.weights, group, inequalities, wanted)

    def hilbert_function(self, ideal: MonomialSet, group: Group, wanted: Wanted) -> Counts:
        """Return how many standard monomials have each dominant weight."""
        return tally(partial(self.points, ideal, group, ()), group, wanted)

    def standard_monomials(self, ideal: MonomialSet, wanted: Wanted) -> Iterator[Flat]:
        """Iterate over the standard monomials of one degree or weight, sorted by their reversed exponent vectors."""
        return self.points(
            ideal, self.torus, (), Wanted(wanted.degree, wanted.weight, exact=True)
        ).matrices()

    def monomials(
        self,
        ideal: MonomialSet,
        part: str = "quotient",
        degree: int = 0,
        weight: Flat | None = None,
    ) -> Iterator[Flat]:
        """Iterate over the monomials of one degree or weight outside ``ideal``, or for ``part='ideal'`` inside it."""
        wanted = Wanted(degree, weight)
        return in_part(lambda outside: self.standard_monomials(outside, wanted), ideal, part)

    @cached_property
    def torus(self) -> Group:
        """The diagonal torus, which is the smallest Levi subgroup."""
        return self.group.with_nodes(())

    def monomial(self, entries: Flat) -> Polynomial:
        """Return the monomial with these exponents."""
        limits.check(sum(entries), limits.POLYNOMIAL_DEGREE, "the degree of a monomial")
        return self.ring({entries: 1})

    def adopt(self, polynomial: Polynomial, cells: Sequence[int] | None = None) -> Polynomial:
        """
        Convert a polynomial to :attr:`ring`. Its k-th variable becomes variable ``cells[k]``, or by default variable k.
        """
        source = polynomial.parent()
        if cells is None or list(cells) == list(range(self.size)):
            if source is self.ring:
                return polynomial
            if source.variable_names() == self.names and self.size > 1:
                return self.ring(polynomial)
            cells = range(self.size)
        moved = {}
        for exponents, coefficient in terms_of(polynomial):
            entries = [0] * self.size
            for cell, exponent in zip(cells, exponents):
                entries[cell] = exponent
            moved[tuple(entries)] = self.field(coefficient)
        return self.ring(moved)


class BareSpace(Space):
    """A user's ring, whose variables lie in no matrix and on which no action is known."""

    kind = "bare"
    noun = "a polynomial ring"


@lru_cache(maxsize=256)
def space_of(form: Form, names: tuple[str, ...], field: Field) -> Any:
    """Return the space with this form, names and field. Recently used spaces are cached."""
    kind = form[0] if isinstance(form[0], str) else "generic"
    module, name = _CLASSES[kind]
    return getattr(import_module(f".{module}", __package__), name)(form, names, field)
