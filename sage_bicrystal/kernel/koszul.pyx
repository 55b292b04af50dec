r"""
Tor of a quotient as a representation, from the Koszul complex in few weights. ``doc/koszul.rst`` proves the method.

This module converts arguments and does the arithmetic of the exact field. The work is in the headers beside it, each of
which uses only those before it:

- ``koszul_basics.h``: bit sets, hash tables and interrupts
- ``koszul_frame.h``: the Morse matching and its critical cells, from the leading monomials
- ``koszul_heights.h``: linear functions that prune the search for gradient paths
- ``koszul_forms.h``: coefficients and normal forms
- ``koszul_flow.h``: the differential between critical cells, as a graph
- ``koszul_ranks.h``: the rank of such a graph
- ``koszul_weights.h``: orbits of weights, and Kostka numbers
- ``koszul_census.h``: the critical cells by weight
- ``koszul_multiplicities.h``: the irreducibles, from counts and ranks
- ``koszul_engine.h``: the order of the work
- ``koszul_python.h``: the calls back into this module
"""

from cpython.ref cimport PyObject
from cysignals.signals cimport sig_check
from libc.stdint cimport int32_t, int64_t, uint32_t
from libcpp.pair cimport pair
from libcpp.vector cimport vector

ctypedef vector[vector[pair[vector[int], int32_t]]] Tails

cdef extern from "koszul_python.h" namespace "koszul":
    const int32_t FIRST_HANDLE
    const int MOST_BITS, MOST_ENTRIES

    cdef struct Bounds:
        int index
        int degree

    cdef cppclass Host:
        pass

    cdef cppclass Size:
        double cells
        int degree

    cdef cppclass Plan:
        size_t weights, largest, terms

    cdef cppclass Irreducible:
        vector[int] weight
        vector[int64_t] multiplicities

    cdef cppclass Result:
        vector[Irreducible] irreducibles
        size_t modular_weights, exact_weights

    cdef cppclass Engine:
        Size measure(double most_cells) except +
        int most_degree()
        Plan plan(size_t most_terms) except +
        Result solve(const Tails& modular, uint32_t prime, const Tails& exact) except +

    Host host_for(PyObject* owner, int (*poll)(PyObject*, int) except -1) except +
    Engine* new_engine(const vector[vector[int]]& leading, const vector[vector[int]]& weights,
                       const vector[pair[int, int]]& blocks, Bounds bounds, int bits, size_t most_bytes,
                       const Host& host) except +

PRIME_BOUND = 2**14  # residues are multiplied in 16 bits


cdef int poll(PyObject* owner, int done) except -1:
    sig_check()
    (<Koszul>owner).tick(done)
    return 0


