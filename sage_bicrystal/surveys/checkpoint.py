"""Checkpoints: a header line, and then one line of JSON for each outcome, appended as it arrives."""

from __future__ import annotations

import codecs
import errno
import fcntl
import json
import os
from collections.abc import Iterable
from typing import Any

from .encoding import decode
from .fingerprints import is_same_question
from .results import SurveyResult

FORMAT, VERSION = "sage_bicrystal survey", 1

Record = dict[str, Any]

_OPENING = json.dumps({"format": FORMAT})[:-1].encode()
_OPEN_FILES: set[tuple[int, int]] = (
    set()
)  # a process's own lock does not stop it, and any close() releases it


def key_of(encoded_label: Any) -> str:
    """Return the text by which a label is looked up."""
    return json.dumps(encoded_label)


def question_name(description: dict[str, str]) -> str:
    """Return what to call a question."""
    return description.get("method") or description["function"]


def _is_torn(line: bytes, is_header: bool) -> bool:
    """Return whether a line that is not JSON could be the start of one of ours. A crash may pad it with zeros."""
    start = line.strip(b"\0 \t\r\n")
    if is_header:
        return _OPENING.startswith(start[: len(_OPENING)])
    try:
        json.JSONDecoder().raw_decode(start.decode(errors="replace"))
    except ValueError:
        return start[:1] in b"{"
    return False  # a whole record with something after it


def _parse(content: bytes, path: str) -> tuple[Record | None, dict[str, Record], int]:
    """Return the header, the last record of each label, and how many bytes come before a torn last line."""
    kept = len(codecs.BOM_UTF8) if content.startswith(codecs.BOM_UTF8) else 0
    header, records = None, {}
    for number, line in enumerate(content[kept:].splitlines(keepends=True), 1):
        if line.strip():
            try:
                item = json.loads(line.decode())
            except ValueError:
                item = None
                if not content[kept + len(line) :].strip() and _is_torn(
                    line, is_header=header is None
                ):
                    break
            if header is None:
                header = _checked_header(item, path)
            elif (
                isinstance(item, dict)
                and "label" in item
                and ("answer" in item) != ("failure" in item)
            ):
                records[key_of(item["label"])] = item
            else:
                raise ValueError(
                    f"line {number} of the checkpoint {path} is damaged; delete that line to run it again"
                )
        kept += len(line)
    return header, records, kept


def _checked_header(item: Any, path: str) -> Record:
    if not (isinstance(item, dict) and item.get("format") == FORMAT):
        raise ValueError(
            f"{path} is not a survey checkpoint in UTF-8, and was left as it is; choose another file"
        )
    if item.get("version") != VERSION:
        raise ValueError(
            f"the checkpoint {path} has version {item.get('version')!r}, not {VERSION}; upgrade the package"
        )
    if not (
        isinstance(item.get("question"), dict) and {"method", "function"} & set(item["question"])
    ):
        raise ValueError(
            f"the first line of the checkpoint {path} is damaged: it names no question"
        )
    return item


def result_of(question: dict[str, str], outcomes: Iterable[tuple[Any, Record]]) -> SurveyResult:
    """Collect labels and their records."""
    answers, failures = [], []
    for label, record in outcomes:
        if "failure" in record:
            failures.append((label, record["failure"]))
            continue
        try:
            answers.append((label, decode(record["answer"])))
        except Exception as error:
            failures.append(
                (
                    label,
                    f"error: the recorded answer cannot be read ({type(error).__name__}: {error})",
                )
            )
    return SurveyResult(question_name(question), answers, failures)


class Checkpoint:
    """A checkpoint that is open for appending, and locked against other surveys."""

    def __init__(self, path: Any, question: dict[str, str]) -> None:
        self._path = os.path.expanduser(os.fspath(path))
        if os.path.exists(self._path) and _identity(self._path) in _OPEN_FILES:
            raise self._busy()
        self._file = open(self._path, "a+b", buffering=0)  # noqa: SIM115
        self._identity = _identity(self._path)
        _OPEN_FILES.add(self._identity)
        try:
            self._lock()
            self.records = self._resume(question)
        except BaseException:
            self.close()
            raise

    def _busy(self) -> RuntimeError:
        return RuntimeError(
            f"another survey is writing to the checkpoint {self._path}; wait, or use another file"
        )

    def _lock(self) -> None:
        try:
            fcntl.lockf(self._file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except (
            OSError
        ) as error:  # other errors mean a file system without locks, as on some clusters
            if error.errno in (errno.EACCES, errno.EAGAIN):
                raise self._busy() from None

    def _resume(self, question: dict[str, str]) -> dict[str, Record]:
        self._file.seek(0)
        content = self._file.readall()
        header, records, kept = _parse(content, self._path)
        if header is not None and not is_same_question(header["question"], question):
            raise ValueError(
                f"the checkpoint {self._path} holds another question: {question_name(header['question'])}, with the "
                "code and values that it had then; use a new file, or open this one with read_checkpoint"
            )
        self._file.truncate(kept if header else 0)
        if header is None:
            self.append({"format": FORMAT, "version": VERSION, "question": question})
        elif content[kept - 1] not in b"\r\n":
            self._file.write(b"\n")
        return records

    def append(self, record: Record) -> None:
        """Hand one line to the operating system."""
        line = (json.dumps(record) + "\n").encode()
        while line:
            line = line[self._file.write(line) :]

    def close(self) -> None:
        """Release the file."""
        _OPEN_FILES.discard(self._identity)
        self._file.close()


def _identity(path: str) -> tuple[int, int]:
    status = os.stat(path)
    return status.st_dev, status.st_ino


def read_checkpoint(path: Any) -> SurveyResult:
    r"""
    Return what a checkpoint holds, in the order of arrival, without running or changing anything.

    This also works while another process is still writing to it.

    EXAMPLES::

        sage: from sage_bicrystal.surveys import read_checkpoint
        sage: path = tmp_filename(ext='.jsonl')
        sage: _ = survey({'zero': matrix_ideals.zero(2, 2)}, 'levi_datum', checkpoint=path)
        sage: read_checkpoint(path)['zero']
        GL2 x GL2
    """
    name = os.path.expanduser(os.fspath(path))
    with open(name, "rb") as file:
        header, records, _ = _parse(file.read(), name)
    if header is None:
        raise ValueError(f"the checkpoint {name} is empty")
    return result_of(
        header["question"], ((decode(record["label"]), record) for record in records.values())
    )
