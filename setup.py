"""Build the Cython kernel. It needs cysignals and a C++ compiler, but not Sage."""

import os
from pathlib import Path

import cysignals
from Cython.Build import cythonize
from setuptools import Extension, setup

# The directory that holds the cysignals package, for its .pxd files, and the package, for its headers.
HEADERS = Path(cysignals.__file__).parent

KERNEL = Path("sage_bicrystal/kernel")

extensions = [
    Extension(
        f"sage_bicrystal.kernel.{source.stem}",
        [source.as_posix()],
        language="c++",
        include_dirs=[str(HEADERS), str(KERNEL)],
        depends=[header.as_posix() for header in sorted(KERNEL.glob("*.h"))],
        extra_compile_args=["-O2", "-g0", "-std=c++17", "-pthread"],
        extra_link_args=["-pthread"],
    )
    for source in sorted(KERNEL.glob("*.pyx"))
]

setup(
    ext_modules=cythonize(
        extensions,
        build_dir="build/cython",
        include_path=[".", str(HEADERS.parent)],
        compiler_directives={"language_level": 3, "embedsignature": True, "cdivision": True},
    ),
    options={"build_ext": {"parallel": os.cpu_count()}},
)
