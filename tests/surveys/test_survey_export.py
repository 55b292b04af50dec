"""Results of surveys as CSV files and as data frames."""

import csv
import sys

import pandas
import pytest
from sage.combinat.permutation import Permutation
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.real_mpfr import RR

from sage_bicrystal import matrix_ideals, survey
from sage_bicrystal.surveys.results import SurveyResult


def rows_of(result, path):
    assert result.to_csv(path) is None
    with open(path, encoding="utf-8-sig", newline="") as file:
        assert file.read() == result.to_csv()
        file.seek(0)
        return list(csv.reader(file))


def test_csv_holds_answers_and_failures(tmp_path):
    family = {(1, 2): matrix_ideals.zero(1, 2), 'Gröbner, "b"\nc': lambda: 1 // 0}
    result = survey(family, "levi_datum")
    assert rows_of(result, tmp_path / "file") == [
        ["label", "answer", "failure"],
        ["(1, 2)", "GL1 x GL2", ""],
        ['Gröbner, "b"\nc', "", *result.failures().values()],
    ]
    assert (tmp_path / "file").read_bytes().startswith(b"\xef\xbb\xbflabel")
    assert list(pandas.read_csv(tmp_path / "file")) == ["label", "answer", "failure"]


MINOR = matrix_ideals.determinantal(2, 2, 2).gens()[0]
TEXT = ["=1+1", "+1", "-1", "@a", " =1", "\t=1", "\r=1", "\n=1", MINOR, -Infinity, Infinity]
PLAIN = [-1, Integer(-2), Integer(-1) / 2, -0.5, -1e-30, RR(-2), True, None, "a=b", "1-2"]


@pytest.mark.parametrize("value", TEXT + PLAIN, ids=repr)
def test_only_formulas_get_an_apostrophe(value, tmp_path):
    cell = f"'{value}" if any(value is text for text in TEXT) else str(value)
    assert rows_of(SurveyResult("q", {value: value}, {}), tmp_path / "file")[1] == [cell, cell, ""]
    assert rows_of(SurveyResult("q", {}, {value: "error"}), tmp_path / "file")[1][0] == cell


def test_long_integers_are_written_whole():
    assert SurveyResult("q", {1: -(10**5000)}, {}).to_csv().split()[1] == f"1,-1{'0' * 5000},"


@pytest.mark.parametrize(
    "answers, alone, with_gaps",
    [
        ([True, False], "bool", "boolean"),
        ([Integer(2**62 + 1), -1], "int64", "Int64"),
        ([0.5, -1.0], "float64", "float64"),
        ([2**70 + 1, 1], "object", "object"),
        ([Integer(1) / 3, 1], "object", "object"),
        ([True, 2], "object", "object"),
        ([[1, 2], [3, 4]], "object", "object"),
        (["=1", MINOR], "object", "object"),
    ],
)
def test_data_frames_hold_values_exactly(answers, alone, with_gaps):
    labels = [Permutation([1, 2]), Permutation([2, 1])]
    for failures, dtype in (({}, alone), ({(3, 4): "timeout"}, with_gaps)):
        frame = SurveyResult("q", zip(labels, answers), failures).to_pandas()
        assert list(frame) == ["label", "answer", "failure"] and frame["answer"].dtype == dtype
        assert frame["label"].tolist() == [*labels, *failures]
        assert frame["answer"].dropna().tolist() == answers
        assert frame["failure"].tolist() == [None, None, *failures.values()]


def test_an_empty_survey():
    result = survey({}, "shape")
    assert result.to_csv() == "label,answer,failure\r\n" and result.to_pandas().shape == (0, 3)


def test_without_pandas_the_error_names_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(ImportError, match=r"sage-bicrystal\[pandas\]"):
        survey({}, "shape").to_pandas()
