"""
Crystals on monomials.

A crystal model (``bracket_model``, ``models``) says how the operators act on the monomials of a space. On top of it
stand the closure test for monomial ideals with its certificates, the Sage Parents and Elements (``parents`` lists
them), and pictures of crystal graphs.
"""
