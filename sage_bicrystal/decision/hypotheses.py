"""Checks that an ideal is stable, or crystalline, for the methods that require it. A failure raises an error."""

from __future__ import annotations

from ..crystals.closure import move_sentence
from ..crystals.models import model_of
from ..groups.group import Group, LeviLike
from ..presentations.presentation import Presentation
from ..reading.diagnosis import explain_no_torus
from ..reading.notices import tell
from ..reading.orders import read_order
from ..spaces import orders
from ..spaces.orders import Order, OrderLike
from .certificates import instability
from .classification import NotForAnyOrderByTheorem, decide, refutation_of_order
from .search import failures
from .stability import is_stable, largest_levi
from .violations import NotForAnyOrder


def levi_for(ideal: Presentation, levi: LeviLike) -> Group:
    """Return the group that the argument ``levi`` names. ``None`` names the largest Levi group that acts."""
    return largest_levi(ideal) if levi is None else ideal.space.group.read(levi)


def _no_torus(ideal: Presentation) -> str:
    """Return the sentence that says why no Levi group acts on an ideal that is not multigraded."""
    need = "in each row and each column" if ideal.space.kind == "generic" else "for the weights"
    return f"no Levi group acts unless the ideal is homogeneous {need}"


def warn_if_no_torus(ideal: Presentation) -> None:
    """Warn if not even the torus acts. The usual cause is a variable at the wrong position of the matrix."""
    if not ideal.has_torus_action():
        tell(f"{_no_torus(ideal)}; {explain_no_torus(ideal)}")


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
    """
    Return a term order under which a stable ideal is crystalline: the user's ``order``, or else one that is found.

    If there is none, raise an error that says that ``what`` needs one, and that suggests ``fix``.
    """
    model = model_of(ideal.space)
    needs = f"{what} needs a {model.adjective} order"
    if order is None:
        found = decide(ideal, levi)
        if not isinstance(found, NotForAnyOrder):
            return found
        if isinstance(found, NotForAnyOrderByTheorem):
            cause = found.reason()
        else:
            move = found.violations()[0].move
            cause = f"under degrevlex, {move_sentence(model, move, 'the initial ideal')}"
        raise ValueError(
            f"{needs}, and for {levi} the ideal is not {model.adjective} under any "
            f"({cause}){model.caveat('; {}')}; {fix}"
        )
    given = read_order(order, ideal)
    if proof := refutation_of_order(ideal, levi, given, prefer_violation=True):
        cause = proof.reason()
    elif moves := failures(ideal, levi, given):
        cause = move_sentence(model, moves[0], "the initial ideal")
    else:
        return given
    raise ValueError(
        f"{needs}, and the ideal is not {model.adjective} under {orders.describe(given, ideal.space)}: "
        f"{cause}; pass order=None to search for an order, or {fix}"
    )
