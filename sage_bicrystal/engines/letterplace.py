"""Gröbner-Shirshov bases by Sage's letterplace algebras, which run Singular and so run in the worker."""

from __future__ import annotations

import importlib
import sys
import types
from collections.abc import Sequence
from typing import Any

from sage.rings.rational_field import QQ

from ..rings.polynomials import Polynomial, terms_of
from ..support import limits
from ..support.arrays import Flat
from . import worker

Word = tuple[int, ...]  # its letters count from 0
Words = dict[Word, Any]  # an element of a free algebra

_GROUPS = "sage.groups.perm_gps.permgroup_named"
_ELEMENTS = "sage.algebras.letterplace.free_algebra_element_letterplace"


def _element_class() -> Any:
    """Import Sage's class of letterplace elements, even on an install of passagemath that lacks GAP."""
    if _ELEMENTS not in sys.modules:
        try:
            importlib.import_module(_GROUPS)
        except ImportError:
            # Installs made for version 0.2 have no GAP. Sage's module imports GAP's cyclic groups only to multiply
            # elements, which the worker never does, so an empty module can stand in during the import.
            stand_in = sys.modules[_GROUPS] = types.ModuleType(_GROUPS)
            vars(stand_in)["CyclicPermutationGroup"] = None
            try:
                importlib.import_module(_ELEMENTS)
            finally:
                del sys.modules[_GROUPS]
    return importlib.import_module(_ELEMENTS).FreeAlgebraElement_letterplace


def _basis(generators: Sequence[Words], letters: int, degree: int) -> list[Words]:
    """In the worker, compute the basis. The letterplace ring has a variable for each letter at each place in a word."""
    element = _element_class()
    from sage.algebras.free_algebra import FreeAlgebra

    # Sage caches an algebra by its names, and never lowers its bound on degrees. So the names hold the bound.
    names = [f"d{degree}v{k}x" for k in range(letters)]
    # Under the default order, leading words disagree with the basis.
    algebra = FreeAlgebra(QQ, letters, names, implementation="letterplace", order="deglex")
    algebra.set_degbound(degree)
    ring = algebra.current_ring()

    def monomial(word: Word) -> Polynomial:
        cells = [(place + 1) * letters - 1 - letter for place, letter in enumerate(word)]
        return ring.prod([ring.gen(cell) for cell in cells])

    def word_of(exponents: Flat) -> Word:
        return tuple(letters - 1 - cell % letters for cell, e in enumerate(exponents) if e)

    polynomials = [ring.sum(c * monomial(word) for word, c in f.items()) for f in generators]
    ideal = algebra.ideal([element(algebra, f) for f in polynomials], side="twosided")
    basis = [f.letterplace_polynomial() for f in ideal.groebner_basis(degree).gens() if f]
    return [{word_of(exponents): c for exponents, c in terms_of(f)} for f in basis]


def two_sided_basis(generators: Sequence[Words], letters: int, degree: int) -> list[Words]:
    """Return a basis through ``degree`` of a homogeneous ideal, for deglex with larger numbers as larger letters."""
    generators = [f for f in generators if len(max(f)) <= degree]
    if letters == 1 or degree <= 1 or not generators:  # no two leading words overlap in a new way
        return generators
    limits.check(letters * degree, limits.VARIABLES, "the number of letters times the degree")
    return worker.run(_basis, generators, letters, degree, what="Singular's Gröbner-Shirshov basis")
