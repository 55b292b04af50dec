"""
Run the long surveys that ``doc/open_questions.ipynb`` reads: ``open_questions.py [FAMILY ...]``.

Each family's answers go to ``doc/data/FAMILY.csv``. A run resumes from its checkpoints in ``doc/_build/surveys``.
"""

from __future__ import annotations

import argparse
import csv
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from itertools import combinations, product
from pathlib import Path
from typing import Any

from sage_bicrystal.environment import MatrixIdeal, Partitions, Permutations, matrix_ideals, survey

DOC = Path(__file__).parent.parent / "doc"
COLUMNS = ["label", "verdict", "window rows", "window columns"]

Answer = tuple[str, str, str]  # the columns after the label
Family = Mapping[str, Callable[[], MatrixIdeal]]
Runner = Callable[[Family, Callable[[MatrixIdeal], Answer]], dict[str, Answer]]


def digits(numbers: Any) -> str:
    """Write numbers below 10 as one word."""
    return "".join(map(str, numbers))


def verdict(I: MatrixIdeal, algorithm: str = "search") -> Answer:
    """Name the first of the usual orders that works. If no order does, verify that, and name the window."""
    if not I.levi_datum().operators():
        return "only the torus acts", "", ""
    if I.is_bicrystalline():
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


def survey_isotypic(run: Runner) -> dict[str, Answer]:
    """Take each shape of up to 8 boxes through its sizes, until one fails or gets no answer."""
    answers: dict[str, Answer] = {}
    for shape in (shape for boxes in range(1, 9) for shape in Partitions(boxes)):
        for label, builder in isotypic_ideals(shape):
            answers.update(run({label: builder}, verdict))
            if answers[label][0] not in ("antidiagonal", "diagonal", "another order"):
                break
    return answers


SURVEYS: dict[str, Callable[[Runner], dict[str, Answer]]] = {
    "richardson": lambda run: run(richardson_ideals(), with_smallest_window),
    "graphic": lambda run: run(graphic_ideals(), with_smallest_window),
    "isotypic": survey_isotypic,
}


def answers_of(family: Family, question: Any, **options: Any) -> dict[str, Answer]:
    """Run a survey. Where an ideal gets no answer, the reason stands for its verdict."""
    result = survey(family, question, **options)
    failed = {label: (reason, "", "") for label, reason in result.failures().items()}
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
        answers = SURVEYS[name](partial(answers_of, checkpoint=checkpoint, **options))
        with open(DOC / "data" / f"{name}.csv", "w", newline="") as file:
            rows = ([label, *answer] for label, answer in answers.items())
            csv.writer(file, lineterminator="\n").writerows([COLUMNS, *rows])
        print(f"{name}: {len(answers)} ideals", flush=True)


if __name__ == "__main__":
    main()
