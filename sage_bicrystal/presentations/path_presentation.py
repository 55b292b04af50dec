"""The closure of an orbit of a quiver of type A, given by its rank conditions."""

from __future__ import annotations

from functools import partial

from ..determinantal.type_a import Orbit, PathQuiver
from ..support.report import note
from .deferred import DeferredPresentation


class PathOrbitPresentation(DeferredPresentation):
    """The ideal of an orbit's closure. Its minors are computed when they are first needed."""

    is_prime = True
    cohen_macaulay_domain_by = "Bobiński and Zwara"

    def __init__(self, path: PathQuiver, orbit: Orbit) -> None:
        conditions = path.conditions(orbit)
        note(f"the minors of {len(conditions)} of the rank conditions, which imply the others")
        name = f"equations of the orbit of the intervals {path.intervals_of(orbit)}"
        lengths = (path.number_of_terms(J, rank + 1) for J, rank in conditions.items())
        super().__init__(path.space, partial(path.minors, conditions), name, lengths)
