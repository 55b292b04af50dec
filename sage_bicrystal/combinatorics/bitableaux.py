"""Bitableaux, and RSK as a linear operator on polynomials (Section 8)."""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce
from itertools import islice
from math import isqrt
from typing import Any

from sage.matrix.constructor import matrix
from sage.rings.rational_field import QQ

from ..groups.weights import WeightLike, read_partition
from ..kernel.monomials import MonomialSet
from ..reading.polynomials import read_alone
from ..rings.polynomials import Polynomial, terms_of
from ..rings.products import Minors, check_generic_minors, product
from ..spaces.generic import GenericSpace, default_space, generic
from ..support import limits
from ..support.arguments import (
    IndicesLike,
    PolynomialLike,
    Shape,
    ShapeLike,
    TableauLike,
    as_integer,
    as_list,
    as_shape,
)
from ..support.arrays import Flat, in_listing_order
from ..support.progress import Progress
from ..support.report import note, reported
from ..support.waiting import waiting
from .rsk import Pair, fit_pair, matrix_of, pair_of, to_tableau
from .straightening import Straightener
from .words import read_filling


def expander(space: GenericSpace) -> Callable[[Pair], Polynomial]:
    """Return a function that expands a pair of tableaux into its product of minors. It caches the minors."""
    minors = Minors(space.rows(), space.ring)

    def expand(pair: Pair) -> Polynomial:
        check_generic_minors([(len(pair[0]),) * 3], space.size)
        columns = (
            [tuple(row[j] - 1 for row in rows if j < len(row)) for rows in pair]
            for j in range(len(pair[0][0]) if pair[0] else 0)
        )
        return reduce(product, (minors(*indices) for indices in columns), space.ring.one())

    return expand


def _weight_space(weight: Flat, shape: Shape) -> list[Flat]:
    """Return the exponents of the monomials of one weight, in decreasing lexicographic order."""
    matrices = default_space(shape).monomials(MonomialSet(shape[0] * shape[1]), weight=weight)
    most = limits.most_terms(0)
    basis = list(islice(matrices, isqrt(most) + 1))
    if len(basis) ** 2 > most:
        raise limits.refusal("the number of entries in the matrix of a weight space", most)
    return in_listing_order(basis)


def _read(f: PolynomialLike, shape: ShapeLike) -> tuple[GenericSpace, Polynomial]:
    """Convert the arguments ``f`` and ``shape``."""
    space, polynomial = read_alone(f, None if shape is None else as_shape(shape))
    return generic(space), polynomial


@reported
def bitableau(P: TableauLike, Q: TableauLike, shape: ShapeLike = None) -> Polynomial:
    r"""
    Return the product of the minors whose rows and columns are the matching columns of ``P`` and ``Q``.

    INPUT:

    - ``P``, ``Q`` -- fillings of one shape whose columns increase strictly; they need not be semistandard
    - ``shape`` -- (default: their largest entries) the size of the generic matrix

    EXAMPLES::

        sage: from sage_bicrystal.combinatorics import bitableau
        sage: bitableau([[1, 1], [3]], [[1, 3], [2]])
        -z12*z13*z31 + z11*z13*z32
    """
    pair = read_filling(P, "P"), read_filling(Q, "Q")
    note("the product of one minor for each column")
    with waiting("multiplying minors"):
        return expander(default_space(fit_pair(pair, shape)))(pair)


@reported
def straighten(f: PolynomialLike, shape: ShapeLike = None) -> dict[tuple[Any, Any], Any]:
    r"""
    Expand a polynomial, or its text, in the basis of standard bitableaux.

    INPUT:

    - ``f`` -- a polynomial in the entries of a generic matrix, or its text
    - ``shape`` -- (default: read from the variables) the size `(m, n)` of the matrix

    OUTPUT: a dictionary from pairs of tableaux, in increasing order, to their non-zero coefficients

    ALGORITHM:

    Each weight is treated separately. A small weight space is handled by Gaussian elimination. In a large one, the
    tableaux are found one row at a time, and the weight space is never listed.

    EXAMPLES::

        sage: from sage_bicrystal.combinatorics import straighten
        sage: list(straighten('z12*z21').items())
        [(([[1], [2]], [[1], [2]]), -1), (([[1, 2]], [[1, 2]]), 1)]

    The time depends on the terms of the answer, so a large determinant is no obstacle::

        sage: straighten(generic_matrix(7, 7).det())  # long time
        {([[1], [2], [3], [4], [5], [6], [7]], [[1], [2], [3], [4], [5], [6], [7]]): 1}
    """
    space, polynomial = _read(f, shape)
    pairs = Straightener(space, expander(space))(polynomial)
    return {(to_tableau(P), to_tableau(Q)): space.field(pairs[P, Q]) for P, Q in sorted(pairs)}


