"""Stability, the fan walk, the search for an order, and their certificates."""
