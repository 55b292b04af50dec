"""Real signals stop long calls, and leave nothing behind. A broken Gfan is never read as an answer."""

import gc
import os
import signal
import sys
import time
import traceback
from contextlib import closing, contextmanager, suppress
from inspect import CO_GENERATOR, isfunction
from itertools import count, product
from math import inf

import psutil
import pytest
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from helpers import case, plain
from interrupting import signal_after_work, work_unit
from sage.rings.number_field.number_field import QuadraticField

from sage_bicrystal import LeviDatum, MatrixIdeal, generic_matrix, matrix_ideals, survey
from sage_bicrystal.decision import solver
from sage_bicrystal.decision.weights import weights_outside
from sage_bicrystal.engines import gfan, worker
from sage_bicrystal.kernel.echelon import Budget, Echelon
from sage_bicrystal.noncommutative import SchurTensorAlgebra
from sage_bicrystal.support.interrupts import signals_deferred
from sage_bicrystal.support.processes import Child, ProcessGroup


@pytest.fixture(autouse=True)
def no_older_garbage():
    """Free what other tests left, such as threads, whose callbacks would drop an interrupt."""
    gc.collect()


def children(idle=False):
    """The processes that this one has started, with or without an idle worker."""
    if not idle:
        worker.stop()
    return {child.pid for child in psutil.Process().children(recursive=True)}


@contextmanager
def stopped_by(kind):
    """
    Require an interrupt of exactly one class, and list the frames that it left.

    ``pytest.raises(...) as caught`` would tie it in a cycle, which cysignals keeps alive. Sage 9.5 then collects all
    garbage for each integer that it frees, in every later test.
    """
    frames = []
    try:
        yield frames
    except KeyboardInterrupt as interrupt:
        assert type(interrupt) is kind
        frames += traceback.extract_tb(interrupt.__traceback__)
    assert frames, "no interrupt came"


def pigeons():
    """Fourteen pigeons in thirteen holes, which z3 takes very long to refute."""
    with closing(solver.Solver(14, "Int")) as puzzle:
        puzzle.add([f"(and (<= 1 v{k}) (<= v{k} 13))" for k in range(14)])
        puzzle.add([f"(or (< v{j} v{k}) (< v{k} v{j}))" for k in range(14) for j in range(k)])
        puzzle.solution()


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


def spin(_):
    while True:
        pass


LONG = {
    "ballot rule": lambda: (
        lambda: matrix_ideals.zero(12, 12).multiplicity([9] * 12, [9] * 12, LeviDatum.torus(12, 12))
    ),
    "weyl rule": lambda: (
        lambda: matrix_ideals.zero(9, 9).multiplicity([30] * 9, [30] * 9, algorithm="weyl")
    ),
    "basis": lambda: plain(matrix_ideals.determinantal(8, 8, 3)).groebner_basis,
    "reduction": slow_reduction,
    "symbolic power": lambda: lambda: matrix_ideals.determinantal(5, 5, 3).symbolic_power(4),
    "letterplace": hard_words,
    "gfan": lambda: lambda: list(matrix_ideals.determinantal(4, 4, 2).initial_ideals()),
    "z3": lambda: pigeons,
    "survey": lambda: lambda: survey(dict.fromkeys("abc", matrix_ideals.zero(1, 1)), spin),
}
IN_SINGULAR = ["basis", "reduction", "symbolic power", "letterplace"]
IN_CHILDREN = [*IN_SINGULAR, "gfan", "survey"]


@pytest.mark.parametrize("name", IN_SINGULAR)
def test_the_long_calls_still_reach_singular(name, monkeypatch):
    """Otherwise a shortcut has taken the call over, and test_signals says nothing of the worker."""

    def reached(*_, **__):
        raise ZeroDivisionError

    call = LONG[name]()
    monkeypatch.setattr(worker, "_attempt", reached)
    with pytest.raises(ZeroDivisionError):
        call()


def is_sound():
    I = case("Example 2.9")
    return (
        not I.is_bicrystalline()
        and len(I.character(3)) == len(I.character(3, algorithm="weyl")) > 100
    )


@contextmanager
def alarmed(seconds):
    alarm(seconds)
    try:
        yield
    finally:
        cancel_alarm()


@pytest.mark.parametrize(
    "number, exception", [(signal.SIGALRM, AlarmInterrupt), (signal.SIGINT, KeyboardInterrupt)]
)
@pytest.mark.parametrize("name", LONG)
def test_signals(name, number, exception):
    call, before = LONG[name](), children()
    with pytest.raises(exception), signal_after_work(number, name in IN_CHILDREN):
        call()
    assert children(idle=True) <= before or name == "gfan"  # whose basis leaves an idle worker
    assert children() <= before
    assert is_sound()


