"""Operators, words, RSK, Littlewood-Richardson tableaux, widths and bitableaux."""

from .bitableaux import (
    bitableau,
    rsk_operator,
    rsk_operator_inverse,
    rsk_operator_matrix,
    shape_le,
    straighten,
)
from .lr_tableaux import is_lr_pair, is_lr_tableau, lr_pairs, lr_tableaux
from .operators import BicrystalOperator
from .rsk import filtered_rsk, insertion_tableau, rsk, rsk_inverse
from .words import (
    column_word,
    is_ballot,
    matrix_width,
    reading_word,
    row_word,
    tableau_width,
    word_width,
)

# LeviDatum and the two crystals are defined in other folders. support/aliases.py makes them importable from here.
__all__ = [
    "BicrystalOperator",
    "LeviDatum",
    "MatrixBicrystal",
    "TableauPairBicrystal",
    "bitableau",
    "column_word",
    "filtered_rsk",
    "insertion_tableau",
    "is_ballot",
    "is_lr_pair",
    "is_lr_tableau",
    "lr_pairs",
    "lr_tableaux",
    "matrix_width",
    "reading_word",
    "row_word",
    "rsk",
    "rsk_inverse",
    "rsk_operator",
    "rsk_operator_inverse",
    "rsk_operator_matrix",
    "shape_le",
    "straighten",
    "tableau_width",
    "word_width",
]
