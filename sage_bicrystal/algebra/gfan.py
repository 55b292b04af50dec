"""
The Gröbner fan, streamed from Gfan.

Sage's wrapper buffers the whole fan, loses the marked terms and leaves Gfan running after an interrupt. Gfan misreads
a name that starts another, so variables are renamed to one width.
"""

from __future__ import annotations

import os
import re
import select
import shutil
import subprocess
import tempfile
from collections.abc import Generator, Iterator, Sequence
from contextlib import ExitStack
from typing import IO, Any

from sage.rings.rational_field import QQ

from ..support.arrays import Flat
from ..support.processes import POLL_SECONDS, is_child, signals_deferred
from .polynomials import Polynomial, terms_of

Marked = list[Flat]  # the exponents of a polynomial's terms, the leading one first

_POWER = r"v[0-9]{4}(?:\^[0-9]+)?"
_TERM = rf"(?:[0-9]+(?:/[0-9]+)?|{_POWER})(?:\*{_POWER})*"
_POLYNOMIAL = re.compile(rf"-?{_TERM}(?:[-+]{_TERM})*")


def executable() -> str:
    """Return the path of Gfan."""
    try:
        from sage.features.gfan import GfanExecutable

        return GfanExecutable().absolute_filename()
    except (ImportError, AttributeError, TypeError, RuntimeError):
        found = shutil.which("gfan")
    if found is None:
        raise RuntimeError(
            "Gfan was not found; install passagemath-gfan, or your system's gfan package"
        )
    return found


def _written(polynomial: Polynomial) -> str:
    pieces = []
    for entries, coefficient in terms_of(polynomial):
        if coefficient not in QQ:
            raise ValueError(
                "Gfan needs rational coefficients; over a number field, use algorithm='search'"
            )
        powers = "".join(
            f"*v{cell:04}^{exponent}" for cell, exponent in enumerate(entries) if exponent
        )
        pieces.append(f"{'-' if QQ(coefficient) < 0 else '+'}{abs(QQ(coefficient))}{powers}")
    return "".join(pieces).lstrip("+")


def _garbled(text: str) -> RuntimeError:
    return RuntimeError(f"Gfan's output is garbled at {text[:60]!r}")


def _marked(text: str, size: int) -> Marked:
    if not _POLYNOMIAL.fullmatch(text):
        raise _garbled(text)
    terms = []
    for term in re.split("[-+]", text.lstrip("-")):
        entries = [0] * size
        for cell, exponent in re.findall(r"v([0-9]+)\^?([0-9]*)", term):
            if int(cell) >= size:
                raise _garbled(term)
            entries[int(cell)] += int(exponent or 1)
        terms.append(tuple(entries))
    return terms


def _chunks(stream: Any) -> Iterator[str]:
    while True:
        if select.select([stream], [], [], POLL_SECONDS)[0]:
            data = os.read(stream.fileno(), 1 << 16)
            if not data:
                return
            yield "".join(data.decode("ascii", "replace").split())


def _bases(process: Any, header: str, errors: IO[bytes], size: int) -> Iterator[list[Marked]]:
    pending, opening = "", header + "{{"
    for chunk in _chunks(process.stdout):
        pending += chunk
        while (end := pending.find("}")) > 0:
            if not pending.startswith(opening):
                raise _garbled(pending)
            yield [_marked(text, size) for text in pending[len(opening) : end].split(",")]
            pending, opening = pending[end + 1 :], ",{"
    if process.wait():
        errors.seek(0)
        message = errors.read(400).decode(errors="replace").strip()
        raise RuntimeError(
            f"Gfan stopped with status {process.returncode} before the end of the fan. {message}"
        )
    if pending != "}" or opening != ",{":
        raise _garbled(pending or "its end")


def _stop(process: Any) -> None:
    with signals_deferred(), process:
        process.kill()


def marked_bases(
    generators: Sequence[Polynomial], size: int
) -> Generator[list[Marked], None, None]:
    """Yield every reduced Gröbner basis of a non-zero proper ideal. Gfan is killed when the iterator is closed."""
    header = f"Q[{','.join(f'v{cell:04}' for cell in range(size))}]"
    with (
        tempfile.TemporaryFile() as source,
        tempfile.TemporaryFile() as errors,
        ExitStack() as running,
    ):
        source.write(f"{header}\n{{{','.join(map(_written, generators))}}}\n".encode())
        source.seek(0)
        command = [executable(), "_bases"]
        # In its own session, a paused walk outlives a Ctrl-C for some other call. In a worker, it dies with the worker.
        options: Any = {"stdin": source, "stdout": subprocess.PIPE, "stderr": errors}
        try:
            with signals_deferred():
                process = subprocess.Popen(command, **options, start_new_session=not is_child())
                running.callback(_stop, process)
        except OSError as error:
            raise RuntimeError(f"Gfan could not be started: {error}") from error
        yield from _bases(process, header, errors, size)
