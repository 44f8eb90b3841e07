"""Arches and cables."""
