"""
Sage's global names together with this package's, for doctests and for worksheets on a plain Python kernel.

``from sage_bicrystal.environment import *`` works on a full Sage and on the passagemath wheels, which have no
``sage.all``.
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

from sage_bicrystal import *
from sage_bicrystal.support.display import show_pictures_in_worksheets as _show_pictures

_show_pictures()
