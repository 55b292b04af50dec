"""Products of general linear groups, their weights, and the ring of their characters."""
