"""Our time beside that of the tools that Sage brings: Singular, lrcalc, its RSK and its minors."""

from __future__ import annotations

import time
from typing import Any

from sage.combinat.rsk import RSK
from sage.libs.lrcalc.lrcalc import lrcoef
from sage.matrix.constructor import matrix
from timing import agree, median, minors, once, seconds

from sage_bicrystal import LeviDatum, MatrixIdeal, generic_matrix, matrix_ideals, rsk
from sage_bicrystal.engines import singular, worker


def row(name: str, ours: float, other: str, theirs: float) -> None:
    """Print our time as a fraction of another."""
    print(f"{name:58} {seconds(ours):>9}   {other} {seconds(theirs)}, ratio {ours / theirs:.3g}")


def singular_share() -> None:
    """Measure how much of a hard search is spent waiting for the worker that runs Singular."""
    generators, call, inside = matrix_ideals.isotypic(4, 4, [2, 1]).gens(), worker.run, []

    def timed(*arguments: Any, **options: Any) -> Any:
        start = time.perf_counter()
        result = call(*arguments, **options)
        inside.append(time.perf_counter() - start)
        return result

    worker.run = timed
    try:
        total, answer = once(lambda: MatrixIdeal(generators).is_bicrystalline())
    finally:
        worker.run = call
    agree("I_(2,1)", answer, False)
    print(
        f"{'decide for some order: I_(2,1) in 4 by 4':58} {seconds(total):>9}   {sum(inside) / total:.0%} in the worker"
    )


def closure(size: int) -> None:
    """Compare the closure test, from a list of generators, with the Gröbner basis that comes before it."""
    I = minors(size, 3)
    generators, ring = I.gens(), I.generic_matrix().base_ring()
    basis_time, basis = median(lambda: singular.call("std", ring.ideal(generators)), 3)
    J = I.initial_ideal("degrevlex")
    closure_time, closed = median(lambda: J.is_closed(LeviDatum.full(size, size)))
    agree("closure", (closed, len(J.gens())), (True, len(basis)))
    row(
        f"closure alone: 3-minors in {size} by {size}", closure_time, "Singular's basis", basis_time
    )


def run() -> None:
    """Print the rows."""
    MatrixIdeal("z11*z23 - z13*z21").is_bicrystalline()  # imports z3
    singular_share()
    closure(6)
    closure(7)
    lam, nu = [20, 16, 12, 8, 4], [32, 28, 20, 16, 12, 8, 4]
    ours, count = median(
        lambda: matrix_ideals.zero(10, 7).multiplicity([lam, lam], nu, ([0, 5, 10], [0, 7])), 3
    )
    theirs, expected = median(lambda: lrcoef(nu, lam, lam), 3)
    agree("lrcalc", count, expected)
    row(f"ballot rule on the zero ideal: {int(count):,}", ours, "lrcalc", theirs)
    M = matrix(8, lambda i, j: (i * j + i) % 5)
    (ours, pair), (theirs, expected) = median(lambda: rsk(M)), median(lambda: RSK(M.T))
    agree("RSK", list(pair), expected)
    row("RSK of an 8 by 8 matrix", ours, "Sage's RSK", theirs)
    ours, found = median(lambda: matrix_ideals.determinantal(7, 7, 5).gens(), 3)
    theirs, expected = median(lambda: generic_matrix(7, 7).minors(5), 3)
    agree("minors", found, expected)
    row("expanding the 5-minors in 7 by 7", ours, "Sage's minors", theirs)
