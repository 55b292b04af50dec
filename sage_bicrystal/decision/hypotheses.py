"""The hypotheses of the multiplicity rules. Each function returns what a rule needs, or says why it does not apply."""

from __future__ import annotations

from typing import Any

from ..algebra.orders import Order
from ..algebra.presentation import Presentation
from ..groups.levi import LeviDatum, as_levi
from ..reading.orders import read_order
from .certificates import NotForThisOrder, instability
from .search import failures, search
from .stability import has_torus_action, is_stable, largest_levi
from .violations import NotForAnyOrder


def levi_for(ideal: Presentation, levi: Any) -> LeviDatum:
    """Convert the argument ``levi`` of a method of an ideal."""
    return largest_levi(ideal) if levi is None else as_levi(levi, ideal.shape)


def acting_levi(ideal: Presentation, levi: Any) -> LeviDatum:
    """Convert the argument ``levi``, and require that the group act."""
    levi = levi_for(ideal, levi)
    if is_stable(ideal, levi):
        return levi
    if has_torus_action(ideal):
        fix = f"the largest Levi group that acts is {largest_levi(ideal)}, which levi=None selects"
    else:
        fix = "no Levi group acts unless the ideal is homogeneous in each row and each column"
    raise ValueError(
        f"the ideal is not stable, so it is no representation ({instability(ideal, levi)!r}); {fix}"
    )


def closed_order(ideal: Presentation, levi: LeviDatum, order: Any, what: str, fix: str) -> Order:
    """Convert the argument ``order``, or search for one, and require that a stable ideal be bicrystalline under it."""
    if order is None:
        found = search(ideal, levi)
        if isinstance(found, NotForAnyOrder):
            raise ValueError(
                f"{what} needs a bicrystalline order, and for {levi} the ideal is not bicrystalline under any "
                f"(under degrevlex, {found.violations()[0]._sentence('the initial ideal')}); {fix}"
            )
        return found
    given = read_order(order, ideal)
    if moves := failures(ideal, levi, given):
        witness = NotForThisOrder(ideal, levi._cuts, given, moves[0])
        raise ValueError(
            f"{what} needs a bicrystalline order, and the ideal is not bicrystalline under {witness._order_name()}: "
            f"{witness._sentence('the initial ideal')}; pass order=None to search for an order, or {fix}"
        )
    return given
