"""Weight spaces, truncated bases, restrictions and recognition, each held to the Gröbner path."""

import warnings
from collections import Counter

import pytest
from helpers import pasted, plain, random_boxes, random_stable_ideal
from sage.matrix.constructor import matrix
from sage.rings.number_field.number_field import QuadraticField
from sage.rings.rational_field import QQ

from sage_bicrystal import (
    LeviDatum,
    MatrixIdeal,
    QuiverSpace,
    generic_matrix,
    matrix_ideals,
)
from sage_bicrystal.engines import worker
from sage_bicrystal.kernel.echelon import Budget
from sage_bicrystal.kernel.monomials import MonomialSet
from sage_bicrystal.presentations import presentation


def random_monomial(rng, ring, degree):
    return ring.prod(rng.choices(ring.gens(), k=degree))


def random_graded_ideal(rng):
    """Binomials and trinomials that keep their row and column sums, over QQ or a number field."""
    m, n = rng.choice([(2, 3), (3, 3), (2, 4)])
    field = rng.choice([QQ, QQ, QuadraticField(2, "r")])
    Z, generators = generic_matrix(m, n, base_ring=field), []
    for _ in range(rng.randint(1, 4)):
        degree = rng.randint(1, 3)
        rows, columns = rng.choices(range(m), k=degree), rng.choices(range(n), k=degree)
        terms = [zip(rows, rng.sample(columns, degree)) for _ in range(3)]
        scalars = [1, -1, 2, QQ(1) / 3, field.gen()]
        generators.append(
            sum(rng.choice(scalars) * Z.base_ring().prod(Z[c] for c in t) for t in terms)
        )
    return MatrixIdeal(generators, (m, n))


def disguised(rng, I):
    """The same ideal, with its generators scaled, shuffled and added to multiples of each other."""
    generators = rng.sample(I.gens(), len(I.gens()))
    ring = I.generic_matrix().base_ring()
    for k, f in enumerate(generators):
        lower = [g for g in generators[:k] if g.degree() <= f.degree()]
        for g in rng.sample(lower, min(len(lower), rng.randint(0, 2))):
            f += rng.randint(1, 3) * random_monomial(rng, ring, f.degree() - g.degree()) * g
        generators[k] = rng.choice([1, -1, QQ(2) / 3]) * f
    return MatrixIdeal(generators, I.shape())


def spoiled(rng, I):
    """An ideal that is nearly the same: a generator is lost or has a term changed, or a monomial joins them."""
    generators, ring = I.gens(), I.generic_matrix().base_ring()
    k, way = rng.randrange(len(generators)), rng.randrange(3)
    if way == 0:
        del generators[k]
    elif way == 1:
        generators[k] += rng.choice(generators[k].monomials())
    else:
        generators.append(random_monomial(rng, ring, rng.randint(1, 3)))
    return MatrixIdeal(generators, I.shape())


def random_ideal(rng):
    kinds = [
        random_stable_ideal,
        random_graded_ideal,
        lambda rng: pasted(random_boxes(rng, (3, rng.randint(2, 4)), rng.random() < 0.7)),
        lambda rng: pasted(matrix_ideals.isotypic(2, 3, rng.choice([[2], [2, 1], [3, 1], [2, 2]]))),
        lambda rng: pasted(matrix_ideals.shape_ideal(3, 3, rng.choice([[2, 1], [2, 2], [1, 1]]))),
    ]
    I = rng.choice(kinds)(rng)
    if I.gens() and rng.random() < 0.4:
        I = spoiled(rng, I)
    return disguised(rng, I) if rng.random() < 0.5 else I


