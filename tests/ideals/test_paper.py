"""The paper's examples, built through the catalog, with the corrections that the manual lists."""

from itertools import product

import pytest
from helpers import case, flat_counts, plain
from literal import rows_of
from sage.combinat.partition import Partitions
from sage.combinat.permutation import Permutations
from sage.matrix.constructor import matrix
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_bicrystal import (
    BicrystalOperator,
    LeviDatum,
    MatrixIdeal,
    MatrixMonomialIdeal,
    TableauPairBicrystal,
    equivariant_character,
    filtered_rsk,
    generic_matrix,
    rsk,
    rsk_inverse,
)
from sage_bicrystal import combinatorics as c
from sage_bicrystal import matrix_ideals as ideals
from sage_bicrystal.families import KazhdanLusztigChart, rank_function

E41 = [[0] * 4] * 3 + [[1, 0, 0, 0]]
BUILT = {
    "Examples 1.4, 6.20": lambda: ideals.matroid([[0, 0, 0, 1, 1, 0], [1, 1, 1, 1, 1, 0]]),
    "Example 1.5": lambda: ideals.double_bruhat("2143", "2143"),
    "Example 1.7, square": lambda: ideals.determinantal_power(3, 3, 2, 2),
    "Example 1.7, symbolic square": lambda: ideals.determinantal_symbolic_power(3, 3, 2, 2),
    "Example 2.8": lambda: ideals.matroid([[1, 0, 1], [0, 1, 0]]),
    "Example 2.9": lambda: ideals.richardson("2143", "3412"),
    "Example 2.10": lambda: ideals.isotypic(2, 2, [2]),
    "Example 3.8": lambda: ideals.contiguous(2, 3, [((1, 2), (3, 3), 1)]) ** 2,
    "Example 5.6": lambda: ideals.graphic_matroid([(1, 3), (1, 2), (2, 3), (3, 4), (2, 4)]),
    "Example 5.8": lambda: ideals.determinantal(2, 3, 2) ** 2,
    "Example 5.9": lambda: ideals.hessenberg(E41, (2, 4, 4, 4), (4, 2)),
    "Example 5.13 as printed": lambda: ideals.schubert("2143"),
    "Example 5.13 with the 4 by 4 determinant": lambda: ideals.schubert("21354", (4, 4)),
    "Example 6.4": lambda: ideals.contiguous(
        5, 5, [((1, 1), (1, 1), 1), ((1, 3), (1, 3), 3), ((2, 5), (1, 4), 4)]
    ),
    "Example 7.15": lambda: ideals.contiguous(6, 6, [((1, 2), (1, 2), 2), ((1, 4), (1, 4), 4)]),
    "Example 7.16": lambda: ideals.contiguous(
        6, 6, [((1, 2), (1, 2), 2), ((2, 5), (2, 5), 4), ((5, 6), (5, 6), 2)]
    ),
    "Example 7.17": lambda: ideals.contiguous(6, 6, [((3, 4), (3, 4), 2), ((2, 5), (2, 5), 4)]),
    "Example 7.18": lambda: ideals.schubert("2143", (3, 3)),
    "Example 8.15": lambda: ideals.schubert("2143", (3, 3)).symbolic_power(2),
    "Definition 8.16, shape (2,2) in 3 by 3": lambda: ideals.isotypic(3, 3, [2, 2]),
    "Definition 8.16, shape (3,1) in 2 by 2": lambda: ideals.isotypic(2, 2, [3, 1]),
}


def weights(character):
    return {
        tuple(int(x) for x in weight.to_vector()): k
        for weight, k in character.monomial_coefficients().items()
    }


@pytest.mark.parametrize("name", BUILT)
def test_the_catalog_builds_the_reference_ideals(name):
    I, reference = BUILT[name](), case(name)
    assert reference == I
    assert I.levi_datum() == reference.levi_datum()
    assert I.is_bicrystalline() == reference.is_bicrystalline()


def test_1_1_symmetric_algebra():
    assert flat_counts(ideals.zero(3, 1).character(4)) == {((d, 0, 0), (d,)): 1 for d in range(5)}
    R = PolynomialRing(QQ, 3, "a")
    units = [(1, 0, 0, 1), (0, 1, 0, 1), (0, 0, 1, 1)]
    assert weights(equivariant_character(R.ideal(0), units, [3, 1], 4)) == {(4, 0, 0, 4): 1}


