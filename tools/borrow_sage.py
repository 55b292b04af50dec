"""
Make a virtual environment that can import the Sage which runs this script. ``make SAGE=sage`` calls :func:`main`.

pip never removes anything outside a virtual environment, so installing there leaves that Sage as it is. The option
``--system-site-packages`` would not do: a Sage built from source is itself a virtual environment, and Debian's then
looks for GAP in the wrong place. A ``.pth`` file adds Sage's packages, settings and programs, so a conda environment
need not be activated.
"""

from __future__ import annotations

import importlib.metadata
import importlib.util
import os
import site
import subprocess
import sys
import venv
from pathlib import Path

import sage.env


def keep_numpy(folder: Path) -> None:
    """Stop pip from hiding Sage's NumPy, against which Sage was compiled, behind a newer one."""
    constraints = folder.resolve() / "constraints.txt"
    constraints.write_text(f"numpy=={importlib.metadata.version('numpy')}\n")
    (folder / "pip.conf").write_text(f"[install]\nconstraint = {constraints.as_uri()}\n")


def main(folder: str) -> None:
    """Create the environment in ``folder``, in place of any that is there."""
    venv.create(
        folder,
        clear=Path(folder, "pyvenv.cfg").exists(),
        symlinks=True,
        with_pip=importlib.util.find_spec("pip") is None,
    )
    keep_numpy(Path(folder))
    python = os.path.join(folder, "bin", "python")
    query = [python, "-c", "import sysconfig; print(sysconfig.get_path('purelib'))"]
    packages = Path(
        subprocess.run(query, check=True, capture_output=True, text=True).stdout.strip()
    )
    settings = {name: getattr(sage.env, name, None) for name in ("SAGE_LOCAL", "SAGE_VENV")}
    lines = [
        f"import os; os.environ.setdefault({name!r}, {value!r})"
        for name, value in settings.items()
        if value
    ]
    programs = [os.pathsep + os.path.join(value, "bin") for value in settings.values() if value]
    lines += [
        f"import os; os.environ['PATH'] = os.environ.get('PATH', '') + {path!r}"
        for path in set(programs)
    ]
    borrowed = [
        *site.getsitepackages(),
        *[site.getusersitepackages()] * bool(site.ENABLE_USER_SITE),
    ]
    # The clone comes first, or a copy of the package that is installed in this Sage would hide it.
    lines.append(str(Path(__file__).resolve().parent.parent))
    lines += [f"import site; site.addsitedir({path!r})" for path in borrowed if os.path.isdir(path)]
    (packages / "borrowed_sage.pth").write_text("\n".join(lines) + "\n")
    subprocess.run(
        [
            python,
            "-m",
            "pip",
            "install",
            "-q",
            "setuptools>=66.1.1",
            "wheel>=0.38.4",
            "Cython>=0.29.32",
        ],
        check=True,
    )


if __name__ == "__main__":
    main(sys.argv[1])
