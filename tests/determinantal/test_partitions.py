"""Ideals as sets of partitions, and the certificates that rest on a theorem, held to the Gröbner path."""

from collections import Counter
from itertools import accumulate

import pytest
from helpers import flat_counts, pasted, plain, random_boxes
from sage.combinat.partition import Partition, Partitions
from sage.misc.persist import dumps, loads

from sage_bicrystal import LeviDatum, MatrixIdeal
from sage_bicrystal import matrix_ideals as F
from sage_bicrystal.decision.certificates import Bicrystalline, BicrystallineByTheorem
from sage_bicrystal.determinantal import invariant
from sage_bicrystal.determinantal.shapes import ShapeSet, tails
from sage_bicrystal.engines import singular, worker
from sage_bicrystal.support.thresholds import THRESHOLDS


def padded(length, most):
    shapes = (p for size in range(most + 1) for p in Partitions(size, max_length=length))
    return [(*map(int, p), *[0] * (length - len(p))) for p in shapes]


def random_set(rng, length):
    shapes = padded(length, 5)[1:]
    bounds = [tails(shape) for shape in rng.sample(shapes, rng.randint(0, 2))]
    bounds += [tuple(rng.choices(range(3), k=length))] * rng.randint(0, 1)
    return ShapeSet(length, bounds, rng.sample(shapes, rng.randint(0, 2)))


def at_least(large, small):
    return all(a >= b for a, b in zip(large, small))


def test_sets_against_lists_of_shapes(rng):
    closed = Counter()
    for _ in range(150):
        length = rng.randint(1, 3)
        first, second, everything = (
            random_set(rng, length),
            random_set(rng, length),
            padded(length, 11),
        )
        A, B = ({shape for shape in everything if shape in S} for S in (first, second))
        assert set(first.least) == {a for a in A if sum(at_least(a, b) for b in A) == 1}
        assert sorted(first.outside(11)) == sorted(set(everything) - A)
        assert {shape for shape in everything if shape in first | second} == A | B
        assert {shape for shape in everything if shape in first & second} == A & B
        assert (first <= second) == (A <= B)
        low = first.through(4)
        assert all((shape in low) == (shape in A) for shape in padded(length, 4))
        above = {s for s in everything if any(at_least(tails(s), tails(a)) for a in first.least)}
        assert first.is_sum_of_shape_ideals == (above == A)
        closed[above == A] += 1
    assert closed[False] > 10


def test_dominance_and_single_seeds_against_lists_of_shapes(rng):
    seen = Counter()
    for _ in range(150):
        length = rng.randint(2, 3)
        everything = padded(length, 11)
        row = ShapeSet(length, seeds=[(rng.randint(1, 6),)])
        shapes = random_set(rng, length) | (row if rng.random() < 0.5 else ShapeSet(length))
        inside = [shape for shape in everything if shape in shapes]
        lows = [list(accumulate(shape)) for shape in shapes.least]
        above = [s for s in everything if any(at_least(accumulate(s), low) for low in lows)]
        assert shapes.is_closed_under_dominance == (above == inside)
        if len(shapes.seeds) == 1:
            assert (shapes.only_seed is not None) == (shapes.least == list(shapes.seeds))
        seen[above == inside, shapes.only_seed is None, bool(shapes.bounds)] += 1
    assert len(seen) == 8


def random_invariant(rng, m, n, most=3):
    lam = rng.choice(padded(min(m, n), most))
    return rng.choice(
        [
            lambda: F.isotypic(m, n, lam),
            lambda: F.shape_ideal(m, n, lam),
            lambda: F.determinantal(m, n, rng.randint(1, 3)),
            lambda: F.determinantal_symbolic_power(m, n, rng.randint(1, 3), rng.randint(0, 2)),
        ]
    )()


@pytest.fixture(params=["small", "large"])
def either_size(request):
    if request.param == "large":
        request.getfixturevalue("all_is_large")


def test_arithmetic_against_generators(rng, either_size):
    for _ in range(40):
        m, n = rng.choice([(2, 2), (2, 3), (3, 2), (1, 3), (3, 3)])
        I, J = (random_invariant(rng, m, n, 2 if m * n > 6 else 3) for _ in range(2))
        A, B = plain(I), plain(J)
        assert (I <= J, I == J) == (A <= B, A == B)
        assert plain(I + J) == plain(A + B) and plain(I.intersection(J)) == plain(A & B)
        assert plain(I.transpose()) == plain(A.transpose())
        if m * n <= 6:
            assert plain(I * J) == plain(A * B) and plain(I**2) == plain(A * A)
        assert all((f in I) == (f in A) for f in J.gens()[:3])


