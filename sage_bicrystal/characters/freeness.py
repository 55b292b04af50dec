"""
Whether a quotient is multiplicity-free.

Under a crystalline order, a repeated irreducible is a pair of highest-weight standard monomials of one weight. Low
degrees are searched for such a pair, and then the solver decides in linear integer arithmetic whether any exists. With
no crystalline order, only the Weyl rule in low degrees is available.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing
from typing import Any

from ..crystals import definitions
from ..crystals.models import Model, model_of
from ..decision.certificates import Bicrystalline
from ..decision.classification import decide
from ..decision.effort import tries_windows_first
from ..decision.search import order_by_short_search, order_by_theorem
from ..decision.solver import Solver, any_of, linear
from ..decision.violations import NotForAnyOrder
from ..groups.group import Group, Key
from ..groups.levi import SavedGroup, restored_group
from ..kernel.monomials import MonomialSet
from ..presentations.presentation import Presentation
from ..spaces import orders
from ..spaces.orders import Order
from ..spaces.spaces import Space
from ..support.answers import Certificate
from ..support.arrays import Flat
from ..support.report import note
from ..support.storage import stored
from ..support.thresholds import THRESHOLDS
from .repeats import RepeatedWeight, first_repeat, repeats_in_the_ring

Pair = tuple[Flat, Flat]  # two highest-weight standard monomials of one weight


def _highest_and_standard(
    model: Model, levi: Group, generators: list[Flat], offset: int
) -> Iterator[str]:
    """Yield the solver's conditions for a highest-weight standard monomial, whose unknowns start at ``offset``."""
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
    """
    Return two highest-weight standard monomials of one weight, or ``None`` if the solver proves that none exist.

    With ``least``, their degree is the least possible.
    """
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


def _first_degree(space: Space) -> int:
    """Return the least degree in which a weight can repeat. Only on a quiver can two variables share a weight."""
    return 1 if space.kind == "quiver" else 2


def _early_pair(space: Space, levi: Group, monomials: MonomialSet) -> Pair | None:
    """Look for two highest-weight standard monomials of one weight by listing low degrees. ``None`` proves nothing."""
    model = model_of(space)
    seen: dict[Flat, Flat] = {}
    for degree in range(_first_degree(space), THRESHOLDS.last_repeat_degree + 1):
        for M in model.highest_weight_monomials(monomials, levi, degree=degree):
            first = seen.setdefault(space.weight_of(M), M)
            if first is not M:
                return first, M
            if len(seen) > THRESHOLDS.monomials_before_the_solver:
                return None
    return None


def _under_an_order(
    ideal: Presentation, levi: Group, order: Order, certificate: bool
) -> tuple[bool, NotMultiplicityFree | None]:
    """Decide multiplicity-freeness under a crystalline order, where the ballot rule (Theorem 5.4) holds."""
    space, monomials = ideal.space, ideal.leading_monomials(order)
    note("the highest-weight standard monomials of low degree, under a crystalline order")
    pair = _early_pair(space, levi, monomials)
    if pair is None:
        note("the solver for all degrees, since none of those monomials share a weight")
        pair = _solved_pair(space, levi, monomials, certificate)
    if pair is None or not certificate:
        return pair is None, None
    generators = tuple(monomials.generators())
    return False, NotMultiplicityFree(ideal, levi, order, generators, (max(pair), min(pair)))


class _RepeatSearch:
    """
    A search by the Weyl rule, degree by degree, for a highest weight that occurs twice in the quotient.

    It needs no crystalline order. ``degree`` is the last degree searched, and ``weights`` counts the weights tried.
    """

    def __init__(self, ideal: Presentation, levi: Group) -> None:
        self._ideal, self._levi = ideal, levi
        self.degree, self.weights = _first_degree(ideal.space) - 1, 0

    def resume(self, last_degree: int, most_weights: int) -> RepeatedWeight | None:
        """
        Search on through ``last_degree``, and return the first repeated weight, or ``None``.

        The search stops early, at the end of a degree, once it has tried more than ``most_weights`` weights.
        """
        while self.degree < last_degree:
            if self.degree >= THRESHOLDS.early_repeat_degree and self.weights > most_weights:
                break
            self.degree += 1
            weights = repeats_in_the_ring(self._ideal.space, self._levi, self.degree)
            self.weights += len(weights)
            if (repeat := first_repeat(self._ideal, self._levi, weights)) is not None:
                return repeat
        return None


