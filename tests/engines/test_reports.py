"""Each call to another program names itself, in the report and in a progress line."""

import os
import threading
import time

import pytest
from helpers import watched_screen
from sage.misc.verbose import set_verbose

from sage_bicrystal import MatrixIdeal, matrix_ideals
from sage_bicrystal.engines import gfan, normaliz, singular, worker
from sage_bicrystal.support import progress, waiting
from sage_bicrystal.support.report import reported
from sage_bicrystal.support.thresholds import THRESHOLDS

MINORS = matrix_ideals.determinantal(2, 3, 2).gens()
RING = MINORS[0].parent()


@pytest.mark.parametrize(
    "call, words",
    [
        (lambda: singular.Basis(MINORS, RING), "Singular's degrevlex basis of 3 generators"),
        (lambda: singular.radical(MINORS[:1], RING), "Singular's radical of 1 generator "),
        (lambda: list(gfan.marked_bases(MINORS, 6)), "Gfan's walk"),
        (lambda: normaliz.run(normaliz.hull, [[1, 0]], what="a cone"), "a cone with Normaliz"),
    ],
)
def test_the_report_names_each_job(call, words, capsys):
    set_verbose(1)
    try:
        reported(call)()
    finally:
        set_verbose(0)
    assert words in capsys.readouterr().out


def until_it_exists(path):
    """Wait for a file. The bound is only so that a failure ends."""
    end = time.monotonic() + 60
    while not os.path.exists(path) and time.monotonic() < end:
        time.sleep(0.01)


def test_a_long_job_shows_its_name_and_starts_no_thread(monkeypatch, tmp_path):
    screen, marker, threads = watched_screen(monkeypatch), tmp_path / "seen", threading.enumerate()
    write, running = screen.write, []

    def watching(text):
        running.extend(threading.enumerate())
        marker.touch()
        return write(text)

    screen.write = watching
    worker.run(until_it_exists, marker, what="the answer")
    assert "Computing the answer: " in screen.getvalue() and set(running) <= set(threads)


def test_gfan_shows_a_line_before_its_first_basis(monkeypatch):
    screen = watched_screen(monkeypatch)
    monkeypatch.setattr(THRESHOLDS, "progress_delay_seconds", 0)
    list(gfan.marked_bases(MINORS, 6))
    assert "Computing Gfan's next Gröbner basis" in screen.getvalue()


def test_a_fork_waits_until_the_ticker_has_drawn(monkeypatch):
    watched_screen(monkeypatch)
    drawing, events = threading.Event(), []

    def slow_update(line, steps=1):
        if threading.current_thread() is not threading.main_thread() and not drawing.is_set():
            drawing.set()
            time.sleep(0.3)
            events.append("drawn")

    monkeypatch.setattr(progress.Progress, "update", slow_update)
    with waiting.waiting("A step"):
        assert drawing.wait(60)
        worker.run(abs, -1, what="a number")
        events.append("forked")
    assert events == ["drawn", "forked"]


def test_a_normaliz_that_cannot_skip_the_quasi_polynomial(monkeypatch):
    """Versions before 3.10.5 neither list the option nor accept it."""
    library, I = normaliz.require(), MatrixIdeal("z11*z22 - z12*z21")
    expected, compute = I.stretched_multiplicity([1], [1]), library.NmzCompute
    goals, options = library.NmzListConeProperties()

    def old_compute(cone, wanted):
        assert "NoQuasiPolynomial" not in wanted
        return compute(cone, wanted)

    worker.stop()
    older = [option for option in options if option != "NoQuasiPolynomial"]
    monkeypatch.setattr(library, "NmzListConeProperties", lambda: [goals, older])
    monkeypatch.setattr(library, "NmzCompute", old_compute)
    assert I.stretched_multiplicity([1], [1]) == expected
