"""Castigliano's first theorem, for a truss."""
