"""Aliases that keep the import paths of earlier releases working, for modules and names that have moved."""

from __future__ import annotations

import sys
from importlib import import_module
from types import ModuleType

PACKAGE = __name__.partition(".")[0]

# Modules that kept their names and changed folders, as (old folder, new folder, names).
MOVED_MODULES = [
    ("algebra", "rings", "polynomials positions fields products spans"),
    ("algebra", "spaces", "enumeration spaces generic symmetric quiver orders typesetting graded"),
    ("algebra", "engines", "transport worker singular truncation primes resolutions frames"),
    ("algebra", "engines", "letterplace gfan normaliz"),
    ("algebra", "determinantal", "boxes shapes invariant"),
    ("algebra", "presentations", "presentation box_presentation shape_presentation deferred"),
    ("algebra", "presentations", "orbit_presentation submatrices recognition arithmetic"),
    ("algebra", "presentations", "weight_spaces macaulay2"),
    ("characters", "homology", "lascoux schubert rank_conditions hilbert tor betti betti_table"),
    ("characters", "homology", "k_polynomial series equivariant"),
    ("characters", "closed_forms", "cones pieces fraction_sums generating_function polyhedra"),
    ("characters", "closed_forms", "quasi_polynomial stretching"),
]

# Other old paths, each with the module that replaces it or that now defines its last name.
MOVED = {
    "algebra.spaces.generic_matrix": "spaces.generic",
    "characters.module": "groups.characters",
    "combinatorics.LeviDatum": "groups.levi",
    "combinatorics.MatrixBicrystal": "crystals.matrix_crystal",
    "combinatorics.TableauPairBicrystal": "crystals.tableau_crystal",
    "combinatorics.bicrystal": "crystals.bicrystal",
    "combinatorics.closure": "crystals.closure",
    "combinatorics.levi": "groups.levi",
    "combinatorics.matrix_crystal": "crystals.matrix_crystal",
    "combinatorics.tableau_crystal": "crystals.tableau_crystal",
    "matrix_ideal": "ideals.matrix_ideal",
    "monomial_ideal": "crystals.monomial_ideal",
    "survey": "surveys.survey",
}


def _install(path: str, target: object, module: ModuleType | None) -> None:
    """Make ``target`` the attribute at a dotted path, and let ``module``, if given, be imported by that path."""
    parent, _, name = f"{PACKAGE}.{path}".rpartition(".")
    setattr(import_module(parent), name, target)
    if module is not None and hasattr(sys.modules[parent], "__path__"):
        sys.modules[f"{parent}.{name}"] = module


def install_aliases() -> None:
    """Make every old path importable. Users' programs and their pickles of classes and functions name these paths."""
    algebra = ModuleType(f"{PACKAGE}.algebra")
    algebra.__path__ = []  # a package has this attribute
    _install("algebra", algebra, algebra)
    for old, new, names in MOVED_MODULES:
        for name in names.split():
            module = import_module(f"{PACKAGE}.{new}.{name}")
            _install(f"{old}.{name}", module, module)
    for old, new in MOVED.items():
        module = import_module(f"{PACKAGE}.{new}")
        target = getattr(module, old.rpartition(".")[2], module)
        _install(old, target, module if old.islower() else None)
