"""
The coordinate rings of matrix spaces, with their group actions, gradings and term orders.

``spaces`` has the base class, and ``generic``, ``symmetric`` and ``quiver`` have its subclasses. ``enumeration`` lists
and counts monomials, and ``graded`` does linear algebra in one weight space of an ideal at a time.
"""
