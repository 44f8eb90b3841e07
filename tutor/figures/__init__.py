"""Paints what the log says to draw, and places its labels."""
