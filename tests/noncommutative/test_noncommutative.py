"""Section 9."""

from itertools import combinations, permutations, product

import pytest
from sage.combinat.crystals.tensor_product import CrystalOfTableaux
from sage.combinat.sf.sf import SymmetricFunctions
from sage.rings.rational_field import QQ

from sage_bicrystal.noncommutative import SchurTensorAlgebra
from sage_bicrystal.noncommutative.letter_orders import find_order, reason_for
from sage_bicrystal.rings.spans import Span


def test_the_crystal_is_sages_tensor_product_reversed():
    letters = CrystalOfTableaux(["A", 2], shape=[2, 1])
    cube = letters.tensor(letters, letters)
    for x in list(SchurTensorAlgebra([2, 1], 3).crystal(3))[::3]:
        theirs = cube(*(letters(rows=T) for T in x.to_tableaux()[::-1]))
        for i, kind in product((1, 2), "ef"):
            ours, expected = getattr(x, kind)(i), getattr(theirs, kind)(i)
            assert (ours and ours.to_tableaux()) == (
                expected and [b.to_tableau() for b in expected][::-1]
            )
            assert (x.epsilon(i), x.phi(i)) == (theirs.epsilon(i), theirs.phi(i))


def test_9_3_exterior_algebra():
    T = SchurTensorAlgebra([1], 4)
    I = T.exterior_ideal()
    for degree in range(6):
        assert I.standard_words(degree) == [
            T.crystal(degree)(word) for word in combinations((1, 2, 3, 4), degree)
        ]
    answer = I.is_crystalline(5)
    assert answer and answer.degree() == 5 and repr(answer) == "True through degree 5"
    assert str(I.character(5)) == "s[] + s[1] + s[1, 1] + s[1, 1, 1] + s[1, 1, 1, 1]"


def test_9_5_is_not_crystalline_under_either_order_of_the_letters():
    natural = SchurTensorAlgebra([3], 2)
    as_in_the_paper = SchurTensorAlgebra([3], 2, natural.letters()[::-1])
    assert as_in_the_paper.exterior_ideal().is_standard([[[1, 1, 2]], [[1, 1, 1]]])
    for T in (natural, as_in_the_paper):
        I = T.exterior_ideal()
        answer, witness = I.is_crystalline(3, certificate=True)
        assert answer is False and witness.verify()
        assert not type(witness)(I, witness._raising, 1, witness._image, witness._word).verify()


def test_standard_words_against_linear_algebra(rng):
    for _ in range(15):
        T = SchurTensorAlgebra([1], rng.randint(1, 3))
        letters = range(len(T.gens()))
        generators = [
            {
                word: QQ(rng.choice((-2, -1, 1, 3)))
                for word in rng.choices(list(product(letters, repeat=degree)), k=3)
            }
            for degree in rng.choices((1, 2, 2, 2, 3), k=2)
        ]
        I, span = T.ideal(list(map(T.alphabet.element_of, generators))), Span()
        for f in generators:
            rest = 4 - len(next(iter(f)))
            for around, cut in product(product(letters, repeat=rest), range(rest + 1)):
                span.add(
                    {
                        tuple(-k for k in around[:cut] + word + around[cut:]): c
                        for word, c in f.items()
                    }
                )
        expected = [
            word for word in product(letters, repeat=4) if tuple(-k for k in word) not in span._rows
        ]
        assert [x.value for x in I.standard_words(4)] == expected
        assert all(f in I for f in I.groebner_shirshov_basis(4))


@pytest.mark.parametrize(
    "lam, n, mu",
    [([1], 3, [2, 1]), ([2], 2, [2, 1]), ([2], 2, [2, 2]), ([2, 1], 3, [2]), ([1, 1], 3, [3])],
)
def test_schur_ideals_give_plethysms(lam, n, mu):
    s = SymmetricFunctions(QQ).s()
    I = SchurTensorAlgebra(lam, n).schur_ideal(mu)
    expected = {p: c for p, c in s(mu)(s(lam)) if len(p) <= n}
    assert {p: c for p, c in I.character(sum(mu)) if p.size() == sum(mu) * sum(lam)} == expected
    assert I.character(2) + I.character(2, part="ideal") == SchurTensorAlgebra(lam, n).ideal(
        []
    ).character(2)


def test_degenerate_ideals_and_bad_input():
    T = SchurTensorAlgebra([1], 2)
    x, y = T.gens()
    assert (
        T.ideal([1]).character(2) == 0
        and T.ideal([0]).is_crystalline(3)
        and T.ideal([x, y]).character(3) == 1
    )
    with pytest.raises(ValueError, match="not homogeneous"):
        T.ideal([x * y - x])
    for method in (T.ideal([x * y]).character, T.ideal([x + y]).is_crystalline):
        with pytest.raises(ValueError, match="not stable"):
            method(2)
    with pytest.raises(ValueError, match="at most n = 2 parts"):
        SchurTensorAlgebra([1, 1, 1], 2)


def test_an_answer_is_for_one_order_of_the_letters():
    T = SchurTensorAlgebra([1], 3)
    I = T.schur_ideal([2])
    with pytest.warns(UserWarning, match=r"\[\[\[1\]\], \[\[2\]\], \[\[3\]\]\].*crystalline_order"):
        answer, witness = I.is_crystalline(4, certificate=True)
    assert answer is False and witness.letters() == T.letters() and witness.verify()
    assert I.crystalline_order(4) == T.letters()[::-1]
    assert I.with_letters(T.letters()[::-1]).is_crystalline(4)
    assert SchurTensorAlgebra([1], 3, T.letters()[::-1]).schur_ideal([2]).is_crystalline(4)


@pytest.mark.filterwarnings("ignore:this False is for the order")
@pytest.mark.parametrize("lam, n", [([1], 3), ([2], 2), ([3], 2), ([1, 1], 3)])
@pytest.mark.parametrize("mu", [[2], [1, 1], [2, 1]])
def test_the_search_against_every_order(lam, n, mu):
    T = SchurTensorAlgebra(lam, n)
    I, letters, degree = T.schur_ideal(mu), T.letters(), sum(mu)
    good, reasons = [], []
    for order in permutations(range(len(letters))):
        ordered = I.with_letters([letters[k] for k in order])
        if move := ordered._escape(degree):
            reason = reason_for(move, ordered._rewriting(degree), ordered.algebra().alphabet)
            reasons.append([(order[a], order[b]) for a, b in reason])
        else:
            good.append(order)
    found = I.crystalline_order(degree)
    assert tuple(map(letters.index, found)) in good if good else found is None
    for order, reason in product(good, reasons):
        assert not all(order.index(a) < order.index(b) for a, b in reason)


def test_the_search_finds_an_order_that_is_hidden(rng):
    for _ in range(200):
        pairs = list(permutations(range(5), 2))
        reasons = [rng.sample(pairs, rng.randint(1, 3)) for _ in range(rng.randint(1, 14))]

        def failure(order, reasons=reasons):
            return next(
                (r for r in reasons if all(order.index(a) < order.index(b) for a, b in r)), None
            )

        good = [order for order in permutations(range(5)) if failure(order) is None]
        assert find_order(5, failure) in (good or [None])
