"""The base classes of all the package's crystals, which are graded crystals for products of general linear groups."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, count
from math import prod
from typing import Any

from sage.categories.classical_crystals import ClassicalCrystals
from sage.categories.infinite_enumerated_sets import InfiniteEnumeratedSets
from sage.categories.regular_crystals import RegularCrystals
from sage.misc.lazy_attribute import lazy_attribute
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.structure.element import Element
from sage.structure.parent import Parent
from sage.structure.richcmp import richcmp
from sage.structure.unique_representation import UniqueRepresentation

from ..combinatorics.words import Rows
from ..groups.cartan import ambient_vector
from ..groups.weights import dimension_of
from ..spaces.enumeration import listed
from ..support import limits
from ..support.arguments import brief
from ..support.arrays import Flat
from ..support.display import Typeset, words_latex
from ..support.storage import stored
from . import pictures


@stored("crystal element")
class Vertex(Typeset, Element):
    r"""
    An element of one of the package's crystals. Its methods take Sage's indices.

    EXAMPLES::

        sage: x = MatrixBicrystal(LeviDatum.full(2, 2), 1)([[1, 0], [0, 0]])
        sage: x.f_string([1, 2])
        [[0, 0], [0, 1]]
    """

    boxed = True  # whether a picture draws a box around each entry

    def __init__(self, parent: Any, value: Any) -> None:
        Element.__init__(self, parent)
        self.value = value

    def _state(self) -> tuple[Any, ...]:
        return self.parent(), self.value

    @staticmethod
    def _restore(parent: Any, value: Any) -> Any:
        """Rebuild a saved element."""
        return parent.wrap(value)

    def __hash__(self) -> int:
        return hash(self.value)

    def _richcmp_(self, other: Vertex, op: int) -> bool:
        """Compare two elements of one crystal by their values."""
        return richcmp(self.value, other.value, op)

    def __bool__(self) -> bool:
        return True

    def _moved(self, raising: bool, node: int) -> Any:
        """
        Return the ``value`` of the image under e or f at a node, counted from 0, or ``None`` if there is no image.
        """
        raise NotImplementedError

    def _string_length(self, raising: bool, node: int) -> int:
        """Return how many times in a row e or f can be applied at a node, counted from 0."""
        raise NotImplementedError

    @property
    def flat_weight(self) -> Flat:
        """The weight, as a tuple."""
        raise NotImplementedError

    @property
    def total_degree(self) -> int:
        """The element's degree, which all operators preserve."""
        raise NotImplementedError

    @property
    def grids(self) -> Sequence[Rows]:
        """The matrices or tableaux that a picture shows."""
        raise NotImplementedError

    def _act(self, raising: bool, i: Any) -> Any:
        """Apply e or f with Sage's index ``i``."""
        value = self._moved(raising, node_index(self.parent(), i))
        return None if value is None else self.parent().wrap(value)

    def e(self, i: int) -> Any:
        r"""
        Apply Sage's raising operator `e_i`, or return ``None``.

        EXAMPLES::

            sage: MatrixBicrystal(LeviDatum.full(2, 2))([[0, 0], [0, 1]]).e(2)
            [[0, 0], [1, 0]]
        """
        return self._act(True, i)

    def f(self, i: int) -> Any:
        r"""
        Apply Sage's lowering operator `f_i`, or return ``None``.

        EXAMPLES::

            sage: MatrixBicrystal(LeviDatum.full(2, 2))([[1, 0], [0, 0]]).f(2)
            [[0, 1], [0, 0]]
        """
        return self._act(False, i)

    def epsilon(self, i: int) -> Integer:
        r"""
        Return how many times `e_i` can be applied.

        EXAMPLES::

            sage: MatrixBicrystal(LeviDatum.full(2, 2))([[0, 1], [10^9, 0]]).epsilon(1)
            999999999
        """
        return Integer(self._string_length(True, node_index(self.parent(), i)))

    def phi(self, i: int) -> Integer:
        r"""
        Return how many times `f_i` can be applied.

        EXAMPLES::

            sage: MatrixBicrystal(LeviDatum.full(2, 2))([[2, 1], [1, 0]]).phi(1)
            2
        """
        return Integer(self._string_length(False, node_index(self.parent(), i)))

    def weight(self) -> Any:
        r"""
        Return the weight in the ambient space. For a matrix, it is the row sums followed by the column sums.

        EXAMPLES::

            sage: MatrixBicrystal(LeviDatum.full(2, 3))([[2, 1, 0], [1, 0, 0]]).weight()
            (3, 1, 3, 1, 0)
        """
        crystal = self.parent()
        lines = self.flat_weight[: sum(crystal.block_sizes)]  # without a quiver's degree
        return ambient_vector(crystal.weight_lattice_realization(), lines)

    def to_highest_weight(self, index_set: Any = None) -> list[Any]:
        r"""
        Return the highest weight element of the component, and the indices of the operators that lead to it.

        EXAMPLES::

            sage: MatrixBicrystal(LeviDatum.full(2, 2))([[1, 0], [0, 1]]).to_highest_weight()
            [[[2, 0], [0, 0]], [1, 2]]
        """
        return _walk(self, "e", index_set)

    def to_lowest_weight(self, index_set: Any = None) -> list[Any]:
        r"""
        Return the lowest weight element of the component, and the indices of the operators that lead to it.

        EXAMPLES::

            sage: MatrixBicrystal(LeviDatum.full(2, 2))([[1, 0], [0, 1]]).to_lowest_weight([2])
            [[[0, 1], [0, 1]], [2]]
        """
        return _walk(self, "f", index_set)

    def component(self) -> Any:
        r"""
        Return this element's connected component, a classical crystal.

        EXAMPLES::

            sage: MatrixBicrystal(LeviDatum.full(2, 2))([[1, 0], [0, 1]]).component().cardinality()
            9
        """
        return component_with_top(self.to_highest_weight()[0])

    def lusztig_involution(self) -> Any:
        r"""
        Return the image under the Lusztig involution, which exchanges the highest and lowest weights of a component.

        EXAMPLES::

            sage: MatrixBicrystal(LeviDatum.full(2, 3), 1)([[1, 0, 0], [0, 0, 0]]).lusztig_involution()
            [[0, 0, 0], [0, 0, 1]]
        """
        opposite = self.parent().opposite
        top, path = _walk(self, "e")
        mirrored = _walk(top, "f")[0]
        for i in reversed(path):
            mirrored = mirrored.e(opposite[i])
        return mirrored

    def plot(self, ideal: Any = None, **options: Any) -> Any:
        r"""
        Draw this element's connected component. The arguments are those of the crystal's ``plot``.

        EXAMPLES::

            sage: MatrixBicrystal(LeviDatum.full(2, 2))([[1, 0], [0, 0]]).plot()
            Graphics object consisting of 28 graphics primitives
        """
        return pictures.draw(
            pictures.few(pictures.component_of(self)), self.parent().marker(ideal), **options
        )


