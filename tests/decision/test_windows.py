"""Windows and lazy orbit ideals, held to whole Gröbner bases and to the Gfan walk."""

from collections import Counter
from itertools import combinations, permutations

import literal
import pytest
from helpers import (
    changed,
    minors_on_two_rows,
    minors_with_a_gap,
    plain,
    random_congruence_ideal,
    random_generic_ideal,
    random_weights,
    verified_without_the_kernel,
)
from sage.matrix.constructor import matrix
from sage.misc.latex import latex
from sage.misc.persist import dumps, loads
from sage.rings.number_field.number_field import QuadraticField
from sage.rings.rational_field import QQ

from sage_bicrystal import (
    LeviDatum,
    MatrixIdeal,
    generic_matrix,
    matrix_ideals,
)
from sage_bicrystal.decision import search
from sage_bicrystal.decision.windows import Window
from sage_bicrystal.determinantal.boxes import Box, irredundant
from sage_bicrystal.families.ranks import corner_boxes, corner_sums
from sage_bicrystal.presentations.presentation import Presentation
from sage_bicrystal.support.thresholds import THRESHOLDS

WHEEL = [(0, 1), (0, 2), (0, 3), (0, 4), (1, 2), (1, 4), (2, 3), (3, 4)]


def is_proper(I, certificate):
    return tuple(map(len, certificate.window())) != I.shape()


@pytest.mark.parametrize("draw", [random_generic_ideal, random_congruence_ideal])
def test_a_windows_no_agrees_with_the_walk(rng, draw):
    outcomes = Counter()
    for _ in range(30):
        I = draw(rng)
        levi = I.levi_datum()
        decide = getattr(I, "is_bicrystalline", None) or I.is_crystalline
        answer, proof = decide(certificate=True, algorithm="windows")
        assert answer == any(J.is_closed(levi) for J in I.initial_ideals())
        lifted = not answer and is_proper(I, proof)
        outcomes[answer, lifted] += 1
        if not lifted:
            continue
        assert proof.verify() and not decide(algorithm="gfan")
        for _ in range(3):
            w = matrix(random_weights(rng, I.shape()))
            w = w if isinstance(I, MatrixIdeal) else w + w.T
            J, holding = I.initial_ideal(w), [v for v in proof.violations() if v.holds_for(w)]
            assert holding and all(v.matrix() in J and v.image() not in J for v in holding)
    assert min(outcomes[True, False], outcomes[False, True]) >= 3


def nearly(rng, I):
    """The ideal with one small change, which may mend the failing window, or cost it a node or the torus."""
    (f, *rest), Z = rng.sample(list(I.gens()), len(I.gens())), generic_matrix(*I.shape())
    x, y = rng.choices(Z.list(), k=2)
    line = rng.choice([*Z.rows(), *Z.columns()])
    changes = [
        [f + f.lt(), *rest],
        [f + x * y, *rest],
        [f * x, *rest],
        [f, *rest, x],
        [f, *rest, *line],
        [f, *rest, *Z[:2, :].minors(2)],
        [g * z for g in (f, *rest) for z in line],
        [f * (1 + x), f * x, *rest],  # the same ideal, by generators that lie in no small window
    ]
    return MatrixIdeal(rng.choice(changes), I.shape())


@pytest.mark.filterwarnings("ignore:no Levi group acts")
@pytest.mark.parametrize("heavy", [False, True])
def test_ideals_that_nearly_fail_in_a_window(rng, heavy, monkeypatch):
    """Small ideals take the paths of large ones: windows come first or in turns, and long searches are cut short."""
    monkeypatch.setattr(THRESHOLDS, "variables_without_windows", 0)
    monkeypatch.setattr(THRESHOLDS, "short_search", 2)
    monkeypatch.setattr(search, "work_of_order", lambda ideal, _=0: ideal.space.size**6)
    if heavy:
        monkeypatch.setattr(THRESHOLDS, "variables_before_windows", 0)
        monkeypatch.setattr(THRESHOLDS, "cheap_basis", -1)
    outcomes = Counter()
    for _ in range(40):
        I = MatrixIdeal(minors_on_two_rows(rng, generic_matrix(3, 4)), (3, 4))
        I = I.transpose() if rng.random() < 0.5 else I
        # The first ideal's group need not act on the second.
        J, levi = nearly(rng, I), rng.choice([None, None, I.levi_datum()])
        answer, proof = J.is_bicrystalline(levi, certificate=True)
        K, torus = plain(J), LeviDatum.torus(*J.shape())
        levi = levi or (K.levi_datum() if K.is_stable(torus) else torus)
        assert answer == (K.is_stable(levi) and any(M.is_closed(levi) for M in K.initial_ideals()))
        assert proof.verify()
        outcomes[type(proof).__name__, hasattr(proof, "window") and is_proper(J, proof)] += 1
    kinds = ("Bicrystalline", False), ("NotStable", False), ("NotForAnyOrder", True)
    assert min(outcomes[kind] for kind in kinds) >= 3


