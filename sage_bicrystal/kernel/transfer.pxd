from libc.stdint cimport uint32_t, uint64_t
from libcpp.vector cimport vector

from sage_bicrystal.kernel.monomials cimport MonomialSet

cdef class Layer:
    cdef int words
    cdef vector[int] keys
    cdef vector[uint32_t] starts
    cdef vector[uint64_t] counts
    cdef vector[uint64_t] slots

    cdef size_t footprint(self) noexcept
    cdef int grow(self) except -1
    cdef int add(self, const int* key, int length, const uint64_t* count) except -1

cdef class Transfer:
    cdef MonomialSet ideal
    cdef int degree, finished_length
    cdef list layers
    cdef size_t held, budget, most_terms, expanded
    cdef object tick

    cdef dict run(self, int levels, vector[int]& key)
    cdef int push(self, int level, const int* key, int length, const uint64_t* count) except -1
    cdef int drain(self, int level) except -1
    cdef int expand(self, int level, const int* key, int length, const uint64_t* count) except -1
    cdef tuple weight_of(self, const int* key)

cdef class Filling(Transfer):
    cdef int nrows, ncols
    cdef bint targeted
    cdef vector[int] above, right, row_target, column_target

    cdef int first_key(self, int fixed, vector[int]& key) except -1
    cdef dict count_from_empty(self, int levels, int fixed)
