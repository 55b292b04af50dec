"""Rings, input conversion and term orders; the only code that talks to Singular or Gfan."""
