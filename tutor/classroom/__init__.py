"""Sheets, their variants and rosters, and the marking of students' work."""
