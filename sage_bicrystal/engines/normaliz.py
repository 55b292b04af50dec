"""
All calls to Normaliz.

Call the computing functions from a job that is passed to :func:`run`, so that an interrupt can stop them and their
memory is limited. A cone's points are integer vectors. A row ``a`` stands for the inequality ``a . x >= 0``, or for the
equation ``a . x = 0``.
"""

from __future__ import annotations

import contextlib
import re
import resource
from collections.abc import Callable, Iterator, Sequence
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple, TypeVar

from ..support import limits
from ..support.arrays import Flat
from . import worker

_Result = TypeVar("_Result")
Rows = Sequence[Sequence[int]]

# How C++, Python, OpenMP and GMP each report an allocation that failed.
_NO_MEMORY = re.compile(r"bad_alloc|MemoryError|Out of memory|(Cannot|failed to) (re)?allocate")


class Simplex(NamedTuple):
    """The lattice points ``b + N r_1 + ... + N r_k``, for linearly independent ``rays`` and each ``b`` in ``bases``."""

    rays: list[Flat]
    bases: list[Flat]


class Series(NamedTuple):
    """
    A rational function of ``q``: the coefficients of its numerator, and a degree ``d`` for each factor ``1 - q^d``
    below.
    """

    numerator: list[int]
    degrees: list[int]


def require() -> ModuleType:
    """Import PyNormaliz, or say how to install it."""
    try:
        return import_module("PyNormaliz")
    except ImportError as error:
        raise ImportError(
            "closed forms in all degrees need PyNormaliz; install it with "
            "pip install 'sage-bicrystal[normaliz]', "
            "or in your own Sage with `sage tools/install.py normaliz` in a clone"
        ) from error


@contextlib.contextmanager
def _memory_cap(allowed: int) -> Iterator[None]:
    """Make allocations fail once this process has grown by ``allowed`` bytes. Only Linux can do so."""
    sizes = Path("/proc/self/statm")
    before = resource.getrlimit(resource.RLIMIT_AS)
    if sizes.exists():
        cap = int(sizes.read_text().split()[0]) * resource.getpagesize() + allowed
        if before[0] == resource.RLIM_INFINITY or cap < before[0]:
            resource.setrlimit(resource.RLIMIT_AS, (cap, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_AS, before)


def _capped(allowed: int, job: Callable[..., _Result], *arguments: Any) -> _Result:
    """In the worker, run a job that may allocate at most ``allowed`` bytes."""
    with _memory_cap(allowed):
        return job(*arguments)


def run(job: Callable[..., _Result], *arguments: Any, what: str) -> _Result:
    """Return ``job(*arguments)``, computed in the worker. ``what`` names the result in reports and errors."""
    require()
    allowed = limits.NORMALIZ_BYTES
    try:
        return worker.run(_capped, allowed, job, *arguments, what=f"{what} with Normaliz")
    except RuntimeError as error:
        if not _NO_MEMORY.search(str(error)):
            raise
        fix = "a larger Levi group or a smaller matrix may fit, and character() needs no cone"
        raise limits.refusal(f"the memory for {what}, in bytes,", allowed, fix) from None


def _computed(goals: Sequence[str], *options: str, **description: Rows) -> list[Any]:
    """Return some properties of the cone that ``description`` gives in Normaliz's input types."""
    library = require()
    # OpenMP's threads do not survive a fork, and with several the triangulation varies from run to run.
    library.NmzSetNumberOfNormalizThreads(1)
    given = {kind: [list(row) for row in rows] for kind, rows in description.items() if rows}
    cone = library.NmzCone(**given)
    library.NmzCompute(cone, [*goals, *options])
    return [library.NmzResult(cone, goal) for goal in goals]


def extreme_rays(inequalities: Rows, equations: Rows = ()) -> list[Flat]:
    """Return the primitive vectors on the edges of a pointed cone. There must be an inequality."""
    [rays] = _computed(["ExtremeRays"], inequalities=inequalities, equations=equations)
    return sorted(map(tuple, rays))


def hull(vectors: Rows) -> tuple[list[Flat], int]:
    """Return the extreme rays of the pointed cone that some vectors span, and its number of facets."""
    if not vectors:
        return [], 0
    rays, facets = _computed(["ExtremeRays", "SupportHyperplanes"], cone=vectors)
    return sorted(map(tuple, rays)), len(facets)


def stanley_decomposition(rays: Rows) -> Iterator[Simplex]:
    """Yield a Stanley decomposition: disjoint sets that cover the lattice points of the cone on one or more rays."""
    [(simplices, generators)] = _computed(["StanleyDec"], cone=rays)
    generators = list(map(tuple, generators))
    for indices, offsets in simplices:
        spanning = [generators[index] for index in indices]
        # An offset lists a base's coordinates in the rays, times the determinant, which is the number of bases.
        yield Simplex(spanning, [_combination(row, spanning, len(offsets)) for row in offsets])


def _combination(coefficients: Sequence[int], rays: Sequence[Flat], divisor: int) -> Flat:
    """Return a linear combination of rays, divided by ``divisor``. The division must be exact."""
    total = [0] * len(rays[0])
    for c, ray in zip(coefficients, rays):
        if c:
            total = [entry + c * step for entry, step in zip(total, ray)]
    return tuple(entry // divisor for entry in total)


def hilbert_series(inequalities: Rows, equations: Rows, bounds: dict[int, int]) -> Series:
    """Count a pointed cone's lattice points by their last coordinate, among those with ``x[k] <= bounds[k]``."""
    size = len(inequalities[0])

    def unit(k: int, sign: int = 1) -> list[int]:
        return [sign * (j == k) for j in range(size)]

    # Normaliz before 3.10.5 lacks the option to skip the quasi-polynomial. It is slower, but gives the same series.
    known_options = require().NmzListConeProperties()[1]
    [(numerator, degrees, shift)] = _computed(
        ["HilbertSeries"],
        "NoGradingDenom",  # or else Normaliz divides the degrees by their common factor
        *{"NoQuasiPolynomial"}.intersection(known_options),
        inequalities=inequalities,
        equations=[*equations, *(unit(k) for k, bound in bounds.items() if not bound)],
        inhom_inequalities=[[*unit(k, -1), bound] for k, bound in bounds.items() if bound],
        grading=[unit(size - 1)],
    )
    return Series([0] * shift + numerator, degrees)
