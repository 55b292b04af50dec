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
from sage_bicrystal import MatrixIdeal, generic_matrix, matrix_ideals
from sage_bicrystal.support import progress, waiting

ROOT = Path(__file__).parent.parent
CASES = json.loads((ROOT / "tests" / "cases.json").read_text())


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
    paths = [str(Path(sage_bicrystal.__file__).parent.parent), str(ROOT / "tests"), *sys.path[1:]]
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
    monkeypatch.setattr(progress, "DELAY_SECONDS", 0.05)
    monkeypatch.setattr(waiting, "TICK_SECONDS", 0.05)
    return screen
