"""Reads and checks a problem file, and gives a frozen Problem."""
