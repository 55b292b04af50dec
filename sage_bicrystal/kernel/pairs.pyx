r"""
Buchberger's algorithm on polynomials that have weights, for the S-pairs of chosen degrees and weights.

A monomial is stored once, as a *word*: its variables in increasing order, each as often as its exponent. So no cost
grows with the number of variables. Coefficients are Python's integers where they can be, and otherwise elements of any
exact field.
"""

cimport cython
from cysignals.signals cimport sig_block, sig_check, sig_unblock
from libc.stdint cimport int64_t, uint64_t
from libcpp.algorithm cimport sort
from libcpp.pair cimport pair
from libcpp.unordered_map cimport unordered_map
from libcpp.unordered_set cimport unordered_set
from libcpp.vector cimport vector

from sage_bicrystal.kernel.echelon import TooMuchWork

ctypedef pair[int, int64_t] Entry    # an index and a value, in a sparse vector

cdef enum:
    LONGEST = 255    # the highest degree of a monomial
    BATCH = 2048     # work is reported to the budget in amounts of this size
    SLOW = 8         # the cost of a product in the field, where that of two integers is 1

cdef struct Monomial:
    uint64_t hash
    int word, degree      # where its word starts in ``letters``, and the word's length
    int key, key_end      # where its values under the rows of the term order lie in ``keys``
    bint is_settled       # whether the S-pairs with this least common multiple have been reduced


cdef inline uint64_t mixed(uint64_t x) noexcept:
    """Return a hash of a number, by the finaliser of SplitMix64."""
    x = (x + 0x9E3779B97F4A7C15ULL)
    x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9ULL
    x = (x ^ (x >> 27)) * 0x94D049BB133111EBULL
    return x ^ (x >> 31)


cdef inline int merge(const int* a, int m, const int* b, int n, int* out, bint once) noexcept:
    """Write the product of two words to ``out``, or with ``once`` their least common multiple. Return its length."""
    cdef int i = 0, j = 0, k = 0
    while i < m or j < n:
        if j == n or (i < m and a[i] <= b[j]):
            if once and j < n and a[i] == b[j]:
                j += 1
            out[k] = a[i]
            i += 1
        else:
            out[k] = b[j]
            j += 1
        k += 1
    return k


cdef inline int divide(const int* a, int m, const int* b, int n, int* out) noexcept:
    """Write the quotient of a word by one of its divisors to ``out``, and return its length."""
    cdef int i, j = 0
    for i in range(m):
        if j < n and a[i] == b[j]:
            j += 1
        else:
            out[i - j] = a[i]
    return m - n


cdef inline int gcd_degree(const int* a, int m, const int* b, int n, int* first) noexcept:
    """Return the degree of the greatest common divisor of two words, and set ``first`` to its first variable."""
    cdef int i = 0, j = 0, degree = 0
    while i < m and j < n:
        if a[i] < b[j]:
            i += 1
        elif a[i] > b[j]:
            j += 1
        else:
            if not degree:
                first[0] = a[i]
            degree += 1
            i += 1
            j += 1
    return degree


cdef int append_word(vector[int]& letters, tuple exponents) except -1:
    """Append the word of a tuple of exponents to some ``letters``."""
    cdef Py_ssize_t cell
    cdef object zero = 0
    for cell in range(len(exponents)):
        if exponents[cell] is not zero:  # most are, and this test is quicker than a conversion
            letters.resize(letters.size() + <size_t>exponents[cell], cell)
    return 0


@cython.final
cdef class Generators:
    """
    Non-zero homogeneous polynomials, each a pair of its exponent tuples and its coefficients.

    They do not depend on a term order, so one object serves the bases under all orders.
    """

    cdef vector[int] letters             # the words of all terms
    cdef vector[size_t] starts           # where each polynomial begins in ``letters``
    cdef vector[int] degree_of
    cdef list coefficients

    def __init__(self, polynomials):
        self.coefficients = []
        for monomials, coefficients in polynomials:
            degree = sum(monomials[0])
            if degree > LONGEST:
                raise TooMuchWork
            self.starts.push_back(self.letters.size())
            self.degree_of.push_back(degree)
            self.coefficients.append(coefficients)
            for exponents in monomials:
                sig_check()
                append_word(self.letters, exponents)

    def degrees(self):
        """Return the distinct degrees of the generators, in increasing order."""
        return sorted(set(self.degree_of))


