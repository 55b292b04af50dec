"""The space of a quiver's representations: a matrix for each arrow, on which `g` acts by `g_s Z g_t^{-1}`."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from string import ascii_lowercase

from sage.rings.rational_field import QQ

from ..groups.vertices import QuiverLevi
from ..support import limits
from ..support.arguments import Shape
from ..support.arrays import split_rows
from .polynomials import Field
from .positions import default_name
from .spaces import Arrow, Form, Space, space_of

Ends = tuple[int, int]  # the vertices of an arrow's rows and columns, counted from 1


class QuiverRepresentations(Space):
    """Its form is its kind, the dimension at each vertex, and the ends of each arrow."""

    kind = "quiver"
    group: QuiverLevi

    def __init__(self, form: Form, names: tuple[str, ...], field: Field) -> None:
        super().__init__(form, names, field)
        _, self.dimensions, self.ends = form
        self.group = QuiverLevi(*([0, d] for d in self.dimensions))
        shapes = _shapes(self.dimensions, self.ends)
        self.shape = sum(m for m, _ in shapes), sum(n for _, n in shapes)
        arrows = ", ".join(f"{s} -> {t}" for s, t in self.ends)
        self.noun = f"representations of dimension {list(self.dimensions)} of the quiver {arrows}"
        self.latex = r" \times ".join(rf"\mathsf{{Mat}}_{{{m},{n}}}" for m, n in shapes)

    @cached_property
    def arrows(self) -> list[Arrow]:
        """A matrix for each arrow, whose variables follow those of the one before."""
        sides, found, start = self.group.sides, [], 0
        for (s, t), (m, n) in zip(self.ends, _shapes(self.dimensions, self.ends)):
            entries = [(cell, 1) for cell in range(start, start + m * n)]
            found.append(Arrow(sides[s - 1], sides[t - 1], True, split_rows(entries, n)))
            start += m * n
        return found


def _shapes(dimensions: Sequence[int], ends: Sequence[Ends]) -> list[Shape]:
    """Return the shape of each arrow's matrix."""
    return [(dimensions[s - 1], dimensions[t - 1]) for s, t in ends]


def _letters(k: int) -> str:
    """Return the name of an arrow, counted from 0: a to z, and then aa, ab and so on."""
    head, last = divmod(k, len(ascii_lowercase))
    return (_letters(head - 1) if head else "") + ascii_lowercase[last]


def quiver_space(
    dimensions: Sequence[int], ends: Sequence[Ends], field: Field = QQ
) -> QuiverRepresentations:
    """Return the space whose first arrow has the entries a11, a12, ..., whose second has b11, b12, ..., and so on."""
    shapes = _shapes(dimensions, ends)
    limits.check(
        sum(m * n for m, n in shapes), limits.VARIABLES, "the number of the arrows' entries"
    )
    names = tuple(
        default_name((_letters(k), i + 1, j + 1), max(dimensions))
        for k, (m, n) in enumerate(shapes)
        for i in range(m)
        for j in range(n)
    )
    return space_of(("quiver", tuple(dimensions), tuple(ends)), names, field)
