"""
Tor of a quotient, as a tensor product over the parts of a Gröbner basis that share no variable.

Each part goes to the Koszul engine or to Schreyer's resolution. A key is a weight followed by the index i of Tor_i.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import compress
from typing import NamedTuple

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..engines import singular
from ..engines.frames import frame_size
from ..engines.resolutions import Terms, tor_weights
from ..groups.group import Interval
from ..groups.weyl import in_schur_basis
from ..rings.polynomials import Field, terms_of
from ..support import limits
from ..support.arrays import Counts, Flat
from ..support.report import note
from .bounds import WHOLE, Bounds
from .koszul import KoszulComplex, OutOfReach


class Request(NamedTuple):
    """What is asked: the ``weights`` of the variables, the ``blocks`` of the group that acts, and a part of Tor."""

    weights: Sequence[Flat]
    blocks: Sequence[Interval]
    field: Field
    algorithm: str | None = None
    bounds: Bounds = WHOLE


class Factors(NamedTuple):
    """
    Tor as a tensor product. ``regular`` has the key of each element of a regular sequence, whose factor is a Koszul
    complex. Each of the ``parts`` maps the keys of another factor's highest weights to their multiplicities.
    """

    regular: list[Flat]
    parts: list[Counts]

    def each(self) -> Iterator[Counts]:
        """Yield the terms of every factor, with a factor for each regular element."""
        yield from ({(0,) * len(key): 1, key: 1} for key in self.regular)
        yield from self.parts


def _support(monomials: Iterable[Flat]) -> set[int]:
    """Return the variables that occur in some monomials."""
    cells: set[int] = set()
    for entries in monomials:
        cells.update(compress(range(len(entries)), entries))
    return cells


def _linked(supports: Sequence[set[int]]) -> list[list[int]]:
    """Return the connected components, as lists of indices, of the graph that joins sets with a common variable."""
    components: list[set[int]] = []  # the variables of each
    for support in supports:
        joined = support.union(*(cells for cells in components if not cells.isdisjoint(support)))
        components = [*(cells for cells in components if cells.isdisjoint(support)), joined]
    number = {cell: k for k, cells in enumerate(components) for cell in cells}
    members: list[list[int]] = [[] for _ in components]
    for k, support in enumerate(supports):
        members[number[min(support)]].append(k)
    return members


def _is_regular(leading: Sequence[Flat]) -> bool:
    """Return whether some monomials have no common factors, so that polynomials they lead are a regular sequence."""
    return sum(len(_support([entries])) for entries in leading) == len(_support(leading))


def _weight_of(entries: Flat, weights: Sequence[Flat]) -> Flat:
    """Return the weight of a monomial other than 1."""
    scaled = ([e * entry for entry in weight] for e, weight in zip(entries, weights) if e)
    return tuple(map(sum, zip(*scaled)))


def _refusal(causes: Sequence[str], request: Request) -> ValueError:
    """Return the error for a table that no permitted method can compute."""
    fixes = [
        "betti_table(max_index=2) gives the first columns, and max_degree the low degrees"
        if request.bounds == WHOLE
        else "pass a smaller max_index or max_degree",
        *["algorithm=None also tries the other method"] * (request.algorithm is not None),
        "hilbert_series() and k_polynomial() need no resolution",
    ]
    return ValueError(f"the resolution is too large: {', and '.join(causes)}; {'; '.join(fixes)}")


def _check_codimension(leading: Sequence[Flat], request: Request) -> None:
    """Refuse a whole table at a glance. An initial ideal that holds c coprime monomials has a frame of 2^c or more."""
    covered: set[int] = set()
    count = 0
    for support in sorted((_support([entries]) for entries in leading), key=len):
        if covered.isdisjoint(support):
            covered |= support
            count += 1
    most = limits.SCHREYER_RANK if request.algorithm == "schreyer" else limits.KOSZUL_CELLS
    if request.bounds == WHOLE and 2**count > most:
        cause = f"its total rank is at least 2^{count}, which is past the limit of {most:,}"
        raise _refusal([cause], request)


def _check_schreyer(leading: Sequence[Flat], request: Request, causes: list[str]) -> None:
    """Refuse a part if Schreyer's resolution is not permitted, or would not fit in memory."""
    if request.algorithm == "koszul":
        raise _refusal(causes, request) from None
    most, index = limits.SCHREYER_RANK, request.bounds.max_index
    length = None if index is None else index + 1
    # Taylor's resolution, with an element for each subset of the generators, is no smaller.
    if 2 ** len(leading) > most and frame_size(leading, most, length) > most:
        cause = f"the total rank of the Schreyer resolution is past the limit of {most:,}"
        raise _refusal([*causes, cause], request) from None


