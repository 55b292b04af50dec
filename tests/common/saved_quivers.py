"""Examples of what users can save from the crystals on quivers."""

from sage_bicrystal import QuiverSpace, matrix_ideals


def examples():
    factors = [[(1, "out"), (2, "out")], [(2, "in"), (1, "in")]]
    V, plain = (QuiverSpace([2, 2], [(1, 2)] * 2, factors=own) for own in (factors, None))
    A, B = V.matrices()
    jets = V.ideal([A.det(), (A + B).det() - A.det() - B.det()])
    orbit = matrix_ideals.nilpotent_orbit([3])
    return {
        "quiver_space_with_factors": V,
        "quiver_ideal_with_factors": jets,
        "quiver_crystal": V.crystal([[0, 2], [0, 1, 2]], 2),
        "quiver_element": V.crystal()("a11*b12"),
        "quiver_ideal_crystal": orbit.crystal(2),
        "quiver_crystalline": jets.is_crystalline(certificate=True)[1],
        "quiver_not_for_any_order": plain.ideal(jets).is_crystalline(certificate=True)[1],
        "quiver_cross_check": orbit.cross_check(1),
        "quiver_generating_function": orbit.generating_function(),
        "quiver_weight_cone": orbit.weight_cone(),
    }
