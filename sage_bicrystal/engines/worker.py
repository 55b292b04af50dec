"""
The worker: one long-lived process that runs Singular, and any other library that cannot be interrupted safely.

Sage interrupts Singular by jumping out of it, which now and then corrupts its heap, and some builds of Singular crash
when an exponent overflows. Here an interrupt kills the worker, and the next job forks another.

EXAMPLES::

    sage: from sage_bicrystal.engines import worker
    sage: x, y = PolynomialRing(QQ, 'x, y', order='lex').gens()
    sage: worker.run(pow, x - y/2, 2, what='a square')
    x^2 - x*y + 1/4*y^2
"""

from __future__ import annotations

import contextlib
import gc
import mmap
import os
import signal
import tempfile
import threading
import time
import traceback
import weakref
from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

from ..support.interrupts import signals_deferred
from ..support.processes import Child, Crashed
from ..support.report import note
from ..support.thresholds import THRESHOLDS
from ..support.waiting import wait_for_output
from .transport import Key, NeedsNewFork, Polynomials, Shared

__all__ = ["Polynomials", "run", "stop"]

_Result = TypeVar("_Result")
_Job = tuple[Callable[..., Any], tuple[Any, ...]]


# How much of what a library printed goes in an error: a few lines.
_QUOTED_OUTPUT_BYTES = 400

_CAUSES = {
    -signal.SIGKILL: "The system kills a process in this way when memory runs out.",
    -signal.SIGSEGV: "Some builds of Singular crash in this way on an exponent past 65,535.",
}

# Each thread has its own worker, in the attribute ``idle`` between jobs. In a worker, ``serving`` is set.
_thread = threading.local()


class _Failure(NamedTuple):
    """An exception in the worker, as text, since not all of them can be pickled."""

    kind: str
    message: str
    trace: str


class _InWorker(Exception):
    """The worker's traceback, shown as the cause of an error."""


class _NeverStarted(Exception):
    """The worker had died before it took the job."""


def _default_options() -> Any:
    """Return a context with Sage's default options for Singular, whatever the user has set."""
    from sage.libs.singular.standard_options import LibSingularGBDefaultContext

    return LibSingularGBDefaultContext()


class _Worker:
    """A forked process, with its table of shared objects and a temporary file that collects its output."""

    def __init__(self, shared: Shared) -> None:
        self.owner = os.getpid()
        self.shared = shared
        self._started = mmap.mmap(-1, 1)  # both processes see this byte
        with contextlib.ExitStack() as resources:
            self._output = resources.enter_context(tempfile.TemporaryFile(buffering=0))
            self._child = Child(self._serve, self._prepare)
            resources.callback(self._child.close)
            # This also runs when the thread or the program ends.
            self.close = weakref.finalize(self, resources.pop_all().close)

    def _prepare(self, pipe: int) -> None:
        """In the worker, release the parent's open files, so that the parent can close its locks, pipes and ports."""
        _thread.serving = True
        gc.freeze()  # collecting the parent's objects would copy their memory, and run their destructors
        output, null = self._output.fileno(), os.open(os.devnull, os.O_RDWR)
        # Redirect the descriptors and do not close them: inherited file objects still use their numbers.
        for descriptor in {0, *map(int, os.listdir("/dev/fd"))} - {pipe, output, null}:
            os.dup2(null, descriptor)
        for descriptor in 1, 2:
            os.dup2(output, descriptor)

    def _serve(self, request: tuple[list[Key], bytes]) -> bytes | _Failure:
        """In the worker, do one job."""
        self._started[0] = True
        if self._output.tell():
            self._output.seek(0)
            self._output.truncate()
        stale, message = request
        try:
            if not self.shared.renames:
                self.shared.start_renaming()
            self.shared.forget(stale)
            function, arguments = self.shared.read(message)
            with _default_options():
                return self.shared.write(function(*arguments))
        except BaseException as error:
            return _Failure(type(error).__name__, str(error), traceback.format_exc())

    def _quoted_output(self) -> str:
        """Return a sentence with the end of what the job printed, if it printed anything."""
        self._output.seek(max(0, self._output.tell() - _QUOTED_OUTPUT_BYTES))
        words = " ".join(self._output.read().decode(errors="replace").split())
        return f"Its last output was: {words}" if words else ""

    def ask(self, stale: list[Key], message: bytes, what: str) -> Any:
        """Return the result of the job in ``message``, or raise its error."""
        self._started[0] = False
        self._child.send((stale, message))
        wait_for_output(self._child.pipe.fileno(), f"Computing {what}")
        try:
            answer = self._child.receive()
        except Crashed as crash:
            if not self._started[0]:
                raise _NeverStarted(f"{what} failed: {crash}, before it took the job") from None
            # Prefer what the library printed to a guess from the signal.
            cause = self._quoted_output() or _CAUSES.get(crash.status, "")
            raise RuntimeError(f"{what} failed: {crash}. {cause}".strip()) from None
        if isinstance(answer, _Failure):
            raise _error(answer, what) from _InWorker(f"\n{answer.trace}")
        return self.shared.read(answer)


