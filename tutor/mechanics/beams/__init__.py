"""The elastic line of a straight beam, and the areas of its diagrams."""
