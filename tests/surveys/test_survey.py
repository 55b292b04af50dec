"""Surveys: their runners, their failures and their checkpoints."""

import json
import multiprocessing
import os
import signal
import subprocess
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import lru_cache, partial
from types import SimpleNamespace

import psutil
import pytest
from cysignals.alarm import AlarmInterrupt
from helpers import python_command
from sage.combinat.permutation import Permutations
from sage.graphs.graph import Graph
from sage.matrix.constructor import matrix
from sage.misc.cachefunc import cached_function
from sage.misc.lazy_import import LazyImport
from sage.rings.integer import Integer
from sage.rings.number_field.number_field import QuadraticField
from sage.rings.rational_field import QQ

from sage_bicrystal import MatrixIdeal, generic_matrix, matrix_ideals, survey
from sage_bicrystal.surveys import read_checkpoint

FAMILY = {w: partial(matrix_ideals.schubert, w) for w in Permutations(3)}
EXPECTED = {w: build().levi_datum() for w, build in FAMILY.items()}


@pytest.fixture(params=["local", "threads", "processes", "dask"])
def executor(request):
    if request.param == "local":
        yield None
    elif request.param == "threads":
        with ThreadPoolExecutor(2) as pool:
            yield pool
    elif request.param == "processes":
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
            yield pool
    else:
        from dask.distributed import Client, LocalCluster

        options = {
            "n_workers": 2,
            "threads_per_worker": 1,
            "host": "127.0.0.1",
            "dashboard_address": None,
        }
        with (
            LocalCluster(
                **options, scheduler_kwargs={"dashboard_address": "127.0.0.1:0"}
            ) as cluster,
            Client(cluster) as client,
        ):
            yield client


def test_answers_and_failures(executor, tmp_path):
    assert survey(FAMILY, "levi_datum", executor) == EXPECTED
    troubled = {
        "raises": lambda: matrix_ideals.schubert([1, 1]),
        "killed": lambda: os.kill(os.getpid(), signal.SIGKILL),
        "exits": lambda: os._exit(3),
        "no order": MatrixIdeal("z11*z23 - z13*z21"),
        "matroid": lambda: matrix_ideals.matroid([[1, 1]]),
    }
    result = survey(
        troubled,
        lambda I: I.is_bicrystalline(certificate=True),
        executor,
        tmp_path / "file",
        timeout=3600,
    )
    assert [(label, answer, proof.verify()) for label, (answer, proof) in result.items()] == [
        ("no order", False, True),
        ("matroid", True, True),
    ]
    kinds = {label: reason.split(":")[0] for label, reason in result.failures().items()}
    assert kinds == {"raises": "error", "killed": "crash", "exits": "crash"}
    assert read_checkpoint(tmp_path / "file").failures() == result.failures()

    # This job is alone, since a busy machine could make any other job miss a short timeout too.
    slow = survey({"slow": lambda: time.sleep(600)}, bool, executor, tmp_path / "slow", timeout=0.2)
    assert slow.failures()["slow"].startswith("timeout")
    assert read_checkpoint(tmp_path / "slow").failures() == slow.failures()
    assert "FAILED (timeout" in str(slow.table())


def test_pari_lazy_imports_and_interrupts(executor, tmp_path):
    lazy, I = (
        LazyImport("sage.arith.misc", "factor"),
        MatrixIdeal([generic_matrix(2, 2, "z", QuadraticField(2)).det()]),
    )
    assert survey({1: I}, lambda J: (J.is_bicrystalline(), len(lazy(2**70 + 1))), executor) == {
        1: (True, 6)
    }

    def sleep(_):
        (tmp_path / str(os.getpid())).touch()
        os.kill(caller, signal.SIGALRM)
        time.sleep(600)

    caller = os.getpid()
    with pytest.raises(AlarmInterrupt):
        survey({1: I}, sleep, executor)
    (started,) = tmp_path.iterdir()
    while psutil.pid_exists(int(started.name)):
        time.sleep(0.05)
    assert survey(FAMILY, "levi_datum", executor) == EXPECTED


def test_answers_keep_their_types(tmp_path):
    def question(I):
        return [
            1,
            Integer(2),
            Integer(1) / 3,
            0.5,
            (None, "é"),
            {1: {2}},
            7**9000,
            I.gens(),
            I.test_set(("f", "row", 1)),
        ]

    I = matrix_ideals.determinantal(2, 2, 2)
    for _ in range(2):
        (found,) = survey({"I": I}, question, checkpoint=tmp_path / "file").values()
        assert found == question(I) and list(map(type, found)) == list(map(type, question(I)))
    assert survey({"I": I}, "initial_ideals")["I"] == list(I.initial_ideals())
    assert "pickle" in survey({"I": I}, lambda _: [(k for k in ())]).failures()["I"]


def test_a_killed_run_resumes(tmp_path):
    path, log = tmp_path / "checkpoint", tmp_path / "log"
    command = python_command(f"""
import os, time
from sage_bicrystal import *
def question(I):
    while I.shape()[1] > 5 and "RESUMED" not in os.environ:
        time.sleep(1)
    with open({str(log)!r}, "a") as file:
        print(I.shape()[1], file=file)
    return I.shape()
survey({{n: matrix_ideals.zero(1, n) for n in range(1, 10)}}, question, checkpoint={str(path)!r}, workers=2)
""")
    with subprocess.Popen(**command) as first:
        try:
            while first.poll() is None and not (
                path.exists() and path.read_text().count("\n") == 6
            ):
                time.sleep(0.05)
            with pytest.raises(RuntimeError, match="another survey"):
                survey({}, "shape", checkpoint=path)
            workers = psutil.Process(first.pid).children()
        finally:
            first.kill()
    for worker in workers if psutil.LINUX else ():
        while worker.is_running() and worker.status() != psutil.STATUS_ZOMBIE:
            time.sleep(0.05)
    command["env"]["RESUMED"] = "yes"
    subprocess.run(**command, check=True)
    assert sorted(map(int, log.read_text().split())) == list(range(1, 10))
    assert read_checkpoint(path) == {n: (1, n) for n in range(1, 10)}


