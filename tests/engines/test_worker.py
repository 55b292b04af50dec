"""The worker keeps its answers right through errors, crashes, threads and forks, and nothing outlives its parent."""

import fcntl
import os
import signal
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest
from helpers import case, plain, python_command, run_python
from sage.rings.number_field.number_field import NumberField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_bicrystal import MatrixIdeal, generic_matrix, matrix_ideals, survey
from sage_bicrystal.engines import primes, singular, transport, worker
from sage_bicrystal.engines.transport import Polynomials
from sage_bicrystal.noncommutative import SchurTensorAlgebra
from sage_bicrystal.rings.polynomials import terms_of
from sage_bicrystal.spaces import orders
from sage_bicrystal.support import limits
from sage_bicrystal.support.processes import Child, Crashed
from sage_bicrystal.support.thresholds import THRESHOLDS

t = PolynomialRing(QQ, "t").gen()
FIELDS = [QQ, NumberField(t**2 + t + 1, "w"), NumberField(2 * t**3 - t / 3 + 5, "c")]
ORDERS = ["degrevlex", "lex", orders.term_order(orders.weight_order([10**9, 3, 0, 7]), 4)]


def run(function, *arguments):
    return worker.run(function, *arguments, what="the job")


def worker_id():
    return run(os.getpid)


def is_alive(process):
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def survivors(processes):
    """Those that do not end. The bound is only so that a failure is reported, and leaves nothing running."""
    end = time.monotonic() + 120
    while (left := list(filter(is_alive, processes))) and time.monotonic() < end:
        time.sleep(0.02)
    for process in left:
        process.kill()
    return left


def random_polynomial(ring, rng, terms=6, top=3, digits=2):
    field = ring.base_ring()

    def coefficient():
        size = 10**digits
        parts = [
            QQ(rng.randint(-size, size)) / rng.choice([1, 1, 6, size + 1])
            for _ in range(field.degree())
        ]
        return sum(part * field.gen() ** k for k, part in enumerate(parts))

    return ring(
        {tuple(rng.randint(0, top) for _ in ring.gens()): coefficient() for _ in range(terms)}
    )


def seen(polynomials):
    """The terms in their order, without the names that the worker changes."""
    return [[(exponents, c.list()) for exponents, c in terms_of(f)] for f in polynomials]


def squares(polynomials):
    return Polynomials([f * f for f in polynomials.list()], polynomials.ring)


def identity_of(polynomials):
    return id(polynomials.list())


def test_one_worker_serves_every_call():
    first = worker_id()
    assert not case("Example 2.9").is_bicrystalline()
    assert MatrixIdeal("z11*z22 - z12*z21").symbolic_power(2) & MatrixIdeal("z11", (2, 2))
    assert worker_id() == first != os.getpid()
    assert run(worker_id) == first  # a job's own jobs run in place


def test_singular_never_runs_in_the_callers_process(monkeypatch):
    caller, function, names = os.getpid(), singular._function, set()

    def watched(name, library=None):
        assert os.getpid() != caller
        names.add(name)
        return function(name, library)

    monkeypatch.setattr(singular, "_function", watched)
    monkeypatch.setitem(globals(), "NAMES", names)
    # The torus does not act, so no weight space can answer.
    assert "z11^2" not in MatrixIdeal("z11*z22 - z12")
    assert run(names_called) == {"std", "reduce"} and not names


def names_called():
    return globals()["NAMES"]


@pytest.mark.parametrize("order", ORDERS, ids=["degrevlex", "lex", "matrix"])
@pytest.mark.parametrize("field", FIELDS, ids=["QQ", "quadratic", "cubic"])
def test_polynomials_travel_unchanged(field, order, rng, monkeypatch):
    monkeypatch.setattr(THRESHOLDS, "piece_bytes", 300)
    first = run(id, field) and worker_id()
    ring = PolynomialRing(field, 4, "p", order=order)
    sent = [ring.zero(), ring.one(), ring.gen(1) ** 30000]
    sent += [
        random_polynomial(ring, rng, terms, 300, digits) for terms, digits in [(3, 1), (9, 700)]
    ]
    assert run(seen, sent) == seen(sent)
    back = run(dict, {"deep": [tuple(sent)]})["deep"][0]
    assert list(back) == sent and all(f.parent() is ring for f in back)
    kept = run(squares, Polynomials(sent, ring))
    assert kept.ring is ring and kept.list() == [f * f for f in sent]
    assert worker_id() == first  # so nothing was inherited


