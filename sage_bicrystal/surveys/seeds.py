"""
Random numbers in a survey.

A worker starts with a copy of its parent's generators, so unseeded workers would repeat one another's samples. Each job
therefore gets a seed of its own, made from the survey's seed and the job's label.
"""

from __future__ import annotations

import contextlib
import functools
import importlib
import io
import random
import sys
import types
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

from sage.misc.cachefunc import CachedFunction
from sage.misc.randstate import current_randstate, set_random_seed

from ..ideals.base import IdealBase
from .contents import ATOMS, global_generators, is_iterator, is_ours, parts_of
from .encoding import digest, encode_label, key_of


def may_be_random(source: Any, question: Any) -> bool:
    """
    Return whether a job may run the user's code, and so needs a seed. The package's own answers are never random.

    Seeding Sage's generator takes 0.3 ms, which is worth saving when a whole job takes 1 ms.
    """
    if not isinstance(question, str):
        return True
    if isinstance(source, IdealBase):
        return not is_ours(type(source))
    if not (isinstance(source, functools.partial) and is_ours(source.func)):
        return True
    # The user's code also runs when the job reads a generator expression.
    return any(map(is_iterator, (*source.args, *source.keywords.values())))


def draw_seed() -> str:
    """Draw the seed of a survey from Sage's generator."""
    return format(current_randstate().long_seed(), "x")


def seeds_of(labels: Iterable[Any], survey_seed: str) -> list[int]:
    """Return a seed for each label. The seed depends on the label, and not on the label's position in the list."""
    seeds = []
    earlier: Counter[str] = Counter()
    for label in labels:
        try:
            key = key_of(encode_label(label))
        except ValueError:  # the label's repr holds a memory address
            key = ""
        earlier[key] += 1  # labels that print alike are told apart by their order
        seeds.append(int(digest([survey_seed, key, earlier[key]]), 16))
    return seeds


def load_generators() -> None:
    """Import ``numpy.random``, if it is installed, so that it is seeded before a job can import and use it."""
    with contextlib.suppress(ImportError):
        importlib.import_module("numpy.random")


def seed_generators(seed: int) -> None:
    """Seed the generators of Sage, Python and NumPy."""
    set_random_seed(seed)
    # Python and NumPy both use the Mersenne twister, so with equal seeds they would draw the same numbers.
    random.seed(f"python {seed}")
    if "numpy.random" in sys.modules:
        words = [(seed >> shift) % 2**32 for shift in (0, 32, 64)]
        sys.modules["numpy.random"].seed(words)


def _is_stream(value: Any) -> bool:
    """Return whether a value is an iterator, or a random generator that :func:`seed_generators` does not seed."""
    kinds: tuple[type, ...] = (random.Random,)
    if "numpy.random" in sys.modules:
        kinds += (sys.modules["numpy.random"].Generator, sys.modules["numpy.random"].RandomState)
    if isinstance(value, (random.SystemRandom, io.IOBase)):
        return False
    if not isinstance(value, kinds):
        return is_iterator(value)
    return all(value is not generator for generator in global_generators().values())


def _inside(value: Any) -> list[Any]:
    """
    Return the parts of a value that could hold a user's random generator. Sage's and the package's objects hold none.
    """
    package = str(type(value).__module__).partition(".")[0]
    is_mathematics = package == "sage" or is_ours(type(value))
    is_function = type(value) is CachedFunction
    if (is_mathematics and not is_function) or type(value) is types.ModuleType:
        return []
    try:
        return [part for part in parts_of(value) if type(part) not in ATOMS]
    except Exception:  # it cannot be pickled
        return []


def shared_stream(sources: Sequence[Any], question: Any) -> Any:
    """Return an unseeded random generator or an iterator that several jobs can reach, or ``None`` if there is none."""
    if len(sources) < 2:
        return None
    # The first job that reaches each value, by the value's id. The value is kept, so that its id is not reused.
    first_job: dict[int, tuple[Any, int]] = {}
    shared = [question]
    for job, source in enumerate(sources):
        waiting = [source]
        while waiting:
            value = waiting.pop()
            if id(value) not in first_job:
                first_job[id(value)] = value, job
                waiting += _inside(value)
            elif first_job[id(value)][1] != job:
                shared.append(value)

    seen: dict[int, Any] = {}
    while shared:
        value = shared.pop()
        if id(value) not in seen:
            seen[id(value)] = value
            if _is_stream(value):
                return value
            shared += _inside(value)
    return None
