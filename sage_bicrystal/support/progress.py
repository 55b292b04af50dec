"""Progress bars, shown only to someone who is waiting at a prompt or in a worksheet."""

from __future__ import annotations

import sys
import time
from typing import Any

from .display import in_worksheet, ipython_shell
from .processes import is_child

DELAY_SECONDS = 1.0


def is_interactive() -> bool:
    """Return whether this is a prompt or a worksheet, and not a script, a doctest or a forked worker."""
    if is_child() or getattr(sys.modules.get("sage.doctest"), "DOCTEST_MODE", False):
        return False
    if in_worksheet():
        return True
    return (ipython_shell() is not None or hasattr(sys, "ps1")) and sys.stderr.isatty()


class _WorksheetLine:
    """A file for tqdm that is one line of a cell's output. On stderr, an erased bar would leave an empty red strip."""

    encoding = "utf-8"

    def __init__(self) -> None:
        from IPython.display import DisplayHandle

        self._handle = DisplayHandle()
        self._handle.display({"text/plain": ""}, raw=True)
        self.cell = ipython_shell().execution_count

    def write(self, text: str) -> None:
        """Replace the line. A bar is erased with blanks."""
        if line := text.strip("\r\n"):
            self._handle.update({"text/plain": line.strip()}, raw=True)

    def flush(self) -> None:
        """Do nothing, as each line is sent at once."""


# An erased line stays as a blank one, so the later bars of its cell use it again.
_erased_lines: list[_WorksheetLine] = []


def _free_line() -> _WorksheetLine:
    """Return a line of the running cell that no bar is using."""
    while _erased_lines:
        line = _erased_lines.pop()
        if line.cell == ipython_shell().execution_count:
            return line
    return _WorksheetLine()


class Progress:
    """A tqdm bar that appears once the work has proved long. ``show`` forces it on or off."""

    def __init__(
        self, label: str, unit: str, total: int | None = None, show: bool | None = None
    ) -> None:
        self._options: dict[str, object] = {"desc": label, "unit": f" {unit}", "total": total}
        self._show = show
        self._due = time.monotonic() + (0 if show else DELAY_SECONDS)
        self._count = 0
        self._bar: Any = None
        self._line: _WorksheetLine | None = None

    def __enter__(self) -> Progress:
        self.update(0)
        return self

    def update(self, steps: int = 1) -> None:
        """Record that ``steps`` more units are done."""
        self._count += steps
        if self._bar is not None:
            self._bar.update(steps)
        elif self._show is not False and time.monotonic() >= self._due:
            self._show = self._show or is_interactive()
            if self._show:
                from tqdm import tqdm

                if in_worksheet() and not is_child():
                    self._line = _free_line()
                    self._options.update(file=self._line, position=0)  # no codes that move a cursor
                self._bar = tqdm(initial=self._count, leave=False, **self._options)

    def __exit__(self, *_: object) -> None:
        if self._bar is not None:
            self._bar.close()
        if self._line is not None:
            _erased_lines.append(self._line)
