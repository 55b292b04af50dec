"""One example of each saved object that windows, choices and repeated weights bring."""

import sage_bicrystal.environment  # noqa: F401
from sage_bicrystal import MatrixIdeal, matrix_ideals


def examples():
    richardson = matrix_ideals.richardson("214365", "563412")
    uniform = matrix_ideals.matroid([[1, 0, 0, 1, 1], [0, 1, 0, 1, 2], [0, 0, 1, 1, 3]])
    minor = MatrixIdeal("z11*z23 - z13*z21", (2, 4))
    return {
        "orbit_ideal": matrix_ideals.matroid([[1, 0, 1, 1], [0, 1, 1, 2]]),
        "no_order_in_a_window": richardson.is_bicrystalline(certificate=True)[1],
        "not_this_order_in_a_window": richardson.is_bicrystalline(None, "degrevlex", True)[1],
        "choices": uniform.is_bicrystalline(certificate=True)[1].choices()[0],
        "repeated_weight": minor.is_multiplicity_free(certificate=True)[1],
    }
