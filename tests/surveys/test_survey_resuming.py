"""A resumed survey keeps only what it can show to be current, or says that it cannot."""

import dataclasses
import json
import shutil
import subprocess
import sys
import threading
import types
import warnings
from functools import partial, wraps
from operator import methodcaller

import numpy
import pytest
import released_surveys
import released_surveys_2
import saved_objects
from helpers import ROOT, python_command
from sage.combinat.posets.posets import Poset
from sage.geometry.polyhedron.constructor import Polyhedron
from sage.graphs.graph import Graph
from sage.matrix.constructor import matrix
from sage.matroids.constructor import Matroid
from sage.misc.persist import load
from sage.misc.verbose import set_verbose
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_bicrystal import MatrixIdeal, matrix_ideals, survey
from sage_bicrystal.ideals.base import IdealBase
from sage_bicrystal.presentations.presentation import Presentation
from sage_bicrystal.surveys import read_checkpoint, resuming
from sage_bicrystal.surveys.fingerprints import Fingerprints
from sage_bicrystal.surveys.released import released_fingerprint

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

F = matrix_ideals
ONE = {1: F.zero(1, 1)}


@pytest.fixture
def path(tmp_path):
    return tmp_path / "checkpoint.jsonl"


def reading(value):
    return lambda _: value is None


def poset(k):
    return Poset(([1, 2, 3], [[1, 2], [k, 3]]))


@dataclasses.dataclass(repr=False)
class Settings:
    degree: int


class Slotted:
    __slots__ = ("degree",)

    def __init__(self, degree):
        self.degree = degree


def module_with(degree):
    module = types.ModuleType("users_settings")
    module.degree = degree
    return lambda _: module.degree


def disguised(degree):
    return wraps(MatrixIdeal.character)(lambda I: I.character(degree))


def cycle(k):
    first, second = [k], []
    first.append(second)
    second.append(first)
    return second


# For k = 1 and k = 2 these differ, though most print alike.
VALUES = {
    "poset": poset,
    "method of a poset": lambda k: poset(k).rank_function,
    "graph": lambda k: Graph([("a", "b"), ("ab"[k - 1], "c")]),
    "matroid": lambda k: Matroid(matrix(QQ, [[1, 0, k - 1], [0, 1, 2 - k]])),
    "polyhedron": lambda k: Polyhedron([[0, 0], [k, 0], [0, 1]]),
    "term order": lambda k: PolynomialRing(QQ, "x,y", order=["lex", "deglex"][k - 1]).gen(),
    "array": lambda k: numpy.array([0] * 2000 + [k] + [0] * 2000),
    "set": lambda k: {"a", "b", "c", k},
    "dataclass": Settings,
    "slots": Slotted,
    "compiled method": lambda k: {1: k}.get,
    "method caller": lambda k: methodcaller("character", k),
    "module": module_with,
    "decorated": disguised,
    "cycle": cycle,
    "ideal": lambda k: F.isotypic(2, 2, [k]),
    "character": lambda k: F.zero(1, 1).character(k),
}


@pytest.mark.parametrize("make", VALUES.values(), ids=VALUES)
def test_a_question_that_reads_another_value_is_refused(make, path):
    result = survey(ONE, reading(make(1)), checkpoint=path)
    before = path.read_bytes()
    with pytest.raises(ValueError, match="another question"):
        survey(ONE, reading(make(2)), checkpoint=path)
    assert survey(ONE, reading(make(1)), checkpoint=path) == result == {1: False}
    assert survey(ONE, reading(make(2)), checkpoint=path, trust=True) == result
    assert path.read_bytes() == before


def test_digests_are_the_same_in_another_process():
    command = python_command(f"""
import sys; sys.path[:0] = {[str(ROOT / "tests" / name) for name in ("common", "surveys")]!r}
import sage_bicrystal.environment, test_survey_resuming as here
print(*here.digests())
""")
    command["env"]["PYTHONHASHSEED"] = "17"
    done = subprocess.run(**command, check=True, stdout=subprocess.PIPE, text=True)
    assert done.stdout.split() == digests()


