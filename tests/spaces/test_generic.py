"""The short formulas for generic matrices, against the definitions that serve every space."""

from itertools import permutations, product

import pytest

from sage_bicrystal.spaces.generic import default_space
from sage_bicrystal.spaces.spaces import Space


@pytest.mark.parametrize("shape", list(product((1, 2, 4), repeat=2)), ids=str)
def test_weights_and_derivations(shape):
    space = default_space(shape)
    assert space.sparse_weights == Space.sparse_weights.func(space)
    for side, size in zip(("row", "col"), shape):
        for a, b in permutations(range(1, size + 1), 2):
            assert space.derivation(side, a, b) == Space.derivation(space, side, a, b)