def test_a_ring_that_the_worker_makes_comes_back():
    for field in FIELDS:
        assert run(PolynomialRing, field, 2, "fresh") is PolynomialRing(field, 2, "fresh")


def test_a_list_travels_once_and_outlives_its_worker(rng, monkeypatch):
    ring = PolynomialRing(QQ, 3, "p")
    sent = [random_polynomial(ring, rng) for _ in range(5)]
    kept = run(squares, Polynomials(sent, ring))
    with monkeypatch.context() as patch:
        patch.setattr(transport.Polynomials, "__getstate__", None)
        assert run(identity_of, kept) == run(identity_of, kept)
    worker.stop()
    assert not kept.is_built()
    assert run(squares, kept).list() == [f**4 for f in sent]


def test_both_sides_forget_the_same_objects(rng, monkeypatch):
    monkeypatch.setattr(THRESHOLDS, "kept_objects", 3)
    rings = [PolynomialRing(QQ, 2, name) for name in "pqrs"]
    held = [Polynomials([ring.gen(0) + k], ring) for k, ring in enumerate(rings)]
    first = worker_id()
    for _ in range(200):
        chosen = rng.choice(held)
        found = run(squares, chosen)
        assert found.ring is chosen.ring and found.list() == [f * f for f in chosen.list()]
        assert len(worker._thread.idle.shared._objects) <= 3 + 2 * 3  # and those of two jobs
        ring = rng.choice(rings)
        fresh = Polynomials([ring.gen(1) - rng.randrange(99)], ring)
        held[rng.randrange(4)] = found if found.terms < 9 else fresh
    assert worker_id() == first


def test_long_input_is_inherited(rng, monkeypatch):
    monkeypatch.setattr(THRESHOLDS, "terms_sent", 10)
    ring = PolynomialRing(QQ, "z11, z12, z13")
    sent = [random_polynomial(ring, rng) for _ in range(5)]
    for argument, job in (sent, seen), (Polynomials(sent, ring), identity_of):
        first = psutil.Process(worker_id())
        assert run(job, argument) == job(argument)
        assert not is_alive(first)


@pytest.mark.parametrize("field", FIELDS, ids=["QQ", "quadratic", "cubic"])
def test_inherited_input_is_renamed_and_comes_back(field, rng):
    ring = PolynomialRing(field, "det, w, c", order="lex")
    sent = [random_polynomial(ring, rng) for _ in range(3)]
    packed = run(squares, Polynomials(sent, ring))
    for argument, power in (Polynomials(sent, ring), 2), (packed, 4):
        worker.stop()
        found = run(squares, argument)
        assert found.ring is ring and found.list() == [f**power for f in sent]
    worker.stop()
    assert "det" not in run(str, sent) and run(list, sent) == sent
    assert run(pow, field.gen() / 3, 2) == field.gen() ** 2 / 9


def test_fields_with_one_polynomial_stay_apart():
    rings = [PolynomialRing(NumberField(t**2 + 7, name), "x, y") for name in "uv"]
    sent = [ring.base_ring().gen() * ring.gen(0) for ring in rings]
    assert [f.parent() for f in run(list, sent)] == rings


def test_a_field_outlasts_the_objects_that_are_forgotten(monkeypatch):
    monkeypatch.setattr(THRESHOLDS, "kept_objects", 1)
    ring = PolynomialRing(FIELDS[1], "x, y")
    f, first = FIELDS[1].gen() * ring.gen(0), run(id, ring) and worker_id()
    for _ in range(4):
        assert run(terms_of, f)[0][1].parent() is FIELDS[1] and worker_id() == first
        for name in "pqr":
            run(id, PolynomialRing(QQ, 2, name))


def test_a_long_job_returns_its_memory(monkeypatch):
    monkeypatch.setattr(THRESHOLDS, "long_job_seconds", 0)
    assert not psutil.pid_exists(worker_id())