@cython.final
cdef class Weights:
    """
    A set of weights, which selects the S-pairs to reduce.

    ``grading`` gives each variable's weight as pairs of a place and an entry. ``blocks`` are intervals that cover the
    places. The set is that of the ``targets``, with their entries permuted in any way within each block. If there are no
    targets, it is the set of all weights that decrease weakly within each block.

    Targets are compared by a hash. A collision can only select a pair that was not needed.
    """

    cdef vector[vector[Entry]] grading
    cdef vector[int] block           # of each place
    cdef vector[int64_t] weight      # the weight that was last computed
    cdef vector[int64_t] ceiling     # for each block, the largest entry of a target
    cdef unordered_set[uint64_t] targets
    cdef int64_t spread              # the largest sum of one variable's entries, or 0 if an entry is negative
    cdef bint is_everything

    def __init__(self, grading, blocks, targets=()):
        cdef size_t place
        cdef Entry entry
        cdef int64_t total
        self.grading = grading
        for number, (start, stop) in enumerate(blocks):
            self.block.resize(stop, number)
        self.is_everything = len(blocks) == self.block.size() and not targets
        self.ceiling.resize(len(blocks))
        for target in targets:
            self.weight = target
            self.targets.insert(self.hash())
            for place in range(self.block.size()):
                self.ceiling[self.block[place]] = max(self.ceiling[self.block[place]], self.weight[place])
        for place in range(self.grading.size()):
            total = 0
            for entry in self.grading[place]:
                if entry.second < 0:
                    self.spread = 0
                    return
                total += entry.second
            self.spread = max(self.spread, total)

    cdef int weigh(self, const int* word, int degree) except -1:
        """Set ``weight`` to that of a word."""
        cdef Entry entry
        cdef int k
        self.weight.assign(self.block.size(), 0)
        for k in range(degree):
            for entry in self.grading[word[k]]:
                self.weight[entry.first] += entry.second
        return 0

    cdef uint64_t hash(self) noexcept:
        """Return a hash of ``weight`` that does not change when the entries of a block are permuted."""
        cdef uint64_t total = 0
        cdef size_t place
        for place in range(self.block.size()):
            if self.weight[place]:
                total += mixed((<uint64_t>self.block[place] << 32) + <uint64_t>self.weight[place])
        return total

    cdef bint holds(self, const int* word, int degree) except -1:
        """Return whether the weight of a word is in the set."""
        cdef size_t place
        if self.is_everything:
            return True
        self.weigh(word, degree)
        if not self.targets.empty():
            return self.targets.count(self.hash())
        for place in range(1, self.block.size()):
            if self.block[place - 1] == self.block[place] and self.weight[place - 1] < self.weight[place]:
                return False
        return True

    cdef bint may_reach(self, const int* word, int degree, int more) except -1:
        """Return ``False`` only if no product of a word and ``more`` variables has its weight in the set."""
        cdef int64_t missing = 0, least = 0
        cdef int place, rank = self.block.size()
        if self.is_everything or not self.spread:
            return True
        self.weigh(word, degree)
        if not self.targets.empty():
            for place in range(rank):
                if self.weight[place] > self.ceiling[self.block[place]]:
                    return False
            return True
        # In a dominant weight, each entry is at least as large as every later one of its block.
        for place in range(rank - 1, -1, -1):
            if place + 1 < rank and self.block[place] != self.block[place + 1]:
                least = 0
            least = max(least, self.weight[place])
            missing += least - self.weight[place]
        return missing <= more * self.spread


