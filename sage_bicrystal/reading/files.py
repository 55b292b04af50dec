"""The text of users' files."""

from __future__ import annotations

import codecs
import os

from ..support import limits

# Tokens take about 50 bytes for each character of text, so this is about 2.5 GB.
TEXT_LENGTH = 5 * 10**7


def read_file(path: os.PathLike[str]) -> str:
    """Return the text of a file in UTF-8 or UTF-16, with or without a byte-order mark."""
    with open(path, "rb") as file:
        data = file.read(TEXT_LENGTH + 1)
    if len(data) > TEXT_LENGTH:
        raise limits.refusal("the size of the file in bytes", TEXT_LENGTH)
    encoding = _encoding_of(data)
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise ValueError(
            f"the byte {data[error.start]:#04x} in line {line} is not {encoding.upper()}; "
            "save the file as UTF-8"
        ) from None


def _encoding_of(data: bytes) -> str:
    """Return the encoding that the byte-order mark names, or else the one that the zero bytes betray."""
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if 0 not in data:
        return "utf-8"
    # Text in UTF-8 has no zero byte. In UTF-16, the high byte of every ASCII character is zero.
    return "utf-16-be" if data[::2].count(0) > data[1::2].count(0) else "utf-16-le"
