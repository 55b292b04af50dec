"""Characters of quotients of any polynomial ring on which a product of general linear groups acts."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from sage.rings.ideal import Ideal_generic

from ..algebra.fields import as_field
from ..algebra.polynomials import degree_of, terms_of
from ..algebra.presentation import Presentation
from ..algebra.spaces import space_of
from ..groups.cartan import weyl_character
from ..groups.group import cuts_of_blocks, intervals
from ..groups.weyl import in_schur_basis
from ..reading.polynomials import POLYNOMIALS, read_polynomial
from ..support import limits
from ..support.arguments import as_integer, as_list, brief
from ..support.arrays import Counts, Flat
from .series import weight_counts


def _presentation(ideal: Any) -> Presentation:
    """Convert the argument ``ideal``."""
    if not (isinstance(ideal, Ideal_generic) and isinstance(ideal.ring().zero(), POLYNOMIALS)):
        raise TypeError(
            f"ideal must be a Sage ideal of a polynomial ring, such as R.ideal(...), got {brief(ideal)}"
        )
    ring = ideal.ring()
    limits.check(ring.ngens(), limits.VARIABLES, "the number of variables")
    space = space_of(("bare",), ring.variable_names(), as_field(ring.base_ring()))
    return Presentation(space, [read_polynomial(f, space)[1] for f in ideal.gens()])


def _read_weights(weights: Any, names: Sequence[str], rank: int) -> list[Flat]:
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


def _decomposed(counts: Counts, blocks: Sequence[tuple[int, int]], what: str, fix: str) -> Counts:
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


def equivariant_character(ideal: Any, weights: Any, blocks: Any, degree: int) -> Any:
    r"""
    Return the character of one degree of the quotient by an ideal that is stable under a product of GL's.

    INPUT:

    - ``ideal`` -- a homogeneous Sage ideal in any polynomial ring over ``QQ``, ``ZZ`` or a number field
    - ``weights`` -- an integer vector for each variable, as a list in the ring's order or as a dictionary
    - ``blocks`` -- the sizes of the general linear groups; each weight has their sum as its length
    - ``degree`` -- the total degree

    OUTPUT: an element of Sage's ``WeylCharacterRing``

    Weights fix only the torus's action, so they cannot prove that the whole group preserves the ideal. What they can
    show is checked: the ideal must be homogeneous for them, and each degree, up to ``degree`` and up to the generators'
    degrees, must have the weights of a representation.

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
    _decomposed(
        Counter(vectors), cuts, "the weights of the variables", "check the weights and the blocks"
    )
    for f in presentation.basis("degrevlex"):
        if not f.is_homogeneous():
            raise ValueError(
                f"the ideal is not homogeneous: its reduced Gröbner basis holds {brief(f)}"
            )
        found = {
            tuple(sum(e * entry for e, entry in zip(exponents, column)) for column in zip(*vectors))
            for exponents, _ in terms_of(f)
        }
        if len(found) > 1:
            raise ValueError(
                f"the ideal is not homogeneous for the weights: its reduced Gröbner basis holds {brief(f)}, "
                f"whose terms have the weights {brief(sorted(found))}"
            )
    reach = max(degree, *map(degree_of, presentation.generators), 0)
    decomposed = [
        _decomposed(
            counts, cuts, f"the weights of the quotient in degree {d}", "the ideal is not stable"
        )
        for d, counts in enumerate(
            weight_counts(presentation.leading_monomials("degrevlex"), vectors, reach)
        )
    ]
    return weyl_character(sizes, decomposed[degree])
