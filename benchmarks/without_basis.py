"""Research sizes that need no whole Gröbner basis, and how their times grow."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from tables import print_table
from timing import agree, in_units, measured, seconds, unit_time

from sage_bicrystal import LeviDatum, MatrixIdeal, generic_matrix, matrix_ideals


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


def _certify(I: MatrixIdeal) -> None:
    """Decide, and verify the certificate."""
    answer, proof = I.is_bicrystalline(certificate=True)
    agree("certificate", (answer, proof.verify()), (True, True))


def _ask_power(I: MatrixIdeal) -> None:
    """Decide, verify, and decompose through degree 12."""
    _certify(I)
    agree("powers", I.character(12)[[12], [12]], 1)


def _cube(n: int) -> None:
    """Ask about the cube of the 3-minors."""
    _ask_power(matrix_ideals.determinantal_power(n, n, 3, 3))


def _symbolic_cube(n: int) -> None:
    """Ask about their symbolic cube."""
    _ask_power(matrix_ideals.determinantal_symbolic_power(n, n, 3, 3))


def _decide(generators: list[Any]) -> None:
    """Decide for pasted generators."""
    agree("decision", MatrixIdeal(generators).is_bicrystalline(), True)


_PASTED, _LAZY = (6, 8, 10, 12), (8, 16, 32)
ROWS = [
    Row("pasted 3-minors: group, degree 2, decide", _minors, _ask_pasted, _PASTED, 8, 0.5),
    Row("those without column 4: degree 3", _gapped, _decompose_gapped, _PASTED, 8, 1),
    Row("cube of the 3-minors: decide, verify, degree 12", int, _cube, _LAZY, 8, 0.1),
    Row("their symbolic cube: the same", int, _symbolic_cube, _LAZY, 8, 0.1),
    Row("pasted square of the 3-minors in 5 by n: decide", _square, _decide, (4, 5, 6), 5, 2),
    Row("the same: decide and verify", _square, lambda G: _certify(MatrixIdeal(G)), (5,), 0, 0),
]


def run() -> None:
    """Print the table. Each size runs in a new process."""
    lines = []
    for index, row in enumerate(ROWS):
        for size in row.sizes:
            setup = f"from without_basis import ROWS; given = ROWS[{index}].given({size})"
            took, megabytes, _ = measured(f"ROWS[{index}].work(given)", setup)
            figures = in_units(took, row.target if size == row.aimed else 0)
            lines.append([row.name, str(size), figures, f"{megabytes:.0f} MB"])
    print_table(["job", "n", f"time; U is {seconds(unit_time())}", "memory"], lines)