def test_answers_against_the_groebner_path(rng, all_is_large):
    kinds = Counter()
    for _ in range(150):
        I = random_ideal(rng)
        J, degree = plain(I), rng.randint(2, 4)
        levi = J.levi_datum()
        assert I.levi_datum() == levi
        smaller = levi.with_nodes([node for node in levi.nodes if rng.random() < 0.6])
        for part in ("quotient", "ideal"):
            expected = J.character(degree, smaller, part, order="degrevlex", algorithm="weyl")
            assert I.character(degree, smaller, part) == expected
            assert I.character(degree, smaller, part, algorithm="weyl") == expected
            for key, count in list(expected.monomial_coefficients().items())[-2:]:
                assert I.multiplicity(*key, smaller, part) == count
        for order in ("degrevlex", "antidiagonal"):
            assert I.initial_ideal(order) == J.initial_ideal(order)
            assert I.is_bicrystalline(order=order) == J.initial_ideal(order).is_closed(levi)
        known = I.presentation.recognised()
        kinds[type(known).__name__] += 1
        assert known is I.presentation or plain(MatrixIdeal(known)) == J
    assert len(kinds) == 3 and min(kinds.values()) > 10


def test_knutson_ideals_are_recognised_and_no_others(rng, all_is_large):
    answers = Counter()
    for _ in range(150):
        I = pasted(random_boxes(rng, (rng.randint(2, 4), rng.randint(2, 4)), rng.random() < 0.7))
        I = disguised(rng, spoiled(rng, I) if rng.random() < 0.4 else I)
        expected = bool(I.gens()) and plain(I).is_knutson_determinantal()
        assert I.presentation.recognised().is_knutson == expected
        answers[expected] += 1
    assert min(answers[True], answers[False]) > 30


def test_leading_terms_alone_do_not_make_an_ideal_knutson(all_is_large):
    minors = matrix_ideals.determinantal(3, 3, 2)
    Z = minors.generic_matrix()
    for extra in (Z[0, 1] * Z[1, 0] * Z[2, 2], Z.permanent()):
        I = MatrixIdeal([*minors.gens(), extra])
        assert extra.lm() in minors.initial_ideal("degrevlex")
        assert not I.presentation.recognised().is_knutson
        assert I.levi_datum() == plain(I).levi_datum() != minors.levi_datum()


def test_the_torus_is_found_behind_sums_of_generators(rng, all_is_large):
    answers = Counter()
    for _ in range(100):
        I = disguised(rng, random_graded_ideal(rng))
        generators, ring = I.gens(), I.generic_matrix().base_ring()
        if generators and rng.random() < 0.5:
            generators[-1] += random_monomial(rng, ring, generators[-1].degree())
        I, torus = MatrixIdeal(generators, I.shape()), LeviDatum.torus(*I.shape())
        stable, proof = I.is_stable(torus, certificate=True)
        assert stable == plain(I).is_stable(torus)
        assert stable or proof.verify()
        answers[stable] += 1
    assert min(answers[True], answers[False]) > 20


def test_membership(rng, all_is_large):
    answers = Counter()
    for _ in range(80):
        I = rng.choice([random_ideal(rng), random_boxes(rng, (3, 4), rng.random() < 0.5)])
        J, ring = plain(I), I.generic_matrix().base_ring()
        for _ in range(3):
            f = sum(random_monomial(rng, ring, rng.randint(0, 2)) * g for g in I.gens()[:3])
            f += rng.randint(0, 1) * random_monomial(rng, ring, rng.randint(0, 3))
            assert (f in I) == (f in J)
            answers[f in J] += 1
    assert min(answers[True], answers[False]) > 40


@pytest.mark.parametrize("budget", [0, 300, 3000])
def test_a_budget_that_runs_out_changes_no_answer(rng, all_is_large, monkeypatch, budget):
    monkeypatch.setattr(presentation.Presentation, "budget", lambda _: presentation.Budget(budget))
    for _ in range(25):
        I = random_ideal(rng)
        J = plain(I)
        assert I.levi_datum() == J.levi_datum()
        assert I.character(3) == J.character(3, order="degrevlex", algorithm="weyl")


def test_a_truncated_basis_serves_its_degree_and_no_higher(rng):
    for _ in range(40):
        I = random_ideal(rng)
        J = plain(I)
        for degree in (2, 4, 3, 5):
            assert I.character(degree) == J.character(degree, order="degrevlex", algorithm="weyl")
        assert I.initial_ideal("degrevlex") == J.initial_ideal("degrevlex")


