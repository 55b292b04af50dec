"""Decisions that windows, choices and early repeats make without a whole Gröbner basis."""

from __future__ import annotations

from functools import partial

from sage.combinat.permutation import Permutations
from timing import agree, in_new_process, minors, once, seconds

from sage_bicrystal import matrix_ideals, survey

# Each row has a process of its own, so that its peak of memory is its own too.
_ROW = """
import os, resource, sys, time
from itertools import combinations
from sage_bicrystal import *
from sage_bicrystal.algebra import worker
if os.fork():  # a fork starts a new record of the peak
    os._exit(os.waitstatus_to_exitcode(os.wait()[1]))
peak = lambda who: resource.getrusage(who).ru_maxrss / 2 ** (20 if sys.platform == "darwin" else 10)
matrix_ideals.matroid([[1, 0, 1], [0, 1, 0]]).is_bicrystalline()  # imports z3
worker.stop()
{prepare}
everyone = resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN
before, start = sum(map(peak, everyone)), time.perf_counter()
answer, proof = {build}.is_bicrystalline(certificate=True)
decided = time.perf_counter()
verified = proof.verify()
end = time.perf_counter()
worker.stop()
rows, columns = proof.window()
print(decided - start, end - decided, sum(map(peak, everyone)) - before, len(rows), len(columns))
print(int(verified and not answer))
"""

Row = tuple[
    str, str, str, float
]  # a name, code to prepare and to build the ideal, and a target in U or 0


def _gap(size: int, target: float = 0) -> Row:
    """Return the row for pasted minors that skip the fourth column."""
    prepare = f"pasted = generic_matrix({size}, {size}).delete_columns([3]).minors(3)"
    name = f"pasted 3-minors in {size} by {size} without column 4"
    return name, prepare, f"MatrixIdeal(pasted, ({size}, {size}))", target


def _isotypic(size: int, target: float = 0) -> Row:
    """Return the row for the ideal of the shape (2, 1)."""
    call = f"isotypic({size}, {size}, [2, 1])"
    return call, "", f"matrix_ideals.{call}", target


def _richardson(size: int, target: float = 0) -> Row:
    """Return the row for 2143... and its mirror image."""
    u = [k + 1 if k % 2 else k - 1 for k in range(1, size + 1)]
    name = f"richardson of 2143... and its reverse in {size} by {size}"
    return name, "", f"matrix_ideals.richardson({u}, {u[::-1]})", target


def _wheel(spokes: int, target: float = 0) -> Row:
    """Return the row for the matroid of a wheel."""
    rim = [tuple(sorted((k, k % spokes + 1))) for k in range(1, spokes + 1)]
    edges = sorted([(0, k) for k in range(1, spokes + 1)] + rim)
    return f"the wheel with {spokes} spokes", "", f"matrix_ideals.graphic_matroid({edges})", target


def _complete(size: int, target: float = 0) -> Row:
    """Return the row for the matroid of a complete graph."""
    edges = f"list(combinations(range({size}), 2))"
    return f"K_{size}", "", f"matrix_ideals.graphic_matroid({edges})", target


def _uniform(size: int, target: float = 0) -> Row:
    """Return the row for points on a conic."""
    vectors = [[j**i for j in range(size)] for i in range(3)]
    return f"U(3,{size})", "", f"matrix_ideals.matroid({vectors})", target


ROWS = [
    *(_gap(6), _gap(7), _gap(8, 1), _gap(10)),
    *(_isotypic(4), _isotypic(6), _isotypic(10, 0.5), _isotypic(20)),
    *(_richardson(4), _richardson(6, 0.2), _richardson(8), _richardson(12)),
    *(_wheel(4, 2), _wheel(6), _wheel(8)),
    *(_complete(5, 2), _complete(6), _complete(7)),
    *(_uniform(5, 1), _uniform(6, 2), _uniform(8), _uniform(10)),
]


def _in_units(time: float, unit: float, target: float) -> str:
    """Format a time, and its ratio to the unit beside the target."""
    return f"{seconds(time):>9} {time / unit:6.2f} U {f'of {target:g}' if target else '':7}"


def run() -> None:
    """Print the rows."""
    unit, _ = once(minors(7, 3).ideal().groebner_basis)
    print(f"{'U: the degrevlex basis of the 3-minors in 7 by 7':52} {seconds(unit):>9}")
    for name, prepare, build, target in ROWS:
        found = in_new_process(_ROW.format(prepare=prepare, build=build))
        decided, verified, memory, rows, columns, refuted = found
        agree(name, refuted, 1)
        print(
            f"{name:52} {_in_units(decided, unit, target)} verified in {seconds(verified):>7}, "
            f"window {rows:.0f} by {columns:.0f}, {memory:.0f} MB",
            flush=True,
        )
    for size, target in ((6, 0), (7, 0), (8, 20)):
        family = {w: partial(matrix_ideals.schubert, w) for w in Permutations(size)}
        time, result = once(partial(survey, family, "is_multiplicity_free", workers=2))
        agree("survey", len(result), len(family))
        name = f"survey of is_multiplicity_free on S_{size}, two workers"
        print(f"{name:52} {_in_units(time, unit, target)} {sum(result.values())} are free")
