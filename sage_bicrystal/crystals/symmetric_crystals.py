"""The crystals of symmetric and skew-symmetric matrices, and their isomorphisms with Sage's crystals of tableaux."""

from __future__ import annotations

from typing import Any, ClassVar

from sage.categories.crystals import CrystalMorphism, Crystals
from sage.categories.homset import Hom
from sage.rings.integer import Integer

from ..combinatorics.rsk import insert, to_tableau
from ..groups.congruence import CongruenceLevi, as_congruence_levi
from ..groups.group import LeviLike
from ..groups.weights import partition_of
from ..reading.objects import POLYNOMIALS
from ..reading.triangles import read_in_triangle
from ..spaces.symmetric import CongruenceSpace, SkewSpace, SymmetricSpace
from ..support.storage import stored
from .graded import node_index
from .monomial_crystal import ModelCrystal, MonomialElement, PartOfIdeal, as_crystal_degree


class CongruenceElement(MonomialElement):
    r"""
    A monomial in the entries of a symmetric or skew-symmetric matrix.

    It prints as a symmetric matrix, to which each factor `z_{ij}` adds 1 at `(i, j)` and 1 at `(j, i)`.

    EXAMPLES::

        sage: x = SymmetricMatrixCrystal([0, 2])('z11*z12'); x
        [[2, 1], [1, 0]]
        sage: x.f(1).to_monomial()
        z12^2
    """

    def to_tableau(self) -> Any:
        r"""
        Return the insertion tableau of the row word. Its rows have even lengths, or for a skew matrix its columns do.

        EXAMPLES::

            sage: SymmetricMatrixCrystal([0, 2])('z11*z22').to_tableau()
            [[1, 1], [2, 2]]
            sage: SkewMatrixCrystal([0, 3])('z12*z23').to_tableau()
            [[1, 2], [2, 3]]
        """
        return to_tableau(insert(self.parent().model.letters(self.value)))


class CongruenceCrystal(ModelCrystal):
    """The base of :class:`SymmetricMatrixCrystal` and :class:`SkewMatrixCrystal`."""

    space_class: ClassVar[type[CongruenceSpace]]
    space: CongruenceSpace
    Element = CongruenceElement

    def __init__(self, levi: CongruenceLevi, degree: int | None = None) -> None:
        n = self.space_class.read_size(levi.sizes[0])
        ModelCrystal.__init__(self, self.space_class.default(n), levi, degree)

    def _element_constructor_(self, x: Any) -> Any:
        """Convert a symmetric matrix of exponents, or a monomial."""
        if isinstance(x, POLYNOMIALS):  # the user's ring may have z21 in place of z12
            x = read_in_triangle(x, self.space)[1]
        return super()._element_constructor_(x)

    def operator(self, i: int) -> tuple[str, Integer]:
        r"""
        Return the pair ``('f', k)`` for which Sage's `f_i` changes the rows and columns `k` and `k + 1`.

        EXAMPLES::

            sage: SymmetricMatrixCrystal([0, 1, 3]).operator(1)
            ('f', 2)
        """
        return self.model.operator(("f", *self.levi.nodes[node_index(self, i)]))

    def rsk_isomorphism(self) -> TableauIsomorphism:
        r"""
        Return the isomorphism of a finite crystal with one of Sage's ``crystals.Tableaux``.

        For a Levi subgroup, the map commutes with the operators of that subgroup.

        EXAMPLES::

            sage: B = SymmetricMatrixCrystal([0, 3], 2)
            sage: psi = B.rsk_isomorphism()
            sage: psi.codomain()
            The crystal of tableaux of type ['A', 2] and shape(s) [[4], [2, 2]]
            sage: psi(B('z11*z23')), psi.is_isomorphism()
            ([[1, 1], [2, 3]], True)
        """
        from sage.combinat.crystals.tensor_product import CrystalOfTableaux

        degree, n = self._finite_degree("rsk_isomorphism"), self.space.shape[0]
        if isinstance(self, PartOfIdeal):
            raise ValueError(
                "RSK is an isomorphism of whole crystals; use to_tableau() on elements"
            )
        if n == 1:
            raise ValueError(
                "Sage has no crystal of tableaux for GL1; use to_tableau() on elements"
            )
        tops = self.model.highest_weight_monomials(self._ideal, self.space.group, degree=degree)
        weights = sorted(map(self.space.weight_of, tops), reverse=True)
        tableaux = CrystalOfTableaux(["A", n - 1], shapes=[list(partition_of(w)) for w in weights])
        morphisms = Hom(self, tableaux, Crystals())
        return morphisms.__make_element_class__(TableauIsomorphism)(morphisms)


