"""Gröbner-Shirshov bases by Sage's letterplace algebras, in a child process so that they can be interrupted."""

from __future__ import annotations

import importlib
import sys
import types
from collections.abc import Sequence
from typing import Any

from sage.rings.rational_field import QQ

from ..support import limits
from ..support.processes import isolated
from .polynomials import terms_of
from .singular import default_options

Words = dict[tuple[int, ...], Any]  # an element of a free algebra, whose letters count from 0

_GROUPS = "sage.groups.perm_gps.permgroup_named"


def _basis(generators: Sequence[Words], letters: int, degree: int) -> list[Words]:
    try:
        importlib.import_module(_GROUPS)
    except ImportError:
        # Letterplace imports GAP's cyclic groups, an optional wheel, only to multiply. This process never multiplies.
        sys.modules[_GROUPS] = types.ModuleType(_GROUPS)
        vars(sys.modules[_GROUPS])["CyclicPermutationGroup"] = None
    from sage.algebras.free_algebra import FreeAlgebra
    from sage.algebras.letterplace.free_algebra_element_letterplace import (
        FreeAlgebraElement_letterplace as Element,
    )

    # Under the default order, leading words disagree with the basis. The first generator is the largest.
    algebra = FreeAlgebra(
        QQ,
        letters,
        [f"v{k}x" for k in range(letters)],
        implementation="letterplace",
        order="deglex",
    )
    algebra.set_degbound(degree)
    ring = algebra.current_ring()

    def monomial(word: tuple[int, ...]) -> Any:
        return ring.prod(
            [ring.gen((place + 1) * letters - 1 - letter) for place, letter in enumerate(word)]
        )

    elements = [
        Element(algebra, ring.sum(c * monomial(word) for word, c in f.items())) for f in generators
    ]
    with default_options():
        basis = algebra.ideal(elements, side="twosided").groebner_basis(degree).gens()
    return [
        {
            tuple(letters - 1 - k % letters for k, e in enumerate(places) if e): c
            for places, c in terms
        }
        for terms in (terms_of(f.letterplace_polynomial()) for f in basis if f)
    ]


def two_sided_basis(generators: Sequence[Words], letters: int, degree: int) -> list[Words]:
    """Return a basis through ``degree`` of a homogeneous ideal, for deglex with larger numbers as larger letters."""
    generators = [f for f in generators if len(max(f)) <= degree]
    if letters == 1 or degree <= 1 or not generators:  # no two leading words overlap in a new way
        return generators
    limits.check(letters * degree, limits.VARIABLES, "the number of letters times the degree")
    return isolated(
        lambda: _basis(generators, letters, degree), "Singular's Gröbner-Shirshov basis"
    )
