"""The import of Sage's names, and the prompt that ``make repl`` starts."""

import subprocess

import pytest
from helpers import ROOT, python_command
from sage.matroids.matroid import Matroid

IMPORT = "from sage_bicrystal.environment import *"


def names_after(code):
    names = {}
    exec(code, names)
    return names


def test_the_import_keeps_a_users_variables():
    mine = (
        "from sage_bicrystal import *\nI = ZZ = MatrixIdeal('z11'); n = 3; O = [n]; x = I.gens()[0]"
    )
    names = names_after(f"{mine}\nbefore = I, ZZ, n, O, x\n{IMPORT}\nafter = I, ZZ, n, O, x")
    assert all(old is new for old, new in zip(names["before"], names["after"]))
    assert names["Permutations"](3).cardinality() == 6


def test_the_import_replaces_what_came_from_elsewhere():
    fresh = names_after(IMPORT)
    others = "from math import *\nfrom itertools import *\nfrom sympy import I, N, O\nmatrix = [1]"
    names = names_after(f"{others}\n{IMPORT}")
    assert {"I", "O", "QQ", "factorial", "matrix", "MatrixIdeal"} <= set(fresh)
    assert [name for name in fresh if names[name] is not fresh[name]] == []


# What is typed at the prompt, and the value that it must print.
AT_THE_PROMPT = {
    "syntax": ("QQ(2^3/6)", "4/3"),
    "the package": ("matrix_ideals.zero(2, 3).levi_datum()", "GL2 x GL3"),
    "partitions": ("list(Partitions(4, max_length=3))", "[[4], [3, 1], [2, 2], [2, 1, 1]]"),
    "partitions with given parts": ("Partitions(10, parts_in=[1, 2]).cardinality()", "6"),
    "permutations": ("Permutations([1, 1, 2]).cardinality()", "3"),
    "permutation groups": ("PermutationGroup([[(1, 2, 3, 4)], [(1, 3)]]).order()", "8"),
    "character tables": (
        "sorted(map(ZZ, SymmetricGroup(4).character_table().column(0)))",
        "[1, 1, 2, 3, 3]",
    ),
    "Weyl groups": ("WeylGroup(['B', 3]).long_element().length()", "9"),
    "Bruhat order": ("len(WeylGroup(['A', 2]).bruhat_poset().cover_relations())", "8"),
    "posets": ("posets.BooleanLattice(3).linear_extensions().cardinality()", "48"),
    "widths of posets": ("posets.BooleanLattice(4).width()", "6"),
    "planar posets": ("posets.BooleanLattice(3).is_planar()", "False"),
    "all posets": ("len(list(Posets(4)))", "16"),
    "cliques": ("graphs.PetersenGraph().clique_number()", "2"),
    "all graphs": ("len(list(graphs.nauty_geng('4')))", "11"),
    "matroids": ("Matroid(graphs.CompleteGraph(4)).tutte_polynomial()(1, 1)", "16"),
    "Schur functions": ("SymmetricFunctions(QQ).s()[1]^2", "s[1, 1] + s[2]"),
    "plethysm": ("s = SymmetricFunctions(QQ).s(); s[2](s[2])", "s[2, 2] + s[4]"),
    "Schubert polynomials": (
        "SchubertPolynomialRing(ZZ)([1, 3, 2])^2",
        "X[1, 4, 2, 3] + X[2, 3, 1]",
    ),
}
if hasattr(Matroid, "automorphism_group"):  # Sage 9.5 does not have the method
    AT_THE_PROMPT["automorphisms of matroids"] = (
        "matroids.Uniform(2, 4).automorphism_group().order()",
        "24",
    )


@pytest.fixture(scope="module")
def session(tmp_path_factory):
    """All that the prompt prints when the lines above are typed."""
    command = python_command("")
    typed = ""
    for name, (code, _) in AT_THE_PROMPT.items():
        *statements, value = code.split("; ")
        typed += "; ".join([*statements, f"print('<{name}>', {value})\n"])
    done = subprocess.run(
        [command["args"][0], str(ROOT / "tools" / "repl.py")],
        env={**command["env"], "IPYTHONDIR": str(tmp_path_factory.mktemp("profile"))},
        input=typed,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0 and "sage: " in done.stdout
    return done.stdout + done.stderr


@pytest.mark.parametrize("name", AT_THE_PROMPT)
def test_a_combinatorialist_can_work_at_the_prompt(name, session):
    assert f"<{name}> {AT_THE_PROMPT[name][1]}\n" in session


def test_the_prompt_shows_no_error(session):
    assert "Traceback" not in session
