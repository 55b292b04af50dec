"""The rules for multiplicities, and the module that holds their results."""

from collections import Counter
from itertools import permutations

import literal
import pytest
from helpers import case, flat_counts, generators_of, plain, random_stable_ideal
from sage.combinat.partition import Partition, Partitions
from sage.combinat.permutation import Permutation, Permutations
from sage.combinat.root_system.weyl_characters import WeylCharacterRing
from sage.misc.latex import latex
from sage.misc.sage_unittest import TestSuite as Suite
from sage.misc.verbose import set_verbose
from sage.rings.integer import Integer
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_bicrystal import LeviDatum, MatrixIdeal, equivariant_character, matrix_ideals
from sage_bicrystal.characters import weyl
from sage_bicrystal.decision import hypotheses
from sage_bicrystal.groups.weyl import alternating_sum
from sage_bicrystal.homology import k_polynomial
from sage_bicrystal.support.report import reported


def truncated(polynomial, degree):
    return {tuple(e): c for e, c in polynomial.dict().items() if sum(e) <= 2 * degree}


def test_characters_expand_to_the_hilbert_series(rng):
    for _ in range(30):
        I = random_stable_ideal(rng)
        m, n = I.shape()
        generators = generators_of(I.initial_ideal("diagonal"))
        everything = [M for d in range(5) for M in literal.matrices((m, n), d)]
        for part in ("quotient", "ideal"):
            kept = [M for M in everything if literal.member(M, generators) == (part == "ideal")]
            for algorithm in (None, "weyl"):
                chi = I.character(4, part=part, algorithm=algorithm)
                assert truncated(chi.expand(), 4) == Counter(
                    sum(literal.weight(M), ()) for M in kept
                )
                for (lam, mu), count in rng.sample(list(chi.monomial_coefficients().items()), 3):
                    assert I.multiplicity(lam, mu, part=part, algorithm=algorithm) == count
            assert chi.dimension() == len(kept)
        series = I.character(4).expand()
        x, y = series.parent().gens()[:m], series.parent().gens()[m:]
        for factor in (1 - a * b for a in x for b in y):
            series = series.parent()(truncated(series * factor, 4))
        assert truncated(I.k_polynomial().expand(), 4) == truncated(series, 4)


def test_the_alternating_sum_is_weyls():
    for parts in (p for size in range(7) for p in Partitions(size, max_length=4)):
        v, expected = (*map(int, parts), 0, 0, 0, 0)[:4], Counter()
        for w in permutations(range(4)):
            shifted = [v[i] - i + w[i] for i in range(4)]
            if min(shifted) >= 0:
                expected[tuple(sorted(shifted, reverse=True))] += Permutation(
                    [k + 1 for k in w]
                ).sign()
        assert dict(alternating_sum(v)) == {weight: c for weight, c in expected.items() if c}


def test_the_weyl_rule_on_large_blocks():
    I = matrix_ideals.determinantal(8, 8, 3)
    assert I.character(6, algorithm="weyl") == I.character(6, algorithm="ballot")
    assert [I.multiplicity(p, p, algorithm="weyl") for p in ([3, 3], [2, 2, 2])] == [1, 0]


def test_the_default_does_not_search(monkeypatch):
    monkeypatch.setattr(hypotheses, "decide", None)
    assert case("Example 2.9").character(2) == case("Example 2.9").character(2, algorithm="weyl")


def test_refusals_name_the_cause():
    I, unstable = case("Example 2.8"), case("Example 5.13 as printed")
    for call in (
        I.is_multiplicity_free,
        lambda: I.crystal(3),
        lambda: I.character(3, algorithm="ballot"),
    ):
        with pytest.raises(ValueError, match="not bicrystalline under any"):
            call()
    with pytest.raises(ValueError, match="not bicrystalline"):
        I.highest_weight_matrices([2, 1], [1, 1, 1])
    for method in (unstable.character, unstable.crystal, unstable.cross_check):
        with pytest.raises(
            ValueError, match=r"not stable.*adding row 4 to row 3.*largest Levi group"
        ):
            method(2, ([0, 1, 4], [0, 1, 4]))
    assert not I.cross_check(3)


