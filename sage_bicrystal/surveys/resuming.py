"""
Resuming a survey: what a checkpoint records of its question and its ideals, and which outcomes still apply.

A *builder* is a function without arguments that returns an ideal. A label's *source* is its ideal or its builder.
"""

from __future__ import annotations

import sys
from collections.abc import Iterable, Mapping
from typing import Any

from ..ideals.base import IdealBase
from ..ideals.matrix_ideal import MatrixIdeal
from ..support.arguments import brief
from .encoding import Record, encode_label, is_readable, key_of
from .fingerprints import Fingerprint, Fingerprints
from .jobs import Question, Source
from .released import boxes_digest, generators_digest, released_fingerprint, released_form

_PYTHON = "{}.{}".format(*sys.version_info)

# The keys under which a line may hold the hash of its source.
_OF_IDEALS = ("boxes", "generators", "ideal")
_OF_BUILDERS = ("source", "builder")  # "builder" is the key of the first release

_IF_SURE = "pass trust=True if you are sure that nothing has changed, and otherwise use a new file"
_UNKNOWN_PYTHON = (
    "it may have been written under another Python: the builders' bytecode differs, and the file "
    "does not name its version of Python"
)


def question_name(question: Question) -> str:
    """Return the name of a question, for the heading of the result."""
    return question if isinstance(question, str) else getattr(question, "__name__", "the question")


def describe_question(question: Question) -> Record:
    """Return the header's record of a method's name or a function."""
    if isinstance(question, str):
        return {"method": question}
    return {
        "function": getattr(question, "__name__", type(question).__name__),
        "python": _PYTHON,
        "values": Fingerprints(bytecode=False).of(question).digest,
        "bytecode": Fingerprints().of(question).digest,
    }


def _other_python(version: Any) -> str:
    """Return the clause that explains why recorded bytecode cannot be compared."""
    return f"it was written under another Python ({version}, and this is {_PYTHON})"


def _compare_function(recorded: Record, question: Question) -> tuple[bool, frozenset[str]]:
    """Return whether a function matches the hash in a header, and the reasons why that may prove nothing."""
    bytecode = recorded.get("python") == _PYTHON  # bytecode differs between versions of Python
    if "values" in recorded:
        found = Fingerprints(bytecode).of(question)
        expected = recorded.get("bytecode" if bytecode else "values")
    else:
        found = released_fingerprint(question, bytecode)
        expected = recorded.get("code" if bytecode else "outline")
    other_python = () if bytecode else [_other_python(recorded.get("python"))]
    return found.digest == expected, found.doubts.union(other_python)


def check_question(recorded: Record, question: Question, trust: bool, path: str) -> list[str]:
    """Raise an error if the question differs from the one in a header. Otherwise return the warnings to show."""
    if isinstance(question, str) or "method" in recorded:
        if recorded.get("method") == question:
            return []
        name = recorded.get("method") or recorded["function"]
        raise ValueError(
            f"the checkpoint {path} holds another question: {name}; use a new file, or open this one "
            "with read_checkpoint"
        )
    if trust:
        return []
    is_same, doubts = _compare_function(recorded, question)
    if not is_same:
        python = recorded.get("python")
        aside = "" if python == _PYTHON else f"; {_other_python(python)}, which may be the cause"
        raise ValueError(
            f"the checkpoint {path} holds another question: {recorded['function']}, with the code and "
            f"values that it had then{aside}; {_IF_SURE}, or open this one with read_checkpoint"
        )
    return [_unproved("the question", doubts)] if doubts else []


def _unproved(subject: str, doubts: Iterable[str]) -> str:
    """Return the warning that outcomes are kept, although ``subject`` could not be compared completely."""
    return (
        f"the checkpoint cannot show that {subject} stayed the same, because "
        f"{', and '.join(sorted(doubts))}; its recorded outcomes are kept; {_IF_SURE}"
    )


def _usual_kind(source: Source) -> str:
    """Return the kind of hash that a new line gets for a source. It never needs the generators of a lazy ideal."""
    if not isinstance(source, IdealBase):
        return "source"
    if not isinstance(source, MatrixIdeal):
        return "ideal"
    if source.presentation.boxes is not None:
        return "boxes"
    return "ideal" if source.presentation.is_lazy else "generators"


