"""Symmetric minors and Pfaffians: the decision under a given order, and then the character through degree 10."""

from __future__ import annotations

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
    ("pfaffian", 4, "antidiagonal", (8, 10, 12, 14), 10),
]


def run() -> None:
    """Print the rows."""
    print(f"U = {seconds(unit_time())}")
    for family, k, order, sizes, aimed in FAMILIES:
        for n in sizes:
            call = f"{family}({n}, {k})"
            work = _WORK.format(call=call, order=order)
            total, megabytes, (closed, after) = measured(work, report="(int(closed), after)")
            agree(call, closed, 1)
            targets = (0.3, 0.1) if n == aimed else (0, 0)
            print(f"{call + ': decide':44} {in_units(total - after, targets[0])}")
            print(f"{'  and the character':44} {in_units(after, targets[1])}   {megabytes:.0f} MB")
