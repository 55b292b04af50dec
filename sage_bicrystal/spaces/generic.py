"""The space of all m by n matrices, on which GL_m acts by row operations and GL_n by column operations."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache, partial
from math import factorial, prod
from typing import Any

from sage.rings.rational_field import QQ

from ..groups.group import Group
from ..groups.levi import LeviDatum
from ..kernel.ballot import HighestWeights
from ..kernel.hilbert import HilbertFunction
from ..kernel.monomials import MonomialSet
from ..rings.fields import as_field
from ..rings.polynomials import Field, Polynomial
from ..rings.positions import as_letters, default_name, position_of
from ..support.arguments import Shape, as_shape
from ..support.arrays import Counts, Flat, SageMatrix, line_sums, split_rows, to_matrix, transposed
from .enumeration import Counting, Wanted, tally
from .spaces import Arrow, Form, Space, space_of

_INDICES = re.compile(r"([0-9]+)(_)([0-9]+)$|([0-9])()([0-9])$")


def _with_indices_swapped(name: str) -> str:
    """Return ``z21`` for ``z12``, and ``z10_1`` for ``z1_10``."""
    return _INDICES.sub(lambda found: "".join(filter(None, found.groups()[::-1])), name)


class GenericSpace(Space):
    """Matrices whose entries are distinct variables, numbered row by row. The form of this space is ``(m, n)``."""

    kind = "generic"
    group: LeviDatum

    def __init__(self, form: Form, names: tuple[str, ...], field: Field) -> None:
        super().__init__(form, names, field)
        self.shape = m, n = form
        self.group = LeviDatum.full(m, n)
        self.noun = f"{m} by {n} matrices"
        self.latex = rf"\mathsf{{Mat}}_{{{m},{n}}}"

    @cached_property
    def arrows(self) -> list[Arrow]:
        """The single matrix of variables."""
        entries = [(cell, 1) for cell in range(self.size)]
        return [Arrow("row", "col", False, split_rows(entries, self.shape[1]))]

    def rows(self) -> list[tuple[Polynomial, ...]]:
        """Return the rows of the generic matrix."""
        return split_rows(self.ring.gens(), self.shape[1])

    def matrix(self) -> SageMatrix:
        """Return the generic matrix."""
        return self.matrices()[0]

    def transpose(self) -> GenericSpace:
        """Return the space of transposed matrices. ``z12`` is renamed ``z21``, and a name without indices is kept."""
        names = transposed(self.names, self.shape[1])
        positions = list(map(position_of, names))
        if all(positions) and len({position[0] for position in positions if position}) == 1:
            names = tuple(map(_with_indices_swapped, names))
        return space_of(self.shape[::-1], names, self.field)

    # The methods below override Space for speed. Here a monomial is simply its matrix of exponents, and the kernel
    # enumerates such matrices faster than the solutions of general inequalities.

    def exponent_rows(self, exponents: Flat) -> Sequence[Sequence[int]]:
        """Return a monomial as the rows of its matrix."""
        return split_rows(exponents, self.shape[1])

    def exponents_in(self, entries: Flat) -> Flat:
        """Return the exponents for a flattened matrix, which here are just its entries."""
        return entries

    def exponent_matrix(self, exponents: Flat) -> SageMatrix:
        """Return a monomial as a Sage matrix."""
        return to_matrix(exponents, self.shape)

    @cached_property
    def sparse_weights(self) -> list[list[tuple[int, int]]]:
        """The weight e_i + e_(m+j) of each variable z_ij, as pairs of an index and its non-zero entry."""
        m, n = self.shape
        return [[(i, 1), (m + j, 1)] for i in range(m) for j in range(n)]

    def derivation(self, side: str, a: int, b: int) -> list[tuple[int, int, int]]:
        """
        Return the derivation that sends z_aj to z_bj for all j, or z_ia to z_ib for all i if ``side`` is ``'col'``.

        Each triple ``(source, target, c)`` stands for c z_target d/dz_source.
        """
        n = self.shape[1]
        if side == "row":
            return [(cell, cell + (b - a) * n, 1) for cell in range((a - 1) * n, a * n)]
        return [(cell, cell + b - a, 1) for cell in range(a - 1, self.size, n)]

    def weight_of(self, exponents: Flat) -> Flat:
        """Return the row sums followed by the column sums."""
        return line_sums(exponents, self.shape[1])

    def hilbert_function(self, ideal: MonomialSet, group: Group, wanted: Wanted) -> Counts:
        """Count the standard monomials of each dominant weight, as matrices with given row and column sums."""
        return count_rectangles(HilbertFunction, ideal, group, wanted)

    def standard_monomials(self, ideal: MonomialSet, wanted: Wanted) -> Iterator[Flat]:
        """Iterate over the standard monomials of one degree or weight."""
        # For the torus, every matrix is of highest weight.
        return rectangles(HighestWeights, ideal, self.torus, wanted).matrices()


def generic(space: Space) -> GenericSpace:
    """Return ``space`` if it is a space of generic matrices, and otherwise raise an error."""
    if not isinstance(space, GenericSpace):
        raise ValueError(f"this needs generic matrices, and the ideal is one of {space.noun}")
    return space


def rectangles(rule: Any, ideal: MonomialSet, levi: Group, wanted: Wanted) -> Counting:
    """Return the kernel's enumeration ``rule`` (a class), set up for the matrices of exponents outside ``ideal``."""
    rows, columns = levi.blocks
    return rule(ideal, rows, columns, wanted.degree, wanted.weight, wanted.most, tick=wanted.tick)


