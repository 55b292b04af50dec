"""Symmetric and skew-symmetric ideals as sets of partitions, held to the Gröbner path."""

from itertools import combinations

import pytest
from helpers import changed
from sage.combinat.partition import Partitions
from sage.misc.persist import dumps, loads

from sage_bicrystal import SkewMatrixIdeal, SymmetricMatrixIdeal, generic_symmetric_matrix
from sage_bicrystal import matrix_ideals as F
from sage_bicrystal.decision.certificates import Bicrystalline, BicrystallineByTheorem
from sage_bicrystal.determinantal import invariant
from sage_bicrystal.determinantal.kinds import CongruenceKind, kind_of
from sage_bicrystal.determinantal.shapes import ShapeSet, tails
from sage_bicrystal.engines import singular, worker
from sage_bicrystal.presentations.shape_presentation import ShapePresentation
from sage_bicrystal.support.thresholds import THRESHOLDS

# For each kind: the ideal of the d-minors or of the Pfaffians of 2d rows, and sizes that Singular handles quickly.
FAMILIES = {
    "symmetric": (F.symmetric_determinantal, (2, 3, 3)),
    "skew": (lambda n, d: F.pfaffian(n, 2 * d), (4, 4, 5)),
}
both = pytest.mark.parametrize("family, sizes", FAMILIES.values(), ids=FAMILIES)


def plain(I):
    """The same ideal, known only by its generators, and held to the Gröbner path with no theorem."""
    return type(I)(I.presentation.fresh())


def pasted(I):
    return type(I)(I.gens(), I.shape()[0])


def random_ideal(rng, family, n):
    """A shape ideal or an isotypic ideal, with the usual generators."""
    zero = family(n, n + 1)
    space, length = zero.presentation.space, zero.presentation.shapes.length
    lam = tuple(map(int, rng.choice(Partitions(rng.randint(1, 3), max_length=length).list())))
    data = ([tails(lam)], []) if rng.random() < 0.5 else ([], [lam])
    return type(zero)(ShapePresentation(space, ShapeSet(length, *data)))


@pytest.fixture
def never_listed(all_is_large, monkeypatch):
    """Make every result of an operation take its generators from its partitions."""
    monkeypatch.setattr(CongruenceKind, "is_too_long", lambda *_: True)


@both
def test_arithmetic_against_generators(rng, never_listed, family, sizes):
    for _ in range(8):
        n = rng.choice(sizes)
        I, J = (random_ideal(rng, family, n) for _ in range(2))
        A, B = plain(I), plain(J)
        assert (I <= J, I == J) == (A <= B, A == B)
        assert plain(I + J) == plain(A + B) and plain(I & J) == plain(A & B)
        assert all((f in I) == (f in A) for f in rng.choices(J.gens(), k=3))
        assert I.dimension() == A.dimension()
    n = sizes[0]
    I, J = family(n, 2), family(n, 1) ** 2 + family(n, 2)
    assert plain(I * J) == plain(plain(I) * plain(J))


@pytest.mark.parametrize("I", [lambda: F.symmetric_determinantal(3, 2), lambda: F.pfaffian(6, 4)])
def test_symbolic_squares(never_listed, I):
    I = I()
    assert I.symbolic_power(2).partitions(doubled=False) == [[1, 1, 1], [2, 2]]
    assert (I**2).partitions(doubled=False) == [[2, 2], [2, 1, 1]]
    assert plain(I.symbolic_power(2)) == plain(I).symbolic_power(2)
    with pytest.raises(ValueError, match="not radical"):
        (I**2).symbolic_power(2)


