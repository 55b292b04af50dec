"""Progress lines that show the elapsed time, for steps that cannot report how much of their work is done."""

from __future__ import annotations

import contextlib
import os
import select
import threading
from collections.abc import Iterator

from . import progress
from .interrupts import POLL_SECONDS
from .thresholds import THRESHOLDS

# A fork copies the locks that other threads hold, but not those threads. So a fork waits until no ticker is drawing.
_drawing = threading.Lock()
os.register_at_fork(
    before=_drawing.acquire, after_in_parent=_drawing.release, after_in_child=_drawing.release
)


def wait_for_output(descriptor: int, label: str) -> None:
    """Wait until a pipe from another process has data or has ended. A long wait shows ``label`` and the time."""
    watcher = select.poll()
    watcher.register(descriptor, select.POLLIN)
    with progress.Progress(label) as line:
        while not watcher.poll(1000 * POLL_SECONDS):
            line.update()


@contextlib.contextmanager
def waiting(label: str) -> Iterator[None]:
    """
    Show ``label`` and the elapsed time during a long block of work in this process. A second thread draws the line.

    Jobs of the worker and calls to Gfan do not need this, since they show their own lines.
    """
    if not progress.is_interactive():
        yield
        return
    done = threading.Event()

    def tick() -> None:
        line = progress.Progress(label)
        while not done.wait(THRESHOLDS.progress_tick_seconds):
            with _drawing:
                line.update()
        with _drawing:
            line.close()

    ticker = threading.Thread(target=tick, daemon=True)
    try:
        ticker.start()
        yield
    finally:
        done.set()
        if ticker.is_alive():
            ticker.join()  # so that the line is gone before the answer prints
