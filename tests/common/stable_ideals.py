"""Seeded random stable ideals in each kind of space: a few polynomials of one weight each, with their translates."""

from sage.rings.rational_field import QQ

from sage_bicrystal import MatrixIdeal, QuiverSpace, SkewMatrixIdeal, SymmetricMatrixIdeal
from sage_bicrystal.kernel.monomials import MonomialSet
from sage_bicrystal.presentations.generators import GeneratorPresentation
from sage_bicrystal.rings.polynomials import terms_of
from sage_bicrystal.rings.spans import Span

KINDS = ("generic", "symmetric", "skew", "quiver")
QUIVERS = [
    ([2, 2, 2], [(1, 2), (2, 3)]),
    ([2], [(1, 1), (1, 1)]),
    ([2, 2], [(1, 2), (2, 1)]),
    ([2, 1], [(1, 1), (1, 2)]),
    ([3, 1], [(1, 2), (1, 2), (2, 1)]),
]


def _zero_ideal(rng, kind):
    """The zero ideal of a random small space."""
    if kind == "quiver":
        return QuiverSpace(*rng.choice(QUIVERS)).ideal([])
    make, sizes = {
        "generic": (MatrixIdeal, [(2, 3), (3, 3), (2, 4), (1, 5)]),
        "symmetric": (SymmetricMatrixIdeal, [3, 4]),
        "skew": (SkewMatrixIdeal, [4, 5]),
    }[kind]
    return make([], rng.choice(sizes))


def anew(I):
    """The same ideal in any space, known by its generators alone and with nothing cached."""
    return type(I)(GeneratorPresentation(I.presentation.space, I.presentation.generators))


def _translates(space, f, nodes):
    """A basis of the representation that a polynomial generates."""
    span, found, waiting = Span(), [], [f]
    for g in waiting:  # the list grows as it is read
        if span.add(dict(terms_of(g))):
            found.append(g)
            for side, i in nodes:
                waiting += [space.derive(g, side, i, i + 1), space.derive(g, side, i + 1, i)]
    return found


def random_ideal_of(kind, rng, field=QQ):
    """A stable ideal that is generated in degrees up to 3."""
    zero = _zero_ideal(rng, kind)
    space = zero.presentation.space.over(field)
    density = rng.choice([0.3, 0.7, 1])
    nodes = [node for node in space.group.nodes if rng.random() < density]
    scalars = [1, -1, -1, 2, QQ((-1, 3)), field.gen(), 1 - 2 * field.gen()]
    generators = []
    for _ in range(rng.randint(1, 3) if density > 0.5 else rng.randint(3, 5)):
        degree = rng.choice([1, *[2] * 6, *[3] * (4 if kind != "quiver" else 1)])
        monomial = space.ring.prod(rng.choices(space.ring.gens(), k=degree))
        alike = list(space.monomials(MonomialSet(space.size), weight=space.multidegree(monomial)))
        chosen = rng.sample(alike, min(len(alike), 3))
        f = space.ring({exponents: rng.choice(scalars) for exponents in chosen})
        generators += _translates(space, f, nodes)
    return type(zero)(GeneratorPresentation(space, generators))
