"""Sage polyhedra of weights, whose equations and inequalities print in the parts of ``lam`` and ``mu``."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any

from sage.geometry.polyhedron.parent import Polyhedra
from sage.matrix.constructor import matrix
from sage.rings.rational_field import QQ

from ..rings.polynomials import Scalar
from ..support.arguments import as_choice
from ..support.arrays import Flat
from ..support.display import Typeset, shortened
from ..support.storage import stored
from .cones import primitive

# The class of Sage's rational polyhedra, with their category's methods. It is the same in every positive dimension.
_Polyhedron: Any = Polyhedra(QQ, 1, backend="ppl").element_class

# Each side's name, in text and in LaTeX.
_SIDES = (("lam", r"\lambda"), ("mu", r"\mu"))
# Horn's cone for 4 by 4 matrices, with its 53 relations, still shows whole.
_SHOWN_RELATIONS = 60

# In this module a *form* is an affine-linear form: a coefficient for each entry of a weight, and then a constant.


def _eliminated(form: Flat, equation: Flat, k: int) -> Flat:
    """Return a positive multiple of ``form``, plus the multiple of ``equation`` that cancels the entry ``k``."""
    sign = 1 if equation[k] > 0 else -1
    return primitive(sign * (a * equation[k] - b * form[k]) for a, b in zip(form, equation))


def _length(form: Flat) -> tuple[int, bool, list[int]]:
    """Return a key that puts short forms first, then those with no constant, then those in the earlier parts."""
    sizes = list(map(abs, form))
    return sum(sizes), form[-1] != 0, [-size for size in sizes]


def _shortest(form: Flat, equations: Sequence[Flat]) -> Flat:
    """
    Shorten a form by adding multiples of the equations, until no single such step shortens it.

    The form must be linearly independent of the equations.
    """
    while True:
        tried = [
            _eliminated(form, equation, k)
            for equation in equations
            for k, c in enumerate(equation)
            if c and form[k]
        ]
        best = min([form, *tried], key=_length)
        if best == form:
            return form
        form = best


def _readable(
    equations: Sequence[Flat], inequalities: Sequence[Flat]
) -> tuple[list[Flat], list[Flat]]:
    """Return short forms for a polyhedron's equations and facets, which depend on the polyhedron alone."""
    echelon = matrix(QQ, equations).echelon_form().rows() if equations else []
    basis = [primitive(row * row.denominator()) for row in echelon]
    reduced = []
    for form in map(primitive, inequalities):
        for equation in basis:
            form = _eliminated(form, equation, next(k for k, c in enumerate(equation) if c))
        if any(form[:-1]):  # or else it says that 1 >= 0
            reduced.append(form)
    for k, equation in enumerate(basis):
        form = _shortest(equation, basis[:k] + basis[k + 1 :])
        basis[k] = max(form, tuple(-c for c in form))  # its first term stands on the left
    facets = [_shortest(form, basis) for form in reduced]
    return sorted(basis, key=_length), sorted(facets, key=_length)


def _sum(form: Iterable[int], names: Sequence[str], tex: bool) -> str:
    """Return the text or LaTeX of the sum of the terms of a form that have a positive coefficient."""
    *coefficients, constant = form
    terms = [
        name if c == 1 else f"{c}{' ' if tex else '*'}{name}"
        for c, name in zip(coefficients, names)
        if c > 0
    ]
    return " + ".join(terms + [str(constant)] * (constant > 0)) or "0"


