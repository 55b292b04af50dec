"""One job of a survey: an ideal is built, and the question is asked of it."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple, Union

from ..ideals.base import IdealBase
from .contents import is_iterator
from .encoding import Record, encode
from .seeds import seed_generators

Source = Any  # an ideal, a function that builds one, or any other argument of the question
Question = Union[str, Callable[[Any], Any]]


class Job(NamedTuple):
    """What a worker needs for one label. The seed is ``None`` if nothing in the job can be random."""

    source: Source
    question: Question
    seed: int | None


def failure_of(error: BaseException) -> Record:
    """Return the outcome of a job that raised an error."""
    return {"failure": f"error: {type(error).__name__}: {error}"}


def _answer(job: Job) -> Any:
    """Build the ideal and ask the question."""
    ideal = job.source() if callable(job.source) else job.source
    if not isinstance(job.question, str):
        return job.question(ideal)
    if not isinstance(ideal, IdealBase):
        raise TypeError(
            f"the function that builds the ideal returned a {type(ideal).__name__}, not a MatrixIdeal "
            "or another ideal of this package"
        )
    return getattr(ideal, job.question)()


def outcome_of(load: Callable[[], Job]) -> tuple[Record, bool]:
    """Run the job that ``load`` returns. Return its outcome, and whether this process can safely run another job."""
    from cysignals.signals import SignalError

    try:
        job = load()
        if job.seed is not None:
            seed_generators(job.seed)
        answer = _answer(job)
        return {"answer": encode(list(answer) if is_iterator(answer) else answer)}, True
    except SignalError as error:
        return {"failure": f"crash: {error}"}, False
    except BaseException as error:
        # A ValueError comes from a check of the input. Any other error may have left a C library in a bad state.
        return failure_of(error), isinstance(error, ValueError)
