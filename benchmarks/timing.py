"""How the benchmarks take times, and the ideals that they share."""

from __future__ import annotations

import gc
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from typing import Any

from sage_bicrystal import MatrixIdeal, generic_matrix, matrix_ideals

REPEATS = 7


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
