"""The catalog's conventions, and the theorems of Sections 6 to 8 on ranges of cases."""

from collections import Counter
from itertools import combinations, product

import literal
import pytest
from helpers import flat_counts, plain, random_boxes
from sage.combinat.alternating_sign_matrix import AlternatingSignMatrices
from sage.combinat.partition import Partition, Partitions
from sage.combinat.permutation import Permutation, Permutations
from sage.graphs.graph import Graph
from sage.matrix.constructor import matrix
from sage.matroids.constructor import Matroid
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.rational_field import QQ

from sage_bicrystal import LeviDatum, MatrixIdeal, generic_matrix, rsk
from sage_bicrystal import matrix_ideals as ideals
from sage_bicrystal.combinatorics import shape_le
from sage_bicrystal.engines import singular
from sage_bicrystal.families import KazhdanLusztigChart, as_kazhdan_lusztig_sum, rank_function
from sage_bicrystal.presentations import box_presentation


def all_corner_minors(A, flip_rows=False, flip_columns=False):
    Z = generic_matrix(*A.dimensions())
    A, Z = (M[:: -1 if flip_rows else 1, :: -1 if flip_columns else 1] for M in (A, Z))
    corners = product(range(1, A.nrows() + 1), range(1, A.ncols() + 1))
    return MatrixIdeal(
        [f for i, j in corners for f in Z[:i, :j].minors(sum(A[:i, :j].list()) + 1)], A.dimensions()
    )


def test_permutations_in_every_form():
    for w in ([2, 3, 1], (2, 3, 1), "231", Permutation([2, 3, 1]), Permutation("(1,2,3)")):
        assert str(ideals.schubert(w).gens()) == "[z11, z21]"
    assert ideals.schubert([3, 1, 2]) == ideals.schubert([2, 3, 1]).transpose()
    assert ideals.schubert([1, 2, 3]) == ideals.zero(3, 3) and ideals.schubert([1]) == ideals.zero(
        1, 1
    )
    assert ideals.schubert("231", (4, 2)) == MatrixIdeal("z11, z21", (4, 2))


def test_symmetric_group_elements():
    groups = pytest.importorskip(
        "sage.groups.perm_gps.permgroup_named", reason="permutation groups need GAP"
    )
    assert ideals.schubert(groups.SymmetricGroup(4)([2, 3, 1, 4])) == ideals.schubert("2314")
    assert ideals.schubert(groups.SymmetricGroup(3).one()) == ideals.zero(3, 3)


def test_rank_conditions_against_all_minors(rng):
    for A in AlternatingSignMatrices(4):
        assert ideals.asm(A) == all_corner_minors(A.to_matrix())
        assert ideals.asm(A.to_matrix()[:2, :3]) == all_corner_minors(A.to_matrix()[:2, :3])
    for u, v in (rng.sample(list(Permutations(4)), 2) for _ in range(12)):
        U, V = u.to_matrix().T, v.to_matrix().T
        assert ideals.schubert(u) == all_corner_minors(U)
        assert ideals.double_bruhat(u, v) == all_corner_minors(U) + all_corner_minors(V, True, True)
        assert ideals.richardson(u, v) == all_corner_minors(U) + all_corner_minors(V, True)


def test_matroids_in_every_form():
    C = [[1, 0, 1, 2], [0, 1, 0, 3]]
    assert (
        ideals.matroid(Matroid(matrix(QQ, C)))
        == ideals.matroid(C)
        == MatrixIdeal("z11*z23 - z13*z21", (2, 4))
    )
    edges = [(1, 2), (1, 3), (2, 3), (3, 4)]
    assert ideals.graphic_matroid(Graph(edges[::-1])) == ideals.graphic_matroid(edges)
    assert ideals.graphic_matroid(Graph(edges).edges(sort=True)) == ideals.graphic_matroid(edges)
    assert ideals.matroid(Matroid(Graph(edges))) == ideals.graphic_matroid(edges)
    first, second = (ideals.matroid([[1, 0, 1, 1], [0, 1, 1, t]]) for t in (2, QQ((1, 3))))
    assert first != second and first.character(4) == second.character(4)


