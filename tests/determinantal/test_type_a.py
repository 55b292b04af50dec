"""Orbit closures of type A, against linear algebra on explicit representations."""

import pickle
from itertools import combinations_with_replacement, islice, product

import pytest
from sage.matrix.constructor import matrix
from sage.misc.persist import dumps, loads
from sage.rings.number_field.number_field import QuadraticField
from sage.rings.rational_field import QQ

from sage_bicrystal import QuiverSpace, matrix_ideals
from sage_bicrystal.determinantal import type_a
from sage_bicrystal.rings.products import Minors
from sage_bicrystal.spaces.quiver import quiver_space


class Path:
    """A path whose vertices and arrows are numbered at random, with its representations written out."""

    def __init__(self, sizes, directions, rng):
        self.order = rng.sample(range(1, len(sizes) + 1), len(sizes))
        steps = zip(self.order, self.order[1:], directions)
        arrows = [(v, w) if direction == ">" else (w, v) for v, w, direction in steps]
        self.arrows = rng.sample(arrows, len(arrows))
        self.dimensions = [size for _, size in sorted(zip(self.order, sizes))]
        self.space = QuiverSpace(self.dimensions, self.arrows)
        self.intervals = list(combinations_with_replacement(sorted(self.order), 2))

    def support(self, interval):
        a, b = sorted(map(self.order.index, interval))
        return self.order[a : b + 1]

    def representation(self, intervals):
        """The basis at each vertex, and the matrix of each arrow."""
        basis = {
            v: [k for k, J in enumerate(intervals) if v in self.support(J)] for v in self.order
        }
        entries = ([int(i == j) for i in basis[s] for j in basis[t]] for s, t in self.arrows)
        shapes = ((len(basis[s]), len(basis[t])) for s, t in self.arrows)
        return basis, [matrix(QQ, *shape, flat) for shape, flat in zip(shapes, entries)]

    def hom(self, first, second):
        """The dimension of the space of maps f with M_a f_t = f_s N_a for each arrow a from s to t."""
        (rows, Ms), (columns, Ns) = self.representation(first), self.representation(second)
        cells = {v: list(product(range(len(rows[v])), range(len(columns[v])))) for v in self.order}
        unknowns = [(v, i, j) for v in self.order for i, j in cells[v]]
        equations = [
            [
                (M[i, k] if (v, l) == (t, j) else 0) - (N[l, j] if (v, k) == (s, i) else 0)
                for v, k, l in unknowns
            ]
            for (s, t), M, N in zip(self.arrows, Ms, Ns)
            for i, j in product(range(M.nrows()), range(N.ncols()))
        ]
        return len(unknowns) - matrix(QQ, equations).rank()

    def point(self, intervals, rng):
        """The coordinates of a random point of an orbit."""
        g = {}
        for v, d in enumerate(self.dimensions, 1):
            while v not in g or g[v].is_singular():
                g[v] = matrix(QQ, d, d, [rng.randint(-50, 50) for _ in range(d * d)])
        maps = self.representation(intervals)[1]
        return [x for (s, t), M in zip(self.arrows, maps) for x in (g[s] * M * ~g[t]).list()]


SMALL = [((2, 3), ">"), ((2, 2, 2), ">>"), ((2, 3, 1), "><"), ((1, 2, 2), "<>")]
SMALL += [((1, 2, 2, 1), directions) for directions in (">>>", "><>", ">><", "<>>")]
LARGER = [((2, 2, 2, 2), "><<"), ((1, 2, 1, 2, 1), "<>><"), ((1, 2, 2, 2, 1), "><><")]


@pytest.mark.parametrize("sizes, directions", SMALL)
def test_each_orbit_is_listed_once(sizes, directions, rng):
    path = Path(sizes, directions, rng)
    target = sorted(v for v, d in enumerate(path.dimensions, 1) for _ in range(d))
    expected = [
        list(intervals)
        for count in range(1, sum(sizes) + 1)
        for intervals in combinations_with_replacement(path.intervals, count)
        if sorted(v for J in intervals for v in path.support(J)) == target
    ]
    assert sorted(path.space.orbits()) == sorted(expected)


@pytest.mark.parametrize("sizes, directions", SMALL + LARGER)
def test_dimensions_are_those_of_the_tangent_spaces(sizes, directions, rng):
    path = Path(sizes, directions, rng)
    for intervals in path.space.orbits():
        # The tangent space is the image of the Lie algebra, whose kernel is the endomorphisms.
        tangent = sum(d * d for d in sizes) - path.hom(intervals, intervals)
        assert path.space.orbit_closure(intervals).dimension() == tangent


@pytest.mark.parametrize("sizes, directions", SMALL + LARGER[:1])
def test_containment_is_the_order_of_ranks(sizes, directions, rng):
    """The rank of each block matrix is a constant minus the dimension of Hom from an indecomposable."""
    path = Path(sizes, directions, rng)
    orbits = list(path.space.orbits())
    data = [
        (
            path.space.orbit_closure(M),
            [path.hom([J], M) for J in path.intervals],
            path.point(M, rng),
        )
        for M in rng.sample(orbits, min(len(orbits), 10))
    ]
    for (I, homs, _), (J, other_homs, point) in product(data, repeat=2):
        is_below = all(a <= b for a, b in zip(homs, other_homs))
        assert (I <= J) == is_below == all(f(*point) == 0 for f in I.gens())


