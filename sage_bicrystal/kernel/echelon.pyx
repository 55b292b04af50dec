r"""
Exact linear algebra on polynomials.

A *monomial* is a ``bytes`` with the exponent of each variable, so its degree must stay below 256. A *vector* is a
dictionary from monomials to non-zero coefficients. These are Python's integers where they can be, which is fast, and
otherwise elements of any exact field.
"""

from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from cysignals.signals cimport sig_block, sig_check, sig_unblock
from libcpp.vector cimport vector

cdef struct Step:
    int source
    int target
    int factor


class TooMuchWork(Exception):
    """A :class:`Budget` has run out."""


cdef class Budget:
    """How many more operations on terms may be done. Work is counted, not timed, so that every run takes one path."""

    cdef readonly double left

    def __init__(self, double operations):
        self.left = operations

    cpdef int spend(self, double operations) except -1:
        """Record some work, and raise :class:`TooMuchWork` if it was more than is left."""
        sig_check()
        self.left -= operations
        if self.left < 0:
            raise TooMuchWork
        return 0


cdef inline object product(first, second):
    """
    Multiply two coefficients, with interrupts deferred until the product is done.

    Sage would jump out of a long multiplication in a number field, and that sometimes corrupts the heap.
    """
    sig_block()
    try:
        result = first * second
    finally:
        sig_unblock()
    sig_check()
    return result


cdef inline int accumulate(dict total, key, value) except -1:
    """Add a non-zero term to a vector."""
    sig_check()  # for each term, since the coefficients may be long
    known = total.get(key)
    if known is None:
        total[key] = value
    else:
        value = value + known
        if value:
            total[key] = value
        else:
            del total[key]
    return 0


cdef inline int add_multiple(dict total, factor, dict terms) except -1:
    """Add a non-zero multiple of one vector to another."""
    for key, value in terms.items():
        accumulate(total, key, product(factor, value))
    return 0


def times(dict terms, bytes monomial):
    """Return the product of a vector and a monomial."""
    cdef const char* extra = PyBytes_AS_STRING(monomial)
    cdef Py_ssize_t cell, size = len(monomial)
    cdef vector[char] exponents = vector[char](size)
    cdef const char* own
    cdef dict shifted = {}
    for key, value in terms.items():
        own = PyBytes_AS_STRING(key)
        for cell in range(size):
            exponents[cell] = own[cell] + extra[cell]
        shifted[PyBytes_FromStringAndSize(exponents.data(), size)] = value
    return shifted


cdef class Derivation:
    """The sum of c z_target d/dz_source over some triples ``(source, target, c)``. Call it on a vector."""

    cdef vector[Step] steps

    def __init__(self, triples):
        for source, target, factor in triples:
            self.steps.push_back(Step(source, target, factor))

    def __call__(self, dict terms):
        cdef dict image = {}
        cdef const unsigned char* own
        cdef vector[unsigned char] exponents
        cdef Py_ssize_t size
        cdef Step step
        cdef int factor
        sig_check()
        for key, value in terms.items():
            own, size = <const unsigned char*>PyBytes_AS_STRING(key), len(<bytes>key)
            for step in self.steps:
                if own[step.source]:
                    exponents.assign(own, own + size)
                    exponents[step.source] -= 1
                    exponents[step.target] += 1
                    moved = PyBytes_FromStringAndSize(<char*>exponents.data(), size)
                    factor = step.factor * own[step.source]
                    accumulate(image, moved, value if factor == 1 else product(factor, value))
        return image


cdef class Echelon:
    """
    A span of vectors over the field whose unit is ``one``, in reduced echelon form.

    ``rules`` maps each pivot monomial to its remainder modulo the span. No remainder contains a pivot.
    """

    cdef readonly dict rules
    cdef object one

    def __init__(self, one):
        self.rules = {}
        self.one = one

    def __len__(self):
        return len(self.rules)

    cpdef dict remainder(self, dict terms, Budget budget):
        """Return the remainder of a vector modulo the span. It is empty exactly if the vector lies in the span."""
        cdef dict rest = {}
        for key, value in terms.items():
            rule = self.rules.get(key)
            if rule is None:
                accumulate(rest, key, value)
            else:
                budget.spend(len(<dict>rule))
                add_multiple(rest, value, rule)
        budget.spend(len(terms))
        return rest

    def add(self, dict terms, Budget budget):
        """Add a vector, and return whether the span grew. After an exception the span must not be used."""
        cdef dict rest = self.remainder(terms, budget), rule, other
        if not rest:
            return False
        # Prefer a pivot with coefficient 1 or -1, so that no fractions arise.
        for pivot, leading in rest.items():
            if leading == 1 or leading == -1:
                scale = -leading
                break
        else:
            scale = -self.one / leading
        del rest[pivot]
        rule = {}
        add_multiple(rule, scale, rest)
        budget.spend(len(self.rules) / 8.0)  # a look-up that finds nothing is cheap
        for other in self.rules.values():
            factor = other.pop(pivot, None)
            if factor is not None:
                budget.spend(len(rule))
                add_multiple(other, factor, rule)
        self.rules[pivot] = rule
        return True
