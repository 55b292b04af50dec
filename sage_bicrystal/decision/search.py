"""Whether a stable ideal is bicrystalline: for one order, and for some order, by learning from each failure."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing
from itertools import count
from math import inf
from typing import NamedTuple

from ..algebra import orders
from ..algebra.orders import Order
from ..algebra.presentation import Presentation
from ..crystals.models import Move, model_of
from ..groups.group import Group
from ..support.progress import Progress
from .choices import Alternatives, Chooser, Cone
from .violations import Escape, NotForAnyOrder, Refutation, generalise
from .weights import WeightSearch
from .windows import Window, is_heavy, views

# Each violation costs normal forms, and more than a few from one basis rarely cut off more orders.
_VIOLATIONS_PER_ROUND = 4

# Most searches end within this many orders of the solver's, and their proofs are plainer without choices.
_ROUNDS_WITHOUT_CHOICES = 8

# What windows may cost, counted in bases of the whole ideal: while one basis may still settle the question, and once
# the usual orders have failed, so that the search needs many.
_EFFORT_BEFORE_A_BASIS = 1
_EFFORT_BEFORE_LEARNING = 50

# Up to 4 by 4, a light ideal's own search is as quick as those of its windows.
_VARIABLES_WITHOUT_WINDOWS = 16


class Failure(NamedTuple):
    """Some ``moves`` out of an initial ideal, and the ``window``, if any, in which they were found."""

    moves: list[Move]
    window: Window | None = None


def _is_known_closed(ideal: Presentation, levi: Group, order: Order) -> bool:
    """Return whether a stable ideal is closed under an order for a reason that needs no computation."""
    return not levi.nodes or ideal.is_closed_by_theorem(order)


def _escapes(ideal: Presentation, levi: Group, order: Order) -> list[Move]:
    """Return a few moves of the least degree out of an initial ideal, from the whole Gröbner basis."""
    if _is_known_closed(ideal, levi, order):
        return []
    return ideal.remember(
        ("escapes", levi, order),
        lambda: model_of(ideal.space).escapes(
            ideal.leading_monomials(order), levi, _VIOLATIONS_PER_ROUND
        ),
    )


def _failure_in_a_window(
    ideal: Presentation, levi: Group, order: Order, effort: float
) -> Failure | None:
    """Return moves out of the initial ideal in the first window that has some."""
    for window, part, group in views(ideal, levi, effort):
        if moves := _escapes(part, group, window.restricted_order(order)):
            return Failure([window.lift_move(move, levi) for move in moves], window)
    return None


def failure(ideal: Presentation, levi: Group, order: Order, smallest: bool = False) -> Failure:
    """Return a few moves out of a stable ideal's initial ideal. With ``smallest``, try every window first."""

    def find() -> Failure:
        found = None
        if smallest or is_heavy(ideal):
            effort = inf if smallest else _EFFORT_BEFORE_A_BASIS
            found = _failure_in_a_window(ideal, levi, order, effort)
        return found or Failure(_escapes(ideal, levi, order))

    if _is_known_closed(ideal, levi, order):
        return Failure([])
    return ideal.remember(("failure", levi, order, smallest), find)


def failures(ideal: Presentation, levi: Group, order: Order) -> list[Move]:
    """Return a few moves out of a stable ideal's initial ideal, or none if it is closed."""
    return failure(ideal, levi, order).moves


def _usual_orders(ideal: Presentation) -> Iterator[Order]:
    """Yield the orders that the paper uses, with the cheapest first."""
    yield "degrevlex"
    yield orders.antidiagonal(ideal.space)
    yield "lex"


def order_by_theorem(ideal: Presentation, levi: Group) -> Order | None:
    """Return a usual order under which a stable ideal is closed, if that is known without a Gröbner basis."""
    return next((o for o in _usual_orders(ideal) if _is_known_closed(ideal, levi, o)), None)


