"""Superposition of standard cases."""