def digests():
    return [Fingerprints().of(reading(make(1))).digest for make in VALUES.values()]


def test_use_does_not_change_a_digest():
    values = [poset(1), F.isotypic(2, 2, [2]), matrix(QQ, 2, 2, 3)]
    before = Fingerprints().of(values)
    values[0].is_ranked(), values[1].character(3), values[1].gens(), values[2].det()
    assert Fingerprints().of(values) == before


def test_a_cycle_is_read_whole_from_each_entry():
    def second_entry(k):
        inner, fingerprints = cycle(k), Fingerprints()
        fingerprints.of(inner[0])
        return fingerprints.of(inner)

    assert second_entry(1) != second_entry(2)


def importing(_):
    import released_surveys

    return released_surveys.FOLDER.name


@pytest.mark.parametrize(
    "question, cause",
    [
        (reading(threading.Lock()), "an object of type lock"),
        (reading([types.ModuleType("settings")]), "the module settings"),
        (importing, "the module released_surveys"),
        (lambda _: len(globals()), "a call of globals"),
    ],
)
def test_a_question_that_cannot_be_compared_is_told(question, cause, path):
    result = survey(ONE, question, checkpoint=path)
    with pytest.warns(UserWarning, match=f"cannot show that the question.*{cause}"):
        assert survey(ONE, question, checkpoint=path) == result
    assert survey(ONE, question, checkpoint=path, trust=True) == result


def test_another_python_compares_all_but_the_bytecode(path):
    survey(ONE, lambda I: I.character(1).dimension(), checkpoint=path)
    path.write_text(path.read_text().replace('"python": "3.', '"python": "2.'))
    with pytest.warns(UserWarning, match=r"written under another Python \(2"):
        assert survey(ONE, lambda I: I.character(1).dimension(), checkpoint=path) == {1: 2}
    with pytest.raises(ValueError, match="another question.*another Python"):
        survey(ONE, lambda I: I.character(2).dimension(), checkpoint=path)


def as_if_from_another_python(path, without=()):
    """Give a checkpoint's lines another version and other bytecode, and drop some of their keys."""
    header, *records = map(json.loads, path.read_text().splitlines())
    if "python" in header["question"]:
        header["question"]["python"] = "2.7"
    for record in records:
        record["python"] = "2.7"
        if "values" in record:
            record["source"] = "other bytecode"
    records = [{key: record[key] for key in record if key not in without} for record in records]
    path.write_text("".join(json.dumps(line) + "\n" for line in [header, *records]))


def test_a_builder_under_another_python(path):
    family = {1: lambda: F.zero(1, 2), 2: partial(F.zero, 2, 1)}
    result = survey(family, "shape", checkpoint=path)
    as_if_from_another_python(path)
    with pytest.warns(UserWarning, match=r"show.*of \[1\].*written under another Python \(2.7"):
        assert survey(family, "shape", checkpoint=path) == result
    with pytest.warns(UserWarning, match=r"build \[1, 2\] have changed"):
        survey({1: lambda: F.zero(1, 3), 2: partial(F.zero, 3, 1)}, "shape", checkpoint=path)


@pytest.mark.parametrize(
    "question, told",
    [("shape", "it may have been written under another"), (bool, "it was written under another")],
)
def test_an_older_line_names_no_python(question, told, path):
    family = {1: lambda: F.zero(1, 2), 2: lambda: F.zero(1, 0)}
    result = survey(family, question, checkpoint=path)
    as_if_from_another_python(path, without=("python", "values"))
    with pytest.warns(UserWarning, match=told) as caught:
        resumed = survey({**family, 2: lambda: F.zero(1, 1)}, question, checkpoint=path)
    assert [item for item in caught if "have changed" in str(item.message)] == []
    assert list(result.failures()) == [2] and list(resumed) == [1, 2]


