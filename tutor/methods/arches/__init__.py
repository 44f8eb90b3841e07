"""Arches with three hinges, two or none."""
