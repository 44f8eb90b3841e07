"""Multiplying diagrams."""
