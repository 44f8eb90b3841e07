"""Equilibrium, releases, internal forces and virtual work. No words and no drawing."""
