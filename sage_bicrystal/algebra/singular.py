"""
Calls to Singular.

Only ``std`` and ``reduce`` run in this process: called as kernel functions they can be interrupted, and leave Singular
sound. Sage's default ``groebner_basis()`` does not, and its ``reduce()`` ignores interrupts. All else runs in a child
process, as does a basis whose exponents might overflow, which crashes some builds of Singular.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from sage.rings.polynomial.multi_polynomial_ideal import MPolynomialIdeal
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..support import limits
from ..support.processes import isolated
from .spaces import Flat, Polynomial, degree_of, terms_of

_LARGEST_SAFE_DEGREE = 255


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


def call(name: str, *arguments: Any, **options: Any) -> Any:
    """Call a function of Singular's kernel under Sage's default options, whatever the user has set."""
    from sage.libs.singular.standard_options import LibSingularGBDefaultContext

    with LibSingularGBDefaultContext():
        return _function(name)(*arguments, **options)


def _ideal(polynomials: Sequence[Polynomial], ring: Any) -> Any:
    return MPolynomialIdeal(ring, list(polynomials) or [ring.zero()], coerce=False)


def _in_child(work: Callable[[], Sequence[Polynomial]], ring: Any, what: str) -> list[Polynomial]:
    found = isolated(lambda: [terms_of(f) for f in work() if f], f"Singular's {what}")
    degree = max((sum(entries) for terms in found for entries, _ in terms), default=0)
    limits.check(degree, limits.POLYNOMIAL_DEGREE, f"the degree reached in the {what}")
    return [ring(dict(terms)) for terms in found]


def leading_exponents(polynomial: Polynomial) -> Flat:
    """Return the exponents of the leading term."""
    return polynomial.lm().exponents(as_ETuples=False)[0]


def groebner_basis(generators: Sequence[Polynomial], ring: Any, graded: bool = True) -> list[Polynomial]:
    """Return the reduced basis in ``ring``. ``graded`` says that reduction cannot raise a degree."""
    if not generators:
        return []
    moved = generators if generators[0].parent() is ring else [ring(f) for f in generators]

    def work() -> list[Polynomial]:
        return [f if f.lc() == 1 else f * ~f.lc() for f in call("std", _ideal(moved, ring), ring=ring) if f]

    if graded and max(map(degree_of, generators)) <= _LARGEST_SAFE_DEGREE:
        return work()
    return _in_child(work, ring, "Gröbner basis")


def normal_forms(polynomials: Sequence[Polynomial], basis: Sequence[Polynomial], ring: Any) -> list[Polynomial]:
    """Return the remainders modulo a Gröbner basis in ``ring``, for which reduction cannot raise a degree."""
    moved = [f if f.parent() is ring else ring(f) for f in polynomials]
    if not moved or not basis:
        return moved
    divisors = _ideal(basis, ring)
    forms = list(call("reduce", _ideal(moved, ring), divisors, ring=ring, attributes=_StandardBasis(divisors)))
    if len(forms) != len(moved):
        raise RuntimeError(f"Singular returned {len(forms)} normal forms for {len(moved)} polynomials")
    return forms


def intersection(first: Sequence[Polynomial], second: Sequence[Polynomial], ring: Any) -> list[Polynomial]:
    """Return generators of the intersection of two ideals."""
    return _in_child(lambda: call("intersect", _ideal(first, ring), _ideal(second, ring)), ring, "intersection")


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
    return _in_child(lambda: _function("radical", "primdec.lib")(_ideal(generators, ring)), ring, "radical")


def differential_power(generators: Sequence[Polynomial], order: int, ring: Any) -> list[Polynomial]:
    """
    Return generators for the polynomials whose derivatives of each order below ``order`` lie in an ideal.

    For g_i in J, the derivative of a sum of a_i g_i is the sum of a_i g_i' modulo J. So asking that it lie in J is a
    syzygy problem for the a_i.
    """

    def work() -> list[Polynomial]:
        current = groebner_basis(generators, ring)
        for _ in range(order - 1):
            previous = current
            for variable in ring.gens():
                slopes = normal_forms([f._derivative(variable) for f in current], previous, ring)
                moving = [(f, slope) for f, slope in zip(current, slopes) if slope]
                if moving:
                    relations = call("modulo", _ideal([slope for _, slope in moving], ring), _ideal(previous, ring))
                    kept = [f for f, slope in zip(current, slopes) if not slope]
                    kept += [sum(a * f for a, (f, _) in zip(relation, moving)) for relation in relations]
                    current = groebner_basis([f for f in kept if f], ring)
        return current

    return _in_child(work, ring, "symbolic power")


def auxiliary_ring(count: int, ring: Any) -> Any:
    """Return a ring with ``count`` variables to eliminate, followed by one for each of ``ring``'s."""
    return PolynomialRing(ring.base_ring(), count + ring.ngens(), "t")
