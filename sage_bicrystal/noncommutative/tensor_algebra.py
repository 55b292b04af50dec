"""The tensor algebra of a Schur module."""

from __future__ import annotations

from typing import Any

from sage.combinat.tableau import SemistandardTableaux
from sage.structure.element import parent
from sage.structure.sage_object import SageObject

from ..combinatorics.rsk import to_tableau
from ..combinatorics.words import read_tableau
from ..groups.weights import WeightLike, dimension_of, read_partition
from ..support import limits
from ..support.arguments import GeneratorsLike, as_integer, as_list, as_shape
from ..support.display import Typeset
from ..support.report import note, reported
from ..support.storage import ComparedByState, stored
from ..support.waiting import waiting
from .alphabet import alphabet_of
from .symmetrizers import symmetrizer_kernel
from .tensor_ideal import TensorIdeal
from .word_crystal import WordCrystal


@stored("tensor algebra")
class SchurTensorAlgebra(ComparedByState, Typeset, SageObject):
    r"""
    The tensor algebra of the irreducible representation `V_\lambda` of `GL_n`, over the rationals.

    INPUT:

    - ``lam`` -- a partition with at most ``n`` parts; ``[1]`` gives the tensor algebra of `\CC^n`
    - ``n`` -- a positive integer
    - ``letters`` -- (default: in lexicographic order) all semistandard tableaux of shape ``lam``, from the smallest
      letter to the largest

    The generator ``v1``, ``v2``, ... of a tableau is the product of the minors that its columns give (Section 4.2).

    EXAMPLES::

        sage: from sage_bicrystal.noncommutative import SchurTensorAlgebra
        sage: SchurTensorAlgebra([3], 2)
        Tensor algebra of the Schur module [3] of GL2
    """

    def __init__(self, lam: WeightLike, n: int, letters: Any = None) -> None:
        parts, n = read_partition(lam, "lam"), as_integer(n, "n", 1)
        if len(parts) > n:
            raise ValueError(f"lam must have at most n = {n} parts, got {list(parts)}")
        as_shape((n, max(1, len(parts))))
        limits.check(sum(parts), limits.VARIABLES, "the size of lam")
        limits.check(
            dimension_of(parts + (0,) * (n - len(parts))),
            limits.VARIABLES,
            "the dimension of the module",
        )
        everything = SemistandardTableaux(list(parts), max_entry=n) if parts else [[]]
        tableaux = sorted(read_tableau(T, "a letter") for T in everything)
        if letters is not None:
            given = [
                read_tableau(T, "a letter")
                for T in as_list(letters, "letters", "a list of tableaux")
            ]
            if sorted(given) != tableaux:
                raise ValueError(
                    f"letters must list each of the {len(tableaux)} tableaux of shape {list(parts)} once"
                )
            tableaux = given
        self._parts, self.alphabet = parts, alphabet_of(tuple(tableaux), n)

    def _state(self) -> tuple[Any, ...]:
        return self._parts, self.alphabet.n, self.alphabet.tableaux

    def _repr_(self) -> str:
        return f"Tensor algebra of the Schur module {list(self._parts)} of GL{self.alphabet.n}"

    def _latex_(self) -> str:
        return f"T(V_{{({','.join(map(str, self._parts))})}}({self.alphabet.n}))"

    def letters(self) -> list[Any]:
        r"""
        Return the tableaux that index the generators.

        EXAMPLES::

            sage: from sage_bicrystal.noncommutative import SchurTensorAlgebra
            sage: SchurTensorAlgebra([2], 2).letters()
            [[[1, 1]], [[1, 2]], [[2, 2]]]
        """
        return list(map(to_tableau, self.alphabet.tableaux))

    def free_algebra(self) -> Any:
        r"""
        Return Sage's free algebra, in which elements are written.

        EXAMPLES::

            sage: from sage_bicrystal.noncommutative import SchurTensorAlgebra
            sage: SchurTensorAlgebra([2], 2).free_algebra()
            Free Algebra on 3 generators (v1, v2, v3) over Rational Field
        """
        return self.alphabet.free_algebra

    def gens(self) -> tuple[Any, ...]:
        r"""
        Return the generators, in the order of :meth:`letters`.

        EXAMPLES::

            sage: from sage_bicrystal.noncommutative import SchurTensorAlgebra
            sage: SchurTensorAlgebra([2], 2).gens()
            (v1, v2, v3)
        """
        return tuple(self.free_algebra().gens())

    def crystal(self, degree: int | None = None) -> WordCrystal:
        r"""
        Return the crystal of the words of length ``degree``, or by default of all words. The tensor product follows
        Kashiwara's convention, which is the reverse of Sage's.

        A word is given as a list of tableaux, or of the numbers of its letters.

        EXAMPLES::

            sage: from sage_bicrystal.noncommutative import SchurTensorAlgebra
            sage: SchurTensorAlgebra([1], 3).crystal(2).highest_weight_vectors()
            ([[1]] # [[1]], [[1]] # [[2]])
        """
        length = None if degree is None else as_integer(degree, "degree", 0, limits.VARIABLES)
        return WordCrystal(self.alphabet.tableaux, self.alphabet.n, length)

    def ideal(self, generators: GeneratorsLike) -> TensorIdeal:
        r"""
        Return the two-sided ideal generated by a homogeneous element of :meth:`free_algebra`, or by a list of them.

        EXAMPLES::

            sage: from sage_bicrystal.noncommutative import SchurTensorAlgebra
            sage: T = SchurTensorAlgebra([1], 2)
            sage: x, y = T.gens()
            sage: x*y*y - y*y*x in T.ideal([x*y - y*x])
            True
        """
        single = parent(generators) is self.free_algebra()
        elements = [
            self.alphabet.terms_in(f)
            for f in ([generators] if single else as_list(generators, "generators", "a list"))
        ]
        for f in elements:
            if len(set(map(len, f))) > 1:
                raise ValueError(
                    f"the generator {self.alphabet.element_of(f)} is not homogeneous; give each degree on its own"
                )
        return TensorIdeal(self, elements)

    @reported
    def schur_ideal(self, mu: WeightLike) -> TensorIdeal:
        r"""
        Return `I_{\lambda,\mu}`, which the kernel of the Young symmetrizer of ``mu`` generates.

        The positions in a word fill the diagram of ``mu`` row after row. The symmetrizer antisymmetrises the columns,
        and then symmetrises the rows. In degree `|\mu|`, the quotient is the plethysm `s_\mu[s_\lambda]`.

        EXAMPLES::

            sage: from sage_bicrystal.noncommutative import SchurTensorAlgebra
            sage: SchurTensorAlgebra([2], 2).schur_ideal([2]).character(2)
            s[] + s[2] + s[2, 2] + s[4]
        """
        parts, size = read_partition(mu, "mu"), len(self.alphabet.tableaux)
        limits.check(sum(parts), limits.VARIABLES, "the size of mu")
        limits.check(size ** sum(parts), limits.ITEMS, "the number of words of that length")
        note(f"the kernel of the Young symmetrizer on {size ** sum(parts):,} words, by elimination")
        with waiting("kernel of the Young symmetrizer"):
            return TensorIdeal(self, symmetrizer_kernel(size, parts))

    @reported
    def exterior_ideal(self) -> TensorIdeal:
        r"""
        Return the ideal of the symmetric tensors of length 2, whose quotient is the exterior algebra.

        EXAMPLES:

        Example 9.3::

            sage: from sage_bicrystal.noncommutative import SchurTensorAlgebra
            sage: SchurTensorAlgebra([1], 3).exterior_ideal().character(4)
            s[] + s[1] + s[1, 1] + s[1, 1, 1]
        """
        return self.schur_ideal([1, 1])
