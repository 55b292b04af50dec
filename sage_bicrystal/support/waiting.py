"""A sign of life while this process waits for a library that reports no progress of its own."""

from __future__ import annotations

import contextlib
import threading
from collections.abc import Iterator

from . import progress

TICK_SECONDS = 1.0


@contextlib.contextmanager
def waiting(label: str) -> Iterator[None]:
    """Count the seconds that a block takes, for someone at a prompt or in a worksheet."""
    if not progress.is_interactive():
        yield
        return
    done = threading.Event()

    def tick() -> None:
        with progress.Progress(label, "seconds") as bar:
            while not done.wait(TICK_SECONDS):
                bar.update()

    ticker = threading.Thread(target=tick, daemon=True)
    try:
        ticker.start()
        yield
    finally:
        done.set()
        if ticker.is_alive():
            ticker.join()  # so that the bar is gone before the answer prints