def test_a_matroid_ideal_vanishes_on_its_orbit(rng):
    for _ in range(6):
        C = matrix(QQ, 2, 5, lambda *_: rng.randint(-1, 2))
        point = (
            matrix(2, lambda *_: rng.randint(-9, 9))
            * C
            * matrix.diagonal([rng.randint(1, 9) for _ in range(5)])
        )
        I = ideals.matroid(C)
        assert (
            I.gens()
            and all(f(*point.list()) == 0 for f in I.gens())
            and I.is_stable(([0, 2], range(6)))
        )


def test_large_minors_give_the_zero_ideal():
    for I in (
        ideals.determinantal(2, 3, 3),
        ideals.contiguous(2, 3, [((1, 2), (1, 1), 2)]),
        ideals.determinantal_power(2, 3, 10**9, 2),
        ideals.determinantal_symbolic_power(2, 3, 3, 2),
        ideals.shape_ideal(2, 3, Partition([1, 1, 1])),
        ideals.isotypic(2, 3, [2, 1, 1]),
    ):
        assert I.gens() == [] and ideals.zero(2, 3) == I


@pytest.mark.parametrize("knutson", [True, False])
def test_boxes_against_singular(rng, knutson):
    """Theorems 6.3 and 7.3, and the Levi group that is read from the boxes."""
    kinds = Counter()
    for _ in range(150):
        I = random_boxes(rng, (rng.randint(2, 4), rng.randint(2, 5)), knutson)
        J = plain(I)
        assert I.levi_datum() == J.levi_datum()
        assert all(
            I.initial_ideal(order) == J.initial_ideal(order)
            for order in ("antidiagonal", "degrevlex")
        )
        assert J.is_knutson_determinantal() or not knutson
        if J.is_groebner_determinantal():
            assert J.initial_ideal().is_closed(J.levi_datum())
            assert plain(ideals.contiguous(*J.shape(), J.rank_conditions())) == J
        other = random_boxes(rng, I.shape(), knutson)
        assert (other <= I) == all(f in J for f in other.gens())
        kinds[J.is_knutson_determinantal()] += 1
    assert knutson or kinds[False] > 30


def test_a_redundant_box_does_not_shrink_the_group():
    I = ideals.contiguous(3, 3, [((1, 1), (1, 3), 1), ((2, 2), (1, 3), 1)])
    assert I.levi_datum() == LeviDatum([0, 2, 3], [0, 3])
    for u, v in product(Permutations(3), repeat=2):
        assert (
            ideals.double_bruhat(u, v).levi_datum()
            == plain(ideals.double_bruhat(u, v)).levi_datum()
        )


def test_knutson_ideals_expand_no_minor(monkeypatch):
    monkeypatch.setattr(box_presentation, "minors_of", None)
    monkeypatch.setattr(singular, "call", None)
    minors, schubert = (
        ideals.determinantal(10, 10, 4),
        ideals.schubert([1, 2, 6, 7, 8, 3, 4, 10, 5, 9]),
    )
    assert minors.is_bicrystalline() and len(minors.character(5)) == 16
    assert schubert.is_bicrystalline() and schubert.character(3) == schubert.character(
        3, algorithm="weyl"
    )
    assert ideals.determinantal(20, 20, 10).is_bicrystalline()
    assert ideals.schubert(
        [*range(1, 8), *range(14, 21), *range(8, 14)]
    ).levi_datum().row_blocks() == (14, 6)


def test_theorem_6_16(rng, monkeypatch):
    for _ in range(25):
        m, n = rng.randint(2, 5), rng.randint(2, 3)
        spans = [sorted(rng.randint(1, m) for _ in range(2)) for _ in range(2)]
        boxes = [(span, (1, n), rng.randint(1, 3)) for span in spans]
        cuts = sorted({0, m, *(end for a, b in spans for end in (a - 1, b))})
        I, levi = ideals.contiguous(m, n, boxes), LeviDatum(cuts, [0, n])
        for J, group in ((I, levi), (I.transpose(), levi.transpose())):
            for part in ("quotient", "ideal"):
                expected = plain(J).character(4, group, part, algorithm="weyl")
                with monkeypatch.context() as patch:
                    patch.setattr(box_presentation.Presentation, "leading_monomials", None)
                    assert J.character(4, group, part, algorithm="width") == expected
                    for key, count in list(expected.monomial_coefficients().items())[-3:]:
                        assert J.multiplicity(*key, group, part, algorithm="width") == count
    with pytest.raises(ValueError, match="consecutive rows"):
        ideals.schubert("2143").character(2, algorithm="width")