def test_the_cross_check_notices_a_wrong_method(monkeypatch):
    from sage_bicrystal.characters import cross_check

    monkeypatch.setattr(
        cross_check,
        "weyl_counts",
        lambda *arguments: dict(list(weyl.weyl_counts(*arguments).items())[1:]),
    )
    assert not case("Example 7.18").cross_check(2)


def test_multiplicity_freeness_against_characters():
    outcomes = Counter()
    for w in Permutations(4):
        I = matrix_ideals.schubert(w)
        free, certificate = I.is_multiplicity_free(certificate=True)
        repeated = [
            sum(lam) for (lam, _), count in flat_counts(I.character(5)).items() if count > 1
        ]
        assert free == (not repeated)
        if not free:
            assert (
                sum(certificate.matrices()[0].list()) == min(repeated)
                and I.multiplicity(*certificate.weight()) > 1
            )
        outcomes[free] += 1
    assert outcomes == {True: 3, False: 21}


@pytest.mark.parametrize("shape", [(1, 1), (1, 3), (3, 1), (2, 2)])
def test_zero_and_unit_ideals(shape):
    full = LeviDatum.full(*shape)
    zeros = [MatrixIdeal([], shape), MatrixIdeal([0, "0"], shape), matrix_ideals.zero(*shape)]
    units = [MatrixIdeal([3], shape), matrix_ideals.determinantal(*shape, 0), zeros[0] ** 0]
    for zero, unit in zip(zeros, units):
        assert zero.groebner_basis() == [] and unit.groebner_basis() == [1]
        assert zero.character(3) == unit.character(3, part="ideal") != 0 == unit.character(3)
        assert (
            zero.character(3, part="ideal") == 0 == unit.k_polynomial()
            and repr(zero.k_polynomial()) == "1"
        )
        assert (
            zero.multiplicity([], []),
            unit.multiplicity([], []),
            zero.multiplicity([2], [1]),
        ) == (1, 0, 0)
        assert (zero & unit) == zero * unit == zero != unit == zero + unit
        for I in (zero, unit):
            assert (
                I.levi_datum() == full
                and I.cross_check(2)
                and I.is_multiplicity_free()
                and I.is_in_krs(2)
            )
            assert (
                I.is_bicrystalline(algorithm="gfan")
                and I.is_bicrystalline(certificate=True)[1].verify()
            )
            assert list(I.initial_ideals()) == [I.initial_ideal()] and I.symbolic_power(
                2
            ) == I == plain(I)
            assert I.is_knutson_determinantal() and I.transpose().transpose() == I
            assert (
                I.character(2, algorithm="weyl")
                == I.character(2, algorithm="width")
                == I.character(2)
            )


def test_the_module():
    I = case("Example 7.18")
    chi = I.character(3)
    module = chi.parent()
    Suite(module).run(raise_on_failure=True)
    assert module is plain(I).character(1).parent()
    assert sum(chi.homogeneous_component(d) for d in range(4)) == chi
    assert chi.homogeneous_component(2).degree() == 2 and chi.truncate(2) == I.character(1)
    for (lam, mu), count in chi.monomial_coefficients().items():
        assert (
            type(count) is Integer
            and all(isinstance(p, Partition) for p in lam + mu)
            and len(lam) == len(mu) == 2
        )
    assert module.basis()[(lam, mu)] == module.monomial((lam, mu))
    ring = WeylCharacterRing(I.levi_datum().cartan_type())
    assert chi.homogeneous_component(3).to_weyl_character() == I.crystal(3).character(ring)
    assert repr(-2 * I.character(0)) == "-2" and latex(module.zero()) == "0"


