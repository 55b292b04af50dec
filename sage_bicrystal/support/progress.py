"""Progress bars, shown only to someone who is waiting at a prompt or in a worksheet."""

from __future__ import annotations

import sys
import time
from functools import cache
from typing import Any

from .display import in_worksheet, ipython_shell
from .processes import is_child
from .thresholds import THRESHOLDS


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


# A worksheet cannot remove an output line, only blank it. Later bars of the same cell reuse the blank lines.
_erased_lines: list[_WorksheetLine] = []


def _free_line() -> _WorksheetLine:
    """Return a line of the running cell that no bar is using."""
    while _erased_lines:
        line = _erased_lines.pop()
        if line.cell == ipython_shell().execution_count:
            return line
    return _WorksheetLine()


@cache
def _bar_class() -> Any:
    """Import tqdm, and return a subclass that starts no monitoring thread, since this process will fork."""
    from tqdm import tqdm

    class Bar(tqdm):
        monitor_interval = 0
        # Python drops an interrupt that lands in a destructor's Python code. Progress closes each bar itself, so the
        # destructor is a builtin that does nothing.
        __del__ = staticmethod(int)

    return Bar


class Progress:
    """
    A progress line that appears once a step has taken a second, and is erased when the step ends.

    The line counts the ``unit``, out of ``total`` if that is known. With no unit it shows only the elapsed time.
    ``show=True`` shows it at once, even in a script, and ``show=False`` hides it.
    """

    def __init__(
        self, label: str, unit: str = "", total: int | None = None, show: bool | None = None
    ) -> None:
        self._options: dict[str, object] = {"desc": label, "unit": f" {unit}", "total": total}
        self._label, self._unit, self._show = label, unit, show
        self._start = time.monotonic()
        self._due = self._start + (0 if show else THRESHOLDS.progress_delay_seconds)
        self._count = 0
        self._bar: Any = None
        self._line: _WorksheetLine | None = None

    def __enter__(self) -> Progress:
        self.update(0)
        return self

    def update(self, steps: int = 1) -> None:
        """Record that ``steps`` more units are done."""
        self._count += steps
        if self._bar is None:
            if self._show is not False and time.monotonic() >= self._due:
                self._open()
        elif self._unit:
            self._bar.update(steps)
        elif (text := self._with_time()) != self._bar.desc:
            self._bar.set_description_str(text)

    def _with_time(self) -> str:
        """Return the label, followed by the whole seconds since the step began."""
        return f"{self._label}: {int(time.monotonic() - self._start)} s"

    def _open(self) -> None:
        """Draw the line for the first time, if someone is there to see it."""
        self._show = self._show or is_interactive()
        if not self._show:
            return
        if in_worksheet() and not is_child():
            self._line = _free_line()
            self._options.update(file=self._line, position=0)  # no codes that move a cursor
        if not self._unit:
            self._options.update(desc=self._with_time(), bar_format="{desc}")
        # Without tqdm's monitoring thread, only miniters=1 keeps the line fresh when the steps slow down.
        self._bar = _bar_class()(initial=self._count, leave=False, miniters=1, **self._options)

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Erase the line."""
        if self._bar is not None:
            self._bar.close()
        if self._line is not None:
            _erased_lines.append(self._line)
