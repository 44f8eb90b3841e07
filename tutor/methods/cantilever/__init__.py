"""The cantilever method for side loads."""
