"""Castigliano's theorem."""