@pytest.mark.parametrize("name", ["method", "function"])
def test_format_2_is_not_called_changed(name, path):
    shutil.copy(ROOT / "tests" / "fixtures" / "format2" / f"{name}.jsonl", path)
    question = "levi_datum" if name == "method" else saved_objects.rich_question
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        survey(saved_objects.family(), question, checkpoint=path)
    told = [str(item.message) for item in caught if item.category is UserWarning]
    assert bool(told) == (resuming._PYTHON != "3.11")
    assert all("under another Python" in text and "have changed" not in text for text in told)


@pytest.mark.parametrize("name", ["retry", "trust"])
def test_an_option_for_checkpoints_is_not_ignored(name):
    with pytest.warns(UserWarning, match=f"{name}=True has no effect without a checkpoint"):
        assert survey(ONE, "shape", **{name: True}) == {1: (1, 1)}


def test_a_survey_reports_its_jobs(path, capsys):
    survey(ONE, "shape", checkpoint=path)
    set_verbose(1)
    try:
        survey({**ONE, 2: ONE[1], 3: ONE[1]}, "shape", checkpoint=path, workers=1)
    finally:
        set_verbose(0)
    expected = (
        "survey: the checkpoint has 1 of the outcomes; forked workers, 1 at a time, run the other 2"
    )
    assert capsys.readouterr().out.startswith(expected)


@pytest.mark.parametrize(
    "first, second",
    [
        (lambda: F.determinantal(2, 3, 2), lambda: F.determinantal(3, 3, 2)),
        (lambda: F.determinantal(2, 3, 2), lambda: F.determinantal(3, 2, 2)),
        (lambda: F.schubert([1, 3, 2]), lambda: F.schubert([2, 1, 3])),
        (lambda: F.zero(2, 2) + F.schubert("21"), lambda: F.zero(2, 2) * F.schubert("21")),
        (lambda P=poset(1): F.zero(1, P.height()), lambda P=poset(2): F.zero(1, P.height())),  # noqa: B008
        (partial(F.zero, 1, 2), partial(F.zero, 2, 1)),
        (F.zero(1, 2), partial(F.zero, 2, 1)),
        (partial(F.zero, 1, 2), F.zero(2, 1)),
    ],
)
def test_a_changed_builder_is_told(first, second, path):
    result = survey({"a": first}, "shape", checkpoint=path)
    assert survey({"a": first}, "shape", checkpoint=path) == result
    with pytest.warns(UserWarning, match=r"\['a'\].*are kept"):
        assert survey({"a": second}, "shape", checkpoint=path) == result
    assert survey({"a": second}, "shape", checkpoint=path, trust=True) == result


def test_a_warning_is_repeated_when_its_line_runs_again(path):
    survey({1: partial(F.zero, 1, 2)}, "shape", checkpoint=path)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("default", UserWarning)
        for _ in range(2):
            survey({1: partial(F.zero, 2, 1)}, "shape", checkpoint=path)
    assert [item.filename for item in caught if item.category is UserWarning] == [__file__] * 2


class OtherIdeal(IdealBase):
    """An ideal of another class, with its own method."""

    def __init__(self, generators):
        super().__init__(MatrixIdeal(generators).presentation)

    def __reduce__(self):
        return OtherIdeal, (self.generators_as_text(),)

    def generators_as_text(self):
        return ", ".join(map(str, self.presentation.generators))


class LazyPower(Presentation):
    """A power of the only variable, which notes when it is expanded."""

    is_lazy, is_expanded = True, False

    def __init__(self, exponent):
        super().__init__(F.zero(1, 1).presentation.space)
        self.exponent = exponent

    def __reduce__(self):
        return str, (self.exponent,)

    @property
    def generators(self):
        self.is_expanded = True
        return (self.space.ring.gen() ** self.exponent,)


