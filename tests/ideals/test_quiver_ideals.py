"""What a quiver's ideals have from their crystal: the decision, the factors, the ballot rule and closed forms."""

import warnings
from collections import Counter
from itertools import permutations, product

import pytest
from quiver_examples import random_cuts, random_space, random_stable_ideal
from sage.combinat.partition import Partitions
from sage.misc.latex import latex
from sage.misc.persist import dumps, loads
from sage.rings.number_field.number_field import QuadraticField

from sage_bicrystal import QuiverSpace, matrix_ideals
from sage_bicrystal.characters import repeats
from sage_bicrystal.crystals.models import model_of
from sage_bicrystal.decision import factors as factor_search
from sage_bicrystal.decision.literal import monomials_of
from sage_bicrystal.kernel.monomials import MonomialSet
from sage_bicrystal.spaces.enumeration import Wanted
from sage_bicrystal.support.thresholds import THRESHOLDS

OPPOSITE = [[(1, "out"), (2, "out")], [(2, "in"), (1, "in")]]


def jets(factors=None):
    V = QuiverSpace([2, 2], [(1, 2)] * 2, factors=factors)
    A, B = V.matrices()
    return V.ideal([A.det(), (A + B).det() - A.det() - B.det()])


def commuting():
    V = QuiverSpace([2], [(1, 1)] * 2)
    A, B = V.matrices()
    return V.ideal(A * B - B * A)


def decided(I, levi=None):
    return I.is_crystalline(levi, certificate=True)[0]


def test_the_ballot_rule_against_the_weyl_rule_on_whole_rings(rng):
    for _ in range(25):
        V = random_space(rng, most_variables=13)
        I, levi = V.ideal([]), random_cuts(rng, V)
        assert I.character(3, levi, algorithm="ballot") == I.character(3, levi, algorithm="weyl")


def test_the_ballot_rule_merges_its_keys_on_many_arrows():
    """The kernel ticks with the number of keys that it has expanded."""
    space, ticks = QuiverSpace([2, 2], [(1, 2)] * 8).crystal().space, []
    wanted = Wanted(5, most=10**4, tick=ticks.append)
    counts = model_of(space).highest_weights(MonomialSet(32), space.group, wanted).counts()
    assert counts[5, 0, 0, -5, 5] == 792 and sum(ticks) < 4000


def test_the_decision_against_the_whole_fan(rng):
    outcomes = Counter()
    for _ in range(30):
        I = random_stable_ideal(rng, random_space(rng, most_variables=8))
        closed, certificate = I.is_crystalline(certificate=True)
        assert certificate.verify() and loads(dumps(certificate)).verify()
        if len(I.gens()) <= 4:
            assert closed == any(J.is_closed(I.levi_datum()) for J in I.initial_ideals())
        weyl = I.character(3, algorithm="weyl")
        assert I.character(3) == weyl
        if closed:
            assert I.character(3, algorithm="ballot") == weyl
            for weight, count in list(weyl.multiplicities().items())[-2:]:
                assert len(list(I.highest_weight_matrices(weight))) == count
        outcomes[closed] += 1
    assert min(outcomes[True], outcomes[False]) >= 3


@pytest.mark.parametrize("lam", [p for n in range(1, 5) for p in Partitions(n)], ids=str)
def test_small_nilpotent_orbits_are_closed_under_degrevlex(lam):
    I = matrix_ideals.nilpotent_orbit(lam)
    assert I.is_crystalline(order="degrevlex")
    assert I.character(6, algorithm="ballot") == I.character(6, algorithm="weyl")


@pytest.mark.parametrize("arrows", [*product([(1, 2), (2, 1)], [(2, 3), (3, 2)])], ids=str)
def test_the_default_factors_suit_the_antidiagonal_order(arrows):
    V = QuiverSpace([2, 2, 2], arrows)
    assert all(V.orbit_closure(orbit).is_crystalline(order="antidiagonal") for orbit in V.orbits())


def test_cross_checks():
    assert matrix_ideals.nilpotent_orbit([3]).cross_check(2)
    assert matrix_ideals.nilpotent_orbit([2, 1]).cross_check(2, [[0, 1, 3]])
    assert jets(OPPOSITE).cross_check(2)
    report = matrix_ideals.complexes([1, 2, 1]).cross_check(2, order="degrevlex")
    assert not report and report.discrepancies() == [((1, 0, 0, -1, 2), 1, 0)]
    assert loads(dumps(report)) == report


