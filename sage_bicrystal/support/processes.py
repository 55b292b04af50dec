"""Work done in a forked process, which can crash or be killed without harm to the caller."""

from __future__ import annotations

import contextlib
import ctypes
import os
import signal
import sys
import threading
import warnings
from collections.abc import Callable, Iterator
from multiprocessing import connection
from typing import Any, NoReturn, TypeVar

from cysignals.pysignals import setsignal

_Result = TypeVar("_Result")
_PR_SET_PDEATHSIG = 1
_IMPORTER = os.getpid()
POLL_SECONDS = 0.1


class Crashed(RuntimeError):
    """A child process ended without an answer."""


def is_child() -> bool:
    """Return whether this process was forked from the one that imported the package."""
    return os.getpid() != _IMPORTER


@contextlib.contextmanager
def signals_deferred() -> Iterator[Callable[[], None]]:
    """Hold back Ctrl-C and ``alarm()``, which share a handler, until the block ends. Yield a way to end it early."""
    previous = signal.getsignal(signal.SIGINT)
    if threading.current_thread() is not threading.main_thread() or not callable(previous):
        yield lambda: None
        return
    caught = []
    try:
        setsignal(signal.SIGINT, lambda *arguments: caught.append(arguments))
        yield lambda: setsignal(signal.SIGINT, previous)
    finally:
        setsignal(signal.SIGINT, previous)
        if caught:
            previous(*caught[0])


class Child:
    """A forked process that answers each request with ``serve(request)``. It inherits ``serve``, unpickled."""

    def __init__(self, serve: Callable[[Any], Any]) -> None:
        self.pid, self._parent = 0, os.getpid()
        try:
            with (
                signals_deferred() as restore
            ):  # Python drops an exception that is raised in its hooks for forking
                self.pipe, far_end = connection.Pipe()
                with (
                    warnings.catch_warnings()
                ):  # Python 3.12 warns of other threads, whose work a child never uses
                    warnings.simplefilter("ignore", DeprecationWarning)
                    self.pid = os.fork()
                if self.pid == 0:
                    self.pipe.close()
                    restore()
                    _run(serve, far_end, self._parent)
                far_end.close()
                del far_end
                with contextlib.suppress(OSError):
                    os.setpgid(self.pid, self.pid)
        except BaseException:
            self.close()
            raise
        finally:
            if os.getpid() != self._parent:  # a child must never return to the caller's code
                os._exit(1)

    def send(self, request: Any) -> None:
        """Start on a request. If the process has died, :meth:`receive` will say so."""
        with contextlib.suppress(OSError):
            self.pipe.send(request)

    def receive(self) -> Any:
        """Wait for the answer."""
        while not self.pipe.poll(POLL_SECONDS):
            pass
        try:
            return self.pipe.recv()
        except (EOFError, OSError):
            status = self.close()
        ending = f"signal {-status}" if status < 0 else f"exit status {status}"
        raise Crashed(f"the process ended with {ending}")

    def close(self) -> int:
        """Kill the process with all that it started, and return its exit status."""
        if not self.pid or os.getpid() != self._parent:
            return 0
        with signals_deferred():
            pid, self.pid = self.pid, 0
            self.pipe.close()
            del self.pipe  # here, since a destructor drops an interrupt too
            for kill in (os.killpg, os.kill):
                with contextlib.suppress(OSError):
                    kill(pid, signal.SIGKILL)
            try:
                return os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
            except ChildProcessError:
                return 0


def _run(serve: Callable[[Any], Any], pipe: Any, parent: int) -> NoReturn:
    try:
        os.setpgid(0, 0)
        if sys.platform == "linux":
            ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, int(signal.SIGKILL))
        os.environ["CYSIGNALS_CRASH_QUIET"] = "yes"
        # A notebook's streams belong to threads that a fork does not copy.
        sys.stdout = os.fdopen(1, "w", buffering=1, closefd=False)
        sys.stderr = os.fdopen(2, "w", buffering=1, closefd=False)
        signal.set_wakeup_fd(-1)
        while os.getppid() == parent:
            pipe.send(serve(pipe.recv()))
    finally:
        os._exit(1)


def isolated(work: Callable[[], _Result], what: str) -> _Result:
    """Return ``work()``, computed in a child process. ``what`` names the work if it fails."""

    def serve(_: None) -> tuple[bool, Any]:
        try:
            return True, work()
        except BaseException as error:
            return False, f"{type(error).__name__}: {error}"

    with contextlib.ExitStack() as running:
        with signals_deferred():
            child = Child(serve)
            running.callback(child.close)
        try:
            child.send(None)
            finished, result = child.receive()
        except Crashed as error:
            finished, result = False, error
        child.close()  # twice, in case an interrupt lands as one call starts
    if not finished:
        raise RuntimeError(
            f"{what} failed ({result}); the usual causes are an exponent past 65,535 and a lack of memory"
        )
    return result