@both
def test_characters_and_partitions_against_generators(rng, all_is_large, family, sizes):
    for _ in range(8):
        n = rng.choice(sizes)
        I = random_ideal(rng, family, n) + random_ideal(rng, family, n)
        J, levi = plain(I), [0, *(i for i in range(1, n) if rng.random() < 0.4), n]
        assert list(J.levi_datum()) == [0, n]
        for part in ("quotient", "ideal"):
            expected = J.character(4, levi, part, order="degrevlex", algorithm="weyl")
            assert I.character(4, levi, part) == expected
            for weight, count in list(expected.multiplicities().items())[-4:]:
                assert I.multiplicity(weight, levi, part) == count
        tops = J.character(3, part="ideal", order="degrevlex", algorithm="weyl").multiplicities()
        least = {
            w
            for w in tops
            if sum(all(map(int.__le__, map(int, v), map(int, w))) for v in tops) == 1
        }
        assert {(*lam, *[0] * (n - len(lam))) for lam in I.partitions()} == least
        assert pasted(I).presentation.recognised().shapes.least == I.presentation.shapes.least
        assert I.partitions(False) == J.partitions(False) and I.partitions() == J.partitions()
    assert I.multiplicity([1], [0, n]) == I.multiplicity([3, 1], [0, n]) == 0


@both
def test_the_zero_and_unit_ideals(all_is_large, family, sizes):
    zero, unit = family(4, 9), family(4, 0)
    assert (zero.gens(), zero.partitions(), 1 in zero, 0 in zero) == ([], [], False, True)
    assert (unit.gens(), unit.partitions(), 1 in unit, "z12 + 1" in unit) == ([1], [[]], True, True)
    assert "z12 + 1" not in family(4, 1) and "z12 + z13^2" in family(4, 1)
    for I in (zero, unit, family(4, 1)):
        assert I.crystalline_order() == plain(I).crystalline_order()
        assert I.initial_ideal() == plain(I).initial_ideal()


def test_generators_that_are_nearly_stable_are_not_recognised(all_is_large):
    for I in (F.symmetric_determinantal(3, 2), F.pfaffian(6, 4)):
        for k in (0, -1):
            generators = I.gens()
            del generators[k]
            J = type(I)(generators, I.shape()[0])
            assert J.presentation.recognised().shapes is None
            with pytest.raises(ValueError, match="not stable"):
                J.partitions()


def test_symmetric_minors_of_a_weight():
    Z = generic_symmetric_matrix(5)
    space = F.symmetric_determinantal(5, 1).presentation.space
    for weight in [(2, 2, 2, 2, 2), (1, 1, 1, 1, 2), (3, 1, 2, 1, 1), (1, 1, 1, 1, 1)]:
        kind = kind_of(space).for_weight(weight)
        for d in range(1, 5):
            places = list(combinations(range(5), d))
            minors = {Z[rows, columns].det() for rows in places for columns in places}
            dividing = {f for f in minors if all(map(int.__le__, space.multidegree(f), weight))}
            assert set(kind.minors(d)) == dividing and kind.count(d) == len(dividing)


@pytest.mark.parametrize(
    "I, orders",
    [
        *(
            (("symmetric_determinantal", n, d), ("diagonal", "deglex"))
            for n, d in [(4, 2), (5, 3), (4, 4)]
        ),
        *((("pfaffian", n, k), ("antidiagonal", "degrevlex")) for n, k in [(7, 4), (7, 6)]),
    ],
)
def test_the_theorems_against_singular(rng, I, orders):
    I = getattr(F, I[0])(*I[1:])
    J, n = plain(I), I.shape()[0]
    weights = [[-((i - j) ** 2) for j in range(n)] for i in range(n)]
    shuffled = [[rng.randrange(99) * (i <= j) for j in range(n)] for i in range(n)]
    for order in ("diagonal", "deglex", "antidiagonal", "degrevlex", weights, shuffled):
        expected = J.initial_ideal(order)
        assert I.initial_ideal(order) == expected
        assert I.is_crystalline(order=order) == expected.is_closed([0, n])
        assert order not in orders or expected.is_closed([0, n])
    for levi in ([0, n], [0, 2, *range(3, n + 1)], [*range(n - 1), n], range(n + 1)):
        assert I.crystalline_order(levi) == J.crystalline_order(levi)