def test_many_interrupts_at_random_moments(rng):
    """Whatever an interrupt cuts short, it is raised, and the next answer is right."""
    generators, before = matrix_ideals.determinantal(5, 5, 3).gens(), children()
    expected = MatrixIdeal(generators).groebner_basis()
    # Two of these run in the worker, and the last in weight spaces.
    calls = MatrixIdeal.groebner_basis, MatrixIdeal("z11", (5, 5)).__and__, MatrixIdeal.levi_datum
    for k in range(150):
        with pytest.raises(AlarmInterrupt), alarmed(rng.uniform(0.002, 0.02)):
            for _ in range(1000):
                I = MatrixIdeal(generators)
                assert calls[k % 3](I)
        with pytest.raises(AlarmInterrupt), alarmed(rng.uniform(0.002, 0.02)):
            for _ in range(1000):
                assert not MatrixIdeal("z11*z23 - z13*z21").is_bicrystalline()
        assert MatrixIdeal(generators).groebner_basis() == expected
    assert children() <= before


def dense_forms(count, coefficient):
    """Forms in 3 by 3 with all 120 monomials whose line sums are 4."""
    ring = generic_matrix(3, 3).base_ring()
    rows = [row for row in product(range(5), repeat=3) if sum(row) == 4]
    squares = [M for M in product(rows, repeat=3) if all(sum(column) == 4 for column in zip(*M))]
    return [ring({sum(M, ()): coefficient() for M in squares}) for _ in range(count)]


def cpu_time():
    """The CPU time of this process and of its children that have ended. An idle worker is ended first."""
    worker.stop()
    return sum(os.times()[:4])


# A call whose signal comes after one work unit must stop within this many.
PROMPT = 6


@pytest.mark.parametrize("method", ["groebner_basis", "levi_datum"])
def test_long_coefficients_do_not_delay_an_interrupt(method, rng):
    """One reduction of these forms takes many seconds, and Singular looks for no interrupt during it."""
    I = MatrixIdeal(dense_forms(60, lambda: rng.randrange(10**19, 10**20)))
    worker.stop()
    with signal_after_work(signal.SIGALRM, in_children=method == "groebner_basis"):
        start = cpu_time()
        with pytest.raises(AlarmInterrupt):
            getattr(I, method)()
        assert cpu_time() - start < PROMPT * work_unit()
    assert is_sound()


def test_one_row_operation_can_be_interrupted(rng):
    """With 150,000 digits, one operation takes seconds."""
    I = MatrixIdeal(dense_forms(3, lambda: rng.getrandbits(500_000)))
    with signal_after_work(signal.SIGALRM):
        start = cpu_time()
        with stopped_by(AlarmInterrupt) as frames:
            I.levi_datum()
        assert cpu_time() - start < PROMPT * work_unit()
    assert any("echelon" in frame.filename for frame in frames)


def test_an_interrupt_never_jumps_out_of_a_product_in_a_number_field(rng):
    """After Sage's own jump, the interrupt often comes twice, and now and then the process crashes."""
    field = QuadraticField(2, "r")
    long = field([rng.getrandbits(400_000), rng.getrandbits(400_000)])
    span, budget = Echelon(field.one()), Budget(inf)
    span.add({b"pivot": 1, **{bytes([k]): long for k in range(200)}}, budget)
    jumps = 0
    for _ in range(20):
        with stopped_by(AlarmInterrupt) as frames, alarmed(rng.uniform(0.005, 0.02)):
            while True:
                span.remainder({b"pivot": long}, budget)  # nearly all of this is in products
        jumps += "_mul_" in frames[-1].name
    # Sage also raises, with no jump, for a signal that comes between two products.
    assert jumps < 10


def test_a_childs_objects_have_no_destructor_in_python():
    """A traceback may free them at any later moment, and such a destructor would drop an interrupt."""
    with closing(Child(abs)) as child:
        held = [*vars(child).values(), *vars(child.pipe).values()]
        assert not any(isfunction(getattr(type(item), "__del__", None)) for item in held)


@contextmanager
def interrupted_at(step, files=("/worker.py", "/processes.py", "/transport.py")):
    """Set off the alarm before the ``step``-th line that this process runs in some files. Yield the lines' counter."""
    caller, steps = os.getpid(), count()

    def trace(frame, event, _):
        if not frame.f_code.co_filename.endswith(files):
            return None
        if event == "line" and os.getpid() == caller and next(steps) == step:
            signal.raise_signal(signal.SIGALRM)
        return trace

    before = sys.gettrace()
    sys.settrace(trace)
    try:
        yield steps
    finally:
        sys.settrace(before)


