"""How the benchmarks take times, and the ideals that they share."""

from __future__ import annotations

import gc
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from sage_bicrystal import MatrixIdeal, generic_matrix, matrix_ideals

REPEATS = 7

_MEASURE = """
import os, resource, sys, time
sys.path.insert(0, {folder!r})
from sage_bicrystal.environment import *
from sage_bicrystal.engines import worker
matrix_ideals.zero(2, 2).character(1)  # Sage imports some of its modules at first use
{setup}
worker.stop()
if os.fork():  # a fork starts a new record of the peak
    os._exit(os.waitstatus_to_exitcode(os.wait()[1]))
_peak = lambda who: resource.getrusage(who).ru_maxrss / 2 ** (20 if sys.platform == "darwin" else 10)
_before, _start = _peak(resource.RUSAGE_SELF), time.perf_counter()
{code}
_took = time.perf_counter() - _start
worker.stop()  # a process is counted once it has ended, and a worker starts as a copy of this one
_peaks = _peak(resource.RUSAGE_SELF), _peak(resource.RUSAGE_CHILDREN)
print(_took, sum(max(peak - _before, 0) for peak in _peaks), *{report})
"""


class Measured(NamedTuple):
    """The ``seconds`` of some code, its ``megabytes`` beyond Sage's own, and the numbers that it ``reported``."""

    seconds: float
    megabytes: float
    reported: list[float]


def clear_caches() -> None:
    """Empty the caches that the package keeps outside its objects. Handles to Singular's library stay loaded."""
    for name, module in list(sys.modules.items()):
        if name.startswith("sage_bicrystal.") and not name.endswith((".environment", ".singular")):
            for value in list(vars(module).values()):
                if type(value).__name__ == "_lru_cache_wrapper":
                    value.cache_clear()


def once(work: Callable[[], Any]) -> tuple[float, Any]:
    """Return the seconds that one call takes, and its result."""
    clear_caches()
    gc.collect()
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


def median(work: Callable[[], Any], repeats: int = REPEATS) -> tuple[float, Any]:
    """Return the median seconds of several calls, and the result."""
    runs = [once(work) for _ in range(repeats)]
    return statistics.median(seconds for seconds, _ in runs), runs[-1][1]


def in_new_process(code: str) -> list[float]:
    """Return the numbers that some code prints in a new Python."""
    output = subprocess.run(
        [sys.executable, "-c", code], check=True, capture_output=True, text=True
    ).stdout
    return [float(word) for word in output.split()]


def measured(code: str, setup: str = "", report: str = "()") -> Measured:
    """Run some Python in a new process after ``setup``. The expression ``report`` gives numbers to bring back."""
    folder = str(Path(__file__).resolve().parent)
    script = _MEASURE.format(folder=folder, setup=setup, code=code, report=report)
    took, megabytes, *reported = in_new_process(script)
    return Measured(took, megabytes, reported)


@cache
def unit_time() -> float:
    """Return U: the seconds of Singular's degrevlex basis of the 3-minors in 7 by 7, as the median of three."""
    generators = matrix_ideals.determinantal(7, 7, 3).gens()
    ring = generators[0].parent()
    return median(lambda: ring.ideal(generators).groebner_basis("libsingular:std"), 3)[0]


def in_units(time: float, target: float = 0) -> str:
    """Format a time, its ratio to U, and the target in U if there is one."""
    ratio = time / unit_time()
    verdict = f", target {target:g}: {'met' if ratio <= target else 'MISSED'}" if target else ""
    return f"{seconds(time):>9} {ratio:7.3f} U{verdict}"


def seconds(value: float) -> str:
    """Format a time."""
    return f"{value:.2f} s" if value >= 0.1 else f"{1000 * value:.3g} ms"


def agree(name: str, ours: Any, theirs: Any) -> None:
    """Stop if two programs give different answers."""
    if ours != theirs:
        raise SystemExit(f"{name}: the answers disagree")


def minors(size: int, k: int) -> MatrixIdeal:
    """Return a determinantal ideal that knows only its generators."""
    return MatrixIdeal(matrix_ideals.determinantal(size, size, k).gens(), (size, size))


def example_7_17() -> MatrixIdeal:
    """Return the ideal of Example 7.17."""
    Z = generic_matrix(6, 6)
    return MatrixIdeal([Z[2:4, 2:4].det(), Z[1:5, 1:5].det()])
