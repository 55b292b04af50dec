"""Symmetric minors and Pfaffians: the decision under a given order, and then the character through degree 10."""

from __future__ import annotations

from tables import print_table
from timing import agree, in_units, measured, seconds, unit_time

_WORK = """
I = matrix_ideals.{call}
closed = I.is_crystalline(order={order!r})
decided = time.perf_counter()
terms = len(I.character(10))
after = time.perf_counter() - decided
"""

# A family, its second argument, an order that closes it, its sizes, and the size that has targets.
FAMILIES = [
    ("symmetric_determinantal", 3, "diagonal", (5, 6, 7, 8), 7),
    ("pfaffian", 4, "antidiagonal", (8, 10, 12), 10),
]


def run() -> None:
    """Print the table. Each size runs in a new process."""
    lines = []
    for family, k, order, sizes, aimed in FAMILIES:
        for n in sizes:
            call = f"{family}({n}, {k})"
            work = _WORK.format(call=call, order=order)
            total, megabytes, (closed, after) = measured(work, report="(int(closed), after)")
            agree(call, closed, 1)
            targets = (0.3, 0.1) if n == aimed else (0, 0)
            times = map(in_units, (total - after, after), targets)
            lines.append([call, *times, f"{megabytes:.0f} MB"])
    print_table(["ideal", f"decide; U is {seconds(unit_time())}", "character", "memory"], lines)