def test_a_long_search_in_one_window_is_cut_short(monkeypatch):
    attempts, stuck = search._attempts, []

    def endless_at_first(ideal, levi):
        if not stuck:
            stuck.append(ideal)
        if ideal is not stuck[0]:
            yield from attempts(ideal, levi)
        yield from [None] * 1000
        pytest.fail("one window held up the search")

    monkeypatch.setattr(search, "_attempts", endless_at_first)
    I = matrix_ideals.richardson("214365", "563412")
    answer, proof = I.is_bicrystalline(certificate=True)
    assert stuck[0] is not I.presentation and not answer and proof.verify()


def test_few_windows_are_tried_where_a_basis_is_cheap(monkeypatch):
    part_of, visits = Window.part_of, []
    monkeypatch.setattr(Window, "part_of", lambda *both: visits.append(1) or part_of(*both))
    Z = generic_matrix(12, 12)
    assert not MatrixIdeal([Z[:2, [0, 2]].det()], (12, 12)).is_bicrystalline() and not visits
    # This one counts as costly, and has 22,000 windows, but only 25 of its variables matter.
    assert MatrixIdeal([Z[2:7, 2:7].det()], (12, 12)).is_bicrystalline() and not visits
    monkeypatch.setattr(Presentation, "order_by_pairs", lambda *_: None)
    assert MatrixIdeal([Z[2:7, 2:7].det()], (12, 12)).is_bicrystalline()
    assert 0 < len(visits) < 5000


def test_a_windows_no_for_one_order(rng):
    outcomes = Counter()
    for _ in range(40):
        I = random_generic_ideal(rng)
        order = rng.choice(["degrevlex", "diagonal", "antidiagonal", "invlex", None])
        order = order or [[w % 3 for w in row] for row in random_weights(rng, I.shape())]
        cuts = literal.random_cuts(rng, I.shape())
        levi = cuts if I.is_stable(cuts) else I.levi_datum()
        answer, proof = I.is_bicrystalline(levi, order, True, "windows")
        J = plain(I).initial_ideal(order)
        assert answer == J.is_closed(levi)
        if hasattr(proof, "window"):
            assert proof.matrix() in J and proof.image() not in J and proof.initial_ideal() == J
            assert proof.verify() and proof.operator()(proof.matrix()) == proof.image()
        outcomes[answer, hasattr(proof, "window")] += 1
    assert min(outcomes[True, False], outcomes[False, True]) >= 5


def test_no_window_with_fewer_lines_fails(rng):
    checked = 0
    while checked < 4:
        I = random_generic_ideal(rng)
        answer, proof = I.is_bicrystalline(certificate=True, algorithm="windows")
        if answer:
            continue
        checked += 1
        subsets = [
            [lines for k in range(1, size + 1) for lines in combinations(range(size), k)]
            for size in I.shape()
        ]
        failing = []
        for lines in ((rows, columns) for rows in subsets[0] for columns in subsets[1]):
            window = Window(I.presentation.space, lines)
            part = MatrixIdeal(window.part_of(I.presentation))
            group = LeviDatum.full(*part.shape()).with_nodes(window.nodes(I.levi_datum()))
            if not any(J.is_closed(group) for J in part.initial_ideals()):
                failing.append(sum(map(len, lines)))
        assert min(failing) == sum(map(len, proof.window()))


