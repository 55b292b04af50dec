"""
All calls to Singular, Gfan and Normaliz.

Singular and Normaliz run in a forked process, the ``worker``, so that an interrupt or a crash cannot harm the session.
``transport`` serialises polynomials for it, and ``renaming`` hides the user's names from Singular. Gfan runs as a
program of its own, and sees only numbered variables. Normaliz sees only integer matrices.
"""
