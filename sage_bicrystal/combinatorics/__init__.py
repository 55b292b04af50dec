"""Levi data, operators, words, RSK, Littlewood-Richardson tableaux, widths, bitableaux and crystals."""

from .bitableaux import bitableau, rsk_operator, rsk_operator_inverse, rsk_operator_matrix, shape_le, straighten
from .levi import LeviDatum
from .lr_tableaux import is_lr_pair, is_lr_tableau, lr_pairs, lr_tableaux
from .matrix_crystal import MatrixBicrystal
from .operators import BicrystalOperator
from .rsk import filtered_rsk, insertion_tableau, rsk, rsk_inverse
from .tableau_crystal import TableauPairBicrystal
from .words import column_word, is_ballot, matrix_width, reading_word, row_word, tableau_width, word_width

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