@pytest.mark.parametrize(
    "build, shape",
    [
        (lambda: matrix_ideals.richardson("214365", "563412"), (3, 3)),
        (lambda: matrix_ideals.isotypic(10, 10, [2, 1]), (3, 3)),
        (lambda: matrix_ideals.isotypic(9, 10, [3, 1]), (2, 2)),
        (lambda: minors_with_a_gap(7, 3), (3, 4)),
        (lambda: minors_with_a_gap(8, 2).transpose(), (3, 2)),
        (lambda: matrix_ideals.graphic_matroid(WHEEL), (3, 4)),
        (lambda: matrix_ideals.graphic_matroid(list(combinations(range(5), 2))), (3, 4)),
        (lambda: matrix_ideals.matroid([[j**i for j in range(6)] for i in range(3)]), (3, 5)),
    ],
)
def test_large_ideals_need_only_small_bases(build, shape, largest_basis):
    I = build()
    answer, proof = I.is_bicrystalline(certificate=True, algorithm="search")
    assert not answer and tuple(map(len, proof.window())) == shape
    assert I.bicrystalline_order() is None and not I.is_bicrystalline(order="diagonal")
    assert 0 < largest_basis[0] <= 15
    assert proof.verify() and proof.violations()[0].verify()
    copy = loads(dumps(proof))
    assert copy == proof and str(copy) == str(proof) and copy.verify()


def test_a_lifted_proof_has_the_methods_of_any_other():
    I = matrix_ideals.richardson("214365", "563412")
    proof = I.is_bicrystalline(certificate=True)[1]
    assert proof.window() == ([4, 5, 6], [1, 2, 3]) and proof.choices() == []
    for witness in (proof.violations()[0], I.is_bicrystalline(None, "degrevlex", True)[1]):
        M = witness.matrix()
        assert M.dimensions() == (6, 6) and witness.operator()(M) == witness.image()
        assert f"{witness.operator()} takes {[list(row) for row in M]}, in" in repr(witness)
        assert "rows" not in repr(witness) + latex(witness) and len(witness.plot()) > 2
    for violation in proof.violations():
        assert repr(violation) in str(proof) and latex(violation) in latex(proof)
        for D in violation.cone():
            assert D.dimensions() == (6, 6) and not D[:3] and not D[:, 3:]
            assert not violation.holds_for(-D)
    with pytest.raises(ValueError, match="not bicrystalline under any"):
        I.crystal(1)


def test_tampered_windows():
    I = minors_with_a_gap(4, 2)
    proof = I.is_bicrystalline(certificate=True, algorithm="windows")[1]
    one_order = I.is_bicrystalline(None, "degrevlex", True, "windows")[1]
    closed = matrix_ideals.determinantal(4, 4, 2).presentation
    no_torus = MatrixIdeal([*I.gens(), "z44 + z11"], (4, 4)).presentation
    for certificate, place in ((proof, 4), (proof.violations()[0], 6), (one_order, 4)):
        assert certificate.verify()
        rows, columns = certificate._state()[place]
        for forged in (
            ((2, 3), columns),
            (rows, columns[:-1]),
            (rows[::-1], columns),
            (rows, (*columns, 4)),
            (rows,),
        ):
            assert not changed(certificate, place, forged).verify()
        assert not changed(certificate, 0, closed).verify()
        assert not changed(certificate, 0, no_torus).verify()
        assert not changed(certificate, 1, LeviDatum.torus(4, 4).cuts).verify()
    assert not changed(proof, 2, proof.violations()[:1]).verify()


def test_a_window_says_nothing_of_the_monomials_outside_it():
    # The part of the closed ideal (z11, z21) in the first row is (z11), and f takes z11 out of that.
    I = MatrixIdeal("z11, z21", (2, 2))
    gap = minors_with_a_gap(4, 2)
    violation = gap.is_bicrystalline(None, None, True, "windows")[1].violations()[0]
    one_order = gap.is_bicrystalline(None, "degrevlex", True, "windows")[1]
    claim = (
        I.presentation,
        I.levi_datum(),
        "degrevlex",
        (("f", "row", 1), (1, 0, 0, 0), (0, 0, 1, 0)),
    )
    first_row = (0,), (0, 1)
    assert not type(violation)(*claim, (), (), first_row).verify()
    assert not type(one_order)(*claim, first_row).verify()
    # Nor may a proof in a window borrow a violation that claims to be of the whole ideal.
    proof = type(gap.is_bicrystalline(certificate=True)[1])
    assert not proof(*claim[:2], [type(violation)(*claim, (), ())], (), first_row).verify()


