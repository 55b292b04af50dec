"""
Run the long surveys that the worksheets read: ``open_questions.py [FAMILY ...]``.

``doc/quiver_crystals.ipynb`` reads ``type_a`` and ``nilpotent``, and ``doc/open_questions.ipynb`` the rest.
Each family's answers go to ``doc/data/FAMILY.csv``. A run resumes from its checkpoints in ``doc/_build/surveys``.
"""

from __future__ import annotations

import argparse
import csv
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, partial, reduce
from itertools import combinations, product
from operator import add
from pathlib import Path
from typing import Any

from sage_bicrystal.environment import (
    MatrixIdeal,
    Partitions,
    Permutations,
    QuiverSpace,
    matrix_ideals,
    survey,
)

DOC = Path(__file__).parent.parent / "doc"

# How far the surveys reach. Each takes a few minutes of CPU time, and the next size takes much longer.
MOST_BOXES = {2: 9, 3: 5, 4: 4}  # in a least shape, for each size of the square matrix
LARGEST_DIMENSION = {3: 4, 4: 3, 5: 2}  # at a vertex, for each number of vertices of the path
LARGEST_NILPOTENT = 6

Answer = tuple[str, ...]  # the columns after the label
Family = Mapping[str, Callable[[], Any]]
Runner = Callable[[Family, Callable[[Any], Answer]], dict[str, Answer]]


def digits(numbers: Any) -> str:
    """Write numbers below 10 as one word."""
    return "".join(map(str, numbers))


def verdict(I: MatrixIdeal, algorithm: str = "search") -> Answer:
    """Name the first of the usual orders that works. If no order does, verify that, and name the window."""
    if not I.levi_datum().operators():
        return "only the torus acts", "", ""
    if I.is_bicrystalline(algorithm="search"):
        usual = (order for order in ("antidiagonal", "diagonal") if I.is_bicrystalline(order=order))
        return next(usual, "another order"), "", ""
    _, proof = I.is_bicrystalline(certificate=True, algorithm=algorithm)
    if not proof.verify():
        raise RuntimeError("the certificate does not verify")
    rows, columns = proof.window()
    return "no order", digits(rows), digits(columns)


def with_smallest_window(I: MatrixIdeal) -> Answer:
    """Return the verdict, with a failing window of the fewest lines."""
    return verdict(I, "windows")


def richardson_ideals() -> Family:
    """Return the Richardson ideals of the pairs u <= v of S_5."""
    return {
        f"{digits(u)} {digits(v)}": partial(matrix_ideals.richardson, digits(u), digits(v))
        for u, v in product(Permutations(5), repeat=2)
        if u.bruhat_lequal(v)
    }


def graphic_ideals() -> Family:
    """Return the matroid ideals of all non-empty sets of edges of K_5, each in increasing order."""
    edges = list(combinations(range(1, 6), 2))
    return {
        " ".join(map(digits, graph)): partial(matrix_ideals.graphic_matroid, graph)
        for count in range(1, len(edges) + 1)
        for graph in combinations(edges, count)
    }


def isotypic_ideals(shape: Any) -> Iterator[tuple[str, Callable[[], MatrixIdeal]]]:
    """Yield the ideal of a shape in three sizes, each a window of the next. In fewer lines it cannot fail."""
    k = max(len(shape), 2)
    for m, n in (k, k), (k, k + 1), (k + 1, k + 1):
        yield f"{digits(shape)} in {m}x{n}", partial(matrix_ideals.isotypic, m, n, list(shape))


def verdict_by_theorem(I: MatrixIdeal) -> Answer:
    """Return the verdict of the classification of isotypic ideals, marked as such."""
    is_bicrystalline, proof = I.is_bicrystalline(certificate=True)
    if not proof.verify():
        raise RuntimeError("the certificate does not verify")
    if is_bicrystalline:
        return "some order by theorem", "", ""
    return "no order by theorem", *map(digits, proof.window())


def survey_isotypic(run: Runner) -> dict[str, Answer]:
    """
    Take each shape of up to 8 boxes through its sizes, until one fails.

    The search answers where it can, so that the file is an independent check of the classification.
    """
    answers: dict[str, Answer] = {}
    for shape in (shape for boxes in range(1, 9) for shape in Partitions(boxes)):
        for label, builder in isotypic_ideals(shape):
            answers.update(run({label: builder}, verdict))
            if answers[label][0].startswith(("timeout", "error", "crash")):
                answers[label] = verdict_by_theorem(builder())
            if answers[label][0].startswith("no order"):
                break
    return answers


@cache
def shapes_of(boxes: int, rows: int) -> list[Any]:
    """Return the partitions of a number with at most ``rows`` parts."""
    return [shape for shape in Partitions(boxes) if len(shape) <= rows]


def antichains(shapes: Sequence[Any]) -> Iterator[tuple[Any, ...]]:
    """Yield the subsets in which no shape contains another. The shapes must be listed by increasing size."""
    yield ()
    for k, first in enumerate(shapes):
        for rest in antichains([shape for shape in shapes[k + 1 :] if not shape.contains(first)]):
            yield first, *rest


