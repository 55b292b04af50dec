r"""
The compiled kernel, which works on plain integers and imports nothing of Sage.

A matrix is the tuple of its entries in row-major order. Callers check shapes and sizes; the kernel trusts them.
"""