def test_theorem_7_11_part_one():
    for v in Permutations(5):
        chart = KazhdanLusztigChart(v)
        Z, word = chart.matrix(), chart.rothe_word()
        for k in range(1, 6):
            minor, variables = (
                chart.basic_minor(k),
                [Z[i - 1, j - 1] for i, j in chart.drifted_antidiagonal(k)],
            )
            assert minor == Z[:k, :k].det()
            assert minor.lm() == chart.ring().prod(variables)
        assert len(word) == v.length() and Permutations(5).from_reduced_word(word) in (
            v,
            v.inverse(),
        )


def test_theorem_7_11_part_two(rng):
    S4, proper = list(Permutations(4)), 0
    for v in S4[1:]:
        chart = KazhdanLusztigChart(v)
        Z, ring = chart.matrix(), chart.ring()
        below = [w for w in S4 if w.bruhat_lequal(v)]
        for ws in [
            *rng.sample(list(combinations(below, 2)), min(8, len(below) - 1)),
            rng.sample(S4, 3),
        ]:
            I = chart.ideal(*ws)
            corners = product(map(rank_function, ws), range(4), range(4))
            assert (
                ring.ideal(
                    [0]
                    + [f for r, i, j in corners for f in Z[: i + 1, : j + 1].minors(r[i, j] + 1)]
                )
                == I
            )
            assert ring.ideal([f.lm() for f in I.gens()]) == ring.ideal(
                [f.lm() for f in I.groebner_basis()]
            )
            proper += 1 not in I
    assert proper > 80


def test_knutson_ideals_are_sums_of_kazhdan_lusztig_ideals(rng):
    for _ in range(30):
        I = random_boxes(rng, (3, rng.randint(2, 4)), knutson=True)
        v, ws = as_kazhdan_lusztig_sum(I)
        assert MatrixIdeal(KazhdanLusztigChart(v).ideal(*ws)) == I
        assert all(len(w.descents()) == len(w.inverse().descents()) == 1 for w in ws)


@pytest.mark.parametrize(
    "m, n, k, r",
    [(2, 2, 1, 3), (2, 3, 2, 3), (3, 3, 2, 2), (3, 3, 2, 3), (3, 4, 2, 2), (3, 4, 3, 2)],
)
def test_corollary_8_13(m, n, k, r):
    base = ideals.determinantal(m, n, k)
    power, symbolic = (
        ideals.determinantal_power(m, n, k, r),
        ideals.determinantal_symbolic_power(m, n, k, r),
    )
    assert (
        power == base * base ** (r - 1) and symbolic == base.symbolic_power(r) and power <= symbolic
    )
    assert plain(power) == plain(base) ** r and plain(symbolic) == plain(base).symbolic_power(r)
    for I in (power, symbolic, plain(power), plain(symbolic)):
        assert I.is_bicrystalline(LeviDatum.full(m, n), "antidiagonal")


@pytest.mark.parametrize("known", [plain, MatrixIdeal], ids=["by generators", "by partitions"])
@pytest.mark.parametrize("shape", [(2, 3), (3, 3)])
def test_shape_ideals_and_corollary_8_19(shape, known):
    small = [p for size in range(6) for p in Partitions(size, max_length=shape[0])]
    for lam in (p for p in small if p.size() <= 4):
        I, J = known(ideals.shape_ideal(*shape, lam)), known(ideals.isotypic(*shape, lam))
        for ideal, holds in ((I, shape_le), (J, lambda lam, mu: mu.contains(lam))):
            found = {Partition(rows) for rows, _ in flat_counts(ideal.character(5, part="ideal"))}
            assert found == {mu for mu in small if holds(lam, mu)}
        assert I.is_in_krs(4) and I.is_bicrystalline(order="antidiagonal")
        assert all(
            (M in I.initial_ideal()) == shape_le(lam, rsk(M)[0].shape())
            for M in literal.matrices(shape, 3)
        )
        assert bool(J.is_in_krs(4)) == (I == J)
        if len(set(lam)) == 1 and (len(lam) == shape[0] or lam[0] == 1):
            assert I == J and J.is_bicrystalline(order="antidiagonal")


