"""Influence lines by Müller-Breslau's principle."""