def _fingerprint(source: Source, kind: str, fingerprints: Fingerprints) -> Fingerprint:
    """Return a source's fingerprint of the given kind. The kinds ``boxes`` and ``generators`` need generic matrices."""
    if kind == "builder":
        return released_fingerprint(source, bytecode=False)
    if kind == "boxes" and _usual_kind(source) == "boxes":
        return Fingerprint(boxes_digest(source.presentation))
    if kind == "generators" and isinstance(source, MatrixIdeal):
        return Fingerprint(generators_digest(source.presentation))
    return fingerprints.of(source)


class Family:
    """The labels and the sources of a survey, with the means to write and to compare their records."""

    def __init__(self, ideals: Mapping[Any, Source]) -> None:
        self._ideals = ideals
        self._fingerprints, self._without_bytecode = Fingerprints(), Fingerprints(bytecode=False)
        self._labels = {label: encode_label(label) for label in ideals}
        self._keys = {label: key_of(encoded) for label, encoded in self._labels.items()}
        if len(set(self._keys.values())) < len(ideals):
            raise ValueError(
                "two labels print alike, so a checkpoint cannot tell them apart; use strings or tuples"
            )

    def heading(self, label: Any) -> Record:
        """Return the first entries of a label's line: the encoded label, and the hashes of its source."""
        source = self._ideals[label]
        kind = _usual_kind(source)
        found = _fingerprint(source, kind, self._fingerprints)
        heading = {"label": self._labels[label], kind: found.digest}
        if kind == "source":
            heading["python"] = _PYTHON
        if found.has_code:  # another Python will need a hash without the bytecode
            heading.update(python=_PYTHON, values=self._without_bytecode.of(source).digest)
        return heading

    def _records_by_label(self, records: Mapping[str, Record]) -> dict[Any, Record]:
        """Return the record of each label that has one."""
        found = {label: records[key] for label, key in self._keys.items() if key in records}
        if len(found) == len(records):
            return found
        # A label may be one of this package's objects, which the first release encoded in another form.
        for label, key in self._keys.items():
            if label not in found and '{"object": ' in key:
                released_key = key_of(encode_label(label, released_form))
                if released_key in records:
                    found[label] = records[released_key]
        return found

    def _compare(
        self, label: Any, record: Record, python: str | None
    ) -> tuple[bool | None, frozenset[str]]:
        """
        Return whether a label's source matches the hash in its record, and the reasons why that may prove nothing.

        The first item is ``None`` if a mismatch may be due to the version of Python alone. ``python`` is the version
        that the header names, if any. It stands in for the record's own version, which files of version 0.2 lack.
        """
        source = self._ideals[label]
        kinds = _OF_IDEALS if isinstance(source, IdealBase) else _OF_BUILDERS
        kind = next((kind for kind in kinds if kind in record), None)
        if kind is None:
            return True, frozenset({"a builder function has replaced an ideal, or the reverse"})
        found, python = _fingerprint(source, kind, self._fingerprints), record.get("python", python)
        is_same = found.digest == record[kind]
        if is_same or not found.has_code or python == _PYTHON:
            return is_same, found.doubts
        if python is None:
            return None, frozenset({_UNKNOWN_PYTHON})
        doubts = found.doubts | {_other_python(python)}
        if "python" not in record:
            return None, doubts
        return self._without_bytecode.of(source).digest == record.get("values"), doubts

    def kept(
        self, records: Mapping[str, Record], question: Record, retry: bool, trust: bool
    ) -> tuple[dict[Any, Record], list[str]]:
        """
        Return the recorded outcomes that need not be computed again, and the warnings to show about them.

        ``question`` is the header's record of the question. Raise an error if an answered label now has another ideal.
        """
        kept, changed, unproved = {}, [], []
        reasons: set[str] = set()
        for label, record in self._records_by_label(records).items():
            is_same, doubts = self._compare(label, record, question.get("python"))
            if "failure" in record and (retry or not is_same):
                continue
            if retry and not is_readable(record["answer"]):  # the result lists this as a failure
                continue
            if not is_same and isinstance(self._ideals[label], IdealBase):
                raise ValueError(
                    f"the checkpoint answers for another ideal under the label {label!r}; use a new file"
                )
            kept[label] = record
            if is_same is False:
                changed.append(label)
            elif doubts:
                unproved.append(label)
                reasons |= doubts

        messages = []
        if changed:
            messages.append(
                f"the functions that build {brief(changed)} have changed, and their recorded answers are "
                "kept; if the ideals have changed too, use a new file, and otherwise pass trust=True"
            )
        if unproved:
            messages.append(_unproved(f"the ideals of {brief(unproved)}", reasons))
        return kept, [] if trust else messages