@stored("weight polyhedron")
class WeightPolyhedron(Typeset, _Polyhedron):
    r"""
    A Sage polyhedron over ``QQ`` whose points are flat weights: the parts of ``lam``, and then those of ``mu``.

    The parts are numbered through all the blocks of a side. The screen shows the first 60 relations, and ``print``
    and ``latex`` give them all. Sums, intersections and the like are plain polyhedra.

    EXAMPLES::

        sage: C = matrix_ideals.determinantal(2, 2, 2).weight_cone(([0, 2], [0, 1, 2])); C
        A 2-dimensional cone of weights with 2 rays, defined by
          lam2 == 0
          lam1 == mu1 + mu2
          0 <= mu1
          0 <= mu2
        sage: C.rays_list(), C.contains([5, 0, 2, 3])
        ([[1, 0, 0, 1], [1, 0, 1, 0]], True)
    """

    _sizes: Flat  # the number of parts on each side

    def _state(self) -> tuple[Any, ...]:
        """Return the sizes, each vertex as an integer vector with its denominator, and the rays."""
        points = [vertex.vector() for vertex in self.vertices()]
        vertices = [(tuple(map(int, v * v.denominator())), int(v.denominator())) for v in points]
        rays = [tuple(map(int, ray)) for ray in self.rays()]
        return self._sizes, tuple(sorted(vertices)), tuple(sorted(rays))

    @classmethod
    def _restore(
        cls, sizes: Flat, vertices: Sequence[tuple[Flat, int]], rays: Sequence[Flat]
    ) -> WeightPolyhedron:
        """Rebuild a saved polyhedron from the output of :meth:`_state`."""
        points = [[QQ(entry) / bottom for entry in top] for top, bottom in vertices]
        return weight_polyhedron(sizes, points, rays, cls is QuiverPolyhedron)

    def _names(self, tex: bool) -> list[str]:
        """Return the name of each coordinate."""
        return [
            f"{letter}_{{{k + 1}}}" if tex else f"{name}{k + 1}"
            for (name, letter), size in zip(_SIDES, self._sizes)
            for k in range(size)
        ]

    def _relations(self, tex: bool, style: str = "<=") -> list[tuple[str, str, str]]:
        """Return the left side, the sign and the right side of each equation, and then of each inequality."""
        equal, at_most, at_least = ("=", r"\leq", r"\geq") if tex else ("==", "<=", ">=")
        if self.is_empty():
            return [("0", equal, "1")]
        names = self._names(tex)
        equations, inequalities = _readable(
            [(*h.A(), h.b()) for h in self.equations()],
            [(*h.A(), h.b()) for h in self.inequalities()],
        )

        def sides(form: Flat) -> tuple[str, str]:
            return _sum(form, names, tex), _sum((-c for c in form), names, tex)

        relations = [(left, equal, right) for left, right in map(sides, equations)]
        for larger, smaller in map(sides, inequalities):
            relations.append(
                (smaller, at_most, larger) if style == "<=" else (larger, at_least, smaller)
            )
        return relations

    def _repr_(self, most: int | None = _SHOWN_RELATIONS) -> str:
        """Return a heading and the relations."""
        if self.is_empty():
            return "The empty polyhedron of weights"
        if self.is_compact():
            count = self.n_vertices()
            kind = f"polytope of weights with {count} {'vertex' if count == 1 else 'vertices'}"
        else:
            count = self.n_rays()
            kind = f"cone of weights with {count} {'ray' if count == 1 else 'rays'}"
        lines = shortened(self._relations(tex=False), " ".join, most)
        return "\n  ".join([f"A {self.dim()}-dimensional {kind}, defined by", *lines])

    def __str__(self) -> str:
        return self._repr_(None)

    def _latex_(self, most: int | None = None, style: str = "<=") -> str:
        """Return the relations, aligned at their signs."""
        lines = shortened(self._relations(True, style), " & ".join, most, tex=True)
        return r"\begin{array}{rcl} " + r" \\ ".join(lines) + r" \end{array}"

    def _screen_latex(self) -> str:
        """Return the first relations."""
        return self._latex_(_SHOWN_RELATIONS)

    def Hrepresentation_str(
        self, separator: str = "\n", latex: bool = False, style: str = "<=", **options: Any
    ) -> str:
        r"""
        Return the equations and the inequalities, in the parts of ``lam`` and ``mu``.

        INPUT:

        - ``separator`` -- (default: a new line, or in LaTeX the rows of an array) what to put between two relations
        - ``latex`` -- (default: ``False``) whether to return LaTeX
        - ``style`` -- ``'<='`` (the default) puts the smaller side first, and ``'>='`` or ``'positive'`` the larger
        - ``options`` -- any other option of Sage's method, such as ``prefix='x'``, selects that method and its notation

        EXAMPLES::

            sage: P = matrix_ideals.zero(2, 2).moment_polytope()
            sage: P.Hrepresentation_str(', ')
            'lam1 == mu1, lam2 == mu2, lam1 + lam2 == 1, 0 <= lam2, lam2 <= lam1'
            sage: print(P.Hrepresentation_str('; ', latex=True))
            \lambda_{1} = \mu_{1}; \lambda_{2} = \mu_{2}; ...; \lambda_{2} \leq \lambda_{1}
        """
        if options:
            return _Polyhedron.Hrepresentation_str(self, separator, latex, style, **options)
        style = as_choice(style, "style", ("<=", ">=", "positive"))
        if latex and separator == "\n":
            return self._latex_(None, style)
        return separator.join(map(" ".join, self._relations(bool(latex), style)))


@stored("quiver polyhedron", 3)
class QuiverPolyhedron(WeightPolyhedron):
    r"""
    A :class:`WeightPolyhedron` for a quiver. ``lam2_1`` is the first entry at vertex 2, and ``d`` is the degree.

    EXAMPLES::

        sage: matrix_ideals.nilpotent_orbit([2]).weight_cone()
        A 1-dimensional cone of weights with 1 ray, defined by
          lam1_1 + lam1_2 == 0
          lam1_1 == d
          0 <= lam1_1
    """

    def _names(self, tex: bool) -> list[str]:
        pattern = r"\lambda^{{({})}}_{{{}}}" if tex else "lam{}_{}"
        vertices = enumerate(self._sizes, 1)
        return [*(pattern.format(v, k + 1) for v, size in vertices for k in range(size)), "d"]


@cache
def _class_for(base: type[WeightPolyhedron], sizes: Flat) -> type[WeightPolyhedron]:
    """Return a subclass that knows the sizes, since Sage builds a face by calling its polyhedron's class."""
    attributes = {"_sizes": sizes, "__doc__": base.__doc__, "__module__": __name__}
    return type(base.__name__, (base,), attributes)


def weight_polyhedron(
    sizes: Flat,
    vertices: Sequence[Sequence[Scalar]],
    rays: Sequence[Flat],
    lists_degree: bool = False,
) -> WeightPolyhedron:
    """
    Return the polyhedron with these vertices and rays, for weights with ``sizes`` parts on each side.

    With ``lists_degree`` they are the weights of a quiver, which end in the degree.
    """
    parent = Polyhedra(QQ, sum(sizes) + lists_degree, backend="ppl")
    generators = [sorted(map(list, vertices)), sorted(map(list, rays)), []] if vertices else None
    base = QuiverPolyhedron if lists_degree else WeightPolyhedron
    return _class_for(base, sizes)(parent, generators, None)
