"""Run Sage's doctests on some files and folders, in the same way on every kind of Sage."""

from __future__ import annotations

import argparse
import os
import sys
from pathlib import Path

import sage_bicrystal.environment  # noqa: F401  (starts Sage)

if __name__ == "__main__":
    from sage.doctest.control import DocTestController, DocTestDefaults

    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=os.cpu_count() or 1, help="processes to use")
    parser.add_argument("paths", type=Path, nargs="+")
    arguments = parser.parse_args()
    named = arguments.paths
    files = [
        file for path in named for file in (sorted(path.rglob("*.py")) if path.is_dir() else [path])
    ]
    options = DocTestDefaults(
        environment="sage_bicrystal.environment",
        force_lib=True,
        nthreads=arguments.jobs,
        timeout=3600,  # Sage's five minutes for a file are wall time, which a busy machine can use up
    )
    sys.exit(
        DocTestController(
            options, [str(file) for file in files if "sage: " in file.read_text("utf-8")]
        ).run()
    )
