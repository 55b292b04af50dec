"""
Homological invariants of a quotient: Hilbert series, K-polynomials, and equivariant Betti tables.

:mod:`.betti` chooses how a table is computed, and :mod:`.betti_table` holds the result that users see.
"""