def test_large_ideals_build_no_generator(monkeypatch):
    monkeypatch.setattr(invariant, "generators_of", None)
    monkeypatch.setattr(worker, "run", None)
    cases = [
        (F.symmetric_determinantal, 20, 5, "5-minors", "Conca", [2] * 5),
        (F.pfaffian, 30, 6, "Pfaffians of 6 rows", "Herzog and Trung", [1] * 6),
    ]
    for family, n, k, name, theorem, top in cases:
        I, larger = family(n, k), family(n, k - 2)
        answer, proof = I.is_crystalline(certificate=True)
        assert answer and proof.verify() and loads(dumps(proof)).verify()
        assert (
            repr(proof).startswith("Crystalline") and theorem in repr(proof) and name in repr(proof)
        )
        assert I.partitions() == [top] and I.multiplicity(top, part="ideal") == 1
        assert I.character(8) + I.character(8, part="ideal") == family(n, 2 * n).character(8)
        assert I**2 < I.symbolic_power(2) < I == I & larger < I + larger == larger
        assert repr(I**2).startswith(f"Ideal (power 2 of the {name})")
        assert repr(loads(dumps(I))) == repr(I) and loads(dumps(I**2)) == I**2
        assert I.restriction(range(1, n)) == family(n - 1, k) and type(I)(I) == I


def test_membership_in_large_ideals():
    I, J = F.symmetric_determinantal(20, 4), F.pfaffian(30, 6)
    Z, W = I.generic_matrix(), J.generic_matrix()
    minor, smaller = Z[[0, 3, 7, 19], [1, 3, 9, 12]].det(), Z[:3, 3:6].det()
    assert minor in I and Z[:4, 4:8].det() in I and smaller * Z[6, 7] not in I
    assert minor + Z[0, 0] ** 4 not in I and minor not in I**2
    assert W[10:16, 10:16].pfaffian() * W[0, 1] in J and W[:4, :4].pfaffian() * W[4, 5] not in J


def test_pasted_ideals_are_intersected_without_singular(all_is_large, monkeypatch):
    monkeypatch.setattr(singular, "intersection", None)
    both = pasted(F.pfaffian(6, 4) ** 2) & pasted(F.pfaffian(6, 6))
    assert both.partitions(doubled=False) == [[2, 1, 1]]


def test_theorem_certificates(monkeypatch, all_is_large):
    monkeypatch.setattr(THRESHOLDS, "listed_pasted_generators", 0)
    minors, pfaffians = F.symmetric_determinantal(4, 3), F.pfaffian(6, 4)
    others = {
        SymmetricMatrixIdeal: [F.symmetric_determinantal(4, 2), minors + type(minors)("z11", 4)],
        SkewMatrixIdeal: [F.pfaffian(6, 6), pfaffians + type(pfaffians)("z12", 6)],
    }
    for I, wrong_order in [(minors, "degrevlex"), (pfaffians, "lex")]:
        for J in (I, pasted(I)):
            proof = J.is_crystalline(certificate=True)[1]
            assert isinstance(proof, BicrystallineByTheorem) and proof.verify()
            monomials = tuple(proof.initial_ideal().monomials.generators())
            assert Bicrystalline(plain(I).presentation, *proof._state()[1:3], monomials).verify()
            assert not changed(proof, 2, wrong_order).verify()
            assert not changed(proof, 3, ("boxes", ((0, 3, 0, 3, 3),))).verify()
            assert not any(changed(proof, 0, K.presentation).verify() for K in others[type(I)])
    # The square is described truly, but no theorem here speaks of it.
    square = (pfaffians**2).presentation
    state = square, pfaffians.levi_datum(), "degrevlex", ("shapes", square.shapes.bounds, ())
    assert not BicrystallineByTheorem(*state).verify()
