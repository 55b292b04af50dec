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
from functools import partial
from itertools import permutations
from pathlib import Path

from tables import print_table
from timing import agree, in_units, measured, median, seconds, unit_time

from sage_bicrystal import MatrixIdeal, matrix_ideals, survey
from sage_bicrystal.algebra import worker
from sage_bicrystal.characters.betti_table import BettiTable

CASES = {
    "2-minors in 4 by 4": ("determinantal", 4, 4, 2),
    "Schubert 165432": ("schubert", "165432"),
    "Schubert 1472653": ("schubert", "1472653"),
    "3-minors in 5 by 5": ("determinantal", 5, 5, 3),
}

WITHOUT_A_RESOLUTION = {
    "regularity: Schubert 123987654": "schubert('123987654').regularity()",
    "Hilbert series: Schubert 123987654": "schubert('123987654').hilbert_series()",
    "Betti table: 4-minors in 8 by 8": "determinantal(8, 8, 4).betti_table()",
    "K-polynomial: 4-minors in 8 by 8": "determinantal(8, 8, 4).k_polynomial()",
}

SCRIPT = """
R = QQ[{variables}, Degrees => {degrees}];
I = ideal({generators});
print first elapsedTiming (C = res I);
for i to length C do print toString degrees C_i;
"""


def macaulay2(I: MatrixIdeal) -> tuple[float, list[Counter[tuple[int, ...]]]]:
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


def _fresh(case: str) -> MatrixIdeal:
    """Build the ideal of a case."""
    family, *arguments = CASES[case]
    return getattr(matrix_ideals, family)(*arguments)


def general_table(case: str) -> BettiTable:
    """Return the table of a new ideal, without Lascoux's formula."""
    return _fresh(case).betti_table(algorithm="schreyer")


def against_macaulay2() -> None:
    """Compare the times, and every weight of every module."""
    rows, ratios = [], []
    for case in CASES:
        ours, table = median(partial(general_table, case), 3)
        memory = measured(f"general_table({case!r})", "from betti import general_table").megabytes
        beside = ["not installed", ""]
        if shutil.which("M2"):
            theirs, modules = macaulay2(_fresh(case))
            weights = [{tuple(w): c for w, c in chi.expand().dict().items()} for chi in table]
            agree(case, weights, modules)
            ratios.append(theirs / ours)
            beside = [seconds(theirs), f"{ratios[-1]:.1f}"]
        rows.append([case, seconds(ours), f"{memory:.0f} MB", *beside])
    if ratios:
        mean = statistics.geometric_mean(ratios)
        verdict = "met" if mean >= 5 else "MISSED"
        rows.append(["geometric mean", "", "", "", f"{mean:.1f}, target 5: {verdict}"])
    print_table(
        ["Betti table by a resolution", "ours", "memory", "Macaulay2", "times faster"], rows
    )


def table_and_memory(I: MatrixIdeal) -> tuple[BettiTable, float]:
    """Return a table, and the peak megabytes of this process and of its Singular worker, added up."""
    table = I.betti_table(algorithm="schreyer")
    usages = [
        resource.getrusage(resource.RUSAGE_SELF),
        worker.run(resource.getrusage, resource.RUSAGE_SELF, what="reading the memory"),
    ]
    unit = 2**20 if sys.platform == "darwin" else 2**10
    return table, sum(usage.ru_maxrss for usage in usages) / unit


def all_of_s6() -> dict[tuple[int, ...], tuple[BettiTable, float]]:
    """Find the 720 tables on two workers."""
    family = {w: matrix_ideals.schubert(w) for w in permutations(range(1, 7))}
    return dict(survey(family, table_and_memory, workers=2).items())


def checked_peak(found: dict[tuple[int, ...], tuple[BettiTable, float]]) -> float:
    """Hold the tables to the theorem on regularity, and return the most megabytes that a worker held."""
    agree("S_6", len(found), 720)
    for w, (table, _) in found.items():
        agree(f"Schubert {w}", table.regularity(), matrix_ideals.schubert(w).regularity())
    return max(memory for _, memory in found.values())


def against_the_unit() -> None:
    """Time the survey, and the answers that need no resolution."""
    setup = "from betti import all_of_s6, checked_peak"
    took, _, (peak,) = measured("found = all_of_s6()", setup, "[checked_peak(found)]")
    verdict = "met" if peak <= 1000 else "MISSED"
    memory = f"{peak:.0f} MB each with Sage, target 1,000: {verdict}"
    rows = [["all 720 tables of S_6, on two workers", in_units(took, 20), memory]]
    for job, code in WITHOUT_A_RESOLUTION.items():
        took, megabytes, _ = measured(f"matrix_ideals.{code}")
        rows.append([job, in_units(took), f"{megabytes:.0f} MB"])
    print_table(["job", f"time; U is {seconds(unit_time())}", "memory"], rows)


def run() -> None:
    """Print the tables."""
    against_the_unit()
    against_macaulay2()


if __name__ == "__main__":
    run()
