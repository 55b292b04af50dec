"""Examples of what users can save from symmetric, skew-symmetric and quiver spaces."""

from sage_bicrystal import QuiverSpace, SkewMatrixCrystal, SymmetricMatrixCrystal, matrix_ideals


def examples():
    minors, pfaffians = matrix_ideals.symmetric_determinantal(3, 2), matrix_ideals.pfaffian(5, 4)
    orbit = matrix_ideals.nilpotent_orbit([2, 1])
    return {
        "symmetric_ideal": minors,
        "skew_ideal": pfaffians,
        "quiver_ideal": orbit,
        "quiver_space": QuiverSpace([2, 1], [(1, 1), (1, 2)]),
        "quiver_character": orbit.character(2),
        "symmetric_character": minors.character(2, [0, 1, 3]),
        "symmetric_crystal": SymmetricMatrixCrystal([0, 1, 3], 2),
        "skew_element": SkewMatrixCrystal([0, 4])("z14*z23"),
        "symmetric_ideal_crystal": minors.crystal(2),
        "skew_ideal_crystal": pfaffians.crystal(2, part="ideal"),
        "tableau_isomorphism": SkewMatrixCrystal([0, 3], 2).rsk_isomorphism(),
        "crystalline": pfaffians.is_crystalline(order="antidiagonal", certificate=True)[1],
        "symmetric_initial_ideal": minors.initial_ideal("diagonal"),
        "symmetric_closed": minors.initial_ideal("diagonal").is_closed([0, 3], certificate=True)[1],
        "symmetric_not_closed": minors.initial_ideal().is_closed([0, 3], certificate=True)[1],
        "symmetric_cross_check": minors.cross_check(2),
    }