@stored("tableau isomorphism")
class TableauIsomorphism(CrystalMorphism):
    """The crystal isomorphism that takes a matrix to the insertion tableau of its row word."""

    def __init__(self, morphisms: Any) -> None:
        nodes = enumerate(morphisms.domain().levi.nodes, 1)
        self._indices = {k: i for k, (_, i) in nodes}  # from the domain's indices to the codomain's
        virtualization = {k: (i,) for k, i in self._indices.items()}
        super().__init__(morphisms, virtualization=virtualization)

    def _state(self) -> tuple[Any, ...]:
        return (self.domain(),)

    @staticmethod
    def _restore(domain: CongruenceCrystal) -> TableauIsomorphism:
        """Rebuild a saved morphism from its domain."""
        return domain.rsk_isomorphism()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, TableauIsomorphism) and self.domain() is other.domain()

    def __hash__(self) -> int:
        return hash(self.domain())

    def _repr_type(self) -> str:
        """Name the morphism for Sage's printing."""
        return "RSK Crystal"

    def _call_(self, x: CongruenceElement) -> Any:
        """Return the element's tableau, in Sage's crystal."""
        return self.codomain()(rows=x.to_tableau().to_list())

    def _holds(self) -> bool:
        """Check that the map is a bijection and commutes with the operators, by trying every element."""
        images = {x: self(x) for x in self.domain()}
        for x, image in images.items():
            if any(images.get(x.f(k)) != image.f(i) for k, i in self._indices.items()):
                return False
        return len(set(images.values())) == len(images) == self.codomain().cardinality()

    is_isomorphism = is_embedding = is_injective = is_surjective = is_strict = _holds


@stored("symmetric crystal")
class SymmetricMatrixCrystal(CongruenceCrystal):
    r"""
    The crystal of monomials in a symmetric matrix. Under the whole group, its shapes are those with even rows.

    INPUT:

    - ``levi`` -- one list of cuts `0 = i_0 < \dots < i_r = n`
    - ``degree`` -- (default: all degrees) the degree of the monomials, which is half the sum of their matrices

    Sage's indices count the admissible operators from 1. The crystal has the methods of :class:`MatrixBicrystal`.

    EXAMPLES::

        sage: B = SymmetricMatrixCrystal([0, 2], 2); B
        Crystal of symmetric matrices of degree 2 for GL2
        sage: B.highest_weight_vectors()
        ([[4, 0], [0, 0]], [[2, 0], [0, 2]])

    TESTS::

        sage: TestSuite(B).run()
    """

    noun = "symmetric matrices"
    space_class = SymmetricSpace

    @staticmethod
    def __classcall_private__(cls: Any, levi: LeviLike, degree: int | None = None) -> Any:
        return ModelCrystal.__classcall__(cls, as_congruence_levi(levi), as_crystal_degree(degree))


@stored("skew crystal")
class SkewMatrixCrystal(CongruenceCrystal):
    r"""
    The crystal of monomials in a skew-symmetric matrix. Under the whole group, its shapes are those with even columns.

    The arguments are those of :class:`SymmetricMatrixCrystal`.

    EXAMPLES::

        sage: B = SkewMatrixCrystal([0, 4], 2); B
        Crystal of skew-symmetric matrices of degree 2 for GL4
        sage: [x.to_monomial() for x in B.highest_weight_vectors()]
        [z12^2, z14*z23]

    TESTS::

        sage: TestSuite(B).run()
    """

    noun = "skew-symmetric matrices"
    space_class = SkewSpace

    @staticmethod
    def __classcall_private__(cls: Any, levi: LeviLike, degree: int | None = None) -> Any:
        return ModelCrystal.__classcall__(cls, as_congruence_levi(levi), as_crystal_degree(degree))


@stored("symmetric ideal crystal")
class SymmetricIdealCrystal(PartOfIdeal, SymmetricMatrixCrystal):
    """The standard or non-standard symmetric matrices of one degree."""


@stored("skew ideal crystal")
class SkewIdealCrystal(PartOfIdeal, SkewMatrixCrystal):
    """The standard or non-standard skew-symmetric matrices of one degree."""
