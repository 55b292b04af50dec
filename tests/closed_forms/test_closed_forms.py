"""Closed forms in all degrees, against counts in each degree and against geometry that uses no cone."""

import sys
from itertools import combinations, permutations, product

import psutil
import pytest
from cysignals.alarm import AlarmInterrupt
from helpers import case, random_boxes, random_stable_ideal, run_python, watched_screen
from interrupting import alarm_once_shown
from sage.geometry.polyhedron.constructor import Polyhedron
from sage.libs.lrcalc.lrcalc import lrcoef
from sage.matrix.constructor import matrix
from sage.misc.latex import latex
from sage.misc.persist import dumps, loads
from sage.misc.sage_unittest import TestSuite as SageTestSuite
from sage.modules.free_module_element import vector
from sage.rings.integer_ring import ZZ
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.rational_field import QQ
from saved_closed_forms import examples

from sage_bicrystal import (
    LeviDatum,
    MatrixIdeal,
    SkewMatrixIdeal,
    SymmetricMatrixIdeal,
    generic_matrix,
    matrix_ideals,
)
from sage_bicrystal.closed_forms import fraction_sums
from sage_bicrystal.closed_forms.generating_function import GeneratingFunction
from sage_bicrystal.engines import worker
from sage_bicrystal.support import limits

CALLS = {
    "generating_function": lambda I, *levi: I.generating_function(*levi),
    "weight_cone": lambda I, *levi: I.weight_cone(*levi),
    "moment_polytope": lambda I, *levi: I.moment_polytope(*levi),
    "complexity": lambda I, *levi: I.complexity(*levi),
    "stretched": lambda I, *levi: I.stretched_multiplicity(*([0] * k for k in I.shape()), *levi),
}


def example_1_5():
    Z = generic_matrix(4, 4)
    return MatrixIdeal([Z[0, 0], Z[:3, :3].det(), Z[1:, 1:].det(), Z[3, 3]])


def smaller(rng, group):
    return group.with_nodes([node for node in group.nodes if rng.random() < 0.7])


def random_case(rng):
    """A bicrystalline ideal and a group. About half of the initial ideals are not squarefree."""
    while True:
        kind = rng.randrange(5)
        if kind == 0:
            I = random_stable_ideal(rng)
        elif kind == 1:
            I = random_boxes(rng, rng.choice([(3, 3), (3, 4), (4, 3)]), knutson=True)
        elif kind == 2:
            I = random_boxes(rng, rng.choice([(2, 3), (3, 3)]), knutson=True) ** rng.randint(2, 3)
        elif kind == 3:
            I = matrix_ideals.isotypic(
                2, rng.randint(2, 3), rng.choice([[2], [2, 1], [2, 2], [3, 3]])
            )
        else:
            cells = generic_matrix(2, 3).list()
            monomials = [[rng.choice(cells) for _ in range(rng.randint(2, 5))] for _ in range(3)]
            I = MatrixIdeal([cells[0].parent().prod(factors) for factors in monomials], (2, 3))
        levi = smaller(rng, I.levi_datum())
        if I.is_bicrystalline(levi):
            return I, levi


def halves(weight, levi, t=1):
    """The arguments ``lam`` and ``mu``, or ``lam`` alone, for a multiple of a flat weight."""
    scaled = [t * part for part in weight]
    return [side for side in (scaled[: levi.sizes[0]], scaled[levi.sizes[0] :]) if side]


def times_factors(terms, weights, degree_of, max_degree):
    """Multiply a series by the factors 1 - x^w, through a degree."""
    terms = dict(terms)
    for w in weights:
        for weight, c in list(terms.items()):
            shifted = tuple(a + b for a, b in zip(weight, w))
            if degree_of(shifted) <= max_degree:
                terms[shifted] = terms.get(shifted, 0) - c
    return {weight: c for weight, c in terms.items() if c}


