"""
General tools without mathematics: arguments, limits, thresholds, display, storage, processes and progress.

Importing this folder imports Sage as a whole. Importing one of Sage's modules first can fail, as they import one
another in cycles.
"""

try:
    try:
        import sage.all
    except ImportError:
        import sage.all__sagemath_modules
    import sage.combinat.tableau
    import sage.rings.polynomial.multi_polynomial_libsingular  # noqa: F401
except ImportError as error:
    raise ImportError(
        f"sage_bicrystal needs SageMath with Singular, and could not import it ({error}). If you have Sage, run "
        "`sage tools/install.py` in a clone of sage_bicrystal, and then use the package from `sage`. If you have none, "
        "get binary wheels with pip install 'sage-bicrystal[passagemath]'. The extra "
        "'sage-bicrystal[sagemath-standard]' builds Sage 10.7 or earlier from source; do not use it beside a Sage "
        "that you already have."
    ) from error
