"""Large ideals, memory, import time and surveys."""

from __future__ import annotations

import compileall
import statistics
from functools import partial
from pathlib import Path

from sage.combinat.permutation import Permutations
from timing import agree, in_new_process, median, once, seconds

import sage_bicrystal
from sage_bicrystal import MatrixIdeal, matrix_ideals, survey

_MEMORY = """
import os, resource, sys, time
from sage_bicrystal import *
matrix_ideals.zero(2, 2).character(1)
if os.fork():  # a fork starts a new record of the peak
    os._exit(os.waitstatus_to_exitcode(os.wait()[1]))
peak = lambda: resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2 ** (20 if sys.platform == "darwin" else 10)
before, start = peak(), time.perf_counter()
result = {}
print(time.perf_counter() - start, peak() - before, result)
"""

_IMPORT = """
import time
start = time.perf_counter()
try:
    import sage.all
except ImportError:
    import sage.all__sagemath_modules
middle = time.perf_counter()
import sage_bicrystal
print(middle - start, time.perf_counter() - middle)
"""


def _decide_and_decompose(I: MatrixIdeal) -> int:
    agree("Theorem 7.3", I.is_bicrystalline(), True)
    return len(I.character(5))


def _question(I: MatrixIdeal) -> tuple[bool, bool]:
    return I.is_bicrystalline(), I.is_multiplicity_free()


def run() -> None:
    """Print the rows."""
    knutson = {
        "4-minors in 10 by 10": partial(matrix_ideals.determinantal, 10, 10, 4),
        "Schubert, 1 2 6 7 8 3 4 10 5 9": partial(
            matrix_ideals.schubert, [1, 2, 6, 7, 8, 3, 4, 10, 5, 9]
        ),
        "Schubert, 3 1 7 2 9 5 10 4 8 6": partial(
            matrix_ideals.schubert, [3, 1, 7, 2, 9, 5, 10, 4, 8, 6]
        ),
    }
    for name, build in knutson.items():
        time, terms = median(lambda build=build: _decide_and_decompose(build()), 3)
        print(f"{'decide, degree 5: ' + name:58} {seconds(time):>9}   {terms:,} terms")
    time, chi = median(
        lambda: matrix_ideals.determinantal(8, 8, 4).character(6, algorithm="weyl"), 3
    )
    print(
        f"{'Weyl rule: 4-minors in 8 by 8 through degree 6':58} {seconds(time):>9}   {len(chi)} terms"
    )
    for degree in (30, 69):
        time, memory, terms = in_new_process(
            _MEMORY.format(f"len(matrix_ideals.determinantal(8, 8, 4).character({degree}))")
        )
        name = f"character: 4-minors in 8 by 8 through degree {degree}"
        print(
            f"{name:58} {seconds(time):>9}   {terms:,.0f} terms, {1e6 * time / terms:.0f} us each, {memory:.0f} MB"
        )
    counts = {
        "the coefficient 3,473,010": "zero(10, 7).multiplicity([[20, 16, 12, 8, 4]] * 2, [32, 28, 20, 16, 12, 8, 4], "
        "([0, 5, 10], [0, 7]))",
        "6 by 6 matrices with all line sums 6": "zero(6, 6).multiplicity([6] * 6, [6] * 6, LeviDatum.torus(6, 6))",
    }
    for name, call in counts.items():
        time, memory, _ = in_new_process(_MEMORY.format(f"matrix_ideals.{call}"))
        print(f"{'one multiplicity: ' + name:58} {seconds(time):>9}   {memory:.0f} MB")
    compileall.compile_dir(
        Path(sage_bicrystal.__file__).parent, quiet=1
    )  # as pip does, and as Sage is
    sage, ours = map(statistics.median, zip(*(in_new_process(_IMPORT) for _ in range(5))))
    print(f"{'import':58} {seconds(ours):>9}   Sage's {seconds(sage)}, ratio {ours / sage:.2g}")
    family = {w: partial(matrix_ideals.schubert, w) for w in Permutations(6)}
    (one, first), (two, second) = (
        once(partial(survey, family, _question, workers=k)) for k in (1, 2)
    )
    agree("survey", (first, len(first)), (second, 720))
    print(
        f"{'survey of S_6: bicrystalline, multiplicity-free':58} {seconds(one):>9}   two workers {seconds(two)}, ",
        end="",
    )
    print(f"{one / two:.2f} times")
