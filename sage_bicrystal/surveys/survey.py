"""One question asked of many ideals."""

from __future__ import annotations

import inspect
import numbers
import warnings
from collections.abc import Mapping
from contextlib import ExitStack, closing
from typing import Any

from ..ideals.matrix_ideal import MatrixIdeal
from ..support.arguments import as_integer, brief
from ..support.progress import Progress
from .checkpoint import Checkpoint, Record, key_of, result_of
from .encoding import encode_label
from .fingerprints import describe_ideal, describe_question
from .results import SurveyResult
from .runners import available_cores, run_locally, run_on


def _check(ideals: Any, question: Any, executor: Any, timeout: Any) -> None:
    if not isinstance(ideals, Mapping):
        raise TypeError(
            f"ideals must map labels to ideals, as dict(enumerate(...)) does, got {brief(ideals)}"
        )
    if isinstance(question, str):
        method = None if question.startswith("_") else getattr(MatrixIdeal, question, None)
        if not inspect.isfunction(method):
            raise ValueError(
                f"question must name a method of MatrixIdeal, or be a function, got {brief(question)}"
            )
        try:
            inspect.signature(method).bind(None)
        except TypeError:
            raise ValueError(
                f"the method {question} needs arguments; pass lambda I: I.{question}(...)"
            ) from None
    elif not callable(question):
        raise TypeError(
            f"question must be a method's name or a function of the ideal, got {brief(question)}"
        )
    for label, source in ideals.items():
        if not (isinstance(source, MatrixIdeal) or callable(source) or callable(question)):
            raise TypeError(
                f"the label {label!r} has {brief(source)}, not a MatrixIdeal or a function that builds one"
            )
    if executor is not None and not hasattr(executor, "submit"):
        raise TypeError(
            f"executor must be a concurrent.futures executor or a Dask client, got {brief(executor)}"
        )
    if timeout is not None and not (isinstance(timeout, numbers.Real) and float(timeout) > 0):
        raise ValueError(f"timeout must be a positive number of seconds, got {brief(timeout)}")


def _headings(ideals: Mapping[Any, Any]) -> dict[Any, Record]:
    """Return how each label's line in the checkpoint starts."""
    headings = {
        label: {"label": encode_label(label), **describe_ideal(source)}
        for label, source in ideals.items()
    }
    if len({key_of(heading["label"]) for heading in headings.values()}) < len(headings):
        raise ValueError(
            "two labels print alike, so a checkpoint cannot tell them apart; use strings or tuples"
        )
    return headings


def _recorded(
    headings: dict[Any, Record], records: dict[str, Record], retry: bool
) -> dict[Any, Record]:
    found, rebuilt = {}, []
    for label, heading in headings.items():
        record = records.get(key_of(heading["label"]), {})
        changed = {key for key, value in heading.items() if record.get(key, value) != value}
        if "answer" in record and changed - {"builder"}:
            raise ValueError(
                f"the checkpoint answers for another ideal under the label {label!r}; use a new file"
            )
        if "answer" in record or (record and not (changed or retry)):
            found[label] = record
            rebuilt += [label] * bool(changed)
    if rebuilt:
        message = f"the functions that build {brief(rebuilt)} have changed, and their recorded answers are kept"
        warnings.warn(message + "; if the ideals have changed too, use a new file", stacklevel=3)
    return found


def survey(
    ideals: Mapping[Any, Any],
    question: Any,
    executor: Any = None,
    checkpoint: Any = None,
    timeout: float | None = None,
    progress: bool | None = None,
    *,
    workers: int | None = None,
    retry: bool = False,
) -> SurveyResult:
    r"""
    Ask one question of a family of ideals, in parallel.

    INPUT:

    - ``ideals`` -- a mapping from labels to ideals, or to functions without arguments that build them
    - ``question`` -- the name of a method of :class:`MatrixIdeal`, or a function of the ideal
    - ``executor`` -- (default: local processes) a ``concurrent.futures`` executor or a Dask client
    - ``checkpoint`` -- (optional) a file to which each outcome is appended, and from which a later call resumes
    - ``timeout`` -- (optional) the seconds that each ideal may take, its construction included
    - ``progress`` -- (default: when interactive) whether to show a progress bar
    - ``workers`` -- (default: one for each core) the number of local processes
    - ``retry`` -- (default: ``False``) whether to run again the failures that the checkpoint records

    OUTPUT: a mapping from labels to answers, with ``failures()`` and ``table()``. An ideal that times out, raises an
    error or crashes its process is a failure, and the others go on.

    EXAMPLES::

        sage: family = {w: matrix_ideals.schubert(w) for w in Permutations(4)}
        sage: result = survey(family, 'is_multiplicity_free')
        sage: len(result), result[Permutation([2, 1, 4, 3])]
        (24, False)
        sage: survey(family, lambda I: I.character(1).dimension())[Permutation([4, 3, 2, 1])]
        11
    """
    _check(ideals, question, executor, timeout)
    if workers is not None and executor is not None:
        raise ValueError(
            "workers sets the number of local processes, so it cannot go with an executor"
        )
    processes = available_cores() if workers is None else as_integer(workers, "workers", 1)
    seconds = None if timeout is None else float(timeout)
    description = {
        "method": question
        if isinstance(question, str)
        else getattr(question, "__name__", "the question")
    }
    outcomes: dict[Any, Record] = {}
    with ExitStack() as stack:
        if checkpoint is not None:
            headings = _headings(ideals)
            file = stack.enter_context(closing(Checkpoint(checkpoint, describe_question(question))))
            outcomes = _recorded(headings, file.records, retry)
        labels = [label for label in ideals if label not in outcomes]
        sources = [ideals[label] for label in labels]
        if executor is None:
            running = run_locally(sources, question, seconds, processes)
        else:
            pool = executor.get_executor() if hasattr(executor, "get_executor") else executor
            running = run_on(pool, sources, question, seconds)
        bar = stack.enter_context(
            Progress("Survey", "ideals", len(labels), None if progress is None else bool(progress))
        )
        for job, outcome in stack.enter_context(closing(running)):
            outcomes[labels[job]] = outcome
            if checkpoint is not None:
                file.append({**headings[labels[job]], **outcome})
            bar.update()
    return result_of(description, ((label, outcomes[label]) for label in ideals))
