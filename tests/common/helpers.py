"""Ideals and conversions that several test files share."""

import io
import json
import os
import pickle
import subprocess
import sys
from pathlib import Path

import literal

import sage_bicrystal
from sage_bicrystal import (
    MatrixIdeal,
    SkewMatrixIdeal,
    SymmetricMatrixIdeal,
    generic_matrix,
    generic_skew_matrix,
    generic_symmetric_matrix,
    matrix_ideals,
)
from sage_bicrystal.support import progress
from sage_bicrystal.support.thresholds import THRESHOLDS

ROOT = Path(__file__).parents[2]
COMMON = Path(__file__).parent
CASES = json.loads((COMMON / "cases.json").read_text())


def case(name):
    (found,) = (entry for entry in CASES if entry["name"] == name)
    return MatrixIdeal(found["generators"], found["shape"])


def plain(I):
    """The same ideal, known only by its generators, and held to the Gröbner path with no theorem."""
    return MatrixIdeal(pasted(I).presentation.fresh())


def pasted(I):
    """The same ideal as a user would paste it, so that all must be recognised from the generators."""
    return MatrixIdeal(I.gens(), I.shape())


def flat_counts(character):
    levi = character.parent().levi_datum()

    def flat(side, blocks):
        return tuple(
            int(x)
            for parts, size in zip(side, blocks)
            for x in [*parts, *[0] * (size - len(parts))]
        )

    terms = character.monomial_coefficients().items()
    return {
        (flat(lam, levi.row_blocks()), flat(mu, levi.column_blocks())): int(c)
        for (lam, mu), c in terms
    }


def random_stable_ideal(rng):
    """Minors on rows and columns that need not be adjacent, and sometimes a product or a monomial."""
    m, n = rng.choice([(2, 3), (2, 4), (3, 2), (3, 3), (2, 3)])
    Z = generic_matrix(m, n)

    def minors(d):
        rows = range(m) if rng.random() < 0.7 else sorted(rng.sample(range(m), rng.randint(d, m)))
        columns = sorted(rng.sample(range(n), rng.randint(d, max(d, n - 1))))
        return MatrixIdeal(Z.matrix_from_rows_and_columns(list(rows), columns).minors(d), (m, n))

    I = minors(2)
    if rng.random() < 0.4:
        I = I + minors(rng.randint(1, 2))
    return I * minors(1) if rng.random() < 0.25 else I


def random_boxes(rng, shape, knutson):
    m, n = shape
    boxes = []
    for _ in range(rng.randint(1, 3)):
        (a, a2), (b, b2) = (sorted(rng.randint(1, size) for _ in range(2)) for size in shape)
        kinds = [((1, a2), (1, b2)), ((a, m), (b, n)), ((1, m), (b, b2)), ((a, a2), (1, n))]
        rows, columns = rng.choice(kinds) if knutson else ((a, a2), (b, b2))
        boxes.append(
            (rows, columns, rng.randint(1, min(rows[1] - rows[0], columns[1] - columns[0]) + 1))
        )
    return matrix_ideals.contiguous(m, n, boxes)


def generators_of(J):
    return [literal.rows_of(M) for M in J.exponent_matrices()]


def python_command(code):
    """The command and environment that run some code on the package under test."""
    paths = [str(Path(sage_bicrystal.__file__).parent.parent), str(COMMON), *sys.path[1:]]
    return {
        "args": [sys.executable, "-c", code],
        "env": {**os.environ, "PYTHONPATH": os.pathsep.join(paths)},
    }


def run_python(code, **options):
    done = subprocess.run(
        **python_command(code), capture_output=True, text=True, timeout=600, **options
    )
    assert done.returncode == 0, done.stderr
    return done


WITHOUT_THE_KERNEL = """
import pickle, sys
import sage_bicrystal
for name, module in list(sys.modules.items()):
    for attribute, value in list(vars(module).items()) if name.startswith("sage_bicrystal.") else ():
        is_kernel = str(getattr(value, "__module__", "")).startswith("sage_bicrystal.kernel")
        if is_kernel and not (isinstance(value, type) and issubclass(value, Exception)):
            setattr(module, attribute, None)
print(all(proof.verify() for proof in pickle.loads(bytes.fromhex(input()))))
try:
    sage_bicrystal.MatrixIdeal("z11*z23 - z13*z21").is_bicrystalline()
except TypeError:
    print("disabled")
"""


def verified_without_the_kernel(certificates):
    """Verify in a new process, where no cache holds an object of the kernel, and see that the kernel is gone."""
    done = run_python(WITHOUT_THE_KERNEL, input=pickle.dumps(certificates).hex())
    return done.stdout.split() == ["True", "disabled"]


def watched_screen(monkeypatch):
    """Pretend that someone impatient sits at a prompt, and return what they see."""
    screen = io.StringIO()
    monkeypatch.setattr(sys, "stderr", screen)
    monkeypatch.setattr(progress, "is_interactive", lambda: True)
    monkeypatch.setattr(THRESHOLDS, "progress_delay_seconds", 0.05)
    monkeypatch.setattr(THRESHOLDS, "progress_tick_seconds", 0.05)
    return screen


def changed(certificate, place, value):
    state = list(certificate._state())
    state[place] = value
    return type(certificate)(*state)


def random_weights(rng, shape):
    return [[rng.randrange(10**6) for _ in range(shape[1])] for _ in range(shape[0])]


def minors_with_a_gap(size, k):
    columns = [j for j in range(size) if j != size // 2]
    return MatrixIdeal(generic_matrix(size, size)[:, columns].minors(k), (size, size))


def minors_on_two_rows(rng, Z):
    """The 2-minors of two neighbouring rows, in columns that need not be neighbours."""
    top = rng.randrange(Z.nrows() - 1)
    others = [j for j in range(Z.ncols()) if j not in (top, top + 1) or not Z.is_square()]
    return Z[[top, top + 1], sorted(rng.sample(others, rng.choice([2, 2, 3])))].minors(2)


def random_generic_ideal(rng):
    """Often one with a small fan and a window that fails, and otherwise any stable ideal."""
    if rng.random() < 0.4:
        return random_stable_ideal(rng)
    Z = generic_matrix(3, 4)
    I = MatrixIdeal(minors_on_two_rows(rng, Z), (3, 4))
    if rng.random() < 0.4:
        I += MatrixIdeal(Z.column(rng.randrange(4)).list(), (3, 4))
    return I.transpose() if rng.random() < 0.5 else I


def random_congruence_ideal(rng):
    """An ideal of symmetric or of skew-symmetric matrices."""
    if rng.random() < 0.5:
        return SymmetricMatrixIdeal(minors_on_two_rows(rng, generic_symmetric_matrix(6)), 6)
    return SkewMatrixIdeal(minors_on_two_rows(rng, generic_skew_matrix(6)), 6)
