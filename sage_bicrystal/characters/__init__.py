"""
Multiplicities of irreducible representations in an ideal and in its quotient.

``rules`` chooses among the ballot rule, the Weyl rule (``weyl``), Cauchy's identity (``cauchy``) and the width rule
(``width``). ``cross_check`` compares rules, and ``freeness`` and ``repeats`` decide multiplicity-freeness.
"""
