"""Certificates about one ideal: it is not stable, it is bicrystalline, or it is not so for a given order."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from ..crystals.closure import Witness, is_closed_by_definition
from ..crystals.models import Move, model_of
from ..crystals.monomial_ideal import MatrixMonomialIdeal, monomial_ideal
from ..groups.group import Group, Node
from ..groups.levi import SavedGroup, restored_group
from ..groups.vertices import DEGREE
from ..kernel.monomials import MonomialSet
from ..presentations.presentation import Presentation, unpacked
from ..presentations.submatrices import cells_of, least_lines, moved_into
from ..rings.polynomials import Polynomial, packed, terms_of
from ..spaces import orders
from ..spaces.orders import Order
from ..spaces.spaces import Operation
from ..spaces.typesetting import polynomial_latex
from ..support.answers import Certificate
from ..support.arguments import brief
from ..support.arrays import Flat
from ..support.display import LINE_OF_MONOMIALS, SHOWN_ITEMS, broken_listing, screen_latex
from ..support.report import note, reported
from ..support.storage import stored
from ..support.thresholds import THRESHOLDS
from ..support.waiting import waiting
from .recheck import TooManyPairs, is_closed_initial_ideal
from .stability import unstable_nodes
from .theorems import (
    Description,
    citation,
    cited_description,
    described,
    description_of,
    proven_closed,
)


def _elementary_operations(nodes: Iterable[Node]) -> list[Operation]:
    """Return the two operations of each node, which with the torus generate a Levi group."""
    return [(side, *lines) for side, i in nodes for lines in ((i, i + 1), (i + 1, i))]


def _doublings(group: Group) -> list[Operation]:
    """Return the torus elements that double one line each. They generate a dense subgroup of the torus."""
    sizes = dict(zip(group.sides, group.sizes))
    if group.lists_degree:
        sizes[DEGREE] = 1
    return [(side, i, i) for side, size in sizes.items() for i in range(1, size + 1)]


def instability(ideal: Presentation, levi: Group) -> NotStable:
    """Return the certificate for an ideal on which the group does not act."""
    space = ideal.space
    if ideal.has_torus_action():
        generators = [f for _, f in ideal.graded_generators() or ()]
        operations = _elementary_operations(unstable_nodes(ideal, levi.nodes)[:1])
    else:
        generators = list(ideal.generators)
        operations = _doublings(levi)
    for side, a, b in operations:
        if a == b:
            images = [space.operate(f, (side, a, b)) for f in generators]
        else:
            images = [space.derive(f, side, a, b) for f in generators]
        k = ideal.first_outside(images)
        if k is not None:
            return NotStable(ideal, levi, (side, a, b), packed(generators[k]))
    raise RuntimeError(
        "the ideal was found unstable, but no operation moves a generator out; please report this"
    )


def is_stable_by_definition(ideal: Presentation, levi: Group, order: Order) -> bool:
    """Check stability by Algorithm 3.2, on a presentation that :meth:`~Presentation.fresh` made."""
    if not levi <= ideal.space.group:
        return False
    if None in Presentation(ideal.space, ideal.basis(order)).fresh().multidegrees:
        return False
    for operation in _elementary_operations(levi.nodes):
        images = [ideal.space.operate(f, operation) for f in ideal.generators]
        if ideal.first_outside(images) is not None:
            return False
    return True


def _leading(ideal: Presentation, order: Order) -> list[Flat]:
    """Return the leading exponents of Singular's Gröbner basis, using no theorem and no kernel."""
    return ideal.kept_basis(order).leading_exponents


def _first_outside_anew(ideal: Presentation, polynomials: list[Polynomial]) -> int | None:
    """
    Return the index of the first polynomial outside the ideal, by a new Gröbner basis.

    Where the torus acts, that is the basis of the ideal's part in the least submatrix that holds the polynomials.
    """
    source = ideal if ideal.is_structured else ideal.fresh()
    if ideal.space.kind != "generic" or not source.has_torus_action():
        return source.fresh().first_outside(polynomials)
    lines = least_lines(ideal.space, polynomials)
    part, cells = source.restriction(*lines).fresh(), cells_of(ideal.space, *lines)
    return part.first_outside([moved_into(f, cells, part.space) for f in polynomials])


