"""The crystals on quivers: their operators, the closure test, and Sage's Parents."""

from collections import Counter
from itertools import combinations_with_replacement

import pytest
from quiver_examples import random_cuts, random_space
from sage.categories.classical_crystals import ClassicalCrystals
from sage.combinat.crystals.tensor_product import CrystalOfTableaux, TensorProductOfCrystals
from sage.misc.latex import latex
from sage.misc.persist import dumps, loads
from sage.misc.sage_unittest import TestSuite as Suite

from sage_bicrystal import QuiverSpace, matrix_ideals
from sage_bicrystal.crystals import definitions
from sage_bicrystal.crystals.closure import Closed
from sage_bicrystal.crystals.models import model_of
from sage_bicrystal.crystals.monomial_ideal import monomial_ideal
from sage_bicrystal.kernel.monomials import MonomialSet


def exponents(size, cells):
    return tuple(map(list(cells).count, range(size)))


def as_tensor(V, vertex, matrices):
    """A monomial at one vertex, in Sage's tensor product of the standard crystal and its dual."""
    n = int(V.dimensions()[vertex - 1])
    boxes, columns = (CrystalOfTableaux(["A", n - 1], shape=[1] * h) for h in (1, n - 1))
    standard = [boxes(rows=[[k + 1]]) for k in range(n)]
    # The dual of a letter is the column of all the other letters.
    dual = [columns(rows=[[i + 1] for i in range(n) if i != k]) for k in range(n)]
    letters = []
    for arrow, end in V.factors()[vertex - 1]:
        lines = matrices[arrow - 1].columns() if end == "out" else matrices[arrow - 1].rows()
        word = [k for line in lines for k, e in enumerate(line) for _ in range(e)]
        letters += [standard[k] for k in word] if end == "out" else [dual[k] for k in word[::-1]]
    if not letters:
        return None
    return TensorProductOfCrystals(*(letter.parent() for letter in letters))(*letters)


def test_operators_against_tensor_products_of_sage(rng):
    moved = Counter()
    for _ in range(60):
        V = random_space(rng, loops=False)
        B = V.crystal()
        x = B.wrap(exponents(B.space.size, rng.choices(range(B.space.size), k=rng.randint(1, 5))))
        for i in B.index_set():
            _, vertex, k = B.operator(i)
            tensor = as_tensor(V, vertex, x.to_matrices())
            if tensor is None:
                assert x.e(i) is x.f(i) is None
                continue
            assert (x.epsilon(i), x.phi(i)) == (tensor.epsilon(k), tensor.phi(k))
            for y, expected in ((x.e(i), tensor.e(k)), (x.f(i), tensor.f(k))):
                assert (y and as_tensor(V, vertex, y.to_matrices())) == expected
                moved[y is not None] += 1
    assert min(moved[True], moved[False]) > 30


def test_a_loop_against_tensor_products_of_sage(rng):
    """An operator changes both words of a loop, but it changes the other one only within its plactic class."""

    def position(tensor):
        top, path = tensor.to_highest_weight()
        return top.weight(), path

    moved = 0
    for _ in range(60):
        V = random_space(rng, vertices=1)
        B = V.crystal()
        x = B.wrap(exponents(B.space.size, rng.choices(range(B.space.size), k=rng.randint(1, 4))))
        for k in B.index_set():
            tensor = as_tensor(V, 1, x.to_matrices())
            assert (x.epsilon(k), x.phi(k)) == (tensor.epsilon(k), tensor.phi(k))
            if (y := x.f(k)) is not None:
                assert position(as_tensor(V, 1, y.to_matrices())) == position(tensor.f(k))
                assert y.e(k) == x
                moved += 1
    assert moved > 25


def violations_by_brute_force(B, generators, most):
    """The degrees of the monomials, up to ``most``, that an operator takes out of the ideal."""
    size, words = B.space.size, list(map(B.model.word, B.levi.nodes))
    inside = MonomialSet(size, generators)
    for degree in range(most + 1):
        for cells in combinations_with_replacement(range(size), degree):
            if (M := exponents(size, cells)) in inside:
                images = (definitions.image(kind, word, M) for word in words for kind in "ef")
                if any(N is not None and N not in inside for N in images):
                    yield degree