def _is_free_by_theorem(space: Space, levi: Group) -> bool:
    """Return whether a classical formula shows that the ring itself is multiplicity-free."""
    if space.kind == "quiver":
        return False
    missing = set(space.group.nodes).difference(levi.nodes)
    if not missing:
        return True  # Cauchy's formula, or one of Littlewood's two
    if space.kind != "generic" or len(missing) > 1:
        return False
    # Branching from GL_n to GL_1 x GL_(n-1) is multiplicity-free, and the factor that is not split
    # tells the summands of Cauchy's formula apart.
    ((side, cut),) = missing
    return cut in (1, levi.sizes[levi.sides.index(side)] - 1)


def _has_free_ring(space: Space, levi: Group) -> bool:
    """Ask the solver whether the ring itself is multiplicity-free."""
    return _solved_pair(space, levi, MonomialSet(space.size), least=False) is None


def _vanishes_in(ideal: Presentation, degree: int) -> bool:
    """Return whether the quotient is zero in a degree, and so in all higher ones."""
    standard = ideal.space.monomials(ideal.leading_monomials("degrevlex"), degree=degree)
    return next(standard, None) is None


def _cheap_crystalline_order(ideal: Presentation, levi: Group) -> Order | None:
    """Return a crystalline order if the order and its initial ideal are cheap to find, and otherwise ``None``."""
    # For the torus every order is closed, but its initial ideal may still need a large basis.
    order = order_by_theorem(ideal, levi)
    if order is not None and ideal.is_closed_by_theorem(order):
        return None if ideal.recognised().is_too_long_to_list else order
    return None if tries_windows_first(ideal) else order_by_short_search(ideal, levi)


def decide_freeness(
    ideal: Presentation, levi: Group, certificate: bool
) -> tuple[bool, Certificate | None]:
    """
    Return whether the quotient by a stable ideal is multiplicity-free, and a certificate or ``None``.

    With ``certificate``, a "no" comes with a repeated highest weight of the least degree.
    """
    if _is_free_by_theorem(ideal.space, levi):
        note("the whole ring is multiplicity-free, by Cauchy's or Littlewood's identity")
        return True, None
    if (order := _cheap_crystalline_order(ideal, levi)) is not None:
        return _under_an_order(ideal, levi, order, certificate)
    note("the Weyl rule in low degrees, since no crystalline order is cheap to find")
    repeats = _RepeatSearch(ideal, levi)
    early = min(THRESHOLDS.last_early_repeat_degree, THRESHOLDS.last_repeat_degree)
    if (repeat := repeats.resume(early, THRESHOLDS.early_repeat_weights)) is not None:
        return False, repeat
    if not repeats.weights and _has_free_ring(ideal.space, levi):
        note("the solver proves the whole ring multiplicity-free")
        return True, None
    found = decide(ideal, levi)
    if not isinstance(found, NotForAnyOrder):
        return _under_an_order(ideal, levi, found, certificate)
    note("the Weyl rule in higher degrees, since no order is crystalline")
    repeat = repeats.resume(THRESHOLDS.last_repeat_degree, THRESHOLDS.repeat_weights)
    if repeat is not None:
        return False, repeat
    if not tries_windows_first(ideal) and _vanishes_in(ideal, repeats.degree + 1):
        note("the quotient is zero in all higher degrees")
        return True, None
    raise ValueError(
        f"no weight repeats through degree {repeats.degree}, and for {levi} the ideal is not "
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

    def _shown(self, tex: bool) -> list[str]:
        """Return the two monomials as text or as LaTeX."""
        return [model_of(self._ideal.space).monomial_text(M, tex) for M in self._pair]

    def _repr_(self) -> str:
        first, second = self._shown(tex=False)
        return (
            f"Not multiplicity-free for {self._levi}: {first} and {second} are standard under "
            f"{orders.describe(self._order, self._ideal.space)}, with the highest weight {self.weight()}"
        )

    def _latex_(self) -> str:
        first, second = self._shown(tex=True)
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
