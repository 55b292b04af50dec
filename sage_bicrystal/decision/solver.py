"""Exact linear arithmetic by z3, which is imported on first use."""

from __future__ import annotations

import threading
from collections.abc import Iterable, Sequence
from contextlib import closing
from fractions import Fraction
from operator import mul
from typing import Any

from ..support.arrays import Flat
from ..support.processes import POLL_SECONDS, signals_deferred


def linear(terms: Iterable[tuple[int, int]]) -> str:
    """Write the sum of ``coefficient * v<index>`` over pairs ``(index, coefficient)`` in SMT-LIB."""
    written = (
        f"v{k}" if c == 1 else f"(* {c} v{k})" if c > 0 else f"(* (- {-c}) v{k})"
        for k, c in terms
        if c
    )
    return f"(+ 0 0 {' '.join(written)})"


def any_of(conditions: Iterable[str]) -> str:
    """Write a disjunction, which may be empty."""
    return f"(or false false {' '.join(conditions)})"


class Solver:
    """
    Constraints on the unknowns ``v0, v1, ...`` of one ``sort``, which is ``'Real'`` or ``'Int'``. Close it after use.

    z3's wrappers and destructors would drop an interrupt, or turn it into another error, so signals wait for them.
    """

    def __init__(self, unknowns: int, sort: str) -> None:
        self._unknowns = unknowns
        with signals_deferred():
            try:
                import z3
            except ImportError as error:
                raise ImportError(
                    "this question needs the solver z3; run: pip install z3-solver"
                ) from error
            self._z3 = z3
            self._solver = z3.SimpleSolver(
                ctx=z3.Context()
            )  # a new context, so that earlier questions have no effect
            self._solver.set(ctrl_c=False)  # z3 would swallow the signal, and answer "unknown"
            self._solver.from_string(
                "".join(f"(declare-const v{k} {sort})" for k in range(unknowns))
            )

    def close(self) -> None:
        """Free z3's memory."""
        with signals_deferred():
            self._solver = None

    def add(self, conditions: Sequence[str]) -> None:
        """Require each condition."""
        for start in range(0, len(conditions), 2000):
            with signals_deferred():
                self._solver.from_string(
                    f"(assert (and true {' '.join(conditions[start : start + 2000])}))"
                )

    def _check(self) -> Any:
        """Run z3 in a thread, so that this one can take a signal and stop it."""
        outcome: list[Any] = []

        def work() -> None:
            try:
                outcome.append(self._solver.check())
            except Exception as error:
                outcome.append(error)

        thread = threading.Thread(target=work, daemon=True)
        try:
            with signals_deferred():
                thread.start()
            while thread.is_alive():
                with signals_deferred():
                    thread.join(POLL_SECONDS)
        finally:
            with signals_deferred():
                while thread.is_alive():
                    self._solver.ctx.interrupt()
                    thread.join(0.01)
                del thread
        return outcome[0]

    def _values(self) -> list[Fraction]:
        model, values = self._solver.model(), [Fraction(0)] * self._unknowns
        for unknown in model.decls():
            values[int(unknown.name()[1:])] = Fraction(model[unknown].as_string())
        return values

    def solution(self) -> list[Fraction] | None:
        """Return values that meet the conditions, or ``None`` if it is proved that there are none."""
        verdict = self._check()
        with signals_deferred():
            if verdict == self._z3.unsat:
                return None
            if verdict != self._z3.sat:
                raise RuntimeError(
                    f"z3 could not decide: it answered {verdict} ({self._solver.reason_unknown()})"
                )
            return self._values()


class Avoider:
    """Finds integer weights outside given open cones. A cone is a list of vectors ``D``, meaning ``w . D > 0``."""

    def __init__(self, size: int) -> None:
        self._solver = Solver(size, "Real")
        self._cones: list[Sequence[Flat]] = []

    def close(self) -> None:
        """Free the solver."""
        self._solver.close()

    def avoid(self, cones: Sequence[Sequence[Flat]]) -> None:
        """Require that one inequality of each cone be strictly reversed."""
        self._cones += cones
        self._solver.add(
            [any_of(f"(<= {linear(enumerate(D))} (- 1))" for D in cone) for cone in cones]
        )

    def weights(self) -> list[int] | None:
        """Return small weights that avoid every cone, or ``None`` if the cones' closures cover all weights."""
        exact = self._solver.solution()
        if exact is None:
            return None
        # Rounding moves w . D by at most half the size of D, and the solution has a margin of 1.
        largest = max((sum(map(abs, D)) for cone in self._cones for D in cone), default=1)
        for power in range(largest.bit_length() + 1):
            rounded = [round(value * 2**power) for value in exact]
            if all(any(sum(map(mul, rounded, D)) < 0 for D in cone) for cone in self._cones):
                return rounded
        raise RuntimeError("z3 returned weights that do not meet its constraints")


def weights_outside(cones: Sequence[Sequence[Flat]], size: int) -> list[int] | None:
    """Ask an :class:`Avoider` one question."""
    with closing(Avoider(size)) as avoider:
        avoider.avoid(cones)
        return avoider.weights()
