"""The dominance theorem and the classification of the ideals I_lambda, held to the plain search."""

import csv
from collections import Counter

import pytest
from helpers import ROOT, changed, pasted, plain, random_weights
from sage.combinat.partition import Partition, Partitions
from sage.misc.persist import dumps, loads

from sage_bicrystal import LeviDatum
from sage_bicrystal import matrix_ideals as F
from sage_bicrystal.decision.certificates import BicrystallineByTheorem
from sage_bicrystal.decision.classification import NotForAnyOrderByTheorem, NotForThisOrderByTheorem
from sage_bicrystal.determinantal import invariant
from sage_bicrystal.engines import worker


@pytest.fixture
def no_algebra(monkeypatch):
    monkeypatch.setattr(invariant, "generators_of", None)
    monkeypatch.setattr(worker, "run", None)


def stated_answer(m, n, lam):
    """The classification as the manual states it. With too many parts the ideal is zero."""
    k = min(m, n)
    return len(lam) <= 1 or lam[0] == 1 or len(lam) > k or (len(lam) == k and lam[0] - lam[-1] <= 1)


def test_the_stored_survey(no_algebra):
    with open(ROOT / "doc" / "data" / "isotypic.csv") as file:
        _, *rows = csv.reader(file)
    verdicts = Counter()
    for label, verdict, window, _ in rows:
        digits, _, size = label.split()
        I = F.isotypic(*map(int, size.split("x")), list(map(int, digits)))
        verdicts[verdict] += 1
        if verdict == "no order":
            answer, proof = I.is_bicrystalline(certificate=True)
            assert not answer and proof.verify()
            assert proof.window() == (list(map(int, window)),) * 2
        elif verdict in ("diagonal", "antidiagonal"):
            assert I.is_bicrystalline() and I.is_bicrystalline(order=verdict)
            assert verdict == "antidiagonal" or not I.is_bicrystalline(order="antidiagonal")
    assert min(verdicts[name] for name in ("no order", "diagonal", "antidiagonal")) > 20


def test_every_shape_is_decided_without_generators(no_algebra):
    for lam in (lam for boxes in range(8) for lam in Partitions(boxes)):
        for m, n in [(1, 4), (2, 2), (3, 5), (5, 3), (4, 4), (7, 9)]:
            assert F.isotypic(m, n, lam).is_bicrystalline() == stated_answer(m, n, lam)
    for lam in ([2, 2, 1], [1] * 3):
        proof = F.isotypic(9, 3, lam).is_bicrystalline(certificate=True)[1]
        assert "Proposition 8.12" in repr(proof) and proof.verify()
    assert F.isotypic(30, 32, [40, 40, 1]).bicrystalline_order() is None
    answer, proof = F.isotypic(30, 32, [40]).is_bicrystalline(certificate=True)
    assert answer and proof.verify() and "dominance" in repr(proof)
    with pytest.raises(ValueError, match=r"under any \(by the classification .* shape \[2, 2, 1\]"):
        F.isotypic(9, 9, [2, 2, 1]).crystal(1)
    with pytest.raises(ValueError, match=r"diagonal order: by the classification .* 11-minor"):
        F.isotypic(12, 12, [1] * 11).crystal(1, order="diagonal")


SMALL = [(2, 2, [2]), (3, 2, [3]), (3, 2, [2, 1]), (2, 3, [2, 2]), (3, 2, [3, 1]), (2, 2, [4, 2])]
SMALL += [(3, 3, [2]), (3, 3, [1, 1]), (3, 3, [2, 1]), (3, 1, [2])]


@pytest.mark.parametrize("m, n, lam", SMALL)
def test_against_the_plain_search(rng, m, n, lam):
    I, whole = F.isotypic(m, n, lam), LeviDatum.full(m, n)
    J = plain(I)
    assert I.is_bicrystalline() == J.is_bicrystalline() == stated_answer(m, n, lam)
    along_diagonals = [[i * j for j in range(n)] for i in range(m)]
    orders = ["diagonal", "deglex", "antidiagonal", along_diagonals, random_weights(rng, (m, n))]
    groups = [
        whole,
        *(whole.with_nodes(rng.sample(whole.nodes, k)) for k in (1, len(whole.nodes) - 1)),
    ]
    for order in orders:
        expected = J.initial_ideal(order)
        assert I.initial_ideal(order) == expected
        for levi in groups:
            assert I.is_bicrystalline(levi, order) == expected.is_closed(levi)
    if stated_answer(m, n, lam):
        assert all(I.bicrystalline_order(levi) == J.bicrystalline_order(levi) for levi in groups)


