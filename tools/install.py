"""
Install the package into the Sage that runs this script. In a clone: ``sage tools/install.py [EXTRA ...]``.

No other command does that on every Sage. The ``sage`` of conda-forge has no option ``-pip``, and Debian's Python
belongs to the system, so pip does not install into it.
"""

import importlib.metadata
import shutil
import site
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

from sage.env import DOT_SAGE

# The other extras bring a second Sage, or serve developers, for whom `make` installs them.
EXTRAS = ("normaliz", "pandas", "dask")


def destination_options():
    """Return pip's options for a place that Sage imports from, and that no system's package manager owns."""
    marker = Path(sysconfig.get_path("stdlib"), "EXTERNALLY-MANAGED")  # PEP 668
    if sys.prefix != sys.base_prefix or not marker.exists():
        return []
    # Debian's `sage` has a folder for the user's packages, under ~/.sage, which other Python programs do not see.
    folder = Path(site.getusersitepackages()).resolve()
    if not site.ENABLE_USER_SITE or Path(DOT_SAGE).resolve() not in folder.parents:
        sys.exit(
            "This Sage runs on the system's Python, and has no folder of its own for packages. Use "
            "`make repl SAGE=sage`, which installs into a virtual environment that borrows this Sage."
        )
    return ["--target", str(folder), "--upgrade"]


def copy_sources(clone, folder):
    """Copy what the build needs, so that it reuses nothing that was compiled for another Sage."""
    compiled = shutil.ignore_patterns("*.so", "__pycache__")
    shutil.copytree(clone / "sage_bicrystal", folder / "sage_bicrystal", ignore=compiled)
    for name in ("pyproject.toml", "setup.py", "README.rst"):
        shutil.copy(clone / name, folder)


def main(clone, extras):
    """Run pip, and return its exit status."""
    for extra in extras:
        if extra not in EXTRAS:
            sys.exit(f"The extra must be one of {', '.join(EXTRAS)}, not {extra!r}.")
    command = [sys.executable, "-m", "pip", "install", *destination_options()]
    with tempfile.TemporaryDirectory() as folder:
        copy_sources(clone, Path(folder))
        # Sage was compiled against its own NumPy, which pandas must not replace.
        constraints = Path(folder, "constraints.txt")
        constraints.write_text(f"numpy=={importlib.metadata.version('numpy')}\n")
        project = f"{folder}[{','.join(extras)}]" if extras else folder
        status = subprocess.call([*command, "--constraint", str(constraints), project])
    if status == 0:
        print("Installed. Start Sage outside this clone, and type: from sage_bicrystal import *")
    return status


# Sage 10.9 runs a file among its own global names, where __name__ and __file__ do not describe the file.
sys.exit(main(Path(sys.argv[0]).resolve().parent.parent, sys.argv[1:]))
