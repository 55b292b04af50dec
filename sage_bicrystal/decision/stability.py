"""
Which Levi groups act on an ideal.

In characteristic 0, a torus-stable ideal is stable under GL_2 on two adjacent lines exactly when the two derivations
that move one line to the other preserve it. A node ``(side, i)`` names the lines i and i + 1.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import product

from ..algebra.boxes import Box
from ..algebra.polynomials import Polynomial
from ..algebra.presentation import Presentation
from ..algebra.transport import Polynomials
from ..crystals.models import model_of
from ..groups.group import Group, Node
from ..support.arrays import Flat

# Longer sums are slow to build and to reduce, and shorter ones make more calls to Singular.
_WEIGHTS_PER_SUM = 128


def _layers(ideal: Presentation) -> list[Polynomial]:
    """Add up generators of distinct weights. A derivation keeps them apart, so one test serves a whole sum."""
    seen: Counter[Flat] = Counter()
    layers: dict[tuple[int, int], Polynomial] = {}
    for weight, generator in ideal.graded_generators() or ():
        key = seen[weight], len(seen) // _WEIGHTS_PER_SUM
        layers[key] = layers[key] + generator if key in layers else generator
        seen[weight] += 1
    return list(layers.values())


def _by_derivations(ideal: Presentation, nodes: Sequence[Node]) -> dict[Node, bool]:
    """Decide each node by applying its two derivations to the generators."""
    found = ideal.without_basis(
        lambda graded, budget: {node: graded.is_stable_at(node, budget) for node in nodes}
    )
    if found is not None:
        return found
    space = ideal.space
    layers = ideal.remember("layers", lambda: Polynomials(_layers(ideal), space.ring))
    roots = [(side, *lines) for side, i in nodes for lines in ((i, i + 1), (i + 1, i))]
    kept = ideal.holds_images(layers, [space.derivation(*root) for root in roots])
    return {node: down and up for node, down, up in zip(nodes, kept[::2], kept[1::2])}


def _has_escaping_point(boxes: Sequence[Box], edged: Box, cut: int) -> bool:
    """Look for a 0-1 matrix that breaks the rank condition ``edged``, and meets all once the cut's rows are swapped."""
    d = edged.size
    rows = edged.rows[-d:] if edged.bottom == cut - 1 else edged.rows[:d]
    swapped = [{cut - 1: cut, cut: cut - 1}.get(i, i) for i in rows]
    for columns, step in product((edged.columns[-d:], edged.columns[:d]), (-1, 1)):
        ones = list(zip(swapped, columns[::step]))
        if all(
            sum(i in box.rows and j in box.columns for i, j in ones) < box.size for box in boxes
        ):
            return True
    return False


def _by_boxes(ideal: Presentation, node: Node) -> bool | None:
    """Decide from the boxes alone, or return ``None``."""
    side, cut = node
    boxes = [box if side == "row" else box.transpose() for box in ideal.boxes or () if box.size]
    ending, starting = (
        [box for box in boxes if box.bottom == cut - 1],
        [box for box in boxes if box.top == cut],
    )
    if not ending and not starting:
        return True
    if any(_has_escaping_point(boxes, box, cut) for box in ending + starting):
        return False
    if not ideal.is_knutson:
        return None
    # By Theorem 7.3, a stable ideal has a closed initial ideal. Conversely, closure makes the character symmetric, and
    # a subspace with a symmetric character that one root subgroup preserves is preserved by the other.
    levi = ideal.space.group.with_nodes([node])
    if model_of(ideal.space).escapes(ideal.leading_monomials("degrevlex"), levi):
        return False
    return None if ending and starting else True


def _without_generators(ideal: Presentation, node: Node) -> bool | None:
    """Decide from what is known of the ideal beside its generators, or return ``None``."""
    answer = ideal.stable_at(node)
    if answer is None and ideal.boxes is not None:
        return _by_boxes(ideal, node)
    return answer


def unstable_nodes(ideal: Presentation, nodes: Sequence[Node]) -> list[Node]:
    """Return the nodes at which a torus-stable ideal is not stable."""
    known: dict[Node, bool] = ideal.remember("stable nodes", dict)
    for node in nodes:
        if (
            node not in known
            and (answer := _without_generators(ideal.recognised(), node)) is not None
        ):
            known[node] = answer
    if open_nodes := [node for node in nodes if node not in known]:
        known.update(_by_derivations(ideal, open_nodes))
    return [node for node in nodes if not known[node]]


def is_stable(ideal: Presentation, levi: Group) -> bool:
    """Return whether the group acts."""
    return ideal.has_torus_action() and not unstable_nodes(ideal, levi.nodes)


def largest_levi(ideal: Presentation) -> Group:
    """Return the largest group that acts. If none does, return the torus, which then fails :func:`is_stable`."""

    def find() -> Group:
        nodes = ideal.space.group.nodes if ideal.has_torus_action() else []
        unstable = unstable_nodes(ideal, nodes)
        return ideal.space.group.with_nodes([node for node in nodes if node not in unstable])

    return ideal.remember("largest levi", find)
