"""Running jobs in forked workers. A worker has one job at a time, so a timeout or a crash affects only that job."""

from __future__ import annotations

import gc
import math
import os
import selectors
import time
from collections.abc import Callable, Generator

from ..support.interrupts import POLL_SECONDS
from ..support.processes import Child, Crashed
from .encoding import Record
from .jobs import Job, outcome_of

Outcomes = Generator[tuple[int, Record], None, None]  # each job's index as it ends, and its outcome


def available_cores() -> int:
    """Return how many cores this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _message_of(child: Child) -> tuple[Record, bool]:
    """
    Read a worker's message from a pipe that is known to be ready. This skips the costly wait in ``Child.receive``.
    """
    try:
        return child.pipe.recv()
    except (EOFError, OSError):
        return child.receive()  # raises Crashed, with the signal or the exit status


class _Workers:
    """A pool of forked processes that are sent the indices of jobs. They inherit the jobs, so no job is pickled."""

    def __init__(self, load: Callable[[int], Job], timeout: float | None) -> None:
        self._load = load
        self._timeout = math.inf if timeout is None else timeout
        self._children: list[Child] = []
        self._idle: list[Child] = []
        self._selector = selectors.PollSelector()  # an epoll object would be shared with forks
        self._is_frozen = False
        self.busy: dict[Child, tuple[int, float]] = {}  # each worker's job and deadline

    def _timed_out(self) -> Record:
        """Return the outcome of a job that took too long."""
        return {"failure": f"timeout: no answer within {self._timeout:g} seconds"}

    def _serve(self, job: int) -> tuple[Record, bool]:
        """Run a job inside a worker. Return its outcome, and whether the worker can be used again."""
        if not self._is_frozen:
            gc.freeze()  # otherwise garbage collection would touch, and so copy, the parent's memory
            self._is_frozen = True
        start = time.monotonic()
        outcome, is_reusable = outcome_of(lambda: self._load(job))
        # The worker checks the time itself, so that the outcome does not depend on when the parent next polls.
        is_late = time.monotonic() - start > self._timeout
        return self._timed_out() if is_late else outcome, is_reusable

    def start(self, job: int) -> None:
        """Give a job to an idle worker, or else to a new one."""
        if self._idle:
            child = self._idle.pop()
        else:
            child = Child(self._serve)
            self._children.append(child)
            self._selector.register(child.pipe.fileno(), selectors.EVENT_READ, child)
        child.send(job)
        self.busy[child] = job, time.monotonic() + self._timeout

    def _dismiss(self, child: Child, descriptor: int) -> None:
        """Kill a worker."""
        self._selector.unregister(descriptor)
        child.close()
        self._children.remove(child)

    def _receive(self, child: Child) -> Record:
        """Return the outcome from a worker that has answered or died."""
        descriptor = child.pipe.fileno()
        try:
            outcome, is_reusable = _message_of(child)
        except Crashed as error:
            outcome, is_reusable = {"failure": f"crash: {error}"}, False
        if is_reusable:
            self._idle.append(child)
        else:
            self._dismiss(child, descriptor)
        return outcome

    def collect(self) -> list[tuple[int, Record]]:
        """Wait a moment for jobs to end, and return those that have, with their outcomes."""
        now = time.monotonic()
        nearest = min(deadline for _, deadline in self.busy.values())
        ended = []
        for key, _ in self._selector.select(min(nearest - now, POLL_SECONDS)):
            if key.data in self.busy:
                job, _ = self.busy.pop(key.data)
                ended.append((job, self._receive(key.data)))
            else:  # an idle worker died, so no job has failed
                self._idle.remove(key.data)
                self._dismiss(key.data, key.fd)
        # These were overdue before the wait, and had still not answered after it.
        for child in [child for child, (_, deadline) in self.busy.items() if deadline < now]:
            job, _ = self.busy.pop(child)
            self._dismiss(child, child.pipe.fileno())
            ended.append((job, self._timed_out()))
        return ended

    def close(self) -> None:
        """Kill all the workers."""
        for child in self._children:
            child.close()


def run_locally(
    load: Callable[[int], Job],
    count: int,
    timeout: float | None,
    processes: int,
    stopped: Callable[[], bool] = bool,
) -> Outcomes:
    """Run the jobs ``load(0)`` to ``load(count - 1)``, unless ``stopped()`` turns true first."""
    workers = _Workers(load, timeout)
    started = 0
    try:
        while (started < count or workers.busy) and not stopped():
            while started < count and len(workers.busy) < processes:
                workers.start(started)
                started += 1
            yield from workers.collect()
    finally:
        workers.close()
