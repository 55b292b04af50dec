"""The jobs of a survey: their random numbers, their time limits and their isolation."""

import itertools
import multiprocessing
import os
import random
import signal
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import closing
from functools import partial
from random import getrandbits
from types import SimpleNamespace

import numpy
import pytest
from numpy.random import randint
from sage.combinat.permutation import Permutation
from sage.misc import prandom
from sage.misc.randstate import set_random_seed
from sage.rings.integer_ring import ZZ

from sage_bicrystal import MatrixIdeal, matrix_ideals, survey
from sage_bicrystal.support.processes import wait_for
from sage_bicrystal.surveys import workers
from sage_bicrystal.surveys.jobs import Job

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

ZERO = matrix_ideals.zero(1, 1)


def sampler():
    """Return a function that draws from every generator. As a closure, it is pickled whole."""
    return lambda *_: (
        int(ZZ.random_element(2**60)),
        prandom.getrandbits(60),
        random.getrandbits(60),
        getrandbits(60),
        int(numpy.random.randint(2**60)),
        int(randint(2**60)),
    )


def sample(labels=range(8), seed=1, **options):
    if seed is not None:
        set_random_seed(seed)
    result = survey(dict.fromkeys(labels, sampler()), tuple, **options)
    assert not result.failures()
    return dict(result)


def count_distinct(*samples):
    return len({number for found in samples for row in found.values() for number in row})


def test_samples_differ_and_a_seed_repeats_them():
    first = sample(workers=1)
    following = sample(seed=None)
    assert count_distinct(first, following, sample(seed=2)) == 3 * 8 * 6
    assert sample(workers=4) == sample(range(7, -1, -1), workers=2) == first
    assert sample(seed=None) == following


@pytest.mark.parametrize(
    "make",
    [
        partial(ThreadPoolExecutor, 1),
        partial(ProcessPoolExecutor, 2, multiprocessing.get_context("spawn")),
    ],
    ids=["threads", "processes"],
)
def test_executors_draw_the_same_samples(make):
    with make() as pool:
        assert sample(executor=pool) == sample()


def test_dask_runs_equal_jobs_and_draws_the_same_samples():
    from dask.distributed import Client, LocalCluster

    local = {"processes": False, "protocol": "tcp://", "host": "127.0.0.1"}
    with (
        LocalCluster(
            n_workers=1,
            threads_per_worker=1,
            dashboard_address=None,
            scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
            **local,
        ) as cluster,
        Client(cluster) as client,
    ):
        assert sample(executor=client) == sample()
        for executor in (client, client.get_executor(pure=True)):
            cluster.scheduler.transition_log.clear()
            assert len(survey(dict.fromkeys(range(4), ZERO), "shape", executor)) == 4
            log = cluster.scheduler.transition_log
            assert len({entry[0] for entry in log if entry[2] == "memory"}) == 4


@pytest.mark.parametrize("seed", [1, 2, None])
def test_a_resumed_survey_goes_on_with_its_seed(seed, tmp_path):
    whole = sample()
    sample([5, 2], checkpoint=tmp_path / "file")
    assert sample(seed=seed, checkpoint=tmp_path / "file") == whole


def test_random_questions_and_labels_that_print_alike():
    family = dict.fromkeys([object(), object(), "a"], ZERO)
    assert count_distinct(survey(family, sampler(), workers=3)) == 3 * 6


def test_a_generator_expression_is_seeded_too():
    def builder():
        return partial(MatrixIdeal, (f"z11 - {ZZ.random_element(2**60)}" for _ in "a"))

    result = survey({k: builder() for k in range(3)}, "gens", workers=3)
    assert len(set(map(str, result.values()))) == 3


@pytest.mark.parametrize(
    "make", [random.Random, numpy.random.default_rng, numpy.random.RandomState, itertools.count]
)
def test_a_shared_generator_is_told(make):
    def holding(value):
        return lambda *_: value is None

    shared = make(1)
    with pytest.warns(UserWarning, match="repeat one another's samples"):
        survey({k: holding({"nested": [shared]}) for k in (1, 2)}, bool)
    with pytest.warns(UserWarning, match="repeat one another's samples"):
        survey({1: ZERO, 2: ZERO}, holding(shared))
    assert survey({k: holding(make(k)) for k in (1, 2)}, bool) == {1: False, 2: False}


def test_failures_among_quick_jobs_are_theirs_alone(tmp_path, monkeypatch):
    def question(k):
        with open(tmp_path / "log", "a") as log:
            print(k, file=log)
        if k == 50:
            time.sleep(600)
        if k % 97 == 1:
            os.kill(os.getpid(), signal.SIGKILL)
        return 1 // (k % 89) + int("x" if k % 7 == 3 else k)

    def clock():
        """Time stands still until the checkpoint has its header and all jobs but the slow one."""
        return 10 * (path.read_bytes().count(b"\n") == 300)

    path = tmp_path / "checkpoint"
    monkeypatch.setattr(workers, "time", SimpleNamespace(monotonic=clock))
    result = survey({k: k for k in range(300)}, question, checkpoint=path, timeout=2, workers=2)
    expected = {k: "error" for k in range(300) if k % 89 == 0 or k % 7 == 3}
    expected.update({50: "timeout", **dict.fromkeys(range(1, 300, 97), "crash")})
    assert {k: reason.split(":")[0] for k, reason in result.failures().items()} == expected
    assert result == {k: 1 // (k % 89) + k for k in range(300) if k not in expected}
    assert sorted(map(int, (tmp_path / "log").read_text().split())) == list(range(300))


def test_a_busy_parent_does_not_change_what_times_out(monkeypatch):
    """Each process has its own copy of this clock. Both jobs have answered when the parent looks, which is late."""
    passed = []
    monkeypatch.setattr(workers, "time", SimpleNamespace(monotonic=lambda: sum(passed)))
    seconds = [0.2, 1.3]
    with closing(workers._Workers(lambda k: Job(seconds[k], passed.append, None), 1.0)) as pool:
        pool.start(0)
        pool.start(1)
        for child in pool.busy:
            wait_for(child.pipe.fileno())
        passed.append(1.6)
        outcomes = dict(pool.collect())
    assert "answer" in outcomes[0] and outcomes[1]["failure"].startswith("timeout")


def test_only_a_refusal_keeps_its_worker():
    def question(error):
        if error:
            raise error[0]
        return os.getpid()

    result = survey(dict(enumerate([(), [ValueError], (), [MemoryError], ()])), question, workers=1)
    assert result[0] == result[2] != result[4]


def test_a_permutation_is_not_taken_for_an_iterator():
    w = Permutation([2, 1])
    assert [type(found) for found in survey({1: ZERO, 2: ZERO}, lambda _: w).values()] == [
        type(w)
    ] * 2
