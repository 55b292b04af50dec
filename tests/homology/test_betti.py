"""Betti tables: against Singular's minimal resolutions, against each other, and at their limits."""

from collections import Counter
from functools import partial
from itertools import permutations
from math import comb
from operator import add

import pytest
import saved_betti
from cysignals.alarm import AlarmInterrupt
from helpers import plain, random_boxes, random_stable_ideal, watched_screen
from interrupting import alarm_once_shown
from sage.misc.latex import latex
from sage.misc.persist import dumps, loads
from sage.rings.infinity import Infinity
from sage.rings.number_field.number_field import NumberField
from sage.rings.rational_field import QQ

from sage_bicrystal import (
    LeviDatum,
    MatrixIdeal,
    QuiverSpace,
    SkewMatrixIdeal,
    generic_matrix,
    matrix_ideals,
)
from sage_bicrystal.engines import singular
from sage_bicrystal.engines.frames import frame_size
from sage_bicrystal.homology import betti, k_polynomial
from sage_bicrystal.support import limits

F = matrix_ideals


def minimal_ranks(I):
    """The graded Betti numbers of Singular's minimal resolution."""
    ideal = I.ideal()
    resolution = singular.call("mres", ideal, 0)
    rows = singular.call("betti", resolution, ring=ideal.ring()).rows()
    return {(i, i + k): rank for k, row in enumerate(rows) for i, rank in enumerate(row) if rank}


def minimal_weights(I):
    """The weights of each module, found by taking minimal generators of the syzygies again and again."""
    space = I.presentation.space
    modules = [[(0,) * space.group.rank]]
    generators = singular.call("minbase", I.ideal())
    columns, syzygies = [[f] for f in generators if f], space.ring.ideal(generators)
    while columns:
        entries = [next((k, f) for k, f in enumerate(column) if f) for column in columns]
        modules.append([tuple(map(add, modules[-1][k], space.multidegree(f))) for k, f in entries])
        syzygies = singular.call("minbase", singular.call("syz", syzygies))
        columns = [column for column in syzygies if column]
    return list(map(Counter, modules))


def weights_of(B):
    return [{tuple(w): c for w, c in chi.expand().dict().items()} for chi in B]


def alternating_sum(B):
    return sum((-1) ** i * chi for i, chi in enumerate(B))


def random_ideal(rng):
    """A stable ideal, which may have linear generators, and parts in disjoint variables."""
    if rng.random() < 0.5:
        return random_stable_ideal(rng)
    return random_boxes(rng, rng.choice([(3, 3), (2, 5), (3, 4)]), knutson=rng.random() < 0.5)


def test_the_2_minors_in_3_by_3():
    for algorithm in ("lascoux", "schreyer"):
        B = F.determinantal(3, 3, 2).betti_table(algorithm=algorithm)
        assert B[2].multiplicities() == {(2, 1, 0, 1, 1, 1): 1, (1, 1, 1, 2, 1, 0): 1}
        assert B.ranks() == {(0, 0): 1, (1, 2): 9, (2, 3): 16, (3, 4): 9, (4, 6): 1}
        assert B.multiplicities()[4, (2, 2, 2, 2, 2, 2)] == 1
        assert B[2, 3] == B[2] and B[2, 4] == 0 and B[5] == 0


def test_random_tables_are_those_of_a_minimal_resolution(rng):
    for _ in range(40):
        I = random_ideal(rng)
        B = I.betti_table(algorithm="schreyer")
        assert B.ranks() == minimal_ranks(I), I
        assert alternating_sum(B) == I.k_polynomial(), I
        assert min(B.multiplicities().values()) > 0
        assert (I.regularity(), I.projective_dimension()) == (B.regularity(), len(B) - 1), I
        assert I.is_cohen_macaulay() == (I.codimension() == B.projective_dimension()), I


def test_random_tables_have_the_weights_of_a_minimal_resolution(rng):
    for _ in range(12):
        I = random_stable_ideal(rng)
        assert weights_of(I.betti_table(algorithm="schreyer")) == minimal_weights(I), I


