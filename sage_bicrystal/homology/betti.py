"""The choice of a method for a Betti table, for the regularity and for the projective dimension."""

from __future__ import annotations

from collections.abc import Callable
from itertools import count
from typing import NamedTuple

from sage.rings.rational_field import QQ

from ..decision.stability import largest_levi
from ..engines.singular import leading_exponents
from ..groups.group import Group
from ..groups.schur import dimension_in, restriction_of
from ..presentations.presentation import Presentation
from ..rings.polynomials import degree_of, terms_of
from ..spaces import orders
from ..support.arrays import Counts, Flat
from ..support.caching import cached_per_ideal
from ..support.report import note
from ..support.thresholds import THRESHOLDS
from . import hilbert, schubert, tor
from .bounds import WHOLE, Bounds
from .corner import corner_for
from .formulas import formula_extent, formula_table
from .products import multiplied
from .rank_conditions import corners, is_unit


class Extent(NamedTuple):
    """The indices of the last column and the last row of a Betti table."""

    projective_dimension: int
    regularity: int


def _from_a_known_basis(ideal: Presentation, request: tor.Request) -> tor.Factors | None:
    """
    Return Tor from a basis that an earlier question has found under a usual order, or ``None``.

    The Koszul engine works under any term order. Schreyer's resolution needs degrevlex, and the degrevlex frame may be
    the smaller. So the result is also ``None`` if the engine refuses this basis.
    """
    order = next((o for o in orders.usual(ideal.space) if o in ideal.known_orders()), None)
    if order is None:
        return None
    note(f"the known basis under {orders.describe(order, ideal.space)}")
    basis = [terms_of(f) for f in ideal.basis(order)]
    try:
        return tor.factors_of(basis, request._replace(algorithm="koszul"))
    except ValueError:
        note("that basis passes a limit of the Koszul engine")
        return None


def _check_degree_by_degree(ideal: Presentation, request: tor.Request) -> None:
    """
    Compute the initial ideal one degree at a time, and raise an error once its Schreyer frame passes the limits.

    The last degrees of a Gröbner basis take most of its time, and a refusal need not wait for them. The check ends at
    the first degree that adds no leading monomial.
    """
    if ideal.space.size < THRESHOLDS.variables_for_a_large_frame:
        return
    if ideal.knows_leading_monomials("degrevlex") or not ideal.has_torus_action():
        return
    known = 0
    for degree in count(min(map(degree_of, ideal.generators), default=0)):
        leading = ideal.leading_monomials_through(degree).generators()
        if len(leading) == known or ideal.knows_leading_monomials("degrevlex"):
            return
        note("the limits are checked on the low degrees first, as the ring has many variables")
        tor.check_size(leading, request)
        known = len(leading)


@cached_per_ideal
def _resolved(ideal: Presentation, algorithm: str | None) -> tor.Factors:
    """Return Tor for a proper homogeneous ideal: for the largest group that acts, or by degree if no torus does."""
    space = ideal.space
    if ideal.has_torus_action():
        request = tor.Request(space.weights, largest_levi(ideal).intervals, space.field, algorithm)
    else:
        request = tor.Request([(1,)] * space.size, [], space.field, algorithm)
    if not ideal.has_cheap_basis and "degrevlex" not in ideal.known_orders():
        # The basis may take long, so the limits are checked on what is known without it.
        if ideal.knows_leading_monomials("degrevlex"):
            tor.check_size(ideal.leading_monomials("degrevlex").generators(), request)
        elif all(f.is_homogeneous() for f in ideal.generators):
            tor.check_generators(list(map(leading_exponents, ideal.generators)), request)
        if algorithm != "schreyer" and (found := _from_a_known_basis(ideal, request)) is not None:
            return found
    _check_degree_by_degree(ideal, request)
    return tor.factors_of([terms_of(f) for f in ideal.basis("degrevlex")], request)


def _part_of_table(
    ideal: Presentation, group: Group, algorithm: str | None, bounds: Bounds
) -> Counts:
    """Return the multiplicities in a part of Tor, from a corner of the matrix."""
    corner, basis, bounds = corner_for(ideal, group, bounds)
    space, small = corner.ideal.space, corner.group
    request = tor.Request(space.weights, small.intervals, space.field, algorithm, bounds)
    factors = tor.factors_of(list(map(terms_of, basis)), request)

    def is_wanted(key: Flat) -> bool:
        return bounds.admits(key[-1], small.degree_of(key[:-1]))

    return corner.widened(multiplied(factors, small.intervals, small.rank, is_wanted), group)


