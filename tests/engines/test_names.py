"""No method that calls Singular, Gfan or Normaliz depends on the names of the variables or of the root."""

import re
import warnings
from functools import cache

import pytest
from sage.rings.number_field.number_field import CyclotomicField, NumberField, QuadraticField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_bicrystal import (
    MatrixIdeal,
    SymmetricMatrixIdeal,
    equivariant_character,
    generic_matrix,
    matrix_ideals,
)
from sage_bicrystal.engines import singular, worker
from sage_bicrystal.rings.polynomials import terms_of

x = PolynomialRing(QQ, "x").gen()

PLAIN = "w", "z11 z12 z13 z22 z23 z33"
AWKWARD = [
    ("a", "a b c d e f"),
    ("n", "det rank std ideal ring i"),
    ("phi", "primary re p m size basering"),
    ("t0", "t t1 v0 v_61 r_0 gen"),
    (None, "det rank phi x xx xxx"),
]


def terms(polynomials):
    return [[(exponents, c.list()) for exponents, c in terms_of(f)] for f in polynomials]


def monomials(J):
    return sorted(tuple(M.list()) for M in J.exponent_matrices())


@cache
def answers(root, names):
    """What each method returns, with the names left out."""
    field = QQ if root is None else NumberField(x**2 + 1, root)
    ring = PolynomialRing(field, names.split())
    a, b, c, d, e, f = ring.gens()
    i = field.gen() * 2

    def ideal(*generators):
        return MatrixIdeal(list(generators), (2, 3), layout="rows")

    def minors():
        return ideal(a * e - b * d, a * f - c * d, b * f - c * e)

    def twisted():
        return ideal(a * e - i * b * d, a * f - c * d, b * f * i - c * e)

    def conic():
        return ideal(a**2 + i * b**2)

    weights = [(1, 0), (1, 0), (1, 0), (0, 1), (0, 1), (0, 1)]
    symmetric = SymmetricMatrixIdeal([a * d - i * b**2, a * e], 3)
    return {
        "basis": [terms(twisted().groebner_basis(order)) for order in ("lex", "antidiagonal")],
        "membership": [g in ideal(a * b - i, c) for g in (a * b - i + c, a * b - 3)],
        "intersection": terms((twisted() & conic()).gens()),
        "restriction": terms(ideal(a - i * c, b - c**2).restriction([1], [1, 2]).gens()),
        "symbolic power": terms(conic().symbolic_power(2).gens()),
        "primes": [
            sorted(terms(P.gens()) for P in I.minimal_primes())
            for I in (ideal(b * c), ideal(a**2 + b**2, c * d), ideal(a**2 + b**2), symmetric)
        ],
        "radical": terms(ideal((a + i * b) ** 2 * c, d**2 * a, e**2 - i * f**2).radical().gens()),
        "prime": (conic().is_prime(), ideal(a**2 + b**2, c**2 - i * d**2).is_prime()),
        "series": (twisted().hilbert_series(), conic().dimension()),
        "extent": (ideal(a * b + i * c**2, a**2, a * c).regularity(), symmetric.regularity()),
        "betti": twisted().betti_table(algorithm="schreyer").multiplicities(),
        "group": (twisted().levi_datum(), ideal(a + i * b, a - b, c * d - a).levi_datum()),
        "decision": (twisted().is_bicrystalline(), minors().is_bicrystalline(algorithm="gfan")),
        "character": twisted().character(3),
        "fan": sorted(map(monomials, minors().initial_ideals())),
        "cone": str(minors().generating_function()),
        "any ring": equivariant_character(ring.ideal(minors().gens()), weights, [2], 2),
    }


@pytest.fixture
def watched_names(monkeypatch):
    """Make a job fail if it passes Singular a ring whose names the package did not choose."""
    call = singular.call

    def watched(name, *arguments, **options):
        for argument in arguments:
            if hasattr(argument, "base_ring"):
                ring = argument.ring() if hasattr(argument, "ring") else argument.parent()
                assert all(re.match("z[0-9]|v", own) for own in ring.variable_names()), ring
                assert ring.base_ring() is QQ or ring.base_ring().variable_name()[:2] == "r_"
        return call(name, *arguments, **options)

    monkeypatch.setattr(singular, "call", watched)


@pytest.mark.parametrize("root, names", AWKWARD)
def test_awkward_names_change_no_answer(root, names, watched_names):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # a root that is named as a variable is pointed out
        assert answers(root, names) == answers(root and PLAIN[0], PLAIN[1])


@pytest.mark.filterwarnings("ignore:.*names both a variable")
def test_minimal_primes_where_the_root_is_named_as_a_variable():
    _, b, c, _ = PolynomialRing(QuadraticField(-1), "a, b, c, d").gens()
    for generators in [b * c], [b * c, b**2 * c]:
        assert [P.gens() for P in MatrixIdeal(generators, (2, 2)).minimal_primes()] == [[b], [c]]


def test_a_root_named_n_leaves_an_ideal_radical():
    field = NumberField(x**2 + 1, "n")
    z11, z12 = generic_matrix(1, 2, base_ring=field).list()
    I = MatrixIdeal([z11**2 + field.gen() * z12**2])
    assert I.symbolic_power(2) == I**2


def test_an_orbit_whose_root_is_named_as_an_eliminated_variable():
    def generators(root):
        w = NumberField(x**2 + 1, root).gen()
        return terms(matrix_ideals.matroid([[1, 0, 1, 1], [0, 1, 1, w]]).gens())

    assert generators("t0") == generators("w") != []


def test_a_principal_ideal_is_factored(monkeypatch):
    jobs, run = [], worker.run
    monkeypatch.setattr(worker, "run", lambda *job, what: jobs.append(what) or run(*job, what=what))
    field = CyclotomicField(8)
    z11, z12, z21, _ = generic_matrix(2, 2, base_ring=field).list()
    f = z12**2 - z11**3 + field.gen() * z11 * z21**6 - z11
    I = MatrixIdeal([f], (2, 2))
    assert I.minimal_primes() == [I]
    assert len(MatrixIdeal([3 * f**2 * (z11**4 + z12**4)], (2, 2)).minimal_primes()) == 5
    assert not any("minimal primes" in what for what in jobs)
