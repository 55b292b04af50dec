"""The function :func:`survey`, which asks one question of many ideals."""

from __future__ import annotations

import inspect
import numbers
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, closing
from typing import Any

from ..ideals.base import IdealBase
from ..support.arguments import as_integer, brief
from ..support.progress import Progress
from ..support.report import note, reported
from .checkpoint import Checkpoint, warn_every_time
from .encoding import Record
from .executors import run_on
from .export import PathLike
from .jobs import Job, Question, Source
from .results import SurveyResult, result_of
from .resuming import Family, check_question, describe_question, question_name
from .seeds import draw_seed, load_generators, may_be_random, seeds_of, shared_stream
from .workers import available_cores, run_locally


def _subclasses(cls: type) -> Iterator[type]:
    """Yield all the direct and indirect subclasses of a class."""
    below: list[type] = cls.__subclasses__()
    for subclass in below:
        yield subclass
        yield from _subclasses(subclass)


def _has_method(cls: type, name: str) -> bool:
    """Return whether a class has a public method of this name."""
    return not name.startswith("_") and inspect.isroutine(getattr(cls, name, None))


def _needs_arguments(cls: type, name: str) -> bool:
    """Return whether a method cannot be called without arguments."""
    method = getattr(cls, name)
    if not inspect.isfunction(method):
        return False
    try:
        inspect.signature(method).bind(None)
    except TypeError:
        return True
    return False


def _check_method(name: str, classes: list[type]) -> None:
    """Check that one of some classes has a method of this name that takes no arguments."""
    owners = [cls for cls in classes if _has_method(cls, name)]
    if not owners:
        owner = classes[0].__name__ if len(classes) == 1 else "the ideals"
        raise ValueError(
            f"question must name a method of {owner}, or be a function, got {brief(name)}"
        )
    if all(_needs_arguments(cls, name) for cls in owners):
        raise ValueError(f"the method {name} needs arguments; pass lambda I: I.{name}(...)")


def _check_family(ideals: Any, question: Any) -> None:
    """Check that the question can be asked of the ideals."""
    if not isinstance(ideals, Mapping):
        raise TypeError(
            f"ideals must map labels to ideals, as dict(enumerate(...)) does, got {brief(ideals)}"
        )
    if callable(question):
        return
    if not isinstance(question, str):
        raise TypeError(
            f"question must be a method's name or a function of the ideal, got {brief(question)}"
        )
    for cls in dict.fromkeys(map(type, ideals.values())):
        if issubclass(cls, IdealBase):
            _check_method(question, [cls])
    _check_method(question, list(_subclasses(IdealBase)))  # a builder may return any of these
    for label, source in ideals.items():
        if not (isinstance(source, IdealBase) or callable(source)):
            raise TypeError(
                f"the label {label!r} has {brief(source)}, not a MatrixIdeal, another ideal of this "
                "package, or a function that builds one"
            )


def _check_running(executor: Any, timeout: Any, workers: Any) -> None:
    """Check the arguments that say how to run the jobs."""
    if executor is not None and not hasattr(executor, "submit"):
        raise TypeError(
            f"executor must be a concurrent.futures executor or a Dask client, got {brief(executor)}"
        )
    if timeout is not None and not (isinstance(timeout, numbers.Real) and float(timeout) > 0):
        raise ValueError(f"timeout must be a positive number of seconds, got {brief(timeout)}")
    if workers is not None and executor is not None:
        raise ValueError(
            "workers sets the number of local processes, so it cannot go with an executor"
        )


def _jobs(
    ideals: Mapping[Any, Source], labels: list[Any], question: Question, seed: str | None
) -> list[Job]:
    """Return the jobs of the given labels. ``seed`` is the survey's seed, or ``None`` if no job can be random."""
    if seed is None or not labels:
        return [Job(ideals[label], question, None) for label in labels]
    load_generators()
    seeds = dict(zip(ideals, seeds_of(ideals, seed)))
    pairs = ((ideals[label], seeds[label]) for label in labels)
    return [
        Job(source, question, own if may_be_random(source, question) else None)
        for source, own in pairs
    ]


def _sampling_warnings(ideals: Mapping[Any, Source], question: Question) -> list[str]:
    """Return a warning if several jobs share an iterator, or a random generator that is not seeded for each job."""
    stream = shared_stream(list(ideals.values()), question)
    if stream is None:
        return []
    return [
        f"several jobs can read one {type(stream).__name__} object, and each worker has its own copy, so "
        "they may repeat one another's samples; draw the samples before the survey, or use the functions "
        "of Sage, random or numpy.random, which are seeded for each job"
    ]


def _resume(
    file: Checkpoint, family: Family, question: Question, retry: bool, trust: bool
) -> tuple[dict[Any, Record], list[str]]:
    """Return the recorded outcomes that need not be computed again, and the warnings to show about them."""
    if file.header is None:
        return {}, file.warnings
    question_record = file.header["question"]
    about_question = check_question(question_record, question, trust, file.path)
    outcomes, about_ideals = family.kept(file.records, question_record, retry, trust)
    return outcomes, file.warnings + (about_question if outcomes else []) + about_ideals


