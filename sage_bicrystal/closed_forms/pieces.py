"""
A Stanley decomposition of the standard highest-weight monomials.

The decomposition is a disjoint union of *pieces* ``b + N r_1 + ... + N r_k``, with a *base* ``b`` and independent rays
``r_i``. Normaliz decomposes the whole highest-weight cone in this way. Inside each of its pieces, the non-standard
points form a monomial ideal in the ``k`` coefficients. The complement of that ideal is then split further, one
coefficient at a time.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from operator import add
from typing import NamedTuple

from ..engines import normaliz
from ..support import limits
from ..support.arrays import Counts, Flat
from .cones import HighestWeightCone, support, union

# pieces[rays][base] is the number of pieces whose rays and base have these weights. The rays' weights are sorted.
Pieces = dict[tuple[Flat, ...], Counts]


class _Gap(NamedTuple):
    """
    The quotient of a generator by its greatest common divisor with a monomial.

    The generator divides the monomial when the gap is 1. Gaps with few variables sort first.
    """

    size: int
    cells: int
    entries: Flat


class _Ray(NamedTuple):
    """A ray of the cone. Rays sort by their weights."""

    weight: Flat
    cells: int
    entries: Flat


def _gap(target: Flat, reached: Flat) -> _Gap:
    """Return the gap ``target / gcd(target, reached)``, where both monomials are exponent vectors."""
    entries = tuple(a - b if a > b else 0 for a, b in zip(target, reached))
    return _Gap(len(entries) - entries.count(0), support(entries), entries)


class _Splitter:
    """Splits the standard monomials of each simplicial cone into pieces. Rays and gaps recur, so they are cached."""

    def __init__(self, cone: HighestWeightCone) -> None:
        self._cone = cone
        self._gap = cache(_gap)
        self._ray = cache(self._new_ray)

    def _new_ray(self, entries: Flat) -> _Ray:
        """Return a ray with its weight and support."""
        return _Ray(self._cone.weight_of(entries), support(entries), entries)

    def pieces(self, simplex: normaliz.Simplex) -> Iterator[tuple[Flat, tuple[Flat, ...]]]:
        """Yield the weight of the base, and the sorted weights of the rays, for each standard piece."""
        rays = sorted(map(self._ray, simplex.rays))
        cells = union(ray.cells for ray in rays)
        generators = [g for g in self._cone.generators if not self._ray(g).cells & ~cells]
        for base in simplex.bases:
            gaps = {self._gap(generator, base) for generator in generators}
            if all(gap.size for gap in gaps):
                yield from self._split(self._cone.weight_of(base), gaps, rays)

    def _split(
        self, base: Flat, gaps: set[_Gap], rays: list[_Ray]
    ) -> Iterator[tuple[Flat, tuple[Flat, ...]]]:
        """
        Yield the standard pieces inside ``b + N rays``, for a standard ``b`` with the weight ``base`` and these gaps.
        """
        # A task also has the weights of the rays whose coefficients are known to be free.
        tasks: list[tuple[Flat, set[_Gap], list[_Ray], tuple[Flat, ...]]] = [(base, gaps, rays, ())]
        while tasks:
            base, gaps, rays, free = tasks.pop()
            reach = union(ray.cells for ray in rays)
            gaps = {gap for gap in gaps if not gap.cells & ~reach}
            if not gaps:
                yield base, tuple(sorted([*free, *(ray.weight for ray in rays)]))
                continue
            nearest = min(gaps)
            ray = next(ray for ray in rays if ray.cells & nearest.cells)
            others = [other for other in rays if other is not ray]
            # Multiply the base by the ray until a generator divides the base, or until no gap shrinks any more.
            while all(gap.size for gap in gaps):
                if not any(gap.cells & ray.cells for gap in gaps):
                    tasks.append((base, gaps, others, (*free, ray.weight)))
                    break
                tasks.append((base, gaps, others, free))
                base = tuple(map(add, base, ray.weight))
                gaps = {
                    self._gap(gap.entries, ray.entries) if gap.cells & ray.cells else gap
                    for gap in gaps
                }


def standard_pieces(cone: HighestWeightCone) -> Pieces:
    """Return a Stanley decomposition of the standard highest-weight monomials, with each piece given by its weights."""
    if cone.is_empty():
        return {}
    # A point's support contains the supports of the rays of its face. So a ray that a squarefree generator divides can
    # be dropped. A ray that only other generators divide must stay, as a standard point may use a fraction of it.
    rays = cone.rays_avoiding(generator for generator in cone.generators if max(generator) == 1)
    if not rays:
        return {(): {(0,) * cone.rank: 1}}
    splitter, most = _Splitter(cone), limits.most_matrices(cone.rank)
    pieces: Pieces = {}
    held = 0
    for simplex in normaliz.stanley_decomposition(rays):
        for base, weights in splitter.pieces(simplex):
            bases = pieces.setdefault(weights, {})
            held += base not in bases
            bases[base] = bases.get(base, 0) + 1
            if held > most:
                raise limits.refusal(
                    "the number of fractions in the generating function",
                    most,
                    "character() gives its terms through a degree",
                )
    return pieces