def test_a_no_is_limited_to_the_factors():
    hint = "this space's factors, and crystalline"
    for order in (None, "degrevlex"):
        answer, certificate = jets().is_crystalline(order=order, certificate=True)
        assert not answer and hint in repr(certificate) and hint in latex(certificate)
    with pytest.warns(UserWarning, match=hint):
        assert jets().is_crystalline() is False
    with pytest.warns(UserWarning, match=hint):
        assert jets().crystalline_order() is None
    with pytest.raises(ValueError, match=hint):
        jets().crystal(2)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert not jets().space().ideal("a11").is_crystalline([[0, 2], [0, 2]])
        assert not QuiverSpace([2, 3], [(1, 2)]).ideal("a11*a23 - a13*a21").is_crystalline()


def test_choices_of_components_with_negative_weights(monkeypatch):
    monkeypatch.setattr(THRESHOLDS, "rounds_without_choices", 0)
    certificate = commuting().is_crystalline(certificate=True)[1]
    assert any(min(w) < 0 for choices in certificate.choices() for w in choices.multidegrees())
    assert certificate.verify() and certificate.window() == ([1, 2, 3, 4], [1, 2, 3, 4])
    assert decided(jets(OPPOSITE))


def test_monomials_of_a_weight_without_the_kernel(rng):
    for _ in range(40):
        space = random_space(rng).crystal().space
        cells = rng.choices(range(space.size), k=rng.randint(0, 4))
        weight = space.weight_of(tuple(map(cells.count, range(space.size))))
        expected = space.monomials(MonomialSet(space.size), weight=weight)
        assert sorted(monomials_of(space, weight)) == sorted(expected)


@pytest.mark.parametrize("shortcut", [True, False])
def test_crystalline_factors_against_every_choice(rng, monkeypatch, shortcut):
    if not shortcut:
        monkeypatch.setattr(factor_search, "_closing_factors", lambda *_: None)
    outcomes = Counter()
    spaces = (random_space(rng, most_variables=8) for _ in range(25))
    small = [V for V in spaces if max(map(len, V.factors())) <= 3]
    hopeless = QuiverSpace([2, 3], [(1, 2)]).ideal("a11*a23 - a13*a21")
    for I in [jets(), hopeless, *(random_stable_ideal(rng, V) for V in small)]:
        V, found = I.space(), I.crystalline_factors()

        def works(factors, V=V, I=I):
            return decided(QuiverSpace(V.dimensions(), V.arrows(), factors).ideal(I))

        if found is None:
            assert not any(map(works, product(*map(permutations, V.factors()))))
        else:
            assert works(found) and (found == V.factors()) == decided(I)
        outcomes[found and found == V.factors()] += 1
    assert len(outcomes) == 3


def test_crystalline_factors_in_special_cases():
    assert commuting().crystalline_factors() is None
    assert jets().crystalline_factors([[0, 1, 2], [0, 1, 2]]) == jets().space().factors()
    assert jets().space().ideal("a11").crystalline_factors([[0, 2], [0, 2]]) is None
    many = QuiverSpace([2, 2], [(1, 2)] * 10).ideal(jets().gens())
    with pytest.raises(ValueError, match="orders of the factors at one vertex, 3,628,800"):
        many.crystalline_factors()


def test_the_factors_choose_the_crystal_and_nothing_else():
    I, J = jets(), jets(OPPOSITE)
    assert I == J and J == I and hash(I) == hash(J) and repr(I) == repr(J)
    assert I.initial_ideal() == J.initial_ideal() and I.character(3) == J.character(3)
    assert (J + I).space() == J.space() != I.space() == (I * J).space() == (I & J).space()
    assert I * J < J and matrix_ideals.complexes([2, 2, 2]) != I
    assert loads(dumps(J)).space().factors() == loads(dumps(J.space())).factors() == OPPOSITE
    assert repr(J.space()) == f"{I.space()}, with the factors {OPPOSITE}"
    assert QuiverSpace([2, 2], [(1, 2)] * 2, OPPOSITE) == J.space()
    field = QuadraticField(-1)
    assert decided(QuiverSpace([2, 2], [(1, 2)] * 2, field, OPPOSITE).ideal(I))