@pytest.mark.parametrize("running", [False, True])
def test_an_interrupt_at_any_line_leaves_no_stale_answer(running, rng):
    x, y = generic_matrix(1, 2).list()
    before = children()

    def attempt(step):
        worker.stop()
        if running:
            worker.run(abs, 0, what="a start")
        with interrupted_at(step) as steps:
            worker.run(pow, x + y, 2, what="a square")
        return next(steps)

    # The lines of waiting vary in number, so a run may end before its step. Any other run must be interrupted.
    for step in [0, *rng.sample(range(attempt(None)), 12)]:
        with suppress(AlarmInterrupt):
            assert attempt(step) <= step
        assert worker.run(pow, x - y, 3, what="a cube") == (x - y) ** 3
    gc.collect()
    assert children() <= before


def test_an_alarm_during_a_change_of_handlers_leaves_ctrl_c_working():
    def attempt(step):
        with interrupted_at(step, ".py") as steps:
            with signals_deferred():
                pass
            sys.settrace(None)
        return next(steps)

    for step in range(attempt(None)):
        with pytest.raises(AlarmInterrupt):
            attempt(step)
        with pytest.raises(KeyboardInterrupt):
            signal.raise_signal(signal.SIGINT)


def test_z3_frees_its_objects_only_while_signals_wait(monkeypatch):
    """An interrupt that lands in one of z3's destructors must still be raised."""
    import z3

    free = z3.Context.__del__

    def interrupted(context):
        signal.raise_signal(signal.SIGINT)
        free(context)

    monkeypatch.setattr(z3.Context, "__del__", interrupted)
    with pytest.raises(KeyboardInterrupt):
        weights_outside([[(1, -1)]], 2)
    forgotten = solver.Solver(1, "Int")
    forgotten.add(["(< v0 0)"])
    del forgotten
    gc.collect()


@contextmanager
def interrupted_at_call(step):
    """Set off the alarm at the ``step``-th call of one of the package's mathematical functions in this process."""
    caller, steps = os.getpid(), count()

    def trace(frame, *_):
        module = frame.f_globals.get("__name__", "")
        if not module.startswith("sage_bicrystal.") or module.startswith("sage_bicrystal.support"):
            return
        # A generator is also entered when it is freed, and Python ignores an exception there.
        if frame.f_code.co_flags & CO_GENERATOR or os.getpid() != caller:
            return
        if next(steps) == step:
            signal.raise_signal(signal.SIGALRM)

    before = sys.gettrace()
    sys.settrace(trace)
    try:
        yield
    finally:
        sys.settrace(before)


@pytest.mark.parametrize("method", ["groebner_basis", "is_bicrystalline", "is_multiplicity_free"])
def test_an_interrupted_call_caches_nothing(method):
    """One ideal is asked again and again, and is interrupted later at each try, until the call gets through."""
    generators = generic_matrix(5, 6).delete_columns([2]).minors(3)
    I, J = (MatrixIdeal(generators, (5, 6)) for _ in range(2))
    arguments = {} if method == "groebner_basis" else {"certificate": True}
    expected = getattr(J, method)(**arguments)
    for tries in count():
        with suppress(AlarmInterrupt), interrupted_at_call(int(1.3**tries)):
            answer = getattr(I, method)(**arguments)
            break
    assert tries > 1 and answer == expected
    assert I.initial_ideal("degrevlex") == J.initial_ideal("degrevlex")
    assert I.levi_datum() == LeviDatum([0, 5], [0, 2, 3, 6])


def test_the_walk_is_lazy_and_stops_gfan():
    before, walk = children(), matrix_ideals.determinantal(4, 4, 2).initial_ideals()
    assert len(next(walk).gens()) == 36 and children() > before
    del walk
    assert children() <= before


@pytest.mark.parametrize("number", [signal.SIGALRM, signal.SIGINT])
def test_an_interrupt_while_a_dropped_walk_ends_is_not_lost(number, monkeypatch):
    walk, close = matrix_ideals.determinantal(4, 4, 2).initial_ideals(), ProcessGroup.close
    next(walk)

    def interrupted(group):
        signal.raise_signal(number)
        return close(group)

    kind = AlarmInterrupt if number == signal.SIGALRM else KeyboardInterrupt
    with monkeypatch.context() as patch, stopped_by(kind):
        patch.setattr(ProcessGroup, "close", interrupted)
        del walk
        time.sleep(600)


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
