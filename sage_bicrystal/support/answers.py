"""Answers that say more than ``True`` or ``False``: certificates, and answers that hold through a degree."""

from __future__ import annotations

from typing import Any

from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject

from .display import Typeset
from .storage import ComparedByState, stored


class Certificate(ComparedByState, Typeset, SageObject):
    """
    The base class of certificates. Each prints its claim, and its ``verify()`` checks it without the compiled kernel.
    """


@stored("bounded answer")
class TrueThroughDegree(Typeset, SageObject):
    r"""
    A "yes" that was checked up to a given degree. It says nothing about higher degrees, and is true in an ``if``.

    EXAMPLES::

        sage: answer = matrix_ideals.determinantal(2, 2, 2).is_in_krs(3); answer
        True through degree 3
        sage: bool(answer)
        True
    """

    def __init__(self, degree: int) -> None:
        self._degree = degree

    def _state(self) -> tuple[Any, ...]:
        return (self._degree,)

    def degree(self) -> Integer:
        r"""
        Return the last degree that was checked.

        EXAMPLES::

            sage: matrix_ideals.determinantal(2, 2, 2).is_in_krs(3).degree()
            3
        """
        return Integer(self._degree)

    def __eq__(self, other: object) -> bool:
        return other is True or (
            isinstance(other, TrueThroughDegree) and other._degree == self._degree
        )

    def __hash__(self) -> int:
        return hash(True)

    def _repr_(self) -> str:
        return f"True through degree {self._degree}"

    def _latex_(self) -> str:
        return rf"\text{{{self!r}}}"
