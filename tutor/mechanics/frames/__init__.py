"""Beams and frames as the displacement methods see them."""
