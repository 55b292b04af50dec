"""
Deciding whether a stable ideal has a closed initial ideal, for one term order or for some term order.

A *move* is a crystal operator with a monomial and its image. It is a *violation* if the monomial lies in the initial
ideal and its image does not. The search tries theorems, then windows (submatrices), then the three usual orders, and
then orders that z3 proposes. Each violation excludes a cone of orders, so the search ends.
"""

from __future__ import annotations

from collections.abc import Generator
from contextlib import closing
from itertools import count, islice
from math import inf
from typing import NamedTuple, Union

from ..crystals.models import Move, model_of
from ..groups.group import Group
from ..presentations.presentation import Presentation
from ..spaces import orders
from ..spaces.orders import Order
from ..support.caching import cached_per_ideal
from ..support.progress import Progress
from ..support.report import muted, note
from ..support.thresholds import THRESHOLDS
from .choices import Alternatives, Chooser, Cone
from .effort import Effort, tries_windows_first, work_before_pairs, work_of_order
from .stability import symmetry_for
from .violations import Escape, NotForAnyOrder, Refutation, generalise
from .weights import WeightSearch
from .windows import View, Window, views

Verdict = Union[Order, Refutation]

_NO_WINDOW_FAILS = "no theorem applies, and no window that was tried fails"


class Failure(NamedTuple):
    """The violations ``moves`` of an initial ideal, and the ``window`` in which they were found, if any."""

    moves: list[Move]
    window: Window | None = None


def _is_known_closed(ideal: Presentation, levi: Group, order: Order) -> bool:
    """Return whether a theorem closes this initial ideal, or the group is the torus and so has no operators."""
    if not levi.nodes:
        note("the torus has no crystal operators, so every initial ideal is closed")
        return True
    if ideal.is_closed_by_theorem(order):
        note("closure by a theorem, with no Gröbner basis")
        return True
    return False


@cached_per_ideal
def _escapes(ideal: Presentation, levi: Group, order: Order) -> list[Move]:
    """Return a few violations of the least degree, found in the whole initial ideal. There are none if it is closed."""
    if _is_known_closed(ideal, levi, order):
        return []
    is_costly = not ideal.has_cheap_basis and not ideal.knows_leading_monomials(order)
    if is_costly and ideal.is_closed_by_pairs(
        order, symmetry_for(ideal, levi), ideal.pairs_budget()
    ):
        return []
    monomials = ideal.leading_monomials(order)
    return model_of(ideal.space).escapes(monomials, levi, THRESHOLDS.violations_per_round)


def _failure_in_a_window(
    ideal: Presentation, levi: Group, order: Order, effort: Effort
) -> Failure | None:
    """Return the violations in the first window that has some, or ``None`` if the ``effort`` finds no such window."""
    with muted(), Progress("Testing windows", "windows") as progress:
        for window, part, group in views(ideal, levi, effort):
            progress.update()
            effort.spent += work_of_order(part)
            if moves := _escapes(part, group, window.restricted_order(order)):
                return Failure([window.lift_move(move, levi) for move in moves], window)
    return None


@cached_per_ideal
def failure(ideal: Presentation, levi: Group, order: Order, smallest: bool) -> Failure:
    """Return a few violations of a stable ideal's initial ideal. With ``smallest``, try every window first."""
    if _is_known_closed(ideal, levi, order):
        return Failure([])
    if smallest or tries_windows_first(ideal):
        work, found = inf if smallest else work_of_order(ideal), None
        if not smallest and (early := work_before_pairs(ideal)) < work:
            found = _failure_in_a_window(ideal, levi, order, Effort(early))
            if found is None and ideal.is_closed_by_pairs(
                order, symmetry_for(ideal, levi), ideal.short_budget()
            ):
                return Failure([])
        if (found := found or _failure_in_a_window(ideal, levi, order, Effort(work))) is not None:
            note("an order fails in a window, which spares its Gröbner basis")
            return found
        note(_NO_WINDOW_FAILS)
    return Failure(_escapes(ideal, levi, order))


def failures(ideal: Presentation, levi: Group, order: Order) -> list[Move]:
    """Return a few violations of a stable ideal's initial ideal, or an empty list if that is closed."""
    return failure(ideal, levi, order, False).moves


def order_by_theorem(ideal: Presentation, levi: Group) -> Order | None:
    """Return a usual order under which a stable ideal is closed, if that is known without a Gröbner basis."""
    return next((o for o in orders.usual(ideal.space) if _is_known_closed(ideal, levi, o)), None)


class _Learner:
    """Collects the cones of orders that violations exclude, and proposes an order outside them. Close it after use."""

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
        """Exclude the cone of orders on which each violation of ``order`` remains a violation."""
        known = len(self._escapes)
        for escape in generalise(self._ideal, order, _escapes(self._ideal, self._levi, order)):
            self._escapes.setdefault(escape.cone(), escape)
        self._solver.avoid(list(self._escapes)[known:])

    def choose(self) -> None:
        """Add the stronger clauses of :mod:`.choices` for the weights near each violation found so far."""
        for escape in self._escapes.values():
            if (found := self._chooser.around(escape.move)) is not None:
                self._alternatives.append(found)
                self._solver.enter(found.cones)

    def next_order(self) -> Order | None:
        """Return an order that is not yet excluded, or ``None`` if all are."""
        weights = self._solver.weights()
        return None if weights is None else orders.weight_order(weights)

    def refutation(self) -> Refutation:
        """Return the violations and choices that together exclude every order."""
        return Refutation(list(self._escapes.values()), self._alternatives)


