"""The conjugate beam."""