class _Learner:
    """What the failures of some orders say of all others. Close it after use."""

    def __init__(self, ideal: Presentation, levi: Group) -> None:
        self._ideal, self._levi = ideal, levi
        self._solver = WeightSearch(ideal.space.size)
        self._chooser = Chooser(ideal, levi)
        self._escapes: dict[Cone, Escape] = {}
        self._alternatives: list[Alternatives] = []

    def close(self) -> None:
        """Free the solver."""
        self._solver.close()

    def learn(self, order: Order) -> None:
        """Rule out the orders that fail for the reasons that this one does."""
        known = len(self._escapes)
        for escape in generalise(self._ideal, order, _escapes(self._ideal, self._levi, order)):
            self._escapes.setdefault(escape.cone(), escape)
        self._solver.avoid(list(self._escapes)[known:])

    def choose(self) -> None:
        """Require whole components around each violation so far, where the ways to have them are few."""
        for escape in self._escapes.values():
            if (found := self._chooser.around(escape.move)) is not None:
                self._alternatives.append(found)
                self._solver.enter(found.cones)

    def next_order(self) -> Order | None:
        """Return an order that is not yet ruled out."""
        weights = self._solver.weights()
        return None if weights is None else orders.weight_order(weights)

    def refutation(self) -> Refutation:
        """Return all that has been learnt."""
        return Refutation(list(self._escapes.values()), self._alternatives)


def _learn(ideal: Presentation, levi: Group, progress: Progress) -> Order | Refutation:
    """Search among all orders, once the usual ones have failed."""
    with closing(_Learner(ideal, levi)) as learner:
        for usual in _usual_orders(ideal):
            learner.learn(usual)
        for rounds in count():
            if rounds >= _ROUNDS_WITHOUT_CHOICES:
                learner.choose()
            order = learner.next_order()
            if order is None:
                break
            if not _escapes(ideal, levi, order):
                return order
            learner.learn(order)
            ideal.forget(order)
            progress.update()
        return learner.refutation()


def _search_whole(ideal: Presentation, levi: Group, progress: Progress) -> Order | Refutation:
    """Search with Gröbner bases of the whole ideal, and no window."""

    def find() -> Order | Refutation:
        for order in _usual_orders(ideal):
            if not _escapes(ideal, levi, order):
                return order
            progress.update()
        return _learn(ideal, levi, progress)

    known = order_by_theorem(ideal, levi)
    return ideal.remember(("search whole", levi), find) if known is None else known


def _search_windows(
    ideal: Presentation, levi: Group, effort: float, progress: Progress
) -> NotForAnyOrder | None:
    """Return the proof from the first window that no order closes."""
    for window, part, group in views(ideal, levi, effort):
        found = _search_whole(part, group, progress)
        if isinstance(found, Refutation):
            return found.certificate(ideal, levi, window)
    return None


def _search(
    ideal: Presentation, levi: Group, smallest: bool, progress: Progress
) -> Order | NotForAnyOrder:
    """Try what is cheap before what is dear: some windows, the usual orders, more windows, and all other orders."""
    if smallest or is_heavy(ideal):
        effort = inf if smallest else _EFFORT_BEFORE_A_BASIS
        if (proof := _search_windows(ideal, levi, effort, progress)) is not None:
            return proof
    if ideal.space.size > _VARIABLES_WITHOUT_WINDOWS and not smallest:
        for order in _usual_orders(ideal):
            if not failures(ideal, levi, order):
                return order
            progress.update()
        if (proof := _search_windows(ideal, levi, _EFFORT_BEFORE_LEARNING, progress)) is not None:
            return proof
    found = _search_whole(ideal, levi, progress)
    return found.certificate(ideal, levi) if isinstance(found, Refutation) else found


def search(ideal: Presentation, levi: Group, smallest: bool = False) -> Order | NotForAnyOrder:
    """
    Return an order under which a stable ideal is bicrystalline, or the proof that there is none.

    With ``smallest``, that proof lies in a window with the fewest lines.
    """
    if (order := order_by_theorem(ideal, levi)) is not None:
        return order
    with Progress("Searching for an order", "bases") as progress:
        key = "search", levi, smallest
        return ideal.remember(key, lambda: _search(ideal, levi, smallest, progress))