@reported
def rsk_operator(f: PolynomialLike, shape: ShapeLike = None) -> Polynomial:
    r"""
    Apply the linear map that sends a monomial to the standard bitableau `[P | Q]`, where `(P, Q)` is the image of its
    exponent matrix under :func:`rsk`. The arguments are those of :func:`straighten`.

    EXAMPLES::

        sage: from sage_bicrystal.combinatorics import rsk_operator
        sage: rsk_operator('z12*z21')
        -z12*z21 + z11*z22
    """
    space, polynomial = _read(f, shape)
    expand = expander(space)
    note("RSK on each term, and the product of the minors of its tableaux")
    images = (c * expand(pair_of(entries, space.shape)) for entries, c in terms_of(polynomial))
    with waiting("multiplying minors"):
        return sum(images, space.ring.zero())


@reported
def rsk_operator_inverse(f: PolynomialLike, shape: ShapeLike = None) -> Polynomial:
    r"""
    Apply the inverse of :func:`rsk_operator`: straighten ``f``, and replace each standard bitableau by the monomial
    that :func:`rsk_inverse` gives. The arguments are those of :func:`straighten`.

    EXAMPLES::

        sage: from sage_bicrystal.combinatorics import rsk_operator_inverse
        sage: rsk_operator_inverse(generic_matrix(3, 3).det())
        z13*z22*z31
    """
    space, polynomial = _read(f, shape)
    pairs = Straightener(space, expander(space))(polynomial)
    return space.ring({matrix_of(pair, space.shape): c for pair, c in pairs.items()})


@reported
def rsk_operator_matrix(
    row_sums: IndicesLike, column_sums: IndicesLike
) -> tuple[Any, list[Polynomial]]:
    r"""
    Return the matrix of :func:`rsk_operator` on the monomials with these row and column sums.

    OUTPUT: the matrix, whose column `k` is the image of monomial `k`, and the monomials in decreasing lex order

    EXAMPLES::

        sage: from sage_bicrystal.combinatorics import rsk_operator_matrix
        sage: A, basis = rsk_operator_matrix([1, 1], [1, 1]); A
        [ 1  1]
        [ 0 -1]
        sage: basis
        [z11*z22, z12*z21]
    """
    sides = [
        tuple(
            as_integer(total, f"each of {name}")
            for total in as_list(sums, name, "a list of integers")
        )
        for sums, name in ((row_sums, "row_sums"), (column_sums, "column_sums"))
    ]
    limits.check(max(map(sum, sides)), limits.POLYNOMIAL_DEGREE, "the degree of the weight")
    space = default_space(as_shape([len(side) for side in sides]))
    basis = _weight_space(sides[0] + sides[1], space.shape)
    expand = expander(space)
    note(f"the bitableau of each of the {len(basis):,} monomials of this weight")
    images = []
    with Progress("expanding bitableaux", "monomials", len(basis)) as progress:
        for entries in basis:
            images.append(dict(terms_of(expand(pair_of(entries, space.shape)))))
            progress.update()
    result = matrix(
        QQ, len(basis), len(basis), [image.get(entries, 0) for entries in basis for image in images]
    )
    result.set_immutable()
    return result, list(map(space.monomial, basis))


def shape_le(lam: WeightLike, mu: WeightLike) -> bool:
    r"""
    Return whether `\lambda \leq \mu` in the order of Definition 8.6. This means that for every `k`, the partition `\mu`
    has at least as many boxes as `\lambda` in row `k` and below.

    EXAMPLES::

        sage: from sage_bicrystal.combinatorics import shape_le
        sage: shape_le([3, 1], [2, 2]), shape_le([1, 1, 1], [2, 2])
        (True, False)
    """
    small, large = read_partition(lam, "lam"), read_partition(mu, "mu")
    return all(sum(small[k:]) <= sum(large[k:]) for k in range(len(small)))
