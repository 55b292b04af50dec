"""The low degrees of a Gröbner basis or of an initial ideal, from Singular's truncated basis."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from ..kernel.monomials import MonomialSet
from ..rings.polynomials import Polynomial, degree_of
from ..spaces.spaces import Space
from ..support import limits
from ..support.arrays import Flat
from . import singular, worker
from .transport import Polynomials


def _truncated(generators: Polynomials, degree: int, **options: bool) -> list[Polynomial]:
    """Return a Gröbner basis for which the S-pairs above ``degree`` are skipped. The ``options`` are Singular's."""
    from sage.libs.singular.option import opt_ctx

    ideal = singular.ideal_of(generators.list(), generators.ring)
    with opt_ctx(deg_bound=degree, **options):
        return [f for f in singular.call("std", ideal, ring=generators.ring) if f]


def _leading_job(generators: Polynomials, degree: int) -> list[Flat]:
    """Return the leading exponents of a truncated basis."""
    return list(map(singular.leading_exponents, _truncated(generators, degree)))


def _basis_job(generators: Polynomials, degree: int) -> list[Polynomial]:
    """Return the elements through ``degree`` of the reduced, monic basis."""
    basis = _truncated(generators, degree, red_sb=True, red_tail=True)
    return [f * ~f.lc() for f in basis if degree_of(f) <= degree]


def _in_worker(
    job: Callable[[Polynomials, int], Any], space: Space, low: Sequence[Polynomial], degree: int
) -> Any:
    """Run one of the two jobs in the worker process, under a name for its progress line."""
    what = f"Singular's degrevlex basis of {singular.counted(low)}, through degree {degree}"
    return worker.run(job, Polynomials(low, space.ring), degree, what=what)


def leading_through(space: Space, generators: Sequence[Polynomial], degree: int) -> MonomialSet:
    """Return the generators of degree at most ``degree`` of a homogeneous ideal's degrevlex initial ideal."""
    low = [f for f in generators if degree_of(f) <= degree]
    if all(f.number_of_terms() == 1 for f in low):
        return MonomialSet(space.size, map(singular.leading_exponents, low))
    found = _in_worker(_leading_job, space, low, degree)
    return MonomialSet(space.size, (exponents for exponents in found if sum(exponents) <= degree))


def basis_through(space: Space, generators: Sequence[Polynomial], degree: int) -> list[Polynomial]:
    """Return the elements of degree at most ``degree`` in the reduced degrevlex basis of a proper homogeneous ideal."""
    low = [f for f in generators if degree_of(f) <= degree]
    if not low:
        return []
    if degree > limits.POLYNOMIAL_DEGREE:  # no basis gets this far
        return singular.groebner_basis(low, space.ring)
    return _in_worker(_basis_job, space, low, degree)
