"""The mapping that a survey returns, with its text, LaTeX and tables."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from ..support.display import SHOWN_ITEMS, TextTable, Typeset, words_latex
from ..support.storage import stored
from . import export
from .encoding import Record, decode

_SHOWN_ROWS = 2 * SHOWN_ITEMS
_CELL_LENGTH = (
    70  # characters in a line of a cell; with a label, this fills the width of a worksheet
)


@stored("survey result")
class SurveyResult(Typeset, Mapping):
    r"""
    A mapping from labels to answers, in the order of the ideals. The labels that failed are in :meth:`failures`.

    EXAMPLES::

        sage: result = survey({k: matrix_ideals.determinantal(2, 2, k) for k in (1, 2)}, 'is_bicrystalline'); result
        Survey of is_bicrystalline: 2 answered, 0 failed
          1: True
          2: True
        sage: result[2]
        True
    """

    def __init__(self, question: str, answers: Iterable[Any], failures: Iterable[Any]) -> None:
        self._question, self._answers, self._failures = question, dict(answers), dict(failures)

    def _state(self) -> tuple[Any, ...]:
        """Return what is saved."""
        return self._question, tuple(self._answers.items()), tuple(self._failures.items())

    def __getitem__(self, label: Any) -> Any:
        """Return a label's answer. For a label that failed, the error says why."""
        if label in self._failures:
            raise KeyError(f"{label!r} has no answer ({self._failures[label]})")
        return self._answers[label]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._answers)

    def __len__(self) -> int:
        return len(self._answers)

    def _rows(self) -> list[list[Any]]:
        """Return the rows that are shown: the answers, and then the failures."""
        failed = [[label, f"FAILED ({reason})"] for label, reason in self._failures.items()]
        return [list(item) for item in self._answers.items()] + failed

    def _heading(self) -> str:
        """Return the first line of the repr."""
        return f"Survey of {self._question}: {len(self._answers)} answered, {len(self._failures)} failed"

    def __repr__(self) -> str:
        rows = self._rows()
        lines = [f"{label}: {answer!r}" for label, answer in rows[:_SHOWN_ROWS]]
        if len(lines) < len(rows):
            lines.append(f"... ({len(rows) - len(lines)} more; see table())")
        return "\n  ".join([self._heading(), *lines])

    def _latex_(self, most: int | None = None) -> str:
        """Return a LaTeX array of the first ``most`` rows, or of all rows. With ``most``, long cells are wrapped."""

        def cell(value: Any) -> str:
            """Typeset a label or an answer."""
            if isinstance(value, Typeset):
                return value._screen_latex() if most else value._latex_()
            parts = textwrap.wrap(str(value), _CELL_LENGTH) if most else []
            if len(parts) < 2:
                return words_latex(str(value))
            return r"\begin{array}{l}" + r" \\ ".join(map(words_latex, parts)) + r"\end{array}"

        rows = self._rows()
        lines = [" & ".join(map(cell, row)) for row in rows[:most]]
        if len(lines) < len(rows):
            lines.append(rf"\ldots & \text{{({len(rows) - len(lines)} more)}}")
        heading = rf"\text{{label}} & {words_latex(self._question)} \\ \hline "
        return r"\begin{array}{l|l}" + heading + r" \\ ".join(lines) + r"\end{array}"

    def _screen_latex(self) -> str:
        """Return the LaTeX of the first rows, which a worksheet shows."""
        return self._latex_(_SHOWN_ROWS)

    def failures(self) -> dict[Any, str]:
        r"""
        Return the reason for each label that failed. It starts with ``timeout``, ``error`` or ``crash``.

        EXAMPLES::

            sage: survey({'bad': lambda: matrix_ideals.schubert([1, 1])}, 'levi_datum').failures()
            {'bad': 'error: ValueError: w is not a permutation of 1 to 2: [1, 1] lacks 2'}
        """
        return dict(self._failures)

    def table(self) -> Any:
        r"""
        Return a Sage table of all the answers, followed by the failures.

        In HTML and LaTeX, strings are shown as they are, and never read as markup. To have a string typeset, make it a
        ``LatexExpr``.

        EXAMPLES::

            sage: print(survey({w: matrix_ideals.schubert(w) for w in Permutations(2)}, 'levi_datum').table())
              label    levi_datum
            ...
              [1, 2]   GL2 x GL2
              [2, 1]   (GL1 x GL1) x (GL1 x GL1)
            sage: latex(survey({'$5 or 50%': matrix_ideals.zero(1, 1)}, 'is_bicrystalline').table())
            \begin{tabular}{ll}
            label & is\_bicrystalline \\ \hline
            \$5 or 50\% & $\mathrm{True}$ \\
            \end{tabular}
        """
        return TextTable([["label", self._question], *self._rows()], header_row=True)

    def to_csv(self, path: export.PathLike | None = None) -> str | None:
        r"""
        Write the columns ``label``, ``answer`` and ``failure`` to a CSV file, or without ``path`` return the text.

        Values are written as they print. Text that a spreadsheet would take for a formula, since it starts with ``=``,
        ``+``, ``-`` or ``@``, gets an apostrophe in front. Numbers never do.

        EXAMPLES::

            sage: family = {'=0': matrix_ideals.zero(2, 2), -1: matrix_ideals.zero(1, 3)}
            sage: result = survey(family, lambda I: I.character(1).dimension())
            sage: result.to_csv().splitlines()
            ['label,answer,failure', "'=0,5,", '-1,4,']
            sage: result.to_csv(tmp_filename(ext='.csv'))
        """
        text = export.csv_text(self._answers, self._failures)
        if path is None:
            return text
        export.write_csv(text, path)
        return None

    def to_pandas(self) -> Any:
        r"""
        Return a pandas ``DataFrame`` with the columns ``label``, ``answer`` and ``failure``.

        A column of integers, of floats or of truth values gets that type in pandas. Other values are kept as Python
        objects. This needs the extra ``pandas``.

        EXAMPLES::

            sage: family = {k: matrix_ideals.determinantal(2, 2, k) for k in (1, 2)}
            sage: frame = survey(family, lambda I: I.character(2).dimension()).to_pandas()
            sage: frame[['label', 'answer']]
               label  answer
            0      1       1
            1      2      14
        """
        return export.data_frame(self._answers, self._failures)


def result_of(question: str, outcomes: Iterable[tuple[Any, Record]]) -> SurveyResult:
    """Decode pairs of a label and a record into a result. An answer that cannot be decoded becomes a failure."""
    answers, failures = [], []
    for label, record in outcomes:
        if "failure" in record:
            failures.append((label, record["failure"]))
            continue
        try:
            answers.append((label, decode(record["answer"])))
        except Exception as error:
            cause = f"{type(error).__name__}: {error}"
            failures.append((label, f"error: the recorded answer cannot be read ({cause})"))
    return SurveyResult(question, answers, failures)
