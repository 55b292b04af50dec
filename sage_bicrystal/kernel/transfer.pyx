r"""
Counting fillings of a matrix, merging the partial fillings that can be finished in the same ways.

A partial filling is a *key*, a short array of integers. Keys wait in one hash table for each level, with the number of
ways to reach them. A table that outgrows its share of the memory budget is expanded into the next levels early. That
loses some merging, and never changes a count.
"""

from cysignals.signals cimport sig_check
from libc.string cimport memcmp

from sage_bicrystal.kernel.monomials cimport NONE

# Bytes for the tables of keys. With their growth by doubling, a count then stays near 100 MB.
BUDGET = 56 << 20


class TooManyTerms(Exception):
    """The answer has more weights than the caller allows."""


class NarrowCounts(Exception):
    """A count has overflowed its machine words, so the enumeration must start again with wider counts."""


cdef class Layer:
    """A hash table from keys to counts of ``words`` 64-bit words."""

    def __init__(self, int words):
        self.words = words
        self.starts.push_back(0)
        self.slots.resize(8)

    cdef size_t footprint(self) noexcept:
        return 4 * (self.keys.size() + self.starts.size()) + 8 * (self.counts.size() + self.slots.size())

    cdef int grow(self) except -1:
        # A slot holds the key's hash in its upper half and the key's number, from 1, in its lower half.
        cdef vector[uint64_t] wider
        cdef uint64_t slot
        cdef size_t place, mask = 2 * self.slots.size() - 1
        wider.resize(mask + 1)
        for slot in self.slots:
            if slot:
                place = (slot >> 32) & mask
                while wider[place]:
                    place = (place + 1) & mask
                wider[place] = slot
        self.slots.swap(wider)
        return 0

    cdef int add(self, const int* key, int length, const uint64_t* count) except -1:
        cdef uint64_t code = 0, slot, before
        cdef uint64_t* total
        cdef size_t number, place, mask = self.slots.size() - 1
        cdef int k
        cdef bint carry = False
        for k in range(length):
            code = (code + <uint64_t>key[k] + 1) * 0x9E3779B97F4A7C15ULL
        code >>= 32
        place = code & mask
        while self.slots[place]:
            slot = self.slots[place]
            number = <uint32_t>slot - 1
            if (slot >> 32 == code and <int>(self.starts[number + 1] - self.starts[number]) == length
                    and memcmp(self.keys.data() + self.starts[number], key, length * sizeof(int)) == 0):
                total = self.counts.data() + number * self.words
                for k in range(self.words):
                    before = total[k]
                    total[k] += count[k] + carry
                    carry = total[k] < before or (carry and total[k] == before)
                if carry:
                    raise NarrowCounts
                return 0
            place = (place + 1) & mask
        self.slots[place] = (code << 32) | self.starts.size()
        for k in range(length):
            self.keys.push_back(key[k])
        self.starts.push_back(self.keys.size())
        for k in range(self.words):
            self.counts.push_back(count[k])
        if 2 * self.starts.size() > mask:
            self.grow()
        return 0


