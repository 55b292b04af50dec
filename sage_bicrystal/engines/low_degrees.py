"""The low degrees of a reduced Gröbner basis."""

from __future__ import annotations

from collections.abc import Sequence

from ..rings.polynomials import Polynomial, degree_of
from ..spaces.spaces import Space
from ..support import limits
from . import singular, worker
from .transport import Polynomials


def _job(generators: Polynomials, degree: int) -> list[Polynomial]:
    """Return a reduced, monic basis for which the S-pairs above ``degree`` are skipped."""
    from sage.libs.singular.option import opt_ctx

    ideal = singular.ideal_of(generators.list(), generators.ring)
    with opt_ctx(deg_bound=degree, red_sb=True, red_tail=True):
        basis = singular.call("std", ideal, ring=generators.ring)
    return [f * ~f.lc() for f in basis if f and degree_of(f) <= degree]


def basis_through(space: Space, generators: Sequence[Polynomial], degree: int) -> list[Polynomial]:
    """Return the elements of degree at most ``degree`` in the reduced degrevlex basis of a proper homogeneous ideal."""
    low = [f for f in generators if degree_of(f) <= degree]
    if not low:
        return []
    if degree > limits.POLYNOMIAL_DEGREE:  # no basis gets this far
        return singular.groebner_basis(low, space.ring)
    what = f"Singular's degrevlex basis of {singular.counted(low)}, through degree {degree}"
    return worker.run(_job, Polynomials(low, space.ring), degree, what=what)