def check_generating_function(I, levi, degree):
    F, chi = I.generating_function(levi), I.character(degree, levi, algorithm="weyl")
    counts = chi.multiplicities()
    assert F.character(degree).multiplicities() == counts
    assert F.character(degree).precision() == degree
    numerator = {tuple(e): c for e, c in F.numerator().dict().items()}
    assert times_factors(counts, F.denominator_weights(), levi.degree_of, degree) == {
        weight: c for weight, c in numerator.items() if levi.degree_of(weight) <= degree
    }
    by_degree = [
        sum(c for w, c in counts.items() if levi.degree_of(w) == d) for d in range(degree + 1)
    ]
    assert PowerSeriesRing(QQ, "t", degree + 1)(F.by_degree()).padded_list(degree + 1) == by_degree
    return F


def check_stretching(I, levi, weight):
    f = I.stretched_multiplicity(*halves(weight, levi), levi)
    start, period, polynomials = f.start(), f.period(), f.polynomials()
    # These are twice as many values as determine the polynomials.
    values = [
        I.multiplicity(*halves(weight, levi, t), levi)
        for t in range(start + 2 * period * (f.degree() + 1) + 3)
    ]
    assert [f(t) for t in range(len(values))] == values
    holds = [polynomials[t % period](t) == value for t, value in enumerate(values)]
    assert all(holds[start:]) and (start == 0 or not holds[start - 1])
    assert all(polynomials[k:] + polynomials[:k] != polynomials for k in range(1, period))
    assert f.degree() <= I.complexity(levi)
    return f


def test_expansions_equal_characters(rng):
    for _ in range(40):
        check_generating_function(*random_case(rng), degree=5)


def test_no_factor_divides_the_numerator(rng):
    for _ in range(15):
        I, levi = random_case(rng)
        F = I.generating_function(levi)
        numerator = F.numerator().change_ring(QQ)
        assert sum(power for _, power in F.denominator()) == len(F.denominator_weights())
        assert all(numerator % factor.change_ring(QQ) for factor, _ in F.denominator())


def test_factors_are_lowered():
    """The even and the odd multiples of a weight, over 1 - x^2w, add up to 1 / (1 - x^w)."""
    assert fraction_sums.lowest_terms({((2, 2),): {(0, 0): 1, (1, 1): 1}}, 2, 100) == (
        {(0, 0): 1},
        [(1, 1)],
    )
    assert fraction_sums.lowest_terms({((2, 2),): {(0, 0): 1}}, 2, 100) == ({(0, 0): 1}, [(2, 2)])


def test_known_generating_functions():
    F = check_generating_function(example_1_5(), example_1_5().levi_datum(), degree=7)
    assert (F.numerator().number_of_terms(), len(F.denominator_weights())) == (138, 16)
    F = matrix_ideals.schubert([2, 1, 4, 3], (3, 3)).generating_function()
    x1, x2, x3, y1, y2, y3 = F.numerator().parent().gens()
    assert F.numerator() == 1 - x1 * x2**2 * x3 * y1 * y2**2 * y3
    assert len(F.denominator_weights()) == 6


def test_equality_is_that_of_the_functions():
    torus = LeviDatum.torus(2, 2)
    first, second, third = (
        MatrixIdeal(text, (2, 2)).generating_function(torus)
        for text in ("z11^3*z22^3", "z12^3*z21^3", "z12^3*z21^4")
    )
    assert first == second != third and hash(first) == hash(second)
    assert (
        matrix_ideals.zero(2, 2).generating_function(torus)
        != matrix_ideals.zero(2, 2).generating_function()
    )


