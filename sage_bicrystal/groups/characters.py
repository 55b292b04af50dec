"""The graded free module of the polynomial characters of a Levi group."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from itertools import count
from typing import Any

from sage.categories.commutative_additive_groups import CommutativeAdditiveGroups
from sage.categories.graded_modules_with_basis import GradedModulesWithBasis
from sage.categories.homset import Hom
from sage.categories.infinite_enumerated_sets import InfiniteEnumeratedSets
from sage.categories.morphism import SetMorphism
from sage.combinat.free_module import CombinatorialFreeModule
from sage.combinat.partition import Partition
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.sets.finite_enumerated_set import FiniteEnumeratedSet
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from ..support import limits
from ..support.arguments import as_integer
from ..support.arrays import Counts, Flat, in_listing_order, split_rows
from ..support.display import Typeset, diagram_latex
from ..support.storage import stored
from .cartan import weyl_character
from .levi import LeviDatum, intervals
from .weights import (
    dimension_of,
    dominant_weights,
    flattened,
    lam_and_mu,
    partitions_of,
    read_weight,
)

Key = tuple[tuple[Any, ...], tuple[Any, ...]]

_SHOWN_TERMS = 60
_TERMS_PER_LINE = 4  # MathJax breaks no lines by itself


@lru_cache(maxsize=1024)
def _schur_terms(parts: Flat) -> list[tuple[Flat, Any]]:
    from sage.combinat.sf.sf import SymmetricFunctions

    size, lowest = len(parts), parts[-1]
    reduced = [part - lowest for part in parts if part > lowest]
    terms = (
        SymmetricFunctions(ZZ).s()(reduced).expand(size).dict().items()
        if reduced
        else [((0,) * size, 1)]
    )
    return [(tuple(exponent + lowest for exponent in exponents), c) for exponents, c in terms]


@stored("dominant weights")
class DominantWeights(UniqueRepresentation, Parent):
    """The pairs ``(lam, mu)`` of one degree each that index the irreducible representations in the coordinate ring."""

    def __init__(self, cuts: Any) -> None:
        self._levi = LeviDatum(*cuts)
        Parent.__init__(self, facade=True, category=InfiniteEnumeratedSets())

    def _state(self) -> tuple[Any, ...]:
        return (self._levi._cuts,)

    def _repr_(self) -> str:
        return f"Dominant weights of {self._levi}"

    def __call__(self, key: Any) -> Key:
        lam, mu = key
        return lam_and_mu(read_weight(lam, mu, self._levi), self._levi)

    _element_constructor_ = __call__

    def __contains__(self, key: Any) -> bool:
        try:
            return self(key) == key and all(
                isinstance(parts, Partition) for side in key for parts in side
            )
        except (TypeError, ValueError):
            return False

    def _of_degree(self, degree: int) -> Iterator[Key]:
        rows, columns = self._levi._cuts
        for lam in dominant_weights(rows, degree):
            for mu in dominant_weights(columns, degree):
                yield partitions_of(lam, rows), partitions_of(mu, columns)

    def __iter__(self) -> Iterator[Key]:
        return (key for degree in count() for key in self._of_degree(degree))

    def subset(self, size: int) -> Any:
        return FiniteEnumeratedSet(self._of_degree(as_integer(size, "the degree")))


@stored("character")
class Character(Typeset, CombinatorialFreeModule.Element):
    r"""
    A sum of products of Schur polynomials, one for each block of a Levi group.

    Terms print by degree, and then by decreasing weight. The screen shows the first 60; ``print`` and ``latex`` give
    them all.

    EXAMPLES::

        sage: chi = MatrixIdeal('z11', (2, 3)).character(1); chi
        1 + x1*s[1](y2,y3) + x2*y1 + x2*s[1](y2,y3)
        sage: sorted(chi.homogeneous_component(1).monomial_coefficients().items())[-1]
        ((([1], []), ([], [1])), 1)
    """

    def _counts(self) -> Counts:
        flat = self.parent()._flat
        return {flat(key): int(c) for key, c in self._monomial_coefficients.items()}

    def _state(self) -> tuple[Any, ...]:
        return self.parent()._levi._cuts, tuple(sorted(self._counts().items()))

    @staticmethod
    def _restore(cuts: Any, counts: Any) -> Character:
        return CharacterModule(cuts).from_counts(dict(counts))

    def _summands(self, most: int | None, tex: bool) -> list[str]:
        module = self.parent()
        keys = {module._flat(key): key for key in self._monomial_coefficients}
        pieces = []
        for key in map(keys.__getitem__, in_listing_order(keys)[:most]):
            c, term = self._monomial_coefficients[key], module._term(key, tex)
            size = (
                str(abs(c))
                if term == "1"
                else term
                if abs(c) == 1
                else f"{abs(c)}{' ' if tex else '*'}{term}"
            )
            pieces.append(f"{'-' if c < 0 else '+'} {size}")
        if rest := len(keys) - len(pieces):
            pieces.append(
                rf"+ \cdots \text{{ ({rest} more terms)}}" if tex else f"+ ... ({rest} more terms)"
            )
        first = pieces[0] if pieces else "+ 0"
        return [first[2:] if first[0] == "+" else "-" + first[2:], *pieces[1:]]

    def _repr_(self) -> str:
        return " ".join(self._summands(_SHOWN_TERMS, tex=False))

    def __str__(self) -> str:
        return " ".join(self._summands(None, tex=False))

    def _latex_(self) -> str:
        return " ".join(self._summands(None, tex=True))

    def _screen_latex(self) -> str:
        lines = map(" ".join, split_rows(self._summands(_SHOWN_TERMS, tex=True), _TERMS_PER_LINE))
        return r"\begin{array}{l}" + r"\\[4pt] {}".join(lines) + r"\end{array}"

    def _ascii_art_(self) -> Any:
        from sage.typeset.ascii_art import ascii_art

        return ascii_art(repr(self))

    def _unicode_art_(self) -> Any:
        from sage.typeset.unicode_art import unicode_art

        return unicode_art(repr(self))

    def __getitem__(self, key: Any) -> Integer:
        return self._monomial_coefficients.get(self.parent()._indices(key), ZZ.zero())

    def coefficient(self, key: Any) -> Integer:
        r"""
        Return the coefficient of ``key = (lam, mu)``, which may take any form that ``multiplicity`` does.

        ``chi[lam, mu]`` is the same. Past the degree through which the character was computed, it is 0.

        EXAMPLES::

            sage: chi = matrix_ideals.zero(2, 2).character(2, LeviDatum.torus(2, 2))
            sage: chi.coefficient(([1, 1], [1, 1])), chi[[2, 0], [1, 1]]
            (2, 1)
        """
        return self[key]

    def expand(self) -> Any:
        r"""
        Return the character as a polynomial in `x_1, \dots, x_m, y_1, \dots, y_n`.

        EXAMPLES::

            sage: MatrixIdeal('z11', (2, 3)).character(1).expand()
            x2*y1 + x1*y2 + x2*y2 + x1*y3 + x2*y3 + 1
        """
        levi, counts = self.parent()._levi, self._counts()
        m, n = levi._shape
        limits.check(
            max(map(sum, counts), default=0),
            2 * limits.POLYNOMIAL_DEGREE,
            "the degree of the polynomial",
        )
        ring = PolynomialRing(ZZ, [f"x{i + 1}" for i in range(m)] + [f"y{j + 1}" for j in range(n)])
        for start, stop in levi._intervals:
            expanded: Counts = {}
            for weight, c in counts.items():
                limits.check(
                    dimension_of(weight[start:stop]),
                    100 * limits.ITEMS,
                    "the dimension of a representation",
                )
                for exponents, k in _schur_terms(weight[start:stop]):
                    key = weight[:start] + exponents + weight[stop:]
                    expanded[key] = expanded.get(key, 0) + c * k
                limits.check(len(expanded), limits.most_matrices(m + n), "the number of terms")
            counts = expanded
        return ring({exponents: c for exponents, c in counts.items() if c})

    def to_weyl_character(self) -> Any:
        r"""
        Return the character as an element of Sage's ``WeylCharacterRing``.

        EXAMPLES::

            sage: matrix_ideals.determinantal(2, 2, 2).character(2).to_weyl_character()
            A1xA1(0,0,0,0) + A1xA1(1,0,1,0) + A1xA1(2,0,2,0)
        """
        rows, columns = self.parent()._levi._blocks
        return weyl_character(rows + columns, self._counts())

    def dimension(self) -> Integer:
        r"""
        Return the dimension of the representation, which is the character's value at the identity.

        EXAMPLES::

            sage: matrix_ideals.determinantal(2, 2, 2).character(2).homogeneous_component(2).dimension()
            9
        """
        blocks = self.parent()._levi._intervals
        return ZZ.sum(
            c * ZZ.prod(dimension_of(weight[a:b]) for a, b in blocks)
            for weight, c in self._counts().items()
        )


@stored("character module")
class CharacterModule(CombinatorialFreeModule):
    """The characters of the Levi group with these cuts, graded by the degree in the matrix's entries."""

    Element = Character

    def __init__(self, cuts: Any) -> None:
        self._levi = LeviDatum(*cuts)
        m, n = self._levi._shape
        self._flatten = lru_cache(maxsize=1 << 16)(flattened)
        category = GradedModulesWithBasis(ZZ)
        super().__init__(
            ZZ, DominantWeights(cuts), category=category, prefix="s", sorting_key=self._sort_key
        )
        constant = SetMorphism(
            Hom(ZZ, self, CommutativeAdditiveGroups()), lambda c: self.term(([0] * m, [0] * n), c)
        )
        self.register_coercion(constant)

    def _monomial(self, key: Any) -> Character:
        return self.term(key)

    def term(self, index: Any, coeff: Any = None) -> Character:
        return self._from_dict({self._indices(index): ZZ(1 if coeff is None else coeff)})

    def _state(self) -> tuple[Any, ...]:
        return (self._levi._cuts,)

    def _repr_(self) -> str:
        return f"Characters of {self._levi}"

    def _flat(self, key: Key) -> Flat:
        rows, columns = self._levi._blocks
        return self._flatten(key[0], rows) + self._flatten(key[1], columns)

    def _sort_key(self, key: Key) -> Flat:
        weight = self._flat(key)
        return (sum(weight), *(-entry for entry in weight))

    def _term(self, key: Key, tex: bool) -> str:
        factors = []
        for letter, side, cuts in zip("xy", key, self._levi._cuts):
            for parts, (start, stop) in zip(side, intervals(cuts)):
                names = [
                    f"{letter}_{{{k + 1}}}" if tex else f"{letter}{k + 1}"
                    for k in range(start, stop)
                ]
                if len(names) > 3:
                    names[1:-1] = [r"\ldots" if tex else ".."]
                if parts and len(names) == 1:
                    factors.append(
                        names[0]
                        + ("" if parts[0] == 1 else f"^{{{parts[0]}}}" if tex else f"^{parts[0]}")
                    )
                elif parts:
                    index = (
                        f"_{{{diagram_latex(parts)}}}" if tex else f"[{','.join(map(str, parts))}]"
                    )
                    factors.append(f"s{index}({','.join(names)})")
        return (" " if tex else "*").join(factors) or "1"

    def _repr_term(self, key: Key) -> str:
        return self._term(key, tex=False)

    def _latex_term(self, key: Key) -> str:
        return self._term(key, tex=True)

    def degree_on_basis(self, key: Key) -> Integer:
        return ZZ.sum(sum(parts) for parts in key[0])

    def levi_datum(self) -> LeviDatum:
        return self._levi

    def from_counts(self, counts: Counts) -> Character:
        """Return the character with these non-zero multiplicities. Its terms are stored as they print."""
        m, (row_cuts, column_cuts) = self._levi._shape[0], self._levi._cuts
        rows = {side: partitions_of(side, row_cuts) for side in {weight[:m] for weight in counts}}
        columns = {
            side: partitions_of(side, column_cuts) for side in {weight[m:] for weight in counts}
        }
        return self.element_class(
            self,
            {(rows[w[:m]], columns[w[m:]]): Integer(counts[w]) for w in in_listing_order(counts)},
        )
