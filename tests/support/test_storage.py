"""Saved objects and checkpoints open whole: in this process, in another, and from the files of released formats."""

import copy
import io
import pickle
import shutil

import pytest
import saved_objects
from helpers import run_python
from sage.misc.persist import dumps, load, loads
from sage.rings.number_field.number_field import QuadraticField

from sage_bicrystal import equivariant_character, generic_matrix, matrix_ideals, survey
from sage_bicrystal.characters.freeness import NotMultiplicityFree
from sage_bicrystal.decision.violations import NotForAnyOrder
from sage_bicrystal.support import storage
from sage_bicrystal.surveys import read_checkpoint

FORMATS = sorted(saved_objects.FIXTURES.glob("format*"))


@pytest.fixture(scope="module")
def examples():
    return saved_objects.all_examples()


def assert_whole(found, expected):
    assert found == expected and type(found) is type(expected) and str(found) == str(expected)
    assert not hasattr(found, "verify") or found.verify()


def test_round_trips(examples):
    for value in examples.values():
        for copied in (
            loads(dumps(value)),
            pickle.loads(pickle.dumps(value)),
            copy.deepcopy(value),
        ):
            assert_whole(copied, value)


def test_the_examples_cover_every_kind(examples):
    """Tags are compared whole, as one may be a part of another."""
    written = set()

    class Recorder(pickle.Pickler):
        def reducer_override(self, value):
            if storage.is_stored(value):
                written.add(value.__reduce__()[1][0])
            return NotImplemented

    Recorder(io.BytesIO()).dump(examples)
    assert set(storage.READERS) - written == set()


@pytest.mark.parametrize("folder", FORMATS, ids=lambda folder: folder.name)
def test_released_files(folder, examples):
    files = list(folder.glob("*.sobj"))
    assert len(files) >= 32
    for file in files:
        found = load(str(file))
        if isinstance(found, (NotForAnyOrder, NotMultiplicityFree)):
            # The solver may find another proof today, but of the same claim.
            assert found.verify() and found._state()[:2] == examples[file.stem]._state()[:2]
        else:
            assert_whole(found, examples[file.stem])


@pytest.mark.parametrize("folder", FORMATS, ids=lambda folder: folder.name)
def test_released_checkpoints(folder, tmp_path):
    for name, question in {
        "method.jsonl": "levi_datum",
        "function.jsonl": saved_objects.rich_question,
    }.items():
        path = shutil.copy(folder / name, tmp_path / name)
        resumed = survey(saved_objects.family(), question, checkpoint=path)
        assert path.read_bytes() == (folder / name).read_bytes()
        assert resumed == read_checkpoint(path) == survey(saved_objects.family(), question)
        assert len(resumed) == 3 and list(resumed.failures()) == [7]


def test_another_process(examples, tmp_path):
    K = QuadraticField(3, "r")
    values = [
        *examples.values(),
        matrix_ideals.matroid([[1, 0, 1, 1], [0, 1, 1, K.gen()]]),
        next(matrix_ideals.determinantal(2, 3, 2).initial_ideals()),
        matrix_ideals.determinantal(2, 3, 2).groebner_basis(),
        matrix_ideals.zero(1, 2).character(1).to_weyl_character(),
        equivariant_character(matrix_ideals.zero(1, 2).ideal(), [(1, 0), (0, 1)], [2], 2),
        generic_matrix(2, 2),
    ]
    path = tmp_path / "values"
    path.write_bytes(pickle.dumps(values))
    echo = "p.write_bytes(pickle.dumps(pickle.loads(p.read_bytes())))"
    run_python(f"import pickle, pathlib; p = pathlib.Path({str(path)!r}); {echo}")
    for found, expected in zip(pickle.loads(path.read_bytes()), values):
        assert_whole(found, expected)


def test_no_cache_is_saved():
    I = matrix_ideals.schubert("2143") ** 2
    before = pickle.dumps(I)
    I.character(2)
    assert pickle.dumps(I) == before


def test_a_later_format_is_refused():
    with pytest.raises(ValueError, match="upgrade"):
        storage.restore("levi datum", storage.FORMAT + 1, ())