def test_a_lazy_ideal_is_expanded_only_for_a_record_of_generators(path):
    family = {1: MatrixIdeal(LazyPower(2))}
    for _ in range(2):
        assert survey(family, "shape", checkpoint=path) == {1: (1, 1)}
    assert not family[1].presentation.is_expanded
    with pytest.raises(ValueError, match="another ideal"):
        survey({1: MatrixIdeal(LazyPower(3))}, "shape", checkpoint=path)

    path.unlink()
    survey({1: MatrixIdeal("z11^2")}, "shape", checkpoint=path)
    before = path.read_bytes()
    assert survey(family, "shape", checkpoint=path) == {1: (1, 1)} and path.read_bytes() == before
    with pytest.raises(ValueError, match="another ideal"):
        survey({1: MatrixIdeal(LazyPower(3))}, "shape", checkpoint=path)


def test_other_classes_of_ideals():
    family = {1: OtherIdeal("z11"), 2: partial(OtherIdeal, "z11^2")}
    assert survey(family, "generators_as_text") == {1: "z11", 2: "z11^2"}
    with pytest.raises(ValueError, match="a method of MatrixIdeal"):
        survey({**family, 3: F.zero(1, 1)}, "generators_as_text")


def test_any_other_ideal_is_refused(tmp_path):
    ideals = [F.determinantal(1, 1, 1), MatrixIdeal("z11^2"), F.isotypic(1, 1, [3])]
    ideals += [F.isotypic(1, 1, [4]), OtherIdeal("z11^2"), OtherIdeal("z11^3")]
    for k, first in enumerate(ideals):
        path = tmp_path / str(k)
        survey({1: first}, bool, checkpoint=path)
        assert survey({1: first}, bool, checkpoint=path) == {1: True}
        for second in ideals[:k] + ideals[k + 1 :]:
            with pytest.raises(ValueError, match="another ideal"):
                survey({1: second}, bool, checkpoint=path, trust=True)


@pytest.mark.parametrize("ending", ["", "\n", "\r\n"])
@pytest.mark.parametrize(
    "old, new",
    [
        ("true}", "true,}"),
        ("true}", "True}"),
        ("true}", "true}}"),
        ("true}", "[true}"),
        ("true}", "tru}"),
        ("true}", "NaN}"),
        ("true}", "1.2345678901234567e+30}"),
        ('"answer":', '"answer"'),
        (', "answer"', ' "answer"'),
        ('"answer"', "'answer'"),
        ('{"label"', '"label"'),
    ],
)
def test_a_damaged_last_line_is_refused(old, new, ending, path):
    header = {"format": "sage_bicrystal survey", "version": 1, "question": {"method": "shape"}}
    line = json.dumps({"label": 1, "boxes": "", "answer": True}).replace(old, new)
    content = f"{json.dumps(header)}\n{line}{ending}".encode()
    path.write_bytes(content)
    for read in (read_checkpoint, partial(survey, ONE, "shape", None)):
        with pytest.raises(ValueError, match="line 2.*damaged"):
            read(path)
    assert path.read_bytes() == content


def test_a_damaged_header_is_not_overwritten(path):
    content = '{"format": "sage_bicrystal survey", "version": 1,, "question": {"method": "shape"}}'
    path.write_text(content)
    with pytest.raises(ValueError, match="first line.*damaged"):
        survey(ONE, "shape", checkpoint=path)
    assert path.read_text() == content


def test_files_that_other_programs_rewrote(path):
    survey(ONE, "shape", checkpoint=path)
    text = path.read_text()
    path.write_text(text.replace(": 1", ": 1.0"))
    assert survey(ONE, "shape", checkpoint=path) == {1: (1, 1)}
    assert path.read_text() == text.replace(": 1", ": 1.0")

    path.write_text(text.replace('"integer": 1', '"integer": null'))
    assert "cannot be read" in survey(ONE, "shape", checkpoint=path).failures()[1]
    assert survey(ONE, "shape", checkpoint=path, retry=True) == {1: (1, 1)}

    path.write_text(text.replace('"version": 1', '"version": "1"'))
    with pytest.raises(ValueError, match="version is no number"):
        read_checkpoint(path)
    path.write_text(text, encoding="utf-16")
    with pytest.raises(ValueError, match="UTF-16"):
        read_checkpoint(path)