def _error(failure: _Failure, what: str) -> Exception:
    """Return the exception to raise for a failure in the worker."""
    if failure.kind == "ValueError":
        return ValueError(failure.message)
    cause = " ".join(f"{failure.kind}: {failure.message}".split()).rstrip(":")
    if "exponent bound" in cause or "OVERFLOW" in cause:  # Singular's two ways to say this
        return RuntimeError(f"{what} needs an exponent past what Singular can hold ({cause})")
    return RuntimeError(f"{what} failed: {cause}")


def _take_idle() -> _Worker | None:
    """Remove and return this thread's idle worker. A worker that was inherited through a fork belongs to the parent."""
    worker = vars(_thread).pop("idle", None)
    if worker is None or worker.owner != os.getpid() or not worker.close.alive:
        return None
    return worker


def _attempt(job: _Job, what: str, fresh: bool) -> Any:
    """Run a job in the idle worker, or with ``fresh`` in a new one. The worker is kept only if it answers, and soon."""
    start, worker = time.monotonic(), None
    try:
        if fresh:
            shared = Shared()
            stale, message = [], shared.write_for_fork(job)
            with signals_deferred():
                worker = _Worker(shared)
        else:
            with signals_deferred():
                worker = _take_idle()
            if worker is None:
                raise _NeverStarted
            stale = worker.shared.trim()
            most_terms = THRESHOLDS.terms_sent + worker.shared.terms_left_packed()
            message = worker.shared.write(job, most_terms)
        result = worker.ask(stale, message, what)
        if time.monotonic() - start < THRESHOLDS.long_job_seconds:
            _thread.idle, worker = worker, None
        return result
    finally:
        if worker is not None:
            with signals_deferred():
                worker.close()


def run(function: Callable[..., _Result], *arguments: Any, what: str) -> _Result:
    """
    Return ``function(*arguments)``, computed in the worker under Singular's default options.

    INPUT:

    - ``function`` -- a function at the top level of a module
    - ``arguments`` -- anything that can be pickled. Polynomials and their rings travel fast, at any depth, here and in
      the result. Wrap a list in :class:`~.transport.Polynomials` if more than one job needs it.
    - ``what`` -- the name of the result, such as ``"Singular's radical"``. It appears in the report after
      ``set_verbose(1)``, in the progress line of a job that passes a second, and in errors.

    The job sees copies of its rings and number fields with safe names (see :mod:`.renaming`). So it must refer to
    variables by position, and build its results in the rings that it was given.

    A ``ValueError``, such as a limit's, is raised again as it is. Any other error, and a crash, becomes a
    ``RuntimeError`` that names it. What the job prints is not shown. A job may call :func:`run` itself.
    """
    if getattr(_thread, "serving", False):
        return function(*arguments)
    note(what)
    with contextlib.suppress(NeedsNewFork, _NeverStarted):
        return _attempt((function, arguments), what, fresh=False)
    try:
        return _attempt((function, arguments), what, fresh=True)
    except _NeverStarted as error:
        raise RuntimeError(str(error)) from None


def stop() -> None:
    """End this thread's worker, if it has one. The next job starts another."""
    with signals_deferred():
        worker = _take_idle()
        if worker is not None:
            worker.close()