@pytest.mark.parametrize(
    "I",
    [
        F.isotypic(2, 2, [2]),  # not closed under degrevlex
        F.isotypic(2, 3, [2, 1]),
        F.richardson("2143", "3412"),  # not bicrystalline at all
        F.irrelevant_power(2, 2, 3),
        F.contiguous(2, 6, [((1, 2), (1, 3), 2), ((1, 2), (4, 6), 2)]),  # two parts that share GL2
        F.matroid([[0, 0, 0, 1, 1, 0], [1, 1, 1, 1, 1, 0]]),
        MatrixIdeal("z11^2, z11*z12"),
        MatrixIdeal("z11^40*z12, z12^30*z21, z11*z21^2"),
    ],
    ids=range(8),
)
def test_tables_of_other_kinds_of_ideals(I):
    B = I.betti_table()
    assert weights_of(B) == minimal_weights(I)
    assert (I.regularity(), I.projective_dimension()) == (B.regularity(), len(B) - 1)


def test_the_pfaffians_of_4_rows_in_6_by_6():
    I = F.pfaffian(6, 4)
    assert [chi.dimension() for chi in I.betti_table()] == [1, 15, 35, 42, 35, 15, 1]
    assert (I.regularity(), I.codimension(), I.degree(), I.is_cohen_macaulay()) == (3, 6, 14, True)


def test_the_symmetric_3_minors_in_4_by_4():
    weights = [(0, 0, 0, 0), (2, 2, 2, 0), (3, 2, 2, 1), (3, 3, 2, 2)]
    B = F.symmetric_determinantal(4, 3).betti_table()
    assert B.multiplicities() == dict.fromkeys(enumerate(weights), 1)


def test_the_nilpotent_cone_is_cut_out_by_invariants():
    B = F.nilpotent_orbit([3]).betti_table()
    subsets = [(0, 0), (1, 1), (1, 2), (1, 3), (2, 3), (2, 4), (2, 5), (3, 6)]
    assert B.multiplicities() == {(i, (0, 0, 0, j)): 1 for i, j in subsets}


def ideals_of_other_spaces():
    two_loops, two_arrows = QuiverSpace([2], [(1, 1)] * 2), QuiverSpace([2, 2], [(1, 2)] * 2)
    (A, B), (C, D) = two_loops.matrices(), two_arrows.matrices()
    return [
        F.symmetric_determinantal(3, 2),
        F.symmetric_determinantal(3, 1),
        F.symmetric_schubert("2143"),
        F.symmetric_schubert("1432"),
        F.pfaffian(5, 4),
        F.skew_schubert("351624"),
        F.nilpotent_orbit([2, 1]),
        F.nilpotent_orbit([1, 1]),
        F.complexes([2, 2, 2]),
        two_loops.ideal((A * B - B * A).list()),
        two_loops.ideal([*(A - B).list(), B.trace() ** 2]),  # linear forms that are no variables
        two_loops.ideal([*(A * A).list(), *(B.trace() * B).list()]),  # two parts
        two_arrows.ideal([*(C + 2 * D).list(), *(D[0, 0] * z for z in D.list())]),
    ]


def test_tables_in_other_spaces():
    for I in ideals_of_other_spaces():
        B = I.betti_table()
        assert weights_of(B) == minimal_weights(I) and B.ranks() == minimal_ranks(I), I
        assert weights_of(I.betti_table(I.levi_datum().with_nodes([]))) == weights_of(B), I
        assert alternating_sum(B) == I.k_polynomial(), I
        assert (I.regularity(), I.projective_dimension()) == (B.regularity(), len(B) - 1), I
        assert I.is_cohen_macaulay() == (I.codimension() == len(B) - 1), I
        assert loads(dumps(B)) == B and r"\operatorname{Tor}_{1}" in latex(B)


