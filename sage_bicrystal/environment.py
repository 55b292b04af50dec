"""
Sage's global names together with this package's, for scripts, the prompt and doctests.

``from sage_bicrystal.environment import *`` works on a full Sage and on the passagemath wheels, which have no
``sage.all``. It leaves the user's own variables, such as an ideal ``I``, as they are. In a worksheet,
``%load_ext sage_bicrystal`` brings the same names, and also turns on Sage's syntax.
"""

# ruff: noqa: F403, I001
import sys as _sys

from sage.structure.sage_object import SageObject as _SageObject

from sage_bicrystal.support.sage_names import *
from sage_bicrystal import *


def _is_a_variable(name: str, value: object) -> bool:
    """
    Return whether ``name``, which is bound to ``value``, looks like a variable that the user assigned.

    That is a name for one of this package's objects, or a one-letter name for a Sage object or plain data. Other names
    are taken to be imports, such as ``math.e`` or SymPy's ``I``, which programs expect Sage's names to replace.
    """
    if isinstance(value, _SageObject) and type(value).__module__.startswith("sage_bicrystal."):
        return True
    return len(name) == 1 and isinstance(value, (_SageObject, int, str, list, tuple, dict))


def __getattr__(attribute: str) -> "list[str]":
    """Compute ``__all__`` for each ``import *``: the public names, except the importer's own variables."""
    if attribute != "__all__":
        raise AttributeError(f"module {__name__!r} has no attribute {attribute!r}")
    importer = _sys._getframe(1).f_locals
    public = (name for name in globals() if not name.startswith("_"))
    return [name for name in public if not _is_a_variable(name, importer.get(name))]
