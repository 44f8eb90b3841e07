"""The routes to a displacement. Each does its own sums, and is then checked against virtual work."""