def test_the_zero_and_unit_ideals_of_the_least_spaces():
    for build in (partial(SkewMatrixIdeal, n=2), QuiverSpace([1], [(1, 1)]).ideal):
        zero, unit = build([]), build([1])
        assert (zero.betti_table().ranks(), unit.betti_table().ranks()) == ({(0, 0): 1}, {})
        assert (zero.regularity(), zero.dimension(), zero.degree(), zero.multidegree()) == (
            0,
            1,
            1,
            1,
        )
        assert (unit.regularity(), unit.dimension(), unit.degree()) == (-Infinity, -1, 0)
        assert zero.is_cohen_macaulay() and zero.minimal_primes() == [zero]


def test_a_subgroup_gets_the_restricted_table(rng):
    for _ in range(15):
        I = random_ideal(rng)
        largest = I.levi_datum()
        levi = largest.with_nodes([node for node in largest.nodes if rng.random() < 0.5])
        B = I.betti_table(levi)
        assert B.levi_datum() == levi
        assert list(B) == [chi.restrict(levi) for chi in I.betti_table()], I


def test_lascoux_agrees_with_the_resolution():
    sizes = [(m, n, k) for m in range(1, 5) for n in range(1, 5) for k in range(1, min(m, n) + 1)]
    for m, n, k in [*sizes, (3, 5, 2), (5, 5, 4), (4, 6, 4)]:
        I = F.determinantal(m, n, k)
        assert I.betti_table(algorithm="lascoux") == I.betti_table(algorithm="schreyer"), (m, n, k)


def test_lascoux_in_a_submatrix_under_a_subgroup_and_for_pasted_minors():
    I = F.contiguous(5, 6, [((2, 4), (3, 5), 2)])
    for levi in (None, LeviDatum.torus(5, 6), ([0, 1, 2, 4, 5], [0, 2, 5, 6])):
        B = I.betti_table(levi, "schreyer")
        assert I.betti_table(levi, "lascoux") == plain(I).betti_table(levi, "lascoux") == B
        assert I.k_polynomial(levi) == alternating_sum(B)


def test_the_k_polynomial_of_the_4_minors_in_8_by_8():
    I = F.determinantal(8, 8, 4)
    K = I.k_polynomial()
    assert K.homogeneous_component(4).dimension() == -(comb(8, 4) ** 2)
    assert K * F.zero(8, 8).character(6) == I.character(6)
    t = I.hilbert_series().parent().gen()
    ranks = I.betti_table().ranks().items()
    assert (
        sum((-1) ** i * rank * t**j for (i, j), rank in ranks) == I.hilbert_series() * (1 - t) ** 64
    )


def test_the_theorems_for_schubert_ideals_agree_with_their_tables():
    for w in permutations(range(1, 6)):
        I = F.schubert(w)
        B = I.betti_table(algorithm="schreyer")
        assert (I.regularity(), I.projective_dimension()) == (B.regularity(), len(B) - 1), w
        assert I.is_cohen_macaulay() and I.codimension() == len(B) - 1


def test_the_theorems_need_no_resolution_and_no_minors(rng, monkeypatch):
    monkeypatch.delattr(betti, "tor")
    for _ in range(20):
        w = rng.sample(range(1, 10), 9)
        I = F.schubert(w)
        assert I.is_cohen_macaulay()
        assert I.projective_dimension() == sum(a > b for k, a in enumerate(w) for b in w[k:])
        # In a Cohen-Macaulay ring the regularity is the degree of the h-polynomial.
        assert I.regularity() == I.hilbert_series().numerator().degree()
        assert "generators" not in vars(I.presentation)
    assert plain(F.schubert("136254")).regularity() == F.schubert("136254").regularity()
    I = F.determinantal(30, 32, 11)
    assert (I.regularity(), I.projective_dimension()) == (10 * 20, 20 * 22)


def test_the_regularity_of_an_asm():
    I = F.asm([[0, 0, 0, 1], [0, 1, 0, 0], [1, -1, 1, 0], [0, 1, 0, 0]])
    assert I.regularity() == I.betti_table().regularity() == 1