@pytest.mark.parametrize("field", FIELDS[:2], ids=["QQ", "quadratic"])
def test_bases_against_sage(field, rng):
    for order in "degrevlex", "lex":
        ring = PolynomialRing(field, 3, "p", order=order)
        generators = [random_polynomial(ring, rng, 3, 1) for _ in range(2)]
        others = [random_polynomial(ring, rng) for _ in range(3)] + [ring.zero()]
        expected = ring.ideal(generators).groebner_basis()
        basis = singular.Basis(generators, ring)
        assert basis.normal_forms(others) == [f.reduce(list(expected)) for f in others]
        assert set(basis.polynomials()) == set(expected)
        assert basis.leading_exponents == [
            tuple(f.lm().exponents()[0]) for f in basis.polynomials()
        ]


def test_images_under_derivations(rng):
    I = matrix_ideals.determinantal(2, 2, 2) + MatrixIdeal("z11", (2, 2))
    ring, generators = I.gens()[0].parent(), I.gens()
    z = ring.gens()
    derivations = [
        [(rng.randrange(4), rng.randrange(4), rng.choice([1, -1])) for _ in range(rng.randrange(3))]
        for _ in range(40)
    ]
    expected = [
        all(sum(c * z[b] * f.derivative(z[a]) for a, b, c in D) in I.ideal() for f in generators)
        for D in derivations
    ]
    basis = singular.Basis(generators, ring.change_ring(order="lex"))
    assert basis.contains_images(Polynomials(generators, ring), derivations) == expected
    assert 5 < sum(expected) < 35


def test_an_earlier_job_does_not_change_a_basis_of_words():
    def basis(degree):
        T = SchurTensorAlgebra([1], 2)
        x, y = T.gens()
        return T.ideal([y * y - y * x]).groebner_shirshov_basis(degree)

    assert [len(basis(degree)) for degree in (3, 7, 3)] == [2, 6, 2]


def test_two_procedures_of_one_library_take_turns():
    """Loading the library again for the second procedure made the first one crash on Sage 9.5."""
    worker.stop()
    a, b = PolynomialRing(QQ, "a, b").gens()
    generators = [b**2 - 2, a**2 + 1]
    for _ in range(2):
        assert primes.minimal_primes(generators, a.parent()) == [generators[::-1]]
        assert set(singular.radical(generators, a.parent())) == set(generators)


def missing_library():
    return singular.call("radical", library="no_such_library.lib")


def last_words():
    os.write(2, b"the disk is on fire\n")
    os._exit(3)


@pytest.mark.parametrize(
    "job, arguments, cause",
    [
        (missing_library, (), "no_such_library"),
        (divmod, (1, 0), "ZeroDivisionError"),
        (__import__, ("no_such_module",), "No module named 'no_such_module'"),
        (memoryview, (b"",), "pickle"),
        (last_words, (), "exit status 3.*the disk is on fire"),
        (signal.raise_signal, (signal.SIGUSR1,), f"signal {int(signal.SIGUSR1)}"),
    ],
)
def test_an_error_names_its_own_cause(job, arguments, cause):
    run(print, "words of an earlier job")
    with pytest.raises(RuntimeError, match=f"the job failed.*{cause}") as caught:
        run(job, *arguments)
    assert not any(word in str(caught.value) for word in ("exponent", "memory ", "earlier"))
    assert run(abs, -2) == 2


def test_a_child_names_the_error_that_ends_it():
    child = Child(lambda number: 1 // number)
    child.send(0)
    with pytest.raises(Crashed, match="ZeroDivisionError"):
        child.receive()


def test_a_long_message_arrives_whole(rng):
    message = rng.randbytes(3_000_000)  # far more than a socket holds
    assert run(bytes.swapcase, message) == message.swapcase()


def test_a_limit_is_raised_as_it_is():
    with pytest.raises(ValueError, match="^the size, 3, is past the limit of 2$"):
        run(limits.check, 3, 2, "the size")


def test_a_worker_that_dies_between_jobs_is_replaced():
    first = worker_id()
    os.kill(first, signal.SIGKILL)
    assert worker_id() != first and not psutil.pid_exists(first)


def test_the_worker_holds_none_of_the_callers_files(tmp_path):
    worker.stop()
    with open(tmp_path / "file", "w") as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        worker_id()
    with open(tmp_path / "file") as file:
        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)


