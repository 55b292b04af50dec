import random

import pytest

import sage_bicrystal.environment  # noqa: F401  (Sage must be started before its modules are imported)
from sage_bicrystal.algebra import box_presentation, invariant, presentation, worker


@pytest.fixture
def rng(request):
    """A random generator that is seeded by the test's name."""
    return random.Random(request.node.name)


@pytest.fixture
def monkeypatch(monkeypatch):
    """Pytest's fixture, with a worker that is forked after the patches are made, and that no later test meets."""
    worker.stop()
    yield monkeypatch
    worker.stop()


@pytest.fixture
def all_is_large(monkeypatch):
    """Send small ideals down the paths of large ones, where the Gröbner path can still check them."""
    monkeypatch.setattr(presentation, "_FEW_TERMS", 0)
    monkeypatch.setattr(presentation, "_LEAST_BUDGET", 10**8)
    monkeypatch.setattr(box_presentation, "_FEW_MINORS", 0)
    monkeypatch.setattr(invariant, "_FEW_GENERATORS", 0)