def test_weight_spaces_of_other_spaces(all_is_large):
    quiver = QuiverSpace([2, 2], [(1, 2), (2, 1)])
    A, B = quiver.matrices()
    for I in (
        matrix_ideals.symmetric_schubert("2143"),
        matrix_ideals.pfaffian(5, 4),
        matrix_ideals.nilpotent_orbit([2, 1]),
        quiver.ideal((A * B).list()[:2]),
    ):
        J = type(I)(I.presentation.fresh())
        assert I.levi_datum() == J.levi_datum()
        assert I.character(3) == J.character(3, order="degrevlex", algorithm="weyl")


def test_a_weight_space_holds_the_ideal_and_no_more(rng):
    for _ in range(30):
        I = random_graded_ideal(rng)
        ring, J = I.generic_matrix().base_ring(), plain(I)
        weight = I.presentation.space.multidegree(random_monomial(rng, ring, 4))
        monomials = list(I.presentation.space.monomials(MonomialSet(ring.ngens()), weight=weight))
        rules = I.presentation.by_weight().span(weight, Budget(float("inf"))).rules
        basis = [
            ring({tuple(M): c for M, c in {**rule, pivot: -1}.items()})
            for pivot, rule in rules.items()
        ]
        assert all(f in J for f in basis)
        rank = matrix([[f[M] for M in monomials] for f in basis]).rank()
        leading = J.presentation.leading_monomials("degrevlex")
        assert rank == len(basis) == sum(M in leading for M in monomials)


def test_restriction_is_elimination(rng):
    shapes = [matrix_ideals.isotypic(3, 3, [2, 1]), matrix_ideals.determinantal_power(3, 3, 2, 2)]
    ungraded = MatrixIdeal("z11 - z12^2, z12*z21 - z22, z21^2 - z12")
    for I in [*shapes * 3, *[ungraded] * 6, *(random_ideal(rng) for _ in range(30))] + [
        random_boxes(rng, (3, 4), False) for _ in range(20)
    ]:
        Z = I.generic_matrix()
        rows, cols = (sorted(rng.sample(range(k), rng.randint(1, k))) for k in map(int, I.shape()))
        part = I.restriction([i + 1 for i in rows], [j + 1 for j in cols])
        assert part.shape() == (len(rows), len(cols))
        kept, ring = Z[rows, cols].list(), Z.base_ring()
        others = [z for z in Z.list() if z not in kept]
        expected = I.ideal().elimination_ideal(others) if others else I.ideal()
        assert ring.ideal([ring(f(*kept)) for f in part.gens()] + [0]) == expected


@pytest.mark.parametrize(
    "rows, message",
    [([0, 1], "count from 1"), ([], "some indices"), ([2, 1], "increase"), ([1, 4], "from 1 to 3")],
)
def test_bad_lines(rows, message):
    with pytest.raises(ValueError, match=message):
        matrix_ideals.zero(3, 3).restriction(rows, [1])


def test_large_pasted_ideals_need_no_basis(monkeypatch):
    monkeypatch.setattr(worker, "run", None)
    Z, whole = generic_matrix(8, 8), matrix_ideals.zero(8, 8)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        I = pasted(matrix_ideals.determinantal(8, 8, 3))
        assert I.levi_datum() == LeviDatum.full(8, 8) and I.character(2) == whole.character(2)
    answer, proof = I.is_bicrystalline(certificate=True)
    assert answer and proof.verify()
    gapped = MatrixIdeal(Z.delete_columns([3]).minors(3))
    assert gapped.levi_datum().column_blocks() == (3, 1, 4)
    assert gapped.character(3, part="ideal").dimension() == 56 * 35
    with pytest.raises(TypeError):  # so the patch would have caught a call to Singular
        gapped.presentation.kept_basis("degrevlex")