def _attempts(ideal: Presentation, levi: Group) -> Generator[Verdict | None, None, None]:
    """Try orders on the whole ideal. Yield ``None`` for each failure, and at last a good order or a refutation."""
    for usual in orders.usual(ideal.space):
        yield None if _escapes(ideal, levi, usual) else usual
    note("the three usual orders fail, so z3 proposes orders that avoid their violations")
    with closing(_Learner(ideal, levi)) as learner:
        for usual in orders.usual(ideal.space):
            learner.learn(usual)
        for rounds in count():
            if rounds >= THRESHOLDS.rounds_without_choices:
                learner.choose()
            order = learner.next_order()
            if order is None or not _escapes(ideal, levi, order):
                break
            learner.learn(order)
            ideal.forget(order)
            yield None
        verdict = learner.refutation() if order is None else order
    yield verdict


def order_by_short_search(ideal: Presentation, levi: Group) -> Order | None:
    """Return an order with a closed initial ideal if one is among the first few tried, and otherwise ``None``."""
    with closing(_attempts(ideal, levi)) as attempts:
        for verdict in islice(attempts, THRESHOLDS.short_search):
            if verdict is not None:
                return None if isinstance(verdict, Refutation) else verdict
    return None


@cached_per_ideal
def _finished_attempts(ideal: Presentation, levi: Group) -> list[Verdict | None]:
    """Return the list that records all of :func:`_attempts` for a window's ideal. It is empty until a search ends."""
    return []


def _search_in(view: View, effort: Effort, progress: Progress) -> Verdict | None:
    """Search one window for an order. Return ``None`` if the search uses up its share of the ``effort`` first."""
    _, part, levi = view
    if (order := order_by_theorem(part, levi)) is not None:
        return order
    # A recorded search is charged as a new one is, so that a certificate does not depend on earlier questions.
    recorded = _finished_attempts(part, levi)
    allowed = effort.spent + THRESHOLDS.share_of_one_window * effort.left
    with closing(_attempts(part, levi)) as attempts:
        for failed, verdict in enumerate(recorded or attempts):
            progress.update()
            effort.spent += work_of_order(part, failed)
            if verdict is not None:
                recorded[:] = [*[None] * failed, verdict]
                return verdict
            if failed >= THRESHOLDS.short_search and effort.spent > allowed:
                break
    return None


def _search_windows(
    ideal: Presentation, levi: Group, work: float, progress: Progress
) -> NotForAnyOrder | None:
    """Return a proof that some window has no crystalline order, or ``None`` if ``work`` does not suffice for one."""
    effort = Effort(work)
    with muted():
        for view in views(ideal, levi, effort):
            verdict = _search_in(view, effort, progress)
            if isinstance(verdict, Refutation):
                break
        else:
            return None
    note(f"every order fails in the window of {view.window.name()}")
    return verdict.certificate(ideal, levi, view.window)


def _search_before_a_basis(
    ideal: Presentation, levi: Group, progress: Progress
) -> Order | NotForAnyOrder | None:
    """
    Try dominant S-pairs, the windows, the usual orders, and more windows. Return ``None`` if nothing is decided.

    Generators that are built on demand are built only after the windows have had as much work. A whole Gröbner basis is
    computed only for a usual order that fails in no window.
    """
    work = work_of_order(ideal)
    if (early := work_before_pairs(ideal)) < work:
        if (proof := _search_windows(ideal, levi, early, progress)) is not None:
            return proof
        if (found := ideal.order_by_pairs(symmetry_for(ideal, levi))) is not None:
            return found
    if (proof := _search_windows(ideal, levi, work, progress)) is not None:
        return proof
    for order in orders.usual(ideal.space):
        if not failures(ideal, levi, order):
            return order
    return _search_windows(ideal, levi, THRESHOLDS.bases_before_learning * work, progress)


def _search_in_turns(
    ideal: Presentation, levi: Group, with_windows: bool, progress: Progress
) -> Order | NotForAnyOrder:
    """
    Try orders on the whole ideal until there is a verdict.

    If ``with_windows``, pause each time the number of failed orders has doubled, and give the windows as much work as
    those orders have cost.
    """
    failed, turn, work = 0, THRESHOLDS.short_search, 0.0
    with closing(_attempts(ideal, levi)) as attempts:
        while (verdict := next(attempts)) is None:
            progress.update()
            work += work_of_order(ideal, failed)
            failed += 1
            if with_windows and failed == turn:
                if (proof := _search_windows(ideal, levi, work, progress)) is not None:
                    return proof
                turn *= 2
    if failed:
        note(f"the search for an order, in which {failed:,} failed before the verdict")
    return verdict.certificate(ideal, levi) if isinstance(verdict, Refutation) else verdict


@cached_per_ideal
def _search(ideal: Presentation, levi: Group, smallest: bool) -> Order | NotForAnyOrder:
    """Search for an order where no theorem gives one. Windows come first if the Gröbner basis is costly."""
    found: Order | NotForAnyOrder | None = None
    with Progress("Searching for an order", "bases") as progress:
        if smallest:
            found = _search_windows(ideal, levi, inf, progress)
        elif tries_windows_first(ideal):
            found = _search_before_a_basis(ideal, levi, progress)
        else:
            note("no theorem applies, and a Gröbner basis costs less than the windows")
        if found is not None:
            return found
        with_windows = not smallest and ideal.space.size > THRESHOLDS.variables_without_windows
        return _search_in_turns(ideal, levi, with_windows, progress)


def search(ideal: Presentation, levi: Group, smallest: bool = False) -> Order | NotForAnyOrder:
    """
    Return an order under which a stable ideal is bicrystalline, or the proof that there is none.

    With ``smallest``, that proof lies in a window with the fewest lines.
    """
    if (order := order_by_theorem(ideal, levi)) is not None:
        return order
    return _search(ideal, levi, smallest)
