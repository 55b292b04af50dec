"""The explanation given when the torus does not act on an ideal. The usual cause is a misplaced variable."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence

from ..presentations.presentation import Presentation
from ..rings.polynomials import terms_of
from ..spaces.spaces import Space
from ..support.arguments import brief
from .names import positions_of

# Only this many generators are examined, so that the explanation takes less time than the answer.
_SAMPLE = 50
_SHOWN_LINES = 4

_Monomial = list[tuple[int, int]]  # cells and their exponents
_Weight = Sequence[tuple[Hashable, int]]  # places and their entries


def explain_no_torus(ideal: Presentation) -> str:
    """Return a message with the placement of the variables, two terms of different weights, and likely causes."""
    space = ideal.space
    ungraded = [f for f, weight in zip(ideal.generators, ideal.multidegrees) if weight is None]
    text = f"the variables were placed as {_placement(space)}"
    if not ungraded:
        return text
    first, *others = (exponents for exponents, _ in terms_of(ungraded[0]))
    other = next(
        entries for entries in others if space.weight_of(entries) != space.weight_of(first)
    )
    text += f", so the terms {space.monomial(first)} and {space.monomial(other)} of one generator differ in weight"
    sample = [*ungraded[:_SAMPLE], *ideal.generators[:_SAMPLE]]
    if not all(f.is_homogeneous() for f in sample):
        return f"{text}. A generator has terms of different degrees; look for a missing comma or factor"
    if space.kind != "generic":
        return text
    supports = [
        [[(cell, k) for cell, k in enumerate(entries) if k] for entries, _ in terms_of(f)]
        for f in sample
    ]
    causes = list(_causes(ideal, supports)) or [
        "If that is not the matrix you meant, pass it as layout"
    ]
    return ". ".join([text, *causes])


def _placement(space: Space) -> str:
    """Return the upper left corner of each matrix of variables, as one line of text."""

    def shown(items: Sequence[str]) -> str:
        return (
            "[" + ", ".join([*items[:_SHOWN_LINES], *["..."] * (len(items) > _SHOWN_LINES)]) + "]"
        )

    matrices = (shown([shown(list(map(str, row))) for row in Z.rows()]) for Z in space.matrices())
    return " and ".join(matrices)


def _causes(ideal: Presentation, supports: list[list[_Monomial]]) -> Iterator[str]:
    """
    Iterate over sentences that each name another placement of the variables, under which a sample of the generators is
    homogeneous for the torus. ``supports`` lists the monomials of each generator in the sample.
    """
    space = ideal.space
    m, n = space.shape

    def is_graded(weight_of: Callable[[int], _Weight]) -> bool:
        return all(len({_total(term, weight_of) for term in f}) == 1 for f in supports)

    def fills_rows(numbers: Sequence[int], width: int) -> bool:
        return is_graded(
            lambda cell: [(side, 1) for side in enumerate(divmod(numbers[cell], width))]
        )

    positions = positions_of(space.names)
    if positions and max(max(i, j) for _, i, j in positions) <= 9:
        readings = [[10 * i + j - origin for _, i, j in positions] for origin in (0, 1)]
        # Lines longer than 10 would put most names with two digits into one line, which proves nothing.
        if any(fills_rows(numbers, width) for numbers in readings for width in range(2, 10)):
            name = space.names[supports[0][0][0][0]]
            yield (
                f"The digits of {brief(name)} were read as a row and a column; if they are one number, "
                "pass shape, layout='rows' or 'columns', and origin=0 or 1"
            )
    # The variables in the order of the user's ring may have filled a matrix in another way.
    ring = ideal.given_ring
    listed = (
        ring.variable_names()
        if ring and set(ring.variable_names()) == set(space.names)
        else space.names
    )
    numbers = list(map(listed.index, space.names))
    widths = [k for k in range(2, space.size) if space.size % k == 0 and fills_rows(numbers, k)]
    if m in widths:
        yield (
            "A torus does act if they fill the matrix column after column, as in Macaulay2's genericMatrix; "
            "if so, pass layout='columns'"
        )
    elif widths:
        width = n if n in widths else widths[0]
        yield (
            f"A torus does act if they fill rows or columns of length {width} in turn; if so, pass "
            f"shape={space.size // width, width} and layout='rows', or shape={width, space.size // width} "
            "and layout='columns'"
        )
    if positions is None:
        return
    if is_graded(lambda cell: [(index, 1) for index in positions[cell][1:]]):
        used = {positions[cell][1:] for f in supports for term in f for cell, _ in term}
        has_diagonal = any(i == j for i, j in used)
        yield "A torus does act if the matrix is " + (
            "symmetric; if so, use SymmetricMatrixIdeal"
            if has_diagonal
            else "symmetric or skew; if so, use SymmetricMatrixIdeal or SkewMatrixIdeal"
        )
    elif is_graded(lambda cell: [(positions[cell][1], 1), (positions[cell][2], -1)]):
        yield "A torus does act by conjugation; for that action, use a QuiverSpace with a loop"


def _total(term: _Monomial, weight_of: Callable[[int], _Weight]) -> frozenset[tuple[Hashable, int]]:
    """Return the weight of a monomial, given those of its variables."""
    total: Counter[Hashable] = Counter()
    for cell, exponent in term:
        for place, entry in weight_of(cell):
            total[place] += exponent * entry
    return frozenset(item for item in total.items() if item[1])
