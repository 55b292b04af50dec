"""Gfan's walk over all initial ideals, and the decision procedure of Theorem 3.1 that tests each of them."""

from __future__ import annotations

from collections.abc import Generator, Sequence
from contextlib import closing
from functools import partial
from operator import sub

from ..crystals.models import model_of
from ..crystals.monomial_ideal import MatrixMonomialIdeal, monomial_ideal
from ..engines import gfan
from ..groups.group import Group
from ..kernel.monomials import MonomialSet
from ..presentations.presentation import Presentation
from ..spaces import orders
from ..spaces.orders import Order
from ..support.progress import Progress
from ..support.report import muted, note
from .search import failures, search
from .violations import NotForAnyOrder
from .weights import weights_outside


def _order_of(basis: Sequence[gfan.Marked], size: int, homogeneous: bool) -> Order:
    """Return an order by positive weights under which the term that Gfan marked leads each polynomial of a basis."""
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
    """
    Return an order with a closed initial ideal, or the proof that there is none, by testing each initial ideal.

    Gfan is not trusted alone: Singular confirms a "yes", and the search supplies the certificate of a "no".
    """
    note("Gfan's walk over the initial ideals, as algorithm='gfan' asks")
    model = model_of(ideal.space)
    with closing(walk(ideal)) as initial_ideals:
        closed = next((J for J in initial_ideals if not model.escapes(J.monomials, levi)), None)
    order = None if closed is None else closed.known_order
    note("the search certifies the answer" if order is None else "the order found is tested again")
    with muted():
        if order is not None and not failures(ideal, levi, order):
            return order
        if order is None and isinstance(proof := search(ideal, levi), NotForAnyOrder):
            return proof
    raise RuntimeError(
        "Gfan's fan disagrees with Singular's Gröbner bases, so its output cannot be trusted"
    )
