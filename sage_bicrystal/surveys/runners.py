"""Running the jobs of a survey. Each runs in a child process, so that it can time out or crash alone."""

from __future__ import annotations

import atexit
import concurrent.futures
import contextlib
import math
import os
import pickle
import queue
import subprocess
import sys
import tempfile
import threading
import time
import uuid
import weakref
from collections.abc import Callable, Generator, Iterator, Sequence
from multiprocessing import connection
from pathlib import Path
from typing import Any

from ..ideals.matrix_ideal import MatrixIdeal
from ..support.processes import POLL_SECONDS, Child, Crashed
from .checkpoint import Record
from .encoding import encode, pickled

Outcomes = Generator[
    tuple[int, Record], None, None
]  # the index of each job as it ends, with its outcome

_THREAD = threading.local()


def _error(error: BaseException) -> Record:
    return {"failure": f"error: {type(error).__name__}: {error}"}


def _ask(load: Callable[[], tuple[Any, Any]]) -> Record:
    from cysignals.signals import SignalError

    try:
        source, question = load()
        ideal = source() if callable(source) else source
        if isinstance(question, str) and not isinstance(ideal, MatrixIdeal):
            raise TypeError(
                f"the function that builds the ideal returned a {type(ideal).__name__}, not a MatrixIdeal"
            )
        answer = getattr(ideal, question)() if isinstance(question, str) else question(ideal)
        return {"answer": encode(list(answer) if isinstance(answer, Iterator) else answer)}
    except SignalError as error:
        return {"failure": f"crash: {error}"}
    except BaseException as error:
        return _error(error)


def available_cores() -> int:
    """Return how many cores this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _run(
    serve: Callable[[int], Record],
    jobs: int,
    timeout: float | None,
    workers: int,
    stopped: Callable[[], bool] = bool,
) -> Outcomes:
    children: list[Child] = []
    busy: dict[Child, tuple[int, float]] = {}
    started = 0
    try:
        while (started < jobs or busy) and not stopped():
            while started < jobs and len(busy) < workers:
                if len(children) == len(busy):
                    children.append(Child(serve))
                child = next(child for child in children if child not in busy)
                child.send(started)
                busy[child] = started, time.monotonic() + (math.inf if timeout is None else timeout)
                started += 1
            connection.wait([child.pipe for child in busy], POLL_SECONDS / 2)
            for child, (job, deadline) in list(busy.items()):
                if child.pipe.poll():
                    try:
                        outcome = child.receive()
                    except Crashed as error:
                        outcome = {"failure": f"crash: {error}"}
                elif time.monotonic() > deadline:
                    outcome = {"failure": f"timeout: no answer within {timeout:g} seconds"}
                else:
                    continue
                del busy[child]
                if "failure" in outcome:  # it may have left Singular in a bad state
                    child.close()
                    children.remove(child)
                yield job, outcome
    finally:
        for child in children:
            child.close()


def run_locally(
    sources: Sequence[Any], question: Any, timeout: float | None, workers: int
) -> Outcomes:
    """Run jobs in forked workers, which inherit them, so that nothing but the answers is pickled."""
    return _run(lambda job: _ask(lambda: (sources[job], question)), len(sources), timeout, workers)


def _run_one(
    job: bytes, timeout: float | None, marker: str, abandoned: Callable[[], bool] = bool
) -> Record:
    def stopped() -> bool:
        return abandoned() or os.path.exists(marker)

    outcomes = list(_run(lambda _: _ask(lambda: pickle.loads(job)), 1, timeout, 1, stopped))
    return outcomes[0][1] if outcomes else {"failure": "crash: the survey was stopped"}


def serve_thread(descriptor: int) -> None:
    """Run the jobs that a :class:`_Helper` sends, until it closes its end."""
    with connection.Connection(descriptor) as pipe, contextlib.suppress(EOFError, OSError):
        while True:
            job, timeout, marker = pipe.recv()
            pipe.send(_run_one(job, timeout, marker, pipe.poll))


class _Helper:
    """A new Python for one thread's jobs. A fork of that thread would crash in PARI, which serves only the main one."""

    def __init__(self) -> None:
        self.pipe, far_end = connection.Pipe()
        with far_end:
            self.process = subprocess.Popen(
                [
                    sys.executable,
                    "-c",
                    f"from {__name__} import serve_thread; serve_thread({far_end.fileno()})",
                ],
                stdin=subprocess.DEVNULL,
                env={**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)},
                pass_fds=[far_end.fileno()],
                start_new_session=True,
            )
        weakref.finalize(self, self._end, self.pipe, self.process, os.getpid())

    @staticmethod
    def _end(pipe: Any, process: Any, owner: int) -> None:
        if os.getpid() == owner:
            pipe.close()
            process.kill()
            process.wait()


def run_packed(job: bytes, timeout: float | None, marker: str) -> Record:
    """Run one pickled job, wherever an executor has sent it. It stops if a file appears at ``marker``."""
    if threading.current_thread() is threading.main_thread():
        return _run_one(job, timeout, marker)
    if not hasattr(_THREAD, "helper") or _THREAD.helper.process.poll() is not None:
        _THREAD.helper = _Helper()
    _THREAD.helper.pipe.send((job, timeout, marker))
    return _THREAD.helper.pipe.recv()


def run_on(executor: Any, sources: Sequence[Any], question: Any, timeout: float | None) -> Outcomes:
    """Run jobs on an executor. If the executor itself stops, that is an error, and no ideal's failure."""
    pickled(question)  # if this fails, it would for every job
    marker = Path(tempfile.gettempdir(), f"sage_bicrystal-stop-{uuid.uuid4().hex}")
    pending: dict[Any, int] = {}
    finished: queue.SimpleQueue[Any] = queue.SimpleQueue()

    def collect(wait: bool) -> Outcomes:
        while pending and (wait or not finished.empty()):
            try:
                future = finished.get(timeout=POLL_SECONDS)
            except queue.Empty:
                continue
            try:
                outcome = future.result()
            except (concurrent.futures.BrokenExecutor, concurrent.futures.CancelledError) as error:
                raise RuntimeError(
                    f"the executor stopped ({error!r}); a checkpoint keeps the answers so far"
                ) from error
            except Exception as error:
                outcome = {"failure": f"crash: {type(error).__name__}: {error}"}
            yield pending.pop(future), outcome

    try:
        for job, source in enumerate(sources):
            try:
                packed = pickled((source, question))
            except Exception as error:
                yield job, _error(error)
                continue
            future = executor.submit(run_packed, packed, timeout, str(marker))
            pending[future] = job
            future.add_done_callback(finished.put)
            yield from collect(wait=False)
        yield from collect(wait=True)
    finally:
        for future in pending:
            future.cancel()
        if pending:
            marker.touch()
            atexit.register(marker.unlink, missing_ok=True)
