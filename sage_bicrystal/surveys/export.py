"""The outcomes of a survey as a CSV file or a pandas data frame."""

from __future__ import annotations

import csv
import io
import numbers
import os
import re
from collections.abc import Mapping
from typing import Any, Union

from sage.rings.integer import Integer

PathLike = Union[str, "os.PathLike[str]"]

_COLUMNS = ("label", "answer", "failure")
# The start of a cell that a spreadsheet may evaluate as a formula, possibly after dropping white space.
_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_NUMERAL = re.compile(r"-?[\d.]+(e[+-]?\d+|/\d+)?")


def _is_integer(value: Any) -> bool:
    """Return whether a value is an integer of Python, Sage or NumPy, and no truth value."""
    return isinstance(value, numbers.Integral) and not isinstance(value, bool)


def _cell(value: Any) -> str:
    """Return a value as it prints, with an apostrophe before text that looks like a formula."""
    if _is_integer(value):
        return str(Integer(value))  # Python refuses to write very long numbers
    text = str(value)
    is_number = not isinstance(value, str) and _NUMERAL.fullmatch(text)
    return f"'{text}" if _FORMULA.match(text) and not is_number else text


def csv_text(answers: Mapping[Any, Any], failures: Mapping[Any, str]) -> str:
    """Return a heading, a row for each answer, and then a row for each failure."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(_COLUMNS)
    writer.writerows([_cell(label), _cell(answer), ""] for label, answer in answers.items())
    writer.writerows([_cell(label), "", _cell(reason)] for label, reason in failures.items())
    return text.getvalue()


def write_csv(text: str, path: PathLike) -> None:
    """Write a CSV file in UTF-8."""
    # Without a byte-order mark, Excel reads what is not ASCII in the local code page.
    encoding = "utf-8" if text.isascii() else "utf-8-sig"
    with open(os.path.expanduser(path), "w", encoding=encoding, newline="") as file:
        file.write(text)


def _column(pandas: Any, values: list[Any], missing: int = 0) -> Any:
    """Return a pandas series of ``values`` followed by ``missing`` empty entries, in a dtype that loses no value."""
    # "Int64" and "boolean" allow missing entries. With "int64" or bool, pandas would convert the column to floats.
    dtype: Any = object
    if values and all(isinstance(value, bool) for value in values):
        dtype = "boolean" if missing else bool
    elif values and all(_is_integer(value) and abs(int(value)) < 2**63 for value in values):
        values, dtype = list(map(int, values)), "Int64" if missing else "int64"
    elif values and all(isinstance(value, float) for value in values):
        dtype = float
    return pandas.Series(values + [None] * missing, dtype=dtype)


def data_frame(answers: Mapping[Any, Any], failures: Mapping[Any, str]) -> Any:
    """Return a data frame with the rows of :func:`csv_text`."""
    try:
        import pandas  # type: ignore[import-untyped]
    except ImportError as error:
        raise ImportError(
            "to_pandas needs pandas; install it with pip install 'sage-bicrystal[pandas]', or use to_csv"
        ) from error
    columns = [
        _column(pandas, [*answers, *failures]),
        _column(pandas, list(answers.values()), missing=len(failures)),
        _column(pandas, [None] * len(answers) + list(failures.values())),
    ]
    return pandas.DataFrame(dict(zip(_COLUMNS, columns)))
