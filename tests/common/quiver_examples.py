"""Random quivers, Levi groups and stable ideals."""

from sage_bicrystal import QuiverSpace


def random_space(rng, vertices=None, loops=True, most_variables=18):
    """A quiver that may have loops and parallel arrows, with its factors in a random order."""
    while True:
        dimensions = rng.choices([1, 2, 2, 3], k=vertices or rng.randint(1, 3))
        ends = range(1, len(dimensions) + 1)
        arrows = [tuple(rng.choices(ends, k=2)) for _ in range(rng.randint(1, 3))]
        size = sum(dimensions[s - 1] * dimensions[t - 1] for s, t in arrows)
        has_loop = any(s == t for s, t in arrows)
        if max(dimensions) > 1 and size <= most_variables and (loops or not has_loop):
            break
    factors = [rng.sample(own, len(own)) for own in QuiverSpace(dimensions, arrows).factors()]
    return QuiverSpace(dimensions, arrows, factors=factors)


def random_cuts(rng, V):
    return [[0, *(k for k in range(1, d) if rng.random() < 0.2), d] for d in V.dimensions()]


def random_stable_ideal(rng, V):
    """Entries, minors and traces of the matrices of short paths, or of some of their rows."""
    named = list(zip(V.arrows(), V.matrices()))
    paths = named + [((a[0], b[1]), A * B) for a, A in named for b, B in named if a[1] == b[0]]
    generators = []
    for (s, t), Z in rng.choices(paths, k=rng.randint(1, 2)):
        options = [Z.list(), Z[: rng.randint(1, Z.nrows()), :].list(), Z.minors(2)]
        generators += rng.choice([*options, [Z.trace()]] if s == t else options)
    return V.ideal(generators)
