"""The Sage Parents that present the crystal of each kind of space."""

from __future__ import annotations

from typing import Any

from ..groups.group import Group
from ..kernel.monomials import MonomialSet
from ..spaces.spaces import Space
from .matrix_crystal import IdealCrystal, MatrixBicrystal
from .monomial_crystal import ModelCrystal, PartOfIdeal
from .quiver_crystal import QuiverCrystal, QuiverIdealCrystal
from .symmetric_crystals import (
    SkewIdealCrystal,
    SkewMatrixCrystal,
    SymmetricIdealCrystal,
    SymmetricMatrixCrystal,
)

# For each kind of space, the class for all monomials, and the class for those inside or outside an ideal.
PARENTS: dict[str, tuple[Any, Any]] = {
    "generic": (MatrixBicrystal, IdealCrystal),
    "symmetric": (SymmetricMatrixCrystal, SymmetricIdealCrystal),
    "skew": (SkewMatrixCrystal, SkewIdealCrystal),
    "quiver": (QuiverCrystal, QuiverIdealCrystal),
}


def whole_crystal(space: Space, levi: Group) -> ModelCrystal:
    """Return the crystal of all monomials of a space, in all degrees."""
    whole, _ = PARENTS[space.kind]
    return whole(levi, None, *whole._space_arguments(space))


def crystal_part(
    space: Space, levi: Group, ideal: MonomialSet, degree: int, part: str = "quotient"
) -> PartOfIdeal:
    """Return the standard or non-standard monomials of one degree, which are a crystal if the ideal is closed."""
    _, of_ideal = PARENTS[space.kind]
    generators = tuple(g for g in ideal.generators() if sum(g) <= degree)
    of_space = space.names, space.field, *of_ideal._space_arguments(space)
    return of_ideal(levi.saved, degree, generators, part, *of_space)
