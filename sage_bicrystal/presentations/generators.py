"""Ideals that are given by generators, and whose boxes or partitions are found when that spares a Gröbner basis."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ..determinantal.boxes import Box
from ..rings.polynomials import Field, Polynomial
from ..spaces.spaces import Form, Space, space_of
from ..support.caching import cached_per_ideal
from ..support.report import muted, note
from ..support.storage import reads
from ..support.waiting import waiting
from .box_presentation import BoxPresentation
from .presentation import Presentation, unpacked
from .recognition import recognise


class GeneratorPresentation(Presentation):
    """The ideal of some generators. Every ideal that a user pastes or computes from generators has this class."""

    def recognised(self, insist: bool = False) -> Presentation:
        """
        Return the same ideal with its boxes or partitions if the generators reveal them, and otherwise ``self``.

        Generators with a cheap Gröbner basis are examined only if ``insist`` is true.
        """
        if self.has_cheap_basis and not insist:
            return self
        return self._recognition() or self

    @cached_per_ideal
    def _recognition(self) -> Presentation | None:
        """Return the ideal by its boxes or partitions, or ``None`` if they are not found within the budget."""
        # Weight spaces that earlier questions have cached would stretch the budget, and so could change the outcome.
        self._graded = None
        with muted(), waiting("Looking for rank conditions or partitions"):
            found = recognise(self)
        if found is not None:
            self.was_recognised = True
            data = "partitions" if found.boxes is None else "rank conditions"
            note(f"the generators are recognised as those of {data}")
        return found

    def _with_generators(self, space: Space, generators: Iterable[Polynomial]) -> Presentation:
        return GeneratorPresentation(space, generators)


@reads("presentation")
def _restore(form: Form, names: Any, field: Field, generators: Any, boxes: Any) -> Presentation:
    """Rebuild a saved presentation. Those by generators and those by boxes are saved under one tag."""
    space = space_of(form, names, field)
    if boxes is None:
        return GeneratorPresentation(space, [unpacked(f, space) for f in generators])
    return BoxPresentation(space, [Box(*box) for box in boxes])
