"""The space of all m by n matrices, with a side of the group for the rows and one for the columns."""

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
from ..support.arguments import Shape, as_shape
from ..support.arrays import Counts, Flat, SageMatrix, line_sums, split_rows, to_matrix, transposed
from .enumeration import Counting, Wanted, tally
from .fields import as_field
from .polynomials import Field, Polynomial
from .positions import as_letters, default_name, position_of
from .spaces import Arrow, Form, Space, space_of

_INDICES = re.compile(r"([0-9]+)(_)([0-9]+)$|([0-9])()([0-9])$")


def _with_indices_swapped(name: str) -> str:
    """Return ``z21`` for ``z12``, and ``z10_1`` for ``z1_10``."""
    return _INDICES.sub(lambda found: "".join(filter(None, found.groups()[::-1])), name)


class GenericSpace(Space):
    """Matrices whose entries are distinct variables, row after row. Its form is its shape."""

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
        """The one matrix, from the rows to the columns."""
        entries = [(cell, 1) for cell in range(self.size)]
        return [Arrow("row", "col", False, split_rows(entries, self.shape[1]))]

    def rows(self) -> list[tuple[Polynomial, ...]]:
        """Return the rows of the generic matrix."""
        return split_rows(self.ring.gens(), self.shape[1])

    def matrix(self) -> SageMatrix:
        """Return the generic matrix."""
        return self.matrices()[0]

    def transpose(self) -> GenericSpace:
        """Return the space of transposed matrices. Names with indices are swapped to fit, and others move along."""
        names = transposed(self.names, self.shape[1])
        positions = list(map(position_of, names))
        if all(positions) and len({position[0] for position in positions if position}) == 1:
            names = tuple(map(_with_indices_swapped, names))
        return space_of(self.shape[::-1], names, self.field)

    # Every matrix is one of exponents, and the kernel fills rectangles faster than it meets general inequalities.

    def exponent_rows(self, exponents: Flat) -> Sequence[Sequence[int]]:
        """Return a monomial as the rows of its matrix."""
        return split_rows(exponents, self.shape[1])

    def exponents_in(self, entries: Flat) -> Flat:
        """Return the monomial of a flat matrix, which is that matrix."""
        return entries

    def exponent_matrix(self, exponents: Flat) -> SageMatrix:
        """Return a monomial as a Sage matrix."""
        return to_matrix(exponents, self.shape)

    def weight_of(self, exponents: Flat) -> Flat:
        """Return the row sums followed by the column sums."""
        return line_sums(exponents, self.shape[1])

    def hilbert_function(self, ideal: MonomialSet, group: Group, wanted: Wanted) -> Counts:
        """Count the standard monomials of each dominant weight, with the kernel for rectangles."""
        return count_rectangles(HilbertFunction, ideal, group, wanted)

    def standard_monomials(self, ideal: MonomialSet, wanted: Wanted) -> Iterator[Flat]:
        """Iterate over the standard monomials, which for the torus are all of highest weight."""
        # For the torus, every matrix is of highest weight.
        return rectangles(HighestWeights, ideal, self.torus, wanted).matrices()


def generic(space: Space) -> GenericSpace:
    """Return a space for code that serves generic matrices alone."""
    if not isinstance(space, GenericSpace):
        raise ValueError(f"this needs generic matrices, and the ideal is one of {space.noun}")
    return space


def rectangles(rule: Any, ideal: MonomialSet, levi: Group, wanted: Wanted) -> Counting:
    """Return one of the kernel's searches among rectangular matrices."""
    rows, columns = levi.blocks
    return rule(ideal, rows, columns, wanted.degree, wanted.weight, wanted.most, tick=wanted.tick)


def _is_easier_transposed(levi: Group, weight: Flat) -> bool:
    """Guess which side to fill by. The kernel's states are partial column sums, so there should be few of those."""
    rows, columns = levi.blocks
    if len(rows) + len(columns) == 3:
        # As for Littlewood-Richardson coefficients, where the first of two blocks is forced.
        return len(rows) == 2
    states = []
    for start, stop in levi.intervals:
        parts = [part for part in weight[start:stop] if part]
        states.append(max(1, prod(part + 1 for part in parts) // factorial(len(parts))))
    # The estimate is rough, and transposing the ideal has a cost, so only a wide gap counts.
    return prod(states[len(rows) :]) > 100 * prod(states[: len(rows)])


def count_rectangles(rule: Any, ideal: MonomialSet, levi: Group, wanted: Wanted) -> Counts:
    """Run one of the kernel's counts of rectangular matrices. One weight is counted from its easier side."""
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
