"""
Which Levi groups act on an ideal.

In characteristic 0, a torus-stable ideal is stable under GL_2 on two adjacent lines exactly when the two derivations
that move one line to the other preserve it. A node ``(side, i)`` names the lines i and i + 1.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import product

from ..crystals.models import model_of
from ..determinantal.boxes import Box
from ..engines.transport import Polynomials
from ..groups.group import Group, Node
from ..presentations.dominant_pairs import Symmetry
from ..presentations.presentation import Presentation
from ..rings.polynomials import Polynomial
from ..support.arrays import Flat
from ..support.caching import cached_per_ideal
from ..support.report import muted, note
from ..support.thresholds import THRESHOLDS


@cached_per_ideal
def _sums_of_generators(ideal: Presentation) -> Polynomials:
    """
    Return sums of generators, each with summands of distinct weights.

    The summands' images under a derivation again have distinct weights. So the image of a sum lies in the ideal exactly
    when the image of each summand does, and one reduction tests them all.
    """
    seen: Counter[Flat] = Counter()
    sums: dict[tuple[int, int], Polynomial] = {}
    for weight, generator in ideal.graded_generators() or ():
        key = seen[weight], len(seen) // THRESHOLDS.weights_per_sum
        sums[key] = sums[key] + generator if key in sums else generator
        seen[weight] += 1
    return Polynomials(sums.values(), ideal.space.ring)


def _by_pairs(ideal: Presentation, nodes: Sequence[Node]) -> dict[Node, bool] | None:
    """Return whether the ideal is stable at each node, by the kernel's truncated basis, or ``None`` if that is slow."""
    stable = ideal.by_pairs(
        "degrevlex", lambda basis, budget: basis.stable_nodes(nodes, budget), ideal.short_budget()
    )
    return None if stable is None else {node: node in stable for node in nodes}


def _by_derivations(ideal: Presentation, nodes: Sequence[Node]) -> dict[Node, bool]:
    """Return whether the ideal is stable at each node, by applying the node's two derivations to the generators."""
    if (found := _by_pairs(ideal, nodes)) is not None:
        note("stability by reducing the generators' derivatives in the kernel")
        return found
    found = ideal.without_basis(
        lambda graded, budget: {node: graded.is_stable_at(node, budget) for node in nodes}
    )
    if found is not None:
        note("stability by linear algebra in weight spaces")
        return found
    note("stability by reducing the generators' derivatives modulo a Gröbner basis")
    space = ideal.space
    sums = _sums_of_generators(ideal)
    roots = [(side, *lines) for side, i in nodes for lines in ((i, i + 1), (i + 1, i))]
    kept = ideal.holds_images(sums, [space.derivation(*root) for root in roots])
    return {node: down and up for node, down, up in zip(nodes, kept[::2], kept[1::2])}


def _has_escaping_point(boxes: Sequence[Box], edged: Box, cut: int) -> bool:
    """
    Return whether a 0-1 matrix shows that swapping the rows ``cut`` and ``cut + 1`` does not preserve the variety.

    The matrices tried meet all rank conditions, and break the condition ``edged`` once the two rows are swapped.
    """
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
    """Return whether an ideal of rank conditions is stable at a node, or ``None`` if its boxes do not tell."""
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
    # A stable Knutson ideal has a closed initial ideal (Theorem 7.3). So if closure fails at the node, the ideal is not
    # stable there. If closure holds, the character is symmetric. Where boxes only end or only start at the node, one
    # of its two root subgroups preserves the ideal, and a symmetric character then forces the other to do so.
    levi = ideal.space.group.with_nodes([node])
    if model_of(ideal.space).escapes(ideal.leading_monomials("degrevlex"), levi):
        return False
    return None if ending and starting else True


def _without_generators(ideal: Presentation, node: Node) -> bool | None:
    """Return whether the ideal is stable at a node, from its boxes, partitions or orbit, or else ``None``."""
    answer = ideal.stable_at(node)
    if answer is not None:
        note(f"stability from {ideal.stability_source}, with no generators")
    elif ideal.boxes is not None:
        with muted():
            answer = _by_boxes(ideal, node)
        if answer is not None:
            note("stability from the rank conditions, with no generators")
    return answer


@cached_per_ideal
def _decided_nodes(ideal: Presentation) -> dict[Node, bool]:
    """Return the table in which :func:`unstable_nodes` records whether the ideal is stable at each node."""
    return {}


def unstable_nodes(ideal: Presentation, nodes: Sequence[Node]) -> list[Node]:
    """Return the nodes at which a torus-stable ideal is not stable."""
    known = _decided_nodes(ideal)
    for node in nodes:
        if node in known:
            continue
        if (answer := _without_generators(ideal.recognised(), node)) is not None:
            known[node] = answer
    if open_nodes := [node for node in nodes if node not in known]:
        known.update(_by_derivations(ideal, open_nodes))
    return [node for node in nodes if not known[node]]


def is_stable(ideal: Presentation, levi: Group) -> bool:
    """Return whether the group acts."""
    return ideal.has_torus_action() and not unstable_nodes(ideal, levi.nodes)


@cached_per_ideal
def largest_levi(ideal: Presentation) -> Group:
    """Return the largest group that acts. If none does, return the torus, which then fails :func:`is_stable`."""
    nodes = ideal.space.group.nodes if ideal.has_torus_action() else []
    unstable = unstable_nodes(ideal, nodes)
    return ideal.space.group.with_nodes([node for node in nodes if node not in unstable])


def symmetry_for(ideal: Presentation, levi: Group) -> Symmetry:
    """Return a group that acts on an ideal, with the test of closure that dominant S-pairs need."""
    return Symmetry(levi, model_of(ideal.space).escapes)


def symmetry_of(ideal: Presentation) -> Symmetry:
    """
    Return a group that acts on a torus-stable ideal, with the test of closure.

    It is the largest such group, unless the kernel cannot decide that quickly. Any subgroup is still of use.
    """
    known, whole = _decided_nodes(ideal), ideal.space.group
    for node in whole.nodes:
        if node not in known and (answer := ideal.stable_at(node)) is not None:
            known[node] = answer
    if open_nodes := [node for node in whole.nodes if node not in known]:
        known.update(_by_pairs(ideal, open_nodes) or {})
    return symmetry_for(ideal, whole.with_nodes([node for node in whole.nodes if known.get(node)]))
