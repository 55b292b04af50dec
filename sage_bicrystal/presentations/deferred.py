"""Ideals that are known only by their generators, which are built when they are first needed."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cached_property
from itertools import accumulate
from typing import Any

from ..groups.group import Node
from ..rings.polynomials import Polynomial
from ..spaces.spaces import Space
from ..support.thresholds import THRESHOLDS
from .generators import GeneratorPresentation


class DeferredPresentation(GeneratorPresentation):
    """
    The ideal of the polynomials that ``build`` returns. Saving the ideal builds and saves those polynomials.

    The sum of ``lengths`` estimates their total number of terms. If that is large, the ideal prints as its ``name``.
    """

    def __init__(
        self,
        space: Space,
        build: Callable[[], Iterable[Polynomial]],
        name: str,
        lengths: Iterable[int],
    ) -> None:
        super().__init__(space)
        self._build, self._name = build, name
        self._is_long = any(terms > THRESHOLDS.listed_terms for terms in accumulate(lengths))

    def __reduce__(self) -> Any:
        return GeneratorPresentation(self.space, self.generators).__reduce__()

    @cached_property
    def generators(self) -> tuple[Polynomial, ...]:
        """The non-zero polynomials that ``build`` returns."""
        return tuple(f for f in self._build() if f)

    def described(self, most: int | None, tex: bool) -> str:
        """Return the generators, or the name if they are long."""
        if self._is_long:
            return rf"\text{{{self._name}}}" if tex else self._name
        return super().described(most, tex)


class InvariantPresentation(DeferredPresentation):
    """A deferred ideal on which the space's whole group acts by definition, as on the ideal of an orbit's closure."""

    stability_source = "the ideal's definition"

    def stable_at(self, node: Node) -> bool:
        """Return ``True``, since every Levi group acts."""
        return True
