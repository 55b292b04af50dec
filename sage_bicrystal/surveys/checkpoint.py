"""Reading, locking and writing a checkpoint: a header line, and then one line of JSON for each finished job."""

from __future__ import annotations

import codecs
import errno
import fcntl
import json
import os
import sys
import warnings
from typing import Any, NamedTuple

from .contents import PACKAGE
from .encoding import Json, Record, decode, key_of
from .export import PathLike
from .results import SurveyResult, result_of

FORMAT, VERSION = "sage_bicrystal survey", 1

_OPENING = json.dumps({"format": FORMAT})[:-1].encode()
_BLANK = b"\0 \t\r\n"  # a crash may pad a file with zeros

# A line may be truncated inside a string, an escape, a number or a keyword. One of these endings completes that token.
_WORD_ENDINGS = [word[k:] for word in ("true", "false", "null") for k in range(1, len(word))]
_ENDINGS = ["", '0000"', 'n"', "0", *_WORD_ENDINGS]

# The checkpoints that this process has open. A POSIX lock does not exclude its own process, and is released when the
# process closes any descriptor of the file, so a second opening must be refused before it happens.
_OPEN_FILES: set[tuple[int, int]] = set()


class _Contents(NamedTuple):
    """What a checkpoint holds."""

    header: Record | None
    records: dict[str, Record]  # the last record of each label
    length: int  # the number of bytes before a truncated last line
    warnings: list[str]


def warn_every_time(message: str) -> None:
    """
    Issue a warning at the user's line that called the package.

    Python shows an ordinary warning once for each line. This warning is shown again when a worksheet's cell is rerun.
    """
    frame = sys._getframe()
    while frame.f_back and frame.f_globals.get("__name__", "").partition(".")[0] == PACKAGE:
        frame = frame.f_back
    module = frame.f_globals.get("__name__", "__main__")
    warnings.warn_explicit(message, UserWarning, frame.f_code.co_filename, frame.f_lineno, module)


def _whole_number(text: str) -> int:
    """Convert a number such as ``12.0`` to an integer. The format has no floats, but other JSON tools write them."""
    number = float(text)
    if not (number.is_integer() and abs(number) < 2**53):  # a larger float may be rounded
        raise ValueError(f"{text} is no exact integer")
    return int(number)


_DECODER = json.JSONDecoder(parse_float=_whole_number, parse_constant=_whole_number)


def _ends_too_soon(text: str) -> bool:
    """Return whether ``text`` is valid JSON up to its end, and only stops too soon."""
    try:
        json.loads(text)
    except json.JSONDecodeError as error:
        return error.pos == len(text)
    return False


def _is_truncated(line: bytes, is_header: bool) -> bool:
    """Return whether a line that is not valid JSON is a prefix of a checkpoint's line, as a crash would leave it."""
    start = line.strip(_BLANK)
    if not start:
        return True
    opening = _OPENING if is_header else b"{"
    if not opening.startswith(start[: len(opening)]):
        return False
    text = start.decode(errors="replace")
    return any(_ends_too_soon(text + ending) for ending in _ENDINGS)


def _is_record(item: Json) -> bool:
    """Return whether a line has a label, and either an answer or a failure."""
    return isinstance(item, dict) and "label" in item and ("answer" in item) != ("failure" in item)


def _parse(content: bytes, path: str) -> _Contents:
    """Parse the bytes of a checkpoint. A truncated last line is skipped, and any other damage is an error."""
    length = len(codecs.BOM_UTF8) if content.startswith(codecs.BOM_UTF8) else 0
    header, records, messages = None, {}, []
    for number, line in enumerate(content[length:].splitlines(keepends=True), 1):
        if not line.strip():
            length += len(line)
            continue
        try:
            item = _DECODER.decode(line.decode())
        except ValueError:
            item = None
            is_last = not content[length + len(line) :].strip()
            if is_last and _is_truncated(line, is_header=header is None):
                if line.endswith((b"\r", b"\n")):  # a crash would not leave the line end
                    messages.append(
                        f"line {number} of the checkpoint {path} is damaged: it stops short, so it is "
                        "left out, and a survey runs it again"
                    )
                break
        if header is None:
            header = _checked_header(item, line, path)
        elif _is_record(item):
            records[key_of(item["label"])] = item
        else:
            raise ValueError(
                f"line {number} of the checkpoint {path} is damaged; delete that line to run it again"
            )
        length += len(line)
    return _Contents(header, records, length, messages)


