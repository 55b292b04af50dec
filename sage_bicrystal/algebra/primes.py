"""Minimal primes, by Singular."""

from __future__ import annotations

from collections.abc import Sequence

from ..support.waiting import waiting
from . import singular, worker
from .polynomials import Polynomial, Ring
from .transport import Polynomials


def _minimal_primes_job(generators: Polynomials) -> list[list[Polynomial]]:
    """Return the reduced basis of each minimal prime, in an order that depends on the ideal alone."""
    ring = generators.ring
    ideal = singular.ideal_of(generators.list(), ring)
    primes = singular.call("minAssGTZ", ideal, library="primdec.lib")
    bases = [sorted(singular.groebner_basis(list(prime), ring), reverse=True) for prime in primes]
    return sorted(bases, key=lambda basis: (len(basis), str(basis)))


def minimal_primes(generators: Sequence[Polynomial], ring: Ring) -> list[list[Polynomial]]:
    """Return generators of each minimal prime of a proper ideal, over the ring's own field."""
    if not generators:
        return [[]]
    ideal = Polynomials(generators, ring)
    with waiting("Finding the minimal primes"):
        return worker.run(_minimal_primes_job, ideal, what="Singular's minimal primes")