def test_display():
    F = MatrixIdeal("z11*z22", (2, 2)).generating_function()
    assert repr(F) == "(1 - x1*x2*y1*y2)/((1 - x1*y1)*(1 - x1*y2)*(1 - x2*y1)*(1 - x2*y2))"
    assert latex(F).startswith(r"\frac{1 - x_{1} x_{2} y_{1} y_{2}}{(1 - x_{1} y_{1}) ")
    assert repr(MatrixIdeal("z11^3").generating_function()) == "1 + x1*y1 + x1^2*y1^2"
    F = example_1_5().generating_function()
    assert "(78 more terms)" in repr(F) and "78 more terms" in F._repr_latex_()
    assert "more" not in str(F) + latex(F)
    ring = F.numerator().parent()
    assert ring(str(F).partition("/")[0]) == F.numerator()
    large = matrix_ideals.schubert([2, 1, 3, 5, 4]).generating_function()
    assert repr(large).startswith(
        "Generating function for (GL1 x GL3 x GL1) x (GL1 x GL3 x GL1), a sum of"
    )
    squared = GeneratingFunction(LeviDatum.torus(1, 1), {((1, 1), (1, 1)): {(0, 0): 1, (1, 1): 2}})
    assert repr(squared) == "(1 + 2*x1*y1)/(1 - x1*y1)^2"


def test_stretched_values_equal_multiplicities(rng):
    found = []
    for _ in range(40):
        I, levi = random_case(rng)
        counts = matrix_ideals.zero(*I.shape()).character(rng.randint(2, 5), levi).multiplicities()
        occurring = I.character(7, levi).multiplicities()
        found.append(check_stretching(I, levi, rng.choice(sorted(counts))))
        found.append(check_stretching(I, levi, max(occurring, key=occurring.get)))
    torus = LeviDatum.torus(3, 3)
    for _ in range(10):
        I = matrix_ideals.schubert(rng.choice(["1243", "1324", "1423", "2143"]), (3, 3))
        parts = [1, 1, rng.randint(1, 2)]
        found.append(check_stretching(I ** rng.randint(2, 4), torus, parts + rng.sample(parts, 3)))
    assert max(f.start() for f in found) > 2 and max(f.degree() for f in found) > 1


def test_known_stretchings():
    f = example_1_5().stretched_multiplicity([2, [3, 1], 2], [2, [3, 1], 2])
    assert [f(t) for t in range(6)] == [1, 17, 75, 203, 429, 781]
    assert f(12) == example_1_5().multiplicity([24, [36, 12], 24], [24, [36, 12], 24])
    f = matrix_ideals.zero(3, 3).stretched_multiplicity([1] * 3, [1] * 3, LeviDatum.torus(3, 3))
    assert [f(t) for t in range(5)] == [1, 6, 21, 55, 120] and (f.start(), f.period()) == (0, 1)
    g = matrix_ideals.zero(3, 3).stretched_multiplicity(
        [10**8] * 3, [10**8] * 3, LeviDatum.torus(3, 3)
    )
    assert g(7) == f(7 * 10**8)
    lam, nu = [4, 3, 2, 1], [7, 6, 4, 3]
    f = matrix_ideals.zero(8, 4).stretched_multiplicity([lam, lam], nu, ([0, 4, 8], [0, 4]))
    assert [f(t) for t in range(1, 9)] == [
        lrcoef(*([t * part for part in parts] for parts in (nu, lam, lam))) for t in range(1, 9)
    ]


def test_stretching_a_late_start_and_a_weight_of_two_degrees():
    I, torus = matrix_ideals.determinantal(2, 2, 2) ** 7, LeviDatum.torus(2, 2)
    assert [check_stretching(I, torus, [k] * 4).start() for k in (1, 2, 4, 6)] == [6, 3, 2, 1]
    f = matrix_ideals.zero(2, 2).stretched_multiplicity([2], [1])
    assert repr(f) == "0 for t >= 1, after the value 1"
    assert latex(f) == r"\begin{cases} 1 & t = 0 \\ 0 & t \geq 1 \end{cases}"
    with pytest.raises(ValueError, match="t must be non-negative"):
        f(-1)
    with pytest.raises(ValueError, match="t must be an integer"):
        f(QQ(1) / 2)