def test_a_homogeneous_ideal_needs_no_group_for_its_regularity(rng):
    variables = generic_matrix(2, 3).list()

    def form(degree):
        monomials = (rng.choices(variables, k=degree) for _ in range(rng.randint(1, 3)))
        return sum(rng.randint(1, 5) * variables[0].parent().prod(m) for m in monomials)

    for _ in range(25):
        I = MatrixIdeal([form(rng.randint(1, 3)) for _ in range(rng.randint(2, 5))], (2, 3))
        ranks = minimal_ranks(I)
        assert I.regularity() == max(j - i for i, j in ranks), I
        assert I.projective_dimension() == max(i for i, _ in ranks), I
        assert I.is_cohen_macaulay() == (I.projective_dimension() == 6 - I.ideal().dimension()), I


@pytest.mark.parametrize("name", ["a", "v", "v0"])
def test_coefficients_in_a_number_field(name, rng):
    K = NumberField(QQ["x"]([-2, 0, 0, 1]), name)
    a, (z11, z12, z13, z21, z22, z23) = K.gen(), generic_matrix(2, 3, base_ring=K).list()
    scalars = [a, a**2 / 3, 1 - a, -(a**2) - a, K(1)]
    for _ in range(4):
        p, q, r = rng.choices(scalars, k=3)
        forms = [z11 * z22 - p * z12 * z21, z11 * z23 - q * z13 * z21, z12 * z23 - r * z13 * z22]
        I = MatrixIdeal([*forms, z11 * z12 * z23 + a * z12 * z13 * z21])
        assert I.betti_table().ranks() == minimal_ranks(I)


def test_the_zero_and_unit_ideals():
    for I in (F.zero(2, 3), plain(F.zero(2, 3))):
        assert I.betti_table().multiplicities() == {(0, (0, 0, 0, 0, 0)): 1}
        assert (I.regularity(), I.projective_dimension(), I.is_cohen_macaulay()) == (0, 0, True)
    for I in (F.determinantal(2, 3, 0), MatrixIdeal("z11, z11 - 1", (2, 3))):
        B = I.betti_table()
        assert (B.multiplicities(), B.ranks(), B[0], I.k_polynomial()) == ({}, {}, 0, 0)
        assert (repr(B), latex(B)) == ("total:", "0")
        assert I.regularity() == B.regularity() == -Infinity
        assert I.projective_dimension() == B.projective_dimension() == -Infinity
        assert I.is_cohen_macaulay()


def test_a_table_prints_and_typesets():
    B = F.determinantal(3, 3, 2).betti_table()
    assert repr(B).splitlines() == [
        "       0 1  2 3 4",
        "total: 1 9 16 9 1",
        "    0: 1 .  . . .",
        "    1: . 9 16 9 .",
        "    2: . .  . . 1",
    ]
    assert r"1: & . & 9 & 16 & 9 & ." in latex(B)
    assert all(str(latex(B[i])).split(" + ")[0] in latex(B) for i in range(5))
    assert repr(MatrixIdeal("z11^3").betti_table()).splitlines()[3] == "    1: . ."
    assert repr(MatrixIdeal("z11^900").betti_table()).splitlines()[3:] == ["   ...", "  899: . 1"]
    large = F.schubert("54321").betti_table()
    assert "more terms" in large._repr_latex_() and "more terms" not in latex(large)


def test_a_table_saves_and_loads():
    tables = list(saved_betti.examples().values())
    for B in tables:
        copy = loads(dumps(B))
        assert copy == B and hash(copy) == hash(B) and list(copy) == list(B)
    assert tables[0] != tables[1]


