r"""
The multigraded Hilbert function of a monomial ideal's quotient, on dominant weights.

It uses no crystal operators, so it gives an independent check of the ballot rule. The exponent matrix is filled one
entry at a time. A state of the count holds the column sums, the row sums and the ideal's live nodes.
"""

from cysignals.signals cimport sig_check
from libc.stdint cimport int64_t, uint64_t
from libcpp.vector cimport vector

from sage_bicrystal.kernel.transfer cimport Filling


cdef class HilbertFunction(Filling):
    """Counts the standard monomials of each dominant weight. The arguments are those of :class:`Filling`."""

    cdef vector[int] live, child

    cdef int64_t shortfall(self, const int* key) noexcept:
        """Return a lower bound on the degree still needed to make the weight of ``key`` dominant."""
        cdef int64_t by_columns = 0, by_rows = 0, tallest = 0
        cdef int k
        for k in range(self.ncols - 1, -1, -1):
            tallest = max(tallest if self.right[k] else 0, key[k])
            by_columns += tallest - key[k]
        tallest = 0
        for k in range(self.nrows - 1, -1, -1):
            tallest = max(tallest, key[self.ncols + k])
            by_rows += tallest - key[self.ncols + k]
            if not self.above[k]:
                tallest = 0
        return max(by_columns, by_rows)

    cdef int expand(self, int level, const int* key, int length, const uint64_t* count) except -1:
        cdef int k, cell = level - 1, fixed = self.ncols + self.nrows
        cdef int i = cell // self.ncols, j = cell % self.ncols
        cdef const int* row_sums = key + self.ncols
        cdef int64_t value = 0, most, left = self.degree
        for k in range(self.ncols):
            left -= key[k]
        if self.targeted:
            value = self.row_target[i] - row_sums[i]
            most = min(value, self.column_target[j] - key[j])
            for k in range(j):
                value -= self.column_target[k] - key[k]
            value = max(value, 0)
        else:
            most = left
            if j == 0 and i + 1 < self.nrows and self.above[i + 1]:
                value = max(0, row_sums[i + 1] - row_sums[i])
        most = self.ideal.room(key + fixed, length - fixed, cell, most)
        while value <= most:
            sig_check()
            self.ideal.step(key + fixed, length - fixed, cell, value, self.live)
            self.child.resize(fixed)
            for k in range(fixed):
                self.child[k] = key[k]
            self.child[j] += value
            self.child[self.ncols + i] += value
            for k in self.live:
                self.child.push_back(k)
            if self.targeted or self.shortfall(self.child.data()) <= (left - value if cell else 0):
                self.push(0 if value == left else cell, self.child.data(), self.child.size(), count)
            value += 1
        return 0

    def counts(self):
        """Return a dictionary from weights to the number of matrices."""
        return self.count_from_empty(self.nrows * self.ncols, self.nrows + self.ncols)