def test_1_2_and_6_19_determinantal_varieties():
    shapes = [(*p, 0, 0)[:2] for d in range(7) for p in Partitions(d, max_length=2)]
    for algorithm in ("ballot", "weyl", "width"):
        found = flat_counts(ideals.determinantal(3, 4, 3).character(6, algorithm=algorithm))
        assert found == {((*p, 0), (*p, 0, 0)): 1 for p in shapes}


def test_1_3_veronese():
    R = PolynomialRing(QQ, 6, "w")
    w = R.gens()
    I = R.ideal(matrix([w[:3], [w[1], w[3], w[4]], [w[2], w[4], w[5]]]).minors(2))
    vectors = [(2, 0, 0), (1, 1, 0), (1, 0, 1), (0, 2, 0), (0, 1, 1), (0, 0, 2)]
    assert [weights(equivariant_character(I, vectors, [3], d)) for d in range(4)] == [
        {(2 * d, 0, 0): 1} for d in range(4)
    ]


def test_1_4_k_polynomial():
    K = BUILT["Examples 1.4, 6.20"]().k_polynomial(([0, 2], range(7)))
    assert len(K) == 32
    assert repr(K).startswith("1 - s[1](x1,x2)*y6 - s[1,1](x1,x2)*y1*y2")
    assert repr(K).endswith(" - s[4,3](x1,x2)*y1*y2*y3*y4*y5*y6^2")
    assert K[[3, 3], [0, 1, 1, 1, 1, 2]] == K[[4, 2], [1] * 6] == 1


def test_1_5_double_bruhat():
    assert repr(BUILT["Example 1.5"]().character(1)) == (
        "1 + x1*s[1](y2,y3) + x1*y4 + s[1](x2,x3)*y1 + s[1](x2,x3)*s[1](y2,y3) + s[1](x2,x3)*y4"
        " + x4*y1 + x4*s[1](y2,y3)"
    )
    assert len(BUILT["Example 1.5"]().character(6)) == 2758


def test_1_6_variety_of_complexes():
    R = PolynomialRing(QQ, 8, "t")
    A, B = matrix(2, R.gens()[:4]), matrix(2, R.gens()[4:])
    e = [(1, 0), (0, 1)]
    vectors = [(*a, *b, 0, 0) for a in e for b in e] + [
        (0, 0, -a[0], -a[1], *b) for a in e for b in e
    ]
    first, second = (
        weights(equivariant_character(R.ideal((A * B).list()), vectors, [2, 2, 2], d))
        for d in (1, 2)
    )
    assert first == {(1, 0, 1, 0, 0, 0): 1, (0, 0, 0, -1, 1, 0): 1}
    expected = [
        (1, 1, 1, 1, 0, 0),
        (2, 0, 2, 0, 0, 0),
        (1, 0, 1, -1, 1, 0),
        (0, 0, -1, -1, 1, 1),
        (0, 0, 0, -2, 2, 0),
    ]
    assert second == dict.fromkeys(expected, 1)


def test_1_7_and_8_14_thick_determinantal_ideals():
    square, symbolic = BUILT["Example 1.7, square"](), BUILT["Example 1.7, symbolic square"]()
    assert flat_counts(square.character(8) - symbolic.character(8)) == {((1, 1, 1), (1, 1, 1)): 1}
    assert symbolic == ideals.determinantal(3, 3, 2).symbolic_power(2)
    antidiagonal = [[0, 0, 1], [0, 1, 0], [1, 0, 0]]
    assert antidiagonal in symbolic.initial_ideal() and antidiagonal not in square.initial_ideal()
    assert {f.degree() for f in square.groebner_basis()} == {4}
    assert len(square.test_set(("f", "row", 1))) == 51


def test_2_1_operator():
    M = [[1, 1, 2], [2, 3, 1]]
    assert "".join(map(str, c.row_word(M))) == "1221222112"
    assert rows_of(BicrystalOperator("f", "row", 1)(M)) == ((0, 1, 2), (3, 3, 1))


def test_2_8_witnesses():
    I = BUILT["Example 2.8"]()
    _, witness = I.is_bicrystalline(order="antidiagonal", certificate=True)
    assert (rows_of(witness.matrix()), rows_of(witness.image())) == (
        ((0, 1, 1), (1, 0, 0)),
        ((0, 1, 0), (1, 0, 1)),
    )
    assert rows_of(I.is_bicrystalline(order="diagonal", certificate=True)[1].matrix()) == (
        (1, 0, 0),
        (0, 0, 1),
    )
    assert len(list(I.initial_ideals())) == 2


