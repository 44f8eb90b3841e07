"""The primary structure, and the core's solution, against which every method is checked."""
