"""Multiplicities in all degrees at once, for ideals with a crystalline order."""

from __future__ import annotations

from .base import IdealBase


class ClosedForms(IdealBase):
    """The methods that take no weight."""


class TwoSidedClosedForms(ClosedForms):
    """The methods that take ``lam`` and ``mu``."""


class OneSidedClosedForms(ClosedForms):
    """The methods that take ``lam`` alone."""
