"""Crystal models, monomial ideals and their closure, Sage's Parents and Elements, and pictures."""
