"""The hypotheses of the multiplicity rules. Each function returns what a rule needs, or says why it does not apply."""

from __future__ import annotations

import warnings

from ..algebra import orders
from ..algebra.orders import Order, OrderLike
from ..algebra.presentation import Presentation
from ..crystals.closure import move_sentence
from ..crystals.models import model_of
from ..groups.group import Group, LeviLike
from ..reading.diagnosis import explain_no_torus
from ..reading.orders import read_order
from .certificates import instability
from .search import failures, search
from .stability import is_stable, largest_levi
from .violations import NotForAnyOrder


def levi_for(ideal: Presentation, levi: LeviLike) -> Group:
    """Convert the argument ``levi`` of a method of an ideal."""
    return largest_levi(ideal) if levi is None else ideal.space.group.read(levi)


def _no_torus(ideal: Presentation) -> str:
    """Say what a torus action needs."""
    need = "in each row and each column" if ideal.space.kind == "generic" else "for the weights"
    return f"no Levi group acts unless the ideal is homogeneous {need}"


def warn_if_no_torus(ideal: Presentation) -> None:
    """Tell the user of a "no" that comes from the torus, since its usual cause is a misplaced variable."""
    if not ideal.has_torus_action():
        warnings.warn(f"{_no_torus(ideal)}; {explain_no_torus(ideal)}", stacklevel=4)


def acting_levi(ideal: Presentation, levi: LeviLike) -> Group:
    """Convert the argument ``levi``, and require that the group act."""
    levi = levi_for(ideal, levi)
    if is_stable(ideal, levi):
        return levi
    if ideal.has_torus_action():
        fix = f"the largest Levi group that acts is {largest_levi(ideal)}, which levi=None selects"
    else:
        warn_if_no_torus(ideal)
        fix = _no_torus(ideal)
    raise ValueError(
        f"the ideal is not stable, so it is no representation ({instability(ideal, levi)!r}); {fix}"
    )


def closed_order(ideal: Presentation, levi: Group, order: OrderLike, what: str, fix: str) -> Order:
    """Convert the argument ``order``, or search for one, and require that a stable ideal be bicrystalline under it."""
    model = model_of(ideal.space)
    needs = f"{what} needs a {model.adjective} order"
    if order is None:
        found = search(ideal, levi)
        if isinstance(found, NotForAnyOrder):
            example = move_sentence(model, found.violations()[0].move, "the initial ideal")
            raise ValueError(
                f"{needs}, and for {levi} the ideal is not {model.adjective} under any "
                f"(under degrevlex, {example}); {fix}"
            )
        return found
    given = read_order(order, ideal)
    if moves := failures(ideal, levi, given):
        name = orders.describe(given, ideal.space)
        example = move_sentence(model, moves[0], "the initial ideal")
        raise ValueError(
            f"{needs}, and the ideal is not {model.adjective} under {name}: {example}; "
            f"pass order=None to search for an order, or {fix}"
        )
    return given
