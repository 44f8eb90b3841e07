"""Plastic collapse, followed from one hinge to the next."""
