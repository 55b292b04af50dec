"""
The Gröbner fan, streamed from Gfan.

Sage's wrapper buffers the whole fan, loses the marked terms and leaves Gfan running after an interrupt. Gfan misreads
a name that is a prefix of another, so the variables are passed as v0000, v0001 and so on.
"""

from __future__ import annotations

import os
import re
import shutil
import tempfile
from collections.abc import Generator, Iterator, Sequence
from contextlib import ExitStack, closing
from typing import IO

from sage.rings.rational_field import QQ

from ..rings.polynomials import Polynomial, terms_of
from ..support.arrays import Flat
from ..support.interrupts import signals_deferred, signals_resent
from ..support.processes import ProcessGroup, ending
from ..support.report import note
from ..support.waiting import wait_for_output

Marked = list[Flat]  # the exponents of a polynomial's terms, the leading one first

_POWER = r"v[0-9]{4}(?:\^[0-9]+)?"
_TERM = rf"(?:[0-9]+(?:/[0-9]+)?|{_POWER})(?:\*{_POWER})*"
_POLYNOMIAL = re.compile(rf"-?{_TERM}(?:[-+]{_TERM})*")

_PIPE_BYTES = 2**16  # what a pipe holds on Linux
_MESSAGE_BYTES = 400  # how much of Gfan's complaint goes in an error: a few lines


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
    """Return a polynomial in Gfan's syntax."""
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
    """Return the error for output that does not follow Gfan's format."""
    return RuntimeError(f"Gfan's output is garbled at {text[:60]!r}")


def _marked(text: str, size: int) -> Marked:
    """Parse one of Gfan's polynomials in ``size`` variables, and return its exponents with the leading term first."""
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


def _read(output: int) -> str:
    """Wait for Gfan's next piece of output, and return it. The empty string means that the output has ended."""
    wait_for_output(output, "Computing Gfan's next Gröbner basis")
    return os.read(output, _PIPE_BYTES).decode("ascii", "replace")


def _require_success(gfan: ProcessGroup, errors: IO[bytes]) -> None:
    """Wait for Gfan to exit, and raise an error with its message if it failed."""
    status = gfan.wait()
    if status:
        errors.seek(0)
        message = errors.read(_MESSAGE_BYTES).decode(errors="replace").strip()
        raise RuntimeError(
            f"Gfan stopped with {ending(status)} before the end of the fan. {message}"
        )


def _bases(
    gfan: ProcessGroup, output: int, errors: IO[bytes], header: str, size: int
) -> Iterator[list[Marked]]:
    """Read Gfan's output: the header and then ``{{f,g},{h,k}}``, with one inner list for each basis."""
    pending, opening = "", header + "{{"
    while chunk := _read(output):
        pending += "".join(chunk.split())
        while (end := pending.find("}")) > 0:
            if not pending.startswith(opening):
                raise _garbled(pending)
            yield [_marked(text, size) for text in pending[len(opening) : end].split(",")]
            pending, opening = pending[end + 1 :], ",{"
    _require_success(gfan, errors)
    if pending != "}" or opening != ",{":
        raise _garbled(pending or "its end")


def _start(gfan: ProcessGroup, source: IO[bytes], errors: IO[bytes], running: ExitStack) -> int:
    """Start Gfan, and return the pipe that it writes to. ``running`` will close the pipe."""
    command = [executable(), "_bases"]
    with signals_deferred():
        output, far_end = os.pipe()
        running.callback(os.close, output)
        try:
            gfan.spawn(command, [source.fileno(), far_end, errors.fileno()])
        except OSError as error:
            raise RuntimeError(f"Gfan could not be started: {error}") from error
        finally:
            os.close(far_end)
    return output


def marked_bases(
    generators: Sequence[Polynomial], size: int
) -> Generator[list[Marked], None, None]:
    """Yield every reduced Gröbner basis of a non-zero proper ideal. Gfan is killed when the iterator is closed."""
    header = f"Q[{','.join(f'v{cell:04}' for cell in range(size))}]"
    note("Gfan's walk through all reduced Gröbner bases")
    with ExitStack() as running:
        source = running.enter_context(tempfile.TemporaryFile())
        errors = running.enter_context(tempfile.TemporaryFile())
        gfan = running.enter_context(closing(ProcessGroup()))
        source.write(f"{header}\n{{{','.join(map(_written, generators))}}}\n".encode())
        source.seek(0)
        output = _start(gfan, source, errors, running)
        try:
            yield from _bases(gfan, output, errors, header, size)
        except GeneratorExit:
            with signals_resent():
                running.close()
            raise