def test_each_thread_has_its_worker():
    Z = generic_matrix(2, 3, base_ring=FIELDS[1])
    ideals = [plain(matrix_ideals.determinantal(3, n, 2)) for n in (2, 3, 4)]
    ideals.append(MatrixIdeal([Z[0, 0] - FIELDS[1].gen() * Z[1, 2], *Z.minors(2)]))
    own = worker_id()

    def ask(I):
        return singular.groebner_basis(I.gens(), I.gens()[0].parent()), psutil.Process(worker_id())

    with ThreadPoolExecutor(2) as pool:
        bases, processes = zip(*pool.map(ask, ideals * 3))
    assert list(bases) == [ask(I)[0] for I in ideals] * 3
    assert own not in {process.pid for process in processes}
    assert not survivors(processes)


def test_a_fork_leaves_its_parents_worker_alone():
    own = worker_id()
    found = survey(dict.fromkeys("ab", matrix_ideals.zero(1, 1)), lambda _: worker_id(), workers=2)
    assert len(found) == 2 and own not in found.values()
    assert worker_id() == own


def test_under_dask():
    from dask import distributed

    options = {"n_workers": 1, "threads_per_worker": 2, "dashboard_address": None}
    with (
        distributed.LocalCluster(
            **options, host="127.0.0.1", scheduler_kwargs={"dashboard_address": "127.0.0.1:0"}
        ) as cluster,
        distributed.Client(cluster) as client,
    ):
        client.run(exec, "import sage_bicrystal", {})  # on the main thread, as Sage requires
        ideals = [plain(matrix_ideals.determinantal(3, n, 2)) for n in (2, 3, 4)]
        bases = client.gather(client.map(lambda I: len(I.groebner_basis("degrevlex")), ideals))
        (pid,) = client.run(os.getpid).values()
        started = psutil.Process(pid).children()
    assert bases == [3, 9, 18]
    assert len(started) >= 2 and not survivors(started)


# A Gfan that computes in silence, and so never learns that its reader has gone.
BUSY = """
import os, threading, types
from sage_bicrystal import *
from sage_bicrystal.engines import gfan, worker
from sage_bicrystal.surveys import workers
workers.time = types.SimpleNamespace(monotonic=lambda: 10 * os.path.exists({late!r}))
gfan.executable = lambda: {gfan!r}
def busy(_=None):
    threading.Thread(target=list, args=[gfan.marked_bases([], 1)], daemon=True).start()
    worker.run(os.system, "touch {marker}; exec sleep 600", what="a long job")
"""


@pytest.mark.parametrize(
    "ending, last_line",
    [
        ("killed", "busy()"),
        ("killed", "survey({1: matrix_ideals.zero(1, 1)}, busy)"),
        ("timeout", "survey({1: matrix_ideals.zero(1, 1)}, busy, timeout=5); print(); input()"),
    ],
)
def test_no_process_stays(ending, last_line, tmp_path):
    fake, markers = tmp_path / "gfan", [tmp_path / "singular", tmp_path / "walking"]
    fake.write_text(f"#!/bin/sh\ntouch {markers[1]}; exec sleep 600\n")
    fake.chmod(0o755)
    late = tmp_path / "late"  # the survey's clock stands still until this file exists
    code = BUSY.format(gfan=str(fake), marker=markers[0], late=str(late)) + last_line
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(**python_command(code), **pipes) as parent:
        try:
            end = time.monotonic() + 600
            while not all(marker.exists() for marker in markers):
                assert parent.poll() is None and time.monotonic() < end
                time.sleep(0.02)
            started = psutil.Process(parent.pid).children(recursive=True)
            if ending == "killed":
                parent.kill()
            else:
                late.touch()
            assert len(started) >= 5 and not survivors(started)
        finally:
            parent.kill()


def test_a_program_ends_quietly_and_takes_its_worker_along():
    done = run_python("""
import psutil
from sage_bicrystal import *
I = matrix_ideals.determinantal(3, 3, 2)
walk = I.initial_ideals()
next(walk), MatrixIdeal('z11*z23 - z13*z21').is_bicrystalline()
print(*(child.pid for child in psutil.Process().children()))
""")
    started = list(map(int, done.stdout.split()))
    assert len(started) == 4 and not any(map(psutil.pid_exists, started))
    assert "Exception ignored" not in done.stderr
