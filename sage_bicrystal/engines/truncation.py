"""Initial ideals up to a given degree, from a truncated Gröbner basis."""

from __future__ import annotations

from collections.abc import Sequence

from ..kernel.monomials import MonomialSet
from ..rings.polynomials import Polynomial, degree_of
from ..spaces.spaces import Space
from ..support.arrays import Flat
from . import singular, worker
from .transport import Polynomials


def _job(generators: Polynomials, degree: int) -> list[Flat]:
    """Return the leading exponents of a Gröbner basis for which the S-pairs above ``degree`` are skipped."""
    from sage.libs.singular.option import opt_ctx

    ideal = singular.ideal_of(generators.list(), generators.ring)
    with opt_ctx(deg_bound=degree):
        basis = singular.call("std", ideal, ring=generators.ring)
    return [singular.leading_exponents(f) for f in basis if f]


def leading_through(space: Space, generators: Sequence[Polynomial], degree: int) -> MonomialSet:
    """Return the generators of degree at most ``degree`` of a homogeneous ideal's degrevlex initial ideal."""
    low = [f for f in generators if degree_of(f) <= degree]
    if all(f.number_of_terms() == 1 for f in low):
        return MonomialSet(space.size, map(singular.leading_exponents, low))
    what = f"Singular's degrevlex basis of {singular.counted(low)}, through degree {degree}"
    found = worker.run(_job, Polynomials(low, space.ring), degree, what=what)
    return MonomialSet(space.size, (exponents for exponents in found if sum(exponents) <= degree))
