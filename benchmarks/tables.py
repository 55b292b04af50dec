"""Tables to paste into the manual."""

from __future__ import annotations

from collections.abc import Iterable, Sequence


def print_table(heading: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Print a simple table in reStructuredText."""
    cells = [heading, *rows]
    widths = [max(map(len, column)) for column in zip(*cells)]
    rule = ["=" * width for width in widths]
    for row in (rule, heading, rule, *cells[1:], rule):
        print(" ".join(map(str.ljust, row, widths)).rstrip())
    print(flush=True)
