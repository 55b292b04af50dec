"""Whether a stable ideal is bicrystalline: for one order, and for some order, by learning from each failure."""

from __future__ import annotations

from collections.abc import Generator, Iterator
from contextlib import closing
from itertools import count, islice
from math import inf
from typing import NamedTuple, Union

from ..algebra import orders
from ..algebra.orders import Order
from ..algebra.presentation import Presentation
from ..crystals.models import Move, model_of
from ..groups.group import Group
from ..support.progress import Progress
from .choices import Alternatives, Chooser, Cone
from .effort import Effort, is_heavy, work_of_order
from .violations import Escape, NotForAnyOrder, Refutation, generalise
from .weights import WeightSearch
from .windows import View, Window, views

Verdict = Union[Order, Refutation]

# Each violation costs normal forms, and more than a few from one basis rarely cut off more orders.
_VIOLATIONS_PER_ROUND = 4

# Most searches end within this many orders of the solver's, and their proofs are plainer without choices.
_ROUNDS_WITHOUT_CHOICES = 8

# A search is short if it ends within the usual orders, those rounds, and two with choices. Each window gets that many.
_SHORT_SEARCH = 3 + _ROUNDS_WITHOUT_CHOICES + 2

# A longer search in one window may take this share of what is left, so that it does not hold up the easier windows.
_SHARE_OF_ONE_WINDOW = 1 / 8

# Once the usual orders have failed, a heavy ideal would need many bases. So windows may first cost this many.
_BASES_BEFORE_LEARNING = 25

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
    ideal: Presentation, levi: Group, order: Order, effort: Effort
) -> Failure | None:
    """Return moves out of the initial ideal in the first window that has some."""
    for window, part, group in views(ideal, levi, effort):
        effort.spent += work_of_order(part)
        if moves := _escapes(part, group, window.restricted_order(order)):
            return Failure([window.lift_move(move, levi) for move in moves], window)
    return None


def failure(ideal: Presentation, levi: Group, order: Order, smallest: bool = False) -> Failure:
    """Return a few moves out of a stable ideal's initial ideal. With ``smallest``, try every window first."""

    def find() -> Failure:
        found = None
        if smallest or is_heavy(ideal):
            effort = Effort(inf if smallest else work_of_order(ideal))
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


def _attempts(ideal: Presentation, levi: Group) -> Generator[Verdict | None, None, None]:
    """Try orders on the whole ideal. Yield ``None`` for each that fails, until there is a verdict."""
    for usual in _usual_orders(ideal):
        yield None if _escapes(ideal, levi, usual) else usual
    with closing(_Learner(ideal, levi)) as learner:
        for usual in _usual_orders(ideal):
            learner.learn(usual)
        for rounds in count():
            if rounds >= _ROUNDS_WITHOUT_CHOICES:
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
    """Return an order under which a stable ideal is closed, if the first few bases of the whole ideal show one."""
    with closing(_attempts(ideal, levi)) as attempts:
        for verdict in islice(attempts, _SHORT_SEARCH):
            if verdict is not None:
                return None if isinstance(verdict, Refutation) else verdict
    return None


def _search_in(view: View, effort: Effort, progress: Progress) -> Verdict | None:
    """Return the verdict on one window, or ``None`` if its search is long and has had its share of the effort."""
    _, part, levi = view
    verdicts: dict[Group, Verdict | None] = part.remember("verdicts", dict)
    if verdicts.get(levi) is None:
        verdicts[levi] = order_by_theorem(part, levi)
    if verdicts[levi] is not None:
        return verdicts[levi]
    allowed = effort.spent + _SHARE_OF_ONE_WINDOW * effort.left
    with closing(_attempts(part, levi)) as attempts:
        for failed, verdict in enumerate(attempts):
            progress.update()
            effort.spent += work_of_order(part, failed)
            if verdict is not None or (failed >= _SHORT_SEARCH and effort.spent > allowed):
                break
    verdicts[levi] = verdict
    return verdict


def _search_windows(
    ideal: Presentation, levi: Group, work: float, progress: Progress
) -> NotForAnyOrder | None:
    """Return the proof from a window that no order closes, if one is found with this much work."""
    effort = Effort(work)
    for view in views(ideal, levi, effort):
        verdict = _search_in(view, effort, progress)
        if isinstance(verdict, Refutation):
            return verdict.certificate(ideal, levi, view.window)
    return None


def _search_before_a_basis(
    ideal: Presentation, levi: Group, progress: Progress
) -> Order | NotForAnyOrder | None:
    """Try some windows, the usual orders, and more windows. Only an order that no window refutes gets a whole basis."""
    work = work_of_order(ideal)
    if (proof := _search_windows(ideal, levi, work, progress)) is not None:
        return proof
    for order in _usual_orders(ideal):
        if not failures(ideal, levi, order):
            return order
    return _search_windows(ideal, levi, _BASES_BEFORE_LEARNING * work, progress)


def _search_in_turns(
    ideal: Presentation, levi: Group, with_windows: bool, progress: Progress
) -> Order | NotForAnyOrder:
    """Search on the whole ideal. If that is not short, windows get as much work whenever its length has doubled."""
    failed, turn, work = 0, _SHORT_SEARCH, 0.0
    with closing(_attempts(ideal, levi)) as attempts:
        while (verdict := next(attempts)) is None:
            progress.update()
            work += work_of_order(ideal, failed)
            failed += 1
            if with_windows and failed == turn:
                if (proof := _search_windows(ideal, levi, work, progress)) is not None:
                    return proof
                turn *= 2
    return verdict.certificate(ideal, levi) if isinstance(verdict, Refutation) else verdict


def _search(
    ideal: Presentation, levi: Group, smallest: bool, progress: Progress
) -> Order | NotForAnyOrder:
    """Try what is cheap before what is dear."""
    found: Order | NotForAnyOrder | None = None
    if smallest:
        found = _search_windows(ideal, levi, inf, progress)
    elif is_heavy(ideal):
        found = _search_before_a_basis(ideal, levi, progress)
    if found is not None:
        return found
    with_windows = not smallest and ideal.space.size > _VARIABLES_WITHOUT_WINDOWS
    return _search_in_turns(ideal, levi, with_windows, progress)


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
