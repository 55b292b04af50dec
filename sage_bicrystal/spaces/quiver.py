"""The space of a quiver's representations: a matrix for each arrow, on which `g` acts by `g_s Z g_t^{-1}`."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from string import ascii_lowercase

from sage.rings.rational_field import QQ

from ..groups.vertices import QuiverLevi
from ..rings.polynomials import Field
from ..rings.positions import default_name
from ..support import limits
from ..support.arguments import Shape
from ..support.arrays import split_rows
from .spaces import Arrow, Form, Space, space_of

Ends = tuple[int, int]  # the vertices of an arrow's rows and columns, counted from 1
Factor = tuple[int, str]  # an arrow, counted from 1, and 'in' or 'out'
Factors = tuple[tuple[Factor, ...], ...]  # for each vertex, the order of its tensor factors


class QuiverRepresentations(Space):
    """
    The coordinate ring of a quiver's representations, with the order of the tensor factors of its crystal.

    Its ``form`` is ``('quiver', dimensions, ends of arrows)``, followed by the ``factors`` unless they are the default.
    """

    kind = "quiver"
    group: QuiverLevi

    def __init__(self, form: Form, names: tuple[str, ...], field: Field) -> None:
        super().__init__(form, names, field)
        _, self.dimensions, self.ends, *chosen = form
        self.factors = chosen[0] if chosen else default_factors(len(self.dimensions), self.ends)
        self.group = QuiverLevi(*([0, d] for d in self.dimensions))
        shapes = _shapes(self.dimensions, self.ends)
        self.shape = sum(m for m, _ in shapes), sum(n for _, n in shapes)
        self.quiver = "the quiver " + ", ".join(f"{s} -> {t}" for s, t in self.ends)
        self.noun = f"representations of dimension {list(self.dimensions)} of {self.quiver}"
        self.latex = r" \times ".join(rf"\mathsf{{Mat}}_{{{m},{n}}}" for m, n in shapes)

    @cached_property
    def arrows(self) -> list[Arrow]:
        """The matrix of each arrow. Variables are numbered arrow after arrow, and row after row in each."""
        sides, found, start = self.group.sides, [], 0
        for (s, t), (m, n) in zip(self.ends, _shapes(self.dimensions, self.ends)):
            entries = [(cell, 1) for cell in range(start, start + m * n)]
            found.append(Arrow(sides[s - 1], sides[t - 1], True, split_rows(entries, n)))
            start += m * n
        return found

    def with_factors(self, factors: Factors) -> QuiverRepresentations:
        """Return the space with the same ring and group, and the crystal of other ``factors``."""
        is_default = factors == default_factors(len(self.dimensions), self.ends)
        form = ring_form(self) if is_default else (*ring_form(self), factors)
        return space_of(form, self.names, self.field)


def ring_form(space: Space) -> Form:
    """Return a space's form without a quiver's factors. Ideals are comparable when these forms are equal."""
    return space.form[:3] if space.kind == "quiver" else space.form


def default_factors(vertices: int, ends: Sequence[Ends]) -> Factors:
    """
    Return the factors from the last arrow to the first, with a loop's ``'in'`` before its ``'out'``.

    This suits the antidiagonal order, under which the variables of earlier arrows are the larger.
    """
    found: list[list[Factor]] = [[] for _ in range(vertices)]
    for arrow, (s, t) in reversed(list(enumerate(ends, 1))):
        found[t - 1].append((arrow, "in"))
        found[s - 1].append((arrow, "out"))
    return tuple(map(tuple, found))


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
