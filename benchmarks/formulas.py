"""Invariants that come from a formula or a theorem, and the stabilisation of Betti tables."""

from __future__ import annotations

from tables import print_table
from timing import agree, in_units, measured, seconds, unit_time

_PASTE = "gens = matrix_ideals.pfaffian(10, 4).gens()"

# A call, the code that prepares it, a number to check, and its value.
ROWS = [
    ("SkewMatrixIdeal(gens).betti_table()", _PASTE, "len(answer)", 29),
    ("pfaffian(16, 4).betti_table()", "", "len(answer)", 92),
    ("symmetric_determinantal(12, 3).k_polynomial()", "", "len(answer)", 1024),
    ("pfaffian(30, 6).betti_table(max_index=10)", "", "len(answer.ranks())", 25),
    ("pfaffian(30, 6).hilbert_polynomial()", "", "answer.degree()", 109),
    ("symmetric_determinantal(30, 15).hilbert_series()", "", "answer.numerator().degree()", 112),
    ("schubert('147258369').is_gorenstein()", "", "int(answer)", 1),
    ("betti_stabilization('4231', steps=3)", "", "answer.strong_threshold()", 2),
]


def run() -> None:
    """Print the table. Each call starts from a new ideal, in a new process. A table's ranks are part of its time."""
    lines = []
    for call, setup, check, expected in ROWS:
        prefix = "" if call.startswith(("Skew", "betti_")) else "matrix_ideals."
        code = f"answer = {prefix}{call}; repr(answer)"
        took, megabytes, (found,) = measured(code, setup, report=f"({check},)")
        agree(call, found, expected)
        name = f"{call}, for the pasted 4-Pfaffians with n = 10" if setup else call
        lines.append([name, in_units(took), f"{megabytes:.0f} MB"])
    print_table(["call", f"time; U is {seconds(unit_time())}", "memory"], lines)
