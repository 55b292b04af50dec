"""
The weights of Tor, from Singular's Schreyer resolution.

The resolution is not minimal, and is far too large to bring into Python. But Tor is the homology of its constant
entries, so only those leave Singular, with one term of each column to give that column's weight.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache
from operator import add

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..rings.polynomials import Field, Scalar
from ..rings.spans import Vector, add_multiple
from ..support.arrays import Counts, Flat
from . import singular, worker

Terms = Sequence[tuple[Flat, Scalar]]  # a polynomial, with its leading term first

# For each differential, a line of its leading terms and a line of its constant entries.
_PROCEDURE = """
proc bicrystalConstants(ideal basis, int length)
{
    attrib(basis, "isSB", 1);
    list maps = fres(basis, length);
    string lines;
    module map_i;
    for (int i = 1; i <= size(maps); i++)
    {
        map_i = maps[i];
        if (size(map_i) == 0) { break; }
        lines = lines + string(lead(map_i)) + newline + string(jet(map_i, 0)) + newline;
    }
    return(lines);
}
"""
_TERM = re.compile(r"([^,]*?)\*?gen\((\d+)\)")  # what multiplies a basis element, and its number


@cache
def _define_procedure() -> None:
    """Define the procedure in Singular, once in each process."""
    singular.call("execute", _PROCEDURE)


def pivot_rows(columns: Iterable[Vector]) -> list[int]:
    """Return the rows that hold the pivots of an echelon form. The columns are changed in place."""
    echelon: dict[int, Vector] = {}
    for column in sorted(columns, key=len):  # short columns first, to keep the others sparse
        while column and (pivot := max(column)) in echelon:
            other = echelon[pivot]
            add_multiple(column, -column[pivot] / other[pivot], other.items())
        if column:
            echelon[pivot] = column
    return list(echelon)


def _tor_job(basis: Sequence[Terms], weights: Sequence[Flat], field: Field, last: int) -> Counts:
    """Compute :func:`tor_weights` in the worker process."""
    prefix = f"v{field.variable_name()}"  # no variable may have the name of the field's generator
    ring = PolynomialRing(field, [f"{prefix}{cell}" for cell in range(len(weights))])
    ideal = singular.ideal_of([ring(dict(terms)) for terms in basis], ring)
    _define_procedure()
    # Tor needs one more differential than its index.
    lines = singular.call("bicrystalConstants", ideal, last + 1).splitlines()
    zero = (0,) * len(weights[0])
    power = re.compile(rf"{prefix}(\d+)(?:\^(\d+))?")

    @cache
    def step(monomial: str) -> Flat:
        """Return a monomial's weight followed by 1, which is a column's key minus its leading row's key."""
        total = zero
        for cell, exponent in power.findall(monomial):
            total = tuple(a + int(exponent or 1) * b for a, b in zip(total, weights[int(cell)]))
        return (*total, 1)

    @cache
    def number(text: str) -> Scalar:
        """Read a coefficient, where a bare sign stands for a unit."""
        return field({"": 1, "+": 1, "-": -1}.get(text) or text.lstrip("+"))

    targets = [(*zero, 0)]
    dimensions = Counter(targets)
    for leading, constant in zip(lines[::2], lines[1::2]):
        sources = [
            tuple(map(add, step(monomial), targets[int(row) - 1]))
            for monomial, row in _TERM.findall(leading)
        ]
        dimensions.update(sources)
        columns = (
            {int(row) - 1: number(text) for text, row in _TERM.findall(column)}
            for column in constant.split(",")
            if column != "0"
        )
        # A pivot cancels a basis element of each of two modules, and the two have one weight.
        for key, rank in Counter(targets[row] for row in pivot_rows(columns)).items():
            dimensions[key] -= rank
            dimensions[(*key[:-1], key[-1] + 1)] -= rank
        targets = sources
    return {key: d for key, d in dimensions.items() if d and key[-1] <= last}


def tor_weights(basis: Sequence[Terms], weights: Sequence[Flat], field: Field, last: int) -> Counts:
    """
    Return the dimension of each weight space in Tor_i of a quotient, for i up to ``last``. Keys end in i.

    The ``basis`` is a minimal Gröbner basis under degrevlex of a proper ideal, in two or more variables. It must be
    homogeneous, both for the total degree and for the ``weights`` of the variables.
    """
    # Singular sorts the higher syzygies in this order, and frame_size() assumes it.
    ordered = sorted(basis, key=lambda terms: (sum(terms[0][0]), terms[0][0][::-1]))
    what = f"Singular's Schreyer resolution of {len(basis):,} polynomials"
    return worker.run(_tor_job, ordered, weights, field, last, what=what)