def test_2_9_one_side_at_a_time():
    I = BUILT["Example 2.9"]()
    assert len(set(I.initial_ideals())) == 36
    for algorithm in ("search", "gfan"):
        assert not I.is_bicrystalline(algorithm=algorithm)
        assert I.is_bicrystalline(([0, 1, 3, 4], range(5)), algorithm=algorithm)
        assert I.is_bicrystalline((range(5), [0, 1, 3, 4]), algorithm=algorithm)


def test_2_10_and_2_11():
    I = BUILT["Example 2.10"]()
    assert sum(len(I.initial_ideal("diagonal").standard_matrices(d)) for d in range(5)) == 6
    assert all(
        I.is_bicrystalline(LeviDatum.torus(2, 2), order) for order in ("antidiagonal", "diagonal")
    )


def test_2_13_powers_of_the_irrelevant_ideal():
    I = ideals.irrelevant_power(2, 3, 2)
    assert I.levi_datum() == LeviDatum.full(2, 3) and len(I.gens()) == 21
    assert I.is_bicrystalline(order="diagonal") and I.is_bicrystalline(order="antidiagonal")


def test_2_14_singular_matrices():
    assert list(map(rows_of, ideals.determinantal(2, 2, 2).test_set(("f", "row", 1)))) == [
        ((1, 1), (1, 0)),
        ((0, 2), (1, 0)),
    ]
    closed = [
        J
        for J in ideals.determinantal(3, 3, 3).initial_ideals()
        if J.is_closed(LeviDatum.full(3, 3))
    ]
    assert closed == [MatrixMonomialIdeal(["z13*z22*z31"])]


def test_3_7_and_3_8_test_sets():
    assert ideals.zero(2, 2).test_set(("e", "row", 1), minimal=False) == []
    I = BUILT["Example 3.8"]()
    assert len(I.test_set(("e", "row", 1), minimal=False)) == 196
    least = list(map(rows_of, I.test_set(("e", "row", 1))))
    assert len(least) == 11 and ((0, 0, 2), (1, 2, 0)) in least


def test_section_4_1_insertion_and_tableau_crystals():
    assert c.insertion_tableau([3, 5, 1, 2, 3, 3, 2]).to_list() == [[1, 2, 2, 3], [3, 3], [5]]
    assert c.reading_word(c.insertion_tableau("23124")) == [2, 1, 3, 2, 4]
    x = TableauPairBicrystal(LeviDatum.full(3, 2))(([[1, 2], [2]], [[1, 1], [2]]))
    assert x.f_row(2).to_tableau_pair()[0].to_list() == [[1, 3], [2]]


def test_section_4_2_schur_modules_and_hilbert_series():
    assert [str(c.bitableau([row], [[1, 1]], (2, 2))) for row in ([1, 1], [1, 2], [2, 2])] == [
        "z11^2",
        "z11*z21",
        "z21^2",
    ]
    I = BUILT["Example 2.8"]()
    assert I.character(3, LeviDatum.torus(2, 3)).expand() == I.character(3).expand()


def test_4_27_highest_weights():
    levi = [0, 2, 3], [0, 2, 3]
    first, second = [[0, 1, 1], [1, 0, 0], [1, 0, 0]], [[0, 0, 1], [1, 1, 0], [1, 0, 0]]
    assert [T.to_list() for T in rsk(first)] == [[[1, 1], [2, 3]]] * 2
    assert [T.to_list() for T in rsk(second)] == [[[1, 2], [2], [3]], [[1, 1], [2], [3]]]
    assert c.is_lr_pair(*rsk(first), levi) and not c.is_lr_pair(*rsk(second), levi)
    assert rsk(first) in c.lr_pairs([[2, 1], 1], [[2, 1], 1], levi)
    assert rows_of(BicrystalOperator("e", "row", 1)(second)) == ((1, 0, 1), (0, 1, 0), (1, 0, 0))


def test_5_6_graphical_matroid():
    I, content = BUILT["Example 5.6"](), ([2, 2, 2], [2, 1, 1, 1, 1], ([0, 4], range(6)))
    assert [f.degree() for f in I.groebner_basis()] == [3] * 8 + [4]
    outside, inside = (
        list(map(rows_of, I.highest_weight_matrices(*content, part=p)))
        for p in ("quotient", "ideal")
    )
    assert outside == [((0, 0, 0, 1, 1), (0, 1, 1, 0, 0), (2, 0, 0, 0, 0), (0, 0, 0, 0, 0))]
    assert inside == [((0, 0, 1, 0, 1), (0, 1, 0, 1, 0), (2, 0, 0, 0, 0), (0, 0, 0, 0, 0))]
    assert [Q.to_list() for _, Q in I.lr_tableau_pairs(*content)] == [[[1, 1], [2, 3], [4, 5]]]


