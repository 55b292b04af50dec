"""Child processes, which can crash or be killed without harm to their parent, and which never outlive the parent."""

from __future__ import annotations

import contextlib
import os
import pickle
import select
import signal
import socket
import sys
import time
import warnings
from collections.abc import Callable, Sequence
from typing import Any, NoReturn

from .interrupts import POLL_SECONDS, resume_signals, signals_deferred

__all__ = [
    "POLL_SECONDS",
    "Child",
    "Crashed",
    "ProcessGroup",
    "ending",
    "is_child",
    "signals_deferred",
    "wait_for",
]

_IMPORTER = os.getpid()

# The guard of a ProcessGroup. It ignores HUP, INT and TERM, waits until its input is closed, and then kills the group.
_GUARD = ["/bin/sh", "-c", "trap '' HUP INT TERM; read line; kill -s KILL 0"]

_LENGTH_BYTES = 8  # each message starts with its length

# A lifeline is the writing end of the pipe that a guard reads. A copy of it in another process would keep the pipe open
# after the group's owner has died.
_lifelines: set[int] = set()


def _drop_lifelines() -> None:
    """In a newly forked process, close the inherited lifelines."""
    while _lifelines:
        with contextlib.suppress(OSError):
            os.close(_lifelines.pop())


os.register_at_fork(after_in_child=_drop_lifelines)


def is_child() -> bool:
    """Return whether this process was forked from the one that imported the package."""
    return os.getpid() != _IMPORTER


def ending(status: int) -> str:
    """Describe an exit status, which is negative for a signal."""
    if status >= 0:
        return f"exit status {status}"
    return f"signal {-status} ({signal.strsignal(-status)})"


def wait_for(descriptor: int) -> None:
    """Wait until a pipe has data or has ended."""
    watcher = select.poll()
    watcher.register(descriptor, select.POLLIN)
    while not watcher.poll(1000 * POLL_SECONDS):
        pass


class Crashed(RuntimeError):
    """A child process ended without an answer. ``status`` is its exit status, or minus a signal's number."""

    status = 0


class _LastError(str):
    """The text of an exception that is ending a child, which the child sends in place of an answer."""


def _spawn(command: list[str], streams: Sequence[int | None], group: int) -> int:
    """
    Start a program in the process group ``group``, or in a new group if that is 0, and return its process id.

    ``streams`` are the descriptors of its input, output and errors, with ``None`` for the null device.
    """
    actions: list[tuple[Any, ...]] = [
        (os.POSIX_SPAWN_OPEN, target, os.devnull, os.O_RDWR, 0)
        if source is None
        else (os.POSIX_SPAWN_DUP2, source, target)
        for target, source in enumerate(streams)
    ]
    return os.posix_spawn(command[0], command, os.environ, file_actions=actions, setpgroup=group)


def _reap(pid: int, options: int = 0) -> int | None:
    """Wait for a child to end, and return its exit status. With ``os.WNOHANG``, return ``None`` if it still runs."""
    try:
        ended, status = os.waitpid(pid, options)
    except ChildProcessError:  # the program ignores SIGCHLD, or has waited for every child
        return 0
    return os.waitstatus_to_exitcode(status) if ended else None


class ProcessGroup:
    """
    A process group for one child and its descendants. They are killed by :meth:`close` or when this process ends.

    A child that is busy in Singular cannot notice that its parent has died, and only Linux can tell it. So the
    group's leader is a guard: a shell that reads a pipe from this process. The system closes the pipe even if this
    process is killed, and the guard then kills the group. The terminal's Ctrl-C does not reach the group.

    Nothing starts before :meth:`spawn` or :meth:`fork`, so call those where :meth:`close` is sure to follow.
    """

    def __init__(self) -> None:
        self._owner = os.getpid()
        self._guard = self._member = 0
        self._lifeline = -1

    def _start_guard(self) -> None:
        """Start the guard in a new process group."""
        far_end, self._lifeline = os.pipe()
        _lifelines.add(self._lifeline)
        try:
            self._guard = _spawn(_GUARD, [far_end, None, None], 0)
        finally:
            os.close(far_end)

    def spawn(self, command: list[str], streams: Sequence[int]) -> None:
        """Start a program, with these descriptors as its input, output and errors."""
        with signals_deferred():
            self._start_guard()
            self._member = _spawn(command, streams, self._guard)

    def fork(self, work: Callable[[], NoReturn]) -> int:
        """Fork a child that calls ``work()``, and return its process id."""
        with signals_deferred():
            self._start_guard()
            with warnings.catch_warnings():
                # Python 3.12 warns against forking while other threads run. The child uses nothing of those threads.
                warnings.simplefilter("ignore", DeprecationWarning)
                self._member = os.fork()
            if self._member == 0:
                try:
                    os.setpgid(0, self._guard)
                    resume_signals()
                    work()
                finally:
                    os._exit(1)  # a child must never return to the caller's code
            # Both parent and child set the group, since either may run first.
            with contextlib.suppress(OSError):
                os.setpgid(self._member, self._guard)
        return self._member

    def wait(self) -> int:
        """Wait for a child that is about to end by itself, and return its exit status."""
        while True:
            with signals_deferred():
                status = _reap(self._member, os.WNOHANG)
                if status is not None:
                    self._member = 0
                    return status
            time.sleep(POLL_SECONDS / 100)

    def close(self) -> int:
        """Kill the group, and return the exit status of the child. A second call, or one in a fork, does nothing."""
        if self._lifeline < 0 or os.getpid() != self._owner:
            return 0
        with signals_deferred():
            lifeline, self._lifeline = self._lifeline, -1
            _lifelines.discard(lifeline)
            # The child is also killed by its own id, in case it has left the group.
            for kill, target in (os.killpg, self._guard), (os.kill, self._member):
                if target:
                    with contextlib.suppress(OSError):
                        kill(target, signal.SIGKILL)
            os.close(lifeline)
            if self._guard:
                _reap(self._guard)
            status = _reap(self._member) if self._member else None
            return status or 0


