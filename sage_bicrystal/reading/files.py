"""Reading a file of generators as text."""

from __future__ import annotations

import codecs
import os
import re

from ..support import limits
from ..support.limits import TEXT_LENGTH


def read_file(path: os.PathLike[str]) -> str:
    """Return the text of a file in UTF-8 or UTF-16, with or without a byte-order mark."""
    with open(path, "rb") as file:
        data = file.read(TEXT_LENGTH + 1)
    if len(data) > TEXT_LENGTH:
        raise limits.refusal("the size of the file in bytes", TEXT_LENGTH)
    encoding = _encoding_of(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise ValueError(
            f"the byte {data[error.start]:#04x} in line {line} is not {encoding.upper()}; "
            "save the file as UTF-8"
        ) from None
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise ValueError(
            f"line {line} has a NUL character (a zero byte); delete it, and save the file as UTF-8"
        )
    return text


def _encoding_of(data: bytes) -> str:
    """Return the encoding that the byte-order mark names. With no mark, tell UTF-16 from UTF-8 by its zero bytes."""
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    # In UTF-16 the high byte of every ASCII character is zero, so zeros alternate with other bytes, or at least
    # are frequent. Other zero bytes are stray NUL characters.
    has_many_zeros = not data.isascii() and 8 * data.count(0) >= len(data)
    if not (has_many_zeros or re.search(b"\0[^\0]\0", data)):
        return "utf-8"
    return "utf-16-be" if data[::2].count(0) > data[1::2].count(0) else "utf-16-le"
