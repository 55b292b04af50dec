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
from .combinatorics import BicrystalOperator, filtered_rsk, rsk, rsk_inverse
from .crystals.matrix_crystal import MatrixBicrystal
from .crystals.monomial_ideal import MatrixMonomialIdeal
from .crystals.symmetric_crystals import SkewMatrixCrystal, SymmetricMatrixCrystal
from .crystals.tableau_crystal import TableauPairBicrystal
from .families import matrix_ideals
from .families.stabilization import betti_stabilization
from .groups.levi import LeviDatum
from .homology.equivariant import equivariant_character
from .ideals.matrix_ideal import MatrixIdeal
from .ideals.quiver import QuiverSpace
from .ideals.symmetric import SkewMatrixIdeal, SymmetricMatrixIdeal
from .spaces.generic import generic_matrix
from .spaces.symmetric import generic_skew_matrix, generic_symmetric_matrix
from .support.aliases import install_aliases as _install_aliases
from .support.worksheets import install_formatters as _install_formatters
from .support.worksheets import start_worksheet as _start_worksheet
from .surveys.survey import survey

__version__ = "0.3.0"

_install_aliases()
_install_formatters()


def load_ipython_extension(shell: object) -> None:
    """
    Run ``%load_ext sage_bicrystal``, the first line of a worksheet. IPython calls this function.

    It defines Sage's names and the package's, turns on Sage's syntax, and keeps every variable that is already defined.

    EXAMPLES::

        sage: %load_ext sage_bicrystal  # not tested
    """
    _start_worksheet(shell, {name: globals()[name] for name in __all__})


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
    "betti_stabilization",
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
