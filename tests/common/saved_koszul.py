"""Examples of saved parts of Betti tables, and of a table whose long modules are packed."""

from sage_bicrystal import matrix_ideals


def examples():
    I = matrix_ideals.isotypic(2, 3, [2])
    return {
        "first_betti_columns": I.betti_table(max_index=2),
        "long_betti_table": matrix_ideals.schubert("165432").betti_table(),
        "low_betti_degrees": I.betti_table(max_degree=4),
    }
