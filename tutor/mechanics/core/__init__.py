"""Equilibrium, releases, free bodies and virtual work, for any plane structure."""
