"""Products, restrictions and monomials of Schur polynomials, for weights that may be negative."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from itertools import product
from math import factorial, inf, prod
from operator import add

from sage.rings.integer_ring import ZZ

from ..support import limits
from ..support.arrays import Counts, Flat
from ..support.progress import Progress
from .group import Group
from .weights import dimension_of

Terms = list[tuple[Flat, int]]


def _shifted(parts: Sequence[int], length: int, shift: int) -> Flat:
    """
    Pad a partition with zeros to ``length`` parts, and add ``shift`` to each part.

    This tensors the representation with a power of the determinant.
    """
    return tuple(int(part) + shift for part in [*parts, *[0] * (length - len(parts))])


def _reduced(weight: Flat) -> list[int]:
    """Subtract the last entry of a dominant weight from all entries, and return the non-zero parts."""
    return [part - weight[-1] for part in weight if part > weight[-1]]


@lru_cache(maxsize=1024)
def schur_monomials(weight: Flat) -> Terms:
    """Return the weights of an irreducible representation of one block, with their multiplicities."""
    from sage.combinat.sf.sf import SymmetricFunctions

    parts, length = _reduced(weight), len(weight)
    if not parts:
        return [(weight, 1)]
    terms = SymmetricFunctions(ZZ).s()(parts).expand(length).dict()
    return [(_shifted(tuple(e), length, weight[-1]), int(c)) for e, c in terms.items()]


@lru_cache(maxsize=1 << 16)
def _block_product(first: Flat, second: Flat) -> Terms:
    """Decompose the tensor product of two irreducibles of one block, by the Littlewood-Richardson rule."""
    if first[0] == first[-1] or second[0] == second[-1]:  # a power of the determinant
        return [(tuple(map(add, first, second)), 1)]
    from sage.libs.lrcalc.lrcalc import mult

    length, shift = len(first), first[-1] + second[-1]
    terms = mult(_reduced(first), _reduced(second), length)
    return [(_shifted(parts, length, shift), int(c)) for parts, c in terms.items()]


def _inner_shapes(outer: Sequence[int], length: int, skipped: int) -> list[Flat]:
    """
    Return the partitions inside ``outer``, with ``length`` rows, whose skew shapes have no column over ``skipped``.
    """
    shapes: list[Flat] = [()]
    for k in range(length):
        choices = range(outer[k + skipped], outer[k] + 1)
        shapes = [(*s, part) for s in shapes for part in choices if not s or part <= s[-1]]
    return shapes


@lru_cache(maxsize=1 << 14)
def _block_restriction(weight: Flat, sizes: Flat) -> Terms:
    """Restrict an irreducible representation of one block to smaller blocks of these sizes."""
    if len(sizes) == 1 or weight[0] == weight[-1]:
        return [(weight, 1)]
    from sage.libs.lrcalc.lrcalc import skew

    shift, head = weight[-1], sizes[0]
    outer, rest = [part - shift for part in weight], len(weight) - head
    found: Counter[Flat] = Counter()
    for inner in _inner_shapes(outer, head, rest):
        quotient = skew(_reduced(weight), [part for part in inner if part], rest)
        for parts, c in quotient.items():
            for tail, k in _block_restriction(_shifted(parts, rest, shift), sizes[1:]):
                found[_shifted(inner, head, shift) + tail] += int(c) * k
        limits.check(len(found), limits.ITEMS, "the number of terms in the restriction")
    return list(found.items())


def _add_outer_product(total: Counter[Flat], c: int, factors: Sequence[Terms], tail: Flat) -> None:
    """
    Add to ``total`` the outer tensor product of one character for each block, multiplied by ``c``.

    ``tail`` is appended to each weight. It holds the degree, for groups whose weights list the degree.
    """
    most = limits.most_matrices(sum(len(terms[0][0]) for terms in factors))
    limits.check(prod(map(len, factors)), most, "the number of terms")
    for terms in product(*factors):
        weight, multiplicity = (), c
        for parts, k in terms:
            weight += parts  # type: ignore[assignment]
            multiplicity *= k
        total[weight + tail] += multiplicity
    limits.check(len(total), most, "the number of terms")


def tensor_product(first: Counts, second: Counts, group: Group, max_degree: float = inf) -> Counts:
    """Multiply two characters, leaving out the degrees past ``max_degree``."""
    lines = sum(group.sizes)
    total: Counter[Flat] = Counter()
    by_degree = sorted((group.degree_of(v), v, k) for v, k in second.items())
    with Progress("Multiplying characters", "terms", len(first)) as progress:
        for u, c in first.items():
            room = max_degree - group.degree_of(u)
            for degree, v, k in by_degree:
                if degree > room:
                    break
                factors = [_block_product(u[a:b], v[a:b]) for a, b in group.intervals]
                _add_outer_product(total, c * k, factors, tuple(map(add, u[lines:], v[lines:])))
            progress.update()
    return {weight: c for weight, c in total.items() if c}


def _least_restricted_terms(counts: Counts, group: Group, subgroup: Group) -> int:
    """
    Return a lower bound on the number of distinct highest weights in the restrictions of some irreducibles.

    Their highest weights have disjoint Weyl orbits. Each weight of an orbit that is dominant for the subgroup is a
    highest weight of the restriction, and stands for at most one orbit of the subgroup's Weyl group.
    """

    def orbit_size(parts: Flat) -> int:
        return factorial(len(parts)) // prod(map(factorial, Counter(parts).values()))

    split = [(a, b) for a, b in group.intervals if (a, b) not in subgroup.intervals]
    pieces = [(a, b) for a, b in subgroup.intervals if (a, b) not in group.intervals]
    extremal = sum(prod(orbit_size(weight[a:b]) for a, b in split) for weight in counts)
    return extremal // prod(factorial(b - a) for a, b in pieces)


def restriction_of(counts: Counts, group: Group, subgroup: Group) -> Counts:
    """Restrict a character to a Levi subgroup."""
    if group == subgroup:
        return counts
    lines = sum(group.sizes)
    least = _least_restricted_terms(counts, group, subgroup)
    what = "a lower bound on the number of terms in the restriction"
    limits.check(least, limits.most_matrices(lines), what, "use a larger Levi group")
    splits = [
        (a, b, tuple(stop - start for start, stop in subgroup.intervals if a <= start < b))
        for a, b in group.intervals
    ]
    total: Counter[Flat] = Counter()
    with Progress("Restricting a character", "terms", len(counts)) as progress:
        for weight, c in counts.items():
            factors = [_block_restriction(weight[a:b], sizes) for a, b, sizes in splits]
            _add_outer_product(total, c, factors, weight[lines:])
            progress.update()
    return {weight: c for weight, c in total.items() if c}


def dimension_in(weight: Flat, group: Group) -> int:
    """Return the dimension of an irreducible representation of a group."""
    return prod(dimension_of(weight[a:b]) for a, b in group.intervals)
