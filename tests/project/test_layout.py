"""The public names, their documentation, and the direction of imports."""

import ast
import inspect
import operator
import re
import subprocess
import sys
from graphlib import TopologicalSorter
from importlib import import_module
from importlib.util import resolve_name

import pytest
from helpers import ROOT, run_python
from public_names import public_objects

import sage_bicrystal

PACKAGE = ROOT / "sage_bicrystal"
LAYERS = [
    *("kernel", "support", "groups", "rings", "spaces", "engines", "determinantal"),
    *("presentations", "reading", "combinatorics", "crystals", "decision", "characters"),
    *(
        "homology",
        "closed_forms",
        "ideals",
        "families",
        "noncommutative",
        "surveys",
        "__init__",
        "environment",
    ),
]
# What programs may call. Later releases may add to these signatures, and may take nothing away.
SIGNATURES = (ROOT / "tests" / "project" / "signatures.txt").read_text().splitlines()


def signature(name, item):
    parameters = inspect.signature(
        item.__init__ if inspect.isclass(item) else item
    ).parameters.values()
    kept = [p.replace(annotation=p.empty) for p in parameters if p.name != "self"]
    return f"{name}({', '.join(map(str, kept))})"


def test_every_public_name_has_examples():
    found = dict(public_objects())
    assert len(found) > 150
    assert [
        name for name, item in found.items() if "sage: " not in (inspect.getdoc(item) or "")
    ] == []


def parameters_of(line):
    """Parse a line of signatures.txt into (name, kind, default) for each parameter."""
    line = line.replace("Rational Field", "QQ")
    arguments = ast.parse(f"def f{line[line.index('(') :]}: pass").body[0].args
    positional = [*arguments.posonlyargs, *arguments.args]
    defaults = [None] * (len(positional) - len(arguments.defaults)) + arguments.defaults
    found = [(a.arg, "positional", d and ast.dump(d)) for a, d in zip(positional, defaults)]
    keywords = zip(arguments.kwonlyargs, arguments.kw_defaults)
    found += [(a.arg, "keyword", d and ast.dump(d)) for a, d in keywords]
    return found + [(a.arg, "many", "()") for a in (arguments.vararg, arguments.kwarg) if a]


def serves(released, current):
    """Whether every call that the released signature took means the same to the current one."""
    old, new = parameters_of(released), parameters_of(current)
    positional = [p for p in old if p[1] == "positional"]
    added = [p for p in new if p not in old]
    return (
        new[: len(positional)] == positional and set(old) <= set(new) and all(p[2] for p in added)
    )


@pytest.mark.parametrize(
    "current, expected",
    [
        ("f(a, b=1, c=2, *, k=0, l=1)", True),
        ("f(a, b=1, *, k=0, required)", False),
        ("f(a, b=10, *, k=0)", False),
        ("f(a, c=2, b=1, *, k=0)", False),
        ("f(a, b=1)", False),
    ],
)
def test_the_comparison_of_signatures(current, expected):
    assert serves("f(a, b=1, *, k=0)", current) == expected
    assert not serves("shape()", "shape(required)") and not serves("f(a)", "f(ab)")


def test_released_signatures_are_kept():
    current = {name: signature(name, item) for name, item in public_objects()}
    released = {line: line.split("(")[0] for line in SIGNATURES}
    assert len(released) > 150 and set(released.values()) <= set(current)
    assert [line for line, name in released.items() if not serves(line, current[name])] == []


@pytest.mark.parametrize("path", (ROOT / "tests" / "project" / "paths.txt").read_text().split())
def test_released_paths_import(path):
    module, _, name = path.rpartition(".")
    assert getattr(import_module(module), name).__name__.split(".")[-1] == name
    assert operator.attrgetter(path.partition(".")[2])(sage_bicrystal) is not None


def module_name(file):
    return ".".join(file.relative_to(ROOT).with_suffix("").parts)


def imports_of(text, name):
    """The package's modules that a module imports, in any way and at any depth."""
    package, found = name.rpartition(".")[0], set()
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.Import):
            found.update(alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            source = resolve_name("." * node.level + (node.module or ""), package)
            named = [f"{source}.{alias.name}" for alias in node.names]
            found.update(target if target in MODULES else source for target in named)
    found = {target for target in found if target.split(".")[0] == "sage_bicrystal"}
    return {f"{target}.__init__" if f"{target}.__init__" in MODULES else target for target in found}


def goes_up(text, name):
    layer = LAYERS.index(name.split(".")[1])
    return all(LAYERS.index(target.split(".")[1]) <= layer for target in imports_of(text, name))


FILES = {module_name(file): file for file in sorted(PACKAGE.rglob("*.py"))}
MODULES = {*FILES, *(name.removesuffix(".__init__") for name in FILES)}


@pytest.mark.parametrize("name", FILES)
def test_imports_go_up_the_layers(name):
    text = FILES[name].read_text()
    assert goes_up(text, name)
    is_engine = name.split(".")[1] == "engines"
    assert is_engine or not re.search(r"sage\.libs\.singular|sage\.features\.gfan", text)


@pytest.mark.parametrize(
    "line",
    [
        "from ..decision import search",
        "from .. import decision",
        "from sage_bicrystal.decision.search import search",
        "from sage_bicrystal import MatrixIdeal",
        "import sage_bicrystal.decision.search",
        "def later():\n    import sage_bicrystal",
    ],
)
def test_an_import_that_runs_down_is_seen(line):
    assert not goes_up(line, "sage_bicrystal.spaces.spaces")


def test_imports_run_in_no_circle():
    graph = {name: imports_of(file.read_text(), name) for name, file in FILES.items()}
    order = list(TopologicalSorter(graph).static_order())  # raises CycleError
    assert len(order) >= len(FILES) > 50


def test_only_two_modules_stand_beside_the_folders():
    assert sorted(file.name for file in PACKAGE.glob("*.py")) == ["__init__.py", "environment.py"]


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


def test_the_tests_mirror_the_package_and_import_no_other_test():
    files = list((ROOT / "tests").rglob("test_*.py"))
    assert {file.parent.name for file in files} <= {*LAYERS, "project"} and len(files) > 40
    importing = re.compile(r"^\s*(from|import) test_", re.MULTILINE)
    assert [file.name for file in files if importing.search(file.read_text())] == []
