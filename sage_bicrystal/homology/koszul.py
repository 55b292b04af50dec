"""The caller of the kernel's Koszul engine. It reduces the coefficients modulo a prime, and takes the exact ranks."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from itertools import count
from math import lcm
from typing import Any

from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ..engines.resolutions import Terms, pivot_rows
from ..groups.group import Interval
from ..kernel.koszul import PRIME_BOUND, Koszul
from ..rings.polynomials import Field, Scalar
from ..rings.spans import Vector
from ..support import limits
from ..support.arrays import Counts, Flat
from ..support.progress import Progress
from ..support.report import note
from ..support.thresholds import THRESHOLDS
from .bounds import Bounds

_UNBOUNDED = 2**30  # past every index and degree, and within the kernel's integers


class OutOfReach(Exception):
    """The engine cannot take this table. The message says which of its limits was passed."""

    def __init__(self, message: str, is_final: bool = False) -> None:
        super().__init__(message)
        self.is_final = is_final  # whether Schreyer's resolution would be refused too


@contextmanager
def _explained() -> Iterator[None]:
    """Turn the kernel's refusals into :class:`OutOfReach`."""
    try:
        yield
    except OverflowError as error:
        raise OutOfReach(f"the Koszul engine has no room for {error}") from None


def _value_at(coefficients: Sequence[Any], root: int, prime: int) -> int:
    """Evaluate a rational polynomial modulo a prime that divides no denominator. Its constant term comes first."""
    value = 0
    for c in reversed(coefficients):
        value = (value * root + int(c.numerator()) * pow(int(c.denominator()), -1, prime)) % prime
    return value


def _reduction(scalars: set[Scalar], field: Field) -> tuple[int, dict[Scalar, int]]:
    """
    Return a prime, and the images of some scalars under a ring homomorphism to the integers modulo that prime.

    The generator of a number field goes to a root of its polynomial, so the prime must have one.
    """
    expansions = {c: [c] if field is QQ else c.polynomial().list() for c in scalars}
    is_rational = all(len(own) == 1 for own in expansions.values())
    equation = [] if is_rational else field.polynomial().monic().list()
    denominator = lcm(
        *(int(c.denominator()) for own in (equation, *expansions.values()) for c in own)
    )
    for prime in range(min(THRESHOLDS.koszul_prime, PRIME_BOUND), 1, -1):
        if denominator % prime and Integer(prime).is_prime():
            roots = GF(prime)["x"](equation).roots(multiplicities=False) if equation else [0]
            if roots:
                root = min(map(int, roots))
                return prime, {c: _value_at(own, root, prime) for c, own in expansions.items()}
    raise OutOfReach(f"no prime up to {THRESHOLDS.koszul_prime:,} suits the coefficients")


def _exact_rank(field: Field, rows: list[Vector]) -> int:
    """Return the rank of some sparse rows."""
    rows = [row for row in rows if row]
    if field is not QQ or sum(map(len, rows)) <= THRESHOLDS.entries_without_flint:
        return len(pivot_rows({k: field(c) for k, c in row.items()} for row in rows))
    columns = sorted(set().union(*rows))
    entries = [row.get(k, 0) for row in rows for k in columns]
    whole = matrix(QQ, len(rows), len(columns), entries)
    # FLINT's rank over the integers is proved, where Sage's default may be only probable.
    return int((whole * whole.denominator()).change_ring(ZZ).rank(algorithm="flint"))


def _plain(c: Scalar) -> Any:
    """Return a whole number as a Python integer, which the kernel handles itself, and any other scalar unchanged."""
    return int(c) if c in ZZ else c


class KoszulComplex:
    """
    The Koszul complex of one part of an ideal. Making it counts its critical cells, from the leading monomials alone.

    Each step raises :class:`OutOfReach` if it passes a limit.
    """

    def __init__(
        self,
        leading: Sequence[Flat],
        weights: Sequence[Flat],
        blocks: Sequence[Interval],
        bounds: Bounds,
    ) -> None:
        self._most_terms = limits.most_matrices(len(weights[0]))
        index, degree = (_UNBOUNDED if last is None else min(last, _UNBOUNDED) for last in bounds)
        with _explained(), Progress("Counting the critical cells of the Koszul complex") as bar:
            arguments = leading, weights, blocks, index, degree, limits.KOSZUL_BYTES
            self._kernel = Koszul(*arguments, bar.update)
            self.cells = self._kernel.measure(limits.KOSZUL_CELLS)
        if self.cells > limits.KOSZUL_CELLS:
            raise OutOfReach(
                f"the number of critical cells is past the limit of {limits.KOSZUL_CELLS:,}",
                is_final=self.cells > 100 * limits.SCHREYER_RANK,
            )

    def _rationed(self, update: Callable[[int], None]) -> Callable[[int], None]:
        """Return a tick that shows progress, and stops the engine once Singular's resolution is likely to cost less."""
        ticks = count()
        budget = THRESHOLDS.koszul_least_ticks + THRESHOLDS.koszul_ticks_per_cell * self.cells

        def tick(done: int) -> None:
            if next(ticks) >= budget:
                raise OutOfReach(
                    f"Koszul homology was stopped, as its weight spaces are large for a frame of {self.cells:,}"
                )
            update(done)

        return tick

    def tor(self, basis: Sequence[Terms], field: Field, may_give_way: bool) -> Counts:
        """
        Return the multiplicities in Tor, given a monic basis with these leading monomials.

        If ``may_give_way`` is true and the frame is small, the work is limited in proportion to the frame.
        """
        kernel, most_terms = self._kernel, self._most_terms
        with _explained(), Progress("Sorting the critical cells by weight") as bar:
            kernel.tick = bar.update
            weights, largest, terms = kernel.plan(most_terms)
        if terms > most_terms:
            cause = f"the number of terms in the Betti table is past the limit of {most_terms:,}"
            raise OutOfReach(cause, is_final=True)
        if largest > limits.KOSZUL_MATRIX:
            raise OutOfReach(
                f"the number of entries in one matrix, {largest:,}, "
                f"is past the limit of {limits.KOSZUL_MATRIX:,}"
            )
        tails = [[(exponents, -c) for exponents, c in terms[1:]] for terms in basis]
        prime, residue = _reduction({c for tail in tails for _, c in tail}, field)
        plain = {c: _plain(c) for c in residue}
        exact = [[(exponents, plain[c]) for exponents, c in tail] for tail in tails]
        modular = [[(e, residue[c]) for e, c in tail if residue[c]] for tail in tails]
        with _explained(), Progress("Koszul homology", "central weights", weights) as bar:
            is_rationed = may_give_way and self.cells <= THRESHOLDS.small_frame
            kernel.tick = self._rationed(bar.update) if is_rationed else bar.update
            counts = kernel.solve(exact, modular, prime, partial(_exact_rank, field))
        note(
            f"Koszul homology on {self.cells:,} critical cells, with ranks modulo {prime} in "
            f"{kernel.modular_weights:,} of the weights and exact ranks in {kernel.exact_weights:,}"
        )
        return counts
