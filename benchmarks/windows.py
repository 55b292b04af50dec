"""Decisions that windows, choices and early repeats make without a whole Gröbner basis, and how they grow."""

from __future__ import annotations

from itertools import combinations
from math import factorial
from typing import NamedTuple

from timing import agree, in_units, measured, seconds, unit_time

_DECIDE = """
start = time.perf_counter()
answer, proof = {ideal}.is_bicrystalline(certificate=True, algorithm="search")
decided = time.perf_counter() - start
is_proved = proof.verify() and not answer
"""

_SURVEY = """
family = {{w: partial(matrix_ideals.schubert, w) for w in Permutations({size})}}
result = survey(family, "is_multiplicity_free", workers=2)
"""


class Row(NamedTuple):
    """The code of an ``ideal``, and a ``setup`` that is not timed. A ``target`` is in U."""

    name: str
    ideal: str
    target: float = 0
    setup: str = ""
    counts_verification: bool = False  # whether the target is for deciding and verifying together


def _gap(size: int, target: float = 0) -> Row:
    """Return the row for pasted minors that skip the fourth column."""
    setup = f"pasted = generic_matrix({size}, {size}).delete_columns([3]).minors(3)"
    name = f"pasted 3-minors in {size} by {size} without column 4"
    return Row(name, f"MatrixIdeal(pasted, ({size}, {size}))", target, setup)


def _isotypic(size: int, target: float = 0) -> Row:
    """Return the row for the ideal of the shape (2, 1)."""
    call = f"isotypic({size}, {size}, [2, 1])"
    return Row(f"{call}, with verify", f"matrix_ideals.{call}", target, counts_verification=True)


def _richardson(size: int, target: float = 0) -> Row:
    """Return the row for 2143... and its mirror image."""
    u = [k + 1 if k % 2 else k - 1 for k in range(1, size + 1)]
    name = f"richardson of 2143... and its reverse, {size} by {size}"
    return Row(name, f"matrix_ideals.richardson({u}, {u[::-1]})", target)


def _wheel(spokes: int, target: float = 0) -> Row:
    """Return the row for the matroid of a wheel."""
    rim = [tuple(sorted((k, k % spokes + 1))) for k in range(1, spokes + 1)]
    edges = sorted([(0, k) for k in range(1, spokes + 1)] + rim)
    return Row(f"the wheel with {spokes} spokes", f"matrix_ideals.graphic_matroid({edges})", target)


def _complete(size: int, target: float = 0) -> Row:
    """Return the row for the matroid of a complete graph."""
    edges = list(combinations(range(size), 2))
    return Row(f"K_{size}", f"matrix_ideals.graphic_matroid({edges})", target)


def _uniform(size: int, target: float = 0) -> Row:
    """Return the row for points on a conic."""
    vectors = [[j**i for j in range(size)] for i in range(3)]
    return Row(f"U(3,{size})", f"matrix_ideals.matroid({vectors})", target)


ROWS = [
    *(_gap(6), _gap(7), _gap(8, 1), _gap(10)),
    *(_isotypic(4), _isotypic(6), _isotypic(10, 0.5), _isotypic(20)),
    *(_richardson(4), _richardson(6, 0.2), _richardson(8), _richardson(12)),
    *(_wheel(4, 2), _wheel(6), _wheel(8)),
    *(_complete(5, 2), _complete(6), _complete(7)),
    *(_uniform(5, 1), _uniform(6, 2), _uniform(8), _uniform(10)),
]


def _decide(row: Row) -> None:
    """Print the time of one decision, of its verification, and the memory of both."""
    report = "(int(is_proved), decided, *map(len, proof.window()))"
    both, megabytes, reported = measured(_DECIDE.format(ideal=row.ideal), row.setup, report)
    is_proved, decided, rows, columns = reported
    agree(row.name, is_proved, 1)
    print(
        f"{row.name:48} window {rows:.0f} by {columns:.0f}, verified in {seconds(both - decided):>7}, "
        f"{megabytes:3.0f} MB {in_units(both if row.counts_verification else decided, row.target)}",
        flush=True,
    )


def _survey(size: int, target: float = 0) -> None:
    """Print the time of a survey of all Schubert ideals of one size. Its memory counts one of the two workers."""
    setup = "from functools import partial\nfrom sage.combinat.permutation import Permutations"
    report = "(len(result), sum(result.values()))"
    took, megabytes, (answered, free) = measured(_SURVEY.format(size=size), setup, report)
    name = f"is_multiplicity_free on S_{size}, two workers"
    agree(name, answered, factorial(size))
    found = f"{free:.0f} of {answered:.0f} are free,"
    print(f"{name:48} {found:35} {megabytes:3.0f} MB {in_units(took, target)}", flush=True)


def run() -> None:
    """Print the rows."""
    print(f"U = {seconds(unit_time())}")
    for row in ROWS:
        _decide(row)
    for size, target in (6, 0), (7, 0), (8, 20):
        _survey(size, target)