def test_symbolic_powers_of_radical_ideals():
    axes = [MatrixIdeal(text, (1, 3)) for text in ("z11, z12", "z11, z13", "z12, z13")]
    union = axes[0] & axes[1] & axes[2]
    assert union.symbolic_power(3) == axes[0] ** 3 & axes[1] ** 3 & axes[2] ** 3 != union**3
    circle = MatrixIdeal("z11^2 + z12^2 - 1")
    assert circle.symbolic_power(2) == circle**2
    with pytest.raises(ValueError, match="not radical"):
        MatrixIdeal("z11^2, z12").symbolic_power(2)


def test_problem_5_11():
    I, levi = ideals.determinantal(2, 3, 2), ([0, 2], range(4))
    assert I.fake_multiplicity(I.gens(), [2, 1], [1, 1, 1], levi) == (2, 2)
    with pytest.raises(ValueError, match="needs a closed fake initial ideal"):
        I.fake_multiplicity(["z11*z23 - z13*z21"], [2, 1], [1, 1, 1], levi)
    with pytest.raises(ValueError, match="must lie in the ideal"):
        I.fake_initial_ideal(["z11"])


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: ideals.schubert([1, 3, 3]), "not a permutation.*lacks 2"),
        (lambda: ideals.schubert([0, 1]), "not a permutation"),
        (lambda: ideals.schubert("2143", (2, 2)), "outside a 2 by 2"),
        (lambda: ideals.double_bruhat("21", "213"), "one size"),
        (lambda: ideals.asm([[1, 1], [0, 0]]), "alternating sign matrix.*row 1"),
        (lambda: ideals.asm([[1, -1], [0, 1]]), "column 2"),
        (lambda: ideals.contiguous(3, 3, [((1, 4), (1, 2), 2)]), "outside the 3 by 3"),
        (lambda: ideals.contiguous(3, 3, [((0, 1), (1, 2), 2)]), "start at 1"),
        (lambda: ideals.contiguous(3, 3, [((2, 1), (1, 2), 1)]), "empty"),
        (lambda: ideals.hessenberg(matrix(3), [3, 2, 3]), "must not decrease"),
        (lambda: ideals.hessenberg(matrix(3), [1, 1, 3]), r"h\(2\) = 1"),
        (lambda: ideals.hessenberg(matrix(3), [2, 3]), "3 values"),
        (lambda: ideals.hessenberg(matrix(3), [2, 3, 3], (3, 1)), "2 columns"),
        (lambda: ideals.matroid(matrix(GF(2), [[1, 1]])), "positive characteristic"),
        (lambda: ideals.matroid([[1, 0.5]]), "exact rational"),
        (lambda: ideals.matroid(Matroid(groundset=[0, 1], bases=[[0]])), "no representation"),
        (lambda: ideals.isotypic(2, 2, [1, 2]), "must be a partition"),
        (lambda: as_kazhdan_lusztig_sum(MatrixIdeal("z22", (3, 3))), "not Knutson"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=message):
        call()


@pytest.mark.parametrize(
    "build, name",
    [
        (lambda: ideals.pfaffian(20, 10), "Pfaffians of 10 rows"),
        (lambda: ideals.symmetric_determinantal(14, 7), "7-minors"),
        (lambda: ideals.symmetric_schubert([*range(1, 13), 14, 13]), "northwest ranks of [1, 2,"),
        (
            lambda: ideals.skew_schubert(
                [*(i - 2 * (i % 2) + 2 for i in range(20)), 23, 24, 21, 22]
            ),
            "northwest ranks of [2, 1,",
        ),
        (lambda: ideals.complexes([12, 12, 12], [6, 6]), "complexes of ranks at most [6, 6]"),
        (lambda: ideals.nilpotent_orbit([6, 6]), "equations of the nilpotent orbit of [6, 6]"),
        (
            lambda: ideals.hessenberg(matrix.ones(12), [11] * 11 + [12]),
            "Hessenberg minors for h = [11,",
        ),
    ],
)
def test_large_families_build_nothing_until_asked(build, name):
    I = build()
    assert repr(I).startswith(f"Ideal ({name}") and name in I._latex_()
    assert "generators" not in vars(I.presentation)
