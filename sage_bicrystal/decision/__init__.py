"""
Deciding whether a Levi group acts on an ideal, and whether some initial ideal is closed under the crystal operators.

:mod:`.stability` answers the first question. :mod:`.search` answers the second, from :mod:`.theorems`, from submatrices
(:mod:`.windows`) and from term orders that z3 proposes (:mod:`.weights`). :mod:`.fan` walks the Gröbner fan instead.
The proofs that users get are in :mod:`.certificates`, :mod:`.violations`, :mod:`.lifted` and :mod:`.choices`.
"""
