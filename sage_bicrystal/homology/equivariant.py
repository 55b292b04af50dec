"""Characters of quotients of any polynomial ring on which a product of general linear groups acts."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from operator import mul
from typing import Any

from sage.rings.ideal import Ideal_generic

from ..groups.cartan import weyl_character
from ..groups.group import Interval, cuts_of_blocks, intervals
from ..groups.weyl import in_schur_basis
from ..kernel.monomials import MonomialSet
from ..presentations.generators import GeneratorPresentation
from ..presentations.presentation import Presentation
from ..reading.objects import POLYNOMIALS
from ..reading.polynomials import read_polynomial
from ..rings.fields import as_field
from ..rings.polynomials import degree_of, terms_of
from ..rings.spans import Span
from ..spaces.spaces import space_of
from ..support import limits
from ..support.arguments import as_integer, as_list, brief
from ..support.arrays import Counts, Flat, difference
from ..support.report import reported
from .series import weight_counts

_NOT_STABLE = (
    "the ideal is not stable; SymmetricMatrixIdeal, SkewMatrixIdeal and QuiverSpace know their actions, "
    "and find the largest group that acts"
)


def _presentation(ideal: Any) -> Presentation:
    """Convert the argument ``ideal``."""
    if not (isinstance(ideal, Ideal_generic) and isinstance(ideal.ring().zero(), POLYNOMIALS)):
        raise TypeError(
            f"ideal must be a Sage ideal of a polynomial ring, such as R.ideal(...), got {brief(ideal)}"
        )
    ring = ideal.ring()
    limits.check(ring.ngens(), limits.VARIABLES, "the number of variables")
    space = space_of(("bare",), ring.variable_names(), as_field(ring.base_ring()))
    return GeneratorPresentation(space, [read_polynomial(f, space)[1] for f in ideal.gens()])


def _read_weights(weights: Any, names: Sequence[str], rank: int) -> list[Flat]:
    """Convert the argument ``weights`` to a vector for each variable."""
    if isinstance(weights, Mapping):
        by_name = {str(variable): weight for variable, weight in weights.items()}
        if sorted(by_name) != sorted(names):
            raise ValueError(
                f"weights must have exactly the keys {brief(names)}, got {brief(list(by_name))}"
            )
        weights = [by_name[name] for name in names]
    listed = [
        as_list(weight, "each weight", "a list of integers")
        for weight in as_list(weights, "weights", "a list")
    ]
    if len(listed) != len(names):
        raise ValueError(
            f"weights must have one vector for each of the {len(names)} variables, got {len(listed)}"
        )
    for weight in listed:
        if len(weight) != rank:
            raise ValueError(
                f"each weight must have {rank} entries, the sum of the blocks, got {brief(weight)}"
            )
    return [
        tuple(as_integer(entry, "an entry of a weight", None) for entry in weight)
        for weight in listed
    ]


def _decomposed(counts: Counts, blocks: Sequence[Interval], what: str, fix: str) -> Counts:
    """Decompose weight multiplicities into irreducibles. Raise an error if they are not those of a representation."""
    for k in (k for start, stop in blocks for k in range(start, stop - 1)):
        for weight, c in counts.items():
            swapped = (*weight[:k], weight[k + 1], weight[k], *weight[k + 2 :])
            if counts.get(swapped, 0) != c:
                raise ValueError(
                    f"{what} cannot be a representation's, as they are not symmetric: {weight} occurs {c} times, "
                    f"and {swapped} occurs {counts.get(swapped, 0)} times; {fix}"
                )
    multiplicities = in_schur_basis(counts, blocks)
    for weight, c in multiplicities.items():
        if c < 0:
            raise ValueError(
                f"{what} cannot be a representation's: {weight} would have multiplicity {c}; {fix}"
            )
    return multiplicities


def _weight_of(exponents: Flat, weights: Sequence[Flat]) -> Flat:
    """Return the weight of a monomial."""
    return tuple(sum(map(mul, exponents, column)) for column in zip(*weights))


def _require_homogeneous(ideal: Presentation, weights: Sequence[Flat]) -> None:
    """Refuse an ideal that the scalars or the torus do not preserve."""
    for f in ideal.basis("degrevlex"):
        if not f.is_homogeneous():
            raise ValueError(
                f"the ideal is not homogeneous: its reduced Gröbner basis holds {brief(f)}"
            )
        found = {_weight_of(exponents, weights) for exponents, _ in terms_of(f)}
        if len(found) > 1:
            raise ValueError(
                f"the ideal is not homogeneous for the weights: its reduced Gröbner basis holds {brief(f)}, "
                f"whose terms have the weights {brief(sorted(found))}"
            )


def _has_root_vector(ideal: Presentation, weights: Sequence[Flat], k: int, step: int) -> bool:
    """
    Return whether the ideal is preserved by some root vector that adds ``step`` times e_k - e_(k+1) to weights.

    The variables must have distinct weights. A root vector then sends each variable to a non-zero multiple of the
    variable with the shifted weight, if there is one. Users may scale their variables as they like, so those multiples
    are unknowns.
    """
    variables = dict(zip(weights, ideal.space.ring.gens()))
    moved = ((z, (*w[:k], w[k] + step, w[k + 1] - step, *w[k + 2 :])) for w, z in variables.items())
    pairs = [(z, variables[w]) for z, w in moved if w in variables]
    count = len(ideal.generators)
    forms = ideal.normal_forms([to * f.derivative(z) for z, to in pairs for f in ideal.generators])
    # The unknown multiples must be a linear relation among these vectors, with no coefficient zero.
    span, involved = Span(), set()
    for pair in range(len(pairs)):
        own = enumerate(forms[pair * count : (pair + 1) * count])
        vector = {(j, exponents): c for j, form in own for exponents, c in terms_of(form)}
        if not span.add(vector, pair):
            involved.update([pair, *span.express(vector)[1]])
    return len(involved) == len(pairs)


def _require_root_vectors(
    ideal: Presentation, weights: Sequence[Flat], blocks: Sequence[Interval]
) -> None:
    """Raise an error unless each simple root has raising and lowering operators that preserve the ideal."""
    for k in (k for start, stop in blocks for k in range(start, stop - 1)):
        if not all(_has_root_vector(ideal, weights, k, step) for step in (1, -1)):
            raise ValueError(
                f"no action with these weights joins their entries {k + 1} and {k + 2} and preserves the ideal, "
                f"however the variables are scaled; {_NOT_STABLE}"
            )


@reported
def equivariant_character(ideal: Any, weights: Any, blocks: Any, degree: int) -> Any:
    r"""
    Return the character of one degree of the quotient by an ideal that is stable under a product of GL's.

    INPUT:

    - ``ideal`` -- a homogeneous Sage ideal in any polynomial ring over ``QQ``, ``ZZ`` or a number field
    - ``weights`` -- an integer vector for each variable, as a list in the ring's order or as a dictionary
    - ``blocks`` -- the sizes of the general linear groups; each weight has their sum as its length
    - ``degree`` -- the total degree

    OUTPUT: an element of Sage's ``WeylCharacterRing``

    The ideal must be homogeneous for the weights, and its quotient must have the weights of a representation. Distinct
    weights fix the action up to scaling the variables, and then each root vector must preserve the ideal for some
    scaling. Weights alone cannot prove more. :class:`MatrixIdeal`, :class:`SymmetricMatrixIdeal`,
    :class:`SkewMatrixIdeal` and :class:`QuiverSpace` know their actions, and prove stability.

    EXAMPLES:

    The Veronese surface of Example 1.3::

        sage: R.<a, b, c, d, e, f> = QQ[]
        sage: I = R.ideal(matrix([[a, b, c], [b, d, e], [c, e, f]]).minors(2))
        sage: weights = [(2, 0, 0), (1, 1, 0), (1, 0, 1), (0, 2, 0), (0, 1, 1), (0, 0, 2)]
        sage: equivariant_character(I, weights, [3], 3)
        A2(6,0,0)
    """
    presentation = _presentation(ideal)
    cuts = intervals(cuts_of_blocks(blocks, "blocks"))
    sizes = [stop - start for start, stop in cuts]
    degree = as_integer(degree, "degree", 0, limits.CHARACTER_DEGREE)
    vectors = _read_weights(weights, presentation.space.names, sum(sizes))
    fix = "check the weights and the blocks"
    _decomposed(Counter(vectors), cuts, "the weights of the variables", fix)
    _require_homogeneous(presentation, vectors)

    reach = max(degree, *map(degree_of, presentation.generators), 0)
    quotient = weight_counts(presentation.leading_monomials("degrevlex"), vectors, reach)
    decomposed = [
        _decomposed(counts, cuts, f"the weights of the quotient in degree {d}", _NOT_STABLE)
        for d, counts in enumerate(quotient)
    ]
    if len(set(vectors)) == len(vectors):
        _require_root_vectors(presentation, vectors, cuts)
    else:  # the action is not known, but the ideal must be a representation in its generators' degrees
        top = max(map(degree_of, presentation.generators), default=0)
        for d, whole in enumerate(weight_counts(MonomialSet(len(vectors)), vectors, top)):
            what = f"the weights of the ideal in degree {d}"
            _decomposed(difference(whole, quotient[d]), cuts, what, _NOT_STABLE)
    return weyl_character(sizes, decomposed[degree])
