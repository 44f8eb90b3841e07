"""The theorem of least work."""