@stored("not stable")
class NotStable(Certificate):
    r"""
    An element of the Levi group that takes a generator out of the ideal.

    EXAMPLES::

        sage: MatrixIdeal('z11', (2, 2)).is_bicrystalline(LeviDatum.full(2, 2), certificate=True)
        (False, Not stable under GL2 x GL2: adding row 2 to row 1 takes z11 out of the ideal)
    """

    def __init__(
        self, ideal: Presentation, levi: SavedGroup, operation: Operation, generator: Any
    ) -> None:
        self._ideal, self._levi = ideal, restored_group(levi)
        self._operation, self._generator = operation, generator

    def _state(self) -> tuple[Any, ...]:
        return self._ideal, self._levi.saved, self._operation, self._generator

    def _action(self) -> str:
        """Return the row or column operation in words."""
        side, changed, added = self._operation
        name = self._levi.line_name
        if changed == added:
            return f"doubling {name(side, changed)}, in the torus,"
        return f"adding {name(side, added)} to {name(side, changed)}"

    def _repr_(self) -> str:
        return f"Not stable under {self._levi}: {self._action()} takes {brief(self.generator())} out of the ideal"

    def _latex_(self) -> str:
        generator = polynomial_latex(terms_of(self.generator()), self._ideal.space)
        return rf"\text{{{self._action()} takes }} {generator} \text{{ out of }} I"

    def generator(self) -> Polynomial:
        r"""
        Return the generator that the :meth:`operation` takes out of the ideal.

        EXAMPLES::

            sage: MatrixIdeal('z11 + z12').is_bicrystalline(certificate=True)[1].generator()
            z11 + z12
        """
        return unpacked(self._generator, self._ideal.space)

    def operation(self) -> Operation:
        r"""
        Return the element of the group that moves the generator.

        OUTPUT: a triple ``(side, i, j)``, which adds row or column `j` to row or column `i`. If `i = j`, it doubles
        that row or column, and so lies in the torus.

        EXAMPLES::

            sage: MatrixIdeal('z11 + z12').is_bicrystalline(certificate=True)[1].operation()
            ('col', 1, 1)
        """
        return self._operation

    def image(self) -> Polynomial:
        r"""
        Return the image of :meth:`generator` under :meth:`operation`, which lies outside the ideal.

        EXAMPLES::

            sage: MatrixIdeal('z11 + z12').is_bicrystalline(certificate=True)[1].image()
            2*z11 + z12
        """
        return self._ideal.space.operate(self.generator(), self._operation)

    @reported
    def verify(self) -> bool:
        r"""
        Check that the operation lies in the group, that the generator lies in the ideal, and that its image does not.

        EXAMPLES::

            sage: MatrixIdeal('z11 + z12').is_bicrystalline(certificate=True)[1].verify()
            True
        """
        side, changed, added = self._operation
        if not self._levi <= self._ideal.space.group:
            return False
        if changed == added:
            in_group = self._operation in _doublings(self._levi)
        else:
            between = range(min(changed, added), max(changed, added))
            in_group = all((side, i) in self._levi.nodes for i in between)
        return in_group and _first_outside_anew(self._ideal, [self.generator(), self.image()]) == 1


class _OfAnOrder:
    """The methods of every certificate that speaks of one term order and its initial ideal."""

    _ideal: Presentation
    _order: Order

    def _monomials(self) -> MonomialSet:
        """Return the initial ideal."""
        return self._ideal.leading_monomials(self._order)

    def _order_name(self) -> str:
        """Return a phrase that names the order."""
        return orders.describe(self._order, self._ideal.space)

    def term_order(self) -> Any:
        r"""
        Return the term order.

        EXAMPLES::

            sage: matrix_ideals.isotypic(2, 2, [2]).is_bicrystalline(certificate=True)[1].term_order()
            Lexicographic term order
        """
        return orders.term_order(self._order, self._ideal.space.size)

    def initial_ideal(self) -> MatrixMonomialIdeal:
        r"""
        Return the initial ideal under :meth:`term_order`.

        EXAMPLES::

            sage: matrix_ideals.determinantal(2, 2, 2).is_bicrystalline(certificate=True)[1].initial_ideal()
            Monomial ideal (z12*z21) of 2 by 2 matrices
        """
        return monomial_ideal(self._ideal.space, self._monomials(), self._order)


