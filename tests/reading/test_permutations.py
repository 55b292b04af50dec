"""A permutation's matrix has a 1 at (i, w(i)), in whatever form the permutation comes."""

import pytest
from sage.combinat.permutation import Permutation, Permutations
from sage.combinat.root_system.coxeter_group import CoxeterGroup
from sage.combinat.rsk import RSK
from sage.matrix.constructor import matrix

from sage_bicrystal import (
    BicrystalOperator,
    LeviDatum,
    MatrixBicrystal,
    MatrixMonomialIdeal,
    matrix_ideals,
    rsk,
)


def forms_of(w):
    """Return ``w`` as an element of each group that this Sage has. A word s_i s_j applies s_j first."""
    n = len(w)
    groups, forms = [CoxeterGroup(["A", n - 1])], [w, Permutation(list(w))]
    try:
        from sage.combinat.root_system.weyl_group import WeylGroup
        from sage.groups.perm_gps.permgroup_named import SymmetricGroup
    except ImportError:  # both need GAP
        pass
    else:
        forms.append(SymmetricGroup(n)(list(w)))
        groups += [WeylGroup(["A", n - 1]), WeylGroup(["A", n - 1], implementation="permutation")]
        assert groups[1].from_reduced_word(w.reduced_word()).to_permutation() == tuple(w)
    return forms + [group.from_reduced_word(w.reduced_word()) for group in groups]


@pytest.mark.parametrize("line", [[2, 3, 1], [3, 1, 4, 2], [2, 3, 4, 1]], ids=str)
def test_permutations_as_matrices(line):
    n = len(line)
    M = matrix(n, n, {(i, image - 1): 1 for i, image in enumerate(line)})
    B, J, f = (
        MatrixBicrystal(LeviDatum.full(n, n)),
        MatrixMonomialIdeal([M]),
        BicrystalOperator("f", "row", 1),
    )
    assert M != M.T
    for w in forms_of(Permutations(n)(line)):
        assert B(w).to_matrix() == M and w in J and MatrixMonomialIdeal([w]) == J and f(w) == f(M)
        assert matrix_ideals.asm(w) == matrix_ideals.schubert(w) == matrix_ideals.asm(M)
        assert list(rsk(w)) == RSK(Permutation(line)) == list(rsk(M.T))


@pytest.mark.parametrize(
    "text",
    [
        "2 3 1 4",
        "{2,3,1,4}",
        "[2, 3, 1, 4]",
        "2,3,1,4",
        " 2314\n",
        "2\t3\t1\t4",
        "$w = 2314$.",
        r"\{2\,3\,1\,4\}",
        "o3 = {2, 3, 1, 4}",
    ],
)
def test_permutations_as_text(text):
    assert (
        matrix_ideals.schubert(text)
        == matrix_ideals.asm(text)
        == matrix_ideals.schubert([2, 3, 1, 4])
    )


def test_text_with_ten_letters():
    line = [2, 1, *range(3, 11)]
    assert matrix_ideals.schubert(" ".join(map(str, line))) == matrix_ideals.schubert(line)


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: matrix_ideals.schubert("(2, 3, 1)"), "one-line notation or in cycles"),
        (lambda: matrix_ideals.schubert("(1 2)(3 4)"), "cycles"),
        (lambda: matrix_ideals.schubert("{1, 0, 2}"), "counts from 0"),
        (lambda: matrix_ideals.schubert("2 1 x"), "one-line notation"),
        (lambda: matrix_ideals.asm(CoxeterGroup(["D", 4]).an_element()), "not of type A"),
        (lambda: MatrixBicrystal(LeviDatum.full(3, 3))("231"), "constant or a permutation"),
    ],
)
def test_what_is_not_plainly_a_permutation(call, message):
    with pytest.raises((ValueError, TypeError), match=message):
        call()
