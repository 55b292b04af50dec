"""The choice of components, held to the initial ideals that Gfan lists."""

from collections import Counter
from itertools import combinations_with_replacement
from operator import mul

import pytest
from helpers import changed, random_congruence_ideal, random_generic_ideal, random_weights
from sage.matrix.constructor import matrix
from sage.misc.latex import latex

from sage_bicrystal import LeviDatum, MatrixIdeal, matrix_ideals
from sage_bicrystal.crystals import definitions
from sage_bicrystal.crystals.models import model_of
from sage_bicrystal.decision.choices import cones_of
from sage_bicrystal.decision.literal import monomials_of
from sage_bicrystal.spaces import orders
from sage_bicrystal.support.thresholds import THRESHOLDS

DRAWS = pytest.mark.parametrize("draw", [random_generic_ideal, random_congruence_ideal])


def of_degree(space, degree):
    picks = combinations_with_replacement(range(space.size), degree)
    return [tuple(map(pick.count, range(space.size))) for pick in picks]


@pytest.fixture(scope="module")
def uniform():
    I = matrix_ideals.matroid([[j**i for j in range(5)] for i in range(3)])
    return I, I.is_bicrystalline(certificate=True)[1]


@pytest.mark.parametrize(
    "I",
    [
        matrix_ideals.zero(2, 3),
        matrix_ideals.symmetric_determinantal(3, 2),
        matrix_ideals.pfaffian(4, 4),
    ],
    ids=["generic", "symmetric", "skew"],
)
def test_the_monomials_of_a_weight(I):
    space = I.presentation.space
    by_weight = {}
    for M in of_degree(space, 4):
        by_weight.setdefault(space.weight_of(M), []).append(M)
    for weight, expected in by_weight.items():
        assert sorted(monomials_of(space, weight)) == sorted(expected)
        assert list(monomials_of(space, (weight[0] + 1, *weight[1:]))) == []


@DRAWS
def test_the_cones_hold_exactly_the_orders_with_whole_components(rng, draw):
    outcomes = Counter()
    for _ in range(25):
        I = draw(rng)
        ideal, levi = I.presentation, I.levi_datum()
        space = ideal.space
        # All weights with the same degree in each block, so that no component leaves them.
        factor = space.ring.gen(rng.randrange(space.size))
        sample = (rng.choice(I.gens()) * rng.choice([1, factor])).exponents(as_ETuples=False)[0]

        def degrees(M, space=space, levi=levi):
            return [sum(space.weight_of(M)[a:b]) for a, b in levi.intervals]

        piece = [M for M in of_degree(space, sum(sample)) if degrees(M) == degrees(sample)]
        cones = cones_of(ideal, levi, set(map(space.weight_of, piece)))
        words = list(map(model_of(space).word, levi.nodes))
        for _ in range(4):
            w = [rng.randrange(10**6) for _ in range(space.size)]
            J = ideal.leading_monomials(orders.weight_order(w))
            edges = ((M, definitions.image("f", word, M)) for M in piece for word in words)
            is_whole = all((M in J) == (N in J) for M, N in edges if N)
            inside = sum(all(sum(map(mul, w, D)) > 0 for D in cone) for cone in cones)
            assert inside == is_whole
            outcomes[is_whole] += 1
    assert min(outcomes[True], outcomes[False]) >= 10


@DRAWS
def test_a_search_with_choices_agrees_with_the_walk(rng, draw, monkeypatch):
    monkeypatch.setattr(THRESHOLDS, "rounds_without_choices", 0)
    outcomes = Counter()
    for _ in range(25):
        I = draw(rng)
        decide = getattr(I, "is_bicrystalline", None) or I.is_crystalline
        answer, proof = decide(certificate=True)
        assert answer == any(J.is_closed(I.levi_datum()) for J in I.initial_ideals())
        assert answer or (proof.choices() and proof.verify())
        outcomes[answer] += 1
    assert min(outcomes[True], outcomes[False]) >= 3


def test_choices_lead_to_an_unusual_order(monkeypatch):
    monkeypatch.setattr(THRESHOLDS, "rounds_without_choices", 0)
    # The first square needs a diagonal order, and the minor an antidiagonal one.
    square = matrix_ideals.isotypic(2, 2, [2]).gens()
    I = MatrixIdeal([*map(str, square), "z33*z44 - z34*z43"], (4, 4))
    assert not any(I.is_bicrystalline(order=o) for o in ("degrevlex", "antidiagonal", "diagonal"))
    assert I.initial_ideal(I.bicrystalline_order()).is_closed(I.levi_datum())


def test_every_weight_is_ruled_out(rng, uniform):
    I, proof = uniform
    assert proof.verify() and repr(proof.choices()[0]) in repr(proof)
    assert "whole components" in latex(proof)
    for _ in range(20):
        w = random_weights(rng, I.shape())
        assert any(reason.holds_for(w) for reason in proof.choices() + proof.violations())
    first = proof.choices()[0]
    assert len(first.cones()) == 6 and first.multidegrees()[0] == (2, 2, 1, 1, 1, 1, 1, 1)
    assert not first.holds_for(matrix(3, 5))


def test_tampered_choices(uniform):
    I, proof = uniform
    choices = proof.choices()[0]
    _, _, weights, cones, _ = choices._state()
    forgeries = [
        changed(choices, 3, cones[1:]),
        changed(choices, 3, ()),
        changed(choices, 3, ((*cones[0], (1,) + (0,) * 14), *cones[1:])),
        changed(choices, 2, ((2, 1, 1, 1, 1, 1, 1, 0),)),
        changed(choices, 2, (weights[0][1:],)),
        changed(choices, 1, LeviDatum.torus(3, 5).cuts),
        changed(choices, 4, ((0, 1), (0, 1, 2, 3, 4))),
    ]
    for forged in forgeries:
        assert not forged.verify() and not changed(proof, 3, [forged]).verify()
    assert not changed(choices, 0, matrix_ideals.zero(3, 5).presentation).verify()
    assert not changed(proof, 3, []).verify()
    assert not choices.holds_in(I.presentation, LeviDatum([0, 2, 3], range(6)))


def test_choices_in_a_window_must_keep_to_it(uniform):
    # The part of the closed ideal (z11, z21) in the first row is (z11), which is no whole component.
    I = MatrixIdeal("z11, z21", (2, 1))
    kind, first_row = type(uniform[1].choices()[0]), ((0,), (0,))
    levi, torus = I.levi_datum(), LeviDatum.torus(2, 1)
    assert not kind(I.presentation, levi, ((1, 0, 1), (0, 1, 1)), (), first_row).verify()
    assert not kind(I.presentation, levi, ((1, 0, 1),), ((),), first_row).verify()
    assert not kind(I.presentation, torus, ((0, 1, 1),), ((),), first_row).verify()
    assert kind(I.presentation, torus, ((1, 0, 1),), ((),), first_row).verify()
