"""The statement of a problem, and its data."""