def test_5_8_square_of_maximal_minors():
    expected = {((d - b, b), (d - b, b, 0)): 1 for d in range(8) for b in (0, 1) if 2 * b <= d}
    assert flat_counts(BUILT["Example 5.8"]().character(7)) == expected


def test_5_9_hessenberg():
    I, content = BUILT["Example 5.9"](), ([1, [2, 1], 2], [2, 4])
    right = {((0, 1), (0, 2), (1, 0), (1, 1)), ((0, 1), (1, 1), (1, 0), (0, 2))}
    assert set(map(rows_of, I.highest_weight_matrices(*content))) == right
    wrong = I.initial_ideal("diagonal").highest_weight_matrices(*content, I.levi_datum())
    assert set(map(rows_of, wrong)) == right | {((1, 0), (0, 2), (1, 0), (0, 2))}
    assert I.multiplicity(*content, order="diagonal") == 2
    with pytest.raises(
        ValueError, match=r"not bicrystalline under the diagonal order: ._2\^row takes"
    ):
        I.multiplicity(*content, order="diagonal", algorithm="ballot")
    report = I.cross_check(6, order="diagonal")
    assert not report and I.cross_check(4)
    assert (report.character("ballot")[content], report.character("weyl")[content]) == (3, 2)
    assert "x1*s[2,1](x2,x3)*x4^2*y1^2*y2^4: ballot count 3, true multiplicity 2" in str(report)


def test_5_10_asm():
    I = ideals.asm([[0, 1, 0], [1, -1, 1], [0, 1, 0]], (2, 2))
    assert (
        I
        == MatrixIdeal("z11, z11*z22 - z12*z21")
        == ideals.schubert("231", (2, 2)) & ideals.schubert("312", (2, 2))
    )


def test_5_13_comparison():
    I, content = BUILT["Example 5.13 with the 4 by 4 determinant"](), ([1, [2, 1]],) * 2
    found = list(I.highest_weight_matrices(*content))
    assert MatrixMonomialIdeal(found) == MatrixMonomialIdeal(
        ["z13*z22^2*z31", "z12*z21*z23*z32"], (4, 4)
    )
    assert filtered_rsk(found[0], I.levi_datum()) == filtered_rsk(found[1], I.levi_datum())
    assert [rsk_inverse(P, Q, (4, 4)) for P, Q in I.lr_tableau_pairs(*content)] == found
    assert not BUILT["Example 5.13 as printed"]().is_stable(I.levi_datum())


def test_section_6_widths():
    M, T = [[1, 0, 1], [0, 1, 1], [1, 1, 1]], [[1, 2, 2, 3, 5, 5, 5], [2, 4], [4]]
    assert "".join(map(str, c.row_word(M))) == "1323123" and c.matrix_width(M, (2, 3)) == 2
    assert (c.tableau_width(T, (3, 4)), c.tableau_width(T, (1, 4))) == (2, 3)


def test_6_20_formula():
    I, levi = BUILT["Examples 1.4, 6.20"](), ([0, 2], range(7))
    expected = {
        ((sum(mu) - k, k), (*mu, 0)): 1
        for mu in product(range(5), repeat=5)
        for k in range(min(sum(mu[:3]), sum(mu[3:])) + 1)
        if sum(mu) <= 4
    }
    assert (
        flat_counts(I.character(4, levi, algorithm="width"))
        == expected
        == flat_counts(I.character(4, levi))
    )
    assert [Q.to_list() for _, Q in I.lr_tableau_pairs([6, 2], [2, 1, 2, 2, 1, 0], levi)] == [
        [[1, 1, 2, 3, 3, 5], [4, 4]]
    ]