@cython.final
cdef class PartialBasis:
    """
    A Gröbner basis of some ``generators`` in the making. The caller completes it one degree after another.

    ``rows`` is the term order, as rows of pairs of a variable and its weight. ``divided(a, b)`` divides in the field.
    Every method raises ``TooMuchWork`` if its budget runs out, or if the monomials would take over ``room`` bytes.
    After any exception the object must not be used.
    """

    cdef Generators generators
    cdef int size
    cdef object divided, budget
    cdef double work, room
    cdef readonly int highest_degree      # of an element
    cdef readonly Py_ssize_t reductions   # how many S-polynomials have been reduced

    # The table of monomials, each known by its index.
    cdef vector[vector[Entry]] columns    # for each variable, its weights in the rows of the order
    cdef vector[Monomial] monomials
    cdef vector[int] letters, slots
    cdef vector[Entry] keys

    # The elements are monic, and their leading monomials do not divide each other.
    cdef vector[vector[int]] terms        # in decreasing order
    cdef list coefficients
    cdef vector[int] from_generators      # the elements that are remainders of generators
    cdef unordered_map[int64_t, int] children    # a trie of the leading words; the key is node * size + variable
    cdef vector[int] element_at           # for each node of the trie, the element that ends there, or -1

    # The polynomial that is being reduced.
    cdef vector[int] heap                 # its monomials, with the largest first
    cdef list values                      # for each monomial of the table, its coefficient or None

    def __init__(self, Generators generators, int size, rows, divided, double room):
        cdef int number
        self.generators, self.size, self.divided, self.room = generators, size, divided, room
        self.columns.resize(size)
        for number, row in enumerate(rows):
            for cell, weight in row:
                self.columns[cell].push_back(Entry(number, weight))
        self.slots.assign(256, -1)
        self.element_at.push_back(-1)
        self.coefficients, self.values = [], []

    def __len__(self):
        return self.terms.size()

    cdef inline int spend(self, double work) except -1:
        """Record some work, and now and then check the budget, the memory and interrupts."""
        self.work += work
        if self.work >= BATCH:
            sig_check()
            self.budget.spend(self.work)
            self.work = 0
            if 64.0 * self.monomials.size() + 4.0 * self.letters.size() + 16.0 * self.keys.size() > self.room:
                raise TooMuchWork
        return 0

    # --- Monomials

    cdef inline const int* word(self, int monomial) noexcept:
        """Return the word of a monomial. The pointer is valid until the next call of :meth:`index`."""
        return self.letters.data() + self.monomials[monomial].word

    cdef inline int degree(self, int monomial) noexcept:
        return self.monomials[monomial].degree

    cdef int index(self, const int* word, int degree) except -1:
        """Return the index of a word, which is added to the table if it is new."""
        cdef uint64_t code = degree
        cdef int k, found
        cdef const int* other
        for k in range(degree):
            code = code * 0x100000001B3ULL + word[k]
        code = mixed(code)
        cdef size_t slot = code & (self.slots.size() - 1)
        while self.slots[slot] >= 0:
            found = self.slots[slot]
            if self.monomials[found].hash == code and self.degree(found) == degree:
                other, k = self.word(found), 0
                while k < degree and other[k] == word[k]:
                    k += 1
                if k == degree:
                    return found
            slot = (slot + 1) & (self.slots.size() - 1)
        self.slots[slot] = self.monomials.size()
        return self.append(word, degree, code)

    cdef int append(self, const int* word, int degree, uint64_t code) except -1:
        """Store a new monomial with its values under the rows of the order, and return its index."""
        cdef size_t start = self.keys.size(), end = start, k, slot
        cdef Entry entry
        for k in range(degree):
            self.letters.push_back(word[k])
            for entry in self.columns[word[k]]:
                self.keys.push_back(entry)
        sort(self.keys.begin() + start, self.keys.end())
        for k in range(start, self.keys.size()):
            if end > start and self.keys[end - 1].first == self.keys[k].first:
                self.keys[end - 1].second += self.keys[k].second
                if not self.keys[end - 1].second:
                    end -= 1
            else:
                self.keys[end] = self.keys[k]
                end += 1
        self.keys.resize(end)
        self.monomials.push_back(Monomial(code, self.letters.size() - degree, degree, start, end, False))
        self.values.append(None)
        if 2 * self.monomials.size() > self.slots.size():
            self.slots.assign(4 * self.slots.size(), -1)
            for k in range(self.monomials.size()):
                slot = self.monomials[k].hash & (self.slots.size() - 1)
                while self.slots[slot] >= 0:
                    slot = (slot + 1) & (self.slots.size() - 1)
                self.slots[slot] = k
        return self.monomials.size() - 1

    cdef bint is_larger(self, int first, int second) noexcept:
        """Return whether one monomial is larger than another of its degree, or else has a higher degree."""
        cdef const Monomial* a = &self.monomials[first]
        cdef const Monomial* b = &self.monomials[second]
        cdef const Entry* keys = self.keys.data()
        cdef int i = a.key, j = b.key
        if a.degree != b.degree:
            return a.degree > b.degree
        while i < a.key_end and j < b.key_end and keys[i].first == keys[j].first:
            if keys[i].second != keys[j].second:
                return keys[i].second > keys[j].second
            i += 1
            j += 1
        if i < a.key_end and (j == b.key_end or keys[i].first < keys[j].first):
            return keys[i].second > 0
        return j < b.key_end and keys[j].second < 0

    cdef tuple exponents(self, int monomial):
        cdef list entries = [0] * self.size
        cdef int k
        for k in range(self.degree(monomial)):
            entries[self.word(monomial)[k]] += 1
        return tuple(entries)

    cdef int divisor(self, int node, const int* word, int degree, vector[int]* every) except -2:
        """Return an element under a node of the trie that divides a word, or -1. Or append them all to ``every``."""
        cdef int k, found = self.element_at[node]
        cdef int64_t edge
        if found >= 0:
            if every == NULL:
                return found
            every.push_back(found)
        self.work += 0.25 * degree
        for k in range(degree):
            edge = <int64_t>node * self.size + word[k]
            if (k == 0 or word[k] != word[k - 1]) and self.children.count(edge):
                found = self.divisor(self.children[edge], word + k + 1, degree - k - 1, every)
                if found >= 0:
                    return found
        return -1

    # --- The polynomial that is being reduced

    cdef inline object product(self, first, second):
        """Multiply two coefficients. Sage's number fields must not be interrupted while they do so."""
        if type(first) is int and type(second) is int:
            return first * second
        self.work += SLOW
        sig_block()
        try:
            return first * second
        finally:
            sig_unblock()

    cdef object quotient(self, first, second):
        """Divide two coefficients, with interrupts deferred for the same reason."""
        sig_check()
        sig_block()
        try:
            return self.divided(first, second)
        finally:
            sig_unblock()

    cdef int add_term(self, int monomial, value) except -1:
        cdef size_t k = self.heap.size()
        known = self.values[monomial]
        if known is not None:
            self.values[monomial] = known + value
            return 0
        self.values[monomial] = value
        self.heap.push_back(monomial)
        while k and self.is_larger(monomial, self.heap[(k - 1) // 2]):
            self.heap[k] = self.heap[(k - 1) // 2]
            k = (k - 1) // 2
        self.heap[k] = monomial
        return 0

    cdef int pop(self) noexcept:
        """Remove the largest monomial from the heap, and return it."""
        cdef int top = self.heap[0], last = self.heap.back()
        cdef size_t k = 0, child = 1, count = self.heap.size() - 1
        while child < count:
            if child + 1 < count and self.is_larger(self.heap[child + 1], self.heap[child]):
                child += 1
            if self.is_larger(last, self.heap[child]):
                break
            self.heap[k] = self.heap[child]
            k, child = child, 2 * child + 1
        self.heap[k] = last
        self.heap.pop_back()
        return top

    cdef int add_tail(self, int element, int multiple, factor) except -1:
        """Add ``factor`` times the multiple of an element that leads with ``multiple``, without that leading term."""
        cdef int[LONGEST] shift, word
        cdef int term = self.terms[element][0], degree
        cdef int length = divide(self.word(multiple), self.degree(multiple), self.word(term), self.degree(term), shift)
        cdef list coefficients = self.coefficients[element]
        cdef size_t k
        for k in range(1, self.terms[element].size()):
            sig_check()  # for each term, since the coefficients may be long
            term = self.terms[element][k]
            degree = merge(self.word(term), self.degree(term), shift, length, word, False)
            self.add_term(self.index(word, degree), self.product(factor, coefficients[k]))
        return self.spend(self.terms[element].size())

    cdef list remainder(self, vector[int]& monomials):
        """Reduce the polynomial, and clear it. Return the remainder's coefficients, and list its ``monomials``."""
        cdef list coefficients = []
        cdef int monomial, element
        monomials.clear()
        while not self.heap.empty():
            monomial = self.pop()
            value, self.values[monomial] = self.values[monomial], None
            if not value:
                continue
            element = self.divisor(0, self.word(monomial), self.degree(monomial), NULL)
            if element >= 0:
                self.add_tail(element, monomial, -value)
            else:
                monomials.push_back(monomial)
                coefficients.append(value)
                self.spend(1)
        return coefficients

    cdef bint keep_remainder(self) except -1:
        """Reduce the polynomial. If the remainder is not zero, make it an element and return ``True``."""
        cdef vector[int] monomials
        cdef list coefficients = self.remainder(monomials)
        cdef int k, node = 0
        cdef int64_t edge
        if not coefficients:
            return False
        leading = coefficients[0]
        if type(leading) is int and leading == -1:
            coefficients = [-value for value in coefficients]
        elif type(leading) is not int or leading != 1:
            self.spend(SLOW * len(coefficients))
            coefficients = [self.quotient(value, leading) for value in coefficients]
        for k in range(self.degree(monomials[0])):
            edge = <int64_t>node * self.size + self.word(monomials[0])[k]
            if not self.children.count(edge):
                self.children[edge] = self.element_at.size()
                self.element_at.push_back(-1)
            node = self.children[edge]
        self.element_at[node] = self.terms.size()
        self.terms.push_back(monomials)
        self.coefficients.append(coefficients)
        self.highest_degree = max(self.highest_degree, self.degree(monomials[0]))
        return True

    # --- Completing a degree

    def add_generators(self, int degree, budget):
        """Add the remainders of the generators of one degree. Call this once, when all lower degrees are complete."""
        cdef Generators given = self.generators
        cdef const int* word
        cdef size_t k
        self.budget = budget
        for k in range(given.starts.size()):
            if given.degree_of[k] == degree:
                word = given.letters.data() + given.starts[k]
                for value in given.coefficients[k]:
                    self.add_term(self.index(word, degree), value)
                    word += degree
                if self.keep_remainder():
                    self.from_generators.push_back(self.terms.size() - 1)

    cdef int list_multiples(self, int degree, Weights wanted, vector[int]& found) except -1:
        """List the unsettled least common multiples of a degree and a ``wanted`` weight, and mark them as settled."""
        cdef vector[vector[int]] users = vector[vector[int]](self.size)    # the elements that lead with each variable
        cdef int[2 * LONGEST] word
        cdef int cell, first = -1, element, other, a, b, k, multiple
        cdef size_t i, j
        for element in range(<int>self.terms.size()):
            a = self.terms[element][0]
            if self.degree(a) < degree and wanted.may_reach(self.word(a), self.degree(a), degree - self.degree(a)):
                for k in range(self.degree(a)):
                    if k == 0 or self.word(a)[k] != self.word(a)[k - 1]:
                        users[self.word(a)[k]].push_back(element)
        for cell in range(self.size):
            for i in range(users[cell].size()):
                element = users[cell][i]
                a = self.terms[element][0]
                self.spend(0.125 * i)
                for j in range(i):
                    other = users[cell][j]
                    if self.terms[element].size() == 1 and self.terms[other].size() == 1:
                        continue
                    b = self.terms[other][0]
                    k = gcd_degree(self.word(a), self.degree(a), self.word(b), self.degree(b), &first)
                    if first != cell or self.degree(a) + self.degree(b) - k != degree:
                        continue
                    merge(self.word(a), self.degree(a), self.word(b), self.degree(b), word, True)
                    if wanted.holds(word, degree):
                        if degree > LONGEST:
                            raise TooMuchWork
                        multiple = self.index(word, degree)
                        if not self.monomials[multiple].is_settled:
                            self.monomials[multiple].is_settled = True
                            found.push_back(multiple)
        return 0

    cdef bint is_resolved(self, int element, int other, int degree) noexcept:
        """Return whether two divisors of a monomial of this degree have an S-pair that is known to reduce to zero."""
        cdef int a = self.terms[element][0], b = self.terms[other][0], first = -1
        cdef int common = gcd_degree(self.word(a), self.degree(a), self.word(b), self.degree(b), &first)
        if not common or self.degree(a) + self.degree(b) - common < degree:
            return True
        return self.terms[element].size() == 1 and self.terms[other].size() == 1

    cdef bint settle(self, int multiple) except -1:
        """
        Reduce the S-pairs with one least common multiple, and return whether that gave a new element.

        Join two of its divisors if their S-pair is resolved. Then one pair for each further component is enough.
        """
        cdef vector[int] unseen, waiting
        cdef int first = -1, element, degree = self.degree(multiple)
        cdef size_t k
        cdef bint has_grown = False
        self.divisor(0, self.word(multiple), degree, &unseen)
        while not unseen.empty():
            element = unseen.back()
            unseen.pop_back()
            if first < 0:
                first = element
            else:
                self.add_tail(first, multiple, 1)
                self.add_tail(element, multiple, -1)
                self.reductions += 1
                has_grown |= self.keep_remainder()
            waiting.push_back(element)
            while not waiting.empty():
                element = waiting.back()
                waiting.pop_back()
                self.spend(0.125 * unseen.size())
                for k in range(unseen.size(), 0, -1):
                    if self.is_resolved(element, unseen[k - 1], degree):
                        waiting.push_back(unseen[k - 1])
                        unseen[k - 1] = unseen.back()
                        unseen.pop_back()
        return has_grown

    def reduce_pairs(self, int degree, Weights wanted, budget):
        """
        Reduce the S-pairs of one degree and the ``wanted`` weights, and return the set of weights that gained elements.

        All lower degrees must be complete. The basis is then complete in the wanted weights of this degree.
        """
        cdef vector[int] multiples
        cdef int multiple
        cdef set grown = set()
        self.budget = budget
        self.list_multiples(degree, wanted, multiples)
        for multiple in multiples:
            if self.settle(multiple):
                wanted.weigh(self.word(multiple), degree)
                grown.add(tuple(wanted.weight))
        return grown

    # --- Questions

    def is_preserved(self, triples, int degree, budget):
        """
        Return whether a derivation sends the generators of a complete degree into the ideal.

        It is the sum of c z_target d/dz_source over the ``triples`` ``(source, target, c)``, and is known to preserve the
        ideal of the generators of lower degree.
        """
        cdef vector[vector[Entry]] images = vector[vector[Entry]](self.size)
        cdef vector[int] monomials
        cdef int[LONGEST] rest, word
        cdef int element, term, place, cell
        cdef size_t k
        cdef Entry image
        self.budget = budget
        for cell, target, factor in triples:
            images[cell].push_back(Entry(target, factor))
        for element in self.from_generators:
            if self.degree(self.terms[element][0]) != degree:
                continue
            for k in range(self.terms[element].size()):
                term = self.terms[element][k]
                for place in range(degree):
                    cell = self.word(term)[place]
                    for image in images[cell]:
                        divide(self.word(term), degree, &cell, 1, rest)
                        merge(rest, degree - 1, &image.first, 1, word, False)
                        value = self.product(image.second, self.coefficients[element][k])
                        self.add_term(self.index(word, degree), value)
            self.spend(0.125 * self.terms[element].size() + self.heap.size())
            if self.remainder(monomials):
                return False
        return True

    def is_leading(self, exponents):
        """Return whether a monomial is a multiple of some element's leading monomial."""
        cdef vector[int] word
        append_word(word, exponents)
        return self.divisor(0, word.data(), word.size(), NULL) >= 0

    def leading_exponents(self):
        """Return the exponents of the elements' leading monomials."""
        cdef size_t k
        return [self.exponents(self.terms[k][0]) for k in range(self.terms.size())]

    cdef dict remainder_by_exponents(self):
        """Reduce the polynomial, and return the remainder as a dictionary from exponents to coefficients."""
        cdef vector[int] monomials
        coefficients = self.remainder(monomials)
        return {self.exponents(monomials[k]): value for k, value in enumerate(coefficients)}

    def normal_form(self, monomials, coefficients, budget):
        """Return the remainder of a polynomial, as a dictionary from exponents to coefficients."""
        cdef vector[int] word
        self.budget = budget
        for exponents, value in zip(monomials, coefficients):
            sig_check()
            word.clear()
            append_word(word, exponents)
            if word.size() > LONGEST:
                raise TooMuchWork
            self.add_term(self.index(word.data(), word.size()), value)
        return self.remainder_by_exponents()

    def reduced_element(self, int element, budget):
        """Return an element with its other terms reduced, as a dictionary from exponents to coefficients."""
        cdef int leading = self.terms[element][0]
        self.budget = budget
        self.add_tail(element, leading, 1)
        found = self.remainder_by_exponents()
        found[self.exponents(leading)] = 1
        return found
