"""Quiver spaces: stability, characters with negative weights, and the catalog's families."""

from collections import Counter
from itertools import combinations_with_replacement

import pytest
from sage.combinat.partition import Partitions
from sage.combinat.sf.kfpoly import KostkaFoulkesPolynomial
from sage.matrix.constructor import matrix
from sage.matrix.special import block_diagonal_matrix, jordan_block
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from stable_ideals import anew

from sage_bicrystal import QuiverSpace, matrix_ideals
from sage_bicrystal.decision import stability


def random_ideal(rng):
    """Some rows and columns of the matrix of a path, in a quiver that may have loops and parallel arrows."""
    dimensions = [rng.randint(1, 2) + (rng.random() < 0.2) for _ in range(rng.randint(1, 3))]
    arrows = [
        tuple(rng.randint(1, len(dimensions)) for _ in "st") for _ in range(rng.randint(1, 2))
    ]
    V = QuiverSpace(dimensions, arrows)
    named = list(zip(arrows, V.matrices()))
    paths = [A for _, A in named] + [A * B for a, A in named for b, B in named if a[1] == b[0]]
    path = rng.choice(paths)
    return V, V.ideal(path[: rng.randint(1, path.nrows()), rng.randrange(path.ncols()) :])


def weight_of(V, exponents):
    dimensions = V.dimensions()
    weight, powers = [0] * sum(dimensions), iter(exponents)
    for s, t in V.arrows():
        for i in range(dimensions[s - 1]):
            for j in range(dimensions[t - 1]):
                e = next(powers)
                weight[sum(dimensions[: s - 1]) + i] += e
                weight[sum(dimensions[: t - 1]) + j] -= e
    return (*weight, sum(exponents))


def test_stability_against_the_group_action(rng):
    outcomes = Counter()
    for _ in range(30):
        V, I = random_ideal(rng)
        levi, ideal = list(I.levi_datum()), I.ideal()
        for v, d in enumerate(V.dimensions(), 1):
            for i in range(1, d):
                stable = True
                for cell in ((i - 1, i), (i, i - 1)):
                    g = 1 + matrix(QQ, d, d, {cell: 1})
                    moved = [
                        (g if s == v else 1) * Z * (~g if t == v else 1)
                        for (s, t), Z in zip(V.arrows(), V.matrices())
                    ]
                    images = [entry for Z in moved for entry in Z.list()]
                    stable &= all(f(*images) in ideal for f in I.gens())
                assert stable == (i not in levi[v - 1])
                outcomes[stable] += 1
        answer, certificate = I.is_stable([[0, d] for d in V.dimensions()], certificate=True)
        assert answer or certificate.verify()
    assert min(outcomes[True], outcomes[False]) > 5


def test_the_generators_of_the_catalog_are_stable_as_its_definitions_say(monkeypatch):
    ideals = [matrix_ideals.nilpotent_orbit(lam) for n in range(2, 6) for lam in Partitions(n)]
    ideals += [matrix_ideals.complexes([2, 3, 2], ranks) for ranks in (None, [1, 1], [0, 2])]
    from_generators = [anew(I).levi_datum() for I in ideals]
    monkeypatch.delattr(stability, "_by_pairs")
    assert [I.levi_datum() for I in ideals] == from_generators
    unasked = matrix_ideals.nilpotent_orbit([2, 1]).presentation
    assert stability.symmetry_of(unasked).group == unasked.space.group


def test_characters_against_standard_monomials(rng):
    for _ in range(20):
        V, I = random_ideal(rng)
        ring, J, chi = I.ideal().ring(), I.initial_ideal("degrevlex"), I.character(3)
        chosen = (c for d in range(4) for c in combinations_with_replacement(ring.gens(), d))
        standard = (m for m in map(ring.prod, chosen) if m not in J)
        expected = Counter(weight_of(V, m.exponents()[0]) for m in standard)
        assert {tuple(e): c for e, c in chi.expand().dict().items()} == expected
        torus = [range(d + 1) for d in V.dimensions()]
        assert chi.restrict(torus).multiplicities() == expected
        assert I.k_polynomial() * V.ideal([]).character(3) == chi
        assert chi + I.character(3, part="ideal") == V.ideal([]).character(3, I.levi_datum())
        for weight, count in list(chi.multiplicities().items())[-3:]:
            assert I.multiplicity(weight) == chi[weight] == count
            assert I.multiplicity([weight[0] + 5, *weight[1:]]) == 0


def test_example_1_6():
    found = matrix_ideals.complexes([2, 2, 2]).character(2).multiplicities()
    first = [(1, 0, 0, -1, 0, 0, 1), (0, 0, 1, 0, 0, -1, 1)]
    squares = [(2, 0, 0, -2, 0, 0, 2), (1, 1, -1, -1, 0, 0, 2), (0, 0, 2, 0, 0, -2, 2)]
    rest = [(0, 0, 1, 1, -1, -1, 2), (1, 0, 1, -1, 0, -1, 2), (0,) * 7]
    assert found == dict.fromkeys(first + squares + rest, 1)
    ranks = ([2, 0], [1, 1], [0, 2])
    assert [matrix_ideals.complexes([2, 2, 2], r).ideal().dimension() for r in ranks] == [4, 5, 4]