def _in_leading_variables(basis: Sequence[Terms], request: Request) -> tuple[list[Terms], Request]:
    """
    Set to zero the variables that occur in no leading monomial.

    These are a regular sequence on the quotient by the initial ideal, and so on that by the ideal. Setting them to zero
    changes neither Tor nor the leading monomials, and leaves far fewer terms.
    """
    used = sorted(_support(terms[0][0] for terms in basis))
    reduced: list[Terms] = []
    for terms in basis:
        degree = sum(terms[0][0])
        shortened = ((tuple(map(exponents.__getitem__, used)), c) for exponents, c in terms)
        reduced.append([(exponents, c) for exponents, c in shortened if sum(exponents) == degree])
    return reduced, request._replace(weights=[request.weights[cell] for cell in used])


def _by_schreyer(basis: Sequence[Terms], request: Request, causes: list[str]) -> Counts:
    """Return the multiplicities in Tor from Singular's resolution. ``causes`` say why the Koszul engine gave way."""
    size, (index, degree) = len(request.weights), request.bounds
    if degree is not None:  # the basis may be cut off, and Singular needs a whole one
        ring = PolynomialRing(request.field, size, "v")
        whole = singular.groebner_basis([ring(dict(terms)) for terms in basis], ring)
        basis = list(map(terms_of, whole))
    _check_schreyer([terms[0][0] for terms in basis], request, causes)
    for cause in causes:
        note(cause)
    graded = [(*weight, 1) for weight in request.weights]
    last = size if index is None else min(index, size)  # Tor vanishes past the number of variables
    dimensions = tor_weights(basis, graded, request.field, last).items()
    wanted = {(*w, i): d for (*w, j, i), d in dimensions if request.bounds.admits(i, j)}
    return in_schur_basis(wanted, request.blocks)


class _Part:
    """A connected part of a basis. Making it checks the limits that the leading monomials alone can show."""

    def __init__(self, basis: Sequence[Terms], request: Request) -> None:
        self._basis, self._request = _in_leading_variables(basis, request)
        self._complex: KoszulComplex | None = None
        self._causes: list[str] = []
        leading = [terms[0][0] for terms in self._basis]
        _check_codimension(leading, request)
        if request.algorithm != "schreyer":
            try:
                weights = self._request.weights
                self._complex = KoszulComplex(leading, weights, request.blocks, request.bounds)
            except OutOfReach as error:
                self._give_way(error)
        if self._complex is None:
            _check_schreyer(leading, request, self._causes)

    def _give_way(self, error: OutOfReach) -> None:
        """Record why the Koszul engine stopped, or refuse the table if Schreyer's resolution cannot do better."""
        if error.is_final:
            raise _refusal([str(error)], self._request) from None
        self._causes.append(str(error))

    def tor(self) -> Counts:
        """Return the multiplicities in Tor, by the Koszul engine unless that gives way to Schreyer's resolution."""
        if self._complex is not None:
            try:
                is_free = self._request.algorithm is None
                return self._complex.tor(self._basis, self._request.field, is_free)
            except OutOfReach as error:
                self._give_way(error)
            finally:
                self._complex = None  # this frees the kernel's memory
        return _by_schreyer(self._basis, self._request, self._causes)


def _split(basis: Sequence[Terms], request: Request) -> tuple[list[Flat], list[_Part]]:
    """Return the keys of the regular elements of a basis, and its other parts."""
    # A linear form can replace its leading variable, which occurs nowhere else in a reduced basis.
    regular, parts = [terms[0][0] for terms in basis if sum(terms[0][0]) == 1], []
    basis = [terms for terms in basis if sum(terms[0][0]) > 1]
    for members in _linked([_support(e for e, _ in terms) for terms in basis]):
        leading = [basis[k][0][0] for k in members]
        if _is_regular(leading):
            regular += leading
        else:
            parts.append(_Part([basis[k] for k in members], request))
    return [(*_weight_of(entries, request.weights), 1) for entries in regular], parts


def factors_of(basis: Sequence[Terms], request: Request) -> Factors:
    """
    Return Tor of a proper ideal from its reduced basis, which is homogeneous for the degree and the weights.

    The order must be degrevlex, unless the request's algorithm is ``'koszul'``.
    """
    regular, parts = _split(basis, request)
    if regular:
        note(f"the Koszul complex of a regular sequence of length {len(regular):,}")
    return Factors(regular, [part.tor() for part in parts])


def check_size(leading: Sequence[Flat], request: Request) -> None:
    """Refuse an ideal if a connected part of its initial ideal has too large a resolution."""
    _split([[(entries, 1)] for entries in leading], request)


def check_generators(leading: Sequence[Flat], request: Request) -> None:
    """
    Refuse a resolution from the leading monomials of homogeneous generators, before any Gröbner basis is computed.

    Those of the least degree are minimal generators of the initial ideal, so a connected set of them lies in one part.
    """
    least = min(map(sum, leading), default=0)
    lowest = [entries for entries in set(leading) if sum(entries) == least]
    for members in _linked([_support([entries]) for entries in lowest]):
        _check_codimension([lowest[k] for k in members], request)
