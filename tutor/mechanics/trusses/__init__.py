"""Joints, sections and substitute bars of determinate trusses."""
