"""The Koszul engine: against Schreyer's resolution, at bad primes, on parts of tables, and at its limits."""

import signal
from itertools import combinations, islice
from math import comb
from random import Random

import pytest
from cysignals.alarm import AlarmInterrupt
from interrupting import signal_after_work
from sage.misc.latex import latex
from sage.misc.persist import dumps, loads
from sage.misc.verbose import set_verbose
from sage.rings.number_field.number_field import NumberField
from sage.rings.rational_field import QQ
from stable_ideals import KINDS, anew, random_ideal_of

from sage_bicrystal import (
    LeviDatum,
    MatrixIdeal,
    QuiverSpace,
    SymmetricMatrixIdeal,
    generic_matrix,
    generic_symmetric_matrix,
    matrix_ideals,
)
from sage_bicrystal.engines import singular
from sage_bicrystal.homology import koszul
from sage_bicrystal.support import limits
from sage_bicrystal.support.thresholds import THRESHOLDS

F = matrix_ideals
CUBIC_FIELD = NumberField(QQ["x"]([QQ((-2, 5)), 1, 0, 3]), "w")  # its polynomial is not monic


def both_tables(I, **bounds):
    return [I.betti_table(algorithm=name, **bounds) for name in ("koszul", "schreyer")]


def report_of(call, capsys):
    set_verbose(1)
    try:
        call()
    finally:
        set_verbose(0)
    return capsys.readouterr().out


def rows_of(B):
    rows = {}
    for (i, j), rank in B.ranks().items():
        rows.setdefault(j - i, []).append(rank)
    return rows


def projective_plane():
    """The Stanley-Reisner ideal of six points that triangulate the real projective plane."""
    z = generic_matrix(1, 6).list()
    faces = ["012", "023", "034", "045", "015", "124", "245", "235", "135", "134"]
    others = [t for t in combinations(range(6), 3) if "".join(map(str, t)) not in faces]
    return MatrixIdeal([z[a] * z[b] * z[c] for a, b, c in others], (1, 6))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("prime", [THRESHOLDS.koszul_prime, 7])
def test_both_engines_agree_on_random_ideals(kind, prime, rng, monkeypatch):
    monkeypatch.setattr(THRESHOLDS, "koszul_prime", prime)
    monkeypatch.setattr(THRESHOLDS, "entries_without_flint", 3)
    for _ in range(8):
        I = random_ideal_of(kind, rng)
        ours, theirs = both_tables(I)
        assert ours == theirs, I


@pytest.mark.parametrize("kind", KINDS)
def test_both_engines_agree_over_a_number_field(kind, rng):
    ideals = (random_ideal_of(kind, rng, CUBIC_FIELD) for _ in range(20))
    for I in islice((I for I in ideals if len(I.gens()) <= 25), 4):  # Singular is slow on more
        ours, theirs = both_tables(I)
        assert ours == theirs, I


@pytest.mark.parametrize("kind", KINDS)
def test_a_basis_under_another_order_serves_the_table(kind, rng, monkeypatch):
    monkeypatch.setattr(THRESHOLDS, "cheap_basis", -1)
    served = 0
    for _ in range(10):
        I = anew(random_ideal_of(kind, rng))
        I.groebner_basis(rng.choice(["diagonal", "antidiagonal"]))
        I.levi_datum()
        I.presentation.forget("degrevlex")  # which the test of stability may have completed
        assert I.betti_table() == anew(I).betti_table(algorithm="schreyer"), I
        # The test for a formula computes the degrevlex basis of a few of these ideals.
        served += "degrevlex" not in I.presentation.known_orders()
    assert served >= 5


def test_the_basis_from_dominant_pairs_serves_the_table(capsys):
    Z = generic_symmetric_matrix(5)
    I = SymmetricMatrixIdeal(Z.minors(3) + Z[:3, :3].minors(2))
    assert "dominant S-pairs" in report_of(I.is_crystalline, capsys)
    assert "the known basis under the diagonal order" in report_of(I.betti_table, capsys)
    assert "degrevlex" not in I.presentation.known_orders()
    assert I.betti_table() == anew(I).betti_table()


def test_degrevlex_takes_over_if_the_engine_refuses_another_basis(monkeypatch, capsys):
    monkeypatch.setattr(THRESHOLDS, "cheap_basis", -1)
    monkeypatch.setattr(limits, "KOSZUL_MATRIX", -1)
    I = anew(F.isotypic(2, 3, [2]))
    I.groebner_basis("diagonal")
    I.levi_datum()
    I.presentation.forget("degrevlex")
    assert "passes a limit of the Koszul engine" in report_of(I.betti_table, capsys)
    assert I.betti_table() == anew(I).betti_table(algorithm="schreyer")


