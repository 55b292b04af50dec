"""Betti tables by Koszul homology, beside Macaulay2's ``minimalBetti`` and multigraded ``res`` if it is installed."""

from __future__ import annotations

import ast
import os
import resource
import shutil
import signal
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

from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from tables import print_table
from timing import agree, in_units, measured, median, seconds, unit_time

from sage_bicrystal import matrix_ideals, survey
from sage_bicrystal.engines import worker
from sage_bicrystal.homology.betti_table import BettiTable

MEGABYTES = 2000
PEER_SECONDS = 22  # for one call of Macaulay2

# Each call with its target in U. It is stopped after twice that time.
TARGETS = {
    "isotypic(4, 4, [2]).betti_table()": 1,
    "isotypic(4, 5, [2]).betti_table()": 4,
    "determinantal_power(4, 4, 2, 2).betti_table()": 2,
    "symmetric_determinantal(6, 2).betti_table(algorithm='koszul')": 2,
    "symmetric_determinantal(6, 3).betti_table(algorithm='koszul')": 2,
    "schubert('1765432').betti_table()": 6,
    "isotypic(10, 10, [2]).betti_table(max_index=2)": 2,
    "pfaffian(10, 4).betti_table()": 0.5,
    "pfaffian(8, 4).betti_table(algorithm='koszul')": 25,
    "nilpotent_orbit([2, 2, 1]).betti_table()": 25,
    "complexes([4, 4, 4]).betti_table()": 25,
    "schubert('154876239').betti_table()": 25,
}

WITHOUT_A_RESOLUTION = {
    "regularity: Schubert 123987654": "schubert('123987654').regularity()",
    "Hilbert series: Schubert 123987654": "schubert('123987654').hilbert_series()",
    "Betti table: 4-minors in 8 by 8": "determinantal(8, 8, 4).betti_table()",
    "K-polynomial: 4-minors in 8 by 8": "determinantal(8, 8, 4).k_polynomial()",
}

TOO_LARGE = (
    "complexes([5, 5, 5])",
    "complexes([8, 8, 8])",
    "nilpotent_orbit([2, 2, 2, 1])",
    "determinantal_power(6, 6, 3, 2)",
    "schubert('18765432')",
)

# Macaulay2's res is the slower peer, and is tried only on the first four.
CASES = {
    "2-minors in 4 by 4": ("determinantal", 4, 4, 2),
    "Schubert 165432": ("schubert", "165432"),
    "Schubert 1472653": ("schubert", "1472653"),
    "3-minors in 5 by 5": ("determinantal", 5, 5, 3),
    "2-minors in 4 by 5": ("determinantal", 4, 5, 2),
    "permanents in 3 by 5": ("isotypic", 3, 5, [2]),
    "permanents in 4 by 4": ("isotypic", 4, 4, [2]),
    "square of the 2-minors in 3 by 5": ("determinantal_power", 3, 5, 2, 2),
    "symmetric 3-minors in 6 by 6": ("symmetric_determinantal", 6, 3),
    "Schubert 1765432": ("schubert", "1765432"),
}
CASES_FOR_RES = list(CASES)[:4]

RES = """
R = QQ[{variables}, Degrees => {degrees}];
I = ideal({generators});
print first elapsedTiming (C = res I);
for i to length C do print toString degrees C_i;
"""

# minimalBetti takes only a prime field and one grading, so it does less than we do, and proves nothing over QQ.
MINIMAL_BETTI = """
R = ZZ/32003[{variables}];
I = ideal({generators});
print first elapsedTiming (B = minimalBetti I);
for key in keys B do print toString {{key#0, key#2, B#key}};
"""


