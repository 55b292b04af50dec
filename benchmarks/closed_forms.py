"""Closed forms in all degrees, in units U of Singular's basis of the 3-minors in 7 by 7."""

from __future__ import annotations

import resource
import sys
from collections.abc import Callable
from itertools import permutations
from typing import Any

from timing import agree, median, minors, once, seconds

from sage_bicrystal import LeviDatum, MatrixIdeal, generic_matrix, matrix_ideals
from sage_bicrystal.algebra import singular, worker

# Linux gives a peak in kilobytes, and macOS in bytes.
_PEAK_UNIT = 1 if sys.platform == "darwin" else 1024


def unit() -> float:
    """Return the seconds that Singular takes for its basis, with nothing of ours around it."""
    I = minors(7, 3)
    ideal = I.generic_matrix().base_ring().ideal(I.gens())
    return median(lambda: singular.call("std", ideal), 3)[0]


def peak_bytes() -> int:
    """Return the most memory that this process has held, plus the most that a worker has."""
    worker.stop()  # a process is counted once it has ended
    both = (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)
    return _PEAK_UNIT * sum(resource.getrusage(who).ru_maxrss for who in both)


def row(name: str, ours: float, U: float, target: float) -> None:
    """Print a time beside its target."""
    verdict = "met" if ours <= target * U else "MISSED"
    print(f"{name:58} {seconds(ours):>9}   {ours / U:.3f} U, target {target} U: {verdict}")


def example_1_5() -> tuple[int, int]:
    """Find the generating function from the generators, and put it in lowest terms."""
    Z = generic_matrix(4, 4)
    F = MatrixIdeal([Z[0, 0], Z[:3, :3].det(), Z[1:, 1:].det(), Z[3, 3]]).generating_function()
    return F.numerator().number_of_terms(), len(F.denominator_weights())


def slowest(ask: Callable[[MatrixIdeal], Any]) -> tuple[float, str]:
    """Return the seconds of the slowest Schubert ideal of S_5, and its permutation."""
    words = ["".join(w) for w in permutations("12345")]
    return max((median(lambda w=w: ask(matrix_ideals.schubert(w)), 1)[0], w) for w in words)


def line_sums(n: int) -> Any:
    """Count the n by n matrices whose line sums are all t."""
    return matrix_ideals.zero(n, n).stretched_multiplicity([1] * n, [1] * n, LeviDatum.torus(n, n))


def main() -> None:
    """Print the rows."""
    U = unit()
    print(f"U is {seconds(U)}")
    first, _ = once(lambda: matrix_ideals.zero(1, 1).complexity())
    print(f"{'the first call, which loads Normaliz and forks':58} {seconds(first):>9}")
    ours, sizes = median(example_1_5)
    agree("Example 1.5", sizes, (138, 16))
    row("generating function in lowest terms: Example 1.5", ours, U, 0.2)
    ours, w = slowest(lambda I: str(I.weight_cone()))
    row(f"weight cone, printed: the slowest of S_5, {w}", ours, U, 1)
    ours, w = slowest(MatrixIdeal.complexity)
    row(f"complexity: the slowest of S_5, {w}", ours, U, 1)
    ours, f = median(lambda: line_sums(4))
    agree("line sums", [f(t) for t in range(4)], [1, 24, 282, 2008])
    row("stretching: 4 by 4 matrices with equal line sums", ours, U, 2)
    print(f"peak memory of this process and its worker: {peak_bytes() / 10**9:.2f} GB, target 1 GB")


if __name__ == "__main__":
    main()
