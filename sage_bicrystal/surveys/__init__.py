"""The parts of :func:`~sage_bicrystal.survey`: its runners, its checkpoints and its results."""

from .checkpoint import read_checkpoint

__all__ = ["read_checkpoint"]
