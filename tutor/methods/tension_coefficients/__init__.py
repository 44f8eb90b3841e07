"""Tension coefficients, for plane and space trusses."""
