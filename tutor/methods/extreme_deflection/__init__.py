"""The greatest displacement anywhere."""