def test_remark_8_21():
    V = QuiverSpace([2, 2], [(1, 2)] * 3)
    series = PolynomialRing(V.matrices()[0].base_ring(), "s")
    a, b, c, d = (series([Z.list()[k] for Z in V.matrices()]) for k in range(4))
    chi = V.ideal((a * d - b * c).list()[:3]).character(3)
    assert str(chi.parent().levi_datum()) == "GL2 x GL2"
    assert list(chi.multiplicities().values()) == [1, 3, 6, 3, 3, 3, 10, 8, 8, 10]
    assert chi[[2, 0], [0, -2], 2] == 6 and chi[[2, 1], [0, -3], 3] == 8


@pytest.mark.parametrize("n, degree", [(2, 5), (3, 5), (4, 4)])
def test_the_nilpotent_cone_gives_kostka_foulkes_polynomials(n, degree):
    expected = {}
    for lam in Partitions(n * degree, max_length=n):
        weight = tuple(part - degree for part in [*lam, *[0] * (n - len(lam))])
        if sum(map(abs, weight)) <= 2 * degree:
            shift = -weight[-1]
            polynomial = KostkaFoulkesPolynomial(
                [x + shift for x in weight if x + shift], [shift] * n * bool(shift)
            )
            expected.update(
                {(*weight, d): c for d, c in QQ["t"](polynomial).dict().items() if d <= degree}
            )
    assert matrix_ideals.nilpotent_orbit([n]).character(degree).multiplicities() == expected


@pytest.mark.parametrize("lam", [p for n in range(1, 5) for p in Partitions(n)], ids=str)
def test_nilpotent_orbits_are_prime(lam, rng):
    """A Cohen-Macaulay ideal that is smooth at a point of its one dense orbit is prime."""
    n, I = lam.size(), matrix_ideals.nilpotent_orbit(lam)
    codimension = sum(column**2 for column in lam.conjugate())
    assert I.ideal().dimension() == n * n - codimension and list(I.levi_datum()) == [(0, n)]
    Z = I.matrices()[0]
    assert all(f in I for f in (Z**n).list())
    for mu in Partitions(n):
        point = block_diagonal_matrix([jordan_block(QQ(0), part) for part in mu]).list()
        assert all(f(*point) == 0 for f in I.gens()) == lam.dominates(mu)
        if mu == lam:
            jacobian = [[f.derivative(z)(*point) for z in Z.list()] for f in I.gens()]
            assert matrix(QQ, jacobian).rank() == codimension
    # A general linear section has the degree as its length only if the quotient is Cohen-Macaulay.
    ring = Z.base_ring().change_ring(GF(32003))
    forms = [sum(rng.randrange(32003) * z for z in ring.gens()) for _ in range(n * n - codimension)]
    section = ring.ideal([*map(ring, I.gens()), *forms])
    assert section.vector_space_dimension() == abs(I.ideal().hilbert_series().numerator()(1))


def test_the_torus_includes_the_scalars():
    V = QuiverSpace([2], [(1, 1)])
    I = V.ideal([V.matrices()[0] ** 2 - 1])
    stable, certificate = I.is_stable(None, certificate=True)
    assert not stable and certificate.verify() and "doubling every entry" in repr(certificate)


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: QuiverSpace([2, 2], [(1, 3)]), "missing vertex 3"),
        (lambda: QuiverSpace([2, 2], [(0, 1)]), "missing vertex 0"),
        (lambda: QuiverSpace([2, 0], [(1, 2)]), "at least 1"),
        (lambda: QuiverSpace([2], []), "at least one arrow"),
        (lambda: QuiverSpace([40], [(1, 1)]), "past the limit"),
        (lambda: QuiverSpace([2], [(1, 1)]).ideal("b11"), "not one of the variables"),
        (lambda: matrix_ideals.complexes([2, 2, 2], [1]), "each of the 2 matrices"),
        (lambda: matrix_ideals.nilpotent_orbit([1, 2]), "decreasing"),
        (lambda: matrix_ideals.nilpotent_orbit([20]).gens(), "past the limit"),
        (lambda: matrix_ideals.nilpotent_orbit([2]).multiplicity([1, -1]), "then the degree"),
        (lambda: matrix_ideals.nilpotent_orbit([2]).multiplicity([-1, 1, 1]), "decrease"),
        (lambda: matrix_ideals.nilpotent_orbit([2]).character(1, algorithm="width"), "'weyl'"),
        (lambda: matrix_ideals.complexes([2, 2]).character(1, [[0, 2]]), "each of the 2 vertices"),
    ],
)
def test_errors_name_the_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call()
