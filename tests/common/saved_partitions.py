"""Symmetric and skew ideals that are saved as partitions, and certificates from the theorems on partitions."""

from sage_bicrystal import matrix_ideals


def examples():
    minors, pfaffians = matrix_ideals.symmetric_determinantal(20, 5), matrix_ideals.pfaffian(30, 6)
    row, hook = matrix_ideals.isotypic(8, 9, [6]), matrix_ideals.isotypic(8, 9, [4, 1])
    column = matrix_ideals.isotypic(12, 12, [1] * 11)
    return {
        "symmetric_ideal_of_shapes": minors.symbolic_power(2),
        "skew_ideal_of_shapes": pfaffians**2,
        "crystalline_minors": minors.is_crystalline(certificate=True)[1],
        "crystalline_pfaffians": pfaffians.is_crystalline(certificate=True)[1],
        "bicrystalline_by_dominance": row.is_bicrystalline(certificate=True)[1],
        "no_order_by_the_classification": hook.is_bicrystalline(certificate=True)[1],
        "not_this_order_by_the_classification": column.is_bicrystalline(
            order="diagonal", certificate=True
        )[1],
    }
