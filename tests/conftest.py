import random

import pytest

import sage_bicrystal.environment  # noqa: F401  (Sage must be started before its modules are imported)
from sage_bicrystal.algebra import worker


def pytest_configure(config):
    """Fail on "Exception ignored", which is how a destructor drops an interrupt, and on an error in a thread."""
    for warning in "UnraisableException", "UnhandledThreadException":
        config.addinivalue_line("filterwarnings", f"error::pytest.Pytest{warning}Warning")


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
