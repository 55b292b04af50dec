"""Tensor algebras of Schur modules, their crystals and their two-sided ideals (Section 9)."""

from .tensor_algebra import SchurTensorAlgebra

__all__ = ["SchurTensorAlgebra"]
