"""The paper's definitions, as slowly as they are written. Nothing here imports the package."""

from collections import Counter
from itertools import combinations, combinations_with_replacement, product


def transpose(M):
    return tuple(zip(*M))


def rows_of(M):
    return None if M is None else tuple(tuple(int(entry) for entry in row) for row in M)


def letters(M):
    """The row word, with the column that each letter comes from."""
    return [(r + 1, c) for c in range(len(M[0])) for r in range(len(M)) for _ in range(M[r][c])]


def apply(op, M):
    kind, side, i = op
    if side == "col":
        image = apply((kind, "row", i), transpose(M))
        return image and transpose(image)
    brackets = [(")" if r == i else "(", c) for r, c in letters(M) if r in (i, i + 1)]
    while (k := "".join(bracket for bracket, _ in brackets).find("()")) >= 0:
        del brackets[k : k + 2]
    free = [c for bracket, c in brackets if bracket == ("(" if kind == "e" else ")")]
    if not free:
        return None
    c, step = (free[0], 1) if kind == "e" else (free[-1], -1)
    image = [list(row) for row in M]
    image[i - 1][c] += step
    image[i][c] -= step
    return rows_of(image)


def operators(cuts):
    sides = zip(("row", "col"), cuts)
    return [
        (kind, side, i)
        for side, ends in sides
        for i in range(ends[-1])
        if i not in ends
        for kind in "ef"
    ]


def divides(A, B):
    return all(a <= b for row_a, row_b in zip(A, B) for a, b in zip(row_a, row_b))


def member(M, generators):
    return any(divides(g, M) for g in generators)


def placed(shape, cells, start=None):
    count = Counter(cells)
    return tuple(
        tuple(count[i, j] + (start[i][j] if start else 0) for j in range(shape[1]))
        for i in range(shape[0])
    )


def matrices(shape, degree):
    cells = list(product(range(shape[0]), range(shape[1])))
    return [placed(shape, chosen) for chosen in combinations_with_replacement(cells, degree)]


def weight(M):
    return tuple(map(sum, M)), tuple(map(sum, transpose(M)))


def is_highest(M, cuts):
    return all(apply(op, M) is None for op in operators(cuts) if op[0] == "e")


def algorithm_3_5(op, generators, shape):
    cells = [
        cell for cell in product(*map(range, shape)) if cell[op[1] == "col"] in (op[2] - 1, op[2])
    ]
    return {
        placed(shape, chosen, g)
        for g in generators
        for degree in range(sum(g[i][j] for i, j in cells) + 2)
        for chosen in combinations_with_replacement(cells, degree)
    }


def pruned(op, test_set):
    """Remark 3.9."""
    moving = {M: apply(op, M) for M in test_set if apply(op, M)}
    return {
        M
        for M in moving
        if not any(N != M and divides(N, M) and divides(moving[N], moving[M]) for N in moving)
    }


def violations(generators, cuts):
    shape = cuts[0][-1], cuts[1][-1]
    moves = (
        (M, apply(op, M)) for op in operators(cuts) for M in algorithm_3_5(op, generators, shape)
    )
    return [M for M, image in moves if image and not member(image, generators)]


def longest_decreasing(word):
    subwords = (s for k in range(len(word) + 1) for s in combinations(word, k))
    return max(len(s) for s in subwords if all(a > b for a, b in zip(s, s[1:])))


def random_cuts(rng, shape):
    return tuple([0, *(i for i in range(1, size) if rng.random() < 0.4), size] for size in shape)


def random_matrix(rng, shape, degree):
    return placed(
        shape, [(rng.randrange(shape[0]), rng.randrange(shape[1])) for _ in range(degree)]
    )


def random_monomials(rng, largest=3):
    shape = rng.randint(1, largest), rng.randint(1, largest)
    return shape, [random_matrix(rng, shape, rng.randint(1, 3)) for _ in range(rng.randint(0, 4))]
