"""Past a limit comes a refusal. These run in a process with capped memory and processor time."""

import sys

import pytest
from helpers import run_python

from sage_bicrystal import LeviDatum, MatrixIdeal, generic_matrix, matrix_ideals

TOO_LARGE = """
generic_matrix(1000, 1000)
generic_matrix(10**30, 1)
LeviDatum.torus(10**9, 1)
LeviDatum(range(10**12), [0, 1])
MatrixIdeal('z999999_999999')
MatrixIdeal('z11^65536')
MatrixIdeal('z11^30000*z11^30000*z11^30000')
MatrixIdeal('z11 + (9^30000)^30000')
MatrixIdeal('(z11 + z12 + z13 + z21 + z22 + z23 + z33)^500')
MatrixIdeal([generic_matrix(1, 2)[0, 0] ** 40000])
MatrixIdeal('z11^20000') ** 4
MatrixIdeal('z11, z12, z13, z14') ** 5000
MatrixIdeal('z11*z22 - z12*z21').initial_ideal([[10**12, 1], [0, 0]])
MatrixIdeal('z11 - z12^2').initial_ideal([[10**6, 1]])
matrix_ideals.determinantal(20, 20, 10).gens()
matrix_ideals.determinantal(20, 20, 20).gens()
matrix_ideals.determinantal(20, 20, 10).initial_ideal()
matrix_ideals.irrelevant_power(10, 10, 10).gens()
matrix_ideals.determinantal_power(5, 5, 2, 50).gens()
matrix_ideals.determinantal_symbolic_power(5, 5, 2, 500).gens()
matrix_ideals.isotypic(6, 6, [9, 7, 5]).gens()
matrix_ideals.shape_ideal(3, 3, [10**20])
matrix_ideals.determinantal_power(8, 8, 3, 3).initial_ideal()
matrix_ideals.determinantal_power(8, 8, 3, 300).character(10**4)
matrix_ideals.determinantal_symbolic_power(20, 20, 2, 500).partitions()
(matrix_ideals.determinantal(2, 2, 2) ** 30000).gens()
matrix_ideals.schubert(range(1, 100))
matrix_ideals.zero(2, 2).character(10**9)
matrix_ideals.zero(20, 20).character(6, LeviDatum.torus(20, 20))
matrix_ideals.zero(8, 8).character(10**4)
matrix_ideals.zero(2, 2).multiplicity([2**40], [2**40])
matrix_ideals.zero(20, 20).initial_ideal().standard_matrices(6)
matrix_ideals.zero(20, 20).cross_check(5)
MatrixMonomialIdeal([[[10**9] * 3] * 2]).test_set(('f', 'row', 1), minimal=False)
MatrixMonomialIdeal([[[0, 0, 10**9], [0, 0, 0]]]).test_set(('e', 'row', 1))
MatrixMonomialIdeal([[[10**6]]]).gens()
BicrystalOperator('f', 'row', 1)([[2**63], [0]])
rsk([[10**9]])
MatrixBicrystal(LeviDatum.full(9, 9), 9).plot()
MatrixBicrystal(LeviDatum.full(9, 9), 9).list()
SchurTensorAlgebra([9, 5], 9)
SchurTensorAlgebra([1], 9).schur_ideal([9, 9])
SchurTensorAlgebra([1], 9).ideal([]).standard_words(30)
"""

CAPPED = """
import resource
import psutil
from sage_bicrystal.environment import *
from sage_bicrystal.noncommutative import SchurTensorAlgebra
room = psutil.Process().memory_info().vms + 2 * 2**30
resource.setrlimit(resource.RLIMIT_AS, (room, room))
resource.setrlimit(resource.RLIMIT_CPU, (300, 300))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="memory is capped as Linux does it")
def test_refusals_under_a_cap():
    calls = TOO_LARGE.strip().splitlines()
    attempts = "".join(
        f"try:\n    {call}\n    print('accepted')\nexcept ValueError as e:\n    print(e)\n"
        for call in calls
    )
    *lines, last = run_python(
        CAPPED + attempts + "print(MatrixIdeal('z11*z22 - z12*z21').is_bicrystalline())"
    ).stdout.splitlines()
    assert len(lines) == len(calls) and last == "True"
    assert [call for call, line in zip(calls, lines) if "past the limit of" not in line] == []


def test_exponents_that_overflow_inside_singular():
    I = MatrixIdeal("z11 - z12^300, z12 - z13^300, z13 - z14^300")
    with pytest.raises((RuntimeError, ValueError), match="exponent past|past the limit"):
        I.groebner_basis("diagonal")
    assert len(I.groebner_basis("degrevlex")) == 3
    J = MatrixIdeal("z11^50 - z12*z15^49, z12^50 - z13*z15^49, z13^50 - z14*z15^49, z14*z15")
    with pytest.raises((RuntimeError, ValueError), match="exponent past|past the limit"):
        J.groebner_basis([[0, 1, 60, 4000, 0]])


def test_real_use_is_within_the_limits():
    Z = generic_matrix(20, 20)
    I = MatrixIdeal([Z[:2, :2].det(), Z[19, 19]])
    assert I.levi_datum() == LeviDatum([0, 2, 19, 20], [0, 2, 19, 20])
    assert I.is_bicrystalline(order="antidiagonal") and not I.is_bicrystalline(order="diagonal")
    assert I.character(2).dimension() == 1 + 399 + 399 * 400 // 2 - 1
    assert MatrixIdeal("z11^32767").multiplicity(32766, 32766) == 1
    assert matrix_ideals.zero(2, 2).multiplicity([10**9], [10**9]) == 1
    assert len(matrix_ideals.determinantal(8, 8, 4).character(30)) == 1041
