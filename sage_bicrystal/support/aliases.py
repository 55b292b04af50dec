"""Import paths that a release has offered, and that now lead elsewhere."""

from __future__ import annotations

import sys
from importlib import import_module

PACKAGE = __name__.partition(".")[0]

# Programs import from these paths, and pickles of classes and functions name them.
MOVED = {
    "algebra.spaces.generic_matrix": "algebra.generic",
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


def install_aliases() -> None:
    """Make each old path lead to the name that its new module defines, or else to that module."""
    for old, new in MOVED.items():
        module = import_module(f"{PACKAGE}.{new}")
        folder, _, name = f"{PACKAGE}.{old}".rpartition(".")
        setattr(import_module(folder), name, getattr(module, name, module))
        if name == name.lower() and hasattr(sys.modules[folder], "__path__"):
            sys.modules[f"{folder}.{name}"] = module