def test_the_permanents_in_4_by_4():
    I = F.isotypic(4, 4, [2])
    B = I.betti_table()
    first = [100, 800, 3075, 6496, 7700, 4800, 1225]
    second = [2500, 16800, 51275, 93600, 113256, 93600, 51275, 16800, 2500]
    assert rows_of(B) == {0: [1], 1: first, 2: second, 3: first[::-1], 4: [1]}


def test_the_alternating_sum_where_the_engine_cannot_use_it():
    # A bound on the index makes the engine take ranks alone. Through degree 7 this bound cuts off no homology, since
    # the generators have degree 4, but it does cut the complex.
    I = F.determinantal_power(3, 4, 2, 2)
    B = I.betti_table(algorithm="koszul", max_index=4, max_degree=7)
    K = sum((-1) ** i * chi for i, chi in enumerate(B))
    assert K.multiplicities() == I.k_polynomial().truncate(8).multiplicities()
    assert len(B[4, 7].multiplicities()) > 5


@pytest.mark.parametrize(
    "build, prime",
    [
        (projective_plane, 2),
        (lambda: F.isotypic(3, 3, [2]), 2),
        (lambda: F.isotypic(3, 3, [2]), 3),
    ],
)
def test_a_prime_that_goes_wrong_is_caught(build, prime, monkeypatch):
    right = build().betti_table(algorithm="schreyer")
    monkeypatch.setattr(THRESHOLDS, "koszul_prime", prime)
    assert build().betti_table(algorithm="koszul", max_index=4)[3] == right[3]
    assert build().betti_table(algorithm="koszul") == right

    # The prime does go wrong: the table changes if the exact ranks are taken modulo it too.
    def modular_rank(field, rows):
        residues = ({k: koszul.GF(prime)(c) for k, c in row.items() if c % prime} for row in rows)
        return len(koszul.pivot_rows(residues))

    monkeypatch.setattr(koszul, "_exact_rank", modular_rank)
    assert build().betti_table(algorithm="koszul", max_index=9).ranks() != right.ranks()


def test_one_irreducible_in_two_consecutive_modules(capsys):
    I = F.nilpotent_orbit([2, 1, 1])
    report = report_of(lambda: I.betti_table(algorithm="koszul"), capsys)
    ours, theirs = both_tables(I)
    terms = ours.multiplicities()
    assert ours == theirs and any((i + 1, weight) in terms for i, weight in terms)
    assert "exact ranks in" in report and "exact ranks in 0" not in report


@pytest.mark.parametrize("field", [QQ, CUBIC_FIELD])
def test_coefficients_that_the_prime_cannot_tell_apart(field):
    # The three quadrics are the minors of a matrix exactly when c = 1, and then they have two linear syzygies.
    z11, z12, z13, z21, z22, z23 = generic_matrix(2, 3, base_ring=field).list()
    prime, _ = koszul._reduction({field.gen()}, field)
    for c in (1, 1 + prime * field.gen(), 1 + QQ(1) / prime, 1 + prime * 10**40):
        forms = [z11 * z22 - z12 * z21, z11 * z23 - z13 * z21, z12 * z23 - c * z13 * z22]
        ours, theirs = both_tables(MatrixIdeal(forms, (2, 3)))
        assert ours == theirs and ((2, 3) in ours.ranks()) == (c == 1)


def test_more_variables_than_one_word_holds():
    I = F.contiguous(2, 40, [((1, 2), (j, j + 1), 2) for j in range(1, 40)])
    B = I.betti_table(
        algorithm="koszul", max_degree=4
    )  # the adjacent minors are a regular sequence
    assert B.ranks() == {(0, 0): 1, (1, 2): 39, (2, 4): comb(39, 2)}
    ours, theirs = both_tables(MatrixIdeal("z11^30*z12, z12^30*z21, z11*z21^30, z11*z22 - z12*z21"))
    assert ours == theirs


@pytest.mark.parametrize("kind", KINDS)
def test_a_part_agrees_with_the_whole(kind, rng):
    for _ in range(6):
        I = random_ideal_of(kind, rng)
        whole = anew(I).betti_table().multiplicities()
        degree_of = I.levi_datum().degree_of
        for index, degree in ((rng.randint(0, 3), None), (None, rng.randint(0, 5)), (2, 4)):
            wanted = {
                (i, weight): c
                for (i, weight), c in whole.items()
                if (index is None or i <= index) and (degree is None or degree_of(weight) <= degree)
            }
            for B in both_tables(I, max_index=index, max_degree=degree):
                assert B.multiplicities() == wanted, (I, index, degree)


