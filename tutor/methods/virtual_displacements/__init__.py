"""The principle of virtual displacements."""
