"""Plastic collapse by the method of mechanisms."""
