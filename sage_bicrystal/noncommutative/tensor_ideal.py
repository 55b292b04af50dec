"""Homogeneous two-sided ideals of the tensor algebra of a Schur module."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import Any

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.structure.sage_object import SageObject

from ..algebra.spans import Vector
from ..groups.weights import partition_of
from ..groups.weyl import in_schur_basis
from ..support import limits
from ..support.answers import Certificate, TrueThroughDegree
from ..support.arguments import as_integer, as_part
from ..support.display import SHOWN_ITEMS, Typeset, listing
from ..support.storage import ComparedByState, stored
from .alphabet import Word
from .rewriting import Rewriting
from .word_crystal import read_letters


def _degree(value: Any, name: str) -> int:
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
        self._algebra, self._alphabet = algebra, algebra._alphabet
        self._generators: list[Vector] = [dict(f) for f in generators if f]
        self._known: Rewriting | None = None

    def _state(self) -> tuple[Any, ...]:
        return self._algebra, tuple(tuple(sorted(f.items())) for f in self._generators)

    def _repr_(self) -> str:
        shown = listing(self._generators, lambda f: str(self._algebra._element(f)))
        return f"Two-sided ideal ({shown or 0}) of the t{repr(self._algebra)[1:]}"

    def _latex_(self, most: int | None = None) -> str:
        shown = listing(
            self._generators, lambda f: self._algebra._element(f)._latex_(), most, tex=True
        )
        return rf"\langle {shown or 0} \rangle \subseteq {self._algebra._latex_()}"

    def _screen_latex(self) -> str:
        return self._latex_(SHOWN_ITEMS)

    def _rewriting(self, degree: int) -> Rewriting:
        if self._known is None or self._known.degree < degree:
            self._known = Rewriting(self._generators, len(self._alphabet.tableaux), degree)
        return self._known

    def _holds(self, element: Vector) -> bool:
        return not self._rewriting(max(map(len, element), default=0)).normal_form(element)

    def __contains__(self, element: Any) -> bool:
        return self._holds(self._algebra._read(element))

    def _unstable_generator(self) -> Vector | None:
        self._rewriting(max((len(max(f)) for f in self._generators), default=0))
        for f in self._generators:
            weights = {self._alphabet.weight(word) for word in f}
            pieces = [
                {word: c for word, c in f.items() if self._alphabet.weight(word) == w}
                for w in weights
            ]
            if not all(map(self._holds, [*pieces, *self._alphabet.derivatives(f)])):
                return f
        return None

    def _require_stable(self) -> None:
        if (f := self._unstable_generator()) is not None:
            raise ValueError(
                f"the ideal is not stable: GL{self._alphabet.n} takes {self._algebra._element(f)} out of it; "
                "add the rest of that generator's orbit"
            )

    def gens(self) -> list[Any]:
        r"""
        Return the generators, as elements of the free algebra.

        EXAMPLES::

            sage: from sage_bicrystal.noncommutative import SchurTensorAlgebra
            sage: SchurTensorAlgebra([1], 2).schur_ideal([2]).gens()
            [-v1*v2 + v2*v1]
        """
        return list(map(self._algebra._element, self._generators))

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
            self._algebra._element({word: 1, **{w: -c for w, c in rest.items()}})
            for word, rest in rules
        ]

    def standard_words(self, degree: int) -> list[Any]:
        r"""
        Return the standard words of one length, in lexicographic order, as elements of the algebra's crystal.

        EXAMPLES::

            sage: from sage_bicrystal.noncommutative import SchurTensorAlgebra
            sage: SchurTensorAlgebra([1], 3).exterior_ideal().standard_words(2)
            [[[1]] # [[2]], [[1]] # [[3]], [[2]] # [[3]]]
        """
        degree = _degree(degree, "degree")
        return list(
            map(self._algebra.crystal(degree).wrap, self._rewriting(degree).standard_words(degree))
        )

    def is_standard(self, word: Any) -> bool:
        r"""
        Return whether a word leads no element of the ideal.

        EXAMPLES::

            sage: from sage_bicrystal.noncommutative import SchurTensorAlgebra
            sage: I = SchurTensorAlgebra([1], 3).exterior_ideal()
            sage: I.is_standard([1, 3]), I.is_standard([3, 1])
            (True, False)
        """
        letters = read_letters(word, self._alphabet)
        return self._rewriting(len(letters)).occurrence(letters) is None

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

    def is_crystalline(self, max_degree: int, certificate: bool = False) -> Any:
        r"""
        Test through a degree that the crystal operators keep standard words standard (Definition 9.1).

        OUTPUT: ``False``, which is final, or an answer that is true and names the degree. With ``certificate=True``, a
        pair of that and a witness, which is ``None`` for a "yes". An ideal that is not stable raises an error.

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
        rewriting = self._rewriting(max_degree)
        moves = (
            (raising, i, word, self._alphabet.moved(word, raising, i))
            for degree in range(max_degree + 1)
            for word in rewriting.standard_words(degree)
            for i in range(1, self._alphabet.n)
            for raising in (False, True)
        )
        for raising, i, word, image in moves:
            if image is not None and rewriting.occurrence(image):
                return (
                    (False, NotCrystalline(self, not raising, i, image, word))
                    if certificate
                    else False
                )
        return (
            (TrueThroughDegree(max_degree), None) if certificate else TrueThroughDegree(max_degree)
        )

    def character(self, max_degree: int, part: str = "quotient") -> Any:
        r"""
        Return the character of the quotient, or of the ideal, in the words of length up to ``max_degree``.

        OUTPUT: a symmetric function in the Schur basis. Weyl's formula gives it, so the ideal need only be stable.

        EXAMPLES::

            sage: from sage_bicrystal.noncommutative import SchurTensorAlgebra
            sage: SchurTensorAlgebra([3], 2).exterior_ideal().character(2)
            s[] + s[3] + s[3, 3] + s[5, 1]
        """
        from sage.combinat.sf.sf import SymmetricFunctions

        max_degree = _degree(max_degree, "max_degree")
        if as_part(part) == "ideal":
            return self._algebra.ideal([]).character(max_degree) - self.character(max_degree)
        self._require_stable()
        rewriting = self._rewriting(max_degree)
        weights = Counter(
            self._alphabet.weight(w)
            for d in range(max_degree + 1)
            for w in rewriting.standard_words(d)
        )
        counts = in_schur_basis(dict(weights), [(0, self._alphabet.n)])
        return (
            SymmetricFunctions(ZZ)
            .s()
            ._from_dict({partition_of(w): Integer(c) for w, c in counts.items()})
        )


@stored("not crystalline")
class NotCrystalline(Certificate):
    r"""
    A crystal operator that takes a non-standard word to a standard one.

    EXAMPLES::

        sage: from sage_bicrystal.noncommutative import SchurTensorAlgebra
        sage: SchurTensorAlgebra([3], 2).exterior_ideal().is_crystalline(2, certificate=True)[1]
        Not crystalline: e_1 takes the non-standard word [[1, 1, 2]] # [[1, 1, 2]]
        to the standard word [[1, 1, 1]] # [[1, 1, 2]]
    """

    def __init__(
        self, ideal: TensorIdeal, raising: bool, index: int, word: Word, image: Word
    ) -> None:
        self._ideal, self._raising, self._index, self._word, self._image = (
            ideal,
            raising,
            index,
            word,
            image,
        )

    def _state(self) -> tuple[Any, ...]:
        return self._ideal, self._raising, self._index, self._word, self._image

    def _repr_(self) -> str:
        kind, i = self.operator()
        return (
            f"Not crystalline: {kind}_{i} takes the non-standard word {self.word()} "
            f"to the standard word {self.image()}"
        )

    def _latex_(self) -> str:
        kind, i = self.operator()
        arrow = rf"{self.word()._latex_()} \xrightarrow{{{kind}_{{{i}}}}} {self.image()._latex_()}"
        return rf"\operatorname{{init}} I \ni {arrow} \notin \operatorname{{init}} I"

    def operator(self) -> tuple[str, Integer]:
        r"""
        Return the operator's kind and index.

        EXAMPLES::

            sage: from sage_bicrystal.noncommutative import SchurTensorAlgebra
            sage: SchurTensorAlgebra([3], 2).exterior_ideal().is_crystalline(2, certificate=True)[1].operator()
            ('e', 1)
        """
        return "e" if self._raising else "f", Integer(self._index)

    def word(self) -> Any:
        r"""
        Return the non-standard word.

        EXAMPLES::

            sage: from sage_bicrystal.noncommutative import SchurTensorAlgebra
            sage: SchurTensorAlgebra([3], 2).exterior_ideal().is_crystalline(2, certificate=True)[1].word()
            [[1, 1, 2]] # [[1, 1, 2]]
        """
        return self._ideal._algebra.crystal(len(self._word)).wrap(self._word)

    def image(self) -> Any:
        r"""
        Return the standard word.

        EXAMPLES::

            sage: from sage_bicrystal.noncommutative import SchurTensorAlgebra
            sage: SchurTensorAlgebra([3], 2).exterior_ideal().is_crystalline(2, certificate=True)[1].image()
            [[1, 1, 1]] # [[1, 1, 2]]
        """
        return self._ideal._algebra.crystal(len(self._image)).wrap(self._image)

    def verify(self) -> bool:
        r"""
        Compute the basis anew, and check the move and both words.

        EXAMPLES::

            sage: from sage_bicrystal.noncommutative import SchurTensorAlgebra
            sage: SchurTensorAlgebra([3], 2).exterior_ideal().is_crystalline(2, certificate=True)[1].verify()
            True
        """
        ideal, (kind, i) = TensorIdeal(*self._ideal._state()), self.operator()
        moves = getattr(self.word(), kind)(i) == self.image()
        return moves and not ideal.is_standard(self.word()) and ideal.is_standard(self.image())
