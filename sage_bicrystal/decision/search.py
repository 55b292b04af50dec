"""Whether a stable ideal is bicrystalline: for one order, and for some order, by learning from each failure."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing

from ..algebra import orders
from ..algebra.orders import Order
from ..algebra.presentation import Presentation
from ..crystals.models import Move, model_of
from ..groups.group import Group
from ..support.arrays import Flat
from ..support.progress import Progress
from .solver import Avoider
from .violations import NotForAnyOrder, Violation, generalise

# Each violation costs normal forms, and more than a few from one basis rarely cut off more orders.
_VIOLATIONS_PER_ROUND = 4


def failures(ideal: Presentation, levi: Group, order: Order) -> list[Move]:
    """Return a few moves out of a stable ideal's initial ideal, or none if it is closed."""
    if not levi.nodes or ideal.has_antidiagonal_basis(order):  # Theorem 7.3
        return []
    return ideal.remember(
        ("failures", levi, order),
        lambda: model_of(ideal.space).escapes(
            ideal.leading_monomials(order), levi, _VIOLATIONS_PER_ROUND
        ),
    )


def _usual_orders(ideal: Presentation) -> Iterator[Order]:
    yield "degrevlex"
    yield orders.antidiagonal(ideal.space)
    yield "lex"


def _search(ideal: Presentation, levi: Group, progress: Progress) -> Order | NotForAnyOrder:
    for order in _usual_orders(ideal):
        if not failures(ideal, levi, order):
            return order
        progress.update()
    with closing(Avoider(ideal.space.size)) as avoider:
        return _learn(ideal, levi, avoider, progress)


def _learn(
    ideal: Presentation, levi: Group, avoider: Avoider, progress: Progress
) -> Order | NotForAnyOrder:
    cones: dict[tuple[Flat, ...], Violation] = {}

    def learn(order: Order) -> None:
        known = len(cones)
        for violation in generalise(ideal, levi, order, failures(ideal, levi, order)):
            cones.setdefault(tuple(violation.inequalities), violation)
        avoider.avoid(list(cones)[known:])

    for order in _usual_orders(ideal):
        learn(order)
    while (weights := avoider.weights()) is not None:
        order = orders.weight_order(weights)
        if not failures(ideal, levi, order):
            return order
        learn(order)
        ideal.forget(order)
        progress.update()
    return NotForAnyOrder(ideal, levi, list(cones.values()))


def search(ideal: Presentation, levi: Group) -> Order | NotForAnyOrder:
    """Return an order under which a stable ideal is bicrystalline, or the proof that there is none."""
    with Progress("Searching for an order", "bases") as progress:
        return ideal.remember(("search", levi), lambda: _search(ideal, levi, progress))
