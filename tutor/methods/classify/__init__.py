"""Indeterminacy and stability."""
