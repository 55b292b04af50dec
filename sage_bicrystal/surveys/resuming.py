"""What a checkpoint records of its question and its ideals, and which of its outcomes a survey may keep."""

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

# The keys under which a line holds the digest of what its label stood for.
_OF_IDEALS = ("boxes", "generators", "ideal")
_OF_BUILDERS = ("source", "builder")  # the second is the released one

_IF_SURE = "pass trust=True if you are sure that nothing has changed, and otherwise use a new file"


def question_name(question: Question) -> str:
    """Return what to call a question."""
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


def _compare_function(recorded: Record, question: Question) -> tuple[bool, frozenset[str]]:
    """Return whether a function has the digest in a header, and what that digest leaves out."""
    bytecode = recorded.get("python") == _PYTHON  # it differs between versions of Python
    if "values" in recorded:
        found = Fingerprints(bytecode).of(question)
        expected = recorded.get("bytecode" if bytecode else "values")
    else:
        found = released_fingerprint(question, bytecode)
        expected = recorded.get("code" if bytecode else "outline")
    other_python = () if bytecode else [f"code that ran on Python {recorded.get('python')}"]
    return found.digest == expected, found.doubts.union(other_python)


def check_question(recorded: Record, question: Question, trust: bool, path: str) -> list[str]:
    """Refuse another question than the one in a header, and return the warnings that are due."""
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
        raise ValueError(
            f"the checkpoint {path} holds another question: {recorded['function']}, with the code and "
            f"values that it had then; {_IF_SURE}, or open this one with read_checkpoint"
        )
    return [_unproved("the question", doubts)] if doubts else []


def _unproved(subject: str, doubts: Iterable[str]) -> str:
    """Return the warning for outcomes that are kept on an incomplete comparison."""
    return (
        f"the checkpoint cannot show that {subject} stayed the same, because of "
        f"{' and '.join(sorted(doubts))}, and its recorded outcomes are kept; {_IF_SURE}"
    )


def _usual_kind(source: Source) -> str:
    """Return the key of the digest that a new line gets. No ideal is expanded for it."""
    if not isinstance(source, IdealBase):
        return "source"
    if not isinstance(source, MatrixIdeal):
        return "ideal"
    if source.presentation.boxes is not None:
        return "boxes"
    return "ideal" if source.presentation.is_lazy else "generators"


def _fingerprint(source: Source, kind: str, fingerprints: Fingerprints) -> Fingerprint:
    """Return the fingerprint of the given kind. Only generic matrices have boxes and generators."""
    if kind == "builder":
        return released_fingerprint(source, bytecode=False)
    if kind == "boxes" and _usual_kind(source) == "boxes":
        return Fingerprint(boxes_digest(source.presentation))
    if kind == "generators" and isinstance(source, MatrixIdeal):
        return Fingerprint(generators_digest(source.presentation))
    return fingerprints.of(source)


class Family:
    """The labels and the ideals of a survey, as a checkpoint knows them."""

    def __init__(self, ideals: Mapping[Any, Source]) -> None:
        self._ideals = ideals
        self._fingerprints = Fingerprints()
        self._labels = {label: encode_label(label) for label in ideals}
        self._keys = {label: key_of(encoded) for label, encoded in self._labels.items()}
        if len(set(self._keys.values())) < len(ideals):
            raise ValueError(
                "two labels print alike, so a checkpoint cannot tell them apart; use strings or tuples"
            )

    def heading(self, label: Any) -> Record:
        """Return how a label's line starts."""
        source = self._ideals[label]
        kind = _usual_kind(source)
        found = _fingerprint(source, kind, self._fingerprints)
        return {"label": self._labels[label], kind: found.digest}

    def _records_by_label(self, records: Mapping[str, Record]) -> dict[Any, Record]:
        """Return the record of each label that has one."""
        found = {label: records[key] for label, key in self._keys.items() if key in records}
        if len(found) == len(records):
            return found
        # A label may be one of this package's objects, which the release saved in another form.
        for label, key in self._keys.items():
            if label not in found and '{"object": ' in key:
                released_key = key_of(encode_label(label, released_form))
                if released_key in records:
                    found[label] = records[released_key]
        return found

    def _compare(self, label: Any, record: Record) -> tuple[bool, frozenset[str]]:
        """Return whether a label's source has the digest in its record, and what that leaves out."""
        source = self._ideals[label]
        kinds = _OF_IDEALS if isinstance(source, IdealBase) else _OF_BUILDERS
        for kind in kinds:
            if kind in record:
                found = _fingerprint(source, kind, self._fingerprints)
                return found.digest == record[kind], found.doubts
        return True, frozenset({"an ideal in place of a function that builds one, or the reverse"})

    def kept(
        self, records: Mapping[str, Record], retry: bool, trust: bool
    ) -> tuple[dict[Any, Record], list[str]]:
        """Return the outcomes that need no new run, and the warnings that are due. Refuse another ideal."""
        kept, changed, unproved = {}, [], []
        reasons: set[str] = set()
        for label, record in self._records_by_label(records).items():
            is_same, doubts = self._compare(label, record)
            if "failure" in record and (retry or not is_same):
                continue
            if retry and not is_readable(record["answer"]):  # which shows as a failure
                continue
            if not is_same and isinstance(self._ideals[label], IdealBase):
                raise ValueError(
                    f"the checkpoint answers for another ideal under the label {label!r}; use a new file"
                )
            kept[label] = record
            if not is_same:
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
