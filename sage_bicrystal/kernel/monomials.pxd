from libc.stdint cimport int64_t
from libcpp.vector cimport vector

cdef enum:
    NONE = 0   # no generator is left to try
    MATCH = 1  # some generator divides

cdef struct Node:
    int cell
    int child
    int sibling
    int64_t exponent

cdef struct Power:
    int cell
    int64_t exponent

cdef class MonomialSet:
    cdef readonly int size
    cdef int root
    cdef vector[Node] nodes
    cdef vector[Power] powers
    cdef vector[size_t] starts

    cdef int stage(self, const int64_t* entries) except -1
    cdef int finish(self) except -1
    cdef int64_t load(self, size_t k, int64_t* entries, int64_t factor) noexcept
    cdef int insert(self, size_t k) except -1
    cdef int collect(self, int node, vector[Power]& path) except -1
    cdef int share(self, int node, dict shared) except -1
    cdef bint divides(self, int node, const int64_t* entries) noexcept
    cdef int64_t room(self, const int* live, int count, int cell, int64_t most) noexcept
    cdef int step(self, const int* live, int count, int cell, int64_t value, vector[int]& out) except -1