def macaulay2(script: str, I: Any) -> tuple[float, list[Any]] | None:
    """Return the seconds that a script reports and the lists that it prints, or ``None`` past the time limit."""
    space = I.presentation.space
    degrees = str(list(map(list, space.weights))).translate(str.maketrans("[]", "{}"))
    generators = ", ".join(map(str, I.gens()))
    text = script.format(variables=", ".join(space.names), degrees=degrees, generators=generators)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "betti.m2")
        path.write_text(text)
        command = ["M2", "--script", str(path)]
        with subprocess.Popen(
            command, stdout=subprocess.PIPE, text=True, start_new_session=True
        ) as process:
            try:
                output, _ = process.communicate(
                    timeout=PEER_SECONDS + 2
                )  # it takes a second to start
            except subprocess.TimeoutExpired:
                return None
            finally:
                if process.poll() is None:
                    os.killpg(process.pid, signal.SIGKILL)
    if process.returncode:
        raise SystemExit(f"Macaulay2 failed with status {process.returncode}")
    time, *lines = output.translate(str.maketrans("{}", "[]")).splitlines()
    return float(time), list(map(ast.literal_eval, lines))


def _fresh(case: str) -> Any:
    """Build the ideal of a case."""
    family, *arguments = CASES[case]
    return getattr(matrix_ideals, family)(*arguments)


def general_table(case: str) -> BettiTable:
    """Return the table of a new ideal, without a formula."""
    return _fresh(case).betti_table(algorithm="koszul")


def _by_minimal_betti(case: str, table: BettiTable) -> float | None:
    """Return the seconds of ``minimalBetti``, after comparing every graded Betti number."""
    if (found := macaulay2(MINIMAL_BETTI, _fresh(case))) is None:
        return None
    agree(case, table.ranks(), {(i, j): rank for i, j, rank in found[1] if rank})
    return found[0]


def _by_res(case: str, table: BettiTable) -> float | None:
    """Return the seconds of ``res``, after comparing every weight of every module."""
    if (found := macaulay2(RES, _fresh(case))) is None:
        return None
    weights = [{tuple(w): c for w, c in chi.expand().dict().items()} for chi in table]
    agree(case, weights, [Counter(map(tuple, module)) for module in found[1]])
    return found[0]


def _beside(theirs: float | None, ours: float) -> list[str]:
    """Format a peer's time and its ratio to ours."""
    if theirs is None:
        return [f"over {PEER_SECONDS} s", f"over {PEER_SECONDS / ours:.0f}"]
    return [seconds(theirs), f"{theirs / ours:.1f}"]


def _mean(times: list[tuple[float | None, float]], target: int) -> list[str]:
    """Format the geometric mean of the ratios. A call that was stopped counts with the time limit."""
    if not times:
        return ["", ""]
    mean = statistics.geometric_mean((theirs or PEER_SECONDS) / ours for theirs, ours in times)
    bound = "over " * any(theirs is None for theirs, _ in times)
    verdict = "met" if mean >= target else "not shown" if bound else "MISSED"
    return [f"{len(times)} tables", f"{bound}{mean:.0f}, target {target}: {verdict}"]


def against_macaulay2() -> None:
    """Compare the times and the tables. For ``minimalBetti`` the mean is over the tables that take it a second."""
    if not shutil.which("M2"):
        print("Macaulay2 is not installed")
        return
    rows, minimal, res = [], [], []
    for case in CASES:
        ours, table = median(partial(general_table, case), 3)
        theirs = _by_minimal_betti(case, table)
        rows.append([case, seconds(ours), *_beside(theirs, ours), "", ""])
        if theirs is None or theirs >= 1:
            minimal.append((theirs, ours))
        if case in CASES_FOR_RES:
            res.append((_by_res(case, table), ours))
            rows[-1][-2:] = _beside(*res[-1])
    rows.append(["geometric mean", "", *_mean(minimal, 100), *_mean(res, 5)])
    print_table(
        ["Betti table", "ours", "minimalBetti", "times faster", "res", "times faster"], rows
    )


def within(limit: float, work: Callable[[], Any]) -> Any:
    """Return ``work()``, or ``None`` if it takes more than ``limit`` seconds."""
    try:
        alarm(limit)
        return work()
    except AlarmInterrupt:
        return None
    finally:
        cancel_alarm()