def is_closed_in_dominance(least: Sequence[Any], rows: int) -> bool:
    """
    Return whether the shapes that contain one of ``least`` are closed upwards in each degree, or downwards in each.

    Only shapes with at most ``rows`` parts count. It is enough to test those that are comparable to a least shape.
    """
    pairs = [
        (shape, other)
        for shape in least
        if len(shape) <= rows
        for other in shapes_of(shape.size(), rows)
        if not any(map(other.contains, least))
    ]
    is_upwards = not any(missing.dominates(shape) for shape, missing in pairs)
    return is_upwards or not any(shape.dominates(missing) for shape, missing in pairs)


def ideal_of_shapes(n: int, least: Sequence[Any]) -> MatrixIdeal:
    """Return the sum of the ideals of some shapes, in an n by n matrix."""
    return reduce(add, (matrix_ideals.isotypic(n, n, shape) for shape in least))


def dominance_ideals() -> Family:
    """
    Return the ideals that could be least counterexamples to the conjecture on dominance.

    Their sets of shapes are closed in neither direction, but are closed in each smaller square matrix. A "no" for one
    of them holds in all larger matrices too. A single least shape is left out, as a theorem decides it.
    """
    family = {}
    for n, most in MOST_BOXES.items():
        shapes = [shape for boxes in range(1, most + 1) for shape in shapes_of(boxes, n)]
        for least in antichains(shapes):
            is_new = len(least) > 1 and all(is_closed_in_dominance(least, k) for k in range(2, n))
            if is_new and not is_closed_in_dominance(least, n):
                label = f"{' '.join(map(digits, least))} in {n}x{n}"
                family[label] = partial(ideal_of_shapes, n, least)
    return family


def path_spaces() -> Family:
    """Return the spaces of paths in all orientations. The label ``2>3<1`` has arrows from both ends to the middle."""
    family = {}
    for count, largest in LARGEST_DIMENSION.items():
        sizes = product(range(1, largest + 1), repeat=count)
        for dimensions, signs in product(sizes, product("><", repeat=count - 1)):
            arrows = [(v, v + 1) if sign == ">" else (v + 1, v) for v, sign in enumerate(signs, 1)]
            label = "".join(f"{d}{sign}" for d, sign in zip(dimensions, [*signs, ""]))
            family[label] = partial(QuiverSpace, dimensions, arrows)
    return family


def count_closed_orbits(V: Any) -> Answer:
    """Count the orbits of a path, and those whose closures are crystalline under the antidiagonal order."""
    closed = [V.orbit_closure(orbit).is_crystalline(order="antidiagonal") for orbit in V.orbits()]
    return str(len(closed)), str(sum(closed))


def nilpotent_ideals() -> Family:
    """Return the ideals of the closures of the nilpotent orbits, labelled by their Jordan blocks."""
    return {
        digits(shape): partial(matrix_ideals.nilpotent_orbit, shape)
        for n in range(2, LARGEST_NILPOTENT + 1)
        for shape in Partitions(n)
    }


def under_degrevlex(I: Any) -> Answer:
    """Say whether an ideal of a quiver is crystalline under degrevlex."""
    return ("yes" if I.is_crystalline(order="degrevlex") else "no",)


VERDICT = ["verdict", "window rows", "window columns"]

# For each family, the headings of its answers, and how to run it.
SURVEYS: dict[str, tuple[list[str], Callable[[Runner], dict[str, Answer]]]] = {
    "richardson": (VERDICT, lambda run: run(richardson_ideals(), with_smallest_window)),
    "graphic": (VERDICT, lambda run: run(graphic_ideals(), with_smallest_window)),
    "isotypic": (VERDICT, survey_isotypic),
    "dominance": (VERDICT, lambda run: run(dominance_ideals(), verdict)),
    "type_a": (["orbits", "closed"], lambda run: run(path_spaces(), count_closed_orbits)),
    "nilpotent": (["closed"], lambda run: run(nilpotent_ideals(), under_degrevlex)),
}


def answers_of(family: Family, question: Any, **options: Any) -> dict[str, Answer]:
    """Run a survey. Where an ideal gets no answer, the reason stands in its first column."""
    result = survey(family, question, **options)
    failed = {label: (reason,) for label, reason in result.failures().items()}
    return {label: failed.get(label) or result[label] for label in family}


def main() -> None:
    """Run the surveys that the command line names, or all."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("families", nargs="*", metavar="FAMILY", help=", ".join(SURVEYS))
    parser.add_argument("--timeout", type=float, default=150, help="seconds for each ideal")
    parser.add_argument("--workers", type=int, help="processes; by default one for each core")
    parser.add_argument("--retry", action="store_true", help="run again what got no answer")
    options = vars(parser.parse_args())
    names = options.pop("families") or list(SURVEYS)
    if unknown := set(names).difference(SURVEYS):
        parser.error(f"the families are {', '.join(SURVEYS)}, got {', '.join(sorted(unknown))}")
    for name in names:
        checkpoint = DOC / "_build" / "surveys" / f"{name}.jsonl"
        checkpoint.parent.mkdir(parents=True, exist_ok=True)
        headings, run = SURVEYS[name]
        answers = run(partial(answers_of, checkpoint=checkpoint, **options))
        with open(DOC / "data" / f"{name}.csv", "w", newline="") as file:
            rows = (
                [label, *answer, *[""] * (len(headings) - len(answer))]
                for label, answer in answers.items()
            )
            csv.writer(file, lineterminator="\n").writerows([["label", *headings], *rows])
        print(f"{name}: {len(answers)} rows", flush=True)


if __name__ == "__main__":
    main()
