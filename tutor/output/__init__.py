"""Lays the blocks of a page out, as LaTeX or as HTML, and writes the files."""

USUAL_WIDTH = 115.0  # mm, of the text round a fragment. It fits a list in LaTeX's `article`.