def betti_counts(
    ideal: Presentation, group: Group, algorithm: str | None, bounds: Bounds = WHOLE
) -> Counts:
    """Return the multiplicities in Tor of the quotient by a stable ideal. A key is a weight and then the index."""
    if is_unit(ideal):
        return {}
    if algorithm in (None, "lascoux") and (found := formula_table(ideal, group, *bounds)):
        return restriction_of(*found, group)
    if algorithm == "lascoux":
        raise ValueError(
            "the formulas need the ideal of all minors or all Pfaffians of one size in a contiguous submatrix, "
            "and this is not known to be one; pass algorithm=None"
        )
    largest = largest_levi(ideal)
    if bounds == WHOLE:
        counts = multiplied(_resolved(ideal, algorithm), largest.intervals, largest.rank)
    else:
        counts = _part_of_table(ideal, largest, algorithm, bounds)
    return restriction_of(counts, largest, group)


def _extent_of(factors: tor.Factors, degree: Callable[[Flat], int]) -> Extent:
    """Return the extent of a tensor product, which is the sum of its factors' extents."""
    columns = rows = 0
    for keys in factors.each():
        columns += max(key[-1] for key in keys)
        rows += max(degree(key[:-1]) - key[-1] for key in keys)
    return Extent(columns, rows)


@cached_per_ideal
def extent(ideal: Presentation) -> Extent:
    """Return the projective dimension and the regularity of the quotient by a proper homogeneous ideal."""
    if (known := formula_extent(ideal)) is not None:
        return Extent(*known)
    if source := ideal.cohen_macaulay_domain_by:
        note(f"the Hilbert series, as the quotient is Cohen-Macaulay ({source})")
        return Extent(hilbert.codimension(ideal), int(hilbert.h_polynomial(ideal).degree()))
    space, found = ideal.space, corners(ideal)
    if found is not None:
        permutations = [w for corner in found if (w := corner.permutation()) is not None]
        if len(permutations) == len(found):  # matrix Schubert varieties are Cohen-Macaulay
            note("the formulas for matrix Schubert varieties, with no resolution")
            codimension = sum(map(schubert.length, permutations))
            return Extent(codimension, sum(map(schubert.regularity, permutations)))
    leading = ideal.leading_monomials("degrevlex").generators()
    if sum(sum(entries) == max(entries) for entries in leading) == space.size:
        # A power of each variable lies in the initial ideal, so the quotient has finite length.
        note("the Hilbert series, as the quotient has finite length")
        return Extent(space.size, int(hilbert.h_polynomial(ideal).degree()))
    if all(max(entries) == 1 for entries in leading):
        # A squarefree initial ideal has the same extent (Conca and Varbaro), and is far cheaper to resolve.
        note("a resolution of the initial ideal, which is squarefree (Conca and Varbaro)")
        basis = [[(entries, QQ.one())] for entries in leading]
        factors = tor.factors_of(basis, tor.Request(space.weights, [], QQ))
        return _extent_of(factors, space.group.degree_of)
    degree = space.group.degree_of if ideal.has_torus_action() else sum
    return _extent_of(_resolved(ideal, None), degree)


def last_betti_number(ideal: Presentation) -> int:
    """Return the rank of the last module in the minimal resolution of the quotient by a proper homogeneous ideal."""
    group = largest_levi(ideal) if ideal.has_torus_action() else None
    rank = 1
    for part in _resolved(ideal, None).parts:
        last = max(key[-1] for key in part)
        terms = ((key[:-1], c) for key, c in part.items() if key[-1] == last)
        rank *= sum(c if group is None else c * dimension_in(w, group) for w, c in terms)
    return rank


def is_cohen_macaulay(ideal: Presentation) -> bool:
    """Return whether the quotient by a proper homogeneous ideal is Cohen-Macaulay."""
    if ideal.cohen_macaulay_domain_by or formula_extent(ideal) is not None:
        note("the quotient belongs to a family of Cohen-Macaulay rings")
        return True
    found = corners(ideal)
    if found is not None:
        lengths = [list(map(schubert.length, corner.components())) for corner in found]
        if any(min(own) < max(own) for own in lengths):  # the components differ in dimension
            note("the Schubert components differ in dimension")
            return False
        if all(len(own) == 1 for own in lengths):
            note("matrix Schubert varieties are Cohen-Macaulay (Fulton)")
            return True
    # In a Cohen-Macaulay ring, the h-polynomial is the Hilbert series of a quotient by linear forms.
    if min(hilbert.h_polynomial(ideal).list()) <= 0:
        note("a coefficient of the h-polynomial is not positive")
        return False
    return extent(ideal).projective_dimension == hilbert.codimension(ideal)
