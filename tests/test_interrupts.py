"""Real signals stop long calls, and leave nothing behind. A broken Gfan is never read as an answer."""

import os
import signal
import sys
import time
from contextlib import contextmanager

import psutil
import pytest
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from helpers import case, plain

from sage_bicrystal import LeviDatum, MatrixIdeal, matrix_ideals, survey
from sage_bicrystal.algebra import gfan, worker
from sage_bicrystal.decision import solver
from sage_bicrystal.noncommutative import SchurTensorAlgebra


def children():
    """The processes that this one has started, but for an idle worker."""
    worker.stop()
    return {child.pid for child in psutil.Process().children(recursive=True)}


def pigeons():
    """Fourteen pigeons in thirteen holes, which z3 takes very long to refute."""
    puzzle = solver.Solver(14, "Int")
    puzzle.add([f"(and (<= 1 v{k}) (<= v{k} 13))" for k in range(14)])
    puzzle.add([f"(or (< v{j} v{k}) (< v{k} v{j}))" for k in range(14) for j in range(k)])
    return puzzle.solution


def hard_words():
    T = SchurTensorAlgebra([1], 4)
    a, b, c, d = T.gens()
    I = T.ideal(
        [
            d * c - 2 * a * b + 3 * b * d + c * a,
            d * d - 5 * b * c + a * d + c * b,
            c * c + 7 * d * a - b * a + d * b,
        ]
    )
    return lambda: I.groebner_shirshov_basis(30)


def slow_reduction():
    I = MatrixIdeal("z11 - z12 - z13 - z14 - z15 - z16 - z17")
    return lambda: "z11^40" in I


LONG = {
    "ballot rule": lambda: (
        lambda: matrix_ideals.zero(12, 12).multiplicity([9] * 12, [9] * 12, LeviDatum.torus(12, 12))
    ),
    "weyl rule": lambda: (
        lambda: matrix_ideals.zero(9, 9).multiplicity([30] * 9, [30] * 9, algorithm="weyl")
    ),
    "basis": lambda: plain(matrix_ideals.determinantal(8, 8, 3)).groebner_basis,
    "reduction": slow_reduction,
    "child process": lambda: lambda: matrix_ideals.determinantal(5, 5, 3).symbolic_power(4),
    "letterplace": hard_words,
    "gfan": lambda: lambda: list(matrix_ideals.determinantal(4, 4, 2).initial_ideals()),
    "z3": pigeons,
    "survey": lambda: (
        lambda: survey(dict.fromkeys("abc", matrix_ideals.zero(1, 1)), lambda _: time.sleep(600))
    ),
}


def is_sound():
    I = case("Example 2.9")
    return (
        not I.is_bicrystalline()
        and len(I.character(3)) == len(I.character(3, algorithm="weyl")) > 100
    )


@contextmanager
def ctrl_c(seconds):
    """Have another process send this one a real SIGINT."""
    sender = os.fork()
    if sender == 0:
        time.sleep(seconds)
        os.kill(os.getppid(), signal.SIGINT)
        os._exit(0)
    try:
        yield
    finally:
        os.kill(sender, signal.SIGKILL)
        os.waitpid(sender, 0)


@contextmanager
def alarmed(seconds):
    alarm(seconds)
    try:
        yield
    finally:
        cancel_alarm()


@pytest.mark.parametrize(
    "send, exception", [(alarmed, AlarmInterrupt), (ctrl_c, KeyboardInterrupt)]
)
@pytest.mark.parametrize("name", LONG)
def test_signals(name, send, exception):
    call, before = LONG[name](), children()
    with pytest.raises(exception), send(0.5):
        call()
    assert children() <= before
    assert is_sound()


def test_many_interrupts_at_random_moments(rng):
    """Short jobs run in this process, and each interrupt must wait for Singular to reach a safe place."""
    generators, before = matrix_ideals.determinantal(5, 5, 3).gens(), children()
    expected = MatrixIdeal(generators).groebner_basis()
    for k in range(150):
        with pytest.raises(AlarmInterrupt), alarmed(rng.uniform(0.002, 0.02)):
            for _ in range(1000):
                I = MatrixIdeal(generators)
                assert I & MatrixIdeal("z11", (5, 5)) if k % 5 == 0 else I.levi_datum()
        with pytest.raises(AlarmInterrupt), alarmed(rng.uniform(0.002, 0.02)):
            for _ in range(1000):
                assert not MatrixIdeal("z11*z23 - z13*z21").is_bicrystalline()
        assert MatrixIdeal(generators).groebner_basis() == expected
    assert children() <= before


def test_an_interrupted_call_caches_nothing():
    I = plain(matrix_ideals.determinantal(6, 7, 3))
    with pytest.raises(AlarmInterrupt), alarmed(0.05):
        I.is_bicrystalline(order="degrevlex")
    assert I.initial_ideal("degrevlex") == matrix_ideals.determinantal(6, 7, 3).initial_ideal()
    assert I.levi_datum() == LeviDatum.full(6, 7)


def test_the_walk_is_lazy_and_stops_gfan():
    before, walk = children(), matrix_ideals.determinantal(4, 4, 2).initial_ideals()
    assert len(next(walk).gens()) == 36 and children() > before
    del walk
    assert children() <= before


def test_a_killed_gfan_raises():
    before, walk = children(), matrix_ideals.determinantal(4, 4, 2).initial_ideals()
    next(walk)
    for pid in children() - before:
        os.kill(pid, signal.SIGKILL)
    with pytest.raises(RuntimeError, match="Gfan stopped"):
        list(walk)


HEADER = "Q[v0000,v0001,v0002,v0003]"


@pytest.mark.parametrize(
    "output",
    [
        None,
        "",
        "nonsense",
        HEADER + "{}",
        HEADER + "{{v0000*v0003-v0001*v0002}",
        HEADER + "{{v0009}}",
        HEADER + "{{v00?}}",
    ]
    + [HEADER + "{{v0000*v0003-v0001*v0002}}"],
)
def test_a_missing_or_garbled_gfan_raises(output, tmp_path, monkeypatch):
    fake = tmp_path / "gfan"
    if output is not None:
        fake.write_text(f"#!{sys.executable}\nprint({output!r})\n")
        fake.chmod(0o755)
    monkeypatch.setattr(gfan, "executable", lambda: str(fake))
    with pytest.raises(RuntimeError, match="Gfan"):
        MatrixIdeal("z11*z22 - z12*z21").is_bicrystalline(algorithm="gfan")
