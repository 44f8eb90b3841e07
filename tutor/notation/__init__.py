"""Prints the log's values and formulas as LaTeX mathematics, and measures what is printed."""
