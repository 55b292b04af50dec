"""Closed forms to save, for the tests of storage."""

from sage_bicrystal import LeviDatum, SymmetricMatrixIdeal, matrix_ideals


def examples():
    J = matrix_ideals.schubert([2, 1, 4, 3], (3, 3))
    square = matrix_ideals.determinantal(3, 3, 2) ** 2
    return {
        "generating_function": (J**2).generating_function(),
        "stretched_multiplicity": square.stretched_multiplicity(
            [1] * 3, [1] * 3, LeviDatum.torus(3, 3)
        ),
        "stretched_polynomial": J.stretched_multiplicity([1] * 3, [1] * 3, LeviDatum.torus(3, 3)),
        "stretched_with_a_period": SymmetricMatrixIdeal([], 3).stretched_multiplicity(
            [1] * 3, range(4)
        ),
        "symmetric_generating_function": SymmetricMatrixIdeal("z11", 3).generating_function(),
        "weight_cone": J.weight_cone(),
        "moment_polytope": J.moment_polytope(),
    }
