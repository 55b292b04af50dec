"""Levi data, words, RSK, LR tableaux, widths and bitableaux."""

from itertools import product

import literal
import pytest
from literal import rows_of
from sage.combinat.crystals.tensor_product import CrystalOfTableaux
from sage.combinat.partition import Partitions
from sage.combinat.rsk import RSK
from sage.combinat.tableau import SemistandardTableaux
from sage.matrix.constructor import matrix

from sage_bicrystal import (
    BicrystalOperator,
    LeviDatum,
    filtered_rsk,
    generic_matrix,
    rsk,
    rsk_inverse,
)
from sage_bicrystal import combinatorics as c


def samples(rng, count, degree=9):
    for _ in range(count):
        shape = rng.randint(1, 4), rng.randint(1, 4)
        yield shape, literal.random_matrix(rng, shape, rng.randint(0, degree))


def test_subgroups():
    rows, columns = LeviDatum([0, 2], [0, 1, 2]), LeviDatum([0, 1, 2], [0, 2])
    assert LeviDatum.torus(2, 2) < rows < LeviDatum.full(2, 2) >= columns
    assert not (rows <= columns or rows >= columns or rows <= LeviDatum.full(3, 3))
    assert LeviDatum.from_blocks(rows.row_blocks(), rows.column_blocks()) == rows


def test_rsk_is_sages_on_the_transpose(rng):
    for shape, M in samples(rng, 200):
        P, Q = rsk(M)
        assert RSK(matrix(M).T) == [P, Q]
        assert rows_of(rsk_inverse(P, Q, shape)) == M
        assert c.row_word(M) == [letter for letter, _ in literal.letters(M)]
        assert (c.insertion_tableau(c.row_word(M)), c.insertion_tableau(c.column_word(M))) == (P, Q)


def test_proposition_4_15_against_sages_tableau_crystals(rng):
    moved = 0
    for shape, M in samples(rng, 80, 7):
        pair = rsk(M)
        for op in LeviDatum.full(*shape).operators() if pair[0] else ():
            k = op.side() == "col"
            element = CrystalOfTableaux(["A", shape[k] - 1], shape=pair[k].shape())(rows=pair[k])
            expected, image = getattr(element, op.kind())(op.index()), op(M)
            assert (expected is None) == (image is None)
            if image is not None:
                assert rsk(image)[k] == expected.to_tableau() and rsk(image)[1 - k] == pair[1 - k]
                assert op.inverse()(image) == matrix(M)
                moved += 1
    assert moved > 100


def test_lr_pairs_are_the_highest_weight_matrices(rng):
    """Proposition 4.28, and its form through filtered RSK."""
    for shape, M in samples(rng, 200, 5):
        cuts = literal.random_cuts(rng, shape)
        highest = literal.is_highest(M, cuts)
        assert c.is_lr_pair(*rsk(M), cuts) == highest
        blocks = [
            (T, start)
            for side, ends in zip(filtered_rsk(M, cuts), cuts)
            for T, start in zip(side, ends)
        ]
        assert (
            all(set(row) == {start + i} for T, start in blocks for i, row in enumerate(T, 1))
            == highest
        )
        if highest:
            same = [
                N
                for N in literal.matrices(shape, sum(map(sum, M)))
                if literal.weight(N) == literal.weight(M)
            ]
            expected = [rsk(N) for N in same if literal.is_highest(N, cuts)]
            assert sorted(map(str, c.lr_pairs(*literal.weight(M), cuts))) == sorted(
                map(str, expected)
            )


def test_widths(rng):
    """Lemma 6.7 and Proposition 6.15."""
    for shape, M in samples(rng, 100, 8):
        a, b = sorted(rng.randint(1, shape[0]) for _ in range(2))
        expected = literal.longest_decreasing(
            [letter for letter in c.row_word(M) if a <= letter <= b]
        )
        assert c.word_width(c.row_word(M), (a, b)) == c.tableau_width(rsk(M)[0], (a, b)) == expected
        assert (
            c.matrix_width(M, (a, b))
            == c.matrix_width(literal.transpose(M), (a, b), side="col")
            == expected
        )


def test_straightening(rng):
    Z = generic_matrix(3, 3)
    for _ in range(25):
        monomials = [literal.random_matrix(rng, (3, 3), rng.randint(0, 4)) for _ in range(3)]
        f = sum(rng.randint(-3, 3) * Z.base_ring()({sum(M, ()): 1}) for M in monomials)
        expansion = c.straighten(f)
        assert sum(k * c.bitableau(P, Q, (3, 3)) for (P, Q), k in expansion.items()) == f
        assert all(T in SemistandardTableaux() for pair in expansion for T in pair)
        assert (
            c.rsk_operator_inverse(c.rsk_operator(f))
            == f
            == c.rsk_operator(c.rsk_operator_inverse(f))
        )


def test_rsk_operator_matrix():
    A, basis = c.rsk_operator_matrix([1, 2, 1], [2, 1, 1])
    assert len(basis) == 7 and abs(A.det()) == 1
    assert [sum(a * z for a, z in zip(column, basis)) for column in A.columns()] == list(
        map(c.rsk_operator, basis)
    )
    assert c.rsk_operator_matrix([1], [2])[1] == []


def test_containment_implies_the_order_on_shapes():
    shapes = [p for size in range(6) for p in Partitions(size)]
    assert all(
        c.shape_le(small, large)
        for small, large in product(shapes, shapes)
        if large.contains(small)
    )


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: rsk_inverse([[1, 1]], [[1], [2]]), "same shape"),
        (lambda: rsk_inverse([[2, 1]], [[1, 1]]), "not semistandard"),
        (lambda: rsk_inverse([[1], [1]], [[1], [2]]), "not semistandard"),
        (lambda: rsk_inverse([[3]], [[1]], (2, 2)), "too large for a 2 by 2"),
        (lambda: BicrystalOperator("f", "row", 0), "at least 1"),
        (lambda: BicrystalOperator("g", "row", 1), "'e' or 'f'"),
        (lambda: BicrystalOperator("f", "col", 2)([[1, 1]]), "at least 3 columns"),
        (lambda: c.is_lr_tableau([[4]], [0, 3]), "cuts end at 3"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=message):
        call()
