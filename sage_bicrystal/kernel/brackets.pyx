r"""
Crystal operators, and closure of a monomial ideal under them.

An operator reads a *word* of places. At each, one variable stands for closing brackets and then another for opening
ones. The operator trades the variable of the last unmatched closing bracket for its partner. A raising operator reads
the word backwards with the roles exchanged, so one routine serves both. Brackets are counted, never listed.
"""

from cysignals.signals cimport sig_check
from libc.stdint cimport int64_t
from libcpp.vector cimport vector

from sage_bicrystal.kernel.monomials cimport MonomialSet


cdef struct Place:
    int closing, closings    # a variable, and how many brackets each of its units stands for
    int opening, openings
    int reopens              # the place at which ``closing`` also opens, or the word's length
    int recloses             # the place at which ``opening`` also closes, or -1


cdef struct Slot:
    int cell, brackets
    bint opens_side    # the first slot on its side of the moving unit
    bint helps         # false if more of this variable cannot bring the move about
    int64_t start      # the generator's exponent
    int64_t least      # brackets that this side must have gained up to and including this slot
    int64_t most


cdef class Lines:
    """One operator. ``word`` lists ``(closing variable, its brackets, opening variable, its brackets)``."""

    cdef vector[Place] word
    cdef int length
    cdef bint is_plain    # each variable stands for one bracket, at one place

    def __init__(self, word, bint raising):
        if raising:
            word = [(b, nb, a, na) for a, na, b, nb in reversed(word)]
        self.length = len(word)
        closes = {place[0]: k for k, place in enumerate(word)}
        opens = {place[2]: k for k, place in enumerate(word)}
        self.is_plain = True
        for a, na, b, nb in word:
            self.word.push_back(Place(a, na, b, nb, opens.get(a, self.length), closes.get(b, -1)))
            if na > 1 or nb > 1 or a in opens:
                self.is_plain = False

    cdef int64_t scan(self, tuple matrix, int* last) except -1:
        """Return the number of unmatched closing brackets, and set ``last`` to the place of the last."""
        cdef int64_t waiting = 0, unmatched = 0
        cdef int c
        for c in range(self.length):
            waiting -= self.word[c].closings * <int64_t>matrix[self.word[c].closing]
            if waiting < 0:
                unmatched -= waiting
                waiting = 0
                last[0] = c
            waiting += self.word[c].openings * <int64_t>matrix[self.word[c].opening]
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
        image[self.word[last].closing] -= 1
        image[self.word[last].opening] += 1
        return tuple(image)


cdef int64_t ENDLESS = <int64_t>1 << 62


cdef inline int64_t units_for(int64_t brackets, int each) noexcept:
    """Return how many units, of ``each`` brackets, give at least so many."""
    return 0 if brackets <= 0 else (brackets + each - 1) // each


cdef class Completions:
    """The least matrices above a generator on which an operator moves from a given place."""

    cdef MonomialSet ideal
    cdef vector[int64_t] entries
    cdef vector[Slot] slots
    cdef int source, target
    cdef bint escaping    # look for a least completion whose image leaves the ideal, rather than list them all
    cdef int64_t floor    # no completion adds fewer units
    cdef int64_t cap      # completions that add more units are of no interest
    cdef list found
    cdef Py_ssize_t limit

    def __init__(self, MonomialSet ideal, bint escaping, Py_ssize_t limit):
        self.ideal = ideal
        self.escaping = escaping
        self.limit = limit
        self.cap = ENDLESS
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

    cdef int prepare(self, Lines op, int j) except -1:
        """Lay out the slots for a move from place ``j``."""
        cdef const Place* word = op.word.data()
        cdef const int64_t* entries = self.entries.data()
        cdef const Place* p
        cdef int64_t deficit = 1, before, after
        cdef int c
        self.source = word[j].closing
        self.target = word[j].opening
        self.slots.clear()

        # Each stretch that ends at j needs more closing brackets than the opening ones before them.
        for c in range(j, -1, -1):
            p = word + c
            deficit -= p.closings * entries[p.closing]
            if c:
                deficit += p[-1].openings * entries[p[-1].opening]
            self.slots.push_back(Slot(p.closing, p.closings, c == j, j <= p.reopens, entries[p.closing], deficit, 0))
        before = self.close_side(0)

        # Each later closing bracket needs an opening one from j on.
        cdef size_t first = self.slots.size()
        deficit = 0
        for c in range(j, op.length - 1):
            p = word + c
            deficit += p[1].closings * entries[p[1].closing] - p.openings * entries[p.opening]
            self.slots.push_back(Slot(p.opening, p.openings, c == j, j >= p.recloses, entries[p.opening], deficit, 0))
        after = self.close_side(first)

        # In any word, one unit gives at most two brackets.
        self.floor = before + after if op.is_plain else units_for(before + after, 2)
        return 0

    cdef void move(self, int units) noexcept:
        self.entries[self.source] -= units
        self.entries[self.target] += units

    cdef bint is_trapped(self) noexcept:
        """Return whether the image lies in the ideal, so that more brackets cannot make it escape."""
        self.move(1)
        cdef bint trapped = self.ideal.divides(self.ideal.root, self.entries.data())
        self.move(-1)
        return trapped

    cdef int record(self, int64_t added) except -1:
        """Keep the current completion. Return 1 when the search is over."""
        if not self.escaping:
            self.found.append(tuple(self.entries))
            return len(self.found) > self.limit
        self.found = [tuple(self.entries)]
        self.cap = added - 1
        return self.cap < self.floor

    cdef int place(self, size_t s, int64_t gained, int64_t added) except -1:
        """Fill the slots from ``s`` on, after ``added`` units gave this side ``gained`` brackets. Return 1 to stop."""
        if s == self.slots.size():
            return self.record(added)
        cdef Slot slot = self.slots[s]
        cdef int64_t before = self.entries[slot.cell]
        if slot.opens_side:
            gained = 0
        gained += slot.brackets * (before - slot.start)  # the other side may have raised this variable
        cdef int64_t units = units_for(slot.least - gained, slot.brackets)
        cdef int64_t most = units_for(slot.most - gained, slot.brackets) if slot.helps else 0
        cdef bint done = False
        if self.escaping and slot.cell == self.source:
            most = 0  # with a unit to spare there, the generator would still divide the image
        while units <= most and added + units <= self.cap and not done:
            sig_check()
            self.entries[slot.cell] = before + units
            if self.escaping and units and self.is_trapped():
                break
            done = self.place(s + 1, gained + slot.brackets * units, added + units)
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
            if search.place(0, 0, 0):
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
    cdef int64_t degree, total, least = ENDLESS
    cdef list best = []
    for k in range(ideal.starts.size() - 1):
        sig_check()
        degree = ideal.load(k, search.entries.data(), 1)
        for which in range(len(operators)):
            op = operators[which]
            for j in range(op.length):
                if not search.entries[op.word[j].closing]:
                    continue
                search.prepare(op, j)
                search.cap = least - degree - (len(best) >= limit)  # a full list takes only a smaller degree
                if search.floor > search.cap or search.is_trapped():
                    continue
                search.place(0, 0, 0)
                if search.found:
                    total = degree + search.cap + 1
                    if total < least:
                        best = []
                    least = total
                    best.append((which, search.found.pop()))
        ideal.load(k, search.entries.data(), 0)
    return best