def _prepare(file: Checkpoint, question: Question, seed: str | None) -> str | None:
    """Make a checkpoint ready for new lines. Return the seed to use, which is the recorded seed if there is one."""
    if file.header is None:
        heading = {"question": describe_question(question)}
        file.begin(heading if seed is None else {**heading, "seed": seed})
        return seed
    file.resume()
    return seed and file.header.get("seed", seed)


@reported
def survey(
    ideals: Mapping[Any, Source],
    question: Question,
    executor: Any = None,
    checkpoint: PathLike | None = None,
    timeout: float | None = None,
    progress: bool | None = None,
    *,
    workers: int | None = None,
    retry: bool = False,
    trust: bool = False,
) -> SurveyResult:
    r"""
    Ask one question of a family of ideals, in parallel.

    INPUT:

    - ``ideals`` -- a mapping from labels to ideals, or to functions without arguments that build them
    - ``question`` -- the name of a method of the ideals, or a function of the ideal
    - ``executor`` -- (default: local processes) a ``concurrent.futures`` executor or a Dask client
    - ``checkpoint`` -- (optional) a file to which each outcome is appended, and from which a later call resumes
    - ``timeout`` -- (optional) the seconds that each ideal may take, its construction included
    - ``progress`` -- (default: when interactive) whether to show a progress bar
    - ``workers`` -- (default: one for each core) the number of local processes
    - ``retry`` -- (default: ``False``) whether to run again the jobs that the checkpoint records as failed
    - ``trust`` -- (default: ``False``) whether to assume that the question's function and the functions that build
      the ideals are unchanged since the checkpoint was written, even if their code or their values differ

    OUTPUT: a mapping from labels to answers, with ``failures()``, ``table()``, ``to_csv()`` and ``to_pandas()``. An
    ideal that times out, raises an error or crashes its process is a failure, and the other jobs go on.

    Each job runs in a forked process, which is killed at the timeout. Without a ``checkpoint``, ``retry``
    and ``trust`` have nothing to act on, and cause a warning.

    EXAMPLES::

        sage: family = {w: matrix_ideals.schubert(w) for w in Permutations(4)}
        sage: result = survey(family, 'is_multiplicity_free')
        sage: len(result), result[Permutation([2, 1, 4, 3])]
        (24, False)
        sage: survey(family, lambda I: I.character(1).dimension())[Permutation([4, 3, 2, 1])]
        11

    Each job draws its own random numbers, and ``set_random_seed`` repeats them all::

        sage: sample = dict.fromkeys(range(4), lambda: matrix_ideals.schubert(Permutations(8).random_element()))
        sage: set_random_seed(1); first = survey(sample, str, workers=1)
        sage: set_random_seed(1); first == survey(sample, str, workers=2), len(set(first.values()))
        (True, 4)
    """
    _check_family(ideals, question)
    _check_running(executor, timeout, workers)
    processes = available_cores() if workers is None else as_integer(workers, "workers", 1)
    seconds = None if timeout is None else float(timeout)
    is_random = any(may_be_random(source, question) for source in ideals.values())
    seed = draw_seed() if is_random else None
    messages = _sampling_warnings(ideals, question) if is_random else []
    if checkpoint is None:
        messages += [
            f"{name}=True has no effect without a checkpoint; pass checkpoint=FILE, or leave out {name}"
            for name, value in (("retry", retry), ("trust", trust))
            if value
        ]
    outcomes: dict[Any, Record] = {}
    with ExitStack() as stack:
        if checkpoint is not None:
            family = Family(ideals)
            file = stack.enter_context(closing(Checkpoint(checkpoint)))
            outcomes, about_file = _resume(file, family, question, retry, trust)
            messages += about_file
        for message in messages:
            warn_every_time(message)
        if checkpoint is not None:
            seed = _prepare(file, question, seed)

        labels = [label for label in ideals if label not in outcomes]
        jobs = _jobs(ideals, labels, question, seed)
        headings = [] if checkpoint is None else list(map(family.heading, labels))
        if outcomes:
            note(f"the checkpoint has {len(outcomes):,} of the outcomes")
        share = f"{'the other' if outcomes else 'all'} {len(jobs):,}"
        if executor is None:
            note(f"forked workers, {processes} at a time, run {share}")
            running = run_locally(jobs.__getitem__, len(jobs), seconds, processes)
        else:
            note(f"the given executor runs {share}")
            running = run_on(executor, jobs, seconds)
        show = None if progress is None else bool(progress)
        bar = stack.enter_context(Progress("Survey", "ideals", len(jobs), show))
        for index, outcome in stack.enter_context(closing(running)):
            outcomes[labels[index]] = outcome
            if checkpoint is not None:
                file.append({**headings[index], **outcome})
            bar.update()
    return result_of(question_name(question), ((label, outcomes[label]) for label in ideals))
