"""Solving half of a symmetric structure."""