def horn_triples(r, n):
    """Horn's sets of indices, counted from 0, as those whose Littlewood-Richardson coefficient is 1."""
    subsets = list(combinations(range(n), r))
    shape = {I: [i - k for k, i in enumerate(I)][::-1] for I in subsets}
    return [
        (I, J, K)
        for I, J, K in product(subsets, repeat=3)
        if lrcoef(shape[K], shape[I], shape[J]) == 1
    ]


@pytest.mark.parametrize("k, rays, facets", [(3, 10, 20), (4, 20, 52)])
def test_horn(k, rays, facets):
    cone = matrix_ideals.zero(2 * k, k).weight_cone(([0, k, 2 * k], [0, k]))
    assert (cone.n_rays(), cone.n_inequalities()) == (rays, facets)
    horn = [
        [
            0,
            *(int(i in I) for i in range(k)),
            *(int(j in J) for j in range(k)),
            *(-(l in K) for l in range(k)),
        ]
        for r in range(1, k)
        for I, J, K in horn_triples(r, k)
    ]
    dominant = [
        [0, *(int(j == i) - int(j == i + 1 and j % k > 0) for j in range(3 * k))]
        for i in range(3 * k)
    ]
    assert cone == Polyhedron(ieqs=horn + dominant, eqns=[[0] + [1] * (2 * k) + [-1] * k])


def test_the_rule_of_example_6_20():
    cone = case("Examples 1.4, 6.20").weight_cone(([0, 2], range(7)))
    assert cone.Hrepresentation_str().splitlines() == [
        "mu6 == 0",
        "lam1 + lam2 == mu1 + mu2 + mu3 + mu4 + mu5",
        *(f"0 <= {name}" for name in ("lam2", "mu1", "mu2", "mu3", "mu4", "mu5")),
        "mu4 + mu5 <= lam1",
        "lam2 <= mu4 + mu5",
    ]
    assert r"\lambda_{2} & \leq & \mu_{4} + \mu_{5}" in latex(cone)
    assert cone.Hrepresentation_str(", ", style=">=").endswith("mu4 + mu5 >= lam2")
    assert "x1" in cone.Hrepresentation_str(prefix="x")


def as_printed(polyhedron, sizes):
    """The polyhedron that the printed relations define."""
    names = [f"{name}{k + 1}" for name, size in zip(("lam", "mu"), sizes) for k in range(size)]
    ring, forms = QQ[tuple(names)], {"==": [], "<=": []}
    for line in polyhedron.Hrepresentation_str().splitlines():
        sign = "==" if "==" in line else "<="
        left, right = map(ring, line.split(sign))
        f = right - left
        forms[sign].append([f.constant_coefficient(), *map(f.monomial_coefficient, ring.gens())])
    return Polyhedron(eqns=forms["=="], ieqs=forms["<="], ambient_dim=len(names), base_ring=QQ)


def check_cone(I, levi):
    cone, polytope = I.weight_cone(levi), I.moment_polytope(levi)
    # The poles of the generating function are the directions in which weights go on for ever.
    poles = I.generating_function(levi).denominator_weights()
    assert cone == Polyhedron(vertices=[[0] * levi.rank], rays=poles)
    assert polytope == cone & Polyhedron(eqns=[[-2] + [1] * levi.rank])
    assert as_printed(cone, levi.sizes) == cone and as_printed(polytope, levi.sizes) == polytope
    for ray in cone.rays():
        assert I.multiplicity(*halves(ray, levi, 60), levi) > 0


def test_cones_hold_the_weights_that_go_on(rng):
    for _ in range(20):
        check_cone(*random_case(rng))


def test_cones_and_complexity_depend_on_the_variety():
    J, K = MatrixIdeal("z11, z12", (2, 2)), MatrixIdeal("z21, z22", (2, 2))
    assert (J & K).weight_cone() == J.weight_cone().convex_hull(K.weight_cone())
    assert (J**3).weight_cone() == J.weight_cone()
    I = matrix_ideals.schubert([2, 1, 4, 3])
    assert (I**2).complexity() == I.complexity() == 5


