"""An example of a saved stabilisation of Betti tables."""

from sage_bicrystal import betti_stabilization


def examples():
    return {"betti_stabilization": betti_stabilization("321", steps=1)}