@pytest.mark.parametrize(
    "I",
    [
        F.isotypic(2, 6, [2]),
        F.determinantal_power(2, 5, 2, 2),
        F.determinantal(3, 6, 2),
        F.contiguous(2, 8, [((1, 2), (1, 6), 2), ((1, 1), (1, 7), 1)]),
        F.symmetric_determinantal(5, 2),
        F.pfaffian(7, 4),
    ],
    ids=range(6),
)
def test_a_part_from_a_corner_agrees_with_the_whole(I):
    whole = I.betti_table(algorithm="koszul")
    for bounds in ({"max_index": 1}, {"max_index": 2}, {"max_degree": 2}, {"max_degree": 4}):
        for J in (I, anew(I)):
            B = J.betti_table(algorithm="koszul", **bounds)
            last, top = bounds.get("max_index", 9), bounds.get("max_degree", 20)
            assert all(B[i, j] == whole[i, j] for i in range(last + 1) for j in range(top + 1))


def test_a_part_looks_past_the_degree_of_the_generators():
    I = MatrixIdeal("z11^3, z12^3, z11*z22*z33 - z12*z23*z31", (3, 3))
    whole = anew(I).betti_table()
    assert max(j for i, j in whole.ranks() if i == 2) > 2 * 3
    assert list(I.betti_table(max_index=2)) == list(whole)[:3]


def test_the_first_columns_of_a_large_table_need_a_small_basis(monkeypatch):
    monkeypatch.delattr(singular.Basis, "__init__")
    I = F.isotypic(10, 10, [2])
    B = I.betti_table(max_index=2)
    # In degree 3 the quotient is the sum of the shapes that do not contain (2), which is that of the 3-minors.
    syzygies = 100 * 55**2 - (comb(102, 3) - comb(10, 3) ** 2)
    assert B.ranks() == {(0, 0): 1, (1, 2): 55**2, (2, 3): syzygies}
    assert "generators" not in vars(I.presentation)


def test_a_part_for_a_subgroup():
    I, levi = F.isotypic(2, 5, [2]), LeviDatum([0, 2], [0, 1, 5])
    assert list(I.betti_table(levi, max_index=2)) == list(I.betti_table(levi))[:3]


def test_a_part_prints_saves_and_keeps_to_its_bounds():
    I = F.isotypic(2, 2, [2])
    B = I.betti_table(max_index=3, max_degree=4)
    assert repr(B).splitlines()[0] == "Part of a Betti table, for index i <= 3 and degree j <= 4"
    assert r"\text{Part of a Betti table, for index i }\leq" in latex(B)
    assert loads(dumps(B)) == B != I.betti_table(max_index=3)
    assert I.betti_table(max_index=9) != I.betti_table()
    assert B[2].precision() == 4 and B[3, 4] == I.betti_table()[3, 4]
    assert "?" in repr(MatrixIdeal("z11, z12, z21^3").betti_table(max_degree=3))
    for index, words in ((4, "max_index=3"), ((4, 4), "max_index=3"), ((3, 5), "max_degree=4")):
        with pytest.raises(IndexError, match=words):
            B[index]
    for method in (B.regularity, B.projective_dimension):
        with pytest.raises(ValueError, match="does not show .* on the ideal"):
            method()
    with pytest.raises(ValueError, match="max_index must be"):
        I.betti_table(max_index=-1)
    with pytest.raises(TypeError, match="max_degree must be"):
        I.betti_table(max_degree="3")
    assert I.betti_table(max_index=10**30, max_degree=10**30).ranks() == I.betti_table().ranks()
    assert QuiverSpace([1], [(1, 1)]).ideal([]).betti_table(max_index=2).ranks() == {(0, 0): 1}


@pytest.mark.parametrize("limit", ["KOSZUL_CELLS", "KOSZUL_MATRIX", "KOSZUL_BYTES"])
def test_past_a_limit_the_engine_gives_way_or_refuses(limit, monkeypatch, capsys):
    right = F.isotypic(3, 3, [2]).betti_table()
    monkeypatch.setattr(limits, limit, 600 if limit == "KOSZUL_CELLS" else 3)
    I = F.isotypic(3, 3, [2])
    assert "Schreyer" in report_of(I.betti_table, capsys) and I.betti_table() == right
    with pytest.raises(ValueError, match="too large.*max_index.*algorithm=None"):
        I.betti_table(algorithm="koszul")


