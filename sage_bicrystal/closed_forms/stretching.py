"""
The multiplicity of ``t w`` for all ``t`` at once.

The pairs of a highest-weight matrix and a ``t`` for which it has the weight ``t w`` are the lattice points of a cone.
The standard ones are a signed sum of *regions*, in which some entries are bounded above. Normaliz counts each region by
``t``, as a rational function, whose shape bounds the degree, the period and the start of the quasi-polynomial.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from math import gcd, lcm
from typing import NamedTuple

from ..engines import normaliz
from ..rings.polynomials import Polynomial
from ..support import limits
from ..support.arrays import Flat
from .cones import HighestWeightCone, cells_in, support, union
from .quasi_polynomial import POLYNOMIALS, QuasiPolynomial


class _Region(NamedTuple):
    """
    The points of the face with the support ``cells`` whose entries obey some upper bounds.

    Each pair ``(cell, bound)`` in ``bounds`` says that the entry at ``cell`` is at most ``bound``.
    """

    cells: int
    bounds: tuple[tuple[int, int], ...]

    def can_hold(self, generator: Flat, cells: int) -> bool:
        """Return whether the bounds allow a multiple of a generator, whose support is ``cells``."""
        return not cells & ~self.cells and all(generator[k] <= bound for k, bound in self.bounds)


def _add(total: dict[_Region, int], region: _Region, c: int) -> None:
    """Add a multiple of a region to a signed sum, in place."""
    if value := total.get(region, 0) + c:
        total[region] = value
    else:
        del total[region]


def _standard_regions(rays: Sequence[Flat], generators: Sequence[Flat]) -> dict[_Region, int]:
    """Return the standard points of the cone on some rays, as a signed sum of regions."""
    supports = set(map(support, rays))

    @cache
    def face_within(cells: int) -> int:
        return union(found for found in supports if not found & ~cells)

    def bounded(region: _Region, cell: int, bound: int) -> _Region:
        # A face is identified by its support, so equal regions that arise in different ways are merged.
        cells = region.cells if bound else face_within(region.cells & ~(1 << cell))
        bounds = dict(region.bounds)
        bounds[cell] = min(bound, bounds.get(cell, bound))
        return _Region(
            cells, tuple(sorted(pair for pair in bounds.items() if cells >> pair[0] & 1))
        )

    regions = {_Region(union(supports), ()): 1}
    for generator in generators:
        cells = support(generator)
        for region, c in [item for item in regions.items() if item[0].can_hold(generator, cells)]:
            # Find the generator's multiples by inclusion and exclusion: for each of its cells, subtract the points
            # whose entry there is too small.
            multiples = {region: c}
            for cell in cells_in(cells):
                for part, sign in list(multiples.items()):
                    _add(multiples, bounded(part, cell, generator[cell] - 1), -sign)
            for part, sign in multiples.items():
                _add(regions, part, -sign)
            limits.check(len(regions), limits.ITEMS, "the number of polyhedra to count")
    return regions


def _signed_series(cone: HighestWeightCone, weight: Flat) -> list[tuple[int, normaliz.Series]]:
    """
    Return the generating series in ``t`` of the multiplicity of ``t * weight``, as a signed sum of rational functions.
    """
    # The last coordinate is t.
    inequalities = [*((*row, 0) for row in cone.inequalities), (*[0] * cone.size, 1)]
    equations = [(*(w[k] for w in cone.weights), -part) for k, part in enumerate(weight)]
    rays = normaliz.extreme_rays(inequalities, equations)
    terms = []
    for region, c in _standard_regions(rays, cone.generators).items():
        bounds = {cell: 0 for cell in range(cone.size) if not region.cells >> cell & 1}
        bounds.update(region.bounds)
        terms.append((c, normaliz.hilbert_series(inequalities, equations, bounds)))
    return terms


def _coefficients(terms: Sequence[tuple[int, normaliz.Series]], length: int) -> list[int]:
    """Return the first coefficients of a sum of rational functions."""
    total = [0] * length
    for c, (numerator, degrees) in terms:
        series = (numerator + [0] * length)[:length]
        for degree in degrees:
            for t in range(degree, length):
                series[t] += series[t - degree]
        total = [a + c * b for a, b in zip(total, series)]
    return total


def stretched(cone: HighestWeightCone, weight: Flat) -> QuasiPolynomial:
    """Return the number of standard highest-weight matrices of the weight ``t weight``, as a function of ``t``."""
    # Work with the primitive weight, whose polytope is the smallest. Then substitute scale * t for t.
    scale = gcd(*weight) or 1
    terms = _signed_series(cone, tuple(part // scale for part in weight))

    # The coefficients of f / (1 - q^d_1) ... (1 - q^d_k) past deg f - d_1 - ... - d_k are, on each residue modulo the
    # least common multiple of the d, a polynomial of degree below k. So k of them determine it.
    period = lcm(*(degree for _, series in terms for degree in series.degrees))
    order = max((len(series.degrees) for _, series in terms), default=0)
    start = max([0, *(len(series.numerator) - sum(series.degrees) for _, series in terms)])
    limits.check(
        period, limits.PERIOD, "the period of the quasi-polynomial", "use multiplicity() for each t"
    )
    values = _coefficients(terms, start + period * order)

    def polynomial(residue: int) -> Polynomial:
        first = start + (residue - start) % period
        points = [(t, values[t]) for t in range(first, len(values), period)]
        return POLYNOMIALS.lagrange_polynomial(points) if points else POLYNOMIALS.zero()

    polynomials = [
        POLYNOMIALS(polynomial(scale * residue % period)(scale * POLYNOMIALS.gen()))
        for residue in range(period // gcd(period, scale))
    ]
    return QuasiPolynomial(polynomials, values[:start:scale])
