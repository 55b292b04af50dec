"""Recognising the ideals of minors and of Pfaffians, and their Betti tables by the formulas of :mod:`.lascoux`."""

from __future__ import annotations

from typing import NamedTuple

from ..determinantal.boxes import Box
from ..groups.congruence import CongruenceLevi
from ..groups.group import Group
from ..groups.levi import LeviDatum
from ..presentations.presentation import Presentation
from ..rings.polynomials import Polynomial
from ..support.arrays import Counts
from ..support.caching import cached_per_ideal
from ..support.report import note
from . import h_polynomials, lascoux
from .rank_conditions import only_box

_NAMES = {
    "generic": "Lascoux's formula, as these are all the minors of one size in a submatrix",
    "symmetric": "the formula of Józefiak, Pragacz and Weyman, as these are all the symmetric minors of one size",
    "skew": "the formula of Józefiak, Pragacz and Weyman, as these are all the Pfaffians of one size",
}


class Determinantal(NamedTuple):
    """
    The ideal of all minors of degree ``box.size`` in a submatrix, or of all Pfaffians of that degree.

    ``kind`` is that of the space. A submatrix of a symmetric or skew-symmetric matrix is principal. The quotient is a
    Cohen-Macaulay domain.
    """

    kind: str
    box: Box

    def strands(self) -> list[lascoux.Strand]:
        """Return the linear strands of the minimal free resolution."""
        m, n, k = len(self.box.rows), len(self.box.columns), self.box.size
        if self.kind == "generic":
            return lascoux.of_generic_minors(m, n, k)
        if self.kind == "symmetric":
            return lascoux.of_symmetric_minors(n, k)
        return lascoux.of_pfaffians(n, k)

    def extent(self) -> tuple[int, int]:
        """Return the projective dimension, which is also the codimension, and the regularity."""
        last = self.strands()[-1]
        return last.first_index + last.length, last.first_degree - last.first_index

    def h_polynomial(self) -> Polynomial:
        """Return the numerator of the Hilbert series in lowest terms."""
        m, n, k = len(self.box.rows), len(self.box.columns), self.box.size
        if self.kind == "generic":
            return h_polynomials.of_generic_minors(m, n, k)
        if self.kind == "symmetric":
            return h_polynomials.of_symmetric_minors(n, k)
        return h_polynomials.of_pfaffians(n, k)

    def is_gorenstein(self) -> bool:
        """Return whether the last module of the resolution has rank one."""
        m, n, k = len(self.box.rows), len(self.box.columns), self.box.size
        if k == 1 or self.kind == "skew":
            return True
        return m == n if self.kind == "generic" else (n - k) % 2 == 0


def _least_submatrix(ideal: Presentation) -> list[range] | None:
    """Return the rows and columns of the least contiguous submatrix that holds a torus-stable ideal's generators."""
    if not all(f.is_homogeneous() for f in ideal.generators):
        return None
    weights = [weight for weight, _ in ideal.graded_generators() or ()]
    used = [place for place, entries in enumerate(zip(*weights)) if any(entries)]
    if not used:
        return None
    found = []
    for start, stop in ideal.space.group.intervals:
        own = [place - start for place in used if start <= place < stop]
        found.append(range(own[0], own[-1] + 1))
    return [found[0], found[-1]]  # a symmetric matrix has one side, for both


def _box_without_basis(ideal: Presentation) -> Box | None:
    """Return the box of an ideal of minors or Pfaffians, if its description or its weight spaces show one."""
    known = ideal.recognised(insist=True)
    if known.boxes is not None:
        return known.boxes[0] if len(known.boxes) == 1 else None
    rows, columns = map(range, ideal.space.shape)
    if known.shapes is None:
        # The generators lie in this submatrix, so the restriction to it generates the ideal.
        lines = None if ideal.is_lazy else _least_submatrix(ideal)
        if lines is None or lines == [rows, columns]:
            return None
        rows, columns = lines
        known = ideal.restriction(tuple(rows), tuple(columns)).recognised(insist=True)
    size = None if known.shapes is None else known.shapes.column
    return None if size is None else Box(rows[0], rows[-1], columns[0], columns[-1], size)


@cached_per_ideal
def determinantal(ideal: Presentation, may_use_basis: bool) -> Determinantal | None:
    """
    Recognise a proper ideal of all minors or Pfaffians of one size in a contiguous submatrix, or return ``None``.

    Unless ``may_use_basis`` is true, no expensive Gröbner basis is computed.
    """
    kind = ideal.space.kind
    if kind not in _NAMES:
        return None
    is_affordable = may_use_basis or ideal.has_cheap_basis
    if kind == "generic" and is_affordable and ideal.recognised().shapes is None:
        box = only_box(ideal)
    else:
        box = _box_without_basis(ideal)
    return Determinantal(kind, box) if box is not None and box.size else None


def formula_table(
    ideal: Presentation, whole: Group, max_index: int | None = None, max_degree: int | None = None
) -> tuple[Counts, Group] | None:
    """
    Return Tor of the quotient within the bounds, or ``None`` if no formula applies.

    Each key is a highest weight followed by the index of Tor. The weights are for the group that is returned with them:
    the largest Levi subgroup that stabilises the submatrix, in the group of which ``whole`` is a Levi subgroup.
    """
    found = determinantal(ideal, max_index is None and max_degree is None)
    if found is None:
        return None
    note(_NAMES[found.kind])
    sides = list(zip((found.box.rows, found.box.columns), whole.sizes))
    paddings = [((0,) * lines.start, (0,) * (size - lines.stop)) for lines, size in sides]
    counts: Counts = {}
    for i, weights in lascoux.terms_within(found.strands(), max_index, max_degree, whole.rank):
        key: tuple[int, ...] = ()
        for (before, after), weight in zip(paddings, weights):
            key += before + weight + after
        counts[(*key, i)] = 1
    cuts = [sorted({0, lines.start, lines.stop, size}) for lines, size in sides]
    return counts, LeviDatum(*cuts) if found.kind == "generic" else CongruenceLevi(*cuts)


def formula_extent(ideal: Presentation) -> tuple[int, int] | None:
    """Return the projective dimension and the regularity of the quotient, or ``None`` if no formula applies."""
    found = determinantal(ideal, False)
    if found is None:
        return None
    note(_NAMES[found.kind])
    return found.extent()
