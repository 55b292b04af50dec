"""A "yes" for pasted generators by dominant S-pairs. Each time includes reading, stability and the decision."""

from __future__ import annotations

import time
from collections.abc import Callable
from itertools import combinations
from typing import Any, NamedTuple

from tables import print_table
from timing import agree, in_units, measured, seconds, unit_time

from sage_bicrystal import (
    MatrixIdeal,
    SkewMatrixIdeal,
    SymmetricMatrixIdeal,
    generic_matrix,
    generic_skew_matrix,
    generic_symmetric_matrix,
    matrix_ideals,
)


def _symmetric_minors(n: int) -> list[Any]:
    """Return the 3-minors of a symmetric matrix, and the 2-minors of its first three rows and columns."""
    Z = generic_symmetric_matrix(n)
    return Z.minors(3) + Z[:3, :3].minors(2)


def _pfaffians(n: int) -> list[Any]:
    """Return the 4-Pfaffians, and the entries of the first four rows and columns."""
    Z = generic_skew_matrix(n)
    quadruples = combinations(range(n), 4)
    pfaffians = [
        Z[a, b] * Z[c, d] - Z[a, c] * Z[b, d] + Z[a, d] * Z[b, c] for a, b, c, d in quadruples
    ]
    return pfaffians + Z[:4, :4].list()


def _permanents(n: int) -> list[Any]:
    """Return the generators of I_(2), and the entries of the top right 3 by 3 corner."""
    return matrix_ideals.isotypic(n, n, [2]).gens() + generic_matrix(n, n)[:3, -3:].list()


class Row(NamedTuple):
    """The ``generators`` for each of some ``sizes``, which is not timed. The ``target`` in U is for the middle size."""

    name: str
    generators: Callable[[int], list[Any]]
    kind: Any
    sizes: tuple[int, int, int]
    target: float


ROWS = [
    Row(
        "symmetric 3-minors, corner 2-minors",
        _symmetric_minors,
        SymmetricMatrixIdeal,
        (7, 9, 10),
        2,
    ),
    Row("4-Pfaffians, corner entries", _pfaffians, SkewMatrixIdeal, (12, 16, 20), 1),
    Row("I_(2), corner entries", _permanents, MatrixIdeal, (7, 10, 13), 1),
]


def decide(row: Row, generators: list[Any], verifies: bool) -> tuple[float, float, int]:
    """Return the seconds of the decision and of its verification, and the length of the initial ideal."""
    start = time.perf_counter()
    I = row.kind(generators)
    method = I.is_bicrystalline if row.kind is MatrixIdeal else I.is_crystalline
    answer, proof = method(certificate=True)
    decided = time.perf_counter()
    agree(row.name, answer and (not verifies or proof.verify()), True)
    return decided - start, time.perf_counter() - decided, len(proof.initial_ideal().gens())


def run() -> None:
    """Print the table. Each size runs in a new process, and the memory of the middle one includes ``verify()``."""
    lines = []
    for index, row in enumerate(ROWS):
        for size in row.sizes:
            is_aimed = size == row.sizes[1]
            setup = f"from dominant_pairs import *; given = ROWS[{index}].generators({size})"
            code = f"found = decide(ROWS[{index}], given, {is_aimed})"
            _, megabytes, (took, verified, length) = measured(code, setup, "found")
            figures = in_units(took, row.target if is_aimed else 0)
            checked = seconds(verified) if is_aimed else ""
            lines.append(
                [row.name, str(size), f"{length:,.0f}", figures, checked, f"{megabytes:.0f} MB"]
            )
    time_heading = f"time; U is {seconds(unit_time())}"
    print_table(["pasted", "n", "basis", time_heading, "verify", "memory"], lines)