def test_equivariant_character_agrees_on_matrices():
    I = case("Example 2.8")
    weights = {
        z: [int(k in (i // 3, 2 + i % 3)) for k in range(5)]
        for i, z in enumerate(I.generic_matrix().list())
    }
    found = equivariant_character(I.ideal(), weights, [2, 1, 1, 1], 3)
    assert found == I.character(3).homogeneous_component(3).to_weyl_character()
    x = PolynomialRing(QQ, "x").gen()
    assert [
        equivariant_character(x.parent().ideal(x**3), [[-2]], [1], d).degree() for d in (2, 3)
    ] == [1, 0]


@pytest.mark.parametrize(
    "generators, weights, message",
    [
        ("a + b", [(1, 0), (0, 1)], "not homogeneous for the weights"),
        ("a*b - a", [(1, 0), (0, 1)], "not homogeneous"),
        ("a^3", [(1, 0), (0, 1)], "degree 3 cannot be a representation's.*not symmetric"),
        ("a*b", [(1, 0), (0, 1)], "multiplicity -1"),
        ("0", [(2, 0), (0, 2)], "weights of the variables cannot be"),
        ("0", [(1, 0)], "each of the 2 variables"),
        ("0", [(1,), (1,)], "must have 2 entries"),
    ],
)
def test_equivariant_character_refuses(generators, weights, message):
    with pytest.raises(ValueError, match=message):
        equivariant_character(PolynomialRing(QQ, "a,b").ideal(generators), weights, [2], 1)


def test_both_ways_to_the_k_polynomial(rng):
    for I in [random_stable_ideal(rng) for _ in range(25)]:
        generators = generators_of(I.initial_ideal())
        bound = sum(literal.weight([list(map(max, zip(*rows))) for rows in zip(*generators)]), ())
        expected, counts = (
            {rows + columns: c for (rows, columns), c in flat_counts(chi).items()}
            for chi in (I.k_polynomial(), I.character(sum(bound) // 2))
        )
        assert k_polynomial.times_denominator(counts, I.levi_datum(), bound) == expected
    for I in (matrix_ideals.determinantal(4, 4, 2), case("Example 1.7, symbolic square")):
        assert I.k_polynomial().expand() == I.k_polynomial(LeviDatum.torus(*I.shape())).expand()
    top = matrix_ideals.determinantal(6, 6, 3).k_polynomial().homogeneous_component(24)
    assert flat_counts(top) == {
        ((4,) * 6, (4,) * 6): 1
    }  # the quotient is Gorenstein, of codimension 16


def test_keys_and_constants():
    chi = matrix_ideals.determinantal(2, 2, 2).character(2)
    module = chi.parent()
    assert module.monomial(([2], 2)) == module.basis()[(2, 0), [2]] == chi.homogeneous_component(2)
    assert chi - 1 == chi.homogeneous_component(1) + module.term((2, 2), 1) and 2 * chi == chi + chi
    assert matrix_ideals.zero(2, 2).k_polynomial() == 1 != chi
    assert len(module.basis(2)) == 4


def test_the_width_rule_says_that_it_uses_no_order():
    I = matrix_ideals.determinantal(2, 3, 2)
    with pytest.warns(UserWarning, match="order has no effect with algorithm='width'"):
        assert I.character(2, order="diagonal", algorithm="width") == I.character(2)


@pytest.mark.parametrize(
    "options, method",
    [
        ({"algorithm": "ballot"}, "the ballot rule, as algorithm asks"),
        ({"algorithm": "weyl"}, "the Weyl rule, on the degrevlex initial ideal"),
        ({"algorithm": "width"}, "the width rule"),
        ({"order": "diagonal"}, "the Weyl rule, since the given order is not crystalline"),
        ({"order": "antidiagonal"}, "the ballot rule, since the given order's initial ideal"),
        ({}, "the ballot rule, since degrevlex is closed"),
    ],
)
def test_the_choice_of_a_rule_is_reported(options, method, capsys):
    I = MatrixIdeal("z11*z22 - z12*z21")
    set_verbose(1)
    try:
        reported(I.character)(2, **options)
    finally:
        set_verbose(0)
    assert method in capsys.readouterr().out
