"""The graded ring of the characters of a group, in the basis of irreducible ones."""

from __future__ import annotations

import warnings
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cached_property, lru_cache
from itertools import count
from math import inf
from typing import Any

from sage.categories.graded_algebras_with_basis import GradedAlgebrasWithBasis
from sage.categories.infinite_enumerated_sets import InfiniteEnumeratedSets
from sage.combinat.free_module import CombinatorialFreeModule
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.sets.finite_enumerated_set import FiniteEnumeratedSet
from sage.structure.element import parent
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from ..support import limits
from ..support.arguments import as_integer
from ..support.arrays import Counts, Flat
from ..support.display import TextTable, Typeset
from ..support.report import note, reported
from ..support.storage import stored
from .cartan import weyl_character
from .group import Group, Key, LeviLike
from .levi import SavedGroup, restored_group
from .schur import dimension_in, restriction_of, schur_monomials, tensor_product
from .terms import SHOWN_TERMS, in_printing_order, screen_lines, term_of, written_sum
from .weights import WeightLike, dimension_of

Precision = float  # the last degree that is known, or math.inf if all degrees are known


@stored("dominant weights")
class DominantWeights(UniqueRepresentation, Parent):
    """The weights that index a group's irreducible representations in the coordinate ring."""

    def __init__(self, group: Group) -> None:
        self.group = group
        Parent.__init__(self, facade=True, category=InfiniteEnumeratedSets())

    def _state(self) -> tuple[Any, ...]:
        return (self.group.saved,)

    @staticmethod
    def _restore(group: SavedGroup) -> DominantWeights:
        """Rebuild the set of weights from its saved group."""
        return DominantWeights(restored_group(group))

    def _repr_(self) -> str:
        return f"Dominant weights of {self.group}"

    def __call__(self, key: WeightLike) -> Key:
        return self.group.key_of(self.group.flat_weight(key))

    _element_constructor_ = __call__

    def __contains__(self, key: object) -> bool:
        try:
            return self(key) == key and hash(self(key)) == hash(key)
        except (TypeError, ValueError):
            return False

    def _of_degree(self, degree: int) -> Iterator[Key]:
        """Iterate over the weights of one degree."""
        return map(self.group.key_of, self.group.dominant_weights(degree))

    def __iter__(self) -> Iterator[Key]:
        return (key for degree in count() for key in self._of_degree(degree))

    def subset(self, size: int) -> Any:
        """Return the weights of one degree."""
        return FiniteEnumeratedSet(self._of_degree(as_integer(size, "the degree")))


