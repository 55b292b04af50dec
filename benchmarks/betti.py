"""Betti tables by the general method, beside Macaulay2's multigraded ``res`` where it is installed."""

from __future__ import annotations

import ast
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable
from functools import partial
from itertools import permutations
from pathlib import Path
from typing import Any

from timing import agree, median, seconds

from sage_bicrystal import MatrixIdeal, matrix_ideals, survey
from sage_bicrystal.algebra import singular, worker

CASES = {
    "2-minors in 4 by 4": partial(matrix_ideals.determinantal, 4, 4, 2),
    "Schubert 165432": partial(matrix_ideals.schubert, "165432"),
    "Schubert 1472653": partial(matrix_ideals.schubert, "1472653"),
    "3-minors in 5 by 5": partial(matrix_ideals.determinantal, 5, 5, 3),
}

SCRIPT = """
R = QQ[{variables}, Degrees => {degrees}];
I = ideal({generators});
print first elapsedTiming (C = res I);
for i to length C do print toString degrees C_i;
"""


def macaulay2(I: MatrixIdeal) -> tuple[float, list[Counter[Any]]]:
    """Return the seconds that ``res`` alone takes, and the weights of each free module."""
    space = I.presentation.space
    degrees = str(list(map(list, space.weights))).translate(str.maketrans("[]", "{}"))
    generators = ", ".join(map(str, I.gens()))
    text = SCRIPT.format(variables=", ".join(space.names), degrees=degrees, generators=generators)
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "betti.m2")
        script.write_text(text)
        done = subprocess.run(
            ["M2", "--script", script], check=True, capture_output=True, text=True
        )
    time, *modules = done.stdout.translate(str.maketrans("{}", "[]")).splitlines()
    return float(time), [Counter(map(tuple, ast.literal_eval(line))) for line in modules]


def general_table(build: Callable[[], MatrixIdeal]) -> Any:
    """Return the table of a new ideal, without Lascoux's formula."""
    return build().betti_table(algorithm="schreyer")


def against_macaulay2() -> None:
    """Compare the times, and every weight of every module."""
    ratios = []
    for name, build in CASES.items():
        ours, table = median(partial(general_table, build), 3)
        line = f"{'Betti table: ' + name:58} {seconds(ours):>9}"
        if shutil.which("M2"):
            theirs, modules = macaulay2(build())
            weights = [{tuple(w): c for w, c in chi.expand().dict().items()} for chi in table]
            agree(name, weights, modules)
            ratios.append(theirs / ours)
            line += f"   Macaulay2 {seconds(theirs)}, {ratios[-1]:.1f} times as long"
        print(line, flush=True)
    if ratios:
        print(f"geometric mean: {statistics.geometric_mean(ratios):.1f} (target: at least 5)")
    else:
        print("Macaulay2 is not installed, so there is nothing to compare with")


def table_and_memory(I: MatrixIdeal) -> tuple[Any, int]:
    """Return a table, and the peak bytes of this process and of its Singular worker, added up."""
    table = I.betti_table(algorithm="schreyer")
    usages = [
        resource.getrusage(resource.RUSAGE_SELF),
        worker.run(resource.getrusage, resource.RUSAGE_SELF, what="reading the memory"),
    ]
    unit = 1 if sys.platform == "darwin" else 1024
    return table, unit * sum(usage.ru_maxrss for usage in usages)


def all_of_s6() -> None:
    """Compare a survey of 720 tables with one Gröbner basis."""

    def tables() -> Any:
        family = {w: matrix_ideals.schubert(w) for w in permutations(range(1, 7))}
        return survey(family, table_and_memory, workers=2)

    ours, found = median(tables, 3)
    agree("S_6", len(list(found.values())), 720)
    for w, (table, _) in found.items():
        agree(f"Schubert {w}", table.regularity(), matrix_ideals.schubert(w).regularity())
    minors = matrix_ideals.determinantal(7, 7, 3).ideal()
    theirs, _ = median(lambda: singular.call("std", minors), 3)
    peak = max(memory for _, memory in found.values())
    print(
        f"{'all 720 tables of S_6, on two workers':58} {seconds(ours):>9}   Singular's basis of the 3-minors in 7 by 7 "
        f"{seconds(theirs)}, ratio {ours / theirs:.3g} (target: at most 20); {peak / 2**20:.0f} MB for each (1,024)"
    )


def by_theorems() -> None:
    """Time the answers that need no resolution."""
    schubert = partial(matrix_ideals.schubert, "147258369")
    minors = partial(matrix_ideals.determinantal, 8, 8, 4)
    for name, work in {
        "regularity: Schubert 147258369": lambda: schubert().regularity(),
        "Hilbert series: Schubert 147258369": lambda: schubert().hilbert_series(),
        "Betti table: 4-minors in 8 by 8, by Lascoux": lambda: minors().betti_table(),
        "K-polynomial: 4-minors in 8 by 8, by Lascoux": lambda: minors().k_polynomial(),
    }.items():
        print(f"{name:58} {seconds(median(work)[0]):>9}")


def main() -> None:
    """Print the rows."""
    by_theorems()
    all_of_s6()
    against_macaulay2()


if __name__ == "__main__":
    main()