def test_sets_that_are_closed_upwards_in_dominance(rng, all_is_large):
    for m, n, lows in [(2, 2, [[3, 1]]), (3, 2, [[3, 1]]), (2, 3, [[4], [3, 2]]), (3, 3, [[2, 1]])]:
        shapes = [mu for lam in lows for mu in Partitions(sum(lam)) if mu.dominates(Partition(lam))]
        I = sum(F.isotypic(m, n, mu) for mu in shapes)
        for J in (I, pasted(I)):
            answer, proof = J.is_bicrystalline(certificate=True)
            assert answer and isinstance(proof, BicrystallineByTheorem) and proof.verify()
            assert "dominance" in repr(proof) and not changed(proof, 2, "degrevlex").verify()
        expected = plain(I).initial_ideal("diagonal")
        assert proof.initial_ideal() == expected and expected.is_closed(I.levi_datum())


def test_the_conjecture_is_not_used():
    # Neither theorem speaks of this set, so the search must answer.
    I = F.isotypic(2, 2, [5]) + F.isotypic(2, 2, [3, 1])
    answer, proof = I.is_bicrystalline(certificate=True)
    assert not answer and not isinstance(proof, NotForAnyOrderByTheorem) and proof.verify()
    description = "shapes", (), I.presentation.shapes.seeds
    assert not BicrystallineByTheorem(I.presentation, I.levi_datum(), "lex", description).verify()


def test_smaller_groups_and_other_ideals_fail_in_a_window(no_algebra):
    I = F.isotypic(6, 7, [2, 1])
    proof = I.is_bicrystalline(([0, 1, 4, 6], [0, 2, 7]), certificate=True)[1]
    assert proof.window() == ([2, 3, 4], [3, 4, 5]) and proof.verify()
    proof = (I + F.determinantal(6, 7, 4)).is_bicrystalline(certificate=True)[1]
    assert isinstance(proof, NotForAnyOrderByTheorem) and proof.verify()
    assert I.is_bicrystalline(LeviDatum.torus(6, 7))
    assert (I + F.determinantal(6, 7, 3)).is_bicrystalline()


def test_the_search_is_still_at_hand(all_is_large):
    I = F.isotypic(2, 3, [3, 1])
    searched = I.is_bicrystalline(certificate=True, algorithm="search")[1]
    assert not isinstance(searched, NotForAnyOrderByTheorem) and searched.verify()
    for J in (I, pasted(I)):
        proof = J.is_bicrystalline(certificate=True)[1]
        assert isinstance(proof, NotForAnyOrderByTheorem) and loads(dumps(proof)).verify()
        assert proof.window() == proof.violations()[0].window() and proof.choices() == []
        assert proof.violations() and all(violation.verify() for violation in proof.violations())


def test_tampered_certificates_fail():
    I = F.isotypic(5, 5, [2, 1])
    proof = I.is_bicrystalline(certificate=True)[1]
    assert proof.verify()
    others = [
        F.shape_ideal(5, 5, [2, 1]),
        F.isotypic(5, 5, [2]),
        F.schubert("21345"),
        F.pfaffian(5, 4),
    ]
    for place, value in [
        *((0, J.presentation) for J in others),
        (0, (I + F.determinantal(5, 5, 3)).presentation),
        (1, LeviDatum([0, 2, 5], [0, 5])),
        (1, LeviDatum.full(6, 6)),
        (2, (3, 1, 0)),
        (3, ((0, 1, 3), (0, 1, 2))),
        (3, ((3, 4, 5), (0, 1, 2))),
        (3, ((0, 1, 2),)),
    ]:
        assert not changed(proof, place, value).verify()
    # In two rows the ideal is still I_(2, 1), but that is bicrystalline there.
    assert not changed(changed(proof, 2, (2, 1)), 3, ((0, 1), (0, 1, 2))).verify()
    for lam, wrong, right in [([1] * 11, "diagonal", "degrevlex"), ([400], "degrevlex", "lex")]:
        answer, proof = F.isotypic(12, 12, lam).is_bicrystalline(order=wrong, certificate=True)
        assert not answer and isinstance(proof, NotForThisOrderByTheorem)
        assert loads(dumps(proof)).verify() and not changed(proof, 4, right).verify()
