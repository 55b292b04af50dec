"""Conversion of permutations, group elements and their text to one-line notation."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import combinations
from typing import Any

from ..support.arguments import PermutationLike, as_integer, as_list, as_shape, brief
from ..support.arrays import Flat
from .lines import plain_text
from .wrappers import unwrap

Grid = Sequence[Sequence[int]]

_NOISE = re.compile(r"[\s$\"]|\\[,; ]|\\(?=[{}])")


def is_permutation(value: Any) -> bool:
    """Return whether ``value`` is a ``Permutation``, or an element of a permutation group or of a Coxeter group."""
    return hasattr(value, "cycle_string") or (
        hasattr(value, "reduced_word") and hasattr(value, "coxeter_sorting_word")
    )


def one_line(value: PermutationLike, name: str) -> Flat:
    """Return the images of 1, 2, ... under a permutation in any accepted form."""
    if isinstance(value, str):
        value = _from_text(value, name)
    elif is_permutation(value):
        value = _from_element(value, name)
    listed = as_list(value, name, "a permutation in one-line notation, such as [2, 3, 1] or '231'")
    line = tuple(
        as_integer(entry, f"each entry of the permutation {name}", None) for entry in listed
    )
    if not line:
        raise ValueError(f"the permutation {name} is empty; it needs at least one entry")
    missing = sorted(set(range(1, len(line) + 1)) - set(line))
    if missing:
        fix = "; if it counts from 0, add 1 to each entry" if 0 in line else ""
        raise ValueError(
            f"{name} is not a permutation of 1 to {len(line)}: {brief(list(line))} lacks {missing[0]}{fix}"
        )
    as_shape((len(line), len(line)))
    return line


def _from_text(text: str, name: str) -> Any:
    """Return the numbers in a list, or the digits of one number. Other text is returned as it is."""
    cleaned = plain_text(text)
    start, stop = unwrap(cleaned)[:2]
    inner = _NOISE.sub(" ", cleaned[start:stop]).strip()
    if re.fullmatch(r"(?:\([0-9, ]+\) *)+", inner):
        raise ValueError(
            f"{name} is ambiguous, as {brief(text)} may be in one-line notation or in cycles; "
            "use square brackets for one line, or Sage's Permutation for cycles"
        )
    if inner[:1] + inner[-1:] in ("[]", "{}"):
        inner = inner[1:-1].strip()
    if re.fullmatch("[0-9]+", inner):
        return [int(digit) for digit in inner]
    entries = re.split(r" *, *| +", inner)
    return list(map(int, entries)) if all(re.fullmatch("[0-9]{1,9}", k) for k in entries) else text


def _from_element(element: Any, name: str) -> Any:
    """Return the images of 1, 2, ... under a group element. In a Coxeter group of type A, s_i swaps i and i + 1."""
    group = element.parent()
    # Some Weyl groups are permutation groups on their roots, which is not the action that is meant.
    if hasattr(element, "cycle_string") and not hasattr(element, "action_on_root_indices"):
        return list(map(element, sorted(group.domain()))) if hasattr(element, "tuple") else element
    if hasattr(element, "one_line_form"):  # a signed permutation
        return list(element)
    nodes, orders = list(group.index_set()), group.coxeter_matrix()
    is_type_a = nodes == list(range(1, len(nodes) + 1)) and all(
        orders[i, j] == (3 if j == i + 1 else 2) for i, j in combinations(nodes, 2)
    )
    if not is_type_a:
        raise ValueError(
            f"{name} belongs to {brief(group)}, which is not of type A with the nodes 1, 2, ... in a line; "
            "give a permutation"
        )
    line = list(range(1, len(nodes) + 2))
    for i in element.reduced_word():
        line[i - 1], line[i] = line[i], line[i - 1]
    return line


def permutation_grid(line: Flat) -> Grid:
    """Return the matrix with a 1 in row i and column w(i). Sage's ``to_matrix`` is its transpose."""
    return [[int(j == image) for j in range(1, len(line) + 1)] for image in line]