cdef class Transfer:
    """
    A count of monomials outside ``ideal``, by weight. A subclass says which keys follow a key.

    ``tick`` is called with the number of keys expanded since its last call. The first ``finished_length`` entries of
    a finished key determine its weight.
    """

    def __init__(self, MonomialSet ideal, int degree, size_t most_terms, size_t budget, tick):
        self.ideal = ideal
        self.degree = degree
        self.most_terms = most_terms
        self.budget = budget
        self.tick = tick

    cdef dict run(self, int levels, vector[int]& key):
        """Return a dictionary from weights to counts, starting from ``key`` with ``levels`` steps to go."""
        cdef vector[uint64_t] one
        cdef int level, k
        one.push_back(1)
        while True:
            self.layers = [Layer(one.size()) for _ in range(levels + 1)]
            self.held = 0
            try:
                self.push(levels, key.data(), key.size(), one.data())
                for level in range(levels, 0, -1):
                    self.drain(level)
                break
            except NarrowCounts:
                one.resize(2 * one.size())

        cdef Layer last = self.layers[0]
        cdef size_t number
        cdef dict counts = {}
        for number in range(last.starts.size() - 1):
            sig_check()
            count = 0
            for k in range(last.words - 1, -1, -1):
                count = (count << 64) + last.counts[number * last.words + k]
            counts[self.weight_of(last.keys.data() + last.starts[number])] = count
        return counts

    cdef int push(self, int level, const int* key, int length, const uint64_t* count) except -1:
        """Add ``count`` ways to reach ``key``, which has ``level`` steps to go."""
        cdef Layer layer = <Layer>self.layers[level]
        if level == 0:
            layer.add(key, self.finished_length, count)
            if layer.starts.size() > self.most_terms + 1:
                raise TooManyTerms
            return 0
        cdef size_t before = layer.footprint()
        layer.add(key, length, count)
        self.held += layer.footprint() - before
        # Leave as much room as this layer takes to the layers after it.
        if self.held + before > self.budget and before > self.budget >> 12:
            self.drain(level)
        return 0

    cdef int drain(self, int level) except -1:
        """Expand every key that waits at a level, and empty that level's table."""
        cdef Layer layer = <Layer>self.layers[level]
        cdef Layer empty = Layer(layer.words)
        cdef size_t number
        self.layers[level] = empty
        for number in range(layer.starts.size() - 1):
            sig_check()
            self.expand(level, layer.keys.data() + layer.starts[number],
                        layer.starts[number + 1] - layer.starts[number], layer.counts.data() + number * layer.words)
            self.expanded += 1
            if self.expanded % 1024 == 0 and self.tick is not None:
                self.tick(1024)
        self.held -= layer.footprint() - empty.footprint()
        return 0

    cdef int expand(self, int level, const int* key, int length, const uint64_t* count) except -1:
        """Push every key that follows ``key``."""
        raise NotImplementedError

    cdef tuple weight_of(self, const int* key):
        """Return the weight of a finished key."""
        raise NotImplementedError


cdef class Filling(Transfer):
    """
    Rectangular matrices outside ``ideal``, filled from the last cell to the first.

    They have the given ``weight`` (row sums, then column sums), or else degree at most ``degree``. A key starts with
    the column sums, and then the row sums.
    """

    def __init__(self, MonomialSet ideal, row_blocks, column_blocks, int degree=0, weight=None,
                 size_t most_terms=1, size_t budget=BUDGET, tick=None):
        Transfer.__init__(self, ideal, degree, most_terms, budget, tick)
        self.above = [k for size in row_blocks for k in range(size)]
        self.right = [size - 1 - k for size in column_blocks for k in range(size)]
        self.nrows = self.above.size()
        self.ncols = self.right.size()
        self.targeted = weight is not None
        self.finished_length = self.ncols + (0 if self.targeted else self.nrows)
        if self.targeted:
            self.row_target = weight[:self.nrows]
            self.column_target = weight[self.nrows:]
            self.degree = sum(weight[:self.nrows])

    cdef int first_key(self, int fixed, vector[int]& key) except -1:
        """Set ``key`` to ``fixed`` zeros and the automaton's first state. Return whether any matrix can exist."""
        key.assign(fixed, 0)
        if self.ideal.root != NONE:
            key.push_back(self.ideal.root)
        if self.targeted and sum(self.column_target) != self.degree:
            return False
        return not self.ideal.is_unit()

    cdef dict count_from_empty(self, int levels, int fixed):
        """Return a dictionary from weights to counts, where a key has ``fixed`` entries before its live nodes."""
        cdef vector[int] key
        if not self.first_key(fixed, key):
            return {}
        return self.run(levels, key)

    cdef tuple weight_of(self, const int* key):
        cdef int k
        rows = self.row_target if self.targeted else [key[self.ncols + k] for k in range(self.nrows)]
        return tuple(rows + [key[k] for k in range(self.ncols)])
