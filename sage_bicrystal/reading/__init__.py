"""Users' text and objects, turned into polynomials, matrices, orders and permutations."""