def test_every_cut_of_a_line_is_torn(path):
    answer = [True, False, None, -12, 'é\\"\n😀', {"a": ()}, [], 0.5]
    survey(ONE, lambda _: answer, checkpoint=path)
    whole = path.read_bytes()
    for cut in range(whole.index(b"\n") + 1, len(whole) - 1):
        path.write_bytes(whole[:cut])
        assert read_checkpoint(path) == {}
    path.write_bytes(whole[:-2] + b"\n")
    with pytest.warns(UserWarning, match="line 2.*stops short"):
        assert survey(ONE, lambda _: answer, checkpoint=path) == {1: answer}
    assert path.read_bytes() == whole


def test_a_refusal_leaves_a_torn_line(path):
    survey(ONE, "shape", checkpoint=path)
    content = path.read_bytes() + b'{"label": 2'
    path.write_bytes(content)
    with pytest.raises(ValueError, match="another ideal"):
        survey({1: F.zero(1, 2)}, "shape", checkpoint=path)
    assert path.read_bytes() == content


RELEASED = released_surveys.surveys()


@pytest.mark.parametrize("name", RELEASED)
def test_released_checkpoints_resume(name, path):
    family, question = RELEASED[name]
    original = released_surveys.FOLDER / f"{name}.jsonl"
    shutil.copy(original, path)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        resumed = survey(family(), question, checkpoint=path)
    assert path.read_bytes() == original.read_bytes()
    assert list(resumed.values()) == list(read_checkpoint(path).values())
    assert len(resumed) == len(family())
    # The release knew a poset by its repr, and a lambda by the set of its names and constants.
    is_other_python = callable(question) and sys.version_info[:2] != (3, 11)
    told = [str(item.message)[:26] for item in caught if item.category is UserWarning]
    assert told == ["the checkpoint cannot show"] * (
        name in ("poset", "lambdas") or is_other_python
    )


@pytest.mark.parametrize("label", released_surveys_2.family())
def test_each_source_of_version_0_2_resumes(label, path):
    shutil.copy(released_surveys_2.FILE, path)
    resumed = survey({label: released_surveys_2.family()[label]}, "levi_datum", checkpoint=path)
    assert list(resumed) == [label] and path.read_bytes() == released_surveys_2.FILE.read_bytes()


def test_released_checkpoints_still_notice_changes(path):
    shutil.copy(released_surveys.FOLDER / "catalog.jsonl", path)
    for label in ("isotypic", "determinantal"):
        with pytest.raises(ValueError, match="another ideal"):
            survey({label: F.isotypic(2, 3, [2])}, "shape", checkpoint=path)
    shutil.copy(released_surveys.FOLDER / "character.jsonl", path)
    with pytest.raises(ValueError, match="another question"):
        survey(ONE, released_surveys.comparing(F.zero(2, 2).character(2)), checkpoint=path)
    shutil.copy(released_surveys.FOLDER / "lambdas.jsonl", path)
    with pytest.warns(UserWarning, match="have changed"):
        survey({1: lambda k=1: F.determinantal(2, 4, k)}, "levi_datum", checkpoint=path)


def test_saved_objects_keep_their_released_digests():
    """If this fails after a state has grown, give its old length to ``surveys/released.py``."""
    expected = json.loads((released_surveys.FOLDER / "digests.json").read_text())
    folder = ROOT / "tests" / "fixtures" / "format1"
    values = {file.stem: load(str(file)) for file in folder.glob("*.sobj")}
    found = {name: released_fingerprint([value], False).digest for name, value in values.items()}
    assert found == expected
