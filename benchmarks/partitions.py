"""Answers from partitions alone: large symmetric minors and Pfaffians, and the ideals I_lambda."""

from __future__ import annotations

from math import comb, prod

from sage.rings.rational_field import QQ
from tables import print_table
from timing import agree, in_units, measured, seconds, unit_time

from sage_bicrystal import matrix_ideals
from sage_bicrystal.environment import Partitions


def symmetric_degree(n: int, k: int) -> int:
    """Return the degree of the k-minors of a symmetric matrix, by the formula of Harris and Tu."""
    corank = n - k + 1
    return prod(QQ((comb(n + a, corank - a), comb(2 * a + 1, a))) for a in range(corank))


def pfaffian_degree(n: int, k: int) -> int:
    """Return the degree of the Pfaffians of k rows, by the product formula for plane partitions."""
    sums = [i + j for j in range(1, n - k + 2) for i in range(1, j + 1)]
    return prod(QQ((k - 2 + total, total)) for total in sums)


def decide_all_shapes(with_certificates: bool) -> int:
    """Decide I_lambda for the 66 shapes of at most 8 boxes, each in the survey's three sizes. Count the "yes"."""
    yes = 0
    for shape in (shape for boxes in range(1, 9) for shape in Partitions(boxes)):
        k = max(len(shape), 2)
        for m, n in (k, k), (k, k + 1), (k + 1, k + 1):
            I = matrix_ideals.isotypic(m, n, shape)
            yes += I.is_bicrystalline()
            if with_certificates:
                agree("certificate", I.is_bicrystalline(certificate=True)[1].verify(), True)
    return yes


# For each ideal: its degree, and the number of partitions of at most 8 boxes that it does not contain.
IDEALS = {
    "symmetric_determinantal(20, 5)": (symmetric_degree(20, 5), 53),
    "pfaffian(30, 6)": (pfaffian_degree(30, 6), 25),
}
SHAPES_THAT_PASS = 87  # of the 198 ideals


def run() -> None:
    """Print the table. Each call runs in a new process, on a new ideal."""
    rows = []
    for ideal, (degree, shapes) in IDEALS.items():
        checks = {
            "is_crystalline()": "found",
            "character(8)": f"len(found) == {shapes}",
            "degree()": f"found == {degree}",
        }
        for call, check in checks.items():
            rows.append((f"{ideal}.{call}", f"matrix_ideals.{ideal}.{call}", check, 0.1))
    check = f"found == {SHAPES_THAT_PASS}"
    rows.append(("66 shapes in 3 sizes: decide", "decide_all_shapes(False)", check, 0.5))
    rows.append(("the same: decide, certify, verify", "decide_all_shapes(True)", check, 0))
    lines = []
    for name, call, check, target in rows:
        setup = "from partitions import decide_all_shapes"
        took, megabytes, (is_right,) = measured(f"found = {call}", setup, f"[int({check})]")
        agree(name, is_right, 1)
        lines.append([name, in_units(took, target), f"{megabytes:.0f} MB"])
    print_table(["call", f"time; U is {seconds(unit_time())}", "memory"], lines)