@pytest.mark.parametrize("sizes, directions", SMALL)
def test_the_ideals_are_prime(sizes, directions, rng):
    V = Path(sizes, directions, rng).space
    for intervals in V.orbits():
        I = V.orbit_closure(intervals)
        if I.gens():
            assert I.ideal().is_prime()  # by Singular, which knows nothing of orbits


def test_dropped_conditions_follow_from_the_others(rng):
    dropped = 0
    for _ in range(40):
        sizes = [rng.choice([1, 2, 2, 3]) for _ in range(rng.randint(3, 5))]
        path = Path(sizes, rng.choices("<>", k=len(sizes) - 1), rng)
        intervals = rng.choice(list(path.space.orbits()))
        quiver = type_a.PathQuiver(quiver_space(path.dimensions, path.arrows))
        orbit = quiver.read_orbit(intervals)
        pairs = [(a, b) for b in range(len(sizes)) for a in range(b)]
        ranks = {J: type_a._rank(quiver._corners(*J), orbit) for J in pairs}
        everything = path.space.ideal(quiver.minors(ranks))
        assert path.space.orbit_closure(intervals) == everything
        dropped += len(everything.gens()) - len(path.space.orbit_closure(intervals).gens())
    assert dropped > 100


@pytest.mark.parametrize("sizes, directions", [((2, 3, 2, 2), ">><"), ((2, 1, 2, 3, 2), "<><<")])
def test_terms_are_counted_exactly(sizes, directions, rng):
    path = Path(sizes, directions, rng)
    quiver = type_a.PathQuiver(quiver_space(path.dimensions, path.arrows))
    for J in (0, len(sizes) - 1), (1, 3):
        rows = quiver._block_matrix(J, quiver.space.matrices())
        for size in range(1, 6):
            lines = range(len(rows)), range(len(rows[0]))
            minors = Minors(rows, quiver.space.ring).of_size(size, *lines)
            assert quiver.number_of_terms(J, size) == sum(f.number_of_terms() for f in minors)


def test_known_ideals():
    V = QuiverSpace([2, 3, 2], [(1, 2), (2, 3)])
    I = V.orbit_closure([(1, 1), (2, 1), (2, 3), (3, 2)])
    assert I == matrix_ideals.complexes([2, 3, 2], [1, 2]) == loads(dumps(I))
    assert len(I.gens()) == 3 + 4 and len(pickle.loads(pickle.dumps(I)).gens()) == 7
    assert V.orbit_closure([(1, 3), (1, 3), (2, 2)]) == V.ideal([])
    assert len(V.orbit_closure(next(V.orbits())).gens()) == 12


def test_a_number_field():
    K = QuadraticField(2, "r")
    I = QuiverSpace([1, 1], [(2, 1)], K).orbit_closure([(1, 1), (2, 2)])
    assert I.ideal().base_ring() is K and I.dimension() == 0


def test_large_quivers():
    V = QuiverSpace([1] * 1024, [(v, v + 1) for v in range(1, 1024)])
    assert [len(intervals) for intervals in islice(V.orbits(), 2)] == [1024, 1023]
    W = QuiverSpace([12, 12, 12], [(1, 2), (2, 3)])
    I = W.orbit_closure([(1, 3)] * 6 + [(1, 2), (2, 3), (1, 1), (3, 3)] * 3)
    assert repr(I).startswith("Ideal (equations of the orbit of the intervals [(1, 1), ")
    with pytest.raises(ValueError, match="terms in the minors.*limit"):
        I.gens()


@pytest.mark.parametrize(
    "dimensions, arrows, cause",
    [
        ([2], [(1, 1)], "a loop at vertex 1"),
        ([1, 1], [(1, 2), (1, 2)], "two arrows join the vertices 1 and 2"),
        ([1, 1], [(1, 2), (2, 1)], "two arrows join the vertices 2 and 1"),
        ([1] * 4, [(1, 2), (3, 2), (2, 4)], "3 arrows meet at vertex 2"),
        ([1] * 3, [(1, 2), (2, 3), (1, 3)], "form a cycle"),
        ([1] * 3, [(2, 3)], "vertex 2 is not connected to vertex 1"),
        ([1] * 5, [(1, 2), (2, 3), (3, 1), (4, 5)], "vertex 1 is not connected to vertex 4"),
    ],
)
def test_a_quiver_that_is_no_path(dimensions, arrows, cause):
    V = QuiverSpace(dimensions, arrows)
    for call in V.orbits, lambda: V.orbit_closure([(1, 1)]):
        with pytest.raises(ValueError, match=f"a path, but .*{cause}"):
            call()


@pytest.mark.parametrize(
    "intervals, cause",
    [
        ("12", "intervals must be a list of pairs"),
        ({(1, 2): 1}, "intervals must be a list of pairs"),
        ((1, 2), "an interval must be a pair.*got 1"),
        ([(1, 2, 3)], r"an interval must be a pair.*got \(1, 2, 3\)"),
        ([(1, 2.5)], "a vertex of an interval must be an integer"),
        ([(0, 2)], r"\(0, 2\) meets a missing vertex; the vertices are 1 to 3"),
        ([(1, 3)], r"vertex 2 has dimension 2, but lies in 1 of.*including \(2, 2\)"),
        ([(1, 3), (1, 2)], "vertex 1 has dimension 1, but lies in 2 of.*remove"),
        ([], "vertex 1 has dimension 1, but lies in 0 of"),
    ],
)
def test_bad_intervals(intervals, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        QuiverSpace([1, 2, 1], [(1, 2), (2, 3)]).orbit_closure(intervals)
