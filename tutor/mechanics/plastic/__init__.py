"""Plastic collapse: where hinges can form, the mechanisms that they make, and the moments at collapse."""
