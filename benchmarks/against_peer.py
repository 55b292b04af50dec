"""Whole calls from the same generators, against the authors' package grobnercrystals, used as a black box."""

from __future__ import annotations

import json
import shutil
import statistics
import warnings
from collections.abc import Callable
from typing import Any

from timing import agree, example_7_17, median, minors, once, seconds

from sage_bicrystal import MatrixIdeal, generic_matrix, matrix_ideals


def load_peer() -> Any:
    """Return the peer, ready to run, or say why its column is skipped."""
    try:
        import grobnercrystals
    except ImportError as error:
        print(f"Skipping the peer's times and the ratios to them: {error}")
        return None
    if not shutil.which("M2"):
        print("Skipping the peer's times and the ratios to them: Macaulay2 is not installed")
        return None
    warnings.filterwarnings("ignore", module="grobnercrystals")
    ring = grobnercrystals.PolRing(2, 2)
    grobnercrystals.BIdeal([ring.Z.det()], ring).gb()  # starts Macaulay2, which should not be timed
    return grobnercrystals


def compare(
    peer: Any,
    name: str,
    I: MatrixIdeal,
    ours: Callable[..., Any],
    theirs: Callable[..., Any],
    same: Any = None,
) -> float | None:
    """Print one row, and return the ratio. ``same`` puts the two answers in one form."""
    generators, shape, levi = I.gens(), I.shape(), I.levi_datum()
    cuts = [list(map(int, side)) for side in levi]
    our_time, answer = median(lambda: ours(MatrixIdeal(generators, shape), cuts))
    if peer is None:
        print(f"{name:58} {seconds(our_time):>9}")
        return None
    ring = peer.PolRing(*map(int, shape))
    moved = [ring.R(f) for f in generators]
    their_time, other = once(lambda: theirs(peer.BIdeal(moved, ring), cuts))
    agree(name, *(same(answer, other) if same else (answer, other)))
    print(
        f"{name:58} {seconds(our_time):>9}   peer {seconds(their_time):>8}   {their_time / our_time:8,.0f} times"
    )
    return their_time / our_time


def _as_sets(*answers: Any) -> list[Any]:
    return [
        {tuple(int(x) for row in getattr(M, "A", M) for x in row) for M in matrices}
        for matrices in answers
    ]


def _as_dictionaries(ours: Any, theirs: Any) -> list[Any]:
    def key(sides: Any) -> Any:
        return tuple(
            tuple(tuple(int(part) for part in parts if part) for parts in side) for side in sides
        )

    return [
        {key(sides): count for sides, count in ours.monomial_coefficients().items()},
        {key(json.loads(sides)): count for sides, count in theirs.items() if count},
    ]


def _small_ideals() -> dict[str, list[Any]]:
    """Return generators of ideals in 4 by 4. Degrevlex is bicrystalline for the first four, and not for the others."""
    Z = generic_matrix(4, 4)
    return {
        "3-minors, 2-minors of 3 columns": Z.minors(3) + Z[:, :3].minors(2),
        "z11, 3-minors of 3 rows": [Z[0, 0], *Z[:3, :].minors(3)],
        "2-minors of 2 rows and 2 columns": Z[:2, :].minors(2) + Z[:, 2:].minors(2),
        "3-minors, a 2 by 2 corner": Z.minors(3) + Z[2:, 2:].list(),
        "2-minors without column 3": Z[:, [0, 1, 3]].minors(2),
        "a column times 2 rows' 2-minors": [
            z * f for z in Z[:, 3].list() for f in Z[:2, :].minors(2)
        ],
    }


def _print_mean(name: str, ratios: list[float | None]) -> None:
    """Print the geometric mean of some ratios, unless the peer is missing."""
    if measured := list(filter(None, ratios)):
        print(
            f"{'geometric mean of the ' + name:86} {statistics.geometric_mean(measured):8,.0f} times"
        )


def run() -> None:
    """Print the rows."""
    peer = load_peer()

    def decide(name: str, I: MatrixIdeal) -> float | None:
        return compare(
            peer,
            f"decide for degrevlex: {name}",
            I,
            lambda J, cuts: J.is_bicrystalline(cuts, "degrevlex"),
            lambda J, cuts: J.bicrystalline(*cuts, use_to="GRevLex"),
        )

    square = matrix_ideals.determinantal_power(3, 3, 2, 2)
    decide("3-minors in 5 by 5", minors(5, 3))
    ratios = [
        decide("2-minors in 4 by 4", minors(4, 2)),
        decide("square of the 2-minors in 3 by 3", square),
        decide(
            "Example 5.6", matrix_ideals.graphic_matroid([(1, 3), (1, 2), (2, 3), (3, 4), (2, 4)])
        ),
        decide("Example 7.17", example_7_17()),
    ]
    _print_mean("last four", ratios)
    small = _small_ideals().items()
    ratios = [decide(name, MatrixIdeal(generators, (4, 4))) for name, generators in small]
    _print_mean("last six, in 4 by 4, with the target 300", ratios)
    compare(
        peer,
        "minimal test set of that square for f_1^row",
        square,
        lambda J, _: J.test_set(("f", "row", 1), "degrevlex"),
        lambda J, _: J.min_test_set(["f", 1, "r"]),
        _as_sets,
    )
    compare(
        peer,
        "decide for some order: Example 2.9",
        matrix_ideals.richardson("2143", "3412"),
        lambda J, cuts: J.is_bicrystalline(cuts),
        lambda J, cuts: J.bicrystalline(*cuts),
    )
    compare(
        peer,
        "character of Example 1.5 through degree 6",
        matrix_ideals.double_bruhat("2143", "2143"),
        lambda J, cuts: J.character(6, cuts),
        lambda J, cuts: J.hilb_exp(7).expand(x="s", y="s", I=cuts[0], J=cuts[1], returnDict=True),
        _as_dictionaries,
    )
