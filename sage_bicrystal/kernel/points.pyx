r"""
Monomials outside a monomial ideal whose exponents meet linear inequalities, in any grading.

With the inequalities of a highest weight this is the ballot rule, and with those of a dominant weight it is the Hilbert
function. Exponents are chosen from the last variable to the first. A key holds the weight so far, the degree so far,
the value so far of each inequality, and the live nodes of the ideal's automaton, which stand for the generators that
can still divide the monomial.
"""

from cysignals.signals cimport sig_check
from libc.stdint cimport int64_t, uint64_t
from libcpp.vector cimport vector

from sage_bicrystal.kernel.monomials cimport NONE, MonomialSet
from sage_bicrystal.kernel.transfer cimport Transfer

from sage_bicrystal.kernel.transfer import BUDGET


cdef struct Effect:
    int place         # the entry of the key that a variable changes
    int coefficient
    int gain          # for an inequality, the largest coefficient of the variables still to come, or 0
    bint settles      # no variable still to come can lower it


def forced_zeros(inequalities):
    """Return the variables whose exponent must be 0, since a homogeneous inequality has no other way to hold."""
    zeros = set()
    while True:
        known = len(zeros)
        for constant, terms in inequalities:
            if not constant and all(c < 0 or cell in zeros for cell, c in terms):
                zeros.update([cell for cell, _ in terms])
        if len(zeros) == known:
            return zeros


def parallel_groups(inequalities, int size):
    """
    Return for each variable the groups of inequalities that have the same terms left once that variable is chosen.

    An inequality is given by its sorted terms. A group is listed only where it has just gained or changed a member.
    """
    numbers = {}  # a number for each initial segment of the terms of an inequality
    changes = [[] for _ in range(size)]
    members = {}
    for k, terms in enumerate(inequalities):
        segment = 0
        for cell, c in terms:
            changes[cell].append((k, segment))
            segment = numbers.setdefault((segment, cell, c), len(numbers) + 1)
        members.setdefault(segment, []).append(k)
    groups = [[] for _ in range(size)]
    for cell in range(size - 1, -1, -1):
        for k, segment in changes[cell]:
            members.setdefault(segment, []).append(k)
        segments = {segment for _, segment in changes[cell] if segment}
        groups[cell] = [members[segment][:] for segment in segments if len(members[segment]) > 1]
    return groups


