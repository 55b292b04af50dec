"""
Determinantal ideals as plain data.

``boxes`` has rank conditions on contiguous submatrices, and ``shapes`` has the sets of partitions that describe ideals
stable under the whole group. ``kinds`` says what a partition stands for in generic, symmetric and skew-symmetric
matrices. ``invariant`` builds the generators of a set of partitions, and ``initial`` its closed initial ideals.
"""
