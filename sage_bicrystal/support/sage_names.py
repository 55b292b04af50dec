"""Sage's global names, as at its prompt. On the passagemath wheels, each wheel has its own module of names."""

# ruff: noqa: F403, I001
try:
    from sage.all_cmdline import *
except ImportError:
    from sage.all__sagemath_repl import *
    from sage.all__sagemath_modules import *
    from sage.all__sagemath_singular import *
    from sage.all__sagemath_combinat import *

    # This comes last, since the others bind ``Posets`` to the category. It also imports the names of the wheels for
    # groups, polyhedra and plots, if those are installed.
    from sage.all__sagemath_graphs import *
