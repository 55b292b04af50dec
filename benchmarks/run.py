"""Run the benchmarks: all of them, or those of the sections named on the command line."""

from __future__ import annotations

import importlib
import os
import platform
import sys

import sage_bicrystal.environment  # noqa: F401  (starts Sage)

SECTIONS = (
    "against_peer",
    "against_sage",
    "scaling",
    "without_basis",
    "windows",
    "dominant_pairs",
    "partitions",
    "betti",
    "formulas",
    "closed_forms",
    "other_spaces",
    "quivers",
)

if __name__ == "__main__":
    from sage.version import version

    print(
        f"Sage {version}, Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores"
    )
    for section in sys.argv[1:] or SECTIONS:
        if section not in SECTIONS:
            raise SystemExit(f"the sections are {', '.join(SECTIONS)}, not {section}")
        print(f"\n== {section.replace('_', ' ')} ==", flush=True)
        importlib.import_module(section).run()