def test_verification_does_not_use_the_kernel():
    ideals = [
        minors_with_a_gap(5, 3),
        matrix_ideals.richardson("214365", "563412"),
        matrix_ideals.matroid([[j**i for j in range(6)] for i in range(3)]),
    ]
    certificates = [I.is_bicrystalline(None, None, True, "windows")[1] for I in ideals]
    certificates += [I.is_bicrystalline(None, "diagonal", True, "windows")[1] for I in ideals]
    certificates.append(ideals[0].is_multiplicity_free(certificate=True)[1])
    assert certificates[2].choices()
    assert verified_without_the_kernel(certificates)


def test_a_witness_in_a_large_matrix_prints_its_window():
    I = MatrixIdeal(generic_matrix(9, 9)[3:5, 6:8].det(), (9, 9))
    witness = I.is_bicrystalline(None, "diagonal", True, "windows")[1]
    assert witness.window() == ([4, 5], [7, 8]) and "rows [4, 5]" in latex(witness)
    assert "in rows [4, 5] and columns [7, 8], " in repr(witness)
    assert f"takes {[list(row) for row in witness.matrix()[3:5, 6:8]]}, in" in repr(witness)


def random_configuration(rng):
    m, n = rng.choice([(2, 3), (2, 4), (3, 4), (2, 5), (3, 3)])
    return matrix(QQ, m, n, [rng.choice([0, 0, 1, 1, 2, -1]) for _ in range(m * n)])


def test_orbit_ideals_know_their_group_and_their_windows(rng):
    joined = Counter()
    for _ in range(60):
        I = matrix_ideals.matroid(random_configuration(rng))
        levi, (m, n) = I.levi_datum(), I.shape()
        assert "generators" not in vars(I.presentation)
        assert levi == plain(I).levi_datum()
        joined[len(levi.column_blocks()) < n] += 1
        rows = tuple(sorted(rng.sample(range(m), rng.randint(1, m))))
        columns = tuple(sorted(rng.sample(range(n), rng.randint(2, n))))
        part, expected = (
            MatrixIdeal(J.presentation.restriction(rows, columns)) for J in (I, plain(I))
        )
        assert part.levi_datum() == expected.levi_datum() and part == expected
    assert min(joined.values()) > 10


def test_windows_of_orbits_over_a_number_field():
    root = QuadraticField(2, "r").gen()
    I = matrix_ideals.matroid([[root, 0, 1, 1, 0], [0, 3, 1, root, 1]])
    part, expected = (J.presentation.restriction((0, 1), (0, 1, 2, 3)) for J in (I, plain(I)))
    assert MatrixIdeal(part) == MatrixIdeal(expected) and part.generators
    assert I.levi_datum() == plain(I).levi_datum()
    answer, proof = I.is_bicrystalline(certificate=True, algorithm="windows")
    assert not answer and is_proper(I, proof) and proof.verify()


def test_large_orbit_ideals_print_without_their_elimination(largest_basis):
    I = matrix_ideals.graphic_matroid(WHEEL)
    assert repr(I).startswith("Ideal (equations of the orbit of [[1, 0, 0, 0, ")
    assert str(I) == repr(I) and "orbit of" in latex(I)
    assert I.levi_datum() == LeviDatum([0, 5], range(9)) and largest_basis == [0]
    small = matrix_ideals.matroid([[1, 0, 1], [0, 1, 0]])
    assert repr(small) == repr(plain(small)) and latex(small) == latex(plain(small))


def test_essential_boxes_are_those_that_no_other_implies():
    grids = [[[int(j == k) for j in range(5)] for k in w] for w in permutations(range(5))]
    grids += [[[0, 1, 0, 0], [1, -1, 1, 0], [0, 1, -1, 1]], [[0, 0, 0], [0, 1, 0]], [[0, 0]]]
    for rows in grids:
        r = corner_sums(rows)
        every = [
            Box(0, i - 1, 0, j - 1, r[i][j] + 1)
            for i in range(1, len(r))
            for j in range(1, len(r[0]))
            if r[i][j] == r[i - 1][j] == r[i][j - 1]
        ]
        assert corner_boxes(rows) == irredundant(every)