def table_and_memory(I: Any) -> tuple[BettiTable, float]:
    """Return a table, and the peak megabytes of this process and of its Singular worker, added up."""
    table = I.betti_table()
    usages = [
        resource.getrusage(resource.RUSAGE_SELF),
        worker.run(resource.getrusage, resource.RUSAGE_SELF, what="reading the memory"),
    ]
    unit = 2**20 if sys.platform == "darwin" else 2**10
    return table, sum(usage.ru_maxrss for usage in usages) / unit


def all_tables(n: int) -> dict[tuple[int, ...], tuple[BettiTable, float]]:
    """Find the tables of all permutations of a size on two workers, and keep them all."""
    family = {w: matrix_ideals.schubert(w) for w in permutations(range(1, n + 1))}
    return dict(survey(family, table_and_memory, workers=2).items())


def checked_peak(found: dict[tuple[int, ...], tuple[BettiTable, float]] | None, n: int) -> float:
    """Check that the rings are Cohen-Macaulay, and return the most megabytes of a worker, or 0 with no result."""
    if found is None:
        return 0
    agree(f"S_{n}", set(found), set(permutations(range(1, n + 1))))
    for w, (table, _) in found.items():
        inversions = sum(a > b for k, a in enumerate(w) for b in w[k:])
        agree(f"Schubert {w}", table.projective_dimension(), inversions)
    return max(memory for _, memory in found.values())


def _memory(megabytes: float) -> str:
    """Format a peak of memory with its target."""
    verdict = "met" if megabytes <= MEGABYTES else "MISSED"
    return f"{megabytes:.0f} MB, target {MEGABYTES:,}: {verdict}"


def against_the_unit() -> None:
    """Time the large tables, the surveys, and the answers that need no resolution."""
    setup, rows = "from betti import all_tables, checked_peak, within", []
    for call, target in TARGETS.items():
        code = f"table = within({2 * target * unit_time()}, lambda: matrix_ideals.{call})"
        took, megabytes, (is_done,) = measured(code, setup, "[int(table is not None)]")
        time = in_units(took, target) + ("" if is_done else ", and stopped")
        rows.append([call, time, _memory(megabytes)])
    for n, count, target in ((6, "720", 20), (7, "5,040", 100)):
        code = f"found = within({1.01 * target * unit_time()}, lambda: all_tables({n}))"
        took, megabytes, (peak,) = measured(code, setup, f"[checked_peak(found, {n})]")
        time = in_units(took, target) + ("" if peak else ", and stopped")
        memory = f"{_memory(megabytes)}; {peak:.0f} MB in a worker, with Sage"
        rows.append([f"all {count} tables of S_{n}, on two workers", time, memory])
    for job, call in WITHOUT_A_RESOLUTION.items():
        took, megabytes, _ = measured(f"matrix_ideals.{call}")
        rows.append([job, in_units(took), f"{megabytes:.0f} MB"])
    print_table(["job", f"time; U is {seconds(unit_time())}", "memory"], rows)


def is_refused(I: Any) -> bool:
    """Return whether the whole table is refused with the offer of a part."""
    try:
        I.betti_table()
    except ValueError as error:
        return "max_index" in str(error)
    return False


def refusals() -> None:
    """Time the error for tables that are past the limits."""
    rows = []
    for call in TOO_LARGE:
        code = f"refused = is_refused(matrix_ideals.{call})"
        took, megabytes, reported = measured(code, "from betti import is_refused", "[int(refused)]")
        agree(f"the refusal of {call}", reported, [1])
        rows.append([call, in_units(took), f"{megabytes:.0f} MB"])
    print_table(["refused table", "time", "memory"], rows)


def run() -> None:
    """Print the tables."""
    against_the_unit()
    refusals()
    against_macaulay2()


if __name__ == "__main__":
    run()
