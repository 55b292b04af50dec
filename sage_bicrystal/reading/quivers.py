"""Reading the argument ``factors`` of a space of quiver representations."""

from __future__ import annotations

from typing import Any

from ..spaces.quiver import Factor, Factors, QuiverRepresentations
from ..support.arguments import as_choice, as_integer, as_list, brief

FactorsLike = Any  # for each vertex a list of pairs (arrow, 'in') and (arrow, 'out'), or None

_PAIR = "a pair (arrow, 'in') or (arrow, 'out')"


def _read_factor(value: Any, vertex: int, space: QuiverRepresentations) -> Factor:
    """Check that ``value`` names an end of an arrow at a vertex."""
    name = f"each factor of vertex {vertex}"
    pair = as_list(value, name, _PAIR)
    if len(pair) != 2:
        raise ValueError(f"{name} must be {_PAIR}, got {brief(value)}")
    arrow = as_integer(pair[0], "the arrow of a factor, which counts from 1,", 1)
    end = as_choice(pair[1], "the end of a factor", ("in", "out"))
    if arrow > len(space.ends):
        raise ValueError(f"factors names arrow {arrow}, but the last arrow is {len(space.ends)}")
    if (arrow, end) not in space.factors[vertex - 1]:
        source, target = space.ends[arrow - 1]
        raise ValueError(
            f"factors lists {(arrow, end)} at vertex {vertex}, but arrow {arrow} goes out of "
            f"vertex {source} and into vertex {target}"
        )
    return arrow, end


def read_factors(value: FactorsLike, space: QuiverRepresentations) -> Factors:
    """Check that ``value`` lists, for each vertex, every end of an arrow at that vertex exactly once."""
    vertices = as_list(value, "factors", "a list with a list of factors for each vertex")
    if len(vertices) != len(space.dimensions):
        raise ValueError(
            f"factors must have a list for each of the {len(space.dimensions)} vertices, "
            f"got {brief(value)}"
        )
    found = []
    for vertex, (given, needed) in enumerate(zip(vertices, space.factors), 1):
        items = as_list(given, f"the factors of vertex {vertex}", "a list of pairs")
        own = tuple(_read_factor(item, vertex, space) for item in items)
        for factor in needed:
            if own.count(factor) != 1:
                fault = "repeat" if factor in own else "leave out"
                raise ValueError(
                    f"the factors of vertex {vertex} {fault} {factor}; "
                    f"list each of {list(needed)} once, in any order"
                )
        found.append(own)
    return tuple(found)
