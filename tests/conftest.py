import random
from math import inf

import pytest

import sage_bicrystal.environment  # noqa: F401  (Sage must be started before its modules are imported)
from sage_bicrystal.engines import singular, worker
from sage_bicrystal.presentations.dominant_pairs import GrowingBasis
from sage_bicrystal.support.thresholds import THRESHOLDS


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
    monkeypatch.setattr(THRESHOLDS, "cheap_basis", -1)
    monkeypatch.setattr(THRESHOLDS, "least_budget", 10**8)
    monkeypatch.setattr(THRESHOLDS, "listed_minors", 0)
    monkeypatch.setattr(THRESHOLDS, "listed_generators", 0)


@pytest.fixture
def largest_basis(monkeypatch):
    """A list whose one entry is the most variables in which a basis or an elimination was asked for."""
    most = [0]
    basis, elimination = singular.Basis.__init__, singular.elimination

    def counted_basis(self, generators, ring):
        most[0] = max(most[0], ring.ngens())
        basis(self, generators, ring)

    def counted_elimination(generators, count, target):
        most[0] = max(most[0], target.ngens())
        return elimination(generators, count, target)

    def counted_completion(self, symmetry, budget, last=inf):
        most[0] = max(most[0], self._space.size if last == inf else 0)
        complete(self, symmetry, budget, last)

    complete = GrowingBasis.complete
    monkeypatch.setattr(GrowingBasis, "complete", counted_completion)
    monkeypatch.setattr(singular.Basis, "__init__", counted_basis)
    monkeypatch.setattr(singular, "elimination", counted_elimination)
    return most
