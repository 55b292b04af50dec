"""
Calls to Singular.

Each function whose name ends in ``_job`` runs in the worker (see :mod:`.worker`), and a public function sends it there.
Other modules write their own jobs with :func:`call` and :func:`ideal_of`.
"""

from __future__ import annotations

from collections.abc import Sequence, Sized
from functools import cache
from typing import Any

from sage.rings.polynomial.multi_polynomial_ideal import MPolynomialIdeal
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..rings.polynomials import Polynomial, degree_of, terms_of
from ..support import limits
from ..support.arrays import Flat
from . import worker
from .transport import Polynomials, Ring

# Each triple (source, target, c) stands for c z_target d/dz_source.
Derivation = Sequence[tuple[int, int, int]]


class _StandardBasis:
    """
    The ``attributes`` argument that tells Singular that one ideal is a Gröbner basis.

    Sage expects a dictionary, but looking an ideal up in one would compare ideals, and so compute more bases.
    """

    def __init__(self, ideal: MPolynomialIdeal) -> None:
        self._ideal = ideal

    def __contains__(self, argument: Any) -> bool:
        return argument is self._ideal

    def __getitem__(self, _: Any) -> dict[str, int]:
        return {"isSB": 1}


@cache
def _load(library: str) -> None:
    """Load a library once. A second load would free the procedures to which earlier handles still point."""
    from sage.libs.singular.function import lib

    lib(library)


@cache
def _function(name: str, library: str | None = None) -> Any:
    """Return a function of Singular's kernel, or of one of its libraries."""
    from sage.libs.singular.function import singular_function

    if library:
        _load(library)
    return singular_function(name)


def call(
    name: str,
    *arguments: Any,
    library: str | None = None,
    basis: MPolynomialIdeal | None = None,
    **options: Any,
) -> Any:
    """
    Call a function of Singular in this process, which should be the worker: nothing can interrupt the call.

    ``basis`` is the argument, if any, that Singular may take to be a Gröbner basis.
    """
    if basis is not None:
        options["attributes"] = _StandardBasis(basis)
    return _function(name, library)(*arguments, interruptible=False, **options)


def ideal_of(polynomials: Sequence[Polynomial], ring: Ring) -> MPolynomialIdeal:
    """Return an ideal with exactly these generators, to pass to :func:`call`."""
    return MPolynomialIdeal(ring, list(polynomials) or [ring.zero()], coerce=False)


def counted(polynomials: Sized, noun: str = "generator") -> str:
    """Return a phrase such as "2,520 generators", for the name of a job."""
    return f"{len(polynomials):,} {noun}{'' if len(polynomials) == 1 else 's'}"


def leading_exponents(polynomial: Polynomial) -> Flat:
    """Return the exponents of the leading term."""
    return polynomial.lm().exponents(as_ETuples=False)[0]


def _checked(polynomials: Sequence[Polynomial], what: str) -> list[Polynomial]:
    """Return a result of Singular as a list. Refuse one of so high a degree that its exponents may have overflowed."""
    degree = max(map(degree_of, polynomials), default=0)
    limits.check(degree, limits.POLYNOMIAL_DEGREE, f"the degree reached in the {what}")
    return list(polynomials)


def _moved(polynomials: Sequence[Polynomial], ring: Ring) -> list[Polynomial]:
    """Convert polynomials to ``ring``, which has the same variables and perhaps another term order."""
    return [f if f.parent() is ring else ring(f) for f in polynomials]


def _standard_basis(generators: Sequence[Polynomial], ring: Ring) -> list[Polynomial]:
    """Return the reduced Gröbner basis, with leading coefficients 1."""
    basis = call("std", ideal_of(generators, ring), ring=ring)
    return [f if f.lc() == 1 else f * ~f.lc() for f in basis if f]


def _reduced(
    polynomials: Sequence[Polynomial], basis: Sequence[Polynomial], ring: Ring
) -> list[Polynomial]:
    """Return the remainders modulo a Gröbner basis."""
    if not polynomials:
        return []
    divisors = ideal_of(basis, ring)
    forms = list(call("reduce", ideal_of(polynomials, ring), divisors, ring=ring, basis=divisors))
    if len(forms) != len(polynomials):
        raise RuntimeError(
            f"Singular returned {len(forms)} normal forms for {len(polynomials)} polynomials"
        )
    return forms


