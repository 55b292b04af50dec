"""
Calls to Singular.

Sage interrupts Singular by jumping out of it, which now and then corrupts its heap, and some builds of Singular crash
when an exponent overflows. So Singular runs in a child process, which an interrupt kills. Only short jobs run in this
process, and an interrupt waits for them. A job is tried here when its polynomials have small weight spaces, which
bounds each reduction. A basis also needs few generators, and gets a deadline. Then Singular's degree bound is lowered,
so that it drops its remaining pairs, and the job goes to a child. Singular's own abort flag would crash it.
"""

from __future__ import annotations

import ctypes
from collections.abc import Callable, Sequence
from functools import cache, partial
from math import comb, factorial
from typing import Any

from sage.rings.polynomial.multi_polynomial_ideal import MPolynomialIdeal
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..kernel.deadline import within
from ..support import limits
from ..support.arguments import Shape
from ..support.arrays import Flat
from ..support.processes import isolated, signals_deferred
from .polynomials import Polynomial, degree_of, terms_of

_SECONDS_HERE = 0.25
_SMALL_WEIGHT_SPACE = 5040
_TERMS_PER_CALL = 2000
_FEW_GENERATORS = (
    10**7
)  # in exponents over all pairs: 400 generators in 36 variables take under 0.1 s


class _StandardBasis:
    """Marks an argument as a Gröbner basis. A dictionary would compare ideals, and so compute more bases."""

    def __init__(self, ideal: Any) -> None:
        self._ideal = ideal

    def __contains__(self, argument: Any) -> bool:
        return argument is self._ideal

    def __getitem__(self, _: Any) -> dict[str, int]:
        return {"isSB": 1}


@cache
def _function(name: str, library: str | None = None) -> Any:
    from sage.libs.singular.function import lib, singular_function

    if library:
        lib(library)
    return singular_function(name)


@cache
def _degree_bound() -> int | None:
    """Return the address of the option ``degBound``, which ``std`` reads before each pair."""
    from sage.libs.singular import function

    try:
        return ctypes.addressof(ctypes.c_int.in_dll(ctypes.CDLL(function.__file__), "Kstd1_deg"))
    except (OSError, ValueError):
        return None


def default_options() -> Any:
    """Return a context with Sage's default options for Singular, whatever the user has set."""
    from sage.libs.singular.standard_options import LibSingularGBDefaultContext

    return LibSingularGBDefaultContext()


def call(
    name: str, *arguments: Any, library: str | None = None, hurried: bool = False, **options: Any
) -> Any:
    """Call a function of Singular, which cannot be interrupted. If ``hurried``, return ``None`` past the deadline."""
    from sage.libs.singular.option import opt

    work = partial(_function(name, library), *arguments, interruptible=False, **options)
    with signals_deferred(), default_options():
        if not hurried:
            return work()
        opt["deg_bound"] = 2**30
        return within(_SECONDS_HERE, _degree_bound() or 0, work)


def _is_small(polynomials: Sequence[Polynomial], shape: Shape | None) -> bool:
    """Return whether each weight that occurs has few monomials. ``shape`` is given if the ideal is multigraded."""
    if shape is None:
        return False
    degree = max(0, *map(degree_of, polynomials))
    free = (shape[0] - 1) * (shape[1] - 1)
    return degree <= 64 and min(factorial(degree), comb(free + degree, free)) <= _SMALL_WEIGHT_SPACE


def _ideal(polynomials: Sequence[Polynomial], ring: Any) -> Any:
    return MPolynomialIdeal(ring, list(polynomials) or [ring.zero()], coerce=False)


def _in_child(work: Callable[[], Sequence[Polynomial]], ring: Any, what: str) -> list[Polynomial]:
    found = isolated(lambda: list(map(terms_of, work())), f"Singular's {what}")
    degree = max((sum(entries) for terms in found for entries, _ in terms), default=0)
    limits.check(degree, limits.POLYNOMIAL_DEGREE, f"the degree reached in the {what}")
    return [ring(dict(terms)) for terms in found]


def _monic(basis: Sequence[Polynomial]) -> list[Polynomial]:
    return [f if f.lc() == 1 else f * ~f.lc() for f in basis if f]


def _standard_basis(generators: Sequence[Polynomial], ring: Any) -> list[Polynomial]:
    return _monic(call("std", _ideal(generators, ring), ring=ring))


