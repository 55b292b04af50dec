"""The crystals as citizens of Sage's categories."""

from itertools import islice

import literal
import pytest
from helpers import case
from sage.categories.classical_crystals import ClassicalCrystals
from sage.categories.crystals import Crystals
from sage.categories.regular_crystals import RegularCrystals
from sage.combinat.root_system.weyl_characters import WeylCharacterRing
from sage.misc.latex import latex
from sage.misc.persist import dumps, loads
from sage.misc.sage_unittest import TestSuite as Suite

from sage_bicrystal import (
    LeviDatum,
    MatrixBicrystal,
    MatrixIdeal,
    TableauPairBicrystal,
    matrix_ideals,
    rsk,
)
from sage_bicrystal.noncommutative import SchurTensorAlgebra

LEVIS = [
    LeviDatum.full(2, 3),
    LeviDatum([0, 1, 3], [0, 2]),
    LeviDatum.torus(2, 2),
    LeviDatum.full(1, 1),
]
MODELS = [MatrixBicrystal, TableauPairBicrystal]
FINITE = [
    *(model(levi, degree) for model in MODELS for levi in LEVIS for degree in (0, 2)),
    case("Example 7.18").crystal(2),
    case("Example 7.18").crystal(3, part="ideal"),
    case("Example 2.10").crystal(3),
    matrix_ideals.zero(2, 2).crystal(1, LeviDatum.torus(2, 2), part="ideal"),
]


@pytest.mark.parametrize("B", [*FINITE, SchurTensorAlgebra([2], 3).crystal(2)], ids=repr)
def test_suite_of_finite_crystals(B):
    Suite(B).run(raise_on_failure=True)
    assert B in ClassicalCrystals()
    assert loads(dumps(B)) is B


@pytest.mark.parametrize("B", [model(levi) for model in MODELS for levi in LEVIS[1:3]], ids=repr)
def test_suite_of_infinite_crystals(B):
    Suite(B).run(raise_on_failure=True)
    assert B in RegularCrystals() and not B.is_finite()
    assert all(x.is_highest_weight() for x in islice(B.highest_weight_vectors(), 30))
    for method in (B.connected_components, B.character, B.digraph, B.plot):
        with pytest.raises(ValueError, match="finite"):
            method()
    with pytest.raises(NotImplementedError):
        B.list()


@pytest.mark.parametrize("B", FINITE, ids=repr)
def test_sages_tools(B):
    elements, ring = list(B), WeylCharacterRing(B.cartan_type())
    assert (
        len(set(elements))
        == B.cardinality()
        == B.digraph().order()
        == ring(B.character(ring)).degree()
    )
    assert list(B.highest_weight_vectors()) == [x for x in elements if x.is_highest_weight()]
    assert sum(C.cardinality() for C in B.connected_components()) == len(elements)
    assert len(B.connected_components()) == B.digraph().connected_components_number()
    assert B.character() == B.character(ring)
    assert "tikzpicture" in latex(B)
    assert all(
        x.lusztig_involution().lusztig_involution() == x == loads(dumps(x)) for x in elements
    )
    if len(elements) < 25:
        square = B.tensor(B)
        assert square.cardinality() == len(elements) ** 2
        assert not elements or square.character(ring) == B.character(ring) ** 2


def test_lusztig_involution_exchanges_the_operators():
    for x in MatrixBicrystal(LeviDatum.full(3, 2), 3):
        for i, opposite in {1: 2, 2: 1, 3: 3}.items():
            lowered = x.f(i)
            assert x.lusztig_involution().e(opposite) == (lowered and lowered.lusztig_involution())


@pytest.mark.parametrize("model", MODELS)
def test_components_are_crystals(model):
    B = model(LeviDatum.full(2, 2), 2)
    C, other = B.connected_components()
    Suite(C).run(raise_on_failure=True)
    assert (
        len(list(C)) == C.digraph().order() == C.cardinality() == 9
        and C.tensor(other).cardinality() == 9
    )
    assert loads(dumps(C)) is C and str(C.character()) == "A1xA1(2,0,2,0)"
    assert all(x.component() is C and x not in other and B(x.to_matrix()) == x for x in C)
    assert all(
        B(x) == B(rsk(x)) == x.value for x in B.subcrystal(generators=C.highest_weight_vectors())
    )


def test_ends_of_long_strings():
    x = MatrixBicrystal(LeviDatum.full(2, 2))([[0, 0], [0, 2000]])
    top, path = x.to_highest_weight()
    assert len(path) == 4000 and top.f_string(path[::-1]) == x == top.to_lowest_weight()[0]
    for x in MatrixBicrystal(LeviDatum.full(3, 2), 3):
        assert x.to_highest_weight() == Crystals.ElementMethods.to_highest_weight(x)


@pytest.mark.parametrize("levi", LEVIS, ids=repr)
def test_rsk_is_an_isomorphism(levi):
    B, T = MatrixBicrystal(levi, 3), TableauPairBicrystal(levi, 3)
    psi = B.rsk_isomorphism()
    Suite(psi).run(raise_on_failure=True)
    assert psi.category_for().is_subcategory(Crystals()) and psi.is_isomorphism()
    assert B.digraph().is_isomorphic(T.digraph(), edge_labels=True)
    for x in B:
        y = psi(x)
        assert y == T(x) == T(rsk(x)) == T(x.to_matrix()) and B(y) == x == (~psi)(y) == B(
            x.to_monomial()
        )
        assert y.weight() == x.weight() and tuple(y) == x.to_tableau_pair()
        assert all((x.epsilon(i), x.phi(i)) == (y.epsilon(i), y.phi(i)) for i in B.index_set())


@pytest.mark.parametrize("model", MODELS)
def test_the_papers_indices(model):
    cuts = [0, 1, 3], [0, 2, 3]
    for x in model(cuts, 2):
        for kind, side, i in literal.operators(cuts):
            image = getattr(x, f"{kind}_{side}")(i)
            expected = literal.apply((kind, side, i), literal.rows_of(x.to_matrix()))
            assert literal.rows_of(image and image.to_matrix()) == expected
    with pytest.raises(ValueError, match="not admissible"):
        x.f_row(1)
    with pytest.raises(ValueError, match="index set"):
        x.f(3)


def test_membership():
    B = MatrixIdeal("z12*z21 - z11*z22").crystal(2)
    assert [[1, 0], [0, 1]] in B
    assert not any(x in B for x in ([[0, 1], [1, 0]], [[1, 0], [0, 0]], [[2]], "text", None, 1.5))
    assert all(x in MatrixBicrystal(B.levi_datum()) for x in B)
