"""The direct stiffness method."""
