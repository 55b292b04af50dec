"""Homogeneous two-sided ideals of the tensor algebra of a Schur module."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from itertools import product
from typing import Any

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.structure.sage_object import SageObject

from ..groups.weights import partition_of
from ..groups.weyl import in_schur_basis
from ..reading.notices import tell
from ..rings.spans import Vector
from ..support import limits
from ..support.answers import TrueThroughDegree
from ..support.arguments import WordLike, as_integer, as_part, brief
from ..support.display import SHOWN_ITEMS, Typeset, listing
from ..support.progress import Progress
from ..support.report import muted, note, reported
from ..support.storage import ComparedByState, stored
from ..support.waiting import waiting
from .alphabet import Word
from .certificates import Move, NotCrystalline
from .letter_orders import Reason, find_order, reason_for
from .rewriting import Rewriting
from .word_crystal import read_letters


def _degree(value: Any, name: str) -> int:
    """Convert a length of words."""
    return as_integer(value, name, 0, limits.VARIABLES)


@stored("tensor ideal")
class TensorIdeal(ComparedByState, Typeset, SageObject):
    r"""
    A homogeneous two-sided ideal, made by :meth:`SchurTensorAlgebra.ideal`.

    Words are compared by length and then lexicographically, with ``v1 < v2 < ...``. A Gröbner-Shirshov basis can be
    infinite, so answers hold through a given degree. Two ideals are equal when they have the same generators.

    EXAMPLES::

        sage: from sage_bicrystal.noncommutative import SchurTensorAlgebra
        sage: SchurTensorAlgebra([1], 2).exterior_ideal()
        Two-sided ideal (v1^2, v1*v2 + v2*v1, v2^2) of the tensor algebra of the Schur module [1] of GL2
    """

    def __init__(self, algebra: Any, generators: Iterable[Any]) -> None:
        self._algebra, self._alphabet = algebra, algebra.alphabet
        self._generators: list[Vector] = [dict(f) for f in generators if f]
        self._cached_basis: Rewriting | None = None

    def _state(self) -> tuple[Any, ...]:
        return self._algebra, tuple(tuple(sorted(f.items())) for f in self._generators)

    def _repr_(self) -> str:
        shown = listing(self._generators, lambda f: str(self._alphabet.element_of(f)))
        return f"Two-sided ideal ({shown or 0}) of the t{repr(self._algebra)[1:]}"

    def _latex_(self, most: int | None = None) -> str:
        shown = listing(
            self._generators, lambda f: self._alphabet.element_of(f)._latex_(), most, tex=True
        )
        return rf"\langle {shown or 0} \rangle \subseteq {self._algebra._latex_()}"

    def _screen_latex(self) -> str:
        return self._latex_(SHOWN_ITEMS)

    def _rewriting(self, degree: int) -> Rewriting:
        """Return the Gröbner-Shirshov basis through ``degree`` at least. The longest one computed is cached."""
        if self._cached_basis is None or self._cached_basis.degree < degree:
            note("Singular's Letterplace basis, truncated at the degree needed")
            self._cached_basis = Rewriting(self._generators, len(self._alphabet.tableaux), degree)
        return self._cached_basis

    def _contains(self, element: Vector) -> bool:
        """Return whether a combination of words lies in the ideal."""
        return not self._rewriting(max(map(len, element), default=0)).normal_form(element)

    @reported
    def __contains__(self, element: Any) -> bool:
        return self._contains(self._alphabet.terms_in(element))

    def _unstable_generator(self) -> Vector | None:
        """Return a generator that the torus or a root vector takes out of the ideal."""
        note("stability by applying the root vectors to the generators")
        self._rewriting(max((len(max(f)) for f in self._generators), default=0))
        for f in self._generators:
            weights = {self._alphabet.weight(word) for word in f}
            pieces = [
                {word: c for word, c in f.items() if self._alphabet.weight(word) == w}
                for w in weights
            ]
            if not all(map(self._contains, [*pieces, *self._alphabet.derivatives(f)])):
                return f
        return None

    def _require_stable(self) -> None:
        """Raise an error unless GL_n preserves the ideal."""
        if (f := self._unstable_generator()) is not None:
            raise ValueError(
                f"the ideal is not stable: GL{self._alphabet.n} takes {self._alphabet.element_of(f)} out of it; "
                "add the rest of that generator's orbit"
            )

    def algebra(self) -> Any:
        r"""
        Return the tensor algebra, whose ``letters()`` give the order.

        EXAMPLES::

            sage: from sage_bicrystal.noncommutative import SchurTensorAlgebra
            sage: SchurTensorAlgebra([1], 2).exterior_ideal().algebra()
            Tensor algebra of the Schur module [1] of GL2
        """
        return self._algebra

    def gens(self) -> list[Any]:
        r"""
        Return the generators, as elements of the free algebra.

        EXAMPLES::

            sage: from sage_bicrystal.noncommutative import SchurTensorAlgebra
            sage: SchurTensorAlgebra([1], 2).schur_ideal([2]).gens()
            [-v1*v2 + v2*v1]
        """
        return list(map(self._alphabet.element_of, self._generators))

    @reported
    def groebner_shirshov_basis(self, max_degree: int) -> list[Any]:
        r"""
        Return the elements of the reduced Gröbner-Shirshov basis through a degree, by increasing leading word.

        EXAMPLES::

            sage: from sage_bicrystal.noncommutative import SchurTensorAlgebra
            sage: T = SchurTensorAlgebra([1], 2)
            sage: x, y = T.gens()
            sage: T.ideal([y*y - y*x]).groebner_shirshov_basis(3)
            [-v2*v1 + v2^2, -v2*v1^2 + v2*v1*v2]
        """
        max_degree = _degree(max_degree, "max_degree")
        rules = [
            item for item in self._rewriting(max_degree).rules.items() if len(item[0]) <= max_degree
        ]
        return [
            self._alphabet.element_of({word: 1, **{w: -c for w, c in rest.items()}})
            for word, rest in rules
        ]

    @reported
    def standard_words(self, degree: int) -> list[Any]:
        r"""
        Return the standard words of one length, in lexicographic order, as elements of the algebra's crystal.

        EXAMPLES::

            sage: from sage_bicrystal.noncommutative import SchurTensorAlgebra
            sage: SchurTensorAlgebra([1], 3).exterior_ideal().standard_words(2)
            [[[1]] # [[2]], [[1]] # [[3]], [[2]] # [[3]]]
        """
        degree = _degree(degree, "degree")
        rewriting = self._rewriting(degree)
        with waiting("listing the standard words"):
            return list(map(self._algebra.crystal(degree).wrap, rewriting.standard_words(degree)))

    @reported
    def is_standard(self, word: WordLike) -> bool:
        r"""
        Return whether a word is standard: it is not the leading word of any element of the ideal.

        The word is a list of tableaux, or of the numbers of letters, counted from 1.

        EXAMPLES::

            sage: from sage_bicrystal.noncommutative import SchurTensorAlgebra
            sage: I = SchurTensorAlgebra([1], 3).exterior_ideal()
            sage: I.is_standard([1, 3]), I.is_standard([3, 1])
            (True, False)
        """
        letters = read_letters(word, self._alphabet)
        return self._rewriting(len(letters)).occurrence(letters) is None

    @reported
    def is_stable(self) -> bool:
        r"""
        Return whether `GL_n` preserves the ideal. This answer holds in all degrees.

        EXAMPLES::

            sage: from sage_bicrystal.noncommutative import SchurTensorAlgebra
            sage: T = SchurTensorAlgebra([2], 2)
            sage: T.exterior_ideal().is_stable(), T.ideal([T.gens()[0]^2]).is_stable()
            (True, False)
        """
        return self._unstable_generator() is None

    def _escape(self, max_degree: int) -> Move | None:
        """Return a crystal operator that takes a non-standard word to a standard one, in the least degree."""
        alphabet = self._alphabet
        for degree in range(1, max_degree + 1):
            rewriting = self._rewriting(degree)
            words = rewriting.standard_words(degree)
            with Progress(f"operators in degree {degree}", "words", len(words)) as progress:
                for word in words:
                    for i, raising in product(range(1, alphabet.n), (False, True)):
                        image = alphabet.moved(word, raising, i)
                        if image is not None and rewriting.occurrence(image):
                            return Move(not raising, i, image, word)
                    progress.update()
        return None

    def with_letters(self, letters: Any) -> TensorIdeal:
        r"""
        Return the same ideal under another order of the letters, given as for :class:`SchurTensorAlgebra`.

        The generators ``v1``, ``v2``, ... are numbered anew, so that they still increase.

        EXAMPLES::

            sage: from sage_bicrystal.noncommutative import SchurTensorAlgebra
            sage: T = SchurTensorAlgebra([1], 2)
            sage: x, y = T.gens()
            sage: T.ideal([x*y^2]).with_letters(T.letters()[::-1]).gens()
            [v2*v1^2]
        """
        tableaux = self._alphabet.tableaux
        algebra = type(self._algebra)(list(map(len, tableaux[0])), self._alphabet.n, letters)
        new = [algebra.alphabet.letters[rows] for rows in tableaux]
        renamed = (
            {tuple(new[letter] for letter in word): c for word, c in f.items()}
            for f in self._generators
        )
        return TensorIdeal(algebra, renamed)

    @reported
    def is_crystalline(self, max_degree: int, certificate: bool = False) -> Any:
        r"""
        Test through a degree that the crystal operators keep standard words standard (Definition 9.1).

        The answer is for one order of words: by length and then lexicographically, with the letters as the algebra's
        ``letters()`` lists them. Another order can give another answer, and :meth:`crystalline_order` searches for one.
        A warning says so if reversing the letters is enough.

        INPUT:

        - ``max_degree`` -- the greatest length of the words that are tested
        - ``certificate`` -- (default: ``False``) whether to return a witness too

        OUTPUT:

        ``False``, which for this order is final, or an object that is true and prints as ``True through degree d``.
        With ``certificate=True``, a pair of this answer and a witness of failure, or ``None`` if there is no failure.
        An ideal that `GL_n` does not preserve raises an error.

        EXAMPLES:

        Examples 9.3 and 9.5::

            sage: from sage_bicrystal.noncommutative import SchurTensorAlgebra
            sage: SchurTensorAlgebra([1], 3).exterior_ideal().is_crystalline(4)
            True through degree 4
            sage: SchurTensorAlgebra([3], 2).exterior_ideal().is_crystalline(4)
            False
        """
        max_degree = _degree(max_degree, "max_degree")
        self._require_stable()
        move = self._escape(max_degree)
        note("every operator on every standard word, one degree at a time")
        if move is None:
            answer = TrueThroughDegree(max_degree)
            return (answer, None) if certificate else answer
        # Only the degree that failed is tried, so that the warning costs no more than the answer.
        degree, letters = len(move.word), self._algebra.letters()
        if self.with_letters(letters[::-1])._escape(degree) is None:
            tell(
                f"this False is for the order of the letters {brief(letters)}, from the smallest; with the letters "
                f"reversed, the ideal does not fail in degree {degree}. Search the orders with crystalline_order"
            )
        return (False, NotCrystalline(self, *move)) if certificate else False

    @reported
    def crystalline_order(self, max_degree: int) -> list[Any] | None:
        r"""
        Return an order of the letters under which the ideal is crystalline through a degree, or ``None``.

        All orders of the letters are covered, with words compared by length and then lexicographically. So ``None``
        holds in all higher degrees too, but says nothing of other kinds of order on words.

        OUTPUT: the letters from the smallest to the largest, as :meth:`with_letters` takes them

        EXAMPLES::

            sage: from sage_bicrystal.noncommutative import SchurTensorAlgebra
            sage: I = SchurTensorAlgebra([1], 3).schur_ideal([2])
            sage: letters = I.crystalline_order(4); letters
            [[[3]], [[2]], [[1]]]
            sage: I.with_letters(letters).is_crystalline(4)
            True through degree 4

        Example 9.5 fails under every order of its four letters::

            sage: SchurTensorAlgebra([3], 2).exterior_ideal().crystalline_order(2) is None
            True
        """
        max_degree = _degree(max_degree, "max_degree")
        self._require_stable()
        letters = self._algebra.letters()

        def failure(order: Word) -> Reason | None:
            progress.update()
            ideal = self.with_letters([letters[k] for k in order])
            move = ideal._escape(max_degree)
            if move is None:
                return None
            reason = reason_for(move, ideal._rewriting(len(move.word)), ideal._alphabet)
            return [(order[a], order[b]) for a, b in reason]

        note("a search through the orders of the letters, skipping those that repeat a failure")
        with Progress("searching the orders of the letters", "orders") as progress, muted():
            order = find_order(len(letters), failure)
        return None if order is None else [letters[k] for k in order]

    @reported
    def character(self, max_degree: int, part: str = "quotient") -> Any:
        r"""
        Return the character of the quotient, or of the ideal, in the words of length up to ``max_degree``.

        INPUT:

        - ``max_degree`` -- a non-negative integer
        - ``part`` -- (default: ``'quotient'``) ``'quotient'`` or ``'ideal'``

        OUTPUT: a symmetric function in the Schur basis.

        ALGORITHM:

        Weyl's formula is applied to the weights of the standard words. So the ideal must be stable under `GL_n`, but
        need not be crystalline.

        EXAMPLES::

            sage: from sage_bicrystal.noncommutative import SchurTensorAlgebra
            sage: SchurTensorAlgebra([3], 2).exterior_ideal().character(2)
            s[] + s[3] + s[3, 3] + s[5, 1]
        """
        from sage.combinat.sf.sf import SymmetricFunctions

        max_degree = _degree(max_degree, "max_degree")
        part = as_part(part)
        self._require_stable()
        if part == "ideal":
            return self._algebra.ideal([]).character(max_degree) - self.character(max_degree)
        rewriting = self._rewriting(max_degree)
        note("Weyl's formula on the weights of the standard words")
        # The highest degree comes first, since it is the one that can pass the limit on words.
        words = (w for d in range(max_degree, -1, -1) for w in rewriting.standard_words(d))
        with waiting("listing the standard words"):
            weights = Counter(map(self._alphabet.weight, words))
        counts = in_schur_basis(dict(weights), [(0, self._alphabet.n)])
        return (
            SymmetricFunctions(ZZ)
            .s()
            ._from_dict({partition_of(w): Integer(c) for w, c in counts.items()})
        )
