import pytest

import sage_bicrystal.environment  # noqa: F401  (Sage must be started before its modules are imported)


@pytest.fixture
def rng(request):
    """A random generator that is seeded by the test's name."""
    import random

    return random.Random(request.node.name)
