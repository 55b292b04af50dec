"""Plumbing that knows no mathematics. Importing it starts Sage, whose modules are circular if entered elsewhere."""

try:
    try:
        import sage.all
    except ImportError:
        import sage.all__sagemath_modules
    import sage.combinat.tableau
    import sage.rings.polynomial.multi_polynomial_libsingular  # noqa: F401
except ImportError as error:
    raise ImportError(
        f"sage_bicrystal needs SageMath with Singular, and could not import it ({error}). Install the package into "
        "your own Sage, or get Sage through an extra: pip install 'sage-bicrystal[passagemath]' for binary wheels, "
        "or pip install 'sage-bicrystal[sagemath-standard]'."
    ) from error