cdef class Koszul:
    """
    The Koszul complex of a quotient, through homological index ``max_index`` and degree ``max_degree``.

    ``leading`` lists the exponents of the minimal generators of the initial ideal, none of which is linear. ``weights``
    has the weight of each variable, and ``blocks`` has the start and the stop of each block of the group. ``tick`` is
    called often, with the number of weights that were finished since its last call.

    Call :meth:`measure`, :meth:`plan` and :meth:`solve` once each, in this order. Each raises ``OverflowError`` if the
    input does not fit the engine's words, or if the work would take more than ``most_bytes``.
    """

    cdef Engine* engine
    cdef public object tick
    cdef object rank_of
    cdef list elements, rows
    cdef size_t lasting
    cdef int length
    cdef vector[int] places
    cdef readonly size_t modular_weights, exact_weights

    def __init__(self, leading, weights, blocks, int max_index, int max_degree, size_t most_bytes, tick):
        cdef Bounds bounds
        bits = sum(map(max, zip(*leading)))
        if max(bits, len(weights)) > MOST_BITS:
            raise OverflowError(f"the leading monomials, whose least common multiple has degree over {MOST_BITS}")
        # The engine sees only the entries in which a weight can be non-zero.
        touched = {k for k, entries in enumerate(zip(*weights)) if any(entries)}
        blocks = [(a, b) for a, b in blocks if b - a > 1 and touched.intersection(range(a, b))]
        places = sorted(touched.union(*[range(a, b) for a, b in blocks]))
        self.length, self.places = len(weights[0]), places
        weights = [[weight[k] for k in places] for weight in weights]
        blocks = [(places.index(a), places.index(a) + b - a) for a, b in blocks]
        if len(places) > MOST_ENTRIES:
            raise OverflowError(f"the weights, which have over {MOST_ENTRIES} entries")
        bounds.index, bounds.degree = max_index + 1, max_degree
        self.tick = tick
        self.engine = new_engine(leading, weights, blocks, bounds, max(bits, len(weights)), most_bytes,
                                 host_for(<PyObject*>self, poll))

    def __dealloc__(self):
        del self.engine

    def measure(self, double most):
        """Return the number of critical cells, or a lower bound past ``most``."""
        cdef Size size = self.engine.measure(most)
        if size.degree > self.engine.most_degree():
            raise OverflowError(f"the degrees, which pass {self.engine.most_degree()}")
        return int(size.cells)

    def plan(self, size_t most_terms):
        """
        Count the critical cells by weight, and return three numbers.

        They are the number of central weights that need ranks, the entries of their largest matrix, and a lower bound
        on the number of irreducibles. If that passes ``most_terms``, the plan is unfinished and cannot be solved.
        """
        cdef Plan plan = self.engine.plan(most_terms)
        return plan.weights, plan.largest, plan.terms

    def solve(self, tails, residues, uint32_t prime, rank_of):
        """
        Return the multiplicities in Tor. A key is a highest weight followed by the index.

        ``tails`` has, for each leading monomial, the pairs of exponents and coefficient whose sum it equals modulo the
        ideal. A coefficient is a Python integer or an element of a field. ``residues`` are the same pairs modulo the
        ``prime``, without the zeros. ``rank_of`` returns the exact rank of a list of rows, each of which is a
        dictionary of its non-zero entries.
        """
        cdef size_t k, place, row
        cdef int entry
        cdef Irreducible* irreducible
        self.rank_of = rank_of
        self.elements = []
        exact = [[(exponents, self._encoded(c)) for exponents, c in tail] for tail in tails]
        cdef Result result = self.engine.solve(residues, prime, exact)
        self.modular_weights, self.exact_weights = result.modular_weights, result.exact_weights
        counts, key = {}, [0] * (self.length + 1)
        for k in range(result.irreducibles.size()):
            sig_check()
            irreducible = &result.irreducibles[k]
            for place in range(self.places.size()):
                entry = self.places[place]
                key[entry] = irreducible.weight[place]
            for row in range(irreducible.multiplicities.size()):
                if irreducible.multiplicities[row]:
                    key[self.length] = irreducible.weight.back() - <int>row
                    counts[tuple(key)] = irreducible.multiplicities[row]
        return counts

    cdef _encoded(self, value):
        """Return the engine's number for an element of the exact field."""
        if not value:
            return 0
        if type(value) is int and -FIRST_HANDLE < value < FIRST_HANDLE:
            return value
        self.elements.append(value)
        return FIRST_HANDLE + len(self.elements) - 1

    cdef _decoded(self, int32_t number):
        return number if number < FIRST_HANDLE else self.elements[number - FIRST_HANDLE]

    def _add_product(self, int32_t a, int32_t b, int32_t c):
        return self._encoded(self._decoded(a) + self._decoded(b) * self._decoded(c))

    def _start_matrix(self):
        self.rows = []
        self.lasting = len(self.elements)  # these are the coefficients of the normal forms and of the graph

    def _add_row(self, bytes numbers):
        entries = enumerate(memoryview(numbers).cast("i"))
        self.rows.append({column: self._decoded(number) for column, number in entries if number})
        del self.elements[self.lasting:]

    def _rank(self):
        return int(self.rank_of(self.rows))
