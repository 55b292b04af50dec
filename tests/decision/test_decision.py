"""Stability, term orders, the search for an order, and certificates."""

from collections import Counter
from copy import copy

import literal
import pytest
from helpers import case, plain, random_stable_ideal, verified_without_the_kernel
from sage.matrix.constructor import matrix
from sage.rings.polynomial.term_order import TermOrder
from sage.rings.rational_field import QQ

from sage_bicrystal import (
    LeviDatum,
    MatrixIdeal,
    MatrixMonomialIdeal,
    generic_matrix,
    matrix_ideals,
)
from sage_bicrystal.decision.weights import WeightSearch
from sage_bicrystal.noncommutative import SchurTensorAlgebra


def changed(certificate, place, value):
    state = list(certificate._state())
    state[place] = value
    return type(certificate)(*state)


def test_stability_against_algorithm_3_2(rng):
    outcomes = Counter()
    for _ in range(40):
        I = random_stable_ideal(rng)
        Z, cuts = copy(I.generic_matrix()), literal.random_cuts(rng, I.shape())
        moved = [
            Z.with_added_multiple_of_row(a, b, 1)
            if side == "row"
            else Z.with_added_multiple_of_column(a, b, 1)
            for kind, side, i in literal.operators(cuts)
            for a, b in [(i - 1, i) if kind == "e" else (i, i - 1)]
        ]
        ideal = I.ideal()
        expected = all(f(*W.list()) in ideal for W in moved for f in I.gens())
        stable, certificate = I.is_stable(cuts, certificate=True)
        assert stable == expected == (LeviDatum(*cuts) <= plain(I).levi_datum())
        assert stable or certificate.verify()
        outcomes[stable] += 1
    assert min(outcomes[True], outcomes[False]) > 5


def test_inhomogeneous_generators_of_a_stable_ideal():
    assert MatrixIdeal("z11 + z12^2, z12").levi_datum() == LeviDatum.full(1, 2)
    assert MatrixIdeal("z11 + 1, z11", (2, 2)).character(3) == 0
    I = MatrixIdeal("z11 - z12*z21")
    assert not I.is_bicrystalline() and I.bicrystalline_order() is None and not I.is_stable(None)
    assert I.is_bicrystalline(certificate=True)[1].verify()
    with pytest.raises(ValueError, match="homogeneous in each row and each column"):
        I.levi_datum()


ORDERS = [
    "lex",
    "deglex",
    "invlex",
    "degneglex",
    "degrevlex(2),lex(4)",
    TermOrder("wdegrevlex", (3, 1, 4, 1, 5, 9)),
    TermOrder("wdeglex", (2, 7, 1, 8, 2, 8)),
    TermOrder("lex", 3) + TermOrder("wdegrevlex", (1, 2, 3)),
    TermOrder(matrix(6, lambda i, j: int(j <= 5 - i) + (i == 0) * j)),
]


@pytest.mark.parametrize("order", ORDERS, ids=str)
@pytest.mark.parametrize(
    "text",
    ["z11*z22 - z12*z21, z13*z22 - z12*z23, z11^2 - z23*z21", "z11^2 - z23, z12*z21 - z13 + 1"],
)
def test_bases_agree_with_sage(order, text):
    I = MatrixIdeal(text, (2, 3))
    ring = I.generic_matrix().base_ring()
    ordered = ring.change_ring(order=order)
    expected = [f / f.lc() for f in ordered.ideal([ordered(f) for f in I.gens()]).groebner_basis()]
    assert {ring(f) for f in I.groebner_basis(order)} == {ring(f) for f in expected}
    assert set(I.initial_ideal(order).gens()) == {ring(f.lm()) for f in expected}
    assert I.initial_ideal(I.initial_ideal(order).term_order()) == I.initial_ideal(order)
    assert I.fake_initial_ideal(I.groebner_basis(order), order) == I.initial_ideal(order)


def test_weights_pick_the_heaviest_term(rng):
    det = matrix_ideals.determinantal(3, 3, 3)
    terms = det.gens()[0].exponents(as_ETuples=False)
    for scale in (QQ((1, 7)), 1, 10**7):
        for _ in range(10):
            w = [scale * rng.randint(-3, 3) + (scale > 1) * rng.randint(0, 1) for _ in range(9)]
            heaviest = max(
                terms, key=lambda t, w=w: (sum(a * b for a, b in zip(w, t)), [-e for e in t[::-1]])
            )
            assert det.initial_ideal(matrix(3, w)) == MatrixMonomialIdeal([matrix(3, heaviest)])
    assert det.initial_ideal(TermOrder("wdegrevlex", (900000, *[1] * 8))) == det.initial_ideal(
        [[1, 0, 0], [0] * 3, [0] * 3]
    )
    assert str(MatrixIdeal("z11 - z12^3").initial_ideal([[4, 1]]).gens()) == "[z11]"


def test_the_users_singular_options_are_ignored():
    from sage.libs.singular.option import opt_ctx

    with opt_ctx(deg_bound=2, red_sb=False, red_tail=False):
        found = case("Example 7.17").groebner_basis()
        with pytest.raises(ValueError, match="not radical"):
            MatrixIdeal("z11^2*z22^2, z12^3 + z11^3").symbolic_power(2)
        T = SchurTensorAlgebra([1], 2)
        x, y = T.gens()
        assert len(T.ideal([y * y - y * x]).groebner_shirshov_basis(5)) == 4
    assert found == case("Example 7.17").groebner_basis() and len(found) == 3


