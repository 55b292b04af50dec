"""Ideals that are saved as partitions, and certificates that rest on a theorem."""

from sage_bicrystal import matrix_ideals


def examples():
    power = matrix_ideals.determinantal_power(8, 9, 3, 3)
    minors = matrix_ideals.determinantal(10, 10, 4)
    return {
        "ideal_of_shapes": power + matrix_ideals.isotypic(8, 9, [5, 1]),
        "small_ideal_of_shapes": matrix_ideals.isotypic(2, 3, [2]) & matrix_ideals.zero(2, 3) ** 0,
        "bicrystalline_by_shapes": power.is_bicrystalline(certificate=True)[1],
        "bicrystalline_by_boxes": minors.is_bicrystalline(certificate=True)[1],
    }
