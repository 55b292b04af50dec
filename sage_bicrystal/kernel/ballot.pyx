r"""
Highest-weight matrices outside a monomial ideal, built directly.

Rows are filled from the bottom, each from the right. Let ``S`` be the column sums of the rows below, and ``b`` the row
just below. Within a block, the column operators ask that ``a[c] <= S[c-1] - S[c]``, and the row operator asks that
``a[c:]`` sum to at least ``b[c-1:]``. So the ways to finish a partial filling depend only on ``S``, ``b`` and the
*live nodes* of the ideal's automaton, which stand for the generators that can still divide the matrix. The key of a
partial filling is ``S``, the row sums so far (left out when the weight is fixed), ``b``, and the live nodes.
"""

from cysignals.signals cimport sig_check
from libc.stdint cimport int64_t, uint64_t
from libcpp.vector cimport vector

from sage_bicrystal.kernel.monomials cimport MonomialSet
from sage_bicrystal.kernel.transfer cimport Filling


cdef struct Place:
    int64_t low, high        # bounds on the entry
    int64_t floor, ceiling   # bounds on the sum of the entries from here to the right
    int64_t spare            # how much the columns from here to the right still lack of the target weight
    int64_t value, last, suffix


cdef class Row:
    """A cursor over the ways to fill one row."""

    cdef MonomialSet ideal
    cdef int index, ncols, above, row_start, fixed
    cdef bint targeted, fresh
    cdef const int* parent
    cdef vector[Place] places
    cdef vector[vector[int]] live
    cdef vector[int] key

    def __init__(self, Filling plan, int index):
        self.ideal = plan.ideal
        self.index = index
        self.ncols = plan.ncols
        self.above = plan.above[index]
        self.targeted = plan.targeted
        self.row_start = plan.ncols + (0 if plan.targeted else plan.nrows)
        self.fixed = self.row_start + plan.ncols
        self.places.resize(plan.ncols + 1)
        self.live.resize(plan.ncols + 1)

    cdef int start(self, Filling plan, const int* key, int length, bint exact) except -1:
        """
        Start on the row that follows the partial filling ``key``, and return whether its bounds can be met.

        With ``exact``, the whole matrix must have exactly the plan's degree.
        """
        cdef Place* places = self.places.data()
        cdef Place* p
        cdef int c, n = self.ncols
        cdef int64_t least = 0, most = plan.degree, need = 0
        self.parent = key
        self.fresh = True
        if self.targeted:
            least = most = plan.row_target[self.index]
        else:
            for c in range(n):
                most -= key[c]
            if exact and self.index == 0:
                least = most
            most //= self.above + 1  # each row above in the block has at least this row's sum
        if key[self.row_start + n - 1]:
            return False
        places[n].floor = 0
        for c in range(n - 1, -1, -1):
            p = places + c
            p.low = 0
            p.high = most if c + self.above < n else 0
            if c and plan.right[c - 1]:
                p.high = min(p.high, key[c - 1] - key[c])
            if self.targeted:
                p.high = min(p.high, plan.column_target[c] - key[c])
                p.spare = places[c + 1].spare + plan.column_target[c] - key[c]
                if self.index <= plan.right[c]:  # each row left adds a horizontal strip to the block's column sums
                    p.low = max(0, plan.column_target[c + self.index] - key[c])
            if p.low > p.high:
                return False
            if c:
                need += key[self.row_start + c - 1]
            p.floor = need
        places[0].floor = max(need, least)
        places[0].ceiling = most
        for c in range(n):
            p = places + c
            if p.floor > p.ceiling:
                return False
            p[1].floor = max(p[1].floor, p.floor - p.high)
            p[1].ceiling = p.ceiling - p.low
        self.live[n].clear()
        for c in range(self.fixed, length):
            self.live[n].push_back(key[c])
        return places[n].floor <= 0 <= places[n].ceiling

    cdef int advance(self) except -1:
        """Move to the next filling, and return whether there is one."""
        cdef Place* places = self.places.data()
        cdef Place* p
        cdef vector[int]* live
        cdef int t, n = self.ncols, first_cell = self.index * self.ncols
        cdef bint entering = self.fresh
        cdef int c = n - 1 if entering else 0
        cdef int64_t most
        self.fresh = False
        while c < n:
            p = places + c
            live = &self.live[c + 1]
            if entering:
                most = p.ceiling
                if self.targeted and self.above and c + self.above < n:
                    # The row t steps above repeats this row's suffix sums t columns further right.
                    most = places[c + self.above].spare
                    for t in range(1, self.above + 1):
                        most -= p[t].suffix
                    most = min(most, p.ceiling)
                p.value = max(p.low, p.floor - p[1].suffix)
                p.last = min(p.high, most - p[1].suffix)
                if not live.empty():
                    p.last = self.ideal.room(live.data(), live.size(), first_cell + c, p.last)
            else:
                sig_check()
                p.value += 1
            entering = p.value <= p.last
            if not entering:
                c += 1
                continue
            p.suffix = p[1].suffix + p.value
            if live.empty():
                self.live[c].clear()
            else:
                self.ideal.step(live.data(), live.size(), first_cell + c, p.value, self.live[c])
            if c == 0:
                return True
            c -= 1
        return False

    cdef int make_key(self) except -1:
        """Set ``key`` to the key of the partial filling that ends with the current row."""
        cdef int c
        self.key.resize(self.fixed + self.live[0].size())
        for c in range(self.ncols):
            self.key[c] = self.parent[c] + self.places[c].value
            self.key[self.row_start + c] = self.places[c].value if self.above else 0
        for c in range(self.ncols, self.row_start):
            self.key[c] = self.parent[c]
        if not self.targeted:
            self.key[self.ncols + self.index] = self.places[0].suffix
        for c in range(<int>self.live[0].size()):
            self.key[self.fixed + c] = self.live[0][c]
        return 0


cdef class HighestWeights(Filling):
    """The highest-weight matrices outside an ideal. The arguments are those of :class:`Filling`."""

    cdef list rows

    cdef int prepare(self) except -1:
        self.rows = [Row(self, index) for index in range(self.nrows)]
        return (<Row>self.rows[0]).fixed

    cdef int expand(self, int level, const int* key, int length, const uint64_t* count) except -1:
        cdef Row row = <Row>self.rows[level - 1]
        cdef int64_t left = self.degree
        cdef int c
        if not row.start(self, key, length, False):
            return 0
        for c in range(self.ncols):
            left -= key[c]
        while row.advance():
            row.make_key()
            # With the degree used up, the rows above are zero, which the bounds on this row have allowed for.
            self.push(0 if row.places[0].suffix == left else level - 1, row.key.data(), row.key.size(), count)
        return 0

    def counts(self):
        """Return a dictionary from weights to the number of matrices."""
        return self.count_from_empty(self.nrows, self.prepare())

    def matrices(self):
        """Yield the matrices of the given weight or exact degree, in increasing order of their reversed entries."""
        cdef vector[int] key
        cdef int c, index = self.nrows - 1
        cdef Row row, other
        if not self.first_key(self.prepare(), key):
            return
        row = self.rows[index]
        if not row.start(self, key.data(), key.size(), True):
            return
        while index < self.nrows:
            row = self.rows[index]
            if not row.advance():
                index += 1
            elif index:
                row.make_key()
                other = self.rows[index - 1]
                if other.start(self, row.key.data(), row.key.size(), True):
                    index -= 1
            else:
                entries = []
                for other in self.rows:
                    for c in range(self.ncols):
                        entries.append(other.places[c].value)
                yield tuple(entries)