@stored("bicrystalline")
class Bicrystalline(_OfAnOrder, Certificate):
    r"""
    A term order under which a stable ideal has a closed initial ideal.

    EXAMPLES::

        sage: matrix_ideals.determinantal(2, 2, 2).is_bicrystalline(certificate=True)
        (True, Bicrystalline for GL2 x GL2 under degrevlex: Monomial ideal (z12*z21) of 2 by 2 matrices is closed)
    """

    def __init__(
        self, ideal: Presentation, levi: SavedGroup, order: Order, generators: tuple[Flat, ...]
    ) -> None:
        self._ideal, self._levi = ideal, restored_group(levi)
        self._order, self._generators = order, generators

    def _state(self) -> tuple[Any, ...]:
        return self._ideal, self._levi.saved, self._order, self._generators

    def _monomials(self) -> MonomialSet:
        return MonomialSet(self._ideal.space.size, self._generators)

    def _repr_(self) -> str:
        adjective = model_of(self._ideal.space).adjective.capitalize()
        return (
            f"{adjective} for {self._levi} under {self._order_name()}: "
            f"{self.initial_ideal()!r} is closed"
        )

    def _sentence(self, monomials: str) -> str:
        """Typeset the claim, given the initial ideal in LaTeX."""
        return (
            rf"\operatorname{{init}} I = {monomials} \text{{ under {self._order_name()} is closed for }} "
            + (self._levi._latex_())
        )

    def _latex_(self) -> str:
        return self._sentence(self.initial_ideal()._latex_())

    def _screen_latex(self) -> str:
        """Return the claim, on several lines if it is long."""
        monomials, group = screen_latex(self.initial_ideal()), self._levi._latex_()
        if len(monomials + group) < LINE_OF_MONOMIALS // 2:  # the words take the other half
            return self._sentence(monomials)
        claim = (
            rf"\operatorname{{init}} I \text{{ under {self._order_name()} is closed for }} {group}"
        )
        listed = broken_listing(r"\operatorname{init} I =", monomials)
        return rf"\begin{{array}}{{l}} {claim} \colon \\[4pt] {listed} \end{{array}}"

    @reported
    def verify(self) -> bool:
        r"""
        Return whether the certificate is valid.

        ALGORITHM:

        Compute the Gröbner basis again, check stability by Algorithm 3.2, and check closure by Algorithm 3.5. If that
        basis is costly, reduce only the S-pairs of dominant weight (see :doc:`/dominant_pairs`). Neither way uses the
        compiled kernel. If the initial ideal is long and a theorem applies, its hypotheses may be checked instead.

        EXAMPLES::

            sage: matrix_ideals.determinantal(3, 3, 2).is_bicrystalline(certificate=True)[1].verify()
            True
        """
        # Recognising pasted generators takes the kernel, so it comes after the S-pairs unless it has been done.
        if (self._ideal.is_structured or self._ideal.was_recognised) and self._cites_a_theorem():
            return self._verify_by_theorem()
        ideal, levi, generators = self._ideal.fresh(), self._levi, self._generators
        if levi.nodes and not ideal.has_cheap_basis and None not in ideal.multidegrees:
            with suppress(TooManyPairs):
                answer = is_closed_initial_ideal(ideal, levi, self._order, generators)
                note("dominant S-pairs in plain Python, as a Gröbner basis is costly")
                return answer
        if self._cites_a_theorem():
            return self._verify_by_theorem()
        note("Algorithms 3.2 and 3.5, on a new Gröbner basis")
        if not is_stable_by_definition(ideal, levi, self._order):
            return False
        if sorted(_leading(ideal, self._order)) != sorted(generators):
            return False
        with waiting("Checking closure"):
            return is_closed_by_definition(ideal.space, levi, generators)

    def _cites_a_theorem(self) -> bool:
        """Return whether the initial ideal is too long for Algorithm 3.5, and a theorem says that it is closed."""
        is_long = len(self._generators) > THRESHOLDS.monomials_verified_literally
        return is_long and self._ideal.is_closed_by_theorem(self._order)

    def _verify_by_theorem(self) -> bool:
        """Check the hypotheses of the theorem, and that it gives these monomials."""
        note("the hypotheses of a theorem, as the initial ideal is long")
        known = proven_closed(self._ideal, self._levi, self._order, description_of(self._ideal))
        if known is None:
            return False
        return sorted(known.leading_monomials(self._order).generators()) == sorted(self._generators)