def test_the_cone_of_partitions_is_that_of_their_radical(rng):
    for shape in [2], [2, 1], [2, 2], [2, 2, 1], [1, 1, 1, 1], []:
        I = matrix_ideals.shape_ideal(3, 3, shape)
        levi = smaller(rng, I.levi_datum())
        literal = MatrixIdeal(I.presentation.fresh())
        assert I.weight_cone(levi) == literal.weight_cone(levi)
        assert I.complexity(levi) == literal.complexity(levi)
    cube = matrix_ideals.determinantal_power(8, 8, 4, 3)  # it has too many generators to list
    assert (cube.weight_cone().dim(), cube.complexity()) == (3, 0)
    with pytest.raises(ValueError, match="needs a bicrystalline order"):
        matrix_ideals.isotypic(3, 3, [2, 1]).weight_cone()


def borel_codimension(w, levi, rng):
    """The codimension in a matrix Schubert variety of the tangent space to a random point's Borel orbit."""
    n = len(w)

    def lower():
        return matrix(ZZ, n, n, lambda i, j: rng.randint(1, 10**6) if j <= i else 0)

    def unit(i, j):
        return matrix(ZZ, n, n, {(i, j): 1})

    def pairs(cuts):
        return [(i, j) for a, b in zip(cuts, cuts[1:]) for j in range(a, b) for i in range(j, b)]

    M = lower() * matrix(ZZ, n, n, {(i, w[i] - 1): 1 for i in range(n)}) * lower().T
    tangents = [unit(i, j) * M for i, j in pairs(levi.row_cuts())]
    tangents += [M * unit(j, i) for i, j in pairs(levi.column_cuts())]
    dimension = n * n - sum(a > b for a, b in combinations(w, 2))
    return dimension - matrix(QQ, [vector(T.list()) for T in tangents]).rank()


def test_complexity_is_the_codimension_of_a_borel_orbit(rng):
    for w in [
        *permutations(range(1, 5)),
        *(rng.sample(range(1, n + 1), n) for n in [5] * 12 + [6] * 3),
    ]:
        I = matrix_ideals.schubert(list(w))
        for levi in I.levi_datum(), smaller(rng, I.levi_datum()):
            assert I.complexity(levi) == borel_codimension(w, levi, rng)


