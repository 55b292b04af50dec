"""What calls print under set_verbose(1), and what they say about an argument that has no effect."""

import inspect
import re
import warnings

import pytest
from sage.misc.verbose import get_verbose, set_verbose

from sage_bicrystal import MatrixIdeal, SymmetricMatrixIdeal
from sage_bicrystal import matrix_ideals as F
from sage_bicrystal.ideals.quiver import QuiverIdeal

ACCESSORS = {"ideal", "shape", "generic_matrix", "matrices", "space"}


@pytest.fixture
def printed(capsys):
    """Return the lines that a call prints under set_verbose(1)."""

    def lines_of(call):
        capsys.readouterr()
        set_verbose(1)
        try:
            call()
            assert get_verbose() == 1
        finally:
            set_verbose(0)
        return capsys.readouterr().out.splitlines()

    return lines_of


@pytest.mark.parametrize("cls", [MatrixIdeal, SymmetricMatrixIdeal, QuiverIdeal])
def test_every_method_that_computes_has_a_report(cls):
    methods = {
        name: method
        for name, method in inspect.getmembers(cls, inspect.isfunction)
        if not name.startswith("_") and name not in ACCESSORS
    }
    assert len(methods) > 20
    assert [name for name, method in methods.items() if not hasattr(method, "__wrapped__")] == []


def test_a_call_prints_one_line_though_it_calls_other_public_methods(printed):
    I = MatrixIdeal("z11*z22 - z12*z21, z11^2")
    (line,) = printed(I.dimension)
    assert re.fullmatch(r"dimension: .+ \(\d+\.\d+ s\)", line)
    (line,) = printed(lambda: "z11^2" in I)
    assert line.startswith("f in I: ")


def test_a_call_that_fails_still_reports(printed):
    def fails():
        with pytest.raises(ValueError, match="not homogeneous"):
            MatrixIdeal("z11 - 1").degree()

    (line,) = printed(fails)
    assert "stopped after" in line


def test_nothing_is_printed_by_default(capsys):
    F.richardson("2143", "3412").is_bicrystalline()
    assert capsys.readouterr() == ("", "")


@pytest.mark.parametrize("algorithm", ["search", "gfan"])
def test_a_search_for_an_order_is_not_silently_dropped_when_an_order_is_given(algorithm):
    for decide in F.isotypic(2, 2, [2]).is_bicrystalline, F.pfaffian(4, 4).is_crystalline:
        with pytest.warns(UserWarning, match="no effect when order is given") as caught:
            answer = decide(order="diagonal", algorithm=algorithm)
        assert answer == decide(order="diagonal") and caught[0].filename == __file__


def test_windows_apply_to_a_given_order():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert F.isotypic(2, 2, [2]).is_bicrystalline(order="diagonal", algorithm="windows")
