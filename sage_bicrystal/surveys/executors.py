"""
Running jobs on a ``concurrent.futures`` executor or a Dask cluster.

Each job runs in a fork of the executor's worker, so that a timeout or a crash ends only that job.
"""

from __future__ import annotations

import atexit
import concurrent.futures
import contextlib
import os
import pickle
import queue
import subprocess
import sys
import tempfile
import threading
import uuid
import weakref
from collections.abc import Callable, Sequence
from multiprocessing import connection
from pathlib import Path
from typing import Any

from ..support.interrupts import POLL_SECONDS
from .encoding import Record, pickled
from .jobs import Job, failure_of
from .seeds import load_generators
from .workers import Outcomes, run_locally

_THREAD = threading.local()


def _run_one(
    job: bytes, timeout: float | None, marker: str, abandoned: Callable[[], bool] = bool
) -> Record:
    """Run one pickled job in a fork of this process. Stop if ``abandoned()`` is true or the file ``marker`` appears."""

    def stopped() -> bool:
        """Return whether the survey no longer waits for the answer."""
        return abandoned() or os.path.exists(marker)

    load_generators()
    outcomes = list(run_locally(lambda _: pickle.loads(job), 1, timeout, 1, stopped))
    return outcomes[0][1] if outcomes else {"failure": "crash: the survey was stopped"}


def serve_thread(descriptor: int) -> None:
    """Run the jobs that a :class:`_ThreadProcess` sends through a pipe, until the pipe is closed."""
    with connection.Connection(descriptor) as pipe, contextlib.suppress(EOFError, OSError):
        while True:
            job, timeout, marker = pipe.recv()
            pipe.send(_run_one(job, timeout, marker, pipe.poll))


class _ThreadProcess:
    """
    A separate Python process that runs the jobs of one of the executor's threads.

    PARI works only in the main thread, so it would crash in a fork of any other thread.
    """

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
        """Kill the process. A fork inherits this finalizer, so only the process ``owner`` acts on it."""
        if os.getpid() == owner:
            pipe.close()
            process.kill()
            process.wait()


def run_packed(job: bytes, timeout: float | None, marker: str, index: int) -> Record:
    """
    Run one pickled job in an executor's worker. The job stops if a file appears at the path ``marker``.

    ``index`` only makes the arguments of each call distinct, since Dask runs calls with equal arguments only once.
    """
    if threading.current_thread() is threading.main_thread():
        return _run_one(job, timeout, marker)
    if not hasattr(_THREAD, "runner") or _THREAD.runner.process.poll() is not None:
        _THREAD.runner = _ThreadProcess()
    _THREAD.runner.pipe.send((job, timeout, marker))
    return _THREAD.runner.pipe.recv()


def run_on(executor: Any, jobs: Sequence[Job], timeout: float | None) -> Outcomes:
    """
    Run jobs on an executor, and yield the index and the outcome of each as it ends.

    If the executor itself breaks down, raise an error, and do not record that as the failure of a job.
    """
    if jobs:
        pickled(jobs[0].question)  # fail at once if the question cannot be pickled
    pool = executor.get_executor() if hasattr(executor, "get_executor") else executor
    marker = Path(tempfile.gettempdir(), f"sage_bicrystal-stop-{uuid.uuid4().hex}")
    pending: dict[Any, int] = {}
    finished: queue.SimpleQueue[Any] = queue.SimpleQueue()

    def collect(wait: bool) -> Outcomes:
        """Yield the outcomes of the jobs that have ended. With ``wait``, go on until all jobs have ended."""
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
        for index, job in enumerate(jobs):
            try:
                packed = pickled(job)
            except Exception as error:
                yield index, failure_of(error)
                continue
            future = pool.submit(run_packed, packed, timeout, str(marker), index)
            pending[future] = index
            future.add_done_callback(finished.put)
            yield from collect(wait=False)
        yield from collect(wait=True)
    finally:
        for future in pending:
            future.cancel()
        if pending:
            marker.touch()
            atexit.register(marker.unlink, missing_ok=True)
