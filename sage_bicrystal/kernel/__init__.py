r"""
The compiled kernel, which works on plain integers and imports nothing of Sage.

A matrix is the tuple of its entries in row-major order. Callers check shapes and sizes; the kernel trusts them.
"""

from importlib.util import find_spec

if find_spec(".monomials", __name__) is None:
    raise ImportError(
        f"the kernel in {__path__[0]} is not compiled. If this is a source checkout, run `make` in it, "
        "or start Sage in another folder so that it finds the installed package."
    )
