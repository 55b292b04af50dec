"""Exact linear arithmetic by z3, which is imported on first use."""

from __future__ import annotations

import threading
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

from ..support.interrupts import POLL_SECONDS, signals_deferred
from ..support.thresholds import THRESHOLDS
from ..support.waiting import waiting

# The z3 object behind each open Solver. It is held here so that `close` frees it, and never the garbage collector.
_OPEN: dict[Solver, Any] = {}


def _z3() -> Any:
    """Import z3."""
    try:
        import z3
    except ImportError as error:
        message = "this question needs the solver z3; run: pip install z3-solver"
        raise ImportError(message) from error
    return z3


def linear(terms: Iterable[tuple[int, int]]) -> str:
    """Write the sum of ``coefficient * v<index>`` over pairs ``(index, coefficient)`` in SMT-LIB."""
    written = []
    for k, c in terms:
        if c == 1:
            written.append(f"v{k}")
        elif c > 0:
            written.append(f"(* {c} v{k})")
        elif c < 0:
            written.append(f"(* (- {-c}) v{k})")
    return f"(+ 0 0 {' '.join(written)})"  # a sum needs two summands


def any_of(conditions: Iterable[str]) -> str:
    """Write a disjunction, which may be empty."""
    return f"(or false false {' '.join(conditions)})"


class Solver:
    """
    Linear constraints on the unknowns ``v0, v1, ...``, whose ``sort`` is ``'Real'`` or ``'Int'``. Close it after use.

    z3's Python wrappers turn an interrupt into another error, and their destructors drop it. So signals are deferred
    whenever one of z3's objects is made, used or freed.
    """

    def __init__(self, unknowns: int, sort: str) -> None:
        self._unknowns = unknowns
        self._sort = sort

    def _open(self) -> Any:
        """
        Return z3's solver. It is made on first use, inside the caller's ``closing`` block, so that it cannot leak.
        """
        if self not in _OPEN:
            z3 = _z3()
            # A new context, so that earlier questions have no effect.
            solver = _OPEN[self] = z3.SimpleSolver(ctx=z3.Context())
            solver.set(ctrl_c=False)  # z3 would swallow the signal, and answer "unknown"
            declarations = (f"(declare-const v{k} {self._sort})" for k in range(self._unknowns))
            solver.from_string("".join(declarations))
        return _OPEN[self]

    def close(self) -> None:
        """Free z3's memory."""
        with signals_deferred():
            _OPEN.pop(self, None)

    def add(self, conditions: Sequence[str]) -> None:
        """Require each condition."""
        for start in range(0, len(conditions), THRESHOLDS.conditions_at_once):
            batch = " ".join(conditions[start : start + THRESHOLDS.conditions_at_once])
            with signals_deferred():
                self._open().from_string(f"(assert (and true {batch}))")

    def _check(self) -> str:
        """
        Return z3's verdict. z3 runs in a second thread, so that the main thread can take an interrupt and stop it.
        """
        outcome = []

        def work() -> None:
            try:
                outcome.append(str(self._open().check()))
            except Exception as error:  # as text, since its traceback would hold z3's objects
                outcome.append(f"{type(error).__name__}: {error}")

        threads = []  # a list, so that the thread can be freed while signals are deferred
        try:
            with signals_deferred():
                self._open()
                threads.append(threading.Thread(target=work, daemon=True))
                threads[0].start()
            while not outcome:
                with signals_deferred():
                    threads[0].join(POLL_SECONDS)
        finally:
            with signals_deferred():
                # z3 misses a request to stop that comes before it starts, so this asks again and again.
                while threads and threads[0].is_alive():
                    if not outcome:
                        self._open().ctx.interrupt()
                    threads[0].join(POLL_SECONDS / 10)
                threads.clear()
        return outcome[0]

    def _values(self) -> list[Fraction]:
        """Return the solution that z3 has found. An unknown that it leaves out is free, and gets 0."""
        model = self._open().model()
        values = [Fraction(0)] * self._unknowns
        for unknown in model.decls():
            values[int(unknown.name()[1:])] = Fraction(model[unknown].as_string())
        return values

    def solution(self) -> list[Fraction] | None:
        """Return values that meet the conditions, or ``None`` if it is proved that there are none."""
        with waiting("Solving linear constraints with z3"):
            verdict = self._check()
        if verdict == "unsat":
            return None
        with signals_deferred():
            if verdict != "sat":
                reason = self._open().reason_unknown()
                raise RuntimeError(f"z3 could not decide: it answered {verdict} ({reason})")
            return self._values()
