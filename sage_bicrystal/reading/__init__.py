"""
Conversion of users' text and objects into polynomials, matrices, term orders and permutations.

The entry points are ``polynomials``, ``triangles`` (symmetric and skew matrices), ``matrices``, ``orders`` and
``permutations``. Text goes through ``lines`` (comments and special characters), ``wrappers`` (what other systems print
around a list), ``tokens``, ``labels`` (names against left sides of equations), ``lists`` (where each generator ends)
and ``parser``. ``names`` and ``placing`` find the position of each variable in the matrix.
"""
