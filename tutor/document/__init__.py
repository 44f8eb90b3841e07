"""Fills the templates from a solution's log, and runs TeX."""