class _Pipe:
    """
    One end of a socket pair, which carries pickles.

    A ``multiprocessing`` connection would not do, since it has a ``__del__`` method. A traceback can delay that
    destructor until any later moment, and Python would ignore an interrupt that arrived while it ran.
    """

    def __init__(self, end: socket.socket) -> None:
        end.setblocking(True)  # whatever default the user has set
        self._end = end

    def fileno(self) -> int:
        """Return the descriptor."""
        return self._end.fileno()

    def close(self) -> None:
        """Close this end."""
        self._end.close()

    def send(self, message: Any) -> None:
        """Write one message."""
        data = pickle.dumps(message)
        self._end.sendall(len(data).to_bytes(_LENGTH_BYTES, "big") + data)

    def _read(self, count: int) -> bytearray:
        """Return exactly ``count`` bytes."""
        data = bytearray(count)
        rest = memoryview(data)
        while rest:
            received = self._end.recv_into(rest)
            if not received:
                raise EOFError
            rest = rest[received:]
        return data

    def recv(self) -> Any:
        """Read one message, or raise ``EOFError`` if the other end has closed."""
        length = int.from_bytes(self._read(_LENGTH_BYTES), "big")
        return pickle.loads(self._read(length))


class Child:
    """
    A forked process that answers each request with ``serve(request)``.

    Requests and answers are pickled. The function ``serve`` is inherited through the fork, so it need not be picklable.
    If ``prepare`` is given, the child first calls it with the descriptor of the child's end of the pipe.
    """

    def __init__(
        self, serve: Callable[[Any], Any], prepare: Callable[[int], None] | None = None
    ) -> None:
        self.pid = 0
        self._owner = os.getpid()
        self._group = ProcessGroup()
        try:
            with signals_deferred():
                self._start(serve, prepare)
        except BaseException:
            self.close()
            raise

    def _start(self, serve: Callable[[Any], Any], prepare: Callable[[int], None] | None) -> None:
        """Make the pipe and the process."""
        self.pipe, far_end = map(_Pipe, socket.socketpair())

        def work() -> NoReturn:
            try:
                self.pipe.close()
                _detach_from_terminal()
                if prepare is not None:
                    prepare(far_end.fileno())
                while True:
                    far_end.send(serve(far_end.recv()))
            except Exception as error:
                far_end.send(_LastError(f"{type(error).__name__}: {error}"))
                raise

        with contextlib.closing(far_end):
            self.pid = self._group.fork(work)

    def send(self, request: Any) -> None:
        """Send a request, without waiting for the answer. If the child has died, :meth:`receive` raises the error."""
        with contextlib.suppress(OSError):
            self.pipe.send(request)

    def receive(self) -> Any:
        """Wait for the answer and return it. Raise :class:`Crashed` if the child ends without one."""
        wait_for(self.pipe.fileno())
        try:
            answer = self.pipe.recv()
        except (EOFError, OSError):
            answer = _LastError()
        if not isinstance(answer, _LastError):
            return answer
        status = self.close()
        crash = Crashed(f"the process ended with {answer or ending(status)}")
        crash.status = status
        raise crash

    def close(self) -> int:
        """Kill the child and its descendants, and return its exit status."""
        if os.getpid() != self._owner:
            return 0
        with signals_deferred():
            self.pid = 0
            status = self._group.close()
            if hasattr(self, "pipe"):
                self.pipe.close()
            return status


def _detach_from_terminal() -> None:
    """In a new child, silence crash reports, and stop using the parent's streams and signal wake-ups."""
    os.environ["CYSIGNALS_CRASH_QUIET"] = "yes"
    # A notebook's streams belong to threads that a fork does not copy.
    sys.stdout = os.fdopen(1, "w", buffering=1, closefd=False)
    sys.stderr = os.fdopen(2, "w", buffering=1, closefd=False)
    signal.set_wakeup_fd(-1)
