"""Initial ideals through a degree, from a Gröbner basis that Singular stops early."""

from __future__ import annotations

from collections.abc import Sequence

from ..kernel.monomials import MonomialSet
from ..support.arrays import Flat
from . import singular, worker
from .polynomials import Polynomial, degree_of
from .spaces import Space
from .transport import Polynomials


def _job(generators: Polynomials, degree: int) -> list[Flat]:
    """Return the leading exponents of a basis that leaves out the pairs past a degree."""
    from sage.libs.singular.option import opt_ctx

    ideal = singular.ideal_of(generators.list(), generators.ring)
    with opt_ctx(deg_bound=degree):
        basis = singular.call("std", ideal, ring=generators.ring)
    return [singular.leading_exponents(f) for f in basis if f]


def leading_through(space: Space, generators: Sequence[Polynomial], degree: int) -> MonomialSet:
    """Return the generators of at most a degree of the degrevlex initial ideal of some homogeneous polynomials."""
    low = [f for f in generators if degree_of(f) <= degree]
    if all(f.number_of_terms() == 1 for f in low):
        return MonomialSet(space.size, map(singular.leading_exponents, low))
    found = worker.run(_job, Polynomials(low, space.ring), degree, what="Singular's Gröbner basis")
    return MonomialSet(space.size, (exponents for exponents in found if sum(exponents) <= degree))
