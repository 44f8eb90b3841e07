"""Cables that go slack."""
