"""The catalog ``matrix_ideals``, and the Kazhdan-Lusztig ideals of Section 7."""

from .catalog import matrix_ideals
from .kazhdan_lusztig import KazhdanLusztigChart, as_kazhdan_lusztig_sum, rank_function

__all__ = ["KazhdanLusztigChart", "as_kazhdan_lusztig_sum", "matrix_ideals", "rank_function"]
