"""Multiplicities in all degrees at once: generating functions, stretched multiplicities and weight cones."""
