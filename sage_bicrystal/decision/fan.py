"""The walk over all initial ideals, and the decision of Theorem 3.1 that it gives."""

from __future__ import annotations

from collections.abc import Generator, Sequence
from contextlib import closing
from functools import partial
from operator import sub

from ..algebra import gfan, orders
from ..algebra.orders import Order
from ..algebra.presentation import Presentation
from ..crystals.models import model_of
from ..crystals.monomial_ideal import MatrixMonomialIdeal, monomial_ideal
from ..groups.group import Group
from ..kernel.monomials import MonomialSet
from ..support.progress import Progress
from .search import failures, search
from .violations import NotForAnyOrder
from .weights import weights_outside


def _order_of(basis: Sequence[gfan.Marked], size: int, homogeneous: bool) -> Order:
    """Return an order by positive weights under which each marked term leads."""
    behind = {tuple(map(sub, other, terms[0])) for terms in basis for other in terms[1:]}
    negative = [tuple(-(k == cell) for k in range(size)) for cell in range(size)]
    weights = weights_outside([[D] for D in sorted(behind) + negative], size)
    if weights is None:
        raise RuntimeError("Gfan's output is garbled: no order picks the terms that it marked")
    return orders.weight_order(weights, homogeneous)


def walk(ideal: Presentation) -> Generator[MatrixMonomialIdeal, None, None]:
    """Yield each initial ideal once, in Gfan's order."""
    space, basis = ideal.space, ideal.basis("degrevlex")
    if all(f.is_monomial() for f in basis):
        yield monomial_ideal(space, ideal.leading_monomials("degrevlex"), "degrevlex")
        return
    with (
        closing(gfan.marked_bases(basis, space.size)) as bases,
        Progress("Walking the fan", "cones") as progress,
    ):
        for marked in bases:
            order = partial(_order_of, marked, space.size, ideal.is_homogeneous())
            progress.update()
            yield monomial_ideal(
                space, MonomialSet(space.size, [terms[0] for terms in marked]), order
            )


def decide_by_walk(ideal: Presentation, levi: Group) -> Order | NotForAnyOrder:
    """Walk until an initial ideal is closed. Singular confirms a "yes", and the search certifies a "no"."""
    model = model_of(ideal.space)
    with closing(walk(ideal)) as initial_ideals:
        closed = next((J for J in initial_ideals if not model.escapes(J.monomials, levi)), None)
    order = None if closed is None else closed.known_order
    if order is not None and not failures(ideal, levi, order):
        return order
    if order is None and isinstance(proof := search(ideal, levi), NotForAnyOrder):
        return proof
    raise RuntimeError(
        "Gfan's fan disagrees with Singular's Gröbner bases, so its output cannot be trusted"
    )
