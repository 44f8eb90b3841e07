"""Influence lines, and the worst positions of moving loads."""
