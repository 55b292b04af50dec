"""Every reference value in cases.json."""

import pytest
from helpers import CASES, flat_counts

from sage_bicrystal import LeviDatum, MatrixIdeal, MatrixMonomialIdeal


def cases(key="name"):
    chosen = [case for case in CASES if key in case]
    return pytest.mark.parametrize("case", chosen, ids=[case["name"] for case in chosen])


def ideal_of(case):
    return MatrixIdeal(case["generators"], case["shape"])


@cases()
def test_stability(case):
    assert ideal_of(case).is_stable(case["levi"]) is case["stable"]
    assert ideal_of(case).levi_datum() == LeviDatum(*case["largest_levi"])


@cases()
def test_initial_ideals(case):
    for order, monomials in case["initial"].items():
        J = ideal_of(case).initial_ideal(order)
        assert MatrixMonomialIdeal(monomials, case["shape"]) == J
        assert sorted(map(str, J.gens())) == sorted(monomials)


@cases()
def test_decisions_and_their_certificates(case):
    for order, expected in case["bicrystalline"].items():
        order = None if order == "some_order" else order
        assert ideal_of(case).is_bicrystalline(case["levi"], order) is expected
        answer, certificate = ideal_of(case).is_bicrystalline(case["levi"], order, certificate=True)
        assert answer is expected
        assert certificate.verify()


@cases("quotient_multiplicities")
def test_multiplicities(case):
    I, levi = ideal_of(case), case["levi"]
    expected = {
        tuple(tuple(map(int, side.split(","))) for side in key.split("|")): count
        for key, count in case["quotient_multiplicities"].items()
    }
    for algorithm in [None, "weyl"] + ["ballot"] * case["bicrystalline"]["some_order"]:
        assert flat_counts(I.character(case["max_degree"], levi, algorithm=algorithm)) == expected
        for (lam, mu), count in list(expected.items())[::7]:
            assert I.multiplicity(lam, mu, levi, algorithm=algorithm) == count


@cases("multiplicity_free")
def test_multiplicity_free(case):
    answer, certificate = ideal_of(case).is_multiplicity_free(case["levi"], certificate=True)
    assert answer is case["multiplicity_free"]
    assert answer or certificate.verify()


@cases("multiplicity_free")
def test_cross_check(case):
    assert ideal_of(case).cross_check(min(case["max_degree"], 3), case["levi"])