def _checked_header(item: Json, line: bytes, path: str) -> Record:
    """Return ``item``, the parsed first line, if it is a valid header. Otherwise raise an error that says why not."""
    if line.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        raise ValueError(
            f"{path} is in UTF-16, so it is not a survey checkpoint; if it was one, save it in UTF-8"
        )
    if item is None and line.startswith(_OPENING):
        raise ValueError(
            f"the first line of the checkpoint {path} is damaged; repair it, or use a new file"
        )
    if not (isinstance(item, dict) and item.get("format") == FORMAT):
        raise ValueError(
            f"{path} is not a survey checkpoint in UTF-8, and was left as it is; choose another file"
        )
    if not isinstance(item.get("version"), int):
        raise ValueError(
            f"the first line of the checkpoint {path} is damaged: its version is no number"
        )
    if item["version"] != VERSION:
        raise ValueError(
            f"the checkpoint {path} has version {item['version']}, not {VERSION}; upgrade the package"
        )
    question = item.get("question")
    if not (isinstance(question, dict) and (question.get("method") or question.get("function"))):
        raise ValueError(
            f"the first line of the checkpoint {path} is damaged: it names no question"
        )
    return item


def _identity(path: str) -> tuple[int, int]:
    """Return the device and the inode of a file, which are the same for every path that leads to it."""
    status = os.stat(path)
    return status.st_dev, status.st_ino


class Checkpoint:
    """An open checkpoint, locked against other surveys. The file is unchanged until :meth:`begin` or :meth:`resume`."""

    def __init__(self, path: PathLike) -> None:
        self.path = os.path.expanduser(os.fspath(path))
        if os.path.exists(self.path) and _identity(self.path) in _OPEN_FILES:
            raise self._busy()
        self._file = open(self.path, "a+b", buffering=0)  # noqa: SIM115
        self._identity = _identity(self.path)
        _OPEN_FILES.add(self._identity)
        try:
            self._lock()
            self._file.seek(0)
            contents = _parse(self._file.readall(), self.path)
        except BaseException:
            self.close()
            raise
        self.header, self.records, self._length, self.warnings = contents

    def _busy(self) -> RuntimeError:
        """Return the error for a file that is in use."""
        return RuntimeError(
            f"another survey is writing to the checkpoint {self.path}; wait, or use another file"
        )

    def _lock(self) -> None:
        """Lock the file against surveys in other processes, or raise an error if one holds the lock."""
        try:
            fcntl.lockf(self._file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError as error:
            # Other errors mean a file system without locks, as on some clusters.
            if error.errno in (errno.EACCES, errno.EAGAIN):
                raise self._busy() from None

    def begin(self, heading: Record) -> None:
        """Empty the file, and write a header with the entries of ``heading``."""
        self._file.truncate(0)
        self.append({"format": FORMAT, "version": VERSION, **heading})

    def resume(self) -> None:
        """Remove a truncated last line, and make sure that the next record starts on a new line."""
        self._file.truncate(self._length)
        self._file.seek(self._length - 1)
        if self._file.read(1) not in b"\r\n":
            self._file.write(b"\n")

    def append(self, record: Record) -> None:
        """Write one record as a line. The file is unbuffered, so the line survives a crash of this process."""
        line = (json.dumps(record) + "\n").encode()
        while line:
            line = line[self._file.write(line) :]

    def close(self) -> None:
        """Release the file."""
        _OPEN_FILES.discard(self._identity)
        self._file.close()


def _label_of(record: Record, path: str) -> Any:
    """Decode the label of a record, or raise an error that names the damaged label."""
    try:
        label = decode(record["label"])
        hash(label)
    except Exception as error:
        raise ValueError(
            f"the label {key_of(record['label'])} in the checkpoint {path} is damaged ({error}); "
            "delete its line"
        ) from None
    return label


def read_checkpoint(path: PathLike) -> SurveyResult:
    r"""
    Return the outcomes in a checkpoint, in the order in which the jobs ended. No job is run, and the file is unchanged.

    This also works while another process is still writing to the file.

    OUTPUT: a mapping from labels to answers, like the result of :func:`~sage_bicrystal.survey`

    EXAMPLES::

        sage: from sage_bicrystal.surveys import read_checkpoint
        sage: path = tmp_filename(ext='.jsonl')
        sage: _ = survey({'zero': matrix_ideals.zero(2, 2)}, 'levi_datum', checkpoint=path)
        sage: read_checkpoint(path)['zero']
        GL2 x GL2
    """
    name = os.path.expanduser(os.fspath(path))
    with open(name, "rb") as file:
        contents = _parse(file.read(), name)
    if contents.header is None:
        raise ValueError(f"the checkpoint {name} is empty")
    for message in contents.warnings:
        warn_every_time(message)
    question = contents.header["question"]
    outcomes = ((_label_of(record, name), record) for record in contents.records.values())
    return result_of(question.get("method") or question["function"], outcomes)