def _walk(element: Any, kind: str, index_set: Any = None) -> list[Any]:
    """
    Apply operators of one ``kind`` until none applies. Return the last element and the indices used.

    The path is the one that Sage's ``to_highest_weight`` takes. Sage's method is recursive, and fails on long paths.
    """
    indices = element.index_set() if index_set is None else index_set
    path: list[int] = []
    while True:
        for i in indices:
            moved = getattr(element, kind)(i)
            if moved is not None:
                break
        else:
            return [element, path]
        element = moved
        path.append(i)


class GradedCrystal(UniqueRepresentation, Parent):
    r"""
    The base of the package's crystals: a classical crystal in one degree, or an infinite regular crystal in all.

    EXAMPLES::

        sage: MatrixBicrystal(LeviDatum.full(2, 2), 2) in ClassicalCrystals()
        True
    """

    def __init__(
        self, blocks: Sequence[int], cartan_type: Any, degree: int | None, facade: Any = None
    ) -> None:
        self._cartan_type, self._degree, self.block_sizes = cartan_type, degree, tuple(blocks)
        self.opposite: dict[
            int, int
        ] = {}  # the diagram automorphism, which reverses the indices of each block
        for size in blocks:
            start = len(self.opposite)
            self.opposite.update({start + k: start + size - k for k in range(1, size)})
        infinite = (RegularCrystals(), InfiniteEnumeratedSets())
        Parent.__init__(
            self, facade=facade, category=infinite if degree is None else ClassicalCrystals()
        )

    def _values(self, degree: int, highest: bool) -> Iterator[Any]:
        """Iterate over the values of the elements of one degree, or of those of highest weight."""
        raise NotImplementedError

    def _count(self, degree: int) -> int:
        """Return the number of elements of one degree."""
        raise NotImplementedError

    @property
    def edge_labels(self) -> dict[int, str]:
        """The LaTeX name of the lowering operator for each of Sage's indices."""
        raise NotImplementedError

    def marker(self, ideal: Any) -> Callable[[Any], bool] | None:
        r"""
        Return the function by which :meth:`plot` tests whether an element lies in ``ideal``, or ``None`` for no ideal.

        EXAMPLES::

            sage: B = MatrixBicrystal(LeviDatum.full(1, 2), 1)
            sage: list(map(B.marker(MatrixIdeal('z12')), B))
            [False, True]
        """
        raise NotImplementedError

    def wrap(self, value: Any) -> Any:
        r"""
        Return the element that has this ``value``, with no check. Call the crystal to convert and check.

        EXAMPLES::

            sage: B = MatrixBicrystal(LeviDatum.full(1, 2), 1)
            sage: B.wrap(B[0].value)
            [[1, 0]]
        """
        return self.element_class(self, value)

    def _elements(self, highest: bool) -> Iterator[Any]:
        """Iterate by degree over all elements, or over those of highest weight."""
        degrees = count() if self._degree is None else [self._degree]
        return (self.wrap(value) for degree in degrees for value in self._values(degree, highest))

    def _finite_degree(self, what: str) -> int:
        """Return the degree. If the crystal has all degrees, raise an error saying that ``what`` needs a finite one."""
        if self._degree is None:
            raise ValueError(f"{what} needs a finite crystal; give the crystal a degree")
        return self._degree

    def _listed(self, highest: bool) -> tuple[Any, ...]:
        """List all elements of a finite crystal, or those of highest weight."""
        values = self._values(self._finite_degree("a list of elements"), highest)
        return tuple(map(self.wrap, listed(values, self._entries(), "elements to list")))

    def _entries(self) -> int:
        """Return a bound on the number of integers that an element holds. This one bounds m * n, given m + n."""
        return sum(self.block_sizes) ** 2 // 4 + 1

    def __iter__(self) -> Iterator[Any]:
        return self._elements(highest=False)

    def __contains__(self, x: Any) -> bool:
        try:
            self(x)
        except (TypeError, ValueError):
            return False
        return True

    def __bool__(self) -> bool:
        return next(iter(self), None) is not None

    def _an_element_(self) -> Any:
        """Return the first element."""
        from sage.categories.sets_cat import EmptySetError

        for element in self:
            return element
        raise EmptySetError

    @lazy_attribute
    def module_generators(self) -> Any:
        if self._degree is not None:
            return self._listed(highest=True)
        from sage.sets.set_from_iterator import EnumeratedSetFromIterator

        name = f"The highest weight vectors of {self}"
        return EnumeratedSetFromIterator(
            self._elements, (True,), name=name, category=InfiniteEnumeratedSets()
        )

    def degree(self) -> Integer | None:
        r"""
        Return the degree of the elements, or ``None`` if the crystal has all degrees.

        EXAMPLES::

            sage: MatrixBicrystal(LeviDatum.full(2, 2), 3).degree()
            3
        """
        return None if self._degree is None else Integer(self._degree)

    def cardinality(self) -> Any:
        r"""
        Return the number of elements.

        EXAMPLES::

            sage: MatrixBicrystal(LeviDatum.full(2, 2), 2).cardinality()
            10
            sage: MatrixBicrystal(LeviDatum.full(2, 2)).cardinality()
            +Infinity
        """
        return Infinity if self._degree is None else Integer(self._count(self._degree))

    def highest_weight_vectors(self) -> Any:
        r"""
        Return the elements that no operator raises: a tuple, or a lazy set if the crystal has all degrees.

        EXAMPLES::

            sage: MatrixBicrystal(LeviDatum.full(2, 2), 2).highest_weight_vectors()
            ([[2, 0], [0, 0]], [[0, 1], [1, 0]])
            sage: MatrixBicrystal(LeviDatum.full(2, 2)).highest_weight_vectors()[1]
            [[1, 0], [0, 0]]
        """
        return self.module_generators

    def connected_components(self) -> list[Any]:
        r"""
        Return the connected components of a finite crystal, in the order of their highest weight vectors.

        EXAMPLES::

            sage: [C.cardinality() for C in MatrixBicrystal(LeviDatum.full(2, 2), 2).connected_components()]
            [9, 1]
        """
        self._finite_degree("connected_components")
        return [component_with_top(top) for top in self.module_generators]

    def connected_components_generators(self) -> list[tuple[Any]]:
        r"""
        Return, for each component of a finite crystal, a tuple with its highest weight vector.

        EXAMPLES::

            sage: MatrixBicrystal(LeviDatum.full(1, 2), 2).connected_components_generators()
            [([[2, 0]],)]
        """
        self._finite_degree("counting components")
        return [(top,) for top in self.module_generators]

    def character(self, R: Any = None) -> Any:
        r"""
        Return the character of a finite crystal, in Sage's ``WeylCharacterRing`` or in a given such ring ``R``.

        EXAMPLES::

            sage: MatrixBicrystal(LeviDatum.full(2, 2), 2).character()
            A1xA1(1,1,1,1) + A1xA1(2,0,2,0)
        """
        self._finite_degree("character")
        return ClassicalCrystals.ParentMethods.character(self, R)

    def digraph(self, subset: Any = None, index_set: Any = None) -> Any:
        r"""
        Return the crystal graph, with Sage's indices on the edges. An infinite crystal needs a finite ``subset``.

        EXAMPLES::

            sage: MatrixBicrystal(LeviDatum.full(2, 2), 1).digraph()
            Digraph on 4 vertices
        """
        from sage.categories.crystals import Crystals

        if subset is None:
            self._finite_degree("digraph, without a subset,")
            subset = set(self._listed(highest=False))
        return Crystals.ParentMethods.digraph(self, subset, index_set)

    def plot(self, ideal: Any = None, **options: Any) -> Any:
        r"""
        Draw the crystal graph, with each edge named by its lowering operator. This needs no LaTeX.

        INPUT:

        - ``ideal`` -- (optional) an ideal whose standard vertices are drawn blue, and others orange. An edge between
          the two kinds is a violation, and is red. A :class:`MatrixIdeal` stands for its antidiagonal initial ideal.
        - ``options`` -- passed on to ``show``, such as ``figsize`` and ``dpi``

        EXAMPLES:

        Example 2.10 is not bicrystalline for the antidiagonal order::

            sage: I = matrix_ideals.isotypic(2, 2, [2])
            sage: MatrixBicrystal(I.levi_datum(), 2).plot(I.initial_ideal())
            Graphics object consisting of 80 graphics primitives
        """
        self._finite_degree("plot")
        return pictures.draw(pictures.few(self), self.marker(ideal), **options)

    def _repr_latex_(self) -> None:
        """Return ``None``, so that a notebook prints the crystal's name. MathJax cannot typeset TikZ."""
        return None

    def _rich_repr_(self, manager: Any, **_: Any) -> Any:
        """Print the crystal's name under ``%display latex`` too."""
        if manager.preferences.text == "latex":
            return manager.types.OutputPlainText(repr(self))
        return None

    def _latex_(
        self, color_by_label: pictures.Colouring = False, edge_labels: bool = True, **options: Any
    ) -> str:
        if self._degree is None or self.cardinality() > limits.DRAWN_VERTICES:
            return words_latex(repr(self))
        if not options:
            return pictures.tikz(list(self), color_by_label, edge_labels)
        graph = self.digraph()
        if color_by_label:
            options["color_by_label"] = color_by_label
        graph.set_latex_options(edge_labels=edge_labels, **options)
        return graph.latex_options().latex()

    def latex(self, **options: Any) -> str:
        r"""
        Return the crystal graph as a TikZ picture, or the crystal's name if it is too large to draw.

        INPUT:

        - ``color_by_label`` -- (default: ``False``) ``True`` for the colours of :meth:`plot`, or a dictionary or a
          function that gives a colour for each of Sage's indices
        - ``edge_labels`` -- (default: ``True``) whether to name each edge's operator

        With any other of Sage's LaTeX options for graphs, such as ``format='dot2tex'``, Sage draws the :meth:`digraph`.

        EXAMPLES::

            sage: print(MatrixBicrystal(LeviDatum.full(1, 1), 2).latex())
            \begin{tikzpicture}[x=1.3em, y=1.3em]
            \node (v0) at (...) {$\left[\begin{smallmatrix} 2 \end{smallmatrix}\right]$};
            \end{tikzpicture}
            sage: B = MatrixBicrystal(LeviDatum.full(1, 2), 1)
            sage: print(B.latex(color_by_label={1: 'red'}, edge_labels=False))
            \begin{tikzpicture}...
            \draw[->, color={rgb,255:red,255;green,0;blue,0}] (v0.south) -- (v1.north);
            \end{tikzpicture}
        """
        return self._latex_(**options)

    def list(self) -> Any:
        r"""
        Return the elements of a finite crystal, unless they are too many to hold.

        EXAMPLES::

            sage: MatrixBicrystal(LeviDatum.full(1, 2), 1).list()
            [[[1, 0]], [[0, 1]]]
        """
        if self._degree is None:
            raise NotImplementedError("cannot list an infinite set")
        return [*self._listed(highest=False)]


