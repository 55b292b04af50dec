"""Multiplicity-freeness: a look for early repeats, and then one question in linear integer arithmetic."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing
from typing import Any

from ..algebra import orders
from ..algebra.orders import Order
from ..algebra.presentation import Presentation
from ..algebra.spaces import Space
from ..crystals import definitions
from ..crystals.models import Model, model_of
from ..decision.certificates import Bicrystalline
from ..decision.effort import is_heavy
from ..decision.search import order_by_short_search, order_by_theorem, search
from ..decision.solver import Solver, any_of, linear
from ..decision.violations import NotForAnyOrder
from ..groups.group import Group, Key
from ..groups.levi import SavedGroup, restored_group
from ..kernel.monomials import MonomialSet
from ..support.answers import Certificate
from ..support.arrays import Flat
from ..support.display import grid_text, matrix_latex
from ..support.storage import stored
from .repeats import RepeatedWeight, first_repeat, repeats_in_the_ring

Pair = tuple[Flat, Flat]  # two highest-weight standard monomials of one weight

# Listing this many monomials takes about as long as the solver's easiest question.
_MONOMIALS_BEFORE_THE_SOLVER = 2000

# Nearly all repeats come by this degree, and its weights use so few lines that no large basis is needed.
_EARLY_DEGREE = 3

# A large group repeats few weights in the ring, and late: GL3 x (GL2 x GL2) first in degree 6. So the early look goes
# on until it has tried this many, or has passed that degree a little.
_EARLY_WEIGHTS = 50
_LAST_EARLY_DEGREE = 8

# The look for repeats has to end somewhere. Without an order each weight costs a sum over the Weyl group, and with
# these bounds it gives up after some seconds.
_LAST_DEGREE = 12
_MOST_WEIGHTS = 3000


def _highest_and_standard(
    model: Model, levi: Group, generators: list[Flat], offset: int
) -> Iterator[str]:
    """Yield the conditions on the unknowns from ``offset`` on, which are the exponents of one monomial."""
    for cell in range(model.space.size):
        yield f"(>= v{offset + cell} 0)"
    for inequality in model.highest_weight_inequalities(levi):
        yield f"(>= {linear((offset + cell, c) for cell, c in inequality)} 0)"
    for generator in generators:
        yield any_of(f"(< v{offset + cell} {e})" for cell, e in enumerate(generator) if e)


def _of_one_weight(space: Space) -> Iterator[str]:
    """Yield the conditions that the two monomials have the same weight."""
    for entries in zip(*space.weights):
        first, second = (linear(enumerate(entries, offset)) for offset in (0, space.size))
        yield f"(= {first} {second})"


def _solved_pair(space: Space, levi: Group, monomials: MonomialSet, least: bool) -> Pair | None:
    """Ask the solver for a pair in any degree, and with ``least``, in the least."""
    model, size, generators = model_of(space), space.size, monomials.generators()
    found = None
    with closing(Solver(2 * size, "Int")) as solver:
        both = (_highest_and_standard(model, levi, generators, offset) for offset in (0, size))
        solver.add([condition for conditions in both for condition in conditions])
        solver.add(list(_of_one_weight(space)))
        solver.add([any_of(f"(< v{k} v{size + k})" for k in range(size))])
        while (values := solver.solution()) is not None:
            found = tuple(map(int, values[:size])), tuple(map(int, values[size:]))
            if not least:
                break
            solver.add([f"(< {linear((k, 1) for k in range(size))} {sum(found[0])})"])
    return found


def _early_pair(space: Space, levi: Group, monomials: MonomialSet) -> Pair | None:
    """List highest-weight standard monomials by degree, and stop at the first pair, or when they are many."""
    model = model_of(space)
    seen: dict[Flat, Flat] = {}
    for degree in range(2, _LAST_DEGREE + 1):  # the variables have distinct weights
        for M in model.highest_weight_monomials(monomials, levi, degree=degree):
            first = seen.setdefault(space.weight_of(M), M)
            if first is not M:
                return first, M
            if len(seen) > _MONOMIALS_BEFORE_THE_SOLVER:
                return None
    return None


def _under_an_order(
    ideal: Presentation, levi: Group, order: Order, certificate: bool
) -> tuple[bool, NotMultiplicityFree | None]:
    """Decide by Theorem 5.4, under a crystalline order."""
    space, monomials = ideal.space, ideal.leading_monomials(order)
    pair = _early_pair(space, levi, monomials) or _solved_pair(space, levi, monomials, certificate)
    if pair is None or not certificate:
        return pair is None, None
    generators = tuple(monomials.generators())
    return False, NotMultiplicityFree(ideal, levi, order, generators, (max(pair), min(pair)))


class _Look:
    """A look for a repeat that needs no order. It has tried so many ``weights``, and all through a ``degree``."""

    def __init__(self, ideal: Presentation, levi: Group) -> None:
        self._ideal, self._levi = ideal, levi
        self.degree, self.weights = 1, 0

    def go_on(self, last_degree: int, most_weights: int) -> RepeatedWeight | None:
        """Return the next repeat, or ``None`` at the end of the degree in which a bound is reached."""
        while self.degree < last_degree:
            if self.degree >= _EARLY_DEGREE and self.weights > most_weights:
                break
            self.degree += 1
            weights = repeats_in_the_ring(self._ideal.space, self._levi, self.degree)
            self.weights += len(weights)
            if (repeat := first_repeat(self._ideal, self._levi, weights)) is not None:
                return repeat
        return None


def _is_free_by_theorem(space: Space, levi: Group) -> bool:
    """Return whether a classical formula shows that the ring itself is multiplicity-free."""
    missing = set(space.group.nodes).difference(levi.nodes)
    if not missing:
        return True  # Cauchy's formula, or one of Littlewood's two
    if space.kind != "generic" or len(missing) > 1:
        return False
    # Splitting off a first or last line keeps it so, by interlacing. The other side still names the shape.
    ((side, cut),) = missing
    return cut in (1, levi.sizes[levi.sides.index(side)] - 1)


def _has_free_ring(space: Space, levi: Group) -> bool:
    """Ask the solver whether the ring itself is multiplicity-free."""
    return _solved_pair(space, levi, MonomialSet(space.size), least=False) is None


def _vanishes_in(ideal: Presentation, degree: int) -> bool:
    """Return whether the quotient is zero in a degree, and so in all higher ones."""
    standard = ideal.space.monomials(ideal.leading_monomials("degrevlex"), degree=degree)
    return next(standard, None) is None


def _order_at_once(ideal: Presentation, levi: Group) -> Order | None:
    """Return a crystalline order, if it and its initial ideal are cheap to find."""
    # For the torus every order is closed, but its initial ideal may still need a large basis.
    order = order_by_theorem(ideal, levi)
    if order is not None and ideal.is_closed_by_theorem(order):
        return None if ideal.recognised().is_large else order
    return None if is_heavy(ideal) else order_by_short_search(ideal, levi)


def decide_freeness(
    ideal: Presentation, levi: Group, certificate: bool
) -> tuple[bool, Certificate | None]:
    """Return whether the quotient by a stable ideal is multiplicity-free, and if asked, a repeat of least degree."""
    if _is_free_by_theorem(ideal.space, levi):
        return True, None
    if (order := _order_at_once(ideal, levi)) is not None:
        return _under_an_order(ideal, levi, order, certificate)
    look = _Look(ideal, levi)
    if (repeat := look.go_on(min(_LAST_EARLY_DEGREE, _LAST_DEGREE), _EARLY_WEIGHTS)) is not None:
        return False, repeat
    if not look.weights and _has_free_ring(ideal.space, levi):
        return True, None
    found = search(ideal, levi)
    if not isinstance(found, NotForAnyOrder):
        return _under_an_order(ideal, levi, found, certificate)
    if (repeat := look.go_on(_LAST_DEGREE, _MOST_WEIGHTS)) is not None:
        return False, repeat
    if not is_heavy(ideal) and _vanishes_in(ideal, look.degree + 1):
        return True, None
    raise ValueError(
        f"no weight repeats through degree {look.degree}, and for {levi} the ideal is not "
        f"{model_of(ideal.space).adjective} under any order, so multiplicity-freeness cannot be "
        f"decided in all degrees; character() shows the multiplicities through a higher degree"
    )


@stored("not multiplicity-free")
class NotMultiplicityFree(Certificate):
    r"""
    Two highest-weight standard matrices of one weight, under a bicrystalline order.

    EXAMPLES::

        sage: (matrix_ideals.schubert([2, 1, 4, 3], (3, 3))^2).is_multiplicity_free(certificate=True)[1]
        Not multiplicity-free for (GL1 x GL2) x (GL1 x GL2): [[1, 0, 0], [0, 1, 0], [0, 0, 0]] and
        [[0, 1, 0], [1, 0, 0], [0, 0, 0]] are standard under degrevlex, with the highest weight (([1], [1]), ([1], [1]))
    """

    def __init__(
        self,
        ideal: Presentation,
        levi: SavedGroup,
        order: Order,
        generators: tuple[Flat, ...],
        pair: Pair,
    ) -> None:
        self._ideal, self._levi, self._order = ideal, restored_group(levi), order
        self._generators, self._pair = generators, pair

    def _state(self) -> tuple[Any, ...]:
        return self._ideal, self._levi.saved, self._order, self._generators, self._pair

    def _grids(self) -> list[Any]:
        return list(map(self._ideal.space.exponent_rows, self._pair))

    def _repr_(self) -> str:
        first, second = map(grid_text, self._grids())
        return (
            f"Not multiplicity-free for {self._levi}: {first} and {second} are standard under "
            f"{orders.describe(self._order, self._ideal.space)}, with the highest weight {self.weight()}"
        )

    def _latex_(self) -> str:
        first, second = map(matrix_latex, self._grids())
        return rf"{first} \text{{ and }} {second} \text{{ are standard, with one highest weight}}"

    def matrices(self) -> tuple[Any, ...]:
        r"""
        Return the two matrices.

        EXAMPLES::

            sage: _, proof = matrix_ideals.zero(2, 2).is_multiplicity_free(LeviDatum.torus(2, 2), certificate=True)
            sage: proof.matrices()
            (
            [1 0]  [0 1]
            [0 1], [1 0]
            )
        """
        return tuple(map(self._ideal.space.exponent_matrix, self._pair))

    def weight(self) -> Key:
        r"""
        Return their weight as a pair ``(lam, mu)``, or as ``lam`` for a group with one side.

        EXAMPLES::

            sage: _, proof = matrix_ideals.zero(2, 2).is_multiplicity_free(LeviDatum.torus(2, 2), certificate=True)
            sage: proof.weight()
            (([1], [1]), ([1], [1]))
        """
        return self._levi.key_of(self._ideal.space.weight_of(self._pair[0]))

    def verify(self) -> bool:
        r"""
        Check that the order is bicrystalline, and that the matrices are distinct, standard and of one highest weight.

        EXAMPLES::

            sage: _, proof = matrix_ideals.zero(2, 2).is_multiplicity_free(LeviDatum.torus(2, 2), certificate=True)
            sage: proof.verify()
            True
        """
        space, (first, second) = self._ideal.space, self._pair
        if not Bicrystalline(self._ideal, self._levi, self._order, self._generators).verify():
            return False
        words = list(map(model_of(space).word, self._levi.nodes))
        for M in self._pair:
            if len(M) != space.size or min(M) < 0 or definitions.is_multiple(M, self._generators):
                return False
            if any(definitions.image("e", word, M) for word in words):
                return False
        return first != second and space.weight_of(first) == space.weight_of(second)