def test_closure_against_brute_force(rng):
    """Dropping a generator from a closed ideal gives violations that lie above the generators."""
    outcomes = Counter()
    for _ in range(120):
        V = random_space(rng, most_variables=9)
        B = V.crystal(random_cuts(rng, V))
        size, levi = B.space.size, B.levi
        seed = exponents(size, rng.choices(range(size), k=rng.randint(1, 3)))
        closure = monomial_ideal(B.space, MonomialSet(size, [seed])).closure(levi)
        generators = closure.monomials.generators()
        if max(map(sum, generators)) > 5 or len(generators) > 40:
            continue
        if rng.random() < 0.6:
            generators.remove(max(generators, key=lambda g: (sum(g), rng.random())))
        J = monomial_ideal(B.space, MonomialSet(size, generators))
        closed, certificate = J.is_closed(levi, certificate=True)
        least = next(violations_by_brute_force(B, generators, 6), None)
        assert least == (None if closed else sum(certificate.matrix().list()))
        assert certificate.verify()
        assert Closed(tuple(generators), levi, B.space).verify() == closed
        loop = any(definitions.has_loop(B.model.word(node)) for node in levi.nodes)
        outcomes[loop, closed] += 1
    assert len(outcomes) == 4 and min(outcomes.values()) >= 5


def test_least_test_sets_at_a_loop_against_brute_force(rng):
    """For each place, every multiple on which the operator acts there is a multiple of one that is listed."""
    above = Counter()
    for arrows, rounds, most in (([(1, 1)], 25, 9), ([(1, 1)] * 2, 12, 4)):
        for _ in range(rounds):
            factors = QuiverSpace([2], arrows).factors()
            rng.shuffle(factors[0])
            space = QuiverSpace([2], arrows, factors=factors).crystal().space
            size, kind = space.size, rng.choice("ef")
            word = model_of(space).word(space.group.nodes[0])
            seed = rng.choices(range(size), k=rng.randint(1, 4))
            J = monomial_ideal(space, MonomialSet(size, [exponents(size, seed)]))
            listed = [space.exponents_in(M.list()) for M in J.test_set((kind, 1, 1))]
            pairs = MonomialSet(2 * size, [M + definitions.image(kind, word, M) for M in listed])
            for degree in range(most + 1):
                for cells in combinations_with_replacement(range(size), degree):
                    M = exponents(size, [*seed, *cells])
                    N = definitions.image(kind, word, M)
                    assert N is None or M + N in pairs
            above.update(sum(M) - len(seed) for M in listed)
    assert max(above) >= 5


def test_algorithm_3_5_is_refused_at_a_loop():
    with pytest.raises(ValueError, match="does not apply at a vertex with a loop"):
        matrix_ideals.nilpotent_orbit([2]).test_set(("f", 1, 1), minimal=False)
    I = matrix_ideals.complexes([1, 2, 1])
    assert set(I.test_set(("f", 2, 1))) < set(I.test_set(("f", 2, 1), minimal=False))


@pytest.mark.parametrize(
    "make",
    [
        lambda: QuiverSpace([3], [(1, 1)]).crystal(degree=2),
        lambda: QuiverSpace([1], [(1, 1)]).crystal(degree=2),
        lambda: QuiverSpace([2, 3], [(1, 2), (2, 1)]).crystal([[0, 2], [0, 1, 3]], 1),
        lambda: QuiverSpace([2], [(1, 1)], factors=[[(1, "out"), (1, "in")]]).crystal(),
        lambda: matrix_ideals.complexes([2, 2, 1]).crystal(2),
        lambda: matrix_ideals.nilpotent_orbit([2]).crystal(2, part="ideal"),
        lambda: matrix_ideals.nilpotent_orbit([3]).crystal(2).connected_components()[0],
    ],
)
def test_sage_test_suite(make):
    B = make()
    Suite(B).run(catch=False, max_runs=20)
    assert (B in ClassicalCrystals()) == (B.degree() is not None)
    assert loads(dumps(B)) is B and loads(dumps(B.an_element())) == B.an_element()


def test_elements_convert_print_and_draw():
    V = QuiverSpace([1, 2, 1], [(1, 2), (2, 3)])
    B = V.crystal(degree=2)
    x = B("a12*b11")
    assert x == B(x.to_matrices()) == B(x.to_matrix()) == B([[[0, 1]], [[1], [0]]])
    assert repr(x) == "([[0, 1]], [[1], [0]])" and latex(x).count("matrix}") == 4
    assert [[[0, 1]]] not in B and [[[0, 1]], [[1, 0]]] not in B and "a12" not in B
    I = matrix_ideals.complexes([1, 2, 1])
    assert r"f_{1}^{(2)}" in B.latex() and len(B.plot(I)) > len(B.plot()) > 50
    assert len(I.is_crystalline(order="degrevlex", certificate=True)[1].plot()) > 10


def test_a_degree_in_the_place_of_the_group():
    with pytest.raises(TypeError, match="use degree=2"):
        QuiverSpace([2], [(1, 1)]).crystal(2)


@pytest.mark.parametrize(
    "op, message",
    [(("f", 1), "a triple"), (("f", 3, 1), "last vertex is 2"), (("f", 1, 1), "has dimension 1")],
)
def test_bad_operators(op, message):
    with pytest.raises(ValueError, match=message):
        QuiverSpace([1, 2], [(1, 2)]).ideal("a11").test_set(op)
