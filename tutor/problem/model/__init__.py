"""A problem as frozen records."""
