"""Minimal primes, by Singular. A principal ideal is factored, and any other goes to ``primdec.lib``."""

from __future__ import annotations

from collections.abc import Sequence

from ..rings.polynomials import Polynomial, Ring
from . import singular, worker
from .transport import Polynomials


def _factors_job(f: Polynomial) -> list[Polynomial]:
    """Return the distinct monic irreducible factors of a non-zero polynomial."""
    return [g * ~g.lc() for g in singular.call("factorize", f, 1) if not g.is_constant()]


def irreducible_factors(f: Polynomial) -> list[Polynomial]:
    """Return the distinct monic irreducible factors of a non-zero polynomial, over its ring's own field."""
    return worker.run(_factors_job, f, what="Singular's factorisation of the one generator")


def _minimal_primes_job(generators: Polynomials) -> list[list[Polynomial]]:
    """Return the reduced Gröbner basis of each minimal prime, by the algorithm of Gianni, Trager and Zacharias."""
    ring = generators.ring
    ideal = singular.ideal_of(generators.list(), ring)
    primes = singular.call("minAssGTZ", ideal, library="primdec.lib")
    return [singular.groebner_basis(list(prime), ring) for prime in primes]


def minimal_primes(generators: Sequence[Polynomial], ring: Ring) -> list[list[Polynomial]]:
    """
    Return the reduced Gröbner basis of each minimal prime of a proper ideal, over the ring's own field.

    The order of the primes depends on the ideal alone.
    """
    if not generators:
        return [[]]
    if len(generators) == 1:
        found = [[factor] for factor in irreducible_factors(generators[0])]
    else:
        what = f"Singular's minimal primes of {singular.counted(generators)}"
        found = worker.run(_minimal_primes_job, Polynomials(generators, ring), what=what)
    primes = [sorted(prime, reverse=True) for prime in found]
    return sorted(primes, key=lambda prime: (len(prime), str(prime)))