def _basis_job(generators: Polynomials, ring: Ring) -> tuple[Polynomials, list[Flat]]:
    """Return the reduced basis in ``ring``, and its leading exponents."""
    polynomials, working = generators.list(), ring
    if ring.term_order() == "lex" and all(f.is_homogeneous() for f in polynomials):
        # The two orders agree within a degree, and Singular is about three times as fast with this one.
        working = ring.change_ring(order="deglex")
    basis = _moved(_standard_basis(_moved(polynomials, working), working), ring)
    _checked(basis, "Gröbner basis")
    return Polynomials(basis, ring), [leading_exponents(f) for f in basis]


def _normal_forms_job(polynomials: Polynomials, basis: Polynomials) -> list[Polynomial]:
    """Return the remainders modulo a Gröbner basis."""
    return _checked(_reduced(polynomials.list(), basis.list(), basis.ring), "normal forms")


def _images_job(
    polynomials: Polynomials, derivations: Sequence[Derivation], basis: Polynomials
) -> list[bool]:
    """Return whether each derivation sends all the polynomials into the ideal of a Gröbner basis."""
    ring, variables = basis.ring, basis.ring.gens()
    moved = _moved(polynomials.list(), ring)
    sources = {source for derivation in derivations for source, _, _ in derivation}
    owners, images = [], []
    for f in moved:
        slopes = {source: f.derivative(variables[source]) for source in sources}
        for k, derivation in enumerate(derivations):
            image = ring.zero()
            for source, target, c in derivation:
                if slopes[source]:
                    image += c * variables[target] * slopes[source]
            if image:
                owners.append(k)
                images.append(image)
    forms = _checked(_reduced(images, basis.list(), ring), "normal forms")
    failed = {k for k, form in zip(owners, forms) if form}
    return [k not in failed for k in range(len(derivations))]


def _normal_forms(polynomials: Sequence[Polynomial], basis: Polynomials) -> list[Polynomial]:
    """Return the remainders modulo a Gröbner basis. The worker is not called if either list is zero."""
    dividends = Polynomials(polynomials, basis.ring)
    if not dividends.terms or not basis.terms:
        return dividends.list()
    return worker.run(_normal_forms_job, dividends, basis, what="Singular's normal forms")


class Basis:
    """
    The reduced Gröbner basis of some ``generators`` under the order of ``ring``.

    The worker keeps the basis, and this process builds its polynomials only on request. To try many orders, pass the
    same :class:`~.transport.Polynomials` as the generators each time, so that they are sent only once.

    EXAMPLES::

        sage: from sage_bicrystal.engines.singular import Basis
        sage: R.<x, y> = PolynomialRing(QQ, order='lex')
        sage: basis = Basis([x^2 - y, x*y - 1], R)
        sage: basis.leading_exponents, basis.normal_forms([x^2])
        ([(0, 3), (1, 0)], [y])
        sage: basis.polynomials()
        [y^3 - 1, x - y^2]
    """

    def __init__(self, generators: Sequence[Polynomial] | Polynomials, ring: Ring) -> None:
        if not isinstance(generators, Polynomials):
            generators = Polynomials(generators, ring)
        self.leading_exponents: list[Flat] = []
        self.kept = Polynomials((), ring)  # what to pass to a job that needs the basis
        if generators.terms:
            order = ring.term_order().name()
            kind = "weight order" if order == "matrix" else order
            what = f"Singular's {kind} basis of {counted(generators.list())}"
            found = worker.run(_basis_job, generators, ring, what=what)
            self.kept, self.leading_exponents = found

    def polynomials(self) -> list[Polynomial]:
        """Return the basis, in the order of ``leading_exponents``."""
        return self.kept.list()

    def normal_forms(self, polynomials: Sequence[Polynomial]) -> list[Polynomial]:
        """Return the remainders modulo the basis."""
        return _normal_forms(polynomials, self.kept)

    def contains_images(
        self, polynomials: Polynomials, derivations: Sequence[Derivation]
    ) -> list[bool]:
        """
        Return, for each derivation, whether it maps all the polynomials into the ideal. The worker does all the work.
        """
        job = polynomials, derivations, self.kept
        return worker.run(_images_job, *job, what="Singular's normal forms")


def groebner_basis(generators: Sequence[Polynomial], ring: Ring) -> list[Polynomial]:
    """Return the reduced basis in ``ring``. For leading terms or many normal forms, :class:`Basis` is faster."""
    return Basis(generators, ring).polynomials()