def test_the_fan():
    I = matrix_ideals.determinantal(3, 3, 2)
    found = list(I.initial_ideals())
    assert len(found) == len(set(found)) == 108
    assert all(I.initial_ideal(J.term_order()) == J for J in found[::9])
    for text, count in {
        "z1_1*z2_10 - z1_10*z2_1, 0": 2,
        "z11*z12": 1,
        "z11 - z11": 1,
        "z11^2 - 2/3*z12 + 1": 2,
    }.items():
        I = MatrixIdeal(text)
        assert [I.initial_ideal(J.term_order()) == J for J in I.initial_ideals()] == [True] * count


def test_the_search_agrees_with_the_walk(rng):
    outcomes = Counter()
    for _ in range(70):
        I = random_stable_ideal(rng)
        levi, fan = I.levi_datum(), list(I.initial_ideals())
        answer, certificate = I.is_bicrystalline(certificate=True)
        assert (
            answer
            == any(J.is_closed(levi) for J in fan)
            == plain(I).is_bicrystalline(algorithm="gfan")
        )
        assert certificate.verify()
        assert not answer or I.initial_ideal(I.bicrystalline_order()).is_closed(levi)
        for _ in range(0 if answer else 5):
            w = [[rng.randrange(10**6) for _ in range(I.shape()[1])] for _ in range(I.shape()[0])]
            J, holding = I.initial_ideal(w), [v for v in certificate.violations() if v.holds_for(w)]
            assert holding and all(v.matrix() in J and v.image() not in J for v in holding)
        outcomes[answer] += 1
    assert min(outcomes[True], outcomes[False]) >= 15


@pytest.mark.parametrize(
    "build, expected",
    [
        (lambda: matrix_ideals.isotypic(3, 3, [2, 1]), False),
        (lambda: matrix_ideals.isotypic(4, 4, [2, 1]), False),
        (lambda: matrix_ideals.isotypic(4, 4, [2]), True),
        (lambda: MatrixIdeal(generic_matrix(4, 5)[:, [0, 2, 3, 4]].minors(2)), False),
    ],
)
def test_ideals_whose_fans_are_too_large_to_walk(build, expected):
    answer, certificate = build().is_bicrystalline(certificate=True)
    assert answer is expected and certificate.verify()


def test_tampered_proofs_that_no_order_works():
    I = matrix_ideals.isotypic(3, 3, [2, 1])
    _, proof = I.is_bicrystalline(certificate=True)
    violations = proof.violations()
    assert not changed(proof, 2, violations[:1]).verify()
    assert not changed(proof, 2, []).verify()
    assert not changed(proof, 0, case("Example 1.7, square").presentation).verify()
    assert not changed(proof, 1, ((0, 3), (0, 1, 2, 3))).verify()
    for k, violation in enumerate(violations):
        _, _, _, (op, M, N), normal_form, functional = violation._state()
        forgeries = [
            changed(violation, 3, (op, N, M)),
            changed(violation, 4, (*normal_form, (M, 1))),
        ]
        forgeries += [changed(violation, 4, normal_form[1:])] * bool(normal_form)
        forgeries += [changed(violation, 5, functional[1:])] * bool(functional)
        for forged in forgeries:
            assert not forged.verify()
            assert not changed(proof, 2, [*violations[:k], forged, *violations[k + 1 :]]).verify()
    assert all(any(v._state()[place] for v in violations) for place in (4, 5))


def test_other_tampered_certificates():
    I = case("Example 7.18")
    _, yes = I.is_bicrystalline(certificate=True)
    diagonal = tuple(tuple(M.list()) for M in I.initial_ideal("diagonal").exponent_matrices())
    assert not changed(yes, 2, "lex").verify()
    assert not changed(changed(yes, 2, "lex"), 3, diagonal).verify()
    assert not changed(yes, 1, ((0, 3), (0, 3))).verify()
    assert not changed(
        I.is_bicrystalline(order="diagonal", certificate=True)[1], 2, "degrevlex"
    ).verify()
    _, unstable = I.is_bicrystalline(LeviDatum.full(3, 3), certificate=True)
    assert not changed(unstable, 1, I.levi_datum().cuts).verify()
    assert not changed(unstable, 2, ("row", 2, 3)).verify()
    _, repeated = (I**2).is_multiplicity_free(certificate=True)
    assert not changed(repeated, 4, repeated._pair[:1] * 2).verify()
    assert not changed(repeated, 0, I.presentation).verify()


def test_verification_does_not_use_the_kernel():
    I = case("Example 8.15")
    certificates = [
        I.is_bicrystalline(certificate=True)[1],
        I.is_bicrystalline(order="diagonal", certificate=True)[1],
        I.is_bicrystalline(LeviDatum.full(3, 3), certificate=True)[1],
        I.is_multiplicity_free(certificate=True)[1],
        case("Example 2.9").is_bicrystalline(certificate=True)[1],
    ]
    assert verified_without_the_kernel(certificates)


def test_an_undecided_solver_gives_no_answer(monkeypatch):
    import z3

    I, J = case("Example 2.9"), case("Example 7.18")
    _, proof = plain(I).is_bicrystalline(certificate=True)
    with monkeypatch.context() as patch:
        patch.setattr(z3.Solver, "check", lambda _: z3.unknown)
        for call in (
            I.is_bicrystalline,
            I.bicrystalline_order,
            J.is_multiplicity_free,
            proof.verify,
        ):
            with pytest.raises(RuntimeError, match="could not decide"):
                call()
    assert not I.is_bicrystalline() and J.is_multiplicity_free()


def test_the_solvers_weights_are_small():
    cones = [[(-1000, 999, 0)], [(1001, -1000, 0)], [(0, 1, -1)]]
    search = WeightSearch(3)
    search.avoid(cones)
    w = search.weights()
    assert all(sum(a * b for a, b in zip(w, D)) < 0 for (D,) in cones) and max(map(abs, w)) < 10**9
