r"""
Crystal operators, and closure of a monomial ideal under them.

An operator reads a *word* of places. At each, one variable stands for closing brackets and then another for opening
ones. The operator trades the variable of the last unmatched closing bracket for its partner. A raising operator reads
the word backwards with the roles exchanged, so one routine serves both. Brackets are counted, never listed.

At a vertex of a quiver that has a loop, a variable can stand at two places, so that raising its exponent can meet one
condition and break another. :class:`Completions` has a second search for such words. The manual proves both complete.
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
    bint opens_side    # the first slot on its side of the place where the operator acts
    bint helps         # false if a higher exponent of this variable cannot make the operator act there
    int64_t start      # the generator's exponent
    int64_t least      # brackets that this side must have gained up to and including this slot
    int64_t most


cdef struct Choice:
    int cell
    bint raised        # true while the exponent is one higher, and false once it is fixed at its old value
    int64_t room       # how far the exponent could be raised before this choice


cdef enum:
    ACTS = -1          # the operator acts at the place
    STUCK = -2         # it does not, and no exponent that could help may be raised


cdef class Lines:
    """One operator. ``word`` lists ``(closing variable, its brackets, opening variable, its brackets)``."""

    cdef vector[Place] word
    cdef int length
    cdef bint is_plain    # each variable stands for one bracket, at one place
    cdef bint has_loop    # some variable closes brackets at two places

    def __init__(self, word, bint raising):
        if raising:
            word = [(b, nb, a, na) for a, na, b, nb in reversed(word)]
        self.length = len(word)
        closes = {place[0]: k for k, place in enumerate(word)}
        opens = {place[2]: k for k, place in enumerate(word)}
        self.has_loop = len(closes) < self.length
        self.is_plain = not self.has_loop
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
    """Return the least exponent of a variable that gives ``brackets`` brackets, if each unit gives ``each``."""
    return 0 if brackets <= 0 else (brackets + each - 1) // each


cdef class Completions:
    """
    A search for the *completions* of a generator at a place of the word.

    These are its least multiples on which the operator acts at that place. A *slot* is a variable whose exponent can be
    raised: a closing one up to that place, or an opening one from that place on.
    """

    cdef MonomialSet ideal
    cdef vector[int64_t] entries
    cdef vector[Slot] slots
    cdef int source, target
    cdef bint escaping    # look for a least completion whose image leaves the ideal, rather than list them all
    cdef int64_t floor    # no completion adds fewer units
    cdef int64_t cap      # completions that add more units are of no interest
    cdef int64_t deficit  # the brackets that the generator lacks, on both sides of the place together
    cdef vector[int64_t] room, coefficients    # for each variable, in the search with loops
    cdef list found
    cdef Py_ssize_t limit

    def __init__(self, MonomialSet ideal, bint escaping, Py_ssize_t limit):
        self.ideal = ideal
        self.escaping = escaping
        self.limit = limit
        self.cap = ENDLESS
        self.entries.resize(ideal.size)
        self.room.resize(ideal.size)
        self.coefficients.resize(ideal.size)
        self.found = []

    cdef int64_t close_side(self, size_t first) except -1:
        """Return how many brackets the slots from ``first`` on must gain in all, and drop the slots not needed."""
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
        """Set up the slots, and the brackets that they must gain, for the operator to act at place ``j``."""
        cdef const Place* word = op.word.data()
        cdef const int64_t* entries = self.entries.data()
        cdef const Place* p
        cdef int64_t deficit = 1, before, after
        cdef int c
        self.source = word[j].closing
        self.target = word[j].opening
        self.slots.clear()

        # Place j has an unmatched closing bracket if, for each c <= j, the closing brackets of the places c to j
        # outnumber the opening brackets of the places c - 1 to j - 1.
        for c in range(j, -1, -1):
            p = word + c
            deficit -= p.closings * entries[p.closing]
            if c:
                deficit += p[-1].openings * entries[p[-1].opening]
            self.slots.push_back(Slot(p.closing, p.closings, c == j, j <= p.reopens, entries[p.closing], deficit, 0))
        before = self.close_side(0)

        # It is the last such place if each later closing bracket is matched by an opening one from place j on.
        cdef size_t first = self.slots.size()
        deficit = 0
        for c in range(j, op.length - 1):
            p = word + c
            deficit += p[1].closings * entries[p[1].closing] - p.openings * entries[p.opening]
            self.slots.push_back(Slot(p.opening, p.openings, c == j, j >= p.recloses, entries[p.opening], deficit, 0))
        after = self.close_side(first)

        # In any word, one unit gives at most two brackets.
        self.deficit = before + after
        self.floor = self.deficit if op.is_plain else units_for(self.deficit, 2)
        return 0

    cdef void move(self, int units) noexcept:
        self.entries[self.source] -= units
        self.entries[self.target] += units

    cdef bint image_in_ideal(self) noexcept:
        """Return whether the image of the current monomial lies in the ideal. Then so do those of its multiples."""
        self.move(1)
        cdef bint inside = self.ideal.divides(self.ideal.root, self.entries.data())
        self.move(-1)
        return inside

    cdef int record(self, int64_t added) except -1:
        """Record the current completion, which has degree ``added`` over its generator. Return 1 to end the search."""
        if not self.escaping:
            self.found.append(tuple(self.entries))
            return len(self.found) > self.limit
        self.found = [tuple(self.entries)]
        self.cap = added - 1
        return self.cap < self.floor

    cdef int place(self, size_t s, int64_t gained, int64_t added) except -1:
        """
        Try all exponents for the slots from ``s`` on. Return 1 to end the search.

        So far the degree has grown by ``added``, and the slots on this side of the place have ``gained`` brackets.
        """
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
            most = 0  # with a higher exponent here, the generator would still divide the image
        while units <= most and added + units <= self.cap and not done:
            sig_check()
            self.entries[slot.cell] = before + units
            if self.escaping and units and self.image_in_ideal():
                break
            done = self.place(s + 1, gained + slot.brackets * units, added + units)
            units += 1
        self.entries[slot.cell] = before
        return done

    cdef int first_helpful(self, Lines op, int first, int last, int sign) noexcept:
        """
        Return a variable that may be raised and has a positive coefficient in one condition, or ``STUCK``.

        The condition counts, times ``sign``, the closing brackets of the places ``first + 1`` to ``last`` less the
        opening brackets of the places ``first`` to ``last - 1``.
        """
        cdef const Place* word = op.word.data()
        cdef int c, cell, found = STUCK
        for c in range(first, last):
            self.coefficients[word[c + 1].closing] += sign * word[c + 1].closings
            self.coefficients[word[c].opening] -= sign * word[c].openings
        for c in range(first, last):
            cell = word[c + 1].closing if sign > 0 else word[c].opening
            if found == STUCK and self.coefficients[cell] > 0 and self.room[cell]:
                found = cell
        for c in range(first, last):
            self.coefficients[word[c + 1].closing] = self.coefficients[word[c].opening] = 0
        return found

    cdef int next_variable(self, Lines op, int j) noexcept:
        """Return ``ACTS``, or else :meth:`first_helpful` for the shortest broken condition on one side of ``j``."""
        cdef const Place* word = op.word.data()
        cdef const int64_t* entries = self.entries.data()
        cdef int64_t surplus = 0
        cdef int c
        if not entries[self.source]:
            return self.source if self.room[self.source] else STUCK
        for c in range(j - 1, -1, -1):
            surplus += word[c + 1].closings * entries[word[c + 1].closing] - word[c].openings * entries[word[c].opening]
            if surplus <= 0:
                return self.first_helpful(op, c, j, 1)
        surplus = 0
        for c in range(j, op.length - 1):
            surplus += word[c].openings * entries[word[c].opening] - word[c + 1].closings * entries[word[c + 1].closing]
            if surplus < 0:
                return self.first_helpful(op, j, c + 1, -1)
        return ACTS

    cdef int branch(self, Lines op, int j) except -1:
        """
        Search a word with loops. Return 1 to end the search.

        While a condition is broken, take a variable that helps it, and either raise its exponent or fix it for good.
        No exponent of a completion exceeds the generator's by more than ``deficit``, so the search ends.
        """
        cdef vector[Choice] choices
        cdef Choice* last
        cdef int64_t added = 0
        cdef int c, cell
        cdef bint done = False
        for c in range(op.length):
            self.room[op.word[c].closing] = self.room[op.word[c].opening] = self.deficit
        if self.escaping:
            self.room[self.source] = 0  # with a higher exponent here, the generator would still divide the image
        while True:
            sig_check()
            if done or added > self.cap or (self.escaping and self.image_in_ideal()):
                cell = STUCK
            else:
                cell = self.next_variable(op, j)
            if cell >= 0:
                choices.push_back(Choice(cell, True, self.room[cell]))
                self.entries[cell] += 1
                self.room[cell] -= 1
                added += 1
                continue
            if cell == ACTS:
                done = self.record(added)
            while not choices.empty() and not choices.back().raised:
                self.room[choices.back().cell] = choices.back().room
                choices.pop_back()
            if choices.empty():
                return done
            last = &choices.back()
            last.raised = False
            self.entries[last.cell] -= 1
            self.room[last.cell] = 0
            added -= 1

    cdef int run(self, Lines op, int j) except -1:
        """Search for the completions at place ``j``, after :meth:`prepare`. Return 1 if the search was ended."""
        return self.branch(op, j) if op.has_loop else self.place(0, 0, 0)


def completions(MonomialSet ideal, Lines op, Py_ssize_t limit):
    """Return the completions of all generators, which form a test set, or ``None`` if they number over ``limit``."""
    cdef Completions search = Completions(ideal, False, limit)
    cdef size_t k
    cdef int j
    for k in range(ideal.starts.size() - 1):
        ideal.load(k, search.entries.data(), 1)
        for j in range(op.length):
            search.prepare(op, j)
            if search.run(op, j):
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
                search.cap = least - degree - (len(best) >= limit)  # a full list accepts only a lower degree
                if search.floor > search.cap or search.image_in_ideal():
                    continue
                search.run(op, j)
                if search.found:
                    total = degree + search.cap + 1
                    if total < least:
                        best = []
                    least = total
                    best.append((which, search.found.pop()))
        ideal.load(k, search.entries.data(), 0)
    return best
