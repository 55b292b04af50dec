r"""
Gröbner crystal structures in SageMath.

Numbers such as "Theorem 5.4" refer to Price, Stelzer and Yong, *Gröbner Crystal Structures*, arXiv:2510.07560.

EXAMPLES::

    sage: from sage_bicrystal import *
    sage: I = matrix_ideals.determinantal(2, 3, 2)
    sage: I.levi_datum(), I.is_bicrystalline()
    (GL2 x GL3, True)
"""

from . import support  # noqa: F401  (it starts Sage, so it comes first)

# isort: split
from . import noncommutative  # noqa: F401  (so that its saved objects can be loaded)
from .algebra.generic import generic_matrix
from .algebra.symmetric import generic_skew_matrix, generic_symmetric_matrix
from .characters.equivariant import equivariant_character
from .combinatorics import BicrystalOperator, filtered_rsk, rsk, rsk_inverse
from .crystals.matrix_crystal import MatrixBicrystal
from .crystals.monomial_ideal import MatrixMonomialIdeal
from .crystals.symmetric_crystals import SkewMatrixCrystal, SymmetricMatrixCrystal
from .crystals.tableau_crystal import TableauPairBicrystal
from .families import matrix_ideals
from .groups.levi import LeviDatum
from .ideals.matrix_ideal import MatrixIdeal
from .ideals.quiver import QuiverSpace
from .ideals.symmetric import SkewMatrixIdeal, SymmetricMatrixIdeal
from .support.aliases import install_aliases as _install_aliases
from .support.worksheets import install_formatters as _install_formatters
from .surveys.survey import survey

__version__ = "0.2.0"

_install_aliases()
_install_formatters()

__all__ = [
    "BicrystalOperator",
    "LeviDatum",
    "MatrixBicrystal",
    "MatrixIdeal",
    "MatrixMonomialIdeal",
    "QuiverSpace",
    "SkewMatrixCrystal",
    "SkewMatrixIdeal",
    "SymmetricMatrixCrystal",
    "SymmetricMatrixIdeal",
    "TableauPairBicrystal",
    "equivariant_character",
    "filtered_rsk",
    "generic_matrix",
    "generic_skew_matrix",
    "generic_symmetric_matrix",
    "matrix_ideals",
    "rsk",
    "rsk_inverse",
    "survey",
]