def node_index(crystal: GradedCrystal, i: int) -> int:
    """Check one of Sage's indices, and return it counted from 0."""
    if i not in crystal.opposite:
        indices = tuple(crystal.opposite)
        raise ValueError(f"the index must be in the index set {indices}, got {brief(i)}")
    return int(i) - 1


def component_with_top(top: Vertex) -> Component:
    """Return the component of a highest weight element."""
    return Component(top.parent(), top.value)


@stored("crystal component")
class Component(GradedCrystal):
    """The connected component of a highest weight element. Its elements belong to the whole crystal."""

    _restore = staticmethod(component_with_top)

    def __init__(self, whole: GradedCrystal, top: Any) -> None:
        self._whole, self._top = whole, whole.wrap(top)
        GradedCrystal.__init__(
            self, whole.block_sizes, whole.cartan_type(), self._top.total_degree, facade=whole
        )

    def _state(self) -> tuple[Any, ...]:
        return (self._top,)

    def _repr_(self) -> str:
        return f"Component of {self._top} in the {self._whole}"

    def wrap(self, value: Any) -> Any:
        """Return an element of the whole crystal."""
        return self._whole.wrap(value)

    def _values(self, degree: int, highest: bool) -> Iterator[Any]:
        """Iterate over the values of the component's elements, or with ``highest`` yield only that of its top."""
        return (x.value for x in ([self._top] if highest else pictures.component_of(self._top)))

    def _count(self, degree: int) -> int:
        """Return the size, by Weyl's dimension formula."""
        weight, cuts = self._top.flat_weight, [0, *accumulate(self.block_sizes)]
        return prod(dimension_of(weight[start:stop]) for start, stop in zip(cuts, cuts[1:]))

    def _entries(self) -> int:
        return self._whole._entries()

    def marker(self, ideal: Any) -> Callable[[Any], bool] | None:
        return self._whole.marker(ideal)

    def _element_constructor_(self, x: Any) -> Any:
        """Convert ``x`` as the whole crystal does, and check that the element lies in this component."""
        element = self._whole(x)
        if element.to_highest_weight()[0] != self._top:
            raise ValueError(f"{element} lies in another component")
        return element
