"""
Ctrl-C and ``alarm()``: holding them back, and keeping them whole in a notebook.

Sage's library cysignals catches both in C. It notes which one came, for compiled loops to see, and then has Python call
its handler of ``SIGINT``, which raises the right exception and clears the note.
"""

from __future__ import annotations

import contextlib
import importlib
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from typing import Any

from cysignals.pysignals import getossignal, setossignal, setsignal
from cysignals.signals import AlarmInterrupt, init_cysignals

# A wait wakes this often, since a signal that lands in another thread does not end it.
POLL_SECONDS = 0.1


class _Postponement:
    """A stand-in for the handler of ``SIGINT``, which keeps the signals that arrive."""

    def __init__(self, handler: Callable[..., Any]) -> None:
        self.handler = handler
        self.caught: list[tuple[Any, ...]] = []

    def __call__(self, *arguments: Any) -> None:
        self.caught.append(arguments)


def _in_main_thread() -> bool:
    """Return whether this is the one thread in which Python handles signals."""
    return threading.current_thread() is threading.main_thread()


@contextlib.contextmanager
def signals_deferred() -> Iterator[None]:
    """
    Hold back Ctrl-C and ``alarm()`` until the block ends.

    Python drops an exception that is raised in a destructor or in a hook for forking, and ctypes turns it into another.
    So such code runs in this block, which must be short.
    """
    handler = signal.getsignal(signal.SIGINT)
    if not _in_main_thread() or not callable(handler) or isinstance(handler, _Postponement):
        yield
        return
    postponement = _Postponement(handler)
    action = getossignal(signal.SIGINT)
    try:
        setsignal(signal.SIGINT, postponement)
        yield
    finally:
        try:
            setsignal(signal.SIGINT, handler)
        finally:
            # An alarm can stop that call halfway, with cysignals' handler in C gone. Ctrl-C would then do nothing.
            setossignal(signal.SIGINT, action)
        if postponement.caught:
            handler(*postponement.caught[0])


@contextlib.contextmanager
def signals_resent() -> Iterator[None]:
    """
    Hold back Ctrl-C and ``alarm()``, and send them again shortly after the block.

    This is for the cleanup of a generator. That may run in a destructor, where even the block's end is too early.
    """
    try:
        with signals_deferred():
            yield
    except AlarmInterrupt:
        signal.setitimer(signal.ITIMER_REAL, POLL_SECONDS)  # so cancel_alarm() still cancels it
    except KeyboardInterrupt:
        threading.Timer(POLL_SECONDS, os.kill, (os.getpid(), signal.SIGINT)).start()


def resume_signals() -> None:
    """End :func:`signals_deferred` in a forked process, which never leaves the block."""
    handler = signal.getsignal(signal.SIGINT)
    if isinstance(handler, _Postponement):
        setsignal(signal.SIGINT, handler.handler)


def _restore_sages_handler() -> None:
    """Give ``SIGINT`` back to cysignals if it has Python's default handler. A user's own handlers stay."""
    if not _in_main_thread() or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        return
    others = signal.SIGALRM, signal.SIGHUP, signal.SIGTERM
    actions = {number: getossignal(number) for number in others}
    init_cysignals()
    for number, action in actions.items():
        setossignal(number, action)


def _serve_notebook() -> None:
    """
    Restore Sage's handler before each cell, as Sage's own Jupyter kernel does.

    The plain kernel installs Python's handler for each cell. Under it, compiled loops never see Ctrl-C, and the note of
    an alarm is left to stop a later cell.
    """
    if "ipykernel" not in sys.modules:
        return
    shell = importlib.import_module("IPython").get_ipython()
    if hasattr(shell, "kernel"):
        shell.events.register("pre_execute", _restore_sages_handler)
        _restore_sages_handler()


_serve_notebook()
