r"""
The bicrystal operators, and closure of a monomial ideal under them.

An operator reads two lines of a matrix: ``a``, whose units are closing brackets, and ``b``, whose units are opening
ones. It moves the last unmatched unit of ``a`` into ``b``. Raising operators read the lines backwards with their roles
exchanged, so one routine serves all four. Brackets are counted, never listed.
"""

from cysignals.signals cimport sig_check
from libc.stdint cimport int64_t
from libcpp.vector cimport vector

from sage_bicrystal.kernel.monomials cimport MonomialSet


cdef struct Slot:
    int cell
    bint opens_side    # the first slot on its side of the moving unit
    int64_t least      # brackets that this side must have gained up to and including this slot
    int64_t most


cdef class Lines:
    """One operator, with a 1-based ``index``, on matrices of one shape."""

    cdef int a, b, stride, length

    def __init__(self, int nrows, int ncols, bint raising, bint columns, int index):
        cdef int gap = 1 if columns else ncols
        self.stride = ncols if columns else 1
        self.length = nrows if columns else ncols
        self.a = (index - 1) * gap
        self.b = index * gap
        if raising:
            gap = (self.length - 1) * self.stride
            self.a, self.b, self.stride = self.b + gap, self.a + gap, -self.stride

    cdef int64_t scan(self, tuple matrix, int* last) except -1:
        cdef int64_t waiting = 0, unmatched = 0
        cdef int c
        for c in range(self.length):
            waiting -= <int64_t>matrix[self.a + c * self.stride]
            if waiting < 0:
                unmatched -= waiting
                waiting = 0
                last[0] = c
            waiting += <int64_t>matrix[self.b + c * self.stride]
        return unmatched

    def string_length(self, tuple matrix):
        """Return how many times the operator can be applied to ``matrix``."""
        cdef int last = 0
        return self.scan(matrix, &last)

    def apply(self, tuple matrix):
        """Return the image of ``matrix``, or ``None``."""
        cdef int last = 0
        if not self.scan(matrix, &last):
            return None
        image = list(matrix)
        image[self.a + last * self.stride] -= 1
        image[self.b + last * self.stride] += 1
        return tuple(image)


cdef class Completions:
    """The least matrices above a generator on which an operator moves from a given place."""

    cdef MonomialSet ideal
    cdef vector[int64_t] entries
    cdef vector[Slot] slots
    cdef int source, target
    cdef bint escaping    # look for one completion whose image leaves the ideal, rather than list them all
    cdef list found
    cdef Py_ssize_t limit

    def __init__(self, MonomialSet ideal, bint escaping, Py_ssize_t limit):
        self.ideal = ideal
        self.escaping = escaping
        self.limit = limit
        self.entries.resize(ideal.size)
        self.found = []

    cdef int64_t close_side(self, size_t first) except -1:
        """Fix how many brackets the slots from ``first`` on must gain, and drop those that are never used."""
        cdef int64_t total = 0
        cdef size_t s, end = first
        for s in range(first, self.slots.size()):
            if self.slots[s].least > total:
                total, end = self.slots[s].least, s + 1
        self.slots.resize(end)
        for s in range(first, end):
            self.slots[s].most = total
        return total

    cdef int64_t prepare(self, Lines op, int j) except -1:
        """Lay out the slots for a move from place ``j``, and return the number of brackets to add."""
        cdef const int64_t* a = self.entries.data() + op.a
        cdef const int64_t* b = self.entries.data() + op.b
        cdef int64_t deficit = 1, added
        cdef int c
        self.source = op.a + j * op.stride
        self.target = op.b + j * op.stride
        self.slots.clear()
        for c in range(j, -1, -1):
            deficit += (b[(c - 1) * op.stride] if c else 0) - a[c * op.stride]
            self.slots.push_back(Slot(op.a + c * op.stride, c == j, deficit, 0))
        added = self.close_side(0)
        cdef size_t first = self.slots.size()
        deficit = 0
        for c in range(j, op.length - 1):
            deficit += a[(c + 1) * op.stride] - b[c * op.stride]
            self.slots.push_back(Slot(op.b + c * op.stride, c == j, deficit, 0))
        return added + self.close_side(first)

    cdef void move(self, int units) noexcept:
        self.entries[self.source] -= units
        self.entries[self.target] += units

    cdef bint is_trapped(self) noexcept:
        """Return whether the image lies in the ideal, so that more brackets cannot make it escape."""
        self.move(1)
        cdef bint trapped = self.ideal.divides(self.ideal.root, self.entries.data())
        self.move(-1)
        return trapped

    cdef int place(self, size_t s, int64_t placed) except -1:
        """Fill the slots from ``s`` on in every way. Return 1 when the search is over."""
        if s == self.slots.size():
            self.found.append(tuple(self.entries))
            return self.escaping or len(self.found) > self.limit
        cdef Slot slot = self.slots[s]
        if slot.opens_side:
            placed = 0
        cdef int64_t before = self.entries[slot.cell]
        cdef int64_t units = max(0, slot.least - placed), most = slot.most - placed
        cdef bint done = False
        if self.escaping and slot.cell == self.source:
            most = 0  # with a unit to spare there, the generator would still divide the image
        while units <= most and not done:
            sig_check()
            self.entries[slot.cell] = before + units
            if self.escaping and units and self.is_trapped():
                break
            done = self.place(s + 1, placed + units)
            units += 1
        self.entries[slot.cell] = before
        return done


def completions(MonomialSet ideal, Lines op, Py_ssize_t limit):
    """Return all completions of all generators, a test set; or ``None`` if there are more than ``limit``."""
    cdef Completions search = Completions(ideal, False, limit)
    cdef size_t k
    cdef int j
    for k in range(ideal.starts.size() - 1):
        ideal.load(k, search.entries.data(), 1)
        for j in range(op.length):
            search.prepare(op, j)
            if search.place(0, 0):
                return None
        ideal.load(k, search.entries.data(), 0)
    return search.found


def violations(MonomialSet ideal, list operators, Py_ssize_t limit):
    """
    Return up to ``limit`` pairs ``(k, M)`` with ``M`` in the ideal and ``operators[k]`` taking it outside.

    Every ``M`` has the least degree possible. The list is empty exactly when the ideal is closed.
    """
    cdef Completions search = Completions(ideal, True, 0)
    cdef Lines op
    cdef size_t k
    cdef int j, which
    cdef int64_t degree, total, least = 0
    cdef list best = []
    for k in range(ideal.starts.size() - 1):
        sig_check()
        degree = ideal.load(k, search.entries.data(), 1)
        for which in range(len(operators)):
            op = operators[which]
            for j in range(op.length):
                if not search.entries[op.a + j * op.stride]:
                    continue
                total = degree + search.prepare(op, j)
                if best and (total > least or (total == least and len(best) >= limit)):
                    continue
                if not search.is_trapped() and search.place(0, 0):
                    if total < least:
                        best = []
                    least = total
                    best.append((which, search.found.pop()))
        ideal.load(k, search.entries.data(), 0)
    return best