def test_complexity_is_the_largest_over_all_supports(rng):
    """For the torus, a face is a set of cells, and its excess is the number of independent cycles that they form."""
    cells = generic_matrix(3, 3).list()
    weights = [[int(k in (c // 3, 3 + c % 3)) for k in range(6)] for c in range(9)]
    subsets = [set(s) for size in range(10) for s in combinations(range(9), size)]
    excess = [len(s) - matrix(QQ, [weights[c] for c in s]).rank() for s in subsets]
    for _ in range(25):
        supports = [rng.sample(range(9), rng.randint(1, 4)) for _ in range(rng.randint(1, 6))]
        I = MatrixIdeal([cells[0].parent().prod(cells[c] for c in s) for s in supports], (3, 3))
        expected = max(e for s, e in zip(subsets, excess) if not any(map(s.issuperset, supports)))
        assert I.complexity(LeviDatum.torus(3, 3)) == expected


def random_one_sided_case(rng):
    """A crystalline ideal of symmetric or skew-symmetric matrices, and a group."""
    while True:
        I = rng.choice(
            [
                lambda: SymmetricMatrixIdeal([], rng.randint(1, 4)),
                lambda: SkewMatrixIdeal([], rng.randint(2, 5)),
                lambda: matrix_ideals.symmetric_determinantal(rng.randint(3, 4), rng.randint(2, 3)),
                lambda: matrix_ideals.symmetric_determinantal(3, rng.randint(2, 3)) ** 2,
                lambda: matrix_ideals.pfaffian(5, 4),
                lambda: matrix_ideals.pfaffian(4, 4) ** 3,
                lambda: matrix_ideals.symmetric_schubert(
                    rng.choice(["2143", "1324", "1432", "3412"])
                ),
                lambda: SymmetricMatrixIdeal("z11^2, z12^3*z23, z22*z33^2", 3),
            ]
        )()
        levi = smaller(rng, I.levi_datum())
        if I.is_crystalline(levi):
            return I, levi


def test_symmetric_and_skew_matrices(rng):
    found = []
    for _ in range(20):
        I, levi = random_one_sided_case(rng)
        check_generating_function(I, levi, degree=5)
        check_cone(I, levi)
        weight = rng.choice(list(levi.dominant_weights(rng.randint(2, 4))))
        found.append(check_stretching(I, levi, weight))
        found.append(check_stretching(I, levi, [1] * levi.rank))
    assert max(f.period() for f in found) > 1 and max(f.start() for f in found) > 1


def test_periods(lower_limit):
    I, torus = SymmetricMatrixIdeal([], 3), range(4)
    assert (
        repr(SymmetricMatrixIdeal([], 2).generating_function()) == "1/((1 - x1^2)*(1 - x1^2*x2^2))"
    )
    assert SymmetricMatrixIdeal([], 1).moment_polytope().Hrepresentation_str() == "lam1 == 2"
    group = I.levi_datum().read(torus)
    assert [check_stretching(I, group, [k] * 3).period() for k in (1, 2, 3, 4)] == [2, 1, 2, 1]
    f = I.stretched_multiplicity([3, 3, 3], torus)
    assert repr(f).splitlines()[0] == "Quasi-polynomial for t >= 0"
    assert r"t \equiv 1 \pmod{2}" in latex(f)
    lower_limit(limits, "PERIOD", 1)
    with pytest.raises(
        ValueError, match="period of the quasi-polynomial, 2, is past the limit of 1"
    ):
        I.stretched_multiplicity([1, 1, 1], torus)


def test_one_sided_complexity_is_the_codimension_of_a_borel_orbit(rng):
    """The space of all symmetric or skew-symmetric matrices, under g Z g^T."""
    for kind, sign in (SymmetricMatrixIdeal, 1), (SkewMatrixIdeal, -1):
        for n in [3, 4, 5, 6] * 2:
            I = kind([], n)
            levi = smaller(rng, I.levi_datum())
            M = matrix(ZZ, n, n, lambda i, j: rng.randint(1, 10**6))
            M += sign * M.T
            pairs = [(i, j) for a, b in levi.intervals for j in range(a, b) for i in range(j, b)]
            units = [matrix(ZZ, n, n, {pair: 1}) for pair in pairs]
            tangents = matrix(QQ, [(E * M + M * E.T).list() for E in units])
            assert I.complexity(levi) == n * (n + sign) // 2 - tangents.rank()


def test_the_zero_unit_and_maximal_ideals():
    zero, unit, origin = (
        matrix_ideals.zero(1, 1),
        MatrixIdeal("1", (2, 2)),
        matrix_ideals.determinantal(2, 2, 1),
    )
    others = SkewMatrixIdeal("1", 2), SymmetricMatrixIdeal("1", 2), SkewMatrixIdeal([], 2)
    for I in zero, unit, origin, origin**3, *others:
        levi = I.levi_datum()
        check_generating_function(I, levi, degree=4)
        check_stretching(I, levi, [0] * levi.rank)
        check_stretching(I, levi, [1] * levi.rank)
        assert I.complexity() == 0
    assert [repr(I.generating_function()) for I in (zero, unit, origin)] == [
        "1/(1 - x1*y1)",
        "0",
        "1",
    ]
    assert [I.generating_function().denominator().value() for I in (unit, origin)] == [1, 1]
    assert [I.weight_cone().dim() for I in (zero, unit, origin)] == [1, -1, 0]
    assert [I.moment_polytope().dim() for I in (zero, unit, origin)] == [0, -1, -1]
    assert unit.weight_cone().ambient_dim() == 4 and loads(dumps(unit.weight_cone())).is_empty()


def test_saving():
    for value in examples().values():
        loaded = loads(dumps(value))
        assert loaded == value and hash(loaded) == hash(value)
        assert (type(loaded), repr(loaded), latex(loaded)) == (
            type(value),
            repr(value),
            latex(value),
        )


def test_polyhedra_are_sages():
    SageTestSuite(matrix_ideals.zero(2, 2).moment_polytope()).run(raise_on_failure=True)
    faces = [face.as_polyhedron() for face in matrix_ideals.zero(2, 2).weight_cone().faces(1)]
    assert sorted("lam2 == 0" in repr(face) for face in faces) == [False, True]


@pytest.mark.parametrize("name", CALLS)
def test_errors(name, monkeypatch):
    with pytest.raises(ValueError, match="needs a bicrystalline order.*use character"):
        CALLS[name](MatrixIdeal("z11*z23 - z13*z21"))
    with pytest.raises(ValueError, match="not stable"):
        CALLS[name](MatrixIdeal("z11", (2, 2)), LeviDatum.full(2, 2))
    monkeypatch.setitem(sys.modules, "PyNormaliz", None)
    with pytest.raises(ImportError, match=r"sage-bicrystal\[normaliz\]"):
        CALLS[name](matrix_ideals.zero(2, 2))


def test_normaliz_is_imported_only_when_needed():
    code = "from sage_bicrystal import *; import sys; MatrixIdeal('z11').character(2); print(*sys.modules)"
    assert "PyNormaliz" not in run_python(code).stdout


@pytest.fixture
def lower_limit(monkeypatch):
    """Set a limit here and in the worker."""

    def lower(module, name, value):
        monkeypatch.setattr(module, name, value)
        worker.stop()

    yield lower
    worker.stop()


def test_limits(lower_limit):
    I, square = example_1_5(), matrix_ideals.determinantal(3, 3, 2) ** 2
    F, many = I.generating_function(), matrix_ideals.schubert([2, 1, 3, 5, 4])
    many.generating_function(), square.generating_function()  # their initial ideals are kept
    lower_limit(limits, "FACETS", 5)
    with pytest.raises(ValueError, match="facets of the weight cone.*limit of 5"):
        I.weight_cone()
    lower_limit(limits, "ITEMS", 100)
    with pytest.raises(ValueError, match="fractions in the generating function.*limit of 100"):
        many.generating_function()
    with pytest.raises(ValueError, match="terms in a numerator.*limit of 100"):
        F.numerator()
    with pytest.raises(ValueError, match="number of weights.*lower the degree"):
        F.character(10)
    lower_limit(limits, "ITEMS", 10)
    with pytest.raises(ValueError, match="polyhedra to count.*limit of 10"):
        square.stretched_multiplicity([1, 2, 3], [1, 2, 3], LeviDatum.torus(3, 3))


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux caps memory")
def test_a_job_past_the_memory_is_refused(lower_limit):
    lower_limit(limits, "NORMALIZ_BYTES", 2 * 10**7)
    with pytest.raises(ValueError, match="memory for a generating function.*20,000,000"):
        matrix_ideals.zero(6, 6).generating_function(([0, 2, 4, 6], [0, 3, 6]))
    # A job that fits leaves no cap behind for the worker's other jobs.
    assert matrix_ideals.zero(2, 2).complexity() == 0
    assert worker.run(allocate, 10**9, what="a test") == 10**9


def allocate(size):
    return len(bytes(size))


def test_normaliz_shows_progress_and_an_interrupt_ends_it(monkeypatch):
    screen = watched_screen(monkeypatch)
    before = psutil.Process().children(recursive=True)
    with (
        pytest.raises(AlarmInterrupt),
        alarm_once_shown(screen, "Computing a stretched multiplicity with Normaliz"),
    ):
        matrix_ideals.zero(7, 7).stretched_multiplicity([1] * 7, [1] * 7, LeviDatum.torus(7, 7))
    assert psutil.Process().children(recursive=True) == before
    assert example_1_5().complexity() == 3