def test_characters_and_initial_ideals_against_generators(rng, either_size):
    for _ in range(40):
        m, n = rng.choice([(2, 2), (2, 3), (3, 2), (3, 3), (2, 4)])
        I = random_invariant(rng, m, n, 4) + random_invariant(rng, m, n, 4) ** rng.randint(
            1, 1 + (m == 2)
        )
        J, whole = plain(I), LeviDatum.full(m, n)
        assert J.levi_datum() == whole
        for order in ("degrevlex", "antidiagonal"):
            assert I.initial_ideal(order) == J.initial_ideal(order)
            assert I.is_bicrystalline(order=order) == J.initial_ideal(order).is_closed(whole)
        levi = whole.with_nodes([node for node in whole.nodes if rng.random() < 0.6])
        for part in ("quotient", "ideal"):
            expected = J.character(4, levi, part, order="degrevlex", algorithm="weyl")
            assert I.character(4, levi, part) == expected
            for key, count in list(expected.monomial_coefficients().items())[-3:]:
                assert I.multiplicity(*key, levi, part) == count
        assert bool(I.is_in_krs(3)) == bool(J.is_in_krs(3))
        assert I.is_multiplicity_free() is True


def test_partitions_are_the_least_shapes_of_the_character(rng, either_size):
    for _ in range(25):
        m, n = rng.choice([(2, 2), (2, 3), (3, 3)])
        I = random_invariant(rng, m, n) + random_invariant(rng, m, n)
        character = plain(I).character(6, part="ideal", order="degrevlex", algorithm="weyl")
        shapes = {Partition(rows) for rows, _ in flat_counts(character)}
        least = {lam for lam in shapes if sum(map(lam.contains, shapes)) == 1}
        assert set(I.partitions()) == least
        assert I.partitions() == pasted(I).partitions() == plain(I).partitions()
        assert all(isinstance(lam, Partition) for lam in I.partitions())


def test_symbolic_powers(all_is_large):
    for k, r in [(1, 3), (2, 2), (2, 3), (3, 2)]:
        I = F.determinantal(3, 3, k)
        assert plain(I.symbolic_power(r)) == plain(I).symbolic_power(r)
    with pytest.raises(ValueError, match="not radical"):
        F.isotypic(2, 2, [2]).symbolic_power(2)


def test_the_zero_and_unit_ideals_and_an_unstable_one():
    assert F.zero(2, 3).partitions() == MatrixIdeal([], (2, 3)).partitions() == []
    assert MatrixIdeal("1", (2, 3)).partitions() == F.isotypic(2, 3, []).partitions() == [[]]
    with pytest.raises(ValueError, match="not stable"):
        F.schubert("2143").partitions()


def test_large_ideals_build_no_generator(monkeypatch):
    monkeypatch.setattr(invariant, "generators_of", None)
    monkeypatch.setattr(worker, "run", None)
    power, symbolic = F.determinantal_power(8, 8, 3, 3), F.determinantal_symbolic_power(8, 8, 3, 3)
    assert repr(symbolic) == "Ideal (symbolic power 3 of the 3-minors) of 8 by 8 matrices"
    assert (
        power
        == F.determinantal(8, 8, 3) ** 3
        < symbolic
        == F.determinantal(8, 8, 3).symbolic_power(3)
    )
    assert loads(dumps(power)) == power
    for I in (power, symbolic):
        answer, proof = I.is_bicrystalline(certificate=True)
        assert answer and proof.verify()
    # A minor of 5 rows vanishes to order 3 where the rank is 2, and the cube starts in degree 9.
    assert list(flat_counts(symbolic.character(5, part="ideal"))) == [((1,) * 5 + (0,) * 3,) * 2]
    assert not power.character(8, part="ideal") and power.character(9, part="ideal")


def test_theorem_certificates_agree_with_the_definition(rng, all_is_large, monkeypatch):
    monkeypatch.setattr(THRESHOLDS, "listed_pasted_generators", 0)
    for _ in range(30):
        I = rng.choice(
            [random_boxes(rng, (3, 3), True), F.shape_ideal(2, 3, rng.choice(padded(2, 3)[1:]))]
        )
        for J in (I, pasted(I)):
            answer, proof = J.is_bicrystalline(certificate=True)
            assert answer and isinstance(proof, BicrystallineByTheorem) and proof.verify()
            assert proof.initial_ideal() == plain(I).initial_ideal(proof.term_order())
            assert proof.initial_ideal().is_closed(I.levi_datum())


