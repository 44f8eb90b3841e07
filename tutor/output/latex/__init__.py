"""The LaTeX back end, and running TeX."""
