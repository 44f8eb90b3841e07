"""Cables under vertical loads."""
