"""The public names, their documentation, and the direction of imports."""

import ast
import inspect
import re
import subprocess
import sys

import pytest
from helpers import ROOT, run_python

import sage_bicrystal
from sage_bicrystal import combinatorics, families, noncommutative, surveys
from sage_bicrystal.combinatorics.bicrystal import BicrystalElement
from sage_bicrystal.noncommutative.word_crystal import WordElement
from sage_bicrystal.support import storage

PACKAGE = ROOT / "sage_bicrystal"
LAYERS = [
    *("kernel", "support", "groups", "algebra", "reading", "combinatorics", "crystals", "decision"),
    *("characters", "ideals", "families", "noncommutative", "surveys", "__init__", "environment"),
]
INTERNAL = {"Presentation", "DominantWeights", "CharacterModule", "Component", "RSKIsomorphism"}

# What programs may call. Later releases may add to these signatures, and may take nothing away.
SIGNATURES = (ROOT / "tests" / "signatures.txt").read_text().splitlines()


def public_objects():
    modules = (sage_bicrystal, combinatorics, families, noncommutative, surveys)
    exported = {
        getattr(module, name)
        for module in modules
        for name in module.__all__
        if name != "matrix_ideals"
    }
    readers = (getattr(reader, "__self__", reader) for reader in storage._READERS.values())
    returned = {vars(sys.modules[r.__module__])[r.__qualname__.split(".")[0]] for r in readers}
    returned |= {BicrystalElement, WordElement}
    for item in exported | {cls for cls in returned if cls.__name__ not in INTERNAL}:
        if item in exported:
            yield item.__name__, item
        for cls in getattr(item, "__mro__", ()):
            for name in vars(cls) if cls.__module__.startswith("sage_bicrystal") else ():
                if (
                    not name.startswith("_")
                    and inspect.isroutine(method := getattr(cls, name))
                    and callable(method)
                ):
                    yield f"{item.__name__}.{name}", method


def signature(name, item):
    parameters = inspect.signature(
        item.__init__ if inspect.isclass(item) else item
    ).parameters.values()
    kept = [p.replace(annotation=p.empty) for p in parameters if p.name != "self"]
    return f"{name}({', '.join(map(str, kept))})"


def test_every_public_name_has_examples():
    found = dict(public_objects())
    assert len(found) > 150
    assert [name for name, item in found.items() if "sage: " not in (item.__doc__ or "")] == []


def test_released_signatures_are_kept():
    current = {name: signature(name, item) for name, item in public_objects()}
    assert len(SIGNATURES) > 150
    assert [
        line for line in SIGNATURES if not current.get(line.split("(")[0], "").startswith(line[:-1])
    ] == []


@pytest.mark.parametrize(
    "file", sorted(PACKAGE.rglob("*.py")), ids=lambda file: str(file.relative_to(PACKAGE))
)
def test_imports_go_up_the_layers(file):
    parts = file.relative_to(PACKAGE).with_suffix("").parts
    text = file.read_text()
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.ImportFrom) and node.level == len(parts):
            for target in [node.module] if node.module else [alias.name for alias in node.names]:
                assert LAYERS.index(target.split(".")[0]) <= LAYERS.index(parts[0])
    assert parts[0] == "algebra" or not re.search(
        r"sage\.libs\.singular|sage\.features\.gfan", text
    )


def test_heavy_libraries_wait_until_they_are_needed():
    code = "from sage_bicrystal import *; import sys; MatrixIdeal('z11').character(2); print(*sys.modules)"
    assert not {"z3", "tqdm", "dask", "cloudpickle", "matplotlib"} & set(
        run_python(code).stdout.split()
    )


def test_without_sage_the_error_says_what_to_install():
    done = subprocess.run(
        [sys.executable, "-S", "-E", "-c", "import sage_bicrystal"], cwd=ROOT, capture_output=True
    )
    assert re.search(rb"ImportError: .*\[passagemath\].*\[sagemath-standard\]", done.stderr)


def test_installing_replaces_no_part_of_sage():
    (required,) = re.findall(
        r"^dependencies = (.*)$", (ROOT / "pyproject.toml").read_text(), re.MULTILINE
    )
    assert "z3" in required and not re.search("sage|cysignals|numpy", required)
