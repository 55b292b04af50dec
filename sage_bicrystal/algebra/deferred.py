"""Ideals that are known only by their generators, which are built when they are first needed."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cached_property
from itertools import accumulate
from typing import Any

from ..support.display import MOST_PRINTED_TERMS
from .polynomials import Polynomial
from .presentation import Presentation
from .spaces import Space


class DeferredPresentation(Presentation):
    """
    The ideal of the polynomials that ``build`` returns. It is saved as those.

    ``lengths`` estimates their numbers of terms, in any batches. If these are many, the ideal prints as its ``name``.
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
        self._is_long = any(terms > MOST_PRINTED_TERMS for terms in accumulate(lengths))

    def __reduce__(self) -> Any:
        return Presentation(self.space, self.generators).__reduce__()

    @cached_property
    def generators(self) -> tuple[Polynomial, ...]:
        """The non-zero polynomials that are built."""
        return tuple(f for f in self._build() if f)

    def described(self, most: int | None, tex: bool) -> str:
        """Return the generators, or the name if they are long."""
        if self._is_long:
            return rf"\text{{{self._name}}}" if tex else self._name
        return super().described(most, tex)
