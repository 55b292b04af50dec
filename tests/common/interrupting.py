"""
Real signals that come at a given point of a call's work, however slow or busy the machine is.

An ``alarm(1)`` would come much earlier in the work on a busy machine, as it counts wall time.
"""

import os
import signal
import time
from contextlib import contextmanager, suppress
from functools import cache
from threading import Event, Thread

import psutil

POLL_SECONDS = 0.02


@cache
def work_unit():
    """The CPU seconds that this machine takes for some fixed arithmetic: a fraction of a second."""
    number = 3**100_000
    start = time.process_time()
    for _ in range(30):
        number * (number + 1)
    return time.process_time() - start


def cpu_seconds(processes):
    """The CPU time that these processes have used."""
    total = 0
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            total += sum(process.cpu_times()[:2])
    return total


@contextmanager
def signal_after_work(number, in_children=False):
    """
    Have another process send this one a signal, once the block has used a :func:`work_unit` of CPU time.

    With ``in_children``, the time that counts is that of the other processes that this one has started.
    """
    caller, unit = psutil.Process(), work_unit()

    def used():
        if not in_children:
            return cpu_seconds([caller])
        return cpu_seconds(set(caller.children(recursive=True)) - {psutil.Process()})

    goal = used() + unit
    sender = os.fork()
    if sender == 0:
        try:
            while used() < goal and caller.is_running():
                time.sleep(POLL_SECONDS)
            caller.send_signal(number)
        finally:
            os._exit(0)
    try:
        yield
    finally:
        os.kill(sender, signal.SIGKILL)
        os.waitpid(sender, 0)


@contextmanager
def alarm_once_shown(screen, text):
    """Set off the alarm when ``text`` has appeared on a ``watched_screen``."""
    ended = Event()

    def watch():
        while not ended.wait(POLL_SECONDS):
            if text in screen.getvalue():
                os.kill(os.getpid(), signal.SIGALRM)
                return

    watcher = Thread(target=watch)
    watcher.start()
    try:
        yield
    finally:
        ended.set()
        watcher.join()