@pytest.mark.parametrize(
    "call, error, words",
    [
        (lambda: MatrixIdeal("z11 - z12^2").betti_table(), ValueError, "not homogeneous"),
        (lambda: MatrixIdeal("z11 - z12^2").regularity(), ValueError, "not homogeneous"),
        (lambda: MatrixIdeal("z11 - z12^2").projective_dimension(), ValueError, "not homogeneous"),
        (lambda: MatrixIdeal("z11 - z12^2").is_cohen_macaulay(), ValueError, "not homogeneous"),
        (lambda: F.schubert("213").betti_table(LeviDatum.full(3, 3)), ValueError, "not stable"),
        (lambda: F.schubert("2143").betti_table(algorithm="lascoux"), ValueError, "all minors"),
        (lambda: F.zero(1, 1).betti_table(algorithm="taylor"), ValueError, "'schreyer'"),
        (lambda: F.zero(1, 1).betti_table()[-1], ValueError, "non-negative"),
        (lambda: F.zero(1, 1).betti_table()["1"], TypeError, "must be an integer"),
        (lambda: F.zero(1, 1).betti_table()[1, 2, 3], TypeError, r"B\[i, j\]"),
        (
            lambda: F.determinantal(20, 20, 3).betti_table(),
            ValueError,
            "Lascoux.*limit of 1,000,000",
        ),
        (
            lambda: F.schubert("123987654").betti_table(None, "schreyer"),
            ValueError,
            "Schreyer.*limit.*max_index",
        ),
        (lambda: F.isotypic(5, 5, [2]).betti_table(), ValueError, "too large.*limit"),
        (lambda: F.schubert("987654321").betti_table(), ValueError, "Betti table.*limit of"),
    ],
)
def test_errors_name_their_cause(call, error, words):
    with pytest.raises(error, match=words):
        call()


@pytest.mark.parametrize("algorithm", ["koszul", "schreyer"])
def test_the_limit_is_checked_before_the_basis(algorithm):
    I = F.pfaffian(16, 4)
    with pytest.raises(ValueError, match="past the limit of .*max_index"):
        I.betti_table(algorithm=algorithm)
    assert not I.presentation.known_orders()


def test_an_ideal_with_no_torus_action_has_no_table():
    with pytest.warns(UserWarning, match="placed"), pytest.raises(ValueError, match="not stable"):
        MatrixIdeal("z11 - z12").betti_table()


def test_the_limit_on_terms_counts_irreducibles(monkeypatch):
    I = F.schubert("45312")
    terms = len(I.betti_table().multiplicities())
    monkeypatch.setattr(limits, "ITEMS", terms - 1)
    with pytest.raises(ValueError, match=f"Betti table is past the limit of {terms - 1}"):
        I.betti_table()
    monkeypatch.setattr(limits, "ITEMS", 2**10)
    assert len(F.schubert("54321").betti_table()) == 11  # 1,024 subsets of the variables


def test_the_k_polynomial_from_a_short_character():
    I = F.irrelevant_power(2, 3, 3)
    assert k_polynomial._from_short_character(I.presentation, I.levi_datum()) is not None
    assert I.k_polynomial() == alternating_sum(I.betti_table())


def test_the_size_of_a_resolution_is_known_beforehand(rng):
    for _ in range(15):
        I = random_stable_ideal(rng)
        basis = I.presentation.basis("degrevlex")
        leading = {singular.leading_exponents(f): f for f in basis}
        ordered = sorted(leading, key=lambda entries: (sum(entries), entries[::-1]))
        ring = basis[0].parent()
        ideal = singular.ideal_of([leading[entries] for entries in ordered], ring)
        resolution = singular.call("fres", ideal, 2 * ring.ngens(), basis=ideal)
        size = sum(singular.call("betti", resolution, 0, ring=ring).list())
        assert frame_size(ordered, 10**6) == size
        assert size // 2 < frame_size(ordered, size // 2) <= size


def test_a_long_resolution_shows_progress_and_can_be_interrupted(monkeypatch):
    screen = watched_screen(monkeypatch)
    I = F.determinantal(5, 6, 3)  # this takes half a minute or more
    I.groebner_basis("degrevlex")
    with pytest.raises(AlarmInterrupt), alarm_once_shown(screen, "resolution of 200 polynomials"):
        I.betti_table(algorithm="schreyer")
    assert F.schubert("1432").betti_table().ranks()[3, 5] == 1
