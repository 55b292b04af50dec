"""Equivariant Betti numbers, and the regularity and projective dimension, each by the shortest way that applies."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from ..algebra.boxes import Box
from ..algebra.polynomials import terms_of
from ..algebra.presentation import Presentation
from ..groups.group import Group
from ..groups.levi import LeviDatum
from ..groups.schur import restriction_of
from ..support.arrays import Counts, Flat
from . import hilbert, schubert, tor
from .lascoux import lascoux_terms
from .rank_conditions import corners, is_unit, only_box


class Extent(NamedTuple):
    """The last column and the last row of a Betti table."""

    projective_dimension: int
    regularity: int


def lascoux_table(box: Box, whole: Group) -> tuple[Counts, Group]:
    """Return Tor for the minors in a box, and the largest Levi subgroup of ``whole`` that keeps the box."""
    m, n = whole.sizes
    above, below = (0,) * box.top, (0,) * (m - 1 - box.bottom + box.left)
    after = (0,) * (n - 1 - box.right)
    terms = lascoux_terms(len(box.rows), len(box.columns), box.size)
    counts = {(*above, *lam, *below, *mu, *after, i): 1 for i, lam, mu in terms}
    return counts, LeviDatum({0, box.top, box.bottom + 1, m}, {0, box.left, box.right + 1, n})


def _resolved(ideal: Presentation) -> tor.Factors:
    """Return Tor for a proper homogeneous ideal: by weight if the torus acts, and otherwise by degree."""

    def resolve() -> tor.Factors:
        space = ideal.space
        # The initial ideal is often known at once, where the basis would take long.
        tor.check_size(ideal.leading_monomials("degrevlex").generators())
        weights = space.weights if ideal.has_torus_action() else [(1,)] * space.size
        basis = [terms_of(f) for f in ideal.basis("degrevlex")]
        return tor.factors_of(basis, weights, space.field)

    return ideal.remember("tor", resolve)


def betti_counts(ideal: Presentation, group: Group, algorithm: str | None) -> Counts:
    """Return the multiplicities in Tor of the quotient by a stable ideal. A key is a weight and then the index."""
    if is_unit(ideal):
        return {}
    box = None if algorithm == "schreyer" else only_box(ideal)
    if box is not None:
        return restriction_of(*lascoux_table(box, group), group)
    if algorithm == "lascoux":
        raise ValueError(
            "Lascoux's formula needs the ideal of all minors of one size in a submatrix of a generic matrix, "
            "and this is not known to be one; pass algorithm=None"
        )
    return tor.multiplied(_resolved(ideal), group.intervals, group.rank)


def _extent_of(factors: tor.Factors, degree_of: Callable[[Flat], int]) -> Extent:
    """Return the extent of a tensor product, which is the sum of its factors' extents."""
    columns = rows = 0
    for keys in factors.each():
        columns += max(key[-1] for key in keys)
        rows += max(degree_of(key[:-1]) - key[-1] for key in keys)
    return Extent(columns, rows)


def _find_extent(ideal: Presentation) -> Extent:
    """Do the work of :func:`extent`."""
    space, found = ideal.space, corners(ideal)
    if found is not None:
        permutations = [w for corner in found if (w := corner.permutation()) is not None]
        if len(permutations) == len(found):  # matrix Schubert varieties are Cohen-Macaulay
            codimension = sum(map(schubert.length, permutations))
            return Extent(codimension, sum(map(schubert.regularity, permutations)))
    leading = ideal.leading_monomials("degrevlex").generators()
    if sum(sum(entries) == max(entries) for entries in leading) == space.size:
        # A power of each variable lies in the initial ideal, so the quotient has finite length.
        return Extent(space.size, int(hilbert.h_polynomial(ideal).degree()))
    if all(max(entries) == 1 for entries in leading):
        # A squarefree initial ideal has the same extent (Conca and Varbaro), and is far cheaper to resolve.
        basis = [[(entries, 1)] for entries in leading]
        return _extent_of(tor.factors_of(basis, [(1,)] * space.size, space.field), sum)
    return _extent_of(_resolved(ideal), space.group.degree_of if ideal.has_torus_action() else sum)


def extent(ideal: Presentation) -> Extent:
    """Return the projective dimension and the regularity of the quotient by a proper homogeneous ideal."""
    return ideal.remember("extent", lambda: _find_extent(ideal))


def is_cohen_macaulay(ideal: Presentation) -> bool:
    """Return whether the quotient by a proper homogeneous ideal is Cohen-Macaulay."""
    found = corners(ideal)
    if found is not None:
        lengths = [list(map(schubert.length, corner.components())) for corner in found]
        if any(min(own) < max(own) for own in lengths):  # the components differ in dimension
            return False
        if all(len(own) == 1 for own in lengths):
            return True
    # In a Cohen-Macaulay ring, the h-polynomial is the Hilbert series of a quotient by linear forms.
    if min(hilbert.h_polynomial(ideal).list()) <= 0:
        return False
    return extent(ideal).projective_dimension == hilbert.codimension(ideal)
