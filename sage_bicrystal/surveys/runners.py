"""Running the jobs of a survey. Each runs in a child process, so that it can time out or crash alone."""

from __future__ import annotations

import concurrent.futures
import math
import os
import pickle
import queue
import time
import uuid
from collections.abc import Callable, Generator, Sequence
from multiprocessing import connection
from typing import Any

from ..matrix_ideal import MatrixIdeal
from ..support.processes import POLL_SECONDS, Child, Crashed
from .checkpoint import Record
from .encoding import encode, pickled

Outcomes = Generator[tuple[int, Record], None, None]  # the index of each job as it ends, with its outcome


def _error(error: BaseException) -> Record:
    return {"failure": f"error: {type(error).__name__}: {error}"}


def _ask(load: Callable[[], tuple[Any, Any]]) -> Record:
    from cysignals.signals import SignalError

    try:
        source, question = load()
        ideal = source() if callable(source) else source
        if isinstance(question, str) and not isinstance(ideal, MatrixIdeal):
            raise TypeError(f"the function that builds the ideal returned a {type(ideal).__name__}, not a MatrixIdeal")
        return {"answer": encode(getattr(ideal, question)() if isinstance(question, str) else question(ideal))}
    except SignalError as error:
        return {"failure": f"crash: {error}"}
    except BaseException as error:
        return _error(error)


def available_cores() -> int:
    """Return how many cores this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _run(serve: Callable[[int], Record], jobs: int, timeout: float | None, workers: int) -> Outcomes:
    children: list[Child] = []
    busy: dict[Child, tuple[int, float]] = {}
    started = 0
    try:
        while started < jobs or busy:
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


def run_locally(sources: Sequence[Any], question: Any, timeout: float | None, workers: int) -> Outcomes:
    """Run jobs in forked workers, which inherit them, so that nothing but the answers is pickled."""
    return _run(lambda job: _ask(lambda: (sources[job], question)), len(sources), timeout, workers)


def run_packed(job: bytes, timeout: float | None, _unique: str) -> Record:
    """Run one pickled job, wherever an executor has sent it. The last argument keeps Dask from reusing a result."""
    ((_, outcome),) = _run(lambda _: _ask(lambda: pickle.loads(job)), 1, timeout, 1)
    return outcome


def run_on(executor: Any, sources: Sequence[Any], question: Any, timeout: float | None) -> Outcomes:
    """Run jobs on an executor. If the executor itself stops, that is an error, and no ideal's failure."""
    pickled(question)  # if this fails, it would for every job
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
            future = executor.submit(run_packed, packed, timeout, uuid.uuid4().hex)
            pending[future] = job
            future.add_done_callback(finished.put)
            yield from collect(wait=False)
        yield from collect(wait=True)
    finally:
        for future in pending:
            future.cancel()
