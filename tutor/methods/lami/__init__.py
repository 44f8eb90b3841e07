"""Lami's theorem, at the joints of a truss."""
