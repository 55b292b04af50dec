"""The search for an order of a quiver's tensor factors for which a stable ideal is crystalline."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import permutations, product
from math import factorial, prod

from ..crystals.quiver_model import QuiverModel
from ..groups.group import Group
from ..kernel.brackets import Lines, violations
from ..kernel.monomials import MonomialSet
from ..presentations.presentation import Presentation
from ..spaces import orders
from ..spaces.quiver import Factor, Factors, QuiverRepresentations
from ..support import limits
from ..support.progress import Progress
from ..support.report import muted, note
from .search import search
from .violations import NotForAnyOrder

Arrangement = tuple[Factor, ...]  # the order of the factors at one vertex

_FIX = "pass chosen factors to QuiverSpace, and call is_crystalline() there"


def _indices(levi: Group, vertex: int) -> list[int]:
    """Return the indices of the group's operators at a vertex, which is counted from 0."""
    return [k for side, k in levi.nodes if side == levi.sides[vertex]]


def _arrangements(space: QuiverRepresentations, levi: Group, vertex: int) -> Iterable[Arrangement]:
    """Return the orders of a vertex's factors, the space's own first. With no operator there, only that one."""
    own = space.factors[vertex]
    return permutations(own) if _indices(levi, vertex) else [own]


def arrangement_counts(space: QuiverRepresentations, levi: Group) -> list[int]:
    """Return for each vertex how many orders of its factors the search must consider."""
    return [factorial(len(own)) if _indices(levi, v) else 1 for v, own in enumerate(space.factors)]


def _closing_factors(
    space: QuiverRepresentations, levi: Group, monomials: MonomialSet, progress: Progress
) -> Factors | None:
    """Return factors for which a monomial ideal is closed. Each vertex is tested alone."""
    model = QuiverModel(space)

    def is_closed(vertex: int, arrangement: Arrangement) -> bool:
        progress.update()
        words = (model.word_of(arrangement, k) for k in _indices(levi, vertex))
        operators = [Lines(word, raising) for word in words for raising in (False, True)]
        return not violations(monomials, operators, 1)

    found = []
    for vertex in range(len(space.dimensions)):
        closing = filter(partial(is_closed, vertex), _arrangements(space, levi, vertex))
        if (arrangement := next(closing, None)) is None:
            return None
        found.append(arrangement)
    return tuple(found)


def _feasible(
    space: QuiverRepresentations,
    levi: Group,
    vertex: int,
    is_crystalline: Callable[[Factors, Group], bool],
) -> Iterator[Arrangement]:
    """Yield the orders of a vertex's factors for which some initial ideal is closed at that vertex alone."""
    side = levi.sides[vertex]
    subgroup = levi.with_nodes([(side, k) for k in _indices(levi, vertex)])
    for arrangement in _arrangements(space, levi, vertex):
        factors = (*space.factors[:vertex], arrangement, *space.factors[vertex + 1 :])
        if subgroup == levi or is_crystalline(factors, subgroup):
            yield arrangement


def _by_all_orders(
    ideal: Presentation, space: QuiverRepresentations, levi: Group, progress: Progress
) -> Factors | None:
    """Run the search for a term order on every choice of factors that no single vertex rules out."""

    def is_crystalline(factors: Factors, group: Group) -> bool:
        progress.update()
        with muted():
            found = search(ideal.moved_to(space.with_factors(factors)), group)
        return not isinstance(found, NotForAnyOrder)

    feasible = []
    for vertex in range(len(space.dimensions)):
        feasible.append(list(_feasible(space, levi, vertex, is_crystalline)))
        if not feasible[-1]:
            return None
    limits.check(prod(map(len, feasible)), limits.ITEMS, "the number of choices of factors", _FIX)
    return next((factors for factors in product(*feasible) if is_crystalline(factors, levi)), None)


def crystalline_factors(
    ideal: Presentation, space: QuiverRepresentations, levi: Group
) -> Factors | None:
    """Return factors for which a stable ideal of ``space`` is crystalline, or ``None`` if no factors are."""
    if not isinstance(search(ideal, levi), NotForAnyOrder):
        note("the space's own factors")
        return space.factors
    what = "the number of orders of the factors at one vertex"
    limits.check(max(arrangement_counts(space, levi)), limits.ITEMS, what, _FIX)
    with Progress("Searching for factors", "choices") as progress:
        note("other factors, vertex by vertex, on the initial ideals of the usual orders")
        for order in ("degrevlex", orders.antidiagonal(space), "lex"):
            found = _closing_factors(space, levi, ideal.leading_monomials(order), progress)
            if found is not None:
                return found
        note("a search over all term orders for each choice of factors, since those all fail")
        return _by_all_orders(ideal, space, levi, progress)