@stored("character", version=2)
class Character(Typeset, CombinatorialFreeModule.Element):
    r"""
    A sum of products of Schur polynomials, one for each block of a Levi group.

    Terms print by degree, and then by decreasing weight. The screen shows the first 60; ``print`` and ``latex`` give
    them all. Characters can be added and multiplied. If one group contains the other, the character of the larger
    group is restricted first. Characters of different groups are never equal, so :meth:`restrict` one to compare them.

    EXAMPLES::

        sage: chi = MatrixIdeal('z11', (2, 3)).character(1); chi
        1 + x1*s[1](y2,y3) + x2*y1 + x2*s[1](y2,y3)
        sage: sorted(chi.homogeneous_component(1).monomial_coefficients().items())[-1]
        ((([1], []), ([], [1])), 1)

    A product is truncated at the last degree in which both factors are known::

        sage: I = matrix_ideals.determinantal(2, 3, 2)
        sage: I.k_polynomial() * matrix_ideals.zero(2, 3).character(4) == I.character(4)
        True
    """

    known_through: Precision = inf

    @cached_property
    def counts(self) -> Counts:
        """A dictionary from flat highest weights to multiplicities, in Python integers. Callers must not modify it."""
        flat_weight = self.parent().flat_weight
        return {
            flat_weight(key): int(c) for key, c in self.monomial_coefficients(copy=False).items()
        }

    @property
    def group(self) -> Group:
        """The group whose character this is."""
        return self.parent().group

    def _state(self) -> tuple[Any, ...]:
        return self.group.saved, tuple(sorted(self.counts.items())), self._saved_precision()

    def _saved_precision(self) -> int | None:
        """Return the precision as an integer, or ``None`` if the character is known in all degrees."""
        return None if self.known_through == inf else int(self.known_through)

    @staticmethod
    def _restore(
        saved: SavedGroup, counts: Any, precision: int | str | None = "unrecorded"
    ) -> Character:
        """Rebuild a saved character."""
        group = restored_group(saved)
        # Format 1 saved no precision. The character is then known through the degree of its last term.
        if isinstance(precision, str):
            precision = max((group.degree_of(weight) for weight, _ in counts), default=0)
        return CharacterRing(group).from_counts(
            dict(counts), inf if precision is None else precision
        )

    def _repr_(self) -> str:
        return written_sum(self.counts, self.group, SHOWN_TERMS)

    def __str__(self) -> str:
        return written_sum(self.counts, self.group)

    def _latex_(self) -> str:
        return written_sum(self.counts, self.group, tex=True)

    def _screen_latex(self) -> str:
        return screen_lines(self.counts, self.group)

    def _ascii_art_(self) -> Any:
        """Draw the character as it prints."""
        from sage.typeset.ascii_art import ascii_art

        return ascii_art(repr(self))

    def _unicode_art_(self) -> Any:
        """Draw the character as it prints."""
        from sage.typeset.unicode_art import unicode_art

        return unicode_art(repr(self))

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Character):
            return self.parent() is other.parent() and self.counts == other.counts
        return super().__eq__(other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = CombinatorialFreeModule.Element.__hash__

    def _add_(self, other: Character) -> Character:
        """Return the sum, whose precision is the smaller of the two."""
        return self.parent().linear_combination([(self, 1), (other, 1)])

    def _sub_(self, other: Character) -> Character:
        """Return the difference, whose precision is the smaller of the two."""
        return self.parent().linear_combination([(self, 1), (other, -1)])

    def _neg_(self) -> Character:
        """Negate, keeping the precision."""
        return self.parent().linear_combination([(self, -1)])

    def _acted_upon_(self, scalar: Any, self_on_left: bool = False) -> Character | None:
        """Multiply by an integer, keeping the precision."""
        if parent(scalar) not in (ZZ, int):
            return None
        return self.parent().linear_combination([(self, scalar)])

    _lmul_ = _rmul_ = _acted_upon_

    def _mul_(self, other: Character) -> Character:
        """Return the product by the Littlewood-Richardson rule, truncated at the smaller of the two precisions."""
        precision = min(self.known_through, other.known_through)
        counts = tensor_product(self.counts, other.counts, self.group, precision)
        return self.parent().from_counts(counts, precision)

    def _warn_past(self, degree: int) -> None:
        """Warn if ``degree`` is above the precision, since the terms of that degree were not computed."""
        if degree > self.known_through:
            warnings.warn(
                f"this character is known only through degree {self.known_through}, so what it shows in "
                f"degree {degree} is no multiplicity; compute it further, or use multiplicity()",
                stacklevel=3,
            )

    def __getitem__(self, key: WeightLike) -> Integer:
        weight = self.group.flat_weight(key)
        self._warn_past(self.group.degree_of(weight))
        return Integer(self.counts.get(weight, 0))

    def coefficient(self, key: WeightLike) -> Integer:
        r"""
        Return the coefficient of ``key = (lam, mu)``, which may take any form that ``multiplicity`` does.

        ``chi[lam, mu]`` is the same. Reading past the :meth:`precision` gives a warning.

        EXAMPLES::

            sage: chi = matrix_ideals.zero(2, 2).character(2, LeviDatum.torus(2, 2))
            sage: chi.coefficient(([1, 1], [1, 1])), chi[[2, 0], [1, 1]]
            (2, 1)
        """
        return self[key]

    def multiplicities(self) -> dict[tuple[Integer, ...], Integer]:
        r"""
        Return a dictionary from flat highest weights to their non-zero multiplicities, in the order of printing.

        EXAMPLES::

            sage: matrix_ideals.zero(2, 2).character(2).multiplicities()
            {(0, 0, 0, 0): 1, (1, 0, 1, 0): 1, (1, 1, 1, 1): 1, (2, 0, 2, 0): 1}
        """
        weights = in_printing_order(self.counts, self.group)
        return {tuple(map(Integer, weight)): Integer(self.counts[weight]) for weight in weights}

    def precision(self) -> Any:
        r"""
        Return the last degree in which the character is known, or ``+Infinity``.

        A sum or a product has the smaller precision of its two operands.

        EXAMPLES::

            sage: I = matrix_ideals.determinantal(2, 2, 2)
            sage: I.k_polynomial().precision(), (I.character(3) - I.k_polynomial()).precision()
            (+Infinity, 3)
        """
        return Infinity if self.known_through == inf else Integer(self.known_through)

    def _part(self, degrees: range, precision: Precision) -> Character:
        """Return the terms whose degrees lie in a range."""
        kept = {w: c for w, c in self.counts.items() if self.group.degree_of(w) in degrees}
        return self.parent().from_counts(kept, precision)

    def homogeneous_component(self, n: int) -> Character:
        r"""
        Return the part of degree ``n``. A degree above the :meth:`precision` causes a warning.

        EXAMPLES::

            sage: matrix_ideals.zero(2, 2).character(3).homogeneous_component(2)
            s[2](x1,x2)*s[2](y1,y2) + s[1,1](x1,x2)*s[1,1](y1,y2)
        """
        n = as_integer(n, "the degree", None)
        self._warn_past(n)
        return self._part(range(n, n + 1), inf if n <= self.known_through else self.known_through)

    def truncate(self, n: int) -> Character:
        r"""
        Return the part of degree less than ``n``.

        EXAMPLES::

            sage: chi = matrix_ideals.zero(2, 2).character(3).truncate(2)
            sage: chi, chi.precision()
            (1 + s[1](x1,x2)*s[1](y1,y2), 1)
        """
        n = as_integer(n, "the degree", None)
        return self._part(range(n), min(self.known_through, n - 1))

    @reported
    def restrict(self, levi: LeviLike) -> Character:
        r"""
        Return the character of the same representation under a Levi subgroup.

        EXAMPLES::

            sage: matrix_ideals.zero(2, 2).character(1).restrict(([0, 1, 2], [0, 2]))
            1 + x1*s[1](y1,y2) + x2*s[1](y1,y2)
        """
        subgroup = self.group.read(levi)
        if not subgroup <= self.group:
            raise ValueError(
                f"{subgroup} is no subgroup of {self.group}; keep all of that group's cuts"
            )
        note("branching by the Littlewood-Richardson rule")
        counts = restriction_of(self.counts, self.group, subgroup)
        return CharacterRing(subgroup).from_counts(counts, self.known_through)

    def table(self) -> Any:
        r"""
        Return a Sage table with a row for each irreducible representation.

        EXAMPLES::

            sage: print(matrix_ideals.determinantal(2, 2, 2).character(2).table())
              degree   highest weight   multiplicity   dimension
            ...
              0        (0, 0 | 0, 0)    1              1
              1        (1, 0 | 1, 0)    1              4
              2        (2, 0 | 2, 0)    1              9
        """
        group = self.group
        rows: list[list[Any]] = [["degree", "highest weight", "multiplicity", "dimension"]]
        for weight in in_printing_order(self.counts, group):
            blocks = " | ".join(", ".join(map(str, weight[a:b])) for a, b in group.intervals)
            degree, dimension = group.degree_of(weight), dimension_in(weight, group)
            rows.append([degree, f"({blocks})", self.counts[weight], dimension])
        return TextTable(rows, header_row=True)

    def latex(self, diagrams: bool = True) -> str:
        r"""
        Return the whole character as LaTeX.

        INPUT:

        - ``diagrams`` -- (default: ``True``) whether to draw partitions as Young diagrams, or else list their parts

        EXAMPLES::

            sage: print(matrix_ideals.determinantal(2, 2, 2).k_polynomial().latex(diagrams=False))
            1 - s_{(1,1)}(x_{1},x_{2}) s_{(1,1)}(y_{1},y_{2})
        """
        from sage.misc.latex import LatexExpr

        return LatexExpr(written_sum(self.counts, self.group, tex=True, diagrams=bool(diagrams)))

    @reported
    def expand(self) -> Any:
        r"""
        Return the character as a polynomial in `x_1, \dots, x_m, y_1, \dots, y_n`.

        For a quiver it is a Laurent polynomial, in which `t` marks the degree.

        EXAMPLES::

            sage: MatrixIdeal('z11', (2, 3)).character(1).expand()
            x2*y1 + x1*y2 + x2*y2 + x1*y3 + x2*y3 + 1
        """
        group, counts = self.group, self.counts
        highest = max(map(group.degree_of, counts), default=0)
        limits.check(highest, limits.POLYNOMIAL_DEGREE, "the degree of the polynomial")
        dimensions = (dimension_of(w[a:b]) for w in counts for a, b in group.intervals)
        largest = max(dimensions, default=0)
        limits.check(largest, limits.EXPANDED_DIMENSION, "the dimension of a representation")
        for start, stop in group.intervals:
            expanded: Counter[Flat] = Counter()
            for weight, c in counts.items():
                for exponents, k in schur_monomials(weight[start:stop]):
                    expanded[weight[:start] + exponents + weight[stop:]] += c * k
                limits.check(len(expanded), limits.most_matrices(group.rank), "the number of terms")
            counts = expanded
        note("each Schur polynomial is summed over its tableaux")
        return torus_ring(group)({exponents: c for exponents, c in counts.items() if c})

    def to_weyl_character(self) -> Any:
        r"""
        Return the character as an element of Sage's ``WeylCharacterRing``.

        EXAMPLES::

            sage: matrix_ideals.determinantal(2, 2, 2).character(2).to_weyl_character()
            A1xA1(0,0,0,0) + A1xA1(1,0,1,0) + A1xA1(2,0,2,0)
        """
        lines = sum(self.group.sizes)
        ungraded: Counter[Flat] = Counter()
        for weight, c in self.counts.items():
            ungraded[weight[:lines]] += c
        return weyl_character(self.group.block_sizes, ungraded)

    def dimension(self) -> Integer:
        r"""
        Return the dimension of the representation, which is the character's value at the identity.

        EXAMPLES::

            sage: matrix_ideals.determinantal(2, 2, 2).character(2).homogeneous_component(2).dimension()
            9
        """
        return ZZ.sum(c * dimension_in(weight, self.group) for weight, c in self.counts.items())


def torus_ring(group: Group) -> Any:
    """Return the ring in which a group's characters expand."""
    names = [f"{letter}{k}" for letter, k in group.variables]
    if not group.lists_degree:
        return PolynomialRing(ZZ, len(names), names)
    from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing

    return LaurentPolynomialRing(ZZ, [*names, "t"])


@stored("character module")
class CharacterRing(CombinatorialFreeModule):
    """The characters of a group, graded by the degree in the matrices' entries."""

    Element = Character

    def __init__(self, group: Group) -> None:
        self.group = group
        self.flat_weight = lru_cache(maxsize=1 << 16)(group.flat_weight)
        category = GradedAlgebrasWithBasis(ZZ).Commutative()
        indices = DominantWeights(group)
        super().__init__(ZZ, indices, category=category, prefix="s", sorting_key=self._sort_key)

    def _state(self) -> tuple[Any, ...]:
        return (self.group.saved,)

    @staticmethod
    def _restore(group: SavedGroup) -> CharacterRing:
        """Rebuild a saved ring."""
        return CharacterRing(restored_group(group))

    def _repr_(self) -> str:
        return f"Characters of {self.group}"

    def _sort_key(self, key: Key) -> Flat:
        """Return a key that sorts terms as they print."""
        weight = self.flat_weight(key)
        return (self.group.degree_of(weight), *(-entry for entry in weight))

    def _repr_term(self, key: Key) -> str:
        """Print one irreducible character."""
        return term_of(self.flat_weight(key), self.group)

    def _latex_term(self, key: Key) -> str:
        return term_of(self.flat_weight(key), self.group, tex=True)

    def _coerce_map_from_(self, other: Any) -> Any:
        """Return whether ``other`` coerces into this ring. Characters of a larger Levi group do, by restriction."""
        if isinstance(other, CharacterRing):
            return self.group <= other.group
        return super()._coerce_map_from_(other)

    def _element_constructor_(self, x: Any) -> Character:
        """Restrict a character, or convert as a free module does."""
        if isinstance(x, Character):
            return x.restrict(self.group)
        return super()._element_constructor_(x)

    def _monomial(self, key: WeightLike) -> Character:
        """Return one irreducible character."""
        return self.term(key)

    def term(self, index: WeightLike, coeff: int | None = None) -> Character:
        """Return ``coeff`` times the irreducible character of the highest weight ``index``."""
        return self._from_dict({self._indices(index): ZZ(1 if coeff is None else coeff)})

    def one_basis(self) -> Key:
        """Return the weight of the trivial representation."""
        return self.group.key_of((0,) * self.group.rank)

    def product_on_basis(self, first: Key, second: Key) -> Character:
        """Return the product of two irreducible characters."""
        return self.term(first) * self.term(second)

    def degree_on_basis(self, key: Key) -> Integer:
        """Return the degree in which an irreducible representation lies."""
        return Integer(self.group.degree_of(self.flat_weight(key)))

    def levi_datum(self) -> Group:
        """Return the group."""
        return self.group

    def linear_combination(
        self, terms: Iterable[tuple[Character, int]], factor_on_left: bool = True
    ) -> Character:
        """Return a sum of multiples of characters, with the least of their precisions."""
        total: Counter[Flat] = Counter()
        precision = inf
        for character, factor in terms:
            precision, factor = min(precision, character.known_through), int(ZZ(factor))
            for weight, c in character.counts.items():
                total[weight] += factor * c
        return self.from_counts({weight: c for weight, c in total.items() if c}, precision)

    def sum(self, characters: Iterable[Character]) -> Character:
        """Return a sum of characters, with the least of their precisions."""
        return self.linear_combination((self(character), 1) for character in characters)

    def from_counts(self, counts: Counts, precision: Precision = inf) -> Character:
        """Return the character with these non-zero multiplicities, known through a degree."""
        key_of = self.group.key_of
        counts = {weight: counts[weight] for weight in in_printing_order(counts, self.group)}
        character = self.element_class(self, {key_of(w): Integer(c) for w, c in counts.items()})
        character.counts = counts
        character.known_through = precision
        return character
