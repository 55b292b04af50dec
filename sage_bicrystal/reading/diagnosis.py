"""What to tell a user whose ideal has no torus action, which usually means that it was misread."""

from __future__ import annotations

from ..algebra.presentation import Presentation
from ..support.arguments import brief


def explain_no_torus(ideal: Presentation) -> str:
    """Say how the variables were placed."""
    rows = [[str(z) for z in row] for Z in ideal.space.matrices() for row in Z.rows()]
    return f"the variables were placed as {brief(rows)}"
