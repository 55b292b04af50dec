"""
Sage's global names together with this package's, for the prompt, for doctests and for a plain Python kernel.

``from sage_bicrystal.environment import *`` works on a full Sage and on the passagemath wheels, which have no
``sage.all``. It leaves the user's own variables, such as an ideal ``I``, as they are.
"""

# ruff: noqa: F403, I001
try:
    from sage.all_cmdline import *
except ImportError:
    from sage.all__sagemath_repl import *
    from sage.all__sagemath_modules import *
    from sage.all__sagemath_combinat import *
    from sage.all__sagemath_graphs import *
    from sage.all__sagemath_singular import *

import sys as _sys

from sage.structure.sage_object import SageObject as _SageObject

from sage_bicrystal import *


def _is_a_variable(name: str, value: object) -> bool:
    """
    Return whether the user has given a name its value, and has not merely imported it.

    Programs count on this module to replace what they import from elsewhere, such as ``math.e`` or SymPy's ``I``.
    """
    if isinstance(value, _SageObject) and type(value).__module__.startswith("sage_bicrystal."):
        return True
    return len(name) == 1 and isinstance(value, (_SageObject, int, str, list, tuple, dict))


def __getattr__(attribute: str) -> "list[str]":
    """Give ``import *`` the public names, less the variables of the namespace that it imports into."""
    if attribute != "__all__":
        raise AttributeError(f"module {__name__!r} has no attribute {attribute!r}")
    theirs = _sys._getframe(1).f_locals
    public = (name for name in globals() if not name.startswith("_"))
    return [name for name in public if not _is_a_variable(name, theirs.get(name))]