def _reduced(
    polynomials: Sequence[Polynomial], basis: Sequence[Polynomial], ring: Any
) -> list[Polynomial]:
    divisors, forms, start, terms = _ideal(basis, ring), [], 0, 0
    for stop, f in enumerate(polynomials, 1):
        terms += f.number_of_terms() + 1
        if terms >= _TERMS_PER_CALL or stop == len(polynomials):
            batch = _ideal(polynomials[start:stop], ring)
            forms += list(
                call("reduce", batch, divisors, ring=ring, attributes=_StandardBasis(divisors))
            )
            start, terms = stop, 0
    if len(forms) != len(polynomials):
        raise RuntimeError(
            f"Singular returned {len(forms)} normal forms for {len(polynomials)} polynomials"
        )
    return forms


def leading_exponents(polynomial: Polynomial) -> Flat:
    """Return the exponents of the leading term."""
    return polynomial.lm().exponents(as_ETuples=False)[0]


def groebner_basis(
    generators: Sequence[Polynomial], ring: Any, shape: Shape | None
) -> list[Polynomial]:
    """Return the reduced basis in ``ring``. ``shape`` is the matrix's if the generators are multihomogeneous."""
    if not generators:
        return []
    moved = [f if f.parent() is ring else ring(f) for f in generators]
    pairs, terms = len(generators) ** 2, sum(f.number_of_terms() for f in generators)
    if (
        max(pairs, 20 * terms) * (ring.ngens() + 16) <= _FEW_GENERATORS
        and _is_small(generators, shape)
        and _degree_bound()
    ):
        basis = call("std", _ideal(moved, ring), ring=ring, hurried=True)
        if basis is not None:
            return _monic(basis)
    return _in_child(lambda: _standard_basis(moved, ring), ring, "Gröbner basis")


def normal_forms(
    polynomials: Sequence[Polynomial], basis: Sequence[Polynomial], ring: Any, shape: Shape | None
) -> list[Polynomial]:
    """Return the remainders modulo a Gröbner basis in ``ring``, with ``shape`` as for :func:`groebner_basis`."""
    moved = [f if f.parent() is ring else ring(f) for f in polynomials]
    if not moved or not basis:
        return moved
    if _is_small(polynomials, shape):
        return _reduced(moved, basis, ring)
    return _in_child(lambda: _reduced(moved, basis, ring), ring, "normal forms")


def intersection(
    first: Sequence[Polynomial], second: Sequence[Polynomial], ring: Any
) -> list[Polynomial]:
    """Return generators of the intersection of two ideals."""
    return _in_child(
        lambda: call("intersect", _ideal(first, ring), _ideal(second, ring)), ring, "intersection"
    )


def elimination(generators: Sequence[Polynomial], count: int, target: Any) -> list[Polynomial]:
    """Eliminate the first ``count`` variables of the generators' ring, whose other variables are ``target``'s."""
    if not generators:
        return []
    ring = generators[0].parent()

    def work() -> list[Polynomial]:
        unwanted = ring({(1,) * count + (0,) * target.ngens(): 1})
        found = call("eliminate", _ideal(generators, ring), unwanted)
        return [target({entries[count:]: c for entries, c in terms_of(f)}) for f in found]

    return _in_child(work, target, "elimination")


def radical(generators: Sequence[Polynomial], ring: Any) -> list[Polynomial]:
    """Return generators of the radical."""
    return _in_child(
        lambda: call("radical", _ideal(generators, ring), library="primdec.lib"), ring, "radical"
    )


def differential_power(generators: Sequence[Polynomial], order: int, ring: Any) -> list[Polynomial]:
    """
    Return generators for the polynomials whose derivatives of each order below ``order`` lie in an ideal.

    For g_i in J, the derivative of a sum of a_i g_i is the sum of a_i g_i' modulo J. So asking that it lie in J is a
    syzygy problem for the a_i.
    """

    def work() -> list[Polynomial]:
        current = _standard_basis(generators, ring)
        for _ in range(order - 1):
            previous = current
            for variable in ring.gens():
                slopes = _reduced([f._derivative(variable) for f in current], previous, ring)
                moving = [(f, slope) for f, slope in zip(current, slopes) if slope]
                if moving:
                    relations = call(
                        "modulo",
                        _ideal([slope for _, slope in moving], ring),
                        _ideal(previous, ring),
                    )
                    kept = [f for f, slope in zip(current, slopes) if not slope]
                    kept += [
                        sum(a * f for a, (f, _) in zip(relation, moving)) for relation in relations
                    ]
                    current = _standard_basis([f for f in kept if f], ring)
        return current

    return _in_child(work, ring, "symbolic power")


def auxiliary_ring(count: int, ring: Any) -> Any:
    """Return a ring with ``count`` variables to eliminate, followed by one for each of ``ring``'s."""
    return PolynomialRing(ring.base_ring(), count + ring.ngens(), "t")
