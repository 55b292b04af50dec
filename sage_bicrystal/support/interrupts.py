"""
Ctrl-C and ``alarm()``: deferring them during critical code, and making them work in a Jupyter kernel.

Sage's library cysignals catches both signals in C, and sets a flag that compiled loops poll with ``sig_check``. It then
has Python call the handler of ``SIGINT``, which clears the flag and raises ``KeyboardInterrupt`` or ``AlarmInterrupt``.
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

# Blocking waits wake up at this interval, since a signal that is delivered to another thread does not interrupt them.
POLL_SECONDS = 0.1


class _Postponement:
    """A temporary handler of ``SIGINT``, which records each signal so that the real ``handler`` can be called later."""

    def __init__(self, handler: Callable[..., Any]) -> None:
        self.handler = handler
        self.caught: list[int] = []

    def __call__(self, number: int, _: object) -> None:
        # The interrupted frame is not kept. It would keep objects alive whose destructors must run inside the block.
        self.caught.append(number)


def _in_main_thread() -> bool:
    """Return whether this is the main thread, the only one in which Python handles signals."""
    return threading.current_thread() is threading.main_thread()


@contextlib.contextmanager
def signals_deferred() -> Iterator[None]:
    """
    Defer Ctrl-C and ``alarm()`` until the end of the ``with`` block, which must be short.

    Use it around code that would lose the interrupt's exception. Python ignores an exception that is raised in a
    destructor or in an ``os.register_at_fork`` hook, and ctypes converts it into an exception of another type.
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
            # An alarm can interrupt setsignal() before it restores cysignals' C handler, which would disable Ctrl-C.
            setossignal(signal.SIGINT, action)
        if postponement.caught:
            handler(postponement.caught[0], None)


@contextlib.contextmanager
def signals_resent() -> Iterator[None]:
    """
    Defer Ctrl-C and ``alarm()``, and send the signal again shortly after the ``with`` block.

    Use it for the cleanup of a generator. The whole cleanup may run inside a destructor, so Python would ignore the
    exception that :func:`signals_deferred` raises at the end of the block.
    """
    try:
        with signals_deferred():
            yield
    except AlarmInterrupt:
        signal.setitimer(signal.ITIMER_REAL, POLL_SECONDS)  # so cancel_alarm() still cancels it
    except KeyboardInterrupt:
        threading.Timer(POLL_SECONDS, os.kill, (os.getpid(), signal.SIGINT)).start()


def resume_signals() -> None:
    """Restore the handler of ``SIGINT`` in a process that was forked inside a :func:`signals_deferred` block."""
    handler = signal.getsignal(signal.SIGINT)
    if isinstance(handler, _Postponement):
        setsignal(signal.SIGINT, handler.handler)


def _restore_sages_handler() -> None:
    """Reinstall cysignals' handler of ``SIGINT`` if Python's default one is active. Keep a user's own handlers."""
    if not _in_main_thread() or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        return
    others = signal.SIGALRM, signal.SIGHUP, signal.SIGTERM
    actions = {number: getossignal(number) for number in others}
    init_cysignals()
    for number, action in actions.items():
        setossignal(number, action)


def _keep_sages_handler_in_jupyter() -> None:
    """
    Restore Sage's handler before each cell, as Sage's own Jupyter kernel does.

    The plain Python kernel installs Python's default handler for each cell. With that handler, compiled loops never see
    Ctrl-C, and cysignals' flag stays set after an alarm, so that it interrupts a later cell.
    """
    if "ipykernel" not in sys.modules:
        return
    shell = importlib.import_module("IPython").get_ipython()
    if hasattr(shell, "kernel"):
        shell.events.register("pre_execute", _restore_sages_handler)
        _restore_sages_handler()


# The kernel has replaced the handler already, so this cannot wait for the first long call.
_keep_sages_handler_in_jupyter()