def test_a_tampered_theorem_certificate_fails():
    power, schubert = (
        F.determinantal_power(8, 8, 3, 3),
        F.schubert([*range(1, 4), *range(9, 15), *range(4, 9)]),
    )
    isotypic, whole = F.isotypic(8, 8, [3, 1]), LeviDatum.full(8, 8)
    for I in (power, schubert):
        proof = I.is_bicrystalline(certificate=True)[1]
        assert isinstance(proof, BicrystallineByTheorem) and proof.verify()
        ideal, levi, order, description = proof._state()
        smaller, larger = (
            I * F.determinantal(*I.shape(), 1) if I is power else F.zero(*I.shape()),
            I + F.determinantal(*I.shape(), 2),
        )
        for state in (
            (smaller.presentation, levi, order, description),
            (larger.presentation, levi, order, description),
            (ideal, levi, "lex", description),
            (ideal, LeviDatum.full(3, 3), order, description),
            (ideal, levi, order, ("shapes", (), ((1, 2),))),
            (ideal, levi, order, ("boxes", ((0, 99, 0, 99, 2),))),
        ):
            assert not BicrystallineByTheorem(*state).verify()
    assert not BicrystallineByTheorem(
        ideal, LeviDatum.full(*schubert.shape()), order, description
    ).verify()
    # These describe their ideals truly, but no theorem speaks of them.
    assert not BicrystallineByTheorem(
        isotypic.presentation, whole, "degrevlex", ("shapes", (), ((3, 1),))
    ).verify()
    middle = F.contiguous(4, 4, [((2, 3), (2, 3), 2)])
    state = middle.presentation, middle.levi_datum(), "degrevlex", ("boxes", ((1, 2, 1, 2, 2),))
    assert not BicrystallineByTheorem(*state).verify()


def test_a_long_list_of_monomials_is_checked_too():
    proof = pasted(F.determinantal(6, 6, 2)).is_bicrystalline(certificate=True)[1]
    ideal, levi, order, monomials = proof._state()
    assert type(proof) is Bicrystalline and len(monomials) == 225 and proof.verify()
    assert not Bicrystalline(ideal, levi, order, monomials[1:]).verify()
    assert not Bicrystalline(ideal, LeviDatum.full(5, 5), order, monomials).verify()


def test_the_radical_and_single_columns(rng):
    seen = set()
    for _ in range(100):
        length = rng.randint(1, 3)
        shapes = random_set(rng, length)
        lengths = [sum(map(bool, shape)) for shape in shapes.least]
        column = [(1,) * k + (0,) * (length - k) for k in sorted(lengths)[:1]]
        assert shapes.radical().least == column
        assert shapes.column == (lengths[0] if column and shapes.least == column else None)
        seen.add(shapes.column)
    assert seen == {None, 0, 1, 2, 3}


@pytest.mark.parametrize("size", [(8, 7), (3, 3)])
def test_questions_about_an_intersection_never_intersect_generators(monkeypatch, size):
    monkeypatch.setattr(singular, "intersection", None)
    entries, minors = F.determinantal(*size, 1), F.determinantal(*size, 3)
    both = entries & minors
    cases = [(both, minors), (both + entries, entries), (both.transpose(), minors.transpose())]
    for I, same in [*cases, (both & F.zero(*size), F.zero(*size))]:
        Z = I.generic_matrix()
        for f in (Z[0, 0], Z[:3, :3].det(), Z[1, 1] * Z[:3, :3].det() + Z[2, 2] ** 4):
            assert (f in I) == (f in same)
        assert same == I and I.partitions() == same.partitions()
        assert I.character(3) == same.character(3) and I.dimension() == same.dimension()
        assert I.initial_ideal() == same.initial_ideal() and I.is_bicrystalline()
    assert not both + entries <= MatrixIdeal("z11", size)
    assert (both + entries).groebner_basis("diagonal") == entries.groebner_basis("diagonal")


def test_all_limits_are_checked_before_any_generator_is_built(monkeypatch):
    monkeypatch.setattr(invariant, "products_of", None)
    with pytest.raises(ValueError, match="number of generators.*past the limit"):
        (F.shape_ideal(6, 6, [1, 1, 1, 1]) + F.isotypic(6, 6, [9, 7, 5])).gens()
