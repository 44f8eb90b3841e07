"""Influence lines, and the effects of fixed and moving loads that are worked from them."""