cdef class LatticePoints(Transfer):
    """
    The monomials outside ``ideal`` that meet ``inequalities``, of degree ``degree`` or, unless ``exact``, less.

    ``weights`` has a vector of length ``rank`` for each variable. An inequality is ``(constant, terms)``, where the
    terms are pairs of a variable and its coefficient, and says that the sum is not negative. ``blocks`` are intervals
    on which the inequalities make the weight decrease. They only speed up the search, and need non-negative weights.
    """

    cdef int rank, fixed, reach, last_free
    cdef bint exact
    cdef vector[int] constants, live
    cdef vector[char] is_free, starts_block
    cdef vector[vector[Effect]] on_weight, on_inequalities
    cdef vector[vector[vector[int]]] parallel    # see parallel_groups; only a count needs them
    cdef list free_terms

    def __init__(self, MonomialSet ideal, weights, int rank, inequalities, blocks, int degree, bint exact,
                 size_t most_terms=1, tick=None):
        cdef int cell, place, c, gain
        cdef bint settles
        Transfer.__init__(self, ideal, degree, most_terms, BUDGET, tick)
        self.rank = self.finished_length = rank
        self.exact = exact
        self.fixed = rank + 1 + len(inequalities)
        self.constants = [constant for constant, _ in inequalities]
        zeros = forced_zeros(inequalities)
        self.is_free = [cell not in zeros for cell in range(ideal.size)]
        self.last_free = min(set(range(ideal.size)) - zeros, default=-1)
        self.reach = max([sum(weight) for weight in weights], default=0)
        inner = {k for start, stop in blocks for k in range(start + 1, stop)}
        self.starts_block = [k not in inner for k in range(rank)] if inner else []
        self.on_weight.resize(ideal.size)
        self.on_inequalities.resize(ideal.size)
        for cell in range(ideal.size):
            for place, c in enumerate(weights[cell]):
                if c:
                    self.on_weight[cell].push_back(Effect(place, c, 0, False))
        self.free_terms = [sorted([term for term in terms if term[0] not in zeros]) for _, terms in inequalities]
        for place, terms in enumerate(self.free_terms, rank + 1):
            gain, settles = 0, True
            for cell, c in terms:
                self.on_inequalities[cell].push_back(Effect(place, c, gain, settles))
                gain = max(gain, c)
                settles = settles and c >= 0

    cdef int first_key(self, vector[int]& key) except -1:
        """Set ``key`` to that of the monomial 1. Return false for the unit ideal, which has no standard monomial."""
        cdef int constant
        key.assign(self.rank + 1, 0)
        for constant in self.constants:
            key.push_back(constant)
        if self.ideal.root != NONE:
            key.push_back(self.ideal.root)
        return not self.ideal.is_unit()

    cdef void bound(self, int cell, const int* key, int length, int64_t* low, int64_t* high) noexcept:
        """Set ``low`` and ``high`` to the range of exponents of ``cell`` for which each inequality can still be met."""
        cdef int64_t left = self.degree - key[self.rank], best, slope
        cdef Effect effect
        low[0] = left if self.exact and cell == self.last_free else 0
        high[0] = left if self.is_free[cell] else 0
        for effect in self.on_inequalities[cell]:
            # With exponent e, the inequality can still reach best + slope * e.
            best = key[effect.place] + effect.gain * left
            slope = effect.coefficient - effect.gain
            if slope > 0:
                low[0] = max(low[0], (slope - 1 - best) // slope)
            elif best < 0:
                high[0] = -1
            elif slope < 0:
                high[0] = min(high[0], best // -slope)
        high[0] = self.ideal.room(key + self.fixed, length - self.fixed, cell, high[0])

    cdef int64_t shortfall(self, const int* key) noexcept:
        """Return how much must be added to the weight to make it decrease in each block."""
        cdef int64_t total = 0, tallest = 0
        cdef int k
        for k in range(<int>self.starts_block.size() - 1, -1, -1):
            tallest = max(tallest, key[k])
            total += tallest - key[k]
            if self.starts_block[k]:
                tallest = 0
        return total

    cdef void tighten(self, int cell, int* values) noexcept:
        """Give all inequalities with the same terms left their least value. No other matters, so more keys merge."""
        cdef vector[int]* group
        cdef size_t g, k
        cdef int least
        for g in range(self.parallel[cell].size()):
            group = &self.parallel[cell][g]
            least = values[group[0][0]]
            for k in range(group.size()):
                least = min(least, values[group[0][k]])
            for k in range(group.size()):
                values[group[0][k]] = least

    cdef int step(self, int cell, const int* key, int length, int value, vector[int]& child) except -1:
        """Set ``child`` to the key after ``cell`` gets ``value``. Return whether it can still be finished."""
        cdef Effect effect
        cdef int k
        child.resize(self.fixed)
        for k in range(self.fixed):
            child[k] = key[k]
        child[self.rank] += value
        for effect in self.on_weight[cell]:
            child[effect.place] += effect.coefficient * value
        for effect in self.on_inequalities[cell]:
            child[effect.place] += effect.coefficient * value
            if effect.settles and child[effect.place] > 0:
                child[effect.place] = 0  # its value no longer matters, so more keys merge
        if not self.parallel.empty():
            self.tighten(cell, child.data() + self.rank + 1)
        if self.shortfall(child.data()) > <int64_t>self.reach * (self.degree - child[self.rank]):
            return False
        self.ideal.step(key + self.fixed, length - self.fixed, cell, value, self.live)
        for k in self.live:
            child.push_back(k)
        return True

    cdef bint is_solution(self, const int* key) noexcept:
        """Return whether the monomial of ``key`` meets all conditions, if all its remaining exponents are 0."""
        cdef int k
        for k in range(self.rank + 1, self.fixed):
            if key[k] < 0:
                return False
        return key[self.rank] == self.degree or not self.exact

    cdef int expand(self, int level, const int* key, int length, const uint64_t* count) except -1:
        cdef vector[int] child
        cdef int64_t value, high
        cdef int cell = level - 1
        self.bound(cell, key, length, &value, &high)
        while value <= high:
            sig_check()
            if self.step(cell, key, length, value, child):
                if cell and child[self.rank] < self.degree:
                    self.push(cell, child.data(), child.size(), count)
                elif self.is_solution(child.data()):
                    self.push(0, child.data(), child.size(), count)
            value += 1
        return 0

    cdef tuple weight_of(self, const int* key):
        cdef int k
        return tuple([key[k] for k in range(self.rank)])

    def counts(self):
        """Return a dictionary from weights to the number of monomials."""
        cdef vector[int] key
        if not self.first_key(key):
            return {}
        if not self.ideal.size and not self.is_solution(key.data()):
            return {}
        self.parallel = parallel_groups(self.free_terms, self.ideal.size)
        return self.run(self.ideal.size, key)

    def matrices(self):
        """Yield the exponents, in increasing order when they are read backwards."""
        cdef int size = self.ideal.size
        cdef int cell = size - 1
        cdef vector[vector[int]] keys    # keys[cell] has the cells from ``cell`` on filled
        cdef vector[int64_t] values, highs
        cdef bint entering = True
        keys.resize(size + 1)
        values.resize(size)
        highs.resize(size)
        if not self.first_key(keys[size]):
            return
        while cell < size:
            sig_check()
            if cell < 0:
                if self.is_solution(keys[0].data()):
                    yield tuple(values)
                cell, entering = 0, False
                continue
            if entering:
                self.bound(cell, keys[cell + 1].data(), keys[cell + 1].size(), &values[cell], &highs[cell])
            else:
                values[cell] += 1
            if values[cell] > highs[cell]:
                cell, entering = cell + 1, False
                continue
            entering = self.step(cell, keys[cell + 1].data(), keys[cell + 1].size(), values[cell], keys[cell])
            cell -= entering
