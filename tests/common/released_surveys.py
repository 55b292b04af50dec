"""
Surveys whose checkpoints the first release wrote into ``released_checkpoints/``, on Python 3.11.

Run as a script with that release on the path, this writes them. Neither they nor the functions here may change.
Beside them, ``digests.json`` holds that release's digest of a list of each saved object in ``fixtures/format1``.
"""

from functools import partial
from pathlib import Path

import sage_bicrystal.environment as sage
from sage_bicrystal import LeviDatum, MatrixIdeal, matrix_ideals, survey

FOLDER = Path(__file__).parents[1] / "released_checkpoints"
F = matrix_ideals


def catalog():
    from sage.rings.number_field.number_field import QuadraticField

    root = QuadraticField(2, "r").gen()
    return {
        "zero": F.zero(2, 2),
        "irrelevant": F.irrelevant_power(2, 2, 2),
        "determinantal": F.determinantal(2, 3, 2),
        "contiguous": F.contiguous(3, 3, [((2, 3), (1, 2), 2), ((1, 1), (3, 3), 1)]),
        "schubert": F.schubert("2143"),
        "asm": F.asm([[0, 1, 0], [1, -1, 1], [0, 1, 0]]),
        "double Bruhat": F.double_bruhat("2143", "2143"),
        "richardson": F.richardson("2143", "3412"),
        "matroid of boxes": F.matroid([[1, 1, 1, 0, 0, 0], [0, 0, 0, 1, 1, 0]]),
        "uniform matroid": F.matroid([[1, 0, 1], [0, 1, 1]]),
        "matroid": F.matroid([[1, 0, 1, 1], [0, 1, 1, 2]]),
        "matroid with a root": F.matroid([[1, 0, 1, 1], [0, 1, 1, root]]),
        "scattered matroid": F.matroid([[1, 0, 1], [0, 1, 0]]),
        "graphic": F.graphic_matroid([(1, 2), (2, 3), (1, 3), (3, 4)]),
        "hessenberg": F.hessenberg([[0, 1, 0], [0, 0, 1], [0, 0, 0]], [2, 3, 3]),
        "power": F.determinantal_power(3, 3, 2, 2),
        "first power": F.determinantal_power(2, 3, 2, 1),
        "unit": F.determinantal_power(2, 2, 2, 0),
        "no minors": F.determinantal_power(2, 2, 3, 2),
        "symbolic": F.determinantal_symbolic_power(3, 3, 2, 2),
        "shape": F.shape_ideal(2, 3, [2, 1]),
        "isotypic": F.isotypic(2, 3, [2, 1]),
        "isotypic column": F.isotypic(2, 3, [1, 1]),
        "pasted minors": MatrixIdeal(F.determinantal(2, 3, 2).gens()),
        "square": F.determinantal(2, 3, 2) ** 2,
        "sum": F.schubert("2143") + F.schubert("1342"),
        "sum of powers": F.isotypic(2, 2, [2]) + F.isotypic(2, 2, [1, 1]),
        "transpose": F.isotypic(2, 3, [2]).transpose(),
    }


def partials():
    return {w: partial(F.schubert, w) for w in sage.Permutations(3)}


def lambdas():
    return {k: lambda k=k: F.determinantal(2, 3, k) for k in (1, 2)}


def small():
    return {1: F.zero(2, 2), 2: F.isotypic(2, 2, [2])}


def objects_as_labels():
    labels = [F.isotypic(2, 2, [2]), F.zero(2, 2).character(1), LeviDatum.full(2, 2)]
    return dict.fromkeys(labels, F.zero(2, 2))


def comparing(value):
    return lambda I: I.character(max_degree=1) is value


def surveys():
    """Return a function for the family, and the question, of each file."""
    return {
        "catalog": (catalog, "shape"),
        "partials": (partials, "levi_datum"),
        "lambdas": (lambdas, "levi_datum"),
        "labels": (objects_as_labels, "shape"),
        "function": (small, lambda I: (I.character(2), I.is_bicrystalline(certificate=True))),
        "method": (small, partial(MatrixIdeal.character, max_degree=1)),
        "inherited": (small, MatrixIdeal.shape),
        "character": (small, comparing(F.zero(2, 2).character(1))),
        "ideals": (small, comparing([F.isotypic(2, 2, [2]), F.zero(2, 2), LeviDatum.full(2, 2)])),
        "certificate": (small, comparing(F.zero(2, 2).is_bicrystalline(certificate=True))),
        "poset": (small, comparing(sage.Poset(([1, 2, 3], [[1, 2], [1, 3]])))),
    }


if __name__ == "__main__":
    FOLDER.mkdir()
    for name, (family, question) in surveys().items():
        result = survey(family(), question, checkpoint=FOLDER / f"{name}.jsonl", workers=1)
        assert not result.failures()
