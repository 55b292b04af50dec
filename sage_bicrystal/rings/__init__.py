"""Plain polynomials, their coefficient fields, and sparse vectors. Nothing here knows of matrices or groups."""
