"""Run Sage's doctests on some files and folders, in the same way on every kind of Sage."""

from __future__ import annotations

import os
import sys
from pathlib import Path

import sage_bicrystal.environment  # noqa: F401  (starts Sage)

if __name__ == "__main__":
    from sage.doctest.control import DocTestController, DocTestDefaults

    named = map(Path, sys.argv[1:])
    files = [
        file for path in named for file in (sorted(path.rglob("*.py")) if path.is_dir() else [path])
    ]
    options = DocTestDefaults(
        environment="sage_bicrystal.environment", force_lib=True, nthreads=os.cpu_count() or 1
    )
    sys.exit(
        DocTestController(
            options, [str(file) for file in files if "sage: " in file.read_text("utf-8")]
        ).run()
    )