def test_a_file_cut_at_any_place_resumes(tmp_path):
    path, family = tmp_path / "file", dict(list(FAMILY.items())[:2])
    survey(family, "levi_datum", checkpoint=path, workers=1)
    whole = path.read_bytes()
    ends = [k + step for k, byte in enumerate(whole) if byte == ord("\n") for step in (-1, 0, 1)]
    for cut in [*range(0, len(whole), 23), *ends]:
        path.write_bytes(whole[:cut])
        assert survey(family, "levi_datum", checkpoint=path, workers=1) == {
            w: EXPECTED[w] for w in family
        }
        assert path.read_bytes() == whole


@pytest.mark.parametrize(
    "edit",
    [
        lambda data: b"\xef\xbb\xbf" + data,
        lambda data: data.replace(b"\n", b"\r\n"),
        lambda data: data.replace(b"\n", b"\n\n"),
        lambda data: data + b"\0" * 40,
    ],
)
def test_files_as_editors_and_crashes_leave_them(edit, tmp_path):
    path = tmp_path / "file"
    survey(FAMILY, "levi_datum", checkpoint=path)
    path.write_bytes(edit(path.read_bytes()))
    with pytest.warns(UserWarning, match="have changed"):
        assert (
            survey(dict.fromkeys(FAMILY, lambda: 1 / 0), "levi_datum", checkpoint=path) == EXPECTED
        )


def reading(value):
    return lambda _: value is None


def through(degree):
    return lambda I: I.character(degree)


@pytest.mark.parametrize(
    "first, second",
    [
        ("levi_datum", "is_bicrystalline"),
        (lambda I: I.character(1), lambda I: I.character(2)),
        (lambda I: I.shape()[0] + 1, lambda I: I.shape()[0] - 1),
        (through(1), through(2)),
        (lru_cache(through(1)), lru_cache(through(2))),
        (cached_function(through(1)), cached_function(through(2))),
        (reading(SimpleNamespace(d=1)), reading(SimpleNamespace(d=2))),
        (reading(type("Settings", (), {"d": 1})()), reading(type("Settings", (), {"d": 2})())),
        (reading(Graph([(1, 2), (2, 3)])), reading(Graph([(1, 2), (1, 3)]))),
        (reading(matrix(QQ, 30, 30, 1)), reading(matrix(QQ, 30, 30, 2))),
        (
            partial(MatrixIdeal.character, max_degree=1),
            partial(MatrixIdeal.character, max_degree=2),
        ),
        (MatrixIdeal.levi_datum, MatrixIdeal.shape),
    ],
)
def test_another_question_is_refused(first, second, tmp_path):
    path = tmp_path / "file"
    result = survey(FAMILY, first, checkpoint=path)
    before = path.read_bytes()
    with pytest.raises(ValueError, match="another question"):
        survey(FAMILY, second, checkpoint=path)
    assert (
        survey(FAMILY, first, checkpoint=path) == result
        and len(result) == 6
        and path.read_bytes() == before
    )


def test_other_files_are_refused_and_left_alone(tmp_path):
    path = tmp_path / "file"
    survey({1: MatrixIdeal("z11")}, "shape", checkpoint=path)
    header, record = path.read_text().splitlines()
    later = json.dumps({**json.loads(header), "version": 2})
    contents = {
        "my notes": "not a survey checkpoint",
        '{"notes": 1': "not a survey checkpoint",
        f"{later}\n": "upgrade",
        f"{header}\n{record[:9]}\n{record}\n": "line 2.*damaged",
        f"{header}\n{record},\n": "line 2.*damaged",
        f"{header}\n{record}\n": "another ideal under the label 1",
    }
    for content, message in contents.items():
        path.write_text(content)
        with pytest.raises(ValueError, match=message):
            survey({Integer(1): MatrixIdeal("z11^2")}, "shape", checkpoint=path)
        assert path.read_text() == content


def test_failures_run_again_only_on_request(tmp_path):
    path, repaired = tmp_path / "file", {"a": MatrixIdeal("z11")}
    survey({"a": lambda: 1 / 0}, "shape", checkpoint=path)
    assert list(survey(repaired, "shape", checkpoint=path).failures()) == ["a"]
    assert (
        survey(repaired, "shape", checkpoint=path, retry=True)
        == {"a": (1, 1)}
        == read_checkpoint(path)
    )


@pytest.mark.parametrize(
    "arguments, message",
    [
        (([MatrixIdeal("z11")], "shape"), "map labels"),
        ((FAMILY, "is_nice"), "must name a method"),
        ((FAMILY, "character"), "needs arguments"),
        (({1: "z11"}, "shape"), "not a MatrixIdeal"),
        ((FAMILY, "shape", 2), "executor"),
        ((FAMILY, "shape", None, None, 0), "positive number"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises((TypeError, ValueError), match=message):
        survey(*arguments)