def test_default_factors_are_saved_as_in_the_release():
    V = jets().space()
    spelled = QuiverSpace([2, 2], [(1, 2)] * 2, factors=V.factors())
    state = (2, 2), ((1, 2), (1, 2)), V.matrices()[0].base_ring().base_ring()
    assert V.__reduce__()[1] == spelled.__reduce__()[1] == ("quiver space", 1, state)
    assert jets(OPPOSITE).space().__reduce__()[1][1] == 3


@pytest.mark.parametrize(
    "factors, message",
    [
        ([[(1, "out")]], "each of the 2 vertices"),
        ([[(1, "out")], []], r"vertex 2 leave out \(1, 'in'\)"),
        ([[(1, "out")] * 2, [(1, "in")]], r"vertex 1 repeat \(1, 'out'\)"),
        ([[(1, "in")], [(1, "out")]], "goes out of vertex 1 and into vertex 2"),
        ([[(2, "out")], [(1, "in")]], "last arrow is 1"),
        ([[(0, "out")], [(1, "in")]], "counts from 1"),
        ([[(1, "tail")], [(1, "in")]], "'in'"),
        ([(1, "out"), (1, "in")], "each factor of vertex 1 must be a pair"),
    ],
)
def test_bad_factors(factors, message):
    with pytest.raises((ValueError, TypeError), match=message):
        QuiverSpace([2, 2], [(1, 2)], factors=factors)


def test_an_ideal_of_another_quiver_is_refused():
    with pytest.raises(ValueError, match="pass its gens"):
        jets().space().ideal(commuting())


def test_closed_forms_against_characters(rng):
    pytest.importorskip("PyNormaliz")
    ideals = [random_stable_ideal(rng, random_space(rng, most_variables=8)) for _ in range(10)]
    ideals += [matrix_ideals.nilpotent_orbit([3]), jets(OPPOSITE)]
    for I in filter(decided, ideals):
        F, chi = I.generating_function(), I.character(4, algorithm="weyl")
        assert F.character(4) == chi and loads(dumps(F)) == F
        # The fraction in lowest terms has the same series.
        ring = F.numerator().parent()
        series = ring({tuple(w): c for w, c in chi.multiplicities().items()})
        error = series * F.denominator().value() - F.numerator()
        assert all(tuple(exponents)[-1] > 4 for exponents in error.dict())
        polytope = I.moment_polytope()
        assert repr(loads(dumps(polytope))) == repr(polytope)
        assert all(vertex[-1] == 1 for vertex in polytope.vertices_list())
        weight = rng.choice([w for w in chi.multiplicities() if w[-1] <= 2])
        f = I.stretched_multiplicity(weight)
        for t in range(4):
            assert f(t) == I.multiplicity([t * entry for entry in weight], algorithm="weyl")


def test_closed_forms_of_the_nilpotent_cone():
    pytest.importorskip("PyNormaliz")
    I = matrix_ideals.nilpotent_orbit([3])
    cone = I.weight_cone()
    assert sorted(cone.rays_list()) == [[1, 0, -1, 1], [1, 1, -2, 3], [2, -1, -1, 3]]
    assert all(cone.contains(weight) for weight in I.character(5).multiplicities())
    assert r"\lambda^{(1)}_{3}" in latex(cone) and I.complexity() == 0


def test_a_zero_entry_of_a_weight_can_come_from_cancellation():
    pytest.importorskip("PyNormaliz")
    ring = QuiverSpace([1, 2, 1], [(1, 2), (2, 3)]).ideal([])
    assert ring.stretched_multiplicity([1, 0, 0, -1, 2])(5) == 1  # the powers of A*B


def test_multiplicity_freeness(rng):
    assert matrix_ideals.complexes([2, 2, 2]).is_multiplicity_free()
    for I, degree in ((jets(OPPOSITE), 1), (jets(), 1), (matrix_ideals.nilpotent_orbit([4]), 4)):
        answer, certificate = I.is_multiplicity_free(certificate=True)
        assert not answer and certificate.verify() and I.multiplicity(certificate.weight()) > 1
        assert certificate.weight()[-1] == degree
        assert set(I.character(degree - 1).multiplicities().values()) == {1}
    presentation, levi = jets().presentation, jets().levi_datum()
    assert not repeats.RepeatedWeight(presentation, levi, (1, 0, 0, -1, 1), 3).verify()