def _is_easier_transposed(levi: Group, weight: Flat) -> bool:
    """
    Estimate whether counting the matrices of one weight is much faster after transposing them.

    The kernel fills a matrix row by row, and its states are the partial column sums. The side with fewer states wins.
    """
    rows, columns = levi.blocks
    if len(rows) + len(columns) == 3:
        # One side has two blocks, as for Littlewood-Richardson coefficients. If the rows are that side, transpose.
        return len(rows) == 2
    states = []
    for start, stop in levi.intervals:
        parts = [part for part in weight[start:stop] if part]
        states.append(max(1, prod(part + 1 for part in parts) // factorial(len(parts))))
    # The estimate is rough, and transposing the ideal has a cost, so only a wide gap counts.
    return prod(states[len(rows) :]) > 100 * prod(states[: len(rows)])


def count_rectangles(rule: Any, ideal: MonomialSet, levi: Group, wanted: Wanted) -> Counts:
    """Return the counts by weight from the kernel's enumeration ``rule``. A single weight may be counted transposed."""
    weight = wanted.weight
    if weight is None or not _is_easier_transposed(levi, weight):
        return tally(partial(rectangles, rule, ideal, levi), levi, wanted)
    m, n = levi.sizes
    turned = MonomialSet(m * n, (transposed(entries, n) for entries in ideal.generators()))
    search = partial(rectangles, rule, turned, LeviDatum(*levi.cuts[::-1]))
    found = tally(search, levi, Wanted(weight=weight[m:] + weight[:m]))
    return {weight: sum(found.values())} if found else {}


@lru_cache(maxsize=256)
def default_space(
    shape: Shape, letter: str = "z", field: Field = QQ, origin: int = 1
) -> GenericSpace:
    """Return the space whose variables are named as :func:`generic_matrix` names them."""
    m, n = shape
    largest = max(shape) - 1 + origin
    positions = ((letter, i + origin, j + origin) for i in range(m) for j in range(n))
    return space_of(shape, tuple(default_name(position, largest) for position in positions), field)


def generic_matrix(m: int, n: int, name: str = "z", base_ring: Field = QQ) -> SageMatrix:
    r"""
    Return the ``m`` by ``n`` matrix of variables.

    INPUT:

    - ``m``, ``n`` -- positive integers
    - ``name`` -- (default: ``'z'``) the letters that start each variable's name
    - ``base_ring`` -- (default: ``QQ``) the rationals or a number field; ``ZZ`` stands for ``QQ``

    OUTPUT: an immutable matrix over a polynomial ring whose variables go row after row, under degrevlex

    EXAMPLES::

        sage: Z = generic_matrix(2, 3); Z
        [z11 z12 z13]
        [z21 z22 z23]
        sage: Z[:, :2].det()
        -z12*z21 + z11*z22

    Past 9 rows or columns, an underscore separates the indices::

        sage: generic_matrix(2, 10, 'x')[1, 9]
        x2_10
    """
    return default_space(as_shape((m, n)), as_letters(name), as_field(base_ring)).matrix()
