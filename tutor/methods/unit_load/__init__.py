"""The unit-load method."""
