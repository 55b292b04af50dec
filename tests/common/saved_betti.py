"""Examples of saved Betti tables."""

from sage_bicrystal import MatrixIdeal, matrix_ideals


def examples():
    return {
        "betti_table": matrix_ideals.schubert("1432").betti_table(),
        "skew_betti_table": matrix_ideals.pfaffian(5, 4).betti_table(),
        "quiver_betti_table": matrix_ideals.nilpotent_orbit([2, 1]).betti_table(),
        "empty_betti_table": MatrixIdeal([1], (2, 2)).betti_table(),
    }
