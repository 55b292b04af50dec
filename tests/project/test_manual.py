"""The manual lists all that is public, and its calls for Macaulay2 give what ours do."""

import re
import shutil
import subprocess
import sys

import pytest
from helpers import ROOT, python_command
from public_names import public_objects
from sage.repl.preparse import preparse

from sage_bicrystal import MatrixIdeal, combinatorics, environment, generic_matrix, matrix_ideals

DOC = ROOT / "doc"
REFERENCE = "\n".join(page.read_text() for page in sorted((DOC / "reference").glob("*.rst")))

# Users meet these only as the crystal or the element of a class that is listed, whose methods they have.
UNLISTED = {
    "IdealCrystal",
    "QuiverIdealCrystal",
    "SymmetricIdealCrystal",
    "SkewIdealCrystal",
    "WordCrystal",
    "Vertex",
}


def test_the_reference_lists_every_public_name():
    listed = set(re.findall(r"^\.\. auto(?:class|function):: \S+\.(\w+)", REFERENCE, re.MULTILINE))
    assert ".. automodule:: sage_bicrystal.combinatorics\n" in REFERENCE
    public = {name.partition(".")[0] for name, _ in public_objects()}
    assert public - listed - set(combinatorics.__all__) == UNLISTED


def test_each_method_of_an_ideal_has_one_page():
    by_topic = re.findall(r"automethod:: sage_bicrystal\.MatrixIdeal\.(\w+)", REFERENCE)
    left_out = (DOC / "reference" / "ideals.rst").read_text().partition(":exclude-members:")[2]
    assert sorted(by_topic) == sorted(re.findall(r"\w+", left_out)) and len(by_topic) > 30


def test_the_readme_links_four_parts_and_each_page_is_in_one():
    parts = ["guide", "how_it_works", "reference", "development"]
    pages = {page.stem for page in [*DOC.glob("*.rst"), *DOC.glob("*.ipynb")]}
    linked = set(re.findall(r"<doc/(\w+)\.\w+>", (ROOT / "README.rst").read_text()))
    assert set(parts) <= linked <= pages
    contents = "".join((DOC / f"{part}.rst").read_text() for part in parts)
    listed = re.findall(r"^   (\w+)$", contents, re.MULTILINE)
    assert sorted(listed) == sorted(pages - {"index", *parts})


def test_the_demo_fits_one_screen():
    command = [sys.executable, str(ROOT / "tools" / "demo.py")]
    done = subprocess.run(command, env=python_command("")["env"], capture_output=True, text=True)
    lines = done.stdout.splitlines()
    assert done.returncode == 0 and 10 < len(lines) < 24 and max(map(len, lines)) <= 80


def matched_calls():
    """The rows of the tables on the page for Macaulay2."""
    text = (DOC / "macaulay2.rst").read_text()
    return re.findall(r"\* - ``(.*?)``.*\n +- ``(.*?)``", text)


def in_macaulay2(lines):
    """What each call gives there, as one line of text."""
    start = """
        needsPackage "SymbolicPowers"; m = 3; n = 3; k = 2; d = 3;
        generic = QQ[z_(1,1)..z_(m,n)]; Z = transpose genericMatrix(generic, n, m);
        I = ideal(Z_(0,0), det Z_{0,1}^{0,1}, det Z_{1,2}^{1,2}); J = minors(2, Z); f = Z_(0,1) * Z_(1,0);
        symmetric = QQ[flatten for i from 1 to n list for j from i to n list z_(i,j)];
        skew = QQ[flatten for i from 1 to n list for j from i + 1 to n list z_(i,j)];
        say = x -> print toString(
            if instance(x, BettiTally) then sort apply(pairs x, (key, rank) -> {key#0, key#2, rank})
            else if instance(x, Matrix) then entries x else x);
    """
    script = [start]
    for line in lines:
        ring = "symmetric" if "Symmetric" in line else "skew" if "Skew" in line else "generic"
        script.append(f"R = {ring}; say({line});")
    command = ["M2", "--script", "/dev/stdin"]
    done = subprocess.run(command, input="\n".join(script), capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.splitlines()


def agree(ours, printed, names):
    """Whether a result of ours is the one that Macaulay2 printed."""
    as_python = re.sub(r"z_\((\d),(\d)\)", r"z\1\2", printed).replace("{", "[").replace("}", "]")
    if hasattr(ours, "ranks"):
        return sorted([*key, rank] for key, rank in ours.ranks().items()) == eval(as_python)
    if hasattr(ours, "exponent_matrices"):
        return MatrixIdeal(ours.gens(), (3, 3)) == MatrixIdeal(printed, (3, 3))
    if hasattr(ours, "betti_table"):
        return ours == type(ours)(printed, (3, 3) if isinstance(ours, MatrixIdeal) else 3)
    if isinstance(ours, list):
        primes = [MatrixIdeal(text, (3, 3)) for text in re.split(r", ?(?=ideal)", printed[1:-1])]
        return len(ours) == len(primes) and all(prime in ours for prime in primes)
    if hasattr(ours, "rows"):
        return str(list(map(list, ours))).replace(" ", "") == as_python.replace(" ", "")
    if "T" in printed:
        return ours == eval(preparse(printed), {**names, "T": ours.parent().gen()})
    return str(ours).lower() == printed


@pytest.mark.skipif(not shutil.which("M2"), reason="Macaulay2 is optional")
def test_the_calls_matched_to_macaulay2s_agree():
    Z = generic_matrix(3, 3)
    names = {**vars(environment), "m": 3, "n": 3, "k": 2, "d": 3, "Z": Z, "f": Z[0, 1] * Z[1, 0]}
    names["I"] = MatrixIdeal([Z[0, 0], Z[:2, :2].det(), Z[1:, 1:].det()])
    names["J"] = matrix_ideals.determinantal(3, 3, 2)
    calls = matched_calls()
    printed = in_macaulay2(theirs for theirs, _ in calls)
    assert len(calls) == len(printed) > 20
    for (theirs, ours), text in zip(calls, printed):
        assert agree(eval(preparse(ours), names), text, names), (theirs, text)
