"""
A survey whose checkpoint version 0.2 wrote, on Python 3.11, with each kind of ideal and of builder that it had.

Run as a script with that version on the path, this writes the file. Neither the file nor the family may change.
"""

from functools import partial
from pathlib import Path

import sage_bicrystal.environment as sage
from sage_bicrystal import MatrixIdeal, QuiverSpace, SkewMatrixIdeal, SymmetricMatrixIdeal, survey
from sage_bicrystal import matrix_ideals as F

FILE = Path(__file__).parents[1] / "released_checkpoints" / "version_0_2.jsonl"


def family():
    loop = QuiverSpace([2], [(1, 1)])
    return {
        "boxes": F.schubert("2143"),
        "pasted": MatrixIdeal("z11*z23 - z13*z21"),
        "shapes": F.isotypic(3, 3, [2, 1]),
        "power": F.determinantal_power(3, 3, 2, 2),
        "sum of shapes": F.isotypic(2, 2, [2]) + F.isotypic(2, 2, [1, 1]),
        "matroid": F.matroid([[1, 0, 1, 1], [0, 1, 1, 2]]),
        "hessenberg": F.hessenberg([[0, 0, 0], [0, 0, 0], [1, 0, 0]], [1, 3, 3]),
        "symmetric minors": F.symmetric_determinantal(3, 2),
        "pfaffians": F.pfaffian(5, 4),
        "symmetric schubert": F.symmetric_schubert("2143"),
        "skew schubert": F.skew_schubert("3412"),
        "pasted symmetric": SymmetricMatrixIdeal("z11*z22 - z12^2", 2),
        "pasted skew": SkewMatrixIdeal("z12, z13*z23", 3),
        "complexes": F.complexes([2, 2, 2], [1, 1]),
        "nilpotent": F.nilpotent_orbit([2, 1]),
        "pasted quiver": loop.ideal("a11 + a22"),
        "partial": partial(F.schubert, sage.Permutation([1, 3, 2])),
        "partial of a class": partial(MatrixIdeal, "z11"),
        "partial of a method": partial(loop.ideal, "a11 + a22"),
        "bound method": F.determinantal(2, 3, 2).transpose,
        "reported method": partial(MatrixIdeal.symbolic_power, F.determinantal(2, 2, 2), 2),
    }


if __name__ == "__main__":
    assert not survey(family(), "levi_datum", checkpoint=FILE, workers=1).failures()