@stored("bicrystalline by a theorem", 2)
class BicrystallineByTheorem(Bicrystalline):
    r"""
    The boxes or partitions from which a theorem makes an ideal bicrystalline, or crystalline.

    This certificate is given where the initial ideal has too many generators to list. It is also given for the
    ideals `I_\lambda` and those of the dominance theorem, unless their Gröbner basis is very cheap.

    EXAMPLES::

        sage: matrix_ideals.determinantal_power(8, 8, 3, 3).is_bicrystalline(certificate=True)[1]
        Bicrystalline for GL8 x GL8 under degrevlex: by Proposition 8.12, as a sum of shape ideals
        (power 3 of the 3-minors)
    """

    def __init__(
        self, ideal: Presentation, levi: SavedGroup, order: Order, description: Description
    ) -> None:
        super().__init__(ideal, levi, order, ())
        self._description = description

    def _state(self) -> tuple[Any, ...]:
        return self._ideal, self._levi.saved, self._order, self._description

    def _monomials(self) -> MonomialSet:
        return self._ideal.leading_monomials(self._order)

    def _reason(self, most: int | None, tex: bool) -> str:
        """Return the theorem's name with the boxes or partitions, of which at most ``most`` are shown."""
        claimed = described(self._ideal.space, self._description)
        if not self._levi.nodes or claimed is None:
            words = "the torus has no operators" if claimed else "by a description that is damaged"
            return rf"\text{{{words}}}" if tex else words
        return citation(claimed, self._order, most, tex)

    def _repr_(self) -> str:
        reason = self._reason(SHOWN_ITEMS, False)
        adjective = model_of(self._ideal.space).adjective.capitalize()
        return f"{adjective} for {self._levi} under {self._order_name()}: {reason}"

    def _latex_(self, most: int | None = None) -> str:
        claim = rf"\operatorname{{init}} I \text{{ under {self._order_name()} is closed for }}"
        return rf"{claim} {self._levi._latex_()} \colon {self._reason(most, True)}"

    def _screen_latex(self) -> str:
        return self._latex_(SHOWN_ITEMS)

    @reported
    def verify(self) -> bool:
        r"""
        Check that the boxes or partitions are the ideal's, that the group acts, and that the theorem applies.

        Pasted generators are recognised anew, by linear algebra in their weight spaces.

        EXAMPLES::

            sage: matrix_ideals.determinantal(20, 20, 10).is_bicrystalline(certificate=True)[1].verify()
            True
        """
        note("the hypotheses of the theorem")
        return proven_closed(self._ideal, self._levi, self._order, self._description) is not None


def certificate_for(ideal: Presentation, levi: Group, order: Order) -> Bicrystalline:
    """Return the certificate for a stable ideal whose initial ideal under ``order`` is closed."""
    if (description := cited_description(ideal, levi, order)) is not None:
        return BicrystallineByTheorem(ideal, levi, order, description)
    return Bicrystalline(ideal, levi, order, tuple(ideal.leading_monomials(order).generators()))


@stored("not for this order")
class NotForThisOrder(_OfAnOrder, Witness):
    r"""
    A crystal operator that takes a matrix of the initial ideal, under one term order, to a standard matrix.

    EXAMPLES::

        sage: MatrixIdeal('z11*z23 - z13*z21').is_bicrystalline(order='diagonal', certificate=True)[1]
        Not bicrystalline for GL2 x (GL1 x GL1 x GL1) under the diagonal order:
        f_1^row takes [[1, 0, 0], [0, 0, 1]], in the initial ideal, to [[0, 0, 0], [1, 0, 1]], outside it
    """

    def __init__(self, ideal: Presentation, levi: SavedGroup, order: Order, move: Move) -> None:
        Witness.__init__(self, ideal.space, levi, move)
        self._ideal, self._order = ideal, order

    def _state(self) -> tuple[Any, ...]:
        return self._ideal, self._levi.saved, self._order, self.move

    def _repr_(self) -> str:
        return (
            f"Not {self._model.adjective} for {self._levi} under {self._order_name()}: "
            f"{self._sentence('the initial ideal')}{self._model.caveat('; {}')}"
        )

    def _latex_(self) -> str:
        ending = self._model.caveat(r"\text{{; }} {}", tex=True)
        order = rf"\text{{ under {self._order_name()}}}"
        return self._equation(r"\operatorname{init} I") + order + ending

    @reported
    def verify(self) -> bool:
        r"""
        Compute the Gröbner basis anew, and check the move by pairing brackets.

        EXAMPLES::

            sage: MatrixIdeal('z11*z23 - z13*z21').is_bicrystalline(order='diagonal', certificate=True)[1].verify()
            True
        """
        return self._leaves(_leading(self._ideal.fresh(), self._order))
