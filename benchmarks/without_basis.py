"""Research sizes, against U: the time of Singular's degrevlex basis of the 3-minors in 7 by 7, in the same run."""

from __future__ import annotations

import os
import resource
import sys
import time
from collections.abc import Callable
from typing import Any, NamedTuple

from timing import agree, in_new_process, seconds

from sage_bicrystal import LeviDatum, MatrixIdeal, generic_matrix, matrix_ideals

_ONE_ROW = """
import sys
sys.path.insert(0, {!r})
import sage_bicrystal.environment, without_basis
without_basis.measure({}, {})
"""


class Row(NamedTuple):
    """Some ``work`` on what ``given`` makes of a size. The ``target`` is in U, and is for the size ``aimed`` at."""

    name: str
    given: Callable[[int], Any]
    work: Callable[[Any], None]
    sizes: tuple[int, ...]
    aimed: int
    target: float


def _minors(n: int) -> list[Any]:
    """Return the 3-minors in n by n."""
    return matrix_ideals.determinantal(n, n, 3).gens()


def _gapped(n: int) -> list[Any]:
    """Return those that miss column 4."""
    return generic_matrix(n, n).delete_columns([3]).minors(3)


def _square(n: int) -> list[Any]:
    """Return the products of two 3-minors in 5 by n."""
    return matrix_ideals.determinantal_power(5, n, 3, 2).gens()


def _ask_pasted(generators: list[Any]) -> None:
    """Find the group, decompose through degree 2, and decide."""
    I = MatrixIdeal(generators)
    answers = I.levi_datum(), len(I.character(2)), I.is_bicrystalline()
    agree("pasted minors", answers, (LeviDatum.full(*I.shape()), 4, True))


def _decompose_gapped(generators: list[Any]) -> None:
    """Decompose through degree 3. The ideal's part there is the span of its generators."""
    I = MatrixIdeal(generators)
    whole = matrix_ideals.zero(*I.shape()).character(3)
    agree("gapped minors", whole.dimension() - I.character(3).dimension(), len(generators))


def _ask_power(I: MatrixIdeal) -> None:
    """Decide, and decompose through degree 12."""
    agree("powers", (I.is_bicrystalline(), I.character(12)[[12], [12]]), (True, 1))


def _certify(I: MatrixIdeal) -> None:
    """Decide, and verify the certificate."""
    answer, proof = I.is_bicrystalline(certificate=True)
    agree("certificate", (answer, proof.verify()), (True, True))


def _decide(generators: list[Any], expected: bool) -> None:
    """Decide for pasted generators."""
    agree("decision", MatrixIdeal(generators).is_bicrystalline(), expected)


_PASTED, _LAZY = (6, 7, 8, 10, 12), (4, 8, 16, 32)
ROWS = [
    Row("pasted 3-minors: group, degree 2, decide", _minors, _ask_pasted, _PASTED, 8, 0.5),
    Row("those without column 4: degree 3", _gapped, _decompose_gapped, _PASTED, 8, 1),
    Row("those without column 4: decide", _gapped, lambda G: _decide(G, False), _PASTED, 8, 1),
    Row(
        "cube of the 3-minors: decide, degree 12",
        int,
        lambda n: _ask_power(matrix_ideals.determinantal_power(n, n, 3, 3)),
        _LAZY,
        8,
        0.1,
    ),
    Row(
        "their symbolic cube: decide, degree 12",
        int,
        lambda n: _ask_power(matrix_ideals.determinantal_symbolic_power(n, n, 3, 3)),
        _LAZY,
        8,
        0.1,
    ),
    Row(
        "cube of the 3-minors: decide, verify",
        int,
        lambda n: _certify(matrix_ideals.determinantal_power(n, n, 3, 3)),
        _LAZY[1:],
        8,
        0.1,
    ),
    Row("pasted square, 5 by n: decide", _square, lambda G: _decide(G, True), (3, 4, 5, 6), 5, 2),
    Row("the same: decide, verify", _square, lambda G: _certify(MatrixIdeal(G)), (5,), 5, 4),
]


def _peak() -> float:
    """Return the megabytes that this process has held at most."""
    unit = 2**20 if sys.platform == "darwin" else 2**10
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / unit


def measure(index: int, size: int) -> None:
    """Print the seconds and the megabytes of one row. This is meant for a new process."""
    row = ROWS[index]
    given = row.given(size)
    matrix_ideals.zero(2, 2).character(1)  # Sage imports some of its modules at first use
    if os.fork():  # a fork starts a new record of the peak
        os._exit(os.waitstatus_to_exitcode(os.wait()[1]))
    before, start = _peak(), time.perf_counter()
    row.work(given)
    print(time.perf_counter() - start, _peak() - before)


def _unit() -> float:
    """Return U."""
    ideal = matrix_ideals.determinantal(7, 7, 3).ideal()
    start = time.perf_counter()
    ideal.groebner_basis("libsingular:std")
    return time.perf_counter() - start


def run() -> None:
    """Print the rows."""
    unit, folder = _unit(), os.path.dirname(os.path.abspath(__file__))
    print(f"U = {seconds(unit)}")
    for index, row in enumerate(ROWS):
        for size in row.sizes:
            took, memory = in_new_process(_ONE_ROW.format(folder, index, size))
            target = f"   target {row.target} U" if size == row.aimed else ""
            figures = f"{seconds(took):>9} {took / unit:7.3f} U {memory:5.0f} MB"
            print(f"{row.name:44} n = {size:2} {figures}{target}", flush=True)
