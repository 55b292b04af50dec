"""Closed forms in all degrees: the targets in units U, and the largest cases that finish in a minute."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from itertools import count, permutations
from typing import Any, NamedTuple

from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from tables import print_table
from timing import agree, in_units, measured, once, seconds, unit_time

from sage_bicrystal import LeviDatum, MatrixIdeal, generic_matrix, matrix_ideals

MINUTE = 60
# In each family one more size multiplies the time by well over this, so a later size cannot fit in the minute.
LEAST_GROWTH = 4

FINISHED, TOO_LONG, REFUSED = range(3)


def example_1_5() -> None:
    """Find the generating function from the generators, and put it in lowest terms."""
    Z = generic_matrix(4, 4)
    F = MatrixIdeal([Z[0, 0], Z[:3, :3].det(), Z[1:, 1:].det(), Z[3, 3]]).generating_function()
    agree("Example 1.5", (F.numerator().number_of_terms(), len(F.denominator_weights())), (138, 16))


def slowest_of_s5(ask: Callable[[MatrixIdeal], Any]) -> float:
    """Return the seconds of the slowest Schubert ideal of S_5."""
    ideals = map(matrix_ideals.schubert, permutations(range(1, 6)))
    return max(once(partial(ask, I))[0] for I in ideals)


def line_sums(n: int) -> None:
    """Count the n by n matrices whose line sums are all t."""
    f = matrix_ideals.zero(n, n).stretched_multiplicity([1] * n, [1] * n, LeviDatum.torus(n, n))
    agree("line sums", f(2), {4: 282, 5: 6210, 6: 202410}[n])


def tensor_products(k: int) -> tuple[MatrixIdeal, LeviDatum]:
    """Return the ideal and the group whose multiplicities are the Littlewood-Richardson coefficients of GL_k."""
    return matrix_ideals.zero(2 * k, k), LeviDatum([0, k, 2 * k], [0, k])


def swaps(k: int) -> MatrixIdeal:
    """Return the Schubert ideal of 2143..., with k swaps."""
    return matrix_ideals.schubert([value for i in range(k) for value in (2 * i + 2, 2 * i + 1)])


class Family(NamedTuple):
    """Some ``work`` that grows with a size k, from the ``first``."""

    job: str
    first: int
    work: Callable[[int], Any]


FAMILIES = [
    Family(
        "generating function: tensor products of GL_k",
        5,
        lambda k: MatrixIdeal.generating_function(*tensor_products(k)),
    ),
    Family(
        "weight cone: Horn's, for GL_k", 6, lambda k: MatrixIdeal.weight_cone(*tensor_products(k))
    ),
    Family("complexity: Schubert 2143..., in S_2k", 4, lambda k: swaps(k).complexity()),
    Family("stretching: k by k matrices with equal line sums", 4, line_sums),
]

# For each job: its code, which may leave the seconds that count in ``took``, and its target in U.
TARGETS = {
    "generating function in lowest terms: Example 1.5": ("example_1_5()", 0.2),
    "weight cone, printed: the slowest of S_5": (
        "took = slowest_of_s5(lambda I: str(I.weight_cone()))",
        1,
    ),
    "complexity: the slowest of S_5": ("took = slowest_of_s5(MatrixIdeal.complexity)", 1),
    "stretching: 4 by 4 matrices with equal line sums": ("line_sums(4)", 2),
}

SETUP = "from closed_forms import *; import PyNormaliz; took = 0"


def targets() -> None:
    """Run each job in a new process, so that its time includes starting the worker."""
    rows = []
    for job, (code, target) in TARGETS.items():
        whole, megabytes, (took,) = measured(code, SETUP, "[took]")
        verdict = "met" if megabytes <= 1000 else "MISSED"
        memory = f"{megabytes:.0f} MB, target 1,000: {verdict}"
        rows.append([job, in_units(took or whole, target), memory])
    print_table(["job", f"time; U is {seconds(unit_time())}", "memory"], rows)


def attempt(index: int, k: int) -> int:
    """Give one size of a family a minute, and return how it ended."""
    alarm(MINUTE)
    try:
        FAMILIES[index].work(k)
    except AlarmInterrupt:
        return TOO_LONG
    except ValueError as error:
        if "past the limit" not in str(error):
            raise
        return REFUSED
    finally:
        cancel_alarm()
    return FINISHED


def largest(index: int) -> list[str]:
    """Return the last size of a family that finishes, its time and memory, and what becomes of the next."""
    row = ["none", "", ""]
    for k in count(FAMILIES[index].first):
        took, megabytes, (ending,) = measured(f"ending = attempt({index}, {k})", SETUP, "[ending]")
        if ending == TOO_LONG:
            return [*row, "over a minute"]
        if ending == REFUSED:
            return [*row, f"refused after {seconds(took)}"]
        row = [str(k), seconds(took), f"{megabytes:.0f} MB"]
        if took * LEAST_GROWTH > MINUTE:
            break
    return [*row, "not tried"]


def run() -> None:
    """Print the tables."""
    targets()
    rows = [[family.job, *largest(index)] for index, family in enumerate(FAMILIES)]
    print_table(["the largest in a minute", "k", "time", "memory", "k + 1"], rows)


if __name__ == "__main__":
    run()