def test_7_9_drift():
    chart = KazhdanLusztigChart("31542")
    assert rows_of(rank_function("31542"))[2:4] == ((1, 1, 2, 2, 3), (1, 1, 2, 3, 4))
    assert rows_of(chart.drift()) == (
        (1, 2, 2, 3, 4),
        (1, 2, 2, 3, 4),
        (2, 3, 3, 4, 4),
        (3, 4, 4, 4, 4),
        (4,) * 5,
    )
    assert [str(chart.basic_minor(k).lm()) for k in range(1, 5)] == ["z11", "z12", "z32", "z34*z42"]
    assert chart.rothe_word() == [2, 1, 4, 3, 4]
    assert KazhdanLusztigChart("5671234").matrix()[:3, :4] == generic_matrix(3, 4)


@pytest.mark.parametrize(
    "name, knutson, groebner",
    [
        ("Example 7.15", True, True),
        ("Example 7.16", False, True),
        ("Example 7.17", False, False),
        ("Example 6.4", False, True),
    ],
)
def test_7_15_to_7_17_separate_the_classes(name, knutson, groebner):
    for I in (BUILT[name](), plain(BUILT[name]())):
        assert (I.is_knutson_determinantal(), I.is_groebner_determinantal()) == (knutson, groebner)
        assert I.is_bicrystalline(order="antidiagonal")


def test_7_17_antidiagonal_orders_differ():
    I = BUILT["Example 7.17"]()
    printed = MatrixMonomialIdeal(["z34*z43", "z24*z35*z43*z52", "z24*z33*z35*z44*z52"], (6, 6))
    assert I.initial_ideal("degrevlex") == printed != I.initial_ideal()
    assert I.initial_ideal() == MatrixMonomialIdeal([M.T for M in printed.exponent_matrices()])


def test_7_18_spherical():
    I = ideals.contiguous(3, 3, [((3, 3), (3, 3), 1), ((1, 3), (1, 3), 3)])
    assert I.is_multiplicity_free() and BUILT["Example 7.18"]().is_multiplicity_free()
    for (lam, mu), _ in flat_counts(I.character(5)).items():
        ((P, _),) = I.lr_tableau_pairs(lam, mu)
        assert [*P.shape(), 0, 0][:2] == [max(lam[0], mu[0]), min(lam[1] + lam[2], mu[1] + mu[2])]


def test_8_2_and_8_7_bitableaux_and_shapes():
    Z = generic_matrix(4, 4)
    assert c.bitableau([[1, 2], [4, 3]], [[1, 3], [2, 4]]) == Z[[0, 3], :2].det() * Z[1:3, 2:].det()
    below = [list(p) for size in range(7) for p in Partitions(size) if c.shape_le(p, [2, 2])]
    assert below == [[], [1], [2], [1, 1], [3], [2, 1], [4], [3, 1], [2, 2]]


def test_8_5_and_8_10_determinantal_ideals_are_in_krs():
    assert ideals.determinantal(3, 3, 2).is_in_krs(4)
    assert ideals.shape_ideal(3, 4, [1, 1, 1]) == ideals.determinantal(3, 4, 3)


def test_8_15_powers_of_schubert_ideals():
    square = BUILT["Example 7.18"]() ** 2
    assert square == BUILT["Example 8.15"]() and square.multiplicity([1, 1], [1, 1]) == 2
    schubert = {"".join(map(str, w)): ideals.schubert(w) for w in Permutations(5)}
    assert {w for w, I in schubert.items() if I.symbolic_power(2) != I**2} == {
        "14523",
        "15423",
        "14532",
        "15432",
    }


def test_8_20_rectangles():
    expected = {((d - b, b), (d - b, b, 0)): 1 for d in range(9) for b in range(3) if 2 * b <= d}
    assert flat_counts(ideals.isotypic(2, 3, [3, 3]).character(8)) == expected


def test_8_21_jet_scheme():
    R = PolynomialRing(QQ, 12, "t")
    a, b, c_, d = (PolynomialRing(R, "s")(list(R.gens()[k::4])) for k in range(4))
    vectors = [(1, 0, 1, 0), (1, 0, 0, 1), (0, 1, 1, 0), (0, 1, 0, 1)] * 3
    found = [
        weights(equivariant_character(R.ideal((a * d - b * c_).list()[:3]), vectors, [2, 2], k))
        for k in (1, 2, 3)
    ]
    assert found == [
        {(1, 0, 1, 0): 3},
        {(1, 1, 1, 1): 3, (1, 1, 2, 0): 3, (2, 0, 1, 1): 3, (2, 0, 2, 0): 6},
        {(3, 0, 3, 0): 10, (3, 0, 2, 1): 8, (2, 1, 3, 0): 8, (2, 1, 2, 1): 10},
    ]