def test_on_a_small_frame_the_engine_gives_way_after_its_budget(monkeypatch, capsys):
    right = F.nilpotent_orbit([2, 1, 1]).betti_table()
    monkeypatch.setattr(THRESHOLDS, "koszul_least_ticks", 0)
    monkeypatch.setattr(THRESHOLDS, "koszul_ticks_per_cell", 0)
    I = F.nilpotent_orbit([2, 1, 1])
    report = report_of(I.betti_table, capsys)
    assert "Koszul homology was stopped" in report and "Schreyer" in report
    assert I.betti_table() == right == I.betti_table(algorithm="koszul")


def test_a_large_frame_is_refused_before_the_whole_basis(monkeypatch):
    monkeypatch.delattr(singular.Basis, "__init__")
    I = F.complexes([4, 4, 4, 4])
    with pytest.raises(ValueError, match="too large.*critical cells.*max_index"):
        I.betti_table()
    assert not I.presentation.knows_leading_monomials("degrevlex")


def test_short_generators_stay_in_the_kernel_until_the_refusal(capsys):
    def refuse():
        with pytest.raises(ValueError, match="too large.*critical cells.*max_index"):
            anew(F.complexes([6, 6, 6])).betti_table()

    report = report_of(refuse, capsys)
    assert "basis through degree 4" in report and "Singular" not in report


def test_the_low_degrees_are_the_same_in_the_kernel_and_in_singular(monkeypatch):
    ours, theirs = (F.complexes([4, 4, 4]).presentation for _ in range(2))
    leading = ours.leading_monomials_through(5).generators()
    monkeypatch.setattr(THRESHOLDS, "pairs_work_for_low_degrees", 0)
    assert sorted(leading) == sorted(theirs.leading_monomials_through(5).generators())
    assert ours.knows_leading_monomials_through(5) and not theirs.knows_leading_monomials_through(5)


@pytest.mark.parametrize("kind", KINDS)
def test_checking_each_degree_changes_no_table(kind, monkeypatch, capsys):
    seeds = (0, 1, 2, 4)  # the seed 3 gives a quiver ideal whose table takes many seconds
    ideals = [random_ideal_of(kind, Random(seed)) for seed in seeds]
    right = [anew(I).betti_table() for I in ideals]
    monkeypatch.setattr(THRESHOLDS, "variables_for_a_large_frame", 0)
    reports = [report_of(I.betti_table, capsys) for I in ideals]
    assert any("low degrees" in report for report in reports)
    assert [I.betti_table() for I in ideals] == right


def test_too_many_terms_are_refused_before_any_rank(monkeypatch):
    monkeypatch.setattr(limits, "ITEMS", 500)
    monkeypatch.delattr(koszul, "_reduction")
    with pytest.raises(ValueError, match="terms in the Betti table .* 500.*max_index"):
        F.schubert("165432").betti_table()


def test_a_nilpotent_orbit_has_a_symmetric_table():
    # The search for gradient paths is pruned heavily here. The ring is Gorenstein, which the engine does not use.
    rows = rows_of(F.nilpotent_orbit([3, 2]).betti_table(algorithm="koszul"))
    assert all(ranks == rows[max(rows) - j][::-1] for j, ranks in rows.items()) and len(rows) > 5


def test_a_long_table_is_saved_compactly_and_its_old_form_still_loads():
    for B in (
        F.schubert("165432").betti_table(),
        F.complexes([3, 3, 3]).betti_table([[0, 1, 2, 3]] * 3),
    ):
        group, modules = B._state()
        assert any(isinstance(own, str) for own in modules)
        listed = [sorted(chi.counts.items()) for chi in B]
        for copy in (loads(dumps(B)), type(B)._restore(group, listed)):
            assert copy == B and copy.multiplicities() == B.multiplicities()


def test_high_degrees_go_to_the_resolution():
    I = MatrixIdeal("z11^200*z12, z12^30*z21, z11*z21^2")
    assert I.betti_table() == I.betti_table(algorithm="schreyer")
    with pytest.raises(ValueError, match="no room for the degrees"):
        I.betti_table(algorithm="koszul")


def test_the_engine_can_be_interrupted():
    I = F.nilpotent_orbit([2, 1, 1, 1])  # this takes many seconds
    I.groebner_basis("degrevlex")
    with pytest.raises(AlarmInterrupt), signal_after_work(signal.SIGALRM):
        I.betti_table(algorithm="koszul")
    assert F.schubert("1432").betti_table(algorithm="koszul").ranks()[3, 5] == 1