def normal_forms(
    polynomials: Sequence[Polynomial], basis: Sequence[Polynomial], ring: Ring
) -> list[Polynomial]:
    """Return the remainders modulo a Gröbner basis in ``ring``."""
    return _normal_forms(polynomials, Polynomials(basis, ring))


def _intersection_job(first: Polynomials, second: Polynomials) -> list[Polynomial]:
    """Return generators of the intersection."""
    ideals = (ideal_of(generators.list(), generators.ring) for generators in (first, second))
    return _checked(call("intersect", *ideals), "intersection")


def intersection(
    first: Sequence[Polynomial], second: Sequence[Polynomial], ring: Ring
) -> list[Polynomial]:
    """Return generators of the intersection of two ideals."""
    ideals = Polynomials(first, ring), Polynomials(second, ring)
    what = f"Singular's intersection of ideals with {len(first):,} and {counted(second)}"
    return worker.run(_intersection_job, *ideals, what=what)


def _elimination_job(generators: Polynomials, count: int, target: Ring) -> list[Polynomial]:
    """Eliminate the first ``count`` variables, and move what is left to ``target``."""
    ring = generators.ring
    unwanted = ring({(1,) * count + (0,) * target.ngens(): 1})
    found = _checked(call("eliminate", ideal_of(generators.list(), ring), unwanted), "elimination")
    return [target({entries[count:]: c for entries, c in terms_of(f)}) for f in found]


def elimination(generators: Sequence[Polynomial], count: int, target: Ring) -> list[Polynomial]:
    """Eliminate the first ``count`` variables of the generators' ring, whose other variables are ``target``'s."""
    if not generators:
        return []
    ideal = Polynomials(generators, generators[0].parent())
    what = f"Singular's elimination of {counted(range(count), 'variable')}"
    return worker.run(_elimination_job, ideal, count, target, what=what)


def _radical_job(generators: Polynomials) -> list[Polynomial]:
    """Return generators of the radical."""
    ideal = ideal_of(generators.list(), generators.ring)
    return _checked(call("radical", ideal, library="primdec.lib"), "radical")


def radical(generators: Sequence[Polynomial], ring: Ring) -> list[Polynomial]:
    """Return generators of the radical."""
    what = f"Singular's radical of {counted(generators)}"
    return worker.run(_radical_job, Polynomials(generators, ring), what=what)


def _with_derivative_in(
    target: Sequence[Polynomial], basis: list[Polynomial], variable: Polynomial
) -> list[Polynomial]:
    """
    Return a Gröbner basis of the f in I whose derivative by ``variable`` lies in J, for ideals I inside J.

    ``basis`` is a Gröbner basis g_1, g_2, ... of I, and ``target`` is one of J. Modulo J, the derivative of a sum of
    a_i g_i is the sum of a_i g_i'. So the coefficients a_i are the syzygies of the g_i' modulo J.
    """
    ring = variable.parent()
    slopes = _reduced([f.derivative(variable) for f in basis], target, ring)
    kept = [f for f, slope in zip(basis, slopes) if not slope]
    moving = [f for f, slope in zip(basis, slopes) if slope]
    if not moving:
        return basis
    nonzero = [slope for slope in slopes if slope]
    for relation in call("modulo", ideal_of(nonzero, ring), ideal_of(target, ring)):
        kept.append(sum(a * f for a, f in zip(relation, moving)))
    return _standard_basis([f for f in kept if f], ring)


def _differential_power_job(generators: Polynomials, order: int) -> list[Polynomial]:
    """Impose the conditions of :func:`differential_power`, by increasing order and for one variable at a time."""
    current = _standard_basis(generators.list(), generators.ring)
    for _ in range(order - 1):
        previous = current
        for variable in generators.ring.gens():
            current = _with_derivative_in(previous, current, variable)
    return _checked(current, "symbolic power")


def differential_power(
    generators: Sequence[Polynomial], order: int, ring: Ring
) -> list[Polynomial]:
    """Return generators for the polynomials whose derivatives of each order below ``order`` lie in an ideal."""
    ideal = Polynomials(generators, ring)
    return worker.run(_differential_power_job, ideal, order, what="Singular's symbolic power")


def auxiliary_ring(count: int, ring: Ring) -> Ring:
    """Return a ring with ``count`` variables to eliminate, followed by one for each of ``ring``'s."""
    return PolynomialRing(ring.base_ring(), count + ring.ngens(), "t")
