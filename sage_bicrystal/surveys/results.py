"""What a survey returns."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from ..support.display import SHOWN_ITEMS, Typeset, words_latex
from ..support.storage import stored

_SHOWN_ROWS = 2 * SHOWN_ITEMS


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
        return self._question, tuple(self._answers.items()), tuple(self._failures.items())

    def __getitem__(self, label: Any) -> Any:
        if label in self._failures:
            raise KeyError(f"{label!r} has no answer ({self._failures[label]})")
        return self._answers[label]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._answers)

    def __len__(self) -> int:
        return len(self._answers)

    def _rows(self) -> list[list[Any]]:
        failed = [[label, f"FAILED ({reason})"] for label, reason in self._failures.items()]
        return [list(item) for item in self._answers.items()] + failed

    def _heading(self) -> str:
        return f"Survey of {self._question}: {len(self._answers)} answered, {len(self._failures)} failed"

    def __repr__(self) -> str:
        rows = self._rows()
        lines = [f"{label}: {answer!r}" for label, answer in rows[:_SHOWN_ROWS]]
        lines += [f"... ({len(rows) - len(lines)} more; see table())"] * (len(lines) < len(rows))
        return "\n  ".join([self._heading(), *lines])

    def _latex_(self, most: int | None = None) -> str:
        def cell(value: Any) -> str:
            if isinstance(value, Typeset):
                return value._screen_latex() if most else value._latex_()
            return words_latex(str(value))

        rows = self._rows()
        lines = [" & ".join(map(cell, row)) for row in rows[:most]]
        lines += [rf"\ldots & \text{{({len(rows) - len(lines)} more)}}"] * (len(lines) < len(rows))
        heading = rf"\text{{label}} & {words_latex(self._question)} \\ \hline "
        return r"\begin{array}{l|l}" + heading + r" \\ ".join(lines) + r"\end{array}"

    def _screen_latex(self) -> str:
        return self._latex_(_SHOWN_ROWS)

    def failures(self) -> dict[Any, str]:
        r"""
        Return why each label without an answer has none. A reason starts with ``timeout``, ``error`` or ``crash``.

        EXAMPLES::

            sage: survey({'bad': lambda: matrix_ideals.schubert([1, 1])}, 'levi_datum').failures()
            {'bad': 'error: ValueError: w is not a permutation of 1 to 2: [1, 1] lacks 2'}
        """
        return dict(self._failures)

    def table(self) -> Any:
        r"""
        Return a Sage table of all the answers, followed by the failures.

        EXAMPLES::

            sage: print(survey({w: matrix_ideals.schubert(w) for w in Permutations(2)}, 'levi_datum').table())
              label    levi_datum
            ...
              [1, 2]   GL2 x GL2
              [2, 1]   (GL1 x GL1) x (GL1 x GL1)
        """
        from sage.misc.table import table

        return table([["label", self._question], *self._rows()], header_row=True)
