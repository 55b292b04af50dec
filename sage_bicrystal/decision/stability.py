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
from ..algebra.products import derive
from ..algebra.spaces import Space
from ..crystals.closure import escapes
from ..groups.levi import LeviDatum
from ..support.arrays import Flat

Node = tuple[str, int]


def line_of(space: Space, side: str, index: int) -> Sequence[Polynomial]:
    """Return the variables of a row or column, counted from 1."""
    variables, n = space.ring.gens(), space.shape[1]
    return variables[(index - 1) * n : index * n] if side == "row" else variables[index - 1 :: n]


def has_torus_action(ideal: Presentation) -> bool:
    """Return whether the ideal is homogeneous in each row and each column."""
    return ideal.boxes is not None or ideal.graded_generators() is not None


def _layers(ideal: Presentation) -> list[Polynomial]:
    """Add up generators of distinct multidegrees. A derivation keeps them apart, so one test serves a whole sum."""
    seen: Counter[Flat] = Counter()
    layers: dict[tuple[int, int], Polynomial] = {}
    for degree, generator in ideal.graded_generators() or ():
        key = seen[degree], len(seen) // 128  # longer sums are slow to build and to reduce
        layers[key] = layers[key] + generator if key in layers else generator
        seen[degree] += 1
    return list(layers.values())


def _by_derivations(ideal: Presentation, nodes: Sequence[Node]) -> dict[Node, bool]:
    layers = ideal.remember("layers", lambda: _layers(ideal))
    images = []
    for side, i in nodes:
        first, second = line_of(ideal.space, side, i), line_of(ideal.space, side, i + 1)
        for layer in layers:
            images += [
                ((side, i), derive(layer, first, second)),
                ((side, i), derive(layer, second, first)),
            ]
    images = [(node, image) for node, image in images if image]
    forms = ideal.normal_forms([image for _, image in images])
    failed = {node for (node, _), form in zip(images, forms) if form}
    return {node: node not in failed for node in nodes}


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
    if escapes(ideal.leading_monomials("degrevlex"), levi_with(ideal, [node])):
        return False
    return None if ending and starting else True


def levi_with(ideal: Presentation, nodes: Sequence[Node]) -> LeviDatum:
    """Return the Levi datum that has exactly these nodes."""
    sides = zip(("row", "col"), ideal.shape)
    return LeviDatum(
        *([i for i in range(size + 1) if (side, i) not in nodes] for side, size in sides)
    )


def unstable_nodes(ideal: Presentation, nodes: Sequence[Node]) -> list[Node]:
    """Return the nodes at which a torus-stable ideal is not stable."""
    known: dict[Node, bool] = ideal.remember("stable nodes", dict)
    if ideal.boxes is not None:
        answers = [(node, _by_boxes(ideal, node)) for node in nodes if node not in known]
        known.update({node: answer for node, answer in answers if answer is not None})
    if open_nodes := [node for node in nodes if node not in known]:
        known.update(_by_derivations(ideal, open_nodes))
    return [node for node in nodes if not known[node]]


def is_stable(ideal: Presentation, levi: LeviDatum) -> bool:
    """Return whether the group acts."""
    return has_torus_action(ideal) and not unstable_nodes(ideal, levi._nodes)


def largest_levi(ideal: Presentation) -> LeviDatum:
    """Return the largest group that acts. If none does, return the torus, which then fails :func:`is_stable`."""

    def find() -> LeviDatum:
        nodes = LeviDatum.full(*ideal.shape)._nodes if has_torus_action(ideal) else []
        unstable = unstable_nodes(ideal, nodes)
        return levi_with(ideal, [node for node in nodes if node not in unstable])

    return ideal.remember("largest levi", find)
