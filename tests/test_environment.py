"""The import of Sage's names, and the prompt that ``make repl`` starts."""

import subprocess

from helpers import ROOT, python_command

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


def test_the_prompt_has_sages_syntax_and_all_names(tmp_path):
    command = python_command("")
    typed = "print('got', QQ(2^3/6), Permutations(3).cardinality(), matrix_ideals.zero(2, 3).levi_datum())\n"
    done = subprocess.run(
        [command["args"][0], str(ROOT / "tools" / "repl.py")],
        env={**command["env"], "IPYTHONDIR": str(tmp_path)},
        input=typed,
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert done.returncode == 0 and "Traceback" not in done.stdout + done.stderr
    assert "sage: " in done.stdout and "got 4/3 6 GL2 x GL3" in done.stdout
